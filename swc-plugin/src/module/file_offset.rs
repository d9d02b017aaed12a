use super::text::{Source, Text, Texts};
use crate::file::File;

/// One step through a string or template literal, over an escape, a line break or a character: its length in bytes
/// of source, and in UTF-16 units once cooked.
fn raw_unit(raw: &str) -> Option<(usize, usize)> {
    let is_octal = |digit: &&u8| matches!(digit, b'0'..=b'7');
    Some(match raw.as_bytes() {
        [b'\\', b'u', b'{', ..] => {
            let (digits, _) = raw.get(3..)?.split_once('}')?;
            (digits.len() + 4, if u32::from_str_radix(digits, 16).ok()? > 0xFFFF { 2 } else { 1 })
        }
        [b'\\', b'u', ..] => (6, 1),
        [b'\\', b'x', ..] => (4, 1),
        [b'\\', b'\r', b'\n', ..] => (3, 0),
        [b'\\', b'0'..=b'3', rest @ ..] => (2 + rest.iter().take(2).take_while(is_octal).count(), 1),
        [b'\\', b'4'..=b'7', rest @ ..] => (2 + rest.iter().take(1).take_while(is_octal).count(), 1),
        [b'\\', ..] => match raw.chars().nth(1)? {
            line_break @ ('\n' | '\r' | '\u{2028}' | '\u{2029}') => (1 + line_break.len_utf8(), 0),
            escaped => (1 + escaped.len_utf8(), escaped.len_utf16()),
        },
        [b'\r', b'\n', ..] => (2, 1),
        _ => raw.chars().next().map(|character| (character.len_utf8(), character.len_utf16()))?,
    })
}

/// Where the character at `offset` in `text` was written in the file. The end of the text maps to its delimiter.
pub fn file_offset(texts: &Texts, mut text: Text, mut offset: usize, file: &File) -> usize {
    let mut position = loop {
        match texts.source(text) {
            Some(Source::Literal { start, .. }) => break start.0 as usize,
            Some(Source::Joined(parts)) => {
                for (index, &part) in parts.iter().enumerate() {
                    text = part;
                    if offset < part.length || index + 1 == parts.len() {
                        break;
                    }
                    offset -= part.length;
                }
            }
            None => return 0,
        }
    };
    while !text.is_number
        && let Some((raw, cooked)) = raw_unit(file.text_from(position))
        && cooked <= offset
    {
        offset -= cooked;
        position += raw;
    }
    position
}
