//! Which powers divide a number, and which it is.

use std::cmp::Ordering;

use hlc_math::{Int, Ratio, Rounding, number_theory as theory};

use super::primes::bound;
use crate::fault::Result;
use crate::library::gp::functions::operators::rounding::round;
use crate::library::gp::functions::polynomials::calculus::as_variable;
use crate::library::gp::functions::vectors::items::row_of;
use crate::library::gp::parameters::{Found, reply};
use crate::library::gp::types::infinity::Infinity;
use crate::library::gp::types::withheld::Withheld;
use crate::library::gp::types::{Gen, series};
use crate::library::gp::value::arithmetic::{multiply, subtract};
use crate::library::gp::value::comparison::{order, sign};
use crate::library::gp::value::refusal::{RaisedIn, count, domain_error, int};

pub fn valuation(value: Gen, base: Gen) -> Result<Gen> {
    let of_int = |n: &Int, base: &Int| {
        theory::remove_factor(n.clone(), base).map(|removed| removed.1 as i64)
    };
    match (&value, &base) {
        (_, Gen::Polynomial(_)) => series::valuation(value, &as_variable(base)?),
        (_, Gen::Int(Int::Word(-1..=1))) => Err(domain_error("the base is 0, 1 or -1")),
        (Gen::Int(Int::Word(0)), Gen::Int(_)) => Ok(Gen::Infinity(Infinity(Ordering::Greater))),
        (Gen::Int(n), Gen::Int(Int::Word(2))) => Ok(Int::from(n.trailing_zeros()).into()),
        (Gen::Int(n), Gen::Int(base)) => Ok(of_int(n, base)?.into()),
        (Gen::Ratio(ratio), Gen::Int(base)) => {
            Ok((of_int(ratio.numerator(), base)? - of_int(ratio.denominator(), base)?).into())
        }
        (Gen::Array(array), _) => {
            array.iter().try_fold(Gen::Infinity(Infinity(Ordering::Greater)), |least, item| {
                let own = valuation(item, base.clone())?;
                Ok(if order(&own, &least)?.is_lt() { own } else { least })
            })
        }
        (Gen::Polynomial(polynomial), Gen::Int(_)) => {
            valuation(row_of(polynomial.coefficients()?)?, base)
        }
        _ => Err(value.unsupported().raised_in("this valuation")),
    }
}

fn root_of(value: Gen, degree: u64) -> Result<Found> {
    match &value {
        Gen::Int(Int::Word(n @ 0..)) if degree == 2 => {
            return Ok(Some(n.isqrt())
                .filter(|root| root * root == *n)
                .map(|root| (Gen::ONE, root.into())));
        }
        Gen::Residue(residue) => {
            let is_power = theory::is_power_residue(&residue.value, degree, &residue.modulus)?;
            return Ok(is_power.then_some((Gen::ONE, Gen::Withheld(Withheld("root of a Mod")))));
        }
        _ if !value.is_rational() => return Err(value.unsupported()),
        _ => {}
    }
    let ratio = value.into_ratio()?;
    let root = match ratio.sign().is_lt() {
        true if degree.is_multiple_of(2) => None,
        true => ratio.negated().exact_root(degree)?.map(Ratio::negated),
        false => ratio.exact_root(degree)?,
    };
    Ok(root.map(|root| (Gen::ONE, root.into())))
}

pub fn is_square(value: Gen, reference: Option<Gen>) -> Result<Gen> {
    let found = match (root_of(value.clone(), 2)?, &value) {
        // Modulo a composite, which root gp gives follows from its method.
        (Some((yes, _)), Gen::Residue(square))
            if reference.is_some() && theory::is_prime(&square.modulus)? =>
        {
            Some((yes, super::residues::square_root(square)?))
        }
        (found, _) => found,
    };
    reply(found, reference)
}

pub fn is_power(value: Gen, degree: Option<Gen>) -> Result<Found> {
    match degree.map(count).transpose()? {
        Some(0) => Err(domain_error("the exponent is 0")),
        Some(degree) => root_of(value, degree),
        None => {
            let (base, exponent) = theory::largest_power(&int(value)?)?;
            Ok((exponent > 1).then(|| ((exponent as i64).into(), base.into())))
        }
    }
}

pub fn is_prime_power(n: Gen) -> Result<Found> {
    let (base, exponent) = theory::largest_power(&int(n)?)?;
    Ok(theory::is_prime(&base)?.then(|| ((exponent as i64).into(), base.into())))
}

/// The `n`th number with `s` sides is `((s - 2)*n^2 - (s - 4)*n)/2`, so `n` is the root of a quadratic.
pub fn is_polygonal(number: Gen, sides: Gen) -> Result<Found> {
    let (number, sides) = (int(number)?, int(sides)?);
    if sides < Int::Word(3) {
        return Err(domain_error("a polygon has 3 sides or more"));
    } else if number.sign().is_le() {
        return Ok(number.is_zero().then_some((Gen::ONE, Gen::ZERO)));
    }
    let (a, b) = (sides.clone() - Int::Word(2), sides - Int::Word(4));
    let discriminant = b.clone().mul(b.clone())?.add_product(a.clone(), number.shifted(3)?)?;
    let Some(root) = discriminant.exact_root(2)? else { return Ok(None) };
    let (index, rest) = (root + b).quo_rem(&a.shifted(1)?)?;
    Ok(rest.is_zero().then(|| (Gen::ONE, index.into())))
}

pub fn integer_log(n: Gen, base: Gen, reference: Option<Gen>) -> Result<Gen> {
    let (n, base) = (bound(n, Rounding::Floor)?, int(base)?);
    if n < Int::ONE || base <= Int::ONE {
        return Err(domain_error("the number is below 1, or the base below 2"));
    }
    let exponent = Int::from(theory::integer_log(&n, &base)?);
    let power = if reference.is_some() { base.pow(&exponent)? } else { base };
    reply(Some((exponent.into(), power.into())), reference)
}

pub fn integer_root(n: Gen, degree: Gen) -> Result<Gen> {
    match (bound(n, Rounding::Floor)?, count(degree)?) {
        (n, degree @ 1..) if !n.is_negative() => Ok(n.root(degree)?.into()),
        _ => Err(domain_error("the number is negative, or the degree is 0")),
    }
}

/// `sqrtint`
pub fn square_root(value: Gen) -> Result<Gen> {
    if sign(&value)?.is_lt() {
        return Err(domain_error("the argument is negative"));
    }
    Ok(round(value, Rounding::Floor)?.into_int()?.root(2)?.into())
}

pub fn square_root_and_rest(value: Gen, reference: Option<Gen>) -> Result<Gen> {
    let root = square_root(value.clone())?;
    reply(Some((root.clone(), subtract(value, multiply(root.clone(), root)?)?)), reference)
}

/// `exponent`: about the binary logarithm of the largest component.
pub fn exponent(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Int(Int::Word(0)) => Ok(Gen::Infinity(Infinity(Ordering::Less))),
        Gen::Int(int) => Ok((int.bits() as i64 - 1).into()),
        Gen::Ratio(ratio) => {
            Ok((ratio.numerator().bits() as i64 - ratio.denominator().bits() as i64).into())
        }
        Gen::Real(real) => Ok(real.exponent().into()),
        _ => Err(value.unsupported()),
    }
}
