//! Integers of any size.
//!
//! Most integers that programs meet are small, so an [`Int`] is a machine word until it overflows,
//! and only then a shared big integer on the heap. Every operation gives a word where the result
//! fits one, so equal numbers have equal forms. A big operand with one owner lends its buffer to
//! the result. Sums cost `n` for `n` limbs; the folders beside this file hold the products and the
//! divisions.

pub(crate) mod accumulator;
pub(crate) mod big;
mod bits;
pub(crate) mod decimal;
pub(crate) mod digits;
pub(crate) mod division;
mod gcd;
#[cfg(target_arch = "x86_64")]
mod lanes;
pub(crate) mod limbs;
pub(crate) mod product;
mod radix;
mod root;
pub mod short;
#[cfg(test)]
mod tests;
pub(crate) mod vectors;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Add, Neg, Sub};
use std::rc::Rc;

use malachite_base::num::arithmetic::traits::{NegAssign, Sign};
pub use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use crate::budget::reserve;
use crate::fault::Result;
pub use gcd::word_gcd;
pub(crate) use gcd::word_inverse;
pub use radix::with_word_digits;

/// An integer. One that fits a word is always a `Word`, and so never allocates.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Int {
    Word(i64),
    Big(Rc<Integer>),
}

impl Int {
    pub const ZERO: Self = Self::Word(0);
    pub const ONE: Self = Self::Word(1);

    #[inline]
    pub fn as_word(&self) -> Option<i64> {
        match *self {
            Self::Word(word) => Some(word),
            Self::Big(_) => None,
        }
    }

    /// The same number as malachite's type, which holds a word without allocating.
    #[inline]
    pub(crate) fn as_integer(&self) -> Cow<'_, Integer> {
        match self {
            Self::Word(word) => Cow::Owned(Integer::from(*word)),
            Self::Big(big) => Cow::Borrowed(big),
        }
    }

    pub(crate) fn into_integer(self) -> Integer {
        match self {
            Self::Word(word) => Integer::from(word),
            Self::Big(big) => Rc::unwrap_or_clone(big),
        }
    }

    /// The number with this sign and these limbs, from the lowest up.
    pub fn from_limbs(negative: bool, limbs: Vec<u64>) -> Self {
        big::from_limbs(negative, limbs).into()
    }

    /// The limbs of the magnitude, from the lowest up. Zero has none.
    pub fn limbs(&self) -> Cow<'_, [u64]> {
        match self {
            Self::Word(word) => {
                Some(word.unsigned_abs()).filter(|limb| *limb != 0).into_iter().collect()
            }
            Self::Big(big) => Cow::Borrowed(big::limbs(big)),
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Word(0))
    }

    /// Whether this is 1 or -1.
    #[inline]
    pub fn is_unit(&self) -> bool {
        matches!(self, Self::Word(1 | -1))
    }

    #[inline]
    pub fn sign(&self) -> Ordering {
        match self {
            Self::Word(word) => word.cmp(&0),
            Self::Big(big) => big.sign(),
        }
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    #[inline]
    pub fn is_odd(&self) -> bool {
        match self {
            Self::Word(word) => word & 1 == 1,
            Self::Big(big) => big::limbs(big)[0] & 1 == 1,
        }
    }

    /// The length of the magnitude in binary.
    #[inline]
    pub fn bits(&self) -> u64 {
        match self {
            Self::Word(word) => (u64::BITS - word.unsigned_abs().leading_zeros()).into(),
            Self::Big(big) => big::bits(big),
        }
    }

    /// A float within a few millionths of it, or an infinity.
    pub fn approximate(&self) -> f64 {
        match self {
            Self::Word(word) => *word as f64,
            Self::Big(big) => big::log2(big).exp2() * f64::from(big.sign() as i8),
        }
    }

    #[inline]
    pub fn abs(self) -> Self {
        if self.is_negative() { -self } else { self }
    }

    pub fn mul(self, other: Self) -> Result<Self> {
        Ok(match (self, other) {
            (Self::Word(a), Self::Word(b)) => Self::from(i128::from(a) * i128::from(b)),
            (Self::Big(big), Self::Word(word)) | (Self::Word(word), Self::Big(big)) => {
                if Rc::strong_count(&big) == 1 {
                    Self::Big(big).update(|big| big::scale(big, word))
                } else {
                    Self::from(big::scaled(&big, word))
                }
            }
            (Self::Big(a), Self::Big(b)) => match (big::limbs(&a), big::limbs(&b)) {
                (first, second) if first.len() + second.len() <= product::FEW_LIMBS => {
                    let negative = big::is_negative(&a) != big::is_negative(&b);
                    big::from_limbs(negative, product::rows::multiply(first, second)).into()
                }
                _ => Self::from(product::multiply(&a, &b)?),
            },
        })
    }

    /// `self + a*b`, without a temporary where a factor is a word.
    pub fn add_product(self, a: Self, b: Self) -> Result<Self> {
        match (self, a, b) {
            (sum @ Self::Big(_), Self::Big(big), Self::Word(word))
            | (sum @ Self::Big(_), Self::Word(word), Self::Big(big))
                if sum.is_unshared() || Rc::strong_count(&big) > 1 =>
            {
                Ok(sum.update(|sum| big::add_scaled(sum, &big, word)))
            }
            (sum, a, b) => Ok(sum + a.mul(b)?),
        }
    }

    /// `self*2^shift`, rounded toward zero.
    pub fn shifted(&self, shift: i64) -> Result<Self> {
        if let (&Self::Word(word), -63..64) = (self, shift) {
            let magnitude =
                (u128::from(word.unsigned_abs()) << shift.max(0) >> (-shift).max(0)) as i128;
            return Ok(if word < 0 { -magnitude } else { magnitude }.into());
        } else if shift > 0 && !self.is_zero() {
            reserve((self.bits() as f64 + shift as f64) / 8.0)?;
        }
        Ok(big::shifted(&self.as_integer(), shift).into())
    }

    pub fn pow(&self, exponent: &Self) -> Result<Self> {
        debug_assert!(!exponent.is_negative());
        let in_a_word = || self.as_word()?.checked_pow(exponent.as_word()?.try_into().ok()?);
        Ok(match (in_a_word(), self) {
            (Some(word), _) => Self::Word(word),
            (None, Self::Word(-1)) if !exponent.is_odd() => Self::ONE,
            (None, Self::Word(-1..=1)) => self.clone(),
            _ => Self::from(product::power(&self.as_integer(), exponent)?),
        })
    }

    fn is_unshared(&self) -> bool {
        matches!(self, Self::Big(big) if Rc::strong_count(big) == 1)
    }

    /// Changes the number in place if it has one owner, and a copy of it if not.
    #[inline]
    fn update(self, change: impl FnOnce(&mut Integer)) -> Self {
        let mut owned = match self {
            Self::Word(word) => Rc::new(Integer::from(word)),
            Self::Big(big) if Rc::strong_count(&big) == 1 => big,
            Self::Big(big) => Rc::new(big::roomy_copy(&big)),
        };
        change(Rc::get_mut(&mut owned).expect("it has just one owner"));
        big::as_word(&owned).map_or(Self::Big(owned), Self::Word)
    }

    /// `self + sign*other`, in whichever operand can be reused.
    #[inline]
    fn add_signed(self, other: Self, sign: i64) -> Self {
        match (&self, &other) {
            (&Self::Word(a), &Self::Word(b)) => {
                Self::from(i128::from(a) + i128::from(b) * i128::from(sign))
            }
            _ if self.is_unshared() || !other.is_unshared() && self.as_word().is_none() => {
                self.update(|sum| big::add_scaled(sum, &other.as_integer(), sign))
            }
            _ => other.update(|sum| {
                if sign < 0 {
                    sum.neg_assign();
                }
                big::add_scaled(sum, &self.as_integer(), 1);
            }),
        }
    }
}

impl Default for Int {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<Integer> for Int {
    /// Inlined, because moving an `Integer` through memory stalls the processor.
    #[inline(always)]
    fn from(integer: Integer) -> Self {
        match big::as_word(&integer) {
            Some(word) => Self::Word(word),
            None => Self::Big(Rc::new(integer)),
        }
    }
}

impl From<Natural> for Int {
    fn from(natural: Natural) -> Self {
        Self::from(Integer::from(natural))
    }
}

impl From<i128> for Int {
    #[inline]
    fn from(wide: i128) -> Self {
        i64::try_from(wide).map_or_else(|_| Self::Big(Rc::new(big::from_wide(wide))), Self::Word)
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(word: i64) -> Self {
        Self::Word(word)
    }
}

impl From<u64> for Int {
    fn from(count: u64) -> Self {
        Self::from(i128::from(count))
    }
}

impl Add for Int {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.add_signed(other, 1)
    }
}

impl Sub for Int {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add_signed(other, -1)
    }
}

impl Neg for Int {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        match self {
            Self::Word(word) => Self::from(-i128::from(word)),
            big => big.update(Integer::neg_assign),
        }
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Word(a), Self::Word(b)) => a.cmp(b),
            (Self::Big(a), Self::Big(b)) => a.cmp(b),
            (Self::Big(big), Self::Word(_)) => big.sign(),
            (Self::Word(_), Self::Big(big)) => big.sign().reverse(),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
