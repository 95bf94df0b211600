//! Linear algebra. The methods in this file work over any [`Ring`], and cost `n^3` of its operations. Those
//! beside it are for ints, and work modulo primes.

mod characteristic;
mod determinant;
mod dixon;
#[cfg(test)]
mod tests;

pub use characteristic::characteristic_polyn;
pub use determinant::integer_determinant;

use crate::budget::{check, reserve};
use crate::dense::add_multiple;
use crate::fault::Result;
use crate::modular::chinese::log2_length;
use crate::{Int, Integer, Ring};

/// The sum of the products of the pairs, which is one entry of a product of matrices.
pub fn dot_product<R: Ring>(pairs: impl IntoIterator<Item = (R, R)>) -> Result<R> {
    pairs.into_iter().try_fold(R::zero(), |sum, (a, b)| sum.add(a.mul(b)?))
}

/// The rows of the inverse of a square matrix over a field, unless it is singular.
///
/// This is Gauss-Jordan elimination: the row operations that turn the matrix into the identity turn
/// an identity beside it into the inverse.
pub fn inverse<R: Ring>(mut rows: Vec<Vec<R>>) -> Result<Option<Vec<Vec<R>>>> {
    let side = rows.len();
    for (index, row) in rows.iter_mut().enumerate() {
        row.extend((0..side).map(|column| Int::Word((column == index).into()).into()));
    }
    for column in 0..side {
        let Some(pivot) = (column..side).find(|&row| !rows[row][column].is_zero()) else {
            return Ok(None);
        };
        rows.swap(column, pivot);
        let (lead, pivot_row) = (rows[column][column].clone(), std::mem::take(&mut rows[column]));
        let scaled = pivot_row.into_iter().map(|each| each.div(lead.clone()));
        let scaled = scaled.collect::<Result<Vec<_>>>()?;
        for row in rows.iter_mut().filter(|row| !row.is_empty()) {
            let factor = row[column].clone().negated()?;
            add_multiple(row, &scaled, &factor)?;
        }
        rows[column] = scaled;
    }
    Ok(Some(rows.into_iter().map(|mut row| row.split_off(side)).collect()))
}

/// That of a square matrix, by Bareiss's elimination without fractions.
///
/// After each step, every entry that is left is a minor of the matrix. So the division by the last pivot is
/// exact, and nothing grows beyond a product of two minors. See Bareiss, Sylvester's Identity and Multistep
/// Integer-Preserving Gaussian Elimination, 1968.
pub fn determinant<R: Ring>(mut rows: Vec<Vec<R>>) -> Result<R> {
    let (mut last_pivot, mut is_negated) = (R::from(Int::ONE), false);
    for column in (0..rows.len()).rev() {
        let Some(place) = rows.iter().rposition(|row| !row[column].is_zero()) else {
            return Ok(R::zero());
        };
        let pivot_row = rows.swap_remove(place);
        is_negated ^= place != column;
        for row in &mut rows {
            let multiple = row[column].clone().negated()?;
            for (entry, above) in row[..column].iter_mut().zip(&pivot_row) {
                let pairs =
                    [(entry.clone(), pivot_row[column].clone()), (above.clone(), multiple.clone())];
                *entry = dot_product(pairs)?.div(last_pivot.clone())?;
                check()?;
            }
        }
        last_pivot = pivot_row[column].clone();
    }
    if is_negated { last_pivot.negated() } else { Ok(last_pivot) }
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
