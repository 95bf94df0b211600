//! Primes for programs that ask for them by number, count them or walk along them.
//!
//! The table is sieved further whenever a question goes beyond it, each time to at least twice as far. So
//! all the questions together cost what one sieve does.

use super::least_factors::REACH;
use super::{for_each_prime, next_prime};
use crate::Int;
use crate::budget::reserve;
use crate::fault::{Fault, Result};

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
            let (last, known) = (last.max(self.reach.saturating_mul(2)), self.primes.len());
            // By Rosser and Schoenfeld, there are no more than this.
            let most = 1.26 * f64::from(last) / f64::from(last.max(2)).ln();
            reserve(4.0 * most)?;
            self.primes.reserve_exact((most as usize).saturating_sub(known));
            for_each_prime(
                &(u64::from(self.reach) + 1).into(),
                &u64::from(last).into(),
                &mut |prime| {
                    self.primes.extend(prime.as_word().map(|prime| prime as u32));
                    Ok(true)
                },
            )
            .inspect_err(|_| self.primes.truncate(known))?;
            self.reach = last;
        }
        Ok(())
    }
}

/// Finds each prime by testing, until it sees that it is asked for one after another. Then it sieves ahead.
#[derive(Default)]
pub struct PrimeWalk {
    last: i64,
    /// How many primes in a row have been asked for.
    streak: i64,
    /// Those that follow the last, with the nearest at the end.
    ahead: Vec<i64>,
}

impl PrimeWalk {
    /// The least prime that is not below `n`.
    pub fn at_least(&mut self, n: &Int) -> Result<Int> {
        let Some(word) = n.as_word().filter(|word| (REACH as i64..1 << 62).contains(word)) else {
            return next_prime(&(n.clone() - Int::ONE));
        };
        // A loop's body may ask about other numbers, which must not end the walk.
        if word != self.last + 1 && !self.ahead.is_empty() && self.streak > 0 {
            self.streak -= self.streak / 4 + 1;
            return next_prime(&Int::Word(word - 1));
        } else if word != self.last + 1 {
            (self.streak, self.ahead) = Default::default();
        }
        self.streak += 1;
        if self.ahead.is_empty() && self.streak > crate::threshold(3, 200) {
            let mut found = Vec::new();
            for_each_prime(n, &Int::Word(word + 64 * self.streak.min(1 << 14)), &mut |prime| {
                found.extend(prime.as_word());
                Ok(true)
            })?;
            self.ahead = found.into_iter().rev().collect();
        }
        let prime = self
            .ahead
            .pop()
            .map_or_else(|| next_prime(&Int::Word(word - 1)), |prime| Ok(prime.into()))?;
        self.last = prime.as_word().unwrap_or(0);
        Ok(prime)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_walk_finds_what_testing_does() {
        let (mut walk, mut n) = (PrimeWalk::default(), Int::Word(REACH as i64 - 500));
        for step in 0..3000 {
            let asked = if step % 97 > 80 { n.clone() + Int::Word(step - 1000) } else { n.clone() };
            let prime = walk.at_least(&asked).unwrap();
            assert_eq!(prime, next_prime(&(asked.clone() - Int::ONE)).unwrap());
            n = if asked == n { prime + Int::ONE } else { n };
        }
    }
}
