//! Paths of any system, as lists of segments. The plugin cannot ask the disk.

pub fn is_absolute(path: &str) -> bool {
    path.starts_with(['/', '\\']) || path.get(1..2) == Some(":")
}

pub fn is_relative_specifier(specifier: &str) -> bool {
    matches!(specifier.split('/').next(), Some("." | ".."))
}

/// The segments of the absolute path that `path` names from `folder`.
pub fn resolve<'a>(mut folder: Vec<&'a str>, path: &'a str) -> Vec<&'a str> {
    if is_absolute(path) {
        folder.clear();
    }
    for segment in path.split(['/', '\\']) {
        match segment {
            "" | "." => {}
            ".." => _ = folder.pop(),
            _ => folder.push(segment),
        }
    }
    folder
}
