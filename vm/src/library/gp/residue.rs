//! `Mod(a, m)`, for integers.

use std::rc::Rc;

use hlc_math::{Int, Sink, number_theory};

use super::value::{Gen, domain_error, mismatch};
use crate::fault::{Fault, Result};

#[derive(Debug, PartialEq)]
pub(super) struct Residue {
    /// From 0 up.
    pub value: Int,
    /// It is positive.
    pub modulus: Int,
}

fn no_inverse() -> Fault {
    Fault::value("impossible inverse: the number shares a factor with the modulus")
}

fn reduced(value: &Int, modulus: Int) -> Result<Gen> {
    Ok(Gen::Residue(Rc::new(Residue { value: value.modulo(&modulus)?, modulus })))
}

/// A rational or a residue, as an integer that stands for it modulo a number.
fn representative(value: &Gen, modulus: &Int) -> Option<Result<Int>> {
    match value {
        Gen::Int(int) => Some(Ok(int.clone())),
        Gen::Ratio(ratio) => {
            Some(ratio.modulo(modulus).and_then(|found| found.ok_or_else(no_inverse)))
        }
        Gen::Residue(residue) => Some(Ok(residue.value.clone())),
        _ => None,
    }
}

pub(super) fn new(value: Gen, modulus: Gen) -> Result<Gen> {
    let Gen::Int(int) = &modulus else { return Err(modulus.unsupported_in("the modulus")) };
    match &value {
        Gen::Array(array) => array.map(|item| new(item, modulus.clone())),
        _ => combine(value, "+", reduced(&Int::ZERO, int.clone().abs())?),
    }
}

pub(super) fn is_among(a: &Gen, b: &Gen) -> bool {
    matches!(a, Gen::Residue(_)) || matches!(b, Gen::Residue(_))
}

/// Two residues meet modulo the gcd of their moduli.
pub(super) fn combine(a: Gen, operator: &str, b: Gen) -> Result<Gen> {
    let modulus = match (&a, &b) {
        (Gen::Residue(a), Gen::Residue(b)) if a.modulus != b.modulus => {
            a.modulus.gcd(&b.modulus)?
        }
        (Gen::Residue(own), _) | (_, Gen::Residue(own)) => own.modulus.clone(),
        _ => return Err(mismatch(&a, operator, &b)),
    };
    let int = |value: &Gen| {
        representative(value, &modulus).unwrap_or_else(|| Err(mismatch(&a, operator, &b)))
    };
    let value = match operator {
        "+" => int(&a)? + int(&b)?,
        "*" => int(&a)?.mul(int(&b)?)?,
        _ => int(&a)?.mul(int(&b)?.inverse_modulo(&modulus)?.ok_or_else(no_inverse)?)?,
    };
    reduced(&value, modulus)
}

impl Residue {
    pub fn pow(&self, exponent: &Int) -> Result<Gen> {
        reduced(
            &self.value.pow_modulo(exponent, &self.modulus)?.ok_or_else(no_inverse)?,
            self.modulus.clone(),
        )
    }

    pub fn write(&self, sink: &mut Sink) -> Result<()> {
        sink("Mod(")?;
        self.value.write(sink)?;
        sink(", ")?;
        self.modulus.write(sink)?;
        sink(")")
    }
}

pub(super) fn lift(value: Gen, is_centered: bool) -> Result<Gen> {
    match &value {
        Gen::Residue(residue) if is_centered => {
            Ok(residue.value.nearest_residue(&residue.modulus)?.into())
        }
        Gen::Residue(residue) => Ok(residue.value.clone().into()),
        Gen::Array(array) => array.map(|item| lift(item, is_centered)),
        Gen::List(_) | Gen::Map(_) => Err(value.unsupported_in("lift")),
        _ => Ok(value),
    }
}

pub(super) fn order(value: Gen) -> Result<Gen> {
    let Gen::Residue(residue) = &value else { return Err(value.wrong_for("znorder")) };
    if !residue.value.gcd(&residue.modulus)?.is_unit() {
        return Err(domain_error("znorder", "the number shares a factor with the modulus"));
    }
    Ok(number_theory::multiplicative_order(&residue.value, &residue.modulus)?.into())
}
