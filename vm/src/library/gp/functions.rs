//! The functions of integers and fractions.

use hlc_math::budget::check;
use hlc_math::{Int, Rounding, number_theory};

use super::arithmetic::{add, divide, multiply, subtract};
use super::array::{Array, Shape};
use super::compare::sign;
use super::gcd::lcm;
use super::polynomial::Polynomial;
use super::rounding::round;
use super::value::Gen;
use crate::fault::{self, Fault, Result};

pub(super) fn length(value: Gen) -> Result<Gen> {
    Ok(Gen::Int(Int::from(match &value {
        Gen::Int(int) => int.bits().div_ceil(64),
        Gen::Ratio(_) | Gen::Fraction(_) => 2,
        Gen::Real(real) => real.words() as u64,
        Gen::Polynomial(polynomial) => polynomial.degree().map_or(0, |degree| degree as u64 + 1),
        Gen::Array(array) => array.length() as u64,
        Gen::Text(text) => text.len() as u64,
        Gen::Series(series) => series.len as u64,
        Gen::Map(map) => map.keys().len() as u64,
        Gen::List(items) => items.len() as u64,
        _ => return Err(value.unsupported_in("the length")),
    })))
}

pub(super) fn factorial(n: Gen) -> Result<Gen> {
    let n = u64::try_from(n.into_word("!")?)
        .map_err(|_| Fault::value("domain error in factorial: the argument is negative"))?;
    Ok(number_theory::factorial(n)?.into())
}

pub(super) fn binomial(top: Gen, bottom: Option<Gen>) -> Result<Gen> {
    let Some(bottom) = bottom else {
        let len = usize::try_from(top.clone().into_word("binomial")?)
            .map_err(|_| top.wrong_for("binomial"))?
            + 1;
        return Array::build(Shape::Row, len, |k| binomial(top.clone(), Some((k as i64).into())));
    };
    match (top, bottom.into_word("binomial")?) {
        (_, ..0) => Ok(Gen::ZERO),
        (_, 0) => Ok(Gen::ONE),
        (Gen::Int(n), k) => Ok(number_theory::binomial(&n, &k.into())?.into()),
        (top, k) => {
            let falling = (1..k).try_fold(top.clone(), |product, j| {
                check().and_then(|()| multiply(product, subtract(top.clone(), j.into())?))
            })?;
            divide(falling, factorial(k.into())?)
        }
    }
}

pub(super) fn is_prime(value: Gen) -> Result<Gen> {
    match value {
        Gen::Array(array) => array.map(is_prime),
        _ => Ok(i64::from(number_theory::is_prime(&value.into_int("isprime")?)?).into()),
    }
}

pub(super) fn integer_root(value: Gen) -> Result<Gen> {
    if sign(&value)?.is_lt() {
        return Err(Fault::value("domain error in sqrtint: the argument is negative"));
    }
    Ok(round(value, Rounding::Floor)?.into_int("sqrtint")?.root(2)?.into())
}

pub(super) fn denominator(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Ratio(ratio) => Ok(ratio.denominator().clone().into()),
        Gen::Fraction(fraction) => Ok(fraction.parts()[1].clone()),
        Gen::Array(array) => {
            array.iter().try_fold(Gen::ONE, |common, item| match item.variable() {
                None => check().and_then(|()| lcm(common, denominator(item)?)),
                Some(_) => Err(fault::unsupported("the denominator of a vector of polynomials")),
            })
        }
        Gen::Polynomial(polynomial) => {
            Ok(Polynomial::lifted(Gen::ONE, &polynomial.variable)?.into())
        }
        Gen::Int(_) | Gen::Real(_) => Ok(Gen::ONE),
        _ => Err(value.wrong_for("denominator")),
    }
}

pub(super) fn numerator(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Fraction(fraction) => super::polynomial::simplified(fraction.parts()[0].clone()),
        _ => multiply(denominator(value.clone())?, value),
    }
}

/// The step of `forstep`, which may be a vector of steps to take in turn, as a vector.
pub(super) fn steps(step: Gen) -> Result<Gen> {
    let steps = match step {
        Gen::Array(_) => step,
        single => Array::of(Shape::Row, &[single])?,
    };
    if direction(&steps)?.is_eq() {
        Err(Fault::value("domain error in forstep: the step is zero"))
    } else {
        Ok(steps)
    }
}

pub(super) fn direction(steps: &Gen) -> Result<std::cmp::Ordering> {
    let Gen::Array(steps) = steps else { return Err(steps.wrong_for("forstep")) };
    sign(&steps.iter().try_fold(Gen::ZERO, add)?)
}
