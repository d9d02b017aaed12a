use super::with_encoded;
use crate::transform::{Outcome, transform};

/// The changed program's bytes as text, in which names and strings can be found.
fn run(code: &str, options: &str) -> Result<Option<String>, String> {
    with_encoded(code, |bytes, host| match transform(bytes, options, host) {
        Ok(Outcome { changed, warnings }) => match warnings.into_iter().next() {
            Some(warning) => Err(warning.text),
            None => Ok(changed.map(|bytes| String::from_utf8_lossy(&bytes).into())),
        },
        Err(error) => Err(error.text),
    })
}

#[test]
fn compiles_a_tag_and_removes_its_import() {
    let output = run("import gql from 'graphql-tag'; const a = 'a'; f(gql`query { ${a} }`)", "{}").unwrap().unwrap();
    assert!(output.contains(r#"[[0,0,["a"]]]"#) && output.contains("gql-aot/runtime"));
    assert!(!output.contains("graphql-tag"));
}

#[test]
fn leaves_shadowed_and_ignored_tags() {
    let code = "import gql from 'graphql-tag'; (gql) => gql`{`;\n// gql-aot-ignore\nf(gql`{`)";
    assert_eq!(run(code, "{}"), Ok(None));
}

#[test]
fn points_into_the_constant_that_holds_an_error() {
    let error = run("import gql from 'graphql-tag';\r\nconst a = '\\x61 #😀\\n)'; gql`{ ${a} }`", "{}").unwrap_err();
    assert!(error.starts_with(r#"a.js:2:22: gql-aot: Syntax Error: Expected Name, found ")"."#), "{error}");
}

#[test]
fn never_decodes_a_file_without_a_source() {
    with_encoded("", |_, host| {
        assert!(matches!(transform(b"\xff no tree", "{}", host), Ok(Outcome { changed: None, .. })))
    });
}

#[test]
fn decodes_only_what_the_option_generated_may_change() {
    let options = r#"{"generated":{"cwd":"/app","files":["/app/gql.js"],"functions":[{"module":"/app/gql","path":["graphql"]}]}}"#;
    for (code, is_decoded) in [
        ("import { graphql } from './gql'; graphql(`query A { a }`)", true),
        ("import { graphql } from './gql'; graphql(query, 'no query at all')", false),
        ("import { other } from './gql'; other(`query A { a }`)", false),
        ("const documents = { kind: 'Document', definitions: [] }", false),
    ] {
        // Without its last byte, the tree cannot be decoded.
        let fails = with_encoded(code, |bytes, host| transform(&bytes[..bytes.len() - 1], options, host).is_err());
        assert_eq!(fails, is_decoded, "{code}");
    }
}
