//! Power series, with gp's rules for how many terms of a result are known.
//!
//! A sum is known as far as both operands are. A product or a quotient has as many terms as the shorter
//! operand, counted from the first that is not zero. The coefficients are those that a polynomial can have.

mod methods;

use std::cmp::Ordering;
use std::rc::Rc;

use hlc_math::{Int, Sink, square_and_multiply};

use super::infinity::Infinity;
use super::polynomial::terms::write_terms;
use super::polynomial::{Polynomial, Variable, simplified};
use super::{Arithmetic, Change, Gen, Level, Type};
use crate::fault::{self, Fault, Result};
use crate::library::gp::value::arithmetic::{Operator, multiply, to_int};
use crate::library::gp::value::comparison::is_zero;
use crate::library::gp::value::refusal::{RaisedIn, domain_error};
use crate::library::gp::value::ring::GeneralRing;

/// `x^valuation*(unit + O(x^len))`
#[derive(Clone, Debug)]
pub struct Series {
    /// Its constant term is no exact zero. If `len` is 0, it is a zero that may keep a modulus.
    pub unit: Polynomial,
    pub valuation: i64,
    pub len: i64,
}

/// Exponents stay far enough within a word that no sum of a few can overflow.
fn bounded(exponent: Option<i64>) -> Result<i64> {
    exponent
        .filter(|exponent| exponent.unsigned_abs() < 1 << 60)
        .ok_or_else(Fault::exponent_overflow)
}

impl Type for Rc<Series> {
    fn name(&self) -> &'static str {
        "t_SER"
    }

    fn level(&self) -> Level {
        Level::Series
    }

    fn write_to(&self, digits: usize, sink: &mut Sink) -> Result<()> {
        let shows_modulus = self.len == 0 && !self.unit.nested().is_empty();
        let (exponents, shift) = match shows_modulus {
            true => (vec![0], self.valuation - 1),
            false => (self.unit.exponents().into_iter().rev().collect(), self.valuation),
        };
        let (plus, name) = (if exponents.is_empty() { "" } else { " + " }, &self.variable().name);
        write_terms(&self.unit, exponents, shift, digits, sink)?;
        match self.end() {
            1 => sink(&format!("{plus}O({name})")),
            end => sink(&format!("{plus}O({name}^{end})")),
        }
    }

    fn equals_zero(&self) -> Result<bool> {
        self.unit.equals_zero()
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        let form = |it: &Self| (it.len, it.variable().clone(), it.valuation);
        Ok(form(self).cmp(&form(other)).then(self.unit.compare_with(&other.unit)?))
    }

    fn inner_values(&self) -> Vec<Gen> {
        self.unit.inner_values()
    }

    fn map_inner(&self, change: Change) -> Result<Option<Gen>> {
        Ok(Some(self.map(|_, each| change(each))?.into()))
    }

    fn arithmetic(&self) -> Arithmetic {
        combine
    }

    fn raised(&self, exponent: &Int) -> Result<Option<Gen>> {
        Series::clone(self).pow(exponent).map(Some)
    }

    fn is_negative_factor(&self) -> Result<Option<bool>> {
        Ok(None)
    }
}

impl From<Series> for Gen {
    fn from(series: Series) -> Self {
        Self::Series(Rc::new(series))
    }
}

impl Series {
    /// `x^shift*terms + O(x^end)`
    pub fn new(terms: Polynomial, shift: i64, end: i64) -> Result<Self> {
        let (shift, end) = (bounded(Some(shift))?, bounded(Some(end))?);
        let terms = terms.truncated(end - shift)?;
        let valuation = terms.low_degree().map_or(end, |low| low + shift);
        let mut leading_zeros = terms.nested().iter().take((valuation - shift).max(0) as usize);
        let zero = leading_zeros.find(|zero| valuation < end && zero.has_modulus()).cloned();
        let unit = terms.shifted(shift - valuation)?;
        match zero {
            // A zero that is dropped passes its modulus on to the first term.
            Some(zero) => {
                let zero = Polynomial::lifted(zero, &unit.variable)?;
                Self::new(unit.add(zero)?, valuation, end)
            }
            None => Ok(Self { unit, valuation, len: end - valuation }),
        }
    }

    /// Any value that is a series in the variable. An exact one gets the `len` for its valuation.
    pub fn of(value: Gen, variable: &Variable, len: &dyn Fn(i64) -> i64) -> Result<Self> {
        match simplified(value)? {
            Gen::Series(series) if series.variable() == variable => Ok(Rc::unwrap_or_clone(series)),
            function
                if function.variable() == Some(variable)
                    && let Some(parts) = function.as_parts() =>
            {
                let [top, bottom] = parts.clone().map(|part| Self::of(part, variable, &|_| 1));
                let len = len(top?.valuation - bottom?.valuation).max(1);
                let [top, bottom] = parts.map(|part| Self::of(part, variable, &|_| len));
                top?.div(bottom?)
            }
            exact
                if exact.is_scalar()
                    || exact.variable() > Some(variable)
                    || matches!(exact, Gen::Polynomial(_))
                        && exact.variable() == Some(variable) =>
            {
                let terms = Polynomial::lifted(exact, variable)?;
                let low = bounded(terms.low_degree().or(Some(0)))?;
                Self::new(terms, 0, low.saturating_add(len(low)))
            }
            other => Err(fault::unsupported(format_args!(
                "a power series in {} with this {}",
                variable.name,
                other.type_name()
            ))),
        }
    }

    /// A series, or a polynomial or a rational function as one of `len` terms in its main variable.
    pub fn expanded(value: Gen, len: i64) -> Result<Self> {
        let variable = if let Gen::Series(series) = &value {
            Some(series.variable())
        } else {
            value.variable()
        };
        let variable = variable.ok_or_else(|| value.unsupported())?.clone();
        Self::of(value, &variable, &|_| len)
    }

    pub fn variable(&self) -> &Variable {
        &self.unit.variable
    }

    /// The first exponent whose coefficient is not known.
    pub fn end(&self) -> i64 {
        self.valuation + self.len
    }

    /// The known terms, divided by `x^shift`.
    pub fn terms(&self, shift: i64) -> Result<Polynomial> {
        self.unit.clone().shifted(self.valuation - shift)
    }

    /// From the first that is not zero to the last that is known.
    pub fn coefficients(&self) -> Result<Vec<Gen>> {
        hlc_math::budget::reserve(self.len as f64 * size_of::<Gen>() as f64)?;
        let mut row = self.unit.coefficients()?;
        row.resize(self.len as usize, multiply(Gen::ZERO, self.unit.one()?)?);
        Ok(row)
    }

    pub fn coefficient(&self, exponent: i64) -> Result<Gen> {
        if exponent >= self.end() {
            return Err(domain_error("the series is not known that far"));
        }
        let coefficient = self.unit.coefficient(exponent.saturating_sub(self.valuation))?;
        if coefficient.is_exact_zero() && exponent >= self.valuation {
            multiply(coefficient, self.unit.one()?)
        } else {
            Ok(coefficient)
        }
    }

    /// The known terms, as a polynomial or a rational function.
    pub fn truncated(&self) -> Result<Gen> {
        match self.valuation {
            0.. => Ok(self.terms(0)?.into()),
            _ => multiply(
                self.unit.clone().into(),
                to_int(self.variable().as_polynomial(), &self.valuation.into())?,
            ),
        }
    }

    fn add(self, other: Self) -> Result<Self> {
        let (shift, end) = (self.valuation.min(other.valuation), self.end().min(other.end()));
        let known = |series: Self| {
            series.unit.truncated(end - series.valuation)?.shifted(series.valuation - shift)
        };
        match (self.len, other.len) {
            (0, _) => Self::new(other.unit.add(self.unit)?, other.valuation, end),
            (_, 0) => Self::new(self.unit.add(other.unit)?, self.valuation, end),
            _ => Self::new(known(self)?.add(known(other)?)?, shift, end),
        }
    }

    pub fn mul(self, other: Self) -> Result<Self> {
        let (valuation, len) =
            (bounded(Some(self.valuation + other.valuation))?, self.len.min(other.len));
        match self.unit.multiply_truncated(other.unit, len)? {
            unit if unit.as_rational().is_some() && unit.degree().is_some() => {
                Ok(Self { unit, valuation, len })
            }
            // Modulo a composite, the product of the first terms can be zero.
            unit => Self::new(unit, valuation, valuation + len),
        }
    }

    pub fn div(self, divisor: Self) -> Result<Self> {
        if is_zero(&divisor.unit.coefficient(0)?)? {
            return Err(Fault::division_by_zero());
        }
        let (valuation, len) =
            (bounded(Some(self.valuation - divisor.valuation))?, self.len.min(divisor.len));
        let (one, unit) = (self.unit.one()?, self.unit.over(&divisor.unit, len)?);
        // One `Mod` on top makes a `Mod` of every coefficient.
        let unit = if one.is_rational() { unit } else { unit.by_constant(Operator::Mul, one)? };
        Ok(Self { unit, valuation, len })
    }

    pub fn pow(self, exponent: &Int) -> Result<Gen> {
        // A recurrence is as long as the base, and does not grow with the exponent.
        if let Some(terms) = self.unit.as_rational().filter(|_| self.len > 0 && exponent.bits() > 2)
            && terms.numerator.count() as u64 <= exponent.bits().min(self.len as u64 / 8)
        {
            let (lead, valuation) = (
                self.unit.coefficient(0)?,
                bounded(exponent.clone().mul(self.valuation.into())?.as_word())?,
            );
            let unit = self
                .unit
                .by_constant(Operator::Div, lead.clone())?
                .power(&exponent.clone().into(), self.len)?;
            return Ok(Self {
                unit: unit.by_constant(Operator::Mul, to_int(lead, exponent)?)?,
                valuation,
                len: self.len,
            }
            .into());
        }
        let one = Polynomial::lifted(self.unit.one()?, self.variable())?;
        let base = match exponent.sign() {
            Ordering::Equal => return Ok(one.into()),
            Ordering::Less => Self { unit: one, valuation: 0, len: self.len }.div(self)?,
            Ordering::Greater => self,
        };
        Ok(square_and_multiply(&base, &exponent.clone().abs(), Self::mul)?.into())
    }

    /// The same precision, with each coefficient changed. `change` is given its exponent too.
    pub fn map(&self, mut change: impl FnMut(i64, Gen) -> Result<Gen>) -> Result<Self> {
        let row = (self.valuation..)
            .zip(self.unit.coefficients()?)
            .map(|(exponent, each)| change(exponent, each));
        Self::new(self.unit.with_row(row.collect())?, self.valuation, self.end())
    }

    /// Times `x^shift`.
    pub fn shifted(self, shift: i64) -> Self {
        Self { valuation: self.valuation + shift, ..self }
    }

    /// With `inner` in place of the variable. It is a series, a polynomial or a rational function.
    pub fn compose(&self, inner: Gen) -> Result<Gen> {
        let is_exact = matches!(inner, Gen::Polynomial(_));
        if inner.is_exact_zero() && self.valuation >= 0 && self.end() > 0 {
            return GeneralRing::of(&[inner])?.embed(self.coefficient(0)?);
        }
        let variable = Self::expanded(inner.clone(), 1)
            .raised_in("a series with this value for its variable")?
            .variable()
            .clone();
        let step = Self::of(inner.clone(), &variable, &|_| 1)?.valuation;
        if step < 1 || variable != *self.variable() && self.unit.as_rational().is_none() {
            return Err(fault::unsupported("this substitution in a series"));
        }
        let mut len = bounded(self.len.checked_mul(step))?;
        let inner = Self::of(inner, &variable, &|_| if is_exact { len } else { self.len }.max(1))?;
        // The first power of `inner` that occurs is known to as many terms as `inner` is.
        if let Some(first) = self.unit.exponents().into_iter().rfind(|at| at + self.valuation != 0)
        {
            len = len.min(first * step + inner.len);
        }
        let unit = self.unit.at(&inner.terms(0)?, len)?;
        let composed = Self::new(unit, 0, len)?.into();
        if self.valuation == 0 {
            Ok(composed)
        } else {
            multiply(composed, inner.pow(&self.valuation.into())?)
        }
    }
}

/// One of the two at least is a series.
fn combine(a: Gen, operator: Operator, b: Gen) -> Result<Gen> {
    let own = [&a, &b]
        .into_iter()
        .find_map(|each| if let Gen::Series(own) = each { Some(own) } else { None });
    let own = own.ok_or_else(|| operator.mismatch(&a, &b))?;
    let (variable, end, len) = (own.variable().clone(), own.end(), own.len.max(1));
    let convert = |value| {
        Series::of(value, &variable, &|valuation| {
            if operator == Operator::Add { end - valuation } else { len }
        })
    };
    let is_constant = |value: &Gen| {
        (value.is_scalar() || value.variable() > Some(&variable)) && !value.is_exact_zero()
    };
    let scaled = |series: Rc<Series>, constant| {
        let Series { unit, valuation, len } = Rc::unwrap_or_clone(series);
        Series::new(unit.by_constant(operator, constant)?, valuation, valuation + len)
    };
    Ok(match (a, operator, b) {
        (a, Operator::Add, b) => convert(a)?.add(convert(b)?)?,
        (Gen::Series(series), _, constant) | (constant, Operator::Mul, Gen::Series(series))
            if is_constant(&constant) =>
        {
            scaled(series, constant)?
        }
        // A power of the variable only moves the series.
        (Gen::Series(series), Operator::Mul, Gen::Polynomial(term))
        | (Gen::Polynomial(term), Operator::Mul, Gen::Series(series))
            if term.variable == variable
                && let Some((_, terms)) = term.as_whole()
                && let Some((Int::Word(1), shift)) = terms.as_monomial() =>
        {
            let valuation = bounded(series.valuation.checked_add(shift))?;
            Series { valuation, ..Rc::unwrap_or_clone(series) }
        }
        (zero, Operator::Mul, series) | (series, Operator::Mul, zero) if zero.is_exact_zero() => {
            return multiply(simplified(zero)?, GeneralRing::of(&[series])?.residue_one());
        }
        (a, Operator::Mul, b) => convert(a)?.mul(convert(b)?)?,
        (zero, Operator::Div, b) if zero.is_exact_zero() && !is_zero(&b)? => {
            return multiply(zero, b);
        }
        (a, Operator::Div, b) => convert(a)?.div(convert(b)?)?,
    }
    .into())
}

pub fn valuation(value: Gen, variable: &Variable) -> Result<Gen> {
    match value.is_exact_zero() {
        true => Ok(Gen::Infinity(Infinity(Ordering::Greater))),
        false => Ok(Series::of(value, variable, &|_| 1)?.valuation.into()),
    }
}
