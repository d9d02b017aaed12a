//! The lexer's strings and block strings.

use super::lexer::{END, Kind, Lexer, Token};
use super::{Parsed, fail};

/// The length of `\u{` and eight digits and `}`.
const LONGEST_ESCAPE: usize = 12;

impl Lexer<'_> {
    pub fn string(self, start: usize) -> Parsed<Token> {
        let mut value = String::new();
        let mut position = start + 1;
        loop {
            let (character, length) = match self.ascii(position) {
                b'"' => return Ok(Token { kind: Kind::String, start, end: position + 1, value }),
                b'\n' | b'\r' | END => return fail(position, "Unterminated string."),
                b'\\' if self.has(position, "\\u{") => self.braced_escape(position)?,
                b'\\' if self.has(position, "\\u") => self.fixed_escape(position)?,
                b'\\' => (self.character_escape(position)?, 2),
                _ => self.string_character(position)?,
            };
            value.push(character);
            position += length;
        }
    }

    pub fn block_string(self, start: usize) -> Parsed<Token> {
        let mut text = String::new();
        let mut position = start + 3;
        while !self.has(position, "\"\"\"") {
            if self.has(position, "\\\"\"\"") {
                text.push_str("\"\"\"");
                position += 4;
                continue;
            }
            let (character, length) = match self.ascii(position) {
                END => return fail(position, "Unterminated string."),
                b'\r' => ('\n', 1 + usize::from(self.has(position, "\r\n"))),
                _ => self.string_character(position)?,
            };
            text.push(character);
            position += length;
        }
        Ok(Token { kind: Kind::BlockString, start, end: position + 3, value: dedent(&text) })
    }

    fn string_character(self, position: usize) -> Parsed<(char, usize)> {
        match self.character(position) {
            Some(character) => Ok((character, character.len_utf16())),
            None => fail(position, format!("Invalid character within String: {}.", self.describe(position))),
        }
    }

    fn character_escape(self, position: usize) -> Parsed<char> {
        Ok(match self.ascii(position + 1) {
            character @ (b'"' | b'\\' | b'/') => char::from(character),
            b'b' => '\u{8}',
            b'f' => '\u{c}',
            b'n' => '\n',
            b'r' => '\r',
            b't' => '\t',
            _ => {
                let escape = self.slice(position, position + 2);
                return fail(position, format!("Invalid character escape sequence: \"{escape}\"."));
            }
        })
    }

    fn braced_escape(self, position: usize) -> Parsed<(char, usize)> {
        let mut point: u32 = 0;
        let mut length = 3;
        while length < LONGEST_ESCAPE {
            let next = self.ascii(position + length);
            length += 1;
            if let (b'}', 5.., Some(character)) = (next, length, char::from_u32(point)) {
                return Ok((character, length));
            }
            // graphql-js counts in a signed 32-bit integer, and stops when that turns negative.
            match char::from(next).to_digit(16) {
                Some(digit) if point < 1 << 27 => point = point << 4 | digit,
                _ => break,
            }
        }
        self.invalid_unicode(position, length)
    }

    fn fixed_escape(self, position: usize) -> Parsed<(char, usize)> {
        let units = [position, position + 6].into_iter().map_while(|start| self.escaped_unit(start));
        match char::decode_utf16(units).next() {
            Some(Ok(character)) => Ok((character, 6 * character.len_utf16())),
            _ => self.invalid_unicode(position, 6),
        }
    }

    fn escaped_unit(self, start: usize) -> Option<u16> {
        self.has(start, "\\u").then_some(())?;
        (start + 2..start + 6)
            .try_fold(0, |unit, position| Some(unit << 4 | char::from(self.ascii(position)).to_digit(16)? as u16))
    }

    fn invalid_unicode<T>(self, position: usize, length: usize) -> Parsed<T> {
        fail(position, format!("Invalid Unicode escape sequence: \"{}\".", self.slice(position, position + length)))
    }
}

/// Removes the indentation that all lines but the first share, and blank lines at both ends.
fn dedent(text: &str) -> String {
    let indent = |line: &str| line.bytes().position(|character| !matches!(character, b' ' | b'\t'));
    let lines: Vec<&str> = text.split('\n').collect();
    let common = lines.iter().skip(1).filter_map(|line| indent(line)).min().unwrap_or(usize::MAX);
    let first = lines.iter().position(|line| indent(line).is_some()).unwrap_or(0);
    let end = lines.iter().rposition(|line| indent(line).is_some()).map_or(0, |last| last + 1);
    let kept = lines.iter().enumerate().take(end).skip(first);
    let dedented = kept.map(|(index, line)| if index == 0 { line } else { line.get(common..).unwrap_or_default() });
    dedented.collect::<Vec<_>>().join("\n")
}
