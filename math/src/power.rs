//! Powers of anything that can be multiplied, by binary exponentiation.
//!
//! Read the exponent from its top bit down: each bit squares the power so far, and a 1 multiplies
//! it by the base too. That takes at most `2 log2(n)` products, and one factor of every other
//! product is the small base. See Knuth, The Art of Computer Programming, section 4.6.3.

use malachite_base::num::logic::traits::BitAccess;

use super::Int;
use crate::budget::check;
use crate::fault::Result;

/// `base^times`, for a positive `times`.
pub fn square_and_multiply<T: Clone>(
    base: &T,
    times: &Int,
    multiply: impl Fn(T, T) -> Result<T>,
) -> Result<T> {
    let binary = times.as_integer();
    (0..times.bits() - 1).rev().try_fold(base.clone(), |power, bit| {
        check()?;
        let square = multiply(power.clone(), power)?;
        if binary.get_bit(bit) { multiply(square, base.clone()) } else { Ok(square) }
    })
}
