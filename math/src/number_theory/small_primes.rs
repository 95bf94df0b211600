//! Trial division of a word by the small odd primes, without dividing.
//!
//! Multiplying by the inverse of `p` modulo `2^64` takes the multiples of `p` to their quotients, which
//! are the numbers up to `2^64/p`. It is one to one, so it takes every other word above that. A test is
//! thus a product and a comparison, and a block of them is done in vectors. See Granlund and Montgomery,
//! Division by Invariant Integers using Multiplication, 1994, section 9.

use std::array::from_fn;
use std::sync::LazyLock;

use multiversion::multiversion;

use super::sieve::primes_between;
use crate::budget::unlimited;
use crate::int::division::word::inverse;

/// The table has the odd primes below this.
pub(super) const BOUND: u64 = 1 << 14;
const BLOCK: usize = 16;

struct Block {
    inverses: [u64; BLOCK],
    largest_quotients: [u64; BLOCK],
    primes: [u16; BLOCK],
}

static BLOCKS: LazyLock<Vec<Block>> = LazyLock::new(|| {
    let primes = unlimited(|| primes_between(3, BOUND)).expect("nothing can stop it");
    let block = |primes: &[u64]| {
        let primes: [u64; BLOCK] = from_fn(|at| primes[at % primes.len()]);
        Block {
            inverses: primes.map(inverse),
            largest_quotients: primes.map(|prime| u64::MAX / prime),
            primes: primes.map(|prime| prime as u16),
        }
    };
    primes.chunks(BLOCK).map(block).collect()
});

/// The first of the blocks with a prime that divides `n`, unless their squares pass `n` before that.
#[multiversion(targets("x86_64+avx512f+avx512dq", "x86_64+avx2"))]
fn first_with_divisor(blocks: &[Block], n: u64) -> Option<usize> {
    for (index, block) in blocks.iter().enumerate() {
        if u64::from(block.primes[0]).pow(2) > n {
            break;
        }
        let mut divides = false;
        for (inverse, largest) in block.inverses.iter().zip(&block.largest_quotients) {
            divides |= n.wrapping_mul(*inverse) <= *largest;
        }
        if divides {
            return Some(index);
        }
    }
    None
}

/// The first this many blocks are worth trying before a test of primality. They hold the primes below 510.
const QUICK_BLOCKS: usize = 6;

/// Whether an odd `n` above those primes is a multiple of one.
#[inline]
pub(super) fn has_quick_divisor(n: u64) -> bool {
    first_with_divisor(&BLOCKS[..QUICK_BLOCKS], n).is_some()
}

/// Gives each prime that it divides out of a positive `n`, with its exponent. What is left is 1, or a
/// prime, or has no factor below [`BOUND`], or is within the reach of the table of least factors.
pub(super) fn divide_out(mut n: u64, mut found: impl FnMut(u64, u64)) -> u64 {
    if let twos @ 1.. = n.trailing_zeros() {
        n >>= twos;
        found(2, twos.into());
    }
    let mut blocks = &BLOCKS[..];
    while n >= super::least_factors::REACH
        && let Some(index) = first_with_divisor(blocks, n)
    {
        let Block { inverses, largest_quotients, primes } = &blocks[index];
        for at in 0..BLOCK {
            let mut exponent = 0;
            while n.wrapping_mul(inverses[at]) <= largest_quotients[at] {
                (n, exponent) = (n.wrapping_mul(inverses[at]), exponent + 1);
            }
            if exponent > 0 {
                found(primes[at].into(), exponent);
            }
        }
        blocks = &blocks[index + 1..];
    }
    n
}
