use super::{Parsed, fail};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    End,
    Punctuator(u8),
    Spread,
    Name,
    Int,
    Float,
    String,
    BlockString,
}

impl Kind {
    pub fn describe(self) -> String {
        match self {
            Kind::Punctuator(character) => return format!("\"{}\"", char::from(character)),
            Kind::End => "<EOF>",
            Kind::Spread => "\"...\"",
            Kind::Name => "Name",
            Kind::Int => "Int",
            Kind::Float => "Float",
            Kind::String => "String",
            Kind::BlockString => "BlockString",
        }
        .into()
    }
}

pub struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
    pub value: String,
}

impl Token {
    pub fn keyword(&self) -> Option<&str> {
        (self.kind == Kind::Name).then_some(&self.value)
    }

    pub fn describe(&self) -> String {
        match self.kind {
            Kind::End | Kind::Punctuator(_) | Kind::Spread => self.kind.describe(),
            _ => format!("{} \"{}\"", self.kind.describe(), self.value),
        }
    }
}

/// What `Lexer::ascii` gives for any other character, and past the end.
const NOT_ASCII: u8 = 0x80;
pub const END: u8 = 0xFF;

const BYTE_ORDER_MARK: u16 = 0xFEFF;

/// The text is UTF-16 because a template may hold half a surrogate pair.
#[derive(Clone, Copy)]
pub struct Lexer<'a>(pub &'a [u16]);

fn starts_name(character: u8) -> bool {
    character.is_ascii_alphabetic() || character == b'_'
}

impl Lexer<'_> {
    pub fn ascii(self, position: usize) -> u8 {
        self.0.get(position).map_or(END, |&unit| if unit < 0x80 { unit as u8 } else { NOT_ASCII })
    }

    pub fn has(self, position: usize, text: &str) -> bool {
        text.bytes().enumerate().all(|(index, character)| self.ascii(position + index) == character)
    }

    /// `None` at the end and at half a surrogate pair.
    pub fn character(self, position: usize) -> Option<char> {
        char::decode_utf16(self.0.get(position..)?.iter().copied()).next()?.ok()
    }

    pub fn slice(self, start: usize, end: usize) -> String {
        String::from_utf16_lossy(self.0.get(start..end.min(self.0.len())).unwrap_or_default())
    }

    pub fn describe(self, position: usize) -> String {
        match (self.character(position), self.0.get(position)) {
            (Some('"'), _) => "'\"'".into(),
            (Some(character @ ' '..='~'), _) => format!("\"{character}\""),
            (Some(character), _) => format!("U+{:04X}", u32::from(character)),
            (None, Some(unit)) => format!("U+{unit:04X}"),
            (None, None) => "<EOF>".into(),
        }
    }

    /// The first token at or after `position`, comments aside.
    pub fn token_from(self, position: usize) -> Parsed<Token> {
        let start = self.skip_ignored(position);
        let bare = |kind, length| Ok(Token { kind, start, end: start + length, value: String::new() });
        match self.ascii(start) {
            END => bare(Kind::End, 0),
            character @ (b'!' | b'$' | b'&' | b'(' | b')' | b':' | b'=' | b'@' | b'[' | b']' | b'{' | b'|' | b'}') => {
                bare(Kind::Punctuator(character), 1)
            }
            b'.' if self.has(start, "...") => bare(Kind::Spread, 3),
            b'"' if self.has(start, "\"\"\"") => self.block_string(start),
            b'"' => self.string(start),
            b'0'..=b'9' | b'-' => self.number(start),
            character if starts_name(character) => Ok(self.name(start)),
            b'\'' => fail(start, "Unexpected single quote character ('), did you mean to use a double quote (\")?"),
            _ if self.character(start).is_some() => {
                fail(start, format!("Unexpected character: {}.", self.describe(start)))
            }
            _ => fail(start, format!("Invalid character: {}.", self.describe(start))),
        }
    }

    /// The tokens before the end, or before the first that is malformed.
    pub fn tokens(self) -> impl Iterator<Item = Token> {
        let read = move |position| self.token_from(position).ok().filter(|token| token.kind != Kind::End);
        std::iter::successors(read(0), move |token| read(token.end))
    }

    pub fn skip_ignored(self, mut position: usize) -> usize {
        loop {
            match self.ascii(position) {
                b'\t' | b' ' | b',' | b'\n' | b'\r' => position += 1,
                NOT_ASCII if self.0.get(position) == Some(&BYTE_ORDER_MARK) => position += 1,
                b'#' => {
                    while let Some(character) = self.character(position).filter(|next| !matches!(next, '\n' | '\r')) {
                        position += character.len_utf16();
                    }
                }
                _ => return position,
            }
        }
    }

    fn name(self, start: usize) -> Token {
        let mut end = start;
        while starts_name(self.ascii(end)) || self.ascii(end).is_ascii_digit() {
            end += 1;
        }
        let value = (start..end).map(|position| char::from(self.ascii(position))).collect();
        Token { kind: Kind::Name, start, end, value }
    }

    fn number(self, start: usize) -> Parsed<Token> {
        let mut kind = Kind::Int;
        let mut end = start + usize::from(self.ascii(start) == b'-');
        if self.ascii(end) == b'0' && self.ascii(end + 1).is_ascii_digit() {
            return fail(end + 1, format!("Invalid number, unexpected digit after 0: {}.", self.describe(end + 1)));
        }
        end = self.digits(end)?;
        if self.ascii(end) == b'.' {
            kind = Kind::Float;
            end = self.digits(end + 1)?;
        }
        if matches!(self.ascii(end), b'e' | b'E') {
            kind = Kind::Float;
            let signed = matches!(self.ascii(end + 1), b'+' | b'-');
            end = self.digits(end + 1 + usize::from(signed))?;
        }
        if self.ascii(end) == b'.' || starts_name(self.ascii(end)) {
            return self.expected_digit(end);
        }
        Ok(Token { kind, start, end, value: self.slice(start, end) })
    }

    fn digits(self, start: usize) -> Parsed<usize> {
        let mut end = start;
        while self.ascii(end).is_ascii_digit() {
            end += 1;
        }
        if end == start { self.expected_digit(start) } else { Ok(end) }
    }

    fn expected_digit<T>(self, position: usize) -> Parsed<T> {
        fail(position, format!("Invalid number, expected digit but got: {}.", self.describe(position)))
    }
}
