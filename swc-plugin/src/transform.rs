//! One file, from the bytes that the host sends to those that it gets back.

use crate::diagnostic::Error;
use crate::encoded::{mentions_path_into_source, mentions_tag, nests_deeper};
use crate::file::Host;
use crate::generated::files::Place;
use crate::generated::plan::{Concerns, plan_generated};
use crate::limits::MAX_TREE_DEPTH;
use crate::module::plan::{ModulePlan, plan_module};
use crate::options::Options;
use crate::splice::splice;
use crate::splice_generated::splice_generated;
use cbor4ii::core::dec::Decode;
use cbor4ii::core::enc::Encode;
use cbor4ii::core::utils::{BufWriter, SliceReader};
use std::mem::ManuallyDrop;
use swc_core::ecma::ast::Program;

#[derive(Default)]
pub struct Outcome {
    /// With `None` the host gets its own bytes back, so such a file cannot lose a field that a newer host has added.
    pub changed: Option<Vec<u8>>,
    pub warnings: Vec<Error>,
}

pub fn encode(value: &impl Encode, capacity: usize) -> Option<Vec<u8>> {
    let mut writer = BufWriter::new(Vec::with_capacity(capacity));
    value.encode(&mut writer).ok()?;
    Some(writer.into_inner())
}

fn unreadable() -> String {
    "The Wasm plugin cannot read this host's syntax tree. Use the Babel plugin or a bundler plugin of gql-aot.".into()
}

/// A file that nests too deeply is left as it is, unless that would break a promise.
fn too_deep(has_tags: bool, must_compile: bool) -> Result<Outcome, Error> {
    let what = if has_tags { "tags" } else { "generated documents" };
    let warning = Error::from(format!(
        "This file's JavaScript nests too deeply for a Wasm plugin, so its {what} cannot be compiled. \
         Move them to a file of their own."
    ));
    if must_compile { Err(warning) } else { Ok(Outcome { changed: None, warnings: vec![warning] }) }
}

pub fn transform(bytes: &[u8], options: &str, host: &dyn Host) -> Result<Outcome, Error> {
    let options = Options::parse(options)?;
    let names_source = mentions_tag(bytes, &options.sources);
    let may_hold_tags = names_source || options.strict && mentions_path_into_source(bytes, &options.sources);
    let concerns = Place::of(&options.generated, host).and_then(|place| Concerns::of(bytes, place));
    if !may_hold_tags && concerns.is_none() {
        return Ok(Outcome::default());
    }
    if nests_deeper(bytes, MAX_TREE_DEPTH) {
        let may_be_the_map = concerns.is_some_and(|it| it.may_be_the_map());
        return too_deep(may_hold_tags, options.strict && names_source || may_be_the_map);
    }
    // The instance ends with this file, so freeing the tree would be wasted time.
    let mut program = ManuallyDrop::new(Program::decode(&mut SliceReader::new(bytes)).map_err(|_| unreadable())?);

    let generated = concerns.map(|it| plan_generated(&program, bytes, &it, host)).transpose()?.unwrap_or_default();
    if !generated.changes_nothing() {
        splice_generated(&mut program, &generated, host);
    }
    let is_taken = |call| generated.calls.contains_key(&call);
    let plan = if may_hold_tags { plan_module(&program, &options, host, is_taken)? } else { ModulePlan::default() };
    if !plan.replacements.is_empty() {
        splice(&mut program, &plan, host);
    } else if generated.changes_nothing() {
        return Ok(Outcome { changed: None, warnings: plan.warnings });
    }
    Ok(Outcome { changed: Some(encode(&*program, bytes.len()).ok_or_else(unreadable)?), warnings: plan.warnings })
}
