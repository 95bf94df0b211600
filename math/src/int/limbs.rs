//! The inner loops of big-by-word arithmetic, on slices of limbs with the lowest first.
//!
//! These are the methods taught at school, in base `2^64`, and each costs `n`. Their speed is set
//! by the carry. The processor keeps it in a flag, which the counting of a loop would overwrite, so
//! each loop takes a block of limbs at a time and saves the carry only between blocks. See Knuth,
//! The Art of Computer Programming, section 4.3.1. Where the processor allows, long ones go to `lanes`.

use multiversion::multiversion;

#[cfg(target_arch = "x86_64")]
use super::lanes;

const BLOCK: usize = 8;

/// A block of products must fit in the registers.
const PRODUCT_BLOCK: usize = 4;

#[inline(always)]
fn add_or_subtract<const SUBTRACT: bool>(a: u64, b: u64, carry: bool) -> (u64, bool) {
    if SUBTRACT { a.borrowing_sub(b, carry) } else { a.carrying_add(b, carry) }
}

#[inline(always)]
pub(crate) fn chain<const SUBTRACT: bool>(
    target: &mut [u64],
    source: &[u64],
    mut carry: bool,
) -> bool {
    for (limb, &operand) in target.iter_mut().zip(source) {
        (*limb, carry) = add_or_subtract::<SUBTRACT>(*limb, operand, carry);
    }
    carry
}

/// Where `lanes` is quicker for this many limbs and this factor, what it needs to be called.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn in_lanes(len: usize, factor: u64) -> Option<fearless_simd::Avx512> {
    const SHORTEST: usize = crate::threshold(lanes::LANES, 48);
    (len >= SHORTEST && factor <= lanes::LARGEST_FACTOR)
        .then(|| fearless_simd::Level::new().as_avx512())?
}

/// `target ± source`, which are equally long. Returns the carry or borrow.
pub(super) fn accumulate<const SUBTRACT: bool>(target: &mut [u64], source: &[u64]) -> u64 {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = in_lanes(source.len(), 1) {
        let ((blocks, rest), (source_blocks, source_rest)) =
            (target.as_chunks_mut(), source.as_chunks());
        let carry = lanes::accumulate::<SUBTRACT>(simd, blocks, source_blocks);
        return chain::<SUBTRACT>(rest, source_rest, carry).into();
    }
    let (target_blocks, target_rest) = target.as_chunks_mut::<BLOCK>();
    let (source_blocks, source_rest) = source.as_chunks::<BLOCK>();
    let mut carry = false;
    for (target, source) in target_blocks.iter_mut().zip(source_blocks) {
        carry = chain::<SUBTRACT>(target, source, carry);
    }
    u64::from(chain::<SUBTRACT>(target_rest, source_rest, carry))
}

/// `block*factor + carry`, and the limb that does not fit.
#[inline(always)]
fn block_product(
    block: [u64; PRODUCT_BLOCK],
    factor: u64,
    carry: u64,
) -> ([u64; PRODUCT_BLOCK], u64) {
    let [a, b, c, d] = block.map(|limb| limb.carrying_mul(factor, 0));
    let mut low = [a.0, b.0, c.0, d.0];
    let overflow = chain::<false>(&mut low, &[carry, a.1, b.1, c.1], false);
    (low, d.1.carrying_add(0, overflow).0)
}

/// `target*factor`. Returns the limb that does not fit.
#[inline]
pub(super) fn scale(target: &mut [u64], factor: u64) -> u64 {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = in_lanes(target.len(), factor) {
        let (blocks, rest) = target.as_chunks_mut();
        return scale_from(rest, factor, lanes::scale(simd, blocks, factor));
    }
    scale_from(target, factor, 0)
}

#[multiversion(targets("x86_64+bmi2"))]
fn scale_from(target: &mut [u64], factor: u64, carry: u64) -> u64 {
    let ((blocks, rest), mut carry) = (target.as_chunks_mut::<PRODUCT_BLOCK>(), carry);
    for block in blocks {
        (*block, carry) = block_product(*block, factor, carry);
    }
    for limb in rest {
        (*limb, carry) = limb.carrying_mul(factor, carry);
    }
    carry
}

/// `target ± source*factor`, which are equally long. Returns the limb to carry or borrow.
#[multiversion(targets("x86_64+bmi2"))]
pub(super) fn accumulate_scaled<const SUBTRACT: bool>(
    target: &mut [u64],
    source: &[u64],
    factor: u64,
) -> u64 {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = in_lanes(source.len(), factor) {
        let ((blocks, rest), (source_blocks, source_rest)) =
            (target.as_chunks_mut(), source.as_chunks());
        let carry = lanes::accumulate_scaled::<SUBTRACT>(simd, blocks, source_blocks, factor);
        return accumulate_scaled_inline::<SUBTRACT>(rest, source_rest, factor)
            + propagate::<SUBTRACT>(rest, carry);
    }
    accumulate_scaled_inline::<SUBTRACT>(target, source, factor)
}

/// The same, for a caller that has picked the processor's version already.
#[inline(always)]
pub(super) fn accumulate_scaled_inline<const SUBTRACT: bool>(
    target: &mut [u64],
    source: &[u64],
    factor: u64,
) -> u64 {
    let (target_blocks, target_rest) = target.as_chunks_mut::<PRODUCT_BLOCK>();
    let (source_blocks, source_rest) = source.as_chunks::<PRODUCT_BLOCK>();
    let mut carry = 0;
    for (target, source) in target_blocks.iter_mut().zip(source_blocks) {
        let (product, high) = block_product(*source, factor, carry);
        carry = high.carrying_add(0, chain::<SUBTRACT>(target, &product, false)).0;
    }
    for (limb, operand) in target_rest.iter_mut().zip(source_rest) {
        let (low, high) = operand.carrying_mul(factor, carry);
        let overflow;
        (*limb, overflow) = add_or_subtract::<SUBTRACT>(*limb, low, false);
        carry = high + u64::from(overflow);
    }
    carry
}

/// `target ± carry`. Returns what runs off the top.
pub(crate) fn propagate<const SUBTRACT: bool>(target: &mut [u64], mut carry: u64) -> u64 {
    for limb in target {
        if carry == 0 {
            break;
        }
        let overflow;
        (*limb, overflow) = add_or_subtract::<SUBTRACT>(*limb, carry, false);
        carry = u64::from(overflow);
    }
    carry
}

/// `target ± source`, without whatever does not fit `target`.
pub(super) fn add_into<const SUBTRACT: bool>(target: &mut [u64], source: &[u64]) {
    let (low, high) = target.split_at_mut(source.len().min(target.len()));
    propagate::<SUBTRACT>(high, accumulate::<SUBTRACT>(low, &source[..low.len()]));
}

/// Fills `target`, which is a limb longer, with `source*2^shift`.
#[inline(always)]
pub(super) fn shift_into(target: &mut [u64], source: &[u64], shift: u32) {
    let spill = |limb: u64| limb.unbounded_shr(64 - shift);
    for (limb, &[below, own]) in target[1..].iter_mut().zip(source.array_windows()) {
        *limb = own << shift | spill(below);
    }
    target[0] = source[0] << shift;
    target[source.len()] = spill(source[source.len() - 1]);
}

/// Multiplies by `2^shift`, for a shift of less than a limb. The result fits.
#[inline(always)]
pub(super) fn shift_up(target: &mut [u64], shift: u32) {
    let mut spill = 0;
    for limb in target {
        (*limb, spill) = (*limb << shift | spill, *limb >> 1 >> (63 - shift));
    }
}

/// Divides by `2^shift`, for a shift of less than a limb.
#[inline(always)]
pub(super) fn shift_down(target: &mut [u64], shift: u32) {
    let mut spill = 0;
    for limb in target.iter_mut().rev() {
        (*limb, spill) = (*limb >> shift | spill, *limb << 1 << (63 - shift));
    }
}

/// `source/2^shift`, for a shift of less than a limb.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn shifted_down(source: &[u64], shift: u32) -> Vec<u64> {
    let mut limbs = Vec::with_capacity(source.len());
    let (own, above) = (source.iter(), source.get(1..).unwrap_or_default());
    limbs.extend(own.zip(above).map(|(own, above)| own >> shift | above << 1 << (63 - shift)));
    limbs.extend(source.last().map(|top| top >> shift));
    limbs
}

/// Without its leading zeros.
#[inline(always)]
pub(crate) fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

pub(super) fn is_negative(twos_complement: &[u64]) -> bool {
    twos_complement.last().is_some_and(|top| top >> 63 == 1)
}

/// Leaves the magnitude, and says whether the number was negative.
pub(crate) fn take_sign(twos_complement: &mut [u64]) -> bool {
    let negative = is_negative(twos_complement);
    if negative {
        negate(twos_complement);
    }
    negative
}

/// Negates in two's complement. Returns 1 if every limb was zero.
pub(crate) fn negate(target: &mut [u64]) -> u64 {
    target.iter_mut().for_each(|limb| *limb = !*limb);
    propagate::<false>(target, 1)
}

/// Sets the bits from `offset` on, which were zero. The target has a limb to spare.
#[inline(always)]
pub(crate) fn put(target: &mut [u64], offset: u64, digit: &[u64]) {
    let target = &mut target[offset as usize / 64..][..=digit.len()];
    let mut spill = 0;
    for (limb, &source) in target.iter_mut().zip(digit) {
        let shifted = u128::from(source) << (offset % 64);
        *limb |= shifted as u64 | spill;
        spill = (shifted >> 64) as u64;
    }
    target[digit.len()] |= spill;
}

/// The 64 bits from `offset` on.
#[inline(always)]
pub(crate) fn limb_at(source: &[u64], offset: u64) -> u64 {
    let limb = |index| u128::from(source.get(index).copied().unwrap_or(0));
    let index = offset as usize / 64;
    ((limb(index + 1) << 64 | limb(index)) >> (offset % 64)) as u64
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::int::big::from_slice;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(1000))]

        /// Runs of zeros and of ones make carries ripple.
        #[test]
        fn each_loop_agrees_with_malachite(
            pairs in prop::collection::vec([(); 2].map(|()| prop_oneof![Just(0), Just(u64::MAX), Just(1), any::<u64>()]), 0..40),
            factor in prop_oneof![1..4u64, (1 << 52) - 2..(1u64 << 52) + 2, any::<u64>(), 0..1u64 << 52],
        ) {
            let [a, b] = [0, 1].map(|side| pairs.iter().map(|pair| pair[side]).collect::<Vec<_>>());
            let value = |limbs: &[u64]| from_slice(false, limbs);
            let after = |sign: i64, work: &dyn Fn(&mut [u64]) -> u64| {
                let mut target = a.clone();
                let carry = value(&[work(&mut target)]) << (64 * a.len());
                if sign < 0 { value(&target) - carry } else { value(&target) + carry }
            };
            let product = value(&b) * value(&[factor]);
            prop_assert_eq!(after(1, &|a| accumulate::<false>(a, &b)), value(&a) + value(&b));
            prop_assert_eq!(after(-1, &|a| accumulate::<true>(a, &b)), value(&a) - value(&b));
            prop_assert_eq!(after(1, &|a| scale(a, factor)), value(&a) * value(&[factor]));
            prop_assert_eq!(after(1, &|a| accumulate_scaled::<false>(a, &b, factor)), value(&a) + &product);
            prop_assert_eq!(after(-1, &|a| accumulate_scaled::<true>(a, &b, factor)), value(&a) - product);
        }
    }
}
