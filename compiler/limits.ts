/** Of one tag's own text, in UTF-16 units, once constants are folded in. */
export const MAX_LENGTH = 2_000_000;

/** Of braces, brackets and parentheses together. Every recursive walk of a definition relies on it. */
export const MAX_NESTING = 128;

/** Of constants that are defined through other constants. A hole past it is left to run time. */
export const MAX_CONSTANT_DEPTH = 64;
