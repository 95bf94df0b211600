//! The methods for rationals, against those for any ring.

use proptest::prelude::*;

use super::*;
use crate::ring::Rationals;
use crate::testing::{boundary_integer, seeded};
use crate::{Int, Ratio, RationalPolyn, dense};

/// Rich in zeros and in integers, and with this constant term.
fn series(constant: i64) -> impl Strategy<Value = Vec<Ratio>> {
    let top = prop_oneof![
        Just(Int::ZERO),
        (-9i64..9).prop_map(Int::Word),
        boundary_integer().prop_map(Int::from)
    ];
    let term = (top, prop_oneof![Just(1i64), 1i64..7])
        .prop_map(|(top, bottom)| Ratio::new(top, bottom.into()).unwrap());
    prop::collection::vec(term, 0..12)
        .prop_map(move |rest| [vec![Int::Word(constant).into()], rest].concat())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn they_agree_with_the_plain_recurrences(small in series(0), unit in series(1), other in series(-6), len in 1i64..14) {
        let polyn = |row: &[Ratio]| RationalPolyn::from_coefficients(row).unwrap();
        let exponent = Ratio::new(Int::Word(-2), Int::Word(3)).unwrap();
        let half = Ratio::new(Int::ONE, Int::Word(2)).unwrap();
        let mut pairs = vec![
            (power(&polyn(&unit), &half, len), rows::power(&Rationals, &unit, &half, len)),
            (quotient(polyn(&small), &polyn(&other), len), rows::quotient(&Rationals, &small, &other, len)),
            (log(&polyn(&unit), len), rows::log(&Rationals, &unit, len)),
            (exp(&polyn(&small), len), rows::exp(&Rationals, &small, len)),
            (power(&polyn(&unit), &exponent, len), rows::power(&Rationals, &unit, &exponent, len)),
            (reversion(&polyn(&other), len), rows::reversion(&Rationals, &other, len)),
        ];
        if !polyn(&small).numerator.is_zero() {
            pairs.push((compose(&polyn(&other), &polyn(&small), len), rows::compose(&Rationals, &other, &|sum, len| dense::multiply(&Rationals, &small, &sum, len), len)));
        }
        for (fast, plain) in pairs {
            prop_assert_eq!(fast.unwrap(), polyn(&plain.unwrap()));
        }
    }
}
