//! `^`

use hlc_math::{Int, Ratio};

use crate::fault::Result;
use crate::library::gp::functions::analysis::approximation::approximately;
use crate::library::gp::functions::analysis::transcendental::{exp, log, root};
use crate::library::gp::functions::power_series::transcendental as of_series;
use crate::library::gp::state::State;
use crate::library::gp::types::Gen;
use crate::library::gp::types::complex::Complex;
use crate::library::gp::value::arithmetic::{multiply, negate, to_int};
use crate::library::gp::value::comparison::{is_zero, sign};
use crate::library::gp::value::refusal::RaisedIn;

/// `base^exponent`
pub fn power(state: &State, base: Gen, exponent: Gen) -> Result<Gen> {
    let words = state.words();
    match (&base, &exponent) {
        (_, Gen::Int(times)) => to_int(base, times),
        (Gen::Array(array), _) if !array.is_matrix() => {
            array.map(|item| power(state, item, exponent.clone()))
        }
        _ if base.variable().is_some()
            || exponent.variable().is_some()
            || matches!(base, Gen::Series(_))
            || matches!(exponent, Gen::Series(_)) =>
        {
            of_series::power(state, base, exponent)
        }
        (_, Gen::Ratio(half))
            if *half.denominator() == Int::Word(2) && base.is_number() && sign(&base)?.is_lt() =>
        {
            multiply(
                power(state, negate(base)?, exponent.clone())?,
                to_int(Complex::i(), half.numerator())?,
            )
        }
        _ if !base.is_number() || !exponent.is_number() || sign(&base)?.is_lt() => {
            approximately([base, exponent], words, |[base, exponent]| Ok(base.pow(&exponent)))
                .raised_in("^")
        }
        (Gen::Int(Int::Word(0)), _) if sign(&exponent)?.is_gt() => Ok(Gen::ZERO),
        (_, Gen::Real(real)) => {
            let words = if real.is_zero() { words } else { real.words() };
            // The whole part of the exponent takes as many words from the logarithm's fraction.
            let extra = if base.is_rational() && real.exponent() > 2 {
                (real.exponent() as usize).div_ceil(64)
            } else {
                0
            };
            let power = exp(multiply(exponent, log(base, words + extra)?)?, words)?;
            if extra > 0 { at_most(power, words) } else { Ok(power) }
        }
        _ => to_ratio(base, &exponent.into_ratio().raised_in("^")?, words),
    }
}

fn at_most(value: Gen, words: usize) -> Result<Gen> {
    if let Gen::Real(real) = value { Ok(real.at_most(words)?.into()) } else { Ok(value) }
}

/// A root takes time in proportion to its degree, so a higher one goes through a logarithm.
const LARGEST_ROOT: u64 = 100;

/// The base is not negative.
fn to_ratio(base: Gen, exponent: &Ratio, words: usize) -> Result<Gen> {
    let (top, degree) =
        (exponent.numerator(), exponent.denominator().as_word().map(|word| word as u64));
    if let (Ok(ratio), Some(degree)) = (base.clone().into_ratio(), degree)
        && let Some(root) = ratio.exact_root(degree)?
    {
        return to_int(root.into(), top);
    }
    match degree {
        _ if is_zero(&base)? => to_int(root(base, degree.unwrap_or(i64::MAX as u64), words)?, top),
        // The power multiplies the root's error by `top`, which one more word can absorb.
        Some(degree @ ..=LARGEST_ROOT) if top.as_word().is_some() => {
            if degree > 2 || top.bits() > 16 {
                return to_int(root(base, degree, words + usize::from(!top.is_unit()))?, top);
            }
            let whole = (top.clone() - Int::ONE).quo(&Int::Word(2))?;
            multiply(root(base.clone(), 2, words)?, to_int(base, &whole)?)
        }
        _ => {
            let power = exp(multiply(log(base, words + 1)?, exponent.clone().into())?, words)?;
            // With a very high degree it is so close to 1 that it keeps the words that show how close.
            if degree.is_some() { at_most(power, words) } else { Ok(power) }
        }
    }
}
