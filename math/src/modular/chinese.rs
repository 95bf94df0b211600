//! Large ints from their residues modulo many primes, by the Chinese remainder theorem.
//!
//! Elimination over the integers suffers from growing entries; modulo a prime nothing grows. So a
//! result with a proved bound is found modulo enough primes that their product `M` is more than twice
//! the bound. The primes are independent, and are shared among the threads. The result is the sum of
//! `share*M/p`, where each prime's share is its residue divided by `M/p`. A tree of products makes
//! that cost `M(n) log n`. See von zur Gathen and Gerhard, Modern Computer Algebra, section 10.3.

use std::cell::RefCell;

use malachite_nz::integer::Integer;

use super::floats::{Field, PRIME_BITS};
use crate::Int;
use crate::budget::{check, map_in_parallel, reserve, thread_count};
use crate::fault::Result;
use crate::int::big;
use crate::int::product::reserve_product;
use crate::number_theory::is_word_prime;

/// What is known of a computation beforehand.
pub(crate) struct Plan<'a> {
    /// How many ints it gives.
    pub results: usize,
    /// The binary logarithm of a bound on each.
    pub bits: f64,
    /// The primes that divide this will not do.
    pub avoided: &'a Int,
    /// About how many residues it holds, and how many products it takes, for each prime.
    pub residues: f64,
    pub products: f64,
}

/// From this many products in all, a second thread saves more than it costs to start.
const PARALLEL_PRODUCTS: f64 = crate::threshold(1e3, 2e6);

/// The ints whose residues `solve` gives.
pub(crate) fn from_residues(
    plan: Plan,
    solve: &(dyn Fn(Field) -> Result<Vec<f64>> + Sync),
) -> Result<Vec<Int>> {
    // The margin covers the sign, and the rounding in the bound and in the primes' logarithms.
    let count = (plan.bits.max(0.0) + 3.0) / (f64::from(PRIME_BITS) - 0.01) + 1.0;
    reserve_product(plan.bits * (plan.results as f64 + count.log2()))?;
    reserve(8.0 * (plan.residues * thread_count() as f64 + 16.0 * count))?;
    let mut primes = Vec::new();
    for prime in (0..).map(nth_prime) {
        check()?;
        if primes.len() == count as usize {
            break;
        } else if !plan.avoided.rem(&prime.into())?.is_zero() {
            primes.push(prime);
        }
    }
    let is_long = plan.products * count >= PARALLEL_PRODUCTS;
    let residues =
        map_in_parallel(is_long, primes.len(), &|index| solve(Field::new(primes[index])))?;

    let (tree, mut weights) = (Tree::new(&primes)?, Vec::new());
    tree.find_weights(Int::ONE, &mut weights)?;
    let result = |place: usize| {
        let mut shares = weights
            .iter()
            .zip(&residues)
            .map(|(&(field, weight), row)| field.mul(weight, row[place]));
        tree.combine(&mut shares)?.nearest_residue(&tree.product)
    };
    (0..plan.results).map(result).collect()
}

/// The primes of [`PRIME_BITS`] bits, from the largest down. Each is found once.
pub(crate) fn nth_prime(index: usize) -> u64 {
    thread_local!(static FOUND: RefCell<Vec<u64>> = const { RefCell::new(Vec::new()) });
    FOUND.with_borrow_mut(|found| {
        while found.len() <= index {
            let above = found.last().copied().unwrap_or(1 << PRIME_BITS);
            found.extend((0..above).rfind(|&each| is_word_prime(each)));
        }
        found[index]
    })
}

/// The binary logarithm of a row's Euclidean length, or 0 if that is less.
pub(crate) fn log2_length<'a>(row: impl Iterator<Item = &'a Integer> + Clone) -> f64 {
    let largest = row.clone().map(big::bits).max().unwrap_or(0) as f64;
    let squares: f64 = row.map(|each| (2.0 * (big::log2(each) - largest)).exp2()).sum();
    (largest + squares.log2() / 2.0).max(0.0)
}

struct Tree {
    product: Int,
    halves: Option<Box<[Tree; 2]>>,
}

impl Tree {
    fn new(primes: &[u64]) -> Result<Self> {
        if let [prime] = *primes {
            return Ok(Self { product: prime.into(), halves: None });
        }
        let (left, right) = primes.split_at(primes.len() / 2);
        let [left, right] = [Self::new(left)?, Self::new(right)?];
        Ok(Self {
            product: left.product.clone().mul(right.product.clone())?,
            halves: Some(Box::new([left, right])),
        })
    }

    /// For each prime, the inverse of the product of all the others. `outside` is the product of those
    /// that are not in this tree.
    fn find_weights(&self, outside: Int, weights: &mut Vec<(Field, f64)>) -> Result<()> {
        let outside = outside.rem(&self.product)?;
        let Some([left, right]) = self.halves.as_deref() else {
            let field = Field::new(self.product.approximate() as u64);
            weights.push((field, field.inverse(outside.approximate())));
            return check();
        };
        left.find_weights(outside.clone().mul(right.product.clone())?, weights)?;
        right.find_weights(outside.mul(left.product.clone())?, weights)
    }

    fn combine(&self, shares: &mut dyn Iterator<Item = f64>) -> Result<Int> {
        let Some([left, right]) = self.halves.as_deref() else {
            return Ok(Int::Word(shares.next().expect("each prime has one") as i64));
        };
        check()?;
        let first = left.combine(shares)?.mul(right.product.clone())?;
        first.add_product(right.combine(shares)?, left.product.clone())
    }
}
