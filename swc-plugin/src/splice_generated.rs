//! Spells the plan for generated code as SWC nodes.

use crate::file::Host;
use crate::format::GENERATED_FORMAT;
use crate::generated::plan::{GeneratedPlan, Item, Literal};
use crate::module::syntax::{address, unwrap};
use crate::nodes::{array, call, import_runtime, json_literal, number, require_runtime};
use crate::remove::is_directive;
use std::collections::HashMap;
use std::mem;
use swc_core::common::source_map::PURE_SP;
use swc_core::common::{DUMMY_SP, Mark, Span, Spanned, SyntaxContext};
use swc_core::ecma::ast::*;
use swc_core::ecma::visit::{VisitMut, VisitMutWith};

const DOCUMENT_EXPORT: &str = "generatedDocument";
const KEY_EXPORT: &str = "generatedKey";

fn key_string(key: &str, span: Span) -> Str {
    Str { span, value: key.into(), raw: None }
}

fn key_template(key: &str, span: Span) -> Tpl {
    Tpl {
        span,
        exprs: vec![],
        quasis: vec![TplElement { span, tail: true, cooked: Some(key.into()), raw: key.into() }],
    }
}

fn replace_text(application: &mut Expr, key: &str) {
    if let Expr::TaggedTpl(TaggedTpl { tpl, .. }) = application {
        **tpl = key_template(key, tpl.span);
    } else if let Some(ExprOrSpread { expr, .. }) = application.as_mut_call().and_then(|it| it.args.first_mut()) {
        // A string, as the preset's own optimiser would parse a template.
        **expr = key_string(key, unwrap(expr).span()).into();
    }
}

fn constant(name: Pat, value: Expr, span: Span) -> Stmt {
    let declarator = VarDeclarator { span: DUMMY_SP, name, init: Some(value.into()), definite: false };
    VarDecl { span, kind: VarDeclKind::Const, decls: vec![declarator], ..VarDecl::default() }.into()
}

fn is_import_or_export(item: &ModuleItem) -> bool {
    // TypeScript's `import a = require("a")` and `export = a` are CommonJS.
    item.as_module_decl().is_some_and(|it| !it.is_ts_import_equals() && !it.is_ts_export_assignment())
}

struct Splicer<'a> {
    plan: &'a GeneratedPlan,
    /// The number in the name of each definition that is a constant.
    constants: HashMap<&'a str, usize>,
    /// Of the names that we declare.
    context: SyntaxContext,
}

impl Splicer<'_> {
    fn name(&self, suffix: &str) -> Ident {
        Ident::new(format!("{}{suffix}", self.plan.prefix).into(), DUMMY_SP, self.context)
    }

    fn constant_name(&self, index: usize) -> Ident {
        self.name(&format!("_{index}"))
    }

    fn item(&self, item: &Item) -> Expr {
        match item {
            Item::Document(document) => (**document).clone(),
            Item::Definition(json) => match self.constants.get(&**json) {
                Some(&index) => self.constant_name(index).into(),
                None => json_literal(json, DUMMY_SP),
            },
        }
    }

    fn document_call(&self, Literal { items, outline, .. }: &Literal, span: Span) -> Expr {
        let mut list = array(items.iter().map(|item| self.item(item)).collect());
        if let Expr::Array(list) = &mut list {
            // It takes the literal's place in source maps, and its comments.
            list.span = span;
        }
        let mut arguments = vec![number(GENERATED_FORMAT), list];
        arguments.extend(outline.as_ref().map(|outline| json_literal(outline, DUMMY_SP)));
        call(PURE_SP, self.name("").into(), arguments)
    }

    /// Returns whether the plan names this node. Kept out of `visit_mut_expr`, whose frame is on the stack once for
    /// each level of the tree.
    #[inline(never)]
    fn replace(&self, node: &mut Expr) -> bool {
        let at = address(&*node);
        if let Some(literal) = self.plan.documents.get(&at) {
            *node = self.document_call(literal, node.span());
        } else if let Some(key) = self.plan.calls.get(&at) {
            replace_text(node, key);
        } else if self.plan.lookup_argument == Some(at) {
            *node = call(DUMMY_SP, self.name("Key").into(), vec![mem::take(node)]);
        } else {
            return false;
        }
        true
    }

    /// The exports of the runtime that the module needs, each with its local name.
    fn imports(&self) -> Vec<(&'static str, Ident)> {
        let document = (!self.plan.documents.is_empty()).then(|| (DOCUMENT_EXPORT, self.name("")));
        document.into_iter().chain(self.plan.lookup_argument.map(|_| (KEY_EXPORT, self.name("Key")))).collect()
    }

    fn require(&self, span: Span, host: &dyn Host) -> Stmt {
        let property = |(name, local): (&str, Ident)| {
            ObjectPatProp::KeyValue(KeyValuePatProp {
                key: PropName::Ident(name.into()),
                value: Box::new(local.into()),
            })
        };
        let props = self.imports().into_iter().map(property).collect();
        constant(
            ObjectPat { span: DUMMY_SP, props, optional: false, type_ann: None }.into(),
            require_runtime(host),
            span,
        )
    }

    /// Puts the constants after the directives, behind the statement that `load` makes. That gets the start of the
    /// statement that was first, which keeps the file's opening comments above it.
    fn prepend<T: From<Stmt> + Spanned>(&self, body: &mut Vec<T>, directives: usize, load: impl FnOnce(Span) -> T) {
        let first = load(body.get(directives).map_or(DUMMY_SP, |first| first.span().shrink_to_lo()));
        let constants = self.plan.constants.iter().enumerate().map(|(index, json)| {
            T::from(constant(self.constant_name(index).into(), json_literal(json, DUMMY_SP), DUMMY_SP))
        });
        body.splice(directives..directives, [first].into_iter().chain(constants));
    }
}

impl VisitMut for Splicer<'_> {
    fn visit_mut_expr(&mut self, node: &mut Expr) {
        // A new node must not be visited, as it may have the address of one that is gone.
        if !self.replace(node) {
            node.visit_mut_children_with(self);
        }
    }

    fn visit_mut_prop_name(&mut self, node: &mut PropName) {
        match self.plan.map_keys.get(&address(&*node)) {
            Some(key) => *node = PropName::Str(key_string(key, node.span())),
            None => node.visit_mut_children_with(self),
        }
    }
}

pub fn splice_generated(program: &mut Program, plan: &GeneratedPlan, host: &dyn Host) {
    let constants = plan.constants.iter().enumerate().map(|(index, json)| (&**json, index)).collect();
    let mut splicer = Splicer { plan, constants, context: SyntaxContext::empty().apply_mark(Mark::new()) };
    program.visit_mut_with(&mut splicer);

    let imports = splicer.imports();
    if imports.is_empty() {
        return;
    }
    if let Program::Module(Module { body, .. }) = program {
        let directives = body.iter().take_while(|item| item.as_stmt().is_some_and(is_directive)).count();
        let is_module = body.iter().any(is_import_or_export);
        splicer.prepend(body, directives, |span| {
            if is_module { import_runtime(imports, span) } else { splicer.require(span, host).into() }
        });
    } else if let Program::Script(Script { body, .. }) = program {
        let directives = body.iter().take_while(|statement| is_directive(statement)).count();
        splicer.prepend(body, directives, |span| splicer.require(span, host));
    }
}
