//! The text of expressions that are made of literals and same-file constants.

use super::bindings::{Bindings, VarScope};
use super::syntax::{Kind, Node, Template};
use super::text::{Text, Texts};
use crate::limits::MAX_CONSTANT_DEPTH;
use std::collections::BTreeMap;
use swc_core::common::{BytePos, Span};
use swc_core::ecma::ast::Id;
use swc_core::ecma::utils::number::ToJsString;

pub struct Folder<'a> {
    bindings: &'a Bindings,
    pub texts: Texts,
    by_declarator: BTreeMap<usize, Option<Text>>,
}

impl<'a> Folder<'a> {
    pub fn new(bindings: &'a Bindings) -> Self {
        Self { bindings, texts: Texts::default(), by_declarator: BTreeMap::new() }
    }

    /// The cooked text between a template's holes; `None` where it holds an escape that JavaScript rejects.
    pub fn quasi_texts(&mut self, template: &Template) -> Vec<Option<Text>> {
        let texts = template
            .quasis
            .iter()
            .map(|(cooked, span)| Some(self.texts.literal(cooked.as_ref()?.to_ill_formed_utf16().collect(), span.lo)));
        texts.collect()
    }

    fn constant(&mut self, id: &Id, span: Span, scope: VarScope, depth: usize) -> Option<Text> {
        let (init, init_scope, declarator) = self.bindings.constant_of(id)?;
        // Read before its declaration has run, it throws, and must go on doing so.
        if init_scope == scope && !span.is_dummy() && init.span.hi > span.lo {
            return None;
        }
        if let Some(folded) = self.by_declarator.get(&declarator) {
            return *folded;
        }
        // Ends a cycle among nodes that another plugin made, which have no positions.
        self.by_declarator.insert(declarator, None);
        let folded = self.fold(init, init_scope, depth + 1);
        self.by_declarator.insert(declarator, folded);
        folded
    }

    fn fold_all(&mut self, nodes: &[Node], scope: VarScope, depth: usize) -> Option<Vec<Text>> {
        // None is passed over: what a constant folds to can depend on the depth at which it is first met.
        let texts: Vec<_> = nodes.iter().map(|node| self.fold(node, scope, depth + 1)).collect();
        texts.into_iter().collect()
    }

    fn template(&mut self, template: &Template, scope: VarScope, depth: usize) -> Option<Text> {
        let mut holes = self.fold_all(&template.holes, scope, depth)?.into_iter();
        let mut parts = Vec::new();
        for quasi in self.quasi_texts(template) {
            parts.push(quasi?);
            parts.extend(holes.next());
        }
        Some(self.texts.join(parts))
    }

    pub fn fold(&mut self, node: &Node, scope: VarScope, depth: usize) -> Option<Text> {
        match &node.kind {
            _ if depth > MAX_CONSTANT_DEPTH => None,
            Kind::Identifier(id) => self.constant(id, node.span, scope, depth),
            Kind::Template(template) => self.template(template, scope, depth),
            Kind::Sum(operands) => {
                let parts = self.fold_all(operands, scope, depth)?;
                // Two numbers at the start would be added, not joined.
                let is_addition = parts.iter().take(2).all(|part| part.is_number);
                (!is_addition).then(|| self.texts.join(parts))
            }
            Kind::Number(value) => Some(self.texts.number(&value.to_js_string(), node.span.lo)),
            Kind::String(value) => {
                Some(self.texts.literal(value.to_ill_formed_utf16().collect(), node.span.lo + BytePos(1)))
            }
            _ => None,
        }
    }
}
