//! The whole part of a value and its fraction, and its numerator and denominator.

use hlc_math::Rounding;
use hlc_math::budget::check;

use super::division::quotient;
use crate::fault::{self, Result};
use crate::library::gp::functions::polynomials::gcd::lcm;
use crate::library::gp::types::Gen;
use crate::library::gp::types::polynomial::{Polynomial, simplified};
use crate::library::gp::value::arithmetic::{divide, multiply, subtract};
use crate::library::gp::value::refusal::RaisedIn;

pub fn round(value: Gen, rounding: Rounding) -> Result<Gen> {
    Ok(match (&value, rounding) {
        (Gen::Int(_), _) | (Gen::Residue(_), Rounding::Nearest) => value,
        (Gen::Ratio(ratio), _) => ratio.round(rounding)?.into(),
        (Gen::Real(real), _) => real.round(rounding)?.into(),
        (Gen::Array(array), _) => array.map(|item| round(item, rounding))?,
        (Gen::Polynomial(polynomial), Rounding::Nearest) => {
            polynomial.map(|item| round(item, rounding))?.into()
        }
        (Gen::Polynomial(_), _) => value,
        (Gen::Fraction(_) | Gen::Modular(_), Rounding::Nearest) => {
            value.map_parts(|part| round(part, rounding))?
        }
        (Gen::Fraction(fraction), _) => {
            let [top, bottom] = fraction.parts();
            quotient(top, bottom)?
        }
        (Gen::Series(series), Rounding::TowardZero) => series.truncated()?,
        (Gen::Series(series), Rounding::Nearest) => {
            series.map(|_, item| round(item, rounding))?.into()
        }
        (Gen::Complex(quadratic), _) if quadratic.is_real() => {
            round(quadratic.as_telling_real()?, rounding)?
        }
        (Gen::Complex(complex), Rounding::Nearest | Rounding::TowardZero)
            if complex.discriminant.is_none() =>
        {
            complex.map(|part| round(part, rounding))?
        }
        _ => return Err(value.wrong_type().raised_in("rounding")),
    })
}

/// `floor(a/b)`, without the fraction.
pub fn floor_of_quotient(a: Gen, b: Gen) -> Result<Gen> {
    match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => Ok(a.floor_quo(&b)?.into()),
        (a, b) => round(divide(a, b)?, Rounding::Floor),
    }
}

pub fn fraction_part(value: Gen) -> Result<Gen> {
    subtract(value.clone(), round(value, Rounding::Floor)?)
}

pub fn denominator(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Ratio(ratio) => Ok(ratio.denominator().clone().into()),
        Gen::Fraction(fraction) => Ok(fraction.parts()[1].clone()),
        Gen::Array(array) => {
            array.iter().try_fold(Gen::ONE, |common, item| match item.variable() {
                None => check().and_then(|()| lcm(common, denominator(item)?)),
                Some(_) => Err(fault::unsupported("the denominator of a vector of polynomials")),
            })
        }
        Gen::Polynomial(polynomial)
            if !polynomial.nested().iter().any(|each| each.as_parts().is_some()) =>
        {
            Ok(Polynomial::lifted(Gen::ONE, &polynomial.variable)?.into())
        }
        Gen::Int(_) | Gen::Real(_) | Gen::Residue(_) | Gen::Series(_) => Ok(Gen::ONE),
        Gen::Complex(complex) => {
            lcm(denominator(complex.re.clone())?, denominator(complex.im.clone())?)
        }
        _ => Err(value.unsupported()),
    }
}

pub fn numerator(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Fraction(fraction) => simplified(fraction.parts()[0].clone()),
        _ => multiply(denominator(value.clone())?, value),
    }
}
