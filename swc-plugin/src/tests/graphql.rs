use super::utf16;
use crate::graphql::{SyntaxError, parse};

fn error_in(text: &[u16]) -> (usize, String) {
    let Err(SyntaxError { message, position }) = parse(text) else { panic!("It parsed.") };
    (position, message.replace("Syntax Error: ", ""))
}

#[test]
fn rejects_as_graphql_js_does() {
    for (text, position, message) in [
        ("", 0, "Unexpected <EOF>."),
        ("{ f(a) }", 5, r#"Expected ":", found ")"."#),
        ("fragment F on T {}", 17, r#"Expected Name, found "}"."#),
        ("fragment on on T { a }", 9, r#"Unexpected Name "on"."#),
        ("query($a: T = $b) { a }", 14, r#"Unexpected variable "$b" in constant value."#),
        ("{ f(a: 01) }", 8, r#"Invalid number, unexpected digit after 0: "1"."#),
        (r#"{ f(a: "😀", b: 1.) }"#, 18, r#"Invalid number, expected digit but got: ")"."#),
        (r#"{ f(a: "\u{110000}") }"#, 8, r#"Invalid Unicode escape sequence: "\u{110000}"."#),
        (r#"{ f(a: "\u{80000000}") }"#, 8, r#"Invalid Unicode escape sequence: "\u{80000000"."#),
        (r#"{ f(a: "\uD800x") }"#, 8, r#"Invalid Unicode escape sequence: "\uD800"."#),
        (r#""d" { a }"#, 0, "Unexpected description, descriptions are not supported on shorthand queries."),
        ("extend type T", 13, "Unexpected <EOF>."),
        ("enum E { null }", 9, r#"Name "null" is reserved and cannot be used for an enum value."#),
    ] {
        assert_eq!(error_in(&utf16(text)), (position, message.into()), "{text}");
    }
}

#[test]
fn half_a_surrogate_pair_ends_a_comment() {
    let text = [utf16("{ a } # "), vec![0xD800]].concat();
    assert_eq!(error_in(&text), (8, "Invalid character: U+D800.".into()));
}

#[test]
fn every_prefix_of_a_document_parses_or_fails_within_it() {
    let text =
        utf16(r#""""d""" query Q($a: [T!] = [-1.5e3]) { b(s: "\u{1F600}\uD83D\uDE00😀") ...,F } extend union U = A"#);
    assert_eq!(parse(&text).unwrap().len(), 2);
    for end in 0..text.len() {
        assert!(parse(&text[..end]).err().is_none_or(|error| error.position <= end));
    }
}
