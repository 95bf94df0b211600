//! Equality, identity, signs and order.

use crate::library::gp::matrices::operations as matrix;
use crate::library::gp::prelude::*;

/// Whether the test holds for every item. It is a loop that can be stopped, because a vector that
/// holds another twice, many times over, has more items than time allows.
fn all<T>(items: impl IntoIterator<Item = T>, test: impl Fn(T) -> Result<bool>) -> Result<bool> {
    for item in items {
        check()?;
        if !test(item)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn pairwise<I: ExactSizeIterator<Item = Gen>>(
    a: I,
    b: I,
    test: fn(&Gen, &Gen) -> Result<bool>,
) -> Result<bool> {
    Ok(a.len() == b.len() && all(a.zip(b), |(a, b)| test(&a, &b))?)
}

pub fn is_zero(value: &Gen) -> Result<bool> {
    Ok(match value {
        Gen::Int(int) => int.is_zero(),
        Gen::Real(real) => real.is_zero(),
        Gen::Polynomial(polynomial) if polynomial.nested().is_empty() => {
            polynomial.degree().is_none()
        }
        Gen::Polynomial(polynomial) => all(polynomial.nested(), is_zero)?,
        Gen::Complex(complex) => is_zero(&complex.re)? && is_zero(&complex.im)?,
        Gen::Modular(modular) => is_zero(&modular.value)?,
        Gen::Withheld(_) => return Err(value.unsupported_in("a test")),
        Gen::Array(array) => all(array.iter(), |item| is_zero(&item))?,
        Gen::Series(series) => series.len == 0,
        Gen::Residue(residue) => residue.value.is_zero(),
        _ => false,
    })
}

/// `==`
pub fn are_equal(a: &Gen, b: &Gen) -> Result<bool> {
    Ok(match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => a == b,
        (Gen::Real(a), Gen::Real(b)) => a.compare(b).is_eq(),
        (Gen::Array(a), Gen::Array(b))
            if let (Some(p), Some(q)) = (a.items.words(), b.items.words()) =>
        {
            a.shape == b.shape && p.eq(q)
        }
        (Gen::Array(a), Gen::Array(b)) => {
            a.shape == b.shape && pairwise(a.iter(), b.iter(), are_equal)?
        }
        (array @ Gen::Array(_), other) | (other, array @ Gen::Array(_)) if is_zero(other)? => {
            is_zero(array)?
        }
        (array @ Gen::Array(inner), other) | (other, array @ Gen::Array(inner)) => {
            match matrix::side(inner) {
                Some(side) if other.is_algebraic() => {
                    are_equal(array, &matrix::scalar(other, side)?)?
                }
                _ => false,
            }
        }
        (Gen::Residue(a), Gen::Residue(b)) => a == b,
        (Gen::Series(_), _) | (_, Gen::Series(_)) => is_zero(&subtract(a.clone(), b.clone())?)?,
        (Gen::Ratio(a), Gen::Ratio(b)) => a == b,
        _ if a.is_rational() && b.is_rational() => false,
        (Gen::List(a), Gen::List(b)) => {
            pairwise(a.iter().map(Gen::from), b.iter().map(Gen::from), are_equal)?
        }
        (Gen::Polynomial(polynomial), number) | (number, Gen::Polynomial(polynomial))
            if number.is_number() && polynomial.nested().is_empty() =>
        {
            polynomial.degree() < Some(1) && are_equal(&polynomial.coefficient(0)?, number)?
        }
        _ if a.is_algebraic() && b.is_algebraic() => is_zero(&subtract(a.clone(), b.clone())?)?,
        _ => are_identical(a, b)?,
    })
}

/// `===`
pub fn are_identical(a: &Gen, b: &Gen) -> Result<bool> {
    Ok(match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => a == b,
        (Gen::Ratio(a), Gen::Ratio(b)) => a == b,
        (Gen::Real(a), Gen::Real(b)) => a == b,
        (Gen::Polynomial(p), Gen::Polynomial(q)) => p.variable == q.variable && are_equal(a, b)?,
        (Gen::Fraction(a), Gen::Fraction(b)) => a == b,
        (Gen::Array(a), Gen::Array(b)) => {
            a.shape == b.shape && pairwise(a.iter(), b.iter(), are_identical)?
        }
        (Gen::Text(a), Gen::Text(b)) => a == b,
        (Gen::Function(a), Gen::Function(b)) => {
            let [first, second] =
                [a, b].map(|closure| closure.bound.iter().cloned().map(Gen::from));
            a.label == b.label && pairwise(first, second, are_identical)?
        }
        (Gen::Complex(_), Gen::Complex(_))
        | (Gen::Modular(_), Gen::Modular(_))
        | (Gen::Quotient(_), Gen::Quotient(_))
            if a.is_exact() && b.is_exact() =>
        {
            are_equal(a, b)?
        }
        (Gen::Complex(a), Gen::Complex(b)) => {
            are_identical(&a.re, &b.re)? && are_identical(&a.im, &b.im)?
        }
        (withheld @ Gen::Withheld(_), _) | (_, withheld @ Gen::Withheld(_)) => {
            return Err(withheld.unsupported_in("a test"));
        }
        (Gen::Map(_), Gen::Map(_)) => return Err(fault::unsupported("comparing maps")),
        (Gen::Infinity(a), Gen::Infinity(b)) => a == b,
        (Gen::Residue(a), Gen::Residue(b)) => a == b,
        (Gen::Series(p), Gen::Series(q)) => p.end() == q.end() && are_equal(a, b)?,
        (Gen::List(a), Gen::List(b)) | (Gen::Small(a), Gen::Small(b)) => {
            pairwise(a.iter().map(Gen::from), b.iter().map(Gen::from), are_identical)?
        }
        _ => false,
    })
}

pub fn sign(value: &Gen) -> Result<Ordering> {
    match value {
        Gen::Int(int) => Ok(int.sign()),
        Gen::Ratio(ratio) => Ok(ratio.sign()),
        Gen::Real(real) => Ok(real.sign()),
        Gen::Infinity(sign) => Ok(*sign),
        Gen::Complex(quadratic) if quadratic.is_real() => sign(&quadratic.as_telling_real()?),
        other => Err(other.wrong_for("sign")),
    }
}

pub fn order(a: &Gen, b: &Gen) -> Result<Ordering> {
    Ok(match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => a.cmp(b),
        (Gen::Ratio(a), Gen::Ratio(b)) => a.compare(b)?,
        (Gen::Ratio(a), Gen::Int(b)) => a.numerator().cmp(&b.clone().mul(a.denominator().clone())?),
        _ if a.is_rational() && b.is_rational() => {
            a.clone().into_ratio("<")?.compare(&b.clone().into_ratio("<")?)?
        }
        (Gen::Real(a), Gen::Real(b)) => a.compare(b),
        (Gen::Real(a), Gen::Int(b)) if b.is_zero() => a.sign(),
        (Gen::Real(a), Gen::Int(b)) => a.compare(&Real::from_int(b, a.words().max(1))?),
        (Gen::Real(_), Gen::Ratio(b)) => order(
            &multiply(a.clone(), b.denominator().clone().into())?,
            &b.numerator().clone().into(),
        )?,
        (Gen::Text(a), Gen::Text(b)) => a.cmp(b),
        (Gen::Infinity(a), Gen::Infinity(b)) => a.cmp(b),
        (Gen::Infinity(sign), _) if b.is_number() => *sign,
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

pub fn abs(value: Gen) -> Result<Gen> {
    let lead = match &value {
        Gen::Array(array) => return array.map(abs),
        Gen::Polynomial(polynomial) => polynomial.leading_coefficient()?,
        _ if value.is_number() => value.clone(),
        _ => return Err(value.wrong_for("abs")),
    };
    if lead.is_number() && sign(&lead)?.is_lt() { negate(value) } else { Ok(value) }
}

/// `abs`, which for a complex number may need a precision.
pub fn magnitude(value: Gen, words: usize) -> Result<Gen> {
    match &value {
        Gen::Array(array) => array.map(|item| magnitude(item, words)),
        Gen::Complex(quadratic) if quadratic.discriminant.is_some() => {
            magnitude(quadratic.to_inexact(words)?, words)
        }
        Gen::Complex(complex) => match complex.norm()? {
            exact
                if let Ok(ratio) = exact.clone().into_ratio("abs")
                    && let Some(root) = ratio.exact_root(2)? =>
            {
                Ok(root.into())
            }
            norm => crate::library::gp::analysis::transcendental::root(norm, 2, words),
        },
        _ => abs(value),
    }
}
