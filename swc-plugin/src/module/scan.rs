//! One walk over a module, which finds its bindings, their uses, and every expression that might be a tag.

use super::bindings::{Bindings, VarScope};
use super::syntax::{self, Address, Node, Path, Template, address, callee_of, sole_argument, unwrap};
use std::mem;
use swc_core::common::{BytePos, Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;
use swc_core::ecma::visit::{Visit, VisitWith};

pub struct Candidate {
    /// Its place among the module's calls and tagged templates, outer before inner. Spans need not be unique.
    pub ordinal: usize,
    pub address: Address,
    pub span: Span,
    /// `None` for a shape that cannot be traced.
    pub callee: Option<Path>,
    pub callee_name: Option<Atom>,
    pub content: Content,
    pub var_scope: VarScope,
    /// The start of the innermost statement, with its `export`, or of the property that holds it.
    pub statement: BytePos,
    pub is_bare_statement: bool,
}

pub enum Content {
    Template(Template),
    /// `None` unless the call has exactly one.
    Argument(Option<Node>),
}

#[derive(Default)]
pub struct ScannedModule {
    pub bindings: Bindings,
    pub candidates: Vec<Candidate>,
}

#[derive(Default)]
struct Scanner {
    found: ScannedModule,
    applications: usize,
    var_scopes: usize,
    var_scope: VarScope,
    statement: BytePos,
    /// The addresses of the last expression that was a statement, and the last declaration that stood in a list.
    bare_expression: Address,
    listed_declaration: Address,
}

pub fn scan_module(program: &Program) -> ScannedModule {
    let mut scanner = Scanner::default();
    program.visit_with(&mut scanner);
    scanner.found
}

impl Scanner {
    fn write(&mut self, name: &Ident) {
        self.found.bindings.entry(name).writes += 1;
    }

    fn assign(&mut self, target: &Expr) {
        if let Expr::Ident(name) = unwrap(target) {
            self.write(name);
        }
    }

    fn in_function(&mut self, node: &impl VisitWith<Self>) {
        self.var_scopes += 1;
        let outer = mem::replace(&mut self.var_scope, self.var_scopes);
        node.visit_children_with(self);
        self.var_scope = outer;
    }

    fn in_statement(&mut self, node: &(impl VisitWith<Self> + Spanned)) {
        let outer = mem::replace(&mut self.statement, node.span_lo());
        node.visit_children_with(self);
        self.statement = outer;
    }

    fn listed(&mut self, statement: &Stmt) {
        if let Stmt::Decl(Decl::Var(declaration)) = statement {
            self.listed_declaration = address(&**declaration);
        }
        self.visit_stmt(statement);
    }

    // Kept out of `visit_expr`, whose frame is on the stack once for each level of the tree.
    #[inline(never)]
    fn application(&mut self, expression: &Expr, callee: &Expr) {
        self.applications += 1;
        let (callee, callee_name) = (syntax::path(callee), syntax::callee_name(callee));
        if callee.is_none() && expression.is_call() && callee_name.as_deref() != Some("gql") {
            return;
        }
        self.found.candidates.push(Candidate {
            ordinal: self.applications,
            address: address(expression),
            span: expression.span(),
            callee,
            callee_name,
            content: match expression {
                Expr::TaggedTpl(tagged) => Content::Template(syntax::template(&tagged.tpl)),
                _ => Content::Argument(expression.as_call().and_then(sole_argument).map(syntax::node)),
            },
            var_scope: self.var_scope,
            statement: self.statement,
            is_bare_statement: self.bare_expression == address(expression),
        });
    }
}

/// Visits each of these kinds of node through the method that is named first.
macro_rules! visit_through {
    ($method:ident: $($visit:ident($node:ty)),*) => {
        $(fn $visit(&mut self, node: &$node) { self.$method(node) })*
    };
}

impl Visit for Scanner {
    visit_through!(in_function: visit_function(Function), visit_arrow_expr(ArrowExpr), visit_constructor(Constructor),
        visit_static_block(StaticBlock), visit_ts_module_block(TsModuleBlock));
    visit_through!(in_statement: visit_stmt(Stmt), visit_module_decl(ModuleDecl), visit_key_value_prop(KeyValueProp),
        visit_class_prop(ClassProp), visit_private_prop(PrivateProp), visit_auto_accessor(AutoAccessor),
        visit_object_pat_prop(ObjectPatProp));

    fn visit_expr(&mut self, node: &Expr) {
        if let Some(callee) = callee_of(node) {
            self.application(node, callee);
        }
        node.visit_children_with(self);
    }

    fn visit_expr_stmt(&mut self, node: &ExprStmt) {
        self.bare_expression = address(unwrap(&node.expr));
        node.visit_children_with(self);
    }

    fn visit_module_item(&mut self, node: &ModuleItem) {
        match node {
            ModuleItem::Stmt(statement) => self.listed(statement),
            _ => node.visit_children_with(self),
        }
    }

    fn visit_stmts(&mut self, statements: &[Stmt]) {
        statements.iter().for_each(|statement| self.listed(statement));
    }

    fn visit_switch_case(&mut self, node: &SwitchCase) {
        node.test.visit_with(self);
        node.cons.iter().for_each(|statement| self.visit_stmt(statement));
    }

    fn visit_var_decl(&mut self, node: &VarDecl) {
        self.found.bindings.add_variables(node, self.var_scope, self.listed_declaration == address(node));
        node.visit_children_with(self);
    }

    fn visit_import_decl(&mut self, node: &ImportDecl) {
        self.found.bindings.add_import(node);
    }

    fn visit_ts_import_equals_decl(&mut self, node: &TsImportEqualsDecl) {
        self.found.bindings.add_import_equals(node);
        node.module_ref.visit_with(self);
    }

    fn visit_named_export(&mut self, node: &NamedExport) {
        for named in node.specifiers.iter().filter_map(ExportSpecifier::as_named).filter(|_| node.src.is_none()) {
            named.orig.visit_with(self);
        }
    }

    fn visit_ident(&mut self, node: &Ident) {
        self.found.bindings.entry(node).references += 1;
    }

    fn visit_binding_ident(&mut self, node: &BindingIdent) {
        self.write(node);
        node.type_ann.visit_with(self);
    }

    fn visit_fn_decl(&mut self, node: &FnDecl) {
        self.write(&node.ident);
        self.visit_function(&node.function);
    }

    fn visit_fn_expr(&mut self, node: &FnExpr) {
        node.ident.iter().for_each(|name| self.write(name));
        self.visit_function(&node.function);
    }

    fn visit_update_expr(&mut self, node: &UpdateExpr) {
        self.assign(&node.arg);
        node.visit_children_with(self);
    }

    fn visit_pat(&mut self, node: &Pat) {
        if let Pat::Expr(target) = node {
            self.assign(target);
        }
        node.visit_children_with(self);
    }

    fn visit_simple_assign_target(&mut self, node: &SimpleAssignTarget) {
        if let SimpleAssignTarget::Paren(ParenExpr { expr, .. })
        | SimpleAssignTarget::TsAs(TsAsExpr { expr, .. })
        | SimpleAssignTarget::TsSatisfies(TsSatisfiesExpr { expr, .. })
        | SimpleAssignTarget::TsNonNull(TsNonNullExpr { expr, .. })
        | SimpleAssignTarget::TsTypeAssertion(TsTypeAssertion { expr, .. }) = node
        {
            self.assign(expr);
        }
        node.visit_children_with(self);
    }

    // A label is no variable.
    fn visit_labeled_stmt(&mut self, node: &LabeledStmt) {
        self.visit_stmt(&node.body);
    }

    fn visit_break_stmt(&mut self, _: &BreakStmt) {}

    fn visit_continue_stmt(&mut self, _: &ContinueStmt) {}
}
