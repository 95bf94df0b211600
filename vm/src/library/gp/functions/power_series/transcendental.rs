//! `exp`, `log`, powers and their like, of power series.

use hlc_math::Int;
use hlc_math::budget::reserve;

use super::functions::{derivative, integral};
use crate::fault::{self, Result};
use crate::library::gp::functions::analysis::transcendental as numeric;
use crate::library::gp::functions::integers::counting;
use crate::library::gp::functions::operators::power::power as raise;
use crate::library::gp::state::State;
use crate::library::gp::types::Gen;
use crate::library::gp::types::polynomial::{Polynomial, simplified};
use crate::library::gp::types::series::Series;
use crate::library::gp::value::arithmetic::{
    Operator, add, divide, multiply, negate, subtract, to_int,
};
use crate::library::gp::value::comparison::sign;
use crate::library::gp::value::refusal::{FUNCTION, RaisedIn, domain_error};

/// What a function of numbers does with a series.
pub type Function = fn(&State, Series) -> Result<Gen>;

pub fn none(_: &State, _: Series) -> Result<Gen> {
    Err(fault::unsupported(format_args!("{FUNCTION} of a power series")))
}

/// The argument of a function that is known here only near 0.
fn small(series: Series) -> Result<Series> {
    match series.valuation {
        1.. => Ok(series),
        _ => Err(fault::unsupported(format_args!(
            "{FUNCTION} of a series whose constant term is not 0"
        ))),
    }
}

/// The constant term, if it is not 0, and the rest.
fn split(series: Series) -> Result<(Option<Gen>, Series)> {
    let constant = series.unit.coefficient(0)?;
    if series.valuation != 0 || series.len == 0 || !series.unit.nested().iter().all(Gen::is_scalar)
    {
        return Ok((None, small(series)?));
    }
    Ok((
        Some(constant),
        series.map(|exponent, each| Ok(if exponent == 0 { Gen::ZERO } else { each }))?,
    ))
}

/// The first coefficient, and the series over that and its power of the variable.
fn monic(series: &Series) -> Result<(Gen, Polynomial)> {
    match series.unit.coefficient(0)? {
        one @ Gen::Int(Int::Word(1)) => Ok((one, series.unit.clone())),
        lead if lead.is_rational() && !lead.is_exact_zero() => {
            Ok((lead.clone(), series.unit.clone().by_constant(Operator::Div, lead)?))
        }
        lead if lead.is_scalar() && !lead.is_exact_zero() => {
            let over_lead = |exponent, each| {
                if exponent == series.valuation { Ok(Gen::ONE) } else { divide(each, lead.clone()) }
            };
            Ok((lead.clone(), series.map(over_lead)?.unit))
        }
        _ => Err(fault::unsupported(format_args!(
            "{FUNCTION} of a series whose first coefficient is no number"
        ))),
    }
}

pub fn exp(state: &State, series: Series) -> Result<Gen> {
    let (constant, rest) = split(series)?;
    let power = Series::new(rest.terms(0)?.exp(rest.end())?, 0, rest.end())?.into();
    constant
        .into_iter()
        .try_fold(power, |power, constant| multiply(power, numeric::exp(constant, state.words())?))
}

pub fn log(state: &State, series: Series) -> Result<Gen> {
    if series.valuation != 0 {
        return Err(domain_error("the series does not start with a constant"));
    }
    let (lead, unit) = monic(&series)?;
    let logarithm = Series::new(unit.log(series.len)?, 0, series.len)?.into();
    if matches!(lead, Gen::Int(Int::Word(1))) {
        Ok(logarithm)
    } else {
        add(logarithm, beside(&series, numeric::log(lead, state.words())?)?)
    }
}

/// A function's value at the first coefficient. Where that is inexact and others have a variable, gp makes a series of
/// each.
fn beside(series: &Series, value: Gen) -> Result<Gen> {
    match value.is_exact() || series.unit.nested().iter().all(Gen::is_scalar) {
        true => Ok(value),
        false => {
            Err(fault::unsupported(format_args!("{FUNCTION} of a series in several variables")))
        }
    }
}

/// `base^exponent`, where the exponent is no integer, and one of the two has a variable.
pub fn power(state: &State, base: Gen, exponent: Gen) -> Result<Gen> {
    let expanded = |value| Series::expanded(value, state.series_len).raised_in("^");
    if base.is_scalar() {
        return exp(state, expanded(multiply(exponent, numeric::log(base, state.words())?)?)?);
    }
    let series = expanded(base)?;
    if series.len == 0 {
        return Err(fault::unsupported(format_args!("{FUNCTION} of a series with no known term")));
    }
    let is_constant = exponent.is_scalar() || exponent.variable() > Some(series.variable());
    if !is_constant {
        return exp(state, expanded(multiply(exponent, log(state, series)?)?)?);
    }
    let Gen::Int(Int::Word(valuation)) =
        simplified(multiply(exponent.clone(), series.valuation.into())?)?
    else {
        return Err(domain_error("the power of the series would start at a fractional exponent")
            .raised_in("^"));
    };
    let (lead, unit) = monic(&series)?;
    let power = Series::new(
        unit.power(&exponent, series.len)?,
        valuation,
        valuation.saturating_add(series.len),
    )?
    .into();
    match lead {
        Gen::Int(Int::Word(1)) => Ok(power),
        _ if exponent.is_scalar() => {
            multiply(power, beside(&series, power_of_lead(state, lead, exponent)?)?)
        }
        _ => Err(fault::unsupported("this power of a series that does not start with 1")),
    }
}

/// As in gp, an exact root is preferred to the principal one: that of `-8 + x` starts with -2.
fn power_of_lead(state: &State, lead: Gen, exponent: Gen) -> Result<Gen> {
    if let Gen::Ratio(ratio) = &exponent
        && ratio.denominator().is_odd()
        && lead.is_rational()
        && sign(&lead)?.is_lt()
    {
        let size = raise(state, negate(lead.clone())?, exponent.clone())?;
        if size.is_rational() {
            return if ratio.numerator().is_odd() { negate(size) } else { Ok(size) };
        }
    }
    raise(state, lead, exponent)
}

pub fn sqrt(state: &State, series: Series) -> Result<Gen> {
    let (lead, half) = (series.unit.coefficient(0)?, divide(Gen::ONE, 2.into())?);
    if !lead.is_rational() || sign(&lead)?.is_ge() {
        return power(state, series.into(), half);
    }
    // `sqrt(-1)` is inexact, unlike `(-1)^(1/2)`.
    let unit = beside(&series, numeric::root((-1).into(), 2, state.words())?)?;
    multiply(power(state, negate(series.into())?, half)?, unit)
}

/// The series with these coefficients, at `inner`, as far as `end`.
fn taylor(inner: &Series, end: i64, coefficient: impl Fn(i64) -> Result<Gen>) -> Result<Gen> {
    reserve(end as f64 * size_of::<Gen>() as f64)?;
    let outer = inner.unit.with_row((0..=end / inner.valuation).map(coefficient).collect())?;
    Ok(Series::new(outer.at(&inner.terms(0)?, end)?, 0, end)?.into())
}

pub(super) fn factorial(n: i64) -> Result<Gen> {
    counting::factorial(None, n.into())
}

/// The terms of `exp` with odd exponents, or those with even ones. In `sin` and `cos` their signs alternate.
fn half_of_exp(series: Series, parity: i64, alternates: bool) -> Result<Gen> {
    let series = small(series)?;
    // The even ones start with the argument's square, so they are known further.
    let gain = if parity == 0 && series.len > 0 { series.valuation } else { 0 };
    taylor(&series, series.end() + gain, |n| match n % 2 == parity {
        true => divide(if alternates { 1 - (n & 2) } else { 1 }.into(), factorial(n)?),
        false => Ok(Gen::ZERO),
    })
}

/// `sin` for the parity 1, and `cos` for 0, by the formula for a sum of angles.
fn circular(state: &State, series: Series, parity: i64) -> Result<Gen> {
    let (constant, rest) = split(series)?;
    let own = half_of_exp(rest.clone(), parity, true)?;
    let Some(angle) = constant else { return Ok(own) };
    let other = multiply(
        half_of_exp(rest, 1 - parity, true)?,
        numeric::sin(angle.clone(), state.words())?,
    )?;
    (if parity == 1 { add } else { subtract })(
        multiply(own, numeric::cos(angle, state.words())?)?,
        other,
    )
}

pub fn sin(state: &State, series: Series) -> Result<Gen> {
    circular(state, series, 1)
}

pub fn cos(state: &State, series: Series) -> Result<Gen> {
    circular(state, series, 0)
}

pub fn tan(state: &State, series: Series) -> Result<Gen> {
    divide(sin(state, series.clone())?, cos(state, series)?)
}

pub fn cotan(state: &State, series: Series) -> Result<Gen> {
    divide(cos(state, series.clone())?, sin(state, series)?)
}

pub fn sinh(_: &State, series: Series) -> Result<Gen> {
    half_of_exp(series, 1, false)
}

pub fn cosh(_: &State, series: Series) -> Result<Gen> {
    half_of_exp(series, 0, false)
}

pub fn tanh(state: &State, series: Series) -> Result<Gen> {
    divide(sinh(state, series.clone())?, cosh(state, series)?)
}

/// The function that is 0 at 0, and whose derivative is `(1 + sign*x^2)^(-1/root)`.
pub fn inverse_circular<const SIGN: i64, const ROOT: i64>(
    state: &State,
    series: Series,
) -> Result<Gen> {
    let series = small(series)?;
    let square = multiply(series.clone().mul(series.clone())?.into(), SIGN.into())?;
    let slope = raise(state, add(square, Gen::ONE)?, divide((-1).into(), ROOT.into())?)?;
    if series.len == 0 {
        Ok(series.into())
    } else {
        integral(multiply(slope, derivative(&series, None)?)?, None)
    }
}

pub fn lambert_w(_: &State, series: Series) -> Result<Gen> {
    let series = small(series)?;
    taylor(&series, series.end(), |n| match n {
        0 => Ok(Gen::ZERO),
        _ => divide(to_int((-n).into(), &(n - 1).into())?, factorial(n)?),
    })
}

pub fn polylog(order: i64, series: Series) -> Result<Gen> {
    let series = small(series)?;
    taylor(&series, series.end(), |n| {
        if n == 0 { Ok(Gen::ZERO) } else { to_int(n.into(), &-Int::Word(order)) }
    })
}

/// For two that start with 1. Each step doubles the terms in which they agree.
pub fn agm(state: &State, mut a: Gen, mut b: Gen) -> Result<Gen> {
    loop {
        let product = Series::expanded(multiply(a.clone(), b.clone())?, state.series_len)?;
        let mean = divide(add(a.clone(), b.clone())?, 2.into())?;
        let gap = add(subtract(a, b)?, subtract(product.clone().into(), product.clone().into())?)?;
        match Series::expanded(gap, 1)? {
            gap if gap.valuation < 1
                || product.valuation != 0
                || !Gen::from(product.unit.clone()).is_exact() =>
            {
                return Err(fault::unsupported(
                    "agm of series that do not start with one exact number",
                ));
            }
            gap if gap.len == 0 => return add(mean, gap.into()),
            _ => (a, b) = (mean, sqrt(state, product)?),
        }
    }
}

/// The product of `1 - q^n`. By Euler's theorem, its terms are at the pentagonal numbers.
pub fn eta(state: &State, value: Gen) -> Result<Gen> {
    let series = small(Series::expanded(value, state.series_len)?)?;
    taylor(&series, series.end(), |n| {
        let root = (24 * n + 1).isqrt();
        let sign = if matches!(root % 12, 1 | 11) { 1 } else { -1 };
        Ok(if root * root == 24 * n + 1 { sign } else { 0 }.into())
    })
}
