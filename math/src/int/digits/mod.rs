//! Long multiplication on the processor's floating-point units, which take several digits at a
//! time.
//!
//! A number is cut into signed 48-bit digits, each held in an `f64`. `vectors.rs` gives the upper
//! and lower halves of each product of two digits. The halves are summed in *columns*, one for each
//! place of the result, and no carry moves until the columns are read. That costs `n^2` like any
//! long multiplication, but no product waits for another.

mod tiles;

use std::array::from_fn;

use fearless_simd::Level;
use multiversion::multiversion;

use super::vectors::{ROUNDER, dispatch};
use tiles::{add_multiples, add_tiles};

pub(crate) const DIGIT_BITS: u32 = 48;
const RADIX: f64 = (1u64 << DIGIT_BITS) as f64;

/// Three limbs make four digits. Lengths and places are counted in such groups.
pub(crate) const GROUP_LIMBS: usize = 3;
type Group<T> = [T; 4];

/// The groups of a factor that are taken at a time. A tile has room for no more.
pub(crate) const BLOCK: usize = 4;

/// A number's digits from the lowest up, each between `-2^47` and `2^47`. Zeros on both sides let
/// [`Columns::add_block`] read past its ends.
pub(crate) struct Digits(Vec<Group<f64>>);

impl Digits {
    const BEFORE: usize = BLOCK;
    const AFTER: usize = 2 * BLOCK;

    pub fn new(limbs: &[u64]) -> Self {
        // A digit whose top bit is set is negative and borrows, so the last needs a bit to spare.
        let len = (limbs.len() + limbs.last().map_or(0, |top| (top >> 63) as usize))
            .div_ceil(GROUP_LIMBS);
        let mut digits = Self::zeros(len);
        split(limbs, digits.groups_mut());
        digits
    }

    pub fn zeros(len: usize) -> Self {
        Self(vec![[0.0; 4]; Self::BEFORE + len + Self::AFTER])
    }

    pub fn groups(&self) -> &[Group<f64>] {
        &self.0[Self::BEFORE..self.0.len() - Self::AFTER]
    }

    pub fn groups_mut(&mut self) -> &mut [Group<f64>] {
        let end = self.0.len() - Self::AFTER;
        &mut self.0[Self::BEFORE..end]
    }
}

/// A group's digits without their signs: each at the top of a word, above some of the digit below.
#[inline(always)]
fn aligned(limbs: &[u64], group: usize) -> Group<u64> {
    let below = (GROUP_LIMBS * group).wrapping_sub(1);
    let near: [u64; 5] = match limbs.get(below..).and_then(<[u64]>::first_chunk) {
        Some(near) => *near,
        None => from_fn(|at| limbs.get(below.wrapping_add(at)).copied().unwrap_or(0)),
    };
    from_fn(|at| near[at] >> (48 - 16 * at) | near[at + 1].unbounded_shl(16 + 16 * at as u32))
}

/// Fills `groups` with the digits of `limbs`. If those leave no bit to spare, the last digit takes
/// what remains, and so may be longer than the others.
#[multiversion(targets("x86_64+avx2+fma"))]
pub(crate) fn split(limbs: &[u64], groups: &mut [Group<f64>]) {
    for (index, group) in groups.iter_mut().enumerate() {
        for (digit, word) in group.iter_mut().zip(aligned(limbs, index)) {
            // Flipping the top bit adds 2^47 to the signed digit, and the one below may borrow.
            let raised = ((word ^ 1 << 63) >> 16) + (word >> 15 & 1);
            *digit = f64::from_bits(ROUNDER.to_bits() + raised) - (ROUNDER + RADIX / 2.0);
        }
    }
    let [beyond, ..] = aligned(limbs, groups.len());
    if let Some([.., last]) = groups.last_mut() {
        *last += ((beyond >> 16) + (beyond >> 15 & 1)) as f64 * RADIX;
    }
}

/// A sum of products, not yet carried. A column has room for two thousand blocks.
#[derive(Clone)]
pub(crate) struct Columns(Vec<Sums>);

#[derive(Clone, Copy, Default)]
struct Sums {
    low: Group<i64>,
    /// These belong one column further up.
    high: Group<i64>,
}

impl Columns {
    /// `len` groups that hold the number `limbs`.
    pub fn new(limbs: &[u64], len: usize) -> Self {
        let mut columns = Vec::with_capacity(len + BLOCK);
        columns.extend((0..limbs.len().div_ceil(GROUP_LIMBS)).map(|group| {
            let words = aligned(limbs, group);
            Sums { low: from_fn(|at| (words[at] >> 16) as i64), high: [0; 4] }
        }));
        columns.resize(len + BLOCK, Sums::default());
        Self(columns)
    }

    /// Adds `block*row` from the group `place` on, as far as there are columns. `row` starts at its
    /// group `first`, and is zero below that. No column's products may add up to more than `2^99`.
    pub fn add_block(&mut self, place: usize, block: &[Group<f64>], row: &Digits, first: usize) {
        let len = (row.groups().len() - first + block.len()).next_multiple_of(BLOCK);
        let end = self.0.len().min(place + len);
        let (columns, row) = (&mut self.0[place..end], row.0[first..].as_flattened());
        dispatch!(Level::new(), simd => add_tiles(simd, columns, block, row));
    }

    /// Adds each digit of `factors` times its own one of `rows`.
    pub fn add_multiples(&mut self, factors: &[Group<f64>], rows: &[Digits]) {
        let len = self.0.len() - BLOCK;
        let (columns, factors) = (&mut self.0[..len], factors.as_flattened());
        dispatch!(Level::new(), simd => add_multiples(simd, columns, factors, rows));
    }

    /// Carries through the columns from the group `first` on, and gives `len` limbs of their sum in
    /// two's complement.
    pub fn limbs(&self, first: usize, len: usize) -> Vec<u64> {
        carried(self.0[first..].iter().copied(), len)
    }

    /// One column's low and high sums.
    fn column(&self, column: usize) -> (i64, i64) {
        let sums = &self.0[column / 4];
        (sums.low[column % 4], sums.high[column % 4])
    }
}

/// As [`Columns::limbs`], for a number whose digits are the same column of each of `planes`.
pub(crate) fn limbs_across(planes: &[Columns], column: usize, limbs: &mut [u64]) {
    let group = |group: usize| {
        let mut sums = Sums::default();
        for (at, plane) in planes.iter().skip(4 * group).take(4).enumerate() {
            (sums.low[at], sums.high[at]) = plane.column(column);
        }
        sums
    };
    for (part, carried) in limbs.chunks_mut(GROUP_LIMBS).zip(carry_along((0..).map(group))) {
        part.iter_mut().zip(carried).for_each(|(limb, carried)| *limb = carried);
    }
}

/// The same, where it fits 128 bits.
#[inline]
pub(crate) fn wide_across(planes: &[Columns], column: usize) -> i128 {
    planes.iter().map(|plane| plane.column(column)).rfold(0i128, |above, (low, high)| {
        (above.wrapping_add(high.into()) << DIGIT_BITS).wrapping_add(low.into())
    })
}

#[inline]
fn carry_along(groups: impl Iterator<Item = Sums>) -> impl Iterator<Item = [u64; GROUP_LIMBS]> {
    let mut carry = 0;
    groups.map(move |sums| {
        let [a, b, c, d] = from_fn(|at| {
            let sum = sums.low[at] + carry;
            carry = sums.high[at] + (sum >> DIGIT_BITS);
            (sum as u64) << 16 >> 16
        });
        [a | b << 48, b >> 16 | c << 32, c >> 32 | d << 16]
    })
}

#[inline]
fn carried(groups: impl Iterator<Item = Sums>, len: usize) -> Vec<u64> {
    let groups = carry_along(groups).take(len.div_ceil(GROUP_LIMBS));
    let mut limbs = groups.collect::<Vec<_>>().into_flattened();
    limbs.truncate(len);
    limbs
}
