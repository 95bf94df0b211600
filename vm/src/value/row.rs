//! The items of a list: a vector that can also grow and shrink at its front.
//!
//! It keeps spare places before its items, so that neither end moves the rest. When those run out, or
//! far outnumber the items, the items are moved once, which is amortised constant time for each change.
//! Unlike a ring buffer it stays in one piece, and so finds an item with a single addition.

use std::hint::cold_path;
use std::ops::{Deref, DerefMut, Range};

use hlc_math::budget::reserve;

use crate::fault::Result;

/// A short row is not worth moving to save its spare places.
const FEW: usize = 1024;

/// Native code reads these fields, in this order.
#[derive(Debug, Default)]
#[repr(C)]
pub(super) struct Row<T> {
    /// The first `start` of these are spare, and hold the default value.
    all: Vec<T>,
    start: usize,
}

impl<T: Clone + Default> Row<T> {
    /// It fails if the memory limit does not allow that much.
    pub fn with_room(len: usize) -> Result<Self> {
        reserve_items::<T>(len).map(|()| Vec::with_capacity(len).into())
    }

    pub fn filled(len: usize, item: T) -> Result<Self> {
        reserve_items::<T>(len).map(|()| vec![item; len].into())
    }

    pub fn copy_of(items: &[T]) -> Result<Self> {
        reserve_items::<T>(items.len()).map(|()| items.to_vec().into())
    }

    /// A row with as much room, of what `convert` makes of each item.
    pub fn converted<U: Clone + Default>(&self, convert: impl Fn(T) -> U) -> Result<Row<U>> {
        let mut row = Row::with_room(self.all.capacity() - self.start)?;
        row.all.extend(self.iter().cloned().map(convert));
        Ok(row)
    }

    /// Marking each failure as cold keeps the two tests as two predictable branches.
    #[inline(always)]
    fn position(&self, place: usize) -> Option<usize> {
        let (position, overflows) = place.overflowing_add(self.start);
        if overflows {
            cold_path();
            return None;
        }
        if position >= self.all.len() {
            cold_path();
            return None;
        }
        Some(position)
    }

    #[inline(always)]
    pub fn at(&self, place: usize) -> Option<&T> {
        self.all.get(self.position(place)?)
    }

    #[inline(always)]
    pub fn at_mut(&mut self, place: usize) -> Option<&mut T> {
        let position = self.position(place)?;
        self.all.get_mut(position)
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.all.len() - self.start
    }

    /// Adds an item if there is room for it.
    #[inline(always)]
    pub fn try_push(&mut self, item: T) -> bool {
        (self.all.len() != self.all.capacity()).then(|| self.all.push(item)).is_some()
    }

    #[inline]
    pub fn insert(&mut self, item: T, at_front: bool) -> Result<()> {
        if !at_front {
            return self.make_room(1).map(|()| self.all.push(item));
        } else if self.start == 0 {
            let spare = self.len() / 4 + 1;
            self.make_room(spare)?;
            self.all.splice(..0, std::iter::repeat_n(T::default(), spare));
            self.start = spare;
        }
        self.start -= 1;
        self.all[self.start] = item;
        Ok(())
    }

    pub fn extend(&mut self, more: &[T]) -> Result<()> {
        self.make_room(more.len()).map(|()| self.all.extend_from_slice(more))
    }

    /// A row that grows does so by a quarter at least, and a short one doubles.
    #[inline]
    pub fn make_room(&mut self, more: usize) -> Result<()> {
        if self.all.capacity() - self.all.len() < more {
            let more = more.max(self.len() / 4).max(self.len().clamp(4, FEW));
            reserve_items::<T>(more)?;
            self.all.reserve_exact(more);
        }
        Ok(())
    }

    /// Drops all but the items at these places.
    #[inline]
    pub fn keep(&mut self, places: Range<usize>) {
        self.all.truncate(self.start + places.end);
        self[..places.start].fill(T::default());
        self.start += places.start;
        if self.all.capacity() > 4 * self.count() + FEW {
            self.all.drain(..std::mem::take(&mut self.start));
            self.all.shrink_to(2 * self.all.len());
        }
    }
}

fn reserve_items<T>(count: usize) -> Result<()> {
    reserve(count as f64 * size_of::<T>() as f64)
}

impl<T: Clone> Clone for Row<T> {
    fn clone(&self) -> Self {
        self.to_vec().into()
    }
}

impl<T> From<Vec<T>> for Row<T> {
    fn from(all: Vec<T>) -> Self {
        Self { all, start: 0 }
    }
}

impl<T> Deref for Row<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.all[self.start..]
    }
}

impl<T> DerefMut for Row<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.all[self.start..]
    }
}
