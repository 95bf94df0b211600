//! Exact arithmetic. Nothing here knows of bytecode or of any one language.
//!
//! Operations take their operands by value. An operand with one owner is updated in place.

pub(crate) mod complex;
pub(crate) mod int;
pub(crate) mod polyn;
pub(crate) mod power;
pub(crate) mod prime;
pub(crate) mod rational;
mod rational_polyn;
pub(crate) mod real;
pub(crate) mod scalar;
#[cfg(test)]
pub(crate) mod testing;

pub(crate) use int::Int;
pub(crate) use polyn::Polyn;
pub(crate) use rational_polyn::RationalPolyn;

use crate::fault::Result;

/// A size at which one algorithm takes over from another. Tests use a low one, so that small
/// operands cross them all.
const fn threshold<T: Copy>(in_tests: T, measured: T) -> T {
    if cfg!(test) { in_tests } else { measured }
}

/// Receives text piece by piece, so that printing a huge value needs no copy of it all.
pub(crate) type Sink<'a> = dyn FnMut(&str) -> Result<()> + 'a;
