//! Division of polyns modulo any positive number, prime or not.

use crate::budget::{check, reserve};
use crate::fault::{Fault, Result};
use crate::{Int, Polyn};

/// The quotient and the remainder, by long division. The divisor's lead must have an inverse.
pub fn divide_modulo(polyn: &Polyn, divisor: &Polyn, modulus: &Int) -> Result<[Polyn; 2]> {
    let inverse = divisor.leading_coefficient().inverse_modulo(modulus)?;
    let inverse = inverse.ok_or_else(|| {
        Fault::value("impossible inverse: the divisor's lead shares a factor with the modulus")
    })?;
    reserve(polyn.degree() as f64 * (64.0 + modulus.bits() as f64 / 4.0))?;
    let mut rest: Vec<_> =
        (0..=polyn.degree()).map(|exponent| polyn.coefficient(exponent)).collect();
    let (degree, tail): (_, Vec<_>) =
        (divisor.degree() as usize, divisor.terms().rev().skip(1).collect());
    // Each digit of the quotient takes the place of the term that it removes.
    for top in (degree..rest.len()).rev() {
        rest[top] = rest[top].modulo(modulus)?.mul(inverse.clone())?.modulo(modulus)?;
        let digit = -rest[top].clone();
        for (exponent, each) in tail.iter().filter(|_| !digit.is_zero()) {
            let target = &mut rest[top - degree + *exponent as usize];
            *target = std::mem::take(target).add_product(each.clone(), digit.clone())?;
        }
        check()?;
    }
    let quotient = rest.split_off(degree.min(rest.len()));
    Ok([Polyn::from_row(quotient), Polyn::from_row(rest).modulo(modulus)?])
}
