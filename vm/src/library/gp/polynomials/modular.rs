//! `Mod(a, m)`, for a polynomial `m`.

use crate::library::gp::prelude::*;
use hlc_math::algebra::divide_modulo;
use hlc_math::square_and_multiply;

#[derive(Debug)]
pub struct Modular {
    /// A constant, or a polynomial of a lower degree than the modulus.
    pub value: Gen,
    pub modulus: Polynomial,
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
        _ => return Err(value.unsupported_in("this Mod")),
    };
    Ok(Gen::Modular(Rc::new(Modular { value, modulus: modulus.clone() })))
}

/// One of the two at least is a `Mod` in the main variable.
pub fn combine(a: Gen, operator: Operator, b: Gen) -> Result<Gen> {
    let main = a.variable().into_iter().chain(b.variable()).min();
    let own = |value: &Gen| match value {
        Gen::Modular(modular) if value.variable() == main => Some(modular.clone()),
        _ => None,
    };
    let (first, second) = (own(&a), own(&b));
    let modulus = match (&first, &second) {
        (Some(p), Some(q))
            if !Rc::ptr_eq(p, q)
                && !are_equal(&p.modulus.clone().into(), &q.modulus.clone().into())? =>
        {
            None
        }
        _ => first.as_ref().or(second.as_ref()).map(|own| &own.modulus),
    };
    let modulus = modulus.ok_or_else(|| operator.mismatch(&a, &b))?;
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
    pub fn pow(&self, exponent: &Int) -> Result<Gen> {
        let (base, modulus) =
            (Polynomial::lifted(self.value.clone(), &self.modulus.variable)?, &self.modulus);
        let power = match (
            base.modulus().or(modulus.modulus()),
            base.lifted_terms(),
            modulus.lifted_terms(),
        ) {
            _ if exponent.is_zero() => base.one()?,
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
