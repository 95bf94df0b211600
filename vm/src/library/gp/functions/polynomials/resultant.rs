//! Resultants and discriminants, over any ring.

use hlc_math::budget::reserve;
use hlc_math::{Int, Polyn, algebra, dense, matrix};

use super::calculus::{as_variable, coefficient, degree, variable_for};
use crate::fault::Result;
use crate::library::gp::types::polynomial::{Variable, simplified};
use crate::library::gp::types::{Gen, residue};
use crate::library::gp::value::arithmetic::{divide, multiply, negate, to_int};
use crate::library::gp::value::ring::{GeneralRing, common_modulus};

/// The coefficients in a variable, from the constant term up.
fn row_in(value: &Gen, variable: &Variable) -> Result<Vec<Gen>> {
    if value.as_parts().is_some() {
        return Err(value.unsupported());
    }
    let variable = || Some(variable.as_polynomial());
    let Gen::Int(Int::Word(degree)) = degree(value.clone(), variable())? else {
        return Ok(Vec::new());
    };
    reserve(degree as f64 * size_of::<Gen>() as f64)?;
    (0..=degree)
        .map(|exponent| simplified(coefficient(value.clone(), exponent.into(), variable())?))
        .collect()
}

fn of_rows(ring: &GeneralRing, a: Vec<Gen>, b: Vec<Gen>) -> Result<Gen> {
    let all = [&a[..], &b[..]].concat();
    let lifted = |row: &[Gen]| Polyn::from_row(row.iter().filter_map(residue::lifted));
    simplified(if a.is_empty() || b.is_empty() {
        ring.embed(Gen::ZERO)?
    } else if all.len() == 2 {
        Gen::ONE
    } else if common_modulus(&all).is_some() || all.iter().all(|each| matches!(each, Gen::Int(_))) {
        ring.embed(algebra::resultant(&lifted(&a), &lifted(&b))?.into())?
    } else if all.iter().all(Gen::is_exact) {
        dense::resultant(&GeneralRing::PLAIN, a, b)?
    } else {
        // The subresultants would divide by remainders that are only rounding errors. Elimination picks its pivots.
        matrix::determinant(ring, dense::sylvester_matrix(ring, &a, &b)?)?
    })
}

pub fn resultant(a: Gen, b: Gen, variable: Option<Gen>) -> Result<Gen> {
    let polynomials = [&a, &b].into_iter().filter(|each| !matches!(each, Gen::Modular(_)));
    let main = polynomials.filter_map(Gen::variable).min().cloned();
    let variable = variable.map(as_variable).transpose()?.or(main).unwrap_or_else(Variable::x);
    let rows = (row_in(&a, &variable)?, row_in(&b, &variable)?);
    of_rows(&GeneralRing::of(&[a, b])?, rows.0, rows.1)
}

pub fn discriminant(value: Gen, variable: Option<Gen>) -> Result<Gen> {
    let variable = variable_for(&value, variable)?.ok_or_else(|| value.unsupported())?;
    let (row, ring) = (row_in(&value, &variable)?, GeneralRing::of(&[value])?);
    let [_, .., lead] = &row[..] else { return ring.embed(Gen::ZERO) };
    let mut slope = dense::derivative(&ring, &row)?;
    dense::trim(&ring, &mut slope);
    // Modulo a factor of the degree, the derivative is shorter, and the resultant lacks a power of the lead.
    let (lacking, is_negated) = ((row.len() - 1 - slope.len()) as i64, (row.len() - 1) % 4 >= 2);
    let scale = to_int(lead.clone(), &Int::Word(lacking))?;
    let quotient = divide(multiply(of_rows(&ring, row.clone(), slope)?, scale)?, lead.clone())?;
    simplified(if is_negated { negate(quotient)? } else { quotient })
}
