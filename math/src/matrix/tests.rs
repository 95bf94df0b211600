use proptest::prelude::*;

use super::*;
use crate::testing::{integer, seeded, with_threads};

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
        let (expected, polyn) = (determinant(rows.clone()).unwrap(), characteristic::by_traces(&rows).unwrap());
        prop_assert_eq!(&polyn.coefficient(0), &if rows.len() % 2 == 0 { expected.clone() } else { -expected.clone() });
        prop_assert_eq!(with_threads(threads, || integer_determinant(rows.clone())), expected);
        prop_assert_eq!(with_threads(threads, || characteristic_polyn(rows)), polyn);
    }
}
