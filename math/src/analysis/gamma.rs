//! The gamma function, its logarithm and the derivative of that, by Stirling's series.
//!
//! The series diverges, but its least term is about `e^(-2π|z|)`. So `z` is first moved to the right with
//! `Γ(z + 1) = z Γ(z)`, until that is small enough. Far to the left, `Γ(z) Γ(1 - z) = π/sin(πz)` is used first. See
//! Johansson, Arbitrary-precision computation of the gamma function, 2021.

use std::cell::RefCell;
use std::f64::consts::TAU;

use super::Approx;
use crate::Real;
use crate::number_theory::{Bernoulli, factorial};

/// Bernoulli's numbers `B(2)`, `B(4)`, …, exactly and at the precision that was last asked for.
#[derive(Default)]
struct Coefficients {
    exact: Bernoulli,
    rounded: Vec<Real>,
}

/// Beyond this precision they are too large to keep after their use.
const MOST_WORDS_KEPT: usize = 64;

thread_local!(static COEFFICIENTS: RefCell<Coefficients> = RefCell::default());

impl Approx {
    /// `B(2k)`, for a positive `k`.
    pub(super) fn bernoulli(&self, k: i64) -> Self {
        self.like(COEFFICIENTS.with_borrow_mut(|Coefficients { exact, rounded }| {
            if rounded.first().is_some_and(|first| first.words() < self.words) {
                rounded.clear();
            }
            let words = rounded.first().map_or(self.words, Real::words);
            for next in rounded.len() as i64 + 1..=k {
                rounded.push(Real::from_ratio(&exact.of(2 * next as u64)?, words)?);
            }
            Ok(rounded[k as usize - 1].clone())
        }))
    }

    /// Adds `B(2k)*factor(k)` for `k = 1, 2, …`, for as long as that matters.
    pub(super) fn add_bernoulli_series(mut self, mut factor: impl FnMut(i64) -> Self) -> Self {
        for k in 1.. {
            let term = factor(k) * self.bernoulli(k);
            self = self + &term;
            if term.is_negligible(&self) {
                break;
            } else if k > self.bits() {
                return self.failed("precision too low: the series does not converge");
            }
        }
        if self.words > MOST_WORDS_KEPT {
            COEFFICIENTS.take();
        }
        self
    }

    /// How many steps to the right make the series converge. At a high precision, each saves more in Bernoulli's
    /// numbers than it costs.
    pub(super) fn steps_to_converge(&self) -> i64 {
        let far = self.bits() as f64 * (0.25 + self.words as f64 / 200.0);
        if self.magnitude() > 2.0 * far && !self.is_negative() {
            0
        } else {
            (far - self.estimate()).max(0.0) as i64
        }
    }

    fn is_pole(&self) -> bool {
        self.as_word().is_some_and(|whole| whole <= 0)
    }

    /// `log Γ(z + steps)`, and the product of `z + j` for each `j` below `steps`.
    fn stirling(&self, steps: i64) -> (Self, Self) {
        let z = self + steps;
        let start = (z.shifted(1) - 1) * z.log() + self.pi().shifted(1).log();
        let (step, mut power) = (1 / z.square(), z.clone());
        let logarithm = (start.shifted(-1) - z).add_bernoulli_series(|k| {
            power = &power * &step;
            &power / (2 * k * (2 * k - 1))
        });
        (logarithm, (0..steps).fold(self.int(1i64), |product, j| product * (self + j)))
    }

    pub fn gamma(&self) -> Self {
        match self.as_word() {
            Some(..=0) => self.failed("domain error in gamma: the argument is a pole"),
            Some(whole @ ..1000) => self
                .like(factorial(whole as u64 - 1).and_then(|it| Real::from_int(&it, self.words))),
            _ if self.estimate() < -10.0 => {
                self.pi() / (self * self.pi()).sin() / (1 - self).gamma()
            }
            _ => {
                let z = self.widened(self.size() as f64 - 16.0);
                let (logarithm, product) = z.stirling(z.steps_to_converge());
                (logarithm.exp() / product).with_words(self.words)
            }
        }
    }

    /// The branch that is continuous away from the negative reals. On those, it is the limit from above.
    pub fn log_gamma(&self) -> Self {
        if self.is_pole() || self.is_real() && self.estimate() < 1000.0 {
            let half_turns = self.estimate().floor().min(0.0) as i64;
            return self.gamma().abs().log() + (self.pi() * half_turns).times_i();
        } else if self.estimate() < -1e6 {
            return self.failed("lngamma this far to the left is unsupported");
        }
        let steps = self.steps_to_converge();
        let (logarithm, product) = self.stirling(steps);
        // The logarithm of the product is the sum of the factors' but for whole turns, which floats can count.
        let (x, y, principal) = (self.estimate(), self.im().estimate(), product.log());
        let angle: f64 = (0..steps).map(|j| y.atan2(x + j as f64)).sum();
        let turns = ((angle - principal.im().estimate()) / TAU).round() as i64;
        logarithm - principal - (self.pi() * (2 * turns)).times_i()
    }

    pub fn digamma(&self) -> Self {
        if self.is_pole() {
            return self.failed("domain error in psi: the argument is a pole");
        } else if self.estimate() < -10.0 {
            return (1 - self).digamma() - self.pi() * (self * self.pi()).cotan();
        }
        let steps = self.steps_to_converge();
        let z = self + steps;
        let (step, mut power) = (1 / z.square(), self.int(1i64));
        let far = (z.log() - 1 / z.shifted(1)).add_bernoulli_series(|k| {
            power = &power * &step;
            &power / (-2 * k)
        });
        (0..steps).fold(far, |sum, j| sum - 1 / (self + j))
    }
}
