//! Mirrors `canonicalText` of runtime/definition-text.ts, for fragments: spelling edits count on this exact text.

use crate::graphql::ast::{Directive, Fragment, Pair, Selection, SelectionKind, Value};
use crate::json;

pub fn canonical_text(fragment: &Fragment) -> String {
    let mut text = String::new();
    if let Some(description) = &fragment.description {
        value(&mut text, description);
        text.push(' ');
    }
    text.extend(["fragment ", &fragment.name, " on ", &fragment.type_condition]);
    tail(&mut text, &fragment.directives, &fragment.selections);
    text
}

/// Writes nothing if there are no items.
fn around<T>(text: &mut String, before: &str, items: &[T], after: &str, write: fn(&mut String, &T)) {
    for (index, item) in items.iter().enumerate() {
        text.push_str(if index == 0 { before } else { " " });
        write(text, item);
    }
    if !items.is_empty() {
        text.push_str(after);
    }
}

fn tail(text: &mut String, directives: &[Directive], selections: &[Selection]) {
    for directive in directives {
        text.extend([" @", &directive.name]);
        around(text, "(", &directive.arguments, ")", pair);
    }
    around(text, " { ", selections, " }", selection);
}

fn selection(text: &mut String, node: &Selection) {
    match &node.kind {
        SelectionKind::Field { alias, name, arguments } => {
            if let Some(alias) = alias {
                text.extend([alias, ": "]);
            }
            text.push_str(name);
            around(text, "(", arguments, ")", pair);
        }
        SelectionKind::Spread { name } => text.extend(["...", name]),
        SelectionKind::Inline { type_condition: Some(name) } => text.extend(["... on ", name]),
        SelectionKind::Inline { type_condition: None } => text.push_str("..."),
    }
    tail(text, &node.directives, &node.selections);
}

fn pair(text: &mut String, (name, node): &Pair) {
    text.extend([name, ": "]);
    value(text, node);
}

fn value(text: &mut String, node: &Value) {
    match node {
        Value::Variable(name) => text.extend(["$", name]),
        Value::Int(word) | Value::Float(word) | Value::Enum(word) => text.push_str(word),
        Value::Boolean(truth) => text.push_str(if *truth { "true" } else { "false" }),
        Value::Null => text.push_str("null"),
        Value::String(content) => text.push_str(&json::text(content)),
        Value::BlockString(content) => {
            // A leading line break would turn the first line's own indent into common indent.
            let opening = if content.starts_with([' ', '\t']) { "\"\"\"" } else { "\"\"\"\n" };
            text.extend([opening, &content.replace("\"\"\"", "\\\"\"\""), "\n\"\"\""]);
        }
        Value::List(items) if items.is_empty() => text.push_str("[]"),
        Value::List(items) => around(text, "[", items, "]", value),
        Value::Object(fields) if fields.is_empty() => text.push_str("{}"),
        Value::Object(fields) => around(text, "{ ", fields, " }", pair),
    }
}
