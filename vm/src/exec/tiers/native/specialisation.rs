//! The specialisations of an operation: the cases that native code has separate code for.

use crate::bytecode::Type;
use crate::exec::op::{Op, Operand};
use crate::exec::tiers::reference::State;
use crate::library::{Primitive, Shortcut, WordOp};
use crate::value::{Form, List, Value, place_of};

/// What an operation moves or works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Word,
    Bool,
    List,
    Any,
}

impl Class {
    const ALL: [Self; 4] = [Self::Word, Self::Bool, Self::List, Self::Any];

    fn of(value: &Value) -> Self {
        match value {
            Value::Word(_) => Self::Word,
            Value::Bool(_) => Self::Bool,
            Value::List(_) => Self::List,
            _ => Self::Any,
        }
    }

    /// The class of the items that a list of this form stores most compactly.
    fn of_items(form: Form) -> Self {
        if form == Form::Bools { Self::Bool } else { Self::Word }
    }
}

/// One case of an operation, which has a piece of native code to itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Specialisation {
    /// On values of this class.
    Direct(Class),
    /// On a list of this form, and an item of this class.
    InList(Form, Class),
    /// A product that needs two words, with the remainder that the next operation takes of it.
    WideProduct,
    /// By the primitive's quick form.
    Quick,
    /// By a call to `general`.
    General,
}

/// A set of specialisations, with a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Specialisations(u32);

impl Specialisations {
    fn bit(specialisation: Specialisation) -> u32 {
        1 << match specialisation {
            Specialisation::Direct(class) => class as u32,
            Specialisation::InList(form, class) => 4 + 4 * form as u32 + class as u32,
            Specialisation::WideProduct => 20,
            Specialisation::Quick => 21,
            Specialisation::General => 22,
        }
    }

    pub fn with(self, specialisation: Specialisation) -> Self {
        Self(self.0 | Self::bit(specialisation))
    }

    pub fn has(self, specialisation: Specialisation) -> bool {
        self.0 & Self::bit(specialisation) != 0
    }

    pub fn are_in_line(self) -> bool {
        !self.has(Specialisation::Quick) && !self.has(Specialisation::General)
    }

    /// The specialisations to try, the quickest first. A value that is only read and moved needs no more than
    /// one, however many classes it has had.
    pub fn in_order(self, op: &Op) -> Vec<Specialisation> {
        let only_moves = !matches!(op, Op::SetItem { .. }) && op.shortcut() != Shortcut::Append;
        let of_each_class = |specialisation: &dyn Fn(Class) -> Specialisation| {
            let seen: Vec<_> =
                Class::ALL.map(specialisation).into_iter().filter(|it| self.has(*it)).collect();
            if seen.len() > 1 && only_moves { vec![specialisation(Class::Any)] } else { seen }
        };
        let in_lists =
            Form::ALL.map(|form| of_each_class(&|class| Specialisation::InList(form, class)));
        let calls = [Specialisation::WideProduct, Specialisation::Quick, Specialisation::General];
        let calls = calls.into_iter().filter(|specialisation| self.has(*specialisation));
        of_each_class(&Specialisation::Direct)
            .into_iter()
            .chain(in_lists.concat())
            .chain(calls)
            .collect()
    }
}

impl Op {
    pub(super) fn primitive(&self) -> Option<&'static Primitive> {
        match *self {
            Self::Unary { primitive, .. }
            | Self::Binary { primitive, .. }
            | Self::SetItem { primitive, .. }
            | Self::Effect { primitive, .. } => Some(primitive),
            _ => None,
        }
    }

    pub(super) fn shortcut(&self) -> Shortcut {
        self.primitive().map_or(Shortcut::None, |primitive| primitive.shortcut)
    }
}

impl State<'_> {
    /// The specialisation for the operation that is next.
    pub(super) fn specialisation(&self) -> Specialisation {
        self.inline_specialisation().unwrap_or_else(|| self.calling_specialisation())
    }

    /// The specialisation for the next operation, if it is not to be done in line.
    fn calling_specialisation(&self) -> Specialisation {
        let (primitive, a, b) = match self.code.ops[self.pc] {
            Op::Unary { primitive, a, .. } => (primitive, self.peek(a), &Value::None),
            Op::Binary { primitive, a, b, as_int: false, .. } => {
                (primitive, self.peek(a), self.peek(b))
            }
            _ => return Specialisation::General,
        };
        match primitive.quick {
            Some(quick) if !matches!(quick(a, b), Value::None) => Specialisation::Quick,
            _ => Specialisation::General,
        }
    }

    fn inline_specialisation(&self) -> Option<Specialisation> {
        let class = |operand| Class::of(self.peek(operand));
        let row = |first: u32, count: u32| (first..first + count).map(Operand::Copy);
        Some(match self.code.ops[self.pc] {
            Op::Move { from: a, .. }
            | Op::SetGlobal { from: a, .. }
            | Op::Return { value: a, .. } => Specialisation::Direct(class(a)),
            Op::GetGlobal { global, .. } => Specialisation::Direct(class(Operand::Global(global))),
            Op::Branch { condition: a, .. } if class(a) == Class::Bool => {
                Specialisation::Direct(Class::Bool)
            }
            Op::Switch { index, .. } => self.on_words([index])?,
            Op::ForEnter { first, .. } | Op::ForNext { first, .. } => {
                self.on_words(row(first, 3))?
            }
            Op::Unary { primitive, a, .. } => {
                self.primitive_specialisation(primitive.shortcut, a, None)?
            }
            Op::Binary { primitive, a, b, .. } => {
                self.primitive_specialisation(primitive.shortcut, a, Some(b))?
            }
            Op::NextItem { first, .. } => {
                let Value::Word(cursor) = *self.peek(Operand::Copy(first + 1)) else { return None };
                let list = self.list(Operand::Copy(first))?;
                // At the end no item is read, so the last stands in for it.
                reading(list, (cursor as usize).min(list.len().saturating_sub(1)))
            }
            Op::SetItem { list, outer, index, value, .. } => {
                let whole = self.list(list).filter(|whole| whole.is_unshared())?;
                let row = outer.map_or(Some(whole), |outer| whole.list_at(self.place(outer)?))?;
                let old = row.unpacked_at(self.place(index)?);
                writing(row, self.peek(value)).filter(|_| old.is_none_or(Value::owns_no_memory))?
            }
            Op::Effect { primitive, first, .. } if primitive.shortcut == Shortcut::Slice => {
                self.list(Operand::Copy(first)).filter(|list| list.is_unshared())?;
                self.on_words(row(first + 1, 2)).map(|_| Specialisation::Direct(Class::List))?
            }
            Op::Call { routine, .. }
                if self.code.routines[routine as usize].unassigned.is_empty() =>
            {
                Specialisation::Direct(Class::Any)
            }
            Op::Jump { .. } | Op::Release { .. } => Specialisation::Direct(Class::Any),
            _ => return None,
        })
    }

    fn primitive_specialisation(
        &self,
        shortcut: Shortcut,
        a: Operand,
        b: Option<Operand>,
    ) -> Option<Specialisation> {
        let class = Class::of(self.peek(a));
        match shortcut {
            Shortcut::Word(_) if self.word_result().is_some() => {
                Some(Specialisation::Direct(Class::Word))
            }
            Shortcut::Word(WordOp::Mul) => {
                self.has_wide_product(a, b?).then_some(Specialisation::WideProduct)
            }
            Shortcut::Bits(_) | Shortcut::Compare(_) => self.on_words([a].into_iter().chain(b)),
            Shortcut::Count | Shortcut::Not if class == Class::Bool => {
                Some(Specialisation::Direct(class))
            }
            Shortcut::Keep(kept) => match (kept, class) {
                _ if matches!(self.peek(a), Value::None) || matches!(b, Some(Operand::Take(_))) => {
                    None
                }
                (Type::Int, Class::Word) | (Type::Bool, Class::Bool) => {
                    Some(Specialisation::Direct(class))
                }
                (Type::List, Class::List) | (Type::Any, _) => Some(Specialisation::Direct(class)),
                _ => None,
            },
            Shortcut::Length => Some(Specialisation::InList(self.list(a)?.form(), Class::Word)),
            Shortcut::Item => Some(reading(self.list(a)?, self.place(b?)?)),
            Shortcut::Append if matches!(a, Operand::Take(_)) => {
                writing(self.list(a)?, self.peek(b?))
            }
            _ => None,
        }
    }

    /// The slot that the next operation writes and the word that it gives, if it is arithmetic that stays within words.
    pub(super) fn word_result(&self) -> Option<(u32, i64)> {
        let word =
            |operand| if let Value::Word(word) = *self.peek(operand) { Some(word) } else { None };
        let (primitive, to, a, b) = match self.code.ops[self.pc] {
            Op::Unary { primitive, to, a } => (primitive, to, a, a),
            Op::Binary { primitive, to, a, b, .. } => (primitive, to, a, b),
            _ => return None,
        };
        let Shortcut::Word(operation) = primitive.shortcut else { return None };
        Some((to, operation.apply(word(a)?, word(b)?)?))
    }

    /// Whether `general` will do the next operation and the one after it as the remainder of a product of words.
    fn has_wide_product(&self, a: Operand, b: Operand) -> bool {
        let Op::Binary { primitive, to, as_int, .. } = self.code.ops[self.pc] else { return false };
        self.fusion(primitive, to, as_int, self.peek(a), self.peek(b))
            .is_some_and(|it| it.is_remainder())
    }

    fn on_words(&self, operands: impl IntoIterator<Item = Operand>) -> Option<Specialisation> {
        let is_word = |operand| matches!(self.peek(operand), Value::Word(_));
        operands.into_iter().all(is_word).then_some(Specialisation::Direct(Class::Word))
    }

    fn list(&self, operand: Operand) -> Option<&List> {
        if let Value::List(list) = self.peek(operand) { Some(list) } else { None }
    }

    fn place(&self, index: Operand) -> Option<usize> {
        if let Value::Word(index) = *self.peek(index) { Some(place_of(index)) } else { None }
    }
}

fn reading(list: &List, place: usize) -> Specialisation {
    let form = list.form();
    Specialisation::InList(form, list.unpacked_at(place).map_or(Class::of_items(form), Class::of))
}

/// Only a word or a bool is put into a list in line, and only if the list can keep its form.
fn writing(list: &List, item: &Value) -> Option<Specialisation> {
    let fits = matches!(
        (list.form(), item),
        (Form::Words | Form::Values, Value::Word(_))
            | (Form::Bools | Form::Values, Value::Bool(_))
            | (Form::Bytes, Value::Word(-128..128))
    );
    (fits && list.is_unshared()).then(|| Specialisation::InList(list.form(), Class::of(item)))
}
