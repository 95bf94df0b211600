//! `+`, `-`, `*` and `/`: finds the type in which two operands meet.
//!
//! Each looks at the run's limits, so that no loop over coefficients or entries has to.

use crate::library::gp::analysis::complex;
use crate::library::gp::integers::residue;
use crate::library::gp::matrices::operations as matrix;
use crate::library::gp::polynomials::{fraction, modular};
use crate::library::gp::power_series::series;
use crate::library::gp::prelude::*;
use crate::library::gp::vectors::permutations;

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

pub fn add(a: Gen, b: Gen) -> Result<Gen> {
    check()?;
    Ok(match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => (a + b).into(),
        (a, b) if a.is_rational() && b.is_rational() => {
            a.into_ratio("+")?.add(b.into_ratio("+")?)?.into()
        }
        (a @ Gen::Residue(_), b @ (Gen::Residue(_) | Gen::Int(_))) => {
            residue::combine(a, Operator::Add, b)?
        }
        (Gen::Real(a), Gen::Real(b)) => a.add(&b)?.into(),
        (Gen::Real(a), Gen::Int(b)) | (Gen::Int(b), Gen::Real(a)) => a.add_int(&b)?.into(),
        (Gen::Real(a), Gen::Ratio(b)) | (Gen::Ratio(b), Gen::Real(a)) => a.add_ratio(&b)?.into(),
        (a @ Gen::Array(_), b) | (b, a @ Gen::Array(_)) => matrix::add(a, b)?,
        (a, b) => mixed(a, Operator::Add, b)?,
    })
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
        Gen::Infinity(sign) => Ok(Gen::Infinity(sign.reverse())),
        _ if a.is_algebraic() || matches!(a, Gen::Series(_)) => multiply(a, (-1).into()),
        _ => Err(a.wrong_for("-")),
    }
}

pub fn multiply(a: Gen, b: Gen) -> Result<Gen> {
    check()?;
    Ok(match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => a.mul(b)?.into(),
        (a, b) if a.is_rational() && b.is_rational() => {
            a.into_ratio("*")?.mul(b.into_ratio("*")?)?.into()
        }
        (a @ Gen::Residue(_), b @ (Gen::Residue(_) | Gen::Int(_))) => {
            residue::combine(a, Operator::Mul, b)?
        }
        (Gen::Real(a), Gen::Real(b)) => a.mul(&b)?.into(),
        (Gen::Real(_), Gen::Int(Int::Word(0))) | (Gen::Int(Int::Word(0)), Gen::Real(_)) => {
            Gen::ZERO
        }
        (Gen::Real(a), Gen::Int(b)) | (Gen::Int(b), Gen::Real(a)) => a.mul_int(&b)?.into(),
        (Gen::Real(a), Gen::Ratio(b)) | (Gen::Ratio(b), Gen::Real(a)) => {
            scale(&a, b.numerator(), b.denominator())?.into()
        }
        (Gen::Array(a), Gen::Array(b)) => matrix::multiply(&a, &b)?,
        (Gen::Array(array), factor) | (factor, Gen::Array(array))
            if !matches!(factor, Gen::Text(_)) =>
        {
            array.map(|item| multiply(item, factor.clone()))?
        }
        (Gen::Polynomial(a), Gen::Int(b)) | (Gen::Int(b), Gen::Polynomial(a)) => {
            a.scale(&b)?.into()
        }
        // For the limit of `forstep`.
        (Gen::Infinity(side), Gen::Int(Int::Word(unit @ (1 | -1)))) => {
            Gen::Infinity(if unit < 0 { side.reverse() } else { side })
        }
        (Gen::Small(a), Gen::Small(b)) => permutations::compose(&a, &b)?,
        (a, b) => mixed(a, Operator::Mul, b)?,
    })
}

pub fn divide(a: Gen, b: Gen) -> Result<Gen> {
    check()?;
    Ok(match (a, b) {
        (_, Gen::Int(Int::Word(0))) => return Err(Fault::division_by_zero()),
        (Gen::Int(Int::Word(a)), Gen::Int(Int::Word(b))) => Ratio::new(a.into(), b.into())?.into(),
        (Gen::Int(a), Gen::Int(b)) if let (quotient, Int::Word(0)) = a.quo_rem(&b)? => {
            quotient.into()
        }
        (a, b) if a.is_rational() && b.is_rational() => {
            a.into_ratio("/")?.div(b.into_ratio("/")?)?.into()
        }
        (Gen::Real(a), Gen::Real(b)) => a.div(&b)?.into(),
        (Gen::Real(a), Gen::Int(b)) => a.div_int(&b)?.into(),
        (Gen::Real(a), Gen::Ratio(b)) => scale(&a, b.denominator(), b.numerator())?.into(),
        (Gen::Int(Int::Word(0)), Gen::Real(b)) if !b.is_zero() => Gen::ZERO,
        (Gen::Int(a), Gen::Real(b)) => b.factor(&a)?.div(&b)?.into(),
        (Gen::Ratio(a), b @ Gen::Real(_)) => {
            divide(a.numerator().clone().into(), multiply(a.denominator().clone().into(), b)?)?
        }
        (a, Gen::Array(b)) => multiply(a, matrix::inverse(&b)?)?,
        (a, b @ (Gen::Text(_) | Gen::Function(_))) => return Err(mismatch(&a, "/", &b)),
        (Gen::Array(array), divisor) => array.map(|item| divide(item, divisor.clone()))?,
        (a, b) => mixed(a, Operator::Div, b)?,
    })
}

/// The operand with the main variable decides. To it, the other is of its own kind or else a constant.
fn mixed(a: Gen, operator: Operator, b: Gen) -> Result<Gen> {
    if matches!(a, Gen::Series(_)) || matches!(b, Gen::Series(_)) {
        return series::combine(a, operator, b);
    } else if !a.is_algebraic() || !b.is_algebraic() {
        return Err(operator.mismatch(&a, &b));
    }
    let main = a.variable().into_iter().chain(b.variable()).min();
    let [first, second] = [&a, &b].map(|each| Some(each).filter(|each| each.variable() == main));
    match (first, second) {
        (Some(Gen::Complex(_)), _) | (_, Some(Gen::Complex(_))) => complex::combine(a, operator, b),
        _ if main.is_none() => residue::combine(a, operator, b),
        (Some(Gen::Modular(_)), _) | (_, Some(Gen::Modular(_))) => modular::combine(a, operator, b),
        (Some(Gen::Polynomial(_)) | None, Some(Gen::Polynomial(_)) | None) => {
            let is_divisor_constant = second.is_none();
            match (a, operator, b) {
                (Gen::Polynomial(a), Operator::Mul | Operator::Div, b) if is_divisor_constant => {
                    a.by_constant(operator, b)
                }
                (a, Operator::Mul, Gen::Polynomial(b)) if a.variable() != Some(&b.variable) => {
                    b.by_constant(operator, a)
                }
                (a, Operator::Add, b) => Polynomial::pair(a, "+", b).and_then(|(a, b)| a.add(b)),
                (a, Operator::Mul, b) => {
                    Polynomial::pair(a, "*", b).and_then(|(a, b)| a.multiply(b))
                }
                (a, Operator::Div, b) => return fraction::combine(a, operator, b),
            }
            .map(Gen::from)
        }
        _ => fraction::combine(a, operator, b),
    }
}

/// For the algorithms on coefficients and entries.
impl Ring for Gen {
    fn is_zero(&self) -> bool {
        match self {
            Self::Polynomial(polynomial) => polynomial.degree().is_none(),
            Self::Residue(residue) => residue.value.is_zero(),
            Self::Modular(modular) => modular.value.is_zero(),
            Self::Complex(complex) => complex.re.is_zero() && complex.im.is_zero(),
            _ => matches!(self, Self::Int(Int::Word(0))),
        }
    }

    fn add(self, other: Self) -> Result<Self> {
        add(self, other)
    }

    fn sub(self, other: Self) -> Result<Self> {
        subtract(self, other)
    }

    fn mul(self, other: Self) -> Result<Self> {
        multiply(self, other)
    }

    fn div(self, other: Self) -> Result<Self> {
        divide(self, other)
    }
}

/// `real*top/bottom`
fn scale(real: &Real, top: &Int, bottom: &Int) -> Result<Real> {
    real.mul_int(top)?.div_int(bottom)
}

/// `a*2^shift`, exactly.
pub fn times_power_of_two(a: Gen, shift: i64) -> Result<Gen> {
    match a {
        Gen::Real(real) => Ok(real.shifted(shift)?.into()),
        Gen::Array(array) => array.map(|item| times_power_of_two(item, shift)),
        _ => multiply(a, Ratio::from(Int::Word(2)).pow(&Int::Word(shift))?.into()),
    }
}
