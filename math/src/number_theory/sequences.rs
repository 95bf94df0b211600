//! The classical sequences, each by a recurrence. See Graham, Knuth and Patashnik, Concrete Mathematics,
//! chapter 6.

use std::collections::BTreeMap;
use std::mem::take;

use super::{divisors, is_word_prime, product};
use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::int::product::reserve_product;
use crate::{Int, Ratio, threshold};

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

/// The numbers of partitions that have been found, by Euler's pentagonal recurrence. The first `n` cost
/// `n*sqrt(n)` sums, so one that lies far beyond them is found by itself.
#[derive(Default)]
pub struct Partitions(Vec<Int>);

impl Partitions {
    pub fn of(&mut self, n: usize) -> Result<Int> {
        if n > 2 * self.0.len() + threshold(50, 2000) {
            return crate::analysis::partitions(n as i64);
        }
        reserve(n.saturating_sub(self.0.len()) as f64 * (16.0 + (n as f64).sqrt() / 3.0))?;
        for next in self.0.len()..=n {
            let gaps =
                (1usize..).flat_map(|k| [(k, k * (3 * k - 1) / 2), (k, k * (3 * k + 1) / 2)]);
            let count = gaps.take_while(|&(_, gap)| gap <= next).fold(
                Int::Word((next == 0).into()),
                |sum, (k, gap)| {
                    if k % 2 == 1 {
                        sum + self.0[next - gap].clone()
                    } else {
                        sum - self.0[next - gap].clone()
                    }
                },
            );
            self.0.push(count);
            check()?;
        }
        Ok(self.0[n].clone())
    }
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

/// Bernoulli's numbers follow from the tangent numbers, of which the first `n` take `n^2/2` steps. See Brent and
/// Harvey, Fast Computation of Bernoulli, Tangent and Secant Numbers, 2011. One that lies far beyond those that are
/// known is found by itself.
#[derive(Default)]
pub struct Bernoulli {
    /// `B(2)`, `B(4)` and so on.
    known: Vec<Ratio>,
    /// The last tangent number, as it was after each pass of the method.
    stages: Vec<Int>,
    isolated: BTreeMap<u64, Ratio>,
}

impl Bernoulli {
    /// `B(1)` is -1/2.
    pub fn of(&mut self, n: u64) -> Result<Ratio> {
        let half = n as usize / 2;
        match n {
            0 => return Ok(Int::ONE.into()),
            1 => return Ratio::new(-Int::ONE, Int::Word(2)),
            _ if n % 2 == 1 => return Ok(Int::ZERO.into()),
            _ if let Some(known) = self.isolated.get(&n) => return Ok(known.clone()),
            // From some 300 on, one by itself costs as much as the next in the table.
            _ if half > self.known.len() + (threshold(40usize, 300)).saturating_sub(half) + 1 => {
                let denominator = denominator(n)?;
                let number =
                    signed(crate::analysis::bernoulli_numerator(n, &denominator)?, denominator, n);
                return Ok(self.isolated.entry(n).or_insert(number).clone());
            }
            _ => {}
        }
        while self.known.len() < half {
            self.advance()?;
        }
        Ok(self.known[half - 1].clone())
    }

    fn advance(&mut self) -> Result<()> {
        // If it is stopped half way, the next call starts again from nothing.
        let (mut known, mut stages) = (take(&mut self.known), take(&mut self.stages));
        let (count, mut tangent) = (known.len() as i64, Int::Word(known.is_empty().into()));
        for (gap, stage) in (1..=count).rev().zip(&mut stages) {
            *stage = take(stage).mul(gap.into())?.add_product(tangent, Int::Word(gap + 2))?;
            tangent = stage.clone();
        }
        let tangent =
            stages.push_mut(if count == 0 { tangent } else { tangent.shifted(1)? }).clone();
        let n = 2 * count as u64 + 2;
        let (denominator, odd) = (denominator(n)?, Int::ONE.shifted(n as i64)? - Int::ONE);
        let top =
            tangent.mul(denominator.clone().mul(n.into())?)?.shifted(-(n as i64))?.quo(&odd)?;
        known.push(signed(top, denominator, n));
        (self.known, self.stages) = (known, stages);
        check()
    }
}

/// That of `B(n)`. By von Staudt and Clausen, it has each prime `p` for which `p - 1` divides the even `n`.
fn denominator(n: u64) -> Result<Int> {
    let candidates =
        divisors(&n.into())?.into_iter().filter_map(|divisor| Some(divisor.as_word()? as u64 + 1));
    product(candidates.filter(|&each| is_word_prime(each)).map(Int::from))
}

fn signed(magnitude: Int, denominator: Int, n: u64) -> Ratio {
    Ratio::in_lowest_terms(if n.is_multiple_of(4) { -magnitude } else { magnitude }, denominator)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_agree_with_the_methods_for_one_number() {
        let (mut partitions, mut bernoulli, mut triangles) =
            (Partitions::default(), Bernoulli::default(), Stirling::default());
        for n in 0..400 {
            assert_eq!(partitions.of(n).unwrap(), Partitions::default().of(n).unwrap());
        }
        for n in 0..120 {
            assert_eq!(bernoulli.of(n).unwrap(), Bernoulli::default().of(n).unwrap());
            for (k, is_second_kind) in [(n * 7 % 23, false), (n * 5 % 31, true)] {
                assert_eq!(
                    triangles.of(n * 3 % 40, k, is_second_kind).unwrap(),
                    stirling(n * 3 % 40, k, is_second_kind).unwrap()
                );
            }
        }
    }
}
