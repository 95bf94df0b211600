//! HL's types, and the checks between them.

use hlc_vm::bytecode::{self, Opcode};

use crate::diagnostic::Diagnostic;
use crate::lang::hl::Lowering;
use crate::lang::hl::syntax::ast::{ExprId, Type};

pub const EXPONENT: &str = "an exponent";

impl Type {
    pub fn name(self) -> &'static str {
        ["int", "polyn", "bool", "list", "string", "var"][self as usize]
    }

    pub fn with_article(self) -> &'static str {
        ["an int", "a polyn", "a bool", "a list", "a string", "a var"][self as usize]
    }

    pub fn machine_type(self) -> bytecode::Type {
        use bytecode::Type::{Any, Bool, Int, List, Polyn, Text};
        [Int, Polyn, Bool, List, Text, Any][self as usize]
    }

    pub fn of_machine(machine_type: bytecode::Type) -> Self {
        let all = [Self::Int, Self::Polyn, Self::Bool, Self::List, Self::String];
        all.into_iter().find(|each| each.machine_type() == machine_type).unwrap_or(Self::Var)
    }

    /// The type of a sum of the two.
    pub fn widest(self, other: Self) -> Self {
        match (self, other) {
            (Self::Int, Self::Int) => Self::Int,
            (Self::Int | Self::Polyn, Self::Int | Self::Polyn) => Self::Polyn,
            _ => Self::Var,
        }
    }

    /// The instruction that turns a value into one of this type, or fails.
    pub fn conversion(self) -> Option<Opcode> {
        use Opcode::*;
        [AsInt, AsPolyn, AsBool, AsList, AsText].get(self as usize).copied()
    }

    pub fn is_sequence(self) -> bool {
        matches!(self, Self::List | Self::String)
    }

    /// Whether a value of this type may be compared with one of the other.
    pub fn is_like(self, other: Self) -> bool {
        self == other || self == Self::Var || other == Self::Var || self.widest(other) != Self::Var
    }
}

impl Lowering<'_, '_> {
    /// Lowers an expression to a value of the wanted type. `role` says what wants it.
    pub fn expect(&mut self, id: ExprId, wanted: Type, role: &dyn Fn() -> String) -> Type {
        let found = self.expression(id);
        self.convert(id, found, wanted, role);
        found
    }

    /// The same, for an expression that has just been lowered.
    pub fn convert(&mut self, id: ExprId, found: Type, wanted: Type, role: &dyn Fn() -> String) {
        let span = self.tree[id].span;
        let Some(conversion) = wanted.conversion().filter(|_| found != wanted) else { return };
        if matches!((found, wanted), (Type::Var, _) | (Type::Int, Type::Polyn)) {
            return self.unit.code.emit(conversion, span);
        }
        let message =
            format!("{} must be {}, not {}", role(), wanted.with_article(), found.with_article());
        let error =
            self.unit.error(span, message).label(format!("this is {}", found.with_article()));
        match (found, wanted) {
            (Type::Polyn, Type::Int) => {
                error.suggest("a polyn never narrows to an int; `p[0]` or `coeff(p, 0)` gives one")
            }
            (Type::List, Type::Int) if role() == EXPONENT => {
                error.suggest("`^` binds tighter than `[ ]`, so write `2^(v[i])`")
            }
            (Type::String, Type::Int | Type::Polyn) => {
                error.suggest("`parse(s)` reads a number from a string")
            }
            (_, Type::String) => error.suggest("`str(a)` makes a string of anything"),
            (_, Type::Bool) => error.suggest("compare it with something, as in `n <> 0`"),
            _ => error,
        };
    }

    /// Refuses anything else where `user` needs an int or a polyn. Returns the type to go on with.
    pub fn number(&mut self, id: ExprId, found: Type, user: &dyn Fn() -> String) -> Type {
        if matches!(found, Type::Int | Type::Polyn | Type::Var) {
            return found;
        }
        let error = self.refuse(id, found, &user(), "an int or a polyn");
        if found.is_sequence() && user().contains(['+', '*']) {
            error.suggest("`concat(a, b)` joins two lists or two strings");
        }
        Type::Var
    }

    pub fn refuse(&mut self, id: ExprId, found: Type, user: &str, wanted: &str) -> &mut Diagnostic {
        let message = format!("{user} takes {wanted}, not {}", found.with_article());
        self.unit
            .error(self.tree[id].span, message)
            .label(format!("this is {}", found.with_article()))
    }
}
