//! graphql-js's nodes as JSON, with its order of keys and `null` for `undefined`.

use super::ast::{Directive, Pair, Type, Value};
use crate::json::{Json, list, text};

pub type Entry = (&'static str, Json);

pub fn node(kind: &str, entries: &[Entry]) -> Json {
    let mut json = format!("{{\"kind\":\"{kind}\"");
    for (key, value) in entries {
        json.extend([",\"", key, "\":", value]);
    }
    json + "}"
}

fn leaf(kind: &str, value: &str) -> Json {
    node(kind, &[("value", text(value))])
}

pub fn name(value: &str) -> Json {
    leaf("Name", value)
}

pub fn named_type(value: &str) -> Json {
    node("NamedType", &[("name", name(value))])
}

pub fn type_reference(reference: &Type) -> Json {
    match reference {
        Type::Named(name) => named_type(name),
        Type::List(item) => node("ListType", &[("type", type_reference(item))]),
        Type::NonNull(nullable) => node("NonNullType", &[("type", type_reference(nullable))]),
    }
}

fn pairs(kind: &str, pairs: &[Pair]) -> Json {
    list(pairs.iter().map(|(key, item)| node(kind, &[("name", name(key)), ("value", value(item))])))
}

fn value(item: &Value) -> Json {
    let string = |content, block: bool| node("StringValue", &[("value", text(content)), ("block", block.to_string())]);
    match item {
        Value::Variable(variable) => node("Variable", &[("name", name(variable))]),
        Value::Int(digits) => leaf("IntValue", digits),
        Value::Float(digits) => leaf("FloatValue", digits),
        Value::Enum(member) => leaf("EnumValue", member),
        Value::String(content) => string(content, false),
        Value::BlockString(content) => string(content, true),
        Value::Boolean(truth) => node("BooleanValue", &[("value", truth.to_string())]),
        Value::Null => node("NullValue", &[]),
        Value::List(items) => node("ListValue", &[("values", list(items.iter().map(value)))]),
        Value::Object(fields) => node("ObjectValue", &[("fields", pairs("ObjectField", fields))]),
    }
}

pub fn optional_value(item: Option<Value>) -> Json {
    item.as_ref().map_or_else(|| "null".into(), value)
}

pub fn directive(Directive { name: called, arguments }: &Directive) -> Json {
    node("Directive", &[("name", name(called)), ("arguments", pairs("Argument", arguments))])
}
