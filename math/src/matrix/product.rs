//! Products of integer matrices.

use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::int::accumulator::Accumulator;
use crate::{Int, square_and_multiply};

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
    let mut accumulator = Accumulator::default();
    for (row, column) in
        columns.chunks(len).flat_map(|column| rows.chunks(len).map(move |row| (row, column)))
    {
        product.push(accumulator.dot_product(row.iter().zip(column))?);
        check()?;
    }
    Ok(product)
}

/// A positive power of a square matrix, whose entries go column by column, modulo a positive number if there is one.
pub fn integer_power(
    entries: &[Int],
    side: usize,
    exponent: &Int,
    modulus: Option<&Int>,
) -> Result<Vec<Int>> {
    let in_rows = |place: usize| place % side * side + place / side;
    // Each sum of products fits a word, and a small matrix needs no allocation.
    if let Some(&Int::Word(modulus)) =
        modulus.filter(|modulus| 2 * modulus.bits() + u64::from(side.ilog2()) < 63 && side <= 4)
    {
        let mut base = [[0; 4]; 4];
        for (place, entry) in entries.iter().enumerate() {
            base[place % side][place / side] =
                entry.modulo(&modulus.into())?.as_word().unwrap_or(0) as u64;
        }
        let power = square_and_multiply(&base, exponent, |a, b| {
            let mut product = [[0; 4]; 4];
            for (row, column) in
                (0..side).flat_map(|row| (0..side).map(move |column| (row, column)))
            {
                product[row][column] =
                    (0..4).map(|k| a[row][k] * b[k][column]).sum::<u64>() % modulus as u64;
            }
            Ok(product)
        })?;
        return Ok((0..entries.len())
            .map(|place| power[place % side][place / side].into())
            .collect());
    }
    square_and_multiply(&entries.to_vec(), exponent, |a, b| {
        let product = integer_product(
            &Vec::from_iter((0..a.len()).map(|place| a[in_rows(place)].clone())),
            &b,
            side,
        )?;
        let Some(modulus) = modulus else { return Ok(product) };
        product.iter().map(|entry| entry.modulo(modulus)).collect()
    })
}
