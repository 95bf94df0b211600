//! Euclidean division, and shifts.

use hlc_math::{Int, Rounding};

use super::arithmetic::{add, divide, multiply, subtract, times_power_of_two};
use super::compare::{abs, order, sign};
use super::polynomial::Polynomial;
use super::rounding::round;
use super::value::Gen;
use crate::fault::{Fault, Result};

/// `a \ b`
pub(super) fn quotient(a: Gen, b: Gen) -> Result<Gen> {
    Ok(match (&a, &b) {
        (Gen::Int(dividend), Gen::Int(divisor)) => match dividend.is_negative() {
            false => dividend.quo(divisor)?.into(),
            true => (dividend.clone() - residue(dividend, divisor.clone())?).quo(divisor)?.into(),
        },
        (Gen::Int(Int::Word(0)), Gen::Real(_)) => Gen::ZERO,
        _ if a.is_number() && b.is_number() => {
            let rounding = if sign(&b)?.is_lt() { Rounding::Ceiling } else { Rounding::Floor };
            round(divide(a, b)?, rounding)?
        }
        (Gen::Array(array), _) => array.map(|item| quotient(item, b.clone()))?,
        _ if is_below(&a, &b) => Gen::ZERO,
        (_, Gen::Polynomial(constant)) if a.is_rational() || a.variable() > b.variable() => {
            divide(a, constant.coefficient(0)?)?
        }
        _ => Polynomial::pair(a, "\\", b).and_then(|(a, b)| a.quo_rem(&b))?.0.into(),
    })
}

/// Whether `a` is a constant beside `b`, and `b` is not.
fn is_below(a: &Gen, b: &Gen) -> bool {
    let is_constant =
        a.is_number() || matches!(a, Gen::Polynomial(_)) && a.variable() > b.variable();
    is_constant && matches!(b, Gen::Polynomial(b) if b.degree() > Some(0))
}

/// `a % b` for integers, which is never negative.
#[inline]
pub(super) fn residue(a: &Int, b: Int) -> Result<Int> {
    a.modulo(&b.abs())
}

/// `a % b`
pub(super) fn remainder(a: Gen, b: Gen) -> Result<Gen> {
    Ok(match (&a, &b) {
        (Gen::Int(a), Gen::Int(b)) => residue(a, b.clone())?.into(),
        (Gen::Ratio(a), Gen::Int(b)) => {
            a.modulo(&b.clone().abs())?.map(Gen::from).ok_or_else(|| {
                Fault::value("impossible inverse: the denominator shares a factor with the modulus")
            })?
        }
        _ if a.is_number() && b.is_number() => {
            subtract(a.clone(), multiply(quotient(a, b.clone())?, b)?)?
        }
        (Gen::Array(array), _) => array.map(|item| remainder(item, b.clone()))?,
        _ if is_below(&a, &b) => a,
        // The divisor is a constant beside the dividend.
        _ if a.variable() != b.variable() && !matches!(b, Gen::Int(_)) => {
            Polynomial::pair(a, "%", b).and_then(|(a, b)| a.quo_rem(&b))?;
            Gen::ZERO
        }
        _ => Polynomial::pair(a, "%", b).and_then(|(a, b)| a.quo_rem(&b))?.1.into(),
    })
}

/// `a \/ b`
pub(super) fn rounded_quotient(a: Gen, b: Gen) -> Result<Gen> {
    match &a {
        Gen::Array(array) => array.map(|item| rounded_quotient(item, b.clone())),
        _ if a.is_rational() && b.is_rational() => round(divide(a, b)?, Rounding::Nearest),
        _ if a.is_number() && b.is_number() => {
            let (low, direction) = (quotient(a.clone(), b.clone())?, sign(&b)?);
            let left = abs(subtract(a, multiply(low.clone(), b.clone())?)?)?;
            let beyond_half = order(&times_power_of_two(left, 1)?, &abs(b)?)?;
            let rounds_up = beyond_half.is_gt() || beyond_half.is_eq() && direction.is_gt();
            add(low, (if rounds_up { direction as i64 } else { 0 }).into())
        }
        _ => quotient(a, b),
    }
}

/// `a << count`, or `a >> count`.
pub(super) fn shift(a: Gen, count: Gen, rightward: bool) -> Result<Gen> {
    let count = count.into_word("a shift")?;
    let count = if rightward { count.saturating_neg() } else { count };
    match a {
        Gen::Int(int) => Ok(int.shifted(count)?.into()),
        Gen::Array(array) => array.map(|item| shift(item, count.into(), false)),
        _ => times_power_of_two(a, count),
    }
}
