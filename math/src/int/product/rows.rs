//! Long multiplication of limbs, several rows at a time.
//!
//! Each limb of the short factor gives one row of the schoolbook method, and the whole costs `m*n`.
//! Taking four rows in one pass reads and writes each limb of the sum a quarter as often. A square
//! needs only half of the products, since `a[i]*a[j]` and `a[j]*a[i]` are the same.

use multiversion::multiversion;

use crate::int::limbs::{accumulate_scaled, chain};

/// As many rows as have their carries fit in the registers.
const ROWS: usize = 4;

#[inline(always)]
pub(in crate::int) fn multiply(long: &[u64], short: &[u64]) -> Vec<u64> {
    let mut product = Vec::with_capacity(long.len() + short.len() + 1);
    product.resize(long.len(), 0);
    add_all_rows(&mut product, long, short);
    product
}

/// The squares of the blocks of rows, and twice each block times what is above it.
#[multiversion(targets("x86_64+bmi2"))]
pub(in crate::int) fn square(limbs: &[u64]) -> Vec<u64> {
    let mut square = Vec::with_capacity(2 * limbs.len() + 1);
    let mut crossed = Vec::with_capacity(2 * limbs.len());
    crossed.resize(limbs.len(), 0);
    let (blocks, rest) = limbs.as_chunks::<ROWS>();
    for (index, block) in blocks.iter().enumerate() {
        square.extend([0; ROWS]);
        add_rows(&mut square, block, *block);
        add_rows(&mut crossed, &limbs[(index + 1) * ROWS..], *block);
    }
    square.resize(square.len() + rest.len(), 0);
    add_all_rows(&mut square, rest, rest);
    crossed.resize(square.len(), 0);
    accumulate_scaled::<false>(&mut square, &crossed, 2);
    square
}

#[multiversion(targets("x86_64+bmi2"))]
fn add_all_rows(sum: &mut Vec<u64>, long: &[u64], short: &[u64]) {
    let (blocks, rest) = short.as_chunks::<ROWS>();
    for &block in blocks {
        add_rows(sum, long, block);
    }
    match *rest {
        [] => {}
        [a] => add_rows(sum, long, [a]),
        [a, b] => add_rows(sum, long, [a, b]),
        [a, b, c, ..] => add_rows(sum, long, [a, b, c]),
    }
}

/// Adds `long*factor` to the last `long.len()` limbs of `sum`, which grows by `N`.
#[inline(always)]
fn add_rows<const N: usize>(sum: &mut Vec<u64>, long: &[u64], factor: [u64; N]) {
    let start = sum.len() - long.len();
    let mut carries = [0; N];
    for (limb, &operand) in sum[start..].iter_mut().zip(long) {
        let products = factor.map(|factor| operand.carrying_mul(factor, 0));
        let overflow = chain::<false>(&mut carries, &products.map(|(low, _)| low), false);
        let top = products[N - 1].1.carrying_add(0, overflow).0;
        let mut overflow;
        (*limb, overflow) = limb.overflowing_add(carries[0]);
        for row in 1..N {
            (carries[row - 1], overflow) = carries[row].carrying_add(products[row - 1].1, overflow);
        }
        carries[N - 1] = top.carrying_add(0, overflow).0;
    }
    sum.extend(carries);
}
