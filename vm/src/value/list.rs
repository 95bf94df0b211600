//! The one list, which is also GP's vector.
//!
//! A list is a value: clones share their items until one of them changes. While all of its items are
//! words, or all are bools, it keeps them packed, without their tags.

use std::rc::Rc;

use hlc_math::Sink;
use hlc_math::budget::{check, reserve};

use super::{Truth, Value, deepened};
use crate::fault::Result;

#[derive(Clone, Debug)]
pub(crate) struct List(Rc<Items>);

#[derive(Clone, Debug)]
enum Items {
    Words(Vec<i64>),
    Bools(Vec<bool>),
    /// The items, and at least the list's depth.
    Values(Vec<Value>, u32),
}

/// Evaluates `$body` on whichever row there is.
macro_rules! on_row {
    ($items:expr, $row:ident => $body:expr) => {
        match $items {
            Items::Words($row) => $body,
            Items::Bools($row) => $body,
            Items::Values($row, _) => $body,
        }
    };
}

/// Up to this depth, a list does not look through its items to see if it has become shallower.
const LOOSE_DEPTH: u32 = 32;

impl List {
    /// An empty list, with room for `len` items.
    pub fn with_room(len: usize) -> Result<Self> {
        let mut words = Vec::new();
        make_room(&mut words, len)?;
        Ok(Self(Rc::new(Items::Words(words))))
    }

    pub fn collect(items: impl IntoIterator<Item = Result<Value>>) -> Result<Self> {
        let items = items.into_iter();
        let mut list = Self::with_room(items.size_hint().0)?;
        for item in items {
            check()?;
            list.push(item?)?;
        }
        Ok(list)
    }

    #[inline]
    pub fn len(&self) -> usize {
        on_row!(&*self.0, row => row.len())
    }

    /// The item at a place that counts from 0.
    #[inline]
    pub fn get(&self, place: usize) -> Option<Value> {
        match &*self.0 {
            Items::Words(words) => words.get(place).copied().map(Value::Word),
            Items::Bools(bools) => bools.get(place).copied().map(Value::from),
            Items::Values(values, _) => values.get(place).cloned(),
        }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
        (0..self.len()).map(|place| self.get(place).unwrap_or_default())
    }

    /// Replaces an item that exists.
    #[inline]
    pub fn set(&mut self, place: usize, item: Value) -> Result<()> {
        match (self.owned()?, item) {
            (Items::Words(words), Value::Word(word)) => words[place] = word,
            (Items::Bools(bools), Value::Bool(truth)) => bools[place] = truth == Truth::True,
            (items, item) => {
                let (values, depth) = items.unpacked()?;
                *depth = deepened(*depth, &item)?;
                let old = std::mem::replace(&mut values[place], item);
                if *depth > LOOSE_DEPTH && old.depth() + 1 == *depth {
                    *depth = 1 + values.iter().map(Value::depth).max().unwrap_or(0);
                }
            }
        }
        Ok(())
    }

    /// It takes amortised constant time.
    #[inline]
    pub fn push(&mut self, item: Value) -> Result<()> {
        let items = self.owned()?;
        if let (Items::Words(words), Value::Bool(_)) = (&*items, &item)
            && words.is_empty()
        {
            *items = Items::Bools(Vec::with_capacity(words.capacity()));
        }
        match (items, item) {
            (Items::Words(words), Value::Word(word)) => push(words, word),
            (Items::Bools(bools), Value::Bool(truth)) => push(bools, truth == Truth::True),
            (items, item) => {
                let (values, depth) = items.unpacked()?;
                *depth = deepened(*depth, &item)?;
                push(values, item)
            }
        }
    }

    pub fn extend(&mut self, more: &Self) -> Result<()> {
        match (self.owned()?, &*more.0) {
            (Items::Words(words), Items::Words(more)) => {
                make_room(words, more.len())?;
                words.extend(more);
                Ok(())
            }
            (items, _) => {
                on_row!(items, row => make_room(row, more.len()))?;
                more.iter().try_for_each(|item| self.push(item))
            }
        }
    }

    pub(super) fn depth(&self) -> u32 {
        if let Items::Values(_, depth) = *self.0 { depth } else { 1 }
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
        if Rc::strong_count(&self.0) > 1 {
            reserve(on_row!(&*self.0, row => size_of_val(&row[..])) as f64)?;
        }
        Ok(Rc::make_mut(&mut self.0))
    }
}

impl Items {
    /// Leaves the packed forms behind, so that any value can be stored.
    #[inline]
    fn unpacked(&mut self) -> Result<(&mut Vec<Value>, &mut u32)> {
        if !matches!(self, Self::Values(..)) {
            let mut values = Vec::new();
            make_room(&mut values, on_row!(&*self, row => row.capacity()))?;
            match self {
                Self::Words(words) => values.extend(words.iter().copied().map(Value::Word)),
                Self::Bools(bools) => values.extend(bools.iter().copied().map(Value::from)),
                Self::Values(..) => {}
            }
            *self = Self::Values(values, 1);
        }
        let Self::Values(values, depth) = self else { unreachable!("they were just unpacked") };
        Ok((values, depth))
    }
}

#[inline]
fn push<T>(row: &mut Vec<T>, item: T) -> Result<()> {
    make_room(row, 1)?;
    row.push(item);
    Ok(())
}

/// Makes room for `more` items, if the memory limit allows. A row that grows does so by half at least.
#[inline]
fn make_room<T>(row: &mut Vec<T>, more: usize) -> Result<()> {
    if row.capacity() - row.len() < more {
        let more = more.max(row.len() / 2);
        reserve(more as f64 * size_of::<T>() as f64)?;
        row.reserve_exact(more);
    }
    Ok(())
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
            0 => Value::Word(choice.into()),
            1 => (choice > 99).into(),
            _ => choice.to_string().into(),
        }
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn it_holds_what_a_plain_row_does(kinds in 1u8..=3, steps in prop::collection::vec((0..4, any::<u8>(), any::<prop::sample::Index>()), 0..12)) {
            let (mut list, mut row) = (List::with_room(0).unwrap(), Vec::new());
            for (action, choice, place) in steps {
                let (copy, old_row, item) = (list.clone(), row.clone(), item(kinds, choice));
                match action {
                    0 if !row.is_empty() => {
                        let place = place.index(row.len());
                        row[place] = item.clone();
                        list.set(place, item).unwrap();
                    }
                    1 => {
                        row.extend(old_row.clone());
                        list.extend(&copy).unwrap();
                    }
                    _ => {
                        row.push(item.clone());
                        list.push(item).unwrap();
                    }
                }
                prop_assert!(list.iter().eq(row.clone()) && copy.iter().eq(old_row));
            }
        }
    }
}
