//! A polyn as a real function, for drawing it.
//!
//! Near a root the terms cancel, and a sum in machine floats would be all rounding error. So the
//! terms are summed as [`Real`]s, and the sum is compared with the largest of them to see how many
//! bits were lost. If too few are left, it is done again with four times the precision.

use super::Polyn;
use crate::fault::Result;
use crate::{Int, Ratio, Real};

/// The bits of a result that must survive the cancellation between its terms.
const GOOD_BITS: i64 = 40;
const FIRST_WORDS: usize = 2;

/// A value whose binary exponent passes this counts as infinite, or as zero.
const LARGEST_EXPONENT: i64 = 1 << 30;

impl Polyn {
    /// The value at `x` as `(m, e)`, meaning `m*2^e`. At a pole, `m` is not finite.
    pub fn real_value(&self, x: f64) -> Result<(f64, i32)> {
        let Some(point) = Ratio::from_float(x).filter(|_| x != 0.0 || self.low_degree() >= 0)
        else {
            return Ok((f64::NAN, 0));
        };
        // At a root no precision is enough, so there is a last one.
        let last_words = (self.max_bits() + 16 * self.packed().width().min(512)) as usize / 64;
        let mut words = FIRST_WORDS;
        loop {
            let (sum, largest) = self.sum_terms(x, &Real::from_ratio(&point, words)?, words)?;
            let is_good =
                !sum.is_zero() && largest - sum.exponent() + GOOD_BITS < 64 * words as i64;
            if largest > LARGEST_EXPONENT {
                return Ok((f64::INFINITY.copysign(f64::from(sum.sign() as i8)), 0));
            } else if is_good || words > last_words {
                let exponent = if sum.is_zero() { 0 } else { sum.exponent() + 1 };
                return Ok((sum.shifted(-exponent)?.to_float(), exponent as i32));
            }
            words *= 4;
        }
    }

    /// The sum of the terms at `x`, which is `point`, and the binary exponent of the largest.
    fn sum_terms(&self, x: f64, point: &Real, words: usize) -> Result<(Real, i64)> {
        let mut sum = Real::zero(-2 * LARGEST_EXPONENT);
        let (mut largest, mut previous) = (sum.exponent(), (0, Real::from_int(&Int::ONE, words)?));
        for (exponent, coefficient) in self.terms() {
            let size = if exponent == 0 { 0.0 } else { x.abs().log2() * exponent as f64 };
            if size < -LARGEST_EXPONENT as f64 {
                continue;
            } else if size > LARGEST_EXPONENT as f64 {
                let sign = if x < 0.0 && exponent % 2 != 0 { -coefficient } else { coefficient };
                return Ok((Real::from_int(&sign, 1)?, i64::MAX / 2));
            }
            let power = match exponent.checked_sub(previous.0) {
                Some(0) => previous.1,
                Some(1) => previous.1.mul(point)?,
                _ => point.pow(&Int::Word(exponent))?,
            };
            let term = Real::from_int(&coefficient, words)?.mul(&power)?;
            (largest, sum, previous) =
                (largest.max(term.exponent()), sum.add(&term)?, (exponent, power));
        }
        Ok((sum, largest))
    }
}
