//! Remainders by `2^k - c` and `2^k + c`, for a `c` of one word, as with Mersenne and Fermat numbers.
//!
//! Modulo `2^k - c`, the number `high*2^k + low` is `high*c + low`, which is about `k` bits shorter. So a
//! product of two residues is reduced by two or three passes over it, and no division. See Crandall and
//! Pomerance, Prime Numbers, section 9.2.3.

use malachite_base::num::arithmetic::traits::ModPowerOf2;
use malachite_nz::integer::Integer;

use super::from;
use crate::budget::reserve;
use crate::fault::Result;
use crate::int::big;

/// The divisor's magnitude is `2^exponent - distance`.
pub(super) struct NearPower {
    exponent: u64,
    distance: i64,
}

impl NearPower {
    /// If the divisor is one, and the number is no longer than about its square.
    #[inline]
    pub fn of(number: &Integer, divisor: &Integer) -> Option<Self> {
        let (limbs, bits) = (big::limbs(divisor), big::bits(divisor));
        let &[low, ref middle @ .., top] = limbs else { return None };
        let (exponent, distance, filler) = match low as i64 {
            _ if limbs.len() < from::NEAR_POWER
                || big::limbs(number).len() > 2 * limbs.len() + 1 =>
            {
                return None;
            }
            above @ 1.. if top.is_power_of_two() => (bits - 1, -above, 0),
            below @ ..=-1 if top & top.wrapping_add(1) == 0 => {
                (bits, below.checked_neg()?, u64::MAX)
            }
            _ => return None,
        };
        middle.iter().all(|&limb| limb == filler).then_some(Self { exponent, distance })
    }

    /// With the sign of the number.
    pub fn remainder(&self, number: &Integer, divisor: &Integer) -> Result<Integer> {
        reserve(big::bits(number) as f64 / 4.0)?;
        let mut rest = self.folded(number);
        while big::bits(&rest) > self.exponent + 1 {
            rest = self.folded(&rest);
        }
        // It is now within three times the divisor of 0.
        let sign = if big::is_negative(number) { -1 } else { 1 };
        let toward_zero = if big::is_negative(divisor) { sign } else { -sign };
        while rest != 0 && big::is_negative(&rest) != big::is_negative(number) {
            big::add_scaled(&mut rest, divisor, -toward_zero);
        }
        while rest.unsigned_abs_ref() >= divisor.unsigned_abs_ref() {
            big::add_scaled(&mut rest, divisor, toward_zero);
        }
        Ok(rest)
    }

    fn folded(&self, number: &Integer) -> Integer {
        let magnitude = number.unsigned_abs_ref();
        let mut sum = Integer::from(magnitude.mod_power_of_2(self.exponent));
        big::add_scaled(&mut sum, &(magnitude >> self.exponent).into(), self.distance);
        if big::is_negative(number) { -sum } else { sum }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{long_integer, seeded};

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn it_agrees_with_malachite(exponent in 130..600u32, distance in prop_oneof![-3..3i64, any::<i64>()], is_negative: bool, multiple in long_integer(3), offset in prop_oneof![long_integer(6), (-2..2).prop_map(Integer::from)]) {
            prop_assume!(distance != 0);
            let magnitude = (Integer::from(1) << exponent) + Integer::from(distance);
            let divisor = if is_negative { -magnitude } else { magnitude };
            let number = multiple * &divisor + offset;
            let near = NearPower::of(&number, &divisor).unwrap();
            prop_assert_eq!(near.remainder(&number, &divisor).unwrap(), number % divisor);
        }
    }
}
