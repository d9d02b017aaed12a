/// JSON text as a JavaScript string literal. Single quotes spare its many double quotes an escape each, and `<` is
/// escaped where it could end the `<script>` block of a component or a page.
pub fn string_literal(json: &str) -> String {
    let mut literal = String::with_capacity(json.len() + 2);
    literal.push('\'');
    let mut characters = json.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\\' | '\'' => literal.extend(['\\', character]),
            '<' if matches!(characters.peek(), Some('/' | '!')) => literal.push_str("\\u003c"),
            '\u{2028}' => literal.push_str("\\u2028"),
            '\u{2029}' => literal.push_str("\\u2029"),
            _ => literal.push(character),
        }
    }
    literal + "'"
}
