//! The last resort before a long list or string is copied: drops the shares that nothing will read.
//!
//! A variable keeps its value until its last use moves it out. If that use was in a branch not taken,
//! the variable is dead but still an owner, and the next change to the list would copy it. Releasing
//! variables on every edge where they die would slow all loops. So it is done only when a copy
//! threatens, which would cost far more than the search. The same goes for an item that a statement
//! in progress is about to replace.

use crate::exec::op::{Op, Operand};
use crate::exec::passes::liveness::Lives;
use crate::exec::tiers::reference::State;
use crate::library::{Primitive, Shortcut};
use crate::value::{Value, place_of};

/// A shorter list or string is quicker to copy.
const LONG: usize = 512;

/// How many calls in progress are searched, and how many operations ahead in each.
const FRAMES: usize = 3;
const LOOK_AHEAD: usize = 24;

#[inline(always)]
fn is_long_and_shared(value: &Value) -> bool {
    match value {
        Value::List(list) => !list.is_unshared() && list.len() >= LONG,
        Value::Text(text) => !text.is_unshared() && text.len() >= LONG,
        _ => false,
    }
}

impl State<'_> {
    #[inline(always)]
    pub fn shed_for(&mut self, primitive: &Primitive, operands: impl IntoIterator<Item = Operand>) {
        for operand in operands {
            if is_long_and_shared(self.peek(operand))
                && !matches!(
                    primitive.shortcut,
                    Shortcut::Item | Shortcut::Length | Shortcut::Keep(_)
                )
            {
                return self.shed();
            }
        }
    }

    /// For a change to an item of `list`, or of its row at `outer`.
    pub fn shed_for_item(&mut self, list: Operand, outer: Option<Operand>) {
        let is_shared = match (self.peek(list), outer.map(|outer| self.peek(outer))) {
            (Value::List(rows), Some(&Value::Word(index))) => {
                (!rows.is_unshared() && rows.len() >= LONG)
                    || rows.list_at(place_of(index)).is_some_and(|row| {
                        !(rows.is_unshared() && row.is_unshared()) && row.len() >= LONG
                    })
            }
            (whole, _) => is_long_and_shared(whole),
        };
        if is_shared {
            self.shed();
        }
    }

    #[inline(never)]
    fn shed(&mut self) {
        let (code, own_base, mut pc) = (self.code, self.base, self.pc);
        for depth in (0..=self.depth).rev().take(FRAMES) {
            if depth < self.depth {
                pc = self.returns[depth] as usize - 1;
                let (Op::Call { first, .. } | Op::CallValue { first, .. }) = code.ops[pc] else {
                    unreachable!()
                };
                self.base -= first as usize;
            }
            let function = code.origin(pc).0;
            let lives = self.lives.entry(function).or_insert_with(|| Lives::of(code, function));
            for slot in lives.dead_slots(pc) {
                if let held @ (Value::List(_) | Value::Text(_)) =
                    &mut self.slots[self.base + slot as usize]
                {
                    *held = Value::None;
                }
            }
            self.shed_replaced_item(pc, function);
        }
        self.base = own_base;
    }

    /// Empties the item that the next assignment replaces, if nothing before that can read its list.
    fn shed_replaced_item(&mut self, pc: usize, function: usize) -> Option<()> {
        let (ahead, variables) = (&self.code.ops[pc..], self.code.routines[function].variables);
        let end = ahead.iter().take(LOOK_AHEAD).position(|op| matches!(op, Op::SetItem { .. }))?;
        let Op::SetItem { list, outer, index, .. } = ahead[end] else { unreachable!() };
        // A function names a global by its number, and the top level by its slot.
        let as_global = match list {
            Operand::Global(global) | Operand::TakeGlobal(global) => Some(global),
            _ => list.slot().filter(|&slot| function == 0 && self.code.global_uses.is_global(slot)),
        };
        let is_list = |operand: Operand| match operand {
            Operand::Global(global) | Operand::TakeGlobal(global) => as_global == Some(global),
            _ => operand.slot().is_some() && operand.slot() == list.slot(),
        };
        // The list and the indices must hold now what they will hold then.
        let places = [Some(list), outer, Some(index)].map(|each| each?.slot());
        // A call or an effect overwrites the stack's slots from `first` on.
        let spares = |first: u32| places.iter().flatten().all(|&slot| slot < first.max(variables));
        let is_harmless = |&(mut op): &Op| {
            let reads_list =
                op.operands_mut().into_iter().flatten().any(|operand| is_list(*operand));
            !reads_list
                && op.destination().is_none_or(|to| !places.contains(&Some(to)))
                && match op {
                    Op::Move { .. } | Op::Unary { .. } | Op::Binary { .. } | Op::Vacate => true,
                    Op::GetGlobal { global, .. } => as_global != Some(global),
                    Op::Effect { first, .. } => spares(first),
                    Op::Call { routine, first } => {
                        // The callee could read the list, or change an index, if that is a global.
                        let uses = &self.code.global_uses;
                        let is_used =
                            |slot| uses.is_global(slot) && uses.may_use(Some(routine), slot);
                        let mut in_frame = places.into_iter().flatten().filter(|_| function == 0);
                        spares(first) && !as_global.is_some_and(is_used) && !in_frame.any(is_used)
                    }
                    _ => false,
                }
        };
        // In `m[1] = m` the old item lives on.
        let mut assignment = ahead[end];
        let stores_itself =
            assignment.operands_mut().into_iter().flatten().any(|operand| is_list(*operand));
        let are_settled = [outer, Some(index)]
            .iter()
            .flatten()
            .all(|each| !matches!(each, Operand::Global(_) | Operand::TakeGlobal(_)));
        (are_settled && !stores_itself && ahead[..end].iter().all(is_harmless))
            .then(|| self.vacate_item(list, outer, index))?
    }
}
