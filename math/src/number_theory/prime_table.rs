//! The first primes, for programs that ask for them by number or count them.
//!
//! The table is sieved further whenever a question goes beyond it, each time to at least twice as far. So
//! all the questions together cost what one sieve does.

use super::{for_each_prime, next_prime};
use crate::Int;
use crate::budget::reserve;
use crate::fault::{Fault, Result};

/// Up to here, the table takes 30 MB.
const FURTHEST_WALK: i64 = 1 << 26;

/// Between two primes below `2^32`.
const LARGEST_GAP: u64 = 336;

#[derive(Default)]
pub struct PrimeTable {
    primes: Vec<u32>,
    /// It has all those up to this.
    reach: u32,
    /// The place of the last one that was looked up. The next is often just after it.
    recent: usize,
}

impl PrimeTable {
    /// The first `count` primes.
    pub fn first(&mut self, count: usize) -> Result<&[u32]> {
        if self.primes.len() < count {
            // By Rosser's theorem, the last of them is below this.
            let (n, logarithm) = (count.max(6) as f64, (count.max(6) as f64).ln());
            self.extend((n * (logarithm + logarithm.ln())) as u64)?;
        }
        Ok(&self.primes[..count])
    }

    pub fn up_to(&mut self, last: u64) -> Result<&[u32]> {
        self.extend(last)?;
        let count = self.count_below(last + 1);
        Ok(&self.primes[..count])
    }

    /// The least prime that is not below `n`.
    pub fn at_least(&mut self, n: &Int) -> Result<Int> {
        // A walk along the primes takes the table with it. A leap far beyond is not worth a sieve.
        let near = (2 * i64::from(self.reach)).clamp(1 << 12, FURTHEST_WALK);
        match n.as_word().map(|n| n.max(0)).filter(|&n| n <= near) {
            Some(n) => {
                self.extend(n as u64 + LARGEST_GAP)?;
                let place = self.count_below(n as u64);
                Ok(Int::Word(self.primes[place].into()))
            }
            None => next_prime(&(n.clone() - Int::ONE)),
        }
    }

    fn count_below(&mut self, n: u64) -> usize {
        let is_below =
            |place: usize| self.primes.get(place).is_some_and(|&prime| u64::from(prime) < n);
        let is_right = |&count: &usize| !is_below(count) && (count == 0 || is_below(count - 1));
        let nearby = [self.recent + 1, self.recent].into_iter().find(is_right);
        self.recent =
            nearby.unwrap_or_else(|| self.primes.partition_point(|&prime| u64::from(prime) < n));
        self.recent
    }

    #[inline]
    fn extend(&mut self, last: u64) -> Result<()> {
        let last = u32::try_from(last)
            .map_err(|_| Fault::value("counting the primes beyond 2^32 is unsupported"))?;
        if last > self.reach {
            let (last, mut more) = (last.max(self.reach.saturating_mul(2)), Vec::new());
            reserve(f64::from(last))?;
            for_each_prime(
                &(u64::from(self.reach) + 1).into(),
                &u64::from(last).into(),
                &mut |prime| {
                    more.extend(prime.as_word().map(|prime| prime as u32));
                    Ok(true)
                },
            )?;
            self.primes.append(&mut more);
            self.reach = last;
        }
        Ok(())
    }
}
