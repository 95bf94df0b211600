//! Between GP's numbers and the [`Approx`] that the special functions work on.

use hlc_math::Real;
use hlc_math::analysis::{Approx, Parts, refine};

use crate::fault::Result;
use crate::library::gp::types::Gen;
use crate::library::gp::types::complex::Complex;

/// The words that are known of a number, unless it is exact. Those of a complex one count from its larger part.
pub fn precision(value: &Gen) -> Option<usize> {
    let known = |part: &Gen, size: i64| match part {
        Gen::Real(real) => Some(
            real.words()
                + (size.saturating_sub(real.exponent()).max(0) as usize
                    + if real.is_zero() { 63 } else { 0 })
                    / 64,
        ),
        _ => part.parts().iter().filter_map(precision).min(),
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

/// A number at the precision of `like`. Every bit of it is taken as known.
pub fn to_approx(value: &Gen, like: &Approx) -> Result<Approx> {
    let part = |part: &Gen| match part {
        Gen::Real(real) => Ok(like.real(real)),
        Gen::Int(int) => Ok(like.int(int.clone())),
        Gen::Ratio(ratio) => Ok(like.ratio(ratio)),
        _ => Err(value.unsupported()),
    };
    let Gen::Complex(complex) = value else { return part(value) };
    let unit = match &complex.discriminant {
        None => like.int(1i64).times_i(),
        Some(it) => (like.int(it.clone()).sqrt() + i64::from(it.is_odd())).shifted(-1),
    };
    Ok(part(&complex.re)? + part(&complex.im)? * unit)
}

/// About how many words it takes to write a number down in binary. Beyond a point, a real's exponent does not count.
fn words_to_write(value: &Gen) -> usize {
    const LARGEST_EXPONENT: u64 = 4096;
    let bits = match value {
        Gen::Int(int) => int.bits(),
        Gen::Ratio(ratio) => ratio.numerator().bits() + ratio.denominator().bits(),
        Gen::Real(real) if !real.is_zero() => {
            64 * real.words() as u64 + real.exponent().unsigned_abs().min(LARGEST_EXPONENT)
        }
        Gen::Complex(complex) => return words_to_write(&complex.re) + words_to_write(&complex.im),
        _ => 0,
    };
    bits.div_ceil(64) as usize
}

/// A part that is exactly zero is left out, unless both are.
fn from_parts(parts: Parts, words: usize) -> Gen {
    match parts {
        [re, None] => re.unwrap_or_else(|| Real::zero(-64 * words as i64)).into(),
        [re, Some(im)] => Complex::new(re.map_or(Gen::ZERO, Gen::from), im.into()),
    }
}

/// For the result of a method that has no exact arguments to start again from.
pub fn from_approx(value: Approx, words: usize) -> Result<Gen> {
    Ok(from_parts(value.finish(words)?.map(|part| Some(part).filter(|it| !it.is_zero())), words))
}

/// A function of numbers, at the precision of the least precise. If all are exact, that is `words`. Every digit of the
/// result is right, however much cancels on the way.
pub fn approximately<const N: usize>(
    arguments: [Gen; N],
    words: usize,
    function: impl Fn([Approx; N]) -> Result<Approx>,
) -> Result<Gen> {
    let words = arguments.iter().filter_map(precision).min().unwrap_or(words);
    let parts = refine(words, arguments.iter().map(words_to_write).sum(), |zero| {
        let mut converted = std::array::from_fn(|_| zero.clone());
        for (place, argument) in converted.iter_mut().zip(&arguments) {
            *place = zero.argument(words_to_write(argument), |it| to_approx(argument, it))?;
        }
        function(converted)
    })?;
    Ok(from_parts(parts, words))
}
