//! Runs one operation on any values, as the reference interpreter does, but with less copying and allocation.
//!
//! `chain` and `fusion` do several operations as one. `vacate` and `shed` drop references that nothing will read, so
//! that a value has one owner and can be changed in place. Whatever they do not apply to is left to `reference`.

mod chain;
pub mod fusion;
mod shed;
mod vacate;

use super::reference::State;
use crate::exec::op::{Op, Operand};
use crate::fault::Result;
use crate::library::{Primitive, Quick, Shortcut, World};
use crate::value::Value;

impl State<'_> {
    /// Runs an operation, or a few as one, and says whether the program goes on. After a fault, `pc` is unchanged.
    #[inline(always)]
    pub fn step(&mut self, world: &mut World) -> Result<bool> {
        let (code, mut next) = (self.code, self.pc + 1);
        match code.ops[self.pc] {
            Op::Binary { primitive, a, b, .. } if let Some(after) = self.chain(primitive, a, b) => {
                next = after
            }
            Op::Unary { primitive: &Primitive { quick: Some(quick), .. }, to, a }
                if self.tries(quick, to, a, None, false) => {}
            Op::Binary { primitive: &Primitive { quick: Some(quick), .. }, to, a, b, as_int }
                if self.tries(quick, to, a, Some(b), as_int) => {}
            Op::Unary { primitive, to, a } => {
                self.shed_for(primitive, [a]);
                let a = self.fetch(a);
                self.vacate(to, self.pc);
                self.apply_unary(primitive, to, a, world)?;
            }
            Op::Binary { primitive, to, a, b, as_int } => {
                self.shed_for(primitive, [a, b]);
                let (a, b) = (self.fetch(a), self.fetch(b));
                if let Some(fusion) = self.fusion(primitive, to, as_int, &a, &b) {
                    self.fuse(fusion, a, b)?;
                    next += 1;
                } else {
                    self.vacate(to, self.pc);
                    self.apply_binary(primitive, to, (a, b), as_int, world)?;
                }
            }
            _ => {
                self.drop_dead_owners();
                return self.step_plainly(world);
            }
        }
        self.pc = next;
        Ok(true)
    }

    /// For an operation that is then done plainly.
    #[inline(always)]
    fn drop_dead_owners(&mut self) {
        match self.code.ops[self.pc] {
            Op::Effect { primitive, first, count } => {
                self.vacate_beyond(first, self.pc);
                if matches!(primitive.shortcut, Shortcut::Slice | Shortcut::SetItem) {
                    self.shed_for(primitive, (first..first + count).map(Operand::Take));
                }
            }
            Op::SetItem { list, outer, .. } => self.shed_for_item(list, outer),
            Op::Vacate => {
                let (Op::Call { first, .. } | Op::CallValue { first, .. }) =
                    self.code.ops[self.pc + 1]
                else {
                    unreachable!("the translator puts it just before a call")
                };
                self.vacate_beyond(first, self.pc + 1);
            }
            _ => {}
        }
    }

    /// As [`State::step`], for callers that are not worth a copy of its code.
    #[cfg(native)]
    #[inline(never)]
    pub fn step_apart(&mut self, world: &mut World) -> Result<bool> {
        self.step(world)
    }

    /// Does an operation by its quick form, if that applies and gives an int where one is needed.
    #[inline(always)]
    fn tries(
        &mut self,
        quick: Quick,
        to: u32,
        a: Operand,
        b: Option<Operand>,
        as_int: bool,
    ) -> bool {
        let result = quick(self.peek(a), b.map_or(&Value::None, |b| self.peek(b)));
        if matches!(result, Value::None) || as_int && !result.is_int() {
            return false;
        }
        for operand in [Some(a), b] {
            if let Some(last_use @ (Operand::Take(_) | Operand::TakeGlobal(_))) = operand {
                self.variable(last_use).set(Value::None);
            }
        }
        self.slot(to).set(result);
        true
    }
}
