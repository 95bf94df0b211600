//! The inverses of the circular and the hyperbolic functions.
//!
//! The textbook's logarithms lose the smaller part of a result, and everything near a branch point. These forms do not:
//! see Kahan, Branch Cuts for Complex Elementary Functions, 1987. On a cut, each takes the side that gp does.

use super::Approx;
use super::series_sum::CONVERGENT;

impl Approx {
    /// For a real, `x/(1 + sqrt(1 + x^2))` has half the angle. That is taken until Taylor's series is short.
    pub fn atan(&self) -> Self {
        if !self.is_real() {
            return -self.times_i().atanh().times_i();
        }
        let (mut x, mut halvings) = (self.clone(), 0);
        while x.size() > -self.bits().isqrt() / 4 {
            (x, halvings) = (&x / ((x.square() + 1).sqrt() + 1).re(), halvings + 1);
        }
        let (step, mut power) = (-x.square(), x.clone());
        let sum = x.add_terms(CONVERGENT, |k| {
            power = &power * &step;
            &power / (2 * k + 1)
        });
        sum.shifted(halvings)
    }

    pub fn atanh(&self) -> Self {
        if self.is_negative() {
            return -(-self).atanh();
        }
        let (above, below) = (1 + self, 1 - self);
        if below.is_exact_zero() {
            return self.failed("domain error in atanh or atan: the argument is a pole");
        }
        // The norm of `1 + z` is `4x` more than that of `1 - z`.
        let re = (self.re().shifted(2) / below.norm()).log_of_one_plus().shifted(-2);
        re + (above.arg() - below.arg()).shifted(-1).times_i()
    }

    pub fn asin(&self) -> Self {
        let (below, above) = ((1 - self).sqrt(), (1 + self).sqrt());
        angle(self.re(), (&below * &above).re()) + (below.conj() * above).im().asinh().times_i()
    }

    pub fn acos(&self) -> Self {
        let (below, above) = ((1 - self).sqrt(), (1 + self).sqrt());
        angle(below.re(), above.re()).shifted(1) + (above.conj() * below).im().asinh().times_i()
    }

    pub fn acosh(&self) -> Self {
        let (below, above) = ((self - 1).sqrt(), (self + 1).sqrt());
        (below.conj() * &above).re().asinh() + angle(below.im(), above.re()).shifted(1).times_i()
    }

    pub fn asinh(&self) -> Self {
        if !self.is_real() {
            return -self.times_i().asin().times_i();
        } else if self.is_negative() {
            return -(-self).asinh();
        }
        let square = self.square();
        (&square / ((&square + 1).sqrt() + 1) + self).re().log_of_one_plus()
    }
}

/// The angle of the point with these real coordinates.
fn angle(y: Approx, x: Approx) -> Approx {
    (x + y.times_i()).arg()
}
