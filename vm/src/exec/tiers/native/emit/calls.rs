//! Calls: of other functions of the program, of `general`, and of quick forms.
//!
//! A call of a function does to the slots and to the stack of returns just what the interpreter's
//! does. So when a callee exits, its native callers only have to hand the exit on, and the
//! interpreter finishes their work. A short function without loops is written in place of its call,
//! and then its arguments need never leave their registers.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{InstBuilder, Value as Register};

use super::facts::{Fact, Place};
use super::slots::{Held, PAYLOAD, SLOT_SIZE};
use super::{Body, Emitter, signature};
use crate::exec::op::{Op, Operand};
use crate::exec::tiers::native::context::{Helper, RETURNED, STOPPED, field};
use crate::exec::tiers::native::region::{region, successors};
use crate::exec::tiers::native::site::{Reason, Site};
use crate::exec::tiers::native::specialisation::Class;
use crate::library::Quick;
use crate::value::tag;

/// How deep calls are put in line within each other, and how many operations that may add in all.
const DEEPEST_INLINED: u32 = 2;
const MOST_INLINED: usize = 256;

/// Of the locals of a fresh frame, this many are noted to be vacant.
const NOTED_LOCALS: usize = 32;

const RETURN_SIZE: i64 = size_of::<u32>() as i64;

#[derive(Clone, Copy, Default)]
pub(super) struct Room {
    pub slots: u32,
    returns: u32,
}

impl Emitter<'_> {
    fn call_address(
        &mut self,
        callee: Register,
        arguments: &[Register],
        has_result: bool,
    ) -> Option<Register> {
        let (around, count) = (self.around, arguments.len());
        let imported = self.signatures.entry((count, has_result));
        let imported = *imported.or_insert_with(|| {
            self.cursor.func.import_signature(signature(around, count, has_result))
        });
        let call = self.ins().call_indirect(imported, callee, arguments);
        self.cursor.func.dfg.inst_results(call).first().copied()
    }

    pub(super) fn call_helper(&mut self, helper: Helper, arguments: &[Register]) -> Register {
        let callee = self.address_of(helper.address());
        self.call_address(callee, arguments, true).expect("it has a result")
    }

    pub(super) fn call_for_effect(&mut self, helper: Helper, arguments: &[Register]) {
        let callee = self.address_of(helper.address());
        self.call_address(callee, arguments, false);
    }

    /// Leaves the function with this status, if the condition holds.
    fn hand_on_if(&mut self, condition: Register, status: Register) {
        let leaving = self.new_block();
        self.require(condition, false, leaving);
        let path = self.suspend();
        self.begin(leaving, true);
        self.ins().return_(&[status]);
        self.resume(path);
    }

    /// `general` may change any slot, so nothing is known after it.
    fn ask_general(&mut self, helper: Helper) -> Register {
        self.store_all();
        self.facts.clear();
        let arguments =
            [self.context, self.frame, self.next_return, self.site(self.pc, Reason::Routine)];
        let answer = self.call_helper(helper, &arguments);
        let has_stopped = self.compare(answer, IntCC::Equal, STOPPED);
        self.hand_on_if(has_stopped, answer);
        answer
    }

    pub(super) fn by_general(&mut self, op: Op) {
        match op {
            Op::Return { .. } | Op::Halt | Op::Fail { .. } | Op::Switch { .. } => {
                self.leave_for(self.pc, Reason::Routine)
            }
            Op::Call { first, .. } | Op::CallValue { first, .. } => {
                if let Op::Call { routine, .. } = op {
                    self.outline
                        .callees
                        .push(self.around.code.routines[routine as usize].start as usize);
                }
                self.need_room(0);
                let callee = self.ask_general(Helper::OpenCall);
                self.enter(callee, first);
            }
            _ => {
                let next = self.ask_general(Helper::Step);
                let targets: Vec<_> = successors(self.around.code, self.pc).collect();
                self.go_to_one_of(next, &targets);
            }
        }
    }

    fn go_to_one_of(&mut self, pc: Register, targets: &[usize]) {
        match *targets {
            [] => unreachable!("the operation goes on"),
            [only] => self.go(only),
            [first, ref rest @ ..] => {
                let is_first = self.compare(pc, IntCC::Equal, first as i64);
                self.branch(
                    is_first,
                    |emitter| emitter.go(first),
                    |emitter| emitter.go_to_one_of(pc, rest),
                );
            }
        }
    }

    pub(super) fn quickly(
        &mut self,
        form: Quick,
        to: u32,
        a: Operand,
        b: Option<Operand>,
    ) -> Option<()> {
        self.prepare(self.slot(to));
        let [first, second] = [Some(a), b].map(|operand| self.lend(operand));
        let answer = self.cursor.ins().iadd_imm_s(self.context, i64::from(field::ANSWER));
        let arguments = [self.address_of(form as *const ()), first, second, answer];
        self.call_for_effect(Helper::AnswerQuickly, &arguments);
        let (tag, payload) = (self.load(answer, 0), self.load(answer, PAYLOAD));
        self.guard_that(tag, IntCC::NotEqual, tag::NONE);
        self.finish(to, [Some(a), b], Held::Any(tag, payload));
        self.go(self.pc + 1);
        Some(())
    }

    /// The address of the operand's value, or of `none`.
    fn lend(&mut self, operand: Option<Operand>) -> Register {
        /// A tag and a payload.
        static NONE: [i64; 2] = [tag::NONE, 0];
        let Some(operand) = operand else { return self.address_of(&raw const NONE) };
        match (self.around.code.constant(operand), self.place(operand)) {
            (Some(constant), _) => self.address_of(constant),
            (None, place) => {
                let place = place.expect("it is no constant");
                self.store_place(place);
                self.address(place)
            }
        }
    }

    /// Notes that a call is made from the current function, whose frame ends at this slot.
    fn need_room(&mut self, slots: u32) {
        let Room { slots: so_far, returns } = self.room;
        self.room = Room { slots: slots.max(so_far), returns: returns.max(self.body.depth + 1) };
    }

    /// For an entry at `pc`. It looks once for all the function's calls, which then need not. Recursion
    /// can go on without any loop, so it looks at the alarm too.
    pub(super) fn make_sure_of_room(&mut self, pc: usize) {
        let Room { slots, returns } = self.room;
        for (start, bytes, end) in [
            (self.frame, i64::from(slots) * i64::from(SLOT_SIZE), field::SLOTS_END),
            (self.next_return, i64::from(returns) * RETURN_SIZE, field::RETURNS_END),
        ] {
            if bytes > 0 {
                let (needed, end) =
                    (self.ins().iadd_imm_s(start, bytes), self.load(self.context, end));
                let is_short = self.ins().icmp(IntCC::UnsignedGreaterThan, needed, end);
                self.leave_if(is_short, pc);
            }
        }
        if returns > 0 {
            self.look_at_alarm(pc);
        }
    }

    /// The locals of a frame that has just been opened at `base` own no memory.
    pub(super) fn note_fresh_locals(&mut self, function: usize, base: u32) {
        let routine = &self.around.code.routines[function];
        let locals = (routine.parameters..routine.variables).take(NOTED_LOCALS);
        self.facts.extend(locals.map(|slot| (Place::Slot(base + slot), Fact::Plain)));
    }

    fn push_return(&mut self) {
        let after = self.cursor.ins().iconst(I32, self.pc as i64 + 1);
        self.store(after, self.next_return, self.body.depth as i32 * RETURN_SIZE as i32);
    }

    pub(super) fn call(&mut self, callee: usize, first: u32) -> Option<()> {
        let (around, base) = (self.around, self.body.base + first);
        let routine = &around.code.routines[callee];
        self.need_room(base + routine.frame);
        if !routine.unassigned.is_empty() {
            self.by_general(around.code.ops[self.pc]);
            return Some(());
        } else if around.profile.loops.suits_inlining(around.code, callee)
            && around.profile.is_reached(routine.start as usize)
            && self.inlined < MOST_INLINED
            && self.body.depth < DEEPEST_INLINED
            && routine.frame < Site::BASES / Site::DEPTHS
        {
            self.inline(callee, base);
            return Some(());
        }
        self.outline.callees.push(routine.start as usize);
        self.outline.sources.push(routine.start as usize);
        self.store_all();
        let starts = self.address_of(around.starts.wrapping_byte_add(callee * size_of::<usize>()));
        let start = self.load(starts, 0);
        if callee != self.function || self.outline.entries[0].is_none() {
            let is_missing = self.compare(start, IntCC::Equal, 0);
            self.leave_if(is_missing, self.pc);
        }
        self.push_return();
        self.enter(start, first);
        Some(())
    }

    /// Calls native code, whose frame has been opened at the slot `first`.
    fn enter(&mut self, callee: Register, first: u32) {
        let (first, depth) = (self.slot(first), i64::from(self.body.depth) + 1);
        let next_return = self.cursor.ins().iadd_imm_s(self.next_return, depth * RETURN_SIZE);
        let arguments = [self.context, self.address(first), next_return, self.constant(0)];
        let status = self.call_address(callee, &arguments, true).expect("it has a result");
        let has_left = self.compare(status, IntCC::NotEqual, RETURNED);
        self.hand_on_if(has_left, status);
        // The callee can reach the globals, and `general` may release a list here that is dead.
        let (uses, is_top_level) = (&self.around.code.global_uses, self.function == 0);
        let is_global =
            |place| matches!(place, Place::Slot(slot) if is_top_level && uses.is_global(slot));
        let kept = self
            .facts
            .range(..first)
            .filter(|(place, fact)| fact.list().is_none() && !is_global(**place));
        self.facts = kept.map(|(&place, &fact)| (place, self.resting(fact))).collect();
        self.go(self.pc + 1);
    }

    fn inline(&mut self, callee: usize, base: u32) {
        let (around, pc, depth) = (self.around, self.pc, self.body.depth + 1);
        let routine = &around.code.routines[callee];
        let ops = region(around.code, around.profile, &[routine.start as usize]);
        self.inlined += ops.len();
        self.push_return();
        self.note_fresh_locals(callee, base);
        let (caller, path) =
            (std::mem::replace(&mut self.body, Body::new(callee, base, depth)), self.suspend());
        self.body.arrivals.insert(routine.start as usize, vec![path]);
        self.operations(&ops);
        let returned = std::mem::replace(&mut self.body, caller).returned;
        (self.pc, self.miss) = (pc, None);
        if !returned.is_empty() {
            self.join(returned);
            self.go(pc + 1);
        }
    }

    /// Releases the frame, and leaves the value in its first slot.
    pub(super) fn give_back(&mut self, value: Operand, occupied: u32, class: Class) -> Option<()> {
        self.expect(value, class)?;
        let moved_out = self.place(value).filter(|_| matches!(value, Operand::Take(_)));
        let is_short = self.prepare_row(0..occupied, moved_out);
        let held = self.fetch(value);
        let held = self.owned(held);
        self.release_prepared(0..occupied, is_short);
        let first = self.slot(0);
        self.facts.retain(|&place, _| place <= first || matches!(place, Place::Global(_)));
        self.facts.entry(first).or_insert(Fact::Plain);
        self.put(first, held);
        if self.body.depth > 0 {
            let path = self.suspend();
            self.body.returned.push(path);
        } else {
            self.store_all();
            let returned = self.constant(RETURNED);
            self.ins().return_(&[returned]);
        }
        Some(())
    }
}
