//! Polyns modulo a number, as rows of coefficients from the constant term up, with no zero at the end.
//!
//! Products cost `M(n)`. A long division is two products, once the reciprocal of the reversed divisor is
//! known as a power series, which Newton's method finds. A gcd is Euclid's, and costs `n^2`. A divisor's
//! leading coefficient must have an inverse, so gcds need a prime modulus. See von zur Gathen and Gerhard,
//! Modern Computer Algebra, chapter 9.

mod coefficients;
mod distinct_degree;
mod equal_degree;
mod factor;
mod quotient_ring;
#[cfg(test)]
mod tests;

pub(crate) use coefficients::{Coefficients, Ints, Words};
pub use factor::factor_modulo;

use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::{Int, Polyn};

pub(crate) type Row<C> = Vec<<C as Coefficients>::Item>;

/// The polyns with these coefficients.
pub(crate) struct Polyns<C>(pub C);

fn trimmed<T: Default + PartialEq>(mut row: Vec<T>) -> Vec<T> {
    while row.pop_if(|last| *last == T::default()).is_some() {}
    row
}

impl<C: Coefficients> Polyns<C> {
    /// For a polyn without a negative exponent.
    pub fn row(&self, polyn: &Polyn) -> Result<Row<C>> {
        self.reserve_rows(1, polyn.degree() as usize + 1)?;
        let mut row = vec![C::Item::default(); polyn.degree() as usize + 1];
        for (exponent, coefficient) in polyn.terms() {
            row[exponent as usize] = self.0.item(&coefficient)?;
        }
        Ok(trimmed(row))
    }

    pub fn polyn(row: &[C::Item]) -> Polyn {
        Polyn::from_row(row.iter().map(C::int))
    }

    fn reserve_rows(&self, count: usize, len: usize) -> Result<()> {
        let bits = self.0.modulus().bits();
        let each = size_of::<C::Item>() as u64 + if bits < 64 { 0 } else { 64 + bits / 8 };
        reserve(count as f64 * len as f64 * each as f64)
    }

    pub fn x() -> Row<C> {
        vec![C::Item::default(), C::ONE]
    }

    pub fn sub(&self, mut a: Row<C>, b: &[C::Item]) -> Row<C> {
        a.resize(a.len().max(b.len()), C::Item::default());
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.0.sub(a, b));
        trimmed(a)
    }

    pub fn add(&self, a: Row<C>, b: &[C::Item]) -> Row<C> {
        self.sub(a, &self.sub(Vec::new(), b))
    }

    pub fn mul(&self, a: &[C::Item], b: &[C::Item]) -> Result<Row<C>> {
        self.mul_truncated(a, b, usize::MAX)
    }

    fn mul_truncated(&self, a: &[C::Item], b: &[C::Item], len: usize) -> Result<Row<C>> {
        let (a, b) = (&a[..a.len().min(len)], &b[..b.len().min(len)]);
        if a.is_empty() || b.is_empty() {
            return Ok(Vec::new());
        }
        self.0.product(a, b, len.min(a.len() + b.len() - 1)).map(trimmed)
    }

    pub fn scaled(&self, row: &[C::Item], factor: &C::Item) -> Result<Row<C>> {
        row.iter().map(|each| self.0.mul(each, factor)).collect()
    }

    pub fn monic(&self, row: Row<C>) -> Result<Row<C>> {
        match row.last() {
            Some(lead) if *lead != C::ONE => self.scaled(&row, &self.0.inverse(lead)?),
            _ => Ok(row),
        }
    }

    pub fn derivative(&self, row: &[C::Item]) -> Result<Row<C>> {
        let term = |(exponent, each)| self.0.mul(each, &self.0.item(&Int::Word(exponent))?);
        (0..).zip(row).skip(1).map(term).collect::<Result<_>>().map(trimmed)
    }

    /// The quotient and the remainder, for a divisor that is not zero.
    pub fn divide(&self, a: Row<C>, divisor: &[C::Item]) -> Result<(Row<C>, Row<C>)> {
        let len = (a.len() + 1).saturating_sub(divisor.len());
        if len.min(divisor.len()) < 2 * C::NEWTON_LEN {
            self.divide_by_rows(a, divisor)
        } else {
            self.divide_by_reciprocal(a, divisor, &self.reciprocal(divisor, len)?)
        }
    }

    pub fn quo(&self, a: Row<C>, divisor: &[C::Item]) -> Result<Row<C>> {
        Ok(self.divide(a, divisor)?.0)
    }

    pub fn rem(&self, a: Row<C>, divisor: &[C::Item]) -> Result<Row<C>> {
        Ok(self.divide(a, divisor)?.1)
    }

    fn divide_by_rows(&self, mut rest: Row<C>, divisor: &[C::Item]) -> Result<(Row<C>, Row<C>)> {
        let (lead, tail) = divisor.split_last().expect("the divisor is not zero");
        let mut quotient = vec![C::Item::default(); rest.len().saturating_sub(tail.len())];
        let inverse = self.0.inverse(lead)?;
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            if let Some(top) = rest.pop().filter(|top| *top != C::Item::default()) {
                *digit = if inverse == C::ONE { top } else { self.0.mul(&top, &inverse)? };
                self.0.subtract_multiple(&mut rest[shift..], tail, digit)?;
            }
        }
        Ok((quotient, trimmed(rest)))
    }

    /// The first `len` terms of the series that is 1 over the reversed divisor.
    fn reciprocal(&self, divisor: &[C::Item], len: usize) -> Result<Row<C>> {
        let reversed: Row<C> = divisor.iter().rev().take(len).cloned().collect();
        let mut reciprocal = vec![self.0.inverse(&reversed[0])?];
        for halvings in (0..len.next_power_of_two().ilog2()).rev() {
            let right = len.div_ceil(1 << halvings);
            let error = self.sub(self.mul_truncated(&reversed, &reciprocal, right)?, &[C::ONE]);
            let correction = self.mul_truncated(&error, &reciprocal, right)?;
            reciprocal = self.sub(reciprocal, &correction);
        }
        Ok(reciprocal)
    }

    fn divide_by_reciprocal(
        &self,
        mut a: Row<C>,
        divisor: &[C::Item],
        reciprocal: &[C::Item],
    ) -> Result<(Row<C>, Row<C>)> {
        let degree = divisor.len() - 1;
        let mut top = a.split_off(degree.min(a.len()));
        top.reverse();
        let mut quotient = self.mul_truncated(&top, reciprocal, top.len())?;
        quotient.resize(top.len(), C::Item::default());
        quotient.reverse();
        let remainder = self.sub(a, &self.mul_truncated(&quotient, divisor, degree)?);
        Ok((quotient, remainder))
    }

    /// It is monic, unless it is zero.
    pub fn gcd(&self, mut a: Row<C>, mut b: Row<C>) -> Result<Row<C>> {
        while !b.is_empty() {
            let remainder = self.rem(a, &b)?;
            (a, b) = (b, remainder);
        }
        check()?;
        self.monic(a)
    }

    /// The `s` and `t` of least degree with `s*a + t*b = 1`, for polyns with no common factor.
    pub fn cofactors(&self, a: &[C::Item], b: &[C::Item]) -> Result<[Row<C>; 2]> {
        // Modulo `b`, each remainder is `a` times its multiplier.
        let (mut remainders, mut multipliers) =
            ((a.to_vec(), b.to_vec()), (vec![C::ONE], Vec::new()));
        while !remainders.1.is_empty() {
            let (quotient, remainder) = self.divide(remainders.0, &remainders.1)?;
            let multiplier = self.sub(multipliers.0, &self.mul(&quotient, &multipliers.1)?);
            (remainders, multipliers) = ((remainders.1, remainder), (multipliers.1, multiplier));
            check()?;
        }
        let s = self.scaled(&multipliers.0, &self.0.inverse(&remainders.0[0])?)?;
        let t = self.quo(self.sub(vec![C::ONE], &self.mul(&s, a)?), b)?;
        Ok([s, t])
    }

    pub fn is_square_free(&self, row: &[C::Item]) -> Result<bool> {
        Ok(self.gcd(row.to_vec(), self.derivative(row)?)?.len() == 1)
    }
}
