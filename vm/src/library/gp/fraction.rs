//! Rational functions in one variable.

use std::rc::Rc;

use hlc_math::{Polyn, RationalFunction};

use super::polynomial::{Polynomial, Variable, simplified};
use super::value::{Gen, mismatch};
use crate::fault::{self, Fault, Result};

/// The denominator is not constant. Like gp, it leaves that one's sign as the operations made it.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Fraction {
    pub variable: Variable,
    pub value: RationalFunction,
}

pub(super) fn several_variables() -> Fault {
    fault::unsupported("a rational function in several variables")
}

/// `a/b`, where one is a polynomial and neither is a rational function.
pub(super) fn of_polynomials(a: Gen, b: Gen) -> Result<Gen> {
    let are_both_polynomials = a.variable() == b.variable();
    let (a, b) = Polynomial::pair(a, "/", b)?;
    let (Some(top), Some(bottom)) = (as_quotient(&a)?, as_quotient(&b)?) else {
        return exact_quotient(a, &b);
    };
    if b.degree() == Some(0) && (a.as_rational().is_none() || b.as_rational().is_none()) {
        return exact_quotient(a, &b);
    }
    // gp divides by a monomial term by term, which leaves its sign in the numerator.
    let moves_sign = are_both_polynomials
        && bottom.numerator.count() == 1
        && bottom.numerator.leading_coefficient().is_negative();
    let (top, bottom) = if moves_sign { (top.negated(), bottom.negated()) } else { (top, bottom) };
    in_variable(&a.variable, top.div(bottom)?)
}

fn exact_quotient(a: Polynomial, b: &Polynomial) -> Result<Gen> {
    let (quotient, remainder) = a.quo_rem(b)?;
    if remainder.degree().is_none() { Ok(quotient.into()) } else { Err(several_variables()) }
}

/// The polynomial over its denominator, unless it has several variables.
fn as_quotient(polynomial: &Polynomial) -> Result<Option<RationalFunction>> {
    Ok(polynomial.simplified()?.as_rational().cloned().map(RationalFunction::from))
}

/// An operation on two values, of which one at least is a rational function.
pub(super) fn combine(
    a: &Gen,
    operator: &str,
    b: &Gen,
    operation: fn(RationalFunction, RationalFunction) -> Result<RationalFunction>,
) -> Result<Gen> {
    let ((Gen::Fraction(own), _) | (_, Gen::Fraction(own))) = (a, b) else {
        return Err(mismatch(a, operator, b));
    };
    let convert = |value: &Gen| match simplified(value.clone())? {
        Gen::Fraction(fraction) if fraction.variable == own.variable => Ok(fraction.value.clone()),
        value if value.is_rational() || value.variable() == Some(&own.variable) => {
            as_quotient(&Polynomial::lifted(value, &own.variable)?)?.ok_or_else(several_variables)
        }
        value if value.variable().is_some() => Err(several_variables()),
        _ => Err(mismatch(a, operator, b)),
    };
    in_variable(&own.variable, operation(convert(a)?, convert(b)?)?)
}

/// A polynomial if the denominator is constant, and otherwise a rational function.
pub(super) fn in_variable(variable: &Variable, value: RationalFunction) -> Result<Gen> {
    let variable = variable.clone();
    Ok(match value.to_polynomial() {
        Some(terms) => Polynomial::rational(variable, terms?).into(),
        None => Gen::Fraction(Rc::new(Fraction { variable, value })),
    })
}

impl Fraction {
    /// The numerator and the denominator.
    pub fn parts(&self) -> [Gen; 2] {
        let part = |part: &Polyn| Polynomial::rational(self.variable.clone(), part.clone()).into();
        [part(&self.value.numerator), part(&self.value.denominator)]
    }
}
