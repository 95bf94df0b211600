//! `List`, which the functions `listput` and its like change in place.

use std::cmp::Ordering;

use hlc_math::Sink;

use super::{Change, Gen, Level, Type};
use crate::fault::Result;
use crate::library::gp::functions::vectors::items::row;
use crate::library::gp::value::comparison::{are_equal, compare_lists};
use crate::value::{List, Value};

impl Type for List {
    fn name(&self) -> &'static str {
        "t_LIST"
    }

    fn level(&self) -> Level {
        Level::Other
    }

    fn write_to(&self, digits: usize, sink: &mut Sink) -> Result<()> {
        write_call("List", &row(self.clone()), digits, sink)
    }

    fn equals_zero(&self) -> Result<bool> {
        Ok(false)
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        compare_lists(self, other)
    }

    fn inner_values(&self) -> Vec<Gen> {
        self.iter().map(Gen::from).collect()
    }

    fn map_inner(&self, change: Change) -> Result<Option<Gen>> {
        let changed = self.iter().map(|item| change(item.into()).map(Value::from));
        Ok(Some(Gen::List(Self::collect(changed)?)))
    }

    fn equals(&self, other: &Gen) -> Result<Option<bool>> {
        let Gen::List(other) = other else { return Ok(None) };
        are_equal(&row(self.clone()), &row(other.clone())).map(Some)
    }
}

/// `name(argument)`
pub fn write_call(name: &str, argument: &Gen, digits: usize, sink: &mut Sink) -> Result<()> {
    sink(name)?;
    sink("(")?;
    argument.write(digits, sink)?;
    sink(")")
}
