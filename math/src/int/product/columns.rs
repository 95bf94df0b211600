//! Products of middling integers, by long multiplication of floating-point digits.
//!
//! One factor is taken a block of digits at a time, and each block times the whole of the other is
//! added to the columns of the result. `digits/mod.rs` describes the digits and the columns. It
//! costs `m*n`, with a smaller constant than `rows.rs` and a larger cost to start.

use crate::int::digits::{BLOCK, Columns, Digits};

pub(in crate::int) fn multiply(long: &[u64], short: &[u64]) -> Vec<u64> {
    let (row, factor) = (Digits::new(long), Digits::new(short));
    let len = row.groups().len() + factor.groups().len();
    let mut columns = Columns::new(&[], len);
    for (index, block) in factor.groups().chunks(BLOCK).enumerate() {
        columns.add_block(index * BLOCK, block, &row, 0);
    }
    columns.limbs(0, long.len() + short.len())
}

/// Each block is multiplied by itself and by twice what is above it, which halves the work.
pub(in crate::int) fn square(limbs: &[u64]) -> Vec<u64> {
    let mut row = Digits::new(limbs);
    let len = row.groups().len();
    let mut columns = Columns::new(&[], 2 * len);
    row.groups_mut().as_flattened_mut().iter_mut().for_each(|digit| *digit *= 2.0);
    for first in (0..len).step_by(BLOCK) {
        let own = first..len.min(first + BLOCK);
        row.groups_mut()[own.clone()].as_flattened_mut().iter_mut().for_each(|digit| *digit /= 2.0);
        columns.add_block(2 * first, &row.groups()[own.clone()], &row, first);
        row.groups_mut()[own].fill([0.0; 4]);
    }
    columns.limbs(0, 2 * limbs.len())
}
