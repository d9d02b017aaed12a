//! Parses as graphql-js 16 does: the same language, and the same message at the same position for the rest.
//!
//! A document must not build under one host and fail under another, which rules out a parser crate. apollo-parser 0.8,
//! the closest, accepts `{ f(a) }`, rejects `{ ...,F }` and descriptions on operations, and places an error inside a
//! string or a number elsewhere.

pub mod ast;
mod executable;
pub mod lexer;
mod node;
mod parser;
mod strings;
mod type_system;

pub use parser::parse;

#[derive(Debug, PartialEq)]
pub struct SyntaxError {
    pub message: String,
    /// In UTF-16 units, like every position in this module.
    pub position: usize,
}

type Parsed<T> = Result<T, SyntaxError>;

fn fail<T>(position: usize, description: impl AsRef<str>) -> Parsed<T> {
    Err(SyntaxError { message: format!("Syntax Error: {}", description.as_ref()), position })
}
