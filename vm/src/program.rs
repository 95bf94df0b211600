//! A verified module: where the format meets the table of built-ins.

use crate::bytecode::{BytecodeError, Module, file, verify};
use crate::{exec, library, listing};

/// A module that has passed the verifier, and so can be run.
#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    pub(crate) module: Module,
    /// The format version of its file, or else the oldest version that has all that it uses.
    pub(crate) version: u16,
}

impl Program {
    /// Verifies a module.
    pub fn new(module: Module) -> Result<Self, BytecodeError> {
        let version =
            verify::verify(&module, library::signature).map_err(BytecodeError::Invalid)?;
        Ok(Self { module, version })
    }

    /// Reads and verifies a `.hlb` file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, BytecodeError> {
        let (module, version) = file::decode(bytes)?;
        match Self::new(module)? {
            program if program.version <= version => Ok(Self { version, ..program }),
            Self { version: needed, .. } => Err(BytecodeError::Invalid(format!(
                "it is in format version {version}, and uses what only version {needed} has"
            ))),
        }
    }

    /// Whether `bytes` start as a `.hlb` file does.
    pub fn has_magic_number(bytes: &[u8]) -> bool {
        bytes.starts_with(file::MAGIC)
    }

    /// The contents of a `.hlb` file.
    pub fn to_bytes(&self) -> Vec<u8> {
        file::encode(&self.module, self.version)
    }

    /// The index of the global with this name, for [`Machine::global`](crate::Machine::global). A
    /// stripped program has no names.
    pub fn find_global(&self, name: &str) -> Option<usize> {
        self.module.globals.iter().rposition(|global| !name.is_empty() && global.name() == name)
    }

    /// Drops the names and the line table.
    pub fn strip(&mut self) {
        self.module.strip();
    }

    /// Writes a listing. If `source` holds the lines of the program's main file, they are shown
    /// beside their code.
    pub fn disassemble(
        &self,
        source: &[&str],
        out: &mut dyn std::io::Write,
    ) -> std::io::Result<()> {
        listing::write(self, source, out)
    }

    /// Writes the machine code that each function becomes, where its values are words and lists of
    /// words. It fails as [`Unsupported`](std::io::ErrorKind::Unsupported) if none can be made here.
    pub fn disassemble_native(&self, out: &mut dyn std::io::Write) -> std::io::Result<()> {
        exec::write_native_listing(self, out)
    }
}
