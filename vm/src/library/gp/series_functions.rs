//! The functions that make power series, and the functions of them.

use hlc_math::{Int, Polyn, series};

use super::arithmetic::{divide, multiply};
use super::calculus::as_variable;
use super::polynomial::{Polynomial, Variable};
use super::power::to_int;
use super::series::{DEFAULT_LEN, Series};
use super::value::{Gen, domain_error};
use crate::fault::{self, Result};

/// `O(x^n)`
pub(super) fn big_o(value: Gen) -> Result<Gen> {
    let series = match value {
        Gen::Int(Int::Word(1)) => Series::of(value, &Variable::x(), &|_| 1)?,
        Gen::Polynomial(_) | Gen::Fraction(_) if !hlc_math::Ring::is_zero(&value) => {
            Series::expanded(value, "O")?
        }
        _ => return Err(fault::unsupported("`O` of anything but a power of a variable")),
    };
    Ok(Series::new(series.unit, series.valuation, series.valuation)?.into())
}

/// `Ser(value, variable, len)`
pub(super) fn to_series(value: Gen, variable: Option<Gen>, len: Option<Gen>) -> Result<Gen> {
    let variable = variable.map_or(Ok(Variable::x()), as_variable)?;
    let len =
        len.map(|len| super::integers::count(len, "Ser").map(|len| len as i64)).transpose()?;
    Ok(match &value {
        Gen::Array(vector) if !vector.is_matrix() => Series::new(
            Polynomial::new(variable, vector.iter().collect())?,
            0,
            len.unwrap_or(vector.length() as i64),
        )?,
        Gen::Series(_) if len.is_some() => return Err(value.unsupported_in("Ser with a length")),
        _ => Series::of(value, &variable, &|_| len.unwrap_or(DEFAULT_LEN))?,
    }
    .into())
}

/// The argument of a function whose value would be real for any other constant term than 0.
fn small(value: Gen, user: &str) -> Result<Series> {
    if hlc_math::Ring::is_zero(&value) {
        return Err(fault::unsupported(format_args!("{user} of an exact 0 of this type")));
    }
    let series = Series::expanded(value, user)?;
    match series.valuation {
        1.. => Ok(series),
        _ => {
            Err(fault::unsupported(format_args!("{user} of a series whose constant term is not 0")))
        }
    }
}

pub(super) fn exp(value: Gen) -> Result<Gen> {
    let series = small(value, "exp")?;
    Ok(Series::new(series::exp(&series.terms(0)?, series.end())?, 0, series.end())?.into())
}

pub(super) fn log(value: Gen) -> Result<Gen> {
    let series = Series::expanded(value, "log")?;
    if series.valuation != 0 || !matches!(series.unit.coefficient(0)?, Gen::Int(Int::Word(1))) {
        return Err(fault::unsupported("log of a series whose constant term is not 1"));
    }
    Ok(Series::new(series::log(&series.unit, series.len)?, 0, series.len)?.into())
}

pub(super) fn sqrt(value: Gen) -> Result<Gen> {
    Series::expanded(value, "sqrt")?.pow_ratio(&hlc_math::Ratio::new(Int::ONE, Int::Word(2))?)
}

/// The series with these coefficients, at `inner`, as far as `end`.
fn taylor(inner: &Series, end: i64, coefficient: impl Fn(i64) -> Result<Gen>) -> Result<Gen> {
    hlc_math::budget::reserve(end as f64 * size_of::<Gen>() as f64)?;
    let row = (0..=end / inner.valuation).map(coefficient).collect::<Result<_>>()?;
    Ok(Series::new(series::compose(row, &inner.terms(0)?, end)?, 0, end)?.into())
}

fn factorial(n: i64) -> Result<Gen> {
    super::functions::factorial(n.into())
}

/// The terms of `exp` with odd exponents, or those with even ones. In `sin` and `cos` their signs alternate.
fn half_of_exp(value: Gen, user: &str, parity: i64, alternates: bool) -> Result<Gen> {
    let series = small(value, user)?;
    // The even ones start with the argument's square, so they are known further.
    let gain = if parity == 0 && series.len > 0 { series.valuation } else { 0 };
    taylor(&series, series.end() + gain, |n| match n % 2 == parity {
        true => divide(if alternates { 1 - (n & 2) } else { 1 }.into(), factorial(n)?),
        false => Ok(Gen::ZERO),
    })
}

pub(super) fn sin(value: Gen) -> Result<Gen> {
    half_of_exp(value, "sin", 1, true)
}

pub(super) fn cos(value: Gen) -> Result<Gen> {
    half_of_exp(value, "cos", 0, true)
}

pub(super) fn sinh(value: Gen) -> Result<Gen> {
    half_of_exp(value, "sinh", 1, false)
}

pub(super) fn cosh(value: Gen) -> Result<Gen> {
    half_of_exp(value, "cosh", 0, false)
}

pub(super) fn tan(value: Gen) -> Result<Gen> {
    divide(half_of_exp(value.clone(), "tan", 1, true)?, cos(value)?)
}

/// The product of `1 - q^n`. By Euler's theorem, its terms are at the pentagonal numbers.
pub(super) fn eta(value: Gen) -> Result<Gen> {
    let series = small(value, "eta")?;
    taylor(&series, series.end(), |n| {
        let root = (24 * n + 1).isqrt();
        Ok(if root * root != 24 * n + 1 {
            0
        } else if matches!(root % 12, 1 | 11) {
            1
        } else {
            -1
        }
        .into())
    })
}

fn only_series(value: Gen, user: &str) -> Result<Series> {
    if matches!(value, Gen::Series(_)) {
        Series::expanded(value, user)
    } else {
        Err(value.unsupported_in(user))
    }
}

pub(super) fn reversion(value: Gen) -> Result<Gen> {
    let series = only_series(value, "serreverse")?;
    if series.valuation != 1 || series.len == 0 {
        return Err(domain_error("serreverse", "the series does not start with its term in x"));
    }
    Ok(Series { unit: series::reversion(&series.unit, series.len)?, ..series }.into())
}

pub(super) fn laplace(value: Gen) -> Result<Gen> {
    Ok(only_series(value, "serlaplace")?
        .map(|exponent, each| multiply(each, factorial(exponent)?))?
        .into())
}

pub(super) fn derivative(series: &Series, variable: Option<&Variable>) -> Result<Gen> {
    if variable.is_some_and(|variable| variable != series.variable()) {
        return Err(fault::unsupported("the derivative of a series in another variable"));
    }
    let shift = if series.end() == 0 && series.len == 0 { 0 } else { -1 };
    Ok(series.map(|exponent, each| multiply(each, exponent.into()))?.shifted(shift).into())
}

/// `intformal`
pub(super) fn integral(value: Gen, variable: Option<Gen>) -> Result<Gen> {
    let variable = variable.map(as_variable).transpose()?;
    let is_main = |own: &Variable| variable.as_ref().is_none_or(|variable| variable == own);
    let raise = |exponent: i64, each: Gen| match each {
        Gen::Int(Int::Word(0)) => Ok(each),
        _ => divide(each, (exponent + 1).into()),
    };
    match &value {
        Gen::Series(series) if is_main(series.variable()) => {
            Ok(series.map(raise)?.shifted(1).into())
        }
        Gen::Polynomial(polynomial) if is_main(&polynomial.variable) => {
            Ok(series::integral(polynomial)?.into())
        }
        _ if value.is_rational() => {
            Ok(Polynomial::lifted(value, &variable.unwrap_or_else(Variable::x))?.shifted(1)?.into())
        }
        _ => Err(value.unsupported_in("this intformal")),
    }
}

/// The known terms, as a polynomial or a rational function.
pub(super) fn truncated(series: &Series) -> Result<Gen> {
    let x = Polynomial::rational(series.variable().clone(), Polyn::monomial(Int::ONE, 1));
    multiply(series.unit.clone().into(), to_int(x.into(), &series.valuation.into())?)
}

/// `subst`
pub(super) fn substitute(series: &Series, variable: &Variable, replacement: &Gen) -> Result<Gen> {
    if variable == series.variable() {
        return series.compose(replacement.clone());
    } else if variable < series.variable() || !replacement.is_rational() {
        return Err(fault::unsupported("this substitution in a series"));
    }
    Ok(series.map(|_, each| super::calculus::substitute(each, variable, replacement))?.into())
}

/// `polcoef`
pub(super) fn coefficient(series: &Series, exponent: i64, variable: Option<Gen>) -> Result<Gen> {
    match variable.clone().map(as_variable).transpose()? {
        Some(other) if other < *series.variable() => {
            Err(fault::unsupported("this coefficient of a series"))
        }
        Some(other) if other > *series.variable() => Ok(series
            .map(|_, each| super::calculus::coefficient(each, exponent.into(), variable.clone()))?
            .into()),
        _ => series.coefficient(exponent),
    }
}
