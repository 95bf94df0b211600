//! GP's types, one in each file.
//!
//! A type implements [`Type`], and has a line in the list at the end of this file. That list makes [`Gen`], which is
//! any value at all. The operators, the comparisons and the printer ask the type, so they need no change for a new one.

mod alien;
pub mod array;
pub mod closure;
pub mod complex;
pub mod fraction;
pub mod infinity;
mod integer;
mod list;
pub mod map;
pub mod modular;
pub mod polynomial;
mod ratio;
pub mod real;
pub mod residue;
pub mod series;
pub mod small;
mod text;
pub mod withheld;

use std::cmp::Ordering;
use std::rc::Rc;

use hlc_math::{Int, Ratio, Real, Sink};

use super::types::polynomial::Variable;
use super::value::arithmetic::Operator;
use crate::fault::Result;
use crate::value::{Closure, List, Text, Value};

/// Of two operands, the one at the higher level does the arithmetic, and takes the other in as a constant. From
/// `Polynomial` to `Modular`, the main variables are compared first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Integer,
    Rational,
    Real,
    Residue,
    /// A number that is made of those above, as `a + b*I` is. Up to here, a value is a *scalar*.
    Extension,
    Polynomial,
    Fraction,
    /// Up to here, a value is *algebraic*: it can be a coefficient of a polynomial.
    Modular,
    Series,
    /// No element of a ring: a string, say.
    Other,
    Array,
}

/// Computes `a + b`, `a*b` or `a/b`.
pub type Arithmetic = fn(Gen, Operator, Gen) -> Result<Gen>;

pub type Change<'a> = &'a mut dyn FnMut(Gen) -> Result<Gen>;

/// What a type must tell about its values. Each default suits a type that has no such thing.
pub trait Type {
    /// What `type` gives.
    fn name(&self) -> &'static str;

    fn level(&self) -> Level;

    /// Writes it as `print` does inside a vector. Reals are shown to so many digits.
    fn write_to(&self, digits: usize, sink: &mut Sink) -> Result<()>;

    /// Whether `a == 0`, which also holds for `0.0` and `O(x)`.
    fn equals_zero(&self) -> Result<bool>;

    /// The order of `cmp` and `Set`. Two values are `===` just when this finds them equal.
    fn compare_with(&self, other: &Self) -> Result<Ordering>
    where
        Self: Sized;

    /// Whether it is zero with no doubt, so that a polynomial may drop it as a coefficient.
    fn is_exactly_zero(&self) -> bool {
        false
    }

    /// The variable that comes first, of those in an algebraic value.
    fn main_variable(&self) -> Option<&Variable> {
        None
    }

    /// The values directly within it. Those that are sure to be rational may be left out.
    fn inner_values(&self) -> Vec<Gen> {
        Vec::new()
    }

    /// The same kind of value, with each of those within it changed. It is `None` if there are none.
    fn map_inner(&self, _change: Change) -> Result<Option<Gen>> {
        Ok(None)
    }

    /// For a value that has a modulus: 1 with that modulus.
    fn modular_one(&self) -> Result<Option<Gen>> {
        Ok(None)
    }

    /// How it compares with 0, if it lies on the real line.
    fn signum(&self) -> Result<Option<Ordering>> {
        Ok(None)
    }

    /// The function that combines two operands. One of them is of this type, and the other is at no higher level.
    fn arithmetic(&self) -> Arithmetic {
        |a, operator, b| Err(operator.mismatch(&a, &b))
    }

    /// A power, if the type has a better way to it than repeated squaring.
    fn raised(&self, _exponent: &Int) -> Result<Option<Gen>> {
        Ok(None)
    }

    /// `==`, if the type has a better test than that the difference is zero. The other is at no higher level.
    fn equals(&self, _other: &Gen) -> Result<Option<bool>> {
        Ok(None)
    }

    /// How it is written as a coefficient: whether it starts with a minus, or `None` if it needs parentheses.
    fn is_negative_factor(&self) -> Result<Option<bool>> {
        Ok(Some(self.signum()?.is_some_and(Ordering::is_lt)))
    }
}

macro_rules! types {
    ($($(#[$doc:meta])* $variant:ident($type:ty),)*) => {
        /// Any value of GP. The name is PARI's.
        #[derive(Clone, Debug)]
        pub enum Gen {
            $($(#[$doc])* $variant($type),)*
        }

        impl Gen {
            pub fn as_type(&self) -> &dyn Type {
                match self { $(Self::$variant(it) => it,)* }
            }

            // Every operation asks these three, so they are spared the call through a pointer.
            #[inline]
            pub fn level(&self) -> Level {
                match self { $(Self::$variant(it) => Type::level(it),)* }
            }

            #[inline]
            pub fn variable(&self) -> Option<&Variable> {
                match self { $(Self::$variant(it) => it.main_variable(),)* }
            }

            #[inline]
            pub fn is_exact_zero(&self) -> bool {
                match self { $(Self::$variant(it) => it.is_exactly_zero(),)* }
            }

            /// Values of two types are in the order of the list.
            pub(super) fn compare_with(&self, other: &Self) -> Result<Ordering> {
                enum Rank { $($variant,)* }
                let rank = |value: &Self| match value { $(Self::$variant(_) => Rank::$variant as u8,)* };
                match (self, other) {
                    $((Self::$variant(a), Self::$variant(b)) => a.compare_with(b),)*
                    _ => Ok(rank(self).cmp(&rank(other))),
                }
            }
        }
    };
}

types! {
    Int(Int),
    Real(Rc<Real>),
    Residue(residue::Residue),
    /// Never a whole number.
    Ratio(Rc<Ratio>),
    Complex(Rc<complex::Complex>),
    Modular(Rc<modular::Modular>),
    Polynomial(polynomial::Polynomial),
    Series(Rc<series::Series>),
    Fraction(Rc<fraction::Fraction>),
    Array(array::Array),
    List(List),
    Map(Rc<map::Map>),
    Text(Text),
    Small(small::Small),
    Function(Rc<Closure>),
    Infinity(infinity::Infinity),
    Withheld(withheld::Withheld),
    Alien(Value),
}
