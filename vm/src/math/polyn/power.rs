//! Powers of polyns.

use malachite_base::num::arithmetic::traits::Pow;
use malachite_base::polynomial::Polynomial;
use malachite_nz::integer::Integer;
use malachite_nz::integer_polynomial::IntegerPolynomial;

use super::Polyn;
use super::coefficients::Coefficients;
use super::packed::{Packed, bytes_for};
use crate::fault::{Fault, Result};
use crate::math::Int;
use crate::math::int::big;
use crate::math::int::product::stoppable_job;
use crate::math::power::square_and_multiply;
use crate::resources::reserve;

/// For a row of at most this length and this many bits in all, to an exponent of at least four
/// times its length, malachite finds each coefficient of the power from the previous few.
const RECURRENCE_LEN: u64 = 16;
const RECURRENCE_BITS: u64 = 3072;

/// Below this many bits in the result, a few products are quicker than converting for malachite.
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
            let row = base.row(stride)?.as_bigs().into_owned();
            let row = stoppable_job((terms * bits / 8.0) as u64, move || {
                IntegerPolynomial::from_coefficients_asc(row).pow(n).into_coefficients_asc()
            })?;
            Ok(Packed::from_row(low, stride, Coefficients::Bigs(row.into())).into())
        } else if 8.0 * terms < dense_terms {
            // Squaring a sparse polyn pairs far more terms than multiplying it by the base does.
            (1..n).try_fold(self.clone(), |power, _| power.mul(self.clone()))
        } else {
            square_and_multiply(&self, times, Self::mul)
        }
    }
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
