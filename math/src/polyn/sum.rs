//! Sums and differences of polyns, in place.
//!
//! The shorter operand is added into the longer, so that a loop of `p = p + term` costs in
//! proportion to what it adds and not to the length of `p`. Dense rows are added place by place.
//! Sparse ones of like length are merged, as in a merge sort, for `m + n`. A much shorter one goes
//! in term by term.

use std::mem::take;
use std::ops::{Add, Neg, Sub};
use std::rc::Rc;

use super::coefficients::Coefficients;
use super::deque::Deque;
use super::packed::{Exponents, Packed, is_crowded, is_scattered};
use super::tree::Tree;
use super::{Form, Polyn};
use crate::int::big;
use crate::{Int, threshold};

/// A sparse row becomes a tree once it is this long and has been shuffled this often. By then the
/// shuffling has cost about as much as building the tree.
const TREE_LEN: usize = threshold(8, 512);
const TREE_SHUFFLES: u32 = threshold(2, 64);

/// A sparse polyn takes a polyn this many times shorter term by term, and a longer one by merging.
const TERMWISE_RATIO: usize = threshold(4, 256);

impl Polyn {
    /// `self += coefficient*x^exponent`, in amortised constant time unless it lands in the middle of
    /// a long sparse polyn, where it takes logarithmic time.
    #[inline]
    pub fn add_term(&mut self, coefficient: Int, exponent: i64) {
        if coefficient.is_zero() {
            return;
        }
        let form = Rc::make_mut(&mut self.0);
        match form {
            Form::Packed(packed) => {
                packed.add_term(&coefficient, exponent);
                if packed.shuffles > TREE_SHUFFLES && packed.len() > TREE_LEN && !packed.is_dense()
                {
                    *form = Form::Tree(Tree::new(packed));
                }
            }
            Form::Tree(tree) => {
                tree.add_term(exponent, coefficient);
                let (count, width) = (self.count(), self.degree().abs_diff(self.low_degree()));
                if count < 2 || is_crowded(count, width) {
                    self.packed_mut();
                }
            }
        }
    }

    /// `self += other*factor*x^shift`, where the shifted exponents must fit.
    pub(super) fn add_scaled(&mut self, other: &Packed, factor: i64, shift: i64) {
        if other.count == 0 || factor == 0 {
            return;
        }
        let (low, high) = (other.low() + shift, other.high() + shift);
        if let Form::Packed(packed) = &*self.0
            && other.is_dense()
            && packed.can_cover(low, high, other.count)
        {
            self.packed_mut().add_row(&other.coefficients, factor, low);
        } else if other.count == 1 || other.count * TERMWISE_RATIO <= self.count() {
            let mut scaled = other.coefficients.clone();
            scaled.scale(factor);
            for index in other.indices() {
                self.add_term(scaled.int(index), other.exponent(index) + shift);
            }
        } else {
            self.packed_mut().merge(other, factor, shift);
        }
    }

    /// `self + sign*other`, in whichever operand can be reused.
    #[inline]
    fn add_signed(mut self, mut other: Self, sign: i64) -> Self {
        let worth = |polyn: &Self| polyn.count() * if polyn.is_unshared() { 4 } else { 1 };
        let mut factor = sign;
        if worth(&other) > worth(&self) {
            (self, other) = (if sign < 0 { -other } else { other }, self);
            factor = 1;
        }
        match other.as_monomial() {
            Some((c, exponent)) => self.add_term(if factor < 0 { -c } else { c }, exponent),
            None => self.add_scaled(other.packed(), factor, 0),
        }
        self
    }
}

impl Packed {
    /// Whether the row stays dense when it takes in `count` terms that span `low..=high`.
    #[inline]
    fn can_cover(&self, low: i64, high: i64, count: usize) -> bool {
        let width = self.high().max(high).abs_diff(self.low().min(low));
        self.is_dense() && (self.count == 0 || !is_scattered(self.count + count, width))
    }

    /// Pads a dense row to span `low..=high`, and returns the index of `low`.
    #[inline]
    fn cover(&mut self, low: i64, high: i64) -> usize {
        let start = if self.count == 0 { low } else { self.low().min(low) };
        let front = if self.count == 0 { 0 } else { self.low().abs_diff(start) as usize };
        let back = (high.abs_diff(start) as usize + 1).saturating_sub(front + self.len());
        self.coefficients.pad(front, back);
        self.exponents = Exponents::Dense { low: start };
        low.abs_diff(start) as usize
    }

    #[inline]
    fn add_term(&mut self, coefficient: &Int, exponent: i64) {
        if let &Int::Word(word) = coefficient
            && self.add_nearby_word(word, exponent)
        {
            return;
        }
        if !self.can_cover(exponent, exponent, 1) {
            return self.add_sparse_term(coefficient, exponent);
        }
        let index = self.cover(exponent, exponent);
        self.count += usize::from(self.coefficients.is_zero(index));
        self.coefficients.add_at(index, coefficient);
        if self.coefficients.is_zero(index) {
            self.count -= 1;
            self.tidy();
        }
    }

    /// The commonest case: a word added within a dense row of words, or just outside it, that
    /// neither overflows nor cancels. Says whether it was that case.
    #[inline(always)]
    fn add_nearby_word(&mut self, word: i64, exponent: i64) -> bool {
        let (Exponents::Dense { low }, Coefficients::Words(row)) =
            (&mut self.exponents, &mut self.coefficients)
        else {
            return false;
        };
        match exponent.checked_sub(*low) {
            Some(-1) if self.count > 0 => {
                row.insert(0, word);
                *low = exponent;
            }
            Some(index) if index == row.len() as i64 => row.push(word),
            Some(index) if let Some(old) = row.get_mut(index as usize) => {
                let Some(sum) = old.checked_add(word).filter(|sum| *sum != 0) else { return false };
                self.count -= usize::from(std::mem::replace(old, sum) != 0);
            }
            _ => return false,
        }
        self.count += 1;
        true
    }

    fn add_sparse_term(&mut self, coefficient: &Int, exponent: i64) {
        if self.is_dense() {
            self.make_sparse();
        }
        let index = self.position(exponent);
        let Exponents::Sparse(exponents) = &mut self.exponents else { unreachable!() };
        if exponents.get(index) != Some(&exponent) {
            exponents.insert(index, exponent);
            self.coefficients.insert_zero(index);
        }
        self.coefficients.add_at(index, coefficient);
        let in_the_middle = index > 0 && index + 1 < exponents.len();
        if self.coefficients.is_zero(index) {
            exponents.remove(index);
            self.coefficients.remove(index);
        }
        let old_count = std::mem::replace(&mut self.count, exponents.len());
        self.shuffles =
            self.shuffles.saturating_add((in_the_middle && self.count != old_count).into());
        // Not after every term: adding and removing one far term must not convert the row each time.
        if self.count < 2 || self.count > old_count && self.count.is_power_of_two() {
            self.tidy();
        }
    }

    /// Adds `row*factor`, whose lowest exponent is `low`, to a dense row.
    fn add_row(&mut self, row: &Coefficients, factor: i64, low: i64) {
        let offset = self.cover(low, low + (row.len() - 1) as i64);
        let touched = offset..offset + row.len();
        self.count -= self.coefficients.count_nonzero(touched.clone());
        self.coefficients.add_scaled(offset, row, factor);
        self.count += self.coefficients.count_nonzero(touched);
        if 2 * row.len() >= self.len() {
            self.coefficients.narrow();
        }
        self.tidy();
    }

    /// Adds `other*factor*x^shift` by merging the two lists of terms.
    fn merge(&mut self, other: &Self, factor: i64, shift: i64) {
        let mut scaled = other.clone();
        scaled.coefficients.scale(factor);
        let (mine, theirs) = (self.listing(0), scaled.listing(shift));
        let fit_words = self.coefficients.max_bits().max(scaled.coefficients.max_bits()) < 63;
        *self = match (&mut self.coefficients, &mut scaled.coefficients) {
            (Coefficients::Words(a), Coefficients::Words(b)) if fit_words => {
                let (exponents, row) = merge_rows((&mine, a), (&theirs, b), |a, b| *a += *b);
                Self::new(exponents, Coefficients::Words(row.into()))
            }
            (a, b) => {
                let add = |a: &mut _, b: &_| big::add_scaled(a, b, 1);
                let (exponents, row) = merge_rows((&mine, a.loosen()), (&theirs, b.loosen()), add);
                Self::new(exponents, Coefficients::Bigs(row.into()))
            }
        };
    }

    /// The exponent of each place in the row, shifted.
    pub(super) fn listing(&self, shift: i64) -> Vec<i64> {
        (0..self.len()).map(|index| self.exponent(index) + shift).collect()
    }
}

fn merge_rows<T: Default>(
    (a_exponents, a): (&[i64], &mut [T]),
    (b_exponents, b): (&[i64], &mut [T]),
    add: impl Fn(&mut T, &T),
) -> (Exponents, Vec<T>) {
    let mut exponents = Vec::with_capacity(a.len() + b.len());
    let mut row = Vec::with_capacity(a.len() + b.len());
    let (mut i, mut j) = (0, 0);
    while i < a.len() && j < b.len() {
        let exponent = a_exponents[i].min(b_exponents[j]);
        let (from_a, from_b) = (a_exponents[i] == exponent, b_exponents[j] == exponent);
        if from_a && from_b {
            add(&mut a[i], &b[j]);
        }
        exponents.push(exponent);
        row.push(take(if from_a { &mut a[i] } else { &mut b[j] }));
        i += usize::from(from_a);
        j += usize::from(from_b);
    }
    exponents.extend(a_exponents[i..].iter().chain(&b_exponents[j..]));
    row.extend(a[i..].iter_mut().chain(&mut b[j..]).map(take));
    (Exponents::Sparse(Deque::from(exponents)), row)
}

impl Add for Polyn {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.add_signed(other, 1)
    }
}

impl Sub for Polyn {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add_signed(other, -1)
    }
}

impl Neg for Polyn {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.packed_mut().coefficients.scale(-1);
        self
    }
}
