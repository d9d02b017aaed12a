//! What the table says of the file that is being compiled.

use super::imported::Imported;
use super::table::Table;
use crate::file::Host;
use crate::paths::{is_absolute, is_relative_specifier, resolve};

pub struct Place<'a> {
    table: &'a Table,
    file: String,
}

impl<'a> Place<'a> {
    /// `None` without the option, or if the host names no file: it would then not name the preset's map either.
    pub fn of(table: &'a Table, host: &dyn Host) -> Option<Self> {
        if table.files.is_empty() {
            return None;
        }
        Some(Self { table, file: host.file_name()? })
    }

    fn path(&self) -> Vec<&str> {
        resolve(resolve(Vec::new(), &self.table.cwd), &self.file)
    }

    pub fn is_generated(&self) -> bool {
        let path = self.path();
        self.namesakes().any(|file| resolve(Vec::new(), file) == path)
    }

    /// Whether this may be a generated file that the host has reached through a symlink that the table does not know.
    pub fn has_generated_name(&self) -> bool {
        self.namesakes().next().is_some()
    }

    /// The generated files that have this file's name, in any folder.
    fn namesakes(&self) -> impl Iterator<Item = &String> {
        let name = self.file.rsplit(['/', '\\']).next();
        self.table.files.iter().filter(move |file| file.rsplit(['/', '\\']).next() == name)
    }

    /// The names under which modules export the preset's function, or something that holds it.
    pub fn exported_names(&self) -> impl Iterator<Item = &String> {
        self.table.functions.iter().filter_map(|function| function.path.first())
    }

    pub fn is_preset(&self, Imported { specifier, path }: &Imported) -> bool {
        let mut functions = self.table.functions.iter().filter(|function| function.path == *path);
        if !is_relative_specifier(specifier) {
            return functions.any(|function| function.module == *specifier);
        }
        let module = resolve(resolve(self.path(), ".."), specifier);
        functions.any(|function| is_absolute(&function.module) && resolve(Vec::new(), &function.module) == module)
    }
}
