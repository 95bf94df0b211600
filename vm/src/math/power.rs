//! Powers of anything that can be multiplied.

use malachite_base::num::logic::traits::BitAccess;

use super::Int;
use crate::fault::Result;
use crate::resources::check;

/// `base^times`, for a positive `times`.
pub(crate) fn square_and_multiply<T: Clone>(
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
