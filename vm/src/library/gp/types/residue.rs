//! `Mod(a, m)`, for integers.

use std::cmp::Ordering;

use hlc_math::{Int, Sink};

use super::{Arithmetic, Gen, Level, Type, modular};
use crate::fault::{Fault, Result};
use crate::library::gp::value::arithmetic::{Operator, multiply};
use crate::library::gp::value::refusal::RaisedIn;

#[derive(Clone, Debug, PartialEq)]
pub struct Residue {
    /// From 0 up.
    pub value: Int,
    /// It is positive.
    pub modulus: Int,
}

impl Type for Residue {
    fn name(&self) -> &'static str {
        "t_INTMOD"
    }

    fn level(&self) -> Level {
        Level::Residue
    }

    fn write_to(&self, _: usize, sink: &mut Sink) -> Result<()> {
        sink("Mod(")?;
        self.value.write(sink)?;
        sink(", ")?;
        self.modulus.write(sink)?;
        sink(")")
    }

    fn equals_zero(&self) -> Result<bool> {
        Ok(self.value.is_zero())
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        Ok((&self.modulus, &self.value).cmp(&(&other.modulus, &other.value)))
    }

    fn is_exactly_zero(&self) -> bool {
        self.value.is_zero()
    }

    fn modular_one(&self) -> Result<Option<Gen>> {
        reduced(&Int::ONE, self.modulus.clone()).map(Some)
    }

    fn arithmetic(&self) -> Arithmetic {
        combine
    }

    fn raised(&self, exponent: &Int) -> Result<Option<Gen>> {
        self.pow(exponent).map(Some)
    }

    fn equals(&self, other: &Gen) -> Result<Option<bool>> {
        Ok(if let Gen::Residue(other) = other { Some(self == other) } else { None })
    }
}

pub fn reduced(value: &Int, modulus: Int) -> Result<Gen> {
    Ok(Gen::Residue(Residue { value: value.modulo(&modulus)?, modulus }))
}

/// A rational or a residue, as an integer that stands for it modulo a number.
pub fn representative(value: &Gen, modulus: &Int) -> Option<Result<Int>> {
    match value {
        Gen::Int(int) => Some(Ok(int.clone())),
        Gen::Ratio(ratio) => {
            Some(ratio.modulo(modulus).and_then(|found| found.ok_or_else(Fault::no_inverse)))
        }
        Gen::Residue(residue) => Some(Ok(residue.value.clone())),
        _ => None,
    }
}

pub fn new(value: Gen, modulus: Gen) -> Result<Gen> {
    match (&value, &modulus) {
        (Gen::Array(_), _) | (Gen::Fraction(_), Gen::Int(_)) => {
            value.map_parts(|part| new(part, modulus.clone()))
        }
        (Gen::Int(int), Gen::Int(modulus)) => reduced(int, modulus.clone().abs()),
        (_, Gen::Int(modulus)) => multiply(value, reduced(&Int::ONE, modulus.clone().abs())?),
        (_, Gen::Polynomial(modulus)) => modular::new(value, modulus),
        _ => Err(modulus.unsupported().raised_in("the modulus")),
    }
}

/// The integer that an integer or a `Mod` of one stands for.
pub fn lifted(value: &Gen) -> Option<Int> {
    match value {
        Gen::Int(int) => Some(int.clone()),
        Gen::Residue(residue) => Some(residue.value.clone()),
        _ => None,
    }
}

/// Two residues meet modulo the gcd of their moduli.
#[inline]
pub fn combine(a: Gen, operator: Operator, b: Gen) -> Result<Gen> {
    let modulus = match (&a, &b) {
        (Gen::Residue(a), Gen::Residue(b)) if a.modulus != b.modulus => {
            a.modulus.gcd(&b.modulus)?
        }
        (Gen::Residue(own), _) | (_, Gen::Residue(own)) => own.modulus.clone(),
        _ => return Err(operator.mismatch(&a, &b)),
    };
    let int = |value: &Gen| {
        representative(value, &modulus).unwrap_or_else(|| Err(operator.mismatch(&a, &b)))
    };
    let value = match operator {
        Operator::Add => int(&a)? + int(&b)?,
        Operator::Mul => int(&a)?.mul(int(&b)?)?,
        Operator::Div => {
            int(&a)?.mul(int(&b)?.inverse_modulo(&modulus)?.ok_or_else(Fault::no_inverse)?)?
        }
    };
    reduced(&value, modulus)
}

impl Residue {
    pub fn pow(&self, exponent: &Int) -> Result<Gen> {
        reduced(
            &self.value.pow_modulo(exponent, &self.modulus)?.ok_or_else(Fault::no_inverse)?,
            self.modulus.clone(),
        )
    }
}
