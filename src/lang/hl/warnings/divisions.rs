//! Divisions that were meant as fractions.
//!
//! A truncated coefficient is always suspect. Among ints truncation is ordinary, so there a quotient is
//! warned of only where it is 0 or is used as a ratio.

use hlc_vm::{Datum, bytecode};

use super::constants::{Quotient, divide};
use super::{FOR_FRACTIONS, brief};
use crate::diagnostic::quoted;
use crate::lang::FOR_TRUNCATED_POLYNS;
use crate::lang::hl::Lowering;
use crate::lang::hl::syntax::ast::{BinaryOp, ExprId, ExprKind, Type};

impl Lowering<'_, '_> {
    pub(super) fn warn_of_division(&mut self, id: ExprId, [top, bottom]: [ExprId; 2], found: Type) {
        if let Some(Quotient { value, is_exact }) = self.quotient(id) {
            if !is_exact && (is_polyn(&value) || value.as_i64() == Some(0)) {
                self.warn_of_truncation(id, &value);
            }
        } else if found == Type::Int && self.is_repeated() {
            // In a loop, it is a term of a series.
            self.warn_of_reciprocal(id, [top, bottom]);
        } else if let Some(coefficient) = self.coefficient(top)
            && let Some(divisor) = self.constant(bottom)
            && divide(&coefficient, &divisor).is_some_and(|quotient| !quotient.is_exact)
        {
            let message = format!("`/` truncates the coefficient in {}", quoted(self.text_of(id)));
            self.unit.warn(self.tree[id].span, message, FOR_TRUNCATED_POLYNS);
        }
    }

    /// For an operand of a sum or a product whose type is `found`.
    #[inline]
    pub(in crate::lang::hl) fn warn_of_ratio(
        &mut self,
        op: BinaryOp,
        [operand, other]: [ExprId; 2],
        found: Type,
    ) {
        let id = self.tree.ungrouped(operand);
        let Some(parts) = self.operands(id, BinaryOp::Div) else { return };
        let is_scaling = op == BinaryOp::Mul && self.is_scaling(operand, parts, other);
        match self.fraction(id) {
            Some(value) if is_scaling || found == Type::Polyn => {
                self.warn_of_truncation(id, &value)
            }
            None if is_scaling && self.is_int_variable(parts[1]) => {
                self.warn_of_reciprocal(id, parts)
            }
            _ => {}
        }
    }

    /// The quotient, if this divides constants and leaves a remainder.
    pub(super) fn fraction(&mut self, id: ExprId) -> Option<Datum> {
        self.quotient(id).filter(|quotient| !quotient.is_exact).map(|quotient| quotient.value)
    }

    /// Whether a quotient that multiplies `other` reads as a ratio, as in `3/2*10` and `(4/3)*r`.
    /// `5*(999/5)` and `999/5*5` round down on purpose.
    fn is_scaling(&self, quotient: ExprId, [top, bottom]: [ExprId; 2], other: ExprId) -> bool {
        let is_bare = !matches!(self.tree[quotient].kind, ExprKind::Group(_));
        self.text_of(top).trim_start_matches('-').parse::<u64>().is_ok()
            && self.text_of(bottom) != self.text_of(other)
            && (is_bare || self.text_of(other).chars().take(20).any(char::is_alphabetic))
    }

    /// A `var` is taken for one, since few hold a single term, which is all else that can divide.
    fn is_int_variable(&self, id: ExprId) -> bool {
        matches!(self.tree[id].kind, ExprKind::Name)
            && self.lookup(self.text_of(id)).is_some_and(|it| it.declared != Type::Polyn)
    }

    /// The coefficient of `x^n` or `3x^n`, whatever `n` is.
    fn coefficient(&self, id: ExprId) -> Option<Datum> {
        let id = self.tree.ungrouped(id);
        if let ExprKind::Term { coefficient, .. } = self.tree[id].kind {
            return self.literal(coefficient);
        }
        let [base, _] = self.operands(id, BinaryOp::Pow)?;
        matches!(self.tree[base].kind, ExprKind::X).then(|| 1.into())
    }

    fn warn_of_reciprocal(&mut self, id: ExprId, [top, bottom]: [ExprId; 2]) {
        if self.text_of(top) == "1" && self.constant(bottom).is_none() {
            let message = format!(
                "{} is 0 unless the divisor is 1 or -1, since `/` truncates",
                quoted(self.text_of(id))
            );
            self.unit.warn(self.tree[id].span, message, for_truncated_ints());
        }
    }

    fn warn_of_truncation(&mut self, id: ExprId, value: &Datum) {
        let (what, hint) = match is_polyn(value) {
            true => (" each coefficient", FOR_TRUNCATED_POLYNS.into()),
            false => ("", for_truncated_ints()),
        };
        let message =
            format!("{} is {}, since `/` truncates{what}", quoted(self.text_of(id)), brief(value));
        self.unit.warn(self.tree[id].span, message, hint);
    }
}

fn is_polyn(value: &Datum) -> bool {
    value.type_of() == bytecode::Type::Polyn
}

fn for_truncated_ints() -> String {
    format!("multiply before you divide; write `quo(a, b)` if this is meant; {FOR_FRACTIONS}")
}
