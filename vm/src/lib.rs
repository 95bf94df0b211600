//! The virtual machine behind `hlc`: it loads `.hlb` files, verifies them and runs them.
//!
//! Most users want the `hlc` crate, which adds the compilers and re-exports what is here.
//! [`bytecode`] is for writing a compiler of your own.
//!
//! Items that are hidden from these pages serve the `hlc` command, and may change in any release.

/// The stack machine's programs: their instructions, their file format and their verification.
///
/// A compiler fills in a [`Module`](bytecode::Module), and [`Program::new`] verifies it.
/// `docs/bytecode.md` defines the machine and the file.
pub mod bytecode {
    pub(crate) mod constant;
    mod error;
    pub(crate) mod file;
    mod module;
    pub(crate) mod opcode;
    mod packed;
    pub(crate) mod verify;
    pub(crate) mod wire;

    pub use constant::Constant;
    pub use error::BytecodeError;
    pub use module::{Function, Instruction, Module, Type, Variable};
    pub use opcode::Opcode;
    pub use packed::{Instructions, LineTable};

    // A compiler needs these too. They come from higher layers, and the files above do not use them.
    pub use crate::library::{Builtin, fold};
    #[doc(hidden)]
    pub use crate::library::{Gives, Takes, signature};
    pub use crate::program::Program;
}

mod datum;
mod exec;
mod fault;
mod library;
mod limits;
mod listing;
mod memory;
mod program;
#[cfg(test)]
mod tests;
#[doc(hidden)]
pub mod text;
mod value;

pub use bytecode::{BytecodeError, Program};
pub use datum::Datum;
pub use exec::{CallSite, Machine, RuntimeError, Step};
pub use fault::FaultKind;
pub use limits::{Interrupt, Limits};
pub use memory::MeteredAllocator;
