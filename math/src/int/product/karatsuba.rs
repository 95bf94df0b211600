//! Karatsuba's method, for products too long to do at once.
//!
//! Cut both factors at the same place: `a = a0 + a1*B` and `b = b0 + b1*B`. The middle term of their
//! product, `a0*b1 + a1*b0`, is `(a0 + a1)(b0 + b1) - a0*b0 - a1*b1`, so three products of half the
//! length do the work of four. See Knuth, The Art of Computer Programming, section 4.3.3.

use malachite_nz::integer::Integer;

use super::times;
use crate::fault::Result;
use crate::int::big;

pub(super) fn multiply(a: &Integer, b: &Integer) -> Result<Integer> {
    let (long, short) = if big::bits(a) >= big::bits(b) { (a, b) } else { (b, a) };
    let cut = big::limbs(long).len().div_ceil(2);
    let halves = |whole: &Integer| {
        let (low, high) = big::limbs(whole).split_at(cut);
        [low, high].map(|half| big::from_limbs(big::is_negative(whole), half.to_vec()))
    };
    let [low, high] = halves(long);
    if big::limbs(short).len() <= cut {
        return Ok((times(&high, short)? << (64 * cut)) + times(&low, short)?);
    }
    // A square has no second pair of halves, so that its three products are squares too.
    let other = (!std::ptr::eq(a, b)).then(|| halves(short));
    let [other_low, other_high] = other.as_ref().map_or([&low, &high], <[_; 2]>::each_ref);
    let (bottom, top) = (times(&low, other_low)?, times(&high, other_high)?);
    let (sum, other_sum) = (low + high, other.map(|[low, high]| low + high));
    let middle = times(&sum, other_sum.as_ref().unwrap_or(&sum))? - &bottom - &top;
    Ok((((top << (64 * cut)) + middle) << (64 * cut)) + bottom)
}
