//! The polylogarithm, which is the sum of `z^k/k^m`.
//!
//! That series serves near 0. Around the unit circle there is one in `log z`, and beyond it `z` is inverted. See
//! Crandall, Note on fast polylogarithm computation, 2006.

use super::Approx;

impl Approx {
    /// For a positive order.
    pub fn polylog(&self, order: i64) -> Self {
        let value = match self.magnitude() {
            _ if order == 1 => return -(-self).log_of_one_plus(),
            _ if (self - 1).is_zero() => self.int(order).zeta(),
            ..=0.6 => self.polylog_near_zero(order),
            ..=1.7 => self.polylog_near_circle(order),
            _ => self.polylog_far_out(order),
        };
        if self.is_real() && (self - 1).is_negative() { value.re() } else { value }
    }

    fn polylog_near_zero(&self, order: i64) -> Self {
        let (mut sum, mut power) = (self.clone(), self.clone());
        for k in 2i64.. {
            power = power * self;
            let term = &power / self.int(k).powi(order);
            sum = sum + &term;
            if term.is_negligible(&sum) {
                break;
            }
        }
        sum
    }

    fn polylog_near_circle(&self, order: i64) -> Self {
        let logarithm = self.log();
        // `power` is `log(z)^k/k!`.
        let (mut sum, mut power) = (self.int(0i64), self.int(1i64));
        for k in 0..=order {
            let factor = match order - k {
                1 => (1..order).fold(-(-&logarithm).log(), |sum, j| sum + 1 / self.int(j)),
                rest => self.int(rest).zeta(),
            };
            sum = sum + factor * &power;
            power = power * &logarithm / (k + 1);
            if power.is_negligible(&sum) {
                return sum;
            }
        }
        let square = logarithm.square();
        sum.add_bernoulli_series(|j| {
            let next = &power * &square / (order + 2 * j) / (order + 2 * j + 1);
            std::mem::replace(&mut power, next) / (-2 * j)
        })
    }

    fn polylog_far_out(&self, order: i64) -> Self {
        let (logarithm, inverted) = ((-self).log(), (1 / self).polylog(order));
        let (mut sum, mut power) =
            (if order % 2 == 0 { -inverted } else { inverted }, self.int(1i64));
        for k in 0..=order {
            if (order - k) % 2 == 0 {
                let zeta = self.int(order - k).zeta();
                sum = sum + (zeta.shifted(1 + k - order) - zeta).shifted(1) * &power;
            }
            power = power * &logarithm / (k + 1);
            if power.is_zero() {
                break;
            }
        }
        sum
    }
}
