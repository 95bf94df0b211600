//! Factorials and binomial coefficients, from their prime factors.
//!
//! Legendre's formula gives the exponent of a prime `p` in `n!`, as `n/p + n/p^2 + …`. The primes
//! whose exponents have their top bit set are multiplied, that is squared, those of the next bit are
//! multiplied in, and so on. So most of the work is squaring, and each product is of numbers of about
//! one size, which is where fast multiplication gains most. See Borwein, On the complexity of
//! calculating factorials (1985).
//!
//! malachite does the short cases, where it is quicker and soon done.

use malachite_base::num::arithmetic::traits::{BinomialCoefficient, Factorial};
use malachite_nz::natural::Natural;

use super::sieve::for_each_prime;
use crate::budget::check_alarm;
use crate::fault::Result;
use crate::int::product::reserve_product;
use crate::{Int, threshold};

/// From this many bits in the result, the methods here are used.
const LONG_BITS: f64 = threshold(100.0, 2e5);

/// A binomial is worth a sieve up to `n` once `k` is more than `n` over this.
const SIEVE_RATIO: u64 = 64;

pub fn factorial(n: u64) -> Result<Int> {
    let bits = n as f64 * (n as f64 / std::f64::consts::E).max(1.0).log2();
    reserve_product(bits)?;
    if bits < LONG_BITS {
        Ok(Natural::factorial(n).into())
    } else {
        from_exponents(n, |p| legendre(n, p))
    }
}

/// `n(n - 1)…(n - k + 1)/k!`, for any `n`. It is 0 for a negative `k`.
pub fn binomial(n: &Int, k: &Int) -> Result<Int> {
    if n.is_negative() && !k.is_negative() {
        let mirrored = binomial(&(k.clone() - Int::ONE - n.clone()), k)?;
        return Ok(if k.is_odd() { -mirrored } else { mirrored });
    }
    let k = match (n.clone() - k.clone()).min(k.clone()) {
        smaller if smaller.is_negative() => return Ok(Int::ZERO),
        // No memory holds the result for a count beyond a word.
        smaller => smaller.as_word().map_or(u64::MAX, |k| k as u64),
    };
    let bits = (k as f64 * n.bits() as f64).min(n.approximate());
    reserve_product(bits)?;
    match *n {
        _ if bits < LONG_BITS => {
            Ok(Natural::binomial_coefficient(n.as_integer().unsigned_abs_ref(), &k.into()).into())
        }
        Int::Word(n)
            if let n = n as u64
                && n / SIEVE_RATIO < k =>
        {
            from_exponents(n, |p| legendre(n, p) - legendre(k, p) - legendre(n - k, p))
        }
        _ => product((0..k).map(|below| n.clone() - below.into()))?.quo(&factorial(k)?),
    }
}

/// The exponent of a prime in `n!`.
fn legendre(n: u64, prime: u64) -> u64 {
    std::iter::successors(Some(n / prime), |&rest| (rest >= prime).then(|| rest / prime)).sum()
}

/// The product of the primes up to `last`, each to its exponent.
fn from_exponents(last: u64, exponent: impl Fn(u64) -> u64) -> Result<Int> {
    let mut by_bit = vec![Product::default(); last.max(1).ilog2() as usize + 1];
    for_each_prime(&Int::Word(3), &last.into(), &mut |prime| {
        let mut bits = prime.as_word().map_or(0, |prime| exponent(prime as u64));
        while bits != 0 {
            by_bit[bits.trailing_zeros() as usize].include(prime.clone())?;
            bits &= bits - 1;
        }
        Ok(true)
    })?;
    let odd_part = by_bit
        .into_iter()
        .try_rfold(Int::ONE, |power, primes| power.clone().mul(power)?.mul(primes.finish()?))?;
    odd_part.shifted(exponent(2) as i64)
}

/// The product of all the factors, taken so that each multiplication is of two of about one size.
pub fn product(factors: impl IntoIterator<Item = Int>) -> Result<Int> {
    let mut product = Product::default();
    factors.into_iter().try_for_each(|factor| product.include(factor))?;
    product.finish()
}

/// Partial products, each more than twice as long as the next.
#[derive(Clone, Default)]
struct Product(Vec<Int>);

impl Product {
    fn include(&mut self, mut factor: Int) -> Result<()> {
        // Up to a few limbs, a product by a word is quicker than a balanced one.
        while let Some(last) = self.0.pop_if(|last| last.bits() <= 2 * factor.bits().max(256)) {
            let is_word = factor.as_word().is_some();
            factor = last.mul(factor)?;
            if is_word && factor.bits() <= 512 {
                break;
            }
        }
        self.0.push(factor);
        check_alarm()
    }

    fn finish(self) -> Result<Int> {
        self.0.into_iter().try_rfold(Int::ONE, Int::mul)
    }
}

#[cfg(test)]
mod tests {
    use malachite_nz::integer::Integer;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{integer, seeded};

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn they_agree_with_malachite(n in prop_oneof![(-900..900).prop_map(Integer::from), integer()], k in 0u64..300) {
            prop_assert_eq!(factorial(k).unwrap(), Natural::factorial(k).into());
            let k = if crate::int::big::bits(&n) > 64 { k % 20 } else { k };
            let expected = Integer::binomial_coefficient(&n, &k.into());
            prop_assert_eq!(binomial(&n.into(), &k.into()).unwrap(), expected.into());
        }
    }
}
