//! The one list, which is also GP's vector.
//!
//! A list is a value: clones share their items until one of them changes. While all of its items are
//! words, or all are bools, it keeps them packed, without their tags. A long list of tiny ints takes
//! a byte for each, so that a sieve stays in the cache in a language without bools too. An item that
//! does not fit widens the whole list, once.
//!
//! A *place* counts from 0, and a language's *index* from 1.

use std::hint::cold_path;
use std::mem::{replace, take};
use std::ops::Range;
use std::rc::Rc;

use hlc_math::Sink;
use hlc_math::budget::{check, reserve};

use super::form::Form;
use super::row::Row;
use super::{Truth, Value, deepened};
use crate::fault::Result;

#[derive(Clone, Debug)]
pub(crate) struct List(Rc<Items>);

/// With this `repr`, each row starts 8 bytes in, where native code looks for it.
#[derive(Clone, Debug)]
#[repr(u32)]
enum Items {
    Words(Row<i64>) = Form::Words as u32,
    /// At least the list's depth, and the items.
    Values(u32, Row<Value>) = Form::Values as u32,
    Bools(Row<bool>) = Form::Bools as u32,
    Bytes(Row<i8>) = Form::Bytes as u32,
}

/// Evaluates `$body` on whichever row there is.
macro_rules! on_row {
    ($items:expr, $row:ident => $body:expr) => {
        match $items {
            Items::Words($row) => $body,
            Items::Values(_, $row) => $body,
            Items::Bools($row) => $body,
            Items::Bytes($row) => $body,
        }
    };
}

/// A list that is made this long starts with a byte for each int.
const LONG: usize = if cfg!(test) { 2 } else { 1 << 18 };

/// Up to this depth, a list does not look through its items to see if it has become shallower.
const LOOSE_DEPTH: u32 = 32;

/// The place of an index. That of one below 1 is beyond any list.
#[inline(always)]
pub(crate) fn place_of(index: i64) -> usize {
    usize::try_from((index as u64).wrapping_sub(1)).unwrap_or(usize::MAX)
}

impl List {
    /// An empty list, with room for `len` items.
    pub fn with_room(len: usize) -> Result<Self> {
        Ok(Self(Rc::new(match len {
            LONG.. => Items::Bytes(Row::with_room(len)?),
            _ => Items::Words(Row::with_room(len)?),
        })))
    }

    pub fn filled(len: usize, item: Value) -> Result<Self> {
        Ok(Self(Rc::new(match item {
            _ if len == 0 => Items::Words(Row::default()),
            Value::Word(word @ -128..128) if len >= LONG => {
                Items::Bytes(Row::filled(len, word as i8)?)
            }
            Value::Word(word) => Items::Words(Row::filled(len, word)?),
            Value::Bool(truth) => Items::Bools(Row::filled(len, truth == Truth::True)?),
            item => Items::Values(deepened(1, &item)?, Row::filled(len, item)?),
        })))
    }

    pub fn collect(items: impl IntoIterator<Item = Result<Value>>) -> Result<Self> {
        let mut items = items.into_iter().fuse();
        let mut list = Self::with_room(items.size_hint().0)?;
        let mut first_other = None;
        if let Some(Items::Words(words)) = Rc::get_mut(&mut list.0) {
            first_other =
                items.find(|item| !matches!(item, &Ok(Value::Word(word)) if words.try_push(word)));
        }
        for item in first_other.into_iter().chain(items) {
            check()?;
            list.push(item?)?;
        }
        Ok(list)
    }

    #[inline]
    pub fn of_words(words: Vec<i64>) -> Self {
        Self(Rc::new(Items::Words(words.into())))
    }

    #[cfg(native)]
    pub fn form(&self) -> Form {
        match *self.0 {
            Items::Words(_) => Form::Words,
            Items::Values(..) => Form::Values,
            Items::Bools(_) => Form::Bools,
            Items::Bytes(_) => Form::Bytes,
        }
    }

    /// The items, if they are packed as whole words.
    #[inline]
    pub fn as_words(&self) -> Option<&[i64]> {
        if let Items::Words(words) = &*self.0 { Some(words) } else { None }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        on_row!(&*self.0, row => row.count())
    }

    #[inline]
    pub fn get(&self, place: usize) -> Option<Value> {
        match &*self.0 {
            Items::Values(_, values) => values.at(place).cloned(),
            Items::Bools(bools) => bools.at(place).copied().map(Value::from),
            _ => self.word_at(place).map(Value::Word),
        }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
        (0..self.len()).map(|place| self.get(place).unwrap_or_default())
    }

    /// The items, if they are packed ints.
    pub fn words(&self) -> Option<impl Iterator<Item = i64>> {
        let (words, bytes): (&[i64], &[i8]) = match &*self.0 {
            Items::Words(words) => (words, &[]),
            Items::Bytes(bytes) => (&[], bytes),
            _ => return None,
        };
        Some(words.iter().copied().chain(bytes.iter().map(|&byte| byte.into())))
    }

    /// Sorts the items if they are packed ints and not too many, and says whether it has.
    pub fn sort_words(&mut self) -> Result<bool> {
        /// Up to this many, the standard library's sort is done within a second. It cannot be stopped.
        const LONGEST_UNSTOPPABLE: usize = 1 << 25;
        let is_packed = self.words().is_some() && self.len() <= LONGEST_UNSTOPPABLE;
        match is_packed.then(|| self.owned()).transpose()? {
            Some(Items::Words(words)) => words.sort_unstable(),
            Some(Items::Bytes(bytes)) => bytes.sort_unstable(),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Replaces an item that exists, and gives the old one.
    #[inline]
    pub fn set(&mut self, place: usize, item: Value) -> Result<Value> {
        let items = self.owned()?;
        items.admit(&item)?;
        Ok(match (&mut *items, item) {
            (Items::Words(words), Value::Word(word)) => {
                Value::Word(replace(&mut words[place], word))
            }
            (Items::Bytes(bytes), Value::Word(word)) => {
                Value::Word(replace(&mut bytes[place], word as i8).into())
            }
            (Items::Bools(bools), Value::Bool(truth)) => {
                replace(&mut bools[place], truth == Truth::True).into()
            }
            (Items::Values(depth, values), item) => {
                let old = replace(&mut values[place], item);
                if old.depth() + 1 == *depth {
                    items.measure_if_deep();
                }
                old
            }
            _ => unreachable!("the item was admitted"),
        })
    }

    /// Replaces an item that exists with what `change` makes of it. The list gives up its share in
    /// the item meanwhile, so that it can be changed in place.
    pub fn change(
        &mut self,
        place: usize,
        change: impl FnOnce(Value) -> Result<Value>,
    ) -> Result<()> {
        let old = match self.owned()? {
            Items::Values(..=LOOSE_DEPTH, values) => take(&mut values[place]),
            _ => self.set(place, Value::Word(0))?,
        };
        self.set(place, change(old)?).map(drop)
    }

    /// It takes amortised constant time.
    #[inline]
    pub fn push(&mut self, item: Value) -> Result<()> {
        self.insert(item, false)
    }

    #[inline]
    fn insert(&mut self, item: Value, at_front: bool) -> Result<()> {
        let items = self.owned()?;
        items.admit(&item)?;
        match (items, item) {
            (Items::Words(words), Value::Word(word)) => words.insert(word, at_front),
            (Items::Bytes(bytes), Value::Word(word)) => bytes.insert(word as i8, at_front),
            (Items::Bools(bools), Value::Bool(truth)) => {
                bools.insert(truth == Truth::True, at_front)
            }
            (Items::Values(_, values), item) => values.insert(item, at_front),
            _ => unreachable!("the item was admitted"),
        }
    }

    pub fn extend(&mut self, more: &Self) -> Result<()> {
        match (self.owned()?, &*more.0) {
            (Items::Words(words), Items::Words(more)) => words.extend(more),
            (items, _) => {
                on_row!(items, row => row.make_room(more.len()))?;
                more.iter().try_for_each(|item| self.push(item))
            }
        }
    }

    /// The items of both. If the longer has one owner, it takes only as long as the shorter is.
    pub fn concat(mut self, mut other: Self) -> Result<Self> {
        if 4 * self.len() < other.len() && other.is_unshared() {
            self.iter().rev().try_for_each(|item| other.insert(item, true)).map(|()| other)
        } else {
            self.extend(&other).map(|()| self)
        }
    }

    pub fn reversed(mut self) -> Result<Self> {
        on_row!(self.owned()?, row => row.reverse());
        Ok(self)
    }

    /// The items at these places, which exist. With one owner, it takes only as long as dropping the
    /// others does.
    pub fn slice(mut self, places: Range<usize>) -> Result<Self> {
        if self.try_keep(places.clone()) {
            return Ok(self);
        }
        let mut items = match &*self.0 {
            Items::Words(words) => Items::Words(Row::copy_of(&words[places])?),
            Items::Values(depth, values) => Items::Values(*depth, Row::copy_of(&values[places])?),
            Items::Bools(bools) => Items::Bools(Row::copy_of(&bools[places])?),
            Items::Bytes(bytes) => Items::Bytes(Row::copy_of(&bytes[places])?),
        };
        items.measure_if_deep();
        Ok(Self(Rc::new(items)))
    }

    pub(super) fn depth(&self) -> u32 {
        if let Items::Values(depth, _) = *self.0 { depth } else { 1 }
    }

    /// Writes each item with `write`, in brackets.
    pub fn write(
        &self,
        separator: &str,
        write: fn(&Value, &mut Sink) -> Result<()>,
        sink: &mut Sink,
    ) -> Result<()> {
        sink("[")?;
        for (place, item) in self.iter().enumerate() {
            sink(if place > 0 { separator } else { "" })?;
            write(&item, sink)?;
        }
        sink("]")
    }

    /// The items to change in place. A copy is made first if they have other owners.
    #[inline]
    fn owned(&mut self) -> Result<&mut Items> {
        if !self.is_unshared() {
            reserve(on_row!(&*self.0, row => size_of_val(&row[..])) as f64)?;
        }
        Ok(Rc::make_mut(&mut self.0))
    }
}

/// What the fast handlers use. These neither copy the list nor fail: they decline. The usual form for
/// each comes first, and the others are marked as cold to keep them out of its way.
impl List {
    #[inline(always)]
    pub fn is_unshared(&self) -> bool {
        Rc::strong_count(&self.0) == 1
    }

    #[inline(always)]
    pub fn word_at(&self, place: usize) -> Option<i64> {
        if let Items::Words(words) = &*self.0 {
            return words.at(place).copied();
        }
        cold_path();
        match &*self.0 {
            Items::Bytes(bytes) => bytes.at(place).map(|&byte| byte.into()),
            _ if let Value::Word(word) = *self.unpacked_at(place)? => Some(word),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn bool_at(&self, place: usize) -> Option<bool> {
        if let Items::Bools(bools) = &*self.0 {
            return bools.at(place).copied();
        }
        cold_path();
        if let Value::Bool(truth) = *self.unpacked_at(place)? {
            Some(truth == Truth::True)
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn list_at(&self, place: usize) -> Option<&Self> {
        if let Value::List(list) = self.unpacked_at(place)? { Some(list) } else { None }
    }

    #[inline(always)]
    pub fn unpacked_at(&self, place: usize) -> Option<&Value> {
        if let Items::Values(_, values) = &*self.0 { values.at(place) } else { None }
    }

    /// An item to change in place, in any way that makes it no deeper.
    #[inline(always)]
    pub fn unshared_at(&mut self, place: usize) -> Option<&mut Value> {
        match Rc::get_mut(&mut self.0)? {
            Items::Values(..=LOOSE_DEPTH, values) => values.at_mut(place),
            _ => None,
        }
    }

    /// Replaces an item with a word or a bool, unless the old one must be dropped.
    #[inline(always)]
    pub fn try_set(&mut self, place: usize, item: &Value) -> Option<()> {
        let items = Rc::get_mut(&mut self.0)?;
        if let (&Value::Word(word), Items::Words(words)) = (item, &mut *items) {
            return words.at_mut(place).map(|old| *old = word);
        } else if let (&Value::Bool(truth), Items::Bools(bools)) = (item, &mut *items) {
            return bools.at_mut(place).map(|old| *old = truth == Truth::True);
        }
        cold_path();
        match (items, item) {
            (Items::Bytes(bytes), &Value::Word(word)) => {
                *bytes.at_mut(place)? = word.try_into().ok()?
            }
            (Items::Values(_, values), _) => {
                let old = values.at_mut(place).filter(|old| old.owns_no_memory())?;
                std::mem::forget(replace(old, item.word_or_bool()?));
            }
            _ => return None,
        }
        Some(())
    }

    /// Adds a word or a bool to a packed list that has room for it.
    #[inline(always)]
    pub fn try_push(&mut self, item: &Value) -> bool {
        match (Rc::get_mut(&mut self.0), item) {
            (Some(Items::Words(words)), &Value::Word(word)) => words.try_push(word),
            (Some(Items::Bools(bools)), &Value::Bool(truth)) => {
                bools.try_push(truth == Truth::True)
            }
            (Some(Items::Bytes(bytes)), &Value::Word(word @ -128..128)) => {
                bytes.try_push(word as i8)
            }
            _ => false,
        }
    }

    /// Drops all but the items at these places, which exist, if the list has one owner.
    #[inline]
    pub fn try_keep(&mut self, places: Range<usize>) -> bool {
        let Some(items) = Rc::get_mut(&mut self.0) else { return false };
        on_row!(items, row => row.keep(places));
        items.measure_if_deep();
        true
    }
}

impl Items {
    /// Changes to a form that can hold the item too, and counts its depth.
    #[inline]
    fn admit(&mut self, item: &Value) -> Result<()> {
        *self = match (&mut *self, item) {
            (Self::Words(_), Value::Word(_)) | (Self::Bytes(_), Value::Word(-128..128)) => {
                return Ok(());
            }
            (Self::Bools(_), Value::Bool(_)) => return Ok(()),
            (Self::Values(depth, _), _) => return deepened(*depth, item).map(|new| *depth = new),
            (Self::Bytes(bytes), Value::Word(_)) => Self::Words(bytes.converted(i64::from)?),
            (Self::Words(none), Value::Bool(_)) if none.is_empty() => {
                Self::Bools(none.converted(|_| false)?)
            }
            (Self::Words(words), _) => {
                Self::Values(deepened(1, item)?, words.converted(Value::Word)?)
            }
            (Self::Bytes(bytes), _) => {
                Self::Values(deepened(1, item)?, bytes.converted(|byte| Value::Word(byte.into()))?)
            }
            (Self::Bools(bools), _) => {
                Self::Values(deepened(1, item)?, bools.converted(Value::from)?)
            }
        };
        Ok(())
    }

    /// For after items have gone.
    #[inline]
    fn measure_if_deep(&mut self) {
        if let Self::Values(depth, values) = self
            && *depth > LOOSE_DEPTH
        {
            // The search ends at once where the depth still holds.
            let depths = || values.iter().map(|item| 1 + item.depth());
            *depth = depths().find(|each| each == depth).or_else(|| depths().max()).unwrap_or(1);
        }
    }
}

impl Default for List {
    fn default() -> Self {
        Self(Rc::new(Items::Words(Row::default())))
    }
}

/// Only the same list is equal. Each language has its own equality.
impl PartialEq for List {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl From<List> for Value {
    #[inline]
    fn from(list: List) -> Self {
        Self::List(list)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::tests::seeded;

    fn item(kinds: u8, choice: u8) -> Value {
        match choice % kinds {
            0 => Value::Word(i64::from(choice) - 100),
            1 => (choice > 99).into(),
            _ => choice.to_string().into(),
        }
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn it_holds_what_a_plain_row_does(kinds in 1u8..=3, steps in prop::collection::vec((0usize..9, any::<(u8, bool, prop::sample::Index)>()), 0..16)) {
            let (mut list, mut row) = (List::with_room(steps.len() % 3).unwrap(), Vec::new());
            for (action, (choice, is_shared, place)) in steps {
                let (copy, item) = (is_shared.then(|| (list.clone(), row.clone())), item(kinds, choice));
                let place = place.index(row.len().max(1));
                match action {
                    0 if !row.is_empty() => {
                        row[place] = item.clone();
                        if list.try_set(place, &item).is_none() {
                            list.change(place, |_| Ok(item)).unwrap();
                        }
                    }
                    1 | 2 => {
                        let (mut lists, mut rows) = ([List::filled(2, item.clone()).unwrap(), list], [vec![item; 2], row]);
                        lists.rotate_left(action - 1);
                        rows.rotate_left(action - 1);
                        let [first, second] = lists;
                        (list, row) = (first.concat(second).unwrap(), rows.concat());
                    }
                    3 => (list, row) = (list.slice(place / 3..place).unwrap(), row[place / 3..place].to_vec()),
                    4 => (list, row) = (list.reversed().unwrap(), row.into_iter().rev().collect()),
                    _ => {
                        row.push(item.clone());
                        if !list.try_push(&item) {
                            list.push(item).unwrap();
                        }
                    }
                }
                prop_assert!(list.iter().eq(row.clone()) && copy.is_none_or(|(list, row)| list.iter().eq(row)));
                for place in 0..=row.len() {
                    let plain = list.word_at(place).map(Value::Word).or(list.bool_at(place).map(Value::from));
                    prop_assert_eq!(plain, row.get(place).and_then(Value::word_or_bool));
                }
            }
        }
    }
}
