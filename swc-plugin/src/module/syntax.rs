//! The little that the compiler needs of an expression. It is copied out, as SWC's visitor lends nodes only briefly.

use super::interop::wrapped_module;
use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::{Atom, Wtf8Atom};

pub struct Node {
    pub span: Span,
    pub kind: Kind,
    /// `a` or `a.b.c`. Any other expression has none.
    pub dotted_name: Option<String>,
}

pub enum Kind {
    Identifier(Id),
    String(Wtf8Atom),
    Number(f64),
    Template(Template),
    /// The operands of `a + b + c`.
    Sum(Vec<Node>),
    Conditional(Box<[Node; 2]>),
    /// A call or a tagged template, by its callee.
    Application(Path),
    Other,
}

pub struct Template {
    pub span: Span,
    /// The cooked text between the holes; `None` where it holds an escape that JavaScript rejects.
    pub quasis: Vec<(Option<Wtf8Atom>, Span)>,
    pub holes: Vec<Node>,
}

/// `root.a.b` or `require("module").a.b`: the only shapes that can be `gql`.
pub struct Path {
    pub root: Id,
    /// Set if the root is `require`, and is called.
    pub required: Option<Atom>,
    pub keys: Vec<Atom>,
    /// How many expressions stand around the root.
    pub depth: usize,
    /// Whether one of those is another compiler's interop helper.
    pub is_wrapped: bool,
}

/// Tells a node from all others, as its span may not. An expression is boxed, and so keeps it until it is dropped.
pub type Address = usize;

pub fn address<T>(node: &T) -> Address {
    std::ptr::from_ref(node).addr()
}

/// The expression inside any parentheses and type syntax.
pub fn unwrap(mut expression: &Expr) -> &Expr {
    while let Expr::Paren(ParenExpr { expr, .. })
    | Expr::TsAs(TsAsExpr { expr, .. })
    | Expr::TsConstAssertion(TsConstAssertion { expr, .. })
    | Expr::TsSatisfies(TsSatisfiesExpr { expr, .. })
    | Expr::TsNonNull(TsNonNullExpr { expr, .. })
    | Expr::TsTypeAssertion(TsTypeAssertion { expr, .. })
    | Expr::TsInstantiation(TsInstantiation { expr, .. }) = expression
    {
        expression = expr;
    }
    expression
}

/// The function that a tagged template or a call applies.
pub fn callee_of(expression: &Expr) -> Option<&Expr> {
    match expression {
        Expr::TaggedTpl(TaggedTpl { tag: callee, .. }) | Expr::Call(CallExpr { callee: Callee::Expr(callee), .. }) => {
            Some(callee)
        }
        _ => None,
    }
}

pub fn sole_argument(call: &CallExpr) -> Option<&Expr> {
    if let [ExprOrSpread { spread: None, expr }] = call.args.as_slice() { Some(expr) } else { None }
}

pub fn string_value(literal: &Str) -> Option<Atom> {
    literal.value.as_atom().cloned()
}

fn as_string(expression: &Expr) -> Option<Atom> {
    if let Expr::Lit(Lit::Str(literal)) = unwrap(expression) { string_value(literal) } else { None }
}

fn as_number(expression: &Expr) -> Option<f64> {
    if let Expr::Lit(Lit::Num(number)) = unwrap(expression) { Some(number.value) } else { None }
}

/// The key and the name of `{ key: name }` or `{ name }` in a pattern.
pub fn plain_property(property: &ObjectPatProp) -> Option<(Atom, &Ident)> {
    match property {
        ObjectPatProp::Assign(AssignPatProp { key, value: None, .. }) => Some((key.sym.clone(), key)),
        ObjectPatProp::KeyValue(KeyValuePatProp { key, value }) => {
            let key = match key {
                PropName::Ident(name) => name.sym.clone(),
                PropName::Str(literal) => string_value(literal)?,
                PropName::Computed(computed) => as_string(&computed.expr)?,
                _ => return None,
            };
            Some((key, value.as_ident()?))
        }
        _ => None,
    }
}

/// The local name of an import. SWC's own accessor panics at a kind of specifier that it does not know.
pub fn local_of(specifier: &ImportSpecifier) -> Option<&Ident> {
    let named = specifier.as_named().map(|named| &named.local);
    named.or_else(|| Some(&specifier.as_default()?.local)).or_else(|| Some(&specifier.as_namespace()?.local))
}

/// The name after a dot, where the source spells it out.
pub fn static_key(property: &MemberProp) -> Option<Atom> {
    match property {
        MemberProp::Ident(name) => Some(name.sym.clone()),
        _ => as_string(&property.as_computed()?.expr),
    }
}

/// The last name in `f`, `a.f` or `(0, a.f)`.
pub fn callee_name(callee: &Expr) -> Option<Atom> {
    let last = match unwrap(callee) {
        Expr::Seq(SeqExpr { exprs, .. }) => unwrap(exprs.last()?),
        other => other,
    };
    match last {
        Expr::Member(member) => static_key(&member.prop),
        _ => Some(last.as_ident()?.sym.clone()),
    }
}

pub fn dotted_name(mut expression: &Expr) -> Option<String> {
    let mut names = Vec::new();
    while let Expr::Member(MemberExpr { obj, prop, .. }) = unwrap(expression) {
        names.push(static_key(prop)?.to_string());
        expression = obj;
    }
    names.push(unwrap(expression).as_ident()?.sym.to_string());
    names.reverse();
    Some(names.join("."))
}

pub fn path(mut expression: &Expr) -> Option<Path> {
    let mut keys = Vec::new();
    let mut depth = 0;
    let mut is_wrapped = false;
    let (root, required) = loop {
        match unwrap(expression) {
            Expr::Ident(root) => break (root, None),
            Expr::Call(call) => {
                if let Some(root) = unwrap(call.callee.as_expr()?).as_ident().filter(|name| name.sym == "require") {
                    break (root, Some(as_string(sole_argument(call)?)?));
                }
                expression = wrapped_module(call)?;
                is_wrapped = true;
            }
            Expr::Member(MemberExpr { obj, prop, .. }) => {
                keys.push(static_key(prop)?);
                expression = obj;
            }
            // `(0, client.gql)`, as TypeScript and Babel write a call of an import.
            Expr::Seq(SeqExpr { exprs, .. }) => match exprs.as_slice() {
                [first, second] if as_number(first) == Some(0.0) => expression = second,
                _ => return None,
            },
            _ => return None,
        }
        depth += 1;
    };
    keys.reverse();
    Some(Path { root: root.to_id(), required, keys, depth, is_wrapped })
}

pub fn template(Tpl { span, quasis, exprs }: &Tpl) -> Template {
    Template {
        span: *span,
        quasis: quasis.iter().map(|quasi| (quasi.cooked.clone(), quasi.span)).collect(),
        holes: exprs.iter().map(|hole| node(hole)).collect(),
    }
}

fn sum(mut left: &Expr) -> Kind {
    let mut operands = Vec::new();
    while let Expr::Bin(binary @ BinExpr { op: BinaryOp::Add, .. }) = unwrap(left) {
        operands.push(node(&binary.right));
        left = &binary.left;
    }
    operands.push(node(left));
    operands.reverse();
    Kind::Sum(operands)
}

pub fn node(expression: &Expr) -> Node {
    let expression = unwrap(expression);
    let kind = match expression {
        Expr::Ident(name) => Kind::Identifier(name.to_id()),
        Expr::Lit(Lit::Str(literal)) => Kind::String(literal.value.clone()),
        Expr::Lit(Lit::Num(number)) => Kind::Number(number.value),
        Expr::Unary(UnaryExpr { op: UnaryOp::Minus, arg, .. }) => {
            as_number(arg).map_or(Kind::Other, |value| Kind::Number(-value))
        }
        Expr::Tpl(literal) => Kind::Template(template(literal)),
        Expr::Bin(BinExpr { op: BinaryOp::Add, .. }) => sum(expression),
        Expr::Cond(CondExpr { cons, alt, .. }) => Kind::Conditional(Box::new([node(cons), node(alt)])),
        _ => callee_of(expression).and_then(path).map_or(Kind::Other, Kind::Application),
    };
    Node { span: expression.span(), kind, dotted_name: dotted_name(expression) }
}
