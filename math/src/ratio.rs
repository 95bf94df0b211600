//! Rational numbers.
//!
//! A [`Ratio`] is always in lowest terms, with a positive denominator, so equal numbers have equal
//! forms. Nearly all the cost is in the gcds that keep it so. Henrici's method takes those of the
//! operands' parts, which are half as long as the result's and often leave nothing more to cancel.
//! See Knuth, The Art of Computer Programming, section 4.5.1.

use std::cmp::Ordering;

use malachite_base::num::conversion::traits::IntegerMantissaAndExponent;

use crate::fault::{Fault, Result};
use crate::{Int, Sink, word_gcd};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ratio {
    top: Int,
    bottom: Int,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rounding {
    Floor,
    Ceiling,
    /// Halves go up.
    Nearest,
    TowardZero,
}

impl From<Int> for Ratio {
    #[inline]
    fn from(top: Int) -> Self {
        Self { top, bottom: Int::ONE }
    }
}

/// The two without their common factor, and that factor.
#[inline]
fn cancel(a: Int, b: Int) -> Result<(Int, Int, Int)> {
    if let (&Int::Word(first), &Int::Word(second)) = (&a, &b)
        && let common @ 1.. = word_gcd(first, second) as i64
    {
        return Ok(if common == 1 {
            (a, b, Int::ONE)
        } else {
            ((first / common).into(), (second / common).into(), common.into())
        });
    }
    Ok(match a.gcd(&b)? {
        Int::Word(1) => (a, b, Int::ONE),
        common => (a.quo(&common)?, b.quo(&common)?, common),
    })
}

impl Ratio {
    pub fn new(top: Int, bottom: Int) -> Result<Self> {
        match bottom {
            Int::Word(0) => Err(Fault::division_by_zero()),
            Int::Word(1) => Ok(top.into()),
            _ if bottom.is_negative() => Self::new(-top, -bottom),
            _ => cancel(top, bottom).map(|(top, bottom, _)| Self { top, bottom }),
        }
    }

    /// The two have no common factor, and the denominator is positive.
    pub(crate) fn in_lowest_terms(top: Int, bottom: Int) -> Self {
        Self { top, bottom }
    }

    /// The exact value of a float, if that is finite.
    pub fn from_float(float: f64) -> Option<Self> {
        if float == 0.0 || !float.is_finite() {
            return float.is_finite().then(|| Int::ZERO.into());
        }
        // The mantissa is odd, so nothing cancels.
        let (mantissa, exponent): (u64, i64) = float.abs().integer_mantissa_and_exponent();
        let top = Int::from(mantissa).shifted(exponent.max(0)).ok()?;
        let bottom = Int::ONE.shifted((-exponent).max(0)).ok()?;
        Some(Self { top: if float < 0.0 { -top } else { top }, bottom })
    }

    pub fn numerator(&self) -> &Int {
        &self.top
    }

    pub fn denominator(&self) -> &Int {
        &self.bottom
    }

    /// The int that it equals, or the ratio back.
    #[inline]
    pub fn into_int(self) -> Result<Int, Self> {
        if self.bottom == Int::ONE { Ok(self.top) } else { Err(self) }
    }

    pub fn sign(&self) -> Ordering {
        self.top.sign()
    }

    pub fn negated(self) -> Self {
        Self { top: -self.top, ..self }
    }

    pub fn reciprocal(self) -> Result<Self> {
        match self.sign() {
            Ordering::Equal => Err(Fault::division_by_zero()),
            Ordering::Less => Ok(Self { top: -self.bottom, bottom: -self.top }),
            Ordering::Greater => Ok(Self { top: self.bottom, bottom: self.top }),
        }
    }

    pub fn add(self, other: Self) -> Result<Self> {
        if let (Self { top, bottom }, Self { top: whole, bottom: Int::Word(1) })
        | (Self { top: whole, bottom: Int::Word(1) }, Self { top, bottom }) = (&self, &other)
        {
            return Ok(Self {
                top: top.clone().add_product(whole.clone(), bottom.clone())?,
                bottom: bottom.clone(),
            });
        }
        let (mine, theirs, common) = cancel(self.bottom, other.bottom)?;
        let top = self.top.mul(theirs.clone())?.add_product(other.top, mine.clone())?;
        if top.is_zero() {
            return Ok(top.into());
        }
        // Only a factor that the denominators share can divide the sum too.
        let (top, common, _) = cancel(top, common)?;
        Ok(Self { top, bottom: mine.mul(theirs.mul(common)?)? })
    }

    pub fn mul(self, other: Self) -> Result<Self> {
        let (a, d, _) = cancel(self.top, other.bottom)?;
        let (c, b, _) = cancel(other.top, self.bottom)?;
        Ok(Self { top: a.mul(c)?, bottom: b.mul(d)? })
    }

    pub fn div(self, other: Self) -> Result<Self> {
        self.mul(other.reciprocal()?)
    }

    /// The exponent may be negative.
    pub fn pow(&self, exponent: &Int) -> Result<Self> {
        let times = exponent.clone().abs();
        let power = Self { top: self.top.pow(&times)?, bottom: self.bottom.pow(&times)? };
        if exponent.is_negative() { power.reciprocal() } else { Ok(power) }
    }

    /// The largest ratio of which both are whole multiples.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        Ok(Self { top: self.top.gcd(&other.top)?, bottom: self.bottom.lcm(&other.bottom)? })
    }

    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        let cross = |a: &Self, b: &Self| a.top.clone().mul(b.bottom.clone());
        match self.sign().cmp(&other.sign()) {
            Ordering::Equal => Ok(cross(self, other)?.cmp(&cross(other, self)?)),
            by_signs => Ok(by_signs),
        }
    }

    pub fn round(&self, rounding: Rounding) -> Result<Int> {
        let Self { top, bottom } = self;
        match rounding {
            Rounding::Floor => top.floor_quo(bottom),
            Rounding::Ceiling => Ok(-(-top.clone()).floor_quo(bottom)?),
            Rounding::Nearest => (top.shifted(1)? + bottom.clone()).floor_quo(&bottom.shifted(1)?),
            Rounding::TowardZero => top.quo(bottom),
        }
    }

    /// The residue that it stands for, if the denominator has an inverse. The modulus is positive.
    pub fn modulo(&self, modulus: &Int) -> Result<Option<Int>> {
        let inverse = self.bottom.inverse_modulo(modulus)?;
        inverse.map(|inverse| inverse.mul(self.top.clone())?.modulo(modulus)).transpose()
    }

    /// Writes the numerator, the `bar` and the denominator.
    pub fn write(&self, bar: &str, sink: &mut Sink) -> Result<()> {
        self.top.write(sink)?;
        sink(bar)?;
        self.bottom.write(sink)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{integer, seeded};

    fn parts() -> impl Strategy<Value = [Int; 2]> {
        (integer(), integer(), integer()).prop_filter_map("a zero denominator", |(a, b, common)| {
            (b != 0 && common != 0).then(|| [a * &common, b * common].map(Int::from))
        })
    }

    /// Reduces by the definition.
    fn reduced(top: Int, bottom: Int) -> Ratio {
        let common = top.gcd(&bottom).unwrap().mul(Int::Word(bottom.sign() as i64)).unwrap();
        Ratio { top: top.quo(&common).unwrap(), bottom: bottom.quo(&common).unwrap() }
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn operations_agree_with_their_definitions([a, b] in parts(), [c, d] in parts()) {
            let times = |a: &Int, b: &Int| a.clone().mul(b.clone()).unwrap();
            let (x, y) = (Ratio::new(a.clone(), b.clone()).unwrap(), reduced(c.clone(), d.clone()));
            let sum = x.clone().add(y.clone()).unwrap();
            prop_assert_eq!(sum, reduced(times(&a, &d) + times(&c, &b), times(&b, &d)));
            prop_assert_eq!(x.clone().mul(y.clone()).unwrap(), reduced(times(&a, &c), times(&b, &d)));
            prop_assert_eq!(x.compare(&y).unwrap(), x.clone().add(y.negated()).unwrap().sign());
            let fraction = x.clone().add(Ratio::from(-x.round(Rounding::Floor).unwrap())).unwrap();
            prop_assert!(!fraction.top.is_negative() && fraction.top < fraction.bottom);
        }
    }
}
