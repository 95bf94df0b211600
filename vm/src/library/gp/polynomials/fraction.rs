//! Rational functions in one variable, over the rationals.

use super::quotient;
use crate::library::gp::prelude::*;
use hlc_math::RationalFunction;

/// The denominator is not constant. Like gp, it leaves that one's sign as the operations made it.
#[derive(Clone, Debug, PartialEq)]
pub struct Fraction {
    pub variable: Variable,
    pub value: RationalFunction,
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
        return quotient::combine(a, operator, b, &variable);
    };
    // The coefficients keep their types.
    let is_nested = |value: &Gen| matches!(value, Gen::Polynomial(it) if !it.nested().is_empty());
    if let (Operator::Div, Gen::Polynomial(bottom)) = (operator, &b)
        && bottom.degree() == Some(0)
        && (is_nested(&a) || is_nested(&b))
    {
        let a = if a.is_rational() { Polynomial::lifted(a, &variable)?.into() } else { a };
        return quotient::combine(a, operator, b, &variable);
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

/// The value as a quotient of polyns, if it has only rationals and this variable.
pub fn as_function(value: &Gen, variable: &Variable) -> Result<Option<RationalFunction>> {
    Ok(match simplified(value.clone())? {
        Gen::Fraction(fraction) if fraction.variable == *variable => Some(fraction.value.clone()),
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
