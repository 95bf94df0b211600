//! Sums, and products with one word, of malachite's integers.
//!
//! malachite stores an integer as a sign and a vector of limbs. These functions take that vector
//! out, work on it with the loops of `limbs.rs` and put it back, so that `a += b*k` allocates
//! nothing unless `a` outgrows its buffer. Each costs `n` for `n` limbs.

use std::mem::take;

use malachite_base::num::arithmetic::traits::{NegAssign, Sign, UnsignedAbs};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use super::limbs::{self, accumulate, accumulate_scaled, propagate};
use super::product;
use crate::fault::Result;

/// Limbs to spare in a fresh buffer, so that the next few carries do not move it.
const HEADROOM: usize = 2;

#[inline]
pub(crate) fn limbs(integer: &Integer) -> &[u64] {
    integer.unsigned_abs_ref().as_limbs_asc()
}

#[inline]
pub(crate) fn is_negative(integer: &Integer) -> bool {
    integer.sign().is_lt()
}

#[inline]
pub(crate) fn bits(integer: &Integer) -> u64 {
    integer.significant_bits()
}

#[inline]
pub(crate) fn as_word(integer: &Integer) -> Option<i64> {
    match *limbs(integer) {
        [] => Some(0),
        [limb] if is_negative(integer) => 0i64.checked_sub_unsigned(limb),
        [limb] => i64::try_from(limb).ok(),
        _ => None,
    }
}

/// The binary logarithm of the magnitude.
pub(crate) fn log2(integer: &Integer) -> f64 {
    match *limbs(integer) {
        [] => f64::NEG_INFINITY,
        [limb] => (limb as f64).log2(),
        [ref rest @ .., low, high] => {
            (high as f64 * 2f64.powi(64) + low as f64).log2() + 64.0 * rest.len() as f64
        }
    }
}

#[inline(always)]
pub(crate) fn from_limbs(negative: bool, limbs: Vec<u64>) -> Integer {
    Integer::from_sign_and_abs(!negative, Natural::from_owned_limbs_asc(limbs))
}

/// It allocates only for more than one limb.
#[inline]
pub(crate) fn from_slice(negative: bool, limbs: &[u64]) -> Integer {
    Integer::from_sign_and_abs(!negative, Natural::from_limbs_asc(limbs))
}

/// Writes a number into the target's buffer.
#[inline]
pub(crate) fn assign(target: &mut Integer, negative: bool, source: &[u64]) {
    if source.len().min(limbs(target).len()) < 2 {
        *target = from_slice(negative, source);
        return;
    }
    let mut buffer = take(target).unsigned_abs().into_limbs_asc();
    buffer.clear();
    make_room(&mut buffer, source.len());
    buffer.extend_from_slice(source);
    *target = from_limbs(negative, buffer);
}

pub(crate) fn from_wide(wide: i128) -> Integer {
    let magnitude = wide.unsigned_abs();
    match (magnitude as u64, (magnitude >> 64) as u64) {
        (low, 0) => Integer::from_sign_and_abs(wide >= 0, Natural::from(low)),
        (low, high) => from_limbs(wide < 0, vec![low, high]),
    }
}

/// `integer*2^shift`, rounded toward zero.
pub(crate) fn shifted(integer: &Integer, shift: i64) -> Integer {
    Integer::from_sign_and_abs(!is_negative(integer), integer.unsigned_abs_ref() << shift)
}

pub(crate) fn roomy_copy(integer: &Integer) -> Integer {
    let source = limbs(integer);
    if source.len() < 2 {
        return integer.clone();
    }
    let mut copy = Vec::with_capacity(source.len() + HEADROOM);
    copy.extend_from_slice(source);
    from_limbs(is_negative(integer), copy)
}

/// Grows by a fraction, where `Vec` would double: a polyn holds thousands of these buffers.
fn make_room(buffer: &mut Vec<u64>, len: usize) {
    if buffer.capacity() < len {
        buffer.reserve_exact(len + len / 8 + HEADROOM - buffer.len());
    }
}

#[inline]
fn push_carry(buffer: &mut Vec<u64>, carry: u64) {
    if carry != 0 {
        make_room(buffer, buffer.len() + 1);
        buffer.push(carry);
    }
}

/// The value of an integer of at most one limb, which malachite keeps without a buffer.
#[inline]
fn as_narrow(integer: &Integer) -> Option<i128> {
    match *limbs(integer) {
        [] => Some(0),
        [limb] => Some(if is_negative(integer) { -i128::from(limb) } else { i128::from(limb) }),
        _ => None,
    }
}

/// `target *= factor`
pub(crate) fn scale(target: &mut Integer, factor: i64) {
    match (factor, as_narrow(target)) {
        (1, _) => {}
        (-1, _) => target.neg_assign(),
        (_, Some(narrow)) => *target = from_wide(narrow * i128::from(factor)),
        (_, None) => {
            let negative = is_negative(target) != (factor < 0);
            let mut buffer = take(target).unsigned_abs().into_limbs_asc();
            let carry = limbs::scale(&mut buffer, factor.unsigned_abs());
            push_carry(&mut buffer, carry);
            *target = from_limbs(negative, buffer);
        }
    }
}

/// `source*factor`
pub(crate) fn scaled(source: &Integer, factor: i64) -> Integer {
    let mut product = roomy_copy(source);
    scale(&mut product, factor);
    product
}

/// `target += source*factor`
#[inline]
pub(crate) fn add_scaled(target: &mut Integer, source: &Integer, factor: i64) {
    if limbs(source).is_empty() {
        return;
    }
    if limbs(target).is_empty() {
        *target = scaled(source, factor);
        return;
    }
    let narrow_sum = || as_narrow(target)?.checked_add(as_narrow(source)? * i128::from(factor));
    match narrow_sum() {
        Some(sum) => *target = from_wide(sum),
        None => add_scaled_limbs(target, source, factor),
    }
}

fn add_scaled_limbs(target: &mut Integer, source: &Integer, factor: i64) {
    let mut negative = is_negative(target);
    let same_sign = negative == (is_negative(source) != (factor < 0));
    let mut buffer = take(target).unsigned_abs().into_limbs_asc();
    let source = limbs(source);
    if buffer.len() < source.len() {
        make_room(&mut buffer, source.len());
        buffer.resize(source.len(), 0);
    }
    if same_sign {
        let carry = combine::<false>(&mut buffer, source, factor.unsigned_abs());
        push_carry(&mut buffer, carry);
    } else if let borrow @ 1.. = combine::<true>(&mut buffer, source, factor.unsigned_abs()) {
        let top = borrow - 1 + limbs::negate(&mut buffer);
        push_carry(&mut buffer, top);
        negative = !negative;
    }
    *target = from_limbs(negative, buffer);
}

fn combine<const SUBTRACT: bool>(target: &mut [u64], source: &[u64], factor: u64) -> u64 {
    let (low, high) = target.split_at_mut(source.len());
    let carry = match factor {
        1 if let &[limb] = source => propagate::<SUBTRACT>(low, limb),
        1 => accumulate::<SUBTRACT>(low, source),
        _ => accumulate_scaled::<SUBTRACT>(low, source, factor),
    };
    propagate::<SUBTRACT>(high, carry)
}

/// `target += a*b`
#[inline]
pub(crate) fn add_product(target: &mut Integer, a: &Integer, b: &Integer) -> Result<()> {
    match (as_word(a), as_word(b)) {
        (_, Some(word)) => add_scaled(target, a, word),
        (Some(word), _) => add_scaled(target, b, word),
        _ => add_scaled(target, &product::times(a, b)?, 1),
    }
    Ok(())
}
