//! The arithmetic functions: primes, factors and what follows from them.

use hlc_math::budget::check;
use hlc_math::{Int, Ratio, Rounding, number_theory as theory};

use super::arithmetic::{add, divide, multiply, subtract};
use super::array::{Array, Shape};
use super::power::to_int;
use super::rounding::round;
use super::state::State;
use super::value::{Gen, domain_error};
use crate::fault::{self, Result};

/// For an argument of which gp may take other types too.
pub(super) fn int(value: Gen, user: &str) -> Result<Int> {
    if let Gen::Int(int) = value { Ok(int) } else { Err(value.unsupported_in(user)) }
}

pub(super) fn count(value: Gen, user: &str) -> Result<u64> {
    u64::try_from(value.into_word(user)?).map_err(|_| domain_error(user, "an argument is negative"))
}

pub(super) fn positive(value: Gen, user: &str) -> Result<Int> {
    Some(int(value, user)?)
        .filter(|n| n.sign().is_gt())
        .ok_or_else(|| domain_error(user, "the argument is not positive"))
}

/// The arithmetic functions take a matrix of factors in place of its product.
fn multiplied_out(value: Gen) -> Result<Gen> {
    if matches!(&value, Gen::Array(array) if array.is_matrix()) {
        factor_back(value, None)
    } else {
        Ok(value)
    }
}

/// The magnitude of an argument that is not 0.
fn natural(value: Gen, user: &str) -> Result<Int> {
    let value = multiplied_out(value)?;
    Some(int(value, user)?.abs())
        .filter(|n| !n.is_zero())
        .ok_or_else(|| domain_error(user, "the argument is 0"))
}

fn powers(value: Gen, user: &str) -> Result<Vec<(Int, u64)>> {
    theory::factor(&natural(value, user)?)
}

pub(super) fn factor(value: Gen) -> Result<Gen> {
    if !value.is_rational() {
        return Err(value.unsupported_in("factor"));
    }
    let ratio = value.into_ratio("factor")?;
    let mut rows =
        Vec::from_iter(ratio.sign().is_le().then(|| (Int::Word(ratio.sign() as i64), 1)));
    for (part, sign) in [(ratio.numerator(), 1), (ratio.denominator(), -1)] {
        let powers = theory::factor(&part.clone().abs().max(Int::ONE))?.into_iter();
        rows.extend(powers.map(|(prime, exponent)| (prime, sign * exponent as i64)));
    }
    rows.sort();
    Array::build(Shape::matrix(rows.len(), 2), 2 * rows.len(), |place| match rows.get(place) {
        Some((prime, _)) => Ok(prime.clone().into()),
        None => Ok(rows[place - rows.len()].1.into()),
    })
}

pub(super) fn factor_back(factors: Gen, exponents: Option<Gen>) -> Result<Gen> {
    let pairs: Vec<(Gen, Gen)> = match (&factors, &exponents) {
        (Gen::Array(matrix), None) if matrix.is_matrix() && matrix.length() == 2 => {
            (0..matrix.size().0).map(|row| (matrix.at(row, 0), matrix.at(row, 1))).collect()
        }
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
        _ => return Err(factors.unsupported_in("this factorback")),
    };
    pairs.into_iter().try_fold(Gen::ONE, |product, (base, exponent)| {
        multiply(product, to_int(base, &int(exponent, "factorback")?)?)
    })
}

pub(super) fn divisors(n: Gen) -> Result<Gen> {
    let divisors = theory::divisors(&natural(n, "divisors")?)?;
    Array::build(Shape::Row, divisors.len(), |place| Ok(divisors[place].clone().into()))
}

pub(super) fn sigma(n: Gen, power: Option<Gen>) -> Result<Gen> {
    let power = power.map_or(Ok(Int::ONE), |power| int(power, "sigma"))?;
    powers(n, "sigma")?.into_iter().try_fold(Gen::ONE, |product, (prime, exponent)| {
        let step = to_int(prime.into(), &power)?;
        multiply(
            product,
            (0..exponent)
                .try_fold(Gen::ONE, |sum, _| add(multiply(sum, step.clone())?, Gen::ONE))?,
        )
    })
}

pub(super) fn totient(n: Gen) -> Result<Gen> {
    let n = int(multiplied_out(n)?, "eulerphi")?.abs();
    Ok(if n.is_zero() { 2.into() } else { theory::totient(&n)?.into() })
}

pub(super) fn moebius(n: Gen) -> Result<Gen> {
    Ok(theory::moebius(&natural(n, "moebius")?)?.into())
}

/// A function of the exponents alone.
pub(super) fn of_exponents(
    n: Gen,
    user: &str,
    start: i64,
    step: fn(Int, Int) -> Result<Int>,
) -> Result<Gen> {
    Ok(powers(n, user)?
        .into_iter()
        .try_fold(Int::Word(start), |so_far, power| step(so_far, power.1.into()))?
        .into())
}

pub(super) fn is_square_free(n: Gen) -> Result<Gen> {
    let n = int(n, "issquarefree")?.abs();
    Ok((!n.is_zero() && theory::moebius(&n)? != 0).into())
}

pub(super) fn core(n: Gen) -> Result<Gen> {
    let n = int(n, "core")?;
    let odd = theory::factor(&n.clone().abs().max(Int::ONE))?
        .into_iter()
        .filter(|power| power.1 % 2 == 1);
    Ok(theory::product(odd.map(|power| power.0).chain([Int::Word(n.sign() as i64)]))?.into())
}

fn bound(value: Gen, rounding: Rounding, user: &str) -> Result<Int> {
    if value.is_number() {
        int(round(value, rounding)?, user)
    } else {
        Err(value.unsupported_in(user))
    }
}

pub(super) fn next_prime(n: Gen) -> Result<Gen> {
    Ok(theory::next_prime(&(bound(n, Rounding::Ceiling, "nextprime")? - Int::ONE))?.into())
}

pub(super) fn previous_prime(n: Gen) -> Result<Gen> {
    let mut n = bound(n, Rounding::Floor, "precprime")?;
    while n > Int::ONE && !theory::is_prime(&n)? {
        n = check().map(|()| n - Int::ONE)?;
    }
    Ok(if n > Int::ONE { n.into() } else { Gen::ZERO })
}

pub(super) fn next_composite(n: Gen) -> Result<Gen> {
    let n = bound(n, Rounding::Ceiling, "forcomposite")?.max(Int::Word(4));
    Ok(if theory::is_prime(&n)? { n + Int::ONE } else { n }.into())
}

pub(super) fn nth_prime(state: &mut State, n: Gen) -> Result<Gen> {
    let last = state.primes.first(count(n, "prime")? as usize)?.last();
    last.map(|&prime| i64::from(prime).into())
        .ok_or_else(|| domain_error("prime", "the argument is 0"))
}

pub(super) fn prime_count(state: &mut State, n: Gen) -> Result<Gen> {
    let last = count(bound(n, Rounding::Floor, "primepi")?.max(Int::ZERO).into(), "primepi")?;
    Ok((state.primes.up_to(last)?.len() as i64).into())
}

pub(super) fn primes(state: &mut State, which: Gen) -> Result<Gen> {
    if let Gen::Array(ends) = &which
        && !ends.is_matrix()
        && ends.length() == 2
    {
        let (first, last) = (
            bound(ends.get(0), Rounding::Ceiling, "primes")?,
            bound(ends.get(1), Rounding::Floor, "primes")?,
        );
        let mut list = crate::value::List::default();
        theory::for_each_prime(&first, &last, &mut |prime| list.push(prime.into()).map(|()| true))?;
        return Ok(Array { shape: Shape::Row, items: list }.into());
    }
    let primes = state
        .primes
        .first(count(int(which, "primes")?.max(Int::ZERO).into(), "primes")? as usize)?;
    Array::build(Shape::Row, primes.len(), |place| Ok(i64::from(primes[place]).into()))
}

pub(super) fn valuation(value: Gen, base: Gen) -> Result<Gen> {
    let of_int = |n: &Int, base: &Int| {
        theory::remove_factor(n.clone(), base).map(|removed| removed.1 as i64)
    };
    match (&value, &base) {
        (_, Gen::Polynomial(_)) => {
            super::series::valuation(value, &super::calculus::as_variable(base)?)
        }
        (_, Gen::Int(Int::Word(-1..=1))) => {
            Err(domain_error("valuation", "the base is 0, 1 or -1"))
        }
        (Gen::Int(Int::Word(0)), Gen::Int(_)) => Ok(Gen::Infinity(std::cmp::Ordering::Greater)),
        (Gen::Int(n), Gen::Int(base)) => Ok(of_int(n, base)?.into()),
        (Gen::Ratio(ratio), Gen::Int(base)) => {
            Ok((of_int(ratio.numerator(), base)? - of_int(ratio.denominator(), base)?).into())
        }
        _ => Err(value.unsupported_in("this valuation")),
    }
}

/// What a test gives where it holds: its answer, and the value for the variable after a `&`.
pub(super) type Found = Option<(i64, Gen)>;

fn root_of(value: Gen, degree: u64, user: &str) -> Result<Found> {
    if !value.is_rational() {
        return Err(value.unsupported_in(user));
    }
    let ratio = value.into_ratio(user)?;
    let root = match ratio.sign().is_lt() {
        true if degree.is_multiple_of(2) => None,
        true => ratio.negated().exact_root(degree)?.map(Ratio::negated),
        false => ratio.exact_root(degree)?,
    };
    Ok(root.map(|root| (1, root.into())))
}

pub(super) fn is_square(value: Gen) -> Result<Found> {
    root_of(value, 2, "issquare")
}

pub(super) fn is_power(value: Gen, degree: Option<Gen>) -> Result<Found> {
    match degree.map(|degree| count(degree, "ispower")).transpose()? {
        Some(0) => Err(domain_error("ispower", "the exponent is 0")),
        Some(degree) => root_of(value, degree, "ispower"),
        None => {
            let (base, exponent) = theory::largest_power(&int(value, "ispower")?)?;
            Ok((exponent > 1).then(|| (exponent as i64, base.into())))
        }
    }
}

pub(super) fn is_prime_power(n: Gen) -> Result<Found> {
    let (base, exponent) = theory::largest_power(&int(n, "isprimepower")?)?;
    Ok(theory::is_prime(&base)?.then(|| (exponent as i64, base.into())))
}

/// The `n`th number with `s` sides is `((s - 2)*n^2 - (s - 4)*n)/2`, so `n` is the root of a quadratic.
pub(super) fn is_polygonal(number: Gen, sides: Gen) -> Result<Found> {
    let (number, sides) = (int(number, "ispolygonal")?, int(sides, "ispolygonal")?);
    if sides < Int::Word(3) {
        return Err(domain_error("ispolygonal", "a polygon has 3 sides or more"));
    } else if number.sign().is_le() {
        return Ok(number.is_zero().then_some((1, Gen::ZERO)));
    }
    let (a, b) = (sides.clone() - Int::Word(2), sides - Int::Word(4));
    let discriminant = b.clone().mul(b.clone())?.add_product(a.clone(), number.shifted(3)?)?;
    let Some(root) = discriminant.exact_root(2)? else { return Ok(None) };
    let (index, rest) = (root + b).quo_rem(&a.shifted(1)?)?;
    Ok(rest.is_zero().then(|| (1, index.into())))
}

pub(super) fn integer_log(n: Gen, base: Gen) -> Result<Gen> {
    let (n, base) = (int(n, "logint")?, int(base, "logint")?);
    if n < Int::ONE || base <= Int::ONE {
        return Err(domain_error("logint", "the number is below 1, or the base below 2"));
    }
    Ok(Int::from(theory::integer_log(&n, &base)?).into())
}

pub(super) fn integer_root(n: Gen, degree: Gen) -> Result<Gen> {
    match (bound(n, Rounding::Floor, "sqrtnint")?, count(degree, "sqrtnint")?) {
        (n, degree @ 1..) if !n.is_negative() => Ok(n.root(degree)?.into()),
        _ => Err(domain_error("sqrtnint", "the number is negative, or the degree is 0")),
    }
}

pub(super) fn stirling(n: Gen, k: Gen, kind: Option<Gen>) -> Result<Gen> {
    match kind.map_or(Ok(1), |kind| kind.into_word("stirling"))? {
        kind @ (1 | 2) => {
            Ok(theory::stirling(count(n, "stirling")?, count(k, "stirling")?, kind == 2)?.into())
        }
        _ => Err(fault::unsupported("this flag of stirling")),
    }
}

pub(super) fn partitions(state: &mut State, n: Gen) -> Result<Gen> {
    usize::try_from(n.into_word("numbpart")?)
        .map_or(Ok(Gen::ZERO), |n| state.partitions.of(n).map(Gen::from))
}

pub(super) fn bernoulli(state: &mut State, n: Gen) -> Result<Gen> {
    Ok(state.bernoulli.of(count(n, "bernfrac")?)?.into())
}

pub(super) fn fraction_part(value: Gen) -> Result<Gen> {
    subtract(value.clone(), bound(value, Rounding::Floor, "frac")?.into())
}

pub(super) fn quotient_and_remainder(a: Gen, b: Gen) -> Result<Gen> {
    let (a, b) = (int(a, "divrem")?, int(b, "divrem")?);
    let remainder = super::division::residue(&a, b.clone())?;
    Array::of(Shape::Column, &[divide((a - remainder.clone()).into(), b.into())?, remainder.into()])
}
