use crate::diagnostic::Diagnostic;
use crate::graphql::lexer::{Kind, Lexer};
use crate::graphql::{ast::Definition, parse};
use crate::limits::MAX_NESTING;

pub struct Failure {
    /// Its offset is within the GraphQL text.
    pub diagnostic: Diagnostic,
    pub is_syntax_error: bool,
}

/// Whether the text holds nothing but white space, commas and comments.
pub fn is_blank(text: &[u16]) -> bool {
    Lexer(text).skip_ignored(0) == text.len()
}

/// The offset of the first bracket past the limit, among the tokens before any that is malformed.
fn find_excess_nesting(text: &[u16]) -> Option<usize> {
    if text.iter().filter(|&&unit| matches!(u8::try_from(unit), Ok(b'{' | b'[' | b'('))).count() <= MAX_NESTING {
        return None;
    }
    let mut depth: isize = 0;
    let excess = Lexer(text).tokens().find(|token| {
        match token.kind {
            Kind::Punctuator(b'{' | b'[' | b'(') => depth += 1,
            Kind::Punctuator(b'}' | b']' | b')') => depth -= 1,
            _ => {}
        }
        depth > MAX_NESTING as isize
    });
    excess.map(|token| token.start)
}

pub fn parse_definitions(text: &[u16]) -> Result<Vec<Definition>, Failure> {
    if let Some(offset) = find_excess_nesting(text) {
        let message = format!("The document nests more than {MAX_NESTING} levels deep.");
        let diagnostic = Diagnostic::new(offset, message, "Move part of it into a fragment.");
        return Err(Failure { diagnostic, is_syntax_error: false });
    }
    parse(text).map_err(|error| Failure {
        diagnostic: Diagnostic::new(error.position, error.message, "Correct the GraphQL here."),
        is_syntax_error: true,
    })
}
