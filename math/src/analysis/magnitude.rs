//! A rough size of any order, which is what an error bound needs.
//!
//! It is a machine float with an exponent of its own, since reals reach far beyond `2^1024`. Its own rounding is
//! ignored: that changes a bound by parts in `10^16`, and results keep whole bits to spare.

use std::ops::{Add, Div, Mul};

use crate::Real;

/// `mantissa*2^exponent`, where the mantissa is at least 1 and below 2. The fields are in the order that compares them.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Magnitude {
    exponent: i64,
    mantissa: f64,
}

/// The exponents of zero and of infinity are this far out. That is beyond every real, and a sum of two fits a word.
const FAR: i64 = 1 << 61;

impl Magnitude {
    pub const ZERO: Self = Self { exponent: -FAR, mantissa: 1.0 };
    pub const ONE: Self = Self::power_of_two(0);
    pub const INFINITE: Self = Self { exponent: FAR, mantissa: 1.0 };

    pub const fn power_of_two(exponent: i64) -> Self {
        Self { exponent, mantissa: 1.0 }
    }

    pub fn of(real: &Real) -> Self {
        match real.is_zero() {
            true => Self::ZERO,
            false => Self { exponent: real.exponent(), mantissa: real.leading_digits() },
        }
    }

    /// `factor*2^exponent`, for a positive factor. A result that is too small to hold grows, so it is still a bound.
    fn new(factor: f64, exponent: i64) -> Self {
        const FRACTION_BITS: u64 = (1 << 52) - 1;
        let exponent = exponent + (factor.to_bits() >> 52) as i64 - 1023;
        let mantissa = f64::from_bits(factor.to_bits() & FRACTION_BITS | 1f64.to_bits());
        if exponent < FAR {
            Self { exponent: exponent.max(1 - FAR), mantissa }
        } else {
            Self::INFINITE
        }
    }

    /// The binary logarithm, rounded down.
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    pub fn is_zero(self) -> bool {
        self.exponent == -FAR
    }

    pub fn is_infinite(self) -> bool {
        self.exponent == FAR
    }

    pub fn min(self, other: Self) -> Self {
        if self < other { self } else { other }
    }

    pub fn max(self, other: Self) -> Self {
        if self < other { other } else { self }
    }

    /// Times `2^shift`.
    pub fn shifted(self, shift: i64) -> Self {
        self * Self::power_of_two(shift.clamp(1 - FAR, FAR))
    }

    /// For a positive count.
    pub fn times(self, count: i64) -> Self {
        self * Self::new(count as f64, 0)
    }

    /// The difference, if `other` is at most half of this. A larger one leaves too little to go by.
    pub fn reduced_by(self, other: Self) -> Option<Self> {
        let is_small = !self.is_zero() && other.shifted(1) <= self;
        is_small.then(|| Self::new(self.mantissa - other.in_units_of(self), self.exponent))
    }

    /// The mantissa that it would have with the exponent of a larger one.
    fn in_units_of(self, larger: Self) -> f64 {
        match larger.exponent - self.exponent {
            gap @ ..64 => self.mantissa / (1u64 << gap) as f64,
            _ => 0.0,
        }
    }
}

impl Add for Magnitude {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (small, large) = if self < other { (self, other) } else { (other, self) };
        match small.is_zero() {
            true => large,
            false => Self::new(large.mantissa + small.in_units_of(large), large.exponent),
        }
    }
}

impl Mul for Magnitude {
    type Output = Self;

    /// Zero wins over infinity, which stands for a number that is unknown but finite.
    fn mul(self, other: Self) -> Self {
        match () {
            _ if self.is_zero() || other.is_zero() => Self::ZERO,
            _ if self.is_infinite() || other.is_infinite() => Self::INFINITE,
            _ => Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent),
        }
    }
}

impl Div for Magnitude {
    type Output = Self;

    /// The divisor is neither zero nor infinite.
    fn div(self, other: Self) -> Self {
        self * Self::new(1.0 / other.mantissa, -other.exponent)
    }
}
