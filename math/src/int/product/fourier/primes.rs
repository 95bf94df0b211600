//! The four primes of the transform, and the constants that come from them.
//!
//! A transform of length `2^k` needs a root of unity of that order, and a prime has one if `2^k`
//! divides `p - 1`. Each prime is below `2^50`, so that a small sum of residues is still exact in a
//! float. Their product is about `2^200`, which must exceed every coefficient of a product: a sum
//! of millions of terms of 176 bits. All of this is computed when the crate is compiled.

/// The largest primes below `2^50` that are 1 modulo `2^24`.
pub(super) const PRIMES: [i64; 4] =
    [0x3_ffff_e400_0001, 0x3_ffff_dc00_0001, 0x3_ffff_db00_0001, 0x3_ffff_d500_0001];

/// For each prime, a number that is not a square.
const NON_SQUARES: [i64; 4] = [5, 3, 5, 5];

/// A constant for each prime, no larger than half of it.
pub(super) type Constant = [f64; 4];

/// A root of unity of order `2^twos`, to the power `exponent`.
pub(super) const fn root_of_unity(twos: usize, exponent: i64) -> Constant {
    let mut lanes = [0.0; 4];
    let mut lane = 0;
    while lane < 4 {
        lanes[lane] = power(NON_SQUARES[lane], (PRIMES[lane] >> twos) * exponent, PRIMES[lane]);
        lane += 1;
    }
    lanes
}

/// For each prime, the inverse of the product of the others.
pub(super) const INVERSE_COFACTORS: Constant = {
    let [p, q, r, s] = PRIMES;
    [inverse([q, r, s], p), inverse([p, r, s], q), inverse([p, q, s], r), inverse([p, q, r], s)]
};

pub(super) fn inverse_power_of_two(twos: u32) -> Constant {
    PRIMES.map(|prime| -(prime >> twos) as f64)
}

const fn inverse([a, b, c]: [i64; 3], prime: i64) -> f64 {
    power(times(times(a, b, prime), c, prime), -1, prime)
}

const fn power(mut base: i64, exponent: i64, prime: i64) -> f64 {
    let (mut power, mut exponent) = (1, exponent.rem_euclid(prime - 1));
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = times(power, base, prime);
        }
        (base, exponent) = (times(base, base, prime), exponent / 2);
    }
    (if 2 * power > prime { power - prime } else { power }) as f64
}

const fn times(a: i64, b: i64, prime: i64) -> i64 {
    (a as i128 * b as i128 % prime as i128) as i64
}
