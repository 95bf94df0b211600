//! The first primes, for programs that ask for them by number or count them.
//!
//! The table is sieved further whenever a question goes beyond it, each time to at least twice as far. So
//! all the questions together cost what one sieve does.

use super::for_each_prime;
use crate::budget::reserve;
use crate::fault::{Fault, Result};

#[derive(Default)]
pub struct PrimeTable {
    primes: Vec<u32>,
    /// It has all those up to this.
    reach: u32,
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
        Ok(&self.primes[..self.primes.partition_point(|&prime| u64::from(prime) <= last)])
    }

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
