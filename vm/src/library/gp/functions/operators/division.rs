//! Euclidean division, and shifts.

use hlc_math::{Int, Rounding};

use super::arithmetic::times_power_of_two;
use super::rounding::round;
use crate::fault::{Fault, Result};
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::{Array, Shape};
use crate::library::gp::types::polynomial::Polynomial;
use crate::library::gp::value::arithmetic::{add, divide, multiply, subtract};
use crate::library::gp::value::comparison::{order, sign};
use crate::library::gp::value::refusal::{RaisedIn, mismatch};

/// `a \ b`
pub fn quotient(a: Gen, b: Gen) -> Result<Gen> {
    Ok(match (&a, &b) {
        (Gen::Int(dividend), Gen::Int(divisor)) => match dividend.is_negative() {
            false => dividend.quo(divisor)?.into(),
            true => (dividend.clone() - residue(dividend, divisor.clone())?).quo(divisor)?.into(),
        },
        (Gen::Int(Int::Word(0)), Gen::Real(_)) => Gen::ZERO,
        _ if is_ordered(&a) && is_ordered(&b) => {
            let rounding = if sign(&b)?.is_lt() { Rounding::Ceiling } else { Rounding::Floor };
            round(divide(a, b)?, rounding)?
        }
        (Gen::Array(array), _) => array.map(|item| quotient(item, b.clone()))?,
        _ if a.as_parts().or(b.as_parts()).is_some() => return Err(mismatch(&a, "\\", &b)),
        (Gen::Polynomial(_), _) if b.is_rational() => multiply(a, divide(Gen::ONE, b)?)?,
        (_, Gen::Polynomial(divisor)) if is_below(&a, &b) => multiply(Gen::ZERO, divisor.one()?)?,
        (_, Gen::Polynomial(constant)) if a.is_rational() || a.variable() > b.variable() => {
            divide(a, constant.coefficient(0)?)?
        }
        _ => Polynomial::pair(a, "\\", b).and_then(|(a, b)| a.quo_rem(&b))?.0.into(),
    })
}

fn is_ordered(value: &Gen) -> bool {
    value.is_number() || matches!(value, Gen::Complex(quadratic) if quadratic.is_real())
}

/// Whether `a` is a constant beside `b`, and `b` is not.
fn is_below(a: &Gen, b: &Gen) -> bool {
    let is_constant = a.is_scalar() || a.variable() > b.variable();
    is_constant && matches!(b, Gen::Polynomial(b) if b.degree() > Some(0))
}

/// `a % b` for integers, which is never negative.
#[inline]
pub fn residue(a: &Int, b: Int) -> Result<Int> {
    a.modulo(&b.abs())
}

/// `a % b`
pub fn remainder(a: Gen, b: Gen) -> Result<Gen> {
    Ok(match (&a, &b) {
        (Gen::Int(a), Gen::Int(b)) => residue(a, b.clone())?.into(),
        (Gen::Ratio(a), Gen::Int(b)) => {
            a.modulo(&b.clone().abs())?.map(Gen::from).ok_or_else(|| {
                Fault::value("impossible inverse: the denominator shares a factor with the modulus")
            })?
        }
        _ if is_ordered(&a) && is_ordered(&b) => {
            subtract(a.clone(), multiply(quotient(a, b.clone())?, b)?)?
        }
        (Gen::Array(array), _) => array.map(|item| remainder(item, b.clone()))?,
        _ if a.as_parts().or(b.as_parts()).is_some() => return Err(mismatch(&a, "%", &b)),
        (_, Gen::Polynomial(divisor)) if is_below(&a, &b) => multiply(a, divisor.one()?)?,
        (Gen::Residue(_), Gen::Int(_)) => {
            multiply(crate::library::gp::types::residue::new(Gen::ONE, b)?, a)?
        }
        _ if a.variable().is_none() && b.variable().is_none() => return Err(mismatch(&a, "%", &b)),
        // The divisor is a constant beside the dividend.
        _ if a.variable() != b.variable() && !matches!(b, Gen::Int(_)) => {
            let (a, b) = Polynomial::pair(a, "%", b)?;
            let zero = multiply(Gen::ZERO, multiply(a.one()?, b.one()?)?)?;
            a.quo_rem(&b).map(|_| zero)?
        }
        _ => Polynomial::pair(a, "%", b).and_then(|(a, b)| a.quo_rem(&b))?.1.into(),
    })
}

/// `a \/ b`
pub fn rounded_quotient(a: Gen, b: Gen) -> Result<Gen> {
    match &a {
        Gen::Array(array) => array.map(|item| rounded_quotient(item, b.clone())),
        _ if a.is_rational() && b.is_rational() => round(divide(a, b)?, Rounding::Nearest),
        _ if is_ordered(&a) && is_ordered(&b) => {
            let (low, direction) = (quotient(a.clone(), b.clone())?, sign(&b)?);
            let left = subtract(a, multiply(low.clone(), b.clone())?)?;
            let divisor = multiply(b, (direction as i64).into())?;
            let beyond_half = order(&times_power_of_two(left, 1)?, &divisor)?;
            let rounds_up = beyond_half.is_gt() || beyond_half.is_eq() && direction.is_gt();
            add(low, (if rounds_up { direction as i64 } else { 0 }).into())
        }
        _ => quotient(a, b),
    }
}

/// `a << count`, or `a >> count`.
pub fn shift(a: Gen, count: Gen, rightward: bool) -> Result<Gen> {
    let count = count.into_word().raised_in("a shift")?;
    let count = if rightward { count.saturating_neg() } else { count };
    match a {
        Gen::Int(int) => Ok(int.shifted(count)?.into()),
        Gen::Array(array) => array.map(|item| shift(item, count.into(), false)),
        _ => times_power_of_two(a, count),
    }
}

/// `divrem`
pub fn quotient_and_remainder(a: Gen, b: Gen) -> Result<Gen> {
    if matches!(a, Gen::Array(_)) {
        return Err(a.unsupported());
    }
    let quotient = quotient(a.clone(), b.clone())?;
    let rest = if a.is_number() && b.is_number() {
        subtract(a, multiply(quotient.clone(), b)?)?
    } else {
        remainder(a, b)?
    };
    Array::of(Shape::Column, &[quotient, rest])
}
