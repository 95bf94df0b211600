//! Linear algebra over any [`Ring`], by the schoolbook methods, which cost `n^3` of its operations.

use crate::dense::add_multiple;
use crate::fault::Result;
use crate::{Int, Ring};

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
