//! Equality, identity, signs and order.

use std::cmp::Ordering;

use hlc_math::Real;
use hlc_math::budget::check;

use super::arithmetic::{is_second_deciding, multiply, subtract};
use super::refusal::mismatch;
use crate::fault::{self, Result};
use crate::library::gp::types::infinity::Infinity;
use crate::library::gp::types::{Gen, Level};
use crate::value::List;

/// Whether the test holds for every item. It is a loop that can be stopped, because a vector that
/// holds another twice, many times over, has more items than time allows.
pub fn all<T>(
    items: impl IntoIterator<Item = T>,
    test: impl Fn(T) -> Result<bool>,
) -> Result<bool> {
    for item in items {
        check()?;
        if !test(item)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// `a == 0`
#[inline]
pub fn is_zero(value: &Gen) -> Result<bool> {
    if let Gen::Int(int) = value { Ok(int.is_zero()) } else { value.as_type().equals_zero() }
}

/// `==`
pub fn are_equal(a: &Gen, b: &Gen) -> Result<bool> {
    if let (Gen::Int(a), Gen::Int(b)) = (a, b) {
        return Ok(a == b);
    }
    let (deciding, other) = if is_second_deciding(a, b) { (b, a) } else { (a, b) };
    match deciding.as_type().equals(other)? {
        Some(answer) => Ok(answer),
        None if deciding.level() < Level::Other => is_zero(&subtract(a.clone(), b.clone())?),
        None => are_identical(a, b),
    }
}

/// `===`
pub fn are_identical(a: &Gen, b: &Gen) -> Result<bool> {
    universal(a, b).map(Ordering::is_eq)
}

/// `cmp`, the order of a set, which goes by the types first, and then by the parts of a value.
pub fn universal(a: &Gen, b: &Gen) -> Result<Ordering> {
    match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => Ok(a.cmp(b)),
        (Gen::Withheld(part), _) | (_, Gen::Withheld(part)) => Err(part.refusal("a test of")),
        _ => a.compare_with(b),
    }
}

/// Item by item, with a list before those that continue it.
pub fn by_items(a: &List, b: &List, order: fn(&Gen, &Gen) -> Result<Ordering>) -> Result<Ordering> {
    if let (Some(a), Some(b)) = (a.words(), b.words()) {
        return Ok(a.cmp(b));
    }
    check()?;
    let mut orders = a.iter().zip(b.iter()).map(|(a, b)| order(&a.into(), &b.into()));
    orders.find(|order| !matches!(order, Ok(Ordering::Equal))).unwrap_or(Ok(a.len().cmp(&b.len())))
}

/// In the order of a set: by their lengths, and then item by item.
pub fn compare_lists(a: &List, b: &List) -> Result<Ordering> {
    if a.len() == b.len() { by_items(a, b, universal) } else { Ok(a.len().cmp(&b.len())) }
}

/// As [`compare_lists`], for the parts of two values.
pub fn compare_rows(a: &[Gen], b: &[Gen]) -> Result<Ordering> {
    let [a, b] = [a, b].map(|row| List::collect(row.iter().map(|each| Ok(each.clone().into()))));
    compare_lists(&a?, &b?)
}

pub fn sign(value: &Gen) -> Result<Ordering> {
    value.as_type().signum()?.ok_or_else(|| value.wrong_type())
}

/// `<` and its like.
pub fn order(a: &Gen, b: &Gen) -> Result<Ordering> {
    Ok(match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => a.cmp(b),
        (Gen::Ratio(a), Gen::Ratio(b)) => a.compare(b)?,
        (Gen::Ratio(a), Gen::Int(b)) => a.numerator().cmp(&b.clone().mul(a.denominator().clone())?),
        _ if a.is_rational() && b.is_rational() => {
            a.clone().into_ratio()?.compare(&b.clone().into_ratio()?)?
        }
        (Gen::Real(a), Gen::Real(b)) => a.compare(b),
        (Gen::Real(a), Gen::Int(b)) if b.is_zero() => a.sign(),
        (Gen::Real(a), Gen::Int(b)) => a.compare(&Real::from_int(b, a.words().max(1))?),
        (Gen::Real(_), Gen::Ratio(b)) => order(
            &multiply(a.clone(), b.denominator().clone().into())?,
            &b.numerator().clone().into(),
        )?,
        (Gen::Text(a), Gen::Text(b)) => a.cmp(b),
        (Gen::Infinity(Infinity(a)), Gen::Infinity(Infinity(b))) => a.cmp(b),
        (Gen::Infinity(Infinity(sign)), _) if b.is_number() => *sign,
        (_, Gen::Real(_) | Gen::Infinity(_)) if a.is_number() => order(b, a)?.reverse(),
        (Gen::Complex(quadratic), _) | (_, Gen::Complex(quadratic)) if quadratic.is_real() => {
            sign(&subtract(a.clone(), b.clone())?)?
        }
        (Gen::Withheld(_), _) | (_, Gen::Withheld(_)) => return Err(mismatch(a, "<", b)),
        _ => {
            return Err(fault::wrong_type(format!(
                "forbidden comparison {}, {}",
                a.type_name(),
                b.type_name()
            )));
        }
    })
}
