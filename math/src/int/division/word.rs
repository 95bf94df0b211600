//! Division of a long number by one limb, which costs `n`.
//!
//! Done from the top down, each limb must wait for the remainder of the last. But remainders alone
//! can be found several limbs at a time, from the remainders of the powers of `2^64`. Once they are
//! known the division is exact, and can go from the bottom up by multiplying with the divisor's
//! inverse modulo `2^64`, in four parts that the processor works on side by side. See Jebelean, An
//! Algorithm for Exact Division, 1993.

use std::array::from_fn;

use multiversion::multiversion;

/// A remainder sums, in 128 bits, a limb and five products of a limb and a number below the divisor.
pub(in crate::int) const LARGEST_DIVISOR: u64 = 1 << 61;

const PARTS: usize = 4;

pub(in crate::int) fn remainder(limbs: &[u64], divisor: u64) -> u64 {
    Modulus::new(divisor).remainder(0, limbs)
}

/// The remainder for any length and any divisor.
#[inline]
pub(crate) fn remainder_of(limbs: &[u64], divisor: u64) -> u64 {
    match *limbs {
        [limb] => limb % divisor,
        _ if limbs.len() >= super::from::WORD / 2 && divisor <= LARGEST_DIVISOR => {
            remainder(limbs, divisor)
        }
        _ => limbs.iter().rfold(0, |above, &limb| {
            ((u128::from(above) << 64 | u128::from(limb)) % u128::from(divisor)) as u64
        }),
    }
}

/// Replaces a number of a few limbs with its quotient, and gives the remainder.
pub(crate) fn divide_short(limbs: &mut [u64], divisor: u64) -> u64 {
    let mut above = 0;
    for limb in limbs.iter_mut().rev() {
        let quotient = ((u128::from(above) << 64 | u128::from(*limb)) / u128::from(divisor)) as u64;
        (above, *limb) = (limb.wrapping_sub(quotient.wrapping_mul(divisor)), quotient);
    }
    above
}

/// Replaces a number with its quotient by an odd divisor.
#[multiversion(targets("x86_64+bmi2"))]
pub(in crate::int) fn divide(limbs: &mut [u64], divisor: u64) {
    let (modulus, inverse) = (Modulus::new(divisor), inverse(divisor));
    // From the bottom up: takes the next limb of the quotient out of a multiple of the divisor.
    let step = |limb: &mut u64, borrow: &mut u64| {
        let (rest, wrapped) = limb.overflowing_sub(*borrow);
        *limb = rest.wrapping_mul(inverse);
        *borrow = limb.carrying_mul(divisor, 0).1 + u64::from(wrapped);
    };
    let len = limbs.len() / PARTS;
    let (limbs, top) = limbs.split_at_mut(PARTS * len);
    let mut above = modulus.remainder(0, top);
    let mut borrow = above;
    top.iter_mut().for_each(|limb| step(limb, &mut borrow));

    let mut borrows = [0; PARTS];
    for part in (0..PARTS).rev() {
        above = modulus.remainder(above, &limbs[part * len..][..len]);
        borrows[part] = above;
    }
    let (low, high) = limbs.split_at_mut(2 * len);
    let ((a, b), (c, d)) = (low.split_at_mut(len), high.split_at_mut(len));
    for ((a, b), (c, d)) in a.iter_mut().zip(b).zip(c.iter_mut().zip(d)) {
        [a, b, c, d].into_iter().zip(&mut borrows).for_each(|(limb, borrow)| step(limb, borrow));
    }
}

/// The inverse of an odd number modulo `2^64`. It is its own to three bits, and each step of
/// Newton's method doubles that.
pub(crate) fn inverse(odd: u64) -> u64 {
    (0..5)
        .fold(odd, |inverse, _| inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse))))
}

struct Modulus {
    divisor: u128,
    /// The remainders of `2^64` and its next four powers.
    powers: [u64; 5],
}

impl Modulus {
    fn new(divisor: u64) -> Self {
        let (divisor, mut power) = (u128::from(divisor), 1);
        let powers = from_fn(|_| {
            power = (power << 64) % divisor;
            power as u64
        });
        Self { divisor, powers }
    }

    /// The remainder of `limbs`, with one more limb `above` them.
    #[inline(always)]
    fn remainder(&self, above: u64, limbs: &[u64]) -> u64 {
        let times = |limb: u64, power: usize| u128::from(limb) * u128::from(self.powers[power - 1]);
        let (lowest, blocks) = limbs.as_rchunks();
        let sum = blocks.iter().rfold(u128::from(above), |sum, &[a, b, c, d]| {
            let block = u128::from(a) + times(b, 1) + times(c, 2) + times(d, 3);
            block + times(sum as u64, 4) + times((sum >> 64) as u64, 5)
        });
        let sum = lowest.iter().rfold(sum, |sum, &limb| {
            u128::from(limb) + times(sum as u64, 1) + times((sum >> 64) as u64, 2)
        });
        (sum % self.divisor) as u64
    }
}
