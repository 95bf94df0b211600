//! The inner loops of long multiplication in floats.
//!
//! Adding each product to its column in memory would spend most of the time on loads and stores. So
//! the loops are turned inside out, as in a matrix product: a *tile* of sixteen columns stays in
//! registers while all the products that belong to it are added, and is then written once.

use fearless_simd::prelude::*;
use fearless_simd::{f64x8, i64x4};
use fearless_simd_macros::simd;

use super::{BLOCK, DIGIT_BITS, Digits, Group, Sums};
use crate::int::vectors::Products;

const TILE: usize = 4 * BLOCK;

/// It has room for [`TILE`] products in each column.
struct Tile<S: Simd> {
    simd: S,
    halves: [Products<S, DIGIT_BITS>; 2],
}

impl<S: Simd> Tile<S> {
    #[inline(always)]
    fn new(simd: S) -> Self {
        Self { simd, halves: [Products::zero(simd); 2] }
    }

    #[inline(always)]
    fn add(&mut self, factor: f64, row: &[f64]) {
        for (half, products) in self.halves.iter_mut().enumerate() {
            products.add(f64x8::from_slice(self.simd, &row[8 * half..][..8]), factor);
        }
    }

    #[inline(always)]
    fn add_to(self, columns: &mut [Sums; BLOCK]) {
        for (half, pair) in columns.as_chunks_mut::<2>().0.iter_mut().enumerate() {
            let (low, high) = self.halves[half].parts();
            let (low, high) = (low.split(), high.split());
            for (sums, (low, high)) in pair.iter_mut().zip([(low.0, high.0), (low.1, high.1)]) {
                sums.low = (low + i64x4::load_array(low.simd, sums.low)).to_array();
                sums.high = (high + i64x4::load_array(high.simd, sums.high)).to_array();
            }
        }
    }
}

#[simd]
pub(super) fn add_tiles<S: Simd>(
    simd: S,
    columns: &mut [Sums],
    block: &[Group<f64>],
    padded_row: &[f64],
) {
    for (index, columns) in columns.as_chunks_mut::<BLOCK>().0.iter_mut().enumerate() {
        let mut tile = Tile::new(simd);
        let reach = &padded_row[index * TILE..][..2 * TILE];
        for (group, factors) in block.iter().take(BLOCK).enumerate() {
            let reach = &reach[TILE - 4 * (group + 1)..][..TILE + 4];
            for (shift, &factor) in factors.iter().enumerate() {
                tile.add(factor, &reach[4 - shift..]);
            }
        }
        tile.add_to(columns);
    }
}

#[simd]
pub(super) fn add_multiples<S: Simd>(
    simd: S,
    columns: &mut [Sums],
    factors: &[f64],
    rows: &[Digits],
) {
    for (index, columns) in columns.as_chunks_mut::<BLOCK>().0.iter_mut().enumerate() {
        for (factors, rows) in factors.chunks(TILE).zip(rows.chunks(TILE)) {
            let mut tile = Tile::new(simd);
            for (&factor, row) in factors.iter().zip(rows) {
                let first = Digits::BEFORE + index * BLOCK;
                if let Some(groups) = row.0.get(first..first + BLOCK) {
                    tile.add(factor, groups.as_flattened());
                }
            }
            tile.add_to(columns);
        }
    }
}
