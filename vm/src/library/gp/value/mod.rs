//! What holds for a value of any type: its conversion to the machine's form, the walk over its parts, and the operators.
//!
//! Integers, ratios, reals, strings, closures, row vectors and integer polynomials in `x` are the
//! machine's own, and change between the two forms without a copy. The rest are GP's objects.

pub mod arithmetic;
pub mod comparison;
pub mod refusal;
pub mod ring;

use std::rc::Rc;

use hlc_math::real::DEFAULT_DIGITS;
use hlc_math::{Int, Ratio, Real, Sink};

use super::types::array::{Array, Shape};
use super::types::polynomial::{Polynomial, Variable};
use super::types::{Gen, Level};
use crate::fault::Result;
use crate::value::{Notation, Object, Value};

pub(super) const NOTATION: Notation = Notation {
    kind: |value| Gen::from(value.clone()).type_name(),
    write: |value, sink| Gen::from(value.clone()).write(DEFAULT_DIGITS, sink),
};

/// The absence of a value counts as 0.
impl From<Value> for Gen {
    #[inline]
    fn from(value: Value) -> Self {
        match value {
            Value::Word(word) => word.into(),
            Value::Big(big) => Self::Int(Int::Big(big)),
            Value::None => Self::ZERO,
            Value::Bool(truth) => (truth as i64).into(),
            Value::Polyn(terms) => Polynomial::rational(Variable::x(), terms).into(),
            Value::Text(text) => Self::Text(text),
            Value::List(items) => Array { shape: Shape::Row, items }.into(),
            Value::Function(closure) => Self::Function(closure),
            Value::Ratio(ratio) => Self::Ratio(ratio),
            Value::Real(real) => Self::Real(real),
            // The box is dropped here, so if it had one owner, so has what was in it.
            _ => value.as_object().cloned().unwrap_or(Self::Alien(value)),
        }
    }
}

impl From<Gen> for Value {
    #[inline]
    fn from(value: Gen) -> Self {
        match value {
            Gen::Int(int) => int.into(),
            Gen::Ratio(ratio) => Self::Ratio(ratio),
            Gen::Real(real) => Self::Real(real),
            Gen::Array(Array { shape: Shape::Row, items }) => items.into(),
            Gen::Polynomial(ref polynomial) if let Some((0, terms)) = polynomial.as_whole() => {
                terms.clone().into()
            }
            Gen::Text(text) => Self::Text(text),
            Gen::Function(closure) => Self::Function(closure),
            Gen::Alien(value) => value,
            own => Self::from_object(own),
        }
    }
}

impl Object for Gen {
    fn kind(&self) -> &'static str {
        self.type_name()
    }

    fn write(&self, sink: &mut Sink) -> Result<()> {
        Self::write(self, DEFAULT_DIGITS, sink)
    }

    fn depth(&self) -> u32 {
        match self {
            Self::Array(Array { items, .. }) | Self::List(items) => {
                Value::from(items.clone()).depth()
            }
            Self::Map(map) => map.depth,
            _ => 0,
        }
    }
}

impl Gen {
    pub const ZERO: Self = Self::Int(Int::ZERO);
    pub const ONE: Self = Self::Int(Int::ONE);

    /// What `type` gives.
    pub fn type_name(&self) -> &'static str {
        self.as_type().name()
    }

    /// Writes it as `print` does inside a vector.
    pub fn write(&self, digits: usize, sink: &mut Sink) -> Result<()> {
        self.as_type().write_to(digits, sink)
    }

    /// The values directly within it, but for some that are sure to be rational.
    pub fn parts(&self) -> Vec<Self> {
        self.as_type().inner_values()
    }

    /// With each value that is directly within it changed.
    pub fn map_parts(self, mut change: impl FnMut(Self) -> Result<Self>) -> Result<Self> {
        Ok(self.as_type().map_inner(&mut change)?.unwrap_or(self))
    }

    /// Whether the test holds for it, or for a value at any depth within it.
    fn contains(&self, test: fn(&Self) -> bool) -> bool {
        test(self) || !self.is_rational() && self.parts().iter().any(|part| part.contains(test))
    }

    pub fn is_rational(&self) -> bool {
        matches!(self, Self::Int(_) | Self::Ratio(_))
    }

    /// Whether it can be a coefficient of a polynomial.
    pub fn is_algebraic(&self) -> bool {
        self.level() <= Level::Modular
    }

    /// Whether it is a number of any kind.
    pub fn is_scalar(&self) -> bool {
        self.level() <= Level::Extension
    }

    /// Whether no real is in it.
    pub fn is_exact(&self) -> bool {
        !self.contains(|part| part.level() == Level::Real)
    }

    pub fn has_modulus(&self) -> bool {
        self.contains(|part| matches!(part.level(), Level::Residue | Level::Modular))
    }

    /// Whether it is a rational, or a polynomial or a rational function over those in any variables.
    pub fn has_only_rationals(&self) -> bool {
        !self.contains(|part| {
            !part.is_rational() && !matches!(part.level(), Level::Polynomial | Level::Fraction)
        })
    }

    /// Whether it is a rational, or a polynomial whose coefficients are such.
    pub fn is_over_rationals(&self) -> bool {
        match self {
            Self::Polynomial(polynomial) => polynomial.nested().iter().all(Self::is_over_rationals),
            _ => self.is_rational(),
        }
    }

    /// The numerator and the denominator of a rational function.
    pub fn as_parts(&self) -> Option<[Self; 2]> {
        if let Self::Fraction(fraction) = self { Some(fraction.parts()) } else { None }
    }

    /// Whether it is a rational or a real.
    pub fn is_number(&self) -> bool {
        self.is_rational() || matches!(self, Self::Real(_))
    }
}

impl From<bool> for Gen {
    fn from(truth: bool) -> Self {
        i64::from(truth).into()
    }
}

impl Default for Gen {
    fn default() -> Self {
        Self::ZERO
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

impl From<Ratio> for Gen {
    fn from(ratio: Ratio) -> Self {
        ratio.into_int().map_or_else(|ratio| Self::Ratio(Rc::new(ratio)), Self::Int)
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
        Self::Array(array)
    }
}

impl From<String> for Gen {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}
