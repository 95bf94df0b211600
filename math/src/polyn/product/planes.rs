//! Products of short or middling rows on floating-point digits.
//!
//! Each coefficient is cut into 48-bit digits, and a *plane* is the row that holds the same digit
//! of every coefficient. Each plane of one polyn is multiplied by each of the other, by the long
//! multiplication of `int/digits`, and only then are the planes of the result carried into
//! coefficients. That costs `m*n` for each pair of planes. Unlike Kronecker's substitution, it
//! multiplies no padding.

use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::int::digits::{self, BLOCK, Columns, DIGIT_BITS, Digits};
use crate::int::{big, limbs};
use crate::polyn::coefficients::Coefficients;
use crate::polyn::fixed::{Fixed, width_for};

/// The most products of digits that one column can sum.
pub(super) const MOST_PRODUCTS: usize = 1 << 13;

/// How many planes hold coefficients of this many bits.
pub(super) fn count(bits: u64) -> usize {
    (bits / u64::from(DIGIT_BITS)) as usize + 1
}

/// The first `len` coefficients of `long*short`, none of which is longer than `bits`.
pub(in crate::polyn) fn multiply(
    long: &Coefficients,
    short: &Coefficients,
    bits: u64,
    len: usize,
) -> Result<Coefficients> {
    let (long_planes, short_planes) = (count(long.max_bits()), count(short.max_bits()));
    let sum_planes = long_planes + short_planes - 1;
    reserve(32.0 * (long.len() + short.len()) as f64 * sum_planes as f64)?;
    let (rows, factors) = (split(long, long_planes), split(short, short_planes));
    let groups = len.div_ceil(4);
    let mut sums: Vec<_> = (0..sum_planes).map(|_| Columns::new(&[], groups)).collect();
    for (plane, factor) in factors.iter().enumerate() {
        for (row, sums) in rows.iter().zip(&mut sums[plane..]) {
            for (block, place) in factor.groups().chunks(BLOCK).zip((0..groups).step_by(BLOCK)) {
                sums.add_block(place, block, row, 0);
            }
            check()?;
        }
    }

    if bits < 128 {
        let mut product = Coefficients::default();
        (0..len).for_each(|column| product.push_wide(digits::wide_across(&sums, column)));
        return Ok(product);
    }
    if let Some(width) = width_for(bits) {
        let carried = |column, limbs: &mut [u64]| digits::limbs_across(&sums, column, limbs);
        return Ok(Coefficients::Fixed(Fixed::from_fn(width, len, carried)));
    }
    let coefficients = (0..len).map(|column| {
        let mut limbs = vec![0; bits as usize / 64 + 1];
        digits::limbs_across(&sums, column, &mut limbs);
        big::from_limbs(limbs::take_sign(&mut limbs), limbs)
    });
    Ok(Coefficients::Bigs(coefficients.collect::<Vec<_>>().into()))
}

fn split(row: &Coefficients, count: usize) -> Vec<Digits> {
    let mut planes: Vec<_> = (0..count).map(|_| Digits::zeros(row.len().div_ceil(4))).collect();
    let mut places: Vec<_> =
        planes.iter_mut().map(|it| it.groups_mut().as_flattened_mut()).collect();
    match (row, &mut places[..]) {
        (Coefficients::Words(words), [only]) => {
            only.iter_mut().zip(words.iter()).for_each(|(digit, &word)| *digit = word as f64);
        }
        _ => {
            let mut groups = vec![[0.0; 4]; count.div_ceil(4)];
            for index in 0..row.len() {
                let sign = row.with_magnitude(index, |is_negative, magnitude| {
                    digits::split(magnitude, &mut groups);
                    if is_negative { -1.0 } else { 1.0 }
                });
                for (plane, digit) in places.iter_mut().zip(groups.as_flattened()) {
                    plane[index] = sign * digit;
                }
            }
        }
    }
    planes
}
