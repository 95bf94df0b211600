//! Cancels the common factor of two polynomials, for the arithmetic of rational functions.

use hlc_math::fraction::GcdRing;
use hlc_math::{Int, Ring, dense, number_theory as theory};

use super::gcd::{euclid, gcd};
use crate::fault::Result;
use crate::library::gp::types::Gen;
use crate::library::gp::types::polynomial::{Polynomial, simplified};
use crate::library::gp::value::arithmetic::{Operator, add, divide, multiply, negate};
use crate::library::gp::value::comparison::{are_equal, sign};
use crate::library::gp::value::ring::GeneralRing;

/// Polynomials in any variables, as a ring in which a quotient is known to be exact.
pub struct Cofactors;

impl Ring for Cofactors {
    type Element = Gen;

    fn zero(&self) -> Gen {
        Gen::ZERO
    }

    fn one(&self) -> Gen {
        Gen::ONE
    }

    fn is_zero(&self, a: &Gen) -> bool {
        a.is_exact_zero()
    }

    fn add(&self, a: Gen, b: Gen) -> Result<Gen> {
        simplified(add(a, b)?)
    }

    fn mul(&self, a: Gen, b: Gen) -> Result<Gen> {
        multiply(a, b)
    }

    /// `/` would look for a common factor of each pair of coefficients.
    fn div(&self, a: Gen, b: Gen) -> Result<Gen> {
        match (simplified(a)?, simplified(b)?) {
            (a, Gen::Int(Int::Word(1))) => Ok(a),
            (Gen::Polynomial(a), Gen::Polynomial(b)) if a.variable == b.variable => {
                if a.as_rational().is_some() && b.as_rational().is_some() {
                    return Ok(a.quo_rem(&b)?.0.into());
                }
                let (quotient, _) = dense::divide(self, a.coefficients()?, &b.coefficients()?)?;
                Ok(Polynomial::new(a.variable, quotient)?.into())
            }
            (Gen::Polynomial(a), b) if b.variable() > Some(&a.variable) => {
                Ok(a.map(|each| self.div(each, b.clone()))?.into())
            }
            (a, b) => simplified(divide(a, b)?),
        }
    }

    fn int(&self, n: i64) -> Result<Gen> {
        Ok(n.into())
    }
}

impl GcdRing for Cofactors {
    fn cancel(&self, a: Gen, b: Gen) -> Result<[Gen; 3]> {
        let (a, b) = (simplified(a)?, simplified(b)?);
        let common = match (&a, &b) {
            _ if a.is_exact_zero() => return Ok([a, Gen::ONE, b]),
            _ if a.is_over_rationals() && b.is_over_rationals() => over_rationals(&a, &b)?,
            _ if a.variable().is_some() && are_equal(&a, &b)? => {
                return Ok([GeneralRing::of(&[b])?.residue_one(), Gen::ONE, a]);
            }
            (Gen::Polynomial(p), Gen::Polynomial(q))
                if p.variable == q.variable && a.is_exact() && b.is_exact() =>
            {
                over_field(p, q)?
            }
            _ => Gen::ONE,
        };
        Ok([self.div(a, common.clone())?, self.div(b, common.clone())?, common])
    }
}

/// The gcd whose leading number is positive, so that a fraction keeps the signs that its parts had.
fn over_rationals(a: &Gen, b: &Gen) -> Result<Gen> {
    let common = match (a, b) {
        (Gen::Int(Int::Word(1)), _) | (_, Gen::Int(Int::Word(1))) => return Ok(Gen::ONE),
        (Gen::Polynomial(p), Gen::Polynomial(q))
            if p.variable == q.variable && are_coprime_at_a_point(p, q)? =>
        {
            let mut coefficients = p.coefficients()?.into_iter().chain(q.coefficients()?);
            coefficients.try_fold(Gen::ZERO, |common, each| over_rationals(&common, &each))?
        }
        _ => simplified(gcd(a.clone(), b.clone())?)?,
    };
    let mut lead = common.clone();
    while let Gen::Polynomial(polynomial) = lead {
        lead = polynomial.leading_coefficient()?;
    }
    if sign(&lead)?.is_lt() { negate(common) } else { Ok(common) }
}

/// Whether numbers in place of the later variables leave two coprime polynomials of the same degrees. A common factor
/// would have survived that, so the two then have none in the main variable. It spares most of the costly gcds.
fn are_coprime_at_a_point(a: &Polynomial, b: &Polynomial) -> Result<bool> {
    fn at_the_point(value: Gen) -> Result<Gen> {
        let Gen::Polynomial(polynomial) = value else { return Ok(value) };
        let point = Gen::from(1009 + 38 * polynomial.variable.rank.pow(2) as i64);
        let step = |sum, each| add(multiply(sum, point.clone())?, at_the_point(each)?);
        polynomial.coefficients()?.into_iter().try_rfold(Gen::ZERO, step)
    }
    if a.as_rational().is_some() && b.as_rational().is_some() {
        return Ok(false);
    }
    let (p, q) = (a.map(at_the_point)?, b.map(at_the_point)?);
    Ok((p.degree(), q.degree()) == (a.degree(), b.degree())
        && simplified(gcd(p.into(), q.into())?)?.is_rational())
}

/// The monic gcd. Modulo a composite there is none, and nothing cancels.
fn over_field(a: &Polynomial, b: &Polynomial) -> Result<Gen> {
    if matches!(multiply(a.one()?, b.one()?)?, Gen::Residue(one) if !theory::is_prime(&one.modulus)?)
    {
        return Ok(Gen::ONE);
    }
    let common = euclid(a.clone(), b.clone())?;
    match (common.degree(), common.leading_coefficient()?) {
        (Some(1..), lead) => Ok(common.by_constant(Operator::Div, lead)?.into()),
        _ => Ok(Gen::ONE),
    }
}

/// The least multiplier that leaves no fraction of any kind in a value that has only rationals.
pub fn common_denominator(value: &Gen) -> Result<Gen> {
    match value {
        Gen::Ratio(ratio) => Ok(ratio.denominator().clone().into()),
        Gen::Polynomial(polynomial) if let Some(terms) = polynomial.as_rational() => {
            Ok(terms.denominator.clone().into())
        }
        _ if let Some([_, bottom]) = value.as_parts() => Ok(bottom),
        _ => value.parts().iter().try_fold(Gen::ONE, |common, part| {
            let [_, more, _] = Cofactors.cancel(common.clone(), common_denominator(part)?)?;
            multiply(common, more)
        }),
    }
}
