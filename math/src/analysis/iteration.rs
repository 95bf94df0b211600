//! Two functions that are found by iteration: the arithmetic-geometric mean, and Lambert's `W`. In both, each step
//! doubles the right digits.

use super::Approx;

impl Approx {
    /// For two in the right half plane.
    pub fn agm(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        loop {
            let (gap, mean) = (&a - &b, (&a + &b).shifted(-1));
            if a.is_zero() || b.is_zero() {
                return if a.is_exact_zero() || b.is_exact_zero() { a * b } else { a.unknown() };
            } else if gap.size() < a.size() - self.bits() / 2
                || gap.upper() < mean.error().shifted(4)
            {
                let error = (gap.square() / &mean).upper();
                return mean.with_error(error);
            }
            (a, b) = (mean, a.sqrt() * b.sqrt());
        }
    }

    /// The `w` from -1 up with `w*exp(w) = x`, for a real `x`. Newton's method on `w + log(w/x)` comes from below.
    pub fn lambert_w(&self) -> Self {
        let from_branch_point = self * self.int(1i64).exp() + 1;
        if self.size() < -self.bits() {
            return self.clone().with_error(self.upper() * self.upper().shifted(1));
        } else if from_branch_point.re.lower().is_none() {
            return self.unknown();
        } else if from_branch_point.is_negative() {
            return self.failed("lambertw of a number below -1/e is unsupported");
        }
        let mut w = match self.estimate() {
            ..-0.25 => from_branch_point.shifted(1).sqrt() - 1,
            _ => (self.log_of_one_plus() * 3).shifted(-2),
        };
        loop {
            w = w.midpoint();
            let step = ((self / &w).log() - &w) * &w / (&w + 1);
            // What a step leaves of the error is its square, over the distance from -1 and from 0.
            let rest = (step.square() / (&w * (&w + 1))).upper();
            w = w + &step;
            if w.is_unknown() || rest < w.noise() || step.re.lower().is_none() {
                return w.with_error(rest);
            }
        }
    }
}
