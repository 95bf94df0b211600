//! `<=`, as a statement or as an operand.

use hlc_vm::bytecode::{Opcode, Type};

use super::ast::{Assignment, Expr, ExprId, Operator, Prefix, ungrouped};
use super::expression::Kind;
use super::file::Lowering;
use crate::ir::Place;
use crate::lang::builtin;
use crate::source::Span;

/// The right side of an assignment.
#[derive(Clone, Copy)]
pub(super) struct Right {
    pub value: Option<ExprId>,
    pub at: Span,
    /// Where the value is kept, if the assignment is an operand.
    copy: Option<Place>,
}

impl Lowering<'_, '_> {
    pub(super) fn assignment_as_operand(&mut self, assignment: Assignment) -> Kind {
        let copy = self.unit.code.local("", Type::Any);
        let kind = self.assignment(assignment, Some(copy));
        self.unit.code.load(copy, assignment.at);
        kind
    }

    /// Gives the kind of what is assigned.
    pub(super) fn assignment(&mut self, assignment: Assignment, copy: Option<Place>) -> Kind {
        let Assignment { target, at, value } = assignment;
        let (target, right) = (&self.tree[ungrouped(self.tree, target)], Right { value, at, copy });
        match target.kind {
            Expr::Prefixed(Prefix::Number, name) => self.assign_number(name, right),
            Expr::Prefixed(Prefix::Stream, name) => {
                self.expect(name, Kind::Number);
                let wanted = if value.is_some() { Kind::Either } else { Kind::Number };
                if self.right_side(right, wanted) == Kind::Object {
                    let error = self.unit.error(at, "opening a file or a socket is unsupported");
                    error.suggest(
                        "that is what giving a stream an object does; a number is written",
                    );
                }
                self.unit.code.emit(builtin!("hoverfly.write"), target.span);
            }
            Expr::Prefixed(Prefix::Object, name) => {
                self.expect(name, Kind::Number);
                self.right_side(right, Kind::Object);
                self.unit.code.emit(builtin!("hoverfly.set_object"), at);
                return Kind::Object;
            }
            Expr::Binary { op: Operator::Get, at: arrow, left: object, right: key } => {
                self.expect(object, Kind::Object);
                self.expect(key, Kind::Number);
                let found = self.right_side(right, Kind::Either);
                self.unit.code.emit(builtin!("hoverfly.put"), arrow);
                return found;
            }
            Expr::Prefixed(Prefix::Flag, _) => {
                let error = self.unit.error(target.span, "a flag cannot be assigned");
                error.suggest("a line with just the flag defines it");
            }
            _ => {
                let error = self.unit.error(target.span, "this cannot be assigned");
                error.suggest("assign `#n`, `^n`, `&n` or a property");
            }
        }
        Kind::Number
    }

    /// Pushes the value, or the initial value of the `wanted` kind. Gives the kind that it found.
    pub(super) fn right_side(&mut self, Right { value, at, copy }: Right, wanted: Kind) -> Kind {
        let Some(value) = value else {
            match wanted {
                Kind::Number => self.unit.code.constant(0, at),
                _ => self.unit.code.emit(builtin!("hoverfly.new"), at),
            }
            return wanted;
        };
        let found = self.expression(value);
        self.convert(value, found, wanted);
        if let Some(copy) = copy {
            self.unit.code.emit(Opcode::Dup, at);
            self.unit.code.store(copy, at);
        }
        found
    }
}
