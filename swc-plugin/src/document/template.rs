//! A template's text, split at the holes that could not be folded, to its encoded definitions.

use super::encode::{encode_definition, trimmed};
use super::parse::{Failure, is_blank, parse_definitions};
use crate::diagnostic::Diagnostic;
use crate::format::{ABSENT, ADJOINING_HOLE, HOLE};
use crate::graphql::ast::Definition;
use crate::json::{self, Json, list};
use crate::limits::MAX_LENGTH;

pub struct CompiledTemplate {
    pub json: Json,
    pub layout: Json,
    pub definitions: Vec<Definition>,
}

/// A diagnostic's offset is within that segment.
pub enum NotCompiled {
    HoleInsideDefinition { hole: usize },
    HoleInsideComment { hole: usize },
    FragmentVariables { segment: usize, offset: usize },
    Error { segment: usize, diagnostic: Diagnostic },
}

fn is_one_of(unit: u16, characters: &[u8]) -> bool {
    u8::try_from(unit).is_ok_and(|character| characters.contains(&character))
}

fn is_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

fn ends_in_name(text: &[u16]) -> bool {
    text.last().and_then(|&unit| char::from_u32(unit.into())).is_some_and(is_word)
}

/// Whether a syntax error at `offset` may be only because the next hole goes on from here.
fn is_cut_short(text: &[u16], offset: usize) -> bool {
    !text.iter().skip(offset).any(|&unit| is_one_of(unit, b"\t\n\r "))
}

/// Whether a syntax error at `offset` may be only because the hole before began a definition.
fn is_continuation(text: &[u16], offset: usize) -> bool {
    let count = |character: u8| text.iter().filter(|&&unit| unit == u16::from(character)).count();
    text.get(..offset).is_some_and(is_blank) || count(b'}') > count(b'{')
}

/// `fragment F(` or `...F(`, which graphql-tag takes once `enableExperimentalFragmentVariables` has run.
fn opens_fragment_variables(text: &[u16], offset: usize) -> bool {
    const SPACE: [char; 4] = ['\t', '\n', '\r', ' '];
    let before = String::from_utf16_lossy(text.get(offset.saturating_sub(200)..offset).unwrap_or_default());
    let to_name_end = before.trim_end_matches(SPACE);
    let to_name = to_name_end.trim_end_matches(is_word);
    let opening = to_name.trim_end_matches(SPACE);
    let follows_keyword = opening.strip_suffix("fragment").is_some_and(|rest| !rest.ends_with(is_word));
    text.get(offset) == Some(&b'('.into()) && to_name != to_name_end && (follows_keyword || opening.ends_with("..."))
}

/// `rest` is what follows a segment's last definition, so any `#` in it starts a comment.
fn ends_in_comment(rest: &[u16]) -> bool {
    rest.iter().rfind(|&&unit| is_one_of(unit, b"#\n\r")) == Some(&b'#'.into())
}

/// To be asked before the text is put together: constants can double at each step.
pub fn check_length(length: usize) -> Result<(), NotCompiled> {
    if length <= MAX_LENGTH {
        return Ok(());
    }
    let message = format!("The document is longer than {MAX_LENGTH} characters.");
    Err(NotCompiled::Error { segment: 0, diagnostic: Diagnostic::new(0, message, "Split it into several tags.") })
}

fn explain(failure: Failure, text: &[u16], segment: usize, hole_is_document: &[bool]) -> NotCompiled {
    let Failure { diagnostic, is_syntax_error } = failure;
    let offset = diagnostic.offset;
    let text_before = segment.checked_sub(1).filter(|&hole| hole_is_document.get(hole) == Some(&false));
    if !is_syntax_error {
        NotCompiled::Error { segment, diagnostic }
    } else if let Some(hole) = text_before.filter(|_| is_continuation(text, offset)) {
        NotCompiled::HoleInsideDefinition { hole }
    } else if segment < hole_is_document.len() && is_cut_short(text, offset) {
        NotCompiled::HoleInsideDefinition { hole: segment }
    } else if opens_fragment_variables(text, offset) {
        NotCompiled::FragmentVariables { segment, offset }
    } else {
        NotCompiled::Error { segment, diagnostic }
    }
}

/// All that matters of the text between two items: whether it parts them, and whether it ends a comment.
fn gap_of(text: Option<&[u16]>) -> &'static str {
    match text.unwrap_or_default() {
        [] => "",
        units if units.iter().any(|&unit| is_one_of(unit, b"\n\r")) => "\n",
        _ => " ",
    }
}

fn encode_layout(length: usize, gaps: &[&str], hole_names: &[Option<&str>]) -> Json {
    let names = hole_names.iter().map(|name| name.map_or_else(|| ABSENT.into(), json::text));
    trimmed([
        length.to_string(),
        if gaps.iter().all(|&gap| gap == "\n") { ABSENT.into() } else { list(gaps.iter().map(|gap| json::text(gap))) },
        if hole_names.iter().any(Option::is_some) { list(names) } else { ABSENT.into() },
    ])
}

/// `hole_is_document` says of the hole between each two segments whether it is sure to hold a document or blank text.
/// `hole_names` gives the variable that stands in it, if an error should name it.
pub fn compile_template(
    segments: &[Vec<u16>],
    hole_is_document: &[bool],
    hole_names: &[Option<&str>],
) -> Result<CompiledTemplate, NotCompiled> {
    let mut encoded = Vec::new();
    let mut definitions = Vec::new();
    let mut gaps = Vec::new();
    for (index, text) in segments.iter().enumerate() {
        let mut end = 0;
        if !is_blank(text) {
            for definition in
                parse_definitions(text).map_err(|failure| explain(failure, text, index, hole_is_document))?
            {
                gaps.push(gap_of(text.get(end..definition.range.start)));
                end = definition.range.end;
                encoded.push(encode_definition(&definition, text));
                definitions.push(definition);
            }
        }
        gaps.push(gap_of(text.get(end..)));
        if index == hole_is_document.len() {
            break;
        }
        if text.get(end..).is_some_and(ends_in_comment) {
            return Err(NotCompiled::HoleInsideComment { hole: index });
        }
        if ends_in_name(text) {
            return Err(NotCompiled::HoleInsideDefinition { hole: index });
        }
        encoded.push(if index > 0 && text.is_empty() { ADJOINING_HOLE } else { HOLE }.into());
    }
    let layout = encode_layout(segments.iter().map(Vec::len).sum(), &gaps, hole_names);
    Ok(CompiledTemplate { json: list(encoded), layout, definitions })
}
