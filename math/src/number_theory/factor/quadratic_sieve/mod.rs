//! The self-initialising quadratic sieve, for a number whose factors are all large.
//!
//! If `X^2 ≡ Y^2` modulo `n`, then `gcd(X - Y, n)` is a proper factor at least half of the time. To find
//! such squares, collect *relations*: numbers `y` for which `y^2 - k*n` is a product of the small
//! primes in a *base*. With more relations than primes, some of them multiply to a square.
//!
//! [`base`] picks the multiplier `k` and the primes. [`family`] makes polynomials whose values are
//! small, [`sieve`] finds the values that factor, [`relations`] collects them, and [`elimination`] finds
//! which to multiply. Each thread sieves families of its own. See Contini, Factoring Integers with the
//! Self-Initializing Quadratic Sieve, 1997.

mod base;
mod elimination;
mod family;
mod relations;
mod sieve;

use super::digits;
use crate::Int;
use crate::budget::{check, map_in_parallel, progress, reserve, thread_count};
use crate::fault::Result;
use base::Base;
use family::Chooser;
use relations::Relations;

/// Each relation beyond the size of the base gives another square to try.
const SURPLUS: usize = 24;

/// A proper factor of a composite that has no small factor and is no power.
pub(super) fn find_factor(n: &Int) -> Result<Int> {
    let base = Base::new(n)?;
    reserve(thread_count() as f64 * (base.interval + 100 * base.primes.len()) as f64)?;
    let (mut chooser, mut relations) = (Chooser::new(&base), Relations::default());
    // A small number's families are so quick that a thread needs several to be worth starting.
    let batch = thread_count() * if n.bits() < 200 { 4 } else { 1 };
    let mut wanted = base.primes.len();
    loop {
        wanted += SURPLUS;
        while relations.count() < wanted {
            let percent = 100 * relations.count() / wanted;
            progress::report(format_args!(
                "factoring {} digits: the quadratic sieve, {percent}%",
                digits(n)
            ));
            let families: Vec<_> = (0..batch).map(|_| chooser.next_primes()).collect();
            let found =
                map_in_parallel(true, batch, &|index| sieve::relations(&base, &families[index]))?;
            found.into_iter().flatten().for_each(|relation| relations.add(relation));
            check()?;
        }
        if let Some(factor) = relations.find_factor(n, &base)? {
            return Ok(factor);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number_theory::next_prime;

    #[test]
    fn it_splits_numbers_of_each_small_size_by_itself() {
        for bits in (70..=112).step_by(6) {
            let prime =
                |scale: i64| next_prime(&Int::Word(scale).shifted(bits / 2 - 4).unwrap()).unwrap();
            let (p, q) = (prime(11), prime(23));
            let found = find_factor(&p.clone().mul(q.clone()).unwrap()).unwrap();
            assert!(found == p || found == q, "{bits}");
        }
    }
}
