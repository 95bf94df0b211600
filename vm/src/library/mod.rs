//! What the instructions and the built-ins compute.
//!
//! `operators` serves the opcodes. Each language has a table of built-ins for the rest.

mod common;
mod foreign;
mod generator;
mod gp;
mod hl;
mod hoverfly;
mod input;
mod operators;
mod pop11;
mod world;

use std::cmp::Ordering;

pub(crate) use foreign::{Closure, Foreign};
pub(crate) use operators::add_product;
pub(crate) use world::World;

use crate::bytecode::{Instruction, Opcode, Type};
use crate::fault::Result;
use crate::value::Value;

/// An operation on values, and what the machine may assume about it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Primitive {
    pub run: Run,
    pub shortcut: Shortcut,
    pub reach: Reach,
}

/// The operands on which a [`Shortcut`]'s sum, product or remainder is HL's own. Within it, a product
/// and the operation after it may be done as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    Words,
    Ints,
    Polyns,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Run {
    Unary(fn(Value) -> Result<Value>),
    Binary(fn(Value, Value) -> Result<Value>),
    /// It has two operands, and needs the world too. It is never folded.
    Stateful(fn(&mut World, Value, Value) -> Result<Value>),
    /// It has an effect, or another number of operands. It is never folded.
    Effect(fn(&mut World, &mut [Value]) -> Result<Value>),
}

/// A promise that lets the machine skip [`Primitive::run`]. This is how every language gets the
/// fast path without the dispatch loop knowing of any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shortcut {
    None,
    /// Where the operation on words gives a result, that is the primitive's.
    Word(WordOp),
    /// Where an operand is a polyn, it is this operation.
    Polyn(WordOp),
    /// On two words it gives a bool by this comparison.
    Compare(Comparison),
    /// It returns its first operand unchanged, if that is a word or a bool that the type accepts.
    Keep(Type),
    /// On a polyn and a word `n`, it keeps the terms below `x^n`.
    Truncate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WordOp {
    Add,
    Sub,
    Mul,
    /// The quotient truncated toward zero, and its remainder.
    Quo,
    Rem,
    /// The remainder that is not negative, for a positive divisor.
    Mod,
    /// For an exponent that is not negative.
    Pow,
    Gcd,
    /// The quotient, where the division is exact.
    ExactQuo,
    /// The quotient rounded down, for a positive divisor.
    FloorQuo,
    Neg,
    Abs,
    /// The operand, where it fits 32 signed bits.
    Narrow,
    /// 0 for 0, and otherwise 1.
    Nonzero,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

impl Comparison {
    pub const ALL: [Self; 6] = [Self::Eq, Self::Ne, Self::Lt, Self::Le, Self::Gt, Self::Ge];

    #[inline(always)]
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Eq => order.is_eq(),
            Self::Ne => order.is_ne(),
            Self::Lt => order.is_lt(),
            Self::Le => order.is_le(),
            Self::Gt => order.is_gt(),
            Self::Ge => order.is_ge(),
        }
    }

    pub fn negated(self) -> Self {
        [Self::Ne, Self::Eq, Self::Ge, Self::Gt, Self::Le, Self::Lt][self as usize]
    }

    /// The comparison that says the same of swapped operands.
    pub fn mirrored(self) -> Self {
        [Self::Eq, Self::Ne, Self::Gt, Self::Ge, Self::Lt, Self::Le][self as usize]
    }
}

impl Primitive {
    const fn unary(run: fn(Value) -> Result<Value>) -> Self {
        Self { run: Run::Unary(run), shortcut: Shortcut::None, reach: Reach::Words }
    }

    const fn binary(run: fn(Value, Value) -> Result<Value>) -> Self {
        Self { run: Run::Binary(run), shortcut: Shortcut::None, reach: Reach::Words }
    }

    const fn stateful(run: fn(&mut World, Value, Value) -> Result<Value>) -> Self {
        Self { run: Run::Stateful(run), shortcut: Shortcut::None, reach: Reach::Words }
    }

    const fn effect(run: fn(&mut World, &mut [Value]) -> Result<Value>) -> Self {
        Self { run: Run::Effect(run), shortcut: Shortcut::None, reach: Reach::Words }
    }

    const fn with(self, shortcut: Shortcut) -> Self {
        Self { shortcut, ..self }
    }

    const fn reaching(self, reach: Reach) -> Self {
        Self { reach, ..self }
    }

    const fn on_words(self, operation: WordOp) -> Self {
        self.with(Shortcut::Word(operation))
    }
}

/// What an instruction computes, unless it only moves values or control.
pub(crate) fn primitive(instruction: Instruction) -> Option<&'static Primitive> {
    match instruction.opcode {
        Opcode::Builtin => Some(&Builtin::numbered(instruction.operand)?.0.primitive),
        opcode => operators::PRIMITIVES[opcode as usize].as_ref(),
    }
}

#[derive(Debug)]
struct Entry {
    number: u32,
    name: &'static str,
    parameters: &'static [Type],
    result: Option<Type>,
    meaning: &'static str,
    primitive: Primitive,
}

/// A language's table: `number "name" [parameters -> result] "meaning" => primitive;`
macro_rules! builtins {
    ($($number:literal $name:literal [$($parameter:ident)* -> $($result:ident)?] $meaning:literal => $primitive:expr;)*) => {
        pub(super) static BUILTINS: &[$crate::library::Entry] = &[$($crate::library::Entry {
            number: $number,
            name: $name,
            parameters: &[$($crate::bytecode::Type::$parameter),*],
            result: builtins!(@result $($result)?),
            meaning: $meaning,
            primitive: $primitive,
        }),*];
    };
    (@result) => { None };
    (@result $result:ident) => { Some($crate::bytecode::Type::$result) };
}
use builtins;

/// Each table is in order of number, and has a range of numbers to itself.
static TABLES: &[&[Entry]] = &[
    common::BUILTINS,
    hl::BUILTINS,
    generator::BUILTINS,
    hoverfly::BUILTINS,
    gp::BUILTINS,
    pop11::BUILTINS,
];

/// A function that the machine provides, which the `builtin` instruction calls by its number.
#[derive(Clone, Copy, Debug)]
pub struct Builtin(&'static Entry);

impl Builtin {
    /// Finds a built-in by its name in `docs/built-ins.md`, in either case. It can do so in a `const`.
    pub const fn named(name: &str) -> Option<Self> {
        let (mut table, mut row) = (0, 0);
        while table < TABLES.len() {
            if row == TABLES[table].len() {
                (table, row) = (table + 1, 0);
            } else if TABLES[table][row].name.eq_ignore_ascii_case(name) {
                return Some(Self(&TABLES[table][row]));
            } else {
                row += 1;
            }
        }
        None
    }

    pub(crate) fn numbered(number: u32) -> Option<Self> {
        TABLES.iter().find_map(|table| {
            let row = table.binary_search_by_key(&number, |entry| entry.number).ok()?;
            Some(Self(&table[row]))
        })
    }

    #[cfg(test)]
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        TABLES.iter().flat_map(|table| table.iter().map(Self))
    }

    /// The types of its arguments.
    pub fn parameters(self) -> &'static [Type] {
        self.0.parameters
    }

    /// The type of what it pushes, if it pushes anything.
    pub fn result(self) -> Option<Type> {
        self.0.result
    }

    pub(crate) fn name(self) -> &'static str {
        self.0.name
    }

    pub(crate) fn meaning(self) -> &'static str {
        self.0.meaning
    }

    /// Such as `any int → polyn`.
    pub(crate) fn describe_effect(self) -> String {
        let pops = self.0.parameters.iter().map(Type::to_string);
        let words = pops.chain(["→".into()]).chain(self.0.result.map(|result| result.to_string()));
        words.collect::<Vec<_>>().join(" ")
    }
}

impl From<Builtin> for Instruction {
    fn from(builtin: Builtin) -> Self {
        Self { opcode: Opcode::Builtin, operand: builtin.0.number }
    }
}
