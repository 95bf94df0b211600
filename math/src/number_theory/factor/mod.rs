//! The prime factors of an int: tries each method for as long as it is the best bet.
//!
//! | method | finds | cost |
//! | --- | --- | --- |
//! | [`trial`] division | factors `p` of up to 4 digits, and more in a long number | `p` |
//! | roots | the base of a perfect power | a few products |
//! | Pollard's [`rho`] | up to 7 digits, and all in a word | `sqrt(p)` products |
//! | [`elliptic`] curves | up to about 35 digits | `exp(sqrt(2 ln p ln ln p))` products |
//! | the [`quadratic_sieve`] | any, in an `n` of up to 100 digits | `exp(sqrt(ln n ln ln n))` |
//!
//! Their random choices are seeded, so each run does the same work.

mod elliptic;
mod quadratic_sieve;
mod rho;
mod trial;

pub(super) use trial::has_small_factor;
pub use trial::remove_factor;

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::least_factors::{REACH, least_factor};
use super::powers::power_beyond;
use super::primality::{is_probable_prime, is_probable_word_prime};
use super::small_primes::{BOUND, divide_out};
use crate::budget::progress;
use crate::fault::Result;
use crate::modular::with_modulus;
use crate::modular::word::Word;
use crate::{Int, threshold};

/// The quadratic sieve takes numbers of this many bits. Below, elliptic curves are quicker, and above
/// it would take weeks.
const SIEVED_BITS: std::ops::RangeInclusive<u64> = threshold(70, 96)..=335;

/// Before it, elliptic curves look for factors with up to this share of the digits.
const CURVES_SHARE: f64 = 0.3;

/// Beyond about this many steps of rho, elliptic curves are quicker.
const RHO_STEPS: u64 = threshold(64, 2048);

/// No word has more than 15 distinct primes, and few have more than 8.
type WordFactors = SmallVec<[(u64, u64); 8]>;

/// The primes of a positive `n` in ascending order, each with its exponent.
pub fn factor(n: &Int) -> Result<Vec<(Int, u64)>> {
    match *n {
        Int::Word(word) => {
            let mut factors = Vec::with_capacity(4);
            for_each_word_factor(word as u64, |prime, exponent| {
                factors.push((Int::Word(prime as i64), exponent))
            })?;
            Ok(factors)
        }
        Int::Big(_) => progress::watched(|| factor_long(n)),
    }
}

/// The same for a word, one at a time.
#[inline(always)]
pub fn for_each_word_factor(n: u64, mut visit: impl FnMut(u64, u64)) -> Result<()> {
    let twos = n.trailing_zeros();
    if twos > 0 {
        visit(2, twos.into());
    }
    let mut rest = n >> twos;
    if rest >= REACH {
        let mut factors = WordFactors::new();
        rest = divide_large(rest, &mut factors)?;
        factors.iter().for_each(|&(prime, exponent)| visit(prime, exponent));
    }
    let (mut rest, mut last, mut exponent) = (rest as u32, 0, 0);
    while rest > 1 {
        let prime;
        (prime, rest) = least_factor(rest).map_or((rest, 1), |prime| (prime, rest / prime));
        if prime != last && exponent > 0 {
            visit(last.into(), std::mem::take(&mut exponent));
        }
        (last, exponent) = (prime, exponent + 1);
    }
    if exponent > 0 {
        visit(last.into(), exponent);
    }
    Ok(())
}

/// A base and its exponent.
type Power = (Int, u64);

/// What a positive `n` shows at little cost: some primes with their exponents, and the rest as a base and its exponent. If
/// nothing is left, that is `1^2`. A question about the exponents can often be answered from this, where to factor the base would take years.
pub(super) fn factor_lightly(n: &Int) -> Result<(Vec<Power>, Power)> {
    if n.as_word().is_some() {
        return Ok((factor(n)?, (Int::ONE, 2)));
    }
    let mut found = Vec::new();
    let rest = trial::divide_out(n.clone(), &mut |prime, exponent| found.push((prime, exponent)))?;
    Ok((found, if rest.is_unit() { (rest, 2) } else { power_beyond(rest, BOUND)? }))
}

/// Takes the lowest factors out of an odd `n`, until the table has what is left.
fn divide_large(n: u64, factors: &mut WordFactors) -> Result<u64> {
    let mut rest = divide_out(n, |prime, exponent| factors.push((prime, exponent)));
    if rest < REACH {
        return Ok(rest);
    }
    while rest > 1 {
        let mut prime = rest;
        while prime >= BOUND * BOUND && !is_probable_word_prime(prime) {
            let modulus = Word::new(prime);
            let found =
                (1..).find_map(|seed| rho::find_factor(&modulus, seed, u64::MAX).transpose());
            prime =
                found.transpose()?.and_then(|factor| factor.as_word()).expect("it is below 2^63")
                    as u64;
        }
        let mut exponent = 0;
        while rest.is_multiple_of(prime) {
            (rest, exponent) = (rest / prime, exponent + 1);
        }
        factors.push((prime, exponent));
    }
    factors.sort_unstable();
    Ok(1)
}

/// A factor that is still to be split.
struct Part {
    number: Int,
    exponent: u64,
    /// How many elliptic curves it has been through.
    curves: usize,
}

fn factor_long(n: &Int) -> Result<Vec<(Int, u64)>> {
    let mut factors = BTreeMap::new();
    let mut found = |prime: Int, exponent: u64| *factors.entry(prime).or_insert(0) += exponent;
    let rest = trial::divide_out(n.clone(), &mut found)?;
    let mut parts = vec![Part { number: rest, exponent: 1, curves: 0 }];
    while let Some(Part { number, exponent, mut curves }) = parts.pop() {
        if let [word] = *number.limbs() {
            for_each_word_factor(word, |prime, times| found(prime.into(), exponent * times))?;
        } else if let (base, times @ 2..) = power_beyond(number.clone(), BOUND)? {
            parts.push(Part { number: base, exponent: exponent * times, curves });
        } else if is_probable_prime(&number)? {
            found(number, exponent);
        } else {
            let divisor = find_divisor(&number, &mut curves)?;
            let (rest, times) = remove_factor(number, &divisor)?;
            parts.push(Part { number: rest, exponent, curves });
            parts.push(Part { number: divisor, exponent: exponent * times, curves: 0 });
        }
    }
    Ok(factors.into_iter().collect())
}

/// A proper divisor of a composite that is no power.
fn find_divisor(n: &Int, curves: &mut usize) -> Result<Int> {
    if *curves == 0
        && let Some(divisor) = with_modulus!(n, modulus => rho::find_factor(modulus, 1, RHO_STEPS)?)
    {
        return Ok(divisor);
    }
    let is_sieved = SIEVED_BITS.contains(&n.bits());
    let share = if is_sieved { CURVES_SHARE } else { f64::INFINITY };
    match elliptic::find_factor(n, curves, share * digits(n) as f64)? {
        Some(divisor) => Ok(divisor),
        None => quadratic_sieve::find_factor(n),
    }
}

/// About how many it has in decimal.
fn digits(n: &Int) -> u64 {
    (crate::int::big::log2(&n.as_integer()) * std::f64::consts::LOG10_2) as u64 + 1
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::number_theory::{next_prime, product};
    use crate::testing::{seeded, with_threads};

    fn prime(bits: std::ops::Range<u32>) -> impl Strategy<Value = Int> {
        (any::<u64>(), bits)
            .prop_map(|(n, bits)| next_prime(&((n | 1 << 63) >> (64 - bits)).into()).unwrap())
    }

    fn is_recovered(powers: Vec<(Int, u64)>, threads: usize) -> bool {
        let mut expected = BTreeMap::new();
        powers
            .into_iter()
            .for_each(|(prime, exponent)| *expected.entry(prime).or_insert(0) += exponent);
        let n = product(
            expected.iter().map(|(prime, &exponent)| prime.pow(&Int::from(exponent)).unwrap()),
        )
        .unwrap();
        with_threads(threads, || factor(&n)).into_iter().eq(expected)
    }

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn products_of_small_primes(powers in prop::collection::vec((prime(1..24), 1u64..4), 0..9)) {
            prop_assert!(is_recovered(powers, 1));
        }

        #[test]
        fn words(a in prime(10..32), b in prime(10..32), c in prime(1..16)) {
            prop_assert!(is_recovered(vec![(a.clone(), 1), (b, 1)], 1) && is_recovered(vec![(a, 1), (c, 2)], 1));
        }
    }

    proptest! {
        #![proptest_config(seeded(8))]

        #[test]
        fn two_large_primes(a in prime(33..52), b in prime(33..52), threads in 1usize..4) {
            prop_assert!(is_recovered(vec![(a, 1), (b, 1)], threads));
        }

        #[test]
        fn a_small_factor_of_a_long_number(a in prime(25..30), b in prime(60..65), times in 4u64..7, threads in 1usize..4) {
            prop_assert!(is_recovered(vec![(a, 2), (b, times)], threads));
        }
    }
}
