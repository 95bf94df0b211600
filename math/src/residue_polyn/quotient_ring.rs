//! Products, powers and compositions modulo one polyn of degree `n`.
//!
//! Composition is by Brent and Kung's method. With a table of the first `m` powers of the inner polyn,
//! each block of `m` coefficients of the outer one is a product of a matrix and a vector, and Horner's
//! rule joins the blocks. That costs `n/m` products of polyns and `n^2` of coefficients. See Brent and
//! Kung, Fast Algorithms for Manipulating Formal Power Series, 1978.

use super::{Coefficients, Polyns, Row, trimmed};
use crate::budget::{check, progress};
use crate::fault::Result;
use crate::{Int, square_and_multiply};

pub(super) struct QuotientRing<'a, C: Coefficients> {
    pub polyns: &'a Polyns<C>,
    pub modulus: Row<C>,
    /// It is empty for a short modulus.
    reciprocal: Row<C>,
}

impl<'a, C: Coefficients> QuotientRing<'a, C> {
    pub fn new(polyns: &'a Polyns<C>, modulus: Row<C>) -> Result<Self> {
        let is_long = modulus.len() > C::NEWTON_LEN;
        let reciprocal =
            if is_long { polyns.reciprocal(&modulus, modulus.len())? } else { Vec::new() };
        Ok(Self { polyns, modulus, reciprocal })
    }

    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    pub fn reduce(&self, row: Row<C>) -> Result<Row<C>> {
        let excess = row.len().saturating_sub(self.degree());
        if self.reciprocal.is_empty() || !(C::NEWTON_LEN / 2..=self.degree()).contains(&excess) {
            self.polyns.rem(row, &self.modulus)
        } else {
            Ok(self.polyns.divide_by_reciprocal(row, &self.modulus, &self.reciprocal)?.1)
        }
    }

    pub fn mul(&self, a: &[C::Item], b: &[C::Item]) -> Result<Row<C>> {
        if self.degree() > C::NEWTON_LEN {
            progress::keep_alive();
        }
        self.reduce(self.polyns.mul(a, b)?)
    }

    /// For a positive exponent.
    pub fn pow(&self, base: Row<C>, exponent: &Int) -> Result<Row<C>> {
        square_and_multiply(&self.reduce(base)?, exponent, |a, b| self.mul(&a, &b))
    }

    /// Prepares to put `inner` in place of `x` about `uses` times.
    pub fn powers(&self, inner: &[C::Item], uses: usize) -> Result<Powers<C>> {
        /// A larger table would no longer fit the cache.
        const MOST_ITEMS: usize = 1 << 20;
        let degree = self.degree();
        let count = (degree * uses).isqrt().min(MOST_ITEMS / degree).clamp(degree.isqrt(), degree);
        self.polyns.reserve_rows(count, degree)?;
        let (mut columns, mut power) = (vec![C::Item::default(); count * degree], vec![C::ONE]);
        for exponent in 0..count {
            columns[exponent..]
                .iter_mut()
                .step_by(count)
                .zip(&power)
                .for_each(|(slot, item)| slot.clone_from(item));
            power = self.mul(&power, inner)?;
            check()?;
        }
        Ok(Powers { count, columns, next: power })
    }

    pub fn compose(&self, outer: &[C::Item], inner: &Powers<C>) -> Result<Row<C>> {
        outer.chunks(inner.count).try_rfold(Vec::new(), |above, block| {
            let columns = inner.columns.chunks(inner.count);
            let value = columns
                .map(|column| self.polyns.0.dot_product(block, column))
                .collect::<Result<_>>()?;
            check()?;
            Ok(self.polyns.add(trimmed(value), &self.mul(&above, &inner.next)?))
        })
    }
}

pub(super) struct Powers<C: Coefficients> {
    count: usize,
    /// For each exponent of `x`, its coefficient in each of the powers.
    columns: Vec<C::Item>,
    /// The first power that is not among them.
    next: Row<C>,
}
