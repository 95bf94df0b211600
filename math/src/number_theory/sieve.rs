//! The sieve of Eratosthenes: cross out the multiples of each prime, from its square on.
//!
//! It keeps one bit for each odd number, and costs about `n log log n` for the primes up to `n`.

use crate::budget::{check_alarm, reserve};
use crate::fault::Result;

/// The primes up to `last`, ascending.
pub(super) fn primes_up_to(last: u64) -> Result<impl Iterator<Item = u64>> {
    reserve(last as f64 / 16.0)?;
    let mut crossed = vec![0u64; (last / 128) as usize + 1];
    let is_prime =
        |crossed: &[u64], odd: u64| crossed[(odd / 128) as usize] >> (odd / 2 % 64) & 1 == 0;
    for odd in (3..=last.isqrt()).step_by(2) {
        if is_prime(&crossed, odd) {
            check_alarm()?;
            for multiple in (odd * odd..=last).step_by(2 * odd as usize) {
                crossed[(multiple / 128) as usize] |= 1 << (multiple / 2 % 64);
            }
        }
    }
    let odd_primes = (3..=last).step_by(2).filter(move |&odd| is_prime(&crossed, odd));
    Ok((last >= 2).then_some(2).into_iter().chain(odd_primes))
}
