//! Polynomials modulo 2 as the bits of a word, where a sum is an exclusive or.

fn remainder(mut a: u128, b: u128) -> u128 {
    while a.checked_ilog2() >= Some(b.ilog2()) {
        a ^= b << (a.ilog2() - b.ilog2());
    }
    a
}

/// The cross terms cancel, so each exponent is just doubled.
fn square(a: u128) -> u128 {
    (0..u128::BITS - a.leading_zeros()).fold(0, |sum, place| sum | (a >> place & 1) << (2 * place))
}

/// `x^(2^k) - x` is the product of the irreducible polynomials whose degrees divide `k`. So the smallest factor shows
/// in a gcd with it, and most have a small one. See Ben-Or, Probabilistic Algorithms in Finite Fields, 1981.
pub fn is_irreducible_modulo_two(bits: u64) -> bool {
    const X: u128 = 2;
    let mut power = X;
    bits > 1
        && (0..bits.ilog2() / 2).all(|_| {
            power = remainder(square(power), bits.into());
            let (mut a, mut b) = (bits.into(), power ^ X);
            while b != 0 {
                (a, b) = (b, remainder(a, b));
            }
            a == 1
        })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::factor_modulo;
    use crate::{Int, Polyn};

    #[test]
    fn it_agrees_with_factoring() {
        for bits in (2..300).chain(u64::MAX - 150..=u64::MAX) {
            let polyn = Polyn::from_row((0..64).map(|place| Int::from(bits >> place & 1)));
            let powers = factor_modulo(polyn, &Int::Word(2)).unwrap().powers;
            assert_eq!(is_irreducible_modulo_two(bits), matches!(powers[..], [(_, 1)]), "{bits:b}");
        }
    }
}
