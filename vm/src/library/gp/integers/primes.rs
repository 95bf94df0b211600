//! Testing, finding and counting primes.

use super::factors::positive;
use crate::library::gp::prelude::*;

pub fn bound(value: Gen, rounding: Rounding, user: &str) -> Result<Int> {
    match value {
        Gen::Int(int) => Ok(int),
        _ if value.is_number() => int(round(value, rounding)?, user),
        _ => Err(value.unsupported_in(user)),
    }
}

pub fn next_prime(state: &mut State, n: Gen) -> Result<Gen> {
    Ok(state.prime_walk.at_least(&bound(n, Rounding::Ceiling, "nextprime")?)?.into())
}

pub fn previous_prime(n: Gen) -> Result<Gen> {
    let mut n = bound(n, Rounding::Floor, "precprime")?;
    while n > Int::ONE && !theory::is_prime(&n)? {
        n = check().map(|()| n - Int::ONE)?;
    }
    Ok(if n > Int::ONE { n.into() } else { Gen::ZERO })
}

pub fn next_composite(n: Gen) -> Result<Gen> {
    let n = bound(n, Rounding::Ceiling, "forcomposite")?;
    if n.is_negative() {
        return Err(domain_error("forcomposite", "the start is negative"));
    }
    let n = n.max(Int::Word(4));
    Ok(if theory::is_prime(&n)? { n + Int::ONE } else { n }.into())
}

pub fn nth_prime(state: &mut State, n: Gen) -> Result<Gen> {
    let last = state.primes.first(count(n, "prime")? as usize)?.last();
    last.map(|&prime| i64::from(prime).into())
        .ok_or_else(|| domain_error("prime", "the argument is 0"))
}

pub fn prime_count(state: &mut State, n: Gen) -> Result<Gen> {
    let last = count(bound(n, Rounding::Floor, "primepi")?.max(Int::ZERO).into(), "primepi")?;
    Ok((state.primes.up_to(last)?.len() as i64).into())
}

pub fn primes(state: &mut State, which: Gen) -> Result<Gen> {
    if let Gen::Array(ends) = &which
        && !ends.is_matrix()
        && ends.length() == 2
    {
        let (first, last) = (
            bound(ends.get(0), Rounding::Ceiling, "primes")?,
            bound(ends.get(1), Rounding::Floor, "primes")?,
        );
        let span = (last.clone() - first.clone().max(Int::ZERO)).approximate();
        reserve(8.0 * span / (last.bits() as f64 + 1.0))?;
        let mut list = List::default();
        theory::for_each_prime(&first, &last, &mut |prime| list.push(prime.into()).map(|()| true))?;
        return Ok(Array { shape: Shape::Row, items: list }.into());
    }
    let primes = state
        .primes
        .first(count(int(which, "primes")?.max(Int::ZERO).into(), "primes")? as usize)?;
    Array::build(Shape::Row, primes.len(), |place| Ok(i64::from(primes[place]).into()))
}

pub fn is_prime(value: Gen) -> Result<Gen> {
    match value {
        Gen::Array(array) => array.map(is_prime),
        _ => Ok(theory::is_prime(&value.into_int("isprime")?)?.into()),
    }
}

/// The loop of `forprimestep`.
pub async fn in_progression(
    program: Program,
    first: Gen,
    last: Option<Gen>,
    step: Gen,
) -> Result<Gen> {
    let mut next = bound(first, Rounding::Ceiling, "forprimestep")?;
    let (residue, step) = match step {
        Gen::Residue(class) => (class.value.clone(), class.modulus.clone()),
        step => (next.clone(), positive(step, "forprimestep")?),
    };
    next = next.max(Int::Word(2));
    next = (residue - next.clone()).modulo(&step)? + next;
    let last = last.unwrap_or(Gen::Infinity(Ordering::Greater));
    if !next.gcd(&step)?.is_unit() {
        return Err(fault::unsupported("a progression whose members have a common factor"));
    }
    while order(&next.clone().into(), &last)?.is_le() {
        if theory::is_prime(&next)? {
            program.ask(next.clone()).await;
        }
        next = check().map(|()| next + step.clone())?;
    }
    Ok(Gen::ZERO)
}
