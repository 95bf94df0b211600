//! The sine and the cosine, by argument reduction and Taylor's series.
//!
//! Write `x` as `k*π/2 + r` with `r` small. Then both are, but for their signs, `sin r` or
//! `cos r = 1 - 2 sin^2(r/2)`. If `x` is close to a multiple of `π/2`, most of `r` cancels, and the
//! reduction is done again with more bits of π. The series for the sine is shortened by dividing `r`
//! by a power of 3, which `sin 3t = 3 sin t - 4 sin^3 t` undoes. For `b` bits that costs some
//! `sqrt(b)` products. See Brent and Zimmermann, Modern Computer Arithmetic, section 4.3.

use super::argument::{fixed_product, taylor_sum};
use super::constants::pi;
use super::{Argument, GUARD_BITS, Real, short};
use crate::Int;
use crate::budget::check_alarm;
use crate::fault::Result;

impl Argument {
    pub fn sin(&self, words: usize) -> Result<Real> {
        self.sine_after(0, words)
    }

    pub fn cos(&self, words: usize) -> Result<Real> {
        self.sine_after(1, words)
    }

    /// `cos x - 1`, for an `x` between -1 and 1 that is not zero.
    pub fn cos_minus_one(&self, words: usize) -> Result<Real> {
        let sine = Self { scale: self.scale - 1, ..self.clone() }.sin(words + 1)?;
        sine.mul(&sine)?.negated().shifted(1)?.with_words(words)
    }

    /// `sin(x + quarters*π/2)`
    fn sine_after(&self, quarters: i64, words: usize) -> Result<Real> {
        let wanted = 64 * words as i64 + GUARD_BITS;
        if self.is_zero() || self.size() < -wanted {
            return if quarters == 0 {
                self.rounded(words)
            } else {
                Real::from_int(&Int::ONE, words)
            };
        } else if let Some(sine) = short::sine_after(self, quarters, words) {
            return sine;
        }
        let mut bits = wanted + 8 - self.size().min(0);
        loop {
            let (turns, rest) = self.reduced(bits)?;
            let quarters = (turns + Int::Word(quarters)).modulo(&Int::Word(4))?;
            let magnitude = if quarters.is_odd() {
                let half = sine(rest.shifted(-1)?, bits)?;
                Int::ONE.shifted(bits)? - fixed_product(&half, &half, bits - 1)?
            } else if rest.bits() as i64 >= wanted {
                sine(rest, bits)?
            } else {
                bits *= 2;
                continue;
            };
            let value = if quarters >= Int::Word(2) { -magnitude } else { magnitude };
            return Real::from_fixed(&value, bits, words);
        }
    }

    /// The nearest whole number of quarter turns, and what is left in fixed point.
    fn reduced(&self, bits: i64) -> Result<(Int, Int)> {
        let extra = self.size().max(0) + 2;
        let (x, quarter) = (self.fixed(bits + extra)?, pi(bits + extra - 1)?);
        let turns = (x.clone() + quarter.shifted(-1)?).floor_quo(&quarter)?;
        Ok((turns.clone(), (x - quarter.mul(turns)?).shifted(-extra)?))
    }
}

/// In fixed point, for an `x` between -1 and 1.
fn sine(x: Int, bits: i64) -> Result<Int> {
    let thirdings = (bits.isqrt() / 3 - (bits - x.bits() as i64)).max(0);
    let (extra, bits) = (2 * thirdings, bits + 2 * thirdings);
    let t = x.shifted(extra)?.quo(&Int::Word(3).pow(&Int::Word(thirdings))?)?;
    let step = -fixed_product(&t, &t, bits)?;
    let mut sine = taylor_sum(t, &step, bits, |k| 2 * k * (2 * k + 1))?;
    for _ in 0..thirdings {
        check_alarm()?;
        let cube = fixed_product(&fixed_product(&sine, &sine, bits)?, &sine, bits - 2)?;
        sine = sine.mul(Int::Word(3))? - cube;
    }
    sine.shifted(-extra)
}
