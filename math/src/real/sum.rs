//! Sums of reals.
//!
//! The smaller operand is shifted to line up with the larger, and the two are added as integers.
//! The result has as many words as are still known: fewer after a cancellation, and more beside a
//! much larger exact number. Where a last word would hold only a few known bits, it is dropped, as
//! PARI drops it.

use super::mantissa::{Buffer, Exact};
use super::{Real, words_for};
use crate::fault::Result;
use crate::int::limbs::negate;
use crate::{Int, Ratio};

impl Real {
    pub fn add(&self, other: &Self) -> Result<Self> {
        let (large, small) =
            if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let gap = large.exponent - small.exponent;
        if large.is_zero() || small.is_zero() && gap == 0 {
            return Ok(Self::zero(large.exponent));
        } else if small.is_zero() {
            return large.exact().truncated(words_for(gap).min(large.words()));
        }
        let (gap_words, gap_bits) = ((gap / 64) as usize, gap % 64);
        if gap_words >= large.words() {
            return Ok(large.clone());
        }
        // The sum is worked out in `words` words from the top of the larger. If the smaller ends
        // first, one more word holds the bits that aligning it pushes out.
        let ends_first = small.words() + gap_words < large.words();
        let is_extended = ends_first && gap_bits > 0;
        let words = if ends_first {
            small.words() + gap_words + usize::from(is_extended)
        } else {
            large.words()
        };
        let scale = large.exponent + 1 - 64 * words as i64;
        let is_difference = large.is_negative != small.is_negative;
        let (mut limbs, mut carry, smaller) =
            (Buffer::from_elem(0, words + 1), false, small.exact());
        large.exact().align(scale, &mut limbs[..words]);
        for (index, limb) in limbs.iter_mut().enumerate() {
            let other = smaller.bits_from(scale - smaller.scale + 64 * index as i64);
            (*limb, carry) = match is_difference {
                true => limb.borrowing_sub(other, carry),
                false => limb.carrying_add(other, carry),
            };
        }
        if carry {
            negate(&mut limbs);
        }
        let sum = Exact { limbs: &limbs, is_negative: large.is_negative != carry, scale };
        let bits = sum.bits();
        if !is_difference {
            return sum.truncated(words - usize::from(is_extended && gap_bits < 4));
        } else if bits == 0 {
            return Ok(Self::zero(scale));
        }
        let (words, cancelled_bits) = (words_for(bits), (64 - bits % 64) % 64);
        let drops_a_word = is_extended && gap_bits - cancelled_bits < 5 && words > 1;
        sum.rounded(words - usize::from(drops_a_word))
    }

    pub fn add_int(&self, int: &Int) -> Result<Self> {
        let lead = self.exponent - (int.bits() as i64 - 1);
        let words = match lead {
            _ if int.is_zero() => 0,
            0.. if self.is_zero() => 0,
            _ if self.is_zero() => return Self::from_int(int, words_for(-lead)),
            1.. => self.words().saturating_sub(lead as usize / 64),
            _ => self.words() + (-lead as usize).div_ceil(64),
        };
        if words == 0 { Ok(self.clone()) } else { self.add(&Self::from_int(int, words)?) }
    }

    pub fn add_ratio(&self, ratio: &Ratio) -> Result<Self> {
        let (top, bottom) = (ratio.numerator(), ratio.denominator());
        if self.is_zero() {
            let known_bits = top.bits() as i64 - bottom.bits() as i64 - self.exponent;
            return if known_bits <= 0 {
                Ok(self.clone())
            } else {
                Self::from_ratio(ratio, words_for(known_bits))
            };
        }
        let sum = self.mul_int(bottom)?.add_int(top)?;
        sum.div_int(bottom)
    }
}
