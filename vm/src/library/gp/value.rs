//! GP's values, and how they travel as the machine's.

use std::rc::Rc;

use malachite_q::Rational;

use super::array::{Array, Shape};
use super::fraction::Fraction;
use super::polynomial::{Polynomial, Variable};
use crate::fault::{Fault, Result};
use crate::library::Foreign;
use crate::library::foreign::depth_of;
use crate::math::real::Real;
use crate::math::{Int, rational};
use crate::value::Value;

/// Any value of GP. The name is PARI's.
#[derive(Clone, Debug)]
pub(crate) enum Gen {
    Int(Int),
    /// Never a whole number.
    Ratio(Rc<Rational>),
    Real(Rc<Real>),
    Polynomial(Polynomial),
    Fraction(Rc<Fraction>),
    Array(Rc<Array>),
    Text(Rc<String>),
    /// It holds a `Closure`.
    Function(Value),
    /// `-oo`, the degree of zero.
    MinusInfinity,
}

impl Gen {
    pub const ZERO: Self = Self::Int(Int::ZERO);
    pub const ONE: Self = Self::Int(Int::ONE);

    /// The absence of a value counts as 0.
    #[inline]
    pub(super) fn from_value(value: Value) -> Result<Self> {
        match value {
            Value::Word(word) => Ok(word.into()),
            Value::Big(big) => Ok(Self::Int(Int::Big(big))),
            Value::None => Ok(Self::ZERO),
            Value::Bool(truth) => Ok((truth as i64).into()),
            Value::Text(text) => Ok(Self::Text(text)),
            Value::Foreign(ref foreign) if matches!(**foreign, Foreign::Function(_)) => {
                Ok(Self::Function(value))
            }
            Value::Foreign(foreign) if matches!(*foreign, Foreign::Gp(_)) => {
                match Rc::unwrap_or_clone(foreign) {
                    Foreign::Gp(inner) => Ok(inner),
                    _ => unreachable!("the guard looked"),
                }
            }
            other => Err(other.unexpected("a value of GP")),
        }
    }

    /// What `type` gives.
    pub fn type_name(&self) -> &'static str {
        match self {
            Self::Int(_) => "t_INT",
            Self::Ratio(_) => "t_FRAC",
            Self::Real(_) => "t_REAL",
            Self::Polynomial(_) => "t_POL",
            Self::Fraction(_) => "t_RFRAC",
            Self::Array(array) if array.shape == Shape::Row => "t_VEC",
            Self::Array(array) if array.shape == Shape::Column => "t_COL",
            Self::Array(_) => "t_MAT",
            Self::Text(_) => "t_STR",
            Self::Function(_) => "t_CLOSURE",
            Self::MinusInfinity => "t_INFINITY",
        }
    }

    pub fn depth(&self) -> u32 {
        match self {
            Self::Array(array) => array.depth(),
            Self::Function(function) => depth_of(function),
            _ => 0,
        }
    }

    pub(super) fn is_rational(&self) -> bool {
        matches!(self, Self::Int(_) | Self::Ratio(_))
    }

    pub(super) fn is_algebraic(&self) -> bool {
        self.is_number() || self.variable().is_some()
    }

    pub(super) fn is_number(&self) -> bool {
        self.is_rational() || matches!(self, Self::Real(_))
    }

    /// The main variable of a polynomial or a rational function.
    pub(super) fn variable(&self) -> Option<&Variable> {
        match self {
            Self::Polynomial(polynomial) => Some(&polynomial.variable),
            Self::Fraction(fraction) => Some(&fraction.variable),
            _ => None,
        }
    }

    pub(super) fn into_ratio(self, user: &str) -> Result<Rational> {
        match self {
            Self::Int(int) => Ok(rational::from_int(int)),
            Self::Ratio(ratio) => Ok(Rc::unwrap_or_clone(ratio)),
            other => Err(other.wrong_for(user)),
        }
    }

    pub(super) fn into_int(self, user: &str) -> Result<Int> {
        if let Self::Int(int) = self { Ok(int) } else { Err(self.wrong_for(user)) }
    }

    pub(super) fn into_word(self, user: &str) -> Result<i64> {
        self.into_int(user)?
            .as_word()
            .ok_or_else(|| Fault::value(format!("overflow: {user} takes an integer of 64 bits")))
    }

    /// For a type that gp refuses too.
    pub(super) fn wrong_for(&self, user: &str) -> Fault {
        Fault::wrong_type(format!("incorrect type in {user} ({})", self.type_name()))
    }

    /// For a type that gp may give a meaning to.
    pub(super) fn unsupported_in(&self, user: &str) -> Fault {
        Fault::unsupported(format_args!("{user} of a {}", self.type_name()))
    }
}

/// For two types that do not go together.
pub(super) fn mismatch(a: &Gen, operator: &str, b: &Gen) -> Fault {
    let operation = format!("{} {operator} {}", a.type_name(), b.type_name());
    match (a, b) {
        (Gen::MinusInfinity, _) | (_, Gen::MinusInfinity) => Fault::unsupported(operation),
        _ if a.is_algebraic() && b.is_algebraic() => Fault::unsupported(operation).with_hint(
            "polynomials have rational coefficients, and rational functions one variable",
        ),
        _ => Fault::wrong_type(format!("forbidden operation {operation}")),
    }
}

impl Default for Gen {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<Gen> for Value {
    #[inline]
    fn from(value: Gen) -> Self {
        match value {
            Gen::Int(int) => int.into(),
            Gen::Text(text) => Self::Text(text),
            Gen::Function(function) => function,
            other => Foreign::Gp(other).into(),
        }
    }
}

impl From<i64> for Gen {
    fn from(word: i64) -> Self {
        Self::Int(Int::Word(word))
    }
}

impl From<Int> for Gen {
    fn from(int: Int) -> Self {
        Self::Int(int)
    }
}

impl From<Rational> for Gen {
    fn from(ratio: Rational) -> Self {
        rational::into_int(ratio).map_or_else(|ratio| Self::Ratio(Rc::new(ratio)), Self::Int)
    }
}

impl From<Real> for Gen {
    fn from(real: Real) -> Self {
        Self::Real(Rc::new(real))
    }
}

impl From<Polynomial> for Gen {
    fn from(polynomial: Polynomial) -> Self {
        Self::Polynomial(polynomial)
    }
}

impl From<Array> for Gen {
    fn from(array: Array) -> Self {
        Self::Array(Rc::new(array))
    }
}

impl From<String> for Gen {
    fn from(text: String) -> Self {
        Self::Text(Rc::new(text))
    }
}
