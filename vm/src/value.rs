//! What a slot of the machine holds.

use std::rc::Rc;

use malachite_nz::integer::Integer;

use crate::bytecode::Type;
use crate::fault::{Fault, Result};
use crate::library::Foreign;
use crate::math::{Int, Polyn, Sink};

/// Two words: a tag and a payload. The variants that own no memory come first, so that one
/// comparison tells whether a slot can simply be overwritten.
#[derive(Debug, Default, PartialEq)]
#[repr(u64)]
pub(crate) enum Value {
    Word(i64) = 0,
    Bool(Truth),
    /// What a function gives that returns nothing.
    #[default]
    None,
    Big(Rc<Integer>),
    Polyn(Polyn),
    Text(Rc<String>),
    /// A value that HL does not have.
    Foreign(Rc<Foreign>),
}

/// A bool that fills a word. With every payload one word, a `Value` travels in two registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u64)]
pub(crate) enum Truth {
    False,
    True,
}

impl Clone for Value {
    /// Words first, without the jump table that a `match` on every variant would become.
    #[inline(always)]
    fn clone(&self) -> Self {
        match self {
            Self::Word(word) => Self::Word(*word),
            Self::Polyn(polyn) => Self::Polyn(polyn.clone()),
            other => other.clone_other(),
        }
    }
}

impl Value {
    #[inline(never)]
    fn clone_other(&self) -> Self {
        match self {
            Self::Word(word) => Self::Word(*word),
            Self::Bool(truth) => Self::Bool(*truth),
            Self::None => Self::None,
            Self::Big(big) => Self::Big(big.clone()),
            Self::Polyn(polyn) => Self::Polyn(polyn.clone()),
            Self::Text(text) => Self::Text(text.clone()),
            Self::Foreign(foreign) => Self::Foreign(foreign.clone()),
        }
    }

    /// Stores a value. Dropping the old one is a call, which most old values do not need.
    #[inline(always)]
    pub fn set(&mut self, value: Self) {
        let old = std::mem::replace(self, value);
        if old.owns_no_memory() {
            std::mem::forget(old);
        }
    }

    /// What a variable holds before anything is stored in it.
    pub fn initial(of: Type) -> Self {
        match of {
            Type::Polyn => Self::Polyn(Polyn::zero()),
            Type::Bool => false.into(),
            Type::Optional => Self::None,
            Type::Int | Type::Number | Type::Any => Self::Word(0),
        }
    }

    #[inline(always)]
    pub fn owns_no_memory(&self) -> bool {
        matches!(self, Self::Word(_) | Self::Bool(_) | Self::None)
    }

    pub fn is_int(&self) -> bool {
        matches!(self, Self::Word(_) | Self::Big(_))
    }

    /// Whether it is an int or a polyn.
    pub fn is_number(&self) -> bool {
        self.is_int() || matches!(self, Self::Polyn(_))
    }

    pub fn type_of(&self) -> Type {
        match self {
            Self::Word(_) | Self::Big(_) => Type::Int,
            Self::Polyn(_) => Type::Polyn,
            Self::Bool(_) => Type::Bool,
            _ => Type::Any,
        }
    }

    /// The value's type, as it reads in a sentence.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Word(_) | Self::Big(_) => "an int",
            Self::Polyn(_) => "a polyn",
            Self::Bool(_) => "a bool",
            Self::Text(_) => "a string",
            Self::None => "no value",
            Self::Foreign(foreign) => foreign.kind(),
        }
    }

    #[cold]
    pub fn unexpected(&self, expected: &str) -> Fault {
        Fault::wrong_type(format!("expected {expected}, found {}", self.kind()))
    }

    #[inline]
    pub fn into_int(self) -> Result<Int> {
        match self {
            Self::Word(word) => Ok(Int::Word(word)),
            Self::Big(big) => Ok(Int::Big(big)),
            other => Err(other.unexpected("an int")),
        }
    }

    /// An int counts as a constant.
    #[inline]
    pub fn into_polyn(self) -> Result<Polyn> {
        match self {
            Self::Polyn(polyn) => Ok(polyn),
            int if int.is_int() => Ok(int.into_int()?.into()),
            other => Err(other.unexpected("an int or a polyn")),
        }
    }

    #[inline]
    pub fn to_bool(&self) -> Result<bool> {
        match self {
            Self::Bool(truth) => Ok(*truth == Truth::True),
            other => Err(other.unexpected("a bool")),
        }
    }

    /// Writes the value as HL prints it.
    pub fn write(&self, sink: &mut Sink) -> Result<()> {
        match self {
            Self::Word(_) | Self::Big(_) => self.clone().into_int()?.write(sink),
            Self::Polyn(polyn) => polyn.write("", "x", sink),
            Self::Bool(truth) => sink(if *truth == Truth::True { "true" } else { "false" }),
            Self::Text(text) => sink(text),
            Self::None => sink("none"),
            Self::Foreign(foreign) => foreign.write(sink),
        }
    }

    /// About how many bits it takes to write the value down.
    pub fn bulk(&self) -> u64 {
        match self {
            Self::Big(big) => Int::Big(big.clone()).bits(),
            Self::Polyn(polyn) => polyn.count() as u64 * (polyn.max_bits() + 16),
            Self::Text(text) => 8 * text.len() as u64,
            &Self::Word(word) => Int::Word(word).bits(),
            Self::Bool(_) | Self::None | Self::Foreign(_) => 1,
        }
    }
}

impl From<Int> for Value {
    #[inline]
    fn from(int: Int) -> Self {
        match int {
            Int::Word(word) => Self::Word(word),
            Int::Big(big) => Self::Big(big),
        }
    }
}

impl From<bool> for Value {
    #[inline(always)]
    fn from(truth: bool) -> Self {
        Self::Bool(if truth { Truth::True } else { Truth::False })
    }
}

impl From<Polyn> for Value {
    #[inline]
    fn from(polyn: Polyn) -> Self {
        Self::Polyn(polyn)
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(Rc::new(text))
    }
}

/// The text that `write` produces.
pub(crate) fn collect_text(write: impl FnOnce(&mut Sink) -> Result<()>) -> Result<String> {
    let mut text = String::new();
    write(&mut |piece| {
        text.push_str(piece);
        crate::resources::check()
    })?;
    Ok(text)
}
