//! The least prime factor of each small odd number, so that one is factored by looking it up.
//!
//! The table is sieved a block at a time, when a number in that block is first asked about. Whole, it takes 4 MB.

use std::sync::{LazyLock, OnceLock};

use super::sieve::primes_between;
use crate::budget::meter::unmetered;
use crate::budget::unlimited;

/// The table has the numbers below this.
pub(super) const REACH: u64 = 1 << 22;

/// How many odd numbers a block has.
const BLOCK: usize = 1 << 13;

static BLOCKS: [OnceLock<Box<[u16]>>; REACH as usize / 2 / BLOCK] = [const { OnceLock::new() }; _];

/// For an odd `n` above 1 and within reach, unless it is prime.
#[inline]
pub(super) fn least_factor(n: u32) -> Option<u32> {
    let place = n as usize / 2;
    let block = BLOCKS[place / BLOCK].get_or_init(|| unmetered(|| sieved(place / BLOCK * BLOCK)));
    Some(u32::from(block[place % BLOCK])).filter(|&factor| factor != 0)
}

/// The block that starts at this place. The smaller primes come last, and overwrite the larger.
#[cold]
fn sieved(start: usize) -> Box<[u16]> {
    static PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| {
        unlimited(|| primes_between(3, REACH.isqrt())).expect("nothing can stop it")
    });
    let mut block = vec![0; BLOCK];
    for prime in PRIMES.iter().rev().map(|&prime| prime as usize) {
        let square = prime * prime / 2;
        let first =
            square.checked_sub(start).unwrap_or_else(|| (prime - (start - square) % prime) % prime);
        block.iter_mut().skip(first).step_by(prime).for_each(|entry| *entry = prime as u16);
    }
    block.into()
}
