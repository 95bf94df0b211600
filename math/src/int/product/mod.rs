//! Products and powers of big integers: picks an algorithm by size, and keeps to the budget.
//!
//! | limbs | method | cost |
//! | --- | --- | --- |
//! | a few dozen | [`rows`]: long multiplication | `n^2` |
//! | a few hundred | [`columns`]: the same, on vectors of floats | `n^2`, with a smaller constant |
//! | ten million | [`fourier`]: the number-theoretic transform | `n log n` |
//! | more | [`karatsuba`], down to products that the transform can do | `n^1.58` |
//!
//! A factor that is much longer than the other is taken in pieces. Without fast vectors, malachite
//! does the two middle rows.

pub(super) mod columns;
pub(super) mod fourier;
mod karatsuba;
pub(super) mod rows;

use fearless_simd::Level;
use malachite_base::num::arithmetic::traits::{Abs, Square};
use malachite_nz::integer::Integer;

use super::limbs::add_into;
use super::{Int, big, vectors};
use crate::budget::{check_alarm, join_if, reserve, several_threads};
use crate::fault::Result;
use crate::power::square_and_multiply;
use crate::threshold;

/// The lengths in limbs from which each algorithm is the quickest, measured on AMD EPYCs.
mod from {
    use super::threshold;

    pub const ROWS_SQUARE: usize = threshold(3, 14);
    pub const COLUMNS_SQUARE: usize = threshold(10, 64);
    pub const FOURIER_SQUARE: usize = threshold(30, 230);

    /// In the shorter factor, and in both together.
    pub const COLUMNS: (usize, usize) = (threshold(4, 22), threshold(12, 90));
    pub const FOURIER: (usize, usize) = (threshold(12, 100), threshold(40, 330));
}

/// A factor is taken in pieces if its product would be longer than this many limbs, and more than
/// `PIECE_RATIO` times the other factor. Those stay in the cache.
const PIECE: usize = threshold(60, 1408);
const PIECE_RATIO: usize = threshold(2, 8);

/// The peak memory of a long product, as a multiple of its result: the copied operands, the
/// transform's two rows and their padding, and the result itself.
const WORKSPACE: f64 = 9.0;

/// From this many bits in a result, a second thread saves more than it costs to start.
pub(crate) const PARALLEL_BITS: u64 = threshold(1 << 12, 1 << 20);

/// malachite cannot be stopped, so it is given no longer product than this many limbs.
const LONGEST_UNSTOPPABLE: usize = threshold(700, 1 << 20);

/// Up to this many limbs together, choosing an algorithm would take as long as the product.
pub(super) const FEW_LIMBS: usize = 12;

/// Operands of this many limbs together are not worth asking the limits about.
pub(super) const TRIFLING_LIMBS: usize = 32;

pub(crate) fn reserve_product(bits: f64) -> Result<()> {
    reserve(bits / 8.0 * WORKSPACE)
}

/// `a*b`, if the budget has room for it.
pub(crate) fn multiply(a: &Integer, b: &Integer) -> Result<Integer> {
    if big::limbs(a).len() + big::limbs(b).len() <= TRIFLING_LIMBS {
        return times(a, b);
    }
    reserve_product((big::bits(a) + big::bits(b)) as f64)?;
    if a == b {
        times(a, a)
    } else if big::bits(a) >= big::bits(b) {
        split_product(a, b)
    } else {
        split_product(b, a)
    }
}

/// `a*b`, where the memory has been reserved. It is a quicker square if both are the same object.
pub(crate) fn times(a: &Integer, b: &Integer) -> Result<Integer> {
    let (first, second) = (big::limbs(a), big::limbs(b));
    let (short, both) = (first.len().min(second.len()), first.len() + second.len());
    let is_square = std::ptr::eq(a, b);
    let columns = if is_square { (from::COLUMNS_SQUARE, 0) } else { from::COLUMNS };
    Ok(if short <= 1 {
        a * b
    } else if short < columns.0 || both < columns.1 || can_transform(both) {
        big::from_limbs(big::is_negative(a) != big::is_negative(b), of_limbs(first, second)?)
    } else if both > LONGEST_UNSTOPPABLE {
        karatsuba::multiply(a, b)?
    } else {
        check_alarm()?;
        if is_square { a.square() } else { a * b }
    })
}

fn can_transform(len: usize) -> bool {
    len <= threshold(1000, fourier::LONGEST) && vectors::are_fast()
}

/// `|target| - |a*b|`, which must not be negative and must fit `bits` bits.
pub(super) fn shortfall(target: &Integer, a: &Integer, b: &Integer, bits: u64) -> Result<Integer> {
    let (factors, len) = ([big::limbs(a), big::limbs(b)], bits.div_ceil(64) as usize);
    if factors.iter().all(|factor| factor.len() >= from::FOURIER.0) && can_transform(len) {
        let limbs = fourier::shortfall(Level::new(), big::limbs(target), factors, len)?;
        Ok(big::from_limbs(false, limbs))
    } else {
        Ok(target.abs() - times(a, b)?.abs())
    }
}

fn of_limbs(a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let both = a.len() + b.len();
    Ok(if std::ptr::eq(a, b) {
        match a.len() {
            from::FOURIER_SQUARE.. => fourier::multiply(Level::new(), a, a)?,
            from::COLUMNS_SQUARE.. => columns::square(a),
            from::ROWS_SQUARE.. => rows::square(a),
            _ => rows::multiply(a, a),
        }
    } else if short.len() < from::COLUMNS.0 || both < from::COLUMNS.1 {
        rows::multiply(long, short)
    } else if let Some(piece) = piece_len(long.len(), short.len()) {
        let mut product = vec![0; both];
        for (index, limbs) in long.chunks(piece).enumerate() {
            check_alarm()?;
            add_into::<false>(&mut product[index * piece..], &of_limbs(limbs, short)?);
        }
        product
    } else if short.len() < from::FOURIER.0 || both < from::FOURIER.1 {
        columns::multiply(long, short)
    } else {
        fourier::multiply(Level::new(), long, short)?
    })
}

/// How much of the longer factor to take at a time, unless that is all of it.
fn piece_len(long: usize, short: usize) -> Option<usize> {
    let product = PIECE * (PIECE_RATIO * short).div_ceil(PIECE).next_power_of_two();
    (long + short > product).then_some(product - short)
}

/// Gives each half of the longer factor to a thread, unless one transform shares the work better.
fn split_product(long: &Integer, short: &Integer) -> Result<Integer> {
    let lens = (big::limbs(long).len(), big::limbs(short).len());
    let is_whole = || can_transform(lens.0 + lens.1) && piece_len(lens.0, lens.1).is_none();
    if big::bits(long) < PARALLEL_BITS || lens.1 < 8 || !several_threads() || is_whole() {
        return times(long, short);
    }
    let (low, high) = big::limbs(long).split_at(big::limbs(long).len() / 2);
    let partial =
        |half: &[u64]| times(&big::from_limbs(big::is_negative(long), half.to_vec()), short);
    let (low_product, high_product) = join_if(true, || partial(low), || partial(high));
    Ok((high_product? << (64 * low.len())) + low_product?)
}

/// `base^exponent`, for a base other than 0, 1 and -1.
pub(super) fn power(base: &Integer, exponent: &Int) -> Result<Integer> {
    // A power of two in the base costs a shift, which needs no workspace.
    let twos = base.trailing_zeros().unwrap_or(0);
    let odd = base >> twos;
    let times = exponent.approximate().min(f64::MAX);
    let odd_bits = big::log2(&odd) * times;
    reserve((odd_bits * WORKSPACE + twos as f64 * times) / 8.0)?;
    let exponent = exponent.as_word().expect("no memory holds a larger power") as u64;
    let odd_power = match exponent {
        0 => Integer::from(1),
        _ => square_and_multiply(&Int::from(odd), &exponent.into(), Int::mul)?.into_integer(),
    };
    Ok(odd_power << (twos * exponent))
}
