//! Sums of products, as in a row of a matrix times a column.
//!
//! Each product of short operands is added limb by limb straight into one of two buffers, for the positive and the
//! negative ones. So no product is stored or has its sign compared, and the buffers serve sum after sum.

use malachite_nz::integer::Integer;
use multiversion::multiversion;

use super::limbs::{add_into, propagate};
use super::{Int, big, product};
use crate::fault::Result;

/// With more limbs than this in both factors, the faster methods for one product win.
const LONGEST: usize = crate::threshold(3, 16);

#[derive(Default)]
pub(crate) struct Accumulator {
    /// The magnitudes of the sums of each sign.
    sides: [Vec<u64>; 2],
}

impl Accumulator {
    pub fn dot_product<'a>(
        &mut self,
        pairs: impl Iterator<Item = (&'a Int, &'a Int)>,
    ) -> Result<Int> {
        let mut narrow = 0i128;
        for (a, b) in pairs {
            match (a, b) {
                (&Int::Word(a), &Int::Word(b))
                    if let Some(sum) = narrow.checked_add(i128::from(a) * i128::from(b)) =>
                {
                    narrow = sum
                }
                (Int::Word(0), _) | (_, Int::Word(0)) => {}
                (Int::Big(a), Int::Big(b)) => self.add_product(a, b)?,
                (Int::Big(big), &Int::Word(word)) | (&Int::Word(word), Int::Big(big)) => {
                    self.add_limbs(
                        big::is_negative(big) != (word < 0),
                        big::limbs(big),
                        &[word.unsigned_abs()],
                    );
                }
                _ => self.add_product(&a.as_integer(), &b.as_integer())?,
            }
        }
        if self.sides.iter().all(Vec::is_empty) {
            return Ok(narrow.into());
        }
        self.add_limbs(
            narrow < 0,
            &[narrow.unsigned_abs() as u64, (narrow.unsigned_abs() >> 64) as u64],
            &[1],
        );
        Ok(self.take().into())
    }

    #[inline]
    pub fn add_product(&mut self, a: &Integer, b: &Integer) -> Result<()> {
        let (is_negative, first, second) =
            (big::is_negative(a) != big::is_negative(b), big::limbs(a), big::limbs(b));
        match first.len().min(second.len()) {
            0 => {}
            1..=LONGEST if first.len() >= second.len() => {
                self.add_limbs(is_negative, first, second)
            }
            1..=LONGEST => self.add_limbs(is_negative, second, first),
            _ => {
                let product = product::multiply(a, b)?;
                add_into::<false>(
                    self.side(is_negative, big::limbs(&product).len()),
                    big::limbs(&product),
                );
            }
        }
        Ok(())
    }

    /// One with room for all the carries of products this long.
    #[inline(always)]
    fn side(&mut self, is_negative: bool, len: usize) -> &mut [u64] {
        let side = &mut self.sides[usize::from(is_negative)];
        if side.len() <= len {
            side.resize(len + 1, 0);
        }
        side
    }

    #[inline(always)]
    fn add_limbs(&mut self, is_negative: bool, long: &[u64], short: &[u64]) {
        add_rows(self.side(is_negative, long.len() + short.len()), long, short);
    }

    /// The sum so far. The next starts from 0.
    pub fn take(&mut self) -> Integer {
        let [positive, negative] = &mut self.sides;
        let mut limbs = Vec::with_capacity(positive.len().max(negative.len()) + 1);
        limbs.append(positive);
        let mut is_negative = false;
        if !negative.is_empty() {
            limbs.resize(limbs.capacity(), 0);
            add_into::<true>(&mut limbs, negative);
            is_negative = super::limbs::take_sign(&mut limbs);
            negative.clear();
        }
        big::from_limbs(is_negative, limbs)
    }
}

#[multiversion(targets("x86_64+bmi2"))]
fn add_rows(sum: &mut [u64], long: &[u64], short: &[u64]) {
    for (place, &factor) in short.iter().enumerate() {
        let (row, above) = sum[place..].split_at_mut(long.len());
        propagate::<false>(
            above,
            super::limbs::accumulate_scaled_inline::<false>(row, long, factor),
        );
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{integer, seeded};

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn it_agrees_with_malachite(pairs in prop::collection::vec((integer(), integer()), 0..9)) {
            let expected = Int::from(pairs.iter().map(|(a, b)| a * b).sum::<Integer>());
            let (pairs, mut accumulator): (Vec<_>, _) = (pairs.into_iter().map(|(a, b)| (Int::from(a), Int::from(b))).collect(), Accumulator::default());
            for _ in 0..2 {
                prop_assert_eq!(&accumulator.dot_product(pairs.iter().map(|(a, b)| (a, b))).unwrap(), &expected);
            }
        }
    }
}
