use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::number_theory::next_prime;
use crate::polyn::factors::Factors;
use crate::testing::{polyn, seeded};

fn prime() -> impl Strategy<Value = Int> {
    let below =
        select(vec![1i128, 2, 4, 16, 65_000, 1 << 31, 1 << 61, (1 << 63) - 30, 1 << 63, 1 << 70]);
    below.prop_map(|below| next_prime(&below.into()).unwrap())
}

fn agrees_with_the_integers<C: Coefficients>(ring: Polyns<C>, a: Polyn, b: Polyn) -> Result<bool> {
    let (a_row, b_row) = (ring.row(&a)?, ring.row(&b)?);
    let is_product = ring.mul(&a_row, &b_row)? == ring.row(&a.mul(b)?)?;
    if b_row.is_empty() {
        return Ok(is_product);
    }
    let (quotient, remainder) = ring.divide(a_row.clone(), &b_row)?;
    Ok(is_product
        && remainder.len() < b_row.len()
        && ring.add(ring.mul(&quotient, &b_row)?, &remainder) == a_row)
}

/// A polyn is reducible if it shares a factor with `x^(p^k) - x` for a `k` up to half its degree.
fn is_irreducible(polyn: &Polyn, prime: &Int) -> Result<bool> {
    let polyns = Polyns(Ints(prime.clone()));
    let (row, x) = (polyns.row(polyn)?, Polyns::<Ints>::x());
    let mut power = x.clone();
    for _ in 0..polyn.degree() / 2 {
        power = crate::square_and_multiply(&power, prime, |a, b| {
            Ok(polyns.divide_by_rows(polyns.mul(&a, &b)?, &row)?.1)
        })?;
        if polyns.gcd(row.clone(), polyns.sub(power.clone(), &x))?.len() > 1 {
            return Ok(false);
        }
    }
    Ok(true)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn products_and_quotients_are_right(prime in prime(), a in polyn(30), b in polyn(14)) {
        if let Int::Word(word) = prime {
            prop_assert!(agrees_with_the_integers(Polyns(Words::new(word as u64)), a.clone(), b.clone()).unwrap());
        }
        prop_assert!(agrees_with_the_integers(Polyns(Ints(prime)), a, b).unwrap());
    }
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn factors_are_irreducible_and_multiply_back(prime in prime(), parts in prop::collection::vec((polyn(7), 1i64..4), 1..4)) {
        let product = Factors { constant: Int::ONE, powers: parts }.product().modulo(&prime).unwrap();
        prop_assume!(!product.is_zero());
        let factors = factor_modulo(product.clone(), &prime).unwrap();
        prop_assert!(factors.powers.is_sorted_by(|a, b| a.0 < b.0));
        prop_assert!(factors.powers.iter().all(|(factor, _)| is_irreducible(factor, &prime).unwrap()));
        prop_assert_eq!(factors.product().modulo(&prime).unwrap(), product);
    }
}

#[test]
fn all_the_irreducibles_of_a_degree_are_told_apart() {
    for (prime, degree, count) in [(2i64, 7, 2 + 18), (3, 4, 3 + 3 + 18), (5, 3, 5 + 40)] {
        let all = Polyn::from_terms([(1, Int::Word(prime - 1)), (prime.pow(degree), Int::ONE)]);
        assert_eq!(factor_modulo(all, &prime.into()).unwrap().powers.len(), count);
    }
}
