//! Primes and counting, one file for each algorithm.

mod factorial;
mod primality;
mod sieve;

pub use factorial::{binomial, factorial, product};
pub use primality::is_prime;
