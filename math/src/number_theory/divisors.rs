//! The functions of a positive int that follow from its prime factors, and cost what factoring does.

use super::factor::{factor, factor_lightly};
use super::product;
use crate::Int;
use crate::budget::{check, reserve};
use crate::fault::Result;

/// In ascending order.
pub fn divisors(n: &Int) -> Result<Vec<Int>> {
    divisors_from(factor(n)?)
}

/// The divisors of the number with these prime factors and exponents.
pub fn divisors_from(factors: Vec<(Int, u64)>) -> Result<Vec<Int>> {
    let count: f64 = factors.iter().map(|&(_, exponent)| exponent as f64 + 1.0).product();
    let bits: f64 =
        factors.iter().map(|(prime, exponent)| prime.bits() as f64 * *exponent as f64).sum();
    let each = if bits < 64.0 { 32.0 } else { 96.0 + bits / 16.0 };
    reserve(count * each)?;
    let mut divisors = vec![Int::ONE];
    for (prime, exponent) in factors {
        let len = divisors.len() * (exponent as usize + 1);
        let mut multiples = divisors.clone();
        divisors.reserve_exact(len - divisors.len());
        for _ in 0..exponent {
            for multiple in &mut multiples {
                *multiple = multiple.clone().mul(prime.clone())?;
                check()?;
            }
            divisors.extend_from_slice(&multiples);
        }
        // Each power added a run that is in order already, and this sort merges such runs.
        divisors.sort();
    }
    Ok(divisors)
}

/// The sum of the divisors of the number with these factors, each to a power that is not negative.
pub fn divisor_sum(factors: &[(Int, u64)], power: &Int) -> Result<Int> {
    factors.iter().try_fold(Int::ONE, |product, &(ref prime, exponent)| {
        let step = prime.pow(power)?;
        product.mul((0..exponent).try_fold(Int::ONE, |sum, _| {
            check().and_then(|()| Int::ONE.add_product(sum, step.clone()))
        })?)
    })
}

/// Euler's function: how many numbers up to `n` have no factor in common with it.
pub fn totient(n: &Int) -> Result<Int> {
    totient_from(factor(n)?)
}

/// Euler's totient of the number with these prime factors and exponents.
pub fn totient_from(factors: Vec<(Int, u64)>) -> Result<Int> {
    let part =
        |(prime, exponent): (Int, u64)| prime.pow(&(exponent - 1).into())?.mul(prime - Int::ONE);
    product(factors.into_iter().map(part).collect::<Result<Vec<_>>>()?)
}

/// 0 if a square divides `n`, and otherwise -1 to the number of its prime factors.
pub fn moebius(n: &Int) -> Result<i64> {
    let (known, (base, times)) = factor_lightly(n)?;
    let sign = |powers: &[(Int, u64)]| {
        powers.iter().map(|power| -i64::from(power.1 == 1)).product::<i64>()
    };
    match sign(&known) {
        sign if sign == 0 || base.is_unit() => Ok(sign),
        _ if times > 1 => Ok(0),
        so_far => Ok(so_far * sign(&factor(&base)?)),
    }
}

/// Whether the square of each prime factor divides `n`.
pub fn is_powerful(n: &Int) -> Result<bool> {
    let (known, (base, times)) = factor_lightly(n)?;
    let are_repeated = |powers: &[(Int, u64)]| powers.iter().all(|power| power.1 > 1);
    Ok(are_repeated(&known) && (times > 1 || are_repeated(&factor(&base)?)))
}

/// `n` over the largest square that divides it.
pub fn square_free_part(n: &Int) -> Result<Int> {
    let (mut powers, (base, times)) = factor_lightly(n)?;
    if times % 2 == 1 {
        powers.extend(factor(&base)?);
    }
    product(powers.into_iter().filter(|power| power.1 % 2 == 1).map(|power| power.0))
}
