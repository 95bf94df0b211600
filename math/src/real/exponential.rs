//! The exponential function, by argument reduction and Taylor's series.
//!
//! Write `x` as `k*log 2 + r` with `r` small; then `exp x` is `2^k*exp r`. Halving `r` about `sqrt(b)`
//! times, for `b` bits, makes the series end after as many terms, and as many squarings undo the
//! halving. So it costs about `2 sqrt(b)` products. What is carried is `exp r - 1`, which keeps its
//! precision however small it is. See Brent and Zimmermann, Modern Computer Arithmetic, section 4.4.

use super::argument::{fixed_product, taylor_sum};
use super::constants::log_2;
use super::{Argument, GUARD_BITS, Real, overflow, short};
use crate::Int;
use crate::fault::Result;

impl Argument {
    pub fn exp(&self, words: usize) -> Result<Real> {
        if self.is_zero() {
            return Real::from_int(&Int::ONE, words);
        } else if self.size() > 61 {
            return Err(overflow());
        } else if let Some(power) = short::exp(self, words) {
            return power;
        }
        let bits = 64 * words as i64 + GUARD_BITS + self.size().max(0);
        let (twos, rest) = self.fixed(bits)?.quo_rem(&log_2(bits)?)?;
        let power = minus_one(rest, bits)? + Int::ONE.shifted(bits)?;
        Real::from_fixed(&power, bits, words)?.shifted(twos.as_word().ok_or_else(overflow)?)
    }

    /// `exp x - 1`, for an `x` between -1 and 1 that is not zero.
    pub fn exp_minus_one(&self, words: usize) -> Result<Real> {
        let wanted = 64 * words as i64 + GUARD_BITS;
        if self.size() < -wanted {
            return self.rounded(words);
        } else if let Some(excess) = short::exp_minus_one(self, words) {
            return excess;
        }
        let bits = wanted - self.size();
        Real::from_fixed(&minus_one(self.fixed(bits)?, bits)?, bits, words)
    }
}

/// `exp x - 1` in fixed point, for an `x` between -1 and 1.
fn minus_one(x: Int, bits: i64) -> Result<Int> {
    // Moving the point halves it, and adds the bits that the squarings will use up.
    let halvings = (bits.isqrt() - (bits - x.bits() as i64)).max(0);
    let bits = bits + halvings;
    let mut result = taylor_sum(x.clone(), &x, bits, |k| k + 1)?;
    for _ in 0..halvings {
        crate::budget::check_alarm()?;
        result = fixed_product(&result, &result, bits)?.add_product(result, Int::Word(2))?;
    }
    result.shifted(-halvings)
}
