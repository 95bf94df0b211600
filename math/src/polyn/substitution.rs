//! Putting an int or a polyn in place of `x`, by divide and conquer.
//!
//! Horner's rule multiplies a growing value by a small one `n` times, which costs `n^2`. Writing
//! `p = lower + x^k*upper` and evaluating both halves in the same way makes the factors of each
//! product about equally long, which is where fast multiplication gains. It costs a product of the
//! result's size times `log n`. This is Estrin's scheme; see Hart and Novocin, Practical
//! Divide-and-Conquer Algorithms for Polynomial Arithmetic, 2011.

use std::ops::Range;

use malachite_nz::integer::Integer;
use rustc_hash::FxHashMap;

use super::Polyn;
use super::coefficients::Coefficients;
use super::packed::{Packed, bytes_for};
use super::power::{TYPICAL_SHARE, multisets, scale_exponent};
use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::int::big;
use crate::int::product::reserve_product;
use crate::{Int, threshold};

/// Up to this many dense coefficients, Horner's rule at a word is quicker than dividing further.
const HORNER_LEN: usize = threshold(4, 128);

impl Polyn {
    /// The value at `point` of the terms whose exponents are not negative.
    #[inline]
    pub fn evaluate(&self, point: &Int) -> Result<Int> {
        let packed = self.packed();
        match point.as_word().and_then(|point| packed.evaluate_in_words(point)) {
            Some(value) => Ok(Int::Word(value)),
            None => packed.evaluate(point),
        }
    }

    /// `self` with `inner` in place of `x`. `self` has no negative exponent.
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        let outer = self.packed();
        if inner.low_degree() == 0 && inner.degree() == 0 {
            return Ok(self.evaluate(&inner.coefficient(0))?.into());
        } else if outer.count == 0 {
            return Ok(Self::zero());
        }
        let degree = Int::Word(outer.high());
        scale_exponent(inner.degree(), &degree)?;
        scale_exponent(inner.low_degree(), &degree)?;

        let n = outer.high() as f64;
        let stride = inner.packed().common_stride(inner.low_degree().unsigned_abs());
        let width = inner.degree().max(0).abs_diff(inner.low_degree().min(0)) / stride;
        let terms = (width as f64 * n + 1.0).min(outer.count as f64 * multisets(inner.count(), n));
        let growth = inner.packed().log2_norm() * n;
        reserve(bytes_for(terms, growth * TYPICAL_SHARE))?;
        Substitution::new(outer, inner).of(0..outer.len())
    }
}

impl Packed {
    /// Horner's rule, if everything fits a word.
    #[inline]
    fn evaluate_in_words(&self, point: i64) -> Option<i64> {
        let Coefficients::Words(words) = &self.coefficients else { return None };
        let low = u32::try_from(self.low()).ok().filter(|_| self.is_dense())?;
        let step = |sum: i64, word: &i64| sum.checked_mul(point)?.checked_add(*word);
        words.iter().try_rfold(0, step)?.checked_mul(point.checked_pow(low)?)
    }

    fn evaluate(&self, point: &Int) -> Result<Int> {
        let range = self.position(0)..self.len();
        match *point {
            _ if range.is_empty() => Ok(Int::ZERO),
            Int::Word(0) => Ok(self.coefficient(0)),
            Int::Word(unit @ (1 | -1)) => {
                let sign = |index| if self.exponent(index) % 2 == 0 { 1 } else { unit };
                if let Coefficients::Words(words) = &self.coefficients {
                    let signed = |index: usize| i128::from(words[index]) * i128::from(sign(index));
                    return Ok(range.map(signed).sum::<i128>().into());
                }
                let mut sum = Integer::default();
                range.for_each(|i| big::add_scaled(&mut sum, &self.coefficients.get(i), sign(i)));
                Ok(sum.into())
            }
            _ => {
                let bits = big::log2(&point.as_integer()) * self.high() as f64;
                if self.count > HORNER_LEN { reserve_product(bits) } else { reserve(bits / 8.0) }?;
                Substitution::new(self, point).of(range)
            }
        }
    }
}

/// What can stand in for `x`.
trait Ring: Clone + From<Int> {
    fn power(&self, exponent: i64) -> Result<Self>;
    fn add_product(self, a: Self, b: Self) -> Result<Self>;

    /// A quicker way for a short range, if there is one.
    fn horner(&self, _polyn: &Packed, _range: Range<usize>) -> Option<Self> {
        None
    }
}

impl Ring for Int {
    fn power(&self, exponent: i64) -> Result<Self> {
        self.pow(&Self::Word(exponent))
    }

    fn add_product(self, a: Self, b: Self) -> Result<Self> {
        Self::add_product(self, a, b)
    }

    fn horner(&self, polyn: &Packed, range: Range<usize>) -> Option<Self> {
        let point = self.as_word().filter(|_| polyn.is_dense() && range.len() <= HORNER_LEN)?;
        let mut sum = Integer::default();
        if let Coefficients::Words(words) = &polyn.coefficients {
            // As many steps at a time as keep the power within a word.
            let steps = (62 / Self::Word(point).bits().max(1)).max(1) as usize;
            let power = point.pow(steps as u32);
            for chunk in words[range].chunks(steps).rev() {
                let step = |sum: i128, &word: &i64| sum * i128::from(point) + i128::from(word);
                big::scale(&mut sum, power);
                big::add_scaled(&mut sum, &big::from_wide(chunk.iter().rfold(0, step)), 1);
            }
            return Some(sum.into());
        }
        for index in range.rev() {
            big::scale(&mut sum, point);
            big::add_scaled(&mut sum, &polyn.coefficients.get(index), 1);
        }
        Some(sum.into())
    }
}

impl Ring for Polyn {
    fn power(&self, exponent: i64) -> Result<Self> {
        self.clone().pow(&Int::Word(exponent))
    }

    fn add_product(self, a: Self, b: Self) -> Result<Self> {
        Self::add_product(self, a, b)
    }
}

struct Substitution<'a, R> {
    polyn: &'a Packed,
    value: &'a R,
    /// A dense polyn needs at most two powers for each level of halving.
    powers: FxHashMap<i64, R>,
}

impl<'a, R: Ring> Substitution<'a, R> {
    fn new(polyn: &'a Packed, value: &'a R) -> Self {
        Self { polyn, value, powers: FxHashMap::default() }
    }

    /// The value of the terms in `range`, which is not empty.
    fn of(&mut self, range: Range<usize>) -> Result<R> {
        let low = self.polyn.exponent(range.start);
        let sum = self.relative(range)?;
        if low == 0 { Ok(sum) } else { R::from(Int::ZERO).add_product(sum, self.value.power(low)?) }
    }

    /// The same, with the first exponent taken as 0.
    fn relative(&mut self, range: Range<usize>) -> Result<R> {
        if range.len() == 1 {
            return Ok(self.polyn.coefficients.int(range.start).into());
        } else if let Some(sum) = self.value.horner(self.polyn, range.clone()) {
            return Ok(sum);
        }
        check()?;
        let middle = range.start + range.len() / 2;
        let gap = self.polyn.exponent(middle) - self.polyn.exponent(range.start);
        let lower = self.relative(range.start..middle)?;
        let upper = self.relative(middle..range.end)?;
        let power = match self.powers.get(&gap) {
            Some(power) => power.clone(),
            None => self.value.power(gap)?,
        };
        if self.polyn.is_dense() {
            self.powers.insert(gap, power.clone());
        }
        lower.add_product(upper, power)
    }
}
