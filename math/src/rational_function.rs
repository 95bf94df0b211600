//! Quotients of polynomials in one variable.
//!
//! Most of the cost of an operation is in its gcds. Each of those is taken
//! with a positive lead, so the denominator keeps the sign that the operations gave it.

use crate::fault::Result;
use crate::fraction::{self, GcdRing};
use crate::{Int, Polyn, Polyns, RationalPolyn};

/// No exponent is negative, and the two have no common factor.
#[derive(Clone, Debug, PartialEq)]
pub struct RationalFunction {
    pub numerator: Polyn,
    pub denominator: Polyn,
}

impl From<RationalPolyn> for RationalFunction {
    fn from(RationalPolyn { numerator, denominator }: RationalPolyn) -> Self {
        Self { numerator, denominator: denominator.into() }
    }
}

impl GcdRing for Polyns {
    fn cancel(&self, a: Polyn, b: Polyn) -> Result<[Polyn; 3]> {
        let common = match (a.as_monomial(), b.as_monomial()) {
            _ if a.is_zero() || b.is_zero() => a.clone().gcd(b.clone())?,
            (Some((factor, exponent)), _) => {
                Polyn::monomial(b.gcd_with(factor)?, exponent.min(b.low_degree()))
            }
            (_, Some((factor, exponent))) => {
                Polyn::monomial(a.gcd_with(factor)?, exponent.min(a.low_degree()))
            }
            _ => a.clone().gcd(b.clone())?,
        };
        if common.as_monomial() == Some((Int::ONE, 0)) {
            Ok([a, b, common])
        } else {
            Ok([a.quo(&common)?, b.quo(&common)?, common])
        }
    }
}

impl RationalFunction {
    /// The polynomial that it is, if its denominator is a constant. That fails if it is zero.
    pub fn to_polynomial(&self) -> Option<Result<RationalPolyn>> {
        (self.denominator.degree() == 0)
            .then(|| RationalPolyn::new(self.numerator.clone(), self.denominator.coefficient(0)))
    }

    pub fn negated(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }

    fn into_parts(self) -> [Polyn; 2] {
        [self.numerator, self.denominator]
    }

    fn from_parts([numerator, denominator]: [Polyn; 2]) -> Self {
        Self { numerator, denominator }
    }

    pub fn add(self, other: Self) -> Result<Self> {
        fraction::add(&Polyns, self.into_parts(), other.into_parts()).map(Self::from_parts)
    }

    pub fn mul(self, other: Self) -> Result<Self> {
        fraction::multiply(&Polyns, self.into_parts(), other.into_parts()).map(Self::from_parts)
    }

    pub fn div(self, other: Self) -> Result<Self> {
        self.mul(Self { numerator: other.denominator, denominator: other.numerator })
    }

    /// `self^times`, for a `times` that is not negative.
    pub fn pow(self, times: &Int) -> Result<Self> {
        Ok(Self {
            numerator: self.numerator.pow(times)?,
            denominator: self.denominator.pow(times)?,
        })
    }

    pub fn derivative(&self) -> Result<Self> {
        let (top, bottom) = (|| self.numerator.clone(), || self.denominator.clone());
        let numerator = top().derivative()?.mul(bottom())? - bottom().derivative()?.mul(top())?;
        Polyns
            .cancel(numerator, bottom().mul(bottom())?)
            .map(|[numerator, denominator, _]| Self { numerator, denominator })
    }
}
