//! The virtual machine behind `hlc`: it loads `.hlb` files, verifies them and runs them.
//!
//! Most users want the `hlc` crate, which adds the compilers and re-exports what is here.
//! [`bytecode`] is for writing a compiler of your own.
//!
//! Items that are hidden from these pages serve the `hlc` command, and may change in any release.

pub mod bytecode;
mod datum;
mod exec;
mod fault;
mod library;
mod math;
mod resources;
#[doc(hidden)]
pub mod text;
mod value;

pub use bytecode::{BytecodeError, Program};
pub use datum::Datum;
pub use exec::{CallSite, Machine, RuntimeError, Step};
pub use fault::FaultKind;
pub use resources::{Interrupt, Limits, MeteredAllocator};
