use super::utf16;
use crate::document::template::{NotCompiled, compile_template};
use crate::limits::MAX_NESTING;

/// `%` stands for a hole that might hold text.
fn compile(template: &str) -> Result<String, NotCompiled> {
    let segments: Vec<_> = template.split('%').map(utf16).collect();
    compile_template(&segments, &vec![false; segments.len() - 1], &[]).map(|compiled| compiled.json)
}

#[test]
fn encodes_definitions_holes_masks_and_spelling() {
    for (template, json) in [
        ("query Q($v: [ID!]) { x: a(k: $v) } %%", r#"[[0,"Q",[["a",0,["k","v"],0,"x"]],[["v","[ID!]"]]],0,1]"#),
        ("query { a @nonreactive ...F }", r#"[[0,0,[["a",0,0,[["nonreactive"]]],[0,"F"]],0,0,[[0,"F"]]]]"#),
        ("fragment F on T{\n  a, b }", r#"[[3,"F",["a","b"],"T",0,0,0,[[15,"",1]]]]"#),
    ] {
        assert_eq!(compile(template).ok().as_deref(), Some(json));
    }
}

#[test]
fn says_which_hole_is_in_the_way() {
    assert!(matches!(compile("% { a % }"), Err(NotCompiled::HoleInsideDefinition { hole: 1 })));
    assert!(matches!(compile("{ a } # %"), Err(NotCompiled::HoleInsideComment { hole: 0 })));
    assert!(matches!(compile("{ ...F(a: 1) }"), Err(NotCompiled::FragmentVariables { segment: 0, offset: 6 })));
}

#[test]
fn stops_at_the_nesting_limit() {
    let nested = |depth| "{a".repeat(depth) + &"}".repeat(depth);
    assert!(compile(&nested(MAX_NESTING)).is_ok());
    let Err(NotCompiled::Error { diagnostic, .. }) = compile(&nested(100_000)) else { panic!("It compiled.") };
    assert_eq!(diagnostic.offset, 2 * MAX_NESTING);
}

#[test]
fn conditions_nest_without_recursion() {
    let json = compile(&format!("{{ a @nonreactive b{} }}", " @skip(if: $c)".repeat(50_000))).ok().unwrap();
    assert_eq!(json.matches(r#"],"c",false]"#).count(), 50_000);
}
