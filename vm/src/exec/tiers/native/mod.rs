//! Native code for the loops and functions that a run spends its time in.
//!
//! The values in a slot have no fixed type, so good code can be made only by speculating on what they
//! will be. `tier` notices where the interpreter spends its time, and has `profile` watch a few
//! operations there. `region` picks the operations to compile, and `emit` turns each into Cranelift's
//! instructions for just the cases that were seen. `compiler` has Cranelift make machine code of
//! those, `code_memory` holds that, and `runtime` calls it with a `context`.
//!
//! Native code works on the interpreter's own slots and stack of calls. Each speculation is checked by a
//! *guard*, before the operation has changed anything. If a guard fails, the code *exits*, or deoptimises: it stores
//! what it holds in registers, and the interpreter goes on from that operation. Exits that are
//! frequent lead to new code, which covers the new case too. What has no short native form is done
//! by a call to `general`, and so is every error.

mod bounds;
mod code_memory;
mod compiler;
mod context;
mod emit;
mod guess;
mod listing;
mod profile;
mod region;
mod runtime;
mod site;
mod specialisation;
mod tier;

pub(crate) use listing::write_listing;
pub use tier::Tier;
