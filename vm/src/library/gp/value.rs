//! The machine's values, sorted by GP's types.
//!
//! Integers, ratios, reals, strings, closures, row vectors and integer polynomials in `x` are the
//! machine's own, and change between the two forms without a copy. The rest are GP's objects.

use hlc_math::Sink;
use hlc_math::real::DEFAULT_DIGITS;

use super::integers::residue::Residue;
use super::polynomials::fraction::Fraction;
use super::polynomials::modular::Modular;
use super::polynomials::quotient::Quotient;
use super::prelude::*;
use super::vectors::map::Map;
use crate::value::{Closure, Notation, Object, Text};

pub(super) const NOTATION: Notation = Notation {
    kind: |value| Gen::from(value.clone()).type_name(),
    write: |value, sink| Gen::from(value.clone()).write(DEFAULT_DIGITS, sink),
};

/// Any value of GP. The name is PARI's.
#[derive(Clone, Debug)]
pub enum Gen {
    Int(Int),
    /// Never a whole number.
    Ratio(Rc<Ratio>),
    Real(Rc<Real>),
    Complex(Rc<Complex>),
    Polynomial(Polynomial),
    Fraction(Rc<Fraction>),
    Quotient(Rc<Quotient>),
    Modular(Rc<Modular>),
    Array(Array),
    Text(Text),
    Function(Rc<Closure>),
    Series(Rc<Series>),
    Residue(Residue),
    List(List),
    /// A `Vecsmall`, whose items are words.
    Small(List),
    Map(Rc<Map>),
    /// `-oo` or `+oo`, by its sign.
    Infinity(Ordering),
    /// A part of a result that gp gives and that is not found here. Any use of it is refused, by this description.
    Withheld(&'static str),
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
        match self {
            Self::Int(_) => "t_INT",
            Self::Ratio(_) => "t_FRAC",
            Self::Real(_) => "t_REAL",
            Self::Polynomial(_) => "t_POL",
            Self::Complex(complex) if complex.discriminant.is_some() => "t_QUAD",
            Self::Complex(_) => "t_COMPLEX",
            Self::Fraction(_) | Self::Quotient(_) => "t_RFRAC",
            Self::Modular(_) => "t_POLMOD",
            Self::Small(_) => "t_VECSMALL",
            Self::Withheld(what) => what,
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
        self.is_scalar() || self.variable().is_some()
    }

    /// Whether it is a number of any kind.
    pub fn is_scalar(&self) -> bool {
        self.is_number() || matches!(self, Self::Complex(_) | Self::Residue(_))
    }

    /// Whether no real is in it.
    pub fn is_exact(&self) -> bool {
        match self {
            Self::Real(_) => false,
            Self::Complex(complex) => complex.re.is_exact() && complex.im.is_exact(),
            Self::Polynomial(polynomial) => polynomial.nested().iter().all(Self::is_exact),
            Self::Quotient(quotient) => quotient.parts().iter().all(Self::is_exact),
            _ => true,
        }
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
        match self {
            Self::Fraction(fraction) => Some(fraction.parts()),
            Self::Quotient(quotient) => Some(quotient.parts()),
            _ => None,
        }
    }

    /// Whether it is a rational or a real.
    pub fn is_number(&self) -> bool {
        self.is_rational() || matches!(self, Self::Real(_))
    }

    /// The main variable of a polynomial or a rational function, or that of a polynomial modulus.
    pub fn variable(&self) -> Option<&Variable> {
        match self {
            Self::Polynomial(polynomial) => Some(&polynomial.variable),
            Self::Fraction(fraction) => Some(&fraction.variable),
            Self::Quotient(quotient) => Some(&quotient.bottom.variable),
            Self::Modular(modular) => Some(&modular.modulus.variable),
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
        !self.is_number()
            && !matches!(
                self,
                Self::Polynomial(_)
                    | Self::Fraction(_)
                    | Self::Array(_)
                    | Self::Text(_)
                    | Self::Function(_)
                    | Self::Alien(_)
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
pub fn mismatch(a: &Gen, operator: &str, b: &Gen) -> Fault {
    let operation = format!("{} {operator} {}", a.type_name(), b.type_name());
    match (a, b) {
        _ if a.is_partly_supported() || b.is_partly_supported() => fault::unsupported(operation),
        _ if a.is_algebraic() && b.is_algebraic() => fault::unsupported(operation),
        _ => fault::wrong_type(format!("forbidden operation {operation}")),
    }
}

pub fn domain_error(user: &str, cause: &str) -> Fault {
    Fault::value(format!("domain error in {user}: {cause}"))
}

/// For an argument of which gp may take other types too.
pub fn int(value: Gen, user: &str) -> Result<Int> {
    if let Gen::Int(int) = value { Ok(int) } else { Err(value.unsupported_in(user)) }
}

pub fn count(value: Gen, user: &str) -> Result<u64> {
    u64::try_from(value.into_word(user)?).map_err(|_| domain_error(user, "an argument is negative"))
}

/// An optional integer, which is 0 if it is left out.
pub fn flag(value: Option<Gen>, user: &str) -> Result<i64> {
    value.map_or(Ok(0), |value| value.into_word(user))
}

/// The same, for a flag that must be from 0 to `last`.
pub fn flag_up_to(last: i64, value: Option<Gen>, user: &str) -> Result<i64> {
    Some(flag(value, user)?)
        .filter(|flag| (0..=last).contains(flag))
        .ok_or_else(|| Fault::value(format!("invalid flag in {user}: it is from 0 to {last}")))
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
