//! Fractions of integers.

use std::cmp::Ordering;
use std::rc::Rc;

use hlc_math::{Int, Ratio, Sink};

use super::{Arithmetic, Gen, Level, Type};
use crate::fault::Result;
use crate::library::gp::value::arithmetic::Operator;

impl Type for Rc<Ratio> {
    fn name(&self) -> &'static str {
        "t_FRAC"
    }

    fn level(&self) -> Level {
        Level::Rational
    }

    fn write_to(&self, _: usize, sink: &mut Sink) -> Result<()> {
        self.write("/", sink)
    }

    fn equals_zero(&self) -> Result<bool> {
        Ok(false)
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        Ok((self.numerator(), self.denominator()).cmp(&(other.numerator(), other.denominator())))
    }

    fn signum(&self) -> Result<Option<Ordering>> {
        Ok(Some(self.sign()))
    }

    fn arithmetic(&self) -> Arithmetic {
        combine
    }

    fn raised(&self, exponent: &Int) -> Result<Option<Gen>> {
        Ok(Some(Ratio::clone(self).pow(exponent)?.into()))
    }

    fn equals(&self, other: &Gen) -> Result<Option<bool>> {
        Ok(Some(matches!(other, Gen::Ratio(other) if self == other)))
    }
}

/// Both operands are integers or fractions.
pub fn combine(a: Gen, operator: Operator, b: Gen) -> Result<Gen> {
    let (a, b) = (a.into_ratio()?, b.into_ratio()?);
    let result = match operator {
        Operator::Add => a.add(b),
        Operator::Mul => a.mul(b),
        Operator::Div => a.div(b),
    };
    result.map(Gen::from)
}
