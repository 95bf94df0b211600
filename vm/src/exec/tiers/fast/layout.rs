//! Sorts each operation into a shape that handlers exist for, and lays out its operands.
//!
//! Whatever can be decided once is decided here, and not on each turn of a loop. Slots become
//! distances in bytes, a constant moves into the cell, `1 + a` becomes `a + 1`, and a division by a
//! constant becomes a multiplication or a shift. An operation with no fast shape is left to
//! `general`.

use super::cursor::{Distance, Offset, Operands};
use super::lists::{AS_INT, CONSTANT_INDEX, LAST_USE};
use super::steps::divisor_operands;
use crate::bytecode::Type;
use crate::exec::op::{Code, Op, Operand};
use crate::library::{Comparison, Shortcut, WordOp};
use crate::value::Value;

/// What `select` needs to know of an operation.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub kind: Kind,
    /// Its operand `a` is the previous operation's result, which nothing else reads.
    pub is_fed: bool,
    /// How many operations back the list that it looks into was made, if nothing else reads that.
    pub list_from: Option<u8>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    General,
    /// Arithmetic that handlers combine.
    Step(Arithmetic),
    /// Arithmetic that always has a handler to itself, and whether its operands are swapped.
    Alone(WordOp, Place, bool),
    Compare(Comparison, Place),
    Keep(Type),
    Count,
    /// A primitive that has a quick form, and no better one.
    Quick,
    Move(Origin),
    GetGlobal,
    SetGlobal(Origin),
    Return(Origin),
    Branch(bool),
    Jump,
    Switch,
    Call,
    LoopStart,
    LoopStep,
    Release,
    /// Where the list is, and the index.
    Item(Holder, Place),
    Length(Holder),
    SetItem {
        list: Holder,
        outer: Option<Place>,
        index: Place,
        value: Origin,
    },
    Append(Origin),
    Slice,
    FirstItem,
    NextItem,
    CallValue,
}

/// Where a list is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Holder {
    Slot,
    /// A slot that must let go of it.
    LastUse,
    Global,
}

/// Where an index or a second operand is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Slot,
    Immediate,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Slot,
    Word,
    Bool,
    None,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arithmetic {
    Add,
    Sub,
    SubFrom,
    Mul,
    Quo,
    Rem,
    Mod,
    AddConstant,
    SubFromConstant,
    MulConstant,
    QuoByConstant,
    RemByConstant,
    ModByConstant,
    QuoByPowerOfTwo,
    RemByPowerOfTwo,
    ModByPowerOfTwo,
    Narrow,
    Nonzero,
}

pub(super) fn lay_out(code: &Code, pc: usize) -> (Shape, Operands) {
    let mut layout = Layout {
        code,
        pc,
        previous: pc.checked_sub(1).and_then(|pc| code.ops[pc].destination()),
        operands: Operands::default(),
        is_fed: false,
        list_from: None,
    };
    let kind = layout.operation().or_else(|| layout.quick()).unwrap_or(Kind::General);
    (Shape { kind, is_fed: layout.is_fed, list_from: layout.list_from }, layout.operands)
}

struct Layout<'a> {
    code: &'a Code,
    pc: usize,
    /// The slot that the previous operation writes.
    previous: Option<u32>,
    operands: Operands,
    is_fed: bool,
    list_from: Option<u8>,
}

impl Layout<'_> {
    fn operation(&mut self) -> Option<Kind> {
        let op = self.code.ops[self.pc];
        if let Some(to) = op.destination() {
            self.operands.to = Offset::of(to);
        }
        if let Some(target) = op.target() {
            self.jump_to(target);
        }
        Some(match op {
            Op::Move { from, .. } => Kind::Move(self.origin(from)?),
            Op::Unary { primitive, a, .. } if primitive.shortcut == Shortcut::Length => {
                let holder;
                (holder, self.operands.b) = holder_of(a)?;
                Kind::Length(holder)
            }
            Op::Unary { primitive, a, .. } => {
                self.first(a)?;
                match primitive.shortcut {
                    Shortcut::Word(WordOp::Neg) => Kind::Step(Arithmetic::SubFromConstant),
                    Shortcut::Word(WordOp::Narrow) => Kind::Step(Arithmetic::Narrow),
                    Shortcut::Word(WordOp::Nonzero) => Kind::Step(Arithmetic::Nonzero),
                    Shortcut::Word(operation) => Kind::Alone(operation, Place::Immediate, false),
                    Shortcut::Keep(kept) => Kind::Keep(kept),
                    Shortcut::Count => Kind::Count,
                    _ => return None,
                }
            }
            Op::Binary { primitive, a, b, as_int, .. } => match (primitive.shortcut, a) {
                (Shortcut::Item, _) => self.item(a, b, as_int)?,
                (Shortcut::Append, Operand::Take(list)) => {
                    self.operands.b = Offset::of(list);
                    Kind::Append(self.origin(b)?)
                }
                (shortcut, _) => self.binary(shortcut, a, b)?,
            },
            Op::SetItem { list, outer, index, value, .. } => {
                self.set_item(list, outer, index, value)?
            }
            Op::Effect { primitive, first, .. } if primitive.shortcut == Shortcut::Slice => {
                self.operands.a = Offset::of(first);
                Kind::Slice
            }
            Op::NextItem { first, when: false, .. } => {
                (self.operands.a, self.operands.to) = (Offset::of(first), Offset::of(first + 2));
                Kind::FirstItem
            }
            Op::NextItem { first, when: true, target } => {
                self.operands.a = Offset::of(first);
                self.enter_body(first + 2, target);
                Kind::NextItem
            }
            Op::GetGlobal { global, take, .. } => {
                (self.operands.a, self.operands.count) = (Offset::of(global), take.into());
                Kind::GetGlobal
            }
            Op::SetGlobal { global, from } => {
                self.operands.to = Offset::of(global);
                Kind::SetGlobal(self.origin(from)?)
            }
            Op::Return { value, occupied } => {
                let origin = self.origin(value)?;
                self.operands.count = occupied;
                Kind::Return(origin)
            }
            Op::Release { first, count } => {
                (self.operands.a, self.operands.count) = (Offset::of(first), count);
                Kind::Release
            }
            Op::Jump { .. } => Kind::Jump,
            Op::Switch { index, count } => {
                self.first(index)?;
                self.operands.count = count;
                Kind::Switch
            }
            Op::CallValue { first, count } => {
                (self.operands.a, self.operands.immediate) = (Offset::of(first), count.into());
                self.operands.count = self.pc as u32 + 1;
                Kind::CallValue
            }
            Op::Branch { condition, when, .. } => {
                self.first(condition)?;
                self.operands.count = when.into();
                Kind::Branch(when)
            }
            Op::ForEnter { first, .. } => {
                (self.operands.a, self.operands.to) = (Offset::of(first), Offset::of(first + 3));
                Kind::LoopStart
            }
            Op::ForNext { first, target } => {
                self.operands.a = Offset::of(first);
                self.enter_body(first + 3, target);
                Kind::LoopStep
            }
            Op::Call { routine, first } => {
                let routine = &self.code.routines[routine as usize];
                self.operands.a = Offset::of(first);
                self.operands.b = Offset::of(first + routine.frame);
                self.operands.count = self.pc as u32 + 1;
                self.jump_to(routine.start);
                return routine.unassigned.is_empty().then_some(Kind::Call);
            }
            Op::Effect { .. } | Op::Vacate | Op::Halt | Op::Fail { .. } => return None,
        })
    }

    fn quick(&mut self) -> Option<Kind> {
        let (Op::Unary { primitive, .. } | Op::Binary { primitive, as_int: false, .. }) =
            self.code.ops[self.pc]
        else {
            return None;
        };
        (self.operands.count, self.is_fed) = (self.pc as u32, false);
        primitive.quick.map(|_| Kind::Quick)
    }

    fn enter_body(&mut self, slot: u32, body: u32) {
        let (to, start) = self.code.loop_body(slot, body);
        self.operands.to = Offset::of(to);
        self.jump_to(start);
    }

    fn item(&mut self, list: Operand, index: Operand, as_int: bool) -> Option<Kind> {
        let place = match self
            .origin(index)
            .filter(|_| index.slot().is_none() || index.slot() != list.slot())?
        {
            Origin::Slot => Place::Slot,
            Origin::Word => Place::Immediate,
            _ => return None,
        };
        let holder;
        (holder, self.operands.b) = holder_of(list)?;
        let flags = [
            (as_int, AS_INT),
            (holder == Holder::LastUse, LAST_USE),
            (place == Place::Immediate, CONSTANT_INDEX),
        ];
        self.operands.count = flags.iter().filter(|flag| flag.0).map(|flag| flag.1).sum();
        let makes_it = |op: &Op| matches!(*op, Op::Binary { to, as_int: false, .. } if list == Operand::Take(to));
        let leaves_it = |op: &Op| matches!(*op, Op::Binary { to, a, b, .. } if ![Some(to), a.slot(), b.slot()].contains(&list.slot()));
        self.list_from = match &self.code.ops[..self.pc] {
            [.., last] if makes_it(last) => Some(1),
            [.., earlier, last] if makes_it(earlier) && leaves_it(last) => Some(2),
            _ => None,
        };
        Some(Kind::Item(holder, place))
    }

    fn set_item(
        &mut self,
        list: Operand,
        outer: Option<Operand>,
        index: Operand,
        value: Operand,
    ) -> Option<Kind> {
        // An index as the number of its slot, or as itself.
        let locate = |index: Operand| match self.code.constant(index) {
            Some(&Value::Word(word)) => Some((Place::Immediate, u32::try_from(word).ok()?)),
            _ => Some((Place::Slot, index.slot()?)),
        };
        let (outer, (index, number)) = (outer.map(locate), locate(index)?);
        let (outer, value) = (outer.map_or(Some(None), |it| it.map(Some))?, self.origin(value)?);
        let holder;
        (holder, self.operands.to) = holder_of(list)?;
        (self.operands.b, self.operands.reciprocal) = (Offset::of(number), number.into());
        self.operands.count = outer.map_or(0, |outer| outer.1);
        Some(Kind::SetItem { list: holder, outer: outer.map(|outer| outer.0), index, value })
    }

    /// Swaps the operands where that makes `a` a slot, or the previous operation's result.
    fn binary(&mut self, shortcut: Shortcut, a: Operand, b: Operand) -> Option<Kind> {
        use {Arithmetic as A, WordOp as W};
        if let Shortcut::Keep(kept) = shortcut {
            self.first(a)?;
            self.is_fed &= a.slot() != b.slot();
            // A second operand that is moved out of its slot would have to be dropped.
            return self.code.constant(b).map(|_| Kind::Keep(kept));
        }
        let is_symmetric = matches!(
            shortcut,
            Shortcut::Compare(_) | Shortcut::Word(W::Add | W::Sub | W::Mul | W::Min | W::Max)
        );
        let swapped =
            a.slot().is_none() || is_symmetric && self.previous.map(Operand::Take) == Some(b);
        let (a, b) = if swapped { (b, a) } else { (a, b) };
        self.first(a)?;
        self.is_fed &= a.slot() != b.slot();
        let place = match b.slot() {
            Some(slot) => {
                self.operands.b = Offset::of(slot);
                Place::Slot
            }
            None => {
                let &Value::Word(word) = self.code.constant(b)? else { return None };
                self.operands.immediate = word;
                Place::Immediate
            }
        };
        let operation = match shortcut {
            Shortcut::Word(operation) => operation,
            Shortcut::Compare(c) => {
                return Some(Kind::Compare(if swapped { c.mirrored() } else { c }, place));
            }
            _ => return None,
        };
        Some(Kind::Step(match (operation, place, swapped) {
            (W::Add, Place::Slot, _) => A::Add,
            (W::Add, Place::Immediate, _) => A::AddConstant,
            (W::Mul, Place::Slot, _) => A::Mul,
            (W::Mul, Place::Immediate, _) => A::MulConstant,
            (W::Sub, Place::Slot, false) => A::Sub,
            (W::Sub, Place::Slot, true) => A::SubFrom,
            (W::Sub, Place::Immediate, true) => A::SubFromConstant,
            (W::Sub, Place::Immediate, false) => {
                self.operands.immediate = self.operands.immediate.checked_neg()?;
                A::AddConstant
            }
            (W::Quo, Place::Slot, false) => A::Quo,
            (W::Rem, Place::Slot, false) => A::Rem,
            (W::Mod, Place::Slot, false) => A::Mod,
            (W::Quo, _, false) => self.by_constant(A::QuoByPowerOfTwo, A::QuoByConstant)?,
            (W::Rem, _, false) => self.by_constant(A::RemByPowerOfTwo, A::RemByConstant)?,
            (W::Mod, _, false) => self.by_constant(A::ModByPowerOfTwo, A::ModByConstant)?,
            _ => return Some(Kind::Alone(operation, place, swapped)),
        }))
    }

    fn by_constant(&mut self, power_of_two: Arithmetic, other: Arithmetic) -> Option<Arithmetic> {
        let Operands { to, a, immediate: divisor @ 1.., .. } = self.operands else { return None };
        self.operands = Operands { to, a, ..divisor_operands(divisor) };
        Some(if divisor.count_ones() == 1 { power_of_two } else { other })
    }

    fn first(&mut self, operand: Operand) -> Option<()> {
        self.operands.a = Offset::of(operand.slot()?);
        // For a move. Other operations have their own use for it, or none.
        self.operands.count = matches!(operand, Operand::Take(_)).into();
        self.is_fed = self.previous.map(Operand::Take) == Some(operand);
        Some(())
    }

    fn origin(&mut self, operand: Operand) -> Option<Origin> {
        let (origin, immediate) = match self.code.constant(operand) {
            None => return self.first(operand).map(|()| Origin::Slot),
            Some(&Value::Word(word)) => (Origin::Word, word),
            Some(&Value::Bool(truth)) => (Origin::Bool, truth as i64),
            Some(Value::None) => (Origin::None, 0),
            Some(_) => return None,
        };
        self.operands.immediate = immediate;
        Some(origin)
    }

    fn jump_to(&mut self, target: u32) {
        self.operands.jump = Distance::between(self.pc, target as usize);
    }
}

fn holder_of(list: Operand) -> Option<(Holder, Offset)> {
    match list {
        Operand::Copy(slot) => Some((Holder::Slot, Offset::of(slot))),
        Operand::Take(slot) => Some((Holder::LastUse, Offset::of(slot))),
        Operand::Global(global) => Some((Holder::Global, Offset::of(global))),
        Operand::TakeGlobal(_) | Operand::Constant(_) => None,
    }
}
