//! Continued fractions, and the best approximations that they give.

use hlc_math::{Int, Rounding, number_theory as theory};

use super::factors::positive;
use super::primes::bound;
use crate::fault::{self, Fault, Result};
use crate::library::gp::functions::operators::magnitude::abs;
use crate::library::gp::functions::vectors::items::{items, row_of};
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::{Array, Shape};
use crate::library::gp::value::arithmetic::{add, divide, multiply, subtract, times_power_of_two};
use crate::library::gp::value::comparison::{order, sign};
use crate::library::gp::value::refusal::{RaisedIn, count, flag, int};

/// `contfrac(x, {b}, {most})`. The number of terms may stand in the place of `b`.
pub fn expansion(value: Gen, numerators: Option<Gen>, most: Option<Gen>) -> Result<Gen> {
    let most = numerators.clone().unwrap_or(flag(most)?.into());
    let most = count(int(most).raised_in("contfrac with numerators")?.into())?;
    let most = if most == 0 { usize::MAX } else { most as usize };
    row_of(match &value {
        _ if matches!(numerators, Some(Gen::Array(_))) => {
            return Err(fault::unsupported("contfrac with numerators"));
        }
        Gen::Real(real) if !real.has_fraction() => {
            return Err(Fault::value("precision too low in contfrac"));
        }
        Gen::Real(real) => theory::known_continued_fraction(real, most)?,
        _ if value.is_rational() => theory::continued_fraction(&value.into_ratio()?, most)?,
        _ => return Err(value.unsupported()),
    })
}

/// `contfracpnqn`: the last two convergents, or all of them up to this index.
pub fn convergents(terms: Gen, last: Option<Gen>) -> Result<Gen> {
    let terms = items(terms)?;
    let last =
        last.map(|last| last.into_word()).transpose()?.and_then(|last| usize::try_from(last).ok());
    let mut entries = [0, 1, 1, 0].map(Gen::from).to_vec();
    for term in terms.iter().take(last.map_or(usize::MAX, |last| last + 1)) {
        for _ in 0..2 {
            let len = entries.len();
            entries.push(add(
                entries[len - 4].clone(),
                multiply(entries[len - 2].clone(), term.clone().into())?,
            )?);
        }
        entries.drain(..if last.is_some() { 0 } else { 2 });
    }
    match last {
        Some(_) => Array::of(Shape::matrix(2, entries.len() / 2 - 2), &entries[4..]),
        None => Array::of(Shape::matrix(2, 2), &[&entries[2..], &entries[..2]].concat()),
    }
}

/// `bestappr`
pub fn best_approximation(value: Gen, most: Option<Gen>) -> Result<Gen> {
    let Some(limit) = most.clone() else {
        return if value.is_rational() {
            Ok(value)
        } else {
            Err(fault::unsupported("bestappr without a bound"))
        };
    };
    let limit = positive(bound(limit, Rounding::Floor)?.into())?;
    let is_rational = value.is_rational();
    let exact = match &value {
        Gen::Array(array) => return array.map(|item| best_approximation(item, most.clone())),
        Gen::Real(real) if real.exponent() < -(limit.bits() as i64) - 1 => Gen::ZERO,
        Gen::Real(real)
            if 2 * (limit.bits() as i64) + real.exponent().max(0) < 64 * real.words() as i64 =>
        {
            let (mantissa, scale) = real.parts();
            times_power_of_two(mantissa.into(), scale)?
        }
        _ if is_rational => value,
        _ => return Err(value.unsupported().raised_in("this bestappr")),
    };
    let convergent = Gen::from(theory::last_convergent(&exact.clone().into_ratio()?, &limit)?);
    let gap = subtract(exact, convergent.clone())?;
    // gp also tries the nearest fraction beside an integer, except for a rational that lies well below that.
    let steps = abs(multiply(gap.clone(), limit.clone().into())?)?;
    let is_passed_over = is_rational
        && sign(&gap)?.is_lt()
        && order(&multiply(gap.clone(), (limit.clone() + Int::Word(2)).into())?, &(-1).into())?
            .is_lt();
    if !matches!(convergent, Gen::Int(_))
        || is_passed_over
        || order(&multiply(steps, 2.into())?, &Gen::ONE)?.is_le()
    {
        return Ok(convergent);
    }
    add(convergent, divide((sign(&gap)? as i64).into(), limit.into())?)
}
