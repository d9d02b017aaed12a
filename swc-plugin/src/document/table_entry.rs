//! The comments that may follow a fragment's text in the table. Mirrors compiler/document/table-entry.ts.

pub struct Export {
    pub name: String,
    /// Of its module, from the working directory.
    pub path: String,
}

pub struct Notes {
    /// The exports that are the fragment's tag.
    pub exports: Vec<Export>,
    /// The registered fragments whose tags that tag always interpolates.
    pub interpolated: Vec<String>,
}

pub fn read_notes(entry: &str) -> Notes {
    let after = |prefix: &'static str| entry.split('\n').filter_map(move |line| line.strip_prefix(prefix));
    let exports = after("# exported as ").filter_map(|rest| rest.split_once(" by "));
    Notes {
        exports: exports.map(|(name, path)| Export { name: name.into(), path: path.into() }).collect(),
        interpolated: after("# interpolates ").map(String::from).collect(),
    }
}
