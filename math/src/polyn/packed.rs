//! The usual form of a polyn: its coefficients in a row, from the lowest exponent up.
//!
//! A *dense* row has a place for every exponent in its range, so a coefficient is found at once,
//! and loops over it vectorise. A *sparse* row lists the exponents too, and is searched by halving.
//! Either way its size is within a constant of the number of terms. Every operation ends by
//! restoring the invariants of [`Exponents`], and picks the layout again.

use std::borrow::Cow;

use malachite_base::num::arithmetic::traits::Gcd;
use malachite_nz::integer::Integer;

use super::coefficients::Coefficients;
use super::deque::Deque;
use crate::Int;
use crate::budget::reserve;
use crate::fault::{Fault, Result};

#[derive(Clone, Debug)]
pub(super) enum Exponents {
    /// Every exponent from `low` up has a coefficient. The first and the last are not zero.
    Dense { low: i64 },
    /// Each coefficient has its own exponent. They ascend, and no coefficient is zero.
    Sparse(Deque<i64>),
}

#[derive(Clone, Debug)]
pub(super) struct Packed {
    pub exponents: Exponents,
    pub coefficients: Coefficients,
    /// How many coefficients are not zero.
    pub count: usize,
    /// How many terms have been inserted into, or removed from, the middle of a sparse row.
    pub shuffles: u32,
}

/// A sparse polyn turns dense at one term in `DENSE_RATIO` exponents, and a dense one turns sparse
/// at one in `SPARSE_RATIO`. The gap keeps a polyn from flipping back and forth.
const DENSE_RATIO: u64 = 4;
const SPARSE_RATIO: u64 = 8;

/// Whether `count` terms, whose lowest and highest exponents are `width` apart, should turn dense.
#[inline]
pub(super) fn is_crowded(count: usize, width: u64) -> bool {
    width <= DENSE_RATIO * count as u64
}

/// Whether such terms should turn sparse.
#[inline]
pub(super) fn is_scattered(count: usize, width: u64) -> bool {
    width > SPARSE_RATIO * count as u64
}

#[inline]
pub(super) fn add_exponents(a: i64, b: i64) -> Result<i64> {
    a.checked_add(b).ok_or_else(Fault::exponent_overflow)
}

/// The memory that `terms` coefficients of `bits` bits take.
pub(super) fn bytes_for(terms: f64, bits: f64) -> f64 {
    terms * if bits < 64.0 { 8.0 } else { 64.0 + bits / 8.0 }
}

impl Default for Packed {
    #[inline]
    fn default() -> Self {
        Self::untidy(Exponents::Dense { low: 0 }, Coefficients::default())
    }
}

impl Packed {
    /// A row with no zero in it, in the layout given.
    #[inline]
    pub fn untidy(exponents: Exponents, coefficients: Coefficients) -> Self {
        Self { exponents, count: coefficients.len(), coefficients, shuffles: 0 }
    }

    /// A row that may hold zeros anywhere.
    #[inline]
    pub fn new(exponents: Exponents, coefficients: Coefficients) -> Self {
        let mut packed = Self::untidy(exponents, coefficients);
        packed.recount();
        packed
    }

    #[inline]
    pub fn dense(low: i64, coefficients: Coefficients) -> Self {
        Self::new(Exponents::Dense { low }, coefficients)
    }

    /// Collects terms whose exponents ascend.
    pub fn from_terms(terms: impl IntoIterator<Item = (i64, Integer)>) -> Self {
        let (mut exponents, mut coefficients) = (Deque::default(), Coefficients::default());
        for (exponent, coefficient) in terms.into_iter().filter(|term| term.1 != 0) {
            exponents.push(exponent);
            coefficients.push(coefficient);
        }
        Self::new(Exponents::Sparse(exponents), coefficients)
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    #[inline(always)]
    pub fn is_dense(&self) -> bool {
        matches!(self.exponents, Exponents::Dense { .. })
    }

    #[inline(always)]
    pub fn exponent(&self, index: usize) -> i64 {
        match &self.exponents {
            Exponents::Dense { low } => low + index as i64,
            Exponents::Sparse(exponents) => exponents[index],
        }
    }

    /// The lowest exponent; 0 for zero.
    #[inline(always)]
    pub fn low(&self) -> i64 {
        self.exponent(0)
    }

    /// The highest exponent; 0 for zero.
    #[inline(always)]
    pub fn high(&self) -> i64 {
        self.exponent(self.len().saturating_sub(1))
    }

    #[inline(always)]
    pub fn width(&self) -> u64 {
        self.high().abs_diff(self.low())
    }

    /// How many coefficients belong to exponents below `exponent`.
    #[inline]
    pub fn position(&self, exponent: i64) -> usize {
        match &self.exponents {
            Exponents::Dense { low } => {
                exponent.saturating_sub(*low).clamp(0, self.len() as i64) as usize
            }
            Exponents::Sparse(_) if exponent > self.high() => self.len(),
            Exponents::Sparse(exponents) => exponents.partition_point(|&each| each < exponent),
        }
    }

    pub fn coefficient(&self, exponent: i64) -> Int {
        let index = self.position(exponent);
        let found = index < self.len() && self.exponent(index) == exponent;
        if found { self.coefficients.int(index) } else { Int::ZERO }
    }

    /// Where the nonzero coefficients are.
    pub fn indices(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.len()).filter(|&index| !self.coefficients.is_zero(index))
    }

    /// The nonzero terms, from the lowest exponent up.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (i64, Cow<'_, Integer>)> {
        self.indices().map(|index| (self.exponent(index), self.coefficients.get(index)))
    }

    /// The greatest common divisor of `stride` and the gaps between exponents.
    pub fn common_stride(&self, mut stride: u64) -> u64 {
        for index in self.indices() {
            if stride == 1 {
                break;
            }
            stride = stride.gcd(self.exponent(index).abs_diff(self.low()));
        }
        stride
    }

    /// The coefficients of every `stride`th exponent from the lowest up, zeros included.
    pub fn row(&self, stride: u64) -> Result<Cow<'_, Coefficients>> {
        if self.is_dense() && stride == 1 {
            return Ok(Cow::Borrowed(&self.coefficients));
        }
        let len = (self.width() / stride).saturating_add(1);
        let mut copy = self.clone();
        reserve(len as f64 * copy.coefficients.bytes_for_each() as f64)?;
        copy.spread(stride);
        Ok(Cow::Owned(copy.coefficients))
    }

    /// The reverse of [`Self::row`]. The highest exponent must fit.
    pub fn from_row(low: i64, stride: u64, row: Coefficients) -> Self {
        if stride == 1 {
            return Self::dense(low, row);
        }
        let exponents = (0..row.len() as u64).map(|step| low.wrapping_add_unsigned(step * stride));
        Self::new(Exponents::Sparse(exponents.collect()), row)
    }

    /// Multiplies by `x^shift`. The shift is wide because -(-2^63) is one.
    #[inline]
    pub fn shift(&mut self, shift: i128) -> Result<()> {
        let fits = |exponent: i64| i64::try_from(i128::from(exponent) + shift).is_ok();
        if self.count == 0 || shift == 0 {
            return Ok(());
        } else if !fits(self.low()) || !fits(self.high()) {
            return Err(Fault::exponent_overflow());
        }
        let apply = |exponent: &mut i64| *exponent = exponent.wrapping_add(shift as i64);
        match &mut self.exponents {
            Exponents::Dense { low } => apply(low),
            Exponents::Sparse(exponents) => exponents.iter_mut().for_each(apply),
        }
        Ok(())
    }

    /// A copy of the terms at `from..to` in the row.
    pub fn slice(&self, from: usize, to: usize) -> Self {
        if from >= to {
            return Self::default();
        }
        let exponents = match &self.exponents {
            Exponents::Dense { .. } => Exponents::Dense { low: self.exponent(from) },
            Exponents::Sparse(exponents) => Exponents::Sparse(exponents[from..to].to_vec().into()),
        };
        Self::new(exponents, self.coefficients.slice(from..to))
    }

    /// Drops all but the first `len` coefficients.
    pub fn truncate(&mut self, len: usize) {
        self.count -= self.coefficients.count_nonzero(len..self.len());
        self.coefficients.keep(0, len);
        if let Exponents::Sparse(exponents) = &mut self.exponents {
            exponents.keep(0, len);
        }
        self.tidy();
    }

    /// Restores the invariants after any change to the coefficients.
    #[inline]
    pub fn recount(&mut self) {
        self.coefficients.narrow();
        self.count = self.coefficients.count_nonzero(0..self.len());
        self.tidy();
    }

    /// Restores the invariants, given a right `count`, and picks the layout.
    #[inline]
    pub fn tidy(&mut self) {
        if self.count == 0 {
            *self = Self::default();
        } else if self.is_dense() {
            self.trim();
            if is_scattered(self.count, self.width()) {
                self.make_sparse();
            }
        } else {
            if self.count < self.len() {
                self.make_sparse();
            }
            if is_crowded(self.count, self.width()) {
                self.spread(1);
            }
        }
    }

    #[inline]
    fn trim(&mut self) {
        let coefficients = &self.coefficients;
        let (mut from, mut to) = (0, self.len());
        while coefficients.is_zero(from) {
            from += 1;
        }
        while coefficients.is_zero(to - 1) {
            to -= 1;
        }
        if to - from < self.len() {
            self.exponents = Exponents::Dense { low: self.exponent(from) };
            self.coefficients.keep(from, to);
        }
    }

    /// Lists the exponents and drops the zeros.
    pub fn make_sparse(&mut self) {
        let exponents = self.indices().map(|index| self.exponent(index)).collect();
        self.exponents = Exponents::Sparse(exponents);
        let moves: Vec<_> = self.indices().zip(0..).collect();
        self.coefficients.rearrange(moves.len(), &moves);
    }

    /// Makes the row dense, with its gaps divided by `stride`.
    pub fn spread(&mut self, stride: u64) {
        let low = self.low();
        let place = |index| (self.exponent(index).abs_diff(low) / stride) as usize;
        let moves: Vec<_> = self.indices().map(|index| (index, place(index))).collect();
        let len = (self.width() / stride) as usize + 1;
        self.coefficients.rearrange(len, &moves);
        self.exponents = Exponents::Dense { low };
    }
}
