//! Products of dense rows with small coefficients, in floats.
//!
//! If no sum of products passes `2^53`, floats are exact, and the processor multiplies several at a
//! time. Short rows take long multiplication, which costs `m*n`. Longer ones are first halved by
//! Karatsuba's method, which makes three products of halves in place of four, for `n^1.58`.

use multiversion::multiversion;

use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::polyn::coefficients::Coefficients;
use crate::threshold;

pub(super) const EXACT_BITS: u64 = f64::MANTISSA_DIGITS as u64;

/// From this length of the shorter row, Karatsuba's method pays.
const KARATSUBA_LEN: usize = threshold(4, 256);

/// How many sums are kept in registers.
const TILE: usize = 32;

/// How often the rows are halved. The sums grow by a bit each time.
pub(super) fn halvings(short_len: usize, bits: u64) -> u32 {
    let wanted = (2 * short_len / KARATSUBA_LEN).checked_ilog2().unwrap_or(0);
    wanted.min((EXACT_BITS - bits) as u32)
}

/// The first `len` coefficients of `long*short`. No sum of their products is longer than `bits`.
pub(in crate::polyn) fn multiply(
    long: &[i64],
    short: &[i64],
    bits: u64,
    len: usize,
) -> Result<Coefficients> {
    reserve(32.0 * (long.len() + short.len()) as f64)?;
    let [long, short] =
        [long, short].map(|row| Vec::from_iter(row.iter().map(|&word| word as f64)));
    let mut sums = vec![0.0; len];
    add_product(&mut sums, &long, &short, halvings(short.len(), bits))?;
    Ok(Coefficients::Words(Vec::from_iter(sums.into_iter().map(|sum| sum as i64)).into()))
}

/// Adds as much of `a*b` as `sums` has room for.
fn add_product(sums: &mut [f64], a: &[f64], b: &[f64], halvings: u32) -> Result<()> {
    let (a, b) = (&a[..a.len().min(sums.len())], &b[..b.len().min(sums.len())]);
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let half = long.len().div_ceil(2);
    if halvings == 0 || short.len() < 2 {
        let padded = [&[0.0; TILE], long, &[0.0; TILE]].concat();
        add_tiles(sums, &padded, short);
        return check();
    }
    let (a, b) = (long.split_at(half), short.split_at(half.min(short.len())));
    if b.1.is_empty() {
        add_product(sums, a.0, short, halvings)?;
        return add_product(&mut sums[half..], a.1, short, halvings);
    }
    let product = |a: &[f64], b: &[f64]| {
        let mut product = vec![0.0; a.len() + b.len() - 1];
        add_product(&mut product, a, b, halvings - 1).map(|()| product)
    };
    let sum = |(low, high): (&[f64], &[f64])| {
        let mut sum = low.to_vec();
        add(&mut sum, high, 1.0);
        sum
    };
    let (low, high, mut middle) =
        (product(a.0, b.0)?, product(a.1, b.1)?, product(&sum(a), &sum(b))?);
    add(&mut middle, &low, -1.0);
    add(&mut middle, &high, -1.0);
    for (part, place) in [(low, 0), (middle, half), (high, 2 * half)] {
        add(sums.get_mut(place..).unwrap_or_default(), &part, 1.0);
    }
    Ok(())
}

#[multiversion(targets("x86_64+avx2+fma"))]
fn add(target: &mut [f64], source: &[f64], sign: f64) {
    target.iter_mut().zip(source).for_each(|(sum, term)| *sum += sign * term);
}

#[multiversion(targets("x86_64+avx2+fma"))]
fn add_tiles(sums: &mut [f64], padded_row: &[f64], factors: &[f64]) {
    let row_len = padded_row.len() - 2 * TILE;
    for (tile, start) in sums.chunks_mut(TILE).zip((0..row_len + factors.len()).step_by(TILE)) {
        let mut columns = [0.0; TILE];
        // The factors that meet the row within this tile.
        let (first, end) = (start.saturating_sub(row_len), factors.len().min(start + TILE));
        let reach = &padded_row[start + TILE + 1 - end..start + 2 * TILE - first];
        for (factor, row) in factors[first..end].iter().rev().zip(reach.array_windows::<TILE>()) {
            for column in 0..TILE {
                columns[column] = factor.mul_add(row[column], columns[column]);
            }
        }
        tile.iter_mut().zip(columns).for_each(|(sum, column)| *sum += column);
    }
}
