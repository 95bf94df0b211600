//! The digits of an integer in any base, by divide and conquer.
//!
//! Take the largest power of the base that fits a word, and square it again and again. Dividing by the
//! largest of those powers cuts the digits about in half, and each part is cut in the same way by the
//! next smaller one, down to single words. That costs `M(n) log n`. See Brent and Zimmermann, Modern
//! Computer Arithmetic, section 1.7.

use super::{Int, big};
use crate::budget::check;
use crate::fault::Result;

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
        let in_a_word = base.as_word().map_or(1, |base| i64::MAX.ilog(base));
        let mut powers = vec![base.pow(&Self::Word(in_a_word.into()))?];
        while let Some(last) = powers.last().filter(|last| 2 * last.bits() - 1 <= self.bits()) {
            powers.push(last.clone().mul(last.clone())?);
        }
        Digits { base, in_a_word: in_a_word as usize, visit }.of(self, &powers, true)
    }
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
        match (powers.split_last(), &part, self.base) {
            (Some((power, smaller)), ..) if leads && part < *power => self.of(part, smaller, true),
            (Some((power, smaller)), ..) => {
                let (high, low) = part.quo_rem(power)?;
                self.of(high, smaller, leads)?;
                self.of(low, smaller, false)
            }
            (None, &Int::Word(mut word), &Int::Word(base)) => {
                let (mut digits, mut len) = ([0; 63], 0);
                while word > 0 || len < if leads { 1 } else { self.in_a_word } {
                    (digits[len], word, len) = (word % base, word / base, len + 1);
                }
                digits[..len].iter().rev().try_for_each(|&digit| (self.visit)(Int::Word(digit)))
            }
            (None, ..) => (self.visit)(part),
        }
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
            prop_assert_eq!(found, wanted);
        }
    }
}
