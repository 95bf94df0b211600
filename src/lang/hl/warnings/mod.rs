//! Valid HL that is unlikely to mean what its writer did.
//!
//! A warning changes no result. It says what happens, and how to write what was meant. Each rule is
//! kept narrow, since a warning on ordinary code teaches people to ignore them all.

mod arithmetic;
mod comments;
mod constants;
mod line_breaks;

pub(super) use constants::Quotients;
pub(super) use line_breaks::continues;

use hlc_vm::bytecode::{Builtin, Gives, Takes, Type};

use super::ast::{ExprId, ExprKind, StmtId, StmtKind};
use super::{Lowering, built_ins};
use crate::diagnostic::quoted;
use crate::source::Span;

impl Lowering<'_, '_> {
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

    fn warn_of_place(&mut self, span: Span, message: String, hint: &str) {
        self.unit.findings.misplaced.push((self.unit.source.clone(), span.start));
        self.unit.warn(span, message, hint);
    }

    /// For a call that stands alone, such as `append(v, e)`, which changes `v` in other languages.
    pub(super) fn warn_of_lost_change(&mut self, call: Span, name: Span, arguments: &[ExprId]) {
        let name = self.unit.text(name);
        let remakes_list = |form: Builtin| {
            matches!(form.takes().first(), Some(Takes::Items | Takes::Sequence))
                && matches!(form.gives(), Gives::Always(Type::List) | Gives::First | Gives::Common)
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
}
