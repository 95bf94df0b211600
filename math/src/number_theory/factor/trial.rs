//! Trial division of a long number, by a batch of primes at a time.
//!
//! The gcd of the number and the product of a batch has just those of the primes that divide it, and
//! is usually 1. That costs one long division for two thousand primes. The longer the number is, the
//! more each step of the other methods costs, so the further it pays to go on.

use std::sync::LazyLock;

use malachite_nz::integer::Integer;

use crate::Int;
use crate::budget::{check, progress, unlimited};
use crate::fault::Result;
use crate::number_theory::product;
use crate::number_theory::sieve::primes_between;
use crate::number_theory::small_primes::BOUND;

const FURTHEST: u64 = 1 << 26;

/// The primes from `first` on that make a batch, and their product.
fn batch(first: u64) -> Result<(Vec<u64>, Integer)> {
    let primes = primes_between(first, first + BOUND - 1)?;
    let product = product(primes.iter().map(|&prime| prime.into()))?.into_integer();
    Ok((primes, product))
}

static FIRST_BATCH: LazyLock<(Vec<u64>, Integer)> =
    LazyLock::new(|| unlimited(|| batch(0)).expect("nothing can stop it"));

/// Whether a long number has a factor below [`BOUND`].
pub(in crate::number_theory) fn has_small_factor(n: &Int) -> Result<bool> {
    Ok(!n.gcd(&Int::from(FIRST_BATCH.1.clone()).rem(n)?)?.is_unit())
}

/// Gives each prime that it divides out, with its exponent. What is left has none below [`BOUND`].
pub(super) fn divide_out(mut n: Int, found: &mut dyn FnMut(Int, u64)) -> Result<Int> {
    // A factorial or a binomial has most of the first primes, and little else. Those come out quicker one by one.
    let mut misses = 0;
    for &prime in &FIRST_BATCH.0 {
        let exponent;
        (n, exponent) = remove_factor(n, &prime.into())?;
        if exponent > 0 {
            found(prime.into(), exponent);
        }
        misses = if exponent > 0 { 0 } else { misses + 1 };
        if n.is_unit() {
            return Ok(n);
        } else if misses == 6 {
            break;
        }
    }
    for first in (0..FURTHEST).step_by(BOUND as usize) {
        let later;
        let (primes, product) = if first == 0 {
            &*FIRST_BATCH
        } else if first < n.bits().saturating_pow(2) / 128 {
            progress::report(format_args!(
                "factoring {} digits: dividing by the primes near {first}",
                super::digits(&n)
            ));
            later = batch(first)?;
            &later
        } else {
            break;
        };
        let mut common = n.gcd(&product.clone().into())?;
        for prime in primes.iter().map(|&prime| Int::from(prime)) {
            if common.is_unit() {
                break;
            } else if common.rem(&prime)?.is_zero() {
                let exponent;
                (common, (n, exponent)) = (common.quo(&prime)?, remove_factor(n, &prime)?);
                found(prime, exponent);
            }
        }
    }
    Ok(n)
}

/// Divides for as long as that is exact, and says how often. Squaring the divisor at each level makes
/// the number of divisions a logarithm of that.
pub fn remove_factor(n: Int, divisor: &Int) -> Result<(Int, u64)> {
    if let (&Int::Word(mut rest), &Int::Word(divisor)) = (&n, divisor) {
        let mut times = 0;
        while rest % divisor == 0 {
            (rest, times) = (rest / divisor, times + 1);
        }
        return Ok((rest.into(), times));
    }
    check()?;
    let divided = |n: &Int| {
        n.quo_rem(divisor).map(|(quotient, remainder)| remainder.is_zero().then_some(quotient))
    };
    let Some(once) = divided(&n)? else { return Ok((n, 0)) };
    let (rest, pairs) = remove_factor(once, &divisor.clone().mul(divisor.clone())?)?;
    Ok(divided(&rest)?.map_or((rest, 2 * pairs + 1), |rest| (rest, 2 * pairs + 2)))
}
