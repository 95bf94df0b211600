//! Turns an integer into the row that a transform starts from.
//!
//! The integer is cut into `2n` coefficients `c` of 88 bits, as a polynomial modulo `x^2n + 1`.
//! With `i*i = -1` modulo each prime, that modulus is `(x^n - i)*(x^n + i)`. The remainders modulo
//! those factors have the coefficients `c[k] + i*c[k + n]` and `c[k] - i*c[k + n]`, and *point* `k`
//! of the row holds both, side by side in one vector. It costs `n`.

use std::array::from_fn;

use fearless_simd::Simd;
use fearless_simd_macros::simd;

use super::residues::Residues;
use super::roots::root;

/// Eight coefficients fill eleven limbs.
pub(super) const GROUP: usize = 8;
pub(super) const GROUP_LIMBS: usize = 11;

/// A coefficient is handled in halves, since a float holds no more.
pub(super) const HALF_BITS: usize = 44;
pub(super) const HALF_MASK: u64 = (1 << HALF_BITS) - 1;

/// Makes `row` the `len` points of `limbs`. Their residues have a bound of `1.5p`.
#[simd]
pub(super) fn fill<S: Simd>(simd: S, row: &mut Vec<Residues<S>>, limbs: &[u64], len: usize) {
    let (lower, upper) = limbs.split_at(limbs.len().min(len / GROUP * GROUP_LIMBS));
    row.clear();
    row.reserve_exact(len);
    for group in lower.chunks(GROUP_LIMBS) {
        for halves in halves(group) {
            row.push(coefficient(simd, halves));
        }
    }
    row.resize(len, Residues::all(simd, 0.0));
    let i = root::<S, false>(simd, 1);
    for (points, group) in row.chunks_mut(GROUP).zip(upper.chunks(GROUP_LIMBS)) {
        for (point, halves) in points.iter_mut().zip(halves(group)) {
            *point = *point + coefficient(simd, halves) * i;
        }
    }
}

#[inline(always)]
fn coefficient<S: Simd>(simd: S, [low, high]: [f64; 2]) -> Residues<S> {
    Residues::all(simd, high).reduced() + Residues::all(simd, low)
}

/// Each coefficient's low half, and the rest of it.
#[inline(always)]
fn halves(group: &[u64]) -> [[f64; 2]; GROUP] {
    let limbs: [u64; GROUP_LIMBS] =
        group.try_into().unwrap_or_else(|_| from_fn(|at| group.get(at).copied().unwrap_or(0)));
    let half = |index: usize| {
        let (limb, shift) = (index * HALF_BITS / 64, index * HALF_BITS % 64);
        let pair = u128::from(limbs[(limb + 1) % GROUP_LIMBS]) << 64 | u128::from(limbs[limb]);
        ((pair >> shift) as u64 & HALF_MASK) as i64 as f64
    };
    let mut halves = [[0.0; 2]; GROUP];
    for (index, halves) in halves.iter_mut().enumerate() {
        *halves = [half(2 * index), half(2 * index + 1) * (1u64 << HALF_BITS) as f64];
    }
    halves
}
