//! Polynomials with rational coefficients, as an integer polyn over one denominator.
//!
//! That form lets every operation use the fast algorithms for integer polyns, and needs one gcd for
//! the whole result where a row of fractions would need one for each coefficient of each partial
//! sum.

use super::{Int, Polyn, Ratio};
use crate::budget::check;
use crate::fault::{Fault, Result};

/// The denominator is positive, and shares no factor with all of the coefficients. No exponent is
/// negative.
#[derive(Clone, Debug, PartialEq)]
pub struct RationalPolyn {
    pub numerator: Polyn,
    pub denominator: Int,
}

impl From<Polyn> for RationalPolyn {
    fn from(numerator: Polyn) -> Self {
        Self { numerator, denominator: Int::ONE }
    }
}

impl RationalPolyn {
    pub fn new(numerator: Polyn, denominator: Int) -> Result<Self> {
        match denominator {
            Int::Word(0) => Err(Fault::division_by_zero()),
            Int::Word(1) => Ok(numerator.into()),
            _ => {
                let common = numerator.gcd_with(denominator.clone())?;
                let common = if denominator.is_negative() { -common } else { common };
                if common == Int::ONE {
                    return Ok(Self { numerator, denominator });
                }
                Ok(Self {
                    denominator: denominator.quo(&common)?,
                    numerator: numerator.div_term(&common, 0)?,
                })
            }
        }
    }

    /// From the constant term up.
    pub fn from_coefficients(coefficients: &[Ratio]) -> Result<Self> {
        Self::from_terms((0..).zip(coefficients))
    }

    fn from_terms<'a>(terms: impl Iterator<Item = (i64, &'a Ratio)> + Clone) -> Result<Self> {
        let denominator =
            terms.clone().try_fold(Int::ONE, |common, term| common.lcm(term.1.denominator()))?;
        let term = |(exponent, each): (i64, &Ratio)| {
            check()?;
            Ok((exponent, denominator.quo(each.denominator())?.mul(each.numerator().clone())?))
        };
        Ok(Self {
            numerator: Polyn::from_terms(terms.map(term).collect::<Result<Vec<_>>>()?),
            denominator,
        })
    }

    pub fn coefficient(&self, exponent: i64) -> Result<Ratio> {
        Ratio::new(self.numerator.coefficient(exponent), self.denominator.clone())
    }

    pub fn derivative(self) -> Result<Self> {
        Self::new(self.numerator.derivative()?, self.denominator)
    }

    pub fn add(self, other: Self) -> Result<Self> {
        if self.denominator == other.denominator {
            return Self::new(self.numerator + other.numerator, self.denominator);
        }
        let common = self.denominator.gcd(&other.denominator)?;
        let (mine, theirs) = (self.denominator.quo(&common)?, other.denominator.quo(&common)?);
        let sum = self.numerator.scale(&theirs)? + other.numerator.scale(&mine)?;
        // As for ratios, only a factor that the denominators share can divide the sum too.
        let Self { numerator, denominator } = Self::new(sum, common)?;
        let denominator =
            if numerator.is_zero() { Int::ONE } else { denominator.mul(mine)?.mul(theirs)? };
        Ok(Self { numerator, denominator })
    }

    pub fn sub(self, other: Self) -> Result<Self> {
        if self.denominator == other.denominator {
            return Self::new(self.numerator - other.numerator, self.denominator);
        }
        self.add(Self { numerator: -other.numerator, ..other })
    }

    pub fn mul(self, other: Self) -> Result<Self> {
        Self::new(self.numerator.mul(other.numerator)?, self.denominator.mul(other.denominator)?)
    }

    pub fn scale(self, factor: &Int) -> Result<Self> {
        match self.denominator {
            Int::Word(1) => Ok(self.numerator.mul_term(factor, 0)?.into()),
            _ => self.scale_by(&factor.clone().into()),
        }
    }

    /// Each part of the factor is cancelled by itself, which keeps the gcds short.
    pub fn scale_by(self, factor: &Ratio) -> Result<Self> {
        if factor.sign().is_eq() || self.numerator.is_zero() {
            return Ok(Polyn::zero().into());
        }
        let Self { numerator, denominator: bottom } =
            Self::new(self.numerator, factor.denominator().clone())?;
        let rest = Ratio::new(factor.numerator().clone(), self.denominator)?;
        Ok(Self {
            numerator: numerator.mul_term(rest.numerator(), 0)?,
            denominator: bottom.mul(rest.denominator().clone())?,
        })
    }

    /// The terms with an exponent below `len`.
    pub fn truncate(self, len: i64) -> Result<Self> {
        if self.numerator.degree() < len {
            Ok(self)
        } else {
            Self::new(self.numerator.truncate(len), self.denominator)
        }
    }

    /// The same of a product.
    pub fn mul_truncated(self, other: Self, len: i64) -> Result<Self> {
        Self::new(
            self.numerator.mul_truncated(other.numerator, len)?,
            self.denominator.mul(other.denominator)?,
        )
    }

    /// The one whose constant term is 0.
    pub fn integral(self) -> Result<Self> {
        let raised = |(exponent, each): (i64, Int)| {
            let exponent = exponent.checked_add(1).ok_or_else(Fault::exponent_overflow)?;
            Ok((exponent, Ratio::new(each, exponent.into())?))
        };
        let terms = self.numerator.terms().map(raised).collect::<Result<Vec<_>>>()?;
        Self::from_terms(terms.iter().map(|(exponent, each)| (*exponent, each)))?
            .scale_by(&Ratio::new(Int::ONE, self.denominator)?)
    }

    pub fn pow(self, times: &Int) -> Result<Self> {
        Ok(Self {
            numerator: self.numerator.pow(times)?,
            denominator: self.denominator.pow(times)?,
        })
    }

    /// Euclidean division: the remainder's degree is below the divisor's.
    pub fn quo_rem(self, divisor: &Self) -> Result<(Self, Self)> {
        // With this factor, every step of the long division comes out whole.
        let steps = (self.numerator.degree() - divisor.numerator.degree()).saturating_add(1).max(0);
        let factor = divisor.numerator.leading_coefficient().pow(&Int::Word(steps))?;
        let (quotient, remainder) =
            self.numerator.mul_term(&factor, 0)?.quo_rem(&divisor.numerator)?;
        let denominator = self.denominator.mul(factor)?;
        Ok((
            Self::new(quotient.mul_term(&divisor.denominator, 0)?, denominator.clone())?,
            Self::new(remainder, denominator)?,
        ))
    }

    /// The gcd of the numerators over the least common multiple of the denominators.
    pub fn gcd(self, other: Self) -> Result<Self> {
        let multiple = self.denominator.lcm(&other.denominator)?;
        Self::new(self.numerator.gcd(other.numerator)?, multiple)
    }
}
