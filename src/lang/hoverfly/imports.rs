//! Finds and reads the files that a program imports, each one once.

use std::io;
use std::path::{Path, PathBuf};

use hlc_vm::text::escape;
use rustc_hash::FxHashMap;

use crate::diagnostic::quoted;
use crate::ir::FunctionId;
use crate::lang::Unit;
use crate::source::{Source, Span, identity};

#[derive(Default)]
pub(super) struct Imports {
    functions: FxHashMap<PathBuf, FunctionId>,
    unwritten: Vec<(FunctionId, Source)>,
}

impl Imports {
    /// The function for an import statement. It is written later, so imports may reach themselves.
    pub fn function(&mut self, statement: Span, unit: &mut Unit) -> Option<FunctionId> {
        let (root, name) = unit.text(statement)["<=".len()..].split_once(':')?;
        let name = name.split_once("::").map_or(name, |(name, _comment)| name);
        let (root, name, settings) = (root.trim(), name.trim(), unit.code.settings());
        let (folder, hint) = match root {
            "base" => (&settings.program_folder, "this compiler has been given no folder to read"),
            "lib" => (&settings.library_folder, "`--lib DIR` says where the library is"),
            _ => (&None, "an import is `<= base:path` or `<= lib:path`"),
        };
        let Some(path) = folder
            .as_ref()
            .map(|folder| folder.join(format!("{}.fly", name.trim_start_matches('/'))))
        else {
            unit.error(statement, format!("cannot find {}", quoted(&format!("{root}:{name}.fly"))))
                .suggest(hint);
            return None;
        };
        let found = self.load(&path, statement, unit);
        let report = |error| {
            _ = unit.error(
                statement,
                format!("cannot import `{}`: {error}", escape(&path.to_string_lossy())),
            )
        };
        found.map_err(report).ok()
    }

    fn load(&mut self, path: &Path, statement: Span, unit: &mut Unit) -> io::Result<FunctionId> {
        let identity = identity(path);
        if let Some(&function) = self.functions.get(&identity) {
            return Ok(function);
        }
        let source = unit.import(path, statement)?;
        let function = unit.code.declare_function();
        self.functions.insert(identity, function);
        self.unwritten.push((function, source));
        Ok(function)
    }

    pub fn next_unwritten(&mut self) -> Option<(FunctionId, Source)> {
        self.unwritten.pop()
    }
}
