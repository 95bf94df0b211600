//! Products and quotients of reals: those of their mantissas, rounded.

use super::Real;
use super::mantissa::{Buffer, Exact, FEW_LIMBS};
use crate::Int;
use crate::fault::{Fault, Result};
use crate::int::big;
use crate::int::division::{long, word};
use crate::int::limbs::propagate;
use crate::int::product::{multiply, reserve_product};

impl Real {
    pub fn mul(&self, other: &Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Self::zero(self.exponent + other.exponent));
        }
        self.exact().trimmed().times(other.exact().trimmed(), self.words().min(other.words()))
    }

    /// The factor is not zero.
    pub fn mul_int(&self, factor: &Int) -> Result<Self> {
        match factor {
            Int::Word(_) if !self.is_zero() => {
                self.exact().times(Exact::of(&factor.as_integer(), 0), self.words())
            }
            _ => self.mul(&self.factor(factor)?),
        }
    }

    /// As gp does, it rounds to a fixed place, and drops the last bit if that is one too many.
    pub fn div(&self, other: &Self) -> Result<Self> {
        if other.is_zero() {
            return Err(Fault::division_by_zero());
        } else if self.is_zero() {
            return Ok(Self::zero(self.exponent - other.exponent));
        }
        let words = self.words().min(other.words());
        let last_place = self.exponent - other.exponent - 64 * words as i64;
        let mut doubled = self.exact().quotient(other.exact().trimmed(), last_place - 1)?;
        propagate::<false>(&mut doubled, 1);
        doubled[0] &= !1;
        let is_negative = self.is_negative != other.is_negative;
        Exact { limbs: &doubled, is_negative, scale: last_place - 1 }.truncated(words)
    }

    /// The divisor is not zero.
    pub fn div_int(&self, divisor: &Int) -> Result<Self> {
        match self.is_zero() {
            true => Ok(Self::zero(self.exponent + 1 - divisor.bits() as i64)),
            false => self.exact().over(divisor, self.words()),
        }
    }
}

impl Exact<'_> {
    /// Without its low limbs that are zero, of which a real that was an int has many.
    fn trimmed(self) -> Self {
        let zeros = self.limbs.iter().position(|&limb| limb != 0).unwrap_or(0);
        Self { limbs: &self.limbs[zeros..], scale: self.scale + 64 * zeros as i64, ..self }
    }

    fn times(self, other: Exact, words: usize) -> Result<Real> {
        let (is_negative, scale) =
            (self.is_negative != other.is_negative, self.scale + other.scale);
        if self.limbs.len().min(other.limbs.len()) > FEW_LIMBS {
            let [a, b] =
                [self.limbs, other.limbs].map(|limbs| big::from_limbs(false, limbs.to_vec()));
            let product = multiply(&a, if self.limbs == other.limbs { &a } else { &b })?;
            return Exact { limbs: big::limbs(&product), is_negative, scale }.rounded(words);
        }
        let mut product = Buffer::from_elem(0, self.limbs.len() + other.limbs.len());
        for (place, &factor) in other.limbs.iter().enumerate() {
            let (row, mut carry) = (&mut product[place..], 0);
            for (sum, &limb) in row.iter_mut().zip(self.limbs) {
                (*sum, carry) = limb.carrying_mul_add(factor, *sum, carry);
            }
            row[self.limbs.len()] = carry;
        }
        Exact { limbs: &product, is_negative, scale }.rounded(words)
    }

    /// The quotient by an int that is not zero, rounded.
    pub fn over(self, divisor: &Int, words: usize) -> Result<Real> {
        let integer = divisor.as_integer();
        let divisor = Exact::of(&integer, 0);
        let scale = self.scale + self.bits() - divisor.bits() - 64 * words as i64 - 2;
        let is_negative = self.is_negative != divisor.is_negative;
        Exact { limbs: &self.quotient(divisor, scale)?, is_negative, scale }.rounded(words)
    }

    /// The magnitude of the quotient in units of `2^scale`, rounded down, with room for a carry.
    fn quotient(self, divisor: Exact, scale: i64) -> Result<Buffer> {
        // Long division wants the divisor's top bit set, so both are shifted up that far.
        let shift = i64::from(divisor.limbs.last().map_or(0, |top| top.leading_zeros()));
        let unit = scale + divisor.scale - shift;
        let (len, width) =
            ((self.scale + self.bits() - unit).max(0) as usize / 64 + 2, divisor.limbs.len());
        if len > 2 * FEW_LIMBS {
            reserve_product(64.0 * len as f64)?;
        }
        let (mut top, mut bottom) =
            (Buffer::from_elem(0, len.max(width + 1)), Buffer::from_elem(0, width));
        self.align(unit, &mut top);
        divisor.align(divisor.scale - shift, &mut bottom);
        match width {
            1 => _ = word::divide_short(&mut top, bottom[0]),
            2..=FEW_LIMBS => {
                long::divide(&mut top, &bottom);
                top.copy_within(width.., 0);
                top.truncate(top.len() - width);
            }
            _ => {
                let [a, b] = [top, bottom].map(|limbs| Int::from_limbs(false, limbs.into_vec()));
                top = Buffer::from_slice(&a.quo(&b)?.limbs());
            }
        }
        top.push(0);
        Ok(top)
    }
}
