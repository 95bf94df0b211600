//! GP's built-ins, in a folder for each subject. The `mod.rs` of each has its table.
//!
//! A function here takes and gives [`Gen`](value::Gen)s. `binding` makes a built-in of one, and `walk` of one that
//! must call the program back.

#[macro_use]
mod binding;

mod analysis;
mod control;
mod integers;
mod matrices;
mod operators;
mod polynomials;
mod power_series;
mod quick;
mod state;
mod text;
mod value;
mod vectors;
mod walk;

use super::Library;

pub(super) const LIBRARY: Library = Library {
    tables: &[
        operators::BUILTINS,
        control::BUILTINS,
        text::BUILTINS,
        integers::BUILTINS,
        vectors::BUILTINS,
        matrices::BUILTINS,
        polynomials::BUILTINS,
        power_series::BUILTINS,
        analysis::BUILTINS,
    ],
    notation: Some(&value::NOTATION),
};

/// What nearly every file here needs. GP's types nest in each other, so each subject uses the operators, and they
/// use each subject.
mod prelude {
    pub(super) use std::cmp::Ordering;
    pub(super) use std::rc::Rc;

    pub(super) use hlc_math::budget::{check, reserve};
    pub(super) use hlc_math::{Int, Polyn, Ratio, Real, Ring, Rounding, number_theory as theory};

    pub(super) use super::analysis::complex::Complex;
    pub(super) use super::binding::{Found, reply};
    pub(super) use super::operators::arithmetic::{
        Operator, add, divide, multiply, negate, subtract,
    };
    pub(super) use super::operators::compare::{abs, are_equal, is_zero, order, sign};
    pub(super) use super::operators::power::to_int;
    pub(super) use super::operators::rounding::round;
    pub(super) use super::polynomials::polynomial::{Polynomial, Variable, simplified};
    pub(super) use super::power_series::series::Series;
    pub(super) use super::quick;
    pub(super) use super::state::State;
    pub(super) use super::value::{Gen, count, domain_error, flag, flag_up_to, int, mismatch};
    pub(super) use super::vectors::array::{Array, Shape};
    pub(super) use super::vectors::items::{items, row, row_of};
    pub(super) use super::walk::Program;
    pub(super) use crate::fault::{self, Fault, Result};
    pub(super) use crate::library::{Primitive as P, builtins};
    pub(super) use crate::value::{List, Value};
}
