//! The error function, the exponential integral and Bessel's functions, by their series.
//!
//! The terms first grow to about `e^|z|` and then cancel, so the precision is raised by that much. Where that would
//! be more than the precision itself, an asymptotic series is good enough. The formulas are those of the NIST
//! Digital Library of Mathematical Functions, sections 6.6, 6.12, 7.6, 7.12, 10.2, 10.17 and 10.40.

use std::f64::consts::LOG2_E;

use super::Approx;
use crate::Real;

impl Approx {
    /// `self` is the first term of a series, and `next` makes term `k` from the one before.
    fn series(self, next: impl Fn(&Self, i64) -> Self) -> Self {
        let (mut sum, mut term) = (self.clone(), self);
        for k in 1.. {
            term = next(&term, k);
            sum = sum + &term;
            if term.is_negligible(&sum) {
                break;
            }
        }
        sum
    }

    /// Whether `e^-self` is negligible beside 1.
    fn is_far_right(&self) -> bool {
        self.is_real() && self.estimate() * LOG2_E > self.bits() as f64 + 16.0
    }

    pub fn erfc(&self) -> Self {
        let square = self.square();
        if self.is_negative() {
            return 2 - (-self).erfc();
        } else if square.is_far_right() {
            let sum = (1 / self).series(|term, k| term * (1 - 2 * k) / square.shifted(1));
            return sum * (-square).exp() / self.pi().sqrt();
        }
        let z = self.widened(2.0 * LOG2_E * square.magnitude());
        let square = z.square();
        let sum = z.shifted(1).series(|term, k| term * square.shifted(1) / (2 * k + 1));
        (1 - sum * (-square).exp() / z.pi().sqrt()).with_words(self.words)
    }

    /// The integral of `e^-t/t` from here on.
    pub fn exponential_integral(&self) -> Self {
        if self.is_far_right() {
            return (1 / self).series(|term, k| term * -k / self) * (-self).exp();
        }
        let z = self.widened(2.0 * LOG2_E * self.magnitude());
        let sum = z.clone().series(|term, k| term * &z * -k / ((k + 1) * (k + 1)));
        (sum - z.log() - z.like(Real::euler(z.words))).with_words(self.words)
    }

    /// `J` of this order, or `I` if it `is_modified`.
    pub fn bessel(&self, order: &Self, is_modified: bool) -> Self {
        if let Some(whole @ ..0) = order.as_word() {
            return self.bessel(&-order, is_modified)
                * if is_modified || whole % 2 == 0 { 1 } else { -1 };
        } else if self.is_far_right()
            && order.is_real()
            && order.magnitude().powi(2) < self.magnitude()
        {
            return self
                .widened(self.magnitude().log2())
                .far_bessel(order, is_modified)
                .with_words(self.words);
        }
        let half = self.widened(LOG2_E * self.magnitude()).shifted(-1);
        let (order, step) =
            (order.with_words(half.words), half.square() * if is_modified { 1 } else { -1 });
        let sum = half.int(1i64).series(|term, k| term * &step / ((&order + k) * k));
        (sum * half.pow(&order) / (order + 1).gamma()).with_words(self.words)
    }

    /// Hankel's expansions.
    fn far_bessel(&self, order: &Self, is_modified: bool) -> Self {
        let (order, one) = (order.with_words(self.words), self.int(1i64));
        let ratio = |k: i64| (order.square().shifted(2) - (2 * k - 1).pow(2)) / (self * (8 * k));
        let root = (self.pi() * self).shifted(1).sqrt();
        if is_modified {
            return one.series(|term, k| -term * ratio(k)) * self.exp() / root;
        }
        let even = one.series(|term, k| -term * ratio(2 * k - 1) * ratio(2 * k));
        let odd = ratio(1).series(|term, k| -term * ratio(2 * k) * ratio(2 * k + 1));
        let phase = self - (self.pi() * (order.shifted(1) + 1)).shifted(-2);
        (even * phase.cos() - odd * phase.sin()).shifted(1) / root
    }
}
