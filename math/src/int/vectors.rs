//! Exact products in vectors of floats.
//!
//! A processor multiplies four or eight floats at once, but only one pair of 64-bit integers. A
//! float holds any integer up to `2^53`, and a product of two needs twice that. The *fused
//! multiply-add* closes the gap, because it computes `a*b + c` with a single rounding: if `high` is
//! the rounded product, then `a*b - high` comes out exactly. So two instructions give both halves.
//! This is the "two-product" of Ogita, Rump and Oishi, Accurate Sum and Dot Product, 2005.
//!
//! It needs AVX2 on x86-64, or NEON on ARM. Elsewhere [`are_fast`] is false, and other methods are
//! used.

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, i64x8};

/// Adding this rounds a float below `2^51` to an integer, which is then in its low bits.
pub(crate) const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;

/// Eight exact sums of products, each held as `low + high*2^BITS`.
///
/// A bias rounds `high` to multiples of `2^BITS`, and `low` takes what that drops. Each must stay
/// below `2^51` of its own units.
#[derive(Clone, Copy)]
pub(super) struct Products<S: Simd, const BITS: u32> {
    low: f64x8<S>,
    high: f64x8<S>,
}

impl<S: Simd, const BITS: u32> Products<S, BITS> {
    const HIGH_BIAS: f64 = ROUNDER * (1u64 << BITS) as f64;

    #[inline(always)]
    pub fn zero(simd: S) -> Self {
        Self { low: f64x8::splat(simd, ROUNDER), high: f64x8::splat(simd, Self::HIGH_BIAS) }
    }

    #[inline(always)]
    pub fn add(&mut self, lanes: f64x8<S>, factor: f64) {
        let rounded = lanes.mul_add_precise(factor, self.high);
        self.low += lanes.mul_add_precise(factor, self.high - rounded);
        self.high = rounded;
    }

    /// `low` and `high`. Floats that share an exponent differ by as many units as their bits do.
    #[inline(always)]
    pub fn parts(self) -> (i64x8<S>, i64x8<S>) {
        (
            self.low.bitcast::<i64x8<S>>() - ROUNDER.to_bits() as i64,
            self.high.bitcast::<i64x8<S>>() - Self::HIGH_BIAS.to_bits() as i64,
        )
    }
}

/// Whether this processor has what those algorithms gain by.
pub(crate) fn are_fast() -> bool {
    cfg_select! {
        target_arch = "x86_64" => { fearless_simd::Level::new().as_avx2().is_some() }
        target_arch = "aarch64" => { fearless_simd::Level::new().as_neon().is_some() }
        _ => { false }
    }
}

/// As `fearless_simd::dispatch!`, but without versions for the x86 processors that lack a fused
/// multiply-add. Those are large, and only tests would use them.
macro_rules! dispatch {
    ($level:expr, $simd:ident => $work:expr) => {
        cfg_select! {
            all(target_arch = "x86_64", not(test)) => {
                match $level.as_avx512() {
                    Some($simd) => $work,
                    None => {
                        let $simd = $level.as_avx2().expect("vectors are fast");
                        $work
                    }
                }
            }
            _ => { fearless_simd::dispatch!($level, $simd => $work) }
        }
    };
}

pub(super) use dispatch;
