//! The units modulo a number: the shape of their group, its powers, and logarithms in it.
//!
//! Modulo the power of an odd prime the group is cyclic. Modulo `2^e` it is that of -1 times that of 5. The Chinese
//! remainder theorem puts these together. See Cohen, A Course in Computational Algebraic Number Theory, section 1.4.

use rustc_hash::FxHashMap;

use super::{divisors, factor, is_prime, multiplicative_order, remove_factor, totient};
use crate::Int;
use crate::budget::{check, reserve};
use crate::fault::Result;

fn power(base: &Int, exponent: &Int, modulus: &Int) -> Result<Int> {
    Ok(base.pow_modulo(exponent, modulus)?.unwrap_or_default())
}

/// The orders of the cyclic groups whose product it is. Each is a multiple of the next, and above 1.
pub fn cycle_lengths(modulus: &Int) -> Result<Vec<Int>> {
    let mut lengths = Vec::new();
    for (prime, exponent) in factor(modulus)? {
        let order = prime.pow(&(exponent - 1).into())?.mul(prime.clone() - Int::ONE)?;
        match prime {
            Int::Word(2) if exponent > 2 => lengths.extend([order.shifted(-1)?, prime]),
            _ => lengths.push(order),
        }
    }
    for (first, second) in
        (0..lengths.len()).flat_map(|second| (0..second).map(move |first| (first, second)))
    {
        let (a, b) = (&lengths[first], &lengths[second]);
        (lengths[first], lengths[second]) = (a.lcm(b)?, a.gcd(b)?);
    }
    lengths.retain(|length| !length.is_unit());
    Ok(lengths)
}

/// A generator, if the group is cyclic. For an odd prime it is the least, and for its powers the least that serves
/// for them all.
pub fn primitive_root(modulus: &Int) -> Result<Option<Int>> {
    if *modulus <= Int::Word(4) {
        return Ok(Some(modulus.clone() - Int::ONE));
    }
    let odd = if modulus.is_odd() { modulus.clone() } else { modulus.shifted(-1)? };
    let powers = factor(&odd)?;
    let ([(prime, exponent)], true) = (&powers[..], odd.is_odd()) else { return Ok(None) };
    let tested = prime.pow(&(*exponent).min(2).into())?;
    let order = totient(&tested)?;
    let cofactors =
        factor(&order)?.iter().map(|it| order.quo(&it.0)).collect::<Result<Vec<_>>>()?;
    'candidates: for candidate in (2..).map(Int::Word) {
        for cofactor in &cofactors {
            if power(&candidate, cofactor, &tested)? <= Int::ONE {
                continue 'candidates;
            }
        }
        return Ok(Some(if candidate.is_odd() || odd == *modulus {
            candidate
        } else {
            candidate + odd
        }));
    }
    unreachable!("a cyclic group has a generator")
}

/// Whether `n` is some number's power of this degree, modulo a positive number.
pub fn is_power_residue(n: &Int, degree: u64, modulus: &Int) -> Result<bool> {
    for (prime, exponent) in factor(modulus)? {
        let rest = n.modulo(&prime.pow(&exponent.into())?)?;
        if rest.is_zero() {
            continue;
        }
        let (unit, times) = remove_factor(rest, &prime)?;
        let is_power = match prime {
            Int::Word(2) if degree % 2 == 1 => true,
            Int::Word(2) => (1..(exponent - times).min(u64::from(degree.trailing_zeros()) + 2))
                .all(|place| !unit.bit(place)),
            _ => {
                let modulus = prime.pow(&(exponent - times).into())?;
                let order = modulus.quo(&prime)?.mul(prime - Int::ONE)?;
                power(&unit, &order.quo(&order.gcd(&degree.into())?)?, &modulus)?.is_unit()
            }
        };
        if !is_power || !times.is_multiple_of(degree) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The least exponent that takes a unit `base` to `n`, if there is one. Pohlig and Hellman's method finds it a prime
/// factor of the order at a time.
pub fn discrete_log(n: &Int, base: &Int, modulus: &Int) -> Result<Option<Int>> {
    let order = multiplicative_order(base, modulus)?;
    let (mut exponent, mut known_modulo) = (Int::ZERO, Int::ONE);
    for (prime, times) in factor(&order)? {
        let root = power(base, &order.quo(&prime)?, modulus)?;
        for _ in 0..times {
            let rest = power(base, &-exponent.clone(), modulus)?.mul(n.clone())?;
            let next = known_modulo.clone().mul(prime.clone())?;
            let Some(digit) = baby_and_giant_steps(
                power(&rest, &order.quo(&next)?, modulus)?,
                &root,
                &prime,
                modulus,
            )?
            else {
                return Ok(None);
            };
            (exponent, known_modulo) = (exponent.add_product(digit, known_modulo)?, next);
        }
    }
    Ok((power(base, &exponent, modulus)? == n.modulo(modulus)?).then_some(exponent))
}

/// Shanks's method, which takes the square root of the order in time and in memory.
fn baby_and_giant_steps(mut n: Int, base: &Int, order: &Int, modulus: &Int) -> Result<Option<Int>> {
    let stride = order.root(2)? + Int::ONE;
    reserve(stride.approximate() * (96.0 + modulus.bits() as f64 / 8.0))?;
    let (steps, mut babies, mut baby) =
        (0..stride.as_word().unwrap_or(i64::MAX), FxHashMap::default(), Int::ONE);
    for step in steps.clone() {
        babies.entry(baby.clone()).or_insert(step);
        baby = check().and_then(|()| baby.mul(base.clone())?.modulo(modulus))?;
    }
    let giant = power(base, &-stride.clone(), modulus)?;
    for step in steps {
        if let Some(&rest) = babies.get(&n) {
            return Int::Word(rest).add_product(stride, step.into()).map(Some);
        }
        n = check().and_then(|()| n.mul(giant.clone())?.modulo(modulus))?;
    }
    Ok(None)
}

/// Whether a positive `n` is a value of Euler's function: a product of `(p - 1)*p^k` over distinct primes.
pub fn is_totient(n: &Int) -> Result<bool> {
    /// `primes` are in descending order.
    fn is_product(n: &Int, primes: &[Int]) -> Result<bool> {
        if n.is_odd() || n.count_ones() == 1 {
            return check().map(|()| n.count_ones() == 1);
        }
        for (place, prime) in primes.iter().enumerate() {
            let (mut rest, mut remainder) = n.quo_rem(&(prime.clone() - Int::ONE))?;
            while remainder.is_zero() {
                if is_product(&rest, &primes[place + 1..])? {
                    return Ok(true);
                }
                (rest, remainder) = rest.quo_rem(prime)?;
            }
        }
        Ok(false)
    }
    let mut primes = Vec::new();
    for divisor in if n.is_odd() { Vec::new() } else { divisors(n)? }
        .into_iter()
        .rev()
        .filter(|it| !it.is_odd())
    {
        let candidate = divisor + Int::ONE;
        if is_prime(&candidate)? {
            primes.push(candidate);
        }
    }
    is_product(n, &primes)
}
