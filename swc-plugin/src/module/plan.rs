//! Everything that has to change in a module.

use super::bindings::Bindings;
use super::hole_imports::interpolates;
use super::ignore::{IGNORE_COMMENT, ignored_tags};
use super::scan::scan_module;
use super::syntax::Address;
use super::tag::{CompiledTag, Failure, TagCompiler};
use super::tag_binding::{LoadedBy, Tracer};
use super::untraced::{is_untraced, untraced_diagnostics};
use super::unused::unused_bindings;
use crate::diagnostic::{Diagnostic, Error};
use crate::document::registered::{RegisteredFragment, Registry, without_interpolated};
use crate::file::{File, Host};
use crate::json::Json;
use crate::options::Options;
use std::collections::BTreeMap;
use std::rc::Rc;
use swc_core::ecma::ast::{Id, Program};

pub struct Replacement {
    /// Which of the template's expressions are kept.
    pub holes: Vec<usize>,
    /// A tag whose value nobody reads becomes `void 0`, or `void [...holes]`, which keeps their imports and effects.
    pub call: Option<Call>,
}

/// Becomes `runtime(FORMAT_VERSION, json, layout, [...holes], gql or 0, [...registered()])`, less what is empty at the end.
pub struct Call {
    /// A tag that came by `require` requires the runtime on the spot, as a `jest.mock` factory may use nothing from
    /// outside.
    pub loaded_by: LoadedBy,
    pub json: Json,
    pub layout: Json,
    pub passes_gql: bool,
    pub registered: Vec<Rc<RegisteredFragment>>,
}

#[derive(Default)]
pub struct ModulePlan {
    /// By the ordinal of the tag among the module's calls and tagged templates.
    pub replacements: BTreeMap<usize, Replacement>,
    pub unused: Vec<Id>,
    /// The runtime's local name, and the start of those of the registered fragments.
    pub prefix: String,
    pub imports_runtime: bool,
    /// Each becomes `function name() { return json; }`, which unlike a constant works before the module has run.
    pub registered: Vec<Rc<RegisteredFragment>>,
    /// Of the tags that are left to run time without failing the build.
    pub warnings: Vec<Error>,
}

/// A name that begins none of the module's own.
fn free_prefix(bindings: &Bindings) -> String {
    let taken: Vec<_> = bindings.by_id.keys().filter(|(name, _)| name.starts_with("_gqlAot")).collect();
    let mut prefix = String::from("_gqlAot");
    let mut suffix = 1;
    while taken.iter().any(|(name, _)| name.starts_with(&prefix)) {
        suffix += 1;
        prefix = format!("_gqlAot{suffix}");
    }
    prefix
}

/// The error for a tag that `strict` cannot leave to run time.
fn strict_failure(Diagnostic { offset, message, remedy }: Diagnostic) -> Diagnostic {
    Diagnostic::new(
        offset,
        format!("\"strict\" allows no tag to be parsed at run time. {message}"),
        format!("{remedy} Or mark the tag with a {IGNORE_COMMENT} comment."),
    )
}

impl ModulePlan {
    fn hoist(&mut self, call: &Call) {
        self.imports_runtime |= call.loaded_by == LoadedBy::Import;
        for fragment in &call.registered {
            if !self.registered.iter().any(|hoisted| Rc::ptr_eq(hoisted, fragment)) {
                self.registered.push(fragment.clone());
            }
        }
    }
}

/// Fails at the first tag that fails the build. `is_taken` holds of the calls that the option `generated` has taken,
/// even if `sources` names their function too.
pub fn plan_module(
    program: &Program,
    options: &Options,
    host: &dyn Host,
    is_taken: impl Fn(Address) -> bool,
) -> Result<ModulePlan, Error> {
    let mut scanned = scan_module(program);
    scanned.candidates.retain(|candidate| !is_taken(candidate.address));
    let tracer = Tracer { bindings: &scanned.bindings, sources: &options.sources };
    let mut tags: Vec<_> =
        scanned.candidates.iter().filter_map(|tag| Some((tag, tracer.tag_provenance(tag.callee.as_ref()?)?))).collect();
    // SWC visits a function's parameters before its decorators, and may have moved class fields.
    tags.sort_unstable_by_key(|(tag, _)| (tag.span.lo, tag.ordinal));
    let traced: Vec<_> = tags.iter().map(|&(tag, _)| tag).collect();
    let untraced: Vec<_> = scanned.candidates.iter().filter(|it| options.strict && is_untraced(it, tracer)).collect();
    let Some(last) = traced.last().or(untraced.last()) else { return Ok(ModulePlan::default()) };

    let file = File::around(last.span, host);
    let ignored = ignored_tags(&traced, &file);
    let mut registry = Registry::new(options);
    let mut compiler = TagCompiler::new(tracer, &file);
    let mut plan = ModulePlan { prefix: free_prefix(&scanned.bindings), ..ModulePlan::default() };
    let mut dropped_uses = Vec::new();

    for (tag, provenance) in &tags {
        let CompiledTag { template, holes, may_hold_text } = match compiler.compile_tag(tag) {
            _ if ignored.contains(&tag.ordinal) => continue,
            Ok(compiled) => compiled,
            Err(failure) => {
                let error = match failure {
                    Failure::Error(diagnostic) => file.error(diagnostic),
                    Failure::Left(diagnostic) if options.strict => file.error(strict_failure(diagnostic)),
                    Failure::Left(_) => continue,
                };
                // Code that was built once already is rarely the user's to edit, so it never fails the build.
                if !provenance.is_wrapped {
                    return Err(error);
                }
                plan.warnings.push(error);
                continue;
            }
        };
        let passes_gql = may_hold_text && (!options.strict || provenance.is_wrapped) && !tag.is_bare_statement;
        if !passes_gql {
            dropped_uses.push(provenance.bindings.as_slice());
        }
        let mut replacement = Replacement { holes, call: None };
        if !tag.is_bare_statement {
            let reached = registry.registered_for(&template.definitions)?;
            let registered = without_interpolated(reached, |it| interpolates(tag, it, &scanned.bindings, &file));
            let (json, layout) = (template.json, template.layout);
            let call = Call { loaded_by: provenance.loaded_by, json, layout, passes_gql, registered };
            plan.hoist(replacement.call.insert(call));
        }
        plan.replacements.insert(tag.ordinal, replacement);
    }
    plan.warnings.extend(untraced_diagnostics(&untraced, &traced, &file).into_iter().map(|it| file.error(it)));
    plan.unused = unused_bindings(&scanned.bindings, &dropped_uses);
    Ok(plan)
}
