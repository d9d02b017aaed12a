//! Which exports of the app's own modules a tag interpolates. Mirrors compiler/module/hole-imports.ts.

use super::bindings::{Bindings, Imported, Origin};
use super::scan::{Candidate, Content};
use super::syntax::{Kind, Node};
use crate::document::table_entry::Export;
use crate::file::File;
use crate::paths::{is_relative_specifier, resolve};

const SCRIPT_EXTENSIONS: [&str; 8] = [".js", ".jsx", ".ts", ".tsx", ".mjs", ".cjs", ".mts", ".cts"];

/// A path without what an import may leave out or spell otherwise.
fn module_at(mut path: Vec<&str>) -> Vec<&str> {
    let last = path.pop().map(|name| SCRIPT_EXTENSIONS.iter().find_map(|end| name.strip_suffix(end)).unwrap_or(name));
    path.extend(last.filter(|&name| name != "index"));
    path
}

/// The specifier and the export's name, for a name that is imported by a relative path.
fn relative_import<'a>(hole: &Node, bindings: &'a Bindings) -> Option<(&'a str, &'a str)> {
    let Kind::Identifier(id) = &hole.kind else { return None };
    let Origin::Import { module, imported: Imported::Export(name) } = bindings.by_id.get(id)?.origin.as_ref()? else {
        return None;
    };
    is_relative_specifier(module).then_some((module, name))
}

/// Whether one of the tag's holes is that export.
pub fn interpolates(tag: &Candidate, export: &Export, bindings: &Bindings, file: &File) -> bool {
    let Content::Template(template) = &tag.content else { return false };
    let imports = template.holes.iter().filter_map(|hole| relative_import(hole, bindings));
    imports.filter(|&(_, name)| name == export.name).any(|(specifier, _)| {
        let Some((cwd, path)) = file.cwd_and_path() else { return false };
        let cwd = resolve(Vec::new(), &cwd);
        let folder = resolve(resolve(cwd.clone(), path), "..");
        module_at(resolve(folder, specifier)) == module_at(resolve(cwd, &export.path))
    })
}
