//! Pseudo-random ints. They are not fit for cryptography.

use crate::Int;
use crate::budget::reserve;
use crate::fault::Result;

pub struct Random(fastrand::Rng);

/// Every run starts from the same seed.
impl Default for Random {
    fn default() -> Self {
        Self::new(1)
    }
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    /// Each from 0 up is as likely, since one that is too large is drawn again. The bound is positive.
    pub fn below(&mut self, bound: &Int) -> Result<Int> {
        let bits = bound.bits();
        reserve(bits as f64 / 4.0)?;
        loop {
            let limbs = (0..bits.div_ceil(64)).map(|_| self.0.u64(..)).collect();
            let drawn =
                Int::from_limbs(false, limbs).shifted(-(bits.wrapping_neg() as i64 & 63))?;
            if drawn < *bound {
                return Ok(drawn);
            }
        }
    }
}
