//! `local`, which gives a global a new value for a while, so that the functions called meanwhile see it.
//!
//! The old value waits in a slot. It is put back at the end of the sequence, and before any `return`, `break`
//! or `next` that leaves it.

use super::Lowering;
use super::ast::{Argument, Expr, ExprId};
use crate::ir::Place;
use crate::source::Span;

/// A global, and the slot that has its old value.
pub(super) type Saved = (Place, Place);

impl<'a> Lowering<'a, '_> {
    /// The arguments, if the expression is a call of `local`.
    pub(super) fn as_local(&self, id: ExprId) -> Option<&'a [Argument]> {
        let Expr::Call(callee, arguments) = &self.tree[id].kind else { return None };
        (self.unit.text(self.tree[*callee].span) == "local" && self.is_gp_function("local"))
            .then_some(arguments)
    }

    pub(super) fn declare_dynamic(&mut self, arguments: &[Argument], span: Span) {
        for &argument in arguments.iter().flatten() {
            let Some(name) = self.initial_value(argument, span) else { continue };
            let code = &mut *self.unit.code;
            let global = self.session.globals.place(name, code);
            let old = code.local("", hlc_vm::bytecode::Type::Optional);
            code.load(global, span);
            code.store(old, span);
            code.store(global, span);
            self.frame.saved.push((global, old));
            self.frame.scope.reveal(name, global);
        }
    }

    /// Puts back all but the first `kept` of the globals.
    pub(super) fn restore(&mut self, kept: usize, span: Span) {
        for &(global, old) in self.frame.saved[kept..].iter().rev() {
            self.unit.code.load(old, span);
            self.unit.code.store(global, span);
        }
    }

    /// Lowers code in a scope of its own, for both kinds of local.
    pub(super) fn scoped<T>(&mut self, span: Span, lower: impl FnOnce(&mut Self) -> T) -> T {
        let (mark, kept) = (self.frame.scope.mark(), self.frame.saved.len());
        let lowered = lower(self);
        self.restore(kept, span);
        self.frame.saved.truncate(kept);
        self.frame.scope.leave(mark);
        lowered
    }
}
