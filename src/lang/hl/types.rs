//! HL's types, and the checks between them.

use hlc_vm::bytecode::{self, Opcode};

use super::Lowering;
use super::ast::{ExprId, Type};

impl Type {
    pub(super) fn name(self) -> &'static str {
        ["int", "polyn", "bool", "var"][self as usize]
    }

    pub(super) fn with_article(self) -> &'static str {
        ["an int", "a polyn", "a bool", "a var"][self as usize]
    }

    pub(super) fn machine_type(self) -> bytecode::Type {
        use bytecode::Type::{Any, Bool, Int, Polyn};
        [Int, Polyn, Bool, Any][self as usize]
    }

    pub(super) fn of_machine(machine_type: bytecode::Type) -> Self {
        let all = [Self::Int, Self::Polyn, Self::Bool];
        all.into_iter().find(|each| each.machine_type() == machine_type).unwrap_or(Self::Var)
    }

    /// The type of a sum of the two.
    pub(super) fn widest(self, other: Self) -> Self {
        match (self, other) {
            (Self::Int, Self::Int) => Self::Int,
            (Self::Int | Self::Polyn, Self::Int | Self::Polyn) => Self::Polyn,
            _ => Self::Var,
        }
    }

    /// The instruction that turns a value into one of this type, or fails.
    pub(super) fn conversion(self) -> Option<Opcode> {
        [Some(Opcode::AsInt), Some(Opcode::AsPolyn), Some(Opcode::AsBool), None][self as usize]
    }
}

impl Lowering<'_, '_> {
    /// Lowers an expression to a value of the wanted type. `role` says what wants it.
    pub(super) fn expect(&mut self, id: ExprId, wanted: Type, role: &dyn Fn() -> String) -> Type {
        let found = self.expression(id);
        self.convert(id, found, wanted, role);
        found
    }

    /// The same, for an expression that has just been lowered.
    pub(super) fn convert(
        &mut self,
        id: ExprId,
        found: Type,
        wanted: Type,
        role: &dyn Fn() -> String,
    ) {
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
            (_, Type::Bool) => error.suggest("compare it with something, as in `n <> 0`"),
            _ => error,
        };
    }

    /// Refuses a bool where `user` needs an int or a polyn. Returns the type to go on with.
    pub(super) fn number(&mut self, id: ExprId, found: Type, user: &dyn Fn() -> String) -> Type {
        if found != Type::Bool {
            return found;
        }
        let message = format!("{} takes an int or a polyn, not a bool", user());
        self.unit.error(self.tree[id].span, message).label("this is a bool");
        Type::Var
    }
}
