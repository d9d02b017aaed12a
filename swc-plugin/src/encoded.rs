//! What can be told of a program while it is still the host's CBOR. Decoding it is most of a plugin's cost.

use crate::options::Sources;
use memchr::memmem::find_iter;

const BYTES: u8 = 2;
const TEXT: u8 = 3;
const ARRAY: u8 = 4;
const MAP: u8 = 5;
const TAG: u8 = 6;

/// A smaller argument stands in an item's first byte, and a larger one after it.
const INLINE_ARGUMENTS: u8 = 24;

/// Whether `text` is the whole of a name or a string, as far as the byte before it tells: "./cart.gql" is no `gql`.
pub fn holds_string(program: &[u8], text: &str) -> bool {
    let length = text.len() as u8;
    let is_inline = text.len() < INLINE_ARGUMENTS.into();
    let heads = if is_inline { [BYTES << 5 | length, TEXT << 5 | length] } else { [length; 2] };
    find_iter(program, text).any(|start| program.get(start.wrapping_sub(1)).is_some_and(|byte| heads.contains(byte)))
}

/// False only for a program that cannot hold a tag.
pub fn mentions_tag(program: &[u8], sources: &Sources) -> bool {
    sources.iter().any(|(module, exports)| {
        holds_string(program, module) && exports.iter().any(|name| name == "default" || holds_string(program, name))
    })
}

/// Whether another plugin may have rewritten the import of a tag's function, which `strict` reports.
pub fn mentions_path_into_source(program: &[u8], sources: &Sources) -> bool {
    sources.iter().any(|(module, exports)| {
        let is_named = |name: &String| name == "default" || holds_string(program, name);
        find_iter(program, module).next().is_some() && exports.iter().any(is_named)
    })
}

/// Takes the head of an item off `bytes`: its major type and its argument, which for some types is a length.
fn take_head(bytes: &mut &[u8]) -> Option<(u8, usize)> {
    let initial = *bytes.split_off_first()?;
    let argument = match initial & 0x1F {
        small @ 0..INLINE_ARGUMENTS => small.into(),
        size => bytes
            .split_off(..1 << (size - INLINE_ARGUMENTS))?
            .iter()
            .fold(0, |value, &byte| value << 8 | usize::from(byte)),
    };
    Some((initial >> 5, argument))
}

/// Whether arrays, which stand for both nodes and lists, nest more than `limit` deep.
pub fn nests_deeper(mut program: &[u8], limit: usize) -> bool {
    let mut outer_remaining = Vec::new();
    let mut remaining: usize = 1;
    while let Some((major, argument)) = take_head(&mut program) {
        if major == TAG {
            continue;
        }
        remaining = remaining.saturating_sub(1);
        match major {
            BYTES | TEXT => program = program.get(argument..).unwrap_or_default(),
            ARRAY | MAP if outer_remaining.len() == limit => return true,
            ARRAY | MAP => {
                outer_remaining.push(remaining);
                remaining = if major == MAP { argument.saturating_mul(2) } else { argument };
            }
            _ => {}
        }
        while remaining == 0 {
            let Some(outer) = outer_remaining.pop() else { return false };
            remaining = outer;
        }
    }
    false
}
