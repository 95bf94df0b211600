//! Binary floating-point numbers of any precision.
//!
//! A [`Real`] is an integer mantissa times a power of two. Its precision is a number of words, and
//! follows what is known of it: a product has that of the less precise factor, and a difference
//! loses the words that cancel. Each operation rounds where PARI's does, so that the same digits
//! come out. One costs what it does on integers of that length.
//!
//! The transcendental functions take an [`Argument`], which is exact, and the precision that is
//! wanted. They work in fixed point with guard bits, so that the result is within a hair of half a
//! unit in its last place.

mod argument;
mod constants;
mod exponential;
mod fixed;
mod logarithm;
mod mantissa;
mod product;
mod short;
mod sum;
#[cfg(test)]
mod tests;
mod text;
mod trigonometry;

use std::cmp::Ordering;

use malachite_nz::integer::Integer;
use smallvec::SmallVec;

pub use argument::Argument;
use mantissa::Exact;
pub use text::{DEFAULT_DIGITS, digits_in, words_for_digits};

use super::int::big;
use super::power::square_and_multiply;
use super::{Int, Ratio, Rounding};
use crate::fault::{Fault, Result};

#[derive(Clone, Debug, PartialEq)]
pub struct Real {
    /// The magnitude of the mantissa, from its lowest limb up. Zero has none, and otherwise the top bit is set.
    limbs: SmallVec<[u64; 4]>,
    is_negative: bool,
    /// The value's magnitude is at least `2^exponent`, and below twice that. For zero, all that is
    /// known is that it is below about `2^exponent`.
    exponent: i64,
}

pub(crate) const MAX_EXPONENT: i64 = 1 << 60;

/// How many more bits than their results the transcendental functions work with.
const GUARD_BITS: i64 = 48;

/// The words that hold this many bits.
fn words_for(bits: i64) -> usize {
    (bits.max(1) as usize).div_ceil(64)
}

pub(crate) fn overflow() -> Fault {
    Fault::value("overflow: the exponent of a real is too large")
}

impl Real {
    pub fn zero(exponent: i64) -> Self {
        let exponent = exponent.clamp(-MAX_EXPONENT, MAX_EXPONENT);
        Self { limbs: SmallVec::new(), is_negative: false, exponent }
    }

    pub fn from_int(int: &Int, words: usize) -> Result<Self> {
        Self::from_fixed(int, 0, words)
    }

    pub fn from_ratio(ratio: &Ratio, words: usize) -> Result<Self> {
        Exact::of(&ratio.numerator().as_integer(), 0).over(ratio.denominator(), words)
    }

    /// The number that has `bits` bits after its point when it is written as `fixed`.
    pub(crate) fn from_fixed(fixed: &Int, bits: i64, words: usize) -> Result<Self> {
        Exact::of(&fixed.as_integer(), -bits).rounded(words)
    }

    fn exact(&self) -> Exact<'_> {
        Exact { limbs: &self.limbs, is_negative: self.is_negative, scale: self.scale() }
    }

    fn mantissa(&self) -> Integer {
        big::from_limbs(self.is_negative, self.limbs.to_vec())
    }

    /// The integer and the power of two whose product it is.
    pub fn parts(&self) -> (Int, i64) {
        (self.mantissa().into(), self.scale())
    }

    /// The nearest machine float, or an infinity.
    pub fn to_float(&self) -> f64 {
        // A set bit stands for all that lie below the top limb, so that a half rounds the right way.
        let has_more = self.exact().has_bits_below(64 * self.words() as i64 - 64);
        let top = self.limbs.last().map_or(0, |top| top | u64::from(has_more));
        let fraction = self.sign() as i8 as f64 * top as f64 / 2f64.powi(63);
        // In two steps, since a power of two that is out of range may still give a result within it.
        let exponent = self.exponent.clamp(-2000, 2000) as i32;
        fraction * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2)
    }

    /// Its magnitude over `2^exponent`, rounded down to a machine float. It is not zero.
    pub(crate) fn leading_digits(&self) -> f64 {
        (self.limbs[self.words() - 1] >> 11) as f64 / (1u64 << 52) as f64
    }

    /// The exponent of its lowest bit that is set. It is not zero.
    pub(crate) fn lowest_bit(&self) -> i64 {
        self.scale() + self.exact().trailing_zeros().unwrap_or(0)
    }

    pub fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    pub fn sign(&self) -> Ordering {
        match self.is_negative {
            true => Ordering::Less,
            false => self.words().cmp(&0),
        }
    }

    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// Its precision; 0 for zero.
    pub fn words(&self) -> usize {
        self.limbs.len()
    }

    /// The value is `mantissa*2^scale`.
    fn scale(&self) -> i64 {
        self.exponent + 1 - 64 * self.words() as i64
    }

    /// The same value with this precision, padded or rounded.
    pub fn with_words(&self, words: usize) -> Result<Self> {
        match self.is_zero() {
            true => Ok(Self::zero(self.exponent.min(-64 * words as i64))),
            false => self.exact().rounded(words),
        }
    }

    /// The same value with no more than this precision.
    pub fn at_most(&self, words: usize) -> Result<Self> {
        self.with_words(words.min(self.words()))
            .map(|it| if it.is_zero() { self.clone() } else { it })
    }

    pub fn negated(&self) -> Self {
        let limbs = SmallVec::from_slice(&self.limbs);
        Self { limbs, is_negative: self.sign().is_gt(), exponent: self.exponent }
    }

    /// `self*2^shift`
    pub fn shifted(&self, shift: i64) -> Result<Self> {
        let exponent = self
            .exponent
            .checked_add(shift)
            .filter(|sum| sum.unsigned_abs() <= MAX_EXPONENT as u64);
        let limbs = SmallVec::from_slice(&self.limbs);
        Ok(Self { limbs, is_negative: self.is_negative, exponent: exponent.ok_or_else(overflow)? })
    }

    /// An int that is not zero, with enough precision to be a factor or a divisor of `self`.
    pub fn factor(&self, int: &Int) -> Result<Self> {
        Self::from_int(int, self.words() + 1)
    }

    /// `self^times`, where `times` is not zero.
    pub fn pow(&self, times: &Int) -> Result<Self> {
        let power = square_and_multiply(self, &times.clone().abs(), |a, b| a.mul(&b))?;
        if times.is_negative() { power.factor(&Int::ONE)?.div(&power) } else { Ok(power) }
    }

    /// The root, at the same precision. `self` is not negative.
    pub fn root(&self, degree: u64) -> Result<Self> {
        let degree_as_shift = degree as i64;
        if self.is_zero() {
            return Ok(Self::zero(self.exponent.div_euclid(degree_as_shift)));
        } else if let (2, Some(root)) = (degree, short::square_root(self)) {
            return root;
        }
        // The integer under the root has `degree` times as many bits as are wanted, and a few more.
        let scale = self.exponent.div_euclid(degree_as_shift) - 64 * self.words() as i64 - 1;
        let whole = Int::from(self.mantissa()).shifted(self.scale() - scale * degree_as_shift)?;
        Self::from_fixed(&whole.root(degree)?, -scale, self.words())
    }

    /// Whether its last bit is worth 1 or less, so that its integer part is known.
    pub fn has_fraction(&self) -> bool {
        self.is_zero() || self.scale() <= 0
    }

    pub fn round(&self, rounding: Rounding) -> Result<Int> {
        if !self.has_fraction() {
            return Err(Fault::value(
                "precision too low: the real's integer part is not known exactly",
            ));
        }
        let (exact, places) = (self.exact(), -self.scale());
        let is_half_set = exact.bits_from(places - 1) & 1 == 1;
        let has_more = exact.has_bits_below(places - 1);
        let goes_outward = match rounding {
            Rounding::Floor => self.is_negative && (is_half_set || has_more),
            Rounding::Ceiling => !self.is_negative && (is_half_set || has_more),
            Rounding::Nearest => is_half_set && (has_more || !self.is_negative),
            Rounding::TowardZero => false,
        };
        let outward = Int::Word(if self.is_negative { -1 } else { 1 } * i64::from(goes_outward));
        let whole = match self.exponent {
            ..62 => Int::Word(exact.bits_from(places) as i64 * self.sign() as i64),
            _ => big::shifted(&self.mantissa(), -places).into(),
        };
        Ok(whole + outward)
    }

    /// A zero equals anything that is too small for it to tell apart.
    pub fn compare(&self, other: &Self) -> Ordering {
        let by_magnitude = match (self.sign(), other.sign()) {
            (Ordering::Equal, _) if other.is_zero() || self.exponent >= other.exponent => {
                return Ordering::Equal;
            }
            (_, Ordering::Equal) if other.exponent >= self.exponent => return Ordering::Equal,
            (mine, theirs) if mine != theirs => return mine.cmp(&theirs),
            _ => self.exponent.cmp(&other.exponent).then_with(|| {
                let limb =
                    |real: &Self, depth| real.limbs.iter().nth_back(depth).map_or(0, |it| *it);
                let depths = 0..self.words().max(other.words());
                depths.clone().map(|at| limb(self, at)).cmp(depths.map(|at| limb(other, at)))
            }),
        };
        if self.is_negative { by_magnitude.reverse() } else { by_magnitude }
    }
}
