//! Complex numbers whose parts are [`Scalar`]s.
//!
//! With an exact zero for its second part, one is real, and stays on the cheaper path for reals.
//! Exact operands give exact results by the textbook formulas. A power that is not whole, a root
//! and a magnitude are computed in machine floats, through the polar form.

use hlc_math::{Int, square_and_multiply};

use super::scalar::Scalar;
use crate::fault::{Fault, Result};

/// Unless it is real, both parts are exact or neither is.
#[derive(Clone, Debug)]
pub struct Complex(Scalar, Scalar);

impl From<Scalar> for Complex {
    fn from(real: Scalar) -> Self {
        Self(real, Scalar::ZERO)
    }
}

impl From<Int> for Complex {
    fn from(int: Int) -> Self {
        Scalar::Int(int).into()
    }
}

impl Complex {
    pub fn new(real: Scalar, imaginary: Scalar) -> Result<Self> {
        match real.is_exact() && imaginary.is_exact() {
            true => Ok(Self(real, imaginary)),
            false => Self::rough(real.to_float()?, Some(imaginary.to_float()?)),
        }
    }

    fn rough(real: f64, imaginary: Option<f64>) -> Result<Self> {
        Ok(Self(Scalar::float(real)?, imaginary.map_or(Ok(Scalar::ZERO), Scalar::float)?))
    }

    /// The real part and the imaginary part.
    pub fn parts(&self) -> (&Scalar, &Scalar) {
        (&self.0, &self.1)
    }

    pub fn as_real(&self) -> Option<&Scalar> {
        matches!(self.1, Scalar::Int(Int::Word(0))).then_some(&self.0)
    }

    pub fn into_int(self) -> std::result::Result<Int, Self> {
        if let Self(Scalar::Int(int), Scalar::Int(Int::Word(0))) = self {
            Ok(int)
        } else {
            Err(self)
        }
    }

    fn are_real(&self, other: &Self) -> bool {
        self.as_real().is_some() && other.as_real().is_some()
    }

    pub fn equals(&self, other: &Self) -> Result<bool> {
        Ok(self.0.compare(&other.0)?.is_eq() && self.1.compare(&other.1)?.is_eq())
    }

    pub fn negated(self) -> Self {
        Self(self.0.negated(), self.1.negated())
    }

    pub fn add(self, other: Self) -> Result<Self> {
        match self.are_real(&other) {
            true => Ok(self.0.add(other.0)?.into()),
            false => Self::new(self.0.add(other.0)?, self.1.add(other.1)?),
        }
    }

    pub fn sub(self, other: Self) -> Result<Self> {
        self.add(other.negated())
    }

    pub fn mul(self, other: Self) -> Result<Self> {
        if self.are_real(&other) {
            return Ok(self.0.mul(other.0)?.into());
        }
        let (Self(a, b), Self(c, d)) = (self, other);
        let real = a.clone().mul(c.clone())?.sub(b.clone().mul(d.clone())?)?;
        Self::new(real, a.mul(d)?.add(b.mul(c)?)?)
    }

    pub fn div(self, other: Self) -> Result<Self> {
        if self.are_real(&other) {
            Ok(self.0.div(other.0)?.into())
        } else if other.as_real().is_some() {
            Self::new(self.0.div(other.0.clone())?, self.1.div(other.0)?)
        } else {
            let conjugate = Self(other.0.clone(), other.1.clone().negated());
            let norm = other.mul(conjugate.clone())?.0;
            self.mul(conjugate)?.div(norm.into())
        }
    }

    /// Makes an integer of each part.
    pub fn to_whole(&self, round: fn(Scalar) -> Result<Int>) -> Result<Self> {
        Ok(Self(Scalar::Int(round(self.0.clone())?), Scalar::Int(round(self.1.clone())?)))
    }

    /// The quotient, with each part rounded toward zero.
    pub fn quo(self, other: Self) -> Result<Self> {
        match (self.as_real(), other.as_real()) {
            (Some(Scalar::Int(a)), Some(Scalar::Int(b))) => Ok(a.quo(b)?.into()),
            _ => self.div(other)?.to_whole(Scalar::truncated),
        }
    }

    pub fn rem(self, other: Self) -> Result<Self> {
        match (self.as_real(), other.as_real()) {
            (Some(Scalar::Int(a)), Some(Scalar::Int(b))) => Ok(a.rem(b)?.into()),
            _ => self.clone().sub(self.quo(other.clone())?.mul(other)?),
        }
    }

    pub fn pow(self, exponent: Self) -> Result<Self> {
        match exponent.into_int() {
            Ok(times) if self.as_real().is_some_and(Scalar::is_exact) => {
                Ok(self.0.exact_power(&times)?.into())
            }
            Ok(times) if times.is_negative() => Self::from(Int::ONE).div(self.repeated(&-times)?),
            Ok(times) => self.repeated(&times),
            Err(exponent) => self.rough_power(&exponent),
        }
    }

    fn repeated(self, times: &Int) -> Result<Self> {
        if times.is_zero() {
            return self.mul(Int::ZERO.into())?.add(Int::ONE.into());
        }
        square_and_multiply(&self, times, Self::mul)
    }

    /// `exp(exponent*log(self))`
    fn rough_power(&self, exponent: &Self) -> Result<Self> {
        let ((x, y), (p, q)) = (self.floats()?, exponent.floats()?);
        if x == 0.0 && y == 0.0 {
            return if p > 0.0 { Self::rough(0.0, None) } else { Err(Fault::division_by_zero()) };
        } else if self.are_real(exponent) && x > 0.0 {
            return Self::rough(x.powf(p), None);
        }
        let (log, angle) = (x.hypot(y).ln(), y.atan2(x));
        let (size, turn) = ((p * log - q * angle).exp(), q * log + p * angle);
        Self::rough(size * turn.cos(), Some(size * turn.sin()))
    }

    pub fn sqrt(&self) -> Result<Self> {
        let (x, y) = self.floats()?;
        if self.as_real().is_some() && x >= 0.0 {
            return Self::rough(x.sqrt(), None);
        }
        let larger = (x.hypot(y) / 2.0 + x.abs() / 2.0).sqrt();
        let smaller = if larger == 0.0 { 0.0 } else { y.abs() / (2.0 * larger) };
        let (real, imaginary) = if x < 0.0 { (smaller, larger) } else { (larger, smaller) };
        Self::rough(real, Some(if y < 0.0 { -imaginary } else { imaginary }))
    }

    pub fn abs(self) -> Result<Self> {
        match self.as_real() {
            Some(real) => Ok(if real.sign().is_lt() { self.negated() } else { self }),
            None => self.floats().and_then(|(x, y)| Self::rough(x.hypot(y), None)),
        }
    }

    fn floats(&self) -> Result<(f64, f64)> {
        Ok((self.0.to_float()?, self.1.to_float()?))
    }
}
