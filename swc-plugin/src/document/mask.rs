//! Mirrors runtime/mask.ts. Only a definition that holds `@nonreactive` gets a mask.

use crate::format::{MASK_CONDITION, MASK_SPREAD};
use crate::graphql::ast::{Directive, Fragment, Operation, Selection, SelectionKind, Value};
use crate::json::{Json, list, text};

fn is_nonreactive(directives: &[Directive]) -> bool {
    directives.iter().any(|directive| directive.name == "nonreactive")
}

fn holds_nonreactive(selections: &[Selection]) -> bool {
    selections.iter().any(|node| is_nonreactive(&node.directives) || holds_nonreactive(&node.selections))
}

/// The entries of a mask, joined by commas. Empty if there are none.
fn selection_entries(selection: &Selection) -> String {
    if is_nonreactive(&selection.directives) {
        return String::new();
    }
    let mut entries = match &selection.kind {
        SelectionKind::Spread { name } => list([MASK_SPREAD.into(), text(name)]),
        SelectionKind::Inline { .. } => selection_set_entries(&selection.selections),
        SelectionKind::Field { alias, name, .. } => {
            let key = text(alias.as_ref().unwrap_or(name));
            if selection.selections.is_empty() { key } else { list([key, selection_set_mask(&selection.selections)]) }
        }
    };
    // Each condition wraps those before it. They are all opened at the end, which keeps this linear.
    let mut conditions = 0;
    for directive in &selection.directives {
        let applies_when = directive.name == "include";
        if !applies_when && directive.name != "skip" {
            continue;
        }
        match directive.arguments.iter().find(|(name, _)| name == "if") {
            Some((_, Value::Boolean(truth))) if *truth != applies_when => return String::new(),
            Some((_, Value::Variable(name))) => {
                entries += &format!("],{},{applies_when}]", text(name));
                conditions += 1;
            }
            _ => {}
        }
    }
    format!("[{MASK_CONDITION},[").repeat(conditions) + &entries
}

fn selection_set_entries(selections: &[Selection]) -> String {
    selections.iter().map(selection_entries).filter(|entries| !entries.is_empty()).collect::<Vec<_>>().join(",")
}

fn selection_set_mask(selections: &[Selection]) -> Json {
    list([selection_set_entries(selections)])
}

pub fn operation_mask(operation: &Operation) -> Option<Json> {
    holds_nonreactive(&operation.selections).then(|| selection_set_mask(&operation.selections))
}

pub fn fragment_mask(fragment: &Fragment) -> Option<Json> {
    if is_nonreactive(&fragment.directives) {
        return Some(list([]));
    }
    holds_nonreactive(&fragment.selections).then(|| selection_set_mask(&fragment.selections))
}
