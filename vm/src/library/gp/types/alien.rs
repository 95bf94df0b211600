//! Another language's value, which only hand-made bytecode can bring here.

use std::cmp::Ordering;

use hlc_math::Sink;

use super::{Level, Type};
use crate::fault::{self, Result};
use crate::value::Value;

impl Type for Value {
    fn name(&self) -> &'static str {
        "value of another language"
    }

    fn level(&self) -> Level {
        Level::Other
    }

    fn write_to(&self, _: usize, sink: &mut Sink) -> Result<()> {
        self.write(sink)
    }

    fn equals_zero(&self) -> Result<bool> {
        Ok(false)
    }

    fn compare_with(&self, _: &Self) -> Result<Ordering> {
        Err(fault::unsupported("comparing a value of another language"))
    }
}
