//! Montgomery's arithmetic modulo an odd number of a few limbs.
//!
//! It is the method of `word.rs` with `R = 2^(64n)` for `n` limbs. For each limb of one factor, a row
//! of the product is added, and with it the multiple of the modulus that clears the lowest limb, which
//! is dropped. The sum stays below twice the modulus. It costs `2n^2` products of limbs. See Koç, Acar
//! and Kaliski, Analyzing and Comparing Montgomery Multiplication Algorithms, 1996.

use std::hint::select_unpredictable;

use super::Modulus;
use crate::Int;
use crate::fault::Result;
use crate::int::division::word::inverse;
use crate::int::limbs::chain;

/// Up to this `N`, a modulus has exactly `N` limbs, so that the loops are unrolled. Above, it has at
/// most `N`, and the rest are zero.
const UNROLLED: usize = 4;

pub(crate) struct Montgomery<const N: usize> {
    modulus: [u64; N],
    len: usize,
    /// `-1/modulus`, modulo `2^64`.
    negated_inverse: u64,
    one: [u64; N],
}

fn padded<const N: usize>(int: &Int) -> [u64; N] {
    let limbs = int.limbs();
    std::array::from_fn(|place| limbs.get(place).copied().unwrap_or(0))
}

impl<const N: usize> Montgomery<N> {
    pub fn new(number: &Int) -> Result<Self> {
        let (modulus, len) = (padded::<N>(number), number.limbs().len());
        let one = padded(&Int::ONE.shifted(64 * len as i64)?.rem(number)?);
        Ok(Self { modulus, len, negated_inverse: inverse(modulus[0]).wrapping_neg(), one })
    }

    #[inline(always)]
    fn len(&self) -> usize {
        if N <= UNROLLED { N } else { self.len.min(N) }
    }

    /// For a number below twice the modulus, with a `carry` above its limbs.
    #[inline(always)]
    fn reduced(&self, number: [u64; N], carry: bool) -> [u64; N] {
        let mut less = number;
        let borrow = chain::<true>(&mut less[..self.len()], &self.modulus, false);
        Self::either(borrow && !carry, number, less)
    }

    #[inline(always)]
    fn either(condition: bool, first: [u64; N], second: [u64; N]) -> [u64; N] {
        std::array::from_fn(|at| select_unpredictable(condition, first[at], second[at]))
    }

    #[inline(always)]
    fn times(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (len, mut sum, mut top) = (self.len(), [0; N], false);
        for &limb in &b[..len] {
            let (lowest, mut carry) = a[0].carrying_mul(limb, sum[0]);
            let multiple = lowest.wrapping_mul(self.negated_inverse);
            let mut clearing = multiple.carrying_mul(self.modulus[0], lowest).1;
            for place in 1..len {
                let partial;
                (partial, carry) = a[place].carrying_mul_add(limb, sum[place], carry);
                (sum[place - 1], clearing) =
                    multiple.carrying_mul_add(self.modulus[place], partial, clearing);
            }
            (sum[len - 1], top) = carry.carrying_add(clearing, top);
        }
        self.reduced(sum, top)
    }

    #[inline(never)]
    fn times_apart(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.times(a, b)
    }
}

impl<const N: usize> Modulus for Montgomery<N> {
    type Residue = [u64; N];

    fn limbs(&self) -> &[u64] {
        &self.modulus[..self.len()]
    }

    fn one(&self) -> [u64; N] {
        self.one
    }

    fn residue(&self, int: &Int) -> Result<[u64; N]> {
        Ok(padded(&int.shifted(64 * self.len as i64)?.modulo(&self.value())?))
    }

    fn int(&self, residue: &[u64; N]) -> Int {
        Int::from_limbs(false, self.times_apart(residue, &padded(&Int::ONE)).to_vec())
    }

    #[inline]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut sum = *a;
        let carry = chain::<false>(&mut sum[..self.len()], b, false);
        self.reduced(sum, carry)
    }

    #[inline]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut difference = *a;
        let borrow = chain::<true>(&mut difference[..self.len()], b, false);
        chain::<false>(
            &mut difference[..self.len()],
            &Self::either(borrow, self.modulus, [0; N]),
            false,
        );
        difference
    }

    #[inline(always)]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> Result<[u64; N]> {
        Ok(if N == 2 { self.times(a, b) } else { self.times_apart(a, b) })
    }
}
