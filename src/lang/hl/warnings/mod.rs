//! Valid HL that is unlikely to mean what its writer did.
//!
//! A warning changes no result. It says what happens, and how to write what was meant. Each rule is
//! kept narrow, since a warning on ordinary code teaches people to ignore them all.

mod comments;
mod constants;
mod divisions;
mod line_breaks;
mod powers;

pub(super) use constants::Quotients;
pub(super) use line_breaks::continues;

use hlc_vm::Datum;
use hlc_vm::bytecode::{self, Builtin, Gives, Takes};

use super::Lowering;
use super::lowering::built_ins;
use super::syntax::ast::{BinaryOp, ExprId, ExprKind, StmtId, StmtKind, Type};
use crate::diagnostic::quoted;
use crate::source::Span;

const FOR_FRACTIONS: &str = "or use `--lang gp` for fractions";

impl Lowering<'_, '_> {
    /// For a binary operation that has been lowered, and has the type `found`.
    #[inline]
    pub(super) fn warn_of_arithmetic(&mut self, id: ExprId, found: Type) {
        let ExprKind::Binary { op, at, left, right } = self.tree[id].kind else { return };
        match op {
            BinaryOp::Div => {
                self.warn_of_division(id, [left, right], found);
                self.warn_of_bare_root(id, [left, right]);
            }
            BinaryOp::Pow => {
                self.warn_of_tower(id, at, [left, right]);
                self.warn_of_negative_power(self.tree[id].span, [left, right], found);
            }
            BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul => {
                self.warn_of_ratio(op, [left, right], found);
                self.warn_of_ratio(op, [right, left], found);
            }
            _ => {}
        }
    }

    /// For a statement that has been lowered: what its line ends and its comments do to it.
    pub(super) fn warn_of_layout(&mut self, id: StmtId) {
        let last_value = match self.tree[id].kind {
            _ if self.state.is_lost => return,
            StmtKind::Declare(_, ref names) => names.last().and_then(|last| last.1),
            StmtKind::Assign { value, .. } | StmtKind::Expr(value) => Some(value),
            StmtKind::Return(value) => value,
            _ => return,
        };
        let span = self.tree[id].span;
        self.warn_of_line_breaks(span);
        if let Some(value) = last_value {
            self.warn_of_comment_after(value);
        }
    }

    /// The same as any warning, but the formatter must not move what it is about.
    fn warn_and_pin(&mut self, span: Span, message: String, hint: &str) {
        self.unit.findings.pinned.push((self.unit.source.clone(), span.start));
        self.unit.warn(span, message, hint);
    }

    /// For a call that stands alone, such as `append(v, e)`, which changes `v` in other languages.
    pub(super) fn warn_of_lost_change(&mut self, call: Span, name: Span, arguments: &[ExprId]) {
        let name = self.unit.text(name);
        let remakes_list = |form: Builtin| {
            matches!(form.takes().first(), Some(Takes::Items | Takes::Sequence))
                && matches!(
                    form.gives(),
                    Gives::Always(bytecode::Type::List) | Gives::First | Gives::Common
                )
        };
        if let Some(&first) = arguments.first()
            && !self.is_top_level()
            && self.globals.function(name).is_none()
            && matches!(self.tree[first].kind, ExprKind::Name)
            && built_ins::forms(name).any(remakes_list)
        {
            let list = self.unit.text(self.tree[first].span);
            let message =
                format!("`{name}` leaves {} as it is, and its result is dropped", quoted(list));
            self.unit.warn(
                call,
                message,
                format!("write {}", quoted(&format!("{list} = {}", self.unit.text(call)))),
            );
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
}

/// A value for a message, cut short if it is long.
fn brief(value: &Datum) -> String {
    quoted(&value.to_string()).replace('`', "")
}
