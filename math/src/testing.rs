//! Random operands for the property tests. Test builds lower every threshold, so that small operands
//! cross them all.

use malachite_nz::integer::Integer;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::int::big;
use crate::budget::Budget;
use crate::fault::Result;
use crate::{Int, Polyn};

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub(crate) fn ample() -> Budget {
    Budget {
        memory: 4 << 30,
        timeout: None,
        threads: None,
        interrupt: Default::default(),
        progress: None,
    }
}

pub(crate) fn with_threads<T>(threads: usize, work: impl FnOnce() -> Result<T>) -> T {
    Budget { threads: Some(threads), ..ample() }.enforce(0, work).unwrap()
}

/// Up to `limbs` limbs, rich in the values that make carries run far.
pub(crate) fn long_integer(limbs: usize) -> impl Strategy<Value = Integer> {
    let limb = prop_oneof![any::<u64>(), Just(0), Just(1), Just(u64::MAX), Just(1 << 63)];
    (any::<bool>(), prop::collection::vec(limb, 0..=limbs))
        .prop_map(|(negative, limbs)| big::from_limbs(negative, limbs))
}

/// Within 2 of a power of two, on either side of the word boundary.
pub(crate) fn boundary_integer() -> impl Strategy<Value = Integer> {
    let power = prop::sample::select(vec![0u32, 1, 30, 31, 32, 61, 62, 63, 64, 126, 127, 128]);
    (power, -2i64..=2, any::<bool>()).prop_map(|(power, offset, negative)| {
        let magnitude = (Integer::from(1) << power) + Integer::from(offset);
        if negative { -magnitude } else { magnitude }
    })
}

pub(crate) fn integer() -> impl Strategy<Value = Integer> {
    prop_oneof![
        (-9i64..=9).prop_map(Integer::from),
        any::<i64>().prop_map(Integer::from),
        boundary_integer(),
        long_integer(3),
        long_integer(24),
    ]
}

/// Dense, and up to this degree.
pub(crate) fn polyn(degree: usize) -> impl Strategy<Value = Polyn> {
    let row = |coefficient: BoxedStrategy<Integer>| {
        prop::collection::vec(coefficient.prop_map(Int::from), 0..=degree + 1)
    };
    prop_oneof![row((-2..=2).prop_map(Integer::from).boxed()), row(integer().boxed())]
        .prop_map(Polyn::from_row)
}
