//! Power series, as polynomials of which only the first `len` terms count.
//!
//! A quotient, an exponential and a power each satisfy a linear equation, so each of their terms follows from those
//! before it. [`rows`] does that for coefficients of any kind. For rationals, `recurrence` does it in integers, and
//! `newton` takes over where a series is long and dense. `composition` has composition and reversion.

mod composition;
mod newton;
mod recurrence;
pub mod rows;
#[cfg(test)]
mod tests;

pub use composition::{compose, reversion};
pub use newton::{exp, log, power, quotient};
