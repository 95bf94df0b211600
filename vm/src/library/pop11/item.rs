//! Pop-11's values. Integers, ratios, booleans, strings, lists and procedures are the machine's own.

use hlc_math::Sink;
use hlc_math::budget::reserve;

use super::complex::Complex;
use super::numbers;
use super::scalar::Scalar;
use crate::fault::{self, Fault, Result};
use crate::value::{Closure, List, Notation, Object, Text, Value};

pub(super) const NOTATION: Notation = Notation { kind, write };

#[derive(Debug)]
pub(super) enum Item {
    /// A decimal or a complex number.
    Number(Complex),
    /// A list without its first few items.
    Tail(Tail),
    /// What the variable of this name holds before it is set.
    Undefined(Text),
}

impl Object for Item {
    fn kind(&self) -> &'static str {
        match self {
            Self::Number(number) if number.as_real().is_none() => "a complex number",
            Self::Number(_) => "a number",
            Self::Tail(_) => "a list",
            Self::Undefined(_) => "a variable that was never set",
        }
    }

    fn write(&self, sink: &mut Sink) -> Result<()> {
        match self {
            Self::Number(number) => numbers::write(number, sink),
            Self::Tail(tail) => List::collect(tail.items().map(Ok))?.write(" ", write, sink),
            Self::Undefined(name) => sink(&format!("<undef {name}>")),
        }
    }

    fn depth(&self) -> u32 {
        if let Self::Tail(tail) = self { Value::from(tail.whole.clone()).depth() } else { 0 }
    }
}

fn kind(value: &Value) -> &'static str {
    if let Value::Ratio(_) = value { "a number" } else { value.kind() }
}

pub(super) fn unexpected(value: &Value, expected: &str) -> Fault {
    fault::wrong_type(format!("expected {expected}, found {}", kind(value)))
}

/// As `pr` does.
pub(super) fn write(value: &Value, sink: &mut Sink) -> Result<()> {
    match value {
        Value::Bool(_) => sink(&format!("<{}>", value.to_bool()?)),
        Value::Function(closure) if closure.label.is_empty() => sink("<procedure>"),
        Value::Function(closure) => sink(&format!("<procedure {}>", closure.label)),
        Value::Ratio(ratio) => ratio.write("_/", sink),
        Value::List(list) => list.write(" ", write, sink),
        _ => value.write(sink),
    }
}

pub(super) fn from_number(number: Complex) -> Value {
    match number.as_real() {
        Some(Scalar::Ratio(ratio)) => Value::Ratio(ratio.clone()),
        _ => number
            .into_int()
            .map_or_else(|number| Value::from_object(Item::Number(number)), Value::from),
    }
}

pub(super) fn number(value: Value) -> Result<Complex> {
    match value {
        Value::Ratio(ratio) => Ok(Scalar::Ratio(ratio).into()),
        _ if let Some(Item::Number(number)) = value.as_object() => Ok(number.clone()),
        _ if value.is_int() => Ok(value.into_int()?.into()),
        _ => Err(unexpected(&value, "a number")),
    }
}

/// Any list, as the items of another from some place on. So `tl` copies nothing.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Tail {
    whole: List,
    pub start: usize,
}

impl Tail {
    pub fn find(value: &Value) -> Option<Self> {
        match value {
            Value::List(list) => Some(Self { whole: list.clone(), start: 0 }),
            _ if let Some(Item::Tail(tail)) = value.as_object() => Some(tail.clone()),
            _ => None,
        }
    }

    pub fn of(value: &Value) -> Result<Self> {
        Self::find(value).ok_or_else(|| unexpected(value, "a list"))
    }

    pub fn len(&self) -> usize {
        self.whole.len() - self.start
    }

    pub fn items(&self) -> impl ExactSizeIterator<Item = Value> {
        (self.start..self.whole.len()).map(|place| self.whole.get(place).unwrap_or_default())
    }

    pub fn head(&self) -> Result<Value> {
        self.whole.get(self.start).ok_or_else(|| Fault::value("the list is empty"))
    }

    pub fn tail(self) -> Result<Value> {
        self.head().map(|_| Value::from_object(Item::Tail(Self { start: self.start + 1, ..self })))
    }
}

/// `a <> b`. Of two procedures, it is `composer` with both bound.
pub(super) fn join(a: Value, b: Value, composer: &Value) -> Result<Value> {
    match (&a, &b) {
        (Value::Text(a), Value::Text(b)) => {
            reserve((a.len() + b.len()) as f64)?;
            Ok([&**a, b].concat().into())
        }
        (Value::Text(_), _) => Err(unexpected(&b, "a string")),
        _ if let Some(first) = Tail::find(&a) => match Tail::of(&b)? {
            _ if first.len() == 0 => Ok(b),
            second => Ok(List::collect(first.items().chain(second.items()).map(Ok))?.into()),
        },
        (Value::Function(_), Value::Function(_)) => {
            Ok(Closure::of(composer)?.bind(a)?.bind(b)?.into())
        }
        (Value::Function(_), _) => Err(unexpected(&b, "a procedure")),
        _ => Err(unexpected(&a, "a list, a string or a procedure")),
    }
}
