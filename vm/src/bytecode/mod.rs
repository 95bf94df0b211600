//! The stack machine's programs: their instructions, their file format and their verification.
//!
//! A compiler fills in a [`Module`], and [`Program::new`] verifies it. `docs/bytecode.md` defines
//! the machine and the file.

mod constant;
mod disassemble;
mod file;
mod fold;
mod module;
mod opcode;
mod packed;
#[cfg(test)]
mod tests;
mod verify;
mod wire;

pub use crate::library::Builtin;
pub use constant::Constant;
pub(crate) use disassemble::{Names, function_name};
pub use fold::fold;
pub use module::{Function, Instruction, Module, Type, Variable};
pub use opcode::Opcode;
pub(crate) use opcode::OperandKind;
pub use packed::{Instructions, LineTable};
pub(crate) use verify::Depths;

/// Why a file or a module was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BytecodeError {
    /// The file does not start with the magic number.
    #[error("it is not a bytecode file: it does not start with the magic number")]
    NotBytecode,
    /// The file is in this format version, which only a later release can read.
    #[error("it is in format version {0}, and this hlc reads up to version {max}", max = file::VERSION)]
    NewerVersion(u16),
    /// The file has been cut short or changed.
    #[error("it is damaged or cut short: its checksum does not match")]
    Damaged,
    /// The checksum is right, but the contents break this rule of the format or of the verifier.
    #[error("{0}")]
    Invalid(String),
}

/// A module that has passed the verifier, and so can be run.
#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    pub(crate) module: Module,
}

impl Program {
    /// Verifies a module.
    pub fn new(module: Module) -> Result<Self, BytecodeError> {
        verify::verify(&module).map_err(BytecodeError::Invalid)?;
        Ok(Self { module })
    }

    /// Reads and verifies a `.hlb` file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, BytecodeError> {
        Self::new(file::decode(bytes)?)
    }

    /// Whether `bytes` start as a `.hlb` file does.
    pub fn has_magic_number(bytes: &[u8]) -> bool {
        bytes.starts_with(file::MAGIC)
    }

    /// The contents of a `.hlb` file.
    pub fn to_bytes(&self) -> Vec<u8> {
        file::encode(&self.module)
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
        disassemble::write_listing(&self.module, source, out)
    }
}
