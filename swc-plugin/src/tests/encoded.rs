use super::with_encoded;
use crate::encoded::{mentions_tag, nests_deeper};
use crate::options::Options;

#[test]
fn needs_a_source_and_one_of_its_tags() {
    let long = "m".repeat(300);
    let json = format!(r#"{{"sources":["{long}"]}}"#);
    let sources = Options::parse(&json).unwrap().sources;
    for (code, expected) in [
        ("import { gql as tag } from '@apollo/client'", true),
        ("require('@apollo/client')['gql']", true),
        ("import tag from 'graphql\\x2dtag'", true),
        (&format!("import tag from '{long}'"), true),
        ("import { useQuery } from '@apollo/client'; import cart from './cart.gql'", false),
        ("import { gql } from 'graphql-tag-pluck' // graphql-tag", false),
    ] {
        assert_eq!(with_encoded(code, |bytes, _| mentions_tag(bytes, &sources)), expected, "{code}");
    }
}

#[test]
fn measures_depth_and_not_length() {
    let is_deep = |code: String| with_encoded(&code, |bytes, _| nests_deeper(bytes, 50));
    assert!(is_deep("a + ".repeat(50) + "a"));
    assert!(!is_deep("a + ".repeat(40) + "a"));
    assert!(!is_deep(format!("f('{}', 1.5, 2n, [,]);", "\u{84}".repeat(300)).repeat(100)));
    assert!(is_deep("f(1.5, 2n, [,], '');".repeat(100) + &"a.".repeat(50) + "a"));
}
