//! Primes, factors and counting, one file for each algorithm.

mod divisors;
mod factor;
mod factorial;
mod primality;
mod sieve;
mod small_primes;

pub use divisors::{divisors, moebius, totient};
pub use factor::factor;
pub use factorial::{binomial, factorial, product};
pub use primality::is_prime;
pub(crate) use primality::is_word_prime;
pub use sieve::{for_each_prime, next_prime};
