//! Bessel's functions `J` and `I`.
//!
//! Their power series loses about `|z|` nats to cancellation, and takes as many terms. Far from 0, Hankel's asymptotic
//! expansion is used instead, if the order is small enough for its terms to fall in time. The formulas are those of the
//! NIST Digital Library of Mathematical Functions, sections 10.2, 10.11, 10.17 and 10.27.

use std::f64::consts::LOG2_E;

use super::Approx;

impl Approx {
    /// `J` of this order, or `I` if it `is_modified`.
    pub fn bessel(&self, order: &Self, is_modified: bool) -> Self {
        if order.is_whole() && order.is_negative() {
            let sign = if is_modified { self.int(1i64) } else { order.exp_pi_i() };
            return self.bessel(&-order, is_modified) * sign;
        }
        // A quarter turn of the argument swaps `J` and `I`, and turns the value by `order` quarters.
        let (turns, z) = self.quarter_turns();
        let is_modified = is_modified != (turns % 2 != 0);
        let value = match z.hankel_loss(order) {
            _ if turns.abs() == 2 && !self.is_clear_of_the_cut() => return self.unknown(),
            Some(loss) => z.widened(loss).far_bessel(order, is_modified),
            None => z.near_bessel(order, is_modified),
        };
        (order * turns).shifted(-1).exp_pi_i() * value
    }

    fn near_bessel(&self, order: &Self, is_modified: bool) -> Self {
        // The largest term is about `e^|z|`. A large order keeps it down to `e^(|z|^2/4|order|)`.
        let size = self.magnitude();
        let nats = if is_modified { size - self.estimate() } else { size };
        let half =
            self.widened(LOG2_E * nats.min(size * size / order.magnitude()) - 16.0).shifted(-1);
        let order = order.with_words(half.words);
        let step = half.square() * if is_modified { 1 } else { -1 };
        let counts = self.terms_before_the_dip(&order)..=i64::MAX;
        let divisor = |k: i64| order.with_all_digits(|order| order + k) * k;
        let sum = half.int(1i64).series(counts, |term, k| term * &step / divisor(k));
        // The rest needs only as many digits as the sum has left.
        let words = sum.accurate_words().min(self.words);
        let (half, order) = (half.with_words(words), order.with_words(words));
        let factorial =
            if order.is_negative() { order.gamma() * &order } else { (&order + 1).gamma() };
        (half.pow(&order) / factorial).with_words(self.words) * sum
    }

    /// For a negative order, the terms are divided by `order + k`, which dips towards 0. So they can rise again after
    /// they have become negligible. This is the `k` of that dip, or 1 if the terms are far too small by then.
    fn terms_before_the_dip(&self, order: &Self) -> i64 {
        let dip = -order.estimate();
        if dip < 0.0 {
            return 1;
        }
        let nearness = -order.with_all_digits(Self::sin_pi).size().min(0);
        let is_harmless = dip > 2.0 * self.magnitude() + (self.bits() + nearness) as f64;
        if is_harmless { 1 } else { (dip + 2.0) as i64 }
    }

    /// The bits that cancel in Hankel's expansion, if its terms become negligible before they rise for good.
    fn hankel_loss(&self, order: &Self) -> Option<f64> {
        let (size, order_size) = (self.magnitude(), order.magnitude());
        // The terms rise while `k` is below `order^2/2|z|`, and again once it is above `2|z|`.
        let rise = (order.square() / self).magnitude() * LOG2_E;
        let is_far_out = size * LOG2_E > self.bits() as f64 + 16.0;
        (!self.is_zero() && is_far_out && order_size <= size / 2.0).then_some(rise - 16.0)
    }

    /// Hankel's expansion, for an argument within an eighth of a turn of the positive reals.
    fn far_bessel(&self, order: &Self, is_modified: bool) -> Self {
        let order = order.with_words(self.words);
        if is_modified {
            let value = self.times_i().far_bessel(&order, false) * (-order.shifted(-1)).exp_pi_i();
            // Beside the real axis, the expansion gets a term of the size of `e^-z` wrong. A tiny imaginary part can show it.
            let doubt = value.upper() * (self.re() * -3).shifted(-1).exp().upper();
            return if self.is_real() && order.is_real() {
                value.re()
            } else {
                value.with_error(doubt)
            };
        }
        let (square, reciprocal) = (order.square().shifted(2), 1 / self.shifted(3));
        let ratio = |k: i64| (&square - self.int(2 * k - 1).square()) * &reciprocal / k;
        let counts = || 1..=self.magnitude() as i64;
        let even =
            self.int(1i64).series(counts(), |term, k| -term * ratio(2 * k - 1) * ratio(2 * k));
        let odd = ratio(1).series(counts(), |term, k| -term * ratio(2 * k) * ratio(2 * k + 1));
        let wide = self.widened(self.size() as f64 - 16.0);
        let phase = &wide - (wide.pi() * (order.shifted(1) + 1)).shifted(-2);
        (even * phase.cos() - odd * phase.sin()) / (self.pi() * self).shifted(-1).sqrt()
    }
}
