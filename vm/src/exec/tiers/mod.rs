//! The ways of running operations, from the simplest to the quickest. All work on one [`State`](reference::State), so
//! a run can pass from one to another between any two operations.
//!
//! - `reference` defines every operation.
//! - `general` does the same for any values, and avoids needless copies and allocations.
//! - `fast` does words, bools and lists, several operations at a time, and hands anything else to `general`.
//! - `native` compiles hot loops to machine code, which hands things back in the same way.

pub mod fast;
mod general;
#[cfg(native)]
pub mod native;
pub mod reference;
