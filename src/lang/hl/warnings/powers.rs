//! Powers that were meant as roots, as reciprocals or as towers.

use hlc_vm::Datum;
use hlc_vm::bytecode::Opcode;

use super::constants::{apply, are_equal};
use super::{FOR_FRACTIONS, brief};
use crate::diagnostic::quoted;
use crate::lang::hl::Lowering;
use crate::lang::hl::syntax::ast::{BinaryOp, ExprId, ExprKind, Type, UnaryOp};
use crate::source::Span;

impl Lowering<'_, '_> {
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

    /// For a division, which may be `n^1/2`.
    pub(super) fn warn_of_bare_root(&mut self, id: ExprId, [top, bottom]: [ExprId; 2]) {
        if self.operands(top, BinaryOp::Pow).is_some_and(|[_, power]| self.text_of(power) == "1") {
            let message = format!(
                "{} is no root, since `^` binds tighter than `/`",
                quoted(self.text_of(id))
            );
            self.unit.warn(self.tree[id].span, message, self.root_hint(bottom));
        }
    }

    fn root_hint(&self, degree: ExprId) -> String {
        let root = match self.text_of(degree) {
            "2" => "`isqrt(n)` is the square root",
            _ => "`iroot(n, k)` is the kth root",
        };
        format!("{root} of an int, rounded down; {FOR_FRACTIONS}")
    }

    /// For `^` or `pow` at `span`, whose result has the type `found`.
    pub(in crate::lang::hl) fn warn_of_negative_power(
        &mut self,
        span: Span,
        [base, exponent]: [ExprId; 2],
        found: Type,
    ) {
        let id = self.tree.ungrouped(exponent);
        let is_signed = matches!(
            self.tree[id].kind,
            ExprKind::Superscript | ExprKind::Unary { op: UnaryOp::Minus, .. }
        );
        let Some(exponent) = is_signed.then(|| self.short_constant(id)).flatten() else { return };
        let value = match self.short_constant(base) {
            _ if !exponent.to_string().starts_with('-') => return,
            Some(base)
                if apply(Opcode::Pow, [&base, &exponent])
                    .is_some_and(|it| are_equal(&it, &0.into())) =>
            {
                "0"
            }
            None if found == Type::Int && matches!(self.tree[base].kind, ExprKind::Name) => {
                "0 unless its base is 1 or -1"
            }
            _ => return,
        };
        let message =
            format!("this is {value}, since a negative power is a division, which truncates");
        let hint = format!(
            "divide last; write `powmod(a, -1, m)` for an inverse modulo m; {FOR_FRACTIONS}"
        );
        self.unit.warn(span, message, hint);
    }

    /// For a power whose `^` is `at`, which may be `a^b^c`.
    pub(super) fn warn_of_tower(&mut self, id: ExprId, at: Span, [base, c]: [ExprId; 2]) {
        let Some([a, b]) = self.operands(base, BinaryOp::Pow) else { return };
        if matches!(self.tree[b].kind, ExprKind::Superscript) || self.groups_either_way([a, b, c]) {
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

    /// Each link of a chain of powers asks about the rest, so only a short one is worked out.
    fn short_constant(&mut self, id: ExprId) -> Option<Datum> {
        (self.text_of(id).len() <= 200).then(|| self.constant(id))?
    }

    /// As `2^2^2` does.
    fn groups_either_way(&mut self, [a, b, c]: [ExprId; 3]) -> bool {
        let mut agree = || {
            let (b, c) = (self.short_constant(b)?, self.short_constant(c)?);
            Some(are_equal(&apply(Opcode::Mul, [&b, &c])?, &apply(Opcode::Pow, [&b, &c])?))
        };
        agree() == Some(true) && self.operands(a, BinaryOp::Pow).is_none()
    }
}
