//! Whether an expression is graphql-tag's `gql`, judged by where its value comes from and never by its name.

use super::bindings::{Bindings, Imported, Origin};
use super::syntax::Path;
use crate::limits::MAX_CONSTANT_DEPTH;
use crate::options::Sources;
use swc_core::ecma::ast::Id;

#[derive(Clone, Copy, PartialEq)]
pub enum LoadedBy {
    Import,
    Require,
}

/// A value that comes from a source module.
pub struct Provenance<'a> {
    module: &'a str,
    is_tag: bool,
    /// Whether the module's exports can be read from it.
    has_exports: bool,
    pub loaded_by: LoadedBy,
    /// Whether it passed through another compiler's interop helper, as in code that has been built once already.
    pub is_wrapped: bool,
    /// The bindings that the value passed through, from the use to the `import` or `require`.
    pub bindings: Vec<&'a Id>,
}

/// `require("graphql-tag")` is `gql`, and so are its `gql` and `default`.
const SELF_EXPORTING: &str = "graphql-tag";

#[derive(Clone, Copy)]
pub struct Tracer<'a> {
    pub bindings: &'a Bindings,
    pub sources: &'a Sources,
}

impl<'a> Tracer<'a> {
    fn whole_module(self, module: &'a str, loaded_by: LoadedBy) -> Option<Provenance<'a>> {
        let is_tag = loaded_by == LoadedBy::Require && module == SELF_EXPORTING;
        let provenance =
            Provenance { module, is_tag, has_exports: true, loaded_by, is_wrapped: false, bindings: Vec::new() };
        self.sources.contains_key(module).then_some(provenance)
    }

    fn export_of(self, owner: Provenance<'a>, name: &str) -> Option<Provenance<'a>> {
        let is_tag = owner.has_exports && self.sources.get(owner.module)?.contains(name);
        is_tag.then_some(Provenance { is_tag, has_exports: owner.module == SELF_EXPORTING, ..owner })
    }

    fn bound(self, id: &'a Id, depth: usize) -> Option<Provenance<'a>> {
        let binding = self.bindings.by_id.get(id).filter(|binding| binding.writes == 1)?;
        let mut value = match binding.origin.as_ref()? {
            Origin::Import { module, imported } => match imported {
                Imported::Required { .. } => self.whole_module(module, LoadedBy::Require)?,
                Imported::Namespace => self.whole_module(module, LoadedBy::Import)?,
                Imported::Export(name) => self.export_of(self.whole_module(module, LoadedBy::Import)?, name)?,
            },
            Origin::Variable { declarator, key } => {
                let value =
                    self.provenance_of(self.bindings.declarators.get(*declarator)?.path.as_ref()?, depth + 1)?;
                if let Some(key) = key { self.export_of(value, key)? } else { value }
            }
        };
        value.bindings.insert(0, id);
        Some(value)
    }

    fn provenance_of(self, path: &'a Path, depth: usize) -> Option<Provenance<'a>> {
        let depth = depth + path.depth;
        let mut root = match &path.required {
            _ if depth > MAX_CONSTANT_DEPTH => return None,
            None => self.bound(&path.root, depth)?,
            Some(_) if self.bindings.is_declared(&path.root) => return None,
            Some(module) => self.whole_module(module, LoadedBy::Require)?,
        };
        root.is_wrapped |= path.is_wrapped;
        path.keys.iter().try_fold(root, |owner, key| self.export_of(owner, key))
    }

    /// Where the callee of a tagged template or call comes from, if it is `gql`.
    pub fn tag_provenance(self, callee: &'a Path) -> Option<Provenance<'a>> {
        self.provenance_of(callee, 0).filter(|provenance| provenance.is_tag)
    }
}
