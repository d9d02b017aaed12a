//! The client preset's `graphql()`, under any name, only looks its argument up:
//!
//! ```js
//! const documents = { "query Tasks { ... }": types.TasksDocument };
//! export function graphql(source) { return documents[source] ?? {}; }
//! ```
//!
//! This must find every lookup that compiler/generated/lookup.ts finds, as that decides which calls lose their texts.

use super::plain_data::key_value;
use crate::module::syntax::{Address, address, unwrap};
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Wtf8Atom;
use swc_core::ecma::visit::{Visit, VisitWith};

pub const MAP_NAME: &str = "documents";

pub struct Lookup<'a> {
    /// The `source` in `documents[source]`.
    pub argument: Address,
    /// Each key of the map, and its text.
    pub keys: Vec<(&'a PropName, Wtf8Atom)>,
}

fn is_named(expression: &Expr, name: &str) -> bool {
    unwrap(expression).as_ident().is_some_and(|it| it.sym == name)
}

fn key_of(property: &PropOrSpread) -> Option<(&PropName, Wtf8Atom)> {
    match &key_value(property)?.key {
        key @ PropName::Ident(name) => Some((key, name.sym.as_str().into())),
        key @ PropName::Str(literal) => Some((key, literal.value.clone())),
        _ => None,
    }
}

/// An app without documents gets an empty array.
fn keys_of(map: &Expr) -> Option<Vec<(&PropName, Wtf8Atom)>> {
    match map {
        Expr::Array(array) => array.elems.is_empty().then(Vec::new),
        _ => map.as_object()?.props.iter().map(key_of).collect(),
    }
}

/// Where a name stands in code that runs.
struct Uses<'a> {
    name: &'a str,
    count: usize,
    /// The last of them that is looked up in the map.
    as_key: Option<Address>,
}

impl Visit for Uses<'_> {
    fn visit_ident(&mut self, node: &Ident) {
        self.count += usize::from(node.sym == self.name);
    }

    fn visit_ident_name(&mut self, node: &IdentName) {
        self.count += usize::from(node.sym == self.name);
    }

    fn visit_member_expr(&mut self, node: &MemberExpr) {
        if let MemberProp::Computed(ComputedPropName { expr, .. }) = &node.prop
            && is_named(&node.obj, MAP_NAME)
            && is_named(expr, self.name)
        {
            self.as_key = Some(address(&**expr));
        }
        node.visit_children_with(self);
    }

    fn visit_fn_decl(&mut self, node: &FnDecl) {
        if node.function.body.is_some() {
            node.visit_children_with(self);
        }
    }

    fn visit_ts_type(&mut self, _: &TsType) {}

    fn visit_ts_type_alias_decl(&mut self, _: &TsTypeAliasDecl) {}
}

fn uses_of<'a>(name: &'a str, root: &impl VisitWith<Uses<'a>>) -> Uses<'a> {
    let mut uses = Uses { name, count: 0, as_key: None };
    root.visit_with(&mut uses);
    uses
}

fn argument_in(function: &Function) -> Option<Address> {
    let [parameter] = function.params.as_slice() else { return None };
    let uses = uses_of(&parameter.pat.as_ident()?.sym, function.body.as_ref()?);
    uses.as_key.filter(|_| uses.count == 1)
}

/// The declarations at the top level that are not exported where they stand.
fn declarations(program: &Program) -> impl Iterator<Item = &Decl> {
    let in_module = program.as_module().into_iter().flat_map(|it| &it.body).filter_map(ModuleItem::as_stmt);
    in_module.chain(program.as_script().into_iter().flat_map(|it| &it.body)).filter_map(Stmt::as_decl)
}

fn exported_function(item: &ModuleItem) -> Option<&Function> {
    match item.as_module_decl()? {
        ModuleDecl::ExportDecl(export) => Some(&export.decl.as_fn_decl()?.function),
        ModuleDecl::ExportDefaultDecl(export) => Some(&export.decl.as_fn_expr()?.function),
        _ => None,
    }
}

/// Nothing unless that one function is all that reads the map, and does nothing else with its argument.
pub fn find_lookup(program: &Program) -> Option<Lookup<'_>> {
    let mut declarators = declarations(program).filter_map(Decl::as_var).flat_map(|it| &it.decls);
    let map = declarators.find(|it| it.name.as_ident().is_some_and(|name| name.sym == MAP_NAME))?;
    let keys = keys_of(unwrap(map.init.as_ref()?)).filter(|_| uses_of(MAP_NAME, program).count == 2)?;
    let exported = program.as_module().into_iter().flat_map(|it| &it.body).filter_map(exported_function);
    let mut functions = declarations(program).filter_map(Decl::as_fn_decl).map(|it| &*it.function).chain(exported);
    Some(Lookup { argument: functions.find_map(argument_in)?, keys })
}
