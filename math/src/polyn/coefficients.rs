//! A row of coefficients: packed words while they all fit, and big integers otherwise.
//!
//! A row of words needs no allocation for each coefficient, and loops over it vectorise. An
//! operation first bounds its results from the operands' lengths in bits. If they may not fit, the
//! whole row is *widened*, at the cost of one pass, and it is *narrowed* again when they all do.

use std::borrow::Cow;
use std::ops::Range;

use malachite_nz::integer::Integer;
use smallvec::smallvec;

use super::deque::Deque;
use super::words;
use crate::Int;
use crate::int::big;

/// A polyn with this many word coefficients is one allocation.
pub(super) const INLINE_WORDS: usize = 6;

pub(super) type Words = Deque<i64, INLINE_WORDS>;

#[derive(Clone, Debug)]
pub(super) enum Coefficients {
    Words(Words),
    Bigs(Deque<Integer>),
}

/// Evaluates `$body` on whichever row there is.
macro_rules! on_row {
    ($coefficients:expr, $row:ident => $body:expr) => {
        match $coefficients {
            Coefficients::Words($row) => $body,
            Coefficients::Bigs($row) => $body,
        }
    };
}
pub(super) use on_row;

impl Default for Coefficients {
    #[inline]
    fn default() -> Self {
        Self::Words(Deque::default())
    }
}

impl Coefficients {
    #[inline]
    pub fn single(coefficient: Int) -> Self {
        match coefficient {
            Int::Word(word) => Self::Words(Words::from(smallvec![word] as smallvec::SmallVec<_>)),
            big => Self::Bigs(vec![big.into_integer()].into()),
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        on_row!(self, row => row.len())
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> Cow<'_, Integer> {
        match self {
            Self::Words(words) => Cow::Owned(words[index].into()),
            Self::Bigs(bigs) => Cow::Borrowed(&bigs[index]),
        }
    }

    #[inline(always)]
    pub fn int(&self, index: usize) -> Int {
        match self {
            Self::Words(words) => Int::Word(words[index]),
            Self::Bigs(bigs) => bigs[index].clone().into(),
        }
    }

    #[inline(always)]
    pub fn is_zero(&self, index: usize) -> bool {
        on_row!(self, row => row[index] == 0)
    }

    #[inline]
    pub fn count_nonzero(&self, range: Range<usize>) -> usize {
        match self {
            Self::Words(words) => words::count_nonzero(&words[range]),
            Self::Bigs(bigs) => bigs[range].iter().filter(|big| **big != 0).count(),
        }
    }

    /// The length in binary of the largest magnitude.
    pub fn max_bits(&self) -> u64 {
        match self {
            Self::Words(words) => words::bits(words),
            Self::Bigs(bigs) => bigs.iter().map(big::bits).max().unwrap_or(0),
        }
    }

    /// The limbs of all the coefficients together.
    pub fn total_limbs(&self) -> usize {
        match self {
            Self::Words(words) => words.len(),
            Self::Bigs(bigs) => bigs.iter().map(|big| big::limbs(big).len()).sum(),
        }
    }

    pub fn as_bigs(&self) -> Cow<'_, [Integer]> {
        match self {
            Self::Words(words) => words.iter().copied().map(Integer::from).collect(),
            Self::Bigs(bigs) => Cow::Borrowed(bigs),
        }
    }

    /// Leaves packed words behind, so that any value can be stored.
    pub fn widen(&mut self) -> &mut Deque<Integer> {
        if let Self::Words(_) = self {
            *self = Self::Bigs(self.as_bigs().into_owned().into());
        }
        match self {
            Self::Bigs(bigs) => bigs,
            Self::Words(_) => unreachable!("the row was just widened"),
        }
    }

    /// Goes back to packed words, if all fit.
    #[inline]
    pub fn narrow(&mut self) {
        if let Self::Bigs(bigs) = self
            && bigs.iter().all(|big| big::as_word(big).is_some())
        {
            *self = Self::Words(bigs.iter().filter_map(big::as_word).collect());
        }
    }

    #[inline]
    pub fn push(&mut self, coefficient: Integer) {
        match (&mut *self, big::as_word(&coefficient)) {
            (Self::Words(words), Some(word)) => words.push(word),
            _ => self.widen().push(coefficient),
        }
    }

    #[inline]
    pub fn push_wide(&mut self, coefficient: i128) {
        match (&mut *self, i64::try_from(coefficient)) {
            (Self::Words(words), Ok(word)) => words.push(word),
            _ => self.widen().push(big::from_wide(coefficient)),
        }
    }

    pub fn append(&mut self, mut other: Self) {
        match (&mut *self, &mut other) {
            (Self::Words(words), Self::Words(more)) => words.append(std::mem::take(more)),
            _ => self.widen().append(std::mem::take(other.widen())),
        }
    }

    /// Adds `value` to one coefficient.
    #[inline]
    pub fn add_at(&mut self, index: usize, value: &Int) {
        if let (Self::Words(words), Int::Word(word)) = (&mut *self, value)
            && let Some(sum) = words[index].checked_add(*word)
        {
            words[index] = sum;
        } else {
            big::add_scaled(&mut self.widen()[index], &value.as_integer(), 1);
        }
    }

    /// Multiplies every coefficient by `factor`.
    pub fn scale(&mut self, factor: i64) {
        match self {
            _ if factor == 1 => {}
            Self::Words(words) if products_fit(words, factor) => words::scale(words, factor),
            _ => {
                self.widen().iter_mut().for_each(|big| big::scale(big, factor));
                self.narrow();
            }
        }
    }

    /// Adds `source*factor` to the coefficients from `offset` on.
    pub fn add_scaled(&mut self, offset: usize, source: &Self, factor: i64) {
        if let (Self::Words(target), Self::Words(source)) = (&mut *self, source)
            && products_fit(source, factor)
            && words::try_add_scaled(&mut target[offset..], source, factor)
        {
            return;
        }
        for (index, target) in self.widen()[offset..][..source.len()].iter_mut().enumerate() {
            big::add_scaled(target, &source.get(index), factor);
        }
    }
}

#[inline]
fn products_fit(words: &[i64], factor: i64) -> bool {
    factor == 1 || words::bits(words) + words::bits(&[factor]) < 64
}
