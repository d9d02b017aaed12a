//! Text that remembers where it was written, so that an error can point there.

use crate::limits::MAX_LENGTH;
use std::collections::BTreeMap;
use swc_core::common::BytePos;

/// Constants can double at each step and chain without end, so texts share their parts and refer to them by index.
#[derive(Clone, Copy)]
pub struct Text {
    index: usize,
    /// In UTF-16 units. One past the limit is enough to report it.
    pub length: usize,
    pub is_number: bool,
    pub is_white_space: bool,
}

pub enum Source {
    /// `start` is where its first character stands in the file.
    Literal {
        value: Vec<u16>,
        start: BytePos,
    },
    Joined(Vec<Text>),
}

#[derive(Default)]
pub struct Texts(Vec<Source>);

impl Texts {
    fn add(&mut self, source: Source, length: usize, is_white_space: bool) -> Text {
        self.0.push(source);
        Text { index: self.0.len() - 1, length, is_number: false, is_white_space }
    }

    pub fn literal(&mut self, value: Vec<u16>, start: BytePos) -> Text {
        let length = value.len();
        let is_white_space = value.iter().all(|&unit| matches!(u8::try_from(unit), Ok(b'\t' | b'\n' | b'\r' | b' ')));
        self.add(Source::Literal { value, start }, length, is_white_space)
    }

    pub fn number(&mut self, digits: &str, start: BytePos) -> Text {
        let mut text = self.literal(digits.encode_utf16().collect(), start);
        text.is_number = true;
        text
    }

    pub fn join(&mut self, parts: Vec<Text>) -> Text {
        let length = total_length(&parts);
        let is_white_space = parts.iter().all(|part| part.is_white_space);
        self.add(Source::Joined(parts), length, is_white_space)
    }

    pub fn source(&self, text: Text) -> Option<&Source> {
        self.0.get(text.index)
    }

    /// Only for a text within the limit.
    pub fn value(&self, text: Text) -> Vec<u16> {
        let mut value = Vec::with_capacity(text.length);
        let mut written_at = BTreeMap::new();
        let mut pending = vec![text];
        while let Some(next) = pending.pop() {
            match (written_at.insert(next.index, value.len()), self.source(next)) {
                (Some(start), _) => value.extend_from_within(start..start + next.length),
                (None, Some(Source::Literal { value: literal, .. })) => value.extend_from_slice(literal),
                (None, Some(Source::Joined(parts))) => pending.extend(parts.iter().rev()),
                (None, None) => {}
            }
        }
        value
    }
}

pub fn total_length(texts: &[Text]) -> usize {
    texts.iter().fold(0, |length, text| (length + text.length).min(MAX_LENGTH + 1))
}
