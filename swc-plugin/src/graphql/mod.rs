//! Parses as graphql-js 16 does: the same language, and the same message at the same position for the rest.
//!
//! No crate can promise that. apollo-parser, the closest, accepts `f(a)` and `fragment F on T {}`, rejects `...,F`,
//! and places a fifth of its errors elsewhere; graphql-parser, async-graphql-parser and cynic-parser also differ both
//! ways. A document must not build under one host and fail under another.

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
