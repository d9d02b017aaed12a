//! What looks like a tag, but has a function that cannot be traced to a source. `strict` reports these.

use super::bindings::{Bindings, Origin};
use super::ignore::{IGNORE_COMMENT, ignored_tags};
use super::scan::{Candidate, Content};
use super::syntax::Path;
use super::tag_binding::Tracer;
use crate::diagnostic::Diagnostic;
use crate::file::File;
use crate::limits::MAX_CONSTANT_DEPTH;

const SPACE: [char; 4] = ['\t', '\n', '\r', ' '];

fn starts_a_document(text: &str) -> bool {
    let start = text.trim_start_matches(SPACE);
    let mut rests = ["query", "mutation", "subscription", "fragment"].iter().filter_map(|it| start.strip_prefix(it));
    rests.any(|rest| rest.starts_with(SPACE) || rest.starts_with(['(', '{'])) && text.contains('{')
}

fn looks_like_tag(candidate: &Candidate) -> bool {
    match (candidate.callee_name.as_deref(), &candidate.content) {
        (Some("gql"), _) => true,
        (Some("raw"), _) | (_, Content::Argument(_)) => false,
        (_, Content::Template(template)) => {
            let text = template.quasis.first().and_then(|(cooked, _)| cooked.as_ref());
            text.is_some_and(|text| starts_a_document(&text.to_string_lossy()))
        }
    }
}

/// The specifier of the module that a value comes from, whether or not that is a source.
fn module_of<'a>(mut path: &'a Path, bindings: &'a Bindings) -> Option<&'a str> {
    for _ in 0..MAX_CONSTANT_DEPTH {
        if let Some(module) = &path.required {
            return (!bindings.is_declared(&path.root)).then_some(module);
        }
        match bindings.by_id.get(&path.root).filter(|binding| binding.writes == 1)?.origin.as_ref()? {
            Origin::Import { module, .. } => return Some(module),
            Origin::Variable { declarator, .. } => path = bindings.declarators.get(*declarator)?.path.as_ref()?,
        }
    }
    None
}

pub fn is_untraced(candidate: &Candidate, tracer: Tracer) -> bool {
    // Another library has tags of its own. A path into a source is what plugins that rewrite imports leave.
    let is_other_library = |module: &str| !tracer.sources.keys().any(|source| module.contains(source));
    let callee = candidate.callee.as_ref();
    looks_like_tag(candidate)
        && callee.and_then(|path| tracer.tag_provenance(path)).is_none()
        && !callee.and_then(|path| module_of(path, tracer.bindings)).is_some_and(is_other_library)
}

/// Of those of `untraced` that no comment accepts.
pub fn untraced_diagnostics(untraced: &[&Candidate], tags: &[&Candidate], file: &File) -> Vec<Diagnostic> {
    if untraced.is_empty() {
        return Vec::new();
    }
    let mut all = [tags, untraced].concat();
    all.sort_unstable_by_key(|tag| (tag.span.lo, tag.ordinal));
    let ignored = ignored_tags(&all, file);
    let diagnostic = |tag: &&Candidate| {
        Diagnostic::new(
            tag.span.lo.0 as usize,
            "This looks like a gql tag, but its function cannot be traced to an import, so it is parsed at run time.",
            format!(
                "Import gql directly, or list its module in \"sources\", and run gql-aot before plugins that rewrite \
                 imports. Or mark it with a {IGNORE_COMMENT} comment."
            ),
        )
    };
    untraced.iter().filter(|tag| !ignored.contains(&tag.ordinal)).map(diagnostic).collect()
}
