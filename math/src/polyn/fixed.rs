//! A row of coefficients of two to eight limbs, side by side in one buffer.
//!
//! Each has the same number of limbs, the row's *width*, and is in two's complement. So there is no
//! sign to compare and no length to adjust: a sum is one chain of carries, and a product with a word
//! is the same for negative numbers as for positive ones. Copying the row is one allocation, where
//! big integers take one each. The caller makes sure that results fit the width.

use std::ops::Range;

use malachite_nz::integer::Integer;

use super::deque::Deque;
use crate::int::big;
use crate::int::limbs::{self, chain};

const WIDEST: usize = 8;

/// The width for magnitudes of this many bits, unless they are too long for any.
pub(super) fn width_for(bits: u64) -> Option<usize> {
    Some((bits as usize / 64 + 1).max(2)).filter(|&width| width <= WIDEST)
}

#[derive(Clone, Debug)]
pub(super) struct Fixed {
    width: usize,
    limbs: Deque<u64>,
}

/// Calls a function with the width as a constant, so that its loops over limbs are unrolled.
macro_rules! at_width {
    ($width:expr, $function:ident($($argument:expr),*)) => {
        match $width {
            2 => $function::<2>($($argument),*),
            3 => $function::<3>($($argument),*),
            4 => $function::<4>($($argument),*),
            5 => $function::<5>($($argument),*),
            6 => $function::<6>($($argument),*),
            7 => $function::<7>($($argument),*),
            _ => $function::<WIDEST>($($argument),*),
        }
    };
}

impl Fixed {
    pub fn zeros(width: usize, len: usize) -> Self {
        Self { width, limbs: vec![0; width * len].into() }
    }

    /// `write` fills in the limbs for each index.
    #[inline]
    pub fn from_fn(width: usize, len: usize, mut write: impl FnMut(usize, &mut [u64])) -> Self {
        let mut row = Self::zeros(width, len);
        row.limbs
            .chunks_exact_mut(width)
            .enumerate()
            .for_each(|(index, limbs)| write(index, limbs));
        row
    }

    pub fn from_words(width: usize, words: &[i64]) -> Self {
        Self::from_fn(width, words.len(), |index, limbs| extend_sign(limbs, &[words[index] as u64]))
    }

    pub fn from_bigs(width: usize, bigs: &[Integer]) -> Self {
        Self::from_fn(width, bigs.len(), |index, limbs| write_integer(limbs, &bigs[index]))
    }

    /// The same coefficients at another width, which they fit.
    pub fn at_width(&self, width: usize) -> Self {
        Self::from_fn(width, self.len(), |index, limbs| extend_sign(limbs, self.at(index)))
    }

    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub fn len(&self) -> usize {
        // A division by a constant is a product.
        fn count<const WIDTH: usize>(limbs: usize) -> usize {
            limbs / WIDTH
        }
        at_width!(self.width, count(self.limbs.len()))
    }

    #[inline]
    pub fn at(&self, index: usize) -> &[u64] {
        &self.limbs[index * self.width..][..self.width]
    }

    fn part(&self, range: Range<usize>) -> &[u64] {
        &self.limbs[range.start * self.width..range.end * self.width]
    }

    #[inline]
    pub fn word(&self, index: usize) -> Option<i64> {
        let (&low, rest) = self.at(index).split_first()?;
        rest.iter().all(|&limb| limb == sign_limb(low)).then_some(low as i64)
    }

    /// Hands over whether a coefficient is negative, and its magnitude without leading zeros.
    #[inline]
    pub fn with_magnitude<T>(&self, index: usize, use_it: impl FnOnce(bool, &[u64]) -> T) -> T {
        let (limbs, mut negated) = (self.at(index), [0; WIDEST]);
        let is_negative = sign_limb(limbs[self.width - 1]) != 0;
        if is_negative {
            chain::<true>(&mut negated, limbs, false);
        }
        use_it(
            is_negative,
            limbs::trimmed(if is_negative { &negated[..self.width] } else { limbs }),
        )
    }

    pub fn get(&self, index: usize) -> Integer {
        self.with_magnitude(index, big::from_slice)
    }

    pub fn count_nonzero(&self, range: Range<usize>) -> usize {
        fn count<const WIDTH: usize>(limbs: &[u64]) -> usize {
            let is_nonzero =
                |each: &&[u64; WIDTH]| each.iter().fold(0, |all, limb| all | limb) != 0;
            limbs.as_chunks::<WIDTH>().0.iter().filter(is_nonzero).count()
        }
        at_width!(self.width, count(self.part(range)))
    }

    /// The length in binary of the largest magnitude in a range.
    pub fn max_bits(&self, range: Range<usize>) -> u64 {
        fn longest<const WIDTH: usize>(limbs: &[u64]) -> u64 {
            let mut all = [0; WIDTH];
            for each in limbs.as_chunks::<WIDTH>().0 {
                let sign = sign_limb(each[WIDTH - 1]);
                let mut magnitude = each.map(|limb| limb ^ sign);
                chain::<false>(&mut magnitude, &[0; WIDTH], sign != 0);
                all = std::array::from_fn(|index| all[index] | magnitude[index]);
            }
            let all = limbs::trimmed(&all);
            all.last().map_or(0, |top| 64 * all.len() as u64 - u64::from(top.leading_zeros()))
        }
        at_width!(self.width, longest(self.part(range)))
    }

    /// At least [`Self::max_bits`], from the top limbs alone, which is quicker.
    pub fn bound_on_bits(&self, range: Range<usize>) -> u64 {
        let tops = self.part(range).iter().skip(self.width - 1).step_by(self.width);
        let all = tops.fold(0, |all, &top| all | top ^ sign_limb(top));
        64 * self.width as u64 + 1 - u64::from(all.leading_zeros())
    }

    pub fn push(&mut self, coefficient: i128) {
        let index = self.len();
        self.pad(0, 1);
        extend_sign(
            &mut self.limbs[index * self.width..],
            &[coefficient as u64, (coefficient >> 64) as u64],
        );
    }

    /// Both have one width.
    pub fn append(&mut self, other: Self) {
        self.limbs.append(other.limbs);
    }

    pub fn pad(&mut self, front: usize, back: usize) {
        self.limbs.pad(front * self.width, back * self.width);
    }

    pub fn keep(&mut self, from: usize, to: usize) {
        self.limbs.keep(from * self.width, to * self.width);
    }

    pub fn slice(&self, range: Range<usize>) -> Self {
        Self { width: self.width, limbs: self.part(range).to_vec().into() }
    }

    /// A row of `len` zeros, in which each of the `moves` puts the coefficient at its first index at its second.
    pub fn rearranged(&self, len: usize, moves: &[(usize, usize)]) -> Self {
        let mut row = Self::zeros(self.width, len);
        for &(from, to) in moves {
            row.limbs[to * self.width..][..self.width].copy_from_slice(self.at(from));
        }
        row
    }

    pub fn add_at(&mut self, index: usize, value: &Integer) {
        let term = &mut [0; WIDEST][..self.width];
        write_integer(term, value);
        chain::<false>(&mut self.limbs[index * self.width..], term, false);
    }

    #[inline]
    pub fn scale_each(&mut self, factors: impl Iterator<Item = i64>) {
        fn scale<const WIDTH: usize>(limbs: &mut [u64], factors: impl Iterator<Item = i64>) {
            for (each, factor) in limbs.as_chunks_mut::<WIDTH>().0.iter_mut().zip(factors) {
                let product = times(each, factor.unsigned_abs());
                *each = if factor < 0 { [0; WIDTH] } else { product };
                if factor < 0 {
                    chain::<true>(each, &product, false);
                }
            }
        }
        at_width!(self.width, scale(&mut self.limbs, factors));
    }

    /// Adds `source*factor` to the coefficients from `offset` on, as far as they go. Both have one width.
    pub fn add_scaled(&mut self, offset: usize, source: &Self, factor: i64) {
        fn add<const WIDTH: usize>(target: &mut [u64], source: &[u64], factor: i64) {
            let pairs =
                target.as_chunks_mut::<WIDTH>().0.iter_mut().zip(source.as_chunks::<WIDTH>().0);
            let scaled = |term| times(term, factor.unsigned_abs());
            match factor {
                1 => pairs.for_each(|(sum, term)| _ = chain::<false>(sum, term, false)),
                -1 => pairs.for_each(|(sum, term)| _ = chain::<true>(sum, term, false)),
                0.. => pairs.for_each(|(sum, term)| _ = chain::<false>(sum, &scaled(term), false)),
                _ => pairs.for_each(|(sum, term)| _ = chain::<true>(sum, &scaled(term), false)),
            }
        }
        let target = self.limbs.get_mut(offset * self.width..).unwrap_or_default();
        at_width!(self.width, add(target, &source.limbs, factor));
    }
}

/// All ones if the limb's top bit is set, and otherwise 0.
#[inline(always)]
fn sign_limb(limb: u64) -> u64 {
    (limb as i64 >> 63) as u64
}

/// Copies a number in two's complement to more limbs, or to fewer that it fits.
#[inline(always)]
pub(super) fn extend_sign(target: &mut [u64], source: &[u64]) {
    let sign = source.last().copied().map_or(0, sign_limb);
    target
        .iter_mut()
        .enumerate()
        .for_each(|(index, limb)| *limb = source.get(index).copied().unwrap_or(sign));
}

/// The target is all zeros.
fn write_integer(target: &mut [u64], integer: &Integer) {
    target.iter_mut().zip(big::limbs(integer)).for_each(|(limb, source)| *limb = *source);
    if big::is_negative(integer) {
        limbs::negate(target);
    }
}

/// The low limbs of the product.
#[inline(always)]
fn times<const WIDTH: usize>(number: &[u64; WIDTH], factor: u64) -> [u64; WIDTH] {
    let mut carry = 0;
    std::array::from_fn(|index| {
        let low;
        (low, carry) = number[index].carrying_mul(factor, carry);
        low
    })
}
