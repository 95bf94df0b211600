//! The functions that factor polyns and find their roots, and those on matrices.

use hlc_math::algebra::{self, Factors};
use hlc_math::budget::{check, reserve};
use hlc_math::{Int, Polyn, matrix, number_theory};

use super::theory::{self, list_of, list_of_powers};
use super::without_negative_exponents;
use crate::fault::{Fault, Result};
use crate::library::operators::{Number, number};
use crate::value::Value;

fn ordinary(function: &str, p: Value) -> Result<Polyn> {
    without_negative_exponents(function, p.into_polyn()?)
}

fn not_zero(function: &str, p: Value) -> Result<Polyn> {
    let polyn = Some(ordinary(function, p)?).filter(|polyn| !polyn.is_zero());
    polyn.ok_or_else(|| {
        Fault::value(format!("`{function}` cannot take 0, which has every number as a root"))
    })
}

fn list_of_factors(Factors { constant, powers }: Factors) -> Result<Value> {
    list_of_powers(constant, powers.into_iter().map(|(factor, exponent)| (factor.into(), exponent)))
}

pub(super) fn factor(a: Value) -> Result<Value> {
    match number(a)? {
        Number::Int(n) if !n.is_zero() => theory::factor(n),
        Number::Polyn(polyn) if !polyn.is_zero() => list_of_factors(algebra::factor(polyn)?),
        _ => Err(Fault::value("0 cannot be factored")),
    }
}

pub(super) fn factor_modulo(p: Value, m: Value) -> Result<Value> {
    let (polyn, prime) = (ordinary("factormod", p)?, m.into_int()?);
    if !number_theory::is_prime(&prime)? {
        return Err(Fault::value("`factormod(p, m)` needs `m` to be a prime"));
    }
    let polyn = Some(polyn.modulo(&prime)?).filter(|polyn| !polyn.is_zero());
    let polyn = polyn.ok_or_else(|| {
        Fault::value("the polyn is 0 modulo this prime, so it cannot be factored")
    })?;
    list_of_factors(algebra::factor_modulo(polyn, &prime)?)
}

pub(super) fn resultant(p: Value, q: Value) -> Result<Value> {
    Ok(algebra::resultant(&ordinary("resultant", p)?, &ordinary("resultant", q)?)?.into())
}

pub(super) fn discriminant(p: Value) -> Result<Value> {
    let polyn = Some(ordinary("discriminant", p)?).filter(|polyn| polyn.degree() > 0);
    Ok(algebra::discriminant(
        &polyn.ok_or_else(|| Fault::value("`discriminant` needs a degree of 1 or more"))?,
    )?
    .into())
}

pub(super) fn roots(p: Value) -> Result<Value> {
    list_of(algebra::integer_roots(&not_zero("roots", p)?)?)
}

pub(super) fn real_roots(p: Value, digits: Value) -> Result<Value> {
    let (polyn, digits) = (not_zero("realroots", p)?, digits.into_int()?);
    let ten_to = |exponent: Int| Int::Word(10).pow(&exponent.max(Int::ZERO));
    let roots = algebra::real_roots(&polyn, &ten_to(digits.clone())?)?;
    // A root has no more digits than bits, and dropping further ones changes nothing.
    let coarser = |root: Int| root.floor_quo(&ten_to((-digits.clone()).min(root.bits().into()))?);
    list_of(roots.into_iter().map(coarser).collect::<Result<_>>()?)
}

/// The entries of a square list of rows.
fn square<T>(function: &str, v: &Value, entry: fn(Value) -> Result<T>) -> Result<Vec<Vec<T>>> {
    let rows = v.clone().into_list()?;
    let entries: f64 =
        rows.iter().map(|row| row.into_list().map_or(0.0, |row| row.len() as f64)).sum();
    reserve(entries * size_of::<T>() as f64)?;
    let row = |(number, row): (usize, Value)| match row {
        Value::List(row) if row.len() == rows.len() => {
            let located = |fault: Fault| {
                fault
                    .with_hint(format!("it is in row {number} of the matrix given to `{function}`"))
            };
            check().and_then(|()| row.iter().map(entry).collect::<Result<_>>().map_err(located))
        }
        Value::List(row) => Err(Fault::value(format!(
            "`{function}` needs a square matrix, but row {number} of {} has a length of {}",
            rows.len(),
            row.len()
        ))),
        other => Err(other
            .unexpected(&format!("a list for row {number} of the matrix given to `{function}`"))),
    };
    (1..).zip(rows.iter()).map(row).collect()
}

fn int_entry(entry: Value) -> Result<Int> {
    if entry.is_int() { entry.into_int() } else { Err(entry.unexpected("each entry to be an int")) }
}

pub(super) fn determinant(v: Value) -> Result<Value> {
    let is_int = |entry: Value| match entry.is_number() {
        true => Ok(entry.is_int()),
        false => Err(entry.unexpected("each entry to be an int or a polyn")),
    };
    Ok(if square("det", &v, is_int)?.into_iter().flatten().all(|is_int| is_int) {
        matrix::integer_determinant(square("det", &v, int_entry)?)?.into()
    } else {
        matrix::determinant(&hlc_math::Polyns, square("det", &v, |entry| ordinary("det", entry))?)?
            .into()
    })
}

pub(super) fn characteristic_polyn(v: Value) -> Result<Value> {
    Ok(matrix::characteristic_polyn(square("charpoly", &v, int_entry)?)?.into())
}
