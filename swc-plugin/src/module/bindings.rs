//! What is known of each name in a module. SWC's resolver has told apart the names of different scopes.

use super::syntax::{self, Node, Path, local_of, plain_property, string_value};
use std::collections::HashMap;
use swc_core::ecma::ast::*;
use swc_core::ecma::atoms::Atom;

/// Identifies a function's body, or the module's.
pub type VarScope = usize;

#[derive(Default)]
pub struct Binding {
    /// Absent where the value cannot be told from the declaration: parameters, functions, nested patterns.
    pub origin: Option<Origin>,
    pub references: usize,
    /// Declarations and assignments.
    pub writes: usize,
}

pub enum Origin {
    Import { module: Atom, imported: Imported },
    Variable { declarator: usize, key: Option<Atom> },
}

pub enum Imported {
    Namespace,
    Export(Atom),
    /// `import name = require("module")`.
    Required {
        is_exported: bool,
    },
}

pub struct Declarator {
    pub path: Option<Path>,
    /// The initialiser of a `const` that is not a pattern.
    pub constant: Option<Node>,
    pub var_scope: VarScope,
    /// How many names or properties it binds.
    pub parts: usize,
    /// Whether any of those can go without changing anything else.
    pub is_removable: bool,
}

#[derive(Default)]
pub struct Bindings {
    pub by_id: HashMap<Id, Binding>,
    pub declarators: Vec<Declarator>,
}

impl Bindings {
    pub fn entry(&mut self, name: &Ident) -> &mut Binding {
        self.by_id.entry(name.to_id()).or_default()
    }

    pub fn is_declared(&self, id: &Id) -> bool {
        self.by_id.get(id).is_some_and(|binding| binding.writes > 0)
    }

    /// The expression that a name is bound to for good, the scope to read it in, and its declarator's index.
    pub fn constant_of(&self, id: &Id) -> Option<(&Node, VarScope, usize)> {
        let &Origin::Variable { declarator: index, key: None } = self.by_id.get(id)?.origin.as_ref()? else {
            return None;
        };
        let declarator = self.declarators.get(index)?;
        Some((declarator.constant.as_ref()?, declarator.var_scope, index))
    }

    fn import(&mut self, local: &Ident, source: Option<&Str>, imported: Option<Imported>) {
        let binding = self.entry(local);
        binding.writes += 1;
        let module = source.and_then(string_value);
        binding.origin = module.zip(imported).map(|(module, imported)| Origin::Import { module, imported });
    }

    pub fn add_import(&mut self, declaration: &ImportDecl) {
        for specifier in &declaration.specifiers {
            let Some(local) = local_of(specifier) else { continue };
            let imported = match specifier {
                _ if declaration.type_only => None,
                ImportSpecifier::Named(ImportNamedSpecifier { is_type_only: true, .. }) => None,
                ImportSpecifier::Named(named) => match &named.imported {
                    None => Some(Imported::Export(local.sym.clone())),
                    Some(ModuleExportName::Ident(name)) => Some(Imported::Export(name.sym.clone())),
                    Some(ModuleExportName::Str(name)) => string_value(name).map(Imported::Export),
                    #[cfg(swc_ast_unknown)]
                    Some(_) => None,
                },
                ImportSpecifier::Default(_) => Some(Imported::Export("default".into())),
                _ => Some(Imported::Namespace),
            };
            self.import(local, Some(&declaration.src), imported);
        }
    }

    pub fn add_import_equals(&mut self, declaration: &TsImportEqualsDecl) {
        let source = declaration.module_ref.as_ts_external_module_ref().map(|reference| &reference.expr);
        let imported = Imported::Required { is_exported: declaration.is_export };
        self.import(&declaration.id, source, (!declaration.is_type_only).then_some(imported));
    }

    /// `is_listed`: whether the declaration stands directly in a block or the module.
    pub fn add_variables(&mut self, declaration: &VarDecl, var_scope: VarScope, is_listed: bool) {
        for VarDeclarator { name, init, .. } in &declaration.decls {
            let Some(init) = init else { continue };
            let index = self.declarators.len();
            let origin = |key| Some(Origin::Variable { declarator: index, key });
            let properties = name.as_object().map_or(&[][..], |pattern| &pattern.props);
            if let Pat::Ident(name) = name {
                self.entry(name).origin = origin(None);
            }
            for (key, name) in properties.iter().filter_map(plain_property) {
                self.entry(name).origin = origin(Some(key));
            }
            let is_constant = declaration.kind == VarDeclKind::Const && name.is_ident();
            self.declarators.push(Declarator {
                path: syntax::path(init),
                constant: is_constant.then(|| syntax::node(init)),
                var_scope,
                parts: properties.len().max(1),
                is_removable: is_listed && !properties.iter().any(ObjectPatProp::is_rest),
            });
        }
    }
}
