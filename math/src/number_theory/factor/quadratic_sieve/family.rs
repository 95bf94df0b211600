//! The polynomials that are sieved, in families that share most of their setting up.
//!
//! With `y = 2*A*x + B` and `B^2 ≡ k*n` modulo `4A`, the value `(y^2 - k*n)/(4A)` is an integer, and
//! near `sqrt(k*n)` times the interval if `A` has the right size. When `A` is a product of `s` primes of
//! the base, `B` is a sum of one *term* for each, with either sign. That gives `2^(s - 1)` polynomials.
//! In the order of a Gray code only one sign changes at a time, so the places where a prime divides the
//! values move by an amount that is known beforehand.

use fastrand::Rng;
use malachite_nz::integer::Integer;
use multiversion::multiversion;
use rustc_hash::FxHashSet;

use super::base::Base;
use crate::int::division::word::remainder_of;
use crate::int::{big, word_inverse};

/// Smaller primes in `A` give more polynomials for each setting up, but are lost to the sieve.
const IDEAL_PRIME_BITS: f64 = 10.5;

/// Picks the primes of one `A` after another, and never the same twice.
pub(super) struct Chooser<'a> {
    base: &'a Base,
    /// The logarithm of the best `A`.
    bits: f64,
    count: usize,
    /// All but the last prime are drawn from within this many places of the best size.
    spread: usize,
    used: FxHashSet<Vec<usize>>,
    random: Rng,
}

impl<'a> Chooser<'a> {
    pub fn new(base: &'a Base) -> Self {
        let bits = (big::log2(&base.number) - 1.0) / 2.0 - (base.interval as f64 / 2.0).log2();
        let prime_bits = IDEAL_PRIME_BITS.min(f64::from(base.primes[base.primes.len() / 2]).log2());
        let count = ((bits / prime_bits).round() as usize).max(3);
        Self {
            base,
            bits,
            count,
            spread: 16,
            used: FxHashSet::default(),
            random: Rng::with_seed(1),
        }
    }

    /// Their places in the base.
    pub fn next_primes(&mut self) -> Vec<usize> {
        let Base { primes, roots, .. } = self.base;
        let near = |bits: f64| {
            primes.partition_point(|&prime| f64::from(prime) < bits.exp2()).min(primes.len() - 1)
        };
        let middle = near(self.bits / self.count as f64);
        for attempt in 1.. {
            let range =
                middle.saturating_sub(self.spread)..(middle + self.spread).min(primes.len());
            let mut chosen: Vec<usize> =
                (1..self.count).map(|_| self.random.usize(range.clone())).collect();
            chosen.push(near(
                self.bits - chosen.iter().map(|&at| f64::from(primes[at]).log2()).sum::<f64>(),
            ));
            chosen.sort_unstable();
            let is_sound =
                chosen.is_sorted_by(|a, b| a < b) && chosen.iter().all(|&at| roots[at] != 0);
            if is_sound && self.used.insert(chosen.clone()) {
                return chosen;
            } else if attempt % 64 == 0 {
                self.spread += 1;
            }
        }
        unreachable!("the attempts do not end")
    }
}

pub(super) struct Family<'a> {
    base: &'a Base,
    pub a: Integer,
    pub b: Integer,
    /// Twice each term of `B`, and for each prime how far a change of its sign moves the places.
    terms: Vec<(Integer, Vec<u32>)>,
    /// For each prime, the first two places in the interval where it divides the value.
    pub places: [Vec<u32>; 2],
    index: u32,
}

impl<'a> Family<'a> {
    /// The places of the `chosen` primes themselves mean nothing.
    pub fn new(base: &'a Base, chosen: &[usize]) -> Self {
        let residue = |integer: &Integer, prime: u64| remainder_of(big::limbs(integer), prime);
        let a: Integer = chosen.iter().map(|&at| Integer::from(base.primes[at])).product();
        // Each term is a root modulo its own prime, and a multiple of the others.
        let term = |&at: &usize| {
            let prime = u64::from(base.primes[at]);
            let others = &a / Integer::from(prime);
            let factor =
                u64::from(base.roots[at]) * word_inverse(residue(&others, prime), prime) % prime;
            others * Integer::from(factor.min(prime - factor))
        };
        let terms: Vec<Integer> = chosen.iter().map(term).collect();
        let mut b: Integer = terms.iter().sum();
        if residue(&b, 2) == 0 {
            b += &a;
        }
        let mut terms: Vec<_> = terms[1..]
            .iter()
            .map(|term| (term << 1u32, Vec::with_capacity(base.primes.len())))
            .collect();
        let mut places = [Vec::new(), Vec::new()];
        for (&prime, &root) in base.primes.iter().zip(&base.roots) {
            let (prime, root) = (u64::from(prime), u64::from(root));
            let (inverse, b) =
                (word_inverse(2 * residue(&a, prime) % prime, prime), residue(&b, prime));
            for (places, root) in places.iter_mut().zip([root, prime - root]) {
                places.push(
                    (((root + prime - b) * inverse + base.interval as u64 / 2) % prime) as u32,
                );
            }
            for (term, moves) in &mut terms {
                moves.push((residue(term, prime) * inverse % prime) as u32);
            }
        }
        Self { base, a, b, terms, places, index: 0 }
    }

    /// Goes on to the next polynomial, if there is one.
    pub fn advance(&mut self) -> bool {
        self.index += 1;
        let changed = self.index.trailing_zeros();
        let Some((term, moves)) = self.terms.get(changed as usize) else { return false };
        let turns_negative = self.index >> (changed + 1) & 1 == 0;
        big::add_scaled(&mut self.b, term, if turns_negative { -1 } else { 1 });
        self.places
            .iter_mut()
            .for_each(|places| shift(places, moves, &self.base.primes, turns_negative));
        true
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn shift(places: &mut [u32], moves: &[u32], primes: &[u32], is_forward: bool) {
    for (place, (&by, &prime)) in places.iter_mut().zip(moves.iter().zip(primes)) {
        let moved = *place + if is_forward { by } else { prime - by };
        *place = moved.min(moved.wrapping_sub(prime));
    }
}
