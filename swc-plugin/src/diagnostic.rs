use swc_core::common::Span;

/// Something to tell the user about a place in their file, or in a GraphQL text.
pub struct Diagnostic {
    /// A `BytePos` in a file, and UTF-16 units in a text.
    pub offset: usize,
    pub message: String,
    pub remedy: String,
}

impl Diagnostic {
    pub fn new(offset: usize, message: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { offset, message: message.into(), remedy: remedy.into() }
    }
}

/// What the host shows. It adds a code frame where there is a span.
#[derive(Debug)]
pub struct Error {
    pub text: String,
    pub span: Option<Span>,
}

impl From<String> for Error {
    fn from(message: String) -> Self {
        Self { text: format!("gql-aot: {message}"), span: None }
    }
}
