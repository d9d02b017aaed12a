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
