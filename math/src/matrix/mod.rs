//! Linear algebra: methods for any [`Ring`](crate::Ring), and quicker ones for ints.

mod berkowitz;
mod characteristic;
mod determinant;
mod dixon;
mod elimination;
mod permanent;
mod product;
#[cfg(test)]
mod tests;

pub use berkowitz::characteristic;
pub use characteristic::characteristic_polyn;
pub use determinant::integer_determinant;
pub use elimination::{Echelon, determinant, echelon, rank};
pub use permanent::{integer_permanent, permanent};
pub use product::{integer_power, integer_product};

use crate::budget::reserve;
use crate::fault::Result;
use crate::modular::chinese::log2_length;
use crate::{Int, Integer, RingOf};

/// The sum of the products of the pairs, which is one entry of a product of matrices.
pub fn dot_product<E: Clone>(
    ring: RingOf<E>,
    pairs: impl IntoIterator<Item = (E, E)>,
) -> Result<E> {
    pairs.into_iter().try_fold(ring.zero(), |sum, (a, b)| ring.add(sum, ring.mul(a, b)?))
}

/// Hadamard's bound, as the sum of what `bits` makes of each line's logarithmic length. It holds for the
/// rows and for the columns, so the smaller serves.
fn hadamard_bits(rows: &[Vec<Integer>], bits: fn(f64) -> f64) -> f64 {
    let by_rows: f64 = rows.iter().map(|row| bits(log2_length(row.iter()))).sum();
    let by_columns =
        (0..rows.len()).map(|column| bits(log2_length(rows.iter().map(|row| &row[column]))));
    by_rows.min(by_columns.sum())
}

/// The entries in a form that threads can share.
fn integers(rows: Vec<Vec<Int>>) -> Result<Vec<Vec<Integer>>> {
    reserve(rows.iter().flatten().map(|each| 32.0 + each.bits() as f64 / 8.0).sum())?;
    Ok(rows.into_iter().map(|row| row.into_iter().map(Int::into_integer).collect()).collect())
}
