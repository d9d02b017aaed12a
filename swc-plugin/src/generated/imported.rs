//! Which export of which module an expression is.

use crate::limits::MAX_CONSTANT_DEPTH;
use crate::module::bindings::{self, Bindings, Origin};
use crate::module::syntax::Path;
use swc_core::ecma::ast::Id;

pub struct Imported<'a> {
    pub specifier: &'a str,
    /// The export's name, then any members of that. Empty for the module itself.
    pub path: Vec<&'a str>,
}

fn bound<'a>(id: &Id, bindings: &'a Bindings, depth: usize) -> Option<Imported<'a>> {
    match bindings.by_id.get(id).filter(|binding| binding.writes == 1)?.origin.as_ref()? {
        Origin::Import { module, imported } => match imported {
            bindings::Imported::Namespace => Some(Imported { specifier: module, path: Vec::new() }),
            bindings::Imported::Export(name) => Some(Imported { specifier: module, path: vec![name] }),
            bindings::Imported::Required { .. } => None,
        },
        Origin::Variable { declarator, key } => {
            let mut value = imported_by(bindings.declarators.get(*declarator)?.path.as_ref()?, bindings, depth + 1)?;
            value.path.extend(key.as_deref());
            Some(value)
        }
    }
}

pub fn imported_by<'a>(path: &'a Path, bindings: &'a Bindings, depth: usize) -> Option<Imported<'a>> {
    let depth = depth + path.depth;
    let mut value = match &path.required {
        _ if depth > MAX_CONSTANT_DEPTH || path.is_wrapped => return None,
        None => bound(&path.root, bindings, depth)?,
        Some(_) if bindings.is_declared(&path.root) => return None,
        Some(module) => Imported { specifier: module, path: Vec::new() },
    };
    value.path.extend(path.keys.iter().map(|key| key.as_str()));
    Some(value)
}
