//! Loops that count, from a first value to a limit.
//!
//! A loop looks at the alarm on every turn, which is a fair part of a short one. So a tight loop that
//! counts by 1 or -1 runs up to a nearer limit instead, and *pauses* there: it exits, and the
//! interpreter looks at the alarm and comes back.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{
    InstBuilder, StackSlot, StackSlotData, StackSlotKind, Value as Register,
};

use super::Emitter;
use super::facts::{Fact, Scalar};
use super::slots::Held;
use crate::exec::op::{Op, Operand};

const TURNS_BETWEEN_PAUSES: i64 = 1 << 14;

#[derive(Clone, Copy)]
pub(super) struct Pause {
    /// The loop's first slot, and its counter and limit at the start of a turn.
    first: u32,
    state: [Register; 2],
    step: i64,
    /// It holds the nearer limit, which then takes no register, and is not worked out anew on each turn.
    at: StackSlot,
}

impl Emitter<'_> {
    /// The counter and the limit, and the step if that is 1 or -1.
    fn unit_state(&self, first: u32) -> Option<([Register; 2], i64)> {
        let fact = |index| self.fact(self.slot(first + index));
        let register = |index| match fact(index)? {
            Fact::Stored(Scalar::Word, register) | Fact::Owed(Scalar::Word, register) => {
                Some(register)
            }
            _ => None,
        };
        let Fact::Resting(Scalar::Word, step) = fact(2)? else { return None };
        Some(([register(0)?, register(1)?], step.only().filter(|step| step.abs() == 1)?))
    }

    /// Works out where to pause, on the way into a loop whose last operation is at `pc`.
    pub(super) fn pause(&mut self, pc: usize) -> Option<Pause> {
        let Op::ForNext { first, .. } = self.around.code.ops[pc] else { return None };
        let (state @ [counter, limit], step) = self.unit_state(first)?;
        let ahead = self.ins().iadd_imm_s(counter, step * TURNS_BETWEEN_PAUSES);
        let onward = if step > 0 { IntCC::SignedLessThan } else { IntCC::SignedGreaterThan };
        // It is not beyond the counter if the sum has wrapped round.
        let [is_beyond, is_short] =
            [[counter, ahead], [ahead, limit]].map(|[a, b]| self.ins().icmp(onward, a, b));
        let is_between = self.ins().band(is_beyond, is_short);
        let at = self.ins().select(is_between, ahead, limit);
        let slot = self.cursor.func.create_sized_stack_slot(StackSlotData::new(
            StackSlotKind::ExplicitSlot,
            8,
            3,
        ));
        let address = self.ins().stack_addr(I64, slot, 0);
        self.store(at, address, 0);
        Some(Pause { first, state, step, at: slot })
    }

    pub(super) fn at_turn(&self, pause: Pause) -> Option<Pause> {
        let (state, _) = self.unit_state(pause.first)?;
        (state[1] == pause.state[1]).then_some(Pause { state, ..pause })
    }

    /// The counter, the limit and the step.
    fn loop_state(&mut self, first: u32) -> Option<[Register; 3]> {
        let [counter, limit, step] = [0, 1, 2].map(|index| Operand::Copy(first + index));
        Some([self.word(counter)?, self.word(limit)?, self.word(step)?])
    }

    fn is_within(&mut self, counter: Register, limit: Register, step: Register) -> Register {
        // Flipping all the bits of both turns their order round, as a negative step needs.
        let flip = if self.bounds(step).low >= 0 {
            self.constant(0)
        } else {
            self.ins().sshr_imm_u(step, 63)
        };
        let (counter, limit) = (self.ins().bxor(counter, flip), self.ins().bxor(limit, flip));
        self.ins().icmp(IntCC::SignedLessThanOrEqual, counter, limit)
    }

    fn end_loop(&mut self, first: u32, next: usize) {
        self.release_prepared(first..first + 3, true);
        self.go(next);
    }

    pub(super) fn enter_loop(&mut self, first: u32, end: u32) -> Option<()> {
        let [counter, limit, step] = self.loop_state(first)?;
        if self.bounds(step).holds(0) {
            self.guard(step);
        }
        let goes_on = self.is_within(counter, limit, step);
        let enter = |emitter: &mut Self| {
            emitter.put(emitter.slot(first + 3), Held::Scalar(Scalar::Word, counter));
            emitter.go(emitter.pc + 1);
        };
        self.branch(goes_on, enter, |emitter| emitter.end_loop(first, end as usize));
        Some(())
    }

    pub(super) fn step_loop(&mut self, first: u32, body: u32) -> Option<()> {
        let [counter, limit, step] = self.loop_state(first)?;
        let (pc, pause) = (
            self.pc,
            self.pause.filter(|pause| {
                (pause.first, pause.state, Some(pause.step))
                    == (first, [counter, limit], self.known(step))
            }),
        );
        let is_short_of = |emitter: &mut Self, end| {
            let is_up = emitter.known(step) == Some(1);
            emitter.ins().icmp(
                if is_up { IntCC::SignedLessThan } else { IntCC::SignedGreaterThan },
                counter,
                end,
            )
        };
        let (next, goes_on) = if let Some(1 | -1) = self.known(step) {
            let end = pause.map_or(limit, |pause| {
                let address = self.ins().stack_addr(I64, pause.at, 0);
                self.load(address, 0)
            });
            // A counter that is short of its limit cannot overflow by one step.
            (self.ins().iadd(counter, step), is_short_of(self, end))
        } else {
            let next = self.sum(counter, step);
            (next, self.is_within(next, limit, step))
        };
        // It is used only if the loop goes on, and then it lies between these two.
        self.within(self.bounds(counter).or(self.bounds(limit)), next);
        let again = |emitter: &mut Self| {
            emitter.advance(emitter.slot(first), next);
            emitter.put(emitter.slot(first + 3), Held::Scalar(Scalar::Word, next));
            emitter.will_pause_at = pause.map(|_| emitter.tight.start);
            emitter.go(body as usize);
            emitter.will_pause_at = None;
        };
        self.branch(goes_on, again, |emitter| {
            if pause.is_some() {
                let is_paused = is_short_of(emitter, limit);
                emitter.leave_if(is_paused, pc);
            }
            emitter.end_loop(first, pc + 1);
        });
        Some(())
    }
}
