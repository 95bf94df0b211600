//! Products in two variables over the rationals, as one product in one.
//!
//! This is Kronecker's substitution: the main variable becomes so high a power of the other that the coefficients of
//! the product do not run into each other.

use hlc_math::{Int, Polyn, RationalPolyn};

use super::{Polynomial, Variable};
use crate::fault::Result;
use crate::library::gp::types::Gen;

/// With fewer terms than this in either factor, the schoolbook's method is as quick.
const FEW_TERMS: usize = 5;

/// The coefficients, if each is a rational or a polynomial over those in the `inner` variable. The first that is
/// found fixes that.
fn coefficients(
    polynomial: &Polynomial,
    inner: &mut Option<Variable>,
) -> Result<Option<Vec<RationalPolyn>>> {
    let (mut row, all) = (Vec::new(), polynomial.nested());
    for each in all {
        row.extend(match each {
            Gen::Polynomial(own)
                if *inner.get_or_insert_with(|| own.variable.clone()) == own.variable =>
            {
                own.as_rational().cloned()
            }
            _ if each.is_rational() => {
                Polynomial::lifted(each.clone(), &polynomial.variable)?.as_rational().cloned()
            }
            _ => None,
        });
    }
    Ok(Some(row).filter(|row| {
        row.len() == all.len()
            && row.iter().filter(|each| !each.numerator.is_zero()).count() >= FEW_TERMS
    }))
}

fn packed(row: Vec<RationalPolyn>, stride: i64) -> Result<RationalPolyn> {
    let denominator =
        row.iter().try_fold(Int::ONE, |common, each| common.lcm(&each.denominator))?;
    let mut terms = Vec::new();
    for (place, each) in (0..).zip(row) {
        let scaled = each.scale(&denominator)?.numerator;
        terms.extend(
            scaled.terms().map(|(exponent, coefficient)| (place * stride + exponent, coefficient)),
        );
    }
    Ok(RationalPolyn { numerator: Polyn::from_terms(terms), denominator })
}

/// The first `len` terms of the product, if the two suit the method.
pub fn product(a: &Polynomial, b: &Polynomial, len: i64) -> Result<Option<Polynomial>> {
    let mut inner = None;
    if a.nested().len().min(b.nested().len()) < FEW_TERMS {
        return Ok(None);
    }
    let (Some(first), Some(second), Some(inner)) =
        (coefficients(a, &mut inner)?, coefficients(b, &mut inner)?, inner)
    else {
        return Ok(None);
    };
    let highest =
        |row: &[RationalPolyn]| row.iter().map(|each| each.numerator.degree()).max().unwrap_or(0);
    let (stride, len) = (
        highest(&first).saturating_add(highest(&second)).saturating_add(1),
        len.min((first.len() + second.len()) as i64 - 1),
    );
    let Some(end) = stride.checked_mul((first.len() + second.len()) as i64).map(|_| stride * len)
    else {
        return Ok(None);
    };
    let (first, second) = (packed(first, stride)?, packed(second, stride)?);
    let (product, denominator) = (
        first.numerator.mul_truncated(second.numerator, end)?,
        first.denominator.mul(second.denominator)?,
    );
    let mut terms = product.terms().peekable();
    let coefficient = |place: i64| {
        let own = std::iter::from_fn(|| terms.next_if(|term| term.0 < (place + 1) * stride));
        let numerator =
            Polyn::from_terms(own.map(|(exponent, each)| (exponent - place * stride, each)));
        Ok(Polynomial::rational(inner.clone(), RationalPolyn::new(numerator, denominator.clone())?)
            .into())
    };
    Polynomial::new(a.variable.clone(), (0..len).map(coefficient).collect::<Result<_>>()?).map(Some)
}
