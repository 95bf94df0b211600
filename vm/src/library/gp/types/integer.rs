//! Integers.

use std::cmp::Ordering;

use hlc_math::{Int, Ratio, Sink};

use super::{Arithmetic, Gen, Level, Type};
use crate::fault::Result;

impl Type for Int {
    fn name(&self) -> &'static str {
        "t_INT"
    }

    fn level(&self) -> Level {
        Level::Integer
    }

    fn write_to(&self, _: usize, sink: &mut Sink) -> Result<()> {
        self.write(sink)
    }

    fn equals_zero(&self) -> Result<bool> {
        Ok(self.is_zero())
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        Ok(self.cmp(other))
    }

    fn is_exactly_zero(&self) -> bool {
        self.is_zero()
    }

    fn signum(&self) -> Result<Option<Ordering>> {
        Ok(Some(self.sign()))
    }

    fn arithmetic(&self) -> Arithmetic {
        super::ratio::combine
    }

    fn raised(&self, exponent: &Int) -> Result<Option<Gen>> {
        Ok(Some(match exponent.is_negative() {
            true => Ratio::from(self.clone()).pow(exponent)?.into(),
            false => self.pow(exponent)?.into(),
        }))
    }
}
