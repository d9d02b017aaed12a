//! JSON as `JSON.stringify` writes it. Values are built as text, so no depth can overflow the stack.

pub type Json = String;

pub fn text(value: &str) -> Json {
    // A `str` always serialises.
    serde_json::to_string(value).unwrap_or_default()
}

pub fn list(items: impl IntoIterator<Item = Json>) -> Json {
    let mut json = Json::from("[");
    for item in items {
        if json.len() > 1 {
            json.push(',');
        }
        json.push_str(&item);
    }
    json + "]"
}

/// For a string that holds half of a surrogate pair, as a `str` cannot.
pub fn ill_formed_text(units: impl Iterator<Item = u16>) -> Json {
    let mut json = Json::from('"');
    for decoded in char::decode_utf16(units) {
        match decoded {
            Ok(character) => {
                let quoted = text(&character.to_string());
                json.push_str(quoted.get(1..quoted.len() - 1).unwrap_or_default());
            }
            Err(error) => json.push_str(&format!("\\u{:04x}", error.unpaired_surrogate())),
        }
    }
    json + "\""
}
