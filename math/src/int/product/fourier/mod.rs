//! Long products by the number-theoretic transform, which is the fast Fourier transform modulo a
//! prime.
//!
//! Cut each factor into 88-bit pieces, and take those as the coefficients of a polynomial. The
//! product of the integers is that of the polynomials, with carries. A transform multiplies
//! polynomials in `n log n` steps, but only modulo a prime, so it is done modulo four at once, and
//! the Chinese remainder theorem gives the true coefficients. See Pollard, The Fast Fourier
//! Transform in a Finite Field, 1971.
//!
//! A transform's length is a power of two, and it gives the product modulo some `2^n + 1`. So that
//! little of it is padding, a product is put together from up to three of those, in [`wrapped`].
//! For each, [`points`] makes rows of the factors, [`convolution`] multiplies them, and
//! [`recovery`] reads the result.

mod convolution;
mod points;
mod primes;
mod recovery;
mod residues;
mod roots;
mod wrapped;

use fearless_simd::{Level, Simd};

use crate::budget::{check_alarm, join_if};
use crate::fault::Result;
use crate::int::vectors::dispatch;
use points::{GROUP, GROUP_LIMBS};
use residues::Residues;
use wrapped::Wrapped;

/// The limbs of the shortest transform.
const UNIT: usize = 2 * GROUP_LIMBS;

/// The limbs of the longest product. With more, a coefficient could exceed what the primes can tell.
pub(in crate::int) const LONGEST: usize = 14 * (UNIT << 15);

/// `a*b`, with the instructions that `level` has.
pub(in crate::int) fn multiply(level: Level, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    residues(level, a, b, a.len() + b.len()).map(wrapped::combine)
}

/// `target - a*b`, which must not be negative and must fit `len` limbs. It costs what a product of
/// that length does.
pub(in crate::int) fn shortfall(
    level: Level,
    target: &[u64],
    [a, b]: [&[u64]; 2],
    len: usize,
) -> Result<Vec<u64>> {
    let mut residues = residues(level, a, b, len)?;
    for residue in &mut residues {
        residue.negate();
        residue.add(false, target);
    }
    Ok(wrapped::combine(residues))
}

/// Enough residues of `a*b` to tell a number of `len` limbs.
fn residues(level: Level, a: &[u64], b: &[u64], len: usize) -> Result<Vec<Wrapped>> {
    fn with<S: Simd>(simd: S, a: &[u64], b: &[u64], len: usize) -> Result<Vec<Wrapped>> {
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
) -> Result<Wrapped> {
    let points = len / UNIT * GROUP;
    let parallel = points >= convolution::PARALLEL;
    if std::ptr::eq(a, b) {
        fill(simd, row, a, len);
    } else {
        join_if(parallel, || fill(simd, row, a, len), || fill(simd, other_row, b, len));
    }
    check_alarm()?;
    convolution::multiply(simd, row, other_row)?;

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
    Ok(product)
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
