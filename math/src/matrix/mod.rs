//! Linear algebra. The methods in this file work over any [`Ring`], and cost `n^3` of its operations. Those
//! beside it are mostly for ints.

mod characteristic;
mod determinant;
mod dixon;
mod permanent;
mod product;
#[cfg(test)]
mod tests;

pub use characteristic::characteristic_polyn;
pub use determinant::integer_determinant;
pub use permanent::{integer_permanent, permanent};
pub use product::{integer_power, integer_product};

use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::modular::chinese::log2_length;
use crate::{Int, Integer, Ring};

/// The sum of the products of the pairs, which is one entry of a product of matrices.
pub fn dot_product<R: Ring>(pairs: impl IntoIterator<Item = (R, R)>) -> Result<R> {
    pairs.into_iter().try_fold(R::zero(), |sum, (a, b)| sum.add(a.mul(b)?))
}

/// A matrix in reduced row echelon form, times a factor that keeps fractions out.
pub struct Echelon<R> {
    pub rows: Vec<Vec<R>>,
    /// For each row that is not zero, the column of its first entry.
    pub pivots: Vec<usize>,
    /// The value of each such entry.
    pub factor: R,
}

/// Gauss-Jordan elimination in the first `width` columns, with the exact divisions of Bareiss's method below. The
/// operations that turn a matrix into the identity turn an identity beside it into the inverse.
pub fn echelon<R: Ring>(rows: Vec<Vec<R>>, width: usize) -> Result<Echelon<R>> {
    eliminate(rows, width, true)
}

pub fn rank<R: Ring>(rows: Vec<Vec<R>>) -> Result<usize> {
    let width = rows.first().map_or(0, Vec::len);
    Ok(eliminate(rows, width, false)?.pivots.len())
}

/// Clears the entries below each pivot, and those above it too if it `is_reduced`.
fn eliminate<R: Ring>(mut rows: Vec<Vec<R>>, width: usize, is_reduced: bool) -> Result<Echelon<R>> {
    let (mut pivots, mut factor) = (Vec::new(), R::from(Int::ONE));
    for column in 0..width {
        let Some(found) = (pivots.len()..rows.len()).find(|&row| !rows[row][column].is_zero())
        else {
            continue;
        };
        rows.swap(pivots.len(), found);
        let pivot_row = std::mem::take(&mut rows[pivots.len()]);
        let pivot = pivot_row[column].clone();
        let is_same_factor = pivot.clone().sub(factor.clone())?.is_zero();
        for row in rows
            .iter_mut()
            .skip(if is_reduced { 0 } else { pivots.len() })
            .filter(|row| !(row.is_empty() || is_same_factor && row[column].is_zero()))
        {
            let multiple = row[column].clone().negated()?;
            for (entry, above) in row.iter_mut().zip(&pivot_row) {
                if !above.is_zero() || !is_same_factor && !entry.is_zero() {
                    let scaled = std::mem::replace(entry, R::zero()).mul(pivot.clone())?;
                    *entry =
                        scaled.add(above.clone().mul(multiple.clone())?)?.div(factor.clone())?;
                }
            }
            check()?;
        }
        (rows[pivots.len()], factor) = (pivot_row, pivot);
        pivots.push(column);
    }
    Ok(Echelon { rows, pivots, factor })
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
