//! Reads the file that a command is given, and tells source from bytecode.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::Context;

use super::options::CompileOptions;
use super::terminal::whole_lines;
use super::{Failure, Outcome};
use crate::ir::Compiled;
use crate::source::MAX_SOURCE;
use crate::{Program, Source};

pub(super) const BYTECODE_EXTENSION: &str = "hlb";

/// No source within its limit compiles to more.
const MAX_BYTECODE: u64 = 1 << 30;

pub(super) enum Input {
    Source(Source),
    Bytecode(Program),
}

pub(super) fn is_standard_stream(path: &Path) -> bool {
    path == "-"
}

pub(super) fn display_name(path: &Path) -> String {
    if is_standard_stream(path) { "<stdin>".into() } else { path.display().to_string() }
}

impl Input {
    pub fn read(path: &Path) -> Outcome<Self> {
        Self::from_bytes(path, read_file(path)?)
    }

    pub fn from_bytes(path: &Path, bytes: Vec<u8>) -> Outcome<Self> {
        let name = display_name(path);
        let by_extension =
            path.extension().is_some_and(|it| it.eq_ignore_ascii_case(BYTECODE_EXTENSION));
        if by_extension || Program::has_magic_number(&bytes) {
            Program::from_bytes(&bytes)
                .map(Self::Bytecode)
                .map_err(|error| Failure::Bytecode { file: name, error })
        } else {
            Ok(Self::Source(Source::from_bytes(name, bytes).read_from(path)))
        }
    }

    /// The program, with the spans that let a run-time error be underlined if `spans` is set.
    pub fn into_program(
        self,
        path: &Path,
        options: &CompileOptions,
        spans: bool,
    ) -> Outcome<Compiled> {
        match self {
            Self::Bytecode(program) => Ok(program.into()),
            Self::Source(source) => Ok(options
                .compiler(Some(path))
                .session(|settings| settings.spans = spans)
                .finish(&source)?),
        }
    }
}

pub(super) fn read_file(path: &Path) -> Outcome<Vec<u8>> {
    let context = || format!("cannot read `{}`", display_name(path));
    read_bytes(path).with_context(context).map_err(Failure::Usage)
}

/// Stops just past the limit, so that an endless stream is refused as too large.
fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let (mut stream, size) = if is_standard_stream(path) {
        (whole_lines(io::stdin()), 0)
    } else {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        (whole_lines(file), size)
    };
    let most = MAX_SOURCE as u64 + 1;
    let mut bytes = Vec::with_capacity(size.min(most) as usize);
    let len = stream.by_ref().take(most).read_to_end(&mut bytes)?;
    if len as u64 == most && Program::has_magic_number(&bytes) {
        stream.take(MAX_BYTECODE - most).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}
