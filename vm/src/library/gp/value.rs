//! The machine's values, sorted by GP's types.
//!
//! Integers, ratios, reals, strings, closures, row vectors and integer polynomials in `x` are the
//! machine's own, and change between the two forms without a copy. The rest are GP's objects.

use std::cmp::Ordering;
use std::rc::Rc;

use hlc_math::{Int, Ratio, Real, Sink};

use super::array::{Array, Shape};
use super::fraction::Fraction;
use super::map::Map;
use super::polynomial::{Polynomial, Variable};
use super::residue::Residue;
use super::series::Series;
use crate::fault::{self, Fault, Result};
use crate::value::{Closure, List, Notation, Object, Text, Value};

pub(super) const NOTATION: Notation = Notation {
    kind: |value| Gen::from(value.clone()).type_name(),
    write: |value, sink| Gen::from(value.clone()).write(sink),
};

/// Any value of GP. The name is PARI's.
#[derive(Clone, Debug)]
pub(super) enum Gen {
    Int(Int),
    /// Never a whole number.
    Ratio(Rc<Ratio>),
    Real(Rc<Real>),
    Polynomial(Polynomial),
    Fraction(Rc<Fraction>),
    Array(Array),
    Text(Text),
    Function(Rc<Closure>),
    Series(Rc<Series>),
    Residue(Rc<Residue>),
    List(List),
    Map(Rc<Map>),
    /// `-oo` or `+oo`, by its sign.
    Infinity(Ordering),
    /// Another language's value, which only hand-made bytecode can bring here.
    Alien(Value),
}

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
        Self::write(self, sink)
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
            Self::Series(_) => "t_SER",
            Self::Residue(_) => "t_INTMOD",
            Self::List(_) | Self::Map(_) => "t_LIST",
            Self::Infinity(_) => "t_INFINITY",
            Self::Alien(_) => "value of another language",
        }
    }

    pub fn is_rational(&self) -> bool {
        matches!(self, Self::Int(_) | Self::Ratio(_))
    }

    pub fn is_algebraic(&self) -> bool {
        self.is_number() || self.variable().is_some()
    }

    pub fn is_number(&self) -> bool {
        self.is_rational() || matches!(self, Self::Real(_))
    }

    /// The main variable of a polynomial or a rational function.
    pub fn variable(&self) -> Option<&Variable> {
        match self {
            Self::Polynomial(polynomial) => Some(&polynomial.variable),
            Self::Fraction(fraction) => Some(&fraction.variable),
            _ => None,
        }
    }

    pub fn into_ratio(self, user: &str) -> Result<Ratio> {
        match self {
            Self::Int(int) => Ok(int.into()),
            Self::Ratio(ratio) => Ok(Rc::unwrap_or_clone(ratio)),
            other => Err(other.wrong_for(user)),
        }
    }

    pub fn into_int(self, user: &str) -> Result<Int> {
        if let Self::Int(int) = self { Ok(int) } else { Err(self.wrong_for(user)) }
    }

    pub fn into_word(self, user: &str) -> Result<i64> {
        self.into_int(user)?
            .as_word()
            .ok_or_else(|| Fault::value(format!("overflow: {user} takes an integer of 64 bits")))
    }

    /// Whether gp does more with this type than is done here.
    fn is_partly_supported(&self) -> bool {
        matches!(
            self,
            Self::Series(_) | Self::Residue(_) | Self::List(_) | Self::Map(_) | Self::Infinity(_)
        )
    }

    /// For a type that gp refuses too.
    pub fn wrong_for(&self, user: &str) -> Fault {
        if self.is_partly_supported() {
            return self.unsupported_in(user);
        }
        fault::wrong_type(format!("incorrect type in {user} ({})", self.type_name()))
    }

    /// For a type that gp may give a meaning to.
    pub fn unsupported_in(&self, user: &str) -> Fault {
        fault::unsupported(format_args!("{user} of a {}", self.type_name()))
    }
}

/// For two types that do not go together.
pub(super) fn mismatch(a: &Gen, operator: &str, b: &Gen) -> Fault {
    let operation = format!("{} {operator} {}", a.type_name(), b.type_name());
    match (a, b) {
        _ if a.is_partly_supported() || b.is_partly_supported() => fault::unsupported(operation),
        _ if a.is_algebraic() && b.is_algebraic() => fault::unsupported(operation).with_hint(
            "polynomials have rational coefficients, and rational functions one variable",
        ),
        _ => fault::wrong_type(format!("forbidden operation {operation}")),
    }
}

pub(super) fn domain_error(user: &str, cause: &str) -> Fault {
    Fault::value(format!("domain error in {user}: {cause}"))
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
