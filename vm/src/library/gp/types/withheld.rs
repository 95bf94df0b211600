//! A part of a result that gp gives and that is not found here. Any use of it is refused.

use std::cmp::Ordering;

use hlc_math::Sink;

use super::{Level, Type};
use crate::fault::{self, Fault, Result};

/// It holds a description of what is missing.
#[derive(Clone, Debug)]
pub struct Withheld(pub &'static str);

impl Withheld {
    pub fn refusal(&self, action: &str) -> Fault {
        fault::unsupported(format_args!("{action} a {}", self.0))
    }
}

impl Type for Withheld {
    fn name(&self) -> &'static str {
        self.0
    }

    fn level(&self) -> Level {
        Level::Other
    }

    fn write_to(&self, _: usize, _: &mut Sink) -> Result<()> {
        Err(self.refusal("printing"))
    }

    fn equals_zero(&self) -> Result<bool> {
        Err(self.refusal("a test of"))
    }

    fn compare_with(&self, _: &Self) -> Result<Ordering> {
        Err(self.refusal("a test of"))
    }
}
