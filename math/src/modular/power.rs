//! Powers modulo a number, by a sliding window.
//!
//! As in binary exponentiation, each bit of the exponent costs a squaring. But the other products are
//! taken several bits at a time, from a table of the base's odd powers, so a window of `w` bits needs
//! one for every `w + 1` bits. See Menezes, van Oorschot and Vanstone, Handbook of Applied
//! Cryptography, Algorithm 14.85.

use smallvec::{SmallVec, smallvec};

use super::word::Word;
use super::{Modulus, bit, bits, with_modulus};
use crate::Int;
use crate::budget::{check_alarm, reserve};
use crate::fault::Result;
use crate::int::big;

impl Int {
    /// `self^exponent` modulo a positive number. A negative exponent needs an inverse.
    pub fn pow_modulo(&self, exponent: &Self, modulus: &Self) -> Result<Option<Self>> {
        if modulus.is_unit() {
            return Ok(Some(Self::ZERO));
        }
        let base =
            if exponent.is_negative() { self.inverse_modulo(modulus)? } else { Some(self.clone()) };
        let Some(base) = base else { return Ok(None) };
        if let (Int::Word(exponent), &Int::Word(modulus)) = (exponent, modulus)
            && let Int::Word(base) = base.modulo(&modulus.into())?
        {
            return Ok(Some(Int::Word(word_power(
                base as u64,
                exponent.unsigned_abs(),
                modulus as u64,
            ) as i64)));
        }
        let exponent = exponent.as_integer();
        with_modulus!(modulus, modulus => power(modulus, &base, big::limbs(&exponent)).map(Some))
    }
}

/// For a modulus above 1 and below `2^63`, and a base below that. From the lowest bit up, the two products of a step do
/// not wait for each other. An even modulus is split into its odd part and a power of 2, where products just wrap.
pub fn word_power(base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let twos = modulus.trailing_zeros();
    let (odd, mask) = (modulus >> twos, (1 << twos) - 1);
    let words = Word::new(odd);
    let (mut square, mut power) = ((words.of_word(base), base), (words.one(), 1u64));
    while exponent > 0 {
        let product = (words.times(power.0, square.0), power.1.wrapping_mul(square.1));
        power = std::hint::select_unpredictable(exponent & 1 == 1, product, power);
        (square, exponent) =
            ((words.times(square.0, square.0), square.1.wrapping_mul(square.1)), exponent >> 1);
    }
    let residue = words.times(power.0, 1);
    residue + odd * (power.1.wrapping_sub(residue).wrapping_mul(words.inverse) & mask)
}

fn power<M: Modulus>(modulus: &M, base: &Int, exponent: &[u64]) -> Result<Int> {
    let window = [24, 80, 240, 700, 2000].partition_point(|&from| from < bits(exponent)) as u64 + 1;
    reserve((modulus.limbs().len() << (window + 2)) as f64)?;
    let mut odd_powers: SmallVec<[_; 4]> = smallvec![modulus.residue(base)?];
    if window > 1 {
        let square = modulus.mul(&odd_powers[0], &odd_powers[0])?;
        for last in 0..(1 << (window - 1)) - 1 {
            odd_powers.push(modulus.mul(&odd_powers[last], &square)?);
        }
    }
    let (mut power, mut unread) = (modulus.one(), bits(exponent));
    for round in 1u64.. {
        let Some(top) = unread.checked_sub(1) else { break };
        if bit(exponent, top) {
            let low = (unread.saturating_sub(window)..top)
                .find(|&place| bit(exponent, place))
                .unwrap_or(top);
            let index = (low + 1..unread)
                .rfold(0, |high, place| 2 * high + usize::from(bit(exponent, place)));
            let shifted = (low..unread).try_fold(power, |power, _| modulus.mul(&power, &power))?;
            (power, unread) = (modulus.mul(&shifted, &odd_powers[index])?, low);
        } else {
            (power, unread) = (modulus.mul(&power, &power)?, top);
        }
        if round.is_multiple_of(1024) {
            check_alarm()?;
        }
    }
    Ok(modulus.int(&power))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::square_and_multiply;
    use crate::testing::{integer, long_integer, seeded};

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn it_agrees_with_binary_exponentiation(base in integer(), exponent in prop_oneof![integer(), long_integer(40)], m in long_integer(5)) {
            let [base, exponent, m] = [base, exponent, m].map(Int::from);
            let (exponent, m) = (exponent.abs() + Int::ONE, m.abs() + Int::ONE);
            let expected = square_and_multiply(&base, &exponent, |a, b| a.mul(b)?.modulo(&m)).unwrap();
            prop_assert_eq!(base.pow_modulo(&exponent, &m).unwrap(), expected.modulo(&m).ok());
        }
    }
}
