//! The functions of number theory.

use std::mem::take;

use hlc_math::budget::reserve;
use hlc_math::{Int, number_theory};

use crate::fault::{Fault, Result};
use crate::value::{List, Value};

/// The argument called `name`, unless it is below `least`.
pub(super) fn at_least(least: i64, function: &str, name: &str, argument: Value) -> Result<Int> {
    let refuse = || Fault::value(format!("`{function}` needs `{name}` to be {least} or more"));
    Some(argument.into_int()?).filter(|int| *int >= Int::Word(least)).ok_or_else(refuse)
}

/// A count that is too large for a word is too large for any memory, and is refused as such.
fn count(int: &Int) -> u64 {
    int.as_word().map_or(u64::MAX, |word| word as u64)
}

pub(super) fn list_of(ints: Vec<Int>) -> Result<Value> {
    Ok(List::collect(ints.into_iter().map(|int| Ok(int.into())))?.into())
}

/// A list of `[base, exponent]`, led by the constant unless that is 1.
pub(super) fn list_of_powers(
    constant: Int,
    powers: impl Iterator<Item = (Value, i64)>,
) -> Result<Value> {
    let lead = (constant != Int::ONE).then(|| (constant.into(), 1));
    let pair =
        |(base, exponent)| List::collect([Ok(base), Ok(Value::Word(exponent))]).map(Value::from);
    Ok(List::collect(lead.into_iter().chain(powers).map(pair))?.into())
}

pub(super) fn factor(n: Int) -> Result<Value> {
    let sign = Int::Word(n.sign() as i64);
    let powers = number_theory::factor(&n.abs())?.into_iter();
    list_of_powers(sign, powers.map(|(prime, exponent)| (prime.into(), exponent as i64)))
}

pub(super) fn primes(first: Value, last: Value) -> Result<Value> {
    let (first, last) = (first.into_int()?.max(Int::ZERO), last.into_int()?);
    // About one number in `ln n` is a prime.
    let (width, bits) = ((last.clone() - first.clone()).approximate(), last.bits().max(1) as f64);
    let each = if last.as_word().is_some() { 8.0 } else { 64.0 + bits / 8.0 };
    reserve(each * width.max(0.0) / (bits * std::f64::consts::LN_2))?;
    let mut list = List::default();
    number_theory::for_each_prime(&first, &last, &mut |prime| {
        list.push(prime.into()).map(|()| true)
    })?;
    Ok(list.into())
}

pub(super) fn extended_gcd(m: Value, n: Value) -> Result<Value> {
    list_of(m.into_int()?.extended_gcd(&n.into_int()?)?.into())
}

pub(super) fn power_modulo(operands: &mut [Value]) -> Result<Value> {
    let (base, exponent) = (take(&mut operands[0]).into_int()?, take(&mut operands[1]).into_int()?);
    let power =
        base.pow_modulo(&exponent, &at_least(1, "powmod(n, k, m)", "m", take(&mut operands[2]))?)?;
    let no_inverse = "`powmod` needs an inverse for a negative exponent, and the base has a factor in common with the modulus";
    Ok(power.ok_or_else(|| Fault::value(no_inverse))?.into())
}

pub(super) fn root(n: Value, degree: Value) -> Result<Value> {
    let (n, degree) =
        (at_least(0, "iroot(n, k)", "n", n)?, at_least(1, "iroot(n, k)", "k", degree)?);
    Ok(n.root(count(&degree))?.into())
}

pub(super) fn factorial(n: Value) -> Result<Value> {
    Ok(number_theory::factorial(count(&at_least(0, "factorial(n)", "n", n)?))?.into())
}
