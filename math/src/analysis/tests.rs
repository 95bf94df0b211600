//! Each function against an identity that reaches it by another way.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use proptest::prelude::*;

use super::*;
use crate::testing::seeded;
use crate::{Int, Polyn, RationalFunction, Real};

const WORDS: usize = 4;

fn number(n: i64) -> Approx {
    Approx::zero(WORDS).int(n)
}

#[track_caller]
fn assert_close(a: Approx, b: Approx) {
    let error = (&a - &b).size() - a.size().max(0);
    assert!(
        a.status().and(b.status()).is_ok() && error < -180,
        "{a:?} and {b:?} differ by 2^{error}"
    );
}

/// For a future that never waits.
fn at_once<T>(future: impl Future<Output = T>) -> T {
    let Poll::Ready(outcome) = pin!(future).poll(&mut Context::from_waker(Waker::noop())) else {
        panic!("it waits")
    };
    outcome
}

/// Off the integers, and half of them real.
fn points() -> impl Strategy<Value = Approx> {
    (-600i64..600, prop_oneof![Just(0), -300i64..300])
        .prop_map(|(re, im)| (number(2 * re + 1) + number(im).times_i()) / 64)
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn inverses_undo_their_functions(z in points()) {
        for undone in [z.log().exp(), z.sqrt().square(), z.asin().sin(), z.acos().cos(), z.atan().tan(), z.asinh().sinh(), z.acosh().cosh(), z.atanh().tanh()] {
            assert_close(undone, z.clone());
        }
        let w = z.abs().lambert_w();
        assert_close(w.exp() * w, z.abs());
    }

    #[test]
    fn the_special_functions_keep_their_identities(z in points()) {
        let (half, twice) = (number(1).shifted(-1), z.shifted(1));
        assert_close(z.gamma() * (1 - &z).gamma(), z.pi() / (z.pi() * &z).sin());
        assert_close(z.log_gamma().exp(), z.gamma());
        assert_close((1 - &z).digamma() - z.digamma(), z.pi() * (z.pi() * &z).cotan());
        assert_close(z.hurwitz_zeta(&half), (number(2).pow(&z) - 1) * z.zeta());
        assert_close(z.polylog(3) + (-&z).polylog(3), z.square().polylog(3) / 4);
        assert_close(twice.bessel(&half, false), twice.sin() / (&z * z.pi()).sqrt());
    }

    /// The highest order is too high for the asymptotic series, so this ties that to the plain one.
    #[test]
    fn bessel_functions_keep_their_recurrence_far_out(excess in 0i64..30, is_modified in any::<bool>()) {
        let x = number(401 + excess);
        let [low, middle, high] = [19, 20, 21].map(|order| x.bessel(&number(order), is_modified));
        assert_close(if is_modified { low - high } else { low + high }, middle * 40 / x);
    }
}

#[test]
fn sums_integrals_and_roots_meet_the_closed_forms() {
    let (one, words) = (number(1), WORDS - 1);
    let alternating =
        alternating_sum(words, async |k| Ok(number(1 - 2 * (k % 2)) / (2 * k + 1) / (2 * k + 1)));
    assert_close(at_once(alternating).unwrap(), one.constant(Real::catalan));
    assert_close(
        at_once(positive_sum(words, async |k| Ok(one.int(k).powi(-3)))).unwrap(),
        number(3).zeta(),
    );
    assert_close(-one.digamma(), one.constant(Real::euler));
    let third = crate::Ratio::new(Int::ONE, Int::Word(3)).unwrap();
    assert_close(
        one.ratio(&third).gamma(),
        one.constant(|words| Real::gamma_of_fraction(&third, words)),
    );
    let integral = |interval, function: fn(Approx) -> Approx| {
        at_once(integrate(&interval, 170, async |x| Ok(function(x)))).unwrap()
    };
    let gauss = integral(Interval::Between(number(0), number(1)), |x| (-x.square()).exp());
    assert_close(1 - gauss.unwrap() * 2 / one.pi().sqrt(), one.erfc());
    let tail =
        integral(Interval::Decaying { start: number(9), rate: number(1) }, |x| (-&x).exp() / x);
    assert_close(tail.unwrap(), number(9).exponential_integral());
    assert_close(
        integral(Interval::Beyond(number(1), 1), |x| x.powi(-3)).unwrap(),
        one.shifted(-1),
    );
    assert!(integral(Interval::Between(number(-1), number(2)), |x| x.abs()).is_none());
    assert_close(at_once(solve([number(3), number(4)], async |x| Ok(x.sin()))).unwrap(), one.pi());
    let row = |row: &[i64]| Polyn::from_row(row.iter().copied().map(Int::Word));
    let factor = RationalFunction { numerator: row(&[1, 0, 1]), denominator: row(&[-1, 0, 1]) };
    assert_close(over_primes(&factor, &one, 2, true).unwrap(), number(5) / 2);
    for [re, im] in complex_roots(&row(&[-1, -1, 0, 0, 0, 1]), WORDS).unwrap() {
        let root = one.real(&re) + one.real(&im).times_i();
        assert_close(root.powi(5), root + 1);
    }
}

#[test]
fn roots_of_very_unlike_sizes_are_found() {
    let terms = [(9, 38), (-9, 9), (3, 43), (6, 4), (7, 35), (7, 54), (5, 0)];
    let coefficient =
        |(digit, zeros): (i64, i64)| Int::Word(10).pow(&zeros.into())?.mul(digit.into());
    let polyn = Polyn::from_row(terms.map(|term| coefficient(term).unwrap()));
    let (one, roots) = (number(1), complex_roots(&polyn, WORDS).unwrap());
    let product = roots
        .iter()
        .fold(one.clone(), |product, [re, im]| product * (one.real(re) + one.real(im).times_i()));
    assert_close(product, number(10).powi(38) * 9 / 5);
}
