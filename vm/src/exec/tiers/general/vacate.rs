//! Drops a value early, when the result that is being computed is about to replace it.
//!
//! In `m[i] = append(m[i], e)` the row has two owners, the list and the operand, so `append` would copy
//! it. But the list's share can never be read again. So once an operation has its operands, the machine
//! looks ahead to where the result will be stored, and empties that place first. No program can tell,
//! because if the operation fails the run ends. It costs a look at the next operation or two.

use crate::exec::op::{Op, Operand};
use crate::exec::tiers::reference::State;
use crate::library::Shortcut;
use crate::value::{Value, place_of};

impl State<'_> {
    /// For the operation at `pc`, which has fetched its operands and will write the slot `to`.
    #[inline(always)]
    pub fn vacate(&mut self, to: u32, pc: usize) {
        self.slot(to).set(Value::None);
        self.vacate_beyond(to, pc);
    }

    /// As [`State::vacate`], but `slot` itself keeps its value.
    #[inline(always)]
    pub fn vacate_beyond(&mut self, slot: u32, pc: usize) {
        let result = Operand::Take(slot);
        for op in &self.code.ops[pc + 1..] {
            match *op {
                Op::Unary { to, .. } if op.checks(result) && to == slot => continue,
                Op::Unary { to, .. } if op.checks(result) => self.slot(to).set(Value::None),
                Op::Move { to, from } if from == result && to != slot => {
                    self.slot(to).set(Value::None)
                }
                Op::SetGlobal { global, from } if from == result => {
                    self.slots[global as usize] = Value::None
                }
                Op::SetItem { list, outer, index, value, .. } if value == result => {
                    self.vacate_item(list, outer, index);
                }
                _ => {}
            }
            return;
        }
    }

    /// It does nothing where a list on the way is shared, since that has to be copied anyway.
    #[inline(never)]
    pub fn vacate_item(
        &mut self,
        list: Operand,
        outer: Option<Operand>,
        index: Operand,
    ) -> Option<()> {
        let place = |operand| {
            if let Value::Word(index) = *self.peek(operand) { place_of(index) } else { usize::MAX }
        };
        let places = [outer.map(place), Some(place(index))];
        let item = places.into_iter().flatten().try_fold(self.variable(list), |whole, place| {
            if let Value::List(list) = whole { list.unshared_at(place) } else { None }
        });
        item.map(|item| item.set(Value::Word(0)))
    }
}

impl Op {
    /// Whether it only checks the operand's type, and hands it on.
    #[inline(always)]
    pub fn checks(&self, operand: Operand) -> bool {
        matches!(*self, Self::Unary { primitive, a, .. } if a == operand && matches!(primitive.shortcut, Shortcut::Keep(_)))
    }
}
