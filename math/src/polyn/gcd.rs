//! Greatest common divisors of polyns, from the gcd of their values at a large power of two.
//!
//! This is the heuristic gcd of Char, Geddes and Gonnet. At a point above twice the coefficients,
//! the digits of the values' gcd are the answer if they divide both polyns. They do once the point
//! is large enough, because the values' accidental common factor divides a fixed resultant.

use super::Polyn;
use super::coefficients::Coefficients;
use super::kronecker::{pack, unpack};
use super::packed::{Packed, is_scattered};
use crate::fault::Result;
use crate::int::product::reserve_product;
use crate::{Int, threshold};

/// Bits beyond the coefficients' own, so that the first point nearly always succeeds.
const MARGIN: u64 = threshold(3, 16);

impl Polyn {
    /// Not below zero, and with the common factor of the coefficients. No exponent is negative.
    pub fn gcd(self, other: Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok((self + other).abs());
        }
        let low = self.low_degree().min(other.low_degree());
        let ((a_content, a), (b_content, b)) = (self.split_content()?, other.split_content()?);
        primitive_gcd(a, b)?.abs().mul_term(&a_content.gcd(&b_content)?, low)
    }

    /// The least common multiple, on the same terms.
    pub fn lcm(self, other: Self) -> Result<Self> {
        match self.clone().gcd(other.clone())? {
            common if common.is_zero() => Ok(common),
            common => Ok(self.quo(&common)?.mul(other)?.abs()),
        }
    }

    /// The content, and what is left without it and without any factor `x`.
    fn split_content(self) -> Result<(Int, Self)> {
        let (content, low) = (self.content()?, self.low_degree());
        let primitive = self.div_term(&content, low)?;
        Ok((content, primitive))
    }
}

fn primitive_gcd(mut a: Polyn, mut b: Polyn) -> Result<Polyn> {
    // Euclid's steps come first while they avoid spreading out a polyn like `x^1000000000 - 1`.
    loop {
        if a.degree() < b.degree() {
            (a, b) = (b, a);
        }
        if b.degree() == 0 {
            return Ok(Int::ONE.into());
        } else if !is_scattered(a.count(), a.degree() as u64 / 64)
            || !b.leading_coefficient().is_unit()
        {
            break;
        }
        match a.rem(&b)? {
            remainder if remainder.is_zero() => return Ok(b),
            remainder => a = remainder.split_content()?.1,
        }
    }
    let stride = a.packed().common_stride(b.packed().common_stride(0));
    let (a, b) = (a.packed().row(stride)?, b.packed().row(stride)?);
    let mut width = a.max_bits().max(b.max_bits()) + MARGIN;
    loop {
        if let Some(gcd) = gcd_at(&a, &b, width)? {
            return gcd.compose(&Polyn::monomial(Int::ONE, stride as i64));
        }
        width *= 2;
    }
}

/// Tries the point `2^width`.
fn gcd_at(a: &Coefficients, b: &Coefficients, width: u64) -> Result<Option<Polyn>> {
    reserve_product(a.len() as f64 * width as f64)?;
    let value = |row: &Coefficients| Int::from(pack(row, 0..row.len(), width));
    let digits = |value: &Int| -> Polyn {
        let len = (value.bits() / width) as usize + 2;
        Packed::dense(0, unpack(&value.as_integer(), 0, width, len)).into()
    };
    let (a_value, b_value) = (value(a), value(b));
    let common = a_value.gcd(&b_value)?;
    let candidate = digits(&common);
    let content = candidate.content()?;
    let (candidate, common) = (candidate.div_term(&content, 0)?, common.quo(&content)?);
    for (row, value) in [(a, a_value), (b, b_value)] {
        let cofactor = digits(&value.quo(&common)?);
        if cofactor.mul(candidate.clone())? != Packed::dense(0, row.clone()).into() {
            return Ok(None);
        }
    }
    Ok(Some(candidate))
}
