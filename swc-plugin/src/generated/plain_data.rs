//! The value of an expression that is written as JSON could be, in any style of quotes.

use crate::json::{Json, ill_formed_text, text};
use crate::module::syntax::unwrap;
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Wtf8Atom;

/// Four levels of a syntax tree for each of GraphQL's own.
const MAX_DEPTH: usize = 512;

const MAX_SAFE_INTEGER: f64 = 9_007_199_254_740_991.0;

pub enum Data<'a> {
    Null,
    Boolean(bool),
    Integer(u64),
    String(&'a Wtf8Atom),
    List(Vec<Data<'a>>),
    Object(Vec<Entry<'a>>),
}

pub type Entry<'a> = (&'a str, Data<'a>);

/// A property that is written `key: value`.
pub fn key_value(property: &PropOrSpread) -> Option<&KeyValueProp> {
    property.as_prop()?.as_key_value()
}

pub fn plain_key(key: &PropName) -> Option<&str> {
    match key {
        PropName::Ident(name) => Some(&name.sym),
        PropName::Str(literal) => literal.value.as_str(),
        _ => None,
    }
}

/// `value_of` gives the value of each property.
pub fn object_of<'a>(
    object: &'a ObjectLit,
    mut value_of: impl FnMut(&str, &'a Expr) -> Option<Data<'a>>,
) -> Option<Data<'a>> {
    let mut entries = Vec::with_capacity(object.props.len());
    for property in &object.props {
        let KeyValueProp { key, value } = key_value(property)?;
        // In a literal, `__proto__` sets the prototype.
        let key = plain_key(key).filter(|&key| key != "__proto__")?;
        entries.push((key, value_of(key, value)?));
    }
    let mut keys: Vec<_> = entries.iter().map(|&(key, _)| key).collect();
    keys.sort_unstable();
    keys.dedup();
    (keys.len() == entries.len()).then_some(Data::Object(entries))
}

pub fn data_of(expression: &Expr, depth: usize) -> Option<Data<'_>> {
    match unwrap(expression) {
        _ if depth > MAX_DEPTH => None,
        Expr::Object(object) => object_of(object, |_, value| data_of(value, depth + 1)),
        Expr::Array(array) => {
            let mut items = Vec::with_capacity(array.elems.len());
            for element in &array.elems {
                items.push(data_of(&element.as_ref().filter(|it| it.spread.is_none())?.expr, depth + 1)?);
            }
            Some(Data::List(items))
        }
        Expr::Lit(Lit::Null(_)) => Some(Data::Null),
        Expr::Lit(Lit::Bool(truth)) => Some(Data::Boolean(truth.value)),
        Expr::Lit(Lit::Str(literal)) => Some(Data::String(&literal.value)),
        Expr::Lit(Lit::Num(Number { value, .. })) => {
            let is_safe_integer = value.fract() == 0.0 && value.is_sign_positive() && *value <= MAX_SAFE_INTEGER;
            is_safe_integer.then_some(Data::Integer(*value as u64))
        }
        _ => None,
    }
}

impl Data<'_> {
    pub fn to_json(&self) -> Json {
        let mut json = Json::new();
        self.write(&mut json);
        json
    }

    fn write(&self, json: &mut Json) {
        let separator = |index: usize| if index == 0 { "" } else { "," };
        match self {
            Data::Null => json.push_str("null"),
            Data::Boolean(truth) => json.push_str(&truth.to_string()),
            Data::Integer(number) => json.push_str(&number.to_string()),
            Data::String(value) => {
                json.push_str(&value.as_str().map_or_else(|| ill_formed_text(value.to_ill_formed_utf16()), text));
            }
            Data::List(items) => {
                json.push('[');
                for (index, item) in items.iter().enumerate() {
                    json.push_str(separator(index));
                    item.write(json);
                }
                json.push(']');
            }
            Data::Object(entries) => {
                json.push('{');
                for (index, (key, value)) in entries.iter().enumerate() {
                    json.extend([separator(index), &text(key), ":"]);
                    value.write(json);
                }
                json.push('}');
            }
        }
    }
}
