//! Long division on floating-point digits, a block of the quotient at a time.
//!
//! Each block is estimated by dividing the top of the remainder by the top of the divisor. Then the
//! block times the divisor is subtracted in the columns of `digits/mod.rs`, which is where the time
//! goes: `q*n` for a quotient of `q` limbs and a divisor of `n`. An estimate may be 1 too large or
//! too small. The next block, which can be negative, makes up for that, and the last is corrected
//! at the end.

use super::long;
use crate::int::digits::{BLOCK, Columns, Digits, GROUP_LIMBS, split};
use crate::int::limbs::{add_into, is_negative, take_sign};

const BLOCK_LIMBS: usize = BLOCK * GROUP_LIMBS;

/// An estimate takes a limb more of the divisor than it gives of the quotient.
pub(in crate::int) const SHORTEST_DIVISOR: usize = BLOCK_LIMBS + 1;

/// Takes and leaves what [`long::divide`] does.
pub(in crate::int) fn divide(number: &mut [u64], divisor: &[u64]) {
    let row = Digits::new(divisor);
    let len = number.len().div_ceil(GROUP_LIMBS);
    let mut columns = Columns::new(number, len + BLOCK);
    let (remainder, quotient) = number.split_at_mut(divisor.len());
    quotient.fill(0);
    let skipped = (divisor.len() - SHORTEST_DIVISOR) / GROUP_LIMBS;
    let head = &divisor[skipped * GROUP_LIMBS..];

    // Each step leaves less than twice the divisor, so whatever the columns above that hold adds up
    // to nothing. They are never read again.
    for place in (0..quotient.len().div_ceil(BLOCK_LIMBS)).rev().map(|block| block * BLOCK) {
        let quotient = &mut quotient[place * GROUP_LIMBS..];
        let limbs = head.len() + quotient.len().min(BLOCK_LIMBS) + 1;
        let mut top = columns.limbs(place + skipped, limbs);
        let negative = take_sign(&mut top);
        long::divide(&mut top, head);
        let estimate = &top[head.len()..];

        let block = &mut [[0.0; 4]; BLOCK][..(estimate.len() - 1).div_ceil(GROUP_LIMBS)];
        split(estimate, block);
        if negative {
            add_into::<true>(quotient, estimate);
        } else {
            add_into::<false>(quotient, estimate);
            block.as_flattened_mut().iter_mut().for_each(|digit| *digit = -*digit);
        }
        columns.add_block(place, block, &row, 0);
    }

    let mut rest = columns.limbs(0, divisor.len() + 1);
    while is_negative(&rest) {
        add_into::<false>(&mut rest, divisor);
        add_into::<true>(quotient, &[1]);
    }
    while rest.iter().rev().ge([0].iter().chain(divisor.iter().rev())) {
        add_into::<true>(&mut rest, divisor);
        add_into::<false>(quotient, &[1]);
    }
    remainder.copy_from_slice(&rest[..divisor.len()]);
}
