//! Divisions that were meant as fractions, and powers that group or truncate unexpectedly.

use hlc_vm::Datum;
use hlc_vm::bytecode::{self, Opcode};

use super::constants::{Quotient, apply, are_equal, divide};
use crate::diagnostic::quoted;
use crate::lang::WHEN_TRUNCATING;
use crate::lang::hl::Lowering;
use crate::lang::hl::ast::{BinaryOp, ExprId, ExprKind, Type};
use crate::source::Span;

const FOR_FRACTIONS: &str = "or use `--lang gp` for fractions";

impl Lowering<'_, '_> {
    /// For a binary operation that has been lowered, and has the type `found`.
    #[inline]
    pub(in crate::lang::hl) fn warn_of_arithmetic(&mut self, id: ExprId, found: Type) {
        let ExprKind::Binary { op, at, left, right } = self.tree[id].kind else { return };
        match op {
            BinaryOp::Div => self.warn_of_division(id, [left, right], found),
            BinaryOp::Pow => self.warn_of_power(id, at, [left, right]),
            BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul => {
                for [operand, other] in [[left, right], [right, left]] {
                    let inner = self.tree.ungrouped(operand);
                    if let Some(parts) = self.operands(inner, BinaryOp::Div)
                        && (found == Type::Polyn
                            || op == BinaryOp::Mul && self.is_scaling(operand, parts, other))
                        && let Some(quotient) = self.fraction(inner)
                    {
                        self.warn_of_truncation(inner, &quotient);
                    }
                }
            }
            _ => {}
        }
    }

    fn operands(&self, id: ExprId, wanted: BinaryOp) -> Option<[ExprId; 2]> {
        match self.tree[id].kind {
            ExprKind::Binary { op, left, right, .. } if op == wanted => Some([left, right]),
            _ => None,
        }
    }

    fn text_of(&self, id: ExprId) -> &str {
        self.unit.text(self.tree[id].span)
    }

    /// The quotient, if this divides constants and leaves a remainder.
    fn fraction(&mut self, id: ExprId) -> Option<Datum> {
        self.quotient(id).filter(|quotient| !quotient.is_exact).map(|quotient| quotient.value)
    }

    /// Whether a quotient that multiplies `other` reads as a ratio, as in `3/2*10` and `(4/3)*r`.
    /// `5*(999/5)` and `999/5*5` round down on purpose.
    fn is_scaling(&self, quotient: ExprId, [top, bottom]: [ExprId; 2], other: ExprId) -> bool {
        let is_literal = |id| self.text_of(id).trim_start_matches('-').parse::<u64>().is_ok();
        let is_bare = !matches!(self.tree[quotient].kind, ExprKind::Group(_));
        is_literal(top)
            && self.text_of(bottom) != self.text_of(other)
            && (is_bare || self.text_of(other).chars().take(20).any(char::is_alphabetic))
    }

    /// Among ints, truncation is ordinary, and only a result of 0 is suspect.
    fn warn_of_division(&mut self, id: ExprId, [top, bottom]: [ExprId; 2], found: Type) {
        let span = self.tree[id].span;
        if let Some(Quotient { value, is_exact }) = self.quotient(id) {
            if !is_exact && (value.type_of() == bytecode::Type::Polyn || value.as_i64() == Some(0))
            {
                return self.warn_of_truncation(id, &value);
            }
        } else if found == Type::Int && self.text_of(top) == "1" && self.counts_up(bottom) {
            let message =
                format!("{} is 0 unless the divisor is 1 or -1", quoted(self.text_of(id)));
            let hint = format!("divide a large power of ten instead, {FOR_FRACTIONS}");
            self.unit.warn(span, message + ", since `/` truncates", hint);
        } else if let Some(coefficient) = self.coefficient(top)
            && let Some(divisor) = self.constant(bottom)
            && divide(&coefficient, &divisor).is_some_and(|quotient| !quotient.is_exact)
        {
            let message = format!("`/` truncates the coefficient in {}", quoted(self.text_of(id)));
            self.unit.warn(span, message, WHEN_TRUNCATING);
        }
        if let Some([_, exponent]) = self.operands(top, BinaryOp::Pow)
            && self.text_of(exponent) == "1"
        {
            let message = format!(
                "{} is no root, since `^` binds tighter than `/`",
                quoted(self.text_of(id))
            );
            self.unit.warn(span, message, self.root_hint(bottom));
        }
    }

    /// Whether this is a loop's variable or a power of one, as in the terms of a series.
    fn counts_up(&self, id: ExprId) -> bool {
        let id = self.tree.ungrouped(id);
        let base = self.operands(id, BinaryOp::Pow).map_or(id, |[base, _]| base);
        self.is_loop_variable(self.text_of(base))
    }

    /// That of `x^n` or `3x^n`, whatever `n` is.
    fn coefficient(&self, id: ExprId) -> Option<Datum> {
        let id = self.tree.ungrouped(id);
        if let ExprKind::Term { coefficient, .. } = self.tree[id].kind {
            return self.literal(coefficient);
        }
        let [base, _] = self.operands(id, BinaryOp::Pow)?;
        matches!(self.tree[base].kind, ExprKind::X).then(|| 1.into())
    }

    fn warn_of_truncation(&mut self, id: ExprId, value: &Datum) {
        let what = if value.type_of() == bytecode::Type::Polyn { " each coefficient" } else { "" };
        let message =
            format!("{} is {}, since `/` truncates{what}", quoted(self.text_of(id)), brief(value));
        self.unit.warn(self.tree[id].span, message, WHEN_TRUNCATING);
    }

    /// For an exponent that is about to be lowered, so that this warning is the one that it gets.
    #[inline]
    pub(in crate::lang::hl) fn warn_of_root(&mut self, exponent: ExprId) {
        let id = self.tree.ungrouped(exponent);
        let Some([top, bottom]) = self.operands(id, BinaryOp::Div) else { return };
        let value = match self.fraction(id) {
            Some(value) => brief(&value),
            None if self.text_of(top) == "1" && self.quotient(id).is_none() => {
                "0 unless the divisor is 1 or -1".into()
            }
            None => return,
        };
        let message =
            format!("the exponent {} is {value}, since `/` truncates", quoted(self.text_of(id)));
        self.unit.warn(self.tree[id].span, message, self.root_hint(bottom));
    }

    fn root_hint(&self, degree: ExprId) -> String {
        let root = match self.text_of(degree) {
            "2" => "`isqrt(n)` is the square root",
            _ => "`iroot(n, k)` is the kth root",
        };
        format!("{root} of an int, rounded down; {FOR_FRACTIONS}")
    }

    fn warn_of_power(&mut self, id: ExprId, at: Span, [base, exponent]: [ExprId; 2]) {
        if let Some([lowest, middle]) = self.operands(base, BinaryOp::Pow)
            && !matches!(self.tree[middle].kind, ExprKind::Superscript)
        {
            return self.warn_of_tower(id, at, [lowest, middle, exponent]);
        }
        let is_negative =
            self.text_of(exponent).trim_start_matches('(').starts_with(['-', '−', '⁻']);
        if is_negative && self.constant(id).is_some_and(|value| are_equal(&value, &0.into())) {
            let message = format!(
                "{} is 0, since a negative power is a division, which truncates",
                quoted(self.text_of(id))
            );
            let hint = format!(
                "divide last, or write `powmod(a, -1, m)` for an inverse modulo m; {FOR_FRACTIONS}"
            );
            self.unit.warn(self.tree[id].span, message, hint);
        }
    }

    /// `a^b^c`, whose second `^` is `at`.
    fn warn_of_tower(&mut self, id: ExprId, at: Span, [a, b, c]: [ExprId; 3]) {
        if self.operands(a, BinaryOp::Pow).is_none()
            && let Some((b, c)) = self.constant(b).zip(self.constant(c))
            && let Some((product, power)) =
                apply(Opcode::Mul, [&b, &c]).zip(apply(Opcode::Pow, [&b, &c]))
            && are_equal(&product, &power)
        {
            return;
        }
        let span = self.tree[id].span;
        let [lower, upper] = [Span::new(span.start, at.start), self.tree[b].span.to(span)];
        let [to_the_left, to_the_right] = match span.range().len() {
            ..=30 => {
                let text = |span| self.unit.text(span).trim();
                let (rest, base) = (text(Span::new(at.start, span.end)), self.text_of(a));
                [format!("({}){rest}", text(lower)), format!("{base}^({})", text(upper))]
            }
            _ => ["(a^b)^c".into(), "a^(b^c)".into()],
        }
        .map(|form| quoted(&form));
        let message = format!("`^` groups to the left, so this is {to_the_left}");
        self.unit.warn(
            span,
            message,
            format!("write those parentheses, or {to_the_right} for a tower"),
        );
    }
}

fn brief(value: &Datum) -> String {
    quoted(&value.to_string()).replace('`', "")
}
