//! The processor's vector instructions, for the algorithms that multiply exactly in floats.

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, i64x8};

/// Adding this rounds a float below `2^51` to an integer, which is then in its low bits.
pub(super) const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;

/// Floats that share an exponent differ by as many steps as their bits do.
#[inline(always)]
pub(super) fn steps<S: Simd>(sum: f64x8<S>, bias: f64) -> i64x8<S> {
    sum.bitcast::<i64x8<S>>() - bias.to_bits() as i64
}

/// Whether this processor has what those algorithms gain by.
pub(crate) fn are_fast() -> bool {
    cfg_select! {
        target_arch = "x86_64" => { fearless_simd::Level::new().as_avx2().is_some() }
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
