//! The natural logarithm, by argument reduction and a series.
//!
//! Write `x` as `m*2^k` with `m` near 1; then `log x` is `log m + k*log 2`. With `z = (m - 1)/(m + 1)`,
//! `log m` is `2*(z + z^3/3 + z^5/5 + …)`. Each square root of `m` halves `z` and the logarithm, so a
//! few of them shorten the series to about `sqrt(b)` terms, for `b` bits. `m - 1` is found exactly,
//! which shows how many more bits are needed when `x` is near 1. See Brent and Zimmermann, Modern
//! Computer Arithmetic, section 4.4.

use super::argument::fixed_product;
use super::constants::{log_2, pi};
use super::{Argument, GUARD_BITS, Real, short};
use crate::Int;
use crate::budget::check_alarm;
use crate::fault::Result;

/// From this many bits on, the arithmetic-geometric mean is quicker than the series.
const MEAN_BITS: i64 = crate::threshold(300, 6000);

impl Argument {
    /// For a positive argument.
    pub fn log(&self, words: usize) -> Result<Real> {
        if let Some(logarithm) = short::log(self, words) {
            return logarithm;
        }
        // Near 1 the two parts must not be left to cancel, so no power of two is taken out there.
        let twos = if self.size().abs() <= 1 { 0 } else { self.size() };
        let shift = self.scale - twos;
        let (top, bottom) = (self.top.shifted(shift.max(0))?, self.bottom.shifted(-shift.min(0))?);
        let excess = Self { top: top - bottom.clone(), bottom, scale: 0 };
        let mut bits = 64 * words as i64 + GUARD_BITS;
        if twos == 0 {
            match excess.size() {
                _ if excess.is_zero() => return Ok(Real::zero(-64 * words as i64)),
                size if size < -bits => return excess.rounded(words),
                size => bits -= size.min(0),
            }
        }
        let whole = log_2(bits)?.mul(Int::Word(twos))?;
        Real::from_fixed(&(of_one_plus(excess.fixed(bits)?, bits)? + whole), bits, words)
    }
}

/// `log(1 + x)` in fixed point, for an `x` between -3/4 and 3.
fn of_one_plus(x: Int, bits: i64) -> Result<Int> {
    if bits >= MEAN_BITS {
        return by_mean(x + Int::ONE.shifted(bits)?, bits);
    }
    let roots = (bits.isqrt() / 3 - (bits - x.bits() as i64)).max(0);
    let (x, bits) = (x.shifted(roots)?, bits + roots);
    let one = Int::ONE.shifted(bits)?;
    let m = (0..roots).try_fold(x + one.clone(), |m, _| m.shifted(bits)?.root(2))?;
    let z = (m.clone() - one.clone()).shifted(bits)?.quo(&(m + one))?;
    let (square, mut sum, mut power) = (fixed_product(&z, &z, bits)?, z.clone(), z);
    for odd in (3..).step_by(2) {
        power = fixed_product(&power, &square, bits)?;
        if power.is_zero() {
            break;
        }
        sum = sum + power.quo(&Int::Word(odd))?;
        check_alarm()?;
    }
    // Moving the point back multiplies by `2^roots`, which undoes them.
    sum.shifted(1)
}

/// For an `s` above `2^(bits/2)`, `log s` is `π/2` over the arithmetic-geometric mean of 1 and `4/s`. That takes
/// some `2 log2(bits)` square roots. See Brent and Zimmermann, section 4.8.
fn by_mean(m: Int, bits: i64) -> Result<Int> {
    let (words, twos) = (bits as usize / 64 + 2, bits / 2 + 8);
    let mut a = Real::from_int(&Int::ONE, words)?;
    let mut b = a.div(&Real::from_fixed(&m, bits + 2 - twos, words)?)?;
    loop {
        let (gap, mean) = (a.add(&b.negated())?, a.add(&b)?.with_words(words)?.shifted(-1)?);
        if gap.exponent() < a.exponent() - 32 * words as i64 {
            let (mean, scale) = mean.parts();
            let logarithm = pi(bits + 64)?.shifted(-scale - 1)?.quo(&mean)?;
            return (logarithm - log_2(bits + 64)?.mul(Int::Word(twos))?).shifted(-64);
        }
        (a, b) = (mean, a.mul(&b)?.root(2)?);
    }
}
