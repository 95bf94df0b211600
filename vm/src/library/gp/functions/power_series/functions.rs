//! The functions that make power series, and that work on their coefficients.

use std::cmp::Ordering;

use hlc_math::{Int, Polyn, Rounding};

use super::transcendental::factorial;
use crate::fault::{self, Result};
use crate::library::gp::functions::operators::rounding::round;
use crate::library::gp::functions::polynomials::calculus::{self, as_variable};
use crate::library::gp::functions::vectors::items::row;
use crate::library::gp::state::State;
use crate::library::gp::types::Gen;
use crate::library::gp::types::infinity::Infinity;
use crate::library::gp::types::polynomial::{Polynomial, Variable};
use crate::library::gp::types::series::Series;
use crate::library::gp::types::small::Small;
use crate::library::gp::value::arithmetic::{divide, multiply};
use crate::library::gp::value::refusal::{RaisedIn, count, domain_error};

/// `O(x^n)`
pub fn big_o(value: Gen) -> Result<Gen> {
    let series = match value {
        Gen::Int(Int::Word(1)) => Series::of(value, &Variable::x(), &|_| 1)?,
        Gen::Polynomial(power) if let Some(low) = power.low_degree() => {
            return Ok(
                Series::new(Polynomial::rational(power.variable, Polyn::zero()), low, low)?.into()
            );
        }
        Gen::Fraction(_) => Series::expanded(value, 1)?,
        _ => return Err(fault::unsupported("`O` of anything but a power of a variable")),
    };
    Ok(Series::new(series.unit, series.valuation, series.valuation)?.into())
}

/// `Ser(value, variable, len)`
pub fn to_series(
    state: &State,
    value: Gen,
    variable: Option<Gen>,
    len: Option<Gen>,
) -> Result<Gen> {
    let variable = variable.map_or(Ok(Variable::x()), as_variable)?;
    let len = len.map(|len| count(len).map(|len| len as i64)).transpose()?;
    Ok(match &value {
        Gen::Array(vector) if !vector.is_matrix() => Series::new(
            Polynomial::new(variable, vector.iter().collect())?,
            0,
            len.unwrap_or(vector.length() as i64),
        )?,
        Gen::Series(_) if len.is_some() => {
            return Err(value.unsupported().raised_in("Ser with a length"));
        }
        Gen::Small(Small(words)) => {
            return to_series(
                state,
                row(words.clone()),
                Some(variable.as_polynomial()),
                len.map(Gen::from),
            );
        }
        _ => Series::of(value, &variable, &|_| len.unwrap_or(state.series_len))?,
    }
    .into())
}

fn only_series(value: Gen) -> Result<Series> {
    if matches!(value, Gen::Series(_)) {
        Series::expanded(value, 0)
    } else {
        Err(value.unsupported())
    }
}

pub fn reversion(value: Gen) -> Result<Gen> {
    let series = only_series(value)?;
    if series.valuation != 1 || series.len == 0 {
        return Err(domain_error("the series does not start with its term in x"));
    }
    Ok(Series { unit: series.unit.reversion(series.len)?, ..series }.into())
}

pub fn laplace(value: Gen) -> Result<Gen> {
    if value.is_scalar() {
        return Ok(value);
    } else if let Gen::Polynomial(polynomial) = value {
        let end = polynomial.degree().unwrap_or(0).saturating_add(1);
        return round(laplace(Series::new(polynomial, 0, end)?.into())?, Rounding::TowardZero);
    }
    let series = only_series(value)?;
    let mut weight = factorial(series.valuation)?;
    let weighted = |exponent: i64, each| {
        let next = multiply(weight.clone(), (exponent + 1).into())?;
        multiply(each, std::mem::replace(&mut weight, next))
    };
    Ok(series.map(weighted)?.into())
}

/// `serconvol`
pub fn termwise_product(a: Gen, b: Gen) -> Result<Gen> {
    let a = only_series(a)?;
    let b = Series::of(only_series(b)?.into(), a.variable(), &|_| 0)?;
    let known = Series::new(a.unit.clone(), a.valuation, a.end().min(b.end()))?;
    Ok(known.map(|exponent, each| multiply(each, b.coefficient(exponent)?))?.into())
}

/// `serprec`
pub fn precision(value: Gen, variable: Gen) -> Result<Gen> {
    let variable = as_variable(variable)?;
    match &value {
        Gen::Series(series) if *series.variable() == variable => Ok(series.end().into()),
        _ if value.is_algebraic() || matches!(value, Gen::Series(_)) => {
            Ok(Gen::Infinity(Infinity(Ordering::Greater)))
        }
        _ => Err(value.unsupported()),
    }
}

pub fn derivative(series: &Series, variable: Option<&Variable>) -> Result<Gen> {
    if variable.is_some_and(|variable| variable != series.variable()) {
        return Err(fault::unsupported("the derivative of a series in another variable"));
    }
    if series.valuation >= 0 && series.len > 0 && series.valuation <= series.len {
        return Ok(Series::new(series.terms(0)?.derivative()?, 0, series.end() - 1)?.into());
    }
    let shift = if series.end() == 0 && series.len == 0 { 0 } else { -1 };
    Ok(series.map(|exponent, each| multiply(each, exponent.into()))?.shifted(shift).into())
}

/// `intformal`
pub fn integral(value: Gen, variable: Option<Gen>) -> Result<Gen> {
    let variable = variable.map(as_variable).transpose()?;
    let is_main = |own: &Variable| variable.as_ref().is_none_or(|variable| variable == own);
    let raise = |exponent: i64, each: Gen| match each {
        Gen::Int(Int::Word(0)) => Ok(each),
        _ => divide(each, (exponent + 1).into()),
    };
    match &value {
        Gen::Series(series)
            if is_main(series.variable()) && (0..=series.len).contains(&series.valuation) =>
        {
            Ok(Series::new(series.terms(0)?.integral()?, 0, series.end() + 1)?.into())
        }
        Gen::Series(series) if is_main(series.variable()) => {
            Ok(series.map(raise)?.shifted(1).into())
        }
        Gen::Polynomial(polynomial) if is_main(&polynomial.variable) => {
            Ok(polynomial.integral()?.into())
        }
        Gen::Polynomial(outer) if Some(&outer.variable) < variable.as_ref() => Ok(outer
            .map(|each| integral(each, variable.as_ref().map(Variable::as_polynomial)))?
            .into()),
        _ if value.is_scalar() || variable.is_some() && value.variable() > variable.as_ref() => {
            Ok(Polynomial::lifted(value, &variable.unwrap_or_else(Variable::x))?.shifted(1)?.into())
        }
        _ => Err(value.unsupported().raised_in("this intformal")),
    }
}

/// `subst`
pub fn substitute(series: &Series, variable: &Variable, replacement: &Gen) -> Result<Gen> {
    if variable == series.variable() {
        return series.compose(replacement.clone());
    } else if variable < series.variable()
        || !replacement.is_scalar() && replacement.variable() <= Some(series.variable())
    {
        return Err(fault::unsupported("this substitution in a series"));
    }
    Ok(series.map(|_, each| calculus::substitute(each, variable, replacement))?.into())
}

/// `polcoef`
pub fn coefficient(series: &Series, exponent: i64, variable: Option<Gen>) -> Result<Gen> {
    match variable.clone().map(as_variable).transpose()? {
        Some(other) if other < *series.variable() => {
            Err(fault::unsupported("this coefficient of a series"))
        }
        Some(other) if other > *series.variable() => Ok(series
            .map(|_, each| calculus::coefficient(each, exponent.into(), variable.clone()))?
            .into()),
        _ => series.coefficient(exponent),
    }
}
