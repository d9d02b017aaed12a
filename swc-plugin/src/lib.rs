//! The SWC plugin of gql-aot. It takes the same decisions as compiler/ and emits the same text.

mod diagnostic;
mod document;
mod encoded;
#[cfg(not(test))]
mod entry;
mod file;
mod format;
mod generated;
mod graphql;
mod json;
mod limits;
mod module;
mod nodes;
mod options;
mod paths;
mod remove;
mod splice;
mod splice_generated;
mod string_literal;
#[cfg(test)]
mod tests;
mod transform;
