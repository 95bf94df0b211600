//! Rounding, Euclidean division, shifts and common divisors.

use malachite_base::num::arithmetic::traits::{ModInverse, UnsignedAbs};

use super::arithmetic::{add, divide, multiply, negate, subtract, times_power_of_two};
use super::compare::{is_zero, order, sign};
use super::polynomial::Polynomial;
use super::value::Gen;
use crate::fault::{Fault, Result};
use crate::math::int::product::stoppable_job;
use crate::math::{Int, rational};
use crate::resources::check;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rounding {
    Floor,
    Ceiling,
    /// Halves go up.
    Nearest,
    TowardZero,
}

pub(super) fn round(value: Gen, rounding: Rounding) -> Result<Gen> {
    Ok(match (&value, rounding) {
        (Gen::Int(_), _) => value,
        (Gen::Array(array), _) => array.map(|item| round(item, rounding))?,
        (Gen::Polynomial(polynomial), Rounding::Nearest) => {
            polynomial.map(|item| round(item, rounding))?.into()
        }
        (Gen::Polynomial(_), _) | (Gen::Fraction(_), Rounding::Nearest) => value,
        (Gen::Fraction(fraction), _) => {
            let [top, bottom] = fraction.parts();
            quotient(top, bottom)?
        }
        (Gen::Real(real), Rounding::Floor | Rounding::Nearest) => {
            real.floor(rounding == Rounding::Nearest)?.into()
        }
        (Gen::Ratio(ratio), Rounding::Floor) => {
            quotient(rational::numerator(ratio).into(), rational::denominator(ratio).into())?
        }
        (Gen::Ratio(_), Rounding::Nearest) => {
            round(add(value, divide(Gen::ONE, 2.into())?)?, Rounding::Floor)?
        }
        (_, Rounding::TowardZero) if value.is_number() && sign(&value)?.is_ge() => {
            round(value, Rounding::Floor)?
        }
        _ if value.is_number() => negate(round(negate(value)?, Rounding::Floor)?)?,
        _ => return Err(value.wrong_for("rounding")),
    })
}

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
            modular(rational::numerator(a), &rational::denominator(a), b.clone().abs())?.into()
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

/// `top/bottom` modulo `modulus`, which is what `%` means for a fraction and an integer.
fn modular(top: Int, bottom: &Int, modulus: Int) -> Result<Int> {
    let [residue, natural] =
        [bottom.modulo(&modulus)?, modulus.clone()].map(|int| int.into_integer().unsigned_abs());
    let inverse = match modulus {
        Int::Word(1) => Some(residue),
        _ if residue == 0 => None,
        _ => stoppable_job(modulus.bits() * 64, move || residue.mod_inverse(natural))?,
    };
    let inverse = inverse.ok_or_else(|| {
        Fault::value("impossible inverse: the denominator shares a factor with the modulus")
    })?;
    top.mul(inverse.into())?.modulo(&modulus)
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
        Gen::Int(int) if count < 0 || int.is_zero() => {
            let magnitude = Int::from(int.as_integer().unsigned_abs_ref() >> count.unsigned_abs());
            Ok(if int.is_negative() { -magnitude } else { magnitude }.into())
        }
        Gen::Int(int) => Ok(int.mul(Int::Word(2).pow(&Int::Word(count))?)?.into()),
        Gen::Array(array) => array.map(|item| shift(item, count.into(), false)),
        _ => times_power_of_two(a, count),
    }
}

pub(super) fn abs(value: Gen) -> Result<Gen> {
    let lead = match &value {
        Gen::Array(array) => return array.map(abs),
        Gen::Polynomial(polynomial) => polynomial.leading_coefficient()?,
        _ if value.is_number() => value.clone(),
        _ => return Err(value.wrong_for("abs")),
    };
    if lead.is_number() && sign(&lead)?.is_lt() { negate(value) } else { Ok(value) }
}

/// Applies `gcd` or `lcm` to two arguments, or to the items of one.
pub(super) fn of_all(
    a: Gen,
    b: Option<Gen>,
    identity: Gen,
    operation: fn(Gen, Gen) -> Result<Gen>,
) -> Result<Gen> {
    match (a, b) {
        (a, Some(b)) => operation(a, b),
        (Gen::Array(array), None) => array.items().iter().try_fold(identity, |so_far, item| {
            check().and_then(|()| operation(so_far, item.clone()))
        }),
        (a, None) => Err(a.unsupported_in("gcd or lcm with one argument")),
    }
}

pub(super) fn gcd(a: Gen, b: Gen) -> Result<Gen> {
    match (&a, &b) {
        (Gen::Int(a), Gen::Int(b)) => Ok(a.gcd(b)?.into()),
        _ if a.is_rational() && b.is_rational() => {
            let (a, b) = (a.into_ratio("gcd")?, b.into_ratio("gcd")?);
            let top = rational::numerator(&a).gcd(&rational::numerator(&b))?;
            divide(
                top.into(),
                lcm(rational::denominator(&a).into(), rational::denominator(&b).into())?,
            )
        }
        (zero @ Gen::Polynomial(_), number) | (number, zero @ Gen::Polynomial(_))
            if number.is_rational() && is_zero(zero)? && !is_zero(number)? =>
        {
            abs(number.clone())
        }
        (Gen::Polynomial(_), zero)
            if is_zero(zero)? && !matches!(zero, Gen::Array(_) | Gen::Real(_)) =>
        {
            Ok(a)
        }
        (zero, Gen::Polynomial(_))
            if is_zero(zero)? && !matches!(zero, Gen::Array(_) | Gen::Real(_)) =>
        {
            Ok(b)
        }
        _ if a.variable().or(b.variable()).is_none() => Err(Fault::unsupported(format_args!(
            "gcd of a {} and a {}",
            a.type_name(),
            b.type_name()
        ))),
        _ => Polynomial::pair(a, "gcd", b).and_then(|(a, b)| polynomial_gcd(a, b)),
    }
}

/// In several variables, Euclid's algorithm on pseudo-remainders, each freed of its content.
fn polynomial_gcd(a: Polynomial, b: Polynomial) -> Result<Gen> {
    let variable = a.variable.clone();
    if let (Some(a), Some(b)) = (a.as_rational(), b.as_rational()) {
        return Ok(Polynomial::rational(variable, a.clone().gcd(b.clone())?).into());
    }
    let split = |polynomial: Polynomial| {
        let content = polynomial.coefficients()?.into_iter().try_fold(Gen::ZERO, gcd)?;
        Ok::<_, Fault>((polynomial.map(|each| divide(each, content.clone()))?, content))
    };
    let ((mut a, a_content), (mut b, b_content)) = (split(a)?, split(b)?);
    while let Some(degree) = b.degree() {
        let steps = (a.degree().unwrap_or(0) - degree + 1).max(0);
        let factor = super::power::to_int(b.leading_coefficient()?, &Int::Word(steps))?;
        let rest = a.multiply(Polynomial::lifted(factor, &variable)?)?.quo_rem(&b)?.1;
        (a, b) = (b, split(rest)?.0);
    }
    with_positive_lead(multiply(a.into(), gcd(a_content, b_content)?)?)
}

fn with_positive_lead(value: Gen) -> Result<Gen> {
    let mut lead = value.clone();
    while let Gen::Polynomial(polynomial) = lead {
        lead = polynomial.leading_coefficient()?;
    }
    if sign(&lead)?.is_lt() { negate(value) } else { Ok(value) }
}

pub(super) fn lcm(a: Gen, b: Gen) -> Result<Gen> {
    match gcd(a.clone(), b.clone())? {
        common if is_zero(&common)? => Ok(common),
        common => match multiply(a, divide(b, common)?)? {
            // gp leaves the sign of a fraction as it comes.
            ratio @ Gen::Ratio(_) => Ok(ratio),
            multiple => with_positive_lead(multiple),
        },
    }
}
