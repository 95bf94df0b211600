//! `sqrt`, `exp`, `log`, `sin` and `cos`: what they accept, and the precision that gp gives them.
//!
//! An exact argument gets `words` of precision, and a real one keeps its own. But a result that is
//! close to 1 gets more words, so that its difference from 1 has that precision, and the logarithm of
//! a real that is close to 1 loses the words that cancel.

use hlc_math::real::Argument;
use hlc_math::{Int, Real};

use super::compare::{is_zero, sign};
use super::value::Gen;
use crate::fault::{self, Fault, Result};

pub(super) type Function = fn(Gen, usize) -> Result<Gen>;

/// An argument below `2^NEAR_ZERO` gives an `exp` or a `cos` that is close to 1. Below `2^TINY`, the
/// extra words would be megabytes.
const NEAR_ZERO: i64 = -2;
const TINY: i64 = -1 << 20;

/// Applies a function to a number, its form for series to anything else, or either to each item of an array.
pub(super) fn apply(
    function: Function,
    on_series: fn(Gen) -> Result<Gen>,
    value: Gen,
    words: usize,
) -> Result<Gen> {
    match &value {
        Gen::Array(array) => array.map(|item| apply(function, on_series, item, words)),
        _ if value.is_number() => function(value, words),
        _ => on_series(value),
    }
}

pub(super) fn complex() -> Fault {
    fault::unsupported("a complex result")
}

/// The number with all of its bits, and the precision of a result for it.
fn argument(value: Gen, words: usize) -> Result<(Argument, usize)> {
    Ok(match value {
        Gen::Real(zero) if zero.is_zero() => {
            ((&*zero).into(), ((-zero.exponent()).max(1) as usize).div_ceil(64))
        }
        Gen::Real(real) => ((&*real).into(), real.words()),
        exact => ((&exact.into_ratio("a function")?).into(), words),
    })
}

fn is_near_zero(x: &Argument) -> bool {
    !x.is_zero() && (TINY..NEAR_ZERO).contains(&x.size())
}

pub(super) fn root(value: Gen, degree: u64, words: usize) -> Result<Gen> {
    Ok(match value {
        _ if sign(&value)?.is_lt() => return Err(complex()),
        Gen::Real(real) => real.root(degree)?,
        Gen::Int(Int::Word(0)) => Real::zero(-64 * words as i64),
        // A root shrinks the relative error of its argument, so that may be rounded first.
        exact => Real::from_ratio(&exact.into_ratio("a function")?, words)?.root(degree)?,
    }
    .into())
}

pub(super) fn exp(value: Gen, words: usize) -> Result<Gen> {
    let (x, words) = argument(value, words)?;
    Ok(if is_near_zero(&x) { x.exp_minus_one(words)?.add_int(&Int::ONE)? } else { x.exp(words)? }
        .into())
}

pub(super) fn log(value: Gen, words: usize) -> Result<Gen> {
    if sign(&value)?.is_lt() {
        return Err(complex());
    } else if is_zero(&value)? {
        return Err(Fault::value("domain error in log: the argument is zero"));
    }
    let is_exact = value.is_rational();
    let (x, words) = argument(value, words)?;
    let logarithm = x.log(words)?;
    let cancelled = if is_exact { 0 } else { (-logarithm.exponent() - 1).max(0) as usize / 64 };
    Ok(logarithm.at_most(words.saturating_sub(cancelled).max(1))?.into())
}

pub(super) fn sin(value: Gen, words: usize) -> Result<Gen> {
    if matches!(&value, Gen::Real(real) if real.is_zero()) {
        return Ok(value);
    }
    let (x, words) = angle(value, words)?;
    Ok(x.sin(words)?.into())
}

pub(super) fn cos(value: Gen, words: usize) -> Result<Gen> {
    let is_exact = value.is_rational();
    let (x, words) = angle(value, words)?;
    let is_extended = !is_exact && is_near_zero(&x);
    Ok(if is_extended { x.cos_minus_one(words)?.add_int(&Int::ONE)? } else { x.cos(words)? }.into())
}

fn angle(value: Gen, words: usize) -> Result<(Argument, usize)> {
    match &value {
        Gen::Real(real) if !real.is_zero() && real.exponent() > 64 * real.words() as i64 => {
            Err(Fault::value("precision too low: the angle is not known to within a turn"))
        }
        _ => argument(value, words),
    }
}
