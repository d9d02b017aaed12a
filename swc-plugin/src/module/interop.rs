//! The helpers that compilers put around `require` when they turn an `import` into CommonJS.

use super::syntax::{callee_name, unwrap};
use swc_core::ecma::ast::{CallExpr, Expr};

/// Of TypeScript, esbuild, Babel, SWC and Rollup, in lower case and letters only.
const HELPERS: [&str; 11] = [
    "importdefault",
    "importstar",
    "toesm",
    "interoprequiredefault",
    "interoprequirewildcard",
    "interopdefault",
    "interopdefaultcompat",
    "interopdefaultlegacy",
    "interopnamespace",
    "interopnamespacecompat",
    "interopnamespacedefault",
];

/// The module that a call such as `__importDefault(module)` wraps. Its exports are the module's own.
pub fn wrapped_module(call: &CallExpr) -> Option<&Expr> {
    let callee = unwrap(call.callee.as_expr()?);
    let mut name = callee_name(callee)?;
    // SWC's helpers are modules with one export, `_`.
    if let Some(member) = callee.as_member().filter(|_| name == "_") {
        name = callee_name(&member.obj)?;
    }
    let letters: String = name.chars().filter(char::is_ascii_alphabetic).map(|it| it.to_ascii_lowercase()).collect();
    let argument = call.args.first().filter(|argument| argument.spread.is_none())?;
    HELPERS.contains(&letters.as_str()).then_some(&argument.expr)
}
