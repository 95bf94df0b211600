//! Factors, and the arithmetic functions that follow from them.

use hlc_math::{Int, number_theory as theory};

use crate::fault::{self, Result};
use crate::library::gp::coroutine::Caller;
use crate::library::gp::functions::polynomials::algebra;
use crate::library::gp::functions::vectors::items::row_of;
use crate::library::gp::quick;
use crate::library::gp::state::State;
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::{Array, Shape};
use crate::library::gp::value::arithmetic::{add, divide, multiply, to_int};
use crate::library::gp::value::refusal::{RaisedIn, count, domain_error, flag, int};
use crate::value::{List, Value};

pub fn positive(value: Gen) -> Result<Int> {
    Some(int(value)?)
        .filter(|n| n.sign().is_gt())
        .ok_or_else(|| domain_error("the argument is not positive"))
}

/// The arithmetic functions take a matrix of factors in place of its product, or a vector of both.
pub fn multiplied_out(value: Gen) -> Result<Gen> {
    match value {
        Gen::Array(ref array) if array.is_matrix() => factor_back(value, None),
        Gen::Array(both) if both.length() == 2 && matches!(both.get(1), Gen::Array(_)) => {
            Ok(both.get(0))
        }
        _ => Ok(value),
    }
}

/// The magnitude of an argument that is not 0.
fn natural(value: Gen) -> Result<Int> {
    let value = multiplied_out(value)?;
    Some(int(value)?.abs())
        .filter(|n| !n.is_zero())
        .ok_or_else(|| domain_error("the argument is 0"))
}

/// The primes and their exponents. Those of a matrix are taken as they are.
fn powers(value: Gen) -> Result<Vec<(Int, u64)>> {
    let given = |matrix: &Array| {
        let power = |row| match (matrix.at(row, 0), matrix.at(row, 1)) {
            (Gen::Int(prime), Gen::Int(Int::Word(exponent @ 1..))) if prime > Int::ONE => {
                Some((prime, exponent as u64))
            }
            _ => None,
        };
        (0..matrix.size().0).map(power).collect::<Option<Vec<_>>>()
    };
    match &value {
        Gen::Array(matrix)
            if matrix.is_matrix()
                && matrix.length() == 2
                && let Some(powers) = given(matrix) =>
        {
            Ok(powers)
        }
        Gen::Array(both)
            if !both.is_matrix() && both.length() == 2 && matches!(both.get(1), Gen::Array(_)) =>
        {
            powers(both.get(1))
        }
        _ => theory::factor(&natural(value)?),
    }
}

pub fn factor(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Polynomial(polynomial) => return algebra::factor(polynomial),
        &Gen::Int(Int::Word(n @ 1..)) if let Some(matrix) = quick::factor(n as u64, ()) => {
            return Ok(matrix.into());
        }
        Gen::Int(n) if n.sign().is_gt() => return of_natural(theory::factor(n)?),
        _ if !value.is_rational() => return Err(value.unsupported()),
        _ => {}
    }
    let ratio = value.into_ratio()?;
    let mut rows =
        Vec::from_iter(ratio.sign().is_le().then(|| (Int::Word(ratio.sign() as i64), 1)));
    for (part, sign) in [(ratio.numerator(), 1), (ratio.denominator(), -1)] {
        let powers = theory::factor(&part.clone().abs().max(Int::ONE))?.into_iter();
        rows.extend(powers.map(|(prime, exponent)| (prime, sign * exponent as i64)));
    }
    rows.sort();
    Array::of_powers(rows.into_iter().map(|(prime, exponent)| (prime.into(), exponent)).collect())
}

/// `factorint`. Its flag leaves out some of gp's methods, which only matters where that leaves none for a hard number.
pub fn factor_integer(state: &mut State, n: Gen, methods: Option<Gen>) -> Result<Gen> {
    const WITHOUT_SIEVE_OR_CURVES: i64 = 1 | 8;
    let n = n.into_int()?;
    if flag(methods)? & WITHOUT_SIEVE_OR_CURVES == WITHOUT_SIEVE_OR_CURVES && n.bits() > 32 {
        let partly = factor_partly(state, n.clone().abs().into(), Some(Gen::ZERO))?;
        if !theory::is_prime(&powers(partly)?.pop().unwrap_or_default().0)? {
            return Err(fault::unsupported(
                "factorint with a flag that may leave a composite factor",
            ));
        }
    }
    factor(n.into())
}

fn of_natural(powers: Vec<(Int, u64)>) -> Result<Gen> {
    let mut items = List::with_room(2 * powers.len())?;
    powers.iter().try_for_each(|power| items.push(power.0.clone().into()))?;
    powers.iter().try_for_each(|power| items.push(Value::Word(power.1 as i64)))?;
    Ok(Array { shape: Shape::matrix(powers.len(), 2), items }.into())
}

/// `factor(n, limit)` divides by the primes below the limit. It takes what is left for a prime, or the power of one.
pub fn factor_partly(state: &mut State, value: Gen, limit: Option<Gen>) -> Result<Gen> {
    let Some(limit) = limit else { return factor(value) };
    let mut rest = int(value).raised_in("factor with a limit")?;
    let limit = Some(count(limit)?).filter(|&limit| limit > 0).unwrap_or(state.prime_limit as u64);
    if rest.sign().is_le() {
        return Err(fault::unsupported("factor with a limit, of a number that is not positive,"));
    }
    let mut powers = Vec::new();
    let last = rest.root(2)?.min((limit - 1).into());
    theory::for_each_prime(&Int::ZERO, &last, &mut |prime| {
        let times;
        (rest, times) = theory::remove_factor(std::mem::take(&mut rest), &prime)?;
        powers.extend((times > 0).then_some((prime, times)));
        Ok(!rest.is_unit())
    })?;
    powers.extend(Some(theory::largest_power(&rest)?).filter(|_| !rest.is_unit()));
    of_natural(powers)
}

pub fn factor_back(factors: Gen, exponents: Option<Gen>) -> Result<Gen> {
    let pairs: Vec<(Gen, Gen)> = match (&factors, &exponents) {
        (Gen::Array(matrix), None) if matrix.is_matrix() && matrix.length() == 2 => {
            (0..matrix.size().0).map(|row| (matrix.at(row, 0), matrix.at(row, 1))).collect()
        }
        (Gen::Array(empty), None) if empty.length() == 0 => Vec::new(),
        (Gen::Array(bases), None) if !bases.is_matrix() => {
            bases.iter().map(|base| (base, Gen::ONE)).collect()
        }
        (Gen::Array(bases), Some(Gen::Array(exponents)))
            if !bases.is_matrix()
                && !exponents.is_matrix()
                && bases.length() == exponents.length() =>
        {
            bases.iter().zip(exponents.iter()).collect()
        }
        _ => return Err(factors.unsupported().raised_in("this factorback")),
    };
    pairs.into_iter().try_fold(Gen::ONE, |product, (base, exponent)| {
        multiply(product, to_int(base, &int(exponent)?)?)
    })
}

pub fn divisors(n: Gen) -> Result<Gen> {
    row_of(theory::divisors_from(powers(n)?)?)
}

pub fn sigma(n: Gen, power: Option<Gen>) -> Result<Gen> {
    let power = power.map_or(Ok(Int::ONE), int)?;
    let (powers, times) = (powers(n)?, power.clone().abs());
    let sum = theory::divisor_sum(&powers, &times)?.into();
    let over_power = |sum, (prime, exponent): (Int, u64)| {
        divide(sum, prime.pow(&times.clone().mul(exponent.into())?)?.into())
    };
    powers.into_iter().filter(|_| power.is_negative()).try_fold(sum, over_power)
}

pub fn totient(n: Gen) -> Result<Gen> {
    if multiplied_out(n.clone())?.is_exact_zero() {
        return Ok(2.into());
    }
    Ok(theory::totient_from(powers(n)?)?.into())
}

pub fn moebius(n: Gen) -> Result<Gen> {
    Ok(theory::moebius(&natural(n)?)?.into())
}

/// A function of the exponents alone.
pub fn of_exponents(n: Gen, start: i64, step: fn(Int, Int) -> Result<Int>) -> Result<Gen> {
    Ok(powers(n)?
        .into_iter()
        .try_fold(Int::Word(start), |so_far, power| step(so_far, power.1.into()))?
        .into())
}

pub fn is_square_free(n: Gen) -> Result<Gen> {
    if let Gen::Polynomial(polynomial) = &n {
        return algebra::is_square_free(polynomial).map(Gen::from);
    }
    let n = int(multiplied_out(n)?)?.abs();
    Ok((!n.is_zero() && theory::moebius(&n)? != 0).into())
}

pub fn core(n: Gen) -> Result<Gen> {
    let n = int(multiplied_out(n)?)?;
    Ok(theory::square_free_part(&n.clone().abs().max(Int::ONE))?
        .mul(Int::Word(n.sign() as i64))?
        .into())
}

/// `core(n, 1)` gives the root of the square part too.
pub fn core_and_root(n: Gen, with_root: Option<Gen>) -> Result<Gen> {
    let n = multiplied_out(n)?;
    let core = core(n.clone())?;
    if flag(with_root)? == 0 {
        return Ok(core);
    }
    let root =
        if core.is_exact_zero() { Int::ONE } else { int(divide(n, core.clone())?)?.root(2)? };
    row_of([core, root.into()])
}

pub fn is_powerful(n: Gen) -> Result<Gen> {
    let n = int(multiplied_out(n)?)?.abs();
    Ok((n.is_zero() || theory::is_powerful(&n)?).into())
}

pub fn is_totient(n: Gen) -> Result<Gen> {
    let n = int(n)?;
    Ok((n.sign().is_gt() && theory::is_totient(&n)?).into())
}

/// `quaddisc`
pub fn discriminant(n: Gen) -> Result<Gen> {
    let core = int(core(n)?)?;
    Ok(if core.modulo(&Int::Word(4))? <= Int::ONE { core } else { core.shifted(2)? }.into())
}

pub fn is_fundamental(n: Gen) -> Result<Gen> {
    let n = int(multiplied_out(n)?)?;
    let core = match n.modulo(&Int::Word(16))?.as_word() {
        Some(1 | 5 | 9 | 13) => n,
        Some(8 | 12) => n.shifted(-2)?,
        _ => return Ok(Gen::ZERO),
    };
    is_square_free(core.into())
}

/// The loop of `forfactored`, or of `forsquarefree`.
pub async fn each_factored<const SQUARE_FREE: bool>(
    caller: Caller,
    first: Gen,
    last: Gen,
) -> Result<Gen> {
    for n in first.into_word()?..=last.into_word()? {
        if !SQUARE_FREE || !is_square_free(n.into())?.is_exact_zero() {
            caller.ask(row_of([n.into(), factor(n.into())?])?).await;
        }
    }
    Ok(Gen::ZERO)
}

/// `sumdivmult`
pub async fn multiplicative_sum(caller: Caller, n: Gen) -> Result<Gen> {
    let mut product = Gen::ONE;
    for (prime, exponent) in powers(n)? {
        let mut sum = Gen::ONE;
        for times in 1..=exponent {
            sum = add(sum, caller.ask(prime.pow(&times.into())?).await)?;
        }
        product = multiply(product, sum)?;
    }
    Ok(product)
}
