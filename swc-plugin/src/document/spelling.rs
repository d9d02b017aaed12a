//! The edits from a definition's canonical text to its author's. Both have the same tokens, so they are walked in step.

use super::definition_text::{fragment_text, operation_text};
use crate::graphql::ast::{Fragment, Operation};
use crate::graphql::lexer::{Kind, Lexer};
use crate::json::{Json, list, text};
use std::ops::Range;

/// What the author put between two tokens, cut down to what graphql-tag can tell apart.
fn authored_gap(gap: &[u16]) -> Vec<u16> {
    let is_comment_start = |unit: &u16| *unit == u16::from(b'#');
    let mut kept = Vec::new();
    if gap.first().is_some_and(|unit| !is_comment_start(unit)) {
        kept.push(b' '.into());
    }
    for line in gap.split(|&unit| unit == u16::from(b'\n') || unit == u16::from(b'\r')) {
        if let Some(start) = line.iter().position(is_comment_start) {
            kept.extend(line.iter().skip(start));
            kept.push(b'\n'.into());
        }
    }
    kept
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

fn spelling_edits(canonical: &str, authored: &[u16], is_fragment: bool) -> Vec<Json> {
    let canonical: Vec<u16> = canonical.encode_utf16().collect();
    let mut editor = Editor { canonical: &canonical, edits: Vec::new(), edited_up_to: 0 };
    let mut canonical_tokens = Lexer(&canonical).tokens();
    if Lexer(authored).has(0, "{")
        && let Some(keyword) = canonical_tokens.next()
    {
        editor.replace(0..keyword.end, &[]);
    }
    let slice = |range| authored.get(range).unwrap_or_default();
    let (mut gap_start, mut canonical_gap_start) = (0, 0);
    for (token, counterpart) in Lexer(authored).tokens().zip(canonical_tokens) {
        if is_fragment {
            editor.replace(canonical_gap_start..counterpart.start, &authored_gap(slice(gap_start..token.start)));
        }
        if is_fragment || token.kind == Kind::BlockString {
            editor.replace(counterpart.start..counterpart.end, slice(token.start..token.end));
        }
        (gap_start, canonical_gap_start) = (token.end, counterpart.end);
    }
    editor.edits
}

pub fn fragment_spelling(fragment: &Fragment, authored: &[u16]) -> Vec<Json> {
    spelling_edits(&fragment_text(fragment), authored, true)
}

/// An operation is never deduplicated, so it gets only the edits that change how it parses: block strings, and the
/// short form `{ ... }`.
pub fn operation_spelling(operation: &Operation, authored: &[u16]) -> Vec<Json> {
    let may_need_edits = Lexer(authored).has(0, "{") || authored.contains(&b'"'.into());
    if may_need_edits { spelling_edits(&operation_text(operation), authored, false) } else { Vec::new() }
}
