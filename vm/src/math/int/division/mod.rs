//! Quotients, remainders and greatest common divisors of integers.

pub(super) mod blocks;
mod folding;
pub(super) mod long;
mod modulus;
pub(super) mod newton;
pub(super) mod word;

use malachite_base::num::arithmetic::traits::{DivRem, Gcd, IsPowerOf2, ModPowerOf2};
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use smallvec::{SmallVec, smallvec};

use super::product::{TRIFLING_LIMBS, stoppable};
use super::{Int, big, limbs, vectors};
use crate::fault::{Fault, Result};
use crate::resources::reserve_workspace;
use newton::Reciprocal;

/// What these cost beside a product of the same operands, roughly.
const DIVISION_COST: u64 = 3;
const GCD_COST: u64 = 40;

/// The peak memory of a long division, as a multiple of the dividend.
const WORKSPACE: f64 = 13.0;

/// The lengths in limbs from which each algorithm is the quickest, measured on AMD EPYCs.
mod from {
    use crate::math::threshold;

    /// In the dividend, for a divisor of one limb.
    pub const WORD: usize = threshold(3, 48);
    /// In the divisor, and in the quotient.
    pub const BLOCKS: (usize, usize) = (threshold(super::blocks::SHORTEST_DIVISOR, 96), 4);
    /// In a modulus that is used again and again, and in the quotient.
    pub const FOLDING: (usize, usize) = (threshold(3, 12), threshold(2, 8));
    /// In the divisor and in the quotient alike.
    pub const NEWTON: usize = threshold(20, 450);
}

impl Int {
    /// The quotient, truncated toward zero.
    pub fn quo(&self, divisor: &Self) -> Result<Self> {
        match (self, divisor) {
            (_, Self::Word(0)) => Err(Fault::division_by_zero()),
            (&Self::Word(a), &Self::Word(b)) => {
                Ok(a.checked_div(b).map_or_else(|| -Self::Word(a), Self::Word))
            }
            (Self::Big(a), Self::Big(b)) if let Some(quotient) = short_quotient(a, b) => {
                Ok(Self::Word(quotient))
            }
            _ => self.divide(divisor, DIVISION_COST, quotient).map(Self::from),
        }
    }

    /// The remainder with the sign of `self`.
    #[inline(always)]
    pub fn rem(&self, divisor: &Self) -> Result<Self> {
        match (self, divisor) {
            (_, Self::Word(0)) => Err(Fault::division_by_zero()),
            (&Self::Word(a), &Self::Word(b)) => Ok(Self::Word(a.wrapping_rem(b))),
            (Self::Big(a), Self::Big(b)) if modulus::suits(a, b) => {
                let limbs = modulus::remainder(big::limbs(a), big::limbs(b));
                Ok(big::from_limbs(big::is_negative(a), limbs).into())
            }
            _ => self.divide(divisor, DIVISION_COST, remainder).map(Self::from),
        }
    }

    /// Both [`Self::quo`] and [`Self::rem`].
    pub fn quo_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        if divisor.is_zero() {
            return Err(Fault::division_by_zero());
        }
        let (quotient, remainder) = self.divide(divisor, DIVISION_COST, quotient_and_remainder)?;
        Ok((quotient.into(), remainder.into()))
    }

    /// The remainder with the sign of `modulus`.
    pub fn modulo(&self, modulus: &Self) -> Result<Self> {
        let remainder = self.rem(modulus)?;
        let opposite = remainder.sign() == modulus.sign().reverse();
        Ok(if opposite { remainder + modulus.clone() } else { remainder })
    }

    pub fn gcd(&self, other: &Self) -> Result<Self> {
        match (self, other) {
            (Self::Word(a), Self::Word(b)) => Ok(a.unsigned_abs().gcd(b.unsigned_abs()).into()),
            _ => self
                .divide(other, GCD_COST, |a, b| a.unsigned_abs_ref().gcd(b.unsigned_abs_ref()))
                .map(Self::from),
        }
    }

    fn divide<T: Send + 'static>(
        &self,
        other: &Self,
        cost: u64,
        job: fn(&Integer, &Integer) -> T,
    ) -> Result<T> {
        let (a, b) = (self.as_integer(), other.as_integer());
        let (a_len, b_len) = (big::limbs(&a).len(), big::limbs(&b).len());
        if a_len.min(b_len) < 2 || a_len + b_len <= TRIFLING_LIMBS {
            return Ok(job(&a, &b));
        }
        let bits = big::bits(&a).max(big::bits(&b));
        reserve_workspace(bits as f64 / 8.0 * WORKSPACE)?;
        stoppable(bits * cost, &a, &b, job)
    }
}

pub(super) fn quotient_and_remainder(a: &Integer, b: &Integer) -> (Integer, Integer) {
    match Division::new(a, b) {
        Some(division) => (division.quotient(), division.into_remainder()),
        None => a.div_rem(b),
    }
}

/// The way to divide by `divisor` for a quotient of `len` limbs, if both are long enough for it.
pub(super) fn reciprocal(divisor: &Integer, len: usize) -> Option<Reciprocal> {
    let is_long = big::limbs(divisor).len().min(len) >= from::NEWTON && vectors::are_fast();
    is_long.then(|| Reciprocal::new(divisor, len))
}

fn remainder(a: &Integer, b: &Integer) -> Integer {
    let magnitude = match Shortcut::find(a, b) {
        Some(Shortcut::Wide(a, b)) => (a % b).into(),
        Some(Shortcut::Shift(twos)) => a.unsigned_abs_ref().mod_power_of_2(twos),
        Some(Shortcut::Word(divisor)) => word::remainder(big::limbs(a), divisor).into(),
        None => return Division::new(a, b).map_or_else(|| a % b, Division::into_remainder),
    };
    Integer::from_sign_and_abs(!big::is_negative(a), magnitude)
}

fn quotient(a: &Integer, b: &Integer) -> Integer {
    let magnitude = match Shortcut::find(a, b) {
        Some(Shortcut::Wide(a, b)) => (a / b).into(),
        Some(Shortcut::Shift(twos)) => a.unsigned_abs_ref() >> twos,
        Some(Shortcut::Word(divisor)) => {
            let twos = divisor.trailing_zeros();
            let mut limbs = (a.unsigned_abs_ref() >> twos).into_limbs_asc();
            word::divide(&mut limbs, divisor >> twos);
            Natural::from_owned_limbs_asc(limbs)
        }
        None => return long_quotient(a, b),
    };
    Integer::from_sign_and_abs(big::is_negative(a) == big::is_negative(b), magnitude)
}

/// The cases that need no long division.
enum Shortcut {
    /// Both magnitudes fit 128 bits.
    Wide(u128, u128),
    /// The divisor is this power of two.
    Shift(u64),
    /// A long number has this small divisor.
    Word(u64),
}

impl Shortcut {
    #[inline(always)]
    fn find(a: &Integer, b: &Integer) -> Option<Self> {
        match (big::limbs(a).len(), big::limbs(b)) {
            _ if b.unsigned_abs_ref().is_power_of_2() => Some(Self::Shift(big::bits(b) - 1)),
            (..=2, [_] | [_, _]) => Some(Self::Wide(leading(a, 0), leading(b, 0))),
            (from::WORD.., &[divisor @ ..=word::LARGEST_DIVISOR]) => Some(Self::Word(divisor)),
            _ => None,
        }
    }
}

fn long_quotient(a: &Integer, b: &Integer) -> Integer {
    // Malachite skips the work that only the remainder needs, and for a short quotient that is most.
    let is_long = big::limbs(b).len() >= from::BLOCKS.0 && 2 * big::bits(a) > 3 * big::bits(b);
    is_long.then(|| Division::new(a, b)).flatten().map_or_else(|| a / b, |it| it.quotient())
}

/// A finished division, of operands that may have been shifted to set the divisor's top bit.
struct Division {
    /// The shifted remainder, and then the quotient.
    limbs: SmallVec<[u64; 16]>,
    remainder_len: usize,
    shift: u32,
    /// Whether the dividend and the divisor are negative.
    negative: (bool, bool),
}

impl Division {
    /// Divides, unless malachite is quicker at this size.
    fn new(a: &Integer, b: &Integer) -> Option<Self> {
        let (number, divisor) = (big::limbs(a), big::limbs(b));
        let quotient_len = number.len().checked_sub(divisor.len())? + 1;
        let negative = (big::is_negative(a), big::is_negative(b));
        if let Some(reciprocal) = reciprocal(b, quotient_len) {
            let (quotient, remainder) = reciprocal.divide(number, b);
            let limbs = [big::limbs(&remainder), big::limbs(&quotient)].concat().into();
            return Some(Self {
                limbs,
                remainder_len: big::limbs(&remainder).len(),
                shift: 0,
                negative,
            });
        }
        let divide = if divisor.len() < 2 {
            return None;
        } else if divisor.len() < from::BLOCKS.0 || quotient_len < from::BLOCKS.1 {
            long::divide
        } else if vectors::are_fast() {
            blocks::divide
        } else {
            return None;
        };
        let shift = divisor.last()?.leading_zeros();
        let mut limbs = smallvec![0; number.len() + divisor.len() + 2];
        let (shifted_number, shifted_divisor) = limbs.split_at_mut(number.len() + 1);
        limbs::shift_into(shifted_number, number, shift);
        limbs::shift_into(shifted_divisor, divisor, shift);
        divide(shifted_number, &shifted_divisor[..divisor.len()]);
        limbs.truncate(number.len() + 1);
        Some(Self { limbs, remainder_len: divisor.len(), shift, negative })
    }

    fn quotient(&self) -> Integer {
        big::from_limbs(
            self.negative.0 != self.negative.1,
            self.limbs[self.remainder_len..].to_vec(),
        )
    }

    fn into_remainder(self) -> Integer {
        let limbs = limbs::shifted_down(&self.limbs[..self.remainder_len], self.shift);
        big::from_limbs(self.negative.0, limbs)
    }
}

/// The quotient of two numbers of nearly one size, where their leading bits settle it.
fn short_quotient(a: &Integer, b: &Integer) -> Option<i64> {
    let dropped = big::bits(a).max(big::bits(b)).checked_sub(127)?;
    let (a_top, b_top) = (leading(a, dropped), leading(b, dropped));
    // The true ratio lies between these two.
    let (least, most) = (a_top / (b_top + 1), (a_top + 1).checked_div(b_top)?);
    let magnitude = i64::try_from(least).ok().filter(|_| least == most)?;
    Some(if big::is_negative(a) == big::is_negative(b) { magnitude } else { -magnitude })
}

/// The magnitude without its lowest `dropped` bits, which must leave at most 128.
fn leading(integer: &Integer, dropped: u64) -> u128 {
    let limb = |index| {
        u128::from(big::limbs(integer).get(dropped as usize / 64 + index).copied().unwrap_or(0))
    };
    let shift = dropped as u32 % 64;
    (limb(0) | limb(1) << 64) >> shift | limb(2).unbounded_shl(128 - shift)
}
