//! Sums, and products with a word, eight limbs at a time. They need AVX-512.
//!
//! A vector has no carry from one lane to the next. So the lanes are added apart, and two masks of
//! eight bits are taken: the lanes that have overflowed, and those that one more would overflow. Adding
//! the masks as ordinary numbers carries through the second kind just as the limbs would, and shows
//! which lanes must take a 1. This is a carry-lookahead adder; see Knuth, The Art of Computer
//! Programming, section 7.1.2.

use std::arch::x86_64::*;

use fearless_simd::prelude::*;
use fearless_simd::{Avx512, kernel, u64x8};

pub(super) const LANES: usize = 8;

/// The multiplier takes 52 bits.
pub(super) const LARGEST_FACTOR: u64 = (1 << 52) - 1;

type Block = [u64; LANES];

#[inline(always)]
fn load(simd: Avx512, block: &Block) -> __m512i {
    u64x8::simd_from(simd, *block).into()
}

#[inline(always)]
fn stored(simd: Avx512, lanes: __m512i) -> Block {
    u64x8::simd_from(simd, lanes).into()
}

kernel!(
    /// `a ± b` in each lane by itself, and the mask of the lanes that have wrapped round.
    #[inline]
    fn apart<const SUBTRACT: bool>(_simd: Avx512, a: __m512i, b: __m512i) -> (__m512i, u8) {
        let result = if SUBTRACT { _mm512_sub_epi64(a, b) } else { _mm512_add_epi64(a, b) };
        (result, _mm512_cmplt_epu64_mask(if SUBTRACT { a } else { result }, b))
    }
);

kernel!(
    /// `a ± b ± carry`, as numbers of eight limbs. It leaves the next carry.
    #[inline]
    fn chained<const SUBTRACT: bool>(
        simd: Avx512,
        a: __m512i,
        b: __m512i,
        carry: &mut u32,
    ) -> __m512i {
        let (result, wrapped) = apart::<SUBTRACT>(simd, a, b);
        let at_the_edge =
            _mm512_cmpeq_epu64_mask(result, _mm512_set1_epi64(if SUBTRACT { 0 } else { -1 }));
        let rippled = 2 * u32::from(wrapped) + u32::from(at_the_edge) + *carry;
        *carry = rippled >> LANES;
        let one = _mm512_set1_epi64(if SUBTRACT { -1 } else { 1 });
        _mm512_mask_add_epi64(result, rippled as u8 ^ at_the_edge, result, one)
    }
);

kernel!(
    /// The low and the high limb of each lane's product.
    #[inline]
    fn products(_simd: Avx512, limbs: __m512i, factor: u64) -> (__m512i, __m512i) {
        let factor = _mm512_set1_epi64(factor as i64);
        let of_top_bits = _mm512_mullo_epi64(_mm512_srli_epi64::<52>(limbs), factor);
        let from_bit_52 = _mm512_madd52hi_epu64(of_top_bits, limbs, factor);
        (_mm512_mullo_epi64(limbs, factor), _mm512_srli_epi64::<12>(from_bit_52))
    }
);

kernel!(
    /// `target ± source`, which are equally long. Returns the carry or borrow.
    pub(super) fn accumulate<const SUBTRACT: bool>(
        simd: Avx512,
        target: &mut [Block],
        source: &[Block],
    ) -> bool {
        let mut carry = 0;
        for (target, source) in target.iter_mut().zip(source) {
            *target = stored(
                simd,
                chained::<SUBTRACT>(simd, load(simd, target), load(simd, source), &mut carry),
            );
        }
        carry != 0
    }
);

kernel!(
    /// `target*factor`. Returns the limb that does not fit.
    pub(super) fn scale(simd: Avx512, target: &mut [Block], factor: u64) -> u64 {
        let (mut below, mut carry) = (_mm512_setzero_si512(), 0);
        for block in target {
            let (low, high) = products(simd, load(simd, block), factor);
            *block = stored(
                simd,
                chained::<false>(simd, low, _mm512_alignr_epi64::<7>(high, below), &mut carry),
            );
            below = high;
        }
        stored(simd, below)[LANES - 1] + u64::from(carry)
    }
);

kernel!(
    /// `target ± source*factor`, which are equally long. Returns the limb to carry or borrow.
    pub(super) fn accumulate_scaled<const SUBTRACT: bool>(
        simd: Avx512,
        target: &mut [Block],
        source: &[Block],
        factor: u64,
    ) -> u64 {
        let (mut below, mut carry) = (_mm512_setzero_si512(), 0);
        for (target, source) in target.iter_mut().zip(source) {
            let (low, high) = products(simd, load(simd, source), factor);
            let (partial, wrapped) = apart::<SUBTRACT>(simd, load(simd, target), low);
            // A high limb is short, so it has room for this carry.
            let high = _mm512_mask_add_epi64(high, wrapped, high, _mm512_set1_epi64(1));
            *target = stored(
                simd,
                chained::<SUBTRACT>(
                    simd,
                    partial,
                    _mm512_alignr_epi64::<7>(high, below),
                    &mut carry,
                ),
            );
            below = high;
        }
        stored(simd, below)[LANES - 1] + u64::from(carry)
    }
);
