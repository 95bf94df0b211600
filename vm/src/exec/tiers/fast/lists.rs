//! The pieces of handlers that reach into lists.
//!
//! To read an item, the index is the word in hand and `b` says where the list is. The list is only
//! looked at, so its count of owners does not change, and `m[i][j]` goes through both lists in one
//! handler. A list is changed here only if it has one owner and needs no more room. Copying, growing
//! and every error are left to `general`.

use std::marker::PhantomData;
use std::mem::{ManuallyDrop, take};

use super::cursor::{Cursor, Exit, Fast, Finish, Offset, Operands, Then};
use super::handlers::{Source, piece, put};
use super::owners::{Area, InFrame, overwrite};
use crate::library::places_between;
use crate::value::{List, Value, place_of};

#[inline(always)]
fn list<'a, A: Area>(at: &'a mut Cursor, offset: Offset) -> Option<&'a mut List> {
    if let Value::List(list) = A::value(at, offset) { Some(list) } else { None }
}

/// An index that a cell either holds or names the slot of.
pub(super) trait Index {
    const HAS_OWN_CELL: bool = false;

    fn place(at: &mut Cursor, slot: Offset, constant: i64) -> Option<usize>;
}

pub(super) struct Variable;
pub(super) struct Constant;
/// `j + 1`, which an operation of its own computes.
pub(super) struct Sum;

impl Index for Sum {
    const HAS_OWN_CELL: bool = true;

    #[inline(always)]
    fn place(at: &mut Cursor, slot: Offset, constant: i64) -> Option<usize> {
        let Value::Word(index) = *at.slot(slot) else { return None };
        index.checked_add(constant).map(place_of)
    }
}

impl Index for Variable {
    #[inline(always)]
    fn place(at: &mut Cursor, slot: Offset, _: i64) -> Option<usize> {
        if let Value::Word(index) = *at.slot(slot) { Some(place_of(index)) } else { None }
    }
}

impl Index for Constant {
    #[inline(always)]
    fn place(_: &mut Cursor, _: Offset, constant: i64) -> Option<usize> {
        Some(place_of(constant))
    }
}

/// The way from the index in hand to an item.
pub(super) trait Path {
    type Area: Area;

    /// The list that holds the item, and its place there.
    fn find<'a>(index: i64, at: &'a mut Cursor) -> Option<(&'a List, usize)>;

    /// Goes on to the last of the cells that the path covers.
    fn arrive(at: Cursor) -> Cursor;
}

/// `v[i]`
pub(super) struct Direct<A>(PhantomData<A>);

impl<A: Area> Path for Direct<A> {
    type Area = A;

    #[inline(always)]
    fn find<'a>(index: i64, at: &'a mut Cursor) -> Option<(&'a List, usize)> {
        let offset = at.operands().b;
        Some((list::<A>(at, offset)?, place_of(index)))
    }

    #[inline(always)]
    fn arrive(at: Cursor) -> Cursor {
        at
    }
}

/// `m[i][j]`, where `j` is the next cell's index, or its sum.
pub(super) struct Nested<A, J>(PhantomData<(A, J)>);

impl<A: Area, J: Index> Path for Nested<A, J> {
    type Area = A;

    #[inline(always)]
    fn find<'a>(index: i64, at: &'a mut Cursor) -> Option<(&'a List, usize)> {
        let Operands { a, immediate, .. } = at.next_operands();
        let inner = J::place(at, a, immediate)?;
        let (outer, place) = Direct::<A>::find(index, at)?;
        Some((outer.list_at(place)?, inner))
    }

    #[inline(always)]
    fn arrive(at: Cursor) -> Cursor {
        if J::HAS_OWN_CELL { at.next().next() } else { at.next() }
    }
}

/// The bits of an item's `count`.
pub(super) const AS_INT: u32 = 1;
pub(super) const LAST_USE: u32 = 2;
pub(super) const CONSTANT_INDEX: u32 = 4;

piece! {
    /// Takes the cell's constant in hand.
    LoadConstant<T: Then> |at| T::with(at.operands().immediate, at)
}

piece! {
    /// Takes an item in hand, if it is a word.
    Item<P: Path, T: Then> |index, at| match P::find(index, &mut at).and_then(|(list, place)| list.word_at(place)) {
        Some(word) => T::with(word, P::arrive(at)),
        None => at.finish::<AnyItem<P::Area>>(Value::Word(index)),
    }
}

piece! {
    /// Takes the next cell's branch on an item, if it is a bool.
    BranchOnItem<P: Path> |index, at| match P::find(index, &mut at).and_then(|(list, place)| list.bool_at(place)) {
        Some(truth) => {
            let at = P::arrive(at).next();
            if u32::from(truth) == at.operands().count { at.jump() } else { at.done().dispatch() }
        }
        None => at.finish::<AnyItem<P::Area>>(Value::Word(index)),
    }
}

/// Stores the current cell's item, whatever it is.
struct AnyItem<A>(PhantomData<A>);

impl<A: Area> Finish for AnyItem<A> {
    #[inline(always)]
    fn finish(index: Value, mut at: Cursor) -> Exit {
        let (index, Operands { a, b, to, count, .. }) = (ManuallyDrop::new(index), at.operands());
        let item = match (&*index, list::<A>(&mut at, b)) {
            (&Value::Word(index), Some(list)) if count & AS_INT == 0 => {
                match list.list_at(place_of(index)) {
                    Some(row) => Some(row.clone().into()),
                    None => list.get(place_of(index)),
                }
            }
            _ => None,
        };
        let Some(item) = item else {
            // The index may have come in hand from the cell before.
            if count & CONSTANT_INDEX == 0 {
                overwrite(at.slot(a), ManuallyDrop::into_inner(index));
            }
            return at.give_up();
        };
        if count & LAST_USE != 0 {
            overwrite(A::value(&mut at, b), Value::None);
        }
        overwrite(at.slot(to), item);
        at.done().dispatch()
    }
}

piece! {
    /// Gives up the share that slot `b` has in its list. What follows must not be able to give up.
    AfterLastUse<T: Then> |word, at| {
        let Operands { b, to, .. } = at.operands();
        if to != b && !at.slot(to).owns_no_memory() {
            return at.give_up();
        }
        match take(at.slot(b)) {
            // The compiler can see that this frees nothing.
            Value::List(list) if !list.is_unshared() => drop(list),
            last_owner => {
                std::mem::forget(std::mem::replace(at.slot(b), last_owner));
                return at.finish::<Self>(Value::Word(word));
            }
        }
        T::with(word, at)
    }
}

impl<T: Then> Finish for AfterLastUse<T> {
    #[inline(always)]
    fn finish(word: Value, mut at: Cursor) -> Exit {
        overwrite(at.slot(at.operands().b), Value::None);
        overwrite(at.slot(at.operands().to), word);
        at.done().dispatch()
    }
}

piece! {
    Length<A: Area, T: Then> |at| {
        let offset = at.operands().b;
        match list::<A>(&mut at, offset).map(|list| list.len()) {
            Some(len) => T::with(len as i64, at),
            None => at.give_up(),
        }
    }
}

piece! {
    IfList<F: Fast> |at| if let Value::List(_) = at.slot(at.operands().a) { F::run(at) } else { at.give_up() }
}

/// Which list an item is set in: the variable at `to`, or one of its items.
pub(super) trait Target {
    fn list<'a>(at: &'a mut Cursor) -> Option<&'a mut List>;
}

impl<A: Area> Target for Direct<A> {
    #[inline(always)]
    fn list<'a>(at: &'a mut Cursor) -> Option<&'a mut List> {
        let offset = at.operands().to;
        list::<A>(at, offset)
    }
}

/// `count` is the outer index, or the number of its slot.
impl<A: Area, I: Index> Target for Nested<A, I> {
    #[inline(always)]
    fn list<'a>(at: &'a mut Cursor) -> Option<&'a mut List> {
        let count = at.operands().count;
        let place = I::place(at, Offset::of(count), count.into())?;
        if let Value::List(row) = Direct::<A>::list(at)?.unshared_at(place)? {
            Some(row)
        } else {
            None
        }
    }
}

piece! {
    /// The index is in slot `b`, or is `reciprocal`.
    SetItem<L: Target, I: Index, S: Source, F: Fast> |at| {
        let Operands { b, reciprocal, .. } = at.operands();
        let is_set = (|| {
            let (place, item) = (I::place(&mut at, b, reciprocal as i64)?, ManuallyDrop::new(S::get(&mut at)?));
            L::list(&mut at)?.try_set(place, &item)
        })();
        if is_set.is_some() { F::run(at.done()) } else { at.give_up() }
    }
}

piece! {
    /// Adds to the list in slot `b`, and moves that to `to`.
    Append<S: Source> |at| {
        let Operands { b, to, .. } = at.operands();
        let item = S::get(&mut at).map(ManuallyDrop::new).filter(|_| to == b || at.slot(to).owns_no_memory());
        let is_added = item.is_some_and(|item| list::<InFrame>(&mut at, b).is_some_and(|list| list.try_push(&item)));
        if !is_added {
            return at.give_up();
        } else if to != b {
            let list = take(at.slot(b));
            put(at.slot(to), list);
        }
        at.done().dispatch()
    }
}

piece! {
    /// The list and the two bounds are in the slots from `a`.
    Slice |at| {
        let a = at.operands().a;
        let are_words = (1..=2).all(|bound| matches!(at.slot_after(a, bound), Value::Word(_)));
        let is_unshared = matches!(at.slot(a), Value::List(list) if list.is_unshared());
        if are_words && is_unshared { at.finish::<Self>(Value::None) } else { at.give_up() }
    }
}

impl Finish for Slice {
    #[inline(always)]
    fn finish(none: Value, mut at: Cursor) -> Exit {
        #[inline(never)]
        fn keep(list: &mut List, first: i64, last: i64) {
            list.try_keep(places_between(first, last, list.len()));
        }
        std::mem::forget(none);
        let a = at.operands().a;
        if let Value::Word(first) = *at.slot_after(a, 1)
            && let Value::Word(last) = *at.slot_after(a, 2)
            && let Value::List(list) = at.slot(a)
        {
            keep(list, first, last);
        }
        at.done().dispatch()
    }
}

/// Stores the next item of a `foreach` at `to`, and goes on with `Body`, or else with `End`. The list and
/// the cursor are in the slots from `a`.
pub(super) struct NextItem<Body, End>(PhantomData<(Body, End)>);

impl<Body: Fast, End: Fast> Fast for NextItem<Body, End> {
    #[inline(always)]
    fn run(mut at: Cursor) -> Exit {
        let Operands { a, to, .. } = at.operands();
        let Value::Word(cursor) = *at.slot_after(a, 1) else { return at.give_up() };
        let Value::List(list) = at.slot(a) else { return at.give_up() };
        let word = list.word_at(usize::try_from(cursor).unwrap_or(usize::MAX));
        if let Value::Word(next) = at.slot_after(a, 1) {
            *next = cursor.wrapping_add(1);
        }
        match word {
            Some(word) if put(at.slot(to), Value::Word(word)) => Body::run(at),
            _ => at.finish::<Self>(Value::Word(cursor)),
        }
    }
}

impl<Body: Fast, End: Fast> Finish for NextItem<Body, End> {
    #[inline(always)]
    fn finish(cursor: Value, mut at: Cursor) -> Exit {
        let Operands { a, to, .. } = at.operands();
        let item = match (&*ManuallyDrop::new(cursor), at.slot(a)) {
            (&Value::Word(cursor), Value::List(list)) => {
                list.get(usize::try_from(cursor).unwrap_or(usize::MAX))
            }
            _ => None,
        };
        let Some(item) = item else {
            overwrite(at.slot(a), Value::None);
            return End::run(at);
        };
        overwrite(at.slot(to), item);
        Body::run(at)
    }
}

piece! { FallThrough |at| at.done().dispatch() }
