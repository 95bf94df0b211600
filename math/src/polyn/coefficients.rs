//! A row of coefficients: packed words while they all fit, then a few limbs each, then big integers.
//!
//! The first two need no allocation for each coefficient, and loops over words vectorise. An
//! operation first bounds its results from the operands' lengths in bits. If they may not fit, the
//! whole row is made wider, at the cost of one pass, and it is *narrowed* again when all fit words.
//! Sums, products with words and dense products keep to [`Fixed`] rows. The other operations
//! *loosen* such a row into big integers, and the next copy of it is fixed again.

use std::borrow::Cow;
use std::mem::take;
use std::ops::Range;

use malachite_nz::integer::Integer;
use smallvec::smallvec;

use super::deque::Deque;
use super::fixed::{Fixed, width_for};
use super::words;
use crate::int::{big, limbs};
use crate::{Int, threshold};

/// A polyn with this many word coefficients is one allocation.
pub(super) const INLINE_WORDS: usize = 6;

/// A shorter row of big integers is copied as it is.
const SHORTEST_FIXED_COPY: usize = threshold(2, 4);

pub(super) type Words = Deque<i64, INLINE_WORDS>;

#[derive(Debug)]
pub(super) enum Coefficients {
    Words(Words),
    Fixed(Fixed),
    Bigs(Deque<Integer>),
}

/// Evaluates `$body` on a row of words or of big integers, and `$other` on a fixed one.
macro_rules! on_row {
    ($coefficients:expr, $row:ident => $body:expr) => {
        on_row!($coefficients, $row => $body, $row => $body)
    };
    ($coefficients:expr, $row:ident => $body:expr, $fixed:pat => $other:expr) => {
        match $coefficients {
            Coefficients::Words($row) => $body,
            Coefficients::Bigs($row) => $body,
            Coefficients::Fixed($fixed) => $other,
        }
    };
}

impl Default for Coefficients {
    #[inline]
    fn default() -> Self {
        Self::Words(Deque::default())
    }
}

impl Clone for Coefficients {
    #[inline]
    fn clone(&self) -> Self {
        if let Self::Words(words) = self {
            Self::Words(words.clone())
        } else {
            self.slice(0..self.len())
        }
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
            Self::Fixed(fixed) => Cow::Owned(fixed.get(index)),
            Self::Bigs(bigs) => Cow::Borrowed(&bigs[index]),
        }
    }

    #[inline(always)]
    pub fn int(&self, index: usize) -> Int {
        if let Self::Words(words) = self {
            Int::Word(words[index])
        } else {
            self.get(index).into_owned().into()
        }
    }

    /// Hands over whether a coefficient is negative, and its magnitude without leading zeros.
    #[inline(always)]
    pub fn with_magnitude<T>(&self, index: usize, use_it: impl FnOnce(bool, &[u64]) -> T) -> T {
        match self {
            Self::Words(words) => {
                use_it(words[index] < 0, limbs::trimmed(&[words[index].unsigned_abs()]))
            }
            Self::Fixed(fixed) => fixed.with_magnitude(index, use_it),
            Self::Bigs(bigs) => use_it(big::is_negative(&bigs[index]), big::limbs(&bigs[index])),
        }
    }

    /// Whether a coefficient equals one of another row. It allocates nothing.
    #[inline]
    pub fn is_same(&self, index: usize, other: &Self, other_index: usize) -> bool {
        match (self, other) {
            (Self::Words(a), Self::Words(b)) => a[index] == b[other_index],
            (Self::Fixed(a), Self::Fixed(b)) if a.width() == b.width() => {
                a.at(index).iter().eq(b.at(other_index))
            }
            _ => self.with_magnitude(index, |is_negative, magnitude| {
                other.with_magnitude(other_index, |sign, limbs| {
                    is_negative == sign && magnitude.iter().eq(limbs)
                })
            }),
        }
    }

    #[inline(always)]
    pub fn is_zero(&self, index: usize) -> bool {
        on_row!(self, row => row[index] == 0, fixed => fixed.at(index).iter().all(|&limb| limb == 0))
    }

    #[inline]
    pub fn count_nonzero(&self, range: Range<usize>) -> usize {
        match self {
            Self::Words(words) => words::count_nonzero(&words[range]),
            Self::Fixed(fixed) => fixed.count_nonzero(range),
            Self::Bigs(bigs) => bigs[range].iter().filter(|big| **big != 0).count(),
        }
    }

    /// The length in binary of the largest magnitude.
    pub fn max_bits(&self) -> u64 {
        self.max_bits_in(0..self.len())
    }

    fn max_bits_in(&self, range: Range<usize>) -> u64 {
        match self {
            Self::Words(words) => words::bits(&words[range]),
            Self::Fixed(fixed) => fixed.max_bits(range),
            Self::Bigs(bigs) => bigs[range].iter().map(big::bits).max().unwrap_or(0),
        }
    }

    /// About the limbs of all the coefficients together.
    pub fn total_limbs(&self) -> usize {
        match self {
            Self::Words(words) => words.len(),
            Self::Fixed(fixed) => fixed.len() * fixed.width(),
            Self::Bigs(bigs) => bigs.iter().map(|big| big::limbs(big).len()).sum(),
        }
    }

    /// What one place in the row takes, even for a zero.
    pub fn bytes_for_each(&self) -> usize {
        on_row!(self, row => size_of_val(&row[0]), fixed => size_of_val(fixed.at(0)))
    }

    pub fn as_bigs(&self) -> Cow<'_, [Integer]> {
        match self {
            Self::Bigs(bigs) => Cow::Borrowed(bigs),
            _ => (0..self.len()).map(|index| self.get(index).into_owned()).collect(),
        }
    }

    /// The coefficients at a width that they fit.
    pub fn as_fixed(&self, width: usize) -> Cow<'_, Fixed> {
        Cow::Owned(match self {
            Self::Fixed(fixed) if fixed.width() == width => return Cow::Borrowed(fixed),
            Self::Fixed(fixed) => fixed.at_width(width),
            Self::Words(words) => Fixed::from_words(width, words),
            Self::Bigs(bigs) => Fixed::from_bigs(width, bigs),
        })
    }

    fn fixed_width(&self) -> Option<usize> {
        if let Self::Fixed(fixed) = self { Some(fixed.width()) } else { None }
    }

    /// Makes the row fixed, and at least this wide.
    fn fix(&mut self, width: usize) -> &mut Fixed {
        if self.fixed_width().is_none_or(|own| own < width) {
            *self = Self::Fixed(self.as_fixed(width).into_owned());
        }
        let Self::Fixed(fixed) = self else { unreachable!("the row was just fixed") };
        fixed
    }

    /// The width for this row's coefficients in a range, once they have grown by some bits. It is the
    /// row's own, if that will do.
    fn width_after(&self, range: Range<usize>, growth: u64) -> Option<usize> {
        match self {
            Self::Fixed(fixed)
                if fixed.bound_on_bits(range.clone()) + growth < 64 * fixed.width() as u64 =>
            {
                Some(fixed.width())
            }
            _ => width_for(self.max_bits_in(range) + growth),
        }
    }

    /// Whether a fixed row would take no more memory than big integers do, once so many limbs have been
    /// added. One long coefficient must not widen a million short ones.
    fn is_compact_at(&self, width: usize, more_limbs: usize) -> bool {
        let beyond_headers = width.saturating_sub(size_of::<Integer>() / size_of::<u64>());
        beyond_headers == 0 || beyond_headers * self.len() <= self.total_limbs() + more_limbs
    }

    /// Makes big integers of the coefficients, so that any value can be stored.
    pub fn loosen(&mut self) -> &mut Deque<Integer> {
        if !matches!(self, Self::Bigs(_)) {
            *self = Self::Bigs(self.as_bigs().into_owned().into());
        }
        let Self::Bigs(bigs) = self else { unreachable!("the row was just loosened") };
        bigs
    }

    /// Goes back to packed words, if all fit.
    #[inline]
    pub fn narrow(&mut self) {
        *self = match self {
            Self::Bigs(bigs) if bigs.iter().all(|big| big::as_word(big).is_some()) => {
                Self::Words(bigs.iter().filter_map(big::as_word).collect())
            }
            // In a series, the last coefficients are the likeliest not to fit.
            Self::Fixed(fixed)
                if (0..fixed.len()).rev().all(|index| fixed.word(index).is_some()) =>
            {
                Self::Words((0..fixed.len()).filter_map(|index| fixed.word(index)).collect())
            }
            _ => return,
        };
    }

    #[inline]
    pub fn push(&mut self, coefficient: Integer) {
        match big::as_word(&coefficient) {
            Some(word) => self.push_wide(word.into()),
            None => self.loosen().push(coefficient),
        }
    }

    #[inline]
    pub fn push_wide(&mut self, coefficient: i128) {
        match (&mut *self, i64::try_from(coefficient)) {
            (Self::Words(words), Ok(word)) => words.push(word),
            (Self::Bigs(bigs), _) => bigs.push(big::from_wide(coefficient)),
            _ => self.fix(2).push(coefficient),
        }
    }

    pub fn append(&mut self, mut other: Self) {
        match (&mut *self, &mut other) {
            (Self::Words(words), Self::Words(more)) => words.append(take(more)),
            (Self::Bigs(_), _) | (_, Self::Bigs(_)) => self.loosen().append(take(other.loosen())),
            _ => {
                let fixed = self.fix(other.fixed_width().unwrap_or(2));
                fixed.append(other.as_fixed(fixed.width()).into_owned());
            }
        }
    }

    /// Adds zeros at both ends.
    #[inline]
    pub fn pad(&mut self, front: usize, back: usize) {
        on_row!(self, row => row.pad(front, back))
    }

    /// Drops everything outside `from..to`.
    #[inline]
    pub fn keep(&mut self, from: usize, to: usize) {
        on_row!(self, row => row.keep(from, to))
    }

    pub fn insert_zero(&mut self, index: usize) {
        on_row!(self, row => row.insert(index, Default::default()), _ => self.loosen().insert(index, 0.into()))
    }

    pub fn remove(&mut self, index: usize) {
        on_row!(self, row => row.remove(index), _ => self.loosen().remove(index))
    }

    /// A copy of a part.
    pub fn slice(&self, range: Range<usize>) -> Self {
        match self {
            Self::Words(words) => Self::Words(words[range].to_vec().into()),
            Self::Fixed(fixed) => Self::Fixed(fixed.slice(range)),
            Self::Bigs(bigs) => match self.width_after(range.clone(), 0) {
                Some(width)
                    if range.len() >= SHORTEST_FIXED_COPY && self.is_compact_at(width, 0) =>
                {
                    Self::Fixed(Fixed::from_bigs(width, &bigs[range]))
                }
                _ => Self::Bigs(bigs[range].to_vec().into()),
            },
        }
    }

    /// Makes the row `len` long. Each of the `moves` takes a coefficient from its first index to its
    /// second, and the other places get zeros.
    pub fn rearrange(&mut self, len: usize, moves: &[(usize, usize)]) {
        on_row!(self, row => {
            let mut source = take(row);
            row.pad(0, len);
            moves.iter().for_each(|&(from, to)| row[to] = take(&mut source[from]));
        }, fixed => *fixed = fixed.rearranged(len, moves));
    }

    /// Adds `value` to one coefficient.
    #[inline]
    pub fn add_at(&mut self, index: usize, value: &Int) {
        if let (Self::Words(words), Int::Word(word)) = (&mut *self, value)
            && let Some(sum) = words[index].checked_add(*word)
        {
            words[index] = sum;
        } else if let Self::Fixed(fixed) = self
            && let Some(width) = width_for(fixed.max_bits(index..index + 1).max(value.bits()) + 1)
        {
            self.fix(width).add_at(index, &value.as_integer());
        } else {
            big::add_scaled(&mut self.loosen()[index], &value.as_integer(), 1);
        }
    }

    /// Multiplies every coefficient by `factor`.
    pub fn scale(&mut self, factor: i64) {
        match self {
            _ if factor == 1 => return,
            Self::Words(words) if products_fit(words, factor) => {
                return words::scale(words, factor);
            }
            Self::Bigs(bigs) => bigs.iter_mut().for_each(|big| big::scale(big, factor)),
            _ => match self.width_after(0..self.len(), growth_by(factor)) {
                Some(width) => self.fix(width).scale_each(std::iter::repeat(factor)),
                None => self.loosen().iter_mut().for_each(|big| big::scale(big, factor)),
            },
        }
        self.narrow();
    }

    /// Multiplies each coefficient by a factor of its own.
    pub fn scale_each(&mut self, factors: &[i64]) {
        let growth = words::bits(factors);
        match self {
            Self::Words(row) if words::bits(row) + growth < 64 => {
                row.iter_mut().zip(factors).for_each(|(word, factor)| *word *= factor);
            }
            Self::Fixed(fixed)
                if let Some(width) = width_for(fixed.max_bits(0..fixed.len()) + growth) =>
            {
                self.fix(width).scale_each(factors.iter().copied());
            }
            _ => self
                .loosen()
                .iter_mut()
                .zip(factors)
                .for_each(|(big, &factor)| big::scale(big, factor)),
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
        if let Some(width) = self.width_for_sum(offset..offset + source.len(), source, factor) {
            let target = self.fix(width);
            return target.add_scaled(offset, &source.as_fixed(target.width()), factor);
        }
        for (index, target) in self.loosen()[offset..][..source.len()].iter_mut().enumerate() {
            big::add_scaled(target, &source.get(index), factor);
        }
    }

    /// Big integers stay as they are, unless a fixed row that is about as long is added to them.
    fn width_for_sum(&self, range: Range<usize>, source: &Self, factor: i64) -> Option<usize> {
        let range = match (self, source) {
            (Self::Bigs(_), Self::Fixed(_)) if 2 * range.len() >= self.len() => 0..self.len(),
            (Self::Bigs(_), _) => return None,
            _ => range,
        };
        let width = source
            .width_after(0..source.len(), growth_by(factor) + 1)?
            .max(self.width_after(range, 1)?);
        Some(width).filter(|&width| self.is_compact_at(width, source.total_limbs()))
    }
}

/// The most bits that a product with it adds.
fn growth_by(factor: i64) -> u64 {
    (u64::BITS - factor.unsigned_abs().saturating_sub(1).leading_zeros()).into()
}

#[inline]
fn products_fit(words: &[i64], factor: i64) -> bool {
    factor == 1 || words::bits(words) + words::bits(&[factor]) < 64
}
