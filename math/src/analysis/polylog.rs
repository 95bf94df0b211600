//! The polylogarithm, which is the sum of `z^k/k^m`.
//!
//! That series serves near 0. Around the unit circle there is one in `log z`, and beyond it `z` is inverted. See
//! Crandall, Note on fast polylogarithm computation, 2006.

use super::Approx;

impl Approx {
    /// For a positive order. On the reals above 1, it is the limit from below.
    pub fn polylog(&self, order: i64) -> Self {
        let value = match self.magnitude() {
            _ if order == 1 => return -(-self).log_of_one_plus(),
            _ if (self - 1).is_exact_zero() => self.int(order).zeta(),
            ..=0.6 => self.polylog_near_zero(order),
            ..=1.7 => self.polylog_near_circle(order),
            _ => self.polylog_far_out(order),
        };
        if !self.is_real() || value.is_unknown() {
            return value;
        }
        match 1 - self {
            gap if gap.re.lower().is_none() && !gap.is_exact_zero() => return self.unknown(),
            gap if !gap.is_negative() => return value.re(),
            _ => {}
        }
        // On the cut the imaginary part has a closed form. The sums would lose it, since it can be far smaller than they.
        let jump = self.pi() * self.log().powi(order - 1) / self.int(order).gamma();
        value.re() - jump.times_i()
    }

    fn polylog_near_zero(&self, order: i64) -> Self {
        let mut power = self.clone();
        // The second term is always taken: it can be the whole of one part, as it is on the imaginary axis.
        let rest = |k: i64| {
            power = &power * self;
            &power * (1 / self.int(k + 1)).powi(order)
        };
        self + self.int(0i64).add_terms(2..=i64::MAX, rest)
    }

    /// The sum of `factor(k)*x^k/k!` for `k` up to `last`, where the factors are not much above 1. It gives the next
    /// `x^k/k!` too, unless the terms have become negligible before then.
    fn exponential_sum(&self, last: i64, factor: impl Fn(i64) -> Self) -> (Self, Option<Self>) {
        let (mut sum, mut power) = (self.int(0i64), self.int(1i64));
        for k in 0..=last {
            sum = sum + factor(k) * &power;
            power = power * self / (k + 1);
            let is_falling = k < last && k as f64 > 2.0 * self.magnitude();
            if sum.is_unknown() || is_falling && power.upper() < sum.noise() {
                return (sum.with_error(power.upper().times(k + self.size().abs() + 1)), None);
            }
        }
        (sum, Some(power))
    }

    fn polylog_near_circle(&self, order: i64) -> Self {
        let logarithm = self.log();
        let (sum, power) = logarithm.exponential_sum(order, |k| match order - k {
            1 => (1..order).fold(-(-&logarithm).log(), |sum, j| sum + 1 / self.int(j)),
            rest => self.int(rest).zeta(),
        });
        let Some(mut power) = power else { return sum };
        let square = logarithm.square();
        sum.add_bernoulli_series(|j| {
            let next = &power * &square / (order + 2 * j) / (order + 2 * j + 1);
            std::mem::replace(&mut power, next) / (-2 * j)
        })
    }

    fn polylog_far_out(&self, order: i64) -> Self {
        let (sum, _) = (-self).log().exponential_sum(order, |k| match order - k {
            odd if odd % 2 == 1 => self.int(0i64),
            even => {
                let zeta = self.int(even).zeta();
                (zeta.shifted((1 - even).max(-2 * self.bits())) - zeta).shifted(1)
            }
        });
        let inverted = (1 / self).polylog(order);
        if order % 2 == 0 { sum - inverted } else { sum + inverted }
    }
}
