//! Everything that has to change for the option `generated`.

use super::calls::find_text_calls;
use super::files::Place;
use super::key::generated_key;
use super::literals::find_literals;
pub use super::literals::{Item, Literal};
use super::lookup::{Lookup, MAP_NAME, find_lookup};
use super::telltales::holds_named_definition;
use crate::diagnostic::{Diagnostic, Error};
use crate::encoded::holds_string;
use crate::file::{File, Host};
use crate::module::scan::scan_module;
use crate::module::syntax::{Address, address};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use swc_core::common::Spanned;
use swc_core::ecma::ast::Program;

/// What a file may hold, judged before it is decoded.
pub struct Concerns<'a> {
    place: Place<'a>,
    is_generated: bool,
    literals: bool,
    lookup: bool,
    calls: bool,
}

impl<'a> Concerns<'a> {
    /// `None` for a file that the option leaves as it is.
    pub fn of(bytes: &[u8], place: Place<'a>) -> Option<Self> {
        let is_generated = place.is_generated();
        let literals = is_generated && holds_string(bytes, "Document");
        let lookup = place.has_generated_name() && holds_string(bytes, MAP_NAME);
        let names: HashSet<_> = place.exported_names().collect();
        let calls =
            names.iter().any(|name| *name == "default" || holds_string(bytes, name)) && holds_named_definition(bytes);
        (literals || lookup || calls).then_some(Self { place, is_generated, literals, lookup, calls })
    }

    /// Whether other files may rest on this one being compiled: an uncompiled map does not know their keys.
    pub fn may_be_the_map(&self) -> bool {
        self.is_generated && self.lookup
    }
}

#[derive(Default)]
pub struct GeneratedPlan {
    /// Each becomes `prefix(GENERATED_FORMAT, [...items], outline)`.
    pub documents: HashMap<Address, Literal>,
    /// The definitions that stand in several documents. Each becomes a `const` before the module's other statements.
    pub constants: Vec<Rc<str>>,
    /// The key that takes the place of each text.
    pub map_keys: HashMap<Address, String>,
    pub calls: HashMap<Address, String>,
    /// Becomes `prefixKey(source)`.
    pub lookup_argument: Option<Address>,
    /// The start of the names that we declare.
    pub prefix: String,
}

impl GeneratedPlan {
    pub fn changes_nothing(&self) -> bool {
        self.documents.is_empty() && self.lookup_argument.is_none() && self.calls.is_empty()
    }
}

fn free_prefix(bytes: &[u8]) -> String {
    let mut prefix = String::from("_gqlGen");
    let mut suffix = 1;
    while memchr::memmem::find(bytes, prefix.as_bytes()).is_some() {
        suffix += 1;
        prefix = format!("_gqlGen{suffix}");
    }
    prefix
}

/// In the order of their second uses.
fn repeated_definitions(literals: &[Literal]) -> Vec<Rc<str>> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    let mut repeated = Vec::new();
    for item in literals.iter().flat_map(|literal| &literal.items) {
        let Item::Definition(json) = item else { continue };
        let count = counts.entry(json).or_default();
        *count += 1;
        if *count == 2 {
            repeated.push(json.clone());
        }
    }
    repeated
}

fn plan_map_keys(lookup: &Lookup, host: &dyn Host) -> Result<HashMap<Address, String>, Error> {
    let mut texts_by_key = HashMap::new();
    let mut keys = HashMap::new();
    for (node, text) in &lookup.keys {
        let key = generated_key(text);
        if texts_by_key.insert(key.clone(), text).is_some_and(|other| other != text) {
            return Err(File::around(node.span(), host).error(Diagnostic::new(
                node.span_lo().0 as usize,
                "This text has the same hash as another.",
                "Add a space to it where it is written, and run the generator again.",
            )));
        }
        keys.insert(address(*node), key);
    }
    Ok(keys)
}

fn maps_documents(Lookup { keys, .. }: &Lookup) -> bool {
    keys.iter().any(|(_, text)| holds_named_definition(text.as_bytes()))
}

/// `bytes` are those that `program` was decoded from.
pub fn plan_generated(
    program: &Program,
    bytes: &[u8],
    concerns: &Concerns,
    host: &dyn Host,
) -> Result<GeneratedPlan, Error> {
    let mut plan = GeneratedPlan { prefix: free_prefix(bytes), ..GeneratedPlan::default() };
    if concerns.literals {
        let literals = find_literals(program);
        plan.constants = repeated_definitions(&literals);
        plan.documents = literals.into_iter().map(|literal| (literal.node, literal)).collect();
    }
    // A compiled map serves every caller, and an uncompiled one fails compiled callers without a word. So a map of
    // documents is compiled even if only its file's name is in the table, as when the host follows an unknown symlink.
    if concerns.lookup
        && let Some(lookup) = find_lookup(program).filter(|lookup| concerns.is_generated || maps_documents(lookup))
    {
        plan.map_keys = plan_map_keys(&lookup, host)?;
        plan.lookup_argument = Some(lookup.argument);
    }
    if concerns.calls {
        let scanned = scan_module(program);
        let calls = find_text_calls(&scanned).filter(|call| concerns.place.is_preset(&call.callee));
        plan.calls = calls.map(|call| (call.node, generated_key(call.text))).collect();
    }
    Ok(plan)
}
