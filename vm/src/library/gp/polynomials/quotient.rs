//! Rational functions in several variables, or with other coefficients than rationals.
//!
//! Programs make these on the way to a series or a value. So no common factor is looked for, beyond a denominator that
//! divides the whole numerator, and whatever would show the two parts is refused.

use crate::library::gp::prelude::*;

/// Both have the same variable, and the denominator is not constant in it.
#[derive(Debug)]
pub struct Quotient {
    pub top: Polynomial,
    pub bottom: Polynomial,
}

impl Quotient {
    pub fn parts(&self) -> [Gen; 2] {
        [self.top.clone().into(), self.bottom.clone().into()]
    }
}

/// `variable` is the main one of the two operands.
pub fn combine(a: Gen, operator: Operator, b: Gen, variable: &Variable) -> Result<Gen> {
    let parts = |value: Gen| match value.as_parts() {
        Some(parts) if value.variable() == Some(variable) => parts,
        _ => [value, Gen::ONE],
    };
    let ([a, b], [c, d]) = (parts(a), parts(b));
    let (top, bottom) = match operator {
        Operator::Add if are_equal(&b, &d)? => (add(a, c)?, b),
        Operator::Add => (add(multiply(a, d.clone())?, multiply(c, b.clone())?)?, multiply(b, d)?),
        Operator::Mul => (multiply(a, c)?, multiply(b, d)?),
        Operator::Div => (multiply(a, d)?, multiply(b, c)?),
    };
    let (top, bottom) = (Polynomial::lifted(top, variable)?, Polynomial::lifted(bottom, variable)?);
    if bottom.degree() < Some(1) {
        return Ok(top
            .by_constant(Operator::Div, bottom.typed_coefficients()?.pop().unwrap_or_default())?
            .into());
    }
    let (plain_top, plain_bottom) = (top.simplified()?, bottom.simplified()?);
    if plain_top.as_rational().is_some() && plain_bottom.as_rational().is_some() {
        return divide(plain_top.into(), plain_bottom.into());
    }
    let may_divide = top.degree().is_none()
        || top.degree() >= bottom.degree() && top.low_degree() >= bottom.low_degree();
    match may_divide.then(|| top.quo_rem(&bottom)).transpose()? {
        Some((whole, rest)) if rest.degree().is_none() => Ok(whole.into()),
        _ => Ok(Gen::Quotient(Rc::new(Quotient { top: plain_top, bottom: plain_bottom }))),
    }
}
