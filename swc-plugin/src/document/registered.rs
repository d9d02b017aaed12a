//! Which registered fragments a tag takes along. runtime/link.ts picks from them once the holes are known.

use super::encode::encode_fragment;
use super::parse::parse_definitions;
use super::table_entry::{Export, Notes, read_notes};
use crate::graphql::ast::{Definition, DefinitionKind, Selection, SelectionKind};
use crate::json::Json;
use crate::options::{FragmentTable, Options};
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::rc::Rc;

pub struct RegisteredFragment {
    pub name: String,
    pub json: Json,
    spreads: Vec<String>,
    notes: Notes,
}

/// Adds the names that are spread, in source order.
fn collect_spreads(selections: &[Selection], names: &mut Vec<String>) {
    for selection in selections {
        if let SelectionKind::Spread { name } = &selection.kind {
            names.push(name.clone());
        }
        collect_spreads(&selection.selections, names);
    }
}

fn compile_entry(name: &str, text: &str) -> Option<RegisteredFragment> {
    let definitions = parse_definitions(&text.encode_utf16().collect::<Vec<_>>()).ok()?;
    let [Definition { kind: DefinitionKind::Fragment(fragment), .. }] = definitions.as_slice() else { return None };
    if fragment.name != name {
        return None;
    }
    let mut spreads = Vec::new();
    collect_spreads(&fragment.selections, &mut spreads);
    Some(RegisteredFragment {
        name: name.into(),
        json: encode_fragment(fragment, &[]),
        spreads,
        notes: read_notes(text),
    })
}

/// Leaves out the fragments that the tag's holes hold.
pub fn without_interpolated(
    mut fragments: Vec<Rc<RegisteredFragment>>,
    is_hole: impl Fn(&Export) -> bool,
) -> Vec<Rc<RegisteredFragment>> {
    let mut held: Vec<_> = fragments.extract_if(.., |it| it.notes.exports.iter().any(&is_hole)).collect();
    while let Some(holder) = held.pop() {
        held.extend(fragments.extract_if(.., |it| holder.notes.interpolated.contains(&it.name)));
    }
    fragments
}

/// Compiles the entries of a table as they are needed. Its errors are messages about the option.
pub struct Registry<'a> {
    options: &'a Options<'a>,
    table: Option<FragmentTable>,
    compiled: BTreeMap<String, Rc<RegisteredFragment>>,
}

impl<'a> Registry<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self { options, table: None, compiled: BTreeMap::new() }
    }

    fn look_up(&mut self, name: &str) -> Result<Option<Rc<RegisteredFragment>>, String> {
        let table = match &self.table {
            Some(table) => table,
            None => self.table.insert(self.options.fragment_table()?),
        };
        if let (None, Some(text)) = (self.compiled.get(name), table.get(name)) {
            let fragment = compile_entry(name, text).ok_or_else(|| {
                format!(
                    "The \"fragments\" table must give \"{name}\" the text of that one fragment. \
                     Make the table with resolveFragments."
                )
            })?;
            self.compiled.insert(name.into(), Rc::new(fragment));
        }
        Ok(self.compiled.get(name).cloned())
    }

    /// The registered fragments that these definitions reach, breadth first. A fragment's tag takes them along too,
    /// for the operations that interpolate it.
    pub fn registered_for(&mut self, definitions: &[Definition]) -> Result<Vec<Rc<RegisteredFragment>>, String> {
        let mut names = Vec::new();
        let mut settled = BTreeSet::new();
        for definition in definitions {
            match &definition.kind {
                DefinitionKind::Operation(operation) => collect_spreads(&operation.selections, &mut names),
                DefinitionKind::Fragment(fragment) => {
                    collect_spreads(&fragment.selections, &mut names);
                    settled.insert(fragment.name.clone());
                }
                DefinitionKind::TypeSystem(_) => {}
            }
        }
        let mut pending = VecDeque::from(names);
        let mut reached = Vec::new();
        while let Some(name) = pending.pop_front() {
            if settled.insert(name.clone())
                && let Some(fragment) = self.look_up(&name)?
            {
                pending.extend(fragment.spreads.iter().cloned());
                reached.push(fragment);
            }
        }
        Ok(reached)
    }
}
