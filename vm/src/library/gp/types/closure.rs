//! Functions as values.

use std::cmp::Ordering;
use std::rc::Rc;

use hlc_math::Sink;

use super::{Gen, Level, Type};
use crate::fault::Result;
use crate::library::gp::value::comparison::compare_rows;
use crate::value::Closure;

/// A closure's label is this, for the derivative of the function that it holds. Otherwise it is a
/// built-in's name, or three lines: the parameters, the captured names and the body.
pub const DERIVATIVE_LABEL: &str = "'";

impl Type for Rc<Closure> {
    fn name(&self) -> &'static str {
        "t_CLOSURE"
    }

    fn level(&self) -> Level {
        Level::Other
    }

    fn write_to(&self, digits: usize, sink: &mut Sink) -> Result<()> {
        write_closure(self, digits, sink)
    }

    fn equals_zero(&self) -> Result<bool> {
        Ok(false)
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        let bound =
            |closure: &Closure| Vec::from_iter(closure.bound.iter().cloned().map(Gen::from));
        Ok(self.label.cmp(&other.label).then(compare_rows(&bound(self), &bound(other))?))
    }
}

fn write_closure(closure: &Closure, digits: usize, sink: &mut Sink) -> Result<()> {
    let (mut function, mut order) = (closure, 0);
    while let (DERIVATIVE_LABEL, [inner]) = (&*function.label, &function.bound[..]) {
        (function, order) = (Closure::of(inner)?, order + 1);
    }
    let parts: Vec<_> = function.label.splitn(3, '\n').collect();
    let (opening, closing) = match order {
        0 => ("", String::new()),
        1 if parts.len() == 3 => ("(", ")'".into()),
        1 => ("", "'".into()),
        _ => ("derivn(", format!(",{order})")),
    };
    sink(opening)?;
    if let [parameters, captured, body] = parts[..] {
        sink(&format!("({parameters})->"))?;
        for (index, (name, value)) in captured.split(',').zip(&function.bound).enumerate() {
            sink(&format!("{}{name}=", if index == 0 { "my(" } else { "," }))?;
            Gen::from(value.clone()).write(digits, sink)?;
        }
        sink(&format!("{}{body}", if function.bound.is_empty() { "" } else { ");" }))?;
    } else {
        sink(&function.label)?;
    }
    sink(&closing)
}
