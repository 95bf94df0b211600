//! Which powers an int is, and how its powers behave modulo another.

use malachite_base::num::arithmetic::traits::KroneckerSymbol;

use super::sieve::primes_between;
use super::{factor, totient};
use crate::Int;
use crate::budget::check;
use crate::fault::Result;

/// The base and the largest exponent of which `n` is the power. A negative one has only odd exponents.
pub fn largest_power(n: &Int) -> Result<(Int, u64)> {
    let (mut base, mut exponent) = (n.clone().abs(), 1);
    for degree in primes_between(if n.is_negative() { 3 } else { 2 }, n.bits())? {
        while degree < base.bits()
            && let Some(root) = base.exact_root(degree)?
        {
            (base, exponent) = (root, exponent * degree);
        }
        check()?;
    }
    Ok((if n.is_negative() { -base } else { base }, exponent))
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
