//! Syntax trees to the emitted form.

use super::definition_text::type_text;
use super::mask::{fragment_mask, operation_mask};
use super::spelling::{authored_text, fragment_spelling, operation_spelling};
use crate::format::*;
use crate::graphql::ast::*;
use crate::json::{Json, list, text};

fn absent() -> Json {
    ABSENT.into()
}

/// Drops the empty slots at the end. The first slot is never one, though it may be the number 0.
pub fn trimmed<const SLOTS: usize>(slots: [Json; SLOTS]) -> Json {
    let last = slots.iter().rposition(|slot| slot != ABSENT).unwrap_or(0);
    list(slots.into_iter().take(last + 1))
}

fn unless_empty<T>(items: &[T], encode: fn(&T) -> Json) -> Json {
    if items.is_empty() { absent() } else { list(items.iter().map(encode)) }
}

fn optional_name(name: &Option<String>) -> Json {
    name.as_deref().map_or_else(absent, text)
}

fn optional_value(node: &Option<Value>) -> Json {
    node.as_ref().map_or_else(absent, value)
}

/// Two items of a list.
fn pair((name, node): &Pair) -> Json {
    text(name) + "," + &value(node)
}

fn value(node: &Value) -> Json {
    let (kind, content) = match node {
        Value::Variable(name) => return text(name),
        Value::Boolean(truth) => return truth.to_string(),
        Value::Null => return "null".into(),
        Value::Int(digits) => (INT, text(digits)),
        Value::Float(digits) => (FLOAT, text(digits)),
        Value::Enum(name) => (ENUM, text(name)),
        Value::String(content) => (STRING, text(content)),
        Value::BlockString(content) => (BLOCK_STRING, text(content)),
        Value::List(items) => (LIST, list(items.iter().map(value))),
        Value::Object(fields) => (OBJECT, list(fields.iter().map(pair))),
    };
    list([kind.into(), content])
}

fn directive(node: &Directive) -> Json {
    trimmed([text(&node.name), unless_empty(&node.arguments, pair)])
}

fn selection(node: &Selection) -> Json {
    let selections = || unless_empty(&node.selections, selection);
    let directives = || unless_empty(&node.directives, directive);
    match &node.kind {
        SelectionKind::Spread { name } => trimmed([SPREAD.into(), text(name), directives()]),
        SelectionKind::Inline { type_condition } => {
            trimmed([INLINE_FRAGMENT.into(), selections(), optional_name(type_condition), directives()])
        }
        SelectionKind::Field { alias: None, name, arguments }
            if arguments.is_empty() && node.selections.is_empty() && node.directives.is_empty() =>
        {
            text(name)
        }
        SelectionKind::Field { alias, name, arguments } => {
            trimmed([text(name), selections(), unless_empty(arguments, pair), directives(), optional_name(alias)])
        }
    }
}

fn variable(node: &Variable) -> Json {
    trimmed([
        text(&node.name),
        text(&type_text(&node.type_reference)),
        optional_value(&node.default_value),
        unless_empty(&node.directives, directive),
        optional_value(&node.description),
    ])
}

pub fn encode_operation(node: &Operation, spelling: &[Json]) -> Json {
    let kind = match node.operation_type {
        OperationType::Query => QUERY,
        OperationType::Mutation => MUTATION,
        OperationType::Subscription => SUBSCRIPTION,
    };
    trimmed([
        kind.into(),
        optional_name(&node.name),
        unless_empty(&node.selections, selection),
        unless_empty(&node.variables, variable),
        unless_empty(&node.directives, directive),
        operation_mask(node).unwrap_or_else(absent),
        optional_value(&node.description),
        unless_empty(spelling, Json::clone),
    ])
}

/// A registered fragment needs no `spelling`, as its text is never asked for.
pub fn encode_fragment(node: &Fragment, spelling: &[Json]) -> Json {
    trimmed([
        FRAGMENT.into(),
        text(&node.name),
        unless_empty(&node.selections, selection),
        text(&node.type_condition),
        unless_empty(&node.directives, directive),
        fragment_mask(node).unwrap_or_else(absent),
        optional_value(&node.description),
        unless_empty(spelling, Json::clone),
    ])
}

/// `source` is the text that the definition was parsed from.
pub fn encode_definition(definition: &Definition, source: &[u16]) -> Json {
    let authored = source.get(definition.range.clone()).unwrap_or_default();
    match &definition.kind {
        DefinitionKind::Operation(operation) => encode_operation(operation, &operation_spelling(operation, authored)),
        DefinitionKind::Fragment(fragment) => encode_fragment(fragment, &fragment_spelling(fragment, authored)),
        DefinitionKind::TypeSystem(node) => {
            list([TYPE_SYSTEM.into(), text(&String::from_utf16_lossy(&authored_text(authored))), node.clone()])
        }
    }
}
