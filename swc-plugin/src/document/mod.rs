//! GraphQL text to the emitted form. Mirrors compiler/document/, and the parts of runtime/ that it calls.

mod definition_text;
pub mod encode;
mod mask;
mod parse;
pub mod registered;
mod spelling;
pub mod table_entry;
pub mod template;
