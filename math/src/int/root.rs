//! Integer roots, by Newton's method.
//!
//! If `r` is above the `k`th root of `n`, then `((k - 1)*r + n/r^(k - 1))/k` is closer, has about
//! twice as many right bits, and is not below the root. The first `r` comes from the root of the top
//! half of `n`, found in the same way, so the whole costs a few times the last step: some `M(n)`.
//! See Brent and Zimmermann, Modern Computer Arithmetic, section 1.5.
//!
//! malachite does the short cases, where it is quicker and soon done.

use malachite_base::num::arithmetic::traits::FloorRoot;

use super::Int;
use super::product::reserve_product;
use crate::fault::Result;
use crate::threshold;

/// From this many bits on, the method here is used.
const LONG_BITS: u64 = threshold(100, 1 << 19);

impl Int {
    /// The root, rounded down. `self` is not negative, and `degree` is positive.
    pub fn root(&self, degree: u64) -> Result<Self> {
        let (bits, k) = (self.bits(), Self::from(degree));
        if bits <= degree || degree == 1 {
            return Ok(if degree == 1 { self.clone() } else { Self::Word(self.sign() as i64) });
        }
        if let Self::Word(n) = *self {
            return Ok(Self::Word(word_root(n, degree as u32)));
        }
        reserve_product(bits as f64)?;
        if bits < LONG_BITS {
            return Ok(self.as_integer().unsigned_abs_ref().floor_root(degree).into());
        }
        // With fewer bits than this in the root, a step would not double those that are right.
        let (root_bits, guard_bits) = (bits.div_ceil(degree), k.bits() + 2);
        if root_bits <= 2 * guard_bits {
            return (0..root_bits).try_rfold(Self::ZERO, |root, bit| {
                let trial = root.clone() + Self::ONE.shifted(bit as i64)?;
                Ok(if trial.pow(&k)? <= *self { trial } else { root })
            });
        }
        let shift = ((root_bits - guard_bits) / 2) as i64;
        let rough = self.shifted(-shift * degree as i64)?.root(degree)?;
        let (mut root, lower) = ((rough + Self::ONE).shifted(shift)?, k.clone() - Self::ONE);
        loop {
            let quotient = self.quo(&root.pow(&lower)?)?;
            root = quotient.add_product(root, lower.clone())?.quo(&k)?;
            if root.pow(&k)? <= *self {
                return Ok(root);
            }
        }
    }
}

/// A float's estimate is within 1 of it.
fn word_root(n: i64, degree: u32) -> i64 {
    let estimate = match degree {
        2 => (n as f64).sqrt(),
        _ => (n as f64).powf(1.0 / f64::from(degree)),
    };
    let fits = |root: &i64| root.checked_pow(degree).is_some_and(|power| power <= n);
    (0..=estimate as i64 + 1).rfind(fits).unwrap_or(0)
}
