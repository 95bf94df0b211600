//! The first terms of each function of a series, by the method that suits its coefficients.

use hlc_math::RationalPolyn;
use hlc_math::series::{self, rows};

use crate::fault::Result;
use crate::library::gp::types::Gen;
use crate::library::gp::types::polynomial::Polynomial;
use crate::library::gp::value::ring::GeneralRing;

impl Polynomial {
    pub fn with_row(&self, row: Result<Vec<Gen>>) -> Result<Self> {
        Self::new(self.variable.clone(), row?)
    }

    fn with_terms(&self, terms: Result<RationalPolyn>) -> Result<Self> {
        Ok(Self::rational(self.variable.clone(), terms?))
    }

    pub fn over(&self, divisor: &Self, len: i64) -> Result<Self> {
        match (self.as_rational(), divisor.as_rational()) {
            (Some(top), Some(bottom)) => {
                self.with_terms(series::quotient(top.clone(), bottom, len))
            }
            _ => self.with_row(rows::quotient(
                &GeneralRing::PLAIN,
                &self.coefficients()?,
                &divisor.coefficients()?,
                len,
            )),
        }
    }

    pub fn exp(&self, len: i64) -> Result<Self> {
        self.as_rational().map_or_else(
            || self.with_row(rows::exp(&GeneralRing::PLAIN, &self.coefficients()?, len)),
            |terms| self.with_terms(series::exp(terms, len)),
        )
    }

    pub fn log(&self, len: i64) -> Result<Self> {
        self.as_rational().map_or_else(
            || self.with_row(rows::log(&GeneralRing::PLAIN, &self.coefficients()?, len)),
            |terms| self.with_terms(series::log(terms, len)),
        )
    }

    pub fn power(&self, exponent: &Gen, len: i64) -> Result<Self> {
        match self.as_rational().filter(|_| exponent.is_rational()) {
            Some(terms) => {
                self.with_terms(series::power(terms, &exponent.clone().into_ratio()?, len))
            }
            None => self.with_row(rows::power(
                &GeneralRing::PLAIN,
                &self.coefficients()?,
                exponent,
                len,
            )),
        }
    }

    pub fn reversion(&self, len: i64) -> Result<Self> {
        self.as_rational().map_or_else(
            || self.with_row(rows::reversion(&GeneralRing::PLAIN, &self.coefficients()?, len)),
            |terms| self.with_terms(series::reversion(terms, len)),
        )
    }

    /// The constant term of `inner` is 0.
    pub fn at(&self, inner: &Self, len: i64) -> Result<Self> {
        match (self.as_rational(), inner.as_rational()) {
            _ if inner.degree().is_none() => Self::lifted(self.coefficient(0)?, &inner.variable),
            (Some(outer), Some(terms)) => inner.with_terms(series::compose(outer, terms, len)),
            _ => {
                let times_inner = |row, len: usize| {
                    inner
                        .with_row(Ok(row))?
                        .multiply_truncated(inner.clone(), len as i64)?
                        .typed_coefficients()
                };
                inner.with_row(rows::compose(
                    &GeneralRing::PLAIN,
                    &self.coefficients()?,
                    &times_inner,
                    len,
                ))
            }
        }
    }

    pub fn integral(&self) -> Result<Self> {
        self.as_rational().map_or_else(
            || self.with_row(rows::integral(&GeneralRing::PLAIN, self.coefficients()?)),
            |terms| self.with_terms(terms.clone().integral()),
        )
    }
}
