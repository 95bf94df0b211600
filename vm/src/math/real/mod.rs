//! Binary floating-point numbers whose precision is a number of words, and follows what is known of
//! them. Each operation rounds where PARI's does, so that the same digits come out.

mod functions;
mod sum;
mod text;

use std::cmp::Ordering;

use malachite_base::num::arithmetic::traits::{Abs, Sign};
use malachite_base::num::logic::traits::BitAccess;
use malachite_nz::integer::Integer;
use malachite_q::Rational;

pub(crate) use functions::Function;

use super::int::big;
use super::int::product::{multiply, reserve_product};
use super::power::square_and_multiply;
use super::{Int, rational};
use crate::fault::{Fault, Result};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Real {
    /// Zero, or a whole number of words with the top bit set.
    mantissa: Integer,
    /// The value's magnitude is at least `2^exponent`, and below twice that. For zero, all that is
    /// known is that it is below about `2^exponent`.
    exponent: i64,
}

const MAX_EXPONENT: i64 = 1 << 60;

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
        Self::rounded(toward_zero(&integer, -excess), scale + excess, words)
    }

    pub fn from_int(int: &Int, words: usize) -> Result<Self> {
        Self::rounded(int.as_integer().into_owned(), 0, words)
    }

    pub fn from_ratio(ratio: &Rational, words: usize) -> Result<Self> {
        Self::quotient(
            &rational::numerator(ratio).as_integer(),
            &rational::denominator(ratio).as_integer(),
            0,
            words,
        )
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
        let doubled = Int::from(toward_zero(&self.mantissa, shift + 1))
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

    /// `self^times`, for a positive `times`.
    pub fn pow(&self, times: u64) -> Result<Self> {
        square_and_multiply(self, &times.into(), |a, b| a.mul(&b))
    }

    /// The largest integer that is not above `self`, or above `self + 1/2`.
    pub fn floor(&self, plus_half: bool) -> Result<Int> {
        match self.scale() {
            _ if self.is_zero() => Ok(Int::ZERO),
            1.. => {
                Err(Fault::value("precision too low: the real's integer part is not known exactly"))
            }
            scale if plus_half => {
                Ok(((((&self.mantissa << 1u8) >> -scale) + Integer::from(1)) >> 1u8).into())
            }
            scale => Ok((&self.mantissa >> -scale).into()),
        }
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

/// `integer*2^shift`, rounded toward zero.
fn toward_zero(integer: &Integer, shift: i64) -> Integer {
    Integer::from_sign_and_abs(!big::is_negative(integer), integer.unsigned_abs_ref() << shift)
}
