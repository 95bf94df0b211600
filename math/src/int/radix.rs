//! The digits of an integer in any base, by divide and conquer.
//!
//! Take the largest power of the base that fits a word, and square it again and again. Dividing by the
//! largest of those powers cuts the digits about in half, and each part is cut in the same way by the
//! next smaller one, down to a few words. That costs `M(n) log n`. See Brent and Zimmermann, Modern
//! Computer Arithmetic, section 1.7.

use super::division::word::divide_short;
use super::limbs::limb_at;
use super::{Int, big};
use crate::budget::check;
use crate::fault::Result;

/// Up to this many, a division by a word for each is quicker than cutting them in half.
const FEW_WORDS: usize = crate::threshold(4, 16);

impl Int {
    /// The number of digits in a base of 2 or more, or a little more than that.
    pub fn most_digits(&self, base: &Self) -> usize {
        (self.bits() as f64 / big::log2(&base.as_integer())) as usize + 1
    }

    /// Hands over the digits of an integer that is not negative, from the highest down. Zero has one.
    pub fn for_each_digit(
        self,
        base: &Self,
        visit: &mut dyn FnMut(Self) -> Result<()>,
    ) -> Result<()> {
        if let (&Self::Word(word), &Self::Word(base)) = (&self, base) {
            return with_word_digits(word as u64, base as u64, 1, |digits| {
                digits.iter().try_for_each(|&digit| visit(Int::Word(digit)))
            });
        } else if let Some(width) =
            base.as_word().filter(|base| base.count_ones() == 1).map(|base| u64::from(base.ilog2()))
        {
            let (limbs, mask) = (self.limbs(), (1 << width) - 1);
            return (0..self.bits().div_ceil(width)).rev().try_for_each(|place| {
                visit(Int::Word((limb_at(&limbs, place * width) & mask) as i64))
            });
        }
        let (unit, in_a_word) = word_of_digits(base)?;
        let mut powers = vec![unit];
        while let Some(last) = powers.last().filter(|last| 2 * last.bits() - 1 <= self.bits()) {
            powers.push(last.clone().mul(last.clone())?);
        }
        Digits { base, in_a_word, visit }.of(self, &powers, true)
    }

    /// The sum of the digits of an integer that is not negative. It takes as many digits at a time as fit a word.
    pub fn digit_sum(self, base: &Self) -> Result<Self> {
        let mut sum = Self::ZERO;
        self.for_each_digit(&word_of_digits(base)?.0, &mut |part| {
            let part = match (&part, base) {
                (&Self::Word(word), &Self::Word(base)) => {
                    Self::Word(with_word_digits(word as u64, base as u64, 0, |all| {
                        all.iter().sum()
                    }))
                }
                _ => part,
            };
            sum = std::mem::take(&mut sum) + part;
            Ok(())
        })?;
        Ok(sum)
    }
}

/// The largest power of the base that fits a word, and its exponent. A longer base stands for itself.
fn word_of_digits(base: &Int) -> Result<(Int, usize)> {
    let exponent = base.as_word().map_or(1, |base| i64::MAX.ilog(base));
    Ok((base.pow(&Int::Word(exponent.into()))?, exponent as usize))
}

/// Lends the digits of a word, from the highest down, with zeros before them up to `least` digits. The base is 2 or more.
#[inline]
pub fn with_word_digits<T>(
    word: u64,
    base: u64,
    least: usize,
    use_them: impl FnOnce(&[i64]) -> T,
) -> T {
    #[inline(always)]
    fn fill(digits: &mut [i64; 64], mut word: u64, base: u64) -> usize {
        let mut start = 64;
        while word > 0 {
            start -= 1;
            (digits[start & 63], word) = ((word % base) as i64, word / base);
        }
        start
    }
    let mut digits = [0; 64];
    // A division by a constant is done by a product or a shift.
    let start = match base {
        10 => fill(&mut digits, word, 10),
        2 => fill(&mut digits, word, 2),
        _ => fill(&mut digits, word, base),
    };
    use_them(&digits[start.min(64 - least)..])
}

struct Digits<'a> {
    base: &'a Int,
    in_a_word: usize,
    visit: &'a mut dyn FnMut(Int) -> Result<()>,
}

impl Digits<'_> {
    /// `part` is below the square of the last power. Unless it leads, it keeps its leading zeros.
    fn of(&mut self, part: Int, powers: &[Int], leads: bool) -> Result<()> {
        check()?;
        match (powers.split_last(), self.base) {
            (Some((power, smaller)), _) if leads && part < *power => self.of(part, smaller, true),
            (_, &Int::Word(base)) if 1 << powers.len() <= FEW_WORDS => {
                self.of_short(&part, 1 << powers.len(), base as u64, leads)
            }
            (Some((power, smaller)), _) => {
                let (high, low) = part.quo_rem(power)?;
                self.of(high, smaller, leads)?;
                self.of(low, smaller, false)
            }
            (None, _) => (self.visit)(part),
        }
    }

    /// The same for `count` words of digits, which come off one at a time from the lowest.
    fn of_short(&mut self, part: &Int, count: usize, base: u64, mut leads: bool) -> Result<()> {
        let (mut limbs, mut words) = ([0; FEW_WORDS], [0; FEW_WORDS]);
        let (mut len, unit) = (part.limbs().len(), base.pow(self.in_a_word as u32));
        limbs[..len].copy_from_slice(&part.limbs());
        for word in words[..count].iter_mut().rev() {
            *word = divide_short(&mut limbs[..len], unit);
            len -= usize::from(limbs[..len].last() == Some(&0));
        }
        for &word in &words[..count] {
            with_word_digits(word, base, if leads { 0 } else { self.in_a_word }, |digits| {
                digits.iter().try_for_each(|&digit| (self.visit)(Int::Word(digit)))
            })?;
            leads &= word == 0;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{long_integer, seeded};

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn they_are_those_of_repeated_division(n in long_integer(6), base in prop_oneof![(0i64..20).prop_map(Int::Word), long_integer(2).prop_map(Int::from)]) {
            let (n, base) = (Int::from(n).abs(), base.abs() + Int::Word(2));
            let (mut found, mut wanted, mut rest) = (Vec::new(), Vec::new(), n.clone());
            n.clone().for_each_digit(&base, &mut |digit| { found.push(digit); Ok(()) }).unwrap();
            while !rest.is_zero() || wanted.is_empty() {
                wanted.insert(0, rest.rem(&base).unwrap());
                rest = rest.quo(&base).unwrap();
            }
            prop_assert!(wanted.len() <= n.most_digits(&base));
            prop_assert_eq!(n.digit_sum(&base).unwrap(), wanted.iter().cloned().fold(Int::ZERO, |a, b| a + b));
            prop_assert_eq!(found, wanted);
        }
    }
}
