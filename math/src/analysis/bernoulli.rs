//! Bernoulli's numbers: a table by a recurrence, and zeta's product for one far beyond the table.

use std::collections::BTreeMap;
use std::f64::consts::TAU;
use std::mem::take;

use super::Approx;
use crate::budget::check;
use crate::fault::Result;
use crate::number_theory::{divisors, factorial, for_each_prime, is_word_prime, product};
use crate::{Int, Ratio, Rounding, threshold};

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
                let number = signed(numerator(n, &denominator)?, denominator, n);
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

/// The denominator of `B(n)`. By von Staudt and Clausen, it has each prime `p` for which `p - 1` divides the even `n`.
fn denominator(n: u64) -> Result<Int> {
    let candidates =
        divisors(&n.into())?.into_iter().filter_map(|divisor| Some(divisor.as_word()? as u64 + 1));
    product(candidates.filter(|&each| is_word_prime(each)).map(Int::from))
}

fn signed(magnitude: Int, denominator: Int, n: u64) -> Ratio {
    Ratio::in_lowest_terms(if n.is_multiple_of(4) { -magnitude } else { magnitude }, denominator)
}

/// The magnitude of `B(n)` times its denominator, for an even `n` above 20. `B(n)` is `2*n!*zeta(n)/(2π)^n`, and Euler's
/// product for zeta needs only the primes up to about `n/17`.
fn numerator(n: u64, denominator: &Int) -> Result<Int> {
    let top = factorial(n)?.mul(denominator.shifted(1)?)?;
    let one = Approx::one_with_bits(top.bits() as f64 - n as f64 * TAU.log2());
    let mut reciprocal = one.clone();
    for_each_prime(
        &Int::ZERO,
        &Int::Word((one.bits() as f64 / n as f64).exp2() as i64 + 1),
        &mut |prime| {
            // The larger the prime, the fewer bits of its power count.
            let words =
                (one.bits() as f64 - n as f64 * prime.approximate().log2()).max(0.0) as usize / 64
                    + 2;
            let part = reciprocal.with_words(words);
            reciprocal = &reciprocal - &part / part.int(prime).powi(n as i64);
            Ok(true)
        },
    )?;
    let value = one.int(top) / (one.pi().shifted(1).powi(n as i64) * reciprocal);
    value.status().and_then(|()| value.re.midpoint.round(Rounding::Nearest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_agrees_with_the_product() {
        let mut table = Bernoulli::default();
        for n in 0..120 {
            assert_eq!(table.of(n).unwrap(), Bernoulli::default().of(n).unwrap());
        }
    }
}
