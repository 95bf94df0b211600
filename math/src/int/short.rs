//! Integers of a few limbs, which are worked on where no allocation is needed.
//!
//! At two to eight limbs, getting a buffer for a result and giving it back take longer than the
//! arithmetic. So a [`Short`] has room of its own for any product of two such numbers, and a whole
//! expression is worked out in it. Only the last result goes to the heap, and then into the buffer of
//! a number that is no longer needed, if there is one.

use std::rc::Rc;

use super::division::{modulus, word};
use super::limbs::{self, chain, propagate, trimmed};
use super::{Int, Integer, big};

/// In limbs: the longest operand, and the room for a product of two, a carry and a division's shift.
const LONGEST: usize = 8;
const ROOM: usize = 2 * LONGEST + 2;

/// An integer of up to eight limbs, where it lies.
#[derive(Clone, Copy)]
pub enum Operand<'a> {
    Word(i64),
    Limbs { is_negative: bool, magnitude: &'a [u64] },
}

impl<'a> Operand<'a> {
    #[inline]
    pub fn of(integer: &'a Integer) -> Option<Self> {
        let magnitude = big::limbs(integer);
        (magnitude.len() <= LONGEST)
            .then(|| Self::Limbs { is_negative: big::is_negative(integer), magnitude })
    }

    #[inline(always)]
    fn with_limbs<T>(self, use_them: impl FnOnce(bool, &[u64]) -> T) -> T {
        let word;
        let (is_negative, magnitude) = match self {
            Self::Word(signed) => {
                word = [signed.unsigned_abs()];
                (signed < 0, &word[..usize::from(signed != 0)])
            }
            Self::Limbs { is_negative, magnitude } => (is_negative, magnitude),
        };
        use_them(is_negative, magnitude)
    }
}

/// It starts as 0. An operation that it has no room for, or that would fail, gives `None` and leaves it as it was.
#[derive(Default)]
pub struct Short {
    is_negative: bool,
    /// The limbs from this one on are 0, and the one before is not.
    len: usize,
    limbs: [u64; ROOM],
}

impl Short {
    /// Sets a buffer that is still empty to `a*b`.
    #[inline]
    pub fn start_with_product(&mut self, a: Operand, b: Operand) {
        a.with_limbs(|is_negative, magnitude| self.set_product(is_negative, magnitude, b));
    }

    /// It is all zeros.
    #[inline(always)]
    fn set_product(&mut self, is_negative: bool, magnitude: &[u64], factor: Operand) {
        factor.with_limbs(|is_factor_negative, factor| {
            multiply(&mut self.limbs, magnitude, factor);
            self.is_negative = is_negative != is_factor_negative;
            self.trim_from(magnitude.len() + factor.len());
        });
    }

    #[inline]
    fn trim_from(&mut self, len: usize) {
        self.len = trimmed(&self.limbs[..len]).len();
    }

    pub fn multiply(&mut self, factor: Operand) -> Option<()> {
        let (len, limbs) =
            (Some(self.len).filter(|&len| len <= LONGEST)?, std::mem::take(&mut self.limbs));
        self.set_product(self.is_negative, &limbs[..len], factor);
        Some(())
    }

    /// `self + term`, `self - term` or `term - self`, by which of the two are negated.
    #[inline]
    pub fn add(&mut self, term: Operand, negated: [bool; 2]) -> Option<()> {
        (self.len <= 2 * LONGEST).then(|| {
            self.is_negative ^= negated[0];
            term.with_limbs(|is_negative, magnitude| {
                self.add_limbs(is_negative != negated[1], magnitude)
            });
        })
    }

    #[inline]
    fn add_limbs(&mut self, is_negative: bool, magnitude: &[u64]) {
        let len = self.len.max(magnitude.len());
        if self.len == 0 {
            self.is_negative = is_negative;
        }
        let (low, high) = self.limbs[..=len].split_at_mut(magnitude.len());
        if is_negative == self.is_negative {
            propagate::<false>(high, chain::<false>(low, magnitude, false).into());
        } else if propagate::<true>(high, chain::<true>(low, magnitude, false).into()) != 0 {
            limbs::negate(&mut self.limbs[..=len]);
            self.is_negative = is_negative;
        }
        self.trim_from(len + 1);
    }

    /// The remainder by a positive divisor: with the sign that it has, or else one that is not negative.
    #[inline]
    pub fn reduce(&mut self, divisor: Operand, keeps_sign: bool) -> Option<()> {
        divisor.with_limbs(|is_negative, divisor| {
            let (&top, lower) = divisor.split_last().filter(|_| !is_negative)?;
            let number = &mut self.limbs[..=self.len];
            if self.len >= divisor.len() {
                if top.is_power_of_two() && lower.iter().all(|&limb| limb == 0) {
                    number[lower.len()] &= top - 1;
                } else if lower.is_empty() {
                    number[0] = word::remainder_of(&number[..self.len], top);
                } else {
                    modulus::reduce(number, divisor);
                }
                number[divisor.len()..].fill(0);
                self.trim_from(divisor.len());
            }
            if self.is_negative && self.len > 0 && !keeps_sign {
                self.add_limbs(false, divisor);
            }
            Some(())
        })
    }

    /// It takes over the `spare` number's memory, if that has no other owner.
    #[inline]
    pub fn to_int(&self, spare: Option<Rc<Integer>>) -> Int {
        if self.len <= 1 && self.limbs[0] <= i64::MAX as u64 + u64::from(self.is_negative) {
            let word = self.limbs[0] as i64;
            return Int::Word(if self.is_negative { word.wrapping_neg() } else { word });
        }
        let magnitude = &self.limbs[..self.len];
        if let Some(mut spare) = spare
            && let Some(integer) = Rc::get_mut(&mut spare).filter(|it| big::limbs(it).len() <= ROOM)
        {
            big::assign(integer, self.is_negative, magnitude);
            return Int::Big(spare);
        }
        Int::Big(Rc::new(big::from_slice(self.is_negative, magnitude)))
    }
}

/// Long multiplication, into zeros.
#[inline]
fn multiply(product: &mut [u64; ROOM], a: &[u64], b: &[u64]) {
    #[inline(always)]
    fn rows(product: &mut [u64; ROOM], long: &[u64], short: &[u64]) {
        for (place, &factor) in short.iter().enumerate() {
            let (row, mut carry) = (&mut product[place..][..=long.len()], 0);
            for (sum, limb) in row.iter_mut().zip(long) {
                (*sum, carry) = limb.carrying_mul_add(factor, *sum, carry);
            }
            row[long.len()] = carry;
        }
    }
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    // With a constant for the length, the inner loop is unrolled.
    match long.len() {
        2 => rows(product, &long[..2], short),
        3 => rows(product, &long[..3], short),
        4 => rows(product, &long[..4], short),
        _ => rows(product, long, short),
    }
}

#[cfg(test)]
mod tests {
    use malachite_base::num::arithmetic::traits::Mod;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{boundary_integer, integer, long_integer, seeded};

    fn operand(int: &Int) -> Option<Operand<'_>> {
        match int {
            Int::Word(word) => Some(Operand::Word(*word)),
            Int::Big(big) => Operand::of(big),
        }
    }

    fn short_integer() -> impl Strategy<Value = Integer> {
        let power_of_two = (0..512u32).prop_map(|exponent| Integer::from(1) << exponent);
        prop_oneof![integer(), boundary_integer(), long_integer(LONGEST), power_of_two]
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn any_expression_agrees_with_malachite(first in short_integer(), spare in integer(), steps in prop::collection::vec((0..7, short_integer()), 0..6)) {
            let start = Int::from(first.clone());
            let Some(start) = operand(&start) else { return Ok(()) };
            let (mut short, mut expected) = (Short::default(), first.clone());
            short.add(start, [false; 2]).unwrap();
            for (action, integer) in steps {
                let int = Int::from(integer.clone());
                let Some(other) = operand(&int) else { continue };
                let result = match action {
                    0 => short.add(other, [false, false]).map(|()| &expected + &integer),
                    1 => short.add(other, [false, true]).map(|()| &expected - &integer),
                    2 => short.add(other, [true, false]).map(|()| &integer - &expected),
                    3 => short.multiply(other).map(|()| &expected * &integer),
                    4 => short.reduce(other, true).map(|()| &expected % &integer),
                    5 => short.reduce(other, false).map(|()| (&expected).mod_op(&integer)),
                    _ => {
                        short = Short::default();
                        short.start_with_product(start, other);
                        Some(&first * &integer)
                    }
                };
                expected = result.unwrap_or(expected);
                prop_assert_eq!(short.to_int(Some(Rc::new(spare.clone()))), expected.clone().into());
            }
            prop_assert_eq!(short.to_int(None), expected.into());
        }
    }
}
