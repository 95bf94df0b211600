//! The numerical derivative of a function.

use hlc_math::{Int, Real};

use crate::fault::Result;
use crate::library::gp::types::Gen;
use crate::library::gp::value::arithmetic::{add, times_power_of_two};
use crate::library::gp::value::refusal::RaisedIn;

/// The two points at which to call a function for its derivative at `point`, the precision to call it
/// with, and the precision of the answer. The step is `2^-(32*precision)`.
pub fn points_around(point: Gen, words: usize) -> Result<([Gen; 2], usize, usize)> {
    let (words, magnitude) = match &point {
        Gen::Real(real) if real.is_zero() => {
            ((-real.exponent()).max(1).cast_unsigned().div_ceil(64) as usize, real.exponent())
        }
        Gen::Real(real) => (real.words(), real.exponent()),
        Gen::Int(Int::Word(0)) => (words, i64::MIN),
        _ => {
            let ratio = point
                .clone()
                .into_ratio()
                .map_err(|_| point.unsupported().raised_in("the numerical derivative"))?;
            (words, ratio.numerator().bits() as i64 - ratio.denominator().bits() as i64)
        }
    };
    let (step_bits, whole_words) = (32 * words as i64, magnitude.max(0) as usize);
    let working = (96 * words + whole_words).div_ceil(64) + 1;
    let step = Real::from_int(&Int::ONE, working)?.shifted(-step_bits)?;
    let point = if let Gen::Real(real) = &point { real.with_words(working)?.into() } else { point };
    Ok(([add(point.clone(), step.negated().into())?, add(point, step.into())?], working, words))
}

/// The slope between a function's values at the two points.
pub fn slope(rise: Gen, words: usize) -> Result<Gen> {
    match times_power_of_two(rise, 32 * words as i64 - 1)? {
        Gen::Real(real) => Ok(real.at_most(words)?.into()),
        other => Ok(other),
    }
}
