//! The exact arithmetic behind `hlc`. Nothing here knows of bytecode or of any one language.
//!
//! **This crate is internal.** It is published only because `hlc-vm` needs it, and any release may
//! change anything in it.
//!
//! Each layer uses only those below it:
//!
//! | layer | where |
//! | --- | --- |
//! | special functions, sums and integrals | [`analysis`] |
//! | factors, roots and matrices | [`algebra`], [`matrix`], [`series`] |
//! | primes, and arithmetic modulo a number | [`number_theory`], `modular`, `residue_polyn` |
//! | polyns, ratios, reals and rings | [`Polyn`], [`RationalPolyn`], [`RationalFunction`], [`Ratio`], [`real`], [`Ring`], [`dense`], [`fraction`] |
//! | ints | [`Int`] |
//! | memory, time and threads | [`budget`] |
//!
//! Operations take their operands by value, and update one in place if it has no other owner. One
//! that can take long or much memory returns a [`Result`], so that the [`budget`] can stop it.
//!
//! In these files a *limb* is a 64-bit digit of a big integer, and `M(n)` is the cost of multiplying
//! two integers of `n` limbs, which is about `n log n` for long ones.

#![allow(missing_docs, reason = "a name that explains itself has no comment")]
#![allow(clippy::should_implement_trait, reason = "an operation that can fail is no operator")]

pub mod algebra;
pub mod analysis;
pub mod budget;
pub mod dense;
mod fault;
pub mod fraction;
mod int;
pub mod matrix;
mod modular;
pub mod number_theory;
mod polyn;
mod power;
mod ratio;
mod rational_function;
mod rational_polyn;
pub mod real;
mod residue_polyn;
mod ring;
pub mod series;
#[cfg(test)]
mod testing;

pub use fault::{Cause, Fault, Kind, Result};
pub use int::{Int, Integer, short, with_word_digits, word_gcd};
pub use modular::power::word_power;
pub use polyn::Polyn;
pub use power::square_and_multiply;
pub use ratio::{Ratio, Rounding};
pub use rational_function::RationalFunction;
pub use rational_polyn::RationalPolyn;
pub use real::Real;
pub use ring::{Integers, Polyns, Residues, Ring, RingOf};

/// A size at which one algorithm takes over from another. Tests use a low one, so that small
/// operands cross them all.
const fn threshold<T: Copy>(in_tests: T, measured: T) -> T {
    if cfg!(test) { in_tests } else { measured }
}

/// Receives text piece by piece, so that printing a huge value needs no copy of it all.
pub type Sink<'a> = dyn FnMut(&str) -> Result<()> + 'a;

/// The text that `write` produces.
pub fn collect_text(write: impl FnOnce(&mut Sink) -> Result<()>) -> Result<String> {
    let mut text = String::new();
    write(&mut |piece| {
        text.push_str(piece);
        budget::check()
    })?;
    Ok(text)
}
