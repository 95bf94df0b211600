//! Barrett's division, for long divisors: a quotient from products with the divisor's reciprocal.
//!
//! Newton's iteration finds the reciprocal, and doubles its precision at each step. Then each block
//! of the quotient is the top of the remainder times the reciprocal. All of it costs a few times
//! `M(n)`. Every estimate errs downward, so what it leaves is never negative, and is less than 8
//! times the divisor. See Brent and Zimmermann, Modern Computer Arithmetic, sections 2.4.1 and
//! 3.4.1.

use malachite_base::num::arithmetic::traits::PowerOf2;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use super::{from, quotient_and_remainder};
use crate::budget::check_alarm;
use crate::fault::Result;
use crate::int::big;
use crate::int::limbs::add_into;
use crate::int::product::{shortfall, times};

/// Up to this many bits, a reciprocal is found by long division.
const SHORT_BITS: u64 = 64 * from::NEWTON as u64 / 2;

/// With this many more bits than are needed, what a step drops adds up to less than 1.
const GUARD_BITS: u64 = 8;

/// A block's estimate leaves less than `2^3` times the divisor.
const EXCESS_BITS: u64 = 3;

pub(in crate::int) struct Reciprocal {
    value: Integer,
    block_len: usize,
}

impl Reciprocal {
    /// For quotients of about `len` limbs. The divisor's sign is ignored, here and below.
    pub fn new(divisor: &Integer, len: usize) -> Result<Self> {
        // A longer block costs more here, and a shorter one takes more products with the divisor.
        let divisor_len = big::limbs(divisor).len();
        let blocks = if 3 * len <= divisor_len { 1 } else { len.div_ceil(divisor_len).max(2) };
        let block_len = len.div_ceil(blocks);
        Ok(Self {
            value: approximate(divisor.unsigned_abs_ref(), precision(block_len))?,
            block_len,
        })
    }

    /// The quotient and the remainder.
    pub fn divide(&self, number: &[u64], divisor: &Integer) -> Result<(Integer, Integer)> {
        let (len, bits) = (big::limbs(divisor).len(), big::bits(divisor));
        let (low, top) = number.split_at((number.len() + 1).saturating_sub(len));
        let mut quotient = vec![0; low.len()];
        let mut rest = big::from_limbs(false, top.to_vec());
        for (index, block) in low.chunks(self.block_len).enumerate().rev() {
            check_alarm()?;
            rest = big::from_limbs(false, [block, big::limbs(&rest)].concat());
            let estimate =
                times(&(&rest >> (bits - 1)), &self.value)? >> (precision(self.block_len) + 1);
            rest = shortfall(&rest, &estimate, divisor, bits + EXCESS_BITS)?;
            add_into::<false>(&mut quotient[index * self.block_len..], big::limbs(&estimate));
        }
        let (last, rest) = quotient_and_remainder(&rest, divisor)?;
        add_into::<false>(&mut quotient, big::limbs(&last));
        Ok((big::from_limbs(false, quotient), rest))
    }
}

fn precision(block_len: usize) -> u64 {
    64 * block_len as u64 + EXCESS_BITS
}

/// `2^precision/d`, or up to 2 less, where `d` is the divisor scaled to lie between 1/2 and 1.
///
/// If `r` is a reciprocal with half as many bits, then `r + r*(1 - r*d)` has them all.
fn approximate(divisor: &Natural, precision: u64) -> Result<Integer> {
    let bits = precision + GUARD_BITS;
    let dropped = divisor.significant_bits() as i64 - bits as i64;
    let head = Integer::from((divisor >> dropped) + Natural::from(1u8));
    if precision <= SHORT_BITS {
        return Ok(quotient_and_remainder(&Integer::power_of_2(bits + precision), &head)?.0);
    }
    let half = precision / 2 + GUARD_BITS;
    let rough = approximate(divisor, half)?;
    let error = shortfall(&Integer::power_of_2(bits + half), &rough, &head, bits + 2)?;
    let correction = times(&rough, &(error >> half))? >> (half + GUARD_BITS);
    Ok((rough << (precision - half)) + correction)
}
