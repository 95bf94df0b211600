//! Kronecker substitution: a row of coefficients as the digits of one integer, in base `2^width`.
//!
//! That integer is the polyn's value at `2^width`. The value of a product is the product of the
//! values, and if `width` is large enough for the product's coefficients, they can be read back as
//! its digits. So fast arithmetic on integers becomes fast arithmetic on polyns. Digits may be
//! negative. Both directions cost one pass over the bits. See von zur Gathen and Gerhard, Modern
//! Computer Algebra, section 8.4.

use malachite_base::num::arithmetic::traits::NegAssign;
use malachite_nz::integer::Integer;

use super::coefficients::Coefficients;
use super::fixed::{Fixed, width_for};
use crate::int::big;
use crate::int::limbs::{self, limb_at, put};

/// The integer whose digits, from the lowest up, are the coefficients at `places`. Each must be
/// shorter than `width` bits.
pub(super) fn pack(
    row: &Coefficients,
    places: impl ExactSizeIterator<Item = usize>,
    width: u64,
) -> Integer {
    let len = (places.len() as u64 * width / 64) as usize + 2;
    // The positive and the negative digits go apart, so that no digit borrows from the next.
    let mut parts = [vec![0; len], vec![0; len]];
    let digits = places.zip((0..).map(|digit| digit * width));
    for (place, offset) in digits {
        row.with_magnitude(place, |is_negative, limbs| {
            put(&mut parts[usize::from(is_negative)], offset, limbs)
        });
    }
    let [positive, negative] = parts;
    let mut packed = big::from_limbs(false, positive);
    big::add_scaled(&mut packed, &big::from_limbs(false, negative), -1);
    packed
}

/// The first `len` digits of `packed >> skip`, each between `-2^(width-1)` and `2^(width-1)`.
///
/// Such a digit is its bits read in two's complement, plus the 1 that a negative digit below it
/// borrowed, which shows as the bit just below.
pub(super) fn unpack(packed: &Integer, skip: u64, width: u64, len: usize) -> Coefficients {
    let source = big::limbs(packed);
    let sign = if big::is_negative(packed) { -1 } else { 1 };
    let borrowed = |offset: u64| if offset > skip { limb_at(source, offset - 1) & 1 } else { 0 };
    let offsets = (0..len as u64).map(|digit| skip + digit * width);
    if width < 64 {
        let spare = 64 - width;
        let digit = |offset| (limb_at(source, offset) << spare) as i64 >> spare;
        let words = offsets.map(|offset| (digit(offset) + borrowed(offset) as i64) * sign);
        return Coefficients::Words(words.collect::<Vec<_>>().into());
    }
    if width < 128 {
        let mut row = Coefficients::default();
        for offset in offsets {
            let bits = u128::from(limb_at(source, offset + 64)) << 64
                | u128::from(limb_at(source, offset));
            let digit = (bits << (128 - width)) as i128 >> (128 - width);
            row.push_wide((digit + i128::from(borrowed(offset))) * i128::from(sign));
        }
        return row;
    }
    if let Some(limb_count) = width_for(width) {
        return Coefficients::Fixed(Fixed::from_fn(limb_count, len, |digit, limbs| {
            let offset = skip + digit as u64 * width;
            let (_, limb) = digit_limbs(source, offset, width);
            (0..).zip(limbs.iter_mut()).for_each(|(index, each)| *each = limb(index));
            limbs::propagate::<false>(limbs, borrowed(offset));
            if sign < 0 {
                limbs::negate(limbs);
            }
        }));
    }
    let bigs = offsets.map(|offset| {
        let mut digit = twos_complement(source, offset, width);
        big::add_scaled(&mut digit, &borrowed(offset).into(), 1);
        if sign < 0 {
            digit.neg_assign();
        }
        digit
    });
    Coefficients::Bigs(bigs.collect::<Vec<_>>().into())
}

/// Whether the digit at `offset` is negative, and a function that gives its limbs in two's complement.
#[inline(always)]
fn digit_limbs(source: &[u64], offset: u64, width: u64) -> (bool, impl Fn(u64) -> u64) {
    let negative = limb_at(source, offset + width - 1) & 1 == 1;
    let fill = if negative { u64::MAX } else { 0 };
    let limb = move |index: u64| {
        let inside = u64::MAX.unbounded_shr((64 * (index + 1)).saturating_sub(width) as u32);
        limb_at(source, offset + 64 * index) & inside | fill & !inside
    };
    (negative, limb)
}

fn twos_complement(source: &[u64], offset: u64, width: u64) -> Integer {
    let (negative, limb) = digit_limbs(source, offset, width);
    let fill = if negative { u64::MAX } else { 0 };
    // Many digits are far shorter than the width, and should not keep a buffer of that size.
    let len = (0..width.div_ceil(64)).rfind(|&index| limb(index) != fill).map_or(0, |top| top + 1);
    let mut digit: Vec<u64> = (0..len).map(limb).collect();
    if negative && limbs::negate(&mut digit) == 1 {
        digit.push(1);
    }
    big::from_limbs(negative, digit)
}
