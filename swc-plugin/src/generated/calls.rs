//! The calls that give an imported function the text of a document. Some of those functions are the client preset's.

use super::imported::{Imported, imported_by};
use super::telltales::holds_named_definition;
use crate::module::scan::{Content, ScannedModule};
use crate::module::syntax::{Address, Kind, Node};
use swc_core::ecma::atoms::Wtf8Atom;

pub struct TextCall<'a> {
    pub node: Address,
    pub text: &'a Wtf8Atom,
    pub callee: Imported<'a>,
}

/// The value of a string, or of a template without holes.
fn text_of(content: &Content) -> Option<&Wtf8Atom> {
    match content {
        Content::Argument(Some(Node { kind: Kind::String(text), .. })) => Some(text),
        Content::Argument(Some(Node { kind: Kind::Template(template), .. })) | Content::Template(template) => {
            if let [(cooked, _)] = template.quasis.as_slice() { cooked.as_ref() } else { None }
        }
        Content::Argument(_) => None,
    }
}

pub fn find_text_calls(scanned: &ScannedModule) -> impl Iterator<Item = TextCall<'_>> {
    scanned.candidates.iter().filter_map(|candidate| {
        let text = text_of(&candidate.content).filter(|text| holds_named_definition(text.as_bytes()))?;
        let callee = imported_by(candidate.callee.as_ref()?, &scanned.bindings, 0)?;
        Some(TextCall { node: candidate.address, text, callee })
    })
}
