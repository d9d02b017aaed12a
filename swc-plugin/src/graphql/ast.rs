use crate::json::Json;
use std::ops::Range;

pub struct Definition {
    pub range: Range<usize>,
    pub kind: DefinitionKind,
}

pub enum DefinitionKind {
    Operation(Operation),
    Fragment(Fragment),
    /// graphql-js's node for it. Nothing looks inside.
    TypeSystem(Json),
}

#[derive(Clone, Copy, Default)]
pub enum OperationType {
    #[default]
    Query,
    Mutation,
    Subscription,
}

#[derive(Default)]
pub struct Operation {
    pub description: Option<Value>,
    pub operation_type: OperationType,
    pub name: Option<String>,
    pub variables: Vec<Variable>,
    pub directives: Vec<Directive>,
    pub selections: Vec<Selection>,
}

pub struct Fragment {
    pub description: Option<Value>,
    pub name: String,
    pub type_condition: String,
    pub directives: Vec<Directive>,
    pub selections: Vec<Selection>,
}

pub struct Variable {
    pub description: Option<Value>,
    pub name: String,
    pub type_reference: Type,
    pub default_value: Option<Value>,
    pub directives: Vec<Directive>,
}

pub struct Selection {
    pub kind: SelectionKind,
    pub directives: Vec<Directive>,
    /// Empty where there is no selection set.
    pub selections: Vec<Selection>,
}

pub enum SelectionKind {
    Field { alias: Option<String>, name: String, arguments: Vec<Pair> },
    Spread { name: String },
    Inline { type_condition: Option<String> },
}

pub struct Directive {
    pub name: String,
    pub arguments: Vec<Pair>,
}

/// An argument or an object's field.
pub type Pair = (String, Value);

pub enum Value {
    Variable(String),
    Int(String),
    Float(String),
    Enum(String),
    String(String),
    BlockString(String),
    Boolean(bool),
    Null,
    List(Vec<Value>),
    Object(Vec<Pair>),
}

pub enum Type {
    Named(String),
    List(Box<Type>),
    NonNull(Box<Type>),
}
