//! The declaration of a built-in. The verifier, the front ends, the prompt's help and completion,
//! listings and the manual all read the same row.

use super::signature::Signature;
use super::{LIBRARIES, Primitive};
use crate::bytecode::opcode::Effect;
use crate::bytecode::{Instruction, Opcode, Type};
use crate::value::Notation;

/// One language's part of the machine.
pub(super) struct Library {
    /// Each is in order of number. No two built-ins share one.
    pub tables: &'static [&'static [Entry]],
    /// Where it differs from HL's.
    pub notation: Option<&'static Notation>,
}

#[derive(Debug)]
pub(super) struct Entry {
    pub number: u32,
    pub name: &'static str,
    pub parameters: &'static [Type],
    pub takes: &'static [Takes],
    pub gives: Gives,
    /// How a program calls it, if it is a function of its language.
    pub usage: Option<&'static str>,
    /// The same as data, for a language whose calls have more than values in them.
    pub signature: Option<Signature>,
    pub help: &'static str,
    pub primitive: Primitive,
}

/// What a built-in wants of an argument. The verifier takes all but the first for "any", and leaves
/// the check to the built-in, but a front end with types can make it early.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Takes {
    /// What the verifier proves.
    Verified(Type),
    /// An int or a polyn.
    Numeric,
    /// A list.
    Items,
    /// A list or a string.
    Sequence,
}

impl Takes {
    pub(super) const fn verified(self) -> Type {
        if let Self::Verified(verified) = self { verified } else { Type::Any }
    }
}

/// The type of a built-in's result. The verifier takes those that depend on the arguments for "any".
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Gives {
    /// It pushes nothing.
    Nothing,
    /// This type, whatever the arguments.
    Always(Type),
    /// The type of its first argument.
    First,
    /// The type of the sum of its arguments.
    Widest,
    /// The type of its arguments, where they have the same.
    Common,
}

/// A table of built-ins. A row is `number "name" [parameters -> result] "help" => primitive;`. For a
/// function that programs call by name, `fn "usage"` comes before the help.
macro_rules! builtins {
    ($($number:literal $name:literal [$($parameter:ident)* -> $($result:ident)?] $(fn $usage:literal)? $help:literal => $primitive:expr;)*) => {
        pub(in crate::library) const BUILTINS: &[$crate::library::builtin::Entry] = &[$($crate::library::builtin::Entry {
            number: $number,
            name: $name,
            parameters: &[$(builtins!(@takes $parameter).verified()),*],
            takes: &[$(builtins!(@takes $parameter)),*],
            gives: builtins!(@gives $($result)?),
            usage: builtins!(@usage $($usage)?),
            signature: None,
            help: $help,
            primitive: $primitive,
        }),*];
    };
    (@takes Numeric) => { $crate::library::Takes::Numeric };
    (@takes Items) => { $crate::library::Takes::Items };
    (@takes Sequence) => { $crate::library::Takes::Sequence };
    (@takes $type:ident) => { $crate::library::Takes::Verified($crate::bytecode::Type::$type) };
    (@gives) => { $crate::library::Gives::Nothing };
    (@gives First) => { $crate::library::Gives::First };
    (@gives Widest) => { $crate::library::Gives::Widest };
    (@gives Common) => { $crate::library::Gives::Common };
    (@gives $result:ident) => { $crate::library::Gives::Always($crate::bytecode::Type::$result) };
    (@usage) => { None };
    (@usage $usage:literal) => { Some($usage) };
}
pub(super) use builtins;

impl Entry {
    /// A function whose operands and result may be any values.
    pub const fn function(
        (number, name): (u32, &'static str),
        signature: Signature,
        operands: usize,
        has_result: bool,
        help: &'static str,
        primitive: Primitive,
    ) -> Self {
        const MOST_OPERANDS: usize = 8;
        Self {
            number,
            name,
            parameters: [Type::Any; MOST_OPERANDS].split_at(operands).0,
            takes: [Takes::Verified(Type::Any); MOST_OPERANDS].split_at(operands).0,
            gives: if has_result { Gives::Always(Type::Any) } else { Gives::Nothing },
            usage: None,
            signature: Some(signature),
            help,
            primitive,
        }
    }
}

impl Library {
    pub fn find(&self, number: u32) -> Option<Builtin> {
        self.tables.iter().find_map(|table| {
            Some(Builtin(&table[table.binary_search_by_key(&number, |entry| entry.number).ok()?]))
        })
    }
}

/// A function that the machine provides, which the `builtin` instruction calls by its number.
#[derive(Clone, Copy, Debug)]
pub struct Builtin(&'static Entry);

impl Builtin {
    /// Finds a built-in by its name in `docs/built-ins.md`, in either case. It can do so in a `const`.
    pub const fn named(name: &str) -> Option<Self> {
        let (mut library, mut table, mut row) = (0, 0, 0);
        while library < LIBRARIES.len() {
            let tables = LIBRARIES[library].tables;
            if table == tables.len() {
                (library, table) = (library + 1, 0);
            } else if row == tables[table].len() {
                (table, row) = (table + 1, 0);
            } else if tables[table][row].name.eq_ignore_ascii_case(name) {
                return Some(Self(&tables[table][row]));
            } else {
                row += 1;
            }
        }
        None
    }

    /// The types of its arguments.
    pub fn parameters(self) -> &'static [Type] {
        self.0.parameters
    }

    /// The type of what it pushes, if it pushes anything.
    pub fn result(self) -> Option<Type> {
        match self.0.gives {
            Gives::Nothing => None,
            Gives::Always(result) => Some(result),
            Gives::First | Gives::Widest | Gives::Common => Some(Type::Any),
        }
    }

    pub(crate) fn numbered(number: u32) -> Option<Self> {
        LIBRARIES.iter().find_map(|library| library.find(number))
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        LIBRARIES.iter().flat_map(|library| library.tables).copied().flatten().map(Self)
    }

    pub(crate) fn name(self) -> &'static str {
        self.0.name
    }

    pub(super) fn primitive(self) -> &'static Primitive {
        &self.0.primitive
    }

    /// What a listing says of it.
    pub(crate) fn meaning(self) -> String {
        let usage = self.0.usage.map(String::from).or(self.0.signature.map(|it| it.to_string()));
        usage.map_or_else(|| self.0.help.into(), |usage| format!("`{usage}`"))
    }

    /// Such as `any int → polyn`.
    pub(crate) fn describe_effect(self) -> String {
        let pops = self.0.parameters.iter().map(Type::to_string);
        let words = pops.chain(["→".into()]).chain(self.result().map(|result| result.to_string()));
        words.collect::<Vec<_>>().join(" ")
    }
}

/// For this project's own front ends.
#[doc(hidden)]
impl Builtin {
    /// Those that programs call by name, in the language whose built-ins' names start with `prefix`.
    pub fn functions(prefix: &str) -> Vec<Self> {
        Self::all()
            .filter(|each| each.0.usage.is_some() && each.0.name.starts_with(prefix))
            .collect()
    }

    /// Those that have a signature, each with it.
    pub fn with_signatures() -> impl Iterator<Item = (Self, &'static Signature)> {
        Self::all().filter_map(|each| Some((each, each.0.signature.as_ref()?)))
    }

    /// Such as `coeff(p, n)`.
    pub fn usage(self) -> &'static str {
        self.0.usage.unwrap_or_default()
    }

    pub fn help(self) -> &'static str {
        self.0.help
    }

    pub fn takes(self) -> &'static [Takes] {
        self.0.takes
    }

    pub fn gives(self) -> Gives {
        self.0.gives
    }

    /// An opcode that does the same, for arguments of these types.
    pub fn opcode_for(self, arguments: &[Type]) -> Option<Opcode> {
        use Opcode::*;
        let fits = |opcode: &Opcode| {
            let Effect::Fixed { pops, .. } = opcode.entry().effect else { return false };
            super::primitive((*opcode).into())
                .is_some_and(|it| it.shortcut == self.0.primitive.shortcut)
                && pops.iter().zip(arguments).all(|(wanted, &given)| wanted.accepts(given))
        };
        [IntDiv, IntRem, IntMod, IntPow, IntGcd, IntAbs, ListLength, ListAppend]
            .into_iter()
            .find(fits)
    }
}

impl From<Builtin> for Instruction {
    fn from(builtin: Builtin) -> Self {
        Self { opcode: Opcode::Builtin, operand: builtin.0.number }
    }
}
