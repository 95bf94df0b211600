//! Finds rows of bits that add up to zero, by Gaussian elimination modulo 2.
//!
//! A row has a bit for each factor with an odd exponent. It is reduced by the earlier rows from its
//! highest bit down, since large primes are rare and so cause little filling in. A *history* says which
//! of the given rows it has become the sum of. It costs at most `n^3/64` operations on words, and `n^2`
//! bits.

use multiversion::multiversion;

use crate::budget::reserve;
use crate::fault::Result;
use crate::modular::{bit, bits};

#[derive(Clone)]
struct Row {
    /// The last word is not zero.
    bits: Vec<u64>,
    history: Vec<u64>,
}

pub(super) struct Elimination {
    /// For each column, the row whose highest bit is there.
    pivots: Vec<Option<Row>>,
    given: usize,
}

impl Elimination {
    pub fn new(columns: usize) -> Result<Self> {
        reserve((columns as f64).powi(2) / 8.0)?;
        Ok(Self { pivots: vec![None; columns], given: 0 })
    }

    /// Takes the next row, as the columns to flip. If some rows now add up to zero, gives their numbers.
    pub fn add(&mut self, columns: &[u32]) -> Option<Vec<usize>> {
        let mut row = Row {
            bits: vec![0; self.pivots.len().div_ceil(64)],
            history: vec![0; self.given / 64 + 1],
        };
        columns.iter().for_each(|&column| row.bits[column as usize / 64] ^= 1 << (column % 64));
        row.history[self.given / 64] = 1 << (self.given % 64);
        self.given += 1;
        let Some(column) = reduce(&mut row, &self.pivots) else {
            return Some(
                (0..self.given).filter(|&index| bit(&row.history, index as u64)).collect(),
            );
        };
        row.bits.shrink_to_fit();
        self.pivots[column] = Some(row);
        None
    }
}

/// Gives the column of the row's highest bit once that has no pivot, unless no bit is left.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn reduce(row: &mut Row, pivots: &[Option<Row>]) -> Option<usize> {
    loop {
        while row.bits.pop_if(|top| *top == 0).is_some() {}
        let column = bits(&row.bits).checked_sub(1)? as usize;
        let Some(pivot) = &pivots[column] else { return Some(column) };
        for (target, source) in [(&mut row.bits, &pivot.bits), (&mut row.history, &pivot.history)] {
            for (word, other) in target.iter_mut().zip(source) {
                *word ^= other;
            }
        }
    }
}
