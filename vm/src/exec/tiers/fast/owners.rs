//! Moving and dropping values that own memory, which passing a list to a function is made of, and quick forms.
//!
//! None of it can fail, so it need not go back to `general`. But it is kept out of the
//! handlers themselves, which are for words first: they come here by [`Cursor::finish`].

use std::marker::PhantomData;
use std::mem::take;

use super::cursor::{Cursor, Exit, Finish, Offset, Operands};
use crate::exec::op::{Op, Operand};
use crate::value::Value;

/// What an offset counts from.
pub(super) trait Area {
    fn value<'a>(at: &'a mut Cursor, offset: Offset) -> &'a mut Value;
}

pub(super) struct InFrame;
pub(super) struct InGlobals;

impl Area for InFrame {
    #[inline(always)]
    fn value<'a>(at: &'a mut Cursor, offset: Offset) -> &'a mut Value {
        at.slot(offset)
    }
}

impl Area for InGlobals {
    #[inline(always)]
    fn value<'a>(at: &'a mut Cursor, offset: Offset) -> &'a mut Value {
        at.global(offset)
    }
}

/// Stores a value. The old one is passed by value to be dropped: if a handler lent out an address in
/// its native frame, its last call could not become a jump.
#[inline(always)]
pub(super) fn overwrite(slot: &mut Value, value: Value) {
    #[inline(never)]
    fn discard(_: Value) {}
    let old = std::mem::replace(slot, value);
    if old.owns_no_memory() { std::mem::forget(old) } else { discard(old) }
}

/// Copies the value at `a` to `to`, or moves it if `count` is 1. It leaves `none` to `general`.
#[inline(always)]
pub(super) fn move_owner<From: Area, To: Area>(mut at: Cursor) -> Exit {
    let a = at.operands().a;
    match From::value(&mut at, a) {
        Value::None => at.give_up(),
        _ => at.finish::<Transfer<From, To>>(Value::None),
    }
}

struct Transfer<From, To>(PhantomData<(From, To)>);

impl<From: Area, To: Area> Finish for Transfer<From, To> {
    #[inline(always)]
    fn finish(none: Value, mut at: Cursor) -> Exit {
        std::mem::forget(none);
        let Operands { a, to, count, .. } = at.operands();
        let value = match From::value(&mut at, a) {
            source if count == 1 => take(source),
            Value::List(list) => list.clone().into(),
            source => source.clone(),
        };
        overwrite(To::value(&mut at, to), value);
        at.done().dispatch()
    }
}

#[inline(always)]
fn release(at: &mut Cursor, first: Offset) {
    for index in 0..at.operands().count as usize {
        overwrite(at.slot_after(first, index), Value::None);
    }
}

/// Does the operation whose index is `count` by its primitive's quick form.
pub(super) struct QuickForm;

impl Finish for QuickForm {
    #[inline(always)]
    fn finish(none: Value, mut at: Cursor) -> Exit {
        std::mem::forget(none);
        let (primitive, a, b) = match at.code().ops[at.operands().count as usize] {
            Op::Unary { primitive, a, .. } => (primitive, a, None),
            Op::Binary { primitive, a, b, .. } => (primitive, a, Some(b)),
            _ => return at.give_up(),
        };
        let Some(quick) = primitive.quick else { return at.give_up() };
        let result = quick(at.peek(a), b.map_or(&Value::None, |b| at.peek(b)));
        if let Value::None = result {
            std::mem::forget(result);
            return at.give_up();
        }
        for operand in [Some(a), b] {
            if let Some(Operand::Take(slot)) = operand {
                overwrite(at.slot(Offset::of(slot)), Value::None);
            }
        }
        overwrite(at.slot(at.operands().to), result);
        at.done().dispatch()
    }
}

pub(super) struct ReleaseRow;

impl Finish for ReleaseRow {
    #[inline(always)]
    fn finish(none: Value, mut at: Cursor) -> Exit {
        std::mem::forget(none);
        let first = at.operands().a;
        release(&mut at, first);
        at.done().dispatch()
    }
}

pub(super) struct ReleaseAndReturn;

impl Finish for ReleaseAndReturn {
    #[inline(always)]
    fn finish(value: Value, mut at: Cursor) -> Exit {
        release(&mut at, Offset::default());
        overwrite(at.slot(Offset::default()), value);
        at.leave()
    }
}
