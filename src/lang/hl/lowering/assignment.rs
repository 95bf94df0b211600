//! Checks and lowers declarations, and assignments to variables and their items.
//!
//! Lists are values, so `v[i] = e` makes a changed list and stores it in `v`. The machine does that in
//! place when `v` is the list's only owner.

use hlc_vm::bytecode::{Instruction, Opcode};

use super::scope::Variable;
use crate::diagnostic::quoted;
use crate::ir::Place;
use crate::lang::hl::Lowering;
use crate::lang::hl::syntax::ast::{BinaryOp, ExprId, ExprKind, Operator, Type};
use crate::source::Span;

/// An index, and where its brackets are.
type Step = (ExprId, Span);

impl Lowering<'_, '_> {
    pub fn declaration(&mut self, declared: Type, name: Span, value: Option<ExprId>) {
        let mut found = declared;
        match (value, declared) {
            (Some(value), _) => {
                found = self.expression(value);
                self.fit(name, value, found, declared);
            }
            (None, Type::Bool) => self.unit.code.constant(false, name),
            (None, Type::List) => _ = self.list(&[], name),
            (None, Type::String) => {
                self.unit.code.constant(String::new(), name);
                self.unit.code.emit(Opcode::AsText, name);
            }
            (None, _) => {
                self.unit.code.constant(0, name);
                if declared == Type::Polyn {
                    self.unit.code.emit(Opcode::AsPolyn, name);
                }
            }
        }
        let variable = self.declare(name, declared);
        if declared == Type::Var && found != Type::Var {
            self.amend(variable.symbol, |symbol| {
                symbol.description += &format!(", at first {}", found.with_article());
            });
        }
        self.unit.code.store(variable.place, name);
    }

    /// Converts a value that has just been lowered to the type of the variable that gets it.
    fn fit(&mut self, name: Span, value: ExprId, found: Type, declared: Type) {
        let source = self.unit.source;
        self.convert(value, found, declared, &|| {
            format!("the value of {}", quoted(source.slice(name)))
        });
    }

    pub fn assignment(&mut self, target: ExprId, update: Option<Operator>, value: ExprId) {
        let (mut root, mut path) = (target, Vec::new());
        while let ExprKind::Binary { op: BinaryOp::Eval, at, left, right } = self.tree[root].kind {
            path.push((right, at));
            root = left;
        }
        path.reverse();
        let name = self.tree[root].span;
        if !matches!(self.tree[root].kind, ExprKind::Name) {
            let error = self.unit.error(self.tree[target].span, "this cannot be assigned");
            error.suggest("only a variable can, or an item of the list in a variable");
            return;
        }
        if path.is_empty() && update.is_none() && self.lookup(self.unit.text(name)).is_none() {
            if self.is_top_level() {
                return self.declaration(Type::Var, name, Some(value));
            } else if self.may_be_top_level(name) {
                self.state.doubtful.insert(self.unit.text(name));
            }
        }
        let Some(variable) = self.resolve(name) else {
            self.expression(value);
            return;
        };
        self.refuse_loop_variable(variable, name);
        if !path.is_empty() {
            return self.assign_item((name, variable), &path, target, update, value);
        }
        let found = match update {
            Some(operator) => {
                self.unit.code.load(variable.place, name);
                let found = self.arithmetic(operator, (root, variable.declared), value);
                self.warn_of_ratio(operator.0, [value, root], found);
                found
            }
            None => self.expression(value),
        };
        self.fit(name, value, found, variable.declared);
        self.unit.code.store(variable.place, name);
    }

    fn assign_item(
        &mut self,
        (name, variable): (Span, Variable),
        path: &[Step],
        target: ExprId,
        update: Option<Operator>,
        value: ExprId,
    ) {
        let span = self.tree[target].span;
        self.refuse_what_has_no_items(variable.declared, name, span);
        match update {
            None => {
                path.iter().for_each(|&(index, _)| self.index(Type::List, index));
                self.expression(value);
            }
            Some(operator) => {
                let indices = self.evaluate_once(path);
                let push = |this: &mut Self, (index, slot): (ExprId, Option<Place>)| match slot {
                    Some(slot) => this.unit.code.load(slot, span),
                    None => this.index(Type::List, index),
                };
                indices.iter().for_each(|&index| push(self, index));
                self.unit.code.load(variable.place, name);
                for (&index, &(_, at)) in indices.iter().zip(path) {
                    push(self, index);
                    self.unit.code.emit(Opcode::Item, at);
                }
                self.arithmetic(operator, (target, Type::Var), value);
                self.warn_of_ratio(operator.0, [value, target], Type::Var);
            }
        }
        self.unit.code.load(variable.place, name);
        self.unit
            .code
            .emit(Instruction { opcode: Opcode::ListSet, operand: path.len() as u32 }, span);
        self.unit.code.store(variable.place, name);
    }

    /// Puts each index in a slot, unless they are all literals and variables, which can be read twice.
    fn evaluate_once(&mut self, path: &[Step]) -> Vec<(ExprId, Option<Place>)> {
        let is_plain = |this: &Self, index: ExprId| match this.tree[index].kind {
            ExprKind::Integer => true,
            ExprKind::Name => this
                .lookup(this.unit.text(this.tree[index].span))
                .is_some_and(|it| matches!(it.declared, Type::Int | Type::Var)),
            _ => false,
        };
        let are_plain = path.iter().all(|&(index, _)| is_plain(self, index));
        let keep = |&(index, at): &Step| {
            let slot = (!are_plain).then(|| {
                self.index(Type::List, index);
                self.unit.code.spill(at)
            });
            (index, slot)
        };
        path.iter().map(keep).collect()
    }

    fn refuse_what_has_no_items(&mut self, declared: Type, name: Span, target: Span) {
        let name = quoted(self.unit.text(name));
        let (message, hint) = match declared {
            Type::List | Type::Var => return,
            Type::Polyn => (
                format!("{name} is a polyn, so `[n]` is its value at n, which cannot be assigned"),
                "`p += c*x^n` changes a coefficient; for an array, use a list",
            ),
            Type::String => (
                "a character of a string cannot be assigned".into(),
                "make a new string with `slice` and `concat`",
            ),
            other => (
                format!("{name} is {}, which has no items", other.with_article()),
                "declare it as a `list`",
            ),
        };
        self.unit.error(target, message).suggest(hint);
    }
}
