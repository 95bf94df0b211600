//! Arithmetic on polynomials. Each operation picks its method by the coefficients: HL's polyns for rationals and for
//! residues, one long product for two variables, and otherwise the schoolbook's method over any ring.

use hlc_math::budget::reserve;
use hlc_math::{Int, Polyn, RationalPolyn, dense};

use super::{Polynomial, Terms, bivariate};
use crate::fault::{Fault, Result};
use crate::library::gp::types::{Gen, fraction};
use crate::library::gp::value::arithmetic::{Operator, add, multiply, subtract};
use crate::library::gp::value::ring::GeneralRing;

/// One of the two at least is a polynomial in the main variable, and the other is that too or a constant.
pub fn combine(a: Gen, operator: Operator, b: Gen) -> Result<Gen> {
    let is_constant = |value: &Gen, beside: &Polynomial| {
        value.variable().is_none_or(|its| *its > beside.variable)
    };
    let result = match (a, operator, b) {
        (Gen::Polynomial(a), Operator::Mul, Gen::Int(b))
        | (Gen::Int(b), Operator::Mul, Gen::Polynomial(a)) => a.scale(&b),
        (Gen::Polynomial(a), Operator::Mul | Operator::Div, b) if is_constant(&b, &a) => {
            a.by_constant(operator, b)
        }
        (a, Operator::Mul, Gen::Polynomial(b)) if is_constant(&a, &b) => b.by_constant(operator, a),
        (a, Operator::Add, b) => Polynomial::pair(a, "+", b).and_then(|(a, b)| a.add(b)),
        (a, Operator::Mul, b) => Polynomial::pair(a, "*", b).and_then(|(a, b)| a.multiply(b)),
        (a, Operator::Div, b) => return fraction::combine(a, operator, b),
    };
    result.map(Gen::from)
}

impl Polynomial {
    /// The integer polyns of two, and their modulus, if they have one.
    fn both_lifted<'a>(&'a self, other: &'a Self) -> Option<(Polyn, Polyn, &'a Int)> {
        let modulus = self
            .modulus()
            .or(other.modulus())
            .filter(|&it| other.modulus().is_none_or(|its| its == it))?;
        Some((self.lifted_terms()?, other.lifted_terms()?, modulus))
    }

    pub fn scale(self, factor: &Int) -> Result<Self> {
        match self.terms {
            Terms::Rational(terms) => Ok(Self::rational(self.variable, terms.scale(factor)?)),
            Terms::Nested(_) => {
                self.map_typed(|coefficient| multiply(coefficient, factor.clone().into()))
            }
        }
    }

    /// Times or over a value that has only later variables.
    pub fn by_constant(self, operator: Operator, constant: Gen) -> Result<Self> {
        match self.terms {
            Terms::Rational(terms) if constant.is_rational() => {
                let ratio = constant.into_ratio()?;
                let ratio = if operator == Operator::Div { ratio.reciprocal()? } else { ratio };
                Ok(Self::rational(self.variable, terms.scale_by(&ratio)?))
            }
            _ if self.degree().is_none() => Self::new(
                self.variable.clone(),
                vec![operator.apply(self.coefficient(0)?, constant)?],
            ),
            _ => self.map_typed(|each| operator.apply(each, constant.clone())),
        }
    }

    /// An operation on two polynomials in the same variable, in whichever form they both have.
    #[inline]
    fn combine(
        self,
        other: Self,
        on_rationals: fn(RationalPolyn, RationalPolyn) -> Result<RationalPolyn>,
        on_coefficients: fn(Vec<Gen>, Vec<Gen>) -> Result<Vec<Gen>>,
    ) -> Result<Self> {
        match (self, other) {
            (
                Self { variable, terms: Terms::Rational(a) },
                Self { terms: Terms::Rational(b), .. },
            ) => Ok(Self::rational(variable, on_rationals(a, b)?)),
            (a, b) => Self::new(
                a.variable.clone(),
                on_coefficients(a.typed_coefficients()?, b.typed_coefficients()?)?,
            ),
        }
    }

    pub fn add(self, other: Self) -> Result<Self> {
        self.combine(other, RationalPolyn::add, |a, b| {
            dense::pairwise(&GeneralRing::PLAIN, a, b, &add)
        })
    }

    pub fn subtract(self, other: Self) -> Result<Self> {
        self.combine(other, RationalPolyn::sub, |a, b| {
            dense::pairwise(&GeneralRing::PLAIN, a, b, &subtract)
        })
    }

    pub fn multiply(self, other: Self) -> Result<Self> {
        if let Some((a, b, modulus)) = self.both_lifted(&other) {
            return Self::modulo(self.variable.clone(), &a.mul(b)?, modulus);
        }
        if let Some(product) = bivariate::product(&self, &other, i64::MAX)? {
            return Ok(product);
        }
        self.combine(other, RationalPolyn::mul, |a, b| {
            dense::multiply(&GeneralRing::PLAIN, &a, &b, usize::MAX)
        })
    }

    /// The terms of the product whose exponents are below `len`.
    pub fn multiply_truncated(self, other: Self, len: i64) -> Result<Self> {
        if let (Some(a), Some(b)) = (self.as_rational(), other.as_rational()) {
            return Ok(Self::rational(
                self.variable.clone(),
                a.clone().mul_truncated(b.clone(), len)?,
            ));
        }
        if let Some((a, b, modulus)) = self.both_lifted(&other) {
            return Self::modulo(self.variable.clone(), &a.mul_truncated(b, len)?, modulus);
        }
        let (a, b) = (self.truncated(len)?, other.truncated(len)?);
        if let Some(product) = bivariate::product(&a, &b, len)? {
            return Ok(product);
        }
        Self::new(
            a.variable.clone(),
            dense::multiply(
                &GeneralRing::PLAIN,
                &a.coefficients()?,
                &b.coefficients()?,
                len.max(0) as usize,
            )?,
        )
    }

    /// The terms whose exponents are below `len`.
    pub fn truncated(self, len: i64) -> Result<Self> {
        match self.terms {
            _ if self.degree().is_none_or(|degree| degree < len) => Ok(self),
            Terms::Rational(terms) => Ok(Self::rational(self.variable, terms.truncate(len)?)),
            Terms::Nested(all) => Self::new(self.variable, all[..len.max(0) as usize].to_vec()),
        }
    }

    /// `None` for zero.
    pub fn low_degree(&self) -> Option<i64> {
        match &self.terms {
            Terms::Rational(terms) => self.degree().map(|_| terms.numerator.low_degree()),
            Terms::Nested(_) => self.exponents().pop(),
        }
    }

    /// Times the variable to a power, which leaves no exponent negative.
    pub fn shifted(self, shift: i64) -> Result<Self> {
        match self.terms {
            _ if shift == 0 || self.degree().is_none() => Ok(self),
            Terms::Rational(terms) => {
                let numerator = terms.numerator.mul_term(&Int::ONE, shift)?;
                Ok(Self::rational(
                    self.variable,
                    RationalPolyn { numerator, denominator: terms.denominator },
                ))
            }
            Terms::Nested(all) => {
                reserve(shift as f64 * size_of::<Gen>() as f64)?;
                let kept = all.iter().skip((-shift).max(0) as usize).cloned();
                Self::new(self.variable, (0..shift).map(|_| Gen::ZERO).chain(kept).collect())
            }
        }
    }

    /// Euclidean division by a polynomial in the same variable.
    pub fn quo_rem(self, divisor: &Self) -> Result<(Self, Self)> {
        let variable = || divisor.variable.clone();
        if let (Some(a), Some(b)) = (self.as_rational(), divisor.as_rational()) {
            let (quotient, remainder) = a.clone().quo_rem(b)?;
            return Ok((
                Self::rational(variable(), quotient),
                Self::rational(variable(), remainder),
            ));
        }
        if divisor.degree().is_none() {
            return Err(Fault::division_by_zero());
        } else if let Some((a, b, modulus)) = self.both_lifted(divisor)
            && self.degree() >= divisor.degree()
        {
            let parts = hlc_math::algebra::divide_modulo(&a, &b, modulus)?
                .map(|part| Self::modulo(variable(), &part, modulus));
            let [quotient, remainder] = parts;
            return Ok((quotient?, remainder?));
        }
        let (quotient, rest) = dense::divide(
            &GeneralRing::PLAIN,
            self.typed_coefficients()?,
            &divisor.typed_coefficients()?,
        )?;
        Ok((Self::new(variable(), quotient)?, Self::new(variable(), rest)?))
    }

    /// With respect to the main variable.
    pub fn derivative(self) -> Result<Self> {
        match self.terms {
            Terms::Rational(terms) => Ok(Self::rational(self.variable, terms.derivative()?)),
            Terms::Nested(all) => {
                Self::new(self.variable, dense::derivative(&GeneralRing::PLAIN, &all)?)
            }
        }
    }
}
