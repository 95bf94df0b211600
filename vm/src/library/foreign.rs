//! The values that HL does not have. They share one variant of `Value`, so HL pays for none of them.

use std::rc::Rc;

use super::{gp, hoverfly, pop11};
use crate::fault::{Fault, Result};
use crate::math::Sink;
use crate::value::Value;

#[derive(Clone, Debug)]
pub(crate) enum Foreign {
    Function(Closure),
    Hoverfly(hoverfly::Object),
    Gp(gp::Gen),
    Pop11(pop11::Item),
}

impl Foreign {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Function(_) => "a function",
            Self::Hoverfly(_) => "an object",
            Self::Gp(value) => value.type_name(),
            Self::Pop11(item) => item.kind(),
        }
    }

    pub fn write(&self, sink: &mut Sink) -> Result<()> {
        match self {
            Self::Function(Closure { label, .. }) if label.is_empty() || label.contains('\n') => {
                sink("<function>")
            }
            Self::Function(closure) => sink(&format!("<function {}>", closure.label)),
            Self::Hoverfly(object) => sink(&format!("<object of {}>", object.len())),
            Self::Gp(value) => value.write(sink),
            Self::Pop11(item) => item.write(sink),
        }
    }

    /// How many values it lies within at its deepest.
    fn depth(&self) -> u32 {
        match self {
            Self::Function(closure) => closure.depth,
            // It is dropped by a loop, and never printed or compared in depth.
            Self::Hoverfly(_) => 0,
            Self::Gp(value) => value.depth(),
            Self::Pop11(item) => item.depth(),
        }
    }
}

/// Only the same value is equal. Each language has its own equality.
impl PartialEq for Foreign {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl From<Foreign> for Value {
    fn from(foreign: Foreign) -> Self {
        Self::Foreign(Rc::new(foreign))
    }
}

/// The deepest that vectors, lists and closures may lie within each other. Printing, comparing and
/// dropping them recurse.
const MAX_DEPTH: u32 = 500;

pub(super) fn depth_of(value: &Value) -> u32 {
    if let Value::Foreign(foreign) = value { foreign.depth() } else { 0 }
}

/// The depth of a container that was `outer` deep, once it takes in something `inner` deep.
pub(super) fn deepened(outer: u32, inner: u32) -> Result<u32> {
    match inner {
        MAX_DEPTH.. => Err(Fault::value(format!(
            "values are nested too deep: the limit is {MAX_DEPTH} levels"
        ))),
        _ => Ok(outer.max(inner + 1)),
    }
}

/// A function of the module, with its first arguments fixed.
#[derive(Clone, Debug)]
pub(crate) struct Closure {
    pub function: usize,
    /// What its language prints it from.
    pub label: Rc<String>,
    pub bound: Vec<Value>,
    depth: u32,
}

impl Closure {
    /// For the `function` instruction, whose operand comes as a word.
    pub(super) fn from_operands(label: Value, function: Value) -> Result<Value> {
        match (label, function) {
            (Value::Text(label), Value::Word(function)) => {
                Ok(Self { function: function as usize, label, bound: Vec::new(), depth: 0 }.into())
            }
            (label, _) => Err(label.unexpected("a string")),
        }
    }

    pub fn of(value: &Value) -> Result<&Self> {
        match value {
            Value::Foreign(foreign) if let Foreign::Function(closure) = &**foreign => Ok(closure),
            Value::None => {
                Err(Fault::wrong_type("this is not a function: it has not been defined"))
            }
            other => Err(Fault::wrong_type(format!("this is {}, not a function", other.kind()))
                .with_hint("parentheses after a value call it; they neither multiply nor index")),
        }
    }

    pub(super) fn bind(&self, value: Value) -> Result<Self> {
        let mut closure = Self { depth: deepened(self.depth, depth_of(&value))?, ..self.clone() };
        closure.bound.push(value);
        Ok(closure)
    }
}

impl From<Closure> for Value {
    fn from(closure: Closure) -> Self {
        Foreign::Function(closure).into()
    }
}
