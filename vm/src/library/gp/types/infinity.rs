//! `-oo` and `+oo`, which serve as limits and as the degree of 0.

use std::cmp::Ordering;

use hlc_math::{Int, Sink};

use super::{Arithmetic, Gen, Level, Type};
use crate::fault::Result;
use crate::library::gp::value::arithmetic::Operator;

/// It holds its sign.
#[derive(Clone, Debug)]
pub struct Infinity(pub Ordering);

impl Type for Infinity {
    fn name(&self) -> &'static str {
        "t_INFINITY"
    }

    fn level(&self) -> Level {
        Level::Other
    }

    fn write_to(&self, _: usize, sink: &mut Sink) -> Result<()> {
        sink(if self.0.is_lt() { "-oo" } else { "+oo" })
    }

    fn equals_zero(&self) -> Result<bool> {
        Ok(false)
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        Ok(self.0.cmp(&other.0))
    }

    fn signum(&self) -> Result<Option<Ordering>> {
        Ok(Some(self.0))
    }

    fn arithmetic(&self) -> Arithmetic {
        |a, operator, b| match (&a, operator, &b) {
            (Gen::Infinity(_), Operator::Mul, Gen::Int(Int::Word(1))) => Ok(a),
            (Gen::Infinity(Self(sign)), Operator::Mul, Gen::Int(Int::Word(-1))) => {
                Ok(Gen::Infinity(Self(sign.reverse())))
            }
            _ => Err(operator.mismatch(&a, &b)),
        }
    }
}
