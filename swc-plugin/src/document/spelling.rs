//! The edits from a definition's canonical text to its author's. Both have the same tokens, so they are walked in step.

use super::definition_text::{fragment_text, operation_text};
use crate::graphql::ast::{Fragment, Operation};
use crate::graphql::lexer::Lexer;
use crate::json::{Json, list, text};
use std::ops::Range;

const SPACE: &[u16] = &[b' ' as u16];

/// A definition's tokens as its author wrote them, each after a space if anything, even a comment, stood before it.
fn authored_tokens(authored: &[u16]) -> impl Iterator<Item = [&[u16]; 2]> {
    let mut previous_end = 0;
    Lexer(authored).tokens().map(move |token| {
        let gap = if previous_end < token.start { SPACE } else { &[] };
        previous_end = token.end;
        [gap, authored.get(token.start..token.end).unwrap_or_default()]
    })
}

/// The author's text without comments, and with no more white space than graphql-tag can tell apart.
pub fn authored_text(authored: &[u16]) -> Vec<u16> {
    authored_tokens(authored).flatten().flatten().copied().collect()
}

struct Editor<'a> {
    canonical: &'a [u16],
    edits: Vec<Json>,
    edited_up_to: usize,
}

impl Editor<'_> {
    fn replace(&mut self, range: Range<usize>, insert: &[u16]) {
        if self.canonical.get(range.clone()) == Some(insert) {
            return;
        }
        let keep = range.start - self.edited_up_to;
        let edit = [keep.to_string(), text(&String::from_utf16_lossy(insert)), range.len().to_string()];
        self.edits.push(list(edit.into_iter().take(if range.is_empty() { 2 } else { 3 })));
        self.edited_up_to = range.end;
    }
}

fn spelling_edits(canonical: &str, authored: &[u16]) -> Vec<Json> {
    let canonical: Vec<u16> = canonical.encode_utf16().collect();
    let mut editor = Editor { canonical: &canonical, edits: Vec::new(), edited_up_to: 0 };
    // The short form lacks the keyword, which goes with the gap before its first token.
    let canonical_tokens = Lexer(&canonical).tokens().skip(Lexer(authored).has(0, "{").into());
    let mut gap_start = 0;
    for ([gap, text], token) in authored_tokens(authored).zip(canonical_tokens) {
        editor.replace(gap_start..token.start, gap);
        editor.replace(token.start..token.end, text);
        gap_start = token.end;
    }
    editor.edits
}

pub fn fragment_spelling(fragment: &Fragment, authored: &[u16]) -> Vec<Json> {
    spelling_edits(&fragment_text(fragment), authored)
}

/// An operation is never deduplicated, so it needs edits only where the canonical text would parse differently, or
/// be longer than the original.
pub fn operation_spelling(operation: &Operation, authored: &[u16]) -> Vec<Json> {
    let canonical = operation_text(operation);
    let needs_edits = Lexer(authored).has(0, "{")
        || authored.windows(3).any(|units| units == [u16::from(b'"'); 3])
        || canonical.encode_utf16().count() > authored.len();
    if needs_edits { spelling_edits(&canonical, authored) } else { Vec::new() }
}
