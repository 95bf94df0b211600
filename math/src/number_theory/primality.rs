//! Whether a number is prime.
//!
//! Below `2^64` the answer is exact. Above, this is the Baillie-PSW test: a strong Fermat test to the
//! base 2, and a strong Lucas test. Every prime passes both, and no composite is known that does.
//! Each is one modular power, so it costs about `64n` products of `n` limbs. See Baillie and
//! Wagstaff, Lucas pseudoprimes (1980).

use malachite_base::num::arithmetic::traits::JacobiSymbol;
use malachite_base::num::factorization::traits::IsPrime;
use malachite_base::num::logic::traits::BitAccess;
use malachite_nz::integer::Integer;

use crate::Int;
use crate::budget::check_alarm;
use crate::fault::Result;
use crate::int::big;

/// Primes below this are tried as factors first.
const TRIAL_LIMIT: u64 = 200;

pub fn is_prime(n: &Int) -> Result<bool> {
    match *big::limbs(&n.as_integer()) {
        _ if n.sign().is_le() => return Ok(false),
        [word] => return Ok(word.is_prime()),
        _ => {}
    }
    for small in (2..TRIAL_LIMIT).filter(IsPrime::is_prime) {
        if n.rem(&small.into())?.is_zero() {
            return Ok(false);
        }
    }
    Ok(is_strong_probable_prime(n)? && is_lucas_probable_prime(n)?)
}

/// Miller and Rabin's test. Write `n - 1` as `d*2^s` with `d` odd. Modulo a prime, `2^d` is 1, or
/// it reaches -1 within `s - 1` squarings.
fn is_strong_probable_prime(n: &Int) -> Result<bool> {
    let minus_one = n.clone() - Int::ONE;
    let exponent = minus_one.as_integer();
    let twos = exponent.trailing_zeros().unwrap_or(0);
    let mut power = Int::ONE;
    for bit in (1..minus_one.bits()).rev() {
        check_alarm()?;
        let square = power.clone().mul(power)?;
        power = square.mul(Int::Word(1 + i64::from(exponent.get_bit(bit))))?.rem(n)?;
        if bit <= twos && power == minus_one || bit == twos && power == Int::ONE {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The strong Lucas test, with Selfridge's parameters: `P` is 1, and `D = 1 - 4Q` is the first of 5,
/// -7, 9, … that is no square modulo `n`. Write `n + 1` as `d*2^s` with `d` odd. Modulo a prime,
/// `U(d)` is 0, or one of `V(d)`, `V(2d)`, … `V(d*2^(s - 1))` is.
fn is_lucas_probable_prime(n: &Int) -> Result<bool> {
    if n.exact_root(2)?.is_some() {
        return Ok(false);
    }
    let mut candidates = (5i64..).step_by(2).map(|d| if d % 4 == 1 { d } else { -d });
    let is_no_square = |&d: &i64| Integer::from(d).jacobi_symbol(&*n.as_integer()) == -1;
    let d = candidates.find(is_no_square).expect("only a square has none");
    let (q, d) = (Int::Word((1 - d) / 4), Int::Word(d));
    let times = |a: &Int, b: &Int| a.clone().mul(b.clone());
    let halve =
        |value: Int| if value.is_odd() { value + n.clone() } else { value }.shifted(-1)?.rem(n);

    let index = (n.clone() + Int::ONE).into_integer();
    let twos = index.trailing_zeros().unwrap_or(0);
    // These are `U(k)`, `V(k)` and `Q^k`, where `k` is the bits of the index that have been read.
    let (mut u, mut v, mut q_power) = (Int::ONE, Int::ONE, q.clone());
    for bit in (0..big::bits(&index) - 1).rev() {
        check_alarm()?;
        if bit < twos && (v.is_zero() || bit + 1 == twos && u.is_zero()) {
            return Ok(true);
        }
        u = times(&u, &v)?.rem(n)?;
        v = times(&v, &v)?.add_product(q_power.clone(), Int::Word(-2))?.rem(n)?;
        q_power = times(&q_power, &q_power)?.rem(n)?;
        if index.get_bit(bit) {
            (u, v) = (halve(u.clone() + v.clone())?, halve(v.add_product(u, d.clone())?)?);
            q_power = times(&q_power, &q)?.rem(n)?;
        }
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_two_halves_together_are_exact_on_small_numbers() {
        let halves = |n: u64| {
            [is_strong_probable_prime, is_lucas_probable_prime].map(|test| test(&n.into()).unwrap())
        };
        for n in (15u64..30_000).step_by(2) {
            assert_eq!(halves(n) == [true; 2], n.is_prime(), "{n}");
        }
        assert_eq!([halves(2047), halves(5459)], [[true, false], [false, true]]);
    }
}
