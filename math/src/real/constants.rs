//! π, log 2 and other constants, by binary splitting.
//!
//! Each is the sum of a series in which every term is the last times a small fraction. Summing each
//! half of the terms as one exact fraction, and joining the two, keeps the operands of every product
//! about equally long. That costs `M(n) log^2 n`, where adding term by term costs `n^2`. See Haible
//! and Papanikolaou, Fast multiprecision evaluation of series of rational numbers (1998).

use std::cell::RefCell;
use std::ops::Range;
use std::thread::LocalKey;

use super::{Argument, GUARD_BITS, Real};
use crate::budget::check_alarm;
use crate::fault::Result;
use crate::int::product::reserve_product;
use crate::{Int, Ratio};

/// A constant is kept for the next use unless it has more bits than this.
const MOST_KEPT: i64 = 1 << 17;

/// A constant in fixed point, and how many bits it has after the point.
type Kept = RefCell<(Int, i64)>;

impl Real {
    pub fn pi(words: usize) -> Result<Self> {
        let bits = 64 * words as i64 + GUARD_BITS;
        Self::from_fixed(&pi(bits)?, bits, words)
    }

    /// It is `(2 - 5/27 + …)/2`, where term `k` is `3k + 2` times the product of `-(j/(2j + 1))^3` up to `k`.
    pub fn catalan(words: usize) -> Result<Self> {
        thread_local!(static KEPT: Kept = const { RefCell::new((Int::ZERO, 0)) });
        let bits = 64 * words as i64 + GUARD_BITS;
        let fixed = recall(&KEPT, bits, |bits| {
            let cube = |n: i64| Int::Word(n).pow(&Int::Word(3));
            let series = sum(0..bits / 3 + 4, &|k| {
                Ok([
                    if k == 0 { Int::ONE } else { cube(-k)? },
                    cube(2 * k + 1)?,
                    Int::Word(3 * k + 2),
                ])
            })?;
            series.sum.shifted(bits - 1)?.quo(&series.bottom)
        })?;
        Self::from_fixed(&fixed, bits, words)
    }

    /// `Γ(x)`, for an `x` from 0 up to 1. With `n` large, it is about the integral of `t^(x - 1)*e^-t` up to `n`, which is
    /// `n^x*e^-n*(1/x + n/(x*(x + 1)) + …)`.
    pub fn gamma_of_fraction(x: &Ratio, words: usize) -> Result<Self> {
        let (top, bottom, bits) = (x.numerator(), x.denominator(), 64 * words as i64 + GUARD_BITS);
        reserve_product(2.0 * bits as f64 * (64.0 + bottom.bits() as f64))?;
        let n = Int::Word(bits * 7 / 10);
        let series = sum(0..bits * 2, &|k| {
            let step = if k == 0 { bottom.clone() } else { bottom.clone().mul(n.clone())? };
            Ok([step, top.clone().add_product(bottom.clone(), k.into())?, Int::ONE])
        })?;
        let [sum, divisor] =
            [series.sum, series.bottom].map(|each| Self::from_int(&each, words + 1));
        let exponent = Argument::from(&Ratio::from(n.clone()))
            .log(words + 1)?
            .mul_int(top)?
            .div_int(bottom)?
            .add_int(&-n)?;
        Argument::from(&exponent).exp(words + 1)?.mul(&sum?.div(&divisor?)?)?.with_words(words)
    }

    /// Euler's constant is the mean of `H(k) - log n`, with the weights `(n^k/k!)^2`, to within `e^(-4n)`. See Brent
    /// and McMillan, Some New Algorithms for High-Precision Computation of Euler's Constant, 1980.
    pub fn euler(words: usize) -> Result<Self> {
        thread_local!(static KEPT: Kept = const { RefCell::new((Int::ZERO, 0)) });
        let bits = 64 * words as i64 + GUARD_BITS;
        let fixed = recall(&KEPT, bits, |bits| {
            // As a power of two, its logarithm is at hand.
            let twos = i64::from((bits as u64 / 5 + 2).next_power_of_two().ilog2());
            let (sum, weights) = harmonic_sums(1..(37 << twos) / 10, twos)?.totals()?;
            Ok(sum.shifted(bits)?.quo(&weights)? - log_2(bits)?.mul(Int::Word(twos))?)
        })?;
        Self::from_fixed(&fixed, bits, words)
    }
}

/// Binary splitting for a series whose term `k` is the last times `(2^twos/k)^2`, both as it is and with the weights
/// `H(k)`. Within the range, the `1/k` add up to `harmonic/factorial` and the terms to `plain/factorial^2`. With
/// their weights, they add up to `weighted/factorial^3`.
struct HarmonicSums {
    factorial: Int,
    harmonic: Int,
    plain: Int,
    weighted: Int,
}

impl HarmonicSums {
    /// The two sums over one denominator, with the term for `k = 0`.
    fn totals(self) -> Result<(Int, Int)> {
        let weights = self.plain.add_product(self.factorial.clone(), self.factorial.clone())?;
        Ok((self.weighted, weights.mul(self.factorial)?))
    }
}

fn harmonic_sums(range: Range<i64>, twos: i64) -> Result<HarmonicSums> {
    if range.end - range.start == 1 {
        let (factorial, top) = (Int::Word(range.start), Int::ONE.shifted(2 * twos)?);
        return Ok(HarmonicSums {
            factorial,
            harmonic: Int::ONE,
            plain: top.clone(),
            weighted: top,
        });
    }
    check_alarm()?;
    let middle = range.start.midpoint(range.end);
    let (early, late) =
        (harmonic_sums(range.start..middle, twos)?, harmonic_sums(middle..range.end, twos)?);
    let (shift, square) = (2 * twos * (middle - range.start), late.factorial.pow(&Int::Word(2))?);
    let carried = early.harmonic.mul(late.factorial.clone())?;
    let later = carried
        .clone()
        .mul(late.plain.clone())?
        .add_product(early.factorial.clone(), late.weighted)?;
    Ok(HarmonicSums {
        weighted: later
            .shifted(shift)?
            .add_product(early.weighted, square.clone().mul(late.factorial.clone())?)?,
        plain: late.plain.shifted(shift)?.add_product(early.plain, square)?,
        harmonic: carried.add_product(late.harmonic, early.factorial.clone())?,
        factorial: early.factorial.mul(late.factorial)?,
    })
}

/// The Chudnovskys' series, which gains 47 bits a term.
pub(super) fn pi(bits: i64) -> Result<Int> {
    thread_local!(static KEPT: Kept = const { RefCell::new((Int::ZERO, 0)) });
    recall(&KEPT, bits, |bits| {
        let series = sum(0..bits / 47 + 2, &|k| {
            let (k, weight) = (i128::from(k), Int::Word(13_591_409 + 545_140_134 * k));
            if k == 0 {
                return Ok([Int::ONE, Int::ONE, weight]);
            }
            let top = Int::from((6 * k - 5) * (2 * k - 1) * (1 - 6 * k));
            Ok([top, Int::from(k * k * k).mul(Int::Word(640_320i64.pow(3) / 24))?, weight])
        })?;
        let root = Int::Word(10_005).shifted(2 * bits)?.root(2)?;
        root.mul(Int::Word(426_880))?.mul(series.bottom)?.quo(&series.sum)
    })
}

/// `log 2 = 3/4*(1 - 1/12 + 1/120 - …)`, where term `k` is the last times `-k/(8k + 4)`.
pub(super) fn log_2(bits: i64) -> Result<Int> {
    thread_local!(static KEPT: Kept = const { RefCell::new((Int::ZERO, 0)) });
    recall(&KEPT, bits, |bits| {
        let series = sum(0..bits / 3 + 2, &|k| {
            Ok(if k == 0 { [3, 4, 1] } else { [-k, 8 * k + 4, 1] }.map(Int::Word))
        })?;
        series.sum.shifted(bits)?.quo(&series.bottom)
    })
}

/// The constant with `bits` bits after its point, from the last time if that had enough.
fn recall(
    kept: &'static LocalKey<Kept>,
    bits: i64,
    compute: fn(i64) -> Result<Int>,
) -> Result<Int> {
    let mut known = kept.with_borrow(Clone::clone);
    if known.1 < bits {
        reserve_product(8.0 * bits as f64)?;
        let more = bits + bits.min(512);
        known = (compute(more)?, more);
        if more <= MOST_KEPT {
            kept.set(known.clone());
        }
    }
    known.0.shifted(bits - known.1)
}

/// Some terms of a series. Their fractions multiply to `top/bottom`, and they add up to `sum/bottom`.
struct Terms {
    top: Int,
    bottom: Int,
    sum: Int,
}

/// `term` gives the top and the bottom of each term's fraction, and a weight for that term alone.
fn sum(range: Range<i64>, term: &dyn Fn(i64) -> Result<[Int; 3]>) -> Result<Terms> {
    if range.end - range.start == 1 {
        let [top, bottom, weight] = term(range.start)?;
        return Ok(Terms { sum: weight.mul(top.clone())?, top, bottom });
    }
    check_alarm()?;
    let middle = range.start.midpoint(range.end);
    let (early, late) = (sum(range.start..middle, term)?, sum(middle..range.end, term)?);
    Ok(Terms {
        sum: early.sum.mul(late.bottom.clone())?.add_product(early.top.clone(), late.sum)?,
        top: early.top.mul(late.top)?,
        bottom: early.bottom.mul(late.bottom)?,
    })
}
