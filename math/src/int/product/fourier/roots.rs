//! The roots of unity that a transform needs.
//!
//! Block `j` of a transform holds a polynomial modulo `x^n - root(j)^2`. It splits into the blocks
//! `2j` and `2j + 1`, modulo `x^(n/2) - root(j)` and `x^(n/2) + root(j)`. `root(j)` is the product of
//! one factor for each bit of `j`, so a short table serves any length.
//!
//! The second number of each pair has the inverse root. So block 2 is modulo `x^n - i` in the first
//! and `x^n + i` in the second, and together they are modulo `x^2n + 1`.

use std::sync::OnceLock;

use fearless_simd::Simd;
use fearless_simd_macros::simd;

use super::primes::{Constant, root_of_unity};
use super::residues::Residues;

/// The most blocks in a [`Run`].
pub(super) const LONGEST_RUN: usize = 64;

const TABLE_LEN: usize = 2 * LONGEST_RUN;

type Pair = [Constant; 2];

/// For each bit that a block's number can have.
static FACTORS: [Pair; 23] = {
    let mut factors = [[[0.0; 4]; 2]; _];
    let mut bit = 0;
    while bit < factors.len() {
        factors[bit] = [root_of_unity(bit + 2, 1), root_of_unity(bit + 2, -1)];
        bit += 1;
    }
    factors
};

#[inline(always)]
fn table<S: Simd>(simd: S) -> &'static [Pair; TABLE_LEN] {
    static TABLE: OnceLock<[Pair; TABLE_LEN]> = OnceLock::new();
    TABLE.get_or_init(|| first_roots(simd))
}

#[simd]
fn first_roots<S: Simd>(simd: S) -> [Pair; TABLE_LEN] {
    let mut table = [[[1.0; 4]; 2]; TABLE_LEN];
    for block in 1..TABLE_LEN {
        let (rest, factor) = (table[block & (block - 1)], FACTORS[block.trailing_zeros() as usize]);
        table[block] = (Residues::new(simd, rest) * Residues::new(simd, factor)).reduced().lanes();
    }
    table
}

#[inline(always)]
fn load<S: Simd, const INVERSE: bool>(simd: S, [first, second]: Pair) -> Residues<S> {
    Residues::new(simd, if INVERSE { [second, first] } else { [first, second] })
}

/// The root of a block, or its inverse, with a bound of `p/2`.
#[inline(always)]
pub(super) fn root<S: Simd, const INVERSE: bool>(simd: S, block: usize) -> Residues<S> {
    let mut root = load::<S, INVERSE>(simd, table(simd)[block % TABLE_LEN]);
    let mut bits = block - block % TABLE_LEN;
    while bits != 0 {
        let factor = load::<S, INVERSE>(simd, FACTORS[bits.trailing_zeros() as usize]);
        root = (root * factor).reduced();
        bits &= bits - 1;
    }
    root
}

/// The roots of some blocks in a row. The first block's number is a multiple of their count, which
/// is a power of two.
pub(super) struct Run<S: Simd, const INVERSE: bool> {
    simd: S,
    table: &'static [Pair; TABLE_LEN],
    own: Residues<S>,
    halves: Residues<S>,
}

impl<S: Simd, const INVERSE: bool> Run<S, INVERSE> {
    #[inline(always)]
    pub fn new(simd: S, first: usize) -> Self {
        let halves = root::<S, INVERSE>(simd, 2 * first);
        Self { simd, table: table(simd), own: (halves * halves).reduced(), halves }
    }

    /// A block's root, and those of its halves.
    #[inline(always)]
    pub fn get(&self, index: usize) -> [Residues<S>; 3] {
        [
            (self.own * load::<S, INVERSE>(self.simd, self.table[index])).reduced(),
            (self.halves * load::<S, INVERSE>(self.simd, self.table[2 * index])).reduced(),
            (self.halves * load::<S, INVERSE>(self.simd, self.table[2 * index + 1])).reduced(),
        ]
    }
}
