//! The root of a number that may or may not be a power. Residues modulo a few primes rule out most that are not.

use super::is_word_prime;
use crate::budget::check;
use crate::fault::Result;
use crate::{Int, Ratio};

impl Int {
    /// The root, if it is an integer.
    pub fn exact_root(&self, degree: u64) -> Result<Option<Self>> {
        if degree > 1 && !self.may_be_power(degree)? {
            return Ok(None);
        }
        let root = self.root(degree)?;
        Ok((root.pow(&degree.into())? == *self).then_some(root))
    }

    /// Modulo a prime that is 1 more than a multiple of the degree, only one residue in that many is such a power.
    /// That rules out most long numbers at the cost of a few short divisions.
    fn may_be_power(&self, degree: u64) -> Result<bool> {
        if self.as_word().is_some() || degree >= self.bits() {
            return Ok(true);
        }
        let primes =
            (1..).map(|times| (times, 2 * times * degree + 1)).filter(|each| is_word_prime(each.1));
        for (times, prime) in primes.take(3) {
            if self.rem(&prime.into())?.pow_modulo(&(2 * times).into(), &prime.into())?
                > Some(Self::ONE)
            {
                return Ok(false);
            }
        }
        check().map(|()| true)
    }
}

impl Ratio {
    /// The root, if it is rational. `self` is not negative.
    pub fn exact_root(&self, degree: u64) -> Result<Option<Self>> {
        let Some(bottom) = self.denominator().exact_root(degree)? else { return Ok(None) };
        Ok(self.numerator().exact_root(degree)?.map(|top| Self::in_lowest_terms(top, bottom)))
    }
}
