//! Quotients and remainders of integers: picks an algorithm by the sizes.
//!
//! | divisor | method | cost for a quotient of `q` limbs and a divisor of `n` |
//! | --- | --- | --- |
//! | one limb | [`word`] | `q` |
//! | short | [`long`]: Knuth's long division | `q*n` |
//! | short, and the same as last time | [`modulus`] and [`folding`], for the remainder alone | `q*n`, with a smaller constant |
//! | a word away from a power of two | [`near_power`], for the remainder alone | `n` |
//! | middling | [`blocks`]: long division on vectors of floats | the same |
//! | long | [`newton`]: products with a reciprocal | a few times `M(q + n)` |
//!
//! The algorithms work on magnitudes. The quotient is truncated toward zero, so the remainder has
//! the sign of the dividend.

pub(super) mod blocks;
mod folding;
pub(crate) mod long;
pub(super) mod modulus;
mod near_power;
pub(super) mod newton;
pub(crate) mod word;

use malachite_base::num::arithmetic::traits::{DivRem, IsPowerOf2, ModPowerOf2};
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use smallvec::{SmallVec, smallvec};

use super::product::TRIFLING_LIMBS;
use super::{Int, big, limbs, vectors};
use crate::budget::{check_alarm, reserve};
use crate::fault::{Fault, Result};
use crate::threshold;
use near_power::NearPower;
use newton::Reciprocal;

/// malachite cannot be stopped, so it is given no division whose quotient and divisor, in limbs,
/// multiply to more than this.
const LARGEST_UNSTOPPABLE: usize = threshold(1 << 9, 1 << 30);

/// How many limbs of the quotient a long division finds between two looks at the alarm.
const STRETCH: usize = threshold(25, 1 << 15);

/// The peak memory of a long division, as a multiple of the dividend.
const WORKSPACE: f64 = 13.0;

/// The lengths in limbs from which each algorithm is the quickest, measured on AMD EPYCs.
mod from {
    use crate::threshold;

    /// In the dividend, for a divisor of one limb.
    pub const WORD: usize = threshold(3, 48);
    /// In the divisor, and in the quotient.
    pub const BLOCKS: (usize, usize) = (threshold(super::blocks::SHORTEST_DIVISOR, 96), 4);
    /// In a divisor that is near a power of two.
    pub const NEAR_POWER: usize = threshold(3, 9);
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
            _ => self.divide(divisor, quotient).map(Self::from),
        }
    }

    /// The remainder with the sign of `self`.
    #[inline(always)]
    pub fn rem(&self, divisor: &Self) -> Result<Self> {
        match (self, divisor) {
            (_, Self::Word(0)) => Err(Fault::division_by_zero()),
            (&Self::Word(a), &Self::Word(b)) => Ok(Self::Word(a.wrapping_rem(b))),
            (Self::Big(a), Self::Big(b)) if let Some(near) = NearPower::of(a, b) => {
                near.remainder(a, b).map(Self::from)
            }
            (Self::Big(a), Self::Big(b)) if modulus::suits(a, b) => {
                let limbs = modulus::remainder(big::limbs(a), big::limbs(b));
                Ok(big::from_limbs(big::is_negative(a), limbs).into())
            }
            _ => self.divide(divisor, remainder).map(Self::from),
        }
    }

    /// Both [`Self::quo`] and [`Self::rem`].
    pub fn quo_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        if divisor.is_zero() {
            return Err(Fault::division_by_zero());
        } else if let (Self::Word(_), Self::Word(_)) = (self, divisor) {
            return Ok((self.quo(divisor)?, self.rem(divisor)?));
        }
        let (quotient, remainder) = self.divide(divisor, quotient_and_remainder)?;
        Ok((quotient.into(), remainder.into()))
    }

    /// The remainder with the sign of `modulus`.
    pub fn modulo(&self, modulus: &Self) -> Result<Self> {
        let remainder = self.rem(modulus)?;
        let opposite = remainder.sign() == modulus.sign().reverse();
        Ok(if opposite { remainder + modulus.clone() } else { remainder })
    }

    /// The remainder that is nearest to zero, or the positive one of two. The modulus is positive.
    pub fn nearest_residue(&self, modulus: &Self) -> Result<Self> {
        let residue = self.modulo(modulus)?;
        Ok(if residue > modulus.shifted(-1)? { residue - modulus.clone() } else { residue })
    }

    /// The quotient, rounded down.
    pub fn floor_quo(&self, divisor: &Self) -> Result<Self> {
        if self.is_negative() == divisor.is_negative() {
            return self.quo(divisor);
        }
        let (quotient, remainder) = self.quo_rem(divisor)?;
        Ok(if remainder.is_zero() { quotient } else { quotient - Self::ONE })
    }

    /// Does a job that needs as much memory as a division of the two.
    #[inline]
    pub(super) fn divide<T>(
        &self,
        other: &Self,
        job: fn(&Integer, &Integer) -> Result<T>,
    ) -> Result<T> {
        let (a, b) = (self.as_integer(), other.as_integer());
        let (a_len, b_len) = (big::limbs(&a).len(), big::limbs(&b).len());
        if a_len.min(b_len) >= 2 && a_len + b_len > TRIFLING_LIMBS {
            reserve(big::bits(&a).max(big::bits(&b)) as f64 / 8.0 * WORKSPACE)?;
        }
        job(&a, &b)
    }
}

pub(super) fn quotient_and_remainder(a: &Integer, b: &Integer) -> Result<(Integer, Integer)> {
    if let Some(reciprocal) = reciprocal(b, quotient_len(a, b))? {
        let (quotient, remainder) = reciprocal.divide(big::limbs(a), b)?;
        let signed = |magnitude: Integer, negative| if negative { -magnitude } else { magnitude };
        let (a_negative, b_negative) = (big::is_negative(a), big::is_negative(b));
        return Ok((signed(quotient, a_negative != b_negative), signed(remainder, a_negative)));
    }
    Ok(match LongDivision::new(a, b)? {
        Some(division) => (division.quotient(), division.into_remainder()),
        None => a.div_rem(b),
    })
}

/// The most limbs that `a/b` can have.
fn quotient_len(a: &Integer, b: &Integer) -> usize {
    (big::limbs(a).len() + 1).saturating_sub(big::limbs(b).len())
}

/// Whether a quotient of `len` limbs is found with the divisor's reciprocal.
fn suits_newton(divisor: &Integer, len: usize) -> bool {
    big::limbs(divisor).len().min(len) >= from::NEWTON && !is_for_malachite(divisor, len)
}

/// Without fast vectors, malachite is quicker than anything here but the simplest long division.
fn is_for_malachite(divisor: &Integer, len: usize) -> bool {
    !vectors::are_fast() && big::limbs(divisor).len().saturating_mul(len) <= LARGEST_UNSTOPPABLE
}

/// The way to divide by `divisor` for a quotient of `len` limbs, if both are long enough for it.
pub(super) fn reciprocal(divisor: &Integer, len: usize) -> Result<Option<Reciprocal>> {
    suits_newton(divisor, len).then(|| Reciprocal::new(divisor, len)).transpose()
}

fn remainder(a: &Integer, b: &Integer) -> Result<Integer> {
    let magnitude = match Shortcut::find(a, b) {
        Some(Shortcut::Wide(a, b)) => (a % b).into(),
        Some(Shortcut::Shift(twos)) => a.unsigned_abs_ref().mod_power_of_2(twos),
        Some(Shortcut::Word(divisor)) => word::remainder(big::limbs(a), divisor).into(),
        None if suits_newton(b, quotient_len(a, b)) => return Ok(quotient_and_remainder(a, b)?.1),
        None => {
            return Ok(LongDivision::new(a, b)?.map_or_else(|| a % b, LongDivision::into_remainder));
        }
    };
    Ok(Integer::from_sign_and_abs(!big::is_negative(a), magnitude))
}

pub(crate) fn quotient(a: &Integer, b: &Integer) -> Result<Integer> {
    let magnitude = match Shortcut::find(a, b) {
        Some(Shortcut::Wide(a, b)) => (a / b).into(),
        Some(Shortcut::Shift(twos)) => a.unsigned_abs_ref() >> twos,
        Some(Shortcut::Word(divisor)) => {
            let twos = divisor.trailing_zeros();
            let mut limbs = limbs::shifted_down(big::limbs(a), twos);
            word::divide(&mut limbs, divisor >> twos);
            Natural::from_owned_limbs_asc(limbs)
        }
        None => return long_quotient(a, b),
    };
    Ok(Integer::from_sign_and_abs(big::is_negative(a) == big::is_negative(b), magnitude))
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

fn long_quotient(a: &Integer, b: &Integer) -> Result<Integer> {
    // malachite skips the work that only the remainder needs. For a short quotient that is most of
    // it, since only as many limbs of the divisor matter as the quotient has.
    let (len, divisor_len) = (quotient_len(a, b), big::limbs(b).len());
    let is_long = divisor_len >= from::BLOCKS.0 && 2 * big::bits(a) > 3 * big::bits(b);
    if is_long || len.saturating_mul(len.min(divisor_len)) > LARGEST_UNSTOPPABLE {
        Ok(quotient_and_remainder(a, b)?.0)
    } else {
        Ok(a / b)
    }
}

/// A finished long division, of operands that were shifted to set the divisor's top bit.
struct LongDivision {
    /// The shifted remainder, and then the quotient.
    limbs: SmallVec<[u64; 16]>,
    remainder_len: usize,
    shift: u32,
    /// Whether the dividend and the divisor are negative.
    negative: (bool, bool),
}

impl LongDivision {
    /// Divides, unless malachite is quicker at this size.
    fn new(a: &Integer, b: &Integer) -> Result<Option<Self>> {
        let (number, divisor, len) = (big::limbs(a), big::limbs(b), quotient_len(a, b));
        let divide = if divisor.len() < 2 || len == 0 {
            return Ok(None);
        } else if divisor.len() < from::BLOCKS.0 || len < from::BLOCKS.1 {
            long::divide
        } else if is_for_malachite(b, len) {
            return Ok(None);
        } else if vectors::are_fast() {
            blocks::divide
        } else {
            long::divide
        };
        let shift = divisor[divisor.len() - 1].leading_zeros();
        let mut limbs = smallvec![0; number.len() + divisor.len() + 2];
        let (shifted_number, shifted_divisor) = limbs.split_at_mut(number.len() + 1);
        limbs::shift_into(shifted_number, number, shift);
        limbs::shift_into(shifted_divisor, divisor, shift);
        // A division leaves its remainder below its quotient, which is where the next stretch ends.
        let (mut left, stretch) = (len, STRETCH.min(LARGEST_UNSTOPPABLE.div_ceil(divisor.len())));
        loop {
            let start = left.saturating_sub(stretch);
            divide(
                &mut shifted_number[start..left + divisor.len()],
                &shifted_divisor[..divisor.len()],
            );
            if start == 0 {
                break;
            }
            left = start;
            check_alarm()?;
        }
        limbs.truncate(number.len() + 1);
        let negative = (big::is_negative(a), big::is_negative(b));
        Ok(Some(Self { limbs, remainder_len: divisor.len(), shift, negative }))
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
