//! Products of integer matrices.

use crate::Int;
use crate::budget::{check, reserve};
use crate::fault::Result;

/// The product of each row with each column, column by column. All have `len` entries, one line after another.
pub fn integer_product(rows: &[Int], columns: &[Int], len: usize) -> Result<Vec<Int>> {
    let count = (rows.len() / len).saturating_mul(columns.len() / len);
    reserve(32.0 * count as f64)?;
    let mut product = Vec::with_capacity(count);
    let bits = |entries: &[Int]| entries.iter().map(Int::bits).max().unwrap_or(0);
    let words = |entries: &[Int]| entries.iter().map(Int::as_word).collect::<Option<Vec<_>>>();
    if bits(rows) + bits(columns) + u64::from(len.ilog2()) < 126
        && let (Some(rows), Some(columns)) = (words(rows), words(columns))
    {
        for column in columns.chunks(len) {
            let entry = |row: &[i64]| {
                row.iter().zip(column).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>()
            };
            product.extend(rows.chunks(len).map(|row| Int::from(entry(row))));
            check()?;
        }
        return Ok(product);
    }
    for (row, column) in
        columns.chunks(len).flat_map(|column| rows.chunks(len).map(move |row| (row, column)))
    {
        product.push(Int::dot_product(row.iter().zip(column))?);
        check()?;
    }
    Ok(product)
}
