//! Finds the row `m[i]` before a loop in which neither `m` nor `i` changes.
//!
//! The row is filed under the registers that it was found from. Native code itself never replaces a
//! row or changes its length, and after any call that might, `m` has new registers. So wherever an
//! operation has those same registers, the row is still good, and the search for rows that a loop
//! will want need only be a good guess.

use cranelift_codegen::ir::{BlockArg, InstBuilder, InstructionData, Opcode, Value as Register};

use super::Emitter;
use super::facts::{Fact, Place, Scalar, View};
use crate::exec::op::{Op, Operand};
use crate::exec::tiers::native::bounds::Bounds;
use crate::exec::tiers::native::specialisation::Specialisation;
use crate::library::{Shortcut, WordOp};
use crate::value::{Form, Value, tag};

/// More would not fit the registers anyway.
const MOST_ROWS: usize = 4;

/// How many operations apart a value is followed.
const REACH: usize = 16;

/// The items of the list of rows, and the index as a register and a constant to add to it.
pub(super) type Key = (Register, Register, i64);

/// If there is no such row, or it has another form, the list is 0 and the view is empty.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub list: Register,
    pub view: View,
}

/// `list[index + offset]`
#[derive(Clone, Copy, PartialEq)]
struct Wanted {
    list: Place,
    index: Place,
    offset: i64,
    form: Form,
}

impl Emitter<'_> {
    /// Looks up the rows that these operations of a tight loop are likely to want on every turn.
    pub(super) fn look_up_rows(&mut self, ops: &[usize], changed: &[Place]) {
        let wanted = ops.iter().filter_map(|&pc| self.wanted_at(pc));
        let mut fixed: Vec<_> = wanted
            .filter(|it| !changed.contains(&it.list) && !changed.contains(&it.index))
            .collect();
        fixed.sort_by_key(|it| (it.list, it.index, it.offset));
        fixed.dedup();
        fixed.into_iter().take(MOST_ROWS).for_each(|wanted| _ = self.look_up(wanted));
    }

    /// Guards that a row which was looked up for this index has items, and gives it.
    pub(super) fn row_at_hand(&mut self, rows: View, index: Register) -> Option<Row> {
        let (base, offset) = self.as_sum(index).unwrap_or((index, 0));
        let found = [(index, 0), (base, offset)]
            .into_iter()
            .find_map(|(base, offset)| self.rows.get(&(rows.items, base, offset)));
        let row = *found?;
        self.guard(row.view.count);
        Some(row)
    }

    fn as_sum(&self, register: Register) -> Option<(Register, i64)> {
        let dfg = &self.cursor.func.dfg;
        match dfg.insts[dfg.value_def(register).inst()?] {
            InstructionData::Binary { opcode: Opcode::Iadd, args: [a, b] } => {
                Some((a, self.known(b)?))
            }
            _ => None,
        }
    }

    fn registers_of(&self, wanted: Wanted) -> Option<(View, Register)> {
        match (self.fact(wanted.list)?, self.fact(wanted.index)?) {
            (
                Fact::List(_, Some(view @ View { form: Form::Values, .. })),
                Fact::Stored(Scalar::Word, index),
            ) => Some((view, index)),
            _ => None,
        }
    }

    fn look_up(&mut self, wanted: Wanted) -> Option<()> {
        let (rows, base) = self.registers_of(wanted)?;
        let (outer_miss, after) = (self.miss.take(), self.new_block());
        let index = self.ins().iadd_imm_s(base, wanted.offset);
        let item = self.find(rows, index);
        let list = self.payload_if(item, tag::LIST);
        let view = self.view(list, wanted.form);
        self.ins().jump(after, &[list, view.items, view.count].map(BlockArg::from));
        let miss = std::mem::replace(&mut self.miss, outer_miss).expect("there are guards");
        self.begin(miss, true);
        let nothing = self.constant(0);
        self.ins().jump(after, &[BlockArg::from(nothing); 3]);
        self.begin(after, false);
        let [list, items, count] =
            [Bounds::ANY, Bounds::ANY, View::COUNTS].map(|it| self.parameter(after, it));
        self.rows.insert(
            (rows.items, base, wanted.offset),
            Row { list, view: View { form: wanted.form, items, count } },
        );
        Some(())
    }

    fn wanted_at(&self, pc: usize) -> Option<Wanted> {
        let ops = &self.around.code.ops;
        let (list, index, user) = match ops[pc] {
            Op::SetItem { list, outer, .. } => (list, outer?, pc),
            Op::Binary { primitive, to, a, b, .. } if primitive.shortcut == Shortcut::Item => {
                let uses_it =
                    |op: &Op| matches!(*op, Op::Binary { a, .. } if a == Operand::Take(to));
                (a, b, pc + 1 + ops[pc + 1..].iter().take(REACH).position(uses_it)?)
            }
            _ => return None,
        };
        let [Specialisation::InList(form, _)] =
            self.around.profile.seen[user].specialisations.in_order(&ops[user])[..]
        else {
            return None;
        };
        let ((list, _), (index, offset)) = (self.origin(list, pc)?, self.origin(index, pc)?);
        Some(Wanted { list, index, offset, form })
    }

    /// The variable that an operand of the operation at `pc` seems to come from, and what was added to it.
    fn origin(&self, operand: Operand, pc: usize) -> Option<(Place, i64)> {
        let (code, place) = (self.around.code, self.place(operand)?);
        if !self.is_on_stack(place) {
            return Some((place, 0));
        }
        let mut earlier = (code.routines[self.body.function].start as usize..pc).rev().take(REACH);
        let maker = earlier.find(|&pc| code.ops[pc].destination() == operand.slot())?;
        let (source, offset) = match (code.ops[maker], code.ops[maker].shortcut()) {
            (Op::GetGlobal { global, .. }, _) => (Operand::Global(global), 0),
            (Op::Move { from: a, .. }, _)
            | (Op::Unary { a, .. } | Op::Binary { a, .. }, Shortcut::Keep(_)) => (a, 0),
            (Op::Binary { a, b, .. }, Shortcut::Word(sum @ (WordOp::Add | WordOp::Sub))) => {
                let &Value::Word(constant) = code.constant(b)? else { return None };
                (a, if sum == WordOp::Add { constant } else { constant.wrapping_neg() })
            }
            _ => return None,
        };
        self.origin(source, maker).map(|(place, more)| (place, offset.wrapping_add(more)))
    }
}
