//! The permanent, by Ryser's formula.
//!
//! It is the alternating sum, over the sets of columns, of the product of the rows' sums within those columns. In the
//! order of a Gray code each set differs from the last by one column, so it costs `n*2^n`. See Ryser, Combinatorial
//! Mathematics, 1963.

use crate::budget::check;
use crate::fault::{Fault, Result};
use crate::{Int, Integers, RingOf};

/// For each set but the empty one: the column that changes, and whether it is added.
fn changes(side: usize) -> Result<impl Iterator<Item = (usize, bool)>> {
    if side > 62 {
        return Err(Fault::value("the matrix is too large for its permanent to be found"));
    }
    Ok((1u64..1 << side).map(|count| {
        let column = count.trailing_zeros();
        (column as usize, count >> column & 2 == 0)
    }))
}

/// The matrix is square, and not empty.
pub fn permanent<E: Clone>(ring: RingOf<E>, columns: &[Vec<E>]) -> Result<E> {
    let (mut sums, mut total) = (vec![ring.zero(); columns.len()], ring.zero());
    for (column, is_added) in changes(columns.len())? {
        for (sum, entry) in sums.iter_mut().zip(&columns[column]) {
            let (old, entry) = (sum.clone(), entry.clone());
            *sum = if is_added { ring.add(old, entry)? } else { ring.sub(old, entry)? };
        }
        let product = sums[1..].iter().cloned().try_fold(sums[0].clone(), |a, b| ring.mul(a, b))?;
        total = ring.sub(product, total)?;
        check()?;
    }
    if columns.len().is_multiple_of(2) { ring.neg(total) } else { Ok(total) }
}

/// Where the result is known to fit 128 bits, all of the work can wrap around.
pub fn integer_permanent(columns: &[Vec<Int>]) -> Result<Int> {
    let weight = |column: &Vec<Int>| {
        column.iter().map(|entry| entry.approximate().abs()).sum::<f64>().max(1.0)
    };
    let largest = columns.iter().flatten().map(Int::bits).max().unwrap_or(0);
    if largest > 24 || columns.iter().map(weight).product::<f64>() > 1e38 {
        return permanent(&Integers, columns);
    }
    let words: Vec<Vec<i64>> =
        columns.iter().map(|column| column.iter().filter_map(Int::as_word).collect()).collect();
    let (mut sums, mut total) = (vec![0i64; columns.len()], 0i128);
    // The product of this many sums fits a word.
    let group = 63 / (largest as usize + columns.len().ilog2() as usize + 1);
    for (column, is_added) in changes(columns.len())? {
        sums.iter_mut()
            .zip(&words[column])
            .for_each(|(sum, entry)| *sum += if is_added { *entry } else { -entry });
        let products = sums.chunks(group).map(|sums| i128::from(sums.iter().product::<i64>()));
        total = products.fold(1, i128::wrapping_mul).wrapping_sub(total);
        if column == 16 {
            check()?;
        }
    }
    Ok(if columns.len().is_multiple_of(2) { -total } else { total }.into())
}
