//! Which powers an int is, and how its powers behave modulo another.

use malachite_base::num::arithmetic::traits::KroneckerSymbol;

use super::least_factors::REACH;
use super::{factor, for_each_word_factor, is_word_prime, remove_factor, totient};
use crate::fault::Result;
use crate::{Int, word_gcd};

/// The base and the largest exponent of which `n` is the power. A negative one has only odd exponents.
pub fn largest_power(n: &Int) -> Result<(Int, u64)> {
    let mut magnitude = n.clone().abs();
    if magnitude <= Int::ONE {
        return Ok((n.clone(), 1));
    }
    // The exponent of a small prime in it is a multiple of the one that is wanted.
    let mut multiple = magnitude.trailing_zeros();
    let small = magnitude.as_word().filter(|&word| word < REACH as i64);
    if let Some(word) = small {
        for_each_word_factor(word as u64, |_, exponent| {
            multiple = word_gcd(multiple as i64, exponent as i64)
        })?;
    }
    for prime in [3, 5, 7] {
        if multiple != 1 && small.is_none() {
            multiple = word_gcd(
                multiple as i64,
                remove_factor(magnitude.clone(), &Int::Word(prime))?.1 as i64,
            );
        }
    }
    let mut exponent = 1;
    match multiple {
        0 => (magnitude, exponent) = power_beyond(magnitude, 11)?,
        _ => {
            for degree in (2..=multiple).filter(|&degree| multiple.is_multiple_of(degree)) {
                take_roots(&mut magnitude, &mut exponent, degree)?;
            }
        }
    }
    let twos = if n.is_negative() { exponent.trailing_zeros() } else { 0 };
    let base = magnitude.pow(&Int::Word(1 << twos))?;
    Ok((if n.is_negative() { -base } else { base }, exponent >> twos))
}

/// The same for a positive `n` with no factor below `bound`.
pub(super) fn power_beyond(mut n: Int, bound: u64) -> Result<(Int, u64)> {
    let mut exponent = 1;
    for degree in (2..=n.bits() / u64::from(bound.ilog2())).filter(|&degree| is_word_prime(degree))
    {
        take_roots(&mut n, &mut exponent, degree)?;
    }
    Ok((n, exponent))
}

fn take_roots(base: &mut Int, exponent: &mut u64, degree: u64) -> Result<()> {
    while degree < base.bits()
        && let Some(root) = base.exact_root(degree)?
    {
        (*base, *exponent) = (root, *exponent * degree);
    }
    Ok(())
}

/// The largest `k` with `base^k <= n`, for a positive `n` and a base above 1.
pub fn integer_log(n: &Int, base: &Int) -> Result<u64> {
    if let (Int::Word(n), Int::Word(base)) = (n, base) {
        return Ok(n.ilog(*base).into());
    }
    let log2 = |int: &Int| crate::int::big::log2(&int.as_integer());
    let mut exponent = (log2(n) / log2(base)) as u64 + 1;
    while base.pow(&exponent.into())? > *n {
        exponent -= 1;
    }
    Ok(exponent)
}

/// The least positive power of `n` that is 1 modulo a number, with which it has no common factor. It
/// divides Euler's function, from which each prime is taken out for as long as that leaves such a power.
pub fn multiplicative_order(n: &Int, modulus: &Int) -> Result<Int> {
    let mut order = totient(modulus)?;
    for (prime, exponent) in factor(&order)? {
        for _ in 0..exponent {
            let less = order.quo(&prime)?;
            if n.pow_modulo(&less, modulus)? != Some(Int::ONE) {
                break;
            }
            order = less;
        }
    }
    Ok(order)
}

pub fn kronecker(top: &Int, bottom: &Int) -> i64 {
    (&*top.as_integer()).kronecker_symbol(&*bottom.as_integer()).into()
}
