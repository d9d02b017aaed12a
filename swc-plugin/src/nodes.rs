//! Ways to make SWC's nodes.

use crate::file::Host;
use crate::string_literal::string_literal;
use swc_core::common::{DUMMY_SP, Span, SyntaxContext};
use swc_core::ecma::ast::*;

const RUNTIME_MODULE: &str = "gql-aot/runtime";

pub fn json_literal(json: &str, span: Span) -> Expr {
    Str { span, value: json.into(), raw: Some(string_literal(json).into()) }.into()
}

pub fn number(value: u8) -> Expr {
    Number { span: DUMMY_SP, value: value.into(), raw: None }.into()
}

pub fn array(items: Vec<Expr>) -> Expr {
    ArrayLit { span: DUMMY_SP, elems: items.into_iter().map(|item| Some(item.into())).collect() }.into()
}

/// `PURE_SP` as the span is the only pure mark that Turbopack sees: it drops the comments that a plugin adds.
pub fn call(span: Span, callee: Expr, arguments: Vec<Expr>) -> Expr {
    let args = arguments.into_iter().map(ExprOrSpread::from).collect();
    CallExpr { span, callee: Callee::Expr(callee.into()), args, ..CallExpr::default() }.into()
}

pub fn require_runtime(host: &dyn Host) -> Expr {
    let require = Ident::new("require".into(), DUMMY_SP, SyntaxContext::empty().apply_mark(host.unresolved_mark()));
    call(DUMMY_SP, require.into(), vec![Str::from(RUNTIME_MODULE).into()])
}

/// `names` are the runtime's exports, each with its local name.
pub fn import_runtime(names: Vec<(&str, Ident)>, span: Span) -> ModuleItem {
    let specifier = |(name, local): (&str, Ident)| {
        let imported = Some(ModuleExportName::Ident(Ident::new_no_ctxt(name.into(), DUMMY_SP)));
        ImportSpecifier::Named(ImportNamedSpecifier { span: DUMMY_SP, local, imported, is_type_only: false })
    };
    let import = ImportDecl {
        span,
        specifiers: names.into_iter().map(specifier).collect(),
        src: Box::new(RUNTIME_MODULE.into()),
        type_only: false,
        with: None,
        phase: ImportPhase::Evaluation,
    };
    ModuleDecl::Import(import).into()
}
