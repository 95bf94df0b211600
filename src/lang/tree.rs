//! Storage for syntax trees.
//!
//! Nodes refer to each other by index, so that dropping a sum of a million terms does not recurse.

use std::marker::PhantomData;
use std::ops::Index;

use crate::source::Span;

pub(crate) struct Node<K> {
    pub kind: K,
    pub span: Span,
}

/// The place of a node of kind `K` in its arena.
pub(crate) struct Id<K>(u32, PhantomData<fn() -> K>);

impl<K> Clone for Id<K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Id<K> {}

pub(crate) struct Arena<K>(Vec<Node<K>>);

impl<K> Default for Arena<K> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K> Arena<K> {
    pub fn add(&mut self, kind: K, span: Span) -> Id<K> {
        self.0.push(Node { kind, span });
        Id(self.0.len() as u32 - 1, PhantomData)
    }

    /// Adds a node that reaches from one child to another.
    pub fn join(&mut self, first: Id<K>, kind: K, last: Id<K>) -> Id<K> {
        self.add(kind, self[first].span.to(self[last].span))
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn nodes(&self) -> &[Node<K>] {
        &self.0
    }

    /// `1 + 2 + 3 + …` is a tree as deep as it is long, so its left edge is walked by a loop. This
    /// gives the first operand, and then the nodes above it from the bottom up.
    pub fn left_edge(&self, mut id: Id<K>, left: fn(&K) -> Option<Id<K>>) -> (Id<K>, Vec<Id<K>>) {
        let mut above = Vec::new();
        while let Some(next) = left(&self[id].kind) {
            above.push(std::mem::replace(&mut id, next));
        }
        above.reverse();
        (id, above)
    }
}

impl<K> Index<Id<K>> for Arena<K> {
    type Output = Node<K>;

    fn index(&self, id: Id<K>) -> &Node<K> {
        &self.0[id.0 as usize]
    }
}

/// For a grammar's lists.
pub(crate) fn joined<T>(mut list: Vec<T>, more: impl IntoIterator<Item = T>) -> Vec<T> {
    list.extend(more);
    list
}
