//! Checks and lowers expressions.

use hlc_vm::bytecode::Opcode;

use super::ast::{Expr, ExprId, Operator, Prefix, ungrouped};
use super::file::Lowering;
use super::lexer::{magnitude, unescape};
use crate::diagnostic::quoted;
use crate::ir::Role;
use crate::lang::builtin;
use crate::source::Span;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Number,
    Object,
    /// A property, which only the run can tell.
    Either,
}

impl Kind {
    fn name(self) -> &'static str {
        ["number", "object", "number or object"][self as usize]
    }
}

/// Names and jump targets are only looked into this deep. Anything deeper is left to the run.
const CONSTANT_DEPTH: u32 = 8;

impl Lowering<'_, '_> {
    /// The value of arithmetic on literals alone.
    pub(super) fn literal_value(&self, id: ExprId) -> Option<i64> {
        self.evaluate(id, CONSTANT_DEPTH, false)
    }

    /// The same, with flags, and with `#0` where it is fixed within the statement.
    pub(super) fn constant_value(&self, id: ExprId) -> Option<i64> {
        self.evaluate(id, CONSTANT_DEPTH, true).filter(|_| !self.unit.code.settings().nodes)
    }

    fn evaluate(&self, id: ExprId, depth: u32, in_statement: bool) -> Option<i64> {
        let inner = |id| self.evaluate(id, depth.checked_sub(1)?, in_statement);
        let text = |id: ExprId| self.unit.text(self.tree[id].span);
        match self.tree[id].kind {
            Expr::Integer => magnitude(text(id))?.try_into().ok(),
            Expr::Character => Some(u32::from(unescape(text(id)).parse::<char>().ok()?).into()),
            Expr::Group(id) | Expr::Prefixed(Prefix::Plus, id) => inner(id),
            // The lowest number has no positive twin to be negated from.
            Expr::Prefixed(Prefix::Minus, id) if matches!(self.tree[id].kind, Expr::Integer) => {
                0i64.checked_sub_unsigned(magnitude(text(id))?)
            }
            Expr::Prefixed(Prefix::Minus, id) => inner(id)?.checked_neg(),
            Expr::Prefixed(Prefix::Flag, name) if in_statement => {
                self.flags.get(&inner(name)?).copied()
            }
            Expr::Prefixed(Prefix::Number, name) if in_statement && inner(name)? == 0 => {
                self.counter.fixed()
            }
            Expr::Binary { op: Operator::Add, left, right, .. } => {
                inner(left)?.checked_add(inner(right)?)
            }
            Expr::Binary { op: Operator::Sub, left, right, .. } => {
                inner(left)?.checked_sub(inner(right)?)
            }
            Expr::Binary { op: Operator::Mul, left, right, .. } => {
                inner(left)?.checked_mul(inner(right)?)
            }
            Expr::Binary { op: Operator::Div, left, right, .. } => {
                inner(left)?.checked_div(inner(right)?)
            }
            _ => None,
        }
    }

    pub(super) fn expect(&mut self, id: ExprId, wanted: Kind) {
        let found = self.expression(id);
        self.convert(id, found, wanted);
    }

    pub(super) fn convert(&mut self, id: ExprId, found: Kind, wanted: Kind) {
        let span = self.tree[id].span;
        match (found, wanted) {
            (Kind::Either, Kind::Number) => self.unit.code.emit(Opcode::AsInt, span),
            (Kind::Object, Kind::Number) => {
                self.unit
                    .error(span, "expected a number, found an object")
                    .suggest("`=> n` gets one of its properties");
            }
            (Kind::Number, Kind::Object) => {
                _ = self.unit.error(span, "expected an object, found a number")
            }
            _ => {}
        }
    }

    pub(super) fn expression(&mut self, id: ExprId) -> Kind {
        let (first, operations) = self.tree.left_edge(id, |kind| {
            if let Expr::Binary { left, .. } = kind { Some(*left) } else { None }
        });
        let found = self.operand(first);
        operations.into_iter().fold(found, |left, operation| self.operation(operation, left))
    }

    fn operand(&mut self, id: ExprId) -> Kind {
        let span = self.tree[id].span;
        let (found, role) = match self.tree[id].kind {
            Expr::Group(inner) => (self.expression(inner), Role::Group),
            Expr::Assign(assignment) => {
                (self.assignment_as_operand(assignment), Role::Operator(assignment.at))
            }
            Expr::Prefixed(Prefix::Minus, operand)
                if self.literal_value(id) == Some(i64::MIN)
                    && matches!(self.tree[operand].kind, Expr::Integer) =>
            {
                self.unit.code.constant(i64::MIN, span);
                (Kind::Number, Role::Compound)
            }
            Expr::Prefixed(prefix, operand) => {
                let is_a_name = matches!(self.tree[operand].kind, Expr::Integer)
                    && !matches!(prefix, Prefix::Plus | Prefix::Minus);
                let role = if is_a_name {
                    Role::Operand
                } else {
                    Role::Operator(Span::new(span.start, span.start + 1))
                };
                (self.prefixed(prefix, operand, span), role)
            }
            _ => (self.literal(id), Role::Operand),
        };
        self.unit.code.node(span, role, found.name());
        found
    }

    fn literal(&mut self, id: ExprId) -> Kind {
        let (kind, span) = (self.tree[id].kind, self.tree[id].span);
        let text = self.unit.text(span);
        match (kind, self.literal_value(id)) {
            (_, Some(value)) => self.unit.code.constant(value, span),
            (Expr::Integer, _) => {
                _ = self
                    .unit
                    .error(span, format!("{} does not fit in 64 signed bits", quoted(text)))
            }
            (Expr::Character, _) => {
                let escape = quoted(&unescape(text));
                let error = self.unit.error(span, format!("{escape} is not an escape"));
                error.suggest(r#"the escapes are `\n`, `\t`, `\b`, `\0`, `\'`, `\"` and `\\`"#);
            }
            _ => {
                self.unit.code.constant(unescape(text), span);
                self.unit.code.emit(builtin!("hoverfly.string"), span);
            }
        }
        if matches!(kind, Expr::String) { Kind::Object } else { Kind::Number }
    }

    fn prefixed(&mut self, prefix: Prefix, operand: ExprId, span: Span) -> Kind {
        let instruction = match prefix {
            Prefix::Number => return self.read_number(operand, span),
            Prefix::Flag => return self.read_flag(operand, span),
            Prefix::Plus => None,
            Prefix::Minus => Some(builtin!("hoverfly.neg")),
            Prefix::Object => Some(builtin!("hoverfly.object")),
            Prefix::Stream => Some(builtin!("hoverfly.read")),
        };
        self.expect(operand, Kind::Number);
        instruction.inspect(|&instruction| self.unit.code.emit(instruction, span));
        if prefix == Prefix::Object { Kind::Object } else { Kind::Number }
    }

    /// Finishes an operation whose left operand is on the stack.
    fn operation(&mut self, id: ExprId, found: Kind) -> Kind {
        let Expr::Binary { op, at, left, right } = self.tree[id].kind else { unreachable!() };
        self.convert(left, found, if op == Operator::Get { Kind::Object } else { Kind::Number });
        if op == Operator::Div && self.is_repeated(left, right) {
            // `a / a` is how hoverfly tests for zero, so it is in nearly every loop.
            self.unit.code.emit(builtin!("hoverfly.nonzero"), at);
            return Kind::Number;
        }
        self.expect(right, Kind::Number);
        let (instruction, result) = match op {
            Operator::Add => (builtin!("hoverfly.add"), Kind::Number),
            Operator::Sub => (builtin!("hoverfly.sub"), Kind::Number),
            Operator::Mul => (builtin!("hoverfly.mul"), Kind::Number),
            Operator::Div => (builtin!("hoverfly.div"), Kind::Number),
            Operator::Get => (builtin!("hoverfly.get"), Kind::Either),
        };
        self.unit.code.emit(instruction, at);
        self.unit.code.node(self.tree[id].span, Role::Operator(at), result.name());
        result
    }

    /// Whether the two are written alike, and neither read a stream nor assign.
    fn is_repeated(&self, a: ExprId, b: ExprId) -> bool {
        let [a, b] = [a, b].map(|id| self.unit.text(self.tree[ungrouped(self.tree, id)].span));
        self.unit.code.settings().optimize && a == b && !a.contains(['&', '<'])
    }
}
