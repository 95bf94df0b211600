//! Whether a number is prime, by the Baillie-PSW test.
//!
//! After a little trial division, it is a strong Fermat test to the base 2 and an extra strong Lucas
//! test. Every prime passes both. No composite below `2^64` does, as Feitsma's list of the pseudoprimes
//! to the base 2 has shown, and none is known above. It costs three products modulo `n` for each bit,
//! and one for nearly all composites. See Baillie and Wagstaff, Lucas Pseudoprimes, 1980, and Grantham,
//! Frobenius Pseudoprimes, 2001.

use std::hint::select_unpredictable;

use malachite_base::num::arithmetic::traits::JacobiSymbol;

use super::factor::has_small_factor;
use super::least_factors::{REACH, least_factor};
use super::small_primes::has_quick_divisor;
use crate::fault::Result;
use crate::int::big;
use crate::int::division::word::remainder_of;
use crate::modular::word::Word;
use crate::modular::{Modulus, bit, bits, with_modulus};
use crate::{Int, word_gcd};

/// The odd primes up to 173, in products that fit a word.
const SMALL_PRODUCTS: [u64; 4] = [
    3 * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37 * 41 * 43 * 47,
    53 * 59 * 61 * 67 * 71 * 73 * 79 * 83 * 89,
    97 * 101 * 103 * 107 * 109 * 113 * 127 * 131,
    137 * 139 * 149 * 151 * 157 * 163 * 167 * 173,
];

/// From this length on, more trial division saves more tests than it costs.
const DEEPER_TRIAL_BITS: u64 = 400;

pub fn is_prime(n: &Int) -> Result<bool> {
    if let Int::Word(word) = *n {
        return Ok(word > 0 && is_word_prime(word as u64));
    }
    let integer = n.as_integer();
    let shares = |&product: &u64| {
        word_gcd(remainder_of(big::limbs(&integer), product) as i64, product as i64) > 1
    };
    Ok(!n.is_negative()
        && n.is_odd()
        && !SMALL_PRODUCTS.iter().any(shares)
        && (n.bits() < DEEPER_TRIAL_BITS || !has_small_factor(n)?)
        && is_probable_prime(n)?)
}

#[inline]
pub fn is_word_prime(n: u64) -> bool {
    if n.is_multiple_of(2) || n == 1 {
        return n == 2;
    }
    if n < REACH {
        least_factor(n as u32).is_none()
    } else {
        !has_quick_divisor(n) && is_probable_word_prime(n)
    }
}

/// The test without the trial division, for an odd `n` that has no tiny factor.
pub(super) fn is_probable_prime(n: &Int) -> Result<bool> {
    with_modulus!(n, modulus => passes_both(modulus))
}

pub(super) fn is_probable_word_prime(n: u64) -> bool {
    passes_both(&Word::new(n)).expect("nothing on words can fail")
}

fn passes_both<M: Modulus>(modulus: &M) -> Result<bool> {
    Ok(passes_fermat(modulus)? && passes_lucas(modulus)?)
}

/// Miller and Rabin's test. Write `n - 1` as `d*2^s` with `d` odd. Modulo a prime, `2^d` is 1, or it
/// reaches -1 within `s - 1` squarings.
fn passes_fermat<M: Modulus>(modulus: &M) -> Result<bool> {
    let (n, one) = (modulus.limbs(), modulus.one());
    let (twos, minus_one) = (
        1 + (1..).take_while(|&place| !bit(n, place)).count() as u64,
        modulus.sub(&modulus.zero(), &one),
    );
    let mut power = modulus.one();
    for place in (twos..bits(n)).rev() {
        let square = modulus.mul(&power, &power)?;
        power = select_unpredictable(bit(n, place), modulus.add(&square, &square), square);
    }
    if power == one {
        return Ok(true);
    }
    for _ in 1..twos {
        if power == minus_one {
            break;
        }
        power = modulus.mul(&power, &power)?;
    }
    Ok(power == minus_one)
}

/// The sequence starts `V(0) = 2`, `V(1) = P`, and goes on by `V(k + 1) = P*V(k) - V(k - 1)`. `P` is the
/// first from 3 for which `P^2 - 4` is no square modulo `n`. Write `n + 1` as `d*2^s` with `d` odd.
/// Modulo a prime, the sequence starts again at `d`, perhaps negated, or one of `V(d)`, `V(2d)`, …
/// `V(d*2^(s - 2))` is 0.
fn passes_lucas<M: Modulus>(modulus: &M) -> Result<bool> {
    /// The search for `P` never ends if `n` is a square, so that is tested once it gets this far.
    const SUSPICIOUS: u64 = 30;
    let (n, mut p) = (modulus.limbs(), 3u64);
    // Jacobi's symbol of `top` over `n` depends only on `n` modulo `4*top`.
    let symbol = |top: u64| top.jacobi_symbol(remainder_of(n, 4 * top));
    while let symbol @ 0.. = symbol(p * p - 4) {
        if symbol == 0 || p == SUSPICIOUS && modulus.value().exact_root(2)?.is_some() {
            return Ok(false);
        }
        p += 1;
    }
    let (zero, two, p) = (modulus.zero(), modulus.small(2), modulus.small(p));
    let doubled = |v: &M::Residue| modulus.mul(v, v).map(|square| modulus.sub(&square, &two));
    let twos = (0..).take_while(|&place| bit(n, place)).count() as u64;
    // These are `V(k)` and `V(k + 1)`, where `k` is the bits of `d` that have been read.
    let (mut v, mut next) = (two.clone(), p.clone());
    for place in (twos..bits(n).max(twos + 1)).rev() {
        let is_set = bit(n, place) || place == twos;
        let odd = modulus.sub(&modulus.mul(&v, &next)?, &p);
        let even = doubled(&select_unpredictable(is_set, next, v))?;
        v = select_unpredictable(is_set, odd.clone(), even.clone());
        next = select_unpredictable(is_set, even, odd);
    }
    if v == two && next == p || modulus.add(&v, &two) == zero && modulus.add(&next, &p) == zero {
        return Ok(true);
    }
    for _ in 1..twos {
        if v == zero {
            return Ok(true);
        }
        v = doubled(&v)?;
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use malachite_base::num::factorization::traits::IsPrime;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn each_half_has_its_known_pseudoprimes() {
        let fooled = |test: fn(&Word) -> Result<bool>| -> Vec<u64> {
            let odd = (15u64..16_000).step_by(2);
            odd.filter(|&n| test(&Word::new(n)).unwrap() != n.is_prime()).collect()
        };
        // The OEIS has these as A001262 and A217719.
        assert_eq!(fooled(passes_fermat), [2047, 3277, 4033, 4681, 8321, 15841]);
        assert_eq!(fooled(passes_lucas), [989, 3239, 5777, 10877]);
    }

    #[test]
    fn it_is_right_around_each_bound() {
        for start in [0, REACH - 5000, 1093 * 1093 - 5, (1 << 63) - 5000, u64::MAX - 12_000] {
            for n in start..=start + 12_000 {
                assert_eq!(is_prime(&n.into()).unwrap(), n.is_prime(), "{n}");
            }
        }
    }

    #[test]
    fn it_finds_the_mersenne_primes() {
        let is_mersenne = |&p: &i64| is_prime(&(Int::ONE.shifted(p).unwrap() - Int::ONE)).unwrap();
        let exponents = (60..610).filter(|&p| (p as u64).is_prime()).chain([1279]);
        assert!(exponents.filter(is_mersenne).eq([61, 89, 107, 127, 521, 607, 1279]));
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn it_agrees_with_malachite(n in any::<u64>(), shift in 0u32..50) {
            prop_assert_eq!(is_word_prime(n >> shift | 1), (n >> shift | 1).is_prime());
        }
    }
}
