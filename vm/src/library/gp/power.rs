//! `^`, and the functions whose results are reals.

use malachite_base::num::arithmetic::traits::CheckedRoot;
use malachite_q::Rational;

use super::arithmetic::{divide, multiply};
use super::compare::{is_zero, sign};
use super::matrix;
use super::polynomial::Polynomial;
use super::value::{Gen, mismatch};
use crate::fault::{Fault, Result};
use crate::math::int::product::stoppable_job;
use crate::math::power::square_and_multiply;
use crate::math::real::{Function, Real};
use crate::math::{Int, rational};

/// `base^exponent`. Exact operands that need a real get `words` of precision.
pub(super) fn power(base: Gen, exponent: Gen, words: usize) -> Result<Gen> {
    match (&base, &exponent) {
        (_, Gen::Int(times)) => to_int(base, times),
        (Gen::Array(array), _) if !array.is_matrix() => {
            array.map(|item| power(item, exponent.clone(), words))
        }
        _ if !base.is_number() || !exponent.is_number() => {
            Err(Fault::unsupported(format_args!("{} ^ {}", base.type_name(), exponent.type_name())))
        }
        _ if sign(&base)?.is_lt() => Err(complex()),
        (Gen::Int(Int::Word(0)), _) if sign(&exponent)?.is_gt() => Ok(Gen::ZERO),
        (_, Gen::Ratio(ratio)) => to_ratio(base, ratio, words),
        (_, Gen::Real(real)) => {
            let words = if real.is_zero() { words } else { real.words() };
            let extra = if base.is_rational() && real.exponent() > 2 {
                (real.exponent() as usize).div_ceil(64)
            } else {
                0
            };
            let logarithm = apply(Function::Log, base, words + extra)?;
            match apply(Function::Exp, multiply(exponent, logarithm)?, words)? {
                Gen::Real(result) if extra > 0 => Ok(result.at_most(words)?.into()),
                result => Ok(result),
            }
        }
        _ => Err(mismatch(&base, "^", &exponent)),
    }
}

fn complex() -> Fault {
    Fault::unsupported("a complex result")
}

pub(super) fn to_int(base: Gen, exponent: &Int) -> Result<Gen> {
    Ok(match &base {
        Gen::Int(base) if !exponent.is_negative() => base.pow(exponent)?.into(),
        Gen::Int(_) | Gen::Ratio(_) => rational::power(&base.into_ratio("^")?, exponent)?.into(),
        _ if exponent.is_negative() => divide(Gen::ONE, to_int(base, &-exponent.clone())?)?,
        Gen::Real(_) if exponent.is_zero() => Gen::ONE,
        Gen::Real(real) => {
            real.pow(Gen::Int(exponent.clone()).into_word("the power of a real")? as u64)?.into()
        }
        Gen::Polynomial(polynomial) => match polynomial.as_rational() {
            Some(terms) => {
                Polynomial::rational(polynomial.variable.clone(), terms.clone().pow(exponent)?)
                    .into()
            }
            None => by_squaring(
                Polynomial::lifted(Gen::ONE, &polynomial.variable)?.into(),
                &base,
                exponent,
            )?,
        },
        Gen::Fraction(fraction) => fraction.pow(exponent)?,
        Gen::Array(_) if *exponent == Int::ONE => base,
        Gen::Array(array) if let Some(side) = matrix::side(array) => {
            by_squaring(matrix::scalar(&Gen::ONE, side)?, &base, exponent)?
        }
        _ => return Err(base.wrong_for("^")),
    })
}

fn by_squaring(one: Gen, base: &Gen, exponent: &Int) -> Result<Gen> {
    if exponent.is_zero() { Ok(one) } else { square_and_multiply(base, exponent, multiply) }
}

/// A root takes memory in proportion to its degree, so a higher one goes through a logarithm.
const LARGEST_ROOT: u64 = 1000;

/// The base is not negative.
fn to_ratio(base: Gen, exponent: &Rational, words: usize) -> Result<Gen> {
    let top = rational::numerator(exponent);
    let degree = Gen::Int(rational::denominator(exponent)).into_word("a root")? as u64;
    if let Ok(ratio) = base.clone().into_ratio("^") {
        let bits = rational::numerator(&ratio).bits().max(rational::denominator(&ratio).bits());
        let may_be_exact = degree < bits || ratio == 1 || ratio == 0;
        if may_be_exact
            && let Some(root) = stoppable_job(bits * 16, move || ratio.checked_root(degree))?
        {
            return to_int(root.into(), &top);
        }
    }
    if degree > LARGEST_ROOT && !is_zero(&base)? {
        let logarithm = apply(Function::Log, base, words + 1)?;
        let power = apply(Function::Exp, multiply(logarithm, exponent.clone().into())?, words)?;
        return Ok(if let Gen::Real(real) = power { real.at_most(words)?.into() } else { power });
    } else if degree == 2 {
        let whole = (top - Int::ONE).quo(&Int::Word(2))?;
        return multiply(apply(Function::Root(2), base.clone(), words)?, to_int(base, &whole)?);
    }
    to_int(apply(Function::Root(degree), base, words + usize::from(!top.is_unit()))?, &top)
}

/// `sqrt`, `exp`, `log`, `sin` or `cos`.
pub(super) fn apply(function: Function, value: Gen, words: usize) -> Result<Gen> {
    let is_periodic = matches!(function, Function::Sin | Function::Cos);
    let argument = match &value {
        Gen::Array(array) => return array.map(|item| apply(function, item, words)),
        _ if !value.is_number() => {
            return Err(value.unsupported_in("the power series of a function"));
        }
        _ if matches!(function, Function::Root(_) | Function::Log) && sign(&value)?.is_lt() => {
            return Err(complex());
        }
        _ if function == Function::Log && is_zero(&value)? => {
            return Err(Fault::value("domain error in log: the argument is zero"));
        }
        Gen::Real(real) => return Ok(real.apply(function)?.into()),
        Gen::Int(Int::Word(0)) if matches!(function, Function::Root(_)) => {
            return Ok(Real::zero(-64 * words as i64).into());
        }
        // What matters to these is the error in the argument, and not that error's share of it.
        Gen::Int(int) if is_periodic || function == Function::Exp => {
            Real::zero(-64 * words as i64).add_int(int)?
        }
        Gen::Ratio(ratio)
            if (is_periodic || function == Function::Exp)
                && ratio.numerator_ref() > ratio.denominator_ref() =>
        {
            Real::zero(-64 * words as i64).add_ratio(ratio)?
        }
        _ => Real::from_ratio(&value.into_ratio("a function")?, words)?,
    };
    Ok(argument.apply(function)?.at_most(words)?.into())
}
