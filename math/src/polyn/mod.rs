//! Polynomials in `x` with integer coefficients, whose exponents may be negative.
//!
//! No one form suits `(x + 1)^1000`, `x^1000000000 - 1` and a sum built up in random order. So a
//! [`Polyn`] is a dense or a sparse row (`packed.rs`), or for a while a search tree (`tree.rs`),
//! and changes form as it is used. No caller can tell which. A polyn with one owner is changed in
//! place, and a shared one is copied first.

mod coefficients;
mod deque;
mod division;
pub mod factors;
mod fixed;
mod gcd;
mod kronecker;
mod packed;
mod power;
mod product;
mod real;
mod substitution;
mod sum;
mod termwise;
#[cfg(test)]
mod tests;
mod text;
mod tree;
mod words;

use std::cmp::Ordering;
use std::rc::Rc;

use malachite_base::num::arithmetic::traits::Sign;

use super::{Int, Integer};
use crate::budget::reserve;
use crate::fault::Result;
use coefficients::Coefficients;
use packed::{Exponents, Packed};
use tree::Tree;

/// A polynomial. It picks its own form, and clones share that until one of them changes.
#[derive(Clone, Debug)]
pub struct Polyn(Rc<Form>);

#[derive(Clone, Debug)]
enum Form {
    Packed(Packed),
    Tree(Tree),
}

impl Polyn {
    pub fn zero() -> Self {
        Packed::default().into()
    }

    /// `coefficient*x^exponent`
    #[inline]
    pub fn monomial(coefficient: Int, exponent: i64) -> Self {
        if coefficient.is_zero() {
            return Self::zero();
        }
        Packed::untidy(Exponents::Dense { low: exponent }, Coefficients::single(coefficient)).into()
    }

    /// Collects terms whose exponents ascend.
    pub fn from_terms(terms: impl IntoIterator<Item = (i64, Int)>) -> Self {
        Packed::from_terms(terms.into_iter().map(|(exponent, c)| (exponent, c.into_integer())))
            .into()
    }

    /// From its coefficients, starting with the constant term.
    pub fn from_row(row: impl IntoIterator<Item = Int>) -> Self {
        let mut coefficients = Coefficients::default();
        for each in row {
            match each {
                Int::Word(word) => coefficients.push_wide(word.into()),
                big => coefficients.push(big.into_integer()),
            }
        }
        Packed::dense(0, coefficients).into()
    }

    /// Those coefficients, zeros and all, if no exponent is negative.
    pub(crate) fn row(&self) -> Result<Vec<Int>> {
        reserve(48.0 * self.degree() as f64)?;
        let mut row = vec![Int::ZERO; self.degree() as usize + 1];
        self.terms().for_each(|(exponent, each)| row[exponent as usize] = each);
        Ok(row)
    }

    /// The coefficients, in a form that threads can share.
    pub(crate) fn integers(&self) -> Result<Vec<Integer>> {
        Ok(self.row()?.into_iter().map(Int::into_integer).collect())
    }

    /// The nonzero terms, from the lowest exponent up.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (i64, Int)> {
        let packed = self.packed();
        packed.indices().map(|index| (packed.exponent(index), packed.coefficients.int(index)))
    }

    /// Their exponents alone.
    pub fn exponents(&self) -> impl DoubleEndedIterator<Item = i64> {
        let packed = self.packed();
        packed.indices().map(|index| packed.exponent(index))
    }

    /// The number of nonzero terms.
    #[inline]
    pub fn count(&self) -> usize {
        match &*self.0 {
            Form::Packed(packed) => packed.count,
            Form::Tree(tree) => tree.terms().len(),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.count() == 0
    }

    /// The highest exponent; 0 for zero.
    #[inline]
    pub fn degree(&self) -> i64 {
        match &*self.0 {
            Form::Packed(packed) => packed.high(),
            Form::Tree(tree) => tree.terms().last_key_value().map_or(0, |term| *term.0),
        }
    }

    /// The lowest exponent; 0 for zero.
    pub fn low_degree(&self) -> i64 {
        match &*self.0 {
            Form::Packed(packed) => packed.low(),
            Form::Tree(tree) => tree.terms().first_key_value().map_or(0, |term| *term.0),
        }
    }

    pub fn coefficient(&self, exponent: i64) -> Int {
        match &*self.0 {
            Form::Packed(packed) => packed.coefficient(exponent),
            Form::Tree(tree) => tree.terms().get(&exponent).cloned().unwrap_or_default(),
        }
    }

    pub fn leading_coefficient(&self) -> Int {
        self.coefficient(self.degree())
    }

    /// The coefficient and the exponent, if there is exactly one term.
    #[inline]
    pub fn as_monomial(&self) -> Option<(Int, i64)> {
        (self.count() == 1).then(|| (self.packed().coefficients.int(0), self.packed().low()))
    }

    /// Walks the terms from the highest exponent down. The walk starts at cursor 0, and each term
    /// comes with the cursor that leads to the next.
    pub fn next_term(&self, cursor: usize) -> Option<(Self, usize)> {
        let packed = self.packed();
        let unvisited = packed.len().checked_sub(cursor)?;
        let index = (0..unvisited).rfind(|&index| !packed.coefficients.is_zero(index))?;
        let term = Self::monomial(packed.coefficients.int(index), packed.exponent(index));
        Some((term, packed.len() - index))
    }

    /// The length in binary of the largest coefficient.
    pub fn max_bits(&self) -> u64 {
        self.packed().coefficients.max_bits()
    }

    #[inline]
    fn packed(&self) -> &Packed {
        match &*self.0 {
            Form::Packed(packed) => packed,
            Form::Tree(tree) => tree.packed(),
        }
    }

    /// The row to change in place; a copy is made first if it has other owners.
    #[inline]
    fn packed_mut(&mut self) -> &mut Packed {
        if let Form::Tree(_) = *self.0 {
            *self = match Rc::strong_count(&self.0) {
                1 if let Form::Tree(tree) = Rc::make_mut(&mut self.0) => tree.take_packed().into(),
                _ => self.packed().clone().into(),
            };
        }
        match Rc::make_mut(&mut self.0) {
            Form::Packed(packed) => packed,
            Form::Tree(_) => unreachable!("the tree was just packed"),
        }
    }

    #[inline]
    fn is_unshared(&self) -> bool {
        Rc::strong_count(&self.0) == 1
    }
}

impl From<Packed> for Polyn {
    #[inline]
    fn from(packed: Packed) -> Self {
        Self(Rc::new(Form::Packed(packed)))
    }
}

impl From<Int> for Polyn {
    fn from(constant: Int) -> Self {
        Self::monomial(constant, 0)
    }
}

/// `a < b` when the leading coefficient of `a - b` is negative.
impl Ord for Polyn {
    fn cmp(&self, other: &Self) -> Ordering {
        // The leading terms usually settle it, and a tree gives those without being packed.
        let top = self.degree().max(other.degree());
        match (self.is_zero(), other.is_zero()) {
            (_, true) => self.leading_coefficient().sign(),
            (true, _) => other.leading_coefficient().sign().reverse(),
            _ => (self.coefficient(top).cmp(&other.coefficient(top)))
                .then_with(|| compare_terms(self, other)),
        }
    }
}

fn compare_terms(a: &Polyn, b: &Polyn) -> Ordering {
    let (a, b) = (a.packed(), b.packed());
    let (mut a_places, mut b_places) = (a.indices().rev(), b.indices().rev());
    loop {
        let places = (a_places.next(), b_places.next());
        let exponents = (places.0.map(|i| a.exponent(i)), places.1.map(|j| b.exponent(j)));
        match places {
            (None, None) => return Ordering::Equal,
            (Some(i), Some(j)) if exponents.0 == exponents.1 => {
                if !a.coefficients.is_same(i, &b.coefficients, j) {
                    return a.coefficients.get(i).cmp(&b.coefficients.get(j));
                }
            }
            (Some(i), _) if exponents.0 > exponents.1 => return a.coefficients.get(i).sign(),
            (_, j) => return j.map_or(Ordering::Equal, |j| b.coefficients.get(j).sign().reverse()),
        }
    }
}

impl PartialOrd for Polyn {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Polyn {
    fn eq(&self, other: &Self) -> bool {
        self.count() == other.count() && self.cmp(other).is_eq()
    }
}

impl Eq for Polyn {}
