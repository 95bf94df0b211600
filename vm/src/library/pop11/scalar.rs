//! A real number that is exact, or else a machine float.
//!
//! This is the numeric tower of Lisp and its relatives: an operation on exact numbers is exact, one
//! that involves a float gives a float, and a ratio that is whole becomes an integer.

use std::cmp::Ordering;
use std::rc::Rc;

use hlc_math::{Int, Ratio, Real, Rounding};

use crate::fault::{Fault, Result};

#[derive(Clone, Debug)]
pub enum Scalar {
    Int(Int),
    /// It is no integer.
    Ratio(Rc<Ratio>),
    /// It is finite.
    Float(f64),
}

impl Scalar {
    pub const ZERO: Self = Self::Int(Int::ZERO);

    pub fn float(float: f64) -> Result<Self> {
        if float.is_finite() { Ok(Self::Float(float)) } else { Err(overflow()) }
    }

    pub fn is_exact(&self) -> bool {
        matches!(self, Self::Int(_) | Self::Ratio(_))
    }

    pub fn to_float(&self) -> Result<f64> {
        let float = match self {
            Self::Int(Int::Word(word)) => *word as f64,
            Self::Float(float) => *float,
            exact => Real::from_ratio(&exact.clone().into_ratio(), 2)?.to_float(),
        };
        if float.abs() < f64::MAX { Ok(float) } else { Err(overflow()) }
    }

    fn into_ratio(self) -> Ratio {
        match self {
            Self::Int(int) => int.into(),
            Self::Ratio(ratio) => Rc::unwrap_or_clone(ratio),
            Self::Float(float) => Ratio::from_float(float).expect("floats here are finite"),
        }
    }

    fn combine(
        self,
        other: Self,
        exactly: fn(Ratio, Ratio) -> Result<Ratio>,
        roughly: fn(f64, f64) -> f64,
    ) -> Result<Self> {
        if self.is_exact() && other.is_exact() {
            Ok(exactly(self.into_ratio(), other.into_ratio())?.into())
        } else {
            Self::float(roughly(self.to_float()?, other.to_float()?))
        }
    }

    pub fn add(self, other: Self) -> Result<Self> {
        match (self, other) {
            (Self::Int(a), Self::Int(b)) => Ok(Self::Int(a + b)),
            (a, b) => a.combine(b, Ratio::add, |a, b| a + b),
        }
    }

    pub fn sub(self, other: Self) -> Result<Self> {
        self.add(other.negated())
    }

    pub fn mul(self, other: Self) -> Result<Self> {
        match (self, other) {
            (Self::Int(a), Self::Int(b)) => Ok(Self::Int(a.mul(b)?)),
            (a, b) => a.combine(b, Ratio::mul, |a, b| a * b),
        }
    }

    pub fn div(self, other: Self) -> Result<Self> {
        match other.sign() {
            Ordering::Equal => Err(Fault::division_by_zero()),
            _ => self.combine(other, Ratio::div, |a, b| a / b),
        }
    }

    /// A power of an exact number.
    pub fn exact_power(self, exponent: &Int) -> Result<Self> {
        match self {
            Self::Int(base) if !exponent.is_negative() => Ok(Self::Int(base.pow(exponent)?)),
            base => Ok(base.into_ratio().pow(exponent)?.into()),
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Int(int) => Self::Int(-int),
            Self::Ratio(ratio) => Rc::unwrap_or_clone(ratio).negated().into(),
            Self::Float(float) => Self::Float(-float),
        }
    }

    pub fn sign(&self) -> Ordering {
        match self {
            Self::Int(int) => int.sign(),
            Self::Ratio(ratio) => ratio.sign(),
            Self::Float(float) => float.partial_cmp(&0.0).expect("floats here are finite"),
        }
    }

    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        match (self, other) {
            (Self::Int(a), Self::Int(b)) => Ok(a.cmp(b)),
            _ if !(self.is_exact() && other.is_exact())
                && let (Ok(a), Ok(b)) = (self.to_float(), other.to_float()) =>
            {
                Ok(a.partial_cmp(&b).expect("floats here are finite"))
            }
            _ => self.clone().into_ratio().compare(&other.clone().into_ratio()),
        }
    }

    /// Rounded toward zero.
    pub fn truncated(self) -> Result<Int> {
        self.into_ratio().round(Rounding::TowardZero)
    }

    /// The nearest integer. Halves go away from zero.
    pub fn nearest(self) -> Result<Int> {
        match self.sign() {
            Ordering::Less => Ok(-self.negated().nearest()?),
            _ => self.into_ratio().round(Rounding::Nearest),
        }
    }
}

impl From<Ratio> for Scalar {
    fn from(ratio: Ratio) -> Self {
        ratio.into_int().map_or_else(|ratio| Self::Ratio(Rc::new(ratio)), Self::Int)
    }
}

fn overflow() -> Fault {
    Fault::value("floating-point overflow")
}
