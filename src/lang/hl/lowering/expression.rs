//! Checks and lowers expressions. Each leaves its value on the stack, and gives its type.

use hlc_vm::Datum;
use hlc_vm::bytecode::Opcode;
use hlc_vm::text::from_superscript;

use super::types::EXPONENT;
use crate::diagnostic::quoted;
use crate::ir::{Label, Role};
use crate::lang::hl::Lowering;
use crate::lang::hl::syntax::ast::{BinaryOp, ExprId, ExprKind, Operator, Type, UnaryOp};
use crate::source::Span;

impl Lowering<'_, '_> {
    /// `1 + 2 + 3 + …` is a tree as deep as it is long, so its left edge is walked by a loop.
    pub fn expression(&mut self, id: ExprId) -> Type {
        let outer = self.state.chain.len();
        let mut first = id;
        while let ExprKind::Binary { left, .. } = self.tree[first].kind
            && self.as_power_of_x(first).is_none()
        {
            self.state.chain.push(first);
            first = left;
        }
        let mut found = self.operand(first);
        while self.state.chain.len() > outer
            && let Some(next) = self.state.chain.pop()
        {
            found = self.binary(next, found);
        }
        found
    }

    fn operand(&mut self, id: ExprId) -> Type {
        let span = self.tree[id].span;
        let (found, role) = match self.tree[id].kind {
            ExprKind::Integer => (self.integer(self.unit.text(span), span), Role::Operand),
            ExprKind::Superscript => (self.superscript(span), Role::Operand),
            ExprKind::Bool(truth) => {
                self.unit.code.constant(truth, span);
                (Type::Bool, Role::Operand)
            }
            ExprKind::X => {
                self.unit.code.constant(Datum::x(), span);
                (Type::Polyn, Role::Operand)
            }
            ExprKind::Name => {
                let Some(variable) = self.resolve(span) else { return Type::Var };
                self.unit.code.load(variable.place, span);
                (variable.declared, Role::Operand)
            }
            ExprKind::Call { name, ref arguments } => {
                (self.call_for_value(name, arguments), Role::Call(name))
            }
            ExprKind::Group(inner) => (self.expression(inner), Role::Group),
            ExprKind::Term { coefficient, power } => {
                let role =
                    if self.is_plain_power(power) { Role::Compound } else { Role::Juxtaposition };
                (self.term(coefficient, power), role)
            }
            ExprKind::Unary { op, at, operand } => {
                (self.unary(op, at, operand), Role::Operator(at))
            }
            ExprKind::Isa { operand, at, tested } => {
                self.expression(operand);
                let tests = [
                    Opcode::IsInt,
                    Opcode::IsPolyn,
                    Opcode::IsBool,
                    Opcode::IsList,
                    Opcode::IsText,
                ];
                self.unit.code.emit(tests[tested as usize], at);
                (Type::Bool, Role::Operator(at))
            }
            ExprKind::Binary { at, right, .. } => {
                self.unit.code.constant(1, span);
                (self.monomial(at, right), Role::Operator(at))
            }
            ExprKind::String => {
                self.string(span);
                self.unit.code.emit(Opcode::AsText, span);
                (Type::String, Role::Operand)
            }
            ExprKind::List(ref items) => (self.list(items, span), Role::List),
            ExprKind::Comprehension(ref comprehension) => {
                (self.comprehension(comprehension, span), Role::Operand)
            }
            ExprKind::Broken => {
                self.skipped(span);
                return Type::Var;
            }
        };
        self.unit.code.node(span, role, found.name());
        found
    }

    fn integer(&mut self, digits: &str, span: Span) -> Type {
        self.unit.code.constant(Datum::from_digits(digits).expect("the lexer saw digits"), span);
        Type::Int
    }

    fn superscript(&mut self, span: Span) -> Type {
        let text: String = self.unit.text(span).chars().filter_map(from_superscript).collect();
        self.integer(text.trim_start_matches(['-', '+']), span);
        if text.starts_with('-') {
            self.unit.code.emit(Opcode::IntNeg, span);
        }
        Type::Int
    }

    /// The operator and the exponent, if this is `x^n`, which has an opcode of its own. When every
    /// node must be seen, it is left as an ordinary power.
    fn as_power_of_x(&self, id: ExprId) -> Option<(Span, ExprId)> {
        match self.tree[id].kind {
            ExprKind::Binary { op: BinaryOp::Pow, at, left, right }
                if matches!(self.tree[left].kind, ExprKind::X)
                    && !self.unit.code.settings().nodes =>
            {
                // `x^v[i]` is likely a mistake, for which the ordinary power has a hint.
                let after = &self.unit.source.text()[self.tree[right].span.end as usize..];
                let is_suspect =
                    after.starts_with('[') && matches!(self.tree[right].kind, ExprKind::Name);
                (!is_suspect).then_some((at, right))
            }
            _ => None,
        }
    }

    /// Turns the int on the stack into that int times `x^exponent`.
    fn monomial(&mut self, at: Span, exponent: ExprId) -> Type {
        self.warn_of_root(exponent);
        let found = self.expect(exponent, Type::Int, &|| EXPONENT.into());
        self.unit.code.emit(Opcode::PolynMonomial, at);
        if found == Type::Int { Type::Polyn } else { Type::Var }
    }

    /// Whether this is `x`, or `x` to a number that is written out.
    fn is_plain_power(&self, id: ExprId) -> bool {
        let ExprKind::Binary { left, right, .. } = self.tree[id].kind else { return true };
        let exponent = match self.tree[right].kind {
            ExprKind::Unary { operand, .. } => operand,
            _ => right,
        };
        matches!(self.tree[left].kind, ExprKind::X)
            && matches!(self.tree[exponent].kind, ExprKind::Integer | ExprKind::Superscript)
    }

    fn term(&mut self, coefficient: Span, power: ExprId) -> Type {
        self.integer(self.unit.text(coefficient), coefficient);
        self.unit.code.node(coefficient, Role::Operand, Type::Int.name());
        if let Some((at, exponent)) = self.as_power_of_x(power) {
            return self.monomial(at, exponent);
        }
        let found = self.expression(power);
        self.unit
            .code
            .emit(if found == Type::Polyn { Opcode::PolynScale } else { Opcode::Mul }, coefficient);
        found
    }

    fn unary(&mut self, op: UnaryOp, at: Span, operand: ExprId) -> Type {
        if op == UnaryOp::Not {
            self.expect(operand, Type::Bool, &|| "the operand of `not`".into());
            self.unit.code.emit(Opcode::Not, at);
            return Type::Bool;
        }
        let (found, sign) = (self.expression(operand), self.unit.text(at));
        let found = self.number(operand, found, &|| quoted(sign));
        let opcode = match (op, found) {
            (UnaryOp::Minus, Type::Int) => Opcode::IntNeg,
            (UnaryOp::Minus, Type::Polyn) => Opcode::PolynNeg,
            (UnaryOp::Minus, _) => Opcode::Neg,
            (_, Type::Var) => Opcode::Plus,
            _ => return found,
        };
        self.unit.code.emit(opcode, at);
        found
    }

    /// Finishes a binary operation whose left operand, of type `a`, is on the stack.
    fn binary(&mut self, id: ExprId, a: Type) -> Type {
        let ExprKind::Binary { op, at, left, right } = self.tree[id].kind else { unreachable!() };
        let found = match op {
            BinaryOp::And | BinaryOp::Or => self.logical(op, at, (left, a), right),
            BinaryOp::Eval if a.is_sequence() || a == Type::Var => self.item(a, at, right),
            BinaryOp::Pow | BinaryOp::Eval => self.with_int_on_the_right(op, at, (left, a), right),
            BinaryOp::Mul
                if a == Type::Int
                    && let Some((at, exponent)) = self.as_power_of_x(right) =>
            {
                self.monomial(at, exponent)
            }
            BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Div => {
                self.arithmetic((op, at), (left, a), right)
            }
            _ => self.comparison(op, at, (left, a), right),
        };
        self.unit.code.node(self.tree[id].span, Role::Operator(at), found.name());
        self.warn_of_arithmetic(id, found);
        found
    }

    pub fn arithmetic(&mut self, (op, at): Operator, left: (ExprId, Type), right: ExprId) -> Type {
        let (a, b) = self.numbers(at, left, right);
        self.unit.code.emit(arithmetic_opcode(op, a, b), at);
        a.widest(b)
    }

    /// Lowers the right operand, and refuses what is not a number on either side.
    fn numbers(&mut self, at: Span, (left, a): (ExprId, Type), right: ExprId) -> (Type, Type) {
        let (b, source) = (self.expression(right), self.unit.source);
        let operator = || quoted(source.slice(at));
        // One hint is enough for `list + list`.
        let b = if a.is_sequence() && a == b { Type::Var } else { b };
        (self.number(left, a, &operator), self.number(right, b, &operator))
    }

    /// `a^n`, and `a[n]` of a number.
    fn with_int_on_the_right(
        &mut self,
        op: BinaryOp,
        at: Span,
        (left, a): (ExprId, Type),
        right: ExprId,
    ) -> Type {
        let is_power = op == BinaryOp::Pow;
        let a = self.number(left, a, &|| if is_power { "`^`" } else { "`[ ]`" }.into());
        if is_power {
            self.warn_of_root(right);
        }
        let b = match self.expression(right) {
            b @ (Type::Int | Type::Var) => b,
            Type::Polyn if !is_power => {
                self.refuse_polyn_as_point(right);
                Type::Var
            }
            b => {
                self.convert(right, b, Type::Int, &|| {
                    if is_power { EXPONENT } else { "the value of `x`" }.into()
                });
                Type::Var
            }
        };
        let (opcode, found) = match (is_power, a, b) {
            (true, Type::Int, Type::Int) => (Opcode::IntPow, Type::Int),
            (true, Type::Polyn, Type::Int) => (Opcode::PolynPow, Type::Polyn),
            (true, ..) => (Opcode::Pow, Type::Var),
            (false, Type::Polyn, Type::Int) => (Opcode::PolynEval, Type::Int),
            (false, ..) => (Opcode::Eval, Type::Int),
        };
        self.unit.code.emit(opcode, at);
        found
    }

    fn comparison(
        &mut self,
        op: BinaryOp,
        at: Span,
        (left, a): (ExprId, Type),
        right: ExprId,
    ) -> Type {
        let mut types = [a, self.expression(right)];
        if !matches!(op, BinaryOp::Eq | BinaryOp::Ne) {
            let source = self.unit.source;
            for (found, id) in types.iter_mut().zip([left, right]).filter(|it| *it.0 == Type::Bool)
            {
                *found = self.number(id, *found, &|| quoted(source.slice(at)));
            }
        }
        let [a, b] = types;
        if !a.is_like(b) {
            let message = format!("cannot compare {} with {}", a.with_article(), b.with_article());
            self.unit.error(self.tree[left].span.to(self.tree[right].span), message);
        }
        let (on_ints, generic) = match op {
            BinaryOp::Eq => (Opcode::IntEq, Opcode::Eq),
            BinaryOp::Ne => (Opcode::IntNe, Opcode::Ne),
            BinaryOp::Lt => (Opcode::IntLt, Opcode::Lt),
            BinaryOp::Le => (Opcode::IntLe, Opcode::Le),
            BinaryOp::Gt => (Opcode::IntGt, Opcode::Gt),
            _ => (Opcode::IntGe, Opcode::Ge),
        };
        self.unit.code.emit(if a.widest(b) == Type::Int { on_ints } else { generic }, at);
        Type::Bool
    }

    /// `and` or `or`, for its value.
    fn logical(
        &mut self,
        op: BinaryOp,
        at: Span,
        (left, a): (ExprId, Type),
        right: ExprId,
    ) -> Type {
        let deciding = op == BinaryOp::Or;
        let (decided, end) = (self.unit.code.label(), self.unit.code.label());
        self.convert(left, a, Type::Bool, &|| logical_role(op).into());
        self.unit.code.jump_if(deciding, decided, at);
        self.expect(right, Type::Bool, &|| logical_role(op).into());
        self.unit.code.jump(Opcode::Jump, end, at);
        self.unit.code.place(decided);
        self.unit.code.constant(deciding, at);
        self.unit.code.place(end);
        Type::Bool
    }

    /// Jumps to `target` if the condition equals `when`. Where it optimises, `and`, `or` and `not`
    /// become jumps, and no bool is made for them.
    pub fn branch(&mut self, id: ExprId, when: bool, target: Label, role: &'static str) {
        let optimize = self.unit.code.settings().optimize;
        match self.tree[self.tree.ungrouped(id)].kind {
            ExprKind::Unary { op: UnaryOp::Not, operand, .. } if optimize => {
                self.branch(operand, !when, target, "the operand of `not`");
            }
            ExprKind::Binary {
                op: op @ (BinaryOp::And | BinaryOp::Or), mut left, right, ..
            } if optimize => {
                let mut earlier = Vec::new();
                while let ExprKind::Binary { op: inner, left: next, right, .. } =
                    self.tree[left].kind
                    && inner == op
                {
                    earlier.push(right);
                    left = next;
                }
                let (deciding, end) = (op == BinaryOp::Or, self.unit.code.label());
                for &operand in [left].iter().chain(earlier.iter().rev()) {
                    self.branch(
                        operand,
                        deciding,
                        if deciding == when { target } else { end },
                        logical_role(op),
                    );
                }
                self.branch(right, when, target, logical_role(op));
                self.unit.code.place(end);
            }
            _ => {
                self.expect(id, Type::Bool, &|| role.into());
                self.unit.code.jump_if(when, target, self.tree[id].span);
            }
        }
    }
}

fn logical_role(op: BinaryOp) -> &'static str {
    if op == BinaryOp::Or { "an operand of `or`" } else { "an operand of `and`" }
}

fn arithmetic_opcode(op: BinaryOp, a: Type, b: Type) -> Opcode {
    use Opcode::*;
    let [on_ints, on_polyns, generic] = match op {
        BinaryOp::Mul if (a, b) == (Type::Int, Type::Polyn) => return PolynScale,
        BinaryOp::Add => [IntAdd, PolynAdd, Add],
        BinaryOp::Sub => [IntSub, PolynSub, Sub],
        BinaryOp::Mul => [IntMul, PolynMul, Mul],
        _ => [IntDiv, PolynDiv, Div],
    };
    match a.widest(b) {
        Type::Int => on_ints,
        Type::Polyn => on_polyns,
        _ => generic,
    }
}
