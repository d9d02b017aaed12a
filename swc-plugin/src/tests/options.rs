use crate::options::Options;

#[test]
fn adds_sources_to_the_defaults() {
    let options = Options::parse(r#"{"strict":true,"sources":[{"module":"react-apollo","exports":["tag"]}]}"#).unwrap();
    assert!(options.strict);
    assert!(options.sources["react-apollo"].iter().eq(["gql", "tag"]));
}

#[test]
fn says_what_is_wrong() {
    for (json, message) in [
        ("[]", "must be an object"),
        (r#"{"fragment":{}}"#, r#"Did you mean "fragments"?"#),
        (r#"{"source":[]}"#, r#"Did you mean "sources"?"#),
        (r#"{"strict":"true"}"#, "true or false"),
        (r#"{"sources":[""]}"#, "a list of module names"),
        (&format!(r#"{{"sources":{}{}}}"#, "[".repeat(100_000), "]".repeat(100_000)), "a list of module names"),
        (r#"{"fragments":["src/**"]}"#, "use swcPlugin"),
        (r#"{"generated":"src/gql"}"#, "use swcPlugin"),
        (r#"{"generated":{"cwd":"/","files":[1],"functions":[]}}"#, "use swcPlugin"),
    ] {
        let error = Options::parse(json).and_then(|options| options.fragment_table()).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}
