//! One file, from the bytes that the host sends to those that it gets back.

use crate::diagnostic::Error;
use crate::encoded::{mentions_path_into_source, mentions_tag, nests_deeper};
use crate::file::Host;
use crate::limits::MAX_TREE_DEPTH;
use crate::module::plan::plan_module;
use crate::options::Options;
use crate::splice::splice;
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

pub fn transform(bytes: &[u8], options: &str, host: &dyn Host) -> Result<Outcome, Error> {
    let options = Options::parse(options)?;
    let names_source = mentions_tag(bytes, &options.sources);
    if !(names_source || options.strict && mentions_path_into_source(bytes, &options.sources)) {
        return Ok(Outcome::default());
    }
    if nests_deeper(bytes, MAX_TREE_DEPTH) {
        let warning = Error::from(String::from(
            "This file's JavaScript nests too deeply for a Wasm plugin, so its tags cannot be compiled. \
             Move them to a file of their own.",
        ));
        return if options.strict && names_source {
            Err(warning)
        } else {
            Ok(Outcome { changed: None, warnings: vec![warning] })
        };
    }
    // The instance ends with this file, so freeing the tree would be wasted time.
    let mut program = ManuallyDrop::new(Program::decode(&mut SliceReader::new(bytes)).map_err(|_| unreadable())?);
    let plan = plan_module(&program, &options, host)?;
    if plan.replacements.is_empty() {
        return Ok(Outcome { changed: None, warnings: plan.warnings });
    }
    splice(&mut program, &plan, host);
    Ok(Outcome { changed: Some(encode(&*program, bytes.len()).ok_or_else(unreadable)?), warnings: plan.warnings })
}
