//! The product of two polynomials modulo `x^n - c`, by the number-theoretic transform.
//!
//! If `r*r = c`, then `x^n - c` is `(x^(n/2) - r)*(x^(n/2) + r)`. A polynomial's remainders modulo
//! those two factors take `n/2` products to find, and together they determine it. So a product is:
//! *split* both polynomials into remainders, multiply those in the same way, and *join* the
//! results. At length 1 the remainders are numbers. That costs `n log n`. See Bernstein, Multidigit
//! Multiplication for Mathematicians, 2001.
//!
//! The stretch of a row that holds one remainder is a *block*, and `roots.rs` numbers the blocks.
//! Two splits are done in one pass, and the recursion finishes each block while it is in the cache.

use std::iter::{Zip, zip};
use std::slice::IterMut;

use fearless_simd::Simd;
use fearless_simd_macros::simd;

use super::residues::Residues;
use super::roots::{LONGEST_RUN, Run, root};
use crate::budget::{check_alarm, join_if};
use crate::fault::Result;
use crate::threshold;

/// Rows this short stay in the cache, and are taken a level at a time.
const LEAF: usize = threshold(16, 4 * LONGEST_RUN);

/// From this length of a row on, a second thread saves more than it costs to start.
pub(super) const PARALLEL: usize = threshold(32, 1 << 13);

/// Replaces the row `a` with `a*b*a.len()`: the transform multiplies by its length, and the caller
/// divides that out. An empty `b` asks for the square of `a`, and otherwise `b` is overwritten.
///
/// A whole row is block 2 in the numbering of `roots.rs`. The rows' residues must have a bound of
/// `1.5p`, and the result's have one of `2p`.
pub(super) fn multiply<S: Simd>(
    simd: S,
    a: &mut [Residues<S>],
    b: &mut [Residues<S>],
) -> Result<()> {
    if a.len().ilog2().is_multiple_of(2) {
        return multiply_blocks(simd, a, b, 2, 1);
    }
    join_if(b.len() >= 4 * PARALLEL, || split_in_two(simd, a), || split_in_two(simd, b));
    multiply_blocks(simd, a, b, 4, 2)?;
    join_two(simd, a);
    Ok(())
}

/// The same for rows that hold `count` blocks side by side, whose numbers start at `first`. The
/// length of a block is a power of four.
fn multiply_blocks<S: Simd>(
    simd: S,
    a: &mut [Residues<S>],
    b: &mut [Residues<S>],
    first: usize,
    count: usize,
) -> Result<()> {
    if a.len() <= LEAF {
        let levels = (0..(a.len() / count).ilog2()).step_by(2);
        levels.clone().for_each(|level| split(simd, a, b, first << level, count << level));
        multiply_points(simd, a, b);
        levels.rev().for_each(|level| join(simd, a, first << level, count << level));
    } else if count > 1 {
        let parallel = a.len() >= PARALLEL;
        let (a, b) = (a.split_at_mut(a.len() / 2), b.split_at_mut(b.len() / 2));
        let (lower, upper) = join_if(
            parallel,
            || multiply_blocks(simd, a.0, b.0, first, count / 2),
            || multiply_blocks(simd, a.1, b.1, first + count / 2, count / 2),
        );
        lower.and(upper)?;
    } else {
        check_alarm()?;
        join_if(
            b.len() >= 4 * PARALLEL,
            || split(simd, a, &mut [], first, 1),
            || split(simd, b, &mut [], first, 1),
        );
        multiply_blocks(simd, a, b, 4 * first, 4)?;
        join(simd, a, first, 1);
    }
    Ok(())
}

#[simd]
fn multiply_points<S: Simd>(_: S, a: &mut [Residues<S>], b: &[Residues<S>]) {
    for (index, point) in a.iter_mut().enumerate() {
        *point = point.reduced() * *b.get(index).unwrap_or(point);
    }
}

/// Replaces each of `count` blocks with its four remainders. Residues with a bound of `2.25p` keep
/// that bound.
#[simd]
fn split<S: Simd>(
    simd: S,
    a: &mut [Residues<S>],
    b: &mut [Residues<S>],
    first: usize,
    count: usize,
) {
    let (len, roots) = (a.len() / count, Run::<S, false>::new(simd, first));
    for index in 0..count {
        let roots = roots.get(index);
        split_block(&mut a[index * len..][..len], roots);
        if !b.is_empty() {
            split_block(&mut b[index * len..][..len], roots);
        }
    }
}

#[inline(always)]
fn split_block<S: Simd>(block: &mut [Residues<S>], [root, left, right]: [Residues<S>; 3]) {
    for ((p, q), (r, s)) in quarters(block) {
        let (base, upper, top) = (p.reduced(), *r * root, *s * root);
        let (even, odd) = (base + upper, base - upper);
        let (even_step, odd_step) = ((*q + top) * left, (*q - top) * right);
        (*p, *q, *r, *s) = (even + even_step, even - even_step, odd + odd_step, odd - odd_step);
    }
}

/// Undoes [`split`], except that the result is four times too large. Residues with a bound of `p`
/// keep that bound.
#[simd]
fn join<S: Simd>(simd: S, a: &mut [Residues<S>], first: usize, count: usize) {
    let (len, roots) = (a.len() / count, Run::<S, true>::new(simd, first));
    for (index, block) in a.chunks_exact_mut(len).enumerate() {
        let [root, left, right] = roots.get(index);
        for ((p, q), (r, s)) in quarters(block) {
            let (even, odd) = (*p + *q, *r + *s);
            let (even_step, odd_step) = ((*p - *q) * left, (*r - *s) * right);
            (*p, *q) = ((even + odd).reduced(), (even_step + odd_step).reduced());
            (*r, *s) = ((even - odd) * root, (even_step - odd_step) * root);
        }
    }
}

#[simd]
fn split_in_two<S: Simd>(simd: S, block: &mut [Residues<S>]) {
    let root = root::<S, false>(simd, 2);
    for (low, high) in halves(block) {
        let step = *high * root;
        (*low, *high) = (*low + step, *low - step);
    }
}

#[simd]
fn join_two<S: Simd>(simd: S, block: &mut [Residues<S>]) {
    let root = root::<S, true>(simd, 2);
    for (low, high) in halves(block) {
        (*low, *high) = (*low + *high, (*low - *high) * root);
    }
}

type Halves<'a, T> = Zip<IterMut<'a, T>, IterMut<'a, T>>;

#[inline(always)]
fn halves<T>(block: &mut [T]) -> Halves<'_, T> {
    let (low, high) = block.split_at_mut(block.len() / 2);
    zip(low, high)
}

#[inline(always)]
fn quarters<T>(block: &mut [T]) -> Zip<Halves<'_, T>, Halves<'_, T>> {
    let (low, high) = block.split_at_mut(block.len() / 2);
    zip(halves(low), halves(high))
}
