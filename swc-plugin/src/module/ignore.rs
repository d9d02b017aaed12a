use super::scan::Candidate;
use crate::file::File;
use swc_core::common::{BytePos, Span};

pub const IGNORE_COMMENT: &str = "gql-aot-ignore";

fn line_breaks(text: &str) -> usize {
    text.matches(['\n', '\r']).count() - text.matches("\r\n").count()
}

fn picked_by<'a>(comment: Span, tags: &[&'a Candidate], file: &File) -> Option<&'a Candidate> {
    let next = tags.iter().copied().find(|tag| tag.span.lo >= comment.hi);
    let previous = tags.iter().copied().rfind(|tag| tag.span.hi <= comment.lo);
    let is_within = |lines, start: BytePos| start >= comment.hi && line_breaks(file.slice(comment.hi, start)) <= lines;

    next.filter(|tag| is_within(0, tag.span.lo))
        .or_else(|| previous.filter(|tag| line_breaks(file.slice(tag.span.hi, comment.lo)) == 0))
        .or_else(|| next.filter(|tag| is_within(1, tag.span.lo) || is_within(1, tag.statement)))
}

/// Each comment picks one tag: the next on its own line; else the last that ends on its line; else the next, if that
/// tag or its statement starts on the following line. `tags` are in source order. Gives the ordinals.
pub fn ignored_tags(tags: &[&Candidate], file: &File) -> Vec<usize> {
    let comments = file.comments_with(IGNORE_COMMENT);
    comments.into_iter().filter_map(|comment| picked_by(comment, tags, file)).map(|tag| tag.ordinal).collect()
}
