//! Operations that treat each term by itself: scaling, shifting, remainders, the derivative.
//!
//! Each is one pass over the row, in place if the polyn has one owner. Where a coefficient may have
//! become zero, the row is counted and tidied afterward.

use super::Polyn;
use super::coefficients::Coefficients;
use super::packed::{Packed, bytes_for};
use crate::Int;
use crate::budget::{check, reserve};
use crate::fault::{Fault, Result};

impl Polyn {
    /// `self*coefficient*x^exponent`: a shift and a scale.
    #[inline]
    pub fn mul_term(mut self, coefficient: &Int, exponent: i64) -> Result<Self> {
        if coefficient.is_zero() {
            return Ok(Self::zero());
        }
        let packed = self.packed_mut();
        packed.shift(exponent.into())?;
        if let Some(word) = coefficient.as_word() {
            packed.coefficients.scale(word);
        } else {
            reserve(bytes_for(packed.count as f64, coefficient.bits() as f64))?;
            packed.map(|each| each.mul(coefficient.clone()))?;
        }
        Ok(self)
    }

    /// `self*factor`, without a copy for 1.
    pub(crate) fn scale(self, factor: &Int) -> Result<Self> {
        if *factor == Int::ONE { Ok(self) } else { self.mul_term(factor, 0) }
    }

    /// Divides each coefficient, truncating, and subtracts from each exponent.
    pub fn div_term(mut self, divisor: &Int, exponent: i64) -> Result<Self> {
        let packed = self.packed_mut();
        match (&mut packed.coefficients, divisor) {
            (_, Int::Word(0)) => return Err(Fault::division_by_zero()),
            (row, &Int::Word(unit @ (1 | -1))) => row.scale(unit),
            (Coefficients::Words(words), Int::Word(divisor)) => {
                words.iter_mut().for_each(|word| *word /= divisor);
                packed.recount();
            }
            _ => packed.map(|each| each.quo(divisor))?,
        }
        packed.shift(-i128::from(exponent))?;
        Ok(self)
    }

    /// Each coefficient's remainder with the sign of `modulus`.
    pub fn modulo(mut self, modulus: &Int) -> Result<Self> {
        let packed = self.packed_mut();
        match (&mut packed.coefficients, modulus) {
            (_, Int::Word(0)) => return Err(Fault::division_by_zero()),
            (Coefficients::Words(words), &Int::Word(modulus @ 1..)) => {
                words.iter_mut().for_each(|word| *word = word.rem_euclid(modulus));
                packed.recount();
            }
            _ => {
                reserve(bytes_for(packed.count as f64, modulus.bits() as f64))?;
                packed.map(|each| each.modulo(modulus))?;
            }
        }
        Ok(self)
    }

    /// The terms with an exponent below `limit`.
    pub fn truncate(mut self, limit: i64) -> Self {
        if self.degree() < limit {
            return self;
        }
        let len = self.packed().position(limit);
        if !self.is_unshared() {
            return self.packed().slice(0, len).into();
        }
        self.packed_mut().truncate(len);
        self
    }

    pub fn derivative(mut self) -> Result<Self> {
        let packed = self.packed_mut();
        let exponents = packed.listing(0);
        packed.coefficients.scale_each(&exponents);
        packed.recount();
        packed.shift(-1)?;
        Ok(self)
    }

    /// The greatest common divisor of the coefficients.
    pub fn content(&self) -> Result<Int> {
        self.gcd_with(Int::ZERO)
    }

    /// The greatest common divisor of the coefficients and an int.
    pub fn gcd_with(&self, int: Int) -> Result<Int> {
        let packed = self.packed();
        let mut content = int.abs();
        // In a series, the highest terms have the largest denominators, and so the least in common with the whole one.
        for index in packed.indices().rev() {
            content = content.gcd(&packed.coefficients.int(index))?;
            if content.is_unit() {
                break;
            }
            check()?;
        }
        Ok(content)
    }

    /// `self` or `-self`, whichever is not below zero.
    pub fn abs(self) -> Self {
        if self.leading_coefficient().is_negative() { -self } else { self }
    }
}

impl Packed {
    /// Replaces each nonzero coefficient.
    fn map(&mut self, change: impl Fn(Int) -> Result<Int>) -> Result<()> {
        for coefficient in self.coefficients.loosen().iter_mut().filter(|each| **each != 0) {
            *coefficient = change(std::mem::take(coefficient).into())?.into_integer();
            check()?;
        }
        self.recount();
        Ok(())
    }
}
