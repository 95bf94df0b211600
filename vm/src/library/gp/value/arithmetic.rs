//! `+`, `-`, `*`, `/` and whole powers: finds the type in which two operands meet, and lets that do the work.
//!
//! Each looks at the run's limits, so that no loop over coefficients or entries has to.

use std::cmp::Ordering;
use std::rc::Rc;

use hlc_math::budget::check;
use hlc_math::{Int, Ratio, square_and_multiply};

use super::refusal::{RaisedIn, mismatch};
use super::ring::GeneralRing;
use crate::fault::{Fault, Result};
use crate::library::gp::types::{Gen, Level, real, residue};

/// The operators that each type defines. A difference is a sum.
#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Add,
    Mul,
    Div,
}

impl Operator {
    pub fn apply(self, a: Gen, b: Gen) -> Result<Gen> {
        [add, multiply, divide][self as usize](a, b)
    }

    pub fn mismatch(self, a: &Gen, b: &Gen) -> Fault {
        mismatch(a, ["+", "*", "/"][self as usize], b)
    }
}

/// Whether `b`, and not `a`, is the operand in whose type the two meet.
pub fn is_second_deciding(a: &Gen, b: &Gen) -> bool {
    let by_variable = a.variable().zip(b.variable()).map_or(Ordering::Equal, |(p, q)| q.cmp(p));
    by_variable.then(a.level().cmp(&b.level())).is_lt()
}

#[inline(always)]
fn combine(a: Gen, operator: Operator, b: Gen) -> Result<Gen> {
    // These are so quick that to find the type would show in their time.
    match (&a, &b) {
        (Gen::Real(_), Gen::Real(_) | Gen::Int(_)) => real::combine(a, operator, b),
        (Gen::Residue(_), Gen::Residue(_) | Gen::Int(_)) => residue::combine(a, operator, b),
        _ => {
            let deciding = if is_second_deciding(&a, &b) { &b } else { &a };
            deciding.as_type().arithmetic()(a, operator, b)
        }
    }
}

pub fn add(a: Gen, b: Gen) -> Result<Gen> {
    check()?;
    match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => Ok((a + b).into()),
        (a, b) => combine(a, Operator::Add, b),
    }
}

pub fn subtract(a: Gen, b: Gen) -> Result<Gen> {
    check()?;
    match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => Ok((a - b).into()),
        (Gen::Real(a), Gen::Real(b)) => Ok(a.add(&b.negated())?.into()),
        (Gen::Polynomial(a), Gen::Polynomial(b)) if a.variable == b.variable => {
            Ok(a.subtract(b)?.into())
        }
        (a, b) => add(a, negate(b)?),
    }
}

pub fn negate(a: Gen) -> Result<Gen> {
    check()?;
    match a {
        Gen::Int(a) => Ok((-a).into()),
        Gen::Ratio(a) => Ok(Rc::unwrap_or_clone(a).negated().into()),
        Gen::Real(a) => Ok(a.negated().into()),
        Gen::Array(array) => array.map(negate),
        _ if a.level() == Level::Other => {
            multiply(a.clone(), (-1).into()).map_err(|_| a.wrong_type().raised_in("-"))
        }
        _ => multiply(a, (-1).into()),
    }
}

pub fn multiply(a: Gen, b: Gen) -> Result<Gen> {
    check()?;
    match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => Ok(a.mul(b)?.into()),
        (a, b) => combine(a, Operator::Mul, b),
    }
}

pub fn divide(a: Gen, b: Gen) -> Result<Gen> {
    check()?;
    match (a, b) {
        (_, Gen::Int(Int::Word(0))) => Err(Fault::division_by_zero()),
        (Gen::Int(Int::Word(a)), Gen::Int(Int::Word(b))) => {
            Ok(Ratio::new(a.into(), b.into())?.into())
        }
        (Gen::Int(a), Gen::Int(b)) if let (quotient, Int::Word(0)) = a.quo_rem(&b)? => {
            Ok(quotient.into())
        }
        (a, b) => combine(a, Operator::Div, b),
    }
}

/// `base^exponent`
pub fn to_int(base: Gen, exponent: &Int) -> Result<Gen> {
    match exponent.sign() {
        _ if let Some(power) = base.as_type().raised(exponent)? => Ok(power),
        _ if base.level() == Level::Other => Err(base.wrong_type().raised_in("^")),
        Ordering::Less => divide(Gen::ONE, to_int(base, &-exponent.clone())?),
        Ordering::Equal => Ok(GeneralRing::of(&[base])?.one),
        Ordering::Greater => square_and_multiply(&base, exponent, multiply),
    }
}

/// `a*2^shift`, exactly.
pub fn times_power_of_two(a: Gen, shift: i64) -> Result<Gen> {
    match a {
        Gen::Real(real) => Ok(real.shifted(shift)?.into()),
        Gen::Array(array) => array.map(|item| times_power_of_two(item, shift)),
        _ => multiply(a, Ratio::from(Int::Word(2)).pow(&Int::Word(shift))?.into()),
    }
}
