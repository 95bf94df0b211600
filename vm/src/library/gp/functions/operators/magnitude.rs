//! `abs`

use crate::fault::Result;
use crate::library::gp::types::Gen;
use crate::library::gp::value::arithmetic::negate;
use crate::library::gp::value::comparison::sign;

pub fn abs(value: Gen) -> Result<Gen> {
    let lead = match &value {
        Gen::Array(array) => return array.map(abs),
        Gen::Polynomial(polynomial) => polynomial.leading_coefficient()?,
        _ if value.is_number() => value.clone(),
        _ => return Err(value.wrong_type()),
    };
    if lead.is_number() && sign(&lead)?.is_lt() { negate(value) } else { Ok(value) }
}

/// `abs`, which for a complex number may need a precision.
pub fn magnitude(value: Gen, words: usize) -> Result<Gen> {
    match &value {
        Gen::Array(array) => array.map(|item| magnitude(item, words)),
        Gen::Complex(quadratic) if quadratic.discriminant.is_some() => {
            magnitude(quadratic.to_inexact(words)?, words)
        }
        Gen::Complex(complex) => match complex.norm()? {
            exact
                if let Ok(ratio) = exact.clone().into_ratio()
                    && let Some(root) = ratio.exact_root(2)? =>
            {
                Ok(root.into())
            }
            norm => crate::library::gp::functions::analysis::transcendental::root(norm, 2, words),
        },
        _ => abs(value),
    }
}
