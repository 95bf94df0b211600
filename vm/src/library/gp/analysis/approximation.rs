//! Between GP's numbers and the [`Approx`] that the special functions work on.

use crate::library::gp::prelude::*;
use hlc_math::analysis::Approx;

/// The words that are known of a number, unless it is exact. Those of a complex one count from its larger part.
pub fn precision(value: &Gen) -> Option<usize> {
    let known = |part: &Gen, size: i64| match part {
        Gen::Real(real) => Some(
            real.words()
                + (size.saturating_sub(real.exponent()).max(0) as usize
                    + if real.is_zero() { 63 } else { 0 })
                    / 64,
        ),
        _ => None,
    };
    let size = |part: &Gen| match part {
        Gen::Real(real) if !real.is_zero() => real.exponent(),
        Gen::Int(int) if !int.is_zero() => int.bits() as i64 - 1,
        _ => i64::MIN,
    };
    let (re, im) =
        if let Gen::Complex(complex) = value { (&complex.re, &complex.im) } else { (value, value) };
    let size = Some(size(re).max(size(im))).filter(|&size| size > i64::MIN).unwrap_or(0);
    known(re, size).into_iter().chain(known(im, size)).min().map(|words| words.max(1))
}

pub fn to_approx(value: &Gen, words: usize, user: &str) -> Result<Approx> {
    let part = |part: &Gen| match part {
        Gen::Real(real) => Ok(Real::clone(real)),
        _ if part.is_rational() => Real::from_ratio(&part.clone().into_ratio(user)?, words),
        _ => Err(value.unsupported_in(user)),
    };
    match value {
        Gen::Complex(complex) if complex.discriminant.is_some() => {
            to_approx(&complex.to_inexact(words)?, words, user)
        }
        Gen::Complex(complex) => {
            Ok(Approx::new(Ok(part(&complex.re)?), Ok(part(&complex.im)?), words))
        }
        _ => Ok(Approx::real(Ok(part(value)?), words)),
    }
}

/// A part that is zero is left out, unless both are.
pub fn from_approx(value: Approx, words: usize) -> Result<Gen> {
    let [re, im] = value.finish(words)?;
    Ok(if im.is_zero() {
        re.into()
    } else {
        Complex::new(if re.is_zero() { Gen::ZERO } else { re.into() }, im.into())
    })
}

/// A function of numbers, at the precision of the least precise. If all are exact, that is `words`.
pub fn approximately<const N: usize>(
    arguments: [Gen; N],
    words: usize,
    user: &str,
    function: impl FnOnce([Approx; N]) -> Approx,
) -> Result<Gen> {
    let words = arguments.iter().filter_map(precision).min().unwrap_or(words);
    // An exact argument keeps all the bits that it has before its point.
    let whole_words = |each: &Gen| {
        each.clone()
            .into_ratio(user)
            .map_or(0, |it| it.numerator().bits().saturating_sub(it.denominator().bits()) / 64)
    };
    let working = words
        + 1
        + arguments.iter().filter(|each| each.is_rational()).map(whole_words).max().unwrap_or(0)
            as usize;
    let converted =
        arguments.iter().map(|each| to_approx(each, working, user)).collect::<Result<Vec<_>>>()?;
    from_approx(function(std::array::from_fn(|place| converted[place].clone())), words)
}
