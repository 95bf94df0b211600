//! The classical sequences, each by a recurrence. See Graham, Knuth and Patashnik, Concrete Mathematics,
//! chapter 6.

use std::mem::take;

use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::int::product::reserve_product;
use crate::{Int, threshold};

/// From `F(k)` and `F(k + 1)`, three products give `F(2k)` and `F(2k + 1)`.
pub fn fibonacci(index: i64) -> Result<Int> {
    let n = index.unsigned_abs();
    reserve_product(0.7 * n as f64)?;
    let (mut a, mut b) = (Int::ZERO, Int::ONE);
    for place in (0..u64::BITS - n.leading_zeros()).rev() {
        let even = a.clone().mul(b.clone() + b.clone() - a.clone())?;
        let odd = a.clone().mul(a)?.add_product(b.clone(), b)?;
        (a, b) = if n >> place & 1 == 1 { (odd.clone(), even + odd) } else { (even, odd) };
    }
    Ok(if index < 0 && n.is_multiple_of(2) { -a } else { a })
}

/// Stirling's number of the second kind, or the signed one of the first. It costs `k*(n - k)` steps, over
/// the part of the triangle that leads to it.
fn stirling(n: u64, k: u64, is_second_kind: bool) -> Result<Int> {
    let Some(excess) = n.checked_sub(k) else { return Ok(Int::ZERO) };
    reserve(16.0 * k as f64)?;
    // After each round, the entry at `j` is the number for `j + round` and `j`.
    let mut diagonal = vec![Int::ONE; k as usize + 1];
    for round in 1..=excess as i64 {
        diagonal[0] = Int::ZERO;
        for j in 1..=k as usize {
            let weight = if is_second_kind { j as i64 } else { 1 - round - j as i64 };
            diagonal[j] =
                std::mem::take(&mut diagonal[j]).mul(weight.into())? + diagonal[j - 1].clone();
        }
        check()?;
    }
    Ok(diagonal.swap_remove(k as usize))
}

/// The first rows of Stirling's two triangles, and one later row of each. Programs mostly go along a row.
#[derive(Default)]
pub struct Stirling {
    triangles: [Vec<Vec<Int>>; 2],
    later_rows: [Vec<Int>; 2],
}

impl Stirling {
    pub fn of(&mut self, n: u64, k: u64, is_second_kind: bool) -> Result<Int> {
        /// They take a few megabytes.
        const ROWS: usize = threshold(5, 256);
        let (triangle, later) = (
            &mut self.triangles[usize::from(is_second_kind)],
            &mut self.later_rows[usize::from(is_second_kind)],
        );
        let (place, rows_ahead) = (n as usize, (n as usize).checked_sub(later.len().max(ROWS) - 1));
        if k > n
            || place >= ROWS
                && rows_ahead.is_none_or(|ahead| ahead as f64 > 4.0 * k.min(n - k) as f64)
        {
            return stirling(n, k, is_second_kind);
        }
        while triangle.len() <= place.min(ROWS - 1) {
            triangle.push(next_row(triangle.last().cloned().unwrap_or_default(), is_second_kind)?);
        }
        if place >= ROWS && later.is_empty() {
            later.clone_from(&triangle[ROWS - 1]);
        }
        while place >= later.len().max(ROWS) {
            *later = next_row(take(later), is_second_kind)?;
        }
        Ok(triangle.get(place).unwrap_or(later)[k as usize].clone())
    }
}

fn next_row(mut row: Vec<Int>, is_second_kind: bool) -> Result<Vec<Int>> {
    let (n, mut left) = (row.len() as i64 - 1, Int::Word(row.is_empty().into()));
    for (k, entry) in (0..).zip(&mut row) {
        let above = take(entry);
        *entry = std::mem::replace(&mut left, above.clone())
            .add_product(above, Int::Word(if is_second_kind { k } else { -n }))?;
    }
    row.push(left);
    check().map(|()| row)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_triangles_agree_with_the_method_for_one_number() {
        let mut triangles = Stirling::default();
        for n in 0..120 {
            for (k, is_second_kind) in [(n * 7 % 23, false), (n * 5 % 31, true)] {
                assert_eq!(
                    triangles.of(n * 3 % 40, k, is_second_kind).unwrap(),
                    stirling(n * 3 % 40, k, is_second_kind).unwrap()
                );
            }
        }
    }
}
