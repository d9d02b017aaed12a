//! Takes unused bindings out of lists of statements, and with them whatever they leave empty.

use crate::module::syntax::{local_of, plain_property};
use swc_core::common::Spanned;
use swc_core::common::comments::Comments;
use swc_core::ecma::ast::*;

pub struct Remover<'a> {
    pub unused: &'a [Id],
    pub comments: &'a dyn Comments,
}

pub fn is_directive(statement: &Stmt) -> bool {
    statement.as_expr().is_some_and(|statement| matches!(*statement.expr, Expr::Lit(Lit::Str(_))))
}

/// Returns whether that emptied the list.
fn remove_where<T>(items: &mut Vec<T>, mut is_unused: impl FnMut(&mut T) -> bool) -> bool {
    let had_items = !items.is_empty();
    items.retain_mut(|item| !is_unused(item));
    had_items && items.is_empty()
}

impl Remover<'_> {
    fn is_unused(&self, name: &Ident) -> bool {
        self.unused.iter().any(|(symbol, context)| *symbol == name.sym && *context == name.ctxt)
    }

    fn empties_statement(&self, statement: &mut Stmt) -> bool {
        let Stmt::Decl(Decl::Var(declaration)) = statement else { return false };
        remove_where(&mut declaration.decls, |declarator| match &mut declarator.name {
            Pat::Ident(name) => self.is_unused(name),
            Pat::Object(pattern) => remove_where(&mut pattern.props, |property| {
                plain_property(property).is_some_and(|(_, name)| self.is_unused(name))
            }),
            _ => false,
        })
    }

    fn empties_item(&self, item: &mut ModuleItem) -> bool {
        match item {
            ModuleItem::Stmt(statement) => self.empties_statement(statement),
            ModuleItem::ModuleDecl(ModuleDecl::Import(import)) => {
                remove_where(&mut import.specifiers, |it| local_of(it).is_some_and(|name| self.is_unused(name)))
            }
            ModuleItem::ModuleDecl(ModuleDecl::TsImportEquals(import)) => self.is_unused(&import.id),
            _ => false,
        }
    }

    fn prune<T: Spanned>(&self, list: &mut Vec<T>, empties: fn(&Self, &mut T) -> bool) {
        // A licence or a pragma often sits on the first import, so comments pass to the next statement.
        let mut orphaned_at = None;
        list.retain_mut(|item| {
            let span = item.span();
            if let Some(position) = orphaned_at.take_if(|_| !span.is_dummy()) {
                self.comments.move_leading(position, span.lo);
            }
            let is_emptied = empties(self, item);
            if is_emptied && !span.is_dummy() {
                orphaned_at = Some(span.lo);
            }
            !is_emptied
        });
    }

    pub fn prune_statements(&self, statements: &mut Vec<Stmt>) {
        self.prune(statements, Self::empties_statement);
    }

    pub fn prune_module_items(&self, items: &mut Vec<ModuleItem>) {
        self.prune(items, Self::empties_item);
    }
}
