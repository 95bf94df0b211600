//! From a row of points back to limbs, by the Chinese remainder theorem.
//!
//! A coefficient is known only by its four residues. For each prime, the *cofactor* is the product
//! of the other three, and the *share* is the residue divided by the cofactor, modulo that prime.
//! The sum of each share times its cofactor has the right four residues, so it is the coefficient
//! but for a multiple of the product of all the primes, which is then taken off. The coefficients
//! overlap, and are added up with carries. It costs `n`. See Knuth, The Art of Computer
//! Programming, section 4.3.2.

use std::array::from_fn;
use std::sync::LazyLock;

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, i64x8};
use fearless_simd_macros::simd;

use super::points::{GROUP, GROUP_LIMBS, HALF_BITS, HALF_MASK};
use super::primes::{INVERSE_COFACTORS, PRIMES, inverse_power_of_two};
use super::residues::Residues;
use super::roots::root;
use crate::int::vectors::{Products, ROUNDER};

/// For each prime, the product of the others, in digits between `-2^43` and `2^43`.
static COFACTORS: LazyLock<[[f64; 4]; 4]> = LazyLock::new(|| {
    from_fn(|own| {
        let mut digits = [1, 0, 0, 0];
        for other in 1..4 {
            let mut carry = 0;
            for digit in &mut digits {
                let wide = *digit * i128::from(PRIMES[(own + other) % 4]) + carry;
                carry = (wide + (1 << (HALF_BITS - 1))) >> HALF_BITS;
                *digit = wide - (carry << HALF_BITS);
            }
        }
        digits.map(|digit| digit as f64)
    })
});

/// Writes the number's lower and upper limbs for a stretch of a row, whose points are `2^twos` times
/// too large, with a bound of `2p`. Returns what each carries out.
#[simd]
pub(super) fn write_limbs<S: Simd>(
    simd: S,
    points: &[Residues<S>],
    twos: u32,
    limbs: [&mut [u64]; 2],
) -> [i128; 2] {
    let [_, over_i] = root::<S, false>(simd, 1).lanes();
    let weights = Residues::new(simd, [INVERSE_COFACTORS; 2])
        * Residues::new(simd, [inverse_power_of_two(twos + 1); 2]);
    let weights = (weights * Residues::new(simd, [[1.0; 4], over_i])).reduced();
    let (cofactors, mut carries) = (&*COFACTORS, [Carry::default(); 2]);
    for (place, points) in points.as_chunks::<GROUP>().0.iter().enumerate() {
        let mut shares = [f64x8::splat(simd, 0.0); GROUP];
        for (shares, point) in shares.iter_mut().zip(points) {
            *shares = (point.sum_and_difference() * weights).reduced().into_vector();
        }
        let [a, b, c, d, e, f, g, h] = transposed(shares);
        let columns = [columns([a, b, c, d], cofactors), columns([e, f, g, h], cofactors)];
        for side in 0..2 {
            limbs[side].as_chunks_mut().0[place] = carries[side].through(&columns[side]);
        }
    }
    carries.map(Carry::value)
}

#[inline(always)]
fn transposed<S: Simd>(mut rows: [f64x8<S>; 8]) -> [f64x8<S>; 8] {
    for _ in 0..3 {
        let old = rows;
        for at in 0..4 {
            (rows[2 * at], rows[2 * at + 1]) = old[at].interleave(old[at + 4]);
        }
    }
    rows
}

/// A group's coefficients in base `2^44`, not yet carried.
#[inline(always)]
fn columns<S: Simd>(mut shares: [f64x8<S>; 4], cofactors: &[[f64; 4]; 4]) -> [[i64; GROUP]; 5] {
    // The multiple is the sum of the shares over their primes, and those are all nearly equal.
    let [a, b, c, d] = shares;
    let prime = PRIMES[0] as f64;
    let multiple = (a + b + c + d).mul_add_precise(1.0 / prime, ROUNDER) - ROUNDER;
    shares[0] = multiple.mul_add_precise(-prime, a);

    let mut columns = [[0; GROUP]; 5];
    let mut spill = i64x8::splat(a.simd, 0);
    for place in 0..4 {
        let mut products = Products::<S, { HALF_BITS as u32 }>::zero(a.simd);
        for (&share, digits) in shares.iter().zip(cofactors) {
            products.add(share, digits[place]);
        }
        let (low, high) = products.parts();
        (columns[place], spill) = ((low + spill).to_array(), high);
    }
    columns[4] = spill.to_array();
    columns
}

/// The three columns that the coefficients so far reach into.
#[derive(Clone, Copy, Default)]
struct Carry([i64; 3]);

impl Carry {
    #[inline(always)]
    fn through(&mut self, columns: &[[i64; GROUP]; 5]) -> [u64; GROUP_LIMBS] {
        let mut halves = [0; 2 * GROUP + 1];
        for at in 0..GROUP {
            let low = self.0[0] + columns[0][at];
            let high = self.0[1] + columns[1][at] + (low >> HALF_BITS);
            self.0 =
                [self.0[2] + columns[2][at] + (high >> HALF_BITS), columns[3][at], columns[4][at]];
            (halves[2 * at], halves[2 * at + 1]) =
                (low as u64 & HALF_MASK, high as u64 & HALF_MASK);
        }
        let mut limbs = [0; GROUP_LIMBS];
        for (index, limb) in limbs.iter_mut().enumerate() {
            let (first, skipped) = (64 * index / HALF_BITS, 64 * index % HALF_BITS);
            *limb = halves[first] >> skipped
                | halves[first + 1] << (HALF_BITS - skipped)
                | halves[first + 2].unbounded_shl((2 * HALF_BITS - skipped) as u32);
        }
        limbs
    }

    fn value(self) -> i128 {
        self.0.iter().rfold(0, |above, &column| (above << HALF_BITS) + i128::from(column))
    }
}
