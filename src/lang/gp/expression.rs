//! Operands and operators.

use hlc_vm::Datum;
use hlc_vm::bytecode::{Builtin, Opcode, Type};

use super::ast::{Expr, ExprId, Operator, Selector};
use super::{Lowering, Yield, lexer};
use crate::ir::{Label, Role};
use crate::lang::builtin;
use crate::source::Span;

impl Lowering<'_, '_> {
    /// Unless the value `is_wanted`, it may be left out.
    pub(super) fn expression(&mut self, id: ExprId, is_wanted: bool) -> Yield {
        let (first, operations) = self.tree.left_edge(id, Expr::first_operand);
        let mut is_merged = false;
        let pairs = operations
            .iter()
            .copied()
            .zip(operations.iter().skip(1).copied().map(Some).chain([None]));
        let is_indexed =
            operations.first().is_some_and(|&id| matches!(self.tree[id].kind, Expr::Select(..)));
        let left = match self.tree[first].kind {
            Expr::Name if is_indexed => self.indexed_name(first),
            _ => self.operand(first, is_wanted || !operations.is_empty()),
        };
        let left = self.mark(first, left);
        pairs.fold(left, |left, (id, next)| {
            if std::mem::take(&mut is_merged) {
                return left;
            }
            // The built-ins take void for 0.
            if left != Yield::ValueOrVoid {
                self.make_value(left, self.tree[id].span);
            }
            // `#m~` needs no transpose.
            is_merged = next.is_some_and(|next| self.is_unary(id, "~") && self.is_unary(next, "#"))
                && !self.unit.code.settings().nodes;
            let left = if is_merged {
                self.apply(builtin!("gp.height"), self.tree[id].span)
            } else {
                self.operation(id)
            };
            self.mark(id, left)
        })
    }

    pub(super) fn is_unary(&self, id: ExprId, symbol: &str) -> bool {
        matches!(self.tree[id].kind, Expr::Unary(Operator(_, at), _) if self.unit.text(at) == symbol)
    }

    /// Shows a node to `explain`.
    fn mark(&mut self, id: ExprId, mut left: Yield) -> Yield {
        let span = self.tree[id].span;
        if !self.unit.code.settings().nodes || left == Yield::Nothing {
            return left;
        } else if left == Yield::Bool {
            self.make_value(std::mem::replace(&mut left, Yield::Value), span);
        }
        let (role, type_name) = match self.tree[id].kind {
            Expr::Sequence(_) => return left,
            Expr::Integer => (Role::Operand, "t_INT"),
            Expr::Real => (Role::Operand, "t_REAL"),
            Expr::String => (Role::Operand, "t_STR"),
            Expr::Variable => (Role::Operand, "t_POL"),
            Expr::Vector(_) | Expr::Range(..) => (Role::Operand, "t_VEC"),
            Expr::Comprehension { .. } | Expr::Reference(_) | Expr::Indices(_) | Expr::Command => {
                return left;
            }
            Expr::Matrix(_) => (Role::Operand, "t_MAT"),
            Expr::Define(..) | Expr::Lambda(..) => (Role::Compound, "t_CLOSURE"),
            Expr::Name | Expr::History => (Role::Operand, "any"),
            Expr::Group(_) => (Role::Group, "any"),
            Expr::Call(callee, _) => (Role::Call(self.tree[callee].span), "any"),
            Expr::Unary(Operator(_, at), _)
            | Expr::Binary(_, Operator(_, at), _)
            | Expr::Power(_, Operator(_, at), _)
            | Expr::Update(_, Operator(_, at), _)
            | Expr::Plus(at, _)
            | Expr::Not(at, _)
            | Expr::Derivative(_, at)
            | Expr::Logic { at, .. }
            | Expr::Select(_, _, at)
            | Expr::Member(_, at)
            | Expr::Assign(_, at, _) => (Role::Operator(at), "any"),
        };
        self.unit.code.node(span, role, type_name);
        left
    }

    fn operand(&mut self, id: ExprId, is_wanted: bool) -> Yield {
        let span = self.tree[id].span;
        let text = self.unit.text(span);
        match &self.tree[id].kind {
            Expr::Integer => match Datum::from_digits(text) {
                Some(integer) => self.unit.code.constant(integer, span),
                None => _ = self.unit.error(span, "this integer is too large"),
            },
            Expr::Real => {
                self.unit
                    .code
                    .constant(if text == "." { "0.".into() } else { text.replace(' ', "") }, span);
                self.unit.code.emit(builtin!("gp.real"), span);
            }
            Expr::String => self.unit.code.constant(lexer::unescape(text), span),
            Expr::Name => return self.name(id),
            Expr::Variable => self.polynomial_variable(span),
            Expr::Group(inner) => match inner[..] {
                [only] => return self.expression(only, is_wanted),
                _ => _ = self.unit.error(span, "expected `->` after these parameters"),
            },
            Expr::Vector(items) | Expr::Indices(items) => {
                self.vector(items, span, |this, &item| this.value(item))
            }
            Expr::Matrix(rows) => self.matrix(rows, span),
            &Expr::Range(first, last) => {
                self.arguments([Some(first), Some(last)], span);
                return self.apply(builtin!("gp.range"), span);
            }
            Expr::Comprehension { item, clauses } => self.comprehension(*item, clauses, span),
            Expr::History => {
                self.unit.code.load(self.session.history.expect("the source has a `%`"), span);
                return Yield::ValueOrVoid;
            }
            Expr::Command => return self.command(span),
            Expr::Reference(_) => return self.unsupported(span, "a reference in this place"),
            Expr::Sequence(parts) => {
                return self.scoped(span, |this| this.sequence(parts, is_wanted));
            }
            &Expr::Plus(_, operand) => self.value(operand),
            &Expr::Not(at, operand) => {
                self.truth(operand, false, at);
                return Yield::Bool;
            }
            Expr::Logic { .. } => self.logic(id),
            Expr::Call(..) | Expr::Member(..) => return self.call(id, is_wanted),
            &Expr::Assign(target, _, value) => return self.assign(target, value, is_wanted),
            &Expr::Update(target, op, value) => return self.update(target, op, value, is_wanted),
            &Expr::Define(head, body) => self.define(head, body),
            &Expr::Lambda(head, body) => match &self.tree[head].kind {
                Expr::Group(parameters) => self.closure("->", parameters, body),
                _ => self.closure("->", &[head], body),
            },
            _ => unreachable!("it has a first operand"),
        }
        Yield::Value
    }

    /// Finishes an operation whose first operand is on the stack.
    fn operation(&mut self, id: ExprId) -> Yield {
        match self.tree[id].kind {
            Expr::Unary(Operator(builtin, at), _) => self.apply(builtin, at),
            Expr::Derivative(_, at) => {
                self.differentiator(at);
                self.apply(builtin!("gp.derivative"), at)
            }
            Expr::Binary(_, Operator(builtin, at), right) => {
                self.holding(1, |this| this.operand_value(right));
                self.apply(builtin, at)
            }
            Expr::Power(_, Operator(builtin, at), exponent) => {
                if self.unit.descend(at) {
                    self.holding(1, |this| this.value(exponent));
                    self.unit.ascend();
                }
                self.apply(builtin, at)
            }
            Expr::Select(_, Selector::Item(index), at) => {
                self.holding(1, |this| this.value(index));
                self.apply(builtin!("gp.item"), at)
            }
            // The two columns of a factorisation are read more than all other entries together.
            Expr::Select(_, Selector::Entry(Some(row), Some(column)), at)
                if let text @ ("1" | "2") = self.unit.text(self.tree[column].span) =>
            {
                self.holding(1, |this| this.value(row));
                self.apply(
                    if text == "1" {
                        builtin!("gp.in_first_column")
                    } else {
                        builtin!("gp.in_second_column")
                    },
                    at,
                )
            }
            Expr::Select(_, Selector::Entry(row, column), at) => {
                self.holding(1, |this| this.arguments([row, column], at));
                self.apply(builtin!("gp.entry"), at)
            }
            Expr::Select(_, Selector::Submatrix(rows, columns), at) => {
                self.holding(1, |this| this.arguments([rows, columns], at));
                self.apply(builtin!("gp.submatrix"), at)
            }
            Expr::Select(_, Selector::Slice(first, last), at) => {
                self.holding(1, |this| this.arguments([Some(first), Some(last)], at));
                self.apply(builtin!("gp.slice"), at)
            }
            Expr::Select(_, Selector::Without(index), at) => {
                self.holding(1, |this| this.value(index));
                self.apply(builtin!("gp.without"), at)
            }
            _ => unreachable!("it has no first operand"),
        }
    }

    pub(super) fn apply(&mut self, builtin: Builtin, at: Span) -> Yield {
        self.unit.code.emit(builtin, at);
        match builtin.result() {
            None => Yield::Nothing,
            Some(Type::Bool) => Yield::Bool,
            Some(_) => Yield::Value,
        }
    }

    /// `\p 100` or `\ps 20`
    fn command(&mut self, span: Span) -> Yield {
        let text = self.unit.text(span)[1..].trim_start();
        let (letters, number) =
            text.split_at(text.find(|it: char| !it.is_alphabetic()).unwrap_or(text.len()));
        let (name, number) = match (letters, Datum::from_digits(number.trim())) {
            ("p", value) if value.is_some() || number.is_empty() => ("realprecision", value),
            ("ps", value) if value.is_some() || number.is_empty() => ("seriesprecision", value),
            _ => return self.unsupported(span, "this command of gp's prompt"),
        };
        self.unit.code.constant(name.to_owned(), span);
        match number {
            Some(number) => self.unit.code.constant(number, span),
            None => self.unit.code.emit(Opcode::None, span),
        }
        self.apply(builtin!("gp.command"), span)
    }

    fn sequence(&mut self, parts: &[ExprId], is_wanted: bool) -> Yield {
        let Some((&last, first)) = parts.split_last() else { return Yield::Nothing };
        for &part in first {
            match self.as_local(part) {
                Some(arguments) => self.declare_dynamic(arguments, self.tree[part].span),
                None => self.effect(part),
            }
        }
        self.expression(last, is_wanted)
    }

    pub(super) fn vector<T>(&mut self, items: &[T], span: Span, lower: impl Fn(&mut Self, &T)) {
        self.unit.code.constant(items.len() as i64, span);
        self.unit.code.emit(builtin!("gp.vector"), span);
        for item in items {
            self.holding(1, |this| lower(this, item));
            self.unit.code.emit(builtin!("gp.push"), span);
        }
    }

    fn matrix(&mut self, rows: &[Vec<ExprId>], span: Span) {
        if rows.iter().any(|row| row.len() != rows[0].len()) {
            self.unit.error(span, "the rows of this matrix differ in length");
        }
        self.vector(rows, span, |this, row| this.vector(row, span, |this, &id| this.value(id)));
        self.unit.code.emit(builtin!("gp.matrix"), span);
        self.unit.code.emit(builtin!("gp.transpose"), span);
    }

    /// Pushes a bool: whether the expression's truth is the `wanted` one. Zero is false.
    fn truth(&mut self, id: ExprId, wanted: bool, span: Span) {
        match self.expression(id, true) {
            Yield::Bool if wanted => {}
            Yield::Bool => self.unit.code.emit(Opcode::Not, span),
            Yield::Nothing => self.unit.code.constant(!wanted, span),
            Yield::Value | Yield::ValueOrVoid => {
                self.unit.code.constant(0, span);
                self.unit
                    .code
                    .emit(if wanted { builtin!("gp.ne") } else { builtin!("gp.eq") }, span);
            }
        }
    }

    /// The value of `&&` or `||`, which is 0 or 1.
    fn logic(&mut self, id: ExprId) {
        let span = self.tree[id].span;
        let (no, end) = (self.unit.code.label(), self.unit.code.label());
        if self.unit.descend(span) {
            self.branch(id, false, no);
            self.unit.ascend();
        }
        let code = &mut *self.unit.code;
        code.constant(1, span);
        code.jump(Opcode::Jump, end, span);
        code.place(no);
        code.constant(0, span);
        code.place(end);
    }

    /// Jumps if the expression's truth is `when`.
    pub(super) fn branch(&mut self, mut id: ExprId, mut when: bool, mut target: Label) {
        let mut later = Vec::new();
        while let Expr::Logic { left, stops_at, right, .. } = self.tree[id].kind
            // `explain` shows the value of each part.
            && (later.is_empty() || !self.unit.code.settings().nodes)
        {
            let past = self.unit.code.label();
            later.push((right, when, target, past));
            (id, when, target) = (left, stops_at, if stops_at == when { target } else { past });
        }
        match self.tree[id].kind {
            Expr::Not(_, operand) if self.unit.code.settings().optimize => {
                self.branch(operand, !when, target)
            }
            _ => {
                self.truth(id, true, self.tree[id].span);
                self.unit.code.jump_if(when, target, self.tree[id].span);
            }
        }
        for (right, when, target, past) in later.into_iter().rev() {
            self.perhaps(|this| this.branch(right, when, target));
            self.unit.code.place(past);
        }
    }
}
