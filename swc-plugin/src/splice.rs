//! Spells a module's plan as SWC nodes.

use crate::document::registered::RegisteredFragment;
use crate::file::Host;
use crate::format::FORMAT_VERSION;
use crate::module::plan::{Call, ModulePlan, Replacement};
use crate::module::syntax::callee_of;
use crate::module::tag_binding::LoadedBy;
use crate::nodes::{array, call, import_runtime, json_literal, number, require_runtime};
use crate::remove::{Remover, is_directive};
use std::mem;
use swc_core::common::source_map::PURE_SP;
use swc_core::common::{DUMMY_SP, Mark, Span, Spanned, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

const RUNTIME_EXPORT: &str = "compiled";

struct Splicer<'a> {
    plan: &'a ModulePlan,
    host: &'a dyn Host,
    remover: Remover<'a>,
    /// Of the names that we declare.
    context: SyntaxContext,
    applications: usize,
}

impl Splicer<'_> {
    fn runtime_name(&self) -> Ident {
        Ident::new(self.plan.prefix.as_str().into(), DUMMY_SP, self.context)
    }

    fn registered_name(&self, fragment: &RegisteredFragment) -> Ident {
        Ident::new(format!("{}_{}", self.plan.prefix, fragment.name).into(), DUMMY_SP, self.context)
    }

    fn runtime(&self, loaded_by: LoadedBy) -> Expr {
        if loaded_by == LoadedBy::Import {
            return self.runtime_name().into();
        }
        let module = require_runtime(self.host);
        MemberExpr { span: DUMMY_SP, obj: module.into(), prop: MemberProp::Ident(RUNTIME_EXPORT.into()) }.into()
    }

    fn runtime_call(&self, planned: &Call, span: Span, gql: Expr, holes: Vec<Expr>) -> Expr {
        let registered = planned.registered.iter();
        let registered: Vec<_> = registered.map(|it| call(PURE_SP, self.registered_name(it).into(), vec![])).collect();
        let optional = [!holes.is_empty(), planned.passes_gql, !registered.is_empty()];
        let mut arguments = vec![
            number(FORMAT_VERSION),
            // It takes the tag's place in source maps, and its comments.
            json_literal(&planned.json, span),
            json_literal(&planned.layout, DUMMY_SP),
            array(holes),
            if planned.passes_gql { gql } else { number(0) },
            array(registered),
        ];
        arguments.truncate(optional.iter().rposition(|&is_needed| is_needed).map_or(3, |last| last + 4));
        call(PURE_SP, self.runtime(planned.loaded_by), arguments)
    }

    // Kept out of `visit_mut_expr`, whose frame is on the stack once for each level of the tree.
    #[inline(never)]
    fn replace(&self, tag: &mut Expr, replacement: &Replacement) {
        let span = tag.span();
        let (gql, expressions) = match tag {
            Expr::TaggedTpl(TaggedTpl { tag, tpl, .. }) => (mem::take(&mut **tag), mem::take(&mut tpl.exprs)),
            _ => (Expr::default(), Vec::new()),
        };
        let kept =
            expressions.into_iter().enumerate().filter(|(index, _)| replacement.holes.binary_search(index).is_ok());
        let holes: Vec<Expr> = kept.map(|(_, hole)| *hole).collect();
        *tag = match &replacement.call {
            Some(planned) => self.runtime_call(planned, span, gql, holes),
            None => {
                let operand = if holes.is_empty() { number(0) } else { array(holes) };
                UnaryExpr { span, op: UnaryOp::Void, arg: operand.into() }.into()
            }
        };
    }

    fn import_runtime(&self, body: &mut Vec<ModuleItem>) {
        let index = body.iter().take_while(|item| item.as_stmt().is_some_and(is_directive)).count();
        // This keeps the file's opening comments above it.
        let span = body.get(index).map_or(DUMMY_SP, |first| first.span().shrink_to_lo());
        body.insert(index, import_runtime(vec![(RUNTIME_EXPORT, self.runtime_name())], span));
    }

    fn registered_function(&self, fragment: &RegisteredFragment) -> Stmt {
        let returned = ReturnStmt { span: DUMMY_SP, arg: Some(json_literal(&fragment.json, DUMMY_SP).into()) };
        let body = FunctionBody { span: DUMMY_SP, stmts: vec![returned.into()] };
        let function = Box::new(Function { body: Some(body), ..Function::default() });
        FnDecl { ident: self.registered_name(fragment), declare: false, function }.into()
    }
}

impl VisitMut for Splicer<'_> {
    fn visit_mut_expr(&mut self, node: &mut Expr) {
        let ordinal = callee_of(node).map(|_| {
            self.applications += 1;
            self.applications
        });
        node.visit_mut_children_with(self);
        if let Some(replacement) = ordinal.and_then(|ordinal| self.plan.replacements.get(&ordinal)) {
            self.replace(node, replacement);
        }
    }

    fn visit_mut_stmts(&mut self, statements: &mut Vec<Stmt>) {
        statements.visit_mut_children_with(self);
        self.remover.prune_statements(statements);
    }

    fn visit_mut_module_items(&mut self, items: &mut Vec<ModuleItem>) {
        items.visit_mut_children_with(self);
        self.remover.prune_module_items(items);
    }
}

pub fn splice(program: &mut Program, plan: &ModulePlan, host: &dyn Host) {
    let remover = Remover { unused: &plan.unused, comments: host.comments() };
    let context = SyntaxContext::empty().apply_mark(Mark::new());
    let mut splicer = Splicer { plan, host, remover, context, applications: 0 };
    program.visit_mut_with(&mut splicer);

    let functions = plan.registered.iter().map(|fragment| splicer.registered_function(fragment));
    if let Program::Module(module) = program {
        if plan.imports_runtime {
            splicer.import_runtime(&mut module.body);
        }
        module.body.extend(functions.map(ModuleItem::Stmt));
    } else if let Program::Script(script) = program {
        script.body.extend(functions);
    }
}
