//! The argument of a transcendental function.
//!
//! To round a ratio to the result's precision first would not do: `log(1 + 1/10^40)` depends only on
//! digits that the rounding drops, and `sin(10^50/3)` on those after the point. So the argument stays
//! exact, and each function asks it for as many bits as it finds that it needs.

use super::Real;
use super::mantissa::Exact;
use crate::fault::Result;
use crate::{Int, Ratio};

/// `top/bottom*2^scale`, where `bottom` is positive.
#[derive(Clone, Debug)]
pub struct Argument {
    pub(super) top: Int,
    pub(super) bottom: Int,
    pub(super) scale: i64,
}

impl From<&Ratio> for Argument {
    fn from(ratio: &Ratio) -> Self {
        Self { top: ratio.numerator().clone(), bottom: ratio.denominator().clone(), scale: 0 }
    }
}

/// All of its bits are taken as known.
impl From<&Real> for Argument {
    fn from(real: &Real) -> Self {
        let (top, scale) = real.parts();
        Self { top, bottom: Int::ONE, scale }
    }
}

impl Argument {
    pub fn is_zero(&self) -> bool {
        self.top.is_zero()
    }

    /// Unless it is zero, its magnitude is between `2^(size - 1)` and `2^(size + 1)`.
    pub fn size(&self) -> i64 {
        self.top.bits() as i64 - self.bottom.bits() as i64 + self.scale
    }

    /// In fixed point, with this many bits after the point.
    pub(super) fn fixed(&self, bits: i64) -> Result<Int> {
        self.top.shifted(self.scale + bits)?.quo(&self.bottom)
    }

    pub(super) fn rounded(&self, words: usize) -> Result<Real> {
        Exact::of(&self.top.as_integer(), self.scale).over(&self.bottom, words)
    }
}

/// The product of two numbers in fixed point.
pub(super) fn fixed_product(a: &Int, b: &Int, bits: i64) -> Result<Int> {
    a.clone().mul(b.clone())?.shifted(-bits)
}

/// `first + first*step/divisor(1) + first*step^2/(divisor(1)*divisor(2)) + …`, in fixed point, up
/// to where the terms vanish.
pub(super) fn taylor_sum(
    first: Int,
    step: &Int,
    bits: i64,
    divisor: fn(i64) -> i64,
) -> Result<Int> {
    let (mut sum, mut term) = (first.clone(), first);
    for k in 1.. {
        term = fixed_product(&term, step, bits)?.quo(&Int::Word(divisor(k)))?;
        if term.is_zero() {
            break;
        }
        sum = sum + term.clone();
        crate::budget::check_alarm()?;
    }
    Ok(sum)
}
