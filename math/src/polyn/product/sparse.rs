//! Sparse products, by halving the range of the product's exponents until a piece fits the cache.
//!
//! Within a piece, the products of terms are summed in an array if it is narrow, and sorted if it
//! is wide. Pieces come out in order, so nothing is merged, and two threads can take one each.

use std::mem::take;

use malachite_nz::integer::Integer;

use crate::budget::{check, join_if, reserve};
use crate::fault::Result;
use crate::int::big;
use crate::polyn::coefficients::Coefficients;
use crate::polyn::deque::Deque;
use crate::polyn::packed::{Exponents, Packed, bytes_for};
use crate::threshold;

/// The most products to sort, and the most exponents to sum in an array, at a time.
const PIECE: u64 = threshold(16, 1 << 14);

/// The most products of words to compute between two looks at the run's limits.
const BATCH: u64 = threshold(256, 1 << 19);

/// The terms of `long*short` up to the exponent `last`. No coefficient is longer than `bits`.
pub(in crate::polyn) fn multiply(
    long: &Packed,
    short: &Packed,
    bits: u64,
    last: i64,
) -> Result<Packed> {
    let exponents = (long.listing(0), short.listing(0));
    let whole = Piece {
        low: long.low() + short.low(),
        high: long.high() + short.high(),
        runs: short.indices().map(|row| Run { row, from: 0, to: long.len() }).collect(),
    };
    let (long_exponents, short_exponents) = (&exponents.0[..], &exponents.1[..]);
    let mut terms = Terms::default();
    match (&long.coefficients, &short.coefficients) {
        (Coefficients::Words(long), Coefficients::Words(short)) if bits < 128 => {
            let factors = Factors::<i128> { long, short, long_exponents, short_exponents, bits };
            factors.up_to(last, whole, &mut terms)?;
        }
        (long, short) => {
            let (long, short) = (&*long.as_bigs(), &*short.as_bigs());
            let factors = Factors::<Integer> { long, short, long_exponents, short_exponents, bits };
            factors.up_to(last, whole, &mut terms)?;
        }
    }
    Ok(Packed::new(Exponents::Sparse(terms.exponents), terms.coefficients))
}

/// A sum of products of coefficients.
trait Sum: Clone + Default + PartialEq {
    type Factor: Sync;
    fn add_product(&mut self, a: &Self::Factor, b: &Self::Factor) -> Result<()>;
    fn push_to(self, row: &mut Coefficients);
}

impl Sum for i128 {
    type Factor = i64;

    #[inline]
    fn add_product(&mut self, a: &i64, b: &i64) -> Result<()> {
        *self += i128::from(*a) * i128::from(*b);
        Ok(())
    }

    #[inline]
    fn push_to(self, row: &mut Coefficients) {
        row.push_wide(self);
    }
}

impl Sum for Integer {
    type Factor = Self;

    fn add_product(&mut self, a: &Self, b: &Self) -> Result<()> {
        big::add_product(self, a, b)
    }

    fn push_to(self, row: &mut Coefficients) {
        row.push(self);
    }
}

#[derive(Default)]
struct Terms {
    exponents: Deque<i64>,
    coefficients: Coefficients,
}

impl Terms {
    #[inline]
    fn push<S: Sum>(&mut self, exponent: i64, sum: S) {
        if sum != S::default() {
            self.exponents.push(exponent);
            sum.push_to(&mut self.coefficients);
        }
    }
}

/// The term at `row` of the short polyn, times those at `from..to` of the long one.
#[derive(Clone, Copy)]
struct Run {
    row: usize,
    from: usize,
    to: usize,
}

/// All the products whose exponents lie in `low..=high`.
struct Piece {
    low: i64,
    high: i64,
    runs: Vec<Run>,
}

impl Piece {
    fn products(&self) -> u64 {
        self.runs.iter().map(|run| (run.to - run.from) as u64).sum()
    }

    fn width(&self) -> u64 {
        self.high.abs_diff(self.low)
    }

    fn middle(&self) -> i64 {
        self.low.wrapping_add_unsigned(self.width() / 2)
    }
}

struct Factors<'a, S: Sum> {
    long: &'a [S::Factor],
    short: &'a [S::Factor],
    long_exponents: &'a [i64],
    short_exponents: &'a [i64],
    bits: u64,
}

impl<S: Sum> Factors<'_, S> {
    fn up_to(&self, last: i64, whole: Piece, terms: &mut Terms) -> Result<()> {
        let wanted = if last < whole.high { self.split(whole, last).0 } else { whole };
        self.in_batches(wanted, terms)
    }

    fn in_batches(&self, piece: Piece, terms: &mut Terms) -> Result<()> {
        let products = piece.products();
        let work = products.saturating_mul(self.bits / 128 + 1);
        if work > BATCH && piece.width() > 0 {
            let middle = piece.middle();
            let (lower, upper) = self.split(piece, middle);
            self.in_batches(lower, terms)?;
            return self.in_batches(upper, terms);
        }
        reserve(bytes_for(products.min(piece.width().saturating_add(1)) as f64, self.bits as f64))?;
        if work < BATCH / 8 || piece.width() == 0 {
            self.compute(piece, terms)?;
        } else {
            let middle = piece.middle();
            let (lower, upper) = self.split(piece, middle);
            let mut more = Terms::default();
            let (lower, upper) =
                join_if(true, || self.compute(lower, terms), || self.compute(upper, &mut more));
            lower.and(upper)?;
            terms.exponents.append(more.exponents);
            terms.coefficients.append(more.coefficients);
        }
        check()
    }

    fn compute(&self, piece: Piece, terms: &mut Terms) -> Result<()> {
        let products = piece.products();
        if piece.width() < PIECE.min(4 * products) {
            self.sum_in_array(&piece, terms)
        } else if products > PIECE {
            let middle = piece.middle();
            let (lower, upper) = self.split(piece, middle);
            self.compute(lower, terms)?;
            self.compute(upper, terms)
        } else if products > 0 {
            self.sum_sorted(&piece, products as usize, terms)
        } else {
            Ok(())
        }
    }

    /// The products up to the exponent `last`, and those above it.
    fn split(&self, piece: Piece, last: i64) -> (Piece, Piece) {
        let mut lower = Piece { low: piece.low, high: last, runs: Vec::new() };
        let mut upper = Piece { low: last + 1, high: piece.high, runs: Vec::new() };
        for run in piece.runs {
            let shift = self.short_exponents[run.row];
            let exponents = &self.long_exponents[run.from..run.to];
            let cut = run.from + exponents.partition_point(|exponent| exponent + shift <= last);
            lower.runs.extend((run.from < cut).then_some(Run { to: cut, ..run }));
            upper.runs.extend((cut < run.to).then_some(Run { from: cut, ..run }));
        }
        (lower, upper)
    }

    /// Visits each product's distance from the piece's lowest exponent, and its two factors' places.
    #[inline(always)]
    fn each_product(
        &self,
        piece: &Piece,
        mut visit: impl FnMut(u64, usize, usize) -> Result<()>,
    ) -> Result<()> {
        for run in &piece.runs {
            let shift = self.short_exponents[run.row].wrapping_sub(piece.low);
            for (index, exponent) in (run.from..).zip(&self.long_exponents[run.from..run.to]) {
                visit(exponent.wrapping_add(shift) as u64, index, run.row)?;
            }
        }
        Ok(())
    }

    fn sum_in_array(&self, piece: &Piece, terms: &mut Terms) -> Result<()> {
        let mut sums = vec![S::default(); piece.width() as usize + 1];
        self.each_product(piece, |place, index, row| {
            sums[place as usize].add_product(&self.long[index], &self.short[row])
        })?;
        (piece.low..=piece.high).zip(sums).for_each(|(exponent, sum)| terms.push(exponent, sum));
        Ok(())
    }

    /// Deals the products into about as many buckets by their leading bits, then sorts each bucket.
    fn sum_sorted(&self, piece: &Piece, products: usize, terms: &mut Terms) -> Result<()> {
        let dropped = (piece.width().max(1).ilog2()).saturating_sub(products.ilog2());
        let mut ends = vec![0u32; (piece.width() >> dropped) as usize + 2];
        self.each_product(piece, |place, _, _| {
            ends[(place >> dropped) as usize + 1] += 1;
            Ok(())
        })?;
        let mut fullest = 0;
        for bucket in 1..ends.len() {
            fullest = fullest.max(ends[bucket]);
            ends[bucket] += ends[bucket - 1];
        }
        let mut sorted = vec![(0, 0, 0); products];
        self.each_product(piece, |place, index, row| {
            let end = &mut ends[(place >> dropped) as usize];
            sorted[*end as usize] = (place, index as u32, row as u32);
            *end += 1;
            Ok(())
        })?;
        finish_sorting(&mut sorted, fullest);

        let (mut place, mut sum) = (0, S::default());
        for (next, index, row) in sorted {
            if next != place {
                terms.push(piece.low.wrapping_add_unsigned(place), take(&mut sum));
                place = next;
            }
            sum.add_product(&self.long[index as usize], &self.short[row as usize])?;
        }
        terms.push(piece.low.wrapping_add_unsigned(place), sum);
        Ok(())
    }
}

/// Sorts items of which none is more than `distance` from its place.
fn finish_sorting(items: &mut [(u64, u32, u32)], distance: u32) {
    /// Up to this distance, insertion beats a general sort.
    const NEAR: u32 = threshold(3, 64);
    if distance > NEAR {
        return items.sort_unstable_by_key(|item| item.0);
    }
    for next in 1..items.len() {
        let (item, mut hole) = (items[next], next);
        while hole > 0 && items[hole - 1].0 > item.0 {
            items[hole] = items[hole - 1];
            hole -= 1;
        }
        items[hole] = item;
    }
}
