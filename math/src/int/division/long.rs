//! Long division, a limb of the quotient at a time.
//!
//! This is Algorithm D in Knuth, The Art of Computer Programming, section 4.3.1, which costs `q*n`.
//! Each limb is estimated from the top three limbs of the remainder and the top two of the divisor.
//! With the divisor's top bit set, the estimate is right or, rarely, 1 too large, and then the
//! divisor is added back. It is found by multiplying with a reciprocal, as in Möller and Granlund,
//! Improved Division by Invariant Integers, 2011.

use multiversion::multiversion;

use crate::int::limbs::{accumulate, accumulate_scaled_inline};

/// The divisor has two limbs or more and its top bit set, and exceeds as many top limbs of
/// `number`. The remainder is left in that many low limbs, and the quotient above them.
#[multiversion(targets("x86_64+bmi2"))]
pub(crate) fn divide(number: &mut [u64], divisor: &[u64]) {
    divide_with(&Head::new(divisor), number, divisor);
}

#[inline(always)]
pub(super) fn divide_with(head: &Head, number: &mut [u64], divisor: &[u64]) {
    for place in (0..number.len() - divisor.len()).rev() {
        let (rest, [top, ..]) = number[place..].split_at_mut(divisor.len()) else { unreachable!() };
        let mut limb = head.quotient(*top, top_two(rest));
        if accumulate_scaled_inline::<true>(rest, divisor, limb) > *top {
            accumulate::<false>(rest, divisor);
            limb -= 1;
        }
        *top = limb;
    }
}

fn top_two(limbs: &[u64]) -> u128 {
    let &[low, high] = limbs.last_chunk().expect("the divisor has two limbs");
    u128::from(high) << 64 | u128::from(low)
}

/// The divisor's top two limbs.
#[derive(Default)]
pub(super) struct Head {
    value: u128,
    /// `(2^192 - 1)/value - 2^64`
    reciprocal: u64,
}

impl Head {
    pub fn new(divisor: &[u64]) -> Self {
        let value = top_two(divisor);
        let (high, low) = (value >> 64, u128::from(value as u64));
        let mut reciprocal = !(high << 64) / high;
        while value.checked_add(reciprocal * high + ((reciprocal * low) >> 64)).is_none() {
            reciprocal -= 1;
        }
        Self { value, reciprocal: reciprocal as u64 }
    }

    /// The quotient of three limbs by these two, or the largest limb if that is less. It is the
    /// whole divisor's quotient too, or 1 more.
    #[inline(always)]
    fn quotient(&self, top: u64, below: u128) -> u64 {
        let upper = u128::from(top) << 64 | below >> 64;
        if upper >= self.value {
            return u64::MAX;
        }
        let estimate = u128::from(self.reciprocal) * u128::from(top) + upper;
        let (limb, fraction) = ((estimate >> 64) as u64, estimate as u64);
        let rest = below.wrapping_sub(self.value.wrapping_mul(limb.into()));
        let over = rest.wrapping_sub(self.value);
        let (limb, rest) = std::hint::select_unpredictable(
            (over >> 64) as u64 >= fraction,
            (limb, rest),
            (limb.wrapping_add(1), over),
        );
        limb.wrapping_add(u64::from(rest >= self.value))
    }
}
