use proptest::prelude::*;

use super::*;
use crate::dense;
use crate::testing::{integer, polyn, seeded, with_threads};
use crate::{Int, Polyn};

fn of(row: &[i64]) -> Polyn {
    Polyn::from_row(row.iter().copied().map(Int::Word))
}

/// Irreducible by Eisenstein's criterion at 2.
fn irreducible() -> impl Strategy<Value = Polyn> {
    let coefficient =
        || prop_oneof![(-4i64..5).prop_map(Int::Word), any::<i64>().prop_map(Int::Word)];
    (prop::collection::vec(coefficient(), 1..7), 0i64..53).prop_map(|(row, lead)| {
        let mut polyn = Polyn::from_row(row.iter().map(|each| each.shifted(2).unwrap()));
        polyn.add_term(Int::Word(2), 0);
        polyn.add_term(Int::Word(2 * lead + 1), row.len() as i64);
        polyn.clone().div_term(&polyn.content().unwrap(), 0).unwrap()
    })
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn known_factors_are_found(powers in prop::collection::btree_map(irreducible(), 1i64..3, 1..5), constant in -9i64..0, low in -2i64..3) {
        let product = Factors { constant: constant.into(), powers: powers.clone().into_iter().collect() }.product();
        let found = factor(product.mul_term(&Int::ONE, low).unwrap()).unwrap();
        prop_assert_eq!(found, Factors::new(constant.into(), low, powers.into_iter().collect()));
    }

    #[test]
    fn resultants_agree_with_subresultants(a in polyn(8), b in polyn(8), common in polyn(1), threads in 1usize..4) {
        let [a, b] = [a, b].map(|each| if common.degree() == 1 && common.max_bits() < 4 { each.mul(common.clone()).unwrap() } else { each });
        prop_assume!(!a.is_zero() && !b.is_zero());
        let expected = dense::resultant(&crate::Integers, a.row().unwrap(), b.row().unwrap()).unwrap();
        prop_assert_eq!(with_threads(threads, || resultant(&a, &b)), expected);
    }

    #[test]
    fn known_roots_are_found(
        fractions in prop::collection::vec((prop_oneof![(-40i64..40).prop_map(Into::into), integer()], prop_oneof![Just(1i64), 1i64..17, 1i64..1 << 40]), 1..6),
        square in 2i64..4,
        digits in 0i64..30,
        threads in 1usize..3,
    ) {
        let scale = Int::Word(10).pow(&digits.into()).unwrap();
        let surd = scale.clone().mul(scale.clone()).unwrap().mul(square.into()).unwrap().root(2).unwrap();
        let (mut product, mut real, mut whole) = (of(&[-square, 0, 1]).mul(of(&[1, 1, 1])).unwrap(), vec![surd.clone(), -surd - Int::ONE], Vec::new());
        let mut seen = Vec::new();
        for (numerator, denominator) in fractions.into_iter().map(|(above, below)| (Int::from(above), Int::Word(below))) {
            product = product.mul(Polyn::from_row([-numerator.clone(), denominator.clone()])).unwrap();
            let common = numerator.gcd(&denominator).unwrap();
            let lowest = [&numerator, &denominator].map(|each| each.quo(&common).unwrap());
            if !seen.contains(&lowest) {
                real.push(numerator.mul(scale.clone()).unwrap().floor_quo(&denominator).unwrap());
                whole.extend(lowest[1].is_unit().then(|| lowest[0].clone()));
                seen.push(lowest);
            }
        }
        real.sort();
        whole.sort();
        prop_assert_eq!(with_threads(threads, || real_roots(&product, &scale)), real);
        prop_assert_eq!(integer_roots(&product).unwrap(), whole);
    }
}

#[test]
fn a_shifted_binomial_has_the_shifted_cyclotomic_factors() {
    let shift = |polyn: Polyn| polyn.compose(&of(&[2, 1])).unwrap();
    for (degree, constant) in [(1, 1), (12, 1), (30, -1), (36, -1), (45, 1), (60, -1)] {
        let binomial = Polyn::from_terms([(0, Int::Word(constant)), (degree, Int::ONE)]);
        let cyclotomic = factor(binomial.clone())
            .unwrap()
            .powers
            .into_iter()
            .map(|(factor, _)| (shift(factor), 1));
        assert_eq!(
            factor(shift(binomial)).unwrap(),
            Factors::new(Int::ONE, 0, cyclotomic.collect())
        );
    }
}

#[test]
fn a_polyn_that_splits_modulo_every_prime_is_irreducible() {
    // The Swinnerton-Dyer polyn whose roots are all the sums of ±√2, ±√3, ±√5, ±√7 and ±√11.
    let x = of(&[0, 1]);
    let with_root = |polyn: Polyn, prime: i64| {
        let (mut even, mut odd) = (Polyn::zero(), Polyn::zero());
        for each in polyn.row().unwrap().into_iter().rev() {
            let raised =
                even.clone().mul(x.clone()).unwrap() + odd.clone().mul(of(&[prime])).unwrap();
            (even, odd) = (raised + each.into(), odd.mul(x.clone()).unwrap() + even);
        }
        even.clone().mul(even).unwrap() - odd.clone().mul(odd).unwrap().mul(of(&[prime])).unwrap()
    };
    let polyn = [2, 3, 5, 7, 11].into_iter().fold(x.clone(), with_root);
    let expected =
        Factors::new(Int::ONE, 0, vec![(polyn.compose(&of(&[1, 1])).unwrap(), 1), (polyn, 1)]);
    let product = Factors { constant: Int::ONE, powers: expected.powers.clone() }.product();
    assert_eq!(factor(product).unwrap(), expected);
}
