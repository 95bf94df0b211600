//! The special functions that take several arguments or have exact values, and the precision of reals.

use std::cmp::Ordering;

use hlc_math::analysis::{self, Approx};
use hlc_math::{Int, Polyn, Real, Rounding, number_theory as theory};

use super::approximation::{approximately, precision};
use super::complex::part;
use super::transcendental::by;
use crate::fault::{self, Result};
use crate::library::gp::functions::operators::rounding::{fraction_part, round};
use crate::library::gp::functions::polynomials::calculus::substitute;
use crate::library::gp::functions::power_series::transcendental as of_series;
use crate::library::gp::state::State;
use crate::library::gp::types::Gen;
use crate::library::gp::types::fraction::as_function;
use crate::library::gp::types::infinity::Infinity;
use crate::library::gp::types::polynomial::{Polynomial, Variable};
use crate::library::gp::types::series::Series;
use crate::library::gp::value::arithmetic::{add, divide, multiply, subtract};
use crate::library::gp::value::comparison::sign;
use crate::library::gp::value::refusal::{RaisedIn, count};

pub fn gamma(x: Gen, words: usize) -> Result<Gen> {
    /// From this precision on, a short fraction has a quicker way.
    const MANY_WORDS: usize = 12;
    match &x {
        Gen::Ratio(ratio)
            if words >= MANY_WORDS
                && ratio.numerator().bits().max(ratio.denominator().bits()) < 12 =>
        {
            let (whole, fraction) =
                (round(x.clone(), Rounding::Floor)?.into_word()?, fraction_part(x)?);
            let start = Real::gamma_of_fraction(&fraction.clone().into_ratio()?, words + 1)?;
            let step = |value, k: i64| {
                (if k < 0 { divide } else { multiply })(value, add(fraction.clone(), k.into())?)
            };
            with_precision(
                (whole.min(0)..whole.max(0)).try_fold(start.into(), step)?,
                Some((words as i64).into()),
                |words| words,
                |words| words,
            )
        }
        _ => by(Approx::gamma, x, words),
    }
}

pub fn log_gamma(x: Gen, words: usize) -> Result<Gen> {
    match x.is_rational() && sign(&x)?.is_lt() {
        true => Err(fault::unsupported("lngamma of a negative fraction")),
        false => by(Approx::log_gamma, x, words),
    }
}

pub fn zeta(s: Gen, words: usize) -> Result<Gen> {
    match &s {
        Gen::Int(whole) if whole.is_negative() && !whole.is_odd() => Ok(Gen::ZERO),
        _ => by(Approx::zeta, s, words),
    }
}

pub fn hurwitz_zeta(s: Gen, a: Gen, words: usize) -> Result<Gen> {
    if !a.is_scalar() || sign(&part(a.clone(), false)?)?.is_le() {
        return Err(fault::unsupported("zetahurwitz at a point that is not to the right of 0"));
    }
    approximately([s, a], words, |[s, a]| Ok(s.hurwitz_zeta(&a)))
}

pub fn lambert_w(x: Gen, words: usize) -> Result<Gen> {
    match x {
        Gen::Int(Int::Word(0)) => Ok(x),
        _ if x.is_number() => by(Approx::lambert_w, x, words),
        _ => Err(x.unsupported()),
    }
}

pub fn polylog(state: &mut State, order: Gen, x: Gen) -> Result<Gen> {
    match (order.clone().into_word()?, &x) {
        (_, Gen::Array(array)) => array.map(|item| polylog(state, order.clone(), item)),
        (order @ ..=0, _) => rational_polylog(state, order.unsigned_abs(), x),
        (order, _) if x.is_scalar() => {
            approximately([x], state.words(), |[x]| Ok(x.polylog(order)))
        }
        (order, _) => of_series::polylog(order, Series::expanded(x, state.series_len)?),
    }
}

/// `polylog(-n, x)` is a polynomial in `x/(1 - x)`. Its coefficients are `k!` times Stirling's numbers `S(n + 1, k + 1)`.
fn rational_polylog(state: &mut State, n: u64, x: Gen) -> Result<Gen> {
    let term = |k: u64| {
        Ok((k as i64 + 1, theory::factorial(k)?.mul(state.stirling.of(n + 1, k + 1, true)?)?))
    };
    let terms = Polyn::from_terms((0..=n).map(term).collect::<Result<Vec<_>>>()?);
    if x.is_scalar() && !x.is_exact() {
        return approximately([x], state.words(), |[x]| {
            Ok(analysis::value_at(&terms, &(&x / (1 - &x))))
        });
    }
    let point = divide(x.clone(), subtract(Gen::ONE, x)?)?;
    substitute(Polynomial::rational(Variable::x(), terms).into(), &Variable::x(), &point)
}

pub fn agm(state: &State, a: Gen, b: Gen) -> Result<Gen> {
    if !a.is_scalar() || !b.is_scalar() {
        return of_series::agm(state, a, b);
    } else if a.is_exact_zero() || b.is_exact_zero() {
        return Ok(Gen::ZERO);
    } else if sign(&part(a.clone(), false)?)?.is_lt() || sign(&part(b.clone(), false)?)?.is_lt() {
        return Err(fault::unsupported("agm of a number to the left of 0"));
    }
    approximately([a, b], state.words(), |[a, b]| Ok(a.agm(&b)))
}

pub fn bessel(order: Gen, x: Gen, is_modified: bool, words: usize) -> Result<Gen> {
    let is_whole = matches!(&order, Gen::Int(whole) if !whole.is_zero());
    let vanishes_at_zero = is_whole || order.is_number() && sign(&order)?.is_gt();
    if vanishes_at_zero && matches!(x, Gen::Int(Int::Word(0))) {
        return Ok(x);
    }
    approximately([order, x], words, |[order, x]| Ok(x.bessel(&order, is_modified)))
}

/// `sumeulerrat`, or `prodeulerrat`.
pub fn over_primes(
    function: Gen,
    s: Option<Gen>,
    first: Option<Gen>,
    is_product: bool,
    words: usize,
) -> Result<Gen> {
    let variable = function.variable().cloned().unwrap_or_else(Variable::x);
    let rational = as_function(&function, &variable)?.ok_or_else(|| function.unsupported())?;
    let first = count(first.unwrap_or_default()).raised_in("the first prime")? as i64;
    approximately([s.unwrap_or(Gen::ONE)], words, |[s]| {
        analysis::over_primes(&rational, &s, first, is_product)
    })
    .raised_in("an exponent")
}

/// `precision` or `bitprecision`, whose units these two convert from and to words. With a count, it gives the value
/// at that precision.
pub fn with_precision(
    value: Gen,
    wanted: Option<Gen>,
    words_for: fn(usize) -> usize,
    units_in: fn(usize) -> usize,
) -> Result<Gen> {
    let inside = |part| with_precision(part, wanted.clone(), words_for, units_in);
    match (&value, count(wanted.clone().unwrap_or_default())? as usize) {
        (_, 0) if value.is_scalar() => Ok(precision(&value)
            .map_or(Gen::Infinity(Infinity(Ordering::Greater)), |words| {
                (units_in(words) as i64).into()
            })),
        (Gen::Real(real), units @ 1..) => Ok(real.with_words(words_for(units))?.into()),
        (Gen::Complex(complex), 1..) => complex.map(inside),
        (Gen::Array(array), 1..) => array.map(inside),
        (_, 1..) if value.is_algebraic() && value.is_exact() => Ok(value),
        _ => Err(value.unsupported()),
    }
}
