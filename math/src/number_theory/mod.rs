//! Primes, factors and counting, one file for each algorithm.

mod divisors;
mod factor;
mod factorial;
mod powers;
mod primality;
mod prime_table;
mod sequences;
mod sieve;
mod small_primes;

pub use divisors::{divisors, moebius, totient};
pub use factor::{factor, remove_factor};
pub use factorial::{binomial, factorial, product};
pub use powers::{integer_log, kronecker, largest_power, multiplicative_order};
pub use primality::is_prime;
pub(crate) use primality::is_word_prime;
pub use prime_table::PrimeTable;
pub use sequences::{Bernoulli, Partitions, fibonacci, stirling};
pub use sieve::{for_each_prime, next_prime};
