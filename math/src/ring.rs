//! What an algorithm needs of the things that it adds and multiplies.
//!
//! A ring is a value, so it can carry what its elements do not: a modulus, or a precision. [`dense`](crate::dense),
//! [`fraction`](crate::fraction), [`series::rows`](crate::series::rows) and [`matrix`](crate::matrix) take it as a trait
//! object. So each algorithm is compiled once for each type of element, however many rings share that type.

use crate::fault::{Fault, Result};
use crate::power::square_and_multiply;
use crate::{Int, Polyn};

/// A commutative ring.
pub trait Ring {
    type Element: Clone;

    fn zero(&self) -> Self::Element;
    fn one(&self) -> Self::Element;
    fn is_zero(&self, a: &Self::Element) -> bool;
    fn add(&self, a: Self::Element, b: Self::Element) -> Result<Self::Element>;
    fn mul(&self, a: Self::Element, b: Self::Element) -> Result<Self::Element>;

    /// The quotient, which the ring must hold.
    fn div(&self, a: Self::Element, b: Self::Element) -> Result<Self::Element>;

    /// The image of an integer.
    fn int(&self, n: i64) -> Result<Self::Element>;

    fn neg(&self, a: Self::Element) -> Result<Self::Element> {
        self.mul(a, self.int(-1)?)
    }

    fn sub(&self, a: Self::Element, b: Self::Element) -> Result<Self::Element> {
        self.add(a, self.neg(b)?)
    }

    fn pow(&self, a: &Self::Element, times: u64) -> Result<Self::Element> {
        match times {
            0 => Ok(self.one()),
            _ => square_and_multiply(a, &times.into(), |a, b| self.mul(a, b)),
        }
    }

    /// How good a pivot an element is, unless it cannot be one. Where arithmetic rounds, a larger one loses fewer digits.
    fn pivot_size(&self, a: &Self::Element) -> Option<i64> {
        (!self.is_zero(a)).then_some(0)
    }
}

/// Any ring with these elements.
pub type RingOf<'a, E> = &'a dyn Ring<Element = E>;

pub struct Integers;

/// The polynomials in one variable over the integers.
pub struct Polyns;

macro_rules! ring_with_exact_quotients {
    ($($ring:ty: $element:ty),*) => {$(
        impl Ring for $ring {
            type Element = $element;

            fn zero(&self) -> $element {
                Int::ZERO.into()
            }

            fn one(&self) -> $element {
                Int::ONE.into()
            }

            fn is_zero(&self, a: &$element) -> bool {
                a.is_zero()
            }

            fn add(&self, a: $element, b: $element) -> Result<$element> {
                Ok(a + b)
            }

            fn mul(&self, a: $element, b: $element) -> Result<$element> {
                a.mul(b)
            }

            fn div(&self, a: $element, b: $element) -> Result<$element> {
                a.quo(&b)
            }

            fn int(&self, n: i64) -> Result<$element> {
                Ok(Int::Word(n).into())
            }

            fn neg(&self, a: $element) -> Result<$element> {
                Ok(-a)
            }
        }
    )*};
}

ring_with_exact_quotients!(Integers: Int, Polyns: Polyn);

/// The integers modulo a number above 1. Each element is from 0 up.
pub struct Residues(pub Int);

impl Ring for Residues {
    type Element = Int;

    fn zero(&self) -> Int {
        Int::ZERO
    }

    fn one(&self) -> Int {
        Int::ONE
    }

    fn is_zero(&self, a: &Int) -> bool {
        a.is_zero()
    }

    fn add(&self, a: Int, b: Int) -> Result<Int> {
        (a + b).modulo(&self.0)
    }

    fn mul(&self, a: Int, b: Int) -> Result<Int> {
        a.mul(b)?.modulo(&self.0)
    }

    fn div(&self, a: Int, b: Int) -> Result<Int> {
        self.mul(a, b.inverse_modulo(&self.0)?.ok_or_else(Fault::no_inverse)?)
    }

    fn int(&self, n: i64) -> Result<Int> {
        Int::Word(n).modulo(&self.0)
    }
}

/// Only tests need it: [`RationalPolyn`](crate::RationalPolyn) is quicker for real work.
#[cfg(test)]
pub(crate) struct Rationals;

#[cfg(test)]
impl Ring for Rationals {
    type Element = crate::Ratio;

    fn zero(&self) -> Self::Element {
        Int::ZERO.into()
    }

    fn one(&self) -> Self::Element {
        Int::ONE.into()
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        a.sign().is_eq()
    }

    fn add(&self, a: Self::Element, b: Self::Element) -> Result<Self::Element> {
        a.add(b)
    }

    fn mul(&self, a: Self::Element, b: Self::Element) -> Result<Self::Element> {
        a.mul(b)
    }

    fn div(&self, a: Self::Element, b: Self::Element) -> Result<Self::Element> {
        a.div(b)
    }

    fn int(&self, n: i64) -> Result<Self::Element> {
        Ok(Int::Word(n).into())
    }
}
