//! The classical sequences, each by a recurrence. See Graham, Knuth and Patashnik, Concrete Mathematics,
//! chapter 6.

use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::int::product::reserve_product;
use crate::{Int, Ratio};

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
/// `n*sqrt(n)` sums.
#[derive(Default)]
pub struct Partitions(Vec<Int>);

impl Partitions {
    pub fn of(&mut self, n: usize) -> Result<Int> {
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
pub fn stirling(n: u64, k: u64, is_second_kind: bool) -> Result<Int> {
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

/// The tangent numbers that have been found, from which Bernoulli's follow. The first `n` take `n^2/2` steps,
/// so they are found for half as far again as is asked. See Brent and Harvey, Fast Computation of Bernoulli,
/// Tangent and Secant Numbers, 2011.
#[derive(Default)]
pub struct Bernoulli(Vec<Int>);

impl Bernoulli {
    /// `B(1)` is -1/2.
    pub fn of(&mut self, n: u64) -> Result<Ratio> {
        let half = n as usize / 2;
        match n {
            0 => return Ok(Int::ONE.into()),
            1 => return Ratio::new(-Int::ONE, Int::Word(2)),
            _ if n % 2 == 1 => return Ok(Int::ZERO.into()),
            _ if half > self.0.len() => self.0 = tangent_numbers(half.max(self.0.len() * 3 / 2))?,
            _ => {}
        }
        let (power, signed) =
            (Int::ONE.shifted(n as i64)?, if half % 2 == 1 { n as i64 } else { -(n as i64) });
        Ratio::new(
            self.0[half - 1].clone().mul(signed.into())?,
            power.clone().mul(power - Int::ONE)?,
        )
    }
}

fn tangent_numbers(count: usize) -> Result<Vec<Int>> {
    reserve((count as f64).powi(2))?;
    let mut tangents = vec![Int::ONE];
    for k in 1..count {
        tangents.push(tangents[k - 1].clone().mul(Int::Word(k as i64))?);
    }
    for k in 1..count {
        for j in k..count {
            let (gap, own) = ((j - k) as i64, std::mem::take(&mut tangents[j]));
            tangents[j] =
                own.mul(Int::Word(gap + 2))?.add_product(tangents[j - 1].clone(), gap.into())?;
        }
        check()?;
    }
    Ok(tangents)
}
