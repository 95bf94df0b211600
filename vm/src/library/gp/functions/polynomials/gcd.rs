//! `gcd` and `lcm`.
//!
//! A gcd is defined only up to its sign, and in several variables gp does not pick one by a rule: it
//! gives what its method comes to. The order of the steps and of their operands here is the one that
//! comes to the same.

use hlc_math::budget::check;
use hlc_math::{Int, dense};

use crate::fault::{self, Result};
use crate::library::gp::functions::operators::magnitude::abs;
use crate::library::gp::types::array::Array;
use crate::library::gp::types::polynomial::{Polynomial, simplified};
use crate::library::gp::types::small::Small;
use crate::library::gp::types::{Gen, residue};
use crate::library::gp::value::arithmetic::{Operator, divide, multiply, negate};
use crate::library::gp::value::comparison::{are_equal, sign};
use crate::library::gp::value::refusal::{RaisedIn, mismatch};
use crate::library::gp::value::ring::GeneralRing;

/// Applies `gcd` or `lcm` to two arguments, or to the items of one.
pub fn of_all(
    a: Gen,
    b: Option<Gen>,
    identity: Gen,
    operation: fn(Gen, Gen) -> Result<Gen>,
) -> Result<Gen> {
    match (a, b) {
        (a, Some(b)) => operation(a, b),
        (Gen::Array(Array { items, .. }) | Gen::List(items) | Gen::Small(Small(items)), None) => {
            items.iter().try_fold(identity, |so_far, item| {
                check().and_then(|()| operation(so_far, item.into()))
            })
        }
        (a, None) => Err(a.unsupported().raised_in("gcd or lcm with one argument")),
    }
}

pub fn gcd(a: Gen, b: Gen) -> Result<Gen> {
    match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => Ok(a.gcd(&b)?.into()),
        (a, b) if a.is_rational() && b.is_rational() => {
            Ok(a.into_ratio()?.gcd(&b.into_ratio()?)?.into())
        }
        (Gen::Polynomial(a), Gen::Polynomial(b))
            if a.variable == b.variable
                && let Some(modulus) = a.modulus().or(b.modulus()).cloned()
                && a.lifted_terms().and(b.lifted_terms()).is_some() =>
        {
            let one = residue::reduced(&Int::ONE, modulus)?;
            let [a, b] = [a, b].map(|each| each.by_constant(Operator::Mul, one.clone()));
            Ok(euclid(a?, b?)?.into())
        }
        (a, b) if a.variable().or(b.variable()).is_none() => Err(fault::unsupported(format_args!(
            "gcd of a {} and a {}",
            a.type_name(),
            b.type_name()
        ))),
        (a, b) if !a.is_over_rationals() || !b.is_over_rationals() => Err(mismatch(&a, "gcd", &b)),
        (zero, number) | (number, zero)
            if zero.is_exact_zero() && number.is_rational() && !number.is_exact_zero() =>
        {
            abs(number)
        }
        (a @ Gen::Polynomial(_), zero) | (zero, a @ Gen::Polynomial(_)) if zero.is_exact_zero() => {
            Ok(a)
        }
        (Gen::Polynomial(a), Gen::Polynomial(b)) if a.variable == b.variable => {
            in_one_variable(a, b)
        }
        (Gen::Polynomial(main), constant) | (constant, Gen::Polynomial(main))
            if constant.variable().is_none_or(|other| *other > main.variable) =>
        {
            let common = gcd(content(&main.typed_coefficients()?)?, constant)?;
            Ok(Polynomial::new(main.variable, vec![common])?.into())
        }
        _ => unreachable!("one of two variables is the main one"),
    }
}

/// The last remainder of Euclid's algorithm, over a field. As in gp, it is not made monic.
pub fn euclid(mut a: Polynomial, mut b: Polynomial) -> Result<Polynomial> {
    while b.degree().is_some() {
        let remainder = a.quo_rem(&b)?.1;
        a = std::mem::replace(&mut b, remainder);
    }
    Ok(a)
}

/// The gcd of two polynomials with the same main variable, neither of which is zero.
fn in_one_variable(a: Polynomial, b: Polynomial) -> Result<Gen> {
    let variable = a.variable.clone();
    if let (Some(a), Some(b)) = (a.as_rational(), b.as_rational()) {
        return Ok(Polynomial::rational(variable, a.clone().gcd(b.clone())?).into());
    }
    let (mut a, mut b) = (a.typed_coefficients()?, b.typed_coefficients()?);
    let lowest = |row: &[Gen]| row.iter().take_while(|each| each.is_exact_zero()).count();
    let is_monomial = |row: &[Gen]| lowest(row) + 1 == row.len();
    if !is_monomial(&a) && (is_monomial(&b) || a.len() < b.len()) {
        (a, b) = (b, a);
    }
    if is_monomial(&a) {
        let mut row = vec![Gen::ZERO; lowest(&a).min(lowest(&b))];
        row.push(simplified(gcd(content(&b)?, a.swap_remove(a.len() - 1))?)?);
        return Ok(Polynomial::new(variable, row)?.into());
    }
    let ((a, a_content), (b, b_content)) = (primitive_part(a)?, primitive_part(b)?);
    let common = gcd(a_content, b_content)?;
    match dense::last_subresultant(&GeneralRing::PLAIN, a, b)? {
        constant if constant.len() == 1 => Ok(Polynomial::new(variable, vec![common])?.into()),
        multiple => {
            let primitive = Polynomial::new(variable, primitive_part(multiple)?.0)?;
            let gcd = primitive.map_typed(|each| multiply(each, common.clone()))?;
            without_minus(gcd.into(), Gen::is_rational)
        }
    }
}

/// The gcd of the coefficients, from the highest down.
pub fn content(row: &[Gen]) -> Result<Gen> {
    let mut descending = row.iter().rev().cloned();
    let lead = descending.next().unwrap_or_default();
    descending.try_fold(lead, gcd)
}

/// The row over its content, and the content.
fn primitive_part(row: Vec<Gen>) -> Result<(Vec<Gen>, Gen)> {
    let content = content(&row)?;
    if are_equal(&content, &Gen::ONE)? {
        return Ok((row, Gen::ONE));
    }
    let parts = row.into_iter().map(|each| divide(each, content.clone()));
    Ok((parts.collect::<Result<_>>()?, content))
}

/// Negates a value whose lead, with the type that it has, is a negative number of the given kind.
fn without_minus(value: Gen, counts: fn(&Gen) -> bool) -> Result<Gen> {
    let lead = match &value {
        Gen::Polynomial(polynomial) if polynomial.as_rational().is_some() => {
            polynomial.leading_coefficient()?
        }
        Gen::Polynomial(polynomial) => polynomial.typed_coefficients()?.pop().unwrap_or_default(),
        _ => value.clone(),
    };
    if counts(&lead) && sign(&lead)?.is_lt() { negate(value) } else { Ok(value) }
}

pub fn lcm(a: Gen, b: Gen) -> Result<Gen> {
    if let (Gen::Int(a), Gen::Int(b)) = (&a, &b) {
        return Ok(a.lcm(b)?.into());
    }
    let cofactor = match gcd(a.clone(), b.clone())? {
        common if common.is_exact_zero() => return Ok(common),
        common if are_equal(&common, &Gen::ONE)? => b,
        Gen::Polynomial(common) if common.degree() > Some(0) => match divide(b, common.into())? {
            Gen::Polynomial(quotient) => quotient.map_typed(simplified)?.into(),
            other => other,
        },
        common => divide(b, common)?,
    };
    without_minus(multiply(a, cofactor)?, |lead| matches!(lead, Gen::Int(_)))
}
