//! Montgomery's arithmetic modulo an odd word, which multiplies without dividing.
//!
//! With `R = 2^64`, the residue `a` is kept as `a*R`. A product of two is then `a*b*R^2`, which has
//! one `R` too many. Subtracting the multiple of the modulus that has the same low word leaves a
//! multiple of `R`, so the high word alone is the answer. That costs three multiplications. See
//! Montgomery, Modular Multiplication Without Trial Division, 1985.

use std::hint::select_unpredictable;

use malachite_base::num::arithmetic::traits::Gcd;

use super::Modulus;
use crate::Int;
use crate::fault::Result;
use crate::int::big;
use crate::int::division::word::{inverse, remainder_of};

pub(crate) struct Word {
    modulus: u64,
    /// `1/modulus`, modulo `R`.
    pub(super) inverse: u64,
    one: u64,
}

impl Word {
    #[inline]
    pub fn new(modulus: u64) -> Self {
        Self { modulus, inverse: inverse(modulus), one: modulus.wrapping_neg() % modulus }
    }

    #[inline]
    pub(super) fn of_word(&self, word: u64) -> u64 {
        (u128::from(word) * u128::from(self.one) % u128::from(self.modulus)) as u64
    }

    #[inline(always)]
    pub(super) fn times(&self, a: u64, b: u64) -> u64 {
        let (low, high) = a.carrying_mul(b, 0);
        self.sub(&high, &low.wrapping_mul(self.inverse).carrying_mul(self.modulus, 0).1)
    }
}

impl Modulus for Word {
    type Residue = u64;

    #[inline]
    fn limbs(&self) -> &[u64] {
        std::slice::from_ref(&self.modulus)
    }

    fn value(&self) -> Int {
        self.modulus.into()
    }

    #[inline]
    fn one(&self) -> u64 {
        self.one
    }

    fn residue(&self, int: &Int) -> Result<u64> {
        let magnitude = remainder_of(big::limbs(&int.as_integer()), self.modulus);
        let residue = remainder_of(&[0, magnitude], self.modulus);
        Ok(if int.is_negative() { self.sub(&0, &residue) } else { residue })
    }

    fn int(&self, residue: &u64) -> Int {
        self.times(*residue, 1).into()
    }

    #[inline(always)]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.sub(a, &(self.modulus - b))
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let (difference, wraps) = a.overflowing_sub(*b);
        select_unpredictable(wraps, difference.wrapping_add(self.modulus), difference)
    }

    #[inline(always)]
    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.times(*a, *b))
    }

    /// `R` has no factor in common with the modulus, so it need not be taken out.
    fn gcd(&self, residue: &u64) -> Result<Int> {
        Ok(residue.gcd(self.modulus).into())
    }
}
