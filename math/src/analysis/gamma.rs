//! The gamma function, its logarithm and the derivative of that, by Stirling's series.
//!
//! The series diverges, but its least term is about `e^(-2π|z|)`. So `z` is first moved to the right with
//! `Γ(z + 1) = z Γ(z)`, until that is small enough. To the left, `Γ(z) Γ(1 - z) = π/sin(πz)` is used first. See
//! Johansson, Arbitrary-precision computation of the gamma function, 2021.

use std::cell::RefCell;
use std::f64::consts::TAU;

use super::series_sum::CONVERGENT;
use super::{Approx, Bernoulli};
use crate::number_theory::factorial;
use crate::{Real, Rounding};

/// Bernoulli's numbers `B(2)`, `B(4)`, …, exactly and at the precision that was last asked for.
#[derive(Default)]
struct Coefficients {
    exact: Bernoulli,
    rounded: Vec<Real>,
}

/// Beyond this precision they are too large to keep after their use.
const MOST_WORDS_KEPT: usize = 64;

/// To the left of this, the reflection formula is quicker than stepping to the right.
const FAR_LEFT: f64 = -10.0;

thread_local!(static COEFFICIENTS: RefCell<Coefficients> = RefCell::default());

impl Approx {
    /// `B(2k)`, for a positive `k`.
    fn bernoulli(&self, k: i64) -> Self {
        let find = |Coefficients { exact, rounded }: &mut Coefficients| {
            if rounded.first().is_some_and(|first| first.words() < self.words) {
                rounded.clear();
            }
            let words = rounded.first().map_or(self.words, Real::words);
            for next in rounded.len() as i64 + 1..=k {
                rounded.push(Real::from_ratio(&exact.of(2 * next as u64)?, words)?);
            }
            Ok(rounded[k as usize - 1].clone())
        };
        self.constant(|_| COEFFICIENTS.with_borrow_mut(find))
    }

    /// Adds `B(2k)*factor(k)` for `k = 1, 2, …`, for as long as that matters.
    pub(super) fn add_bernoulli_series(self, mut factor: impl FnMut(i64) -> Self) -> Self {
        let (counts, zero) = (1..=self.bits(), self.int(0i64));
        let sum = self.add_terms(counts, |k| factor(k) * zero.bernoulli(k));
        if sum.words > MOST_WORDS_KEPT {
            COEFFICIENTS.take();
        }
        sum
    }

    /// The distance from 0 at which Stirling's series and its like are used. At a high precision it is further than
    /// they need to converge, since each step out saves more in Bernoulli's numbers than it costs.
    pub(super) fn asymptotic_radius(&self) -> f64 {
        self.bits() as f64 * (0.25 + self.words as f64 / 200.0)
    }

    /// How many steps to the right take it that far out. It is not far to the left.
    pub(super) fn steps_to(&self, radius: f64) -> i64 {
        let is_far_out = self.magnitude() > 4.0 * radius;
        (if is_far_out { 0.0 } else { radius } - self.estimate()).max(0.0).ceil() as i64
    }

    fn is_pole(&self) -> bool {
        self.is_whole() && self.re.midpoint.sign().is_le()
    }

    /// The reflection formula is quicker far to the left. Beside a pole, it keeps all that cancels within a sine.
    fn is_best_reflected(&self) -> bool {
        let x = self.estimate();
        x < FAR_LEFT || x < -0.5 && (self - x.round() as i64).size() < -32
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
            _ if self.is_pole() => self.failed("domain error in gamma: the argument is a pole"),
            Some(whole) if whole < self.bits().max(1000) => match factorial(whole as u64 - 1) {
                Ok(product) => self.int(product),
                Err(fault) => self.like(|| Err(fault)),
            },
            _ if self.is_best_reflected() => {
                self.pi() / self.with_all_digits(Self::sin_pi) / (1 - self).gamma()
            }
            _ => {
                let z = self.widened(self.size().min(64) as f64 - 16.0);
                let (logarithm, product) = z.stirling(z.steps_to(z.asymptotic_radius()));
                (logarithm.exp() / product).with_words(self.words)
            }
        }
    }

    /// The branch that is continuous away from the negative reals. On those, it is the limit from above.
    pub fn log_gamma(&self) -> Self {
        if self.is_pole() || self.as_word().is_some_and(|whole| whole < 1000) {
            return self.gamma().log();
        } else if !self.is_clear_of_the_cut() {
            return self.unknown();
        } else if self.im().is_negative() {
            return self.conj().log_gamma().conj();
        } else if self.is_best_reflected() || self.is_real() && self.is_negative() {
            let log_sine = self.with_all_digits(Self::log_sin_pi);
            return self.pi().log() - log_sine - (1 - self).log_gamma();
        } else if let Some(value) = self.log_gamma_beside_zero() {
            return value;
        }
        let steps = self.steps_to(self.asymptotic_radius());
        let (logarithm, product) = self.stirling(steps);
        // The logarithm of the product is the sum of the factors' logarithms, but for whole half turns. Floats can count
        // those. Turning the product to the right first keeps it clear of the cut.
        let principal = if product.is_negative() { -product } else { product }.log();
        let angle: f64 = (0..steps).map(|j| (self + j).rough_angle()).sum();
        let half_turns = (2.0 * (angle - principal.im().estimate()) / TAU).round() as i64;
        logarithm - principal - (self.pi() * half_turns).times_i()
    }

    /// It is 0 at 1 and at 2. Very near those, a few terms of Taylor's series at 1 do, and nothing cancels.
    fn log_gamma_beside_zero(&self) -> Option<Self> {
        let zero = [1, 2].into_iter().find(|&it| (self - it).size() < -self.bits() / 8)?;
        let offset = self.with_all_digits(|z| z - zero);
        let mut power = -&offset;
        let at_one = (&power * self.constant(Real::euler)).add_terms(CONVERGENT, |k| {
            power = -&power * &offset;
            &power * self.int(k + 1).zeta() / (k + 1)
        });
        Some(if zero == 1 { at_one } else { at_one + offset.log_of_one_plus() })
    }

    /// The angle as a machine float. It is scaled first, so that both parts cannot be too small or too large for one.
    fn rough_angle(&self) -> f64 {
        let scaled = self.shifted(-self.size());
        scaled.im().estimate().atan2(scaled.estimate())
    }

    /// The logarithm of `sin(πz)` that is real at 1/2 and continuous in the upper half plane. Each step of 1 to the left
    /// adds half a turn.
    fn log_sin_pi(&self) -> Self {
        if self.im().estimate() > 1.0 {
            let turn = (self.pi() * (1 - self.shifted(1))).shifted(-1).times_i();
            return (-self.shifted(1).exp_pi_i()).log_of_one_plus() - self.int(2i64).log() + turn;
        }
        let steps = match self.re.midpoint.round(Rounding::Floor) {
            Ok(floor) => self.int(floor),
            Err(_) if self.re().is_whole() => self.re(),
            Err(_) => return self.unknown(),
        };
        (self - &steps).sin_pi().log() - (self.pi() * steps).times_i()
    }

    pub fn digamma(&self) -> Self {
        if self.is_pole() {
            return self.failed("domain error in psi: the argument is a pole");
        } else if self.is_best_reflected() {
            return (1 - self).digamma() - self.pi() * self.with_all_digits(Self::cotan_pi);
        }
        let steps = self.steps_to(self.asymptotic_radius());
        let z = self + steps;
        let (step, mut power) = (1 / z.square(), self.int(1i64));
        let far = (z.log() - 1 / z.shifted(1)).add_bernoulli_series(|k| {
            power = &power * &step;
            &power / (-2 * k)
        });
        (0..steps).fold(far, |sum, j| sum - 1 / (self + j))
    }
}
