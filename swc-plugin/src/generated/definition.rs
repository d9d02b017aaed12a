//! What is emitted for a definition that a generator wrote.
//!
//! Tuples must give back the very same keys and values in the same order. The TypeScript compiler expands them to see.
//! This reader instead takes only what runtime/expand.ts and `asGenerated` make: those keys, in that order, and no
//! empty list of arguments, directives or variables.

use super::plain_data::{Data, Entry};
use crate::document::encode::{encode_fragment, encode_operation};
use crate::graphql::ast::*;
use crate::json::Json;

/// Gives `None` for data that tuples would not give back.
type Read<T> = fn(&Data) -> Option<T>;

/// The entries of a node that have not been read yet.
struct Entries<'a>(&'a [Entry<'a>]);

impl<'a> Entries<'a> {
    fn take(&mut self, key: &str) -> Option<&'a Data<'a>> {
        let ((_, value), rest) = self.0.split_first().filter(|((next, _), _)| *next == key)?;
        self.0 = rest;
        Some(value)
    }

    fn required<T>(&mut self, key: &str, read: Read<T>) -> Option<T> {
        read(self.take(key)?)
    }

    fn optional<T>(&mut self, key: &str, read: Read<T>) -> Option<Option<T>> {
        self.take(key).map_or(Some(None), |data| read(data).map(Some))
    }

    fn list<T>(&mut self, key: &str, read: Read<T>) -> Option<Vec<T>> {
        let Data::List(items) = self.take(key)? else { return None };
        items.iter().map(read).collect()
    }

    /// A list that is left out where it is empty.
    fn optional_list<T>(&mut self, key: &str, read: Read<T>) -> Option<Vec<T>> {
        if self.0.first().is_none_or(|(next, _)| *next != key) {
            return Some(Vec::new());
        }
        self.list(key, read).filter(|items| !items.is_empty())
    }
}

/// `read` gets the node's kind, and has to take all of its other entries.
fn node<T>(data: &Data, read: impl FnOnce(&str, &mut Entries) -> Option<T>) -> Option<T> {
    let Data::Object(entries) = data else { return None };
    let mut entries = Entries(entries);
    let kind = entries.required("kind", string)?;
    read(&kind, &mut entries).filter(|_| entries.0.is_empty())
}

fn node_of_kind<T>(data: &Data, expected: &str, read: impl FnOnce(&mut Entries) -> Option<T>) -> Option<T> {
    node(data, |kind, entries| if kind == expected { read(entries) } else { None })
}

fn string(data: &Data) -> Option<String> {
    if let Data::String(text) = data { text.as_str().map(String::from) } else { None }
}

fn boolean(data: &Data) -> Option<bool> {
    if let Data::Boolean(truth) = data { Some(*truth) } else { None }
}

fn name(data: &Data) -> Option<String> {
    node_of_kind(data, "Name", |it| it.required("value", string))
}

/// A type is emitted as text, whose last character tells its kind.
fn named_type(data: &Data) -> Option<String> {
    node_of_kind(data, "NamedType", |it| it.required("name", name)).filter(|name| !name.ends_with(['!', ']']))
}

fn type_reference(data: &Data) -> Option<Type> {
    node(data, |kind, it| match kind {
        "ListType" => Some(Type::List(it.required("type", type_reference)?.into())),
        "NonNullType" => Some(Type::NonNull(it.required("type", type_reference)?.into())),
        _ => None,
    })
    .or_else(|| named_type(data).map(Type::Named))
}

fn pair(data: &Data, kind: &str) -> Option<Pair> {
    node_of_kind(data, kind, |it| Some((it.required("name", name)?, it.required("value", value)?)))
}

fn argument(data: &Data) -> Option<Pair> {
    pair(data, "Argument")
}

fn value(data: &Data) -> Option<Value> {
    node(data, |kind, it| match kind {
        "Variable" => it.required("name", name).map(Value::Variable),
        "IntValue" => it.required("value", string).map(Value::Int),
        "FloatValue" => it.required("value", string).map(Value::Float),
        "EnumValue" => it.required("value", string).map(Value::Enum),
        "BooleanValue" => it.required("value", boolean).map(Value::Boolean),
        "NullValue" => Some(Value::Null),
        "ListValue" => it.list("values", value).map(Value::List),
        "ObjectValue" => it.list("fields", |field| pair(field, "ObjectField")).map(Value::Object),
        "StringValue" => {
            let content = it.required("value", string)?;
            Some(if it.required("block", boolean)? { Value::BlockString(content) } else { Value::String(content) })
        }
        _ => None,
    })
}

fn directive(data: &Data) -> Option<Directive> {
    node_of_kind(data, "Directive", |it| {
        Some(Directive { name: it.required("name", name)?, arguments: it.optional_list("arguments", argument)? })
    })
}

/// Our syntax tree cannot tell an empty selection set from none.
fn selection_set(data: &Data) -> Option<Vec<Selection>> {
    node_of_kind(data, "SelectionSet", |it| it.list("selections", selection)).filter(|items| !items.is_empty())
}

fn selection(data: &Data) -> Option<Selection> {
    node(data, |kind, it| {
        let kind = match kind {
            "Field" => SelectionKind::Field {
                alias: it.optional("alias", name)?,
                name: it.required("name", name)?,
                arguments: it.optional_list("arguments", argument)?,
            },
            "FragmentSpread" => SelectionKind::Spread { name: it.required("name", name)? },
            "InlineFragment" => SelectionKind::Inline { type_condition: it.optional("typeCondition", named_type)? },
            _ => return None,
        };
        let directives = it.optional_list("directives", directive)?;
        let selections = match kind {
            SelectionKind::Field { .. } => it.optional("selectionSet", selection_set)?.unwrap_or_default(),
            SelectionKind::Spread { .. } => Vec::new(),
            SelectionKind::Inline { .. } => it.required("selectionSet", selection_set)?,
        };
        Some(Selection { kind, directives, selections })
    })
}

fn variable(data: &Data) -> Option<Variable> {
    node_of_kind(data, "VariableDefinition", |it| {
        Some(Variable {
            description: it.optional("description", value)?,
            name: node_of_kind(it.take("variable")?, "Variable", |variable| variable.required("name", name))?,
            type_reference: it.required("type", type_reference)?,
            default_value: it.optional("defaultValue", value)?,
            directives: it.optional_list("directives", directive)?,
        })
    })
}

fn operation(it: &mut Entries) -> Option<Operation> {
    Some(Operation {
        operation_type: match it.required("operation", string)?.as_str() {
            "query" => OperationType::Query,
            "mutation" => OperationType::Mutation,
            "subscription" => OperationType::Subscription,
            _ => return None,
        },
        description: it.optional("description", value)?,
        name: it.optional("name", name)?,
        variables: it.optional_list("variableDefinitions", variable)?,
        directives: it.optional_list("directives", directive)?,
        selections: it.required("selectionSet", selection_set)?,
    })
}

fn fragment(it: &mut Entries) -> Option<Fragment> {
    Some(Fragment {
        description: it.optional("description", value)?,
        name: it.required("name", name)?,
        type_condition: it.required("typeCondition", named_type)?,
        directives: it.optional_list("directives", directive)?,
        selections: it.required("selectionSet", selection_set)?,
    })
}

/// Our tuples if they give back the definition, and otherwise `json`, its own text.
pub fn emitted_definition(definition: &Data, json: &str) -> Json {
    let tuples = node(definition, |kind, it| match kind {
        "OperationDefinition" => Some(encode_operation(&operation(it)?, &[])),
        "FragmentDefinition" => Some(encode_fragment(&fragment(it)?, &[])),
        _ => None,
    });
    tuples.unwrap_or_else(|| json.into())
}
