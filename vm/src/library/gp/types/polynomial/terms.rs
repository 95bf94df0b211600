//! Writes a sum of terms, as polynomials, series and complex numbers are written.

use hlc_math::{Int, Sink};

use super::Polynomial;
use crate::fault::Result;
use crate::library::gp::types::{Gen, Level};
use crate::library::gp::value::arithmetic::negate;

pub fn write_factor(
    value: &Gen,
    in_parentheses: bool,
    digits: usize,
    sink: &mut Sink,
) -> Result<()> {
    sink(if in_parentheses { "(" } else { "" })?;
    value.write(digits, sink)?;
    sink(if in_parentheses { ")" } else { "" })
}

/// The terms with these exponents, each of which is shown `shift` higher.
pub fn write_terms(
    polynomial: &Polynomial,
    exponents: Vec<i64>,
    shift: i64,
    digits: usize,
    sink: &mut Sink,
) -> Result<()> {
    let name = &polynomial.variable.name;
    for (index, place) in exponents.into_iter().enumerate() {
        let power = match place + shift {
            0 => String::new(),
            1 => name.to_string(),
            exponent => format!("{name}^{exponent}"),
        };
        write_term(polynomial.coefficient(place)?, &power, index == 0, digits, sink)?;
    }
    Ok(())
}

/// A coefficient times a power, which is empty for a constant term, with the sign that joins it to a sum.
pub fn write_term(
    mut coefficient: Gen,
    power: &str,
    is_first: bool,
    digits: usize,
    sink: &mut Sink,
) -> Result<()> {
    let is_negative = coefficient.as_type().is_negative_factor()?;
    sink(
        [[" + ", " - "], ["", "-"]][usize::from(is_first)][usize::from(is_negative == Some(true))],
    )?;
    if is_negative == Some(true) {
        coefficient = negate(coefficient)?;
    }
    if power.is_empty() || !matches!(coefficient, Gen::Int(Int::Word(1))) {
        write_factor(&coefficient, is_negative.is_none(), digits, sink)?;
        sink(if power.is_empty() { "" } else { "*" })?;
    }
    sink(power)
}

/// From the highest down. As in gp, a zero is written if a `Mod` of an integer lies deeper within it.
pub fn shown_exponents(polynomial: &Polynomial) -> Vec<i64> {
    let is_shown = |each: &Gen| {
        !each.is_exact_zero() || each.parts().iter().any(|part| part.level() == Level::Residue)
    };
    match polynomial.nested() {
        [] => polynomial.exponents(),
        all => (0..all.len()).rev().filter(|&at| is_shown(&all[at])).map(|at| at as i64).collect(),
    }
}
