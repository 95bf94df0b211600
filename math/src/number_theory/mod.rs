//! Primes, factors and counting, one file for each algorithm.

mod arrangements;
mod continued_fraction;
mod divisors;
mod factor;
mod factorial;
mod least_factors;
mod memo;
mod powers;
mod primality;
mod prime_table;
mod random;
mod sequences;
mod sieve;
mod small_primes;
mod units;

pub use arrangements::{first_partition, next_partition, next_permutation, next_subset};
pub use continued_fraction::{best_approximation, continued_fraction, known_continued_fraction};
pub use divisors::{divisor_sum, divisors, moebius, totient};
pub use factor::{factor, factor_word, remove_factor};
pub use factorial::{binomial, factorial, product};
pub use memo::Memo;
pub use powers::{integer_log, kronecker, largest_power, multiplicative_order};
pub use primality::{is_prime, is_word_prime};
pub use prime_table::PrimeTable;
pub use random::Random;
pub use sequences::{Bernoulli, Partitions, Stirling, fibonacci};
pub use sieve::{for_each_prime, next_prime};
pub use units::{cycle_lengths, discrete_log, is_power_residue, is_totient, primitive_root};
