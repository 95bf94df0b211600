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
mod logarithm;
mod sum;
#[cfg(test)]
mod tests;
mod text;
mod trigonometry;

use std::cmp::Ordering;

use malachite_base::num::arithmetic::traits::{Abs, Sign};
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::num::logic::traits::BitAccess;
use malachite_base::rounding_modes::RoundingMode;
use malachite_nz::integer::Integer;

pub use argument::Argument;

use super::int::big;
use super::int::product::{multiply, reserve_product};
use super::power::square_and_multiply;
use super::{Int, Ratio, Rounding};
use crate::fault::{Fault, Result};

#[derive(Clone, Debug, PartialEq)]
pub struct Real {
    /// Zero, or a whole number of words with the top bit set.
    mantissa: Integer,
    /// The value's magnitude is at least `2^exponent`, and below twice that. For zero, all that is
    /// known is that it is below about `2^exponent`.
    exponent: i64,
}

const MAX_EXPONENT: i64 = 1 << 60;

/// How many more bits than their results the transcendental functions work with.
const GUARD_BITS: i64 = 48;

/// The words that hold this many bits.
fn words_for(bits: i64) -> usize {
    (bits.max(1) as usize).div_ceil(64)
}

fn overflow() -> Fault {
    Fault::value("overflow: the exponent of a real is too large")
}

impl Real {
    pub fn zero(exponent: i64) -> Self {
        Self { mantissa: Integer::default(), exponent: exponent.clamp(-MAX_EXPONENT, MAX_EXPONENT) }
    }

    /// `integer*2^scale`, rounded half away from zero.
    fn rounded(integer: Integer, scale: i64, words: usize) -> Result<Self> {
        let (bits, wanted) = (big::bits(&integer) as i64, 64 * words as i64);
        if bits == 0 {
            return Ok(Self::zero(-wanted));
        }
        reserve_product(wanted as f64)?;
        let (negative, magnitude) = (big::is_negative(&integer), integer.abs());
        let rounds_up = bits > wanted && magnitude.get_bit((bits - wanted - 1) as u64);
        let mantissa = (magnitude << (wanted - bits)) + Integer::from(rounds_up);
        let carry = big::bits(&mantissa) as i64 - wanted;
        let (mantissa, exponent) = (mantissa >> carry, scale + bits - 1 + carry);
        if exponent.abs() > MAX_EXPONENT {
            return Err(overflow());
        }
        Ok(Self { mantissa: if negative { -mantissa } else { mantissa }, exponent })
    }

    /// The same, rounded toward zero.
    fn truncated(integer: Integer, scale: i64, words: usize) -> Result<Self> {
        let excess = (big::bits(&integer) as i64 - 64 * words as i64).max(0);
        Self::rounded(big::shifted(&integer, -excess), scale + excess, words)
    }

    pub fn from_int(int: &Int, words: usize) -> Result<Self> {
        Self::rounded(int.as_integer().into_owned(), 0, words)
    }

    pub fn from_ratio(ratio: &Ratio, words: usize) -> Result<Self> {
        Self::quotient(&ratio.numerator().as_integer(), &ratio.denominator().as_integer(), 0, words)
    }

    /// The number that has `bits` bits after its point when it is written as `fixed`.
    fn from_fixed(fixed: Int, bits: i64, words: usize) -> Result<Self> {
        Self::rounded(fixed.into_integer(), -bits, words)
    }

    /// The nearest machine float, or an infinity.
    pub fn to_float(&self) -> f64 {
        let top = big::shifted(&self.mantissa, 128 - 64 * self.words() as i64);
        let fraction = f64::rounding_from(&top, RoundingMode::Nearest).0 / 2f64.powi(127);
        // In two steps, since a power of two that is out of range may still give a result within it.
        let exponent = self.exponent.clamp(-2000, 2000) as i32;
        fraction * 2f64.powi(exponent / 2) * 2f64.powi(exponent - exponent / 2)
    }

    /// `top/bottom*2^scale`
    fn quotient(top: &Integer, bottom: &Integer, scale: i64, words: usize) -> Result<Self> {
        let shift =
            (64 * words as i64 + 2 + big::bits(bottom) as i64 - big::bits(top) as i64).max(0);
        reserve_product(shift as f64)?;
        let quotient = Int::from(top << shift).quo(&bottom.clone().into())?;
        Self::rounded(quotient.into_integer(), scale - shift, words)
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa == 0
    }

    pub fn sign(&self) -> Ordering {
        self.mantissa.sign()
    }

    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// Its precision; 0 for zero.
    pub fn words(&self) -> usize {
        big::limbs(&self.mantissa).len()
    }

    /// The value is `mantissa*2^scale`.
    fn scale(&self) -> i64 {
        self.exponent + 1 - 64 * self.words() as i64
    }

    /// The same value with this precision, padded or rounded.
    pub fn with_words(&self, words: usize) -> Result<Self> {
        if self.is_zero() {
            Ok(Self::zero(self.exponent.min(-64 * words as i64)))
        } else {
            Self::rounded(self.mantissa.clone(), self.scale(), words)
        }
    }

    /// The same value with no more than this precision.
    pub fn at_most(&self, words: usize) -> Result<Self> {
        if self.words() > words { self.with_words(words) } else { Ok(self.clone()) }
    }

    pub fn negated(&self) -> Self {
        Self { mantissa: -&self.mantissa, exponent: self.exponent }
    }

    /// `self*2^shift`
    pub fn shifted(&self, shift: i64) -> Result<Self> {
        let exponent = self
            .exponent
            .checked_add(shift)
            .filter(|sum| sum.unsigned_abs() <= MAX_EXPONENT as u64);
        Ok(Self { mantissa: self.mantissa.clone(), exponent: exponent.ok_or_else(overflow)? })
    }

    pub fn mul(&self, other: &Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Self::zero(self.exponent + other.exponent));
        }
        Self::rounded(
            multiply(&self.mantissa, &other.mantissa)?,
            self.scale() + other.scale(),
            self.words().min(other.words()),
        )
    }

    /// As gp does, it rounds to a fixed place, and drops the last bit if that is one too many.
    pub fn div(&self, other: &Self) -> Result<Self> {
        if other.is_zero() {
            return Err(Fault::division_by_zero());
        } else if self.is_zero() {
            return Ok(Self::zero(self.exponent - other.exponent));
        }
        let words = self.words().min(other.words());
        let shift = 64 * (words + other.words()) as i64 - 64 * self.words() as i64;
        reserve_product((shift + 64 * self.words() as i64) as f64)?;
        let doubled = Int::from(big::shifted(&self.mantissa, shift + 1))
            .quo(&other.mantissa.clone().into())?;
        let nearest = (doubled.clone() + Int::Word(doubled.sign() as i64)).quo(&Int::Word(2))?;
        Self::truncated(nearest.into_integer(), self.scale() - other.scale() - shift, words)
    }

    /// The divisor is not zero.
    pub fn div_int(&self, divisor: &Int) -> Result<Self> {
        match self.is_zero() {
            true => Ok(Self::zero(self.exponent + 1 - divisor.bits() as i64)),
            false => {
                Self::quotient(&self.mantissa, &divisor.as_integer(), self.scale(), self.words())
            }
        }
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
        }
        // The integer under the root has `degree` times as many bits as are wanted, and a few more.
        let scale = self.exponent.div_euclid(degree_as_shift) - 64 * self.words() as i64 - 1;
        let whole =
            Int::from(self.mantissa.clone()).shifted(self.scale() - scale * degree_as_shift)?;
        Self::rounded(whole.root(degree)?.into_integer(), scale, self.words())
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
        let (mantissa, places) = (&self.mantissa, -self.scale());
        Ok(Int::from(match rounding {
            _ if self.is_zero() => return Ok(Int::ZERO),
            Rounding::Floor => mantissa >> places,
            Rounding::Ceiling => -(-mantissa >> places),
            Rounding::Nearest => (((mantissa << 1u8) >> places) + Integer::from(1)) >> 1u8,
            Rounding::TowardZero => big::shifted(mantissa, -places),
        }))
    }

    /// A zero equals anything that is too small for it to tell apart.
    pub fn compare(&self, other: &Self) -> Ordering {
        match (self.sign(), other.sign()) {
            (Ordering::Equal, _) if other.is_zero() || self.exponent >= other.exponent => {
                Ordering::Equal
            }
            (_, Ordering::Equal) if other.exponent >= self.exponent => Ordering::Equal,
            (mine, theirs) if mine != theirs => mine.cmp(&theirs),
            (sign, _) if self.exponent != other.exponent => {
                let order = self.exponent.cmp(&other.exponent);
                if sign.is_lt() { order.reverse() } else { order }
            }
            _ => (&self.mantissa << (64 * other.words()))
                .cmp(&(&other.mantissa << (64 * self.words()))),
        }
    }
}
