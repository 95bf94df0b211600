//! GP's built-ins, in three layers.
//!
//! - `types` has a file for each type of value, with its arithmetic, its order and its text.
//! - `value` has what holds for all of them: it finds the type in which two operands meet, and the ring of many.
//! - `functions` has the built-ins. Each takes and gives [`Gen`](types::Gen)s, and leaves the algorithm to `hlc_math`.
//!
//! `binding` makes a built-in of a function, and `coroutine` of one that must call the program back.

#[macro_use]
mod binding;

mod coroutine;
mod functions;
mod parameters;
mod quick;
mod state;
mod types;
mod value;

use super::Library;

pub(super) const LIBRARY: Library = Library {
    tables: &[
        functions::operators::BUILTINS,
        functions::operators::FUNCTIONS,
        functions::control::BUILTINS,
        functions::control::FUNCTIONS,
        functions::text::BUILTINS,
        functions::text::FUNCTIONS,
        functions::integers::BUILTINS,
        functions::integers::FUNCTIONS,
        functions::vectors::BUILTINS,
        functions::vectors::FUNCTIONS,
        functions::matrices::FUNCTIONS,
        functions::polynomials::FUNCTIONS,
        functions::power_series::FUNCTIONS,
        functions::analysis::BUILTINS,
        functions::analysis::FUNCTIONS,
    ],
    notation: Some(&value::NOTATION),
};
