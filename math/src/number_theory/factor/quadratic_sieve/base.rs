//! The factor base, and the other choices that are made once for a number.
//!
//! A prime can divide `y^2 - k*n` only if `k*n` is a square modulo it, and then it does for two `y` in
//! every `p`. The multiplier `k` is chosen so that many of the smallest primes do, by the estimate of
//! Knuth and Schroeppel. See Silverman, The Multiple Polynomial Quadratic Sieve, 1987.

use malachite_base::num::arithmetic::traits::{JacobiSymbol, ModPow};
use malachite_nz::integer::Integer;

use crate::Int;
use crate::fault::Result;
use crate::int::big;
use crate::int::division::word::{inverse, remainder_of};
use crate::number_theory::sieve::primes_between;

/// By the bits of the number: how many primes the base has, and how many KiB the sieve. The base's size is
/// interpolated between rows.
const SIZES: [(u64, usize, usize); 11] = [
    (60, 70, 4),
    (100, 160, 8),
    (130, 450, 16),
    (160, 1300, 32),
    (180, 2400, 32),
    (200, 4400, 32),
    (220, 8500, 128),
    (240, 16_000, 256),
    (265, 30_000, 256),
    (300, 48_000, 512),
    (340, 60_000, 512),
];

/// A relation may have one prime up to this many times the base's largest.
const LARGE_PRIME_RATIO: u64 = 100;

/// How many bits a value may lack and still be tried, beyond its large prime. They stand for the primes
/// that are not sieved, for powers, and for values below the largest.
const SLACK_BITS: f64 = 15.0;

pub(super) struct Base {
    /// `k*n`, which is 1 modulo 4.
    pub number: Integer,
    /// The odd primes. Here and below, there is one entry for each.
    pub primes: Vec<u32>,
    /// A square root of the number.
    pub roots: Vec<u32>,
    /// What the sieve adds: the logarithm, or 0 for a prime so small that it costs more than it tells.
    pub weights: Vec<u8>,
    /// For the test of divisibility in `small_primes.rs`, on 32 bits.
    pub inverses: Vec<u32>,
    pub largest_quotients: Vec<u32>,
    /// How many values of each polynomial are sieved.
    pub interval: usize,
    /// The sum of weights that makes a value worth trying.
    pub threshold: u8,
    pub large_prime_bound: u64,
}

impl Base {
    pub fn new(n: &Int) -> Result<Self> {
        let above = SIZES.partition_point(|row| row.0 < n.bits()).clamp(1, SIZES.len() - 1);
        let (low, high) = (SIZES[above - 1], SIZES[above]);
        let count =
            low.1 + (high.1 - low.1) * (n.bits() - low.0) as usize / (high.0 - low.0) as usize;
        let number = n.clone().mul(multiplier(&n.limbs())?.into())?.into_integer();
        let with_root = |prime: u64| {
            let residue = remainder_of(big::limbs(&number), prime);
            (residue.jacobi_symbol(prime) >= 0)
                .then(|| (prime as u32, square_root(residue, prime) as u32))
        };
        let candidates = primes_between(3, 32 * count as u64)?;
        let (primes, roots): (Vec<u32>, _) =
            candidates.into_iter().filter_map(with_root).take(count).unzip();

        let (interval, large_prime_bound) =
            (high.2 << 10, LARGE_PRIME_RATIO * u64::from(primes[primes.len() - 1]));
        let value_bits = (big::log2(&number) - 3.0) / 2.0 + (interval as f64 / 2.0).log2();
        let is_small = n.bits() < 140;
        let (first_sieved, slack) =
            if is_small { (30, SLACK_BITS / 3.0) } else { (200, SLACK_BITS) };
        let enough = value_bits - (large_prime_bound as f64).log2() - slack;
        // The sums must fit a byte.
        let scale = 100.0 / enough.max(50.0);
        let weight = |&prime: &u32| {
            if prime < first_sieved { 0 } else { (f64::from(prime).log2() * scale).round() as u8 }
        };
        Ok(Self {
            weights: primes.iter().map(weight).collect(),
            inverses: primes.iter().map(|&prime| inverse(prime.into()) as u32).collect(),
            largest_quotients: primes.iter().map(|&prime| u32::MAX / prime).collect(),
            threshold: (enough * scale) as u8,
            number,
            primes,
            roots,
            interval,
            large_prime_bound,
        })
    }
}

/// The `k` that gives the most expected bits of small factors, less what it adds to the values.
fn multiplier(n: &[u64]) -> Result<u64> {
    let primes = primes_between(3, 400)?;
    let residues: Vec<u64> = primes.iter().map(|&prime| remainder_of(n, prime)).collect();
    let score = |k: u64| {
        let gain =
            |(&prime, residue): (&u64, &u64)| match (k * residue % prime).jacobi_symbol(prime) {
                1 => 2.0 * (prime as f64).log2() / (prime - 1) as f64,
                0 => (prime as f64).log2() / prime as f64,
                _ => 0.0,
            };
        let from_two = if k.wrapping_mul(n[0]) % 8 == 1 { 2.0 } else { 0.0 };
        from_two + primes.iter().zip(&residues).map(gain).sum::<f64>() - (k as f64).log2() / 2.0
    };
    let is_square_free = |k: &u64| [9, 25, 49].iter().all(|&square| !k.is_multiple_of(square));
    let scores = (n[0] % 4..100).step_by(4).filter(is_square_free).map(|k| (k, score(k)));
    Ok(scores.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(1, |best| best.0))
}

/// The method of Tonelli and Shanks, for a square modulo an odd prime below `2^32`. `root^2` is always
/// `square*error`, and each round lowers the order of the error, which is a power of two.
fn square_root(square: u64, prime: u64) -> u64 {
    let twos = (prime - 1).trailing_zeros();
    let odd = prime >> twos;
    let non_square = (2..).find(|each| each.jacobi_symbol(prime) == -1).expect("half are");
    let mut unit = (non_square % prime).mod_pow(odd, prime);
    let (mut root, mut error) =
        (square.mod_pow(odd.div_ceil(2), prime), square.mod_pow(odd, prime));
    for order in (0..twos - 1).rev() {
        if error.mod_pow(1 << order, prime) != 1 {
            (root, error) = (root * unit % prime, error * unit % prime * unit % prime);
        }
        unit = unit * unit % prime;
    }
    root
}
