//! Arithmetic modulo a prime of 49 bits, on floats, so that a row is done eight residues at a time.
//!
//! A fused multiply-add gives what rounding dropped from a product, as `int/vectors.rs` explains. The
//! quotient by the prime is estimated by a product with its reciprocal. That is off by far less than
//! 1, so each result is an exact integer within two thirds of the prime on either side of zero. A
//! residue can have two such forms, but zero has only one.

use malachite_nz::integer::Integer;
use multiversion::multiversion;

use crate::int::big;
use crate::int::division::word::remainder_of;
use crate::int::vectors::ROUNDER;
use crate::int::word_inverse;

pub(crate) const PRIME_BITS: u32 = 49;

#[derive(Clone, Copy)]
pub(crate) struct Field {
    prime: f64,
    reciprocal: f64,
}

impl Field {
    pub fn new(prime: u64) -> Self {
        Self { prime: prime as f64, reciprocal: 1.0 / prime as f64 }
    }

    pub fn prime(self) -> u64 {
        self.prime as u64
    }

    pub fn residue(self, integer: &Integer) -> f64 {
        let magnitude = self.centered(remainder_of(big::limbs(integer), self.prime()));
        if big::is_negative(integer) { -magnitude } else { magnitude }
    }

    pub fn residues(self, row: &[Integer]) -> Vec<f64> {
        row.iter().map(|each| self.residue(each)).collect()
    }

    /// For a number below the prime.
    pub fn centered(self, number: u64) -> f64 {
        let number = number as f64;
        if 2.0 * number > self.prime { number - self.prime } else { number }
    }

    /// `sum + a*b`
    #[inline(always)]
    pub fn add_product(self, sum: f64, a: f64, b: f64) -> f64 {
        let rounded = a * b;
        let quotient = (rounded + sum).mul_add(self.reciprocal, ROUNDER) - ROUNDER;
        (-quotient).mul_add(self.prime, rounded) + sum + a.mul_add(b, -rounded)
    }

    #[inline(always)]
    pub fn mul(self, a: f64, b: f64) -> f64 {
        self.add_product(0.0, a, b)
    }

    /// For a residue other than zero.
    pub fn inverse(self, residue: f64) -> f64 {
        self.centered(word_inverse(residue.abs() as u64, self.prime())) * residue.signum()
    }

    /// `target += row*factor`, as far as the shorter goes.
    pub fn add_multiple(self, target: &mut [f64], row: &[f64], factor: f64) {
        if factor != 0.0 {
            add_multiple(self, target, row, factor);
        }
    }

    pub fn dot_product(self, a: &[f64], b: &[f64]) -> f64 {
        dot_product(self, a, b)
    }
}

#[multiversion(targets("x86_64+avx512f+fma", "x86_64+avx2+fma"))]
fn add_multiple(field: Field, target: &mut [f64], row: &[f64], factor: f64) {
    for (sum, &each) in target.iter_mut().zip(row) {
        *sum = field.add_product(*sum, each, factor);
    }
}

#[multiversion(targets("x86_64+avx512f+fma", "x86_64+avx2+fma"))]
fn dot_product(field: Field, a: &[f64], b: &[f64]) -> f64 {
    /// Enough separate sums that none waits for its own last step.
    const LANES: usize = 32;
    let mut sums = [0.0; LANES];
    for (a, b) in a.chunks(LANES).zip(b.chunks(LANES)) {
        for (sum, (&a, &b)) in sums.iter_mut().zip(a.iter().zip(b)) {
            *sum = field.add_product(*sum, a, b);
        }
    }
    let mut total = 0.0;
    for eight in sums.chunks(8) {
        total = field.add_product(total, eight.iter().sum(), 1.0);
    }
    total
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    const PRIME: i64 = (1 << PRIME_BITS) - 81;
    const MOST: i64 = 2 * PRIME / 3;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn it_is_exact_and_keeps_its_bound(pairs in prop::collection::vec((prop_oneof![-MOST..=MOST, Just(MOST)], prop_oneof![-MOST..=MOST, Just(MOST)]), 1..99)) {
            let field = Field::new(PRIME as u64);
            let (a, b): (Vec<f64>, Vec<f64>) = pairs.iter().map(|&(a, b)| (a as f64, b as f64)).unzip();
            let is = |found: f64, exact: i128| found.abs() <= MOST as f64 && (found as i128 - exact) % i128::from(PRIME) == 0;
            let mut sums = a.clone();
            field.add_multiple(&mut sums, &b, a[0]);
            prop_assert!((0..a.len()).all(|at| is(sums[at], a[at] as i128 + b[at] as i128 * a[0] as i128)));
            prop_assert!(is(field.dot_product(&a, &b), pairs.iter().map(|&(a, b)| a as i128 * b as i128).sum()));
            prop_assert!(is(field.mul(a[0], field.inverse(a[0])), 1));
        }
    }
}
