//! `import`, and which files each file can see the names of.
//!
//! The top level of an imported file becomes a function, which is called where the file is first
//! imported. All files share one space of global names, so no two may declare the same. But a file
//! sees only its own names and those of the files that it has imported, directly or not, so what a
//! library means cannot depend on who imports it.

use std::io;
use std::path::{Path, PathBuf};

use hlc_vm::bytecode::Type;
use hlc_vm::text::escape;
use rustc_hash::FxHashSet;

use crate::lang::depth;
use crate::lang::hl::Lowering;
use crate::source::{Source, Span, identity};

/// The longest chain of files that import each other.
const MAX_CHAIN: usize = 64;

/// An import takes as much native stack as this many levels of nesting are allowed.
const LEVELS_PER_IMPORT: usize = 10;

/// The index of a file in [`Files`]. The program itself, or all that is typed at the prompt, is 0.
pub type FileId = usize;

#[derive(Clone)]
pub struct Files {
    all: Vec<File>,
    /// The files that are being lowered, from the program to the current one.
    open: Vec<FileId>,
}

#[derive(Clone, Default)]
struct File {
    name: String,
    identity: Option<PathBuf>,
    imported: FxHashSet<FileId>,
}

impl Default for Files {
    fn default() -> Self {
        Self { all: vec![File::default()], open: vec![0] }
    }
}

impl Files {
    pub fn begin_program(&mut self, source: &Source) {
        self.all[0].name = source.name().into();
        self.all[0].identity = source.path().map(identity);
    }

    pub fn current(&self) -> FileId {
        self.open[self.open.len() - 1]
    }

    #[inline]
    pub fn sees(&self, file: FileId) -> bool {
        file == self.current() || self.all[self.current()].imported.contains(&file)
    }

    pub fn name(&self, file: FileId) -> String {
        format!("`{}`", escape(&self.all[file].name))
    }

    fn reveal(&mut self, file: FileId) {
        let (current, further) = (self.current(), self.all[file].imported.clone());
        self.all[current].imported.extend(further.into_iter().chain([file]));
    }
}

impl Lowering<'_, '_> {
    pub fn import(&mut self, literal: Span) {
        let written = self.unescape(literal);
        let refusal = match &self.unit.code.settings().program_folder {
            _ if !self.is_top_level() => "`import` is only allowed outside all blocks".into(),
            None => "this compiler has been given no folder to read, so it cannot import".into(),
            Some(folder) => {
                let importer = self.unit.source;
                let path =
                    importer.path().and_then(|path| path.parent()).unwrap_or(folder).join(&written);
                match self.import_file(&path, &written, literal) {
                    Ok(()) => return,
                    Err(error) => {
                        format!("cannot import `{}`: {error}", escape(&path.to_string_lossy()))
                    }
                }
            }
        };
        self.unit.error(literal, refusal);
        // Each name that the file would have declared would be one more error.
        self.state.is_lost = true;
    }

    fn import_file(&mut self, path: &Path, written: &str, literal: Span) -> io::Result<()> {
        let (identity, files) = (Some(identity(path)), &mut self.globals.files);
        if let Some(known) = files.all.iter().position(|file| file.identity == identity) {
            if let Some(start) = files.open.iter().position(|&open| open == known) {
                let names: Vec<_> = files.open[start..]
                    .iter()
                    .chain([&known])
                    .map(|&file| files.name(file))
                    .collect();
                return Err(io::Error::other(format!(
                    "the imports form a cycle: {}",
                    names.join(" imports ")
                )));
            }
            files.reveal(known);
            return Ok(());
        } else if files.open.len() > MAX_CHAIN
            || !depth::allows(LEVELS_PER_IMPORT * files.open.len())
        {
            return Err(io::Error::other(format!(
                "imports are nested too deep: the limit is {MAX_CHAIN}"
            )));
        }
        let source = self.unit.import(path, literal)?.imported_by(self.unit.source, written);
        let file = files.all.len();
        files.all.push(File {
            name: source.name().into(),
            identity,
            imported: FxHashSet::default(),
        });
        files.open.push(file);

        let function = self.unit.code.declare_function();
        self.unit.code.begin_function(
            function,
            &format!("import {}", source.stored_name()),
            0,
            Type::Any,
        );
        self.unit.code.set_source(&source);
        self.globals.lower_file(&mut self.unit.within(&source));
        self.unit.code.end_function(source.end());
        self.unit.code.call(function, literal);
        self.unit.code.pop(1, literal);

        self.globals.files.open.pop();
        self.globals.files.reveal(file);
        Ok(())
    }
}
