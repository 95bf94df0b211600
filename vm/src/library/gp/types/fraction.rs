//! Rational functions.
//!
//! Over the rationals, the numerator and the denominator have integer coefficients and no common factor, in however
//! many variables. Over another exact field they have no common factor in the main variable. With reals, nothing cancels.

use std::cmp::Ordering;
use std::rc::Rc;

use hlc_math::{Int, RationalFunction, Sink, fraction};

use super::polynomial::terms::write_factor;
use super::polynomial::{Polynomial, Variable, simplified};
use super::{Arithmetic, Change, Gen, Level, Type};
use crate::fault::{Fault, Result};
use crate::library::gp::functions::polynomials::common_factor::{Cofactors, common_denominator};
use crate::library::gp::value::arithmetic::{Operator, divide, multiply, to_int};
use crate::library::gp::value::comparison::{compare_rows, is_zero};

/// The denominator is not constant in the variable. Like gp, it leaves that one's sign as the operations made it.
#[derive(Debug)]
pub struct Fraction {
    pub variable: Variable,
    form: Form,
}

#[derive(Debug)]
enum Form {
    /// In one variable and over the rationals, which has quicker methods.
    Rational(RationalFunction),
    General([Polynomial; 2]),
}

impl Type for Rc<Fraction> {
    fn name(&self) -> &'static str {
        "t_RFRAC"
    }

    fn level(&self) -> Level {
        Level::Fraction
    }

    fn write_to(&self, digits: usize, sink: &mut Sink) -> Result<()> {
        let [top, bottom] = self.polynomials();
        let is_power = bottom.is_negative_factor()?.is_some()
            && matches!(bottom.leading_coefficient()?, Gen::Int(Int::Word(1 | -1)));
        let top = simplified(top.into())?;
        write_factor(&top, top.as_type().is_negative_factor()?.is_none(), digits, sink)?;
        sink("/")?;
        write_factor(&bottom.into(), !is_power, digits, sink)
    }

    fn equals_zero(&self) -> Result<bool> {
        is_zero(&self.parts()[0])
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        compare_rows(&self.parts(), &other.parts())
    }

    fn main_variable(&self) -> Option<&Variable> {
        Some(&self.variable)
    }

    fn inner_values(&self) -> Vec<Gen> {
        self.parts().into()
    }

    fn map_inner(&self, change: Change) -> Result<Option<Gen>> {
        let [top, bottom] = self.parts().map(change);
        divide(top?, bottom?).map(Some)
    }

    fn arithmetic(&self) -> Arithmetic {
        combine
    }

    fn raised(&self, exponent: &Int) -> Result<Option<Gen>> {
        match &self.form {
            _ if exponent.is_negative() => Ok(None),
            Form::Rational(value) => {
                in_variable(&self.variable, value.clone().pow(exponent)?).map(Some)
            }
            Form::General(_) if exponent.is_zero() => Ok(Some(Gen::ONE)),
            Form::General(_) => self.map_inner(&mut |part| to_int(part, exponent)),
        }
    }

    fn is_negative_factor(&self) -> Result<Option<bool>> {
        simplified(self.parts()[0].clone())?.as_type().is_negative_factor()
    }
}

/// An operation that has a rational function for an operand, or may give one.
pub fn combine(a: Gen, operator: Operator, b: Gen) -> Result<Gen> {
    let variable = a
        .variable()
        .into_iter()
        .chain(b.variable())
        .min()
        .ok_or_else(|| operator.mismatch(&a, &b))?
        .clone();
    let (Some(first), Some(second)) = (as_function(&a, &variable)?, as_function(&b, &variable)?)
    else {
        return combine_generally(a, operator, b, &variable);
    };
    // The coefficients keep their types.
    let is_nested = |value: &Gen| matches!(value, Gen::Polynomial(it) if !it.nested().is_empty());
    if let (Operator::Div, Gen::Polynomial(bottom)) = (operator, &b)
        && bottom.degree() == Some(0)
        && (is_nested(&a) || is_nested(&b))
    {
        let a = if a.is_rational() { Polynomial::lifted(a, &variable)?.into() } else { a };
        return combine_generally(a, operator, b, &variable);
    }
    // gp divides by a monomial term by term, which leaves its sign in the numerator.
    let moves_sign = matches!((&a, &b), (Gen::Polynomial(a), Gen::Polynomial(b)) if a.variable == b.variable)
        && second.numerator.count() == 1
        && second.numerator.leading_coefficient().is_negative();
    let value = match operator {
        Operator::Add => first.add(second),
        Operator::Mul => first.mul(second),
        Operator::Div if moves_sign => first.negated().div(second.negated()),
        Operator::Div => first.div(second),
    };
    in_variable(&variable, value?)
}

/// `variable` is the main one of the two operands.
fn combine_generally(a: Gen, operator: Operator, b: Gen, variable: &Variable) -> Result<Gen> {
    let is_own_fraction =
        |value: &Gen| matches!(value, Gen::Fraction(it) if it.variable == *variable);
    if operator == Operator::Div && !is_own_fraction(&a) && !is_own_fraction(&b) {
        let [top, bottom] = [&a, &b].map(|each| Polynomial::lifted(each.clone(), variable));
        if let Some(whole) = whole_quotient(top?, &bottom?)? {
            return Ok(whole.into());
        }
    }
    if operator == Operator::Div
        && b.is_scalar()
        && !b.is_rational()
        && (b.is_exact() || b.is_number())
    {
        return multiply(a, divide(Gen::ONE, b)?);
    }
    let is_over_rationals = a.has_only_rationals() && b.has_only_rationals();
    let split = |value: Gen| match value.as_parts() {
        Some(parts) if is_over_rationals || is_own_fraction(&value) => Ok(parts),
        _ if is_over_rationals => {
            let bottom = common_denominator(&value)?;
            Ok::<_, Fault>([multiply(value, bottom.clone())?, bottom])
        }
        _ => Ok([value, Gen::ONE]),
    };
    let (first, [c, d]) = (split(a)?, split(b)?);
    let [top, bottom] = match operator {
        Operator::Add => fraction::add(&Cofactors, first, [c, d]),
        Operator::Mul => fraction::multiply(&Cofactors, first, [c, d]),
        Operator::Div => fraction::multiply(&Cofactors, first, [d, c]),
    }?;
    let [top, bottom] = [top, bottom].map(|part| Polynomial::lifted(part, variable)?.simplified());
    match (top?, bottom?) {
        (top, _) if top.degree().is_none() => Ok(top.into()),
        (top, bottom) if bottom.degree() < Some(1) => {
            Ok(top.by_constant(Operator::Div, bottom.leading_coefficient()?)?.into())
        }
        (ref top, ref bottom)
            if let (Some(p), Some(q)) = (top.as_rational(), bottom.as_rational()) =>
        {
            in_variable(variable, RationalFunction::from(p.clone()).div(q.clone().into())?)
        }
        (top, bottom) => {
            let form = Form::General([top, bottom]);
            Ok(Gen::Fraction(Rc::new(Fraction { variable: variable.clone(), form })))
        }
    }
}

/// The quotient, if it is a polynomial. That is common, and is found without a gcd.
fn whole_quotient(top: Polynomial, bottom: &Polynomial) -> Result<Option<Polynomial>> {
    if bottom.degree() < Some(1) {
        let constant = bottom.typed_coefficients()?.pop().unwrap_or_default();
        return top.by_constant(Operator::Div, constant).map(Some);
    } else if top.degree().is_none() {
        return Ok(Some(top));
    }
    let may_divide = top.degree() >= bottom.degree() && top.low_degree() >= bottom.low_degree();
    let parts = may_divide.then(|| top.quo_rem(bottom)).transpose()?;
    Ok(parts.filter(|(_, rest)| rest.degree().is_none()).map(|(whole, _)| whole))
}

/// The value as a quotient of polyns, if it has only rationals and this variable.
pub fn as_function(value: &Gen, variable: &Variable) -> Result<Option<RationalFunction>> {
    Ok(match simplified(value.clone())? {
        Gen::Fraction(fraction) if fraction.variable == *variable => {
            fraction.as_rational().cloned()
        }
        Gen::Polynomial(polynomial) if polynomial.variable == *variable => {
            polynomial.as_rational().cloned().map(Into::into)
        }
        constant if constant.is_rational() => {
            Polynomial::lifted(constant, variable)?.as_rational().cloned().map(Into::into)
        }
        _ => None,
    })
}

/// A polynomial if the denominator is constant, and otherwise a rational function.
pub fn in_variable(variable: &Variable, value: RationalFunction) -> Result<Gen> {
    let variable = variable.clone();
    Ok(match value.to_polynomial() {
        Some(terms) => Polynomial::rational(variable, terms?).into(),
        None => Gen::Fraction(Rc::new(Fraction { variable, form: Form::Rational(value) })),
    })
}

impl Fraction {
    pub fn as_rational(&self) -> Option<&RationalFunction> {
        if let Form::Rational(value) = &self.form { Some(value) } else { None }
    }

    /// The numerator and the denominator.
    pub fn polynomials(&self) -> [Polynomial; 2] {
        match &self.form {
            Form::Rational(value) => [&value.numerator, &value.denominator]
                .map(|part| Polynomial::rational(self.variable.clone(), part.clone())),
            Form::General(parts) => parts.clone(),
        }
    }

    pub fn parts(&self) -> [Gen; 2] {
        self.polynomials().map(Gen::from)
    }
}
