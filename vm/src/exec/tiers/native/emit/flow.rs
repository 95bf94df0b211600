//! Jumps, the places where paths meet, and the entries of the function.
//!
//! A path that goes forward is left open until its operation's turn comes. By then all paths to there
//! are known, and the facts that they share go on.

use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::{CondCode, IntCC};
use cranelift_codegen::ir::types::{I8, I32};
use cranelift_codegen::ir::{
    Block, BlockArg, InstBuilder, InstructionData, JumpTableData, Opcode, Value as Register,
};

use super::facts::{Fact, Facts, Place};
use super::{Emitter, TRUSTED};
use crate::exec::op::Operand;
use crate::exec::tiers::native::bounds::Bounds;
use crate::exec::tiers::native::site::Reason;

/// A branch that goes one way this many times as often as the other is laid out for that way.
const LOPSIDED: u32 = 8;

/// A block that has no last instruction yet, and what is known at its end.
pub(super) struct Path {
    block: Block,
    pub facts: Facts,
}

impl Emitter<'_> {
    /// Ends the work on the current path for now.
    pub(super) fn suspend(&mut self) -> Path {
        let block = self.cursor.current_block().expect("a path is being written");
        Path { block, facts: std::mem::take(&mut self.facts) }
    }

    pub(super) fn resume(&mut self, path: Path) {
        self.cursor.goto_bottom(path.block);
        self.facts = path.facts;
    }

    /// Ends the current path by going on at an operation.
    pub(super) fn go(&mut self, target: usize) {
        if let Some(start) = self.body.loops.get(&target).cloned() {
            self.go_round(&start, target);
        } else if !self.around.profile.is_reached(target) {
            self.outline.sources.push(target);
            if self.is_empty() {
                self.mark_cold();
            }
            self.leave_for(target, Reason::Unforeseen);
        } else if target > self.pc {
            let path = self.suspend();
            self.body.arrivals.entry(target).or_default().push(path);
        } else if self.body.loops.contains_key(&(target + 1))
            && self.around.profile.loops.starting_at(target).is_none()
        {
            // This moves the loop's item into its variable, and the loop starts after it.
            let (pc, miss) = (self.pc, self.miss);
            self.operation(target);
            (self.pc, self.miss) = (pc, miss);
        } else {
            self.leave_for(target, Reason::Routine);
        }
    }

    fn is_empty(&self) -> bool {
        self.cursor
            .current_block()
            .is_some_and(|block| self.cursor.func.layout.first_inst(block).is_none())
    }

    /// Writes `then` for where the condition holds, and `otherwise` for where it does not. Each ends its path.
    /// The first should be the likelier, and is placed next.
    pub(super) fn branch(
        &mut self,
        condition: Register,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        let (yes, no, is_cold, facts) =
            (self.new_block(), self.new_block(), self.is_cold(), self.facts.clone());
        // Cranelift places a branch's second target next.
        let fails = self.negated(condition);
        self.ins().brif(fails, no, [], yes, []);
        self.begin(yes, is_cold);
        then(self);
        self.begin(no, is_cold);
        self.facts = facts;
        otherwise(self);
    }

    fn negated(&mut self, condition: Register) -> Register {
        let dfg = &self.cursor.func.dfg;
        match dfg.value_def(condition).inst().map(|inst| dfg.insts[inst]) {
            Some(InstructionData::Unary { opcode: Opcode::Uextend, arg }) => self.negated(arg),
            Some(InstructionData::IntCompare { cond, args: [a, b], .. }) => {
                self.ins().icmp(cond.complement(), a, b)
            }
            _ => self.compare(condition, IntCC::Equal, 0),
        }
    }

    pub(super) fn go_if(&mut self, truth: Register, when: bool, target: u32) {
        let (next, target) = (self.pc + 1, target as usize);
        let [stays, jumps] = self.around.profile.seen[self.pc].outcomes;
        let is_lopsided = stays.max(jumps) / LOPSIDED > stays.min(jumps);
        let will_jump = if is_lopsided { jumps > stays } else { target < next };
        let (likely, other) = if will_jump { (target, next) } else { (next, target) };
        let is_likely = if when == will_jump { truth } else { self.negated(truth) };
        // Code that a tight loop nearly always skips is moved out of its way.
        let is_other_cold =
            is_lopsided && will_jump && target > next && self.tight.contains(&target);
        self.branch(
            is_likely,
            |emitter| emitter.go(likely),
            |emitter| {
                if is_other_cold {
                    emitter.mark_cold();
                }
                emitter.go(other);
            },
        );
    }

    fn mark_cold(&mut self) {
        let block = self.cursor.current_block().expect("a path is being written");
        self.cursor.func.layout.set_cold(block);
    }

    /// Exits for the operation at `pc` if the condition holds.
    pub(super) fn leave_if(&mut self, condition: Register, pc: usize) {
        let leaving = self.new_block();
        self.require(condition, false, leaving);
        let (facts, path) = (self.facts.clone(), self.suspend());
        self.begin(leaving, true);
        self.facts = facts;
        self.leave_for(pc, Reason::Routine);
        self.resume(path);
    }

    pub(super) fn look_at_alarm(&mut self, pc: usize) {
        let alarm = self.address_of(self.around.alarm);
        let is_ringing = self.ins().atomic_load(I8, TRUSTED, alarm);
        self.leave_if(is_ringing, pc);
    }

    /// Joins the paths to an operation, and says whether there are any.
    pub(super) fn arrive(&mut self, pc: usize) -> bool {
        let Some(paths) = self.body.arrivals.remove(&pc) else { return false };
        match self.around.profile.loops.starting_at(pc) {
            Some(body) => self.start_loop(paths, body),
            None => self.join(paths),
        }
        true
    }

    pub(super) fn join(&mut self, mut paths: Vec<Path>) {
        if paths.len() == 1 {
            return self.resume(paths.remove(0));
        }
        let mut shared = paths[0].facts.clone();
        for path in &paths[1..] {
            let met = |(&place, fact): (&Place, &Fact)| {
                Some((place, fact.meet(*path.facts.get(&place)?)?))
            };
            shared = shared.iter().filter_map(met).collect();
        }
        let (block, mut ends) = (self.new_block(), Vec::new());
        for path in paths {
            self.resume(path);
            let registers = self.adapt_to(&shared);
            ends.push((self.suspend().block, registers));
        }
        // A register that differs between the paths becomes a parameter of the block.
        let differs =
            |index: usize| ends.iter().any(|(_, registers)| registers[index] != ends[0].1[index]);
        let mut passed = Vec::new();
        for (index, register) in shared.values_mut().flat_map(Fact::registers_mut).enumerate() {
            *register = ends[0].1[index];
            if differs(index) {
                let bounds = ends
                    .iter()
                    .map(|(_, registers)| self.bounds(registers[index]))
                    .reduce(Bounds::or);
                *register = self.parameter(block, bounds.unwrap_or(Bounds::ANY));
                passed.push(index);
            }
        }
        let mut is_cold = true;
        for (end, registers) in ends {
            self.cursor.goto_bottom(end);
            is_cold &= self.is_cold();
            let arguments: Vec<BlockArg> =
                passed.iter().map(|&index| registers[index].into()).collect();
            self.ins().jump(block, &arguments);
        }
        self.begin(block, is_cold);
        self.facts = shared;
    }

    /// Stores and loads what it takes for the `shared` facts to hold. Gives their registers on this path.
    fn adapt_to(&mut self, shared: &Facts) -> Vec<Register> {
        let is_needed = |fact: &Fact| fact.is_in_slot() && !matches!(fact, Fact::Dead(_));
        self.store_where(|place, _| shared.get(&place).is_none_or(is_needed));
        let mut registers = Vec::new();
        for (&place, &fact) in shared {
            match (fact, self.facts[&place].list()) {
                (Fact::Stored(kind, _) | Fact::Owed(kind, _), _) => {
                    registers.extend(self.scalar_in(place, kind))
                }
                (Fact::List(_, wanted) | Fact::Borrowed(_, wanted), Some((list, view))) => {
                    registers.push(list);
                    registers
                        .extend(wanted.and(view).iter().flat_map(|view| [view.items, view.count]));
                }
                _ => {}
            }
        }
        registers
    }

    /// Opens a path for a call, if the region has the function's start, and one into each loop.
    pub(super) fn open_entries(&mut self) -> Vec<Option<Block>> {
        let (around, region) = (self.around, self.region);
        let routine = &around.code.routines[self.function];
        let start = Some(routine.start as usize).filter(|start| region[0] == *start);
        let loops =
            region.iter().copied().filter(|&pc| around.profile.loops.starting_at(pc).is_some());
        self.outline.entries = [start].into_iter().chain(loops.map(Some)).collect();
        let entries = self.outline.entries.clone();
        let open = |(index, pc): (usize, Option<usize>)| {
            let (pc, block) = (pc?, self.new_block());
            self.begin(block, index > 0);
            if index == 0 && self.function != 0 && routine.unassigned.is_empty() {
                self.note_fresh_locals(self.function, 0);
            }
            let path = self.suspend();
            self.body.arrivals.entry(pc).or_default().push(path);
            Some(block)
        };
        entries.into_iter().enumerate().map(open).collect()
    }

    /// Writes the function's first block, now that it is known how much room the function needs.
    pub(super) fn close_entries(
        &mut self,
        first: Block,
        wanted: Register,
        entries: &[Option<Block>],
    ) {
        self.cursor.goto_bottom(first);
        self.facts.clear();
        let entries: Vec<_> =
            (0..).zip(entries).filter_map(|(index, block)| Some((index, (*block)?))).collect();
        for (position, &(index, block)) in entries.iter().enumerate() {
            let other = (position + 1 < entries.len()).then(|| self.new_block());
            if let Some(other) = other {
                let is_wanted = self.compare(wanted, IntCC::Equal, index);
                self.require(is_wanted, true, other);
            }
            self.make_sure_of_room(self.outline.entries[index as usize].expect("it has a block"));
            self.ins().jump(block, []);
            other.into_iter().for_each(|other| self.begin(other, true));
        }
    }

    pub(super) fn switch(&mut self, index: Operand, count: u32) -> Option<()> {
        let word = self.word(index)?;
        self.consume(index);
        let (beyond, facts) = (self.constant(count.into()), self.facts.clone());
        let blocks: Vec<_> = (0..=count).map(|_| self.new_block()).collect();
        let dfg = &mut self.cursor.func.dfg;
        let calls: Vec<_> = blocks.iter().map(|&block| dfg.block_call(block, [])).collect();
        let table = JumpTableData::new(calls[count as usize], &calls[..count as usize]);
        let table = self.cursor.func.create_jump_table(table);
        let entry = self.ins().umin(word, beyond);
        let entry = self.ins().ireduce(I32, entry);
        self.ins().br_table(entry, table);
        for (target, block) in (self.pc + 1..).zip(blocks) {
            self.begin(block, false);
            self.facts = facts.clone();
            self.go(target);
        }
        Some(())
    }
}
