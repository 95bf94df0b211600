//! Primes, factors and counting, one file for each algorithm.

mod arrangements;
mod continued_fraction;
mod divisors;
mod exact_roots;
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
pub use continued_fraction::{continued_fraction, known_continued_fraction, last_convergent};
pub use divisors::{
    divisor_sum, divisors, divisors_from, is_powerful, moebius, square_free_part, totient,
    totient_from,
};
pub use factor::{factor, for_each_word_factor, remove_factor};
pub use factorial::{binomial, factorial, product};
pub use memo::Memo;
pub use powers::{integer_log, kronecker, largest_power, multiplicative_order};
pub use primality::{is_prime, is_word_prime};
pub use prime_table::{PrimeTable, PrimeWalk};
pub use random::Random;
pub use sequences::{Stirling, fibonacci};
pub use sieve::{for_each_prime, next_prime};
pub use units::{cycle_lengths, discrete_log, is_power_residue, is_totient, primitive_root};
