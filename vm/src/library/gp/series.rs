//! Power series, with gp's rules for how many terms of a result are known.
//!
//! A sum is known as far as both operands are. A product or a quotient has as many terms as the shorter
//! operand, counted from the first that is not zero. The coefficients are rationals, or polynomials in
//! later variables.

use std::rc::Rc;

use hlc_math::series::{self, Terms};
use hlc_math::{Int, Ratio, square_and_multiply};

use super::arithmetic::{divide, multiply};
use super::polynomial::{Polynomial, Variable, simplified};
use super::value::{Gen, domain_error, mismatch};
use crate::fault::{self, Fault, Result};

/// How many terms a polynomial or a rational function gets where a series is needed.
pub(super) const DEFAULT_LEN: i64 = 16;

/// `x^valuation*(unit + O(x^len))`
#[derive(Clone, Debug)]
pub(super) struct Series {
    /// Its constant term is not zero, unless `len` is 0.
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
        Ok(Self { unit: terms.shifted(shift - valuation)?, valuation, len: end - valuation })
    }

    /// Any value that is a series in the variable. An exact one gets the `len` for its valuation.
    pub fn of(value: Gen, variable: &Variable, len: &dyn Fn(i64) -> i64) -> Result<Self> {
        match simplified(value)? {
            Gen::Series(series) if series.variable() == variable => Ok(Rc::unwrap_or_clone(series)),
            Gen::Fraction(fraction) if fraction.variable == *variable => {
                let len =
                    len(fraction.value.numerator.low_degree()
                        - fraction.value.denominator.low_degree())
                    .max(1);
                let [top, bottom] = fraction.parts().map(|part| Self::of(part, variable, &|_| len));
                top?.mul(bottom?.reciprocal()?)
            }
            exact
                if exact.is_rational()
                    || matches!(exact, Gen::Polynomial(_))
                        && exact.variable() >= Some(variable) =>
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

    /// A series, or a polynomial or a rational function as one in its main variable.
    pub fn expanded(value: Gen, user: &str) -> Result<Self> {
        let variable = if let Gen::Series(series) = &value {
            Some(series.variable())
        } else {
            value.variable()
        };
        let variable = variable.ok_or_else(|| value.unsupported_in(user))?.clone();
        Self::of(value, &variable, &|_| DEFAULT_LEN)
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
        row.resize(self.len as usize, Gen::ZERO);
        Ok(row)
    }

    pub fn coefficient(&self, exponent: i64) -> Result<Gen> {
        if exponent >= self.end() {
            return Err(domain_error("polcoef", "the series is not known that far"));
        }
        self.unit.coefficient(exponent.saturating_sub(self.valuation))
    }

    fn add(self, other: Self) -> Result<Self> {
        let (shift, end) = (self.valuation.min(other.valuation), self.end().min(other.end()));
        let known = |series: &Self| {
            series.unit.clone().truncated(end - series.valuation)?.shifted(series.valuation - shift)
        };
        Self::new(known(&self)?.add(known(&other)?)?, shift, end)
    }

    pub fn mul(self, other: Self) -> Result<Self> {
        let (valuation, len) =
            (bounded(Some(self.valuation + other.valuation))?, self.len.min(other.len));
        Ok(Self { unit: self.unit.times(other.unit, len)?, valuation, len })
    }

    fn reciprocal(self) -> Result<Self> {
        if self.len == 0 {
            return Err(Fault::division_by_zero());
        }
        Ok(Self {
            unit: series::reciprocal(&self.unit, self.len)?,
            valuation: -self.valuation,
            len: self.len,
        })
    }

    pub fn pow(self, exponent: &Int) -> Result<Gen> {
        if exponent.is_zero() {
            return Ok(Polynomial::lifted(Gen::ONE, self.variable())?.into());
        }
        let base = if exponent.is_negative() { self.reciprocal()? } else { self };
        Ok(square_and_multiply(&base, &exponent.clone().abs(), Self::mul)?.into())
    }

    pub fn pow_ratio(self, exponent: &Ratio) -> Result<Gen> {
        let lead = self.unit.coefficient(0)?;
        let ratio = lead.clone().into_ratio("^").ok().filter(|lead| lead.sign().is_gt());
        let root = match (ratio, exponent.denominator().as_word()) {
            (Some(lead), Some(degree)) => lead.exact_root(degree as u64)?,
            _ => None,
        };
        let root = root.ok_or_else(|| {
            fault::unsupported("a root of a series whose first coefficient has no rational one")
        })?;
        let Ok(valuation) = exponent.clone().mul(Int::Word(self.valuation).into())?.into_int()
        else {
            return Err(domain_error(
                "^",
                "the power of the series would start at a fractional exponent",
            ));
        };
        let monic = self.unit.map(|each| divide(each, lead.clone()))?;
        let unit = series::power(&monic, exponent, self.len)?;
        multiply(
            Self { unit, valuation: bounded(valuation.as_word())?, len: self.len }.into(),
            root.pow(exponent.numerator())?.into(),
        )
    }

    /// The same precision, with each coefficient changed. `change` is given its exponent too.
    pub fn map(&self, mut change: impl FnMut(i64, Gen) -> Result<Gen>) -> Result<Self> {
        let row = (self.valuation..)
            .zip(self.unit.coefficients()?)
            .map(|(exponent, each)| change(exponent, each));
        Self::new(self.unit.with_row(row.collect::<Result<_>>()?)?, self.valuation, self.end())
    }

    /// Times `x^shift`.
    pub fn shifted(self, shift: i64) -> Self {
        Self { valuation: self.valuation + shift, ..self }
    }

    /// With `inner` in place of the variable. It is a series, a polynomial or a rational function.
    pub fn compose(&self, inner: Gen) -> Result<Gen> {
        let is_exact = matches!(inner, Gen::Polynomial(_));
        let variable = Self::expanded(inner.clone(), "a series with this value for its variable")?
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
        let unit = series::compose(self.unit.coefficients()?, &inner.terms(0)?, len)?;
        multiply(Self::new(unit, 0, len)?.into(), inner.pow(&self.valuation.into())?)
    }
}

pub(super) fn is_among(a: &Gen, b: &Gen) -> bool {
    matches!(a, Gen::Series(_)) || matches!(b, Gen::Series(_))
}

pub(super) fn combine(a: Gen, operator: &str, b: Gen) -> Result<Gen> {
    let ((Gen::Series(own), _) | (_, Gen::Series(own))) = (&a, &b) else {
        return Err(mismatch(&a, operator, &b));
    };
    let (variable, end, len) = (own.variable().clone(), own.end(), own.len.max(1));
    let is_zero = |value: &Gen| hlc_math::Ring::is_zero(value);
    let convert = |value| {
        Series::of(value, &variable, &|valuation| {
            if operator == "+" { end - valuation } else { len }
        })
    };
    Ok(match operator {
        "+" => convert(a)?.add(convert(b)?)?.into(),
        "*" if is_zero(&a) || is_zero(&b) => Gen::ZERO,
        "*" => convert(a)?.mul(convert(b)?)?.into(),
        _ if is_zero(&a) => convert(b)?.reciprocal().map(|_| Gen::ZERO)?,
        _ => convert(a)?.mul(convert(b)?.reciprocal()?)?.into(),
    })
}

pub(super) fn valuation(value: Gen, variable: &Variable) -> Result<Gen> {
    match hlc_math::Ring::is_zero(&value) {
        true => Ok(Gen::Infinity(std::cmp::Ordering::Greater)),
        false => Ok(Series::of(value, variable, &|_| 1)?.valuation.into()),
    }
}

impl Terms for Polynomial {
    type Coefficient = Gen;

    fn with_row(&self, row: Vec<Gen>) -> Result<Self> {
        Self::new(self.variable.clone(), row)
    }

    fn row(&self) -> Result<Vec<Gen>> {
        self.coefficients()
    }

    fn at(&self, exponent: i64) -> Result<Gen> {
        self.coefficient(exponent)
    }

    fn plus(self, other: Self) -> Result<Self> {
        self.add(other)
    }

    fn minus(self, other: Self) -> Result<Self> {
        self.subtract(other)
    }

    fn times(self, other: Self, len: i64) -> Result<Self> {
        self.multiply_truncated(other, len)
    }

    fn differentiated(self) -> Result<Self> {
        self.derivative()
    }
}
