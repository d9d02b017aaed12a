//! What a text must hold to be worth a closer look. Strings stand unescaped in the host's CBOR, so that can be searched.

use memchr::memmem::find_iter;

fn is_space(byte: &u8) -> bool {
    byte.is_ascii_whitespace()
}

fn is_in_name(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

/// What follows one or more such bytes.
fn after(bytes: &[u8], is_skipped: fn(&u8) -> bool) -> Option<&[u8]> {
    let count = bytes.iter().take_while(|byte| is_skipped(byte)).count();
    bytes.get(count..).filter(|_| count > 0)
}

fn names_definition(after_keyword: &[u8]) -> bool {
    let after_name = after(after_keyword, is_space).and_then(|rest| after(rest, is_in_name));
    match after_name.map(<[u8]>::trim_ascii_start) {
        Some([b'(' | b'{' | b'@' | b'#', ..]) => true,
        Some([b'o', b'n', next, ..]) => is_space(next),
        _ => false,
    }
}

/// The start of a named definition. The preset takes no other.
pub fn holds_named_definition(bytes: &[u8]) -> bool {
    ["query", "mutation", "subscription", "fragment"].iter().any(|keyword| {
        find_iter(bytes, keyword).any(|start| bytes.get(start + keyword.len()..).is_some_and(names_definition))
    })
}
