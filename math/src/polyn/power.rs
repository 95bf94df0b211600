//! Powers of polyns.
//!
//! Binary exponentiation suits most. But for a short base `p`, the power `q = p^n` satisfies
//! `p*q' = n*p'*q`, and comparing coefficients gives each one of `q` from the few before it. That
//! is J. C. P. Miller's recurrence, which takes time in proportion to the size of the result. See
//! Knuth, The Art of Computer Programming, section 4.7.

use malachite_base::num::arithmetic::traits::DivExactAssign;
use malachite_nz::integer::Integer;

use super::Polyn;
use super::coefficients::Coefficients;
use super::packed::{Packed, bytes_for};
use crate::Int;
use crate::budget::{check_alarm, reserve};
use crate::fault::{Fault, Result};
use crate::int::big;
use crate::power::square_and_multiply;

/// For a row of at most this length and this many bits in all, to an exponent of at least four
/// times its length, the recurrence is used.
const RECURRENCE_LEN: u64 = 16;
const RECURRENCE_BITS: u64 = 3072;

/// Below this many bits in the result, a few products are quicker than the recurrence.
const RECURRENCE_MIN_BITS: f64 = 512.0;

/// `exponent*times`, as an exponent.
pub(super) fn scale_exponent(exponent: i64, times: &Int) -> Result<i64> {
    Int::Word(exponent).mul(times.clone())?.as_word().ok_or_else(Fault::exponent_overflow)
}

impl Polyn {
    /// `self^times`, where `times` is not negative.
    pub fn pow(self, times: &Int) -> Result<Self> {
        match times {
            Int::Word(0) => return Ok(Int::ONE.into()),
            Int::Word(1) => return Ok(self),
            _ => {}
        }
        let low = scale_exponent(self.low_degree(), times)?;
        scale_exponent(self.degree(), times)?;
        if self.count() < 2 {
            return Ok(Self::monomial(self.leading_coefficient().pow(times)?, low));
        }
        let n = times.approximate();
        let base = self.packed();
        let stride = base.common_stride(0);
        let width = base.width() / stride;
        let dense_terms = width as f64 * n + 1.0;
        let terms = dense_terms.min(multisets(base.count, n));
        let bits = base.log2_norm() * n;
        reserve(bytes_for(terms, bits * TYPICAL_SHARE))?;

        let n = n as u64;
        let by_recurrence = width < RECURRENCE_LEN
            && n >= 4 * (width + 1)
            && (width + 1) * self.max_bits() <= RECURRENCE_BITS
            && bits >= RECURRENCE_MIN_BITS;
        if by_recurrence {
            let row = recurrence(&base.row(stride)?.as_bigs(), n)?;
            Ok(Packed::from_row(low, stride, Coefficients::Bigs(row.into())).into())
        } else if 8.0 * terms < dense_terms {
            // Squaring a sparse polyn pairs far more terms than multiplying it by the base does.
            (1..n).try_fold(self.clone(), |power, _| power.mul(self.clone()))
        } else {
            square_and_multiply(&self, times, Self::mul)
        }
    }
}

/// The coefficients of `base^n`, from the lowest up. The base's first is not zero.
///
/// For the base `p` and the power `q`, `k*p[0]*q[k]` is the sum of `(i*(n + 1) - k)*p[i]*q[k - i]`.
fn recurrence(base: &[Integer], n: u64) -> Result<Vec<Integer>> {
    let len = (base.len() - 1) * n as usize + 1;
    let mut power = Vec::with_capacity(len);
    power.push(Int::from(base[0].clone()).pow(&n.into())?.into_integer());
    // A base that reads the same backwards has a power that does, so half of it is enough.
    let computed = if base.iter().eq(base.iter().rev()) { len.div_ceil(2) } else { len };
    for k in 1..computed {
        let mut sum = Integer::default();
        for (i, coefficient) in base.iter().enumerate().take(k + 1).skip(1) {
            let factor = big::scaled(coefficient, i as i64 * (n as i64 + 1) - k as i64);
            if factor != 0 {
                big::add_product(&mut sum, &power[k - i], &factor)?;
            }
        }
        sum.div_exact_assign(big::scaled(&base[0], k as i64));
        power.push(sum);
        check_alarm()?;
    }
    (computed..len).for_each(|k| power.push(power[len - 1 - k].clone()));
    Ok(power)
}

/// The average coefficient of a power is about this share of the longest, as binomials are.
pub(super) const TYPICAL_SHARE: f64 = 0.75;

impl Packed {
    /// The binary logarithm of the sum of the coefficients' magnitudes, which bounds their growth.
    pub(super) fn log2_norm(&self) -> f64 {
        let mut norm = Integer::default();
        for (_, c) in self.terms() {
            big::add_scaled(&mut norm, &c, if big::is_negative(&c) { -1 } else { 1 });
        }
        big::log2(&norm)
    }
}

/// In how many ways `n` of `kinds` things can be picked with repetition, as a float.
pub(super) fn multisets(kinds: usize, n: f64) -> f64 {
    (1..kinds).fold(1.0, |ways, k| ways * (n + k as f64) / k as f64)
}
