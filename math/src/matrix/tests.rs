use proptest::prelude::*;

use super::*;
use crate::testing::{integer, seeded, with_threads};
use crate::{Integers, Polyn, Residues};

/// Some are sparse or singular, and some hold only words.
fn matrix() -> impl Strategy<Value = Vec<Vec<Int>>> {
    let of = |entry: BoxedStrategy<Int>, most: usize| {
        (0..=most).prop_flat_map(move |side| {
            prop::collection::vec(prop::collection::vec(entry.clone(), side), side)
        })
    };
    prop_oneof![
        of(prop_oneof![Just(0), Just(0), -1i64..=1].prop_map(Int::Word).boxed(), 9),
        of((-9i64..=9).prop_map(Int::Word).boxed(), 9),
        of(any::<i64>().prop_map(Int::Word).boxed(), 7),
        of(integer().prop_map(Int::from).boxed(), 4),
    ]
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_modular_methods_agree_with_the_plain_ones(rows in matrix(), threads in 1usize..4) {
        let (expected, polyn) = (determinant(&Integers, rows.clone()).unwrap(), characteristic::by_traces(&rows).unwrap());
        prop_assert_eq!(&polyn.coefficient(0), &if rows.len() % 2 == 0 { expected.clone() } else { -expected.clone() });
        prop_assert_eq!(&Polyn::from_row(characteristic(&Integers, &rows).unwrap()), &polyn);
        let prime = Int::Word(7);
        let reduced = rows.iter().map(|row| row.iter().map(|it| it.modulo(&prime).unwrap()).collect()).collect();
        prop_assert_eq!(determinant(&Residues(prime.clone()), reduced).unwrap(), expected.modulo(&prime).unwrap());
        prop_assert_eq!(with_threads(threads, || integer_determinant(rows.clone())), expected);
        prop_assert_eq!(with_threads(threads, || characteristic_polyn(rows)), polyn);
    }
}
