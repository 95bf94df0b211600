//! The number of partitions of `n`: a table by a recurrence, and a series for one far beyond the table.

use std::f64::consts::{LOG2_E, PI};

use super::Approx;
use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::{Int, Rounding, threshold};

/// The numbers of partitions that have been found, by Euler's pentagonal recurrence. The first `n` cost
/// `n*sqrt(n)` sums, so one that lies far beyond them is found by itself.
#[derive(Default)]
pub struct Partitions(Vec<Int>);

impl Partitions {
    pub fn of(&mut self, n: usize) -> Result<Int> {
        if n > 2 * self.0.len() + threshold(50, 2000) {
            return by_series(n as i64);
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

/// The number of partitions of an `n` above 1, by the series of Hardy, Ramanujan and Rademacher. Term `k` has about a
/// `k`th of the digits, so most are found in machine floats. See Johansson, Efficient implementation of the
/// Hardy-Ramanujan-Rademacher formula, 2012.
fn by_series(n: i64) -> Result<Int> {
    let (size, scale) = (PI / 6.0 * (24.0 * n as f64 - 1.0).sqrt(), 24.0 * n as f64 - 1.0);
    reserve(8.0 * size)?;
    let exact_scale = |like: &Approx| like.int(n) * 24 - 1;
    let full = Approx::one_with_bits(size * LOG2_E);
    let (exact_size, mut sum, mut small_sum) =
        (exact_scale(&full).sqrt() * full.pi() / 6, full.int(0i64), 0.0);
    for k in 1.. {
        // Selberg's formula for the sum of roots of unity: these are the angles, in units of `π/6k`, and their signs.
        let angles = (0..2 * k)
            .filter(|l| (l * (3 * l + 1) / 2 + n % k) % k == 0)
            .map(|l| (6 * l + 1, 1 - 2 * (l % 2)));
        let x = size / k as f64;
        if x - scale.ln() < 20.0 {
            let cosines: f64 = angles
                .map(|(angle, sign)| (PI * angle as f64 / (6 * k) as f64).cos() * sign as f64)
                .sum();
            small_sum += cosines * (x.cosh() - x.sinh() / x);
        } else {
            let x = exact_size.with_words(Approx::one_with_bits(x * LOG2_E).words) / k;
            let cosines = angles.fold(x.int(0i64), |sum, (angle, sign)| {
                sum + (x.pi() * angle / (6 * k)).cos() * sign
            });
            if !cosines.is_zero() {
                let power = x.exp();
                sum = sum
                    + (cosines * (&power + 1 / &power - (&power - 1 / &power) / x))
                        .shifted(-1)
                        .with_words(full.words);
            }
        }
        check()?;
        // Rademacher's bound on all the later terms.
        let (k, n) = (k as f64, n as f64);
        if 1.12 / k.sqrt()
            + 0.06 * (k / (n - 1.0)).sqrt() * (PI / k * (2.0 * n / 3.0).sqrt()).sinh()
            < 0.4
        {
            break;
        }
    }
    let value = (sum + full.float(small_sum)) * 4 / exact_scale(&full);
    value.status().and_then(|()| value.re.midpoint.round(Rounding::Nearest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_agrees_with_the_series() {
        let mut table = Partitions::default();
        for n in 0..400 {
            assert_eq!(table.of(n).unwrap(), Partitions::default().of(n).unwrap());
        }
    }
}
