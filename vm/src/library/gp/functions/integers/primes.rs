//! Testing, finding and counting primes.

use hlc_math::budget::{check, reserve};
use hlc_math::{Int, Rounding, number_theory as theory};

use super::factors::positive;
use crate::fault::{self, Result};
use crate::library::gp::coroutine::Caller;
use crate::library::gp::functions::operators::rounding::round;
use crate::library::gp::state::State;
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::{Array, Shape};
use crate::library::gp::value::comparison::order;
use crate::library::gp::value::refusal::{count, domain_error, int};
use crate::value::List;

pub fn bound(value: Gen, rounding: Rounding) -> Result<Int> {
    match value {
        Gen::Int(int) => Ok(int),
        _ if value.is_number() => int(round(value, rounding)?),
        _ => Err(value.unsupported()),
    }
}

pub fn next_prime(state: &mut State, n: Gen) -> Result<Gen> {
    Ok(state.prime_walk.at_least(&bound(n, Rounding::Ceiling)?)?.into())
}

pub fn previous_prime(n: Gen) -> Result<Gen> {
    let mut n = bound(n, Rounding::Floor)?;
    while n > Int::ONE && !theory::is_prime(&n)? {
        n = check().map(|()| n - Int::ONE)?;
    }
    Ok(if n > Int::ONE { n.into() } else { Gen::ZERO })
}

pub fn next_composite(n: Gen) -> Result<Gen> {
    let n = bound(n, Rounding::Ceiling)?;
    if n.is_negative() {
        return Err(domain_error("the start is negative"));
    }
    let n = n.max(Int::Word(4));
    Ok(if theory::is_prime(&n)? { n + Int::ONE } else { n }.into())
}

pub fn nth_prime(state: &mut State, n: Gen) -> Result<Gen> {
    let last = state.primes.first(count(n)? as usize)?.last();
    last.map(|&prime| i64::from(prime).into()).ok_or_else(|| domain_error("the argument is 0"))
}

pub fn prime_count(state: &mut State, n: Gen) -> Result<Gen> {
    let last = count(bound(n, Rounding::Floor)?.max(Int::ZERO).into())?;
    Ok((state.primes.up_to(last)?.len() as i64).into())
}

pub fn primes(state: &mut State, which: Gen) -> Result<Gen> {
    if let Gen::Array(ends) = &which
        && !ends.is_matrix()
        && ends.length() == 2
    {
        let (first, last) =
            (bound(ends.get(0), Rounding::Ceiling)?, bound(ends.get(1), Rounding::Floor)?);
        let span = (last.clone() - first.clone().max(Int::ZERO)).approximate();
        reserve(8.0 * span / (last.bits() as f64 + 1.0))?;
        let mut list = List::default();
        theory::for_each_prime(&first, &last, &mut |prime| list.push(prime.into()).map(|()| true))?;
        return Ok(Array { shape: Shape::Row, items: list }.into());
    }
    let primes = state.primes.first(count(int(which)?.max(Int::ZERO).into())? as usize)?;
    Array::build(Shape::Row, primes.len(), |place| Ok(i64::from(primes[place]).into()))
}

pub fn is_prime(value: Gen) -> Result<Gen> {
    match value {
        Gen::Array(array) => array.map(is_prime),
        _ => Ok(theory::is_prime(&value.into_int()?)?.into()),
    }
}

/// The loop of `forprimestep`.
pub async fn in_progression(caller: Caller, first: Gen, last: Gen, step: Gen) -> Result<Gen> {
    let mut next = bound(first, Rounding::Ceiling)?;
    let (residue, step) = match step {
        Gen::Residue(class) => (class.value.clone(), class.modulus.clone()),
        step => (next.clone(), positive(step)?),
    };
    next = next.max(Int::Word(2));
    next = (residue - next.clone()).modulo(&step)? + next;
    if !next.gcd(&step)?.is_unit() {
        return Err(fault::unsupported("a progression whose members have a common factor"));
    }
    while order(&next.clone().into(), &last)?.is_le() {
        if theory::is_prime(&next)? {
            caller.ask(next.clone()).await;
        }
        next = check().map(|()| next + step.clone())?;
    }
    Ok(Gen::ZERO)
}
