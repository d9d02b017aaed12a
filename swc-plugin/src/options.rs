//! Mirrors compiler/options.ts, for those who name the Wasm file in a `.swcrc`. Errors are messages.

use crate::generated::table::Table;
use serde_json::Value;
use serde_json::value::RawValue;
use std::collections::{BTreeMap, BTreeSet};

/// The exports that are `gql`, by module, defaults included.
pub type Sources = BTreeMap<String, BTreeSet<String>>;

/// The GraphQL text of each registered fragment, by name.
pub type FragmentTable = BTreeMap<String, String>;

pub struct Options<'a> {
    pub strict: bool,
    pub sources: Sources,
    pub generated: Table,
    /// Options are read again for every file, and few need this one, which can be large.
    fragments: Option<&'a RawValue>,
}

const OPTION_NAMES: [&str; 4] = ["strict", "fragments", "sources", "generated"];

const APOLLO_SOURCES: [&str; 7] = [
    "@apollo/client",
    "@apollo/client/core",
    "@apollo/client/index.js",
    "@apollo/client/core/index.js",
    "apollo-angular",
    "apollo-boost",
    "react-apollo",
];

fn edit_distance(from: &str, to: &str) -> usize {
    let mut row: Vec<usize> = (1..=to.len()).collect();
    for (index, unit) in from.encode_utf16().enumerate() {
        let (mut diagonal, mut left) = (index, index + 1);
        for (cell, other) in row.iter_mut().zip(to.encode_utf16()) {
            left = (left + 1).min(*cell + 1).min(diagonal + usize::from(unit != other));
            diagonal = std::mem::replace(cell, left);
        }
    }
    row.pop().unwrap_or_default()
}

fn invalid(option: &str, expected: &str) -> String {
    format!("The option \"{option}\" must be {expected}.")
}

fn not_a_table() -> String {
    invalid("fragments", "the table that resolveFragments returns, as a Wasm plugin reads no files")
        + " To give globs, use swcPlugin from \"gql-aot/swc\"."
}

fn read_generated(json: &str) -> Result<Table, String> {
    let table = if json == "[]" { Some(Table::default()) } else { Table::parse(json) };
    table.ok_or_else(|| {
        invalid("generated", "the table that swcPlugin makes, as a Wasm plugin reads no files")
            + " To give paths, use swcPlugin from \"gql-aot/swc\"."
    })
}

fn as_text(value: &Value) -> Option<String> {
    value.as_str().filter(|text| !text.is_empty()).map(String::from)
}

fn add_source(sources: &mut Sources, source: &Value) -> Option<()> {
    let (module, exports) = match source.as_object() {
        None => (as_text(source)?, vec!["gql".into(), "default".into()]),
        Some(fields) if fields.len() == 2 => {
            let exports = fields.get("exports")?.as_array()?;
            (as_text(fields.get("module")?)?, exports.iter().map(as_text).collect::<Option<_>>()?)
        }
        Some(_) => return None,
    };
    sources.entry(module).or_default().extend(exports);
    Some(())
}

fn read_sources(json: &str) -> Option<Sources> {
    let mut sources = Sources::new();
    for module in APOLLO_SOURCES {
        sources.entry(module.into()).or_default().insert("gql".into());
    }
    add_source(&mut sources, &"graphql-tag".into())?;
    serde_json::from_str::<Value>(json).ok()?.as_array()?.iter().try_for_each(|it| add_source(&mut sources, it))?;
    Some(sources)
}

impl<'a> Options<'a> {
    pub fn parse(json: &'a str) -> Result<Self, String> {
        let given: BTreeMap<String, &RawValue> =
            serde_json::from_str(json).map_err(|_| "The options must be an object, such as { strict: true }.")?;
        if let Some(name) = given.keys().find(|name| !OPTION_NAMES.contains(&name.as_str())) {
            let nearest = OPTION_NAMES.into_iter().min_by_key(|known| edit_distance(name, known)).unwrap_or_default();
            return Err(format!("Unknown option \"{name}\". Did you mean \"{nearest}\"?"));
        }
        let fragments = given.get("fragments").copied().filter(|raw| raw.get() != "[]");
        if fragments.is_some_and(|raw| !raw.get().starts_with('{')) {
            return Err(not_a_table());
        }
        let json_of = |name: &str, default| given.get(name).map_or(default, |raw| raw.get());
        let expected_sources = r#"a list of module names, or of objects such as { module: "./api", exports: ["gql"] }"#;
        Ok(Self {
            strict: json_of("strict", "false").parse().map_err(|_| invalid("strict", "true or false"))?,
            sources: read_sources(json_of("sources", "[]")).ok_or_else(|| invalid("sources", expected_sources))?,
            generated: read_generated(json_of("generated", "[]"))?,
            fragments,
        })
    }

    pub fn fragment_table(&self) -> Result<FragmentTable, String> {
        self.fragments
            .map_or(Ok(FragmentTable::new()), |raw| serde_json::from_str(raw.get()).map_err(|_| not_a_table()))
    }
}
