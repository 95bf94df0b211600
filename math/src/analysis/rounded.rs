//! Integers that are found as the nearest to a real number.

use std::f64::consts::{LOG2_E, PI, TAU};

use super::Approx;
use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::number_theory::{factorial, for_each_prime};
use crate::{Int, Rounding};

fn one(bits: f64) -> Approx {
    Approx::zero(bits as usize / 64 + 2).int(1i64)
}

/// The magnitude of `B(n)` times its denominator, for an even `n` above 20. `B(n)` is `2*n!*zeta(n)/(2π)^n`, and Euler's
/// product for zeta needs only the primes up to about `n/17`.
pub(crate) fn bernoulli_numerator(n: u64, denominator: &Int) -> Result<Int> {
    let top = factorial(n)?.mul(denominator.shifted(1)?)?;
    let one = one(top.bits() as f64 - n as f64 * TAU.log2());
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

/// The number of partitions of an `n` above 1, by the series of Hardy, Ramanujan and Rademacher. Term `k` has about a
/// `k`th of the digits, so most are found in machine floats. See Johansson, Efficient implementation of the
/// Hardy-Ramanujan-Rademacher formula, 2012.
pub(crate) fn partitions(n: i64) -> Result<Int> {
    let (size, scale) = (PI / 6.0 * (24.0 * n as f64 - 1.0).sqrt(), 24.0 * n as f64 - 1.0);
    reserve(8.0 * size)?;
    let exact_scale = |like: &Approx| like.int(n) * 24 - 1;
    let full = one(size * LOG2_E);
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
            let x = exact_size.with_words(one(x * LOG2_E).words) / k;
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
