//! What a slot of the machine holds.
//!
//! A kind of value that several languages have is a variant of [`Value`]. One that a single
//! language has is [`Foreign`], and known here only through a trait.

mod closure;
mod foreign;
mod form;
mod list;
mod row;
mod text;

use std::rc::Rc;

pub(crate) use closure::Closure;
pub(crate) use foreign::{Foreign, Object};
#[cfg(native)]
pub(crate) use form::Form;
use hlc_math::{Int, Integer, Polyn, Ratio, Real, Sink};
pub(crate) use list::{List, place_of};
pub(crate) use text::Text;

use crate::bytecode::constant::Literal;
use crate::bytecode::{Constant, Type};
use crate::fault::{self, Fault, Result};

/// Two words: a tag and a payload. The variants that own no memory come first, so that one
/// comparison tells whether a slot can simply be overwritten. The payload of each of the others is
/// one `Rc`, which native code relies on.
#[derive(Debug, Default, PartialEq)]
#[repr(u64)]
pub(crate) enum Value {
    Word(i64) = tag::WORD as u64,
    Bool(Truth) = tag::BOOL as u64,
    /// What a function gives that returns nothing.
    #[default]
    None = tag::NONE as u64,
    Big(Rc<Integer>),
    Polyn(Polyn),
    Text(Text),
    List(List) = tag::LIST as u64,
    Function(Rc<Closure>),
    /// Never a whole number.
    Ratio(Rc<Ratio>),
    Real(Rc<Real>),
    Foreign(Foreign),
}

/// The tags that native code tests for.
pub(crate) mod tag {
    pub const WORD: i64 = 0;
    pub const BOOL: i64 = 1;
    pub const NONE: i64 = 2;
    pub const LIST: i64 = 6;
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
            Self::List(list) => Self::List(list.clone()),
            Self::Function(closure) => Self::Function(closure.clone()),
            Self::Ratio(ratio) => Self::Ratio(ratio.clone()),
            Self::Real(real) => Self::Real(real.clone()),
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
            Type::List => List::default().into(),
            Type::Text => Self::Text(Text::default()),
            Type::Int | Type::Number | Type::Any => Self::Word(0),
        }
    }

    #[inline(always)]
    pub fn owns_no_memory(&self) -> bool {
        matches!(self, Self::Word(_) | Self::Bool(_) | Self::None)
    }

    /// A copy, if it is one of those.
    #[inline(always)]
    pub fn word_or_bool(&self) -> Option<Self> {
        match *self {
            Self::Word(word) => Some(Self::Word(word)),
            Self::Bool(truth) => Some(Self::Bool(truth)),
            _ => None,
        }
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
            Self::List(_) => Type::List,
            Self::Text(_) => Type::Text,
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
            Self::List(_) => "a list",
            Self::Function(_) => "a function",
            Self::Ratio(_) => "a ratio",
            Self::Real(_) => "a real",
            Self::Foreign(foreign) => foreign.object().kind(),
        }
    }

    #[cold]
    pub fn unexpected(&self, expected: &str) -> Fault {
        fault::wrong_type(format!("expected {expected}, found {}", self.kind()))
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
    pub fn into_list(self) -> Result<List> {
        if let Self::List(list) = self { Ok(list) } else { Err(self.unexpected("a list")) }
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
            Self::List(list) => list.write(", ", Self::write_item, sink),
            Self::Function(closure) => closure.write(sink),
            Self::Ratio(ratio) => ratio.write("/", sink),
            Self::Real(real) => real.write(hlc_math::real::DEFAULT_DIGITS, sink),
            Self::Foreign(foreign) => foreign.object().write(sink),
        }
    }

    /// Within a list, a string is written as a literal.
    fn write_item(&self, sink: &mut Sink) -> Result<()> {
        let Self::Text(text) = self else { return self.write(sink) };
        sink("\"")?;
        for piece in text.split_inclusive(['\n', '\t', '"', '\\']) {
            let escape = match piece.as_bytes().last() {
                Some(b'\n') => "\\n",
                Some(b'\t') => "\\t",
                Some(b'"') => "\\\"",
                Some(b'\\') => "\\\\",
                _ => "",
            };
            sink(&piece[..piece.len() - escape.len() / 2])?;
            sink(escape)?;
        }
        sink("\"")
    }

    /// About how many bits it takes to write the value down.
    pub fn bulk(&self) -> u64 {
        match self {
            Self::Big(big) => Int::Big(big.clone()).bits(),
            Self::Polyn(polyn) => polyn.count() as u64 * (polyn.max_bits() + 16),
            Self::Text(text) => 8 * text.len() as u64,
            &Self::Word(word) => Int::Word(word).bits(),
            _ => 1,
        }
    }

    /// How many lists and closures lie within each other in it, at its deepest.
    #[inline]
    pub fn depth(&self) -> u32 {
        match self {
            Self::List(list) => list.depth(),
            Self::Function(closure) => closure.depth(),
            Self::Foreign(foreign) => foreign.object().depth(),
            _ => 0,
        }
    }

    /// The object of one language's own that it is, if it is of that type.
    #[inline]
    pub fn as_object<T: Object>(&self) -> Option<&T> {
        if let Self::Foreign(foreign) = self { foreign.get() } else { None }
    }

    pub fn as_text(&self) -> Result<&Text> {
        if let Self::Text(text) = self { Ok(text) } else { Err(self.unexpected("a string")) }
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
        Self::Text(text.into())
    }
}

impl From<&Constant> for Value {
    fn from(constant: &Constant) -> Self {
        match constant.literal() {
            Literal::Int(int) => int.into(),
            Literal::Polyn(polyn) => polyn.into(),
            Literal::Text(text) => text.to_owned().into(),
        }
    }
}

/// The deepest that lists and closures may lie within each other. Printing, comparing and dropping
/// them recurse.
pub(crate) const MAX_DEPTH: u32 = 500;

/// The depth of a container that was `outer` deep, once it takes in `value`.
#[inline]
fn deepened(outer: u32, value: &Value) -> Result<u32> {
    match value.depth() {
        MAX_DEPTH.. => Err(Fault::value(format!(
            "values are nested too deep: the limit is {MAX_DEPTH} levels"
        ))),
        inner => Ok(outer.max(inner + 1)),
    }
}

/// How a language names and writes values. Those that languages share look different in each: one
/// list is `[1/2, 3]` in GP and `[1_/2 3]` in Pop-11.
#[derive(Debug)]
pub(crate) struct Notation {
    pub kind: fn(&Value) -> &'static str,
    pub write: fn(&Value, &mut Sink) -> Result<()>,
}

impl Notation {
    /// HL's.
    pub const PLAIN: &Self = &Self { kind: Value::kind, write: Value::write };

    /// The notation that a value is shown in outside its program. Only polyns, lists, ratios and reals
    /// have their language's.
    pub fn of(&'static self, value: &Value) -> &'static Self {
        if matches!(value, Value::Polyn(_) | Value::List(_) | Value::Ratio(_) | Value::Real(_)) {
            self
        } else {
            Self::PLAIN
        }
    }
}
