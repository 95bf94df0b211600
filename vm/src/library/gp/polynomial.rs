//! Polynomials over the rationals, in any number of variables.
//!
//! As in gp, one in several variables is a polynomial in its main variable, whose coefficients are
//! polynomials in the others. In one variable it is HL's polyn over a denominator.

use std::rc::Rc;

use super::arithmetic::{add, divide, multiply, negate, subtract};
use super::value::{Gen, mismatch};
use crate::fault::{Fault, Result};
use crate::math::{Int, Polyn, RationalPolyn, rational};
use crate::resources::{check, reserve};

/// Of two variables, the one with the lower rank is the main one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Variable {
    pub rank: usize,
    pub name: Rc<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Polynomial {
    pub variable: Variable,
    terms: Terms,
}

#[derive(Clone, Debug)]
enum Terms {
    Rational(RationalPolyn),
    /// From the constant term up. The last is not zero, and some are polynomials of degree 1 or more.
    Nested(Rc<Vec<Gen>>),
}

impl Polynomial {
    pub fn rational(variable: Variable, terms: impl Into<RationalPolyn>) -> Self {
        Self { variable, terms: Terms::Rational(terms.into()) }
    }

    /// From the constant term up. Each is a rational, or a polynomial in later variables.
    pub fn new(variable: Variable, coefficients: Vec<Gen>) -> Result<Self> {
        let mut coefficients =
            coefficients.into_iter().map(simplified).collect::<Result<Vec<_>>>()?;
        while matches!(coefficients.last(), Some(Gen::Int(Int::Word(0)))) {
            coefficients.pop();
        }
        let mut denominator = Some(Int::ONE);
        for coefficient in &coefficients {
            match (coefficient, &mut denominator) {
                (Gen::Ratio(ratio), Some(common)) => {
                    let own = rational::denominator(ratio);
                    *common = own.quo(&own.gcd(common)?)?.mul(common.clone())?;
                }
                (Gen::Int(_) | Gen::Ratio(_), _) => {}
                (Gen::Polynomial(inner), _) if inner.variable > variable => denominator = None,
                (Gen::Polynomial(inner), _) => {
                    let (inner, outer) = (&inner.variable.name, &variable.name);
                    return Err(Fault::value(format!(
                        "incorrect priority: {inner} cannot be in a coefficient of {outer}"
                    )));
                }
                (other, _) => {
                    return Err(Fault::unsupported(format_args!(
                        "a {} as a coefficient",
                        other.type_name()
                    )));
                }
            }
        }
        let Some(denominator) = denominator else {
            return Ok(Self { variable, terms: Terms::Nested(Rc::new(coefficients)) });
        };
        let whole = |(exponent, coefficient)| {
            Ok((
                exponent,
                multiply(coefficient, denominator.clone().into())?.into_int("Pol")?.into_integer(),
            ))
        };
        let terms = (0..).zip(coefficients).map(whole).collect::<Result<Vec<_>>>()?;
        Ok(Self::rational(
            variable,
            RationalPolyn { numerator: Polyn::from_terms(terms), denominator },
        ))
    }

    /// Both as polynomials in the main variable of the two.
    #[inline]
    pub fn pair(a: Gen, operator: &str, b: Gen) -> Result<(Self, Self)> {
        let fits = |value: &Gen| value.is_rational() || matches!(value, Gen::Polynomial(_));
        let main =
            a.variable().into_iter().chain(b.variable()).min().filter(|_| fits(&a) && fits(&b));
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

    pub fn as_rational_mut(&mut self) -> Option<&mut RationalPolyn> {
        if let Terms::Rational(terms) = &mut self.terms { Some(terms) } else { None }
    }

    /// `None` for zero.
    pub fn degree(&self) -> Option<i64> {
        match &self.terms {
            Terms::Rational(terms) => {
                (!terms.numerator.is_zero()).then(|| terms.numerator.degree())
            }
            Terms::Nested(coefficients) => Some(coefficients.len() as i64 - 1),
        }
    }

    pub fn coefficient(&self, exponent: i64) -> Result<Gen> {
        Ok(match &self.terms {
            Terms::Rational(terms) if terms.denominator == Int::ONE => {
                terms.numerator.coefficient(exponent).into()
            }
            Terms::Rational(terms) => terms.coefficient(exponent)?.into(),
            Terms::Nested(all) => usize::try_from(exponent)
                .ok()
                .and_then(|index| all.get(index))
                .cloned()
                .unwrap_or_default(),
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

    /// The exponents whose coefficients are not zero, from the highest down.
    pub fn exponents(&self) -> Vec<i64> {
        match &self.terms {
            Terms::Rational(terms) => terms.numerator.terms().rev().map(|term| term.0).collect(),
            Terms::Nested(all) => (0..all.len())
                .rev()
                .filter(|&at| !matches!(all[at], Gen::Int(Int::Word(0))))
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

    pub fn scale(self, factor: &Int) -> Result<Self> {
        match self.terms {
            Terms::Rational(terms) => Ok(Self::rational(self.variable, terms.scale(factor)?)),
            Terms::Nested(_) => {
                self.map(|coefficient| multiply(coefficient, factor.clone().into()))
            }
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
                on_coefficients(a.coefficients()?, b.coefficients()?)?,
            ),
        }
    }

    pub fn add(self, other: Self) -> Result<Self> {
        self.combine(other, RationalPolyn::add, |a, b| pairwise(a, b, add))
    }

    pub fn subtract(self, other: Self) -> Result<Self> {
        self.combine(other, RationalPolyn::sub, |a, b| pairwise(a, b, subtract))
    }

    pub fn multiply(self, other: Self) -> Result<Self> {
        self.combine(other, RationalPolyn::mul, |a, b| {
            let mut product = vec![Gen::ZERO; a.len() + b.len()];
            a.into_iter()
                .enumerate()
                .try_for_each(|(shift, factor)| add_multiple(&mut product[shift..], &b, factor))?;
            Ok(product)
        })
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
        let (mut rest, mut tail) = (self.coefficients()?, divisor.coefficients()?);
        let lead = tail.pop().ok_or_else(Fault::division_by_zero)?;
        let mut quotient = Vec::new();
        while rest.len() > tail.len()
            && let Some(top) = rest.pop()
        {
            let (digit, shift) = (divide(top, lead.clone())?, rest.len() - tail.len());
            if matches!(digit, Gen::Fraction(_)) {
                return Err(super::fraction::several_variables());
            }
            add_multiple(&mut rest[shift..], &tail, negate(digit.clone())?)?;
            quotient.push(digit);
        }
        quotient.reverse();
        Ok((Self::new(variable(), quotient)?, Self::new(variable(), rest)?))
    }

    /// With respect to the main variable.
    pub fn derivative(self) -> Result<Self> {
        match self.terms {
            Terms::Rational(terms) => Ok(Self::rational(
                self.variable,
                RationalPolyn::new(terms.numerator.derivative()?, terms.denominator)?,
            )),
            Terms::Nested(all) => {
                let lowered = (1..)
                    .zip(&all[1..])
                    .map(|(exponent, each): (i64, _)| multiply(each.clone(), exponent.into()));
                Self::new(self.variable, lowered.collect::<Result<_>>()?)
            }
        }
    }
}

/// A constant polynomial as the constant that it is.
pub(super) fn simplified(value: Gen) -> Result<Gen> {
    match value {
        Gen::Polynomial(polynomial) if polynomial.degree() < Some(1) => polynomial.coefficient(0),
        other => Ok(other),
    }
}

fn pairwise(
    mut a: Vec<Gen>,
    b: Vec<Gen>,
    operation: fn(Gen, Gen) -> Result<Gen>,
) -> Result<Vec<Gen>> {
    a.resize(a.len().max(b.len()), Gen::ZERO);
    for (target, operand) in a.iter_mut().zip(b) {
        *target = operation(std::mem::take(target), operand)?;
    }
    Ok(a)
}

/// `target += row*factor`
fn add_multiple(target: &mut [Gen], row: &[Gen], factor: Gen) -> Result<()> {
    let is_zero = |value: &Gen| matches!(value, Gen::Int(Int::Word(0)));
    let row = if is_zero(&factor) { &[] } else { row };
    for (sum, each) in target.iter_mut().zip(row).filter(|pair| !is_zero(pair.1)) {
        *sum = add(std::mem::take(sum), multiply(each.clone(), factor.clone())?)?;
    }
    Ok(())
}
