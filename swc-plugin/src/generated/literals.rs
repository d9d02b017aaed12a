//! The documents that a generator has written as syntax trees: `{ kind: "Document", definitions: [...] }`.

use super::definition::emitted_definition;
use super::plain_data::{Data, data_of, key_value, object_of, plain_key};
use crate::json::Json;
use crate::module::syntax::{Address, address, dotted_name, static_key, unwrap};
use std::collections::HashMap;
use std::rc::Rc;
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{Visit, VisitWith};

pub struct Literal {
    pub node: Address,
    pub items: Vec<Item>,
    /// The literal as JSON text with 0 for its definitions, if it holds anything else or is in another order.
    pub outline: Option<Json>,
}

pub enum Item {
    /// As it is emitted.
    Definition(Rc<str>),
    /// The `Other` of `...Other.definitions`.
    Document(Box<Expr>),
}

const USUAL_OUTLINE: &str = r#"{"kind":"Document","definitions":0}"#;

fn is_document(object: &ObjectLit) -> bool {
    object.props.iter().filter_map(key_value).any(|KeyValueProp { key, value }| {
        plain_key(key) == Some("kind")
            && matches!(unwrap(value), Expr::Lit(Lit::Str(kind)) if kind.value.as_str() == Some("Document"))
    })
}

fn spread_document(list: &Expr) -> Option<Item> {
    let MemberExpr { obj, prop, .. } = unwrap(list).as_member()?;
    (static_key(prop)? == "definitions" && dotted_name(obj).is_some()).then(|| Item::Document(obj.clone()))
}

#[derive(Default)]
struct Finder {
    found: Vec<Literal>,
    /// A fragment stands in every document that reaches it, and is encoded once.
    emitted_by_json: HashMap<Json, Rc<str>>,
}

impl Finder {
    fn item_of(&mut self, ExprOrSpread { spread, expr }: &ExprOrSpread) -> Option<Item> {
        if spread.is_some() {
            return spread_document(expr);
        }
        let definition = data_of(expr, 0).filter(|data| matches!(data, Data::Object(_)))?;
        let entry = self.emitted_by_json.entry(definition.to_json());
        Some(Item::Definition(entry.or_insert_with_key(|json| emitted_definition(&definition, json).into()).clone()))
    }

    // Kept out of `visit_expr`, whose frame is on the stack once for each level of the tree.
    #[inline(never)]
    fn add(&mut self, node: Address, object: &ObjectLit) -> Option<()> {
        let mut items = None;
        let rest = object_of(object, |key, value| {
            if key != "definitions" {
                return data_of(value, 0);
            }
            items = unwrap(value).as_array()?.elems.iter().map(|element| self.item_of(element.as_ref()?)).collect();
            Some(Data::Integer(0))
        })?;
        let outline = Some(rest.to_json()).filter(|outline| outline != USUAL_OUTLINE);
        self.found.push(Literal { node, items: items?, outline });
        Some(())
    }
}

impl Visit for Finder {
    fn visit_expr(&mut self, node: &Expr) {
        match node {
            Expr::Object(object) if is_document(object) => _ = self.add(address(node), object),
            _ => node.visit_children_with(self),
        }
    }
}

/// Those that are plain data, in source order.
pub fn find_literals(program: &Program) -> Vec<Literal> {
    let mut finder = Finder::default();
    program.visit_with(&mut finder);
    finder.found
}
