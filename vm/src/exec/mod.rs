//! Runs verified programs.
//!
//! On load, `translate` turns stack code into operations on numbered slots, and `liveness` marks
//! each variable's last use. `general` defines every operation, in safe code. `fast` does the same
//! for words, bools and lists, several operations at a time, and hands anything else back.

mod error;
mod fast;
mod fusion;
mod general;
mod liveness;
mod machine;
mod op;
mod peephole;
mod shed;
mod translate;
mod vacate;

pub use error::{CallSite, RuntimeError};
pub use machine::{Machine, Step};
