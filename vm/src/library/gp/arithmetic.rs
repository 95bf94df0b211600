//! `+`, `-`, `*` and `/`: finds the type in which two operands meet.
//!
//! Each looks at the run's limits, so that no loop over coefficients or entries has to.

use std::rc::Rc;

use super::polynomial::Polynomial;
use super::value::{Gen, mismatch};
use super::{fraction, matrix, residue, series};
use crate::fault::{Fault, Result};
use hlc_math::budget::check;
use hlc_math::{Int, Ratio, RationalFunction, Real, Ring};

pub(super) fn add(a: Gen, b: Gen) -> Result<Gen> {
    check()?;
    Ok(match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => (a + b).into(),
        (a, b) if a.is_rational() && b.is_rational() => {
            a.into_ratio("+")?.add(b.into_ratio("+")?)?.into()
        }
        (Gen::Real(a), Gen::Real(b)) => a.add(&b)?.into(),
        (Gen::Real(a), Gen::Int(b)) | (Gen::Int(b), Gen::Real(a)) => a.add_int(&b)?.into(),
        (Gen::Real(a), Gen::Ratio(b)) | (Gen::Ratio(b), Gen::Real(a)) => a.add_ratio(&b)?.into(),
        (a @ Gen::Array(_), b) | (b, a @ Gen::Array(_)) => matrix::add(a, b)?,
        (a, b) if series::is_among(&a, &b) => series::combine(a, "+", b)?,
        (a, b) if residue::is_among(&a, &b) => residue::combine(a, "+", b)?,
        (a, b) if is_fraction(&a, &b) => fraction::combine(&a, "+", &b, RationalFunction::add)?,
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
        Gen::Ratio(a) => Ok(Rc::unwrap_or_clone(a).negated().into()),
        Gen::Real(a) => Ok(a.negated().into()),
        Gen::Array(array) => array.map(negate),
        Gen::Polynomial(_) | Gen::Fraction(_) | Gen::Series(_) | Gen::Residue(_) => {
            multiply(a, (-1).into())
        }
        Gen::Infinity(sign) => Ok(Gen::Infinity(sign.reverse())),
        Gen::Text(_) | Gen::Function(_) | Gen::List(_) | Gen::Map(_) | Gen::Alien(_) => {
            Err(a.wrong_for("-"))
        }
    }
}

pub(super) fn multiply(a: Gen, b: Gen) -> Result<Gen> {
    check()?;
    Ok(match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => a.mul(b)?.into(),
        (a, b) if a.is_rational() && b.is_rational() => {
            a.into_ratio("*")?.mul(b.into_ratio("*")?)?.into()
        }
        (Gen::Real(a), Gen::Real(b)) => a.mul(&b)?.into(),
        (Gen::Real(_), Gen::Int(Int::Word(0))) | (Gen::Int(Int::Word(0)), Gen::Real(_)) => {
            Gen::ZERO
        }
        (Gen::Real(a), Gen::Int(b)) | (Gen::Int(b), Gen::Real(a)) => a.mul(&a.factor(&b)?)?.into(),
        (Gen::Real(a), Gen::Ratio(b)) | (Gen::Ratio(b), Gen::Real(a)) => {
            scale(&a, b.numerator(), b.denominator())?.into()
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
        (a, b) if series::is_among(&a, &b) => series::combine(a, "*", b)?,
        (a, b) if residue::is_among(&a, &b) => residue::combine(a, "*", b)?,
        (a, b) if is_fraction(&a, &b) => fraction::combine(&a, "*", &b, RationalFunction::mul)?,
        (Gen::Polynomial(a), Gen::Polynomial(b)) if a.variable != b.variable => {
            let (main, factor) = if a.variable < b.variable { (a, b) } else { (b, a) };
            main.map_typed(|each| multiply(each, factor.clone().into()))?.into()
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
            a.into_ratio("/")?.div(b.into_ratio("/")?)?.into()
        }
        (Gen::Real(a), Gen::Real(b)) => a.div(&b)?.into(),
        (Gen::Real(a), Gen::Int(b)) => a.div_int(&b)?.into(),
        (Gen::Real(a), Gen::Ratio(b)) => scale(&a, b.denominator(), b.numerator())?.into(),
        (Gen::Int(Int::Word(0)), Gen::Real(b)) if !b.is_zero() => Gen::ZERO,
        (Gen::Int(a), Gen::Real(b)) => b.factor(&a)?.div(&b)?.into(),
        (Gen::Ratio(a), b @ Gen::Real(_)) => {
            divide(a.numerator().clone().into(), multiply(a.denominator().clone().into(), b)?)?
        }
        (a, Gen::Array(b)) => multiply(a, matrix::inverse(&b)?)?,
        (a, b @ (Gen::Text(_) | Gen::Function(_))) => return Err(mismatch(&a, "/", &b)),
        (Gen::Array(array), divisor) => array.map(|item| divide(item, divisor.clone()))?,
        (a, b) if series::is_among(&a, &b) => series::combine(a, "/", b)?,
        (a, b) if residue::is_among(&a, &b) => residue::combine(a, "/", b)?,
        (a, b) if is_fraction(&a, &b) => fraction::combine(&a, "/", &b, RationalFunction::div)?,
        (a, b) if a.variable().or(b.variable()).is_none() => return Err(mismatch(&a, "/", &b)),
        (a, b) => fraction::of_polynomials(a, b)?,
    })
}

/// For the algorithms on coefficients and entries.
impl Ring for Gen {
    fn is_zero(&self) -> bool {
        match self {
            Self::Polynomial(polynomial) => polynomial.degree().is_none(),
            _ => matches!(self, Self::Int(Int::Word(0))),
        }
    }

    fn add(self, other: Self) -> Result<Self> {
        add(self, other)
    }

    fn sub(self, other: Self) -> Result<Self> {
        subtract(self, other)
    }

    fn mul(self, other: Self) -> Result<Self> {
        multiply(self, other)
    }

    /// A coefficient cannot be a rational function.
    fn div(self, other: Self) -> Result<Self> {
        match divide(self, other)? {
            Self::Fraction(_) => Err(fraction::several_variables()),
            quotient => Ok(quotient),
        }
    }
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
        _ => multiply(a, Ratio::from(Int::Word(2)).pow(&Int::Word(shift))?.into()),
    }
}
