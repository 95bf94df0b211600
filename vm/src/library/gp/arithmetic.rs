//! `+`, `-`, `*` and `/`: finds the type in which two operands meet.
//!
//! Each looks at the run's limits, so that no loop over coefficients or entries has to.

use std::rc::Rc;

use super::fraction::Fraction;
use super::matrix;
use super::polynomial::Polynomial;
use super::value::{Gen, mismatch};
use crate::fault::{Fault, Result};
use crate::math::real::Real;
use crate::math::{Int, rational};
use crate::resources::check;

pub(super) fn add(a: Gen, b: Gen) -> Result<Gen> {
    check()?;
    Ok(match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => (a + b).into(),
        (a, b) if a.is_rational() && b.is_rational() => {
            rational::combine(a.into_ratio("+")?, b.into_ratio("+")?, |a, b| a + b)?.into()
        }
        (Gen::Real(a), Gen::Real(b)) => a.add(&b)?.into(),
        (Gen::Real(a), Gen::Int(b)) | (Gen::Int(b), Gen::Real(a)) => a.add_int(&b)?.into(),
        (Gen::Real(a), Gen::Ratio(b)) | (Gen::Ratio(b), Gen::Real(a)) => a.add_ratio(&b)?.into(),
        (a @ Gen::Array(_), b) | (b, a @ Gen::Array(_)) => matrix::add(a, b)?,
        (a, b) if is_fraction(&a, &b) => Fraction::pair(&a, "+", &b).and_then(|(a, b)| a.add(b))?,
        (a, b) => Polynomial::pair(a, "+", b).and_then(|(a, b)| a.add(b))?.into(),
    })
}

pub(super) fn subtract(a: Gen, b: Gen) -> Result<Gen> {
    check()?;
    match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => Ok((a - b).into()),
        (Gen::Polynomial(a), Gen::Polynomial(b)) if a.variable == b.variable => {
            Ok(a.subtract(b)?.into())
        }
        (a, b) => add(a, negate(b)?),
    }
}

pub(super) fn negate(a: Gen) -> Result<Gen> {
    check()?;
    match a {
        Gen::Int(a) => Ok((-a).into()),
        Gen::Ratio(a) => Ok((-Rc::unwrap_or_clone(a)).into()),
        Gen::Real(a) => Ok(a.negated().into()),
        Gen::Array(array) => array.map(negate),
        Gen::Polynomial(_) | Gen::Fraction(_) => multiply(a, (-1).into()),
        Gen::MinusInfinity => Err(a.unsupported_in("the negative")),
        Gen::Text(_) | Gen::Function(_) => Err(a.wrong_for("-")),
    }
}

pub(super) fn multiply(a: Gen, b: Gen) -> Result<Gen> {
    check()?;
    Ok(match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => a.mul(b)?.into(),
        (a, b) if a.is_rational() && b.is_rational() => {
            rational::combine(a.into_ratio("*")?, b.into_ratio("*")?, |a, b| a * b)?.into()
        }
        (Gen::Real(a), Gen::Real(b)) => a.mul(&b)?.into(),
        (Gen::Real(_), Gen::Int(Int::Word(0))) | (Gen::Int(Int::Word(0)), Gen::Real(_)) => {
            Gen::ZERO
        }
        (Gen::Real(a), Gen::Int(b)) | (Gen::Int(b), Gen::Real(a)) => a.mul(&a.factor(&b)?)?.into(),
        (Gen::Real(a), Gen::Ratio(b)) | (Gen::Ratio(b), Gen::Real(a)) => {
            scale(&a, &rational::numerator(&b), &rational::denominator(&b))?.into()
        }
        (Gen::Array(a), Gen::Array(b)) => matrix::multiply(&a, &b)?,
        (Gen::Array(array), factor) | (factor, Gen::Array(array))
            if !matches!(factor, Gen::Text(_)) =>
        {
            array.map(|item| multiply(item, factor.clone()))?
        }
        (Gen::Polynomial(a), Gen::Int(b)) | (Gen::Int(b), Gen::Polynomial(a)) => {
            a.scale(&b)?.into()
        }
        (a, b) if is_fraction(&a, &b) => {
            Fraction::pair(&a, "*", &b).and_then(|(a, b)| a.multiply(b))?
        }
        (a, b) => Polynomial::pair(a, "*", b).and_then(|(a, b)| a.multiply(b))?.into(),
    })
}

pub(super) fn divide(a: Gen, b: Gen) -> Result<Gen> {
    check()?;
    Ok(match (a, b) {
        (_, Gen::Int(Int::Word(0))) => return Err(Fault::division_by_zero()),
        (Gen::Int(a), Gen::Int(b)) if let (quotient, Int::Word(0)) = a.quo_rem(&b)? => {
            quotient.into()
        }
        (a, b) if a.is_rational() && b.is_rational() => {
            rational::divide(a.into_ratio("/")?, b.into_ratio("/")?)?.into()
        }
        (Gen::Real(a), Gen::Real(b)) => a.div(&b)?.into(),
        (Gen::Real(a), Gen::Int(b)) => a.div_int(&b)?.into(),
        (Gen::Real(a), Gen::Ratio(b)) => {
            scale(&a, &rational::denominator(&b), &rational::numerator(&b))?.into()
        }
        (Gen::Int(Int::Word(0)), Gen::Real(b)) if !b.is_zero() => Gen::ZERO,
        (Gen::Int(a), Gen::Real(b)) => b.factor(&a)?.div(&b)?.into(),
        (Gen::Ratio(a), b @ Gen::Real(_)) => {
            divide(rational::numerator(&a).into(), multiply(rational::denominator(&a).into(), b)?)?
        }
        (a, Gen::Array(b)) => multiply(a, matrix::inverse(&b)?)?,
        (a, b @ (Gen::Text(_) | Gen::Function(_))) => return Err(mismatch(&a, "/", &b)),
        (Gen::Array(array), divisor) => array.map(|item| divide(item, divisor.clone()))?,
        (a, b) if is_fraction(&a, &b) => {
            Fraction::pair(&a, "/", &b).and_then(|(a, b)| a.divide(b))?
        }
        (a, b) if a.variable().or(b.variable()).is_none() => return Err(mismatch(&a, "/", &b)),
        (a, b) => super::fraction::of_polynomials(a, b)?,
    })
}

fn is_fraction(a: &Gen, b: &Gen) -> bool {
    matches!(a, Gen::Fraction(_)) || matches!(b, Gen::Fraction(_))
}

/// `real*top/bottom`
fn scale(real: &Real, top: &Int, bottom: &Int) -> Result<Real> {
    real.mul(&real.factor(top)?)?.div_int(bottom)
}

/// `a*2^shift`, exactly.
pub(super) fn times_power_of_two(a: Gen, shift: i64) -> Result<Gen> {
    match a {
        Gen::Real(real) => Ok(real.shifted(shift)?.into()),
        Gen::Array(array) => array.map(|item| times_power_of_two(item, shift)),
        _ => multiply(a, rational::power(&2.into(), &Int::Word(shift))?.into()),
    }
}
