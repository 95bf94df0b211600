//! Runs verified programs.
//!
//! On load, `translation` turns stack code into the operations of `op`, which work on numbered slots. `passes` then
//! improves those, and `tiers` has the ways of running them. `machine` is the public face of it all.

mod error;
mod machine;
mod op;
mod passes;
mod tiers;
mod translation;

pub use error::{CallSite, RuntimeError};
pub use machine::{Machine, Step};
#[cfg(native)]
pub(crate) use tiers::native::write_listing as write_native_listing;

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
