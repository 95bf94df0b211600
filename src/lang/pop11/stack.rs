//! The open stack.
//!
//! Its depth cannot be verified, so it lives in the library. But most values are used at once, as in
//! `a + 1 -> a`, and those need never go there: the top `held` items of the open stack wait on the
//! machine's stack instead. They are flushed before a call, and wherever paths meet.

use hlc_vm::bytecode::{Builtin, Opcode};

use super::Lowering;
use crate::ir::{Label, Place};
use crate::lang::builtin;
use crate::source::Span;

/// Flushing takes time in the square of this.
const MAX_HELD: u32 = 16;

impl Lowering<'_, '_> {
    /// Says that a value has been pushed.
    pub(super) fn hold(&mut self, span: Span) {
        self.held += 1;
        if self.held > MAX_HELD {
            self.flush(span);
        }
    }

    pub(super) fn flush(&mut self, span: Span) {
        for above in 0..std::mem::take(&mut self.held) {
            self.unit.code.constant(i64::from(above), span);
            self.unit.code.emit(builtin!("pop.push"), span);
        }
    }

    /// Gets the top `count` items onto the machine's stack, for the next instruction to pop.
    pub(super) fn take(&mut self, count: u32, span: Span) {
        if self.held >= count {
            self.held -= count;
            return;
        }
        self.flush(span);
        for above in (0..count).rev() {
            self.unit.code.constant(i64::from(above), span);
            self.unit.code.emit(builtin!("pop.pull"), span);
        }
    }

    /// Takes the top item, and leaves nothing else held.
    pub(super) fn take_last(&mut self, span: Span) {
        if self.held > 1 {
            self.flush(span);
        }
        self.take(1, span);
    }

    pub(super) fn apply(&mut self, builtin: Builtin, span: Span) {
        self.take(builtin.parameters().len() as u32, span);
        self.unit.code.emit(builtin, span);
        if builtin.result().is_some() {
            self.hold(span);
        }
    }

    /// Calls the procedure that `push` puts on the machine's stack.
    pub(super) fn call(&mut self, span: Span, push: impl FnOnce(&mut Self)) {
        self.flush(span);
        push(self);
        self.unit.code.call_value(0, span);
        self.unit.code.pop(1, span);
    }

    /// Keeps the stack's depth in a slot.
    pub(super) fn note_depth(&mut self, span: Span) -> Place {
        self.flush(span);
        let depth = self.unit.code.local("", hlc_vm::bytecode::Type::Int);
        self.unit.code.emit(builtin!("pop.depth"), span);
        self.unit.code.store(depth, span);
        depth
    }

    /// Pushes a list of what `fill` leaves on the stack.
    pub(super) fn gather(&mut self, span: Span, fill: impl FnOnce(&mut Self)) {
        let depth = self.note_depth(span);
        fill(self);
        self.flush(span);
        self.unit.code.load(depth, span);
        self.unit.code.emit(builtin!("pop.gather"), span);
        self.hold(span);
    }

    pub(super) fn jump(&mut self, label: Label, span: Span) {
        self.flush(span);
        self.unit.code.jump(Opcode::Jump, label, span);
    }

    /// Pops an item, and jumps if it is false.
    pub(super) fn jump_unless(&mut self, label: Label, span: Span) {
        self.take_last(span);
        self.unit.code.emit(builtin!("pop.is_true"), span);
        self.unit.code.jump_if(false, label, span);
    }

    pub(super) fn place(&mut self, label: Label, span: Span) {
        self.flush(span);
        self.unit.code.place(label);
    }
}
