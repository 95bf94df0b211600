//! The pieces that handlers are made of.
//!
//! Going from one handler to the next costs about as much as an addition, so a handler should cover
//! several operations. Such *superinstructions* are too many to write out. So each piece is a type
//! that does one small thing and then runs the piece that is its parameter, and inlining makes each
//! nest one function. `s = s + i*j` at the end of a loop is
//! `Load<Apply<Mul, Next<Apply<Add, Store<LoopStep>>>>>`.
//!
//! A piece that gives up must have changed nothing since the last store, so that `general` can do
//! the operation again.

use std::marker::PhantomData;

use super::cursor::{Cursor, Exit, Fast, Offset, Operands, Then};
use super::owners::{
    Area, InFrame, InGlobals, QuickForm, ReleaseAndReturn, ReleaseRow, move_owner,
};
use super::steps::{Second, Step};
use crate::library::Comparison;
use crate::value::Value;

/// Defines a piece: `Name<Parameter: Bound> |arguments| body`. With one argument it is [`Fast`],
/// and with two it is [`Then`].
macro_rules! piece {
    ($(#[$doc:meta])* $name:ident $(<$($parameter:ident: $bound:ident),*>)? |$($argument:ident),*| $body:expr) => {
        $(#[$doc])*
        pub(super) struct $name $(<$($parameter),*>(PhantomData<($($parameter,)*)>))?;
        piece!(@impl [$($($parameter: $bound),*)?] $name $(<$($parameter),*>)?, |$($argument),*| $body);
    };
    (@impl [$($generics:tt)*] $type:ty, |$at:ident| $body:expr) => {
        impl<$($generics)*> Fast for $type {
            #[inline(always)]
            fn run(#[allow(unused_mut)] mut $at: Cursor) -> Exit {
                $body
            }
        }
    };
    (@impl [$($generics:tt)*] $type:ty, |$word:ident, $at:ident| $body:expr) => {
        impl<$($generics)*> Then for $type {
            #[inline(always)]
            fn with($word: i64, #[allow(unused_mut)] mut $at: Cursor) -> Exit {
                $body
            }
        }
    };
}

pub(super) use piece;

/// Overwrites a slot, unless it holds something that must be dropped.
#[inline(always)]
pub(super) fn put(slot: &mut Value, value: Value) -> bool {
    if let Value::Word(new) = value {
        // Leaving the tag alone saves a store, which the next test of the tag would wait for.
        if let Value::Word(old) = slot {
            *old = new;
            std::mem::forget(value);
            return true;
        }
        std::hint::cold_path();
    }
    let vacant = slot.owns_no_memory();
    // Forgetting both spares the handler the code that drops them, and neither owns anything.
    std::mem::forget(if vacant { std::mem::replace(slot, value) } else { value });
    vacant
}

#[inline(always)]
fn store<F: Fast>(value: Value, mut at: Cursor) -> Exit {
    if put(at.slot(at.operands().to), value) { F::run(at.done()) } else { at.give_up() }
}

#[inline(always)]
fn store_global(value: Value, mut at: Cursor) -> Exit {
    if put(at.global(at.operands().to), value) { at.done().dispatch() } else { at.give_up() }
}

#[inline(always)]
fn own_no_memory(at: &mut Cursor, first: Offset, count: u32) -> bool {
    (0..count as usize).all(|index| at.slot_after(first, index).owns_no_memory())
}

/// Returns a value that owns no memory, and releases the first `count` slots.
#[inline(always)]
fn return_value(value: Value, mut at: Cursor) -> Exit {
    let (first, count) = (Offset::default(), at.operands().count);
    if !own_no_memory(&mut at, first, count) {
        return at.finish::<ReleaseAndReturn>(value);
    }
    if put(at.slot(first), value) { at.leave() } else { at.give_up() }
}

piece! {
    /// Leaves the operation to `general`.
    General |at| at.give_up()
}

piece! {
    /// Goes on with whatever handler the cell has.
    Dispatch |at| at.dispatch()
}

piece! { Jump |at| at.jump() }

piece! { Call |at| at.call() }

piece! { CallValue |at| at.call_value() }

piece! { Switch |word, at| at.switch(word) }

piece! {
    /// Takes the word in slot `a` in hand.
    Load<T: Then> |at| match *at.slot(at.operands().a) {
        Value::Word(word) => T::with(word, at),
        _ => at.give_up(),
    }
}

piece! {
    /// Takes the bool in slot `a` in hand, as 0 or 1.
    Count<T: Then> |at| match *at.slot(at.operands().a) {
        Value::Bool(truth) => T::with(truth as i64, at),
        _ => at.give_up(),
    }
}

piece! { Quick |at| at.finish::<QuickForm>(Value::None) }

piece! {
    LoadGlobal<T: Then> |at| match *at.global(at.operands().a) {
        Value::Word(word) => T::with(word, at),
        _ => at.give_up(),
    }
}

piece! {
    Apply<S: Step, T: Then> |word, at| match S::apply(word, &mut at) {
        Some(word) => T::with(word, at),
        None => at.give_up(),
    }
}

piece! {
    /// Hands the word to the next operation, which is the only one that wants it.
    Next<T: Then> |word, at| T::with(word, at.next())
}

piece! {
    /// Hands the word to the next cell, through that cell's own handler.
    Feed |word, at| at.next().feed(word)
}

piece! {
    /// Leaves the operation to `general`, with the word back in its slot.
    Refuse |_word, at| at.give_up()
}

piece! { Store<F: Fast> |word, at| store::<F>(Value::Word(word), at) }

piece! { StoreGlobal |word, at| store_global(Value::Word(word), at) }

piece! { ReturnWord |word, at| return_value(Value::Word(word), at) }

/// A comparison, as a type.
pub(super) trait Relation {
    const COMPARISON: Comparison;
}

pub(super) struct Is<const COMPARISON: usize>;

impl<const COMPARISON: usize> Relation for Is<COMPARISON> {
    const COMPARISON: Comparison = Comparison::ALL[COMPARISON];
}

piece! {
    /// Compares, and takes the next cell's jump if the relation holds.
    Test<R: Relation, B: Second> |word, at| match B::get(&mut at) {
        Some(other) if R::COMPARISON.holds(word.cmp(&other)) => at.next().jump(),
        Some(_) => at.next().done().dispatch(),
        None => at.give_up(),
    }
}

piece! {
    /// Compares, and stores a bool.
    Compare<R: Relation, B: Second> |word, at| match B::get(&mut at) {
        Some(other) => store::<Dispatch>(Value::from(R::COMPARISON.holds(word.cmp(&other))), at),
        None => at.give_up(),
    }
}

piece! {
    /// Jumps if the bool in slot `a` equals `count`.
    Branch |at| {
        let Operands { a, count, .. } = at.operands();
        let Value::Bool(truth) = *at.slot(a) else { return at.give_up() };
        if truth as u32 == count { at.jump() } else { at.done().dispatch() }
    }
}

#[inline(always)]
fn is_past(counter: i64, limit: i64, step: i64) -> bool {
    if step < 0 {
        std::hint::cold_path();
        return counter < limit;
    }
    counter > limit
}

piece! {
    /// The counter, the limit and the step start at slot `a`.
    LoopStart |at| match at.words(at.operands().a) {
        None | Some([_, _, 0]) => at.give_up(),
        Some([counter, limit, step]) if is_past(*counter, *limit, *step) => at.jump(),
        Some([&mut counter, ..]) => store::<Dispatch>(Value::Word(counter), at),
    }
}

piece! {
    /// Advances the counter, and copies it to slot `to`.
    LoopStep |at| {
        let Operands { a, to, .. } = at.operands();
        let Some([counter, limit, step]) = at.words(a) else { return at.give_up() };
        let Some(next) = counter.checked_add(*step) else { return at.give_up() };
        if is_past(next, *limit, *step) {
            std::hint::cold_path();
            return at.done().dispatch();
        }
        if !put(at.slot(to), Value::Word(next)) {
            return at.give_up();
        }
        if let Value::Word(counter) = at.slot(a) {
            *counter = next;
        }
        at.jump()
    }
}

piece! {
    /// Releases the `count` slots from `a`.
    Release |at| {
        let Operands { a, count, .. } = at.operands();
        if own_no_memory(&mut at, a, count) { at.done().dispatch() } else { at.finish::<ReleaseRow>(Value::None) }
    }
}

/// Gives a value that owns no memory, or nothing.
pub(super) trait Source {
    fn get(at: &mut Cursor) -> Option<Value>;

    /// Moves what `get` does not give.
    #[inline(always)]
    fn move_other<To: Area>(at: Cursor) -> Exit {
        at.give_up()
    }
}

macro_rules! sources {
    ($($name:ident: |$at:pat_param| $value:expr $(, or any in $area:ident)?;)*) => {$(
        pub(super) struct $name;

        impl Source for $name {
            #[inline(always)]
            fn get($at: &mut Cursor) -> Option<Value> {
                $value
            }

            $(
                #[inline(always)]
                fn move_other<To: Area>(at: Cursor) -> Exit {
                    move_owner::<$area, To>(at)
                }
            )?
        }
    )*};
}

sources! {
    FromSlot: |at| at.slot(at.operands().a).word_or_bool(), or any in InFrame;
    FromGlobal: |at| at.global(at.operands().a).word_or_bool(), or any in InGlobals;
    BoolFromSlot: |at| if let Value::Bool(truth) = *at.slot(at.operands().a) { Some(Value::Bool(truth)) } else { None };
    WordConstant: |at| Some(Value::Word(at.operands().immediate));
    BoolConstant: |at| Some(Value::from(at.operands().immediate != 0));
    NoValue: |_| Some(Value::None);
}

piece! {
    Move<S: Source, F: Fast> |at| match S::get(&mut at) {
        Some(value) => store::<F>(value, at),
        None => S::move_other::<InFrame>(at),
    }
}

piece! {
    SetGlobal<S: Source> |at| match S::get(&mut at) {
        Some(value) => store_global(value, at),
        None => S::move_other::<InGlobals>(at),
    }
}

piece! {
    Return<S: Source> |at| match S::get(&mut at) {
        Some(value) => return_value(value, at),
        None => {
            let value = std::mem::take(at.slot(at.operands().a));
            at.finish::<ReleaseAndReturn>(value)
        }
    }
}
