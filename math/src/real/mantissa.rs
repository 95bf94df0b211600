//! The step that ends every operation on reals: an exact result is cut down to its precision.
//!
//! It works on borrowed limbs, and the buffers for a few of those lie on the stack. So at the usual precisions no
//! operation allocates.

use malachite_nz::integer::Integer;
use smallvec::SmallVec;

use super::{MAX_EXPONENT, Real, overflow};
use crate::fault::Result;
use crate::int::big;
use crate::int::limbs::propagate;
use crate::int::product::reserve_product;

/// Up to this many limbs, operands are worked on here. Longer ones go to the faster methods for ints.
pub(super) const FEW_LIMBS: usize = crate::threshold(3, 12);

/// Room for the product of two such operands.
pub(super) type Buffer = SmallVec<[u64; 2 * FEW_LIMBS + 2]>;

/// `±limbs*2^scale`. The top limbs may be zero.
#[derive(Clone, Copy)]
pub(super) struct Exact<'a> {
    pub limbs: &'a [u64],
    pub is_negative: bool,
    pub scale: i64,
}

impl<'a> Exact<'a> {
    pub fn of(integer: &'a Integer, scale: i64) -> Self {
        Self { limbs: big::limbs(integer), is_negative: big::is_negative(integer), scale }
    }

    /// The length of the magnitude in binary.
    #[inline]
    pub fn bits(&self) -> i64 {
        let top = self.limbs.iter().rposition(|&limb| limb != 0);
        top.map_or(0, |top| 64 * top as i64 + i64::from(self.limbs[top].ilog2()) + 1)
    }

    /// The 64 bits from this place up. Those outside the limbs are 0.
    #[inline(always)]
    pub fn bits_from(&self, place: i64) -> u64 {
        let limb = |index: i64| {
            u128::from(
                usize::try_from(index).ok().and_then(|at| self.limbs.get(at)).map_or(0, |it| *it),
            )
        };
        ((limb((place >> 6) + 1) << 64 | limb(place >> 6)) >> (place & 63)) as u64
    }

    /// `None` for zero.
    pub fn trailing_zeros(&self) -> Option<i64> {
        let lowest = self.limbs.iter().position(|&limb| limb != 0)?;
        Some(64 * lowest as i64 + i64::from(self.limbs[lowest].trailing_zeros()))
    }

    pub fn has_bits_below(&self, place: i64) -> bool {
        self.trailing_zeros().is_some_and(|zeros| zeros < place)
    }

    /// Fills a buffer with the magnitude in units of `2^scale`, rounded down.
    #[inline(always)]
    pub fn align(&self, scale: i64, target: &mut [u64]) {
        for (index, limb) in target.iter_mut().enumerate() {
            *limb = self.bits_from(scale - self.scale + 64 * index as i64);
        }
    }

    /// Halves go away from zero.
    pub fn rounded(self, words: usize) -> Result<Real> {
        self.cut(words, true)
    }

    pub fn truncated(self, words: usize) -> Result<Real> {
        self.cut(words, false)
    }

    #[inline(always)]
    fn cut(self, words: usize, may_round_up: bool) -> Result<Real> {
        let (bits, wanted) = (self.bits(), 64 * words as i64);
        if bits == 0 {
            return Ok(Real::zero(-wanted));
        } else if words > FEW_LIMBS {
            reserve_product(wanted as f64)?;
        }
        let (mut limbs, mut exponent) = (SmallVec::from_elem(0, words), self.scale + bits - 1);
        self.align(self.scale + bits - wanted, &mut limbs);
        let rounds_up = may_round_up && self.bits_from(bits - wanted - 1) & 1 == 1;
        if propagate::<false>(&mut limbs, rounds_up.into()) != 0 {
            (limbs[words - 1], exponent) = (1 << 63, exponent + 1);
        }
        if exponent.abs() > MAX_EXPONENT {
            return Err(overflow());
        }
        Ok(Real { limbs, is_negative: self.is_negative, exponent })
    }
}
