//! Long products by the fast Fourier transform, modulo four primes.
//!
//! A transform's length is a power of two, and it gives the product modulo some `2^n + 1`. So that
//! little of it is padding, a product is put together from up to three of those. For each, [`points`]
//! makes rows of the factors, [`convolution`] multiplies them, and [`recovery`] reads the result.

mod convolution;
mod points;
mod primes;
mod recovery;
mod residues;
mod roots;
mod wrapped;

use fearless_simd::{Level, Simd};

use crate::math::int::vectors::dispatch;
use crate::resources::join_if;
use points::{GROUP, GROUP_LIMBS};
use residues::Residues;
use wrapped::Wrapped;

/// The limbs of the shortest transform.
const UNIT: usize = 2 * GROUP_LIMBS;

/// The limbs of the longest product. With more, a coefficient could exceed what the primes can tell.
pub(in crate::math::int) const LONGEST: usize = 14 * (UNIT << 15);

/// `a*b`, with the instructions that `level` has.
pub(in crate::math::int) fn multiply(level: Level, a: &[u64], b: &[u64]) -> Vec<u64> {
    wrapped::combine(residues(level, a, b, a.len() + b.len()))
}

/// `target - a*b`, which must not be negative and must fit `len` limbs. It costs what a product of
/// that length does.
pub(in crate::math::int) fn shortfall(
    level: Level,
    target: &[u64],
    [a, b]: [&[u64]; 2],
    len: usize,
) -> Vec<u64> {
    let mut residues = residues(level, a, b, len);
    for residue in &mut residues {
        residue.negate();
        residue.add(false, target);
    }
    wrapped::combine(residues)
}

/// Enough residues of `a*b` to tell a number of `len` limbs.
fn residues(level: Level, a: &[u64], b: &[u64], len: usize) -> Vec<Wrapped> {
    fn with<S: Simd>(simd: S, a: &[u64], b: &[u64], len: usize) -> Vec<Wrapped> {
        let mut rows = [Vec::new(), Vec::new()];
        lengths(len).map(|len| wrapped_product(simd, &mut rows, a, b, len)).collect()
    }
    dispatch!(level, simd => with(simd, a, b, len))
}

/// Descending lengths of transforms, in limbs, that add up to `len` or a little more.
fn lengths(len: usize) -> impl Iterator<Item = usize> {
    let eighth = UNIT << len.div_ceil(UNIT).max(1).ilog2().saturating_sub(3);
    let eighths = match len.div_ceil(eighth).max(1) {
        15 => 16,
        eighths => eighths,
    };
    (0..5).rev().filter(move |bit| eighths >> bit & 1 == 1).map(move |bit| eighth << bit)
}

/// `a*b` modulo `2^(64*len) + 1`. The rows are only workspace.
fn wrapped_product<S: Simd>(
    simd: S,
    [row, other_row]: &mut [Vec<Residues<S>>; 2],
    a: &[u64],
    b: &[u64],
    len: usize,
) -> Wrapped {
    let points = len / UNIT * GROUP;
    let parallel = points >= convolution::PARALLEL;
    if std::ptr::eq(a, b) {
        fill(simd, row, a, len);
    } else {
        join_if(parallel, || fill(simd, row, a, len), || fill(simd, other_row, b, len));
    }
    convolution::multiply(simd, row, other_row);

    let mut product = Wrapped::zero(len);
    let (lower, upper) = product.limbs.split_at_mut(len / 2);
    // Each thread takes a stretch of the row, and so of both halves of the limbs.
    let cut = if parallel { points / 2 } else { 0 };
    let cut_limbs = cut / GROUP * GROUP_LIMBS;
    let (row, lower, upper) =
        (row.split_at(cut), lower.split_at_mut(cut_limbs), upper.split_at_mut(cut_limbs));
    let (first, second) = join_if(
        parallel,
        || recovery::write_limbs(simd, row.0, points.ilog2(), [lower.0, upper.0]),
        || recovery::write_limbs(simd, row.1, points.ilog2(), [lower.1, upper.1]),
    );
    for side in 0..2 {
        product.carry(side * len / 2 + cut_limbs, first[side]);
        product.carry((side + 1) * len / 2, second[side]);
    }
    product
}

fn fill<S: Simd>(simd: S, row: &mut Vec<Residues<S>>, limbs: &[u64], len: usize) {
    let points = len / UNIT * GROUP;
    if limbs.len() <= len {
        return points::fill(simd, row, limbs, points);
    }
    let mut wrapped = Wrapped::zero(len);
    wrapped.add(false, limbs);
    points::fill(simd, row, &wrapped.limbs, points);
    row[0] = row[0] - Residues::all(simd, wrapped.top as f64);
}
