//! Arithmetic on two numbers modulo the four primes, in the eight lanes of a vector of floats.
//!
//! The floats hold integers, and a fused multiply-add keeps each step exact. To reduce one,
//! multiply it by `1/p`, round, and take off that multiple of `p`. That is as costly as a product,
//! so residues are left to grow as far as exactness allows. The comments in this folder give each
//! one's *bound* in primes: a bound of `2p` means that no lane is further from zero than twice its
//! prime. See van der Hoeven, Lecerf and Quintin, Modular SIMD Arithmetic in Mathemagix, 2016.

use std::ops::{Add, Mul, Sub};

use fearless_simd::prelude::*;
use fearless_simd::{f64x4, f64x8};

use super::primes::{Constant, PRIMES};
use crate::int::vectors::ROUNDER;

#[derive(Clone, Copy)]
pub(super) struct Residues<S: Simd>(f64x8<S>);

impl<S: Simd> Residues<S> {
    #[inline(always)]
    pub fn new(simd: S, [first, second]: [Constant; 2]) -> Self {
        Self(f64x4::load_array(simd, first).combine(f64x4::load_array(simd, second)))
    }

    #[inline(always)]
    pub fn all(simd: S, integer: f64) -> Self {
        Self(f64x8::splat(simd, integer))
    }

    #[inline(always)]
    pub fn lanes(self) -> [Constant; 2] {
        let (first, second) = self.0.split();
        [first.to_array(), second.to_array()]
    }

    /// The same residues, nearest to zero. A bound of `k*p`, with `k < 2^51`, becomes one of
    /// `(1/2 + k/2^53)*p`, since the inverses are rounded. For a small `k` that counts as `p/2`.
    #[inline(always)]
    pub fn reduced(self) -> Self {
        let primes = Self::new(self.0.simd, [PRIMES.map(|prime| prime as f64); 2]).0;
        let inverses = Self::new(self.0.simd, [PRIMES.map(|prime| 1.0 / prime as f64); 2]).0;
        let quotient = self.0.mul_add_precise(inverses, ROUNDER) - ROUNDER;
        Self(quotient.mul_add_precise(-primes, self.0))
    }

    /// The sum of the two numbers, and their difference.
    #[inline(always)]
    pub fn sum_and_difference(self) -> Self {
        let (first, second) = self.0.split();
        Self((first + second).combine(first - second))
    }

    #[inline(always)]
    pub fn into_vector(self) -> f64x8<S> {
        self.0
    }
}

impl<S: Simd> Add for Residues<S> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl<S: Simd> Sub for Residues<S> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl<S: Simd> Mul for Residues<S> {
    type Output = Self;

    /// One factor must have a bound of `p/2`, and the other one of `k*p`, with `k` up to 4. The
    /// product's is `(1/2 + k/8)*p`: half of the excess is the reduction's, and half is the part of
    /// the product that rounding dropped, which is added back unreduced.
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let rounded = self.0 * other.0;
        Self(rounded).reduced() + Self(self.0.mul_sub_precise(other.0, rounded))
    }
}
