//! The transcendental functions, against machine floats, against themselves at a higher precision,
//! and against each other.

use proptest::prelude::*;

use super::{Argument, Real};
use crate::fault::Result;
use crate::testing::{integer, seeded};
use crate::{Int, Ratio};

/// A function, and the same on machine floats.
type Function = (fn(&Argument, usize) -> Result<Real>, fn(f64) -> f64);

const FUNCTIONS: [Function; 4] = [
    (Argument::exp, f64::exp),
    (Argument::log, f64::ln),
    (Argument::sin, f64::sin),
    (Argument::cos, f64::cos),
];

/// Positive ratios of any size, and ones that are very near 1.
fn ratios() -> impl Strategy<Value = Ratio> {
    (integer(), integer(), any::<bool>()).prop_map(|(a, b, is_near_one)| {
        let [a, b] = [a, b].map(|each| Int::from(each).abs() + Int::ONE);
        Ratio::new(if is_near_one { a + b.clone() } else { a }, b).unwrap()
    })
}

/// Whether they agree in 300 bits.
fn are_close(a: &Real, b: &Real) -> bool {
    a.add(&b.negated()).unwrap().exponent() < a.exponent() - 300
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn they_agree_with_machine_floats(x in prop_oneof![1e-3..4.0, 1.0..600.0]) {
        let argument = Argument::from(&Ratio::from_float(x).unwrap());
        for (ours, theirs) in FUNCTIONS {
            prop_assert!((ours(&argument, 2).unwrap().to_float() / theirs(x) - 1.0).abs() < 1e-14);
        }
    }

    #[test]
    fn more_precision_rounds_to_the_same(x in ratios(), words in 1usize..5) {
        let x = Argument::from(&x);
        for (function, _) in &FUNCTIONS[usize::from(x.size() > 50)..] {
            let (short, long) = (function(&x, words).unwrap(), function(&x, words + 3).unwrap());
            prop_assert!(short.is_zero() && long.is_zero() || short == long.with_words(words).unwrap());
        }
    }

    #[test]
    fn they_keep_their_identities(x in ratios()) {
        let (argument, exactly) = (Argument::from(&x), Real::from_ratio(&x, 5).unwrap());
        let back = Argument::from(&argument.log(5).unwrap()).exp(5).unwrap();
        prop_assert!(are_close(&back, &exactly));
        let [sine, cosine] = [Argument::sin, Argument::cos].map(|f| f(&argument, 5).unwrap());
        let one = sine.mul(&sine).unwrap().add(&cosine.mul(&cosine).unwrap()).unwrap();
        prop_assert!(are_close(&one, &Real::from_int(&Int::ONE, 5).unwrap()));
        let cube = exactly.root(3).unwrap().pow(&Int::Word(3)).unwrap();
        prop_assert!(are_close(&cube, &exactly));
    }
}
