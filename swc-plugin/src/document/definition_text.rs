//! Mirrors `canonicalText` of runtime/definition-text.ts: spelling edits count on this exact text.

use crate::graphql::ast::*;
use crate::json;

pub fn operation_text(operation: &Operation) -> String {
    let mut text = String::new();
    description(&mut text, &operation.description);
    text.push_str(match operation.operation_type {
        OperationType::Query => "query",
        OperationType::Mutation => "mutation",
        OperationType::Subscription => "subscription",
    });
    if let Some(name) = &operation.name {
        text.extend([" ", name]);
    }
    around(&mut text, "(", &operation.variables, ")", variable);
    tail(&mut text, &operation.directives, &operation.selections);
    text
}

pub fn fragment_text(fragment: &Fragment) -> String {
    let mut text = String::new();
    description(&mut text, &fragment.description);
    text.extend(["fragment ", &fragment.name, " on ", &fragment.type_condition]);
    tail(&mut text, &fragment.directives, &fragment.selections);
    text
}

pub fn type_text(node: &Type) -> String {
    match node {
        Type::Named(name) => name.clone(),
        Type::List(item) => format!("[{}]", type_text(item)),
        Type::NonNull(nullable) => type_text(nullable) + "!",
    }
}

fn description(text: &mut String, node: &Option<Value>) {
    around(text, "", node.as_slice(), " ", value);
}

fn variable(text: &mut String, node: &Variable) {
    description(text, &node.description);
    text.extend(["$", &node.name, ": ", &type_text(&node.type_reference)]);
    around(text, " = ", node.default_value.as_slice(), "", value);
    tail(text, &node.directives, &[]);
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
        Value::String(content) | Value::BlockString(content) => text.push_str(&json::text(content)),
        Value::List(items) if items.is_empty() => text.push_str("[]"),
        Value::List(items) => around(text, "[", items, "]", value),
        Value::Object(fields) if fields.is_empty() => text.push_str("{}"),
        Value::Object(fields) => around(text, "{ ", fields, " }", pair),
    }
}
