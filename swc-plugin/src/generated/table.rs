//! What `swcPlugin` has found on disk. swc-plugin/generated.ts says what each part means.

use serde_json::Value;

#[derive(Default)]
pub struct Table {
    pub cwd: String,
    pub files: Vec<String>,
    pub functions: Vec<Function>,
}

/// One way to import the client preset's function.
pub struct Function {
    pub module: String,
    pub path: Vec<String>,
}

fn texts(list: &Value) -> Option<Vec<String>> {
    list.as_array()?.iter().map(|item| item.as_str().map(String::from)).collect()
}

fn function(entry: &Value) -> Option<Function> {
    Some(Function { module: entry.get("module")?.as_str()?.into(), path: texts(entry.get("path")?)? })
}

impl Table {
    pub fn parse(json: &str) -> Option<Self> {
        let table: Value = serde_json::from_str(json).ok()?;
        let functions = table.get("functions")?.as_array()?.iter().map(function).collect::<Option<_>>()?;
        Some(Self { cwd: table.get("cwd")?.as_str()?.into(), files: texts(table.get("files")?)?, functions })
    }
}
