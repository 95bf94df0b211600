//! A program as plain data.

use std::fmt;

use compact_str::CompactString;

use super::{Constant, Instructions, LineTable, Opcode};

/// What the verifier knows of a value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Type {
    /// Any value, or none.
    #[default]
    Any = 0,
    /// An integer.
    Int = 1,
    /// A polynomial.
    Polyn = 2,
    /// `true` or `false`.
    Bool = 3,
    /// An int or a polyn.
    Number = 4,
    /// As `Any`, but a variable of this type starts as `none`.
    Optional = 5,
    /// A list.
    List = 6,
    /// A string.
    Text = 7,
}

impl Type {
    pub(crate) const ALL: [Self; 8] = [
        Self::Any,
        Self::Int,
        Self::Polyn,
        Self::Bool,
        Self::Number,
        Self::Optional,
        Self::List,
        Self::Text,
    ];

    /// The first version of the format that has it.
    pub(crate) fn version(self) -> u16 {
        if matches!(self, Self::List | Self::Text) { 2 } else { 1 }
    }

    /// Whether every value of type `other` has this type too.
    pub fn accepts(self, other: Self) -> bool {
        self == other
            || matches!(self, Self::Any | Self::Optional)
            || self == Self::Number && matches!(other, Self::Int | Self::Polyn)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(
            ["any", "int", "polyn", "bool", "number", "optional", "list", "string"][*self as usize],
        )
    }
}

/// An opcode and its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    /// What to do.
    pub opcode: Opcode,
    /// An index, a count, the bits of an `i32`, or the index of the instruction to jump to. It is 0
    /// for an opcode that takes none.
    pub operand: u32,
}

impl Instruction {
    /// The first version of the format that has it.
    pub(crate) fn version(self) -> u16 {
        /// The least number that a built-in can have, in each version.
        const FIRST_BUILTINS: [u32; 3] = [0, 384, 2048];
        match self.opcode {
            Opcode::Builtin => {
                FIRST_BUILTINS.partition_point(|&first| first <= self.operand) as u16
            }
            opcode if opcode as u8 >= Opcode::AsList as u8 => 2,
            _ => 1,
        }
    }
}

impl From<Opcode> for Instruction {
    fn from(opcode: Opcode) -> Self {
        Self { opcode, operand: 0 }
    }
}

/// A global, a parameter or a local.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Variable {
    pub(crate) name: CompactString,
    /// What may be stored in it.
    pub holds: Type,
}

impl Variable {
    /// A variable called `name`.
    pub fn new(name: &str, holds: Type) -> Self {
        Self { name: name.into(), holds }
    }

    /// For listings and messages; empty if stripped.
    pub fn name(&self) -> &str {
        &self.name
    }
}

/// A function's signature, variables and code.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Function {
    /// For listings and messages; empty if stripped.
    pub name: Box<str>,
    /// How many of the first `slots` are parameters.
    pub parameters: u32,
    /// The parameters, then the locals.
    pub slots: Vec<Variable>,
    /// What it returns.
    pub result: Type,
    /// Its instructions.
    pub code: Instructions,
    /// Which of the module's `files` it comes from.
    pub file: u32,
    /// The source line of each instruction.
    pub lines: LineTable,
}

/// A program that has not been verified.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Module {
    /// The constant pool.
    pub constants: Vec<Constant>,
    /// The variables that every function can reach.
    pub globals: Vec<Variable>,
    /// The first is the top level, where a run starts.
    pub functions: Vec<Function>,
    /// The source files' names. With none, the module is stripped: its file has no names or lines.
    pub files: Vec<Box<str>>,
}

impl Module {
    pub(crate) fn strip(&mut self) {
        self.files.clear();
        let mut variables: Vec<_> = self.globals.iter_mut().collect();
        for function in &mut self.functions {
            (function.name, function.file, function.lines) = Default::default();
            variables.extend(&mut function.slots);
        }
        variables.into_iter().for_each(|variable| variable.name = CompactString::default());
    }
}
