//! Where the translator makes one operation of several instructions, for the sake of lists.
//!
//! The file's instructions treat a list as any other value: to change an item, load the list, make the
//! changed one and store it. Done literally, each load would count one more owner and each store one
//! fewer. These rewrites look at the few instructions or operations around the current one, within a
//! stretch that no jump enters, and let an operation reach the list where it lies.

use super::Translator;
use crate::bytecode::{Instruction, Opcode, Type};
use crate::exec::op::{Op, Operand, Style};
use crate::library::{self, Shortcut};

/// How many operations back a rewrite looks, which keeps translation linear.
const REACH: usize = 24;

impl Translator<'_> {
    /// Tries the rewrites on the instructions that start here. Says how many it has dealt with.
    pub fn rewrite(&mut self, instructions: &[Instruction]) -> usize {
        use Opcode::*;
        match *instructions {
            [load, set, store, ..]
                if matches!(
                    (load.opcode, store.opcode),
                    (Load, Store) | (LoadGlobal, StoreGlobal)
                ) && load.operand == store.operand
                    && self.set_item(load, set) =>
            {
                3
            }
            [Instruction { opcode: AsInt, .. }, ..]
                if let Some(Op::Binary { primitive, as_int, .. }) = self.last_producer()
                    && matches!(primitive.shortcut, Shortcut::Word(_) | Shortcut::Item) =>
            {
                *as_int = true;
                1
            }
            // A branch fails just as `as.bool` does.
            [
                Instruction { opcode: AsBool, .. },
                Instruction { opcode: JumpIfTrue | JumpIfFalse, .. },
                ..,
            ] if let Some(Op::Binary { primitive, .. }) = self.last_producer() => {
                usize::from(primitive.shortcut == Shortcut::Item)
            }
            _ => 0,
        }
    }

    /// The last operation, if the last instruction became it and its result is on top of the stack.
    fn last_producer(&mut self) -> Option<&mut Op> {
        let is_last = self.code.origins.last().is_some_and(|&origin| origin + 1 == self.origin);
        let op = self.code.ops[self.block_start..].last_mut()?;
        (is_last && self.stack.last() == Some(&Operand::Take(op.destination()?))).then_some(op)
    }

    fn set_item(&mut self, load: Instruction, set: Instruction) -> bool {
        let primitive = library::primitive(set).filter(|it| it.shortcut == Shortcut::SetItem);
        let Some((primitive, count @ (3 | 4))) =
            primitive.map(|it| (it, library::operand_count(set)))
        else {
            return false;
        };
        let (value, index, outer) = (self.pop(), self.pop(), (count == 4).then(|| self.pop()));
        let (list, global) = match load.opcode {
            Opcode::Load => (Operand::Copy(self.first_local + load.operand), None),
            _ if self.is_top_level => (Operand::Copy(load.operand), Some(load.operand)),
            _ => (Operand::Global(load.operand), Some(load.operand)),
        };
        self.write_back_all();
        self.vacate_before_call(
            value,
            global,
            |op| matches!(*op, Op::Binary { a, .. } if a == list),
        );
        self.origin += 1;
        self.emit(Op::SetItem { primitive, list, outer, index, value });
        true
    }

    /// If a function has just loaded this operand from a global, it names the global instead.
    pub fn unloaded(&mut self, list: Operand) -> Operand {
        let Operand::Take(slot) = list else { return list };
        for pc in (self.block_start..self.code.ops.len()).rev().take(REACH) {
            match self.code.ops[pc] {
                Op::GetGlobal { to, global, .. } if to == slot => {
                    self.code.ops.remove(pc);
                    self.code.origins.remove(pc);
                    return Operand::Global(global);
                }
                mut op => {
                    let reads_it =
                        op.operands_mut().into_iter().flatten().any(|it| it.slot() == Some(slot));
                    if reads_it || op.destination().is_none_or(|to| to == slot) {
                        break;
                    }
                }
            }
        }
        list
    }

    /// For a store to a global. In `v = f(v, g())`, `g` may keep `v` from being moved into `f`.
    pub fn vacate_global(&mut self, value: Operand, global: u32) {
        let holds = self.program.module.globals[global as usize].holds;
        if self.code.style == Style::Fused && !matches!(holds, Type::Int | Type::Bool) {
            self.vacate_before_call(value, Some(global), |op| matches!(op, Op::Call { .. }));
        }
    }

    /// If `value` comes from a call that cannot see where it will be stored, that place is emptied
    /// first. It is worth an operation only if an earlier one `may_have_shared` what is there.
    fn vacate_before_call(
        &mut self,
        value: Operand,
        global: Option<u32>,
        may_have_shared: impl Fn(&Op) -> bool,
    ) {
        let mut earlier = self.code.ops.iter().enumerate().skip(self.block_start).rev().take(REACH);
        let (pc, first, callee) =
            match earlier.find(|(_, op)| !op.checks(value) || op.destination() != value.slot()) {
                Some((pc, &Op::Call { routine, first })) => (pc, first, Some(routine)),
                Some((pc, &Op::CallValue { first, .. })) => (pc, first, None),
                _ => return,
            };
        if value == Operand::Take(first)
            && global.is_none_or(|global| !self.code.global_uses.may_use(callee, global))
            && earlier.any(|(_, op)| may_have_shared(op))
        {
            self.code.ops.insert(pc, Op::Vacate);
            self.code.origins.insert(pc, self.code.origins[pc]);
        }
    }
}
