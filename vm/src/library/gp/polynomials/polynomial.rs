//! Polynomials in any number of variables.
//!
//! As in gp, one in several variables is a polynomial in its main variable, whose coefficients are
//! polynomials in the others. In one variable and over the rationals, it is HL's polyn over a denominator.
//!
//! Also as in gp, a coefficient that comes out constant keeps the type that it had: in `x*y + 3`,
//! the 3 is a polynomial in `y`. The sign of a gcd depends on that. Everything else sees the
//! coefficients simplified.

use super::bivariate;
use crate::library::gp::integers::residue;
use crate::library::gp::prelude::*;
use crate::value::Text;
use hlc_math::{RationalPolyn, dense};

/// Of two variables, the one with the lower rank is the main one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Variable {
    pub rank: usize,
    pub name: Text,
}

impl Variable {
    pub fn x() -> Self {
        thread_local!(static NAME: Text = "x".into());
        Self { rank: 0, name: NAME.with(Text::clone) }
    }

    pub fn as_polynomial(&self) -> Gen {
        Polynomial::rational(self.clone(), Polyn::monomial(Int::ONE, 1)).into()
    }
}

#[derive(Clone, Debug)]
pub struct Polynomial {
    pub variable: Variable,
    terms: Terms,
}

#[derive(Clone, Debug)]
enum Terms {
    Rational(RationalPolyn),
    /// From the constant term up. Some are not rationals. The last is not zero, unless it is a lone `Mod`.
    Nested(Rc<Vec<Gen>>),
}

impl Polynomial {
    pub fn rational(variable: Variable, terms: impl Into<RationalPolyn>) -> Self {
        Self { variable, terms: Terms::Rational(terms.into()) }
    }

    /// From the constant term up. Each is a number, or has only later variables.
    pub fn new(variable: Variable, mut coefficients: Vec<Gen>) -> Result<Self> {
        let last_residue =
            coefficients.iter().rfind(|each| matches!(each, Gen::Residue(_))).cloned();
        if coefficients.iter().all(|each| matches!(each, Gen::Int(_))) {
            reserve(
                coefficients
                    .iter()
                    .map(
                        |each| if let Gen::Int(int) = each { int.bits() as f64 / 8.0 } else { 0.0 },
                    )
                    .sum(),
            )?;
            return Ok(Self::rational(
                variable,
                Polyn::from_row(coefficients.into_iter().filter_map(|each| each.into_int("").ok())),
            ));
        }
        dense::trim(&mut coefficients);
        coefficients.extend(last_residue.filter(|_| coefficients.is_empty()));
        for coefficient in &mut coefficients {
            if coefficient.variable().is_some_and(|inner| *inner <= variable) {
                *coefficient = simplified(std::mem::take(coefficient))?;
            }
            match coefficient.variable() {
                Some(inner) if *inner <= variable && !matches!(coefficient, Gen::Modular(_)) => {
                    let (inner, outer) = (&inner.name, &variable.name);
                    return Err(Fault::value(format!(
                        "incorrect priority: {inner} cannot be in a coefficient of {outer}"
                    )));
                }
                inner
                    if !coefficient.is_algebraic()
                        || inner.is_some_and(|inner| *inner <= variable) =>
                {
                    let kind = coefficient.type_name();
                    return Err(fault::unsupported(format_args!("a {kind} as a coefficient")));
                }
                _ => {}
            }
        }
        if !coefficients.iter().all(Gen::is_rational) {
            return Ok(Self { variable, terms: Terms::Nested(Rc::new(coefficients)) });
        }
        let ratios = coefficients.into_iter().map(|each| each.into_ratio("Pol"));
        let terms = RationalPolyn::from_coefficients(&ratios.collect::<Result<Vec<_>>>()?)?;
        Ok(Self::rational(variable, terms))
    }

    /// Both as polynomials in the main variable of the two.
    #[inline]
    pub fn pair(a: Gen, operator: &str, b: Gen) -> Result<(Self, Self)> {
        let main = a.variable().into_iter().chain(b.variable()).min();
        let fits = |value: &Gen| {
            matches!(value, Gen::Polynomial(_)) || value.is_algebraic() && value.variable() != main
        };
        let main = main.filter(|_| fits(&a) && fits(&b));
        let variable = main.ok_or_else(|| mismatch(&a, operator, &b))?.clone();
        Ok((Self::lifted(a, &variable)?, Self::lifted(b, &variable)?))
    }

    /// A value with no variable before `variable`, as a polynomial in that.
    #[inline]
    pub fn lifted(value: Gen, variable: &Variable) -> Result<Self> {
        match value {
            Gen::Polynomial(polynomial) if polynomial.variable == *variable => Ok(polynomial),
            Gen::Int(int) => Ok(Self::rational(variable.clone(), Polyn::from(int))),
            constant => Self::new(variable.clone(), vec![constant]),
        }
    }

    pub fn as_rational(&self) -> Option<&RationalPolyn> {
        if let Terms::Rational(terms) = &self.terms { Some(terms) } else { None }
    }

    /// Its coefficients, or none if all are rationals.
    pub fn nested(&self) -> &[Gen] {
        if let Terms::Nested(all) = &self.terms { all } else { &[] }
    }

    /// The modulus of its coefficients, if they are integers and `Mod`s of one.
    pub fn modulus(&self) -> Option<&Int> {
        residue::common_modulus(self.nested())
    }

    /// The 1 of its coefficients' ring.
    pub fn one(&self) -> Result<Gen> {
        self.modulus().map_or(Ok(Gen::ONE), |modulus| residue::reduced(&Int::ONE, modulus.clone()))
    }

    /// With each `Mod` as the integer that stands for it, if that leaves only integers.
    pub fn lifted_terms(&self) -> Option<Polyn> {
        match self.as_whole() {
            Some((_, terms)) => Some(terms.clone()),
            None => self
                .modulus()
                .map(|_| Polyn::from_row(self.nested().iter().filter_map(residue::lifted))),
        }
    }

    /// With each coefficient a `Mod`.
    pub fn modulo(variable: Variable, terms: &Polyn, modulus: &Int) -> Result<Self> {
        reserve(terms.degree() as f64 * 96.0)?;
        let row = (0..=terms.degree().max(0))
            .map(|at| residue::reduced(&terms.coefficient(at), modulus.clone()));
        Self::new(variable, row.collect::<Result<_>>()?)
    }

    /// The integer polyns of two, and their modulus, if they have one.
    fn both_lifted<'a>(&'a self, other: &'a Self) -> Option<(Polyn, Polyn, &'a Int)> {
        let modulus = self
            .modulus()
            .or(other.modulus())
            .filter(|&it| other.modulus().is_none_or(|its| its == it))?;
        Some((self.lifted_terms()?, other.lifted_terms()?, modulus))
    }

    /// The rank of its variable and its terms, if its coefficients are integers.
    #[inline]
    pub fn as_whole(&self) -> Option<(usize, &Polyn)> {
        let terms = self.as_rational().filter(|terms| terms.denominator.is_unit())?;
        Some((self.variable.rank, &terms.numerator))
    }

    pub fn as_rational_mut(&mut self) -> Option<&mut RationalPolyn> {
        if let Terms::Rational(terms) = &mut self.terms { Some(terms) } else { None }
    }

    /// `None` for zero.
    pub fn degree(&self) -> Option<i64> {
        match &self.terms {
            Terms::Rational(terms) => {
                (!terms.numerator.is_zero()).then(|| terms.numerator.degree())
            }
            Terms::Nested(all) if matches!(&all[..], [only] if only.is_zero()) => None,
            Terms::Nested(all) => Some(all.len() as i64 - 1),
        }
    }

    pub fn coefficient(&self, exponent: i64) -> Result<Gen> {
        Ok(match &self.terms {
            Terms::Rational(terms) if terms.denominator == Int::ONE => {
                terms.numerator.coefficient(exponent).into()
            }
            Terms::Rational(terms) => terms.coefficient(exponent)?.into(),
            Terms::Nested(all) => match usize::try_from(exponent).ok().and_then(|at| all.get(at)) {
                Some(coefficient) => simplified(coefficient.clone())?,
                None => Gen::ZERO,
            },
        })
    }

    pub fn leading_coefficient(&self) -> Result<Gen> {
        self.coefficient(self.degree().unwrap_or(0))
    }

    /// From the constant term up.
    pub fn coefficients(&self) -> Result<Vec<Gen>> {
        let degree = self.degree().unwrap_or(-1);
        reserve(degree as f64 * size_of::<Gen>() as f64)?;
        (0..=degree).map(|exponent| check().and_then(|()| self.coefficient(exponent))).collect()
    }

    /// The same, each with the type that it has in gp.
    pub fn typed_coefficients(&self) -> Result<Vec<Gen>> {
        if let Terms::Nested(all) = &self.terms { Ok(all.to_vec()) } else { self.coefficients() }
    }

    /// The exponents whose coefficients are not zero, from the highest down.
    pub fn exponents(&self) -> Vec<i64> {
        match &self.terms {
            Terms::Rational(terms) => terms.numerator.exponents().rev().collect(),
            Terms::Nested(all) => {
                (0..all.len()).rev().filter(|&at| !all[at].is_zero()).map(|at| at as i64).collect()
            }
        }
    }

    pub fn map(&self, change: impl FnMut(Gen) -> Result<Gen>) -> Result<Self> {
        Self::new(
            self.variable.clone(),
            self.coefficients()?.into_iter().map(change).collect::<Result<_>>()?,
        )
    }

    pub fn map_typed(&self, change: impl FnMut(Gen) -> Result<Gen>) -> Result<Self> {
        let changed = self.typed_coefficients()?.into_iter().map(change);
        Self::new(self.variable.clone(), changed.collect::<Result<_>>()?)
    }

    /// The same polynomial, with no coefficient that is a constant polynomial.
    pub fn simplified(&self) -> Result<Self> {
        if self.as_rational().is_some() || self.degree().is_none() {
            Ok(self.clone())
        } else {
            self.map(Ok)
        }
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
                let ratio = constant.into_ratio("*")?;
                let ratio = if operator == Operator::Div { ratio.reciprocal()? } else { ratio };
                Ok(Self::rational(self.variable, terms.scale_by(&ratio)?))
            }
            _ if self.degree().is_none() => {
                Self::new(self.variable, vec![operator.apply(Gen::ZERO, constant)?])
            }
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
        self.combine(other, RationalPolyn::add, |a, b| dense::pairwise(a, b, add))
    }

    pub fn subtract(self, other: Self) -> Result<Self> {
        self.combine(other, RationalPolyn::sub, |a, b| dense::pairwise(a, b, subtract))
    }

    pub fn multiply(self, other: Self) -> Result<Self> {
        if let Some((a, b, modulus)) = self.both_lifted(&other) {
            return Self::modulo(self.variable.clone(), &a.mul(b)?, modulus);
        }
        if let Some(product) = bivariate::product(&self, &other, i64::MAX)? {
            return Ok(product);
        }
        self.combine(other, RationalPolyn::mul, |a, b| dense::multiply(&a, &b))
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
            dense::multiply_truncated(&a.coefficients()?, &b.coefficients()?, len.max(0) as usize)?,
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
        let (quotient, rest) =
            dense::divide(self.typed_coefficients()?, &divisor.typed_coefficients()?)?;
        Ok((Self::new(variable(), quotient)?, Self::new(variable(), rest)?))
    }

    /// With respect to the main variable.
    pub fn derivative(self) -> Result<Self> {
        match self.terms {
            Terms::Rational(terms) => Ok(Self::rational(self.variable, terms.derivative()?)),
            Terms::Nested(all) => Self::new(self.variable, dense::derivative(&all)?),
        }
    }
}

/// A constant polynomial as the constant that it is, and any other with its coefficients so too.
pub fn simplified(value: Gen) -> Result<Gen> {
    match value {
        Gen::Polynomial(polynomial) if polynomial.degree() < Some(1) => polynomial.coefficient(0),
        Gen::Polynomial(polynomial) if polynomial.as_rational().is_none() => {
            Ok(polynomial.map(Ok)?.into())
        }
        other => Ok(other),
    }
}
