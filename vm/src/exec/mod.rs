//! Runs verified programs.
//!
//! On load, `translate` turns stack code into operations on numbered slots, and `liveness` marks
//! each variable's last use. `general` defines every operation, in safe code. `fast` does the same
//! for words, bools and lists, several operations at a time, and hands anything else back.
//! `native` compiles what is hot to machine code, which hands things back in the same way.

mod chain;
mod error;
mod fast;
mod fusion;
mod general;
mod liveness;
mod machine;
#[cfg(native)]
mod native;
mod op;
mod peephole;
mod shed;
mod translate;
mod vacate;

pub use error::{CallSite, RuntimeError};
pub use machine::{Machine, Step};
#[cfg(native)]
pub(crate) use native::write_listing as write_native_listing;

#[cfg(not(native))]
pub(crate) fn write_native_listing(
    _: &crate::Program,
    _: &mut dyn std::io::Write,
) -> std::io::Result<()> {
    Err(no_native_code())
}

fn no_native_code() -> std::io::Error {
    let reason =
        "this build makes no native code: that needs the feature `jit`, and x86-64 or aarch64";
    std::io::Error::new(std::io::ErrorKind::Unsupported, reason)
}
