//! The error function and the exponential integral.
//!
//! The terms of their power series first grow and then cancel, which costs precision in proportion to the argument.
//! Where that would be more than the precision itself, an asymptotic series is good enough, in every direction. The
//! formulas are those of the NIST Digital Library of Mathematical Functions, sections 6.6, 6.12, 7.6 and 7.12.

use std::f64::consts::LOG2_E;

use super::Approx;
use super::magnitude::Magnitude;
use super::series_sum::CONVERGENT;
use crate::Real;

impl Approx {
    /// Whether the least term of `sum(k!/z^k)`, which is about `e^-|z|`, is negligible.
    fn is_far_out(&self) -> bool {
        self.magnitude() * LOG2_E > self.bits() as f64 + 16.0
    }

    pub fn erfc(&self) -> Self {
        let square = self.square();
        if self.is_negative() {
            return 2 - (-self).erfc();
        } else if square.is_far_out() {
            let step = 1 / square.shifted(1);
            let sum = (1 / self).series(1..=self.bits(), |term, k| term * &step * (1 - 2 * k));
            let value = sum * (-square).exp() / self.pi().sqrt();
            // On the imaginary axis the series misses a 1, which is far below its terms but is the whole real part.
            // Beside the axis it misses some of that 1, which can still show in the real part.
            let is_beside_axis = (self.re().shifted(2) - self.im().abs()).is_negative();
            return match is_beside_axis {
                true if self.is_imaginary() => value + 1,
                true => value.with_error(Magnitude::ONE),
                false => value,
            };
        }
        let z = self.widened(LOG2_E * square.magnitude());
        let square = z.square();
        let step = square.shifted(1);
        let sum = z.shifted(1).series(CONVERGENT, |term, k| term * &step / (2 * k + 1));
        (1 - sum * (-square).exp() / z.pi().sqrt()).with_words(self.words)
    }

    /// The integral of `e^-t/t` from here on. On the negative reals, it is the limit from above.
    pub fn exponential_integral(&self) -> Self {
        if self.is_exact_zero() {
            return self.failed("domain error in eint1: the argument is zero");
        } else if self.is_far_out() {
            let step = 1 / self;
            let value =
                step.clone().series(1..=self.bits(), |term, k| term * &step * -k) * (-self).exp();
            // On the cut the series misses `-πi`, which is far below its terms but is the whole imaginary part.
            // Beside the cut it misses some of that, which can still show in the imaginary part.
            return match self.is_negative() {
                true if self.is_real() => value - self.pi().times_i(),
                true if (self.re().abs() - self.im().abs()).is_negative() => value,
                true => value.with_error(self.pi().upper()),
                false => value,
            };
        }
        let z = self.widened(LOG2_E * (self.magnitude() + self.estimate()));
        let sum = z.clone().series(CONVERGENT, |term, k| term * &z * -k / ((k + 1) * (k + 1)));
        (sum - z.log() - z.constant(Real::euler)).with_words(self.words)
    }
}
