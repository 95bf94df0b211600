//! The elementary functions: what they accept, and the precision that gp gives them.
//!
//! An exact argument gets `words` of precision, and a real one keeps its own. But a result that is
//! close to 1 gets more words, so that its difference from 1 has that precision, and the logarithm of
//! a real that is close to 1 loses the words that cancel.

use hlc_math::analysis::Approx;
use hlc_math::real::Argument;
use hlc_math::{Int, Real};

use super::approximation::approximately;
use crate::fault::{self, Fault, Result};
use crate::library::gp::functions::integers::residues;
use crate::library::gp::functions::operators::power::power;
use crate::library::gp::functions::power_series::transcendental as of_series;
use crate::library::gp::state::State;
use crate::library::gp::types::Gen;
use crate::library::gp::types::complex::Complex;
use crate::library::gp::types::series::Series;
use crate::library::gp::value::arithmetic::{divide, negate};
use crate::library::gp::value::comparison::{is_zero, sign};
use crate::library::gp::value::refusal::{FUNCTION, int};

/// An argument below `2^NEAR_ZERO` gives an `exp` or a `cos` that is close to 1. Below `2^TINY`, the
/// extra words would be megabytes.
const NEAR_ZERO: i64 = -2;
const TINY: i64 = -1 << 20;

/// Applies a function to a number, its form for series to a value with a variable, or either to each item of an array.
pub fn apply(
    state: &State,
    value: Gen,
    on_number: fn(Gen, usize) -> Result<Gen>,
    on_series: of_series::Function,
) -> Result<Gen> {
    match &value {
        Gen::Array(array) => array.map(|item| apply(state, item, on_number, on_series)),
        _ if value.is_scalar() => on_number(value, state.words()),
        _ if value.is_exact_zero() => {
            Err(fault::unsupported(format_args!("{FUNCTION} of the zero polynomial")))
        }
        _ => on_series(state, Series::expanded(value, state.series_len)?),
    }
}

/// By a function of complex numbers.
pub fn by(function: fn(&Approx) -> Approx, value: Gen, words: usize) -> Result<Gen> {
    approximately([value], words, |[x]| Ok(function(&x)))
}

/// The number with all of its bits, and the precision of a result for it.
fn argument(value: Gen, words: usize) -> Result<(Argument, usize)> {
    Ok(match value {
        Gen::Real(zero) if zero.is_zero() => {
            ((&*zero).into(), ((-zero.exponent()).max(1) as usize).div_ceil(64))
        }
        Gen::Real(real) => ((&*real).into(), real.words()),
        exact => ((&exact.into_ratio()?).into(), words),
    })
}

fn is_near_zero(x: &Argument) -> bool {
    !x.is_zero() && (TINY..NEAR_ZERO).contains(&x.size())
}

pub fn root(value: Gen, degree: u64, words: usize) -> Result<Gen> {
    Ok(match value {
        Gen::Residue(residue) if degree == 2 => return residues::square_root(&residue),
        _ if !value.is_number() || sign(&value)?.is_lt() => {
            return approximately([value], words, |[x]| {
                Ok(if degree == 2 { x.sqrt() } else { x.pow(&(1 / x.int(degree))) })
            });
        }
        Gen::Real(real) => real.root(degree)?,
        Gen::Int(Int::Word(0)) => Real::zero(-64 * words as i64),
        // A root shrinks the relative error of its argument, so that may be rounded first.
        Gen::Int(int) => Real::from_int(&int, words)?.root(degree)?,
        exact => Real::from_ratio(&exact.into_ratio()?, words)?.root(degree)?,
    }
    .into())
}

pub fn exp(value: Gen, words: usize) -> Result<Gen> {
    if !value.is_number() {
        return by(Approx::exp, value, words);
    }
    let (x, words) = argument(value, words)?;
    Ok(if is_near_zero(&x) { x.exp_minus_one(words)?.add_int(&Int::ONE)? } else { x.exp(words)? }
        .into())
}

pub fn log(value: Gen, words: usize) -> Result<Gen> {
    if !value.is_number() {
        return by(Approx::log, value, words);
    } else if sign(&value)?.is_lt() {
        let half_turn = Real::pi(super::approximation::precision(&value).unwrap_or(words))?;
        return Ok(Complex::new(log(negate(value)?, words)?, half_turn.into()));
    } else if is_zero(&value)? {
        return Err(Fault::value("domain error in log: the argument is zero"));
    }
    let is_exact = value.is_rational();
    let (x, words) = argument(value, words)?;
    let logarithm = x.log(words)?;
    let cancelled = if is_exact { 0 } else { (-logarithm.exponent() - 1).max(0) as usize / 64 };
    Ok(logarithm.at_most(words.saturating_sub(cancelled).max(1))?.into())
}

pub fn sin(value: Gen, words: usize) -> Result<Gen> {
    if matches!(&value, Gen::Real(real) if real.is_zero()) {
        return Ok(value);
    } else if !value.is_number() {
        return by(Approx::sin, value, words);
    }
    let (x, words) = angle(value, words)?;
    Ok(x.sin(words)?.into())
}

pub fn cos(value: Gen, words: usize) -> Result<Gen> {
    if !value.is_number() {
        return by(Approx::cos, value, words);
    }
    let is_exact = value.is_rational();
    let (x, words) = angle(value, words)?;
    let is_extended = !is_exact && is_near_zero(&x);
    Ok(if is_extended { x.cos_minus_one(words)?.add_int(&Int::ONE)? } else { x.cos(words)? }.into())
}

pub fn tan(value: Gen, words: usize) -> Result<Gen> {
    match value.is_number() {
        true => divide(sin(value.clone(), words)?, cos(value, words)?),
        false => by(Approx::tan, value, words),
    }
}

/// `sqrtn`
pub fn nth_root(state: &State, value: Gen, degree: Gen) -> Result<Gen> {
    let exponent = divide(Gen::ONE, int(degree.clone())?.into())?;
    match &value {
        Gen::Array(array) => array.map(|item| nth_root(state, item, degree.clone())),
        Gen::Int(Int::Word(0)) if sign(&exponent)?.is_gt() => root(value, 2, state.words()),
        _ if value.is_rational() => {
            power(state, Real::from_ratio(&value.into_ratio()?, state.words())?.into(), exponent)
        }
        _ => power(state, value, exponent),
    }
}

fn angle(value: Gen, words: usize) -> Result<(Argument, usize)> {
    match &value {
        Gen::Real(real) if !real.is_zero() && real.exponent() > 64 * real.words() as i64 => {
            Err(Fault::value("precision too low: the angle is not known to within a turn"))
        }
        _ => argument(value, words),
    }
}
