use super::definition_text::canonical_text;
use crate::graphql::ast::Fragment;
use crate::graphql::lexer::Lexer;
use crate::json::{Json, list, text};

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

/// Each token of a valid text, after the gap before it.
fn pieces(text: &[u16]) -> impl Iterator<Item = (&[u16], &[u16])> {
    let mut from = 0;
    Lexer(text).tokens().map_while(move |token| {
        let gap = text.get(from..token.start)?;
        from = token.end;
        Some((gap, text.get(token.start..token.end)?))
    })
}

/// The edits from a fragment's canonical text to its author's. Both have the same tokens, so they are walked in step.
pub fn spelling_edits(fragment: &Fragment, authored: &[u16]) -> Vec<Json> {
    let canonical: Vec<u16> = canonical_text(fragment).encode_utf16().collect();
    let mut edits = Vec::new();
    let mut keep = 0;
    for ((gap, token), (canonical_gap, canonical_token)) in pieces(authored).zip(pieces(&canonical)) {
        let mut insert = authored_gap(gap);
        let mut remove = canonical_gap.len();
        // Only strings can differ in more than the gap before them.
        let is_same_token = token == canonical_token;
        if is_same_token && insert == canonical_gap {
            keep += remove + token.len();
            continue;
        }
        if !is_same_token {
            insert.extend(token);
            remove += canonical_token.len();
        }
        let edit = [keep.to_string(), text(&String::from_utf16_lossy(&insert)), remove.to_string()];
        edits.push(list(edit.into_iter().take(if remove > 0 { 3 } else { 2 })));
        keep = if is_same_token { token.len() } else { 0 };
    }
    edits
}
