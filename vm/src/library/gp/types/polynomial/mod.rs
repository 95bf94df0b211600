//! Polynomials in any number of variables.
//!
//! As in gp, one in several variables is a polynomial in its main variable, whose coefficients are
//! polynomials in the others. In one variable and over the rationals, it is HL's polyn over a denominator.
//!
//! Also as in gp, a coefficient that comes out constant keeps the type that it had: in `x*y + 3`,
//! the 3 is a polynomial in `y`. The sign of a gcd depends on that. Everything else sees the
//! coefficients simplified.

mod arithmetic;
mod bivariate;
pub mod terms;

use std::cmp::Ordering;
use std::rc::Rc;

use hlc_math::budget::{check, reserve};
use hlc_math::{Int, Polyn, RationalPolyn, Sink};

use super::{Arithmetic, Change, Gen, Level, Type, residue};
use crate::fault::{self, Fault, Result};
use crate::library::gp::value::comparison::{all, are_equal, compare_rows, is_zero, universal};
use crate::library::gp::value::refusal::mismatch;
use crate::library::gp::value::ring::{GeneralRing, common_modulus};
use crate::value::Text;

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
    /// From the constant term up. Some are not rationals. The last is not zero, unless it stands alone to keep a modulus.
    Nested(Rc<Vec<Gen>>),
}

impl Polynomial {
    pub fn rational(variable: Variable, terms: impl Into<RationalPolyn>) -> Self {
        Self { variable, terms: Terms::Rational(terms.into()) }
    }

    /// From the constant term up. Each is a number, or has only later variables.
    pub fn new(variable: Variable, mut coefficients: Vec<Gen>) -> Result<Self> {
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
                Polyn::from_row(coefficients.into_iter().filter_map(|each| each.into_int().ok())),
            ));
        }
        match coefficients.iter().rposition(|each| !each.is_exact_zero()) {
            Some(last) => coefficients.truncate(last + 1),
            None => coefficients = Vec::from_iter(coefficients.into_iter().find(Gen::has_modulus)),
        }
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
        let ratios = coefficients.into_iter().map(|each| each.into_ratio());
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
        common_modulus(self.nested())
    }

    /// 1, with the modulus of the `Mod`s of integers in it.
    pub fn one(&self) -> Result<Gen> {
        Ok(GeneralRing::of(self.nested())?.residue_one())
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
            Terms::Nested(all) if matches!(&all[..], [only] if only.is_exact_zero()) => None,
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

    /// The coefficients, each with the type that it has in gp: a constant may be a polynomial in a later variable.
    pub fn typed_coefficients(&self) -> Result<Vec<Gen>> {
        if let Terms::Nested(all) = &self.terms { Ok(all.to_vec()) } else { self.coefficients() }
    }

    /// The exponents whose coefficients are not zero, from the highest down.
    pub fn exponents(&self) -> Vec<i64> {
        match &self.terms {
            Terms::Rational(terms) => terms.numerator.exponents().rev().collect(),
            Terms::Nested(all) => (0..all.len())
                .rev()
                .filter(|&at| !all[at].is_exact_zero())
                .map(|at| at as i64)
                .collect(),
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
}

impl Type for Polynomial {
    fn name(&self) -> &'static str {
        "t_POL"
    }

    fn level(&self) -> Level {
        Level::Polynomial
    }

    fn write_to(&self, digits: usize, sink: &mut Sink) -> Result<()> {
        let simple = self.simplified()?;
        match simple.as_whole() {
            Some((_, terms)) => terms.write("*", &self.variable.name, sink),
            None if simple.degree().is_none() => simple.coefficient(0)?.write(digits, sink),
            None => terms::write_terms(&simple, terms::shown_exponents(&simple), 0, digits, sink),
        }
    }

    fn equals_zero(&self) -> Result<bool> {
        match &self.terms {
            Terms::Rational(terms) => Ok(terms.numerator.is_zero()),
            Terms::Nested(coefficients) => all(coefficients.iter(), is_zero),
        }
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        let by_form = (self.degree(), &self.variable).cmp(&(other.degree(), &other.variable));
        if by_form.is_ne() {
            return Ok(by_form);
        } else if self.as_rational().is_some() && other.as_rational().is_some() {
            // A sparse one may have far too many coefficients to list.
            let first_gap = self.clone().subtract(other.clone())?.low_degree().unwrap_or(0);
            return universal(&self.coefficient(first_gap)?, &other.coefficient(first_gap)?);
        }
        let row = |it: &Self| {
            (0..=it.degree().unwrap_or(0)).map(|at| it.coefficient(at)).collect::<Result<Vec<_>>>()
        };
        compare_rows(&row(self)?, &row(other)?)
    }

    fn is_exactly_zero(&self) -> bool {
        self.degree().is_none()
    }

    fn main_variable(&self) -> Option<&Variable> {
        Some(&self.variable)
    }

    fn inner_values(&self) -> Vec<Gen> {
        self.nested().to_vec()
    }

    fn map_inner(&self, change: Change) -> Result<Option<Gen>> {
        // A zero that keeps a modulus is among the typed coefficients alone.
        let changed =
            if self.degree().is_none() { self.map_typed(change) } else { self.map(change) };
        Ok(Some(changed?.into()))
    }

    fn arithmetic(&self) -> Arithmetic {
        arithmetic::combine
    }

    fn raised(&self, exponent: &Int) -> Result<Option<Gen>> {
        let power = match self.as_rational() {
            _ if exponent.is_negative() => return Ok(None),
            Some(terms) => Self::rational(self.variable.clone(), terms.clone().pow(exponent)?),
            None if exponent.is_zero() => Self::lifted(self.one()?, &self.variable)?,
            None => return Ok(None),
        };
        Ok(Some(power.into()))
    }

    fn equals(&self, other: &Gen) -> Result<Option<bool>> {
        match other.is_number() && self.as_rational().is_some() {
            true => Ok(Some(self.degree() < Some(1) && are_equal(&self.coefficient(0)?, other)?)),
            false => Ok(None),
        }
    }

    fn is_negative_factor(&self) -> Result<Option<bool>> {
        match terms::shown_exponents(self).len() {
            2.. => Ok(None),
            _ => Ok(self.leading_coefficient()?.as_type().is_negative_factor()?.or(Some(false))),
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
