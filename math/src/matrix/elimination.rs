//! Elimination over any [`Ring`](crate::Ring) without zero divisors. It costs `n^3` operations of the ring.
//!
//! This is Bareiss's method, which makes no fractions. After each step, every entry that is left is a minor of the matrix.
//! So the division by the last pivot is exact, and nothing grows beyond a product of two minors. See Bareiss,
//! Sylvester's Identity and Multistep Integer-Preserving Gaussian Elimination, 1968.

use std::cmp::Reverse;
use std::mem::{replace, take};

use super::dot_product;
use crate::RingOf;
use crate::budget::check;
use crate::fault::Result;

/// A matrix in reduced row echelon form, times a factor that keeps fractions out.
pub struct Echelon<E> {
    pub rows: Vec<Vec<E>>,
    /// For each row that is not zero, the column of its first entry.
    pub pivots: Vec<usize>,
    /// The value of each such entry.
    pub factor: E,
}

/// Gauss-Jordan elimination in the first `width` columns. The operations that turn a matrix into the identity turn an
/// identity beside it into the inverse.
pub fn echelon<E: Clone>(ring: RingOf<E>, rows: Vec<Vec<E>>, width: usize) -> Result<Echelon<E>> {
    eliminate(ring, rows, width, true)
}

pub fn rank<E: Clone>(ring: RingOf<E>, rows: Vec<Vec<E>>) -> Result<usize> {
    let width = rows.first().map_or(0, Vec::len);
    Ok(eliminate(ring, rows, width, false)?.pivots.len())
}

/// The first of these rows that has the best pivot in a column.
fn pivot_row<E: Clone>(ring: RingOf<E>, rows: &[Vec<E>], column: usize) -> Option<usize> {
    let sizes = rows
        .iter()
        .enumerate()
        .filter_map(|(place, row)| Some((ring.pivot_size(&row[column])?, Reverse(place))));
    sizes.max().map(|(_, Reverse(place))| place)
}

/// Clears the entries below each pivot, and those above it too if it `is_reduced`.
fn eliminate<E: Clone>(
    ring: RingOf<E>,
    mut rows: Vec<Vec<E>>,
    width: usize,
    is_reduced: bool,
) -> Result<Echelon<E>> {
    let (mut pivots, mut factor) = (Vec::new(), ring.one());
    for column in 0..width {
        let done = pivots.len();
        let Some(found) = pivot_row(ring, &rows[done..], column) else { continue };
        rows.swap(done, done + found);
        let pivot_row = take(&mut rows[done]);
        let pivot = pivot_row[column].clone();
        let is_same_factor = ring.is_zero(&ring.sub(pivot.clone(), factor.clone())?);
        let changes =
            |row: &&mut Vec<E>| !(row.is_empty() || is_same_factor && ring.is_zero(&row[column]));
        for row in rows.iter_mut().skip(if is_reduced { 0 } else { done }).filter(changes) {
            let multiple = ring.neg(row[column].clone())?;
            for (entry, above) in row.iter_mut().zip(&pivot_row) {
                if !ring.is_zero(above) || !is_same_factor && !ring.is_zero(entry) {
                    let scaled = ring.mul(replace(entry, ring.zero()), pivot.clone())?;
                    let sum = ring.add(scaled, ring.mul(above.clone(), multiple.clone())?)?;
                    *entry = ring.div(sum, factor.clone())?;
                }
            }
            check()?;
        }
        (rows[done], factor) = (pivot_row, pivot);
        pivots.push(column);
    }
    Ok(Echelon { rows, pivots, factor })
}

/// The determinant of a square matrix is the last pivot.
pub fn determinant<E: Clone>(ring: RingOf<E>, mut rows: Vec<Vec<E>>) -> Result<E> {
    let (mut last_pivot, mut is_negated) = (ring.one(), false);
    for column in (0..rows.len()).rev() {
        // Over the reals, the zero in the column says how small the determinant is known to be.
        let Some(place) = pivot_row(ring, &rows, column) else {
            return ring.add(ring.zero(), rows[0][column].clone());
        };
        let pivot_row = rows.swap_remove(place);
        is_negated ^= place != column;
        for row in &mut rows {
            let multiple = ring.neg(row[column].clone())?;
            for (entry, above) in row[..column].iter_mut().zip(&pivot_row) {
                let pairs =
                    [(entry.clone(), pivot_row[column].clone()), (above.clone(), multiple.clone())];
                *entry = ring.div(dot_product(ring, pairs)?, last_pivot.clone())?;
                check()?;
            }
        }
        last_pivot = pivot_row[column].clone();
    }
    if is_negated { ring.neg(last_pivot) } else { Ok(last_pivot) }
}
