//! Quotients of polynomials in one variable.
//!
//! The operations are those of fractions: cross-multiply, and then cancel the gcd of the two polyns,
//! which is most of the cost. The gcd is taken with a positive lead, so the denominator keeps the
//! sign that the operations gave it.

use crate::fault::Result;
use crate::{Int, Polyn, RationalPolyn};

/// No exponent is negative. After any operation the two have no common factor, unless the
/// denominator is a constant.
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

impl RationalFunction {
    fn reduced(numerator: Polyn, denominator: Polyn) -> Result<Self> {
        if denominator.degree() == 0 {
            return Ok(Self { numerator, denominator });
        }
        let common = numerator.clone().gcd(denominator.clone())?;
        Ok(Self { numerator: numerator.quo(&common)?, denominator: denominator.quo(&common)? })
    }

    /// The polynomial that it is, if its denominator is a constant. That fails if it is zero.
    pub fn to_polynomial(&self) -> Option<Result<RationalPolyn>> {
        (self.denominator.degree() == 0)
            .then(|| RationalPolyn::new(self.numerator.clone(), self.denominator.coefficient(0)))
    }

    pub fn negated(self) -> Self {
        Self { numerator: -self.numerator, ..self }
    }

    pub fn add(self, other: Self) -> Result<Self> {
        let numerator = self.numerator.mul(other.denominator.clone())?
            + other.numerator.mul(self.denominator.clone())?;
        Self::reduced(numerator, self.denominator.mul(other.denominator)?)
    }

    pub fn mul(self, other: Self) -> Result<Self> {
        Self::reduced(
            self.numerator.mul(other.numerator)?,
            self.denominator.mul(other.denominator)?,
        )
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
        Self::reduced(numerator, bottom().mul(bottom())?)
    }
}
