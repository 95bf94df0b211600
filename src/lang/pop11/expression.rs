//! Operands, operators and calls.

use hlc_vm::Datum;
use hlc_vm::bytecode::Opcode;

use super::ast::{Expr, ExprId};
use super::{Lowering, built_ins, lexer};
use crate::diagnostic::quoted;
use crate::ir::{Place, Role};
use crate::lang::builtin;
use crate::source::Span;

impl Lowering<'_, '_> {
    pub(super) fn block(&mut self, block: &[ExprId]) {
        block.iter().for_each(|&id| self.expression(id));
    }

    pub(super) fn expression(&mut self, id: ExprId) {
        let (first, operations) = self.tree.left_edge(id, Expr::first_operand);
        let base = self.unit.code.settings().nodes.then(|| self.note_depth(self.tree[id].span));
        self.operand(first);
        base.inspect(|&base| self.mark(first, base));
        for operation in operations {
            self.operation(operation);
            base.inspect(|&base| self.mark(operation, base));
        }
    }

    /// Shows a node to `explain`, with all that it leaves on the stack above the depth in `base`.
    fn mark(&mut self, id: ExprId, base: Place) {
        let span = self.tree[id].span;
        let (role, type_name) = match &self.tree[id].kind {
            Expr::Number => (Role::Operand, "number"),
            Expr::String => (Role::Operand, "string"),
            Expr::List(_) => (Role::Operand, "list"),
            Expr::Name | Expr::Nonop(_) => (Role::Operand, "item"),
            Expr::Group(inner) if inner.len() == 1 => (Role::Group, "item"),
            Expr::Call(callee, _) => (Role::Call(self.tree[*callee].span), "item"),
            Expr::Binary(_, at, _) if self.unit.text(*at) == "//" => {
                (Role::Operator(*at), "remainder, quotient")
            }
            Expr::Negate(at, _) | Expr::Binary(_, at, _) | Expr::Logic { at, .. } => {
                (Role::Operator(*at), "item")
            }
            _ => return,
        };
        self.flush(span);
        let code = &mut *self.unit.code;
        // It may have taken more than it left.
        code.load(base, span);
        code.emit(builtin!("pop.depth"), span);
        code.emit(builtin!("pop.min"), span);
        code.emit(Opcode::AsInt, span);
        code.emit(builtin!("pop.gather"), span);
        code.node_of_list(span, role, type_name);
        code.emit(builtin!("pop.spread"), span);
    }

    fn operand(&mut self, id: ExprId) {
        let span = self.tree[id].span;
        match &self.tree[id].kind {
            Expr::Nothing => {}
            Expr::Number => self.number(span),
            Expr::String => match lexer::unescape(self.unit.text(span)) {
                Ok(text) => self.constant(text, span),
                Err(escape) => {
                    let escape = quoted(&format!("\\{escape}"));
                    self.unit.error(span, format!("the escape {escape} is unsupported"));
                }
            },
            Expr::Name => self.name(span),
            &Expr::Nonop(at) => self.built_in_value(built_ins::operator(self.unit.text(at)), at),
            Expr::List(items) => self.gather(span, |this| this.block(items)),
            Expr::Group(inner) => self.block(inner),
            &Expr::Negate(at, operand) => {
                self.expression(operand);
                self.apply(builtin!("pop.negate"), at);
            }
            Expr::Call(callee, arguments) => {
                self.block(arguments);
                self.applying(*callee, Self::call_expression);
            }
            Expr::Freeze(callee, frozen) => self.applying(*callee, |this, callee| {
                this.expression(callee);
                this.gather(span, |this| this.block(frozen));
                this.freeze(span);
            }),
            Expr::If(arms, otherwise) => self.choose(arms, otherwise, span),
            Expr::While(condition, body) => self.while_loop(condition, body, span),
            Expr::For(details) => self.for_loop(details),
            Expr::Return => self.leave(span),
            Expr::Print if self.procedure.is_some() => self.apply(builtin!("pop.show"), span),
            Expr::Print => {
                self.flush(span);
                self.unit.code.emit(builtin!("pop.show_all"), span);
            }
            Expr::Declare { is_lexical, groups } => {
                groups.iter().for_each(|group| self.declare(group, *is_lexical));
            }
            Expr::Define(procedure) => self.define(procedure, span),
            Expr::Alias(name, value) => {
                self.block(value);
                self.assign(*name);
            }
            Expr::Binary(..) | Expr::Logic { .. } | Expr::Assign(..) => {
                unreachable!("it has a first operand")
            }
        }
    }

    /// `f()()()…` nests without any token showing it.
    fn applying(&mut self, callee: ExprId, lower: impl FnOnce(&mut Self, ExprId)) {
        if self.unit.descend(self.tree[callee].span) {
            lower(self, callee);
            self.unit.ascend();
        }
    }

    fn call_expression(&mut self, callee: ExprId) {
        let span = self.tree[callee].span;
        match self.tree[callee].kind {
            Expr::Return => self.leave(span),
            Expr::Name if let Some(built_in) = self.built_in_named(span) => {
                self.built_in(built_in, span)
            }
            _ => self.call(span, |this| {
                this.expression(callee);
                this.take_last(span);
            }),
        }
    }

    /// Finishes an operation whose first operand has run.
    fn operation(&mut self, id: ExprId) {
        match self.tree[id].kind {
            Expr::Binary(_, at, right) => {
                self.expression(right);
                self.built_in(built_ins::operator(self.unit.text(at)), at);
            }
            // The result is the operand that decides.
            Expr::Logic { stops_at, at, right, .. } => {
                let end = self.unit.code.label();
                self.take_last(at);
                let code = &mut *self.unit.code;
                code.emit(Opcode::AsAny, at);
                code.emit(Opcode::Dup, at);
                code.emit(builtin!("pop.is_true"), at);
                code.jump_if(stops_at, end, at);
                code.pop(1, at);
                self.expression(right);
                self.take_last(at);
                self.unit.code.emit(Opcode::AsAny, at);
                self.unit.code.place(end);
                self.hold(at);
            }
            Expr::Assign(_, target) => self.assign_all(target),
            _ => unreachable!("it has no first operand"),
        }
    }

    fn number(&mut self, span: Span) {
        let text = self.unit.text(span);
        let (magnitude, is_negative) = (text.trim_start_matches('-'), text.starts_with('-'));
        let is_integer = magnitude.bytes().all(|byte| byte.is_ascii_digit());
        match is_integer.then(|| Datum::from_digits(magnitude)).flatten() {
            Some(integer) => {
                self.unit.code.constant(integer, span);
                if is_negative {
                    self.unit.code.emit(Opcode::IntNeg, span);
                }
            }
            None => {
                self.unit.code.constant(text.to_owned(), span);
                self.unit.code.emit(builtin!("pop.number"), span);
            }
        }
        self.hold(span);
    }

    pub(super) fn constant(&mut self, value: impl Into<Datum>, span: Span) {
        self.unit.code.constant(value, span);
        self.hold(span);
    }
}
