/// Of one tag's own text, in UTF-16 units, once constants are folded in.
pub const MAX_LENGTH: usize = 2_000_000;

/// Of braces, brackets and parentheses together. Every recursive walk of a definition relies on it.
pub const MAX_NESTING: usize = 128;

/// Of constants that are defined through other constants. A hole past it is left to run time.
pub const MAX_CONSTANT_DEPTH: usize = 64;

/// Of the JavaScript syntax tree, in nodes and lists. SWC decodes and walks it by recursion, on a stack that the host
/// sizes.
pub const MAX_TREE_DEPTH: usize = 1500;
