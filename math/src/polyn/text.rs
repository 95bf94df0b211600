//! Polyns as text, such as `-x^2 + 3x - 10 + 2x^-1`.
//!
//! Terms go from the highest exponent down. They are handed to the caller one by one, so that a
//! long polyn can be printed, or interrupted, without all its text being in memory.

use super::Polyn;
use crate::fault::Result;
use crate::int::{big, decimal};
use crate::{Int, Sink};

impl Polyn {
    /// Writes the terms from the highest exponent down, with `times` between a coefficient and its
    /// `variable`.
    pub fn write(&self, times: &str, variable: &str, sink: &mut Sink) -> Result<()> {
        if self.is_zero() {
            return sink("0");
        }
        for (index, (exponent, coefficient)) in self.packed().terms().rev().enumerate() {
            sink(match (index, big::is_negative(&coefficient)) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            if exponent == 0 {
                decimal::write_magnitude(&coefficient, sink)?;
                continue;
            }
            if big::limbs(&coefficient) != [1] {
                decimal::write_magnitude(&coefficient, sink)?;
                sink(times)?;
            }
            sink(variable)?;
            if exponent != 1 {
                sink("^")?;
                Int::Word(exponent).write(sink)?;
            }
        }
        Ok(())
    }
}
