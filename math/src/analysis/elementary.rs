//! Roots, exponentials, logarithms and powers of a complex number. Each has its principal value.

use super::Approx;
use super::ball::Ball;

impl Approx {
    pub(super) fn of_real_part(&self, function: fn(&Ball, usize) -> crate::Result<Ball>) -> Self {
        self.like(|| function(&self.re, self.words))
    }

    /// Whether it is known which side of the negative reals it lies on, or that it lies just on them.
    pub(super) fn is_clear_of_the_cut(&self) -> bool {
        match self.re.lower() {
            Some(_) if !self.is_negative() || self.is_real() => true,
            _ => self.im.lower().is_some(),
        }
    }

    pub fn abs(&self) -> Self {
        match self.is_real() {
            true if self.is_negative() => -self,
            true => self.clone(),
            false => self.norm().sqrt(),
        }
    }

    pub fn sqrt(&self) -> Self {
        if !self.is_exact_zero() && !self.is_clear_of_the_cut() {
            return self.unknown();
        } else if self.is_real() {
            let root = self.abs().of_real_part(|x, _| x.sqrt());
            return if self.is_negative() { root.times_i() } else { root };
        }
        // The larger part of the root is found without a difference, and the other follows from it.
        let larger = (self.abs() + self.re().abs()).shifted(-1).sqrt();
        let smaller = self.im().shifted(-1) / &larger;
        match (self.is_negative(), smaller.is_negative()) {
            (false, _) => larger + smaller.times_i(),
            (true, false) => smaller + larger.times_i(),
            (true, true) => -(smaller + larger.times_i()),
        }
    }

    pub fn exp(&self) -> Self {
        let magnitude = self.of_real_part(Ball::exp);
        match self.is_real() {
            true => magnitude,
            // It has underflowed, so its angle, which may be long to find, is of no use.
            false if magnitude.is_zero() => &magnitude + magnitude.times_i(),
            false => magnitude * (self.im().cos() + self.im().sin().times_i()),
        }
    }

    pub fn exp_minus_one(&self) -> Self {
        let (x, y) = (self.re(), self.im());
        if x.size() >= -1 {
            return self.exp() - 1;
        }
        let excess = if x.is_zero() { x.shifted(1) } else { x.of_real_part(Ball::exp_minus_one) };
        match self.is_real() {
            true => excess,
            // `cos y - 1` is `-2 sin^2(y/2)`.
            false => {
                let turn = y.sin().times_i() - y.shifted(-1).sin().square().shifted(1);
                (&excess + 1) * turn + excess
            }
        }
    }

    pub fn log(&self) -> Self {
        if self.is_exact_zero() {
            return self.failed("domain error in log: the argument is zero");
        } else if !self.is_clear_of_the_cut() {
            return self.unknown();
        }
        let (x, y) = (self.re(), self.im());
        let (larger, smaller) = if x.size() >= y.size() { (x, y) } else { (y, x) };
        let magnitude = match larger.size() {
            _ if self.is_real() => larger.abs().of_real_part(Ball::log),
            // Near the unit circle, the norm's excess over 1 is found without forming the norm.
            -1 | 0 => {
                ((&larger - 1) * (&larger + 1) + smaller.square()).log_of_one_plus().shifted(-1)
            }
            _ => self.norm().of_real_part(Ball::log).shifted(-1),
        };
        magnitude + self.arg().times_i()
    }

    pub fn log_of_one_plus(&self) -> Self {
        let (x, y) = (self.re(), self.im());
        match -self.size() {
            ..=2 => (self + 1).log(),
            _ if !self.is_real() => {
                let excess_of_norm = (&x + 2) * x + y.square();
                excess_of_norm.log_of_one_plus().shifted(-1) + (self + 1).arg().times_i()
            }
            zeros if zeros > self.bits() => x.with_error(self.upper() * self.upper()),
            zeros => (self.with_words(self.words + (zeros as usize + 48) / 64) + 1)
                .log()
                .with_words(self.words),
        }
    }

    /// The angle, above `-π` and up to `π`.
    pub fn arg(&self) -> Self {
        let (x, y) = (self.re(), self.im());
        let half_turn = || if y.is_negative() { -self.pi() } else { self.pi() };
        match x.is_negative() {
            _ if self.is_exact_zero() => y,
            _ if !self.is_clear_of_the_cut() => self.unknown().re(),
            _ if y.size() > x.size() => half_turn().shifted(-1) - (x / &y).atan(),
            true => (&y / x).atan() + half_turn(),
            false => (y / x).atan(),
        }
    }

    /// The `k` from -2 to 2 and the `u` within an eighth of a turn of the positive reals, such that it is `i^k*u` and its
    /// angle is `k*π/2` more than that of `u`.
    pub(super) fn quarter_turns(&self) -> (i64, Self) {
        let (x, y) = (self.re(), self.im());
        let direction = if y.is_negative() { -1 } else { 1 };
        match (x.abs() - y.abs()).is_negative() {
            true => (direction, self.times_i() * -direction),
            false if x.is_negative() => (2 * direction, -self),
            false => (0, self.clone()),
        }
    }

    pub fn pow(&self, exponent: &Self) -> Self {
        if let Some(times) = exponent.as_word() {
            return self.powi(times);
        } else if self.is_exact_zero() {
            return match exponent.re.midpoint.sign().is_gt() {
                true => self.clone(),
                false => self
                    .failed("domain error in ^: the base is 0, and the exponent is not positive"),
            };
        }
        let base = self.widened(exponent.size() as f64 - 16.0);
        match base.quarter_turns() {
            // On an axis the angle is a fraction of π, so that `(-1)^(1/2)` can have no real part at all.
            (turns, size) if turns != 0 && size.is_real() && exponent.is_real() => {
                (size.log() * exponent).exp() * (exponent * turns).shifted(-1).exp_pi_i()
            }
            _ => (base.log() * exponent).exp(),
        }
        .with_words(self.words)
    }
}
