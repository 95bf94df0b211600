//! What an algorithm needs of the things that it adds and multiplies.
//!
//! [`dense`](crate::dense) and [`matrix`](crate::matrix) are written against this trait, so that a
//! caller can use them on values of its own, such as polynomials in further variables.

use crate::fault::Result;
use crate::power::square_and_multiply;
use crate::{Int, Polyn, Ratio};

/// A commutative ring that holds the integers.
pub trait Ring: Clone + From<Int> {
    fn is_zero(&self) -> bool;
    fn add(self, other: Self) -> Result<Self>;
    fn mul(self, other: Self) -> Result<Self>;

    /// The quotient, which the ring must hold.
    fn div(self, other: Self) -> Result<Self>;

    fn zero() -> Self {
        Int::ZERO.into()
    }

    fn negated(self) -> Result<Self> {
        self.mul(Int::Word(-1).into())
    }

    fn sub(self, other: Self) -> Result<Self> {
        self.add(other.negated()?)
    }

    fn pow(&self, times: u64) -> Result<Self> {
        if times == 0 {
            Ok(Int::ONE.into())
        } else {
            square_and_multiply(self, &times.into(), Self::mul)
        }
    }
}

macro_rules! ring_with_exact_quotients {
    ($($ring:ty),*) => {$(
        impl Ring for $ring {
            fn is_zero(&self) -> bool {
                Self::is_zero(self)
            }

            fn add(self, other: Self) -> Result<Self> {
                Ok(self + other)
            }

            fn mul(self, other: Self) -> Result<Self> {
                Self::mul(self, other)
            }

            fn div(self, other: Self) -> Result<Self> {
                self.quo(&other)
            }

            fn negated(self) -> Result<Self> {
                Ok(-self)
            }
        }
    )*};
}

ring_with_exact_quotients!(Int, Polyn);

impl Ring for Ratio {
    fn is_zero(&self) -> bool {
        self.sign().is_eq()
    }

    fn add(self, other: Self) -> Result<Self> {
        Self::add(self, other)
    }

    fn mul(self, other: Self) -> Result<Self> {
        Self::mul(self, other)
    }

    fn div(self, other: Self) -> Result<Self> {
        Self::div(self, other)
    }

    fn negated(self) -> Result<Self> {
        Ok(Self::negated(self))
    }
}
