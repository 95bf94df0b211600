//! `Mod(a, m)`, for a polynomial `m`.

use std::cmp::Ordering;
use std::rc::Rc;

use hlc_math::algebra::divide_modulo;
use hlc_math::budget::reserve;
use hlc_math::{Int, Polyn, Sink, square_and_multiply};

use super::array::{Array, Shape};
use super::polynomial::{Polynomial, Variable, simplified};
use super::{Arithmetic, Change, Gen, Level, Type, residue};
use crate::fault::{self, Fault, Result};
use crate::library::gp::functions::polynomials::gcd::gcd;
use crate::library::gp::value::arithmetic::{Operator, divide, multiply, subtract, to_int};
use crate::library::gp::value::comparison::{are_equal, is_zero, universal};
use crate::library::gp::value::refusal::RaisedIn;
use crate::library::gp::value::ring::GeneralRing;

#[derive(Debug)]
pub struct Modular {
    /// A constant, or a polynomial of a lower degree than the modulus.
    pub value: Gen,
    pub modulus: Polynomial,
}

impl Type for Rc<Modular> {
    fn name(&self) -> &'static str {
        "t_POLMOD"
    }

    fn level(&self) -> Level {
        Level::Modular
    }

    fn write_to(&self, digits: usize, sink: &mut Sink) -> Result<()> {
        sink("Mod(")?;
        self.value.write(digits, sink)?;
        sink(", ")?;
        self.modulus.write_to(digits, sink)?;
        sink(")")
    }

    fn equals_zero(&self) -> Result<bool> {
        is_zero(&self.value)
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        let simple = |it: &Self| simplified(it.value.clone());
        Ok(self
            .modulus
            .compare_with(&other.modulus)?
            .then(universal(&simple(self)?, &simple(other)?)?))
    }

    fn is_exactly_zero(&self) -> bool {
        self.value.is_exact_zero()
    }

    fn main_variable(&self) -> Option<&Variable> {
        Some(&self.modulus.variable)
    }

    fn inner_values(&self) -> Vec<Gen> {
        vec![self.modulus.clone().into(), self.value.clone()]
    }

    fn map_inner(&self, change: Change) -> Result<Option<Gen>> {
        residue::new(change(self.value.clone())?, change(self.modulus.clone().into())?).map(Some)
    }

    fn modular_one(&self) -> Result<Option<Gen>> {
        new(Gen::ONE, &self.modulus).map(Some)
    }

    fn arithmetic(&self) -> Arithmetic {
        combine
    }

    fn raised(&self, exponent: &Int) -> Result<Option<Gen>> {
        (!exponent.is_negative()).then(|| self.pow(exponent)).transpose()
    }
}

pub fn new(value: Gen, modulus: &Polynomial) -> Result<Gen> {
    let is_own = value.variable() == Some(&modulus.variable);
    let value = match value {
        _ if modulus.degree() < Some(1) => {
            return Err(fault::unsupported("a constant polynomial as a modulus"));
        }
        Gen::Polynomial(own) if is_own && own.degree() < modulus.degree() => own.into(),
        Gen::Polynomial(own) if is_own => own.quo_rem(modulus)?.1.into(),
        Gen::Polynomial(outer) if outer.variable < modulus.variable => {
            return Ok(outer.map(|each| new(each, modulus))?.into());
        }
        _ if is_own && let Some([top, bottom]) = value.as_parts() => {
            return divide(new(top, modulus)?, new(bottom, modulus)?);
        }
        _ if value.is_scalar() || value.variable() > Some(&modulus.variable) => value,
        _ => return Err(value.unsupported().raised_in("this Mod")),
    };
    Ok(Gen::Modular(Rc::new(Modular { value, modulus: modulus.clone() })))
}

/// One of the two at least is a `Mod` in the main variable. Two such meet modulo the gcd of their moduli.
fn combine(a: Gen, operator: Operator, b: Gen) -> Result<Gen> {
    let main = a.variable().into_iter().chain(b.variable()).min();
    let own = |value: &Gen| match value {
        Gen::Modular(modular) if value.variable() == main => Some(modular.clone()),
        _ => None,
    };
    let (first, second) = (own(&a), own(&b));
    let modulus = &match (&first, &second) {
        (Some(p), Some(q))
            if !Rc::ptr_eq(p, q)
                && !are_equal(&p.modulus.clone().into(), &q.modulus.clone().into())? =>
        {
            let common = gcd(p.modulus.clone().into(), q.modulus.clone().into())?;
            Polynomial::lifted(common, &p.modulus.variable)?
        }
        (Some(own), _) | (None, Some(own)) => own.modulus.clone(),
        (None, None) => return Err(operator.mismatch(&a, &b)),
    };
    let lifted =
        |own: &Option<Rc<Modular>>, value: Gen| own.as_ref().map_or(value, |own| own.value.clone());
    match (lifted(&first, a), operator, lifted(&second, b)) {
        (a, Operator::Div, Gen::Polynomial(b)) if b.variable == modulus.variable => {
            new(multiply(a, inverse(b, modulus)?)?, modulus)
        }
        (a, _, b) => new(operator.apply(a, b)?, modulus),
    }
}

/// Euclid's algorithm, which keeps each remainder as a multiple of the polynomial.
fn inverse(polynomial: Polynomial, modulus: &Polynomial) -> Result<Gen> {
    let (mut earlier, mut last) = ((modulus.clone(), Gen::ZERO), (polynomial, Gen::ONE));
    while last.0.degree() > Some(0) {
        let (quotient, remainder) = earlier.0.quo_rem(&last.0)?;
        let factor = subtract(earlier.1, multiply(quotient.into(), last.1.clone())?)?;
        earlier = std::mem::replace(&mut last, (remainder, factor));
    }
    match last.0.degree() {
        Some(_) => divide(last.1, last.0.coefficient(0)?),
        None => {
            Err(Fault::value("impossible inverse: the polynomial shares a factor with the modulus"))
        }
    }
}

impl Modular {
    /// The exponent is not negative.
    fn pow(&self, exponent: &Int) -> Result<Gen> {
        let (base, modulus) =
            (Polynomial::lifted(self.value.clone(), &self.modulus.variable)?, &self.modulus);
        let power = match (
            base.modulus().or(modulus.modulus()),
            base.lifted_terms(),
            modulus.lifted_terms(),
        ) {
            _ if exponent.is_zero() => GeneralRing::of(&[base.into(), modulus.clone().into()])?.one,
            _ if self.value.variable() != Some(&modulus.variable) => {
                to_int(self.value.clone(), exponent)?
            }
            (Some(integer), Some(terms), Some(divisor))
                if modulus.modulus().is_none_or(|its| its == integer) =>
            {
                let product = |a: Polyn, b| {
                    divide_modulo(&a.mul(b)?, &divisor, integer).map(|[_, rest]| rest)
                };
                Polynomial::modulo(
                    modulus.variable.clone(),
                    &square_and_multiply(&terms, exponent, product)?,
                    integer,
                )?
                .into()
            }
            _ => {
                square_and_multiply(&base, exponent, |a, b| Ok(a.multiply(b)?.quo_rem(modulus)?.1))?
                    .into()
            }
        };
        new(power, modulus)
    }

    /// The matrix of the product by it, in the basis of the variable's powers.
    pub fn matrix(&self) -> Result<Gen> {
        let (side, mut entries) = (self.modulus.degree().unwrap_or(0), Vec::new());
        reserve((side as f64).powi(2) * size_of::<Gen>() as f64)?;
        let mut column = Polynomial::lifted(self.value.clone(), &self.modulus.variable)?;
        for _ in 0..side {
            (0..side).try_for_each(|exponent| {
                column.coefficient(exponent).map(|entry| entries.push(entry))
            })?;
            column = column.shifted(1)?.quo_rem(&self.modulus)?.1;
        }
        Array::of(Shape::matrix(side as usize, side as usize), &entries)
    }
}
