//! A slice that grows at either end in amortised constant time.
//!
//! A polyn is built from its highest term down as often as from its lowest up. So there is spare
//! room before the items as well as after. When that runs out, the items move to leave a quarter of
//! their length free, and so each is moved a constant number of times on average.

use std::ops::{Deref, DerefMut};

use smallvec::SmallVec;

/// Unlike `VecDeque` it stays contiguous, which vectorised loops need. Up to `INLINE` items need no
/// allocation.
#[derive(Debug, Default)]
pub(super) struct Deque<T, const INLINE: usize = 0> {
    /// The first `start` of these are spare, and hold the default value.
    items: SmallVec<[T; INLINE]>,
    start: usize,
}

impl<T: Clone + Default, const INLINE: usize> Deque<T, INLINE> {
    #[inline]
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    pub fn append(&mut self, mut other: Self) {
        self.items.extend(other.items.drain(other.start..));
    }

    #[inline]
    pub fn insert(&mut self, index: usize, item: T) {
        if index == 0 && self.items.spilled() {
            self.pad(1, 0);
            self[0] = item;
        } else {
            self.items.insert(self.start + index, item);
        }
    }

    pub fn remove(&mut self, index: usize) {
        if index == 0 {
            self.keep(1, self.len());
        } else {
            self.items.remove(self.start + index);
        }
    }

    /// Adds default values at both ends.
    #[inline]
    pub fn pad(&mut self, front: usize, back: usize) {
        if front > self.start {
            let extra = front - self.start + self.len() / 4;
            self.items.resize(self.items.len() + extra, T::default());
            self.items.rotate_right(extra);
            self.start += extra;
        }
        self.start -= front;
        if back > 0 {
            self.items.resize(self.items.len() + back, T::default());
        }
    }

    /// Drops everything outside `from..to`.
    #[inline]
    pub fn keep(&mut self, from: usize, to: usize) {
        self.items.truncate(self.start + to);
        self[..from].fill(T::default());
        self.start += from;
        if self.items.capacity() > 4 * self.len() + 64 {
            self.items.drain(..std::mem::take(&mut self.start));
            self.items.shrink_to_fit();
        }
    }
}

impl<T: Clone + Default, const INLINE: usize> Clone for Deque<T, INLINE> {
    #[inline]
    fn clone(&self) -> Self {
        if self.len() > INLINE {
            return self.to_vec().into();
        }
        let items = &self[..];
        let inline = std::array::from_fn(|index| items.get(index).cloned().unwrap_or_default());
        SmallVec::from_buf_and_len(inline, items.len()).into()
    }
}

impl<T, const INLINE: usize> From<SmallVec<[T; INLINE]>> for Deque<T, INLINE> {
    #[inline]
    fn from(items: SmallVec<[T; INLINE]>) -> Self {
        Self { items, start: 0 }
    }
}

impl<T, const INLINE: usize> From<Vec<T>> for Deque<T, INLINE> {
    fn from(items: Vec<T>) -> Self {
        SmallVec::from_vec(items).into()
    }
}

impl<T, const INLINE: usize> FromIterator<T> for Deque<T, INLINE> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        SmallVec::from_iter(items).into()
    }
}

impl<T, const INLINE: usize> Deref for Deque<T, INLINE> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.items[self.start..]
    }
}

impl<T, const INLINE: usize> DerefMut for Deque<T, INLINE> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[self.start..]
    }
}
