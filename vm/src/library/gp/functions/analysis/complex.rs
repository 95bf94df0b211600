//! The parts of a complex or a quadratic number, its conjugate and its norm.

use hlc_math::Int;
use hlc_math::analysis::Approx;

use super::transcendental::by;
use crate::fault::Result;
use crate::library::gp::functions::matrices::linear_algebra::determinant;
use crate::library::gp::functions::vectors::items::{components, items};
use crate::library::gp::types::Gen;
use crate::library::gp::types::complex::Complex;
use crate::library::gp::value::arithmetic::{add, multiply};
use crate::library::gp::value::comparison::is_zero;
use crate::library::gp::value::refusal::domain_error;

/// `arg`
pub fn angle(value: Gen, words: usize) -> Result<Gen> {
    match is_zero(&value)? {
        true => Err(domain_error("the number is zero")),
        false => by(Approx::arg, value, words),
    }
}

/// `quadgen`
pub fn quadratic_root(discriminant: Gen) -> Result<Gen> {
    let discriminant = discriminant.into_int()?;
    if discriminant.modulo(&Int::Word(4))? > Int::ONE
        || !discriminant.is_negative() && discriminant.exact_root(2)?.is_some()
    {
        return Err(domain_error("the number is a square, or is not 0 or 1 modulo 4"));
    }
    Ok(Complex { re: Gen::ZERO, im: Gen::ONE, discriminant: Some(discriminant) }.into())
}

/// Applies a function of numbers to each one within a value.
fn throughout(value: Gen, function: &dyn Fn(Gen) -> Result<Gen>) -> Result<Gen> {
    match &value {
        _ if value.is_scalar() => function(value),
        Gen::Fraction(_) if value.has_only_rationals() => function(value),
        Gen::Array(_) | Gen::Polynomial(_) | Gen::Series(_) => {
            value.map_parts(|part| throughout(part, function))
        }
        _ => Err(value.unsupported()),
    }
}

/// `real` or `imag`.
pub fn part(value: Gen, is_imaginary: bool) -> Result<Gen> {
    throughout(value, &|number| {
        Ok(match number {
            Gen::Complex(complex) => if is_imaginary { &complex.im } else { &complex.re }.clone(),
            _ if is_imaginary => Gen::ZERO,
            _ => number,
        })
    })
}

pub fn conjugate(value: Gen) -> Result<Gen> {
    throughout(value, &|number| {
        if let Gen::Complex(complex) = number { complex.conjugate() } else { Ok(number) }
    })
}

pub fn norm(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Complex(complex) => complex.norm(),
        Gen::Modular(modular) => determinant(modular.matrix()?),
        Gen::Array(array) => array.map(norm),
        _ => part(multiply(conjugate(value.clone())?, value)?, false),
    }
}

/// `norml2`
pub fn sum_of_norms(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Array(_) | Gen::Polynomial(_) => items(components(value)?)?
            .iter()
            .try_fold(Gen::ZERO, |sum, each| add(sum, sum_of_norms(each.into())?)),
        Gen::Complex(complex) if complex.is_real() => multiply(value.clone(), value),
        _ if value.is_scalar() => norm(value),
        _ => Err(value.unsupported()),
    }
}
