//! Member functions, such as `v.name`.
//!
//! gp hands such a function its argument by reference, so a change to a component reaches the caller's variable. Here
//! values are copies. So the function leaves its changed argument in a hidden global as it returns, and the caller moves
//! that into the variable.

use hlc_vm::bytecode::{Opcode, Type};

use super::ast::{Expr, ExprId};
use super::{Lowering, Yield};
use crate::ir::Place;
use crate::lang::builtin;
use crate::source::Span;

/// The slots that follow a member function's parameter. The last two start as `none`.
#[derive(Clone, Copy)]
pub(super) struct Receiver {
    parameter: Place,
    is_changed: Place,
    /// An assignment to the whole parameter parts it from the caller's variable. This keeps what it was until then.
    parted: Place,
}

impl Lowering<'_, '_> {
    pub(super) fn member(&mut self, structure: ExprId, member: Span) -> Yield {
        if let Some(index) = self.own_member(member) {
            self.value(structure);
            self.unit.code.constant(index, member);
            return self.apply(builtin!("gp.component"), member);
        }
        self.callee(member);
        let target = self.holding(1, |this| this.lend(structure));
        let (changed, end) = (self.changed_receiver(), self.unit.code.label());
        self.unit.code.call_value(1, member);
        self.unit.code.load(changed, member);
        self.unit.code.emit(builtin!("is_value"), member);
        self.unit.code.jump_if(false, end, member);
        if let Some(target) = target {
            self.unit.code.load(changed, member);
            self.write_in_place(&target);
        }
        self.unit.code.emit(Opcode::None, member);
        self.unit.code.store(changed, member);
        self.unit.code.place(end);
        Yield::ValueOrVoid
    }

    /// The component that one of gp's own members stands for: those of `znstar`'s result, and of a `Mod`.
    fn own_member(&self, member: Span) -> Option<i64> {
        let name = self.unit.text(member);
        let is_redefined =
            self.assigned.contains_key(name) || self.session.globals.find(name).is_some();
        [(".no", 1), (".cyc", 2), (".gen", 3), (".mod", 1)]
            .into_iter()
            .find(|each| each.0 == name && !is_redefined)
            .map(|each| each.1)
    }

    /// Whether an expression is a variable that can have been set.
    pub(super) fn is_variable(&self, root: ExprId) -> bool {
        let name = self.unit.text(self.tree[root].span);
        matches!(self.tree[root].kind, Expr::Name)
            && !self.is_gp_function(name)
            && !self.is_never_set(name)
    }

    fn changed_receiver(&mut self) -> Place {
        *self
            .session
            .changed_receiver
            .get_or_insert_with(|| self.unit.code.global(".", Type::Optional))
    }

    pub(super) fn begin_member(&mut self, parameter: Place, span: Span) {
        let [is_changed, parted] = [(); 2].map(|()| {
            let slot = self.unit.code.local("", Type::Optional);
            self.unit.code.emit(Opcode::None, span);
            self.unit.code.store(slot, span);
            slot
        });
        self.frame.receiver = Some(Receiver { parameter, is_changed, parted });
    }

    /// Comes before each write to a variable, whether to the whole of it or in place.
    pub(super) fn note_write(&mut self, variable: Place, is_in_place: bool, span: Span) {
        let Some(receiver) = self.frame.receiver.filter(|it| it.parameter == variable) else {
            return;
        };
        if is_in_place {
            self.unit.code.constant(1, span);
            self.unit.code.store(receiver.is_changed, span);
        } else {
            self.store_shared_value(receiver, receiver.parted, span);
        }
    }

    /// Comes before each return.
    pub(super) fn hand_back_receiver(&mut self, span: Span) {
        let Some(receiver) = self.frame.receiver else { return };
        let (changed, end) = (self.changed_receiver(), self.unit.code.label());
        self.unit.code.load(receiver.is_changed, span);
        self.unit.code.emit(builtin!("is_value"), span);
        self.unit.code.jump_if(false, end, span);
        self.store_shared_value(receiver, changed, span);
        self.unit.code.place(end);
    }

    /// Stores what gp would have in the caller's variable by now.
    fn store_shared_value(&mut self, receiver: Receiver, place: Place, span: Span) {
        self.unit.code.load(receiver.parted, span);
        self.unit.code.load(receiver.parameter, span);
        self.unit.code.emit(builtin!("or_else"), span);
        self.unit.code.store(place, span);
    }
}
