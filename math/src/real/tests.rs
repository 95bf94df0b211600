//! The transcendental functions, against machine floats, against themselves at a higher precision,
//! and against each other.

use proptest::prelude::*;

use super::{Argument, Real};
use crate::fault::Result;
use crate::testing::{integer, seeded};
use crate::{Int, Ratio, Rounding};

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
    fn the_short_methods_round_as_the_general_ones(top in 1i64..1 << 40, bottom in 1i64..1 << 30, shift in 0u32..40, is_negative: bool, words in 1usize..10) {
        let ratio = Ratio::new(Int::Word((top >> shift) + 1), Int::Word(bottom)).unwrap();
        let real = Real::from_ratio(&ratio, words).unwrap();
        prop_assert_eq!(real.root(2).unwrap(), real.with_words(12).unwrap().root(2).unwrap().with_words(words).unwrap());
        for (index, (function, _)) in FUNCTIONS.iter().enumerate() {
            let real = if is_negative && index != 1 { real.negated() } else { real.clone() };
            for x in [Argument::from(&ratio), Argument::from(&real)] {
                prop_assert_eq!(function(&x, words).unwrap(), function(&x, 12).unwrap().with_words(words).unwrap());
            }
        }
    }

    #[test]
    fn operations_round_their_exact_results(x in ratios(), y in ratios(), m in 1usize..6, n in 1usize..6) {
        let exactly = |real: &Real| {
            let (mantissa, scale) = real.parts();
            Ratio::from(Int::Word(2)).pow(&scale.into()).unwrap().mul(mantissa.into()).unwrap()
        };
        let (a, b) = (Real::from_ratio(&x, m).unwrap(), Real::from_ratio(&y.negated(), n).unwrap());
        let (p, q) = (exactly(&a), exactly(&b));
        for (found, wanted, coarsest) in [
            (Ok(a.clone()), Ok(x), i64::MIN),
            (a.mul(&b), p.clone().mul(q.clone()), i64::MIN),
            (a.div(&b), p.clone().div(q.clone()), i64::MIN),
            (a.add(&b), p.clone().add(q.clone()), a.scale().max(b.scale())),
        ] {
            let found = found.unwrap();
            let error = Real::from_ratio(&exactly(&found).add(wanted.unwrap().negated()).unwrap(), 1).unwrap();
            prop_assert!(error.is_zero() || error.exponent() <= found.scale().max(coarsest));
        }
        prop_assert_eq!(a.compare(&b.negated()), p.compare(&q.clone().negated()).unwrap());
        for rounding in [Rounding::Floor, Rounding::Ceiling, Rounding::Nearest, Rounding::TowardZero] {
            for (real, ratio) in [(&a, &p), (&b, &q)].into_iter().filter(|it| it.0.has_fraction()) {
                prop_assert_eq!(real.round(rounding).unwrap(), ratio.round(rounding).unwrap());
            }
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
