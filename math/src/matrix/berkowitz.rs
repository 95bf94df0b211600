//! The characteristic polynomial over any [`Ring`](crate::Ring), without a division. It costs `n^4` operations.
//!
//! The polynomial of each leading block is that of the block before, times a short series in the new row and column. See
//! Berkowitz, On computing the determinant in small parallel time using a small number of processors, 1984.

use super::dot_product;
use crate::fault::Result;
use crate::{RingOf, dense};

/// The coefficients of `det(x - A)`, from the constant term up.
pub fn characteristic<E: Clone>(ring: RingOf<E>, rows: &[Vec<E>]) -> Result<Vec<E>> {
    let dot = |a: &[E], b: &[E]| dot_product(ring, a.iter().cloned().zip(b.iter().cloned()));
    let mut descending = vec![ring.one()];
    for (side, row) in rows.iter().enumerate() {
        // With the block `B`, the new row `r` and the new column `c`, the terms are 1, the corner, `r*c`, `r*B*c`, …
        let mut series = vec![ring.one(), ring.neg(row[side].clone())?];
        let mut column: Vec<E> = rows[..side].iter().map(|above| above[side].clone()).collect();
        for _ in 0..side {
            series.push(ring.neg(dot(row, &column)?)?);
            column = rows[..side].iter().map(|above| dot(above, &column)).collect::<Result<_>>()?;
        }
        descending = dense::multiply(ring, &descending, &series, side + 2)?;
    }
    descending.reverse();
    Ok(descending)
}
