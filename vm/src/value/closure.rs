//! Functions as values.

use std::rc::Rc;

use hlc_math::Sink;

use super::{Text, Value, deepened};
use crate::fault::{self, Fault, Result};

/// A function of the module, with its first arguments fixed.
#[derive(Clone, Debug)]
pub(crate) struct Closure {
    pub function: usize,
    /// What its language prints it from.
    pub label: Text,
    pub bound: Vec<Value>,
    depth: u32,
}

impl Closure {
    /// For the `function` instruction, whose operand comes as a word.
    pub fn from_operands(label: Value, function: Value) -> Result<Value> {
        match (label, function) {
            (Value::Text(label), Value::Word(function)) => {
                Ok(Self { function: function as usize, label, bound: Vec::new(), depth: 0 }.into())
            }
            (label, _) => Err(label.unexpected("a string")),
        }
    }

    pub fn of(value: &Value) -> Result<&Self> {
        match value {
            Value::Function(closure) => Ok(closure),
            other => Err(Self::expected(other, other.kind())),
        }
    }

    /// For a call of something else, which is of this `kind`.
    pub fn expected(found: &Value, kind: &str) -> Fault {
        match found {
            Value::None => fault::wrong_type("this is not a function: it has not been defined"),
            _ => fault::wrong_type(format!("this is {kind}, not a function"))
                .with_hint("parentheses after a value call it; they neither multiply nor index"),
        }
    }

    pub fn bind(&self, value: Value) -> Result<Self> {
        let mut closure = Self { depth: deepened(self.depth, &value)?, ..self.clone() };
        closure.bound.push(value);
        Ok(closure)
    }

    pub(super) fn depth(&self) -> u32 {
        self.depth
    }

    pub(super) fn write(&self, sink: &mut Sink) -> Result<()> {
        match self.label.is_empty() || self.label.contains('\n') {
            true => sink("<function>"),
            false => sink(&format!("<function {}>", self.label)),
        }
    }
}

/// Only the same closure is equal. Each language has its own equality.
impl PartialEq for Closure {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl From<Closure> for Value {
    fn from(closure: Closure) -> Self {
        Self::Function(Rc::new(closure))
    }
}
