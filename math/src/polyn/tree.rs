//! The form of a long sparse polyn that is being edited term by term, in no particular order.
//!
//! Inserting into the middle of a row moves half of it, so `n` such edits would cost `n^2`. In a
//! B-tree each costs `log n`. An operation on the whole polyn gets a row, which is made when it is
//! wanted and kept until the next edit. The tree holds no zero.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::mem::take;

use super::packed::Packed;
use crate::Int;

#[derive(Clone, Debug)]
pub(super) struct Tree {
    terms: BTreeMap<i64, Int>,
    /// The same terms in a row, for operations on all of them. It lasts until the next edit.
    packed: OnceCell<Box<Packed>>,
}

impl Tree {
    pub fn new(packed: &Packed) -> Self {
        let terms = packed.terms().map(|(exponent, c)| (exponent, c.into_owned().into())).collect();
        Self { terms, packed: OnceCell::new() }
    }

    pub fn terms(&self) -> &BTreeMap<i64, Int> {
        &self.terms
    }

    pub fn packed(&self) -> &Packed {
        self.packed.get_or_init(|| {
            let terms = self.terms.iter().map(|(&e, c)| (e, c.clone().into_integer()));
            Box::new(Packed::from_terms(terms))
        })
    }

    pub fn take_packed(&mut self) -> Packed {
        self.packed();
        self.packed.take().map(|packed| *packed).unwrap_or_default()
    }

    /// Adds a nonzero term.
    pub fn add_term(&mut self, exponent: i64, coefficient: Int) {
        self.packed.take();
        add_to_map(&mut self.terms, exponent, coefficient);
    }
}

/// Adds a nonzero term to a map that holds no zeros.
pub(super) fn add_to_map(terms: &mut BTreeMap<i64, Int>, exponent: i64, coefficient: Int) {
    match terms.entry(exponent) {
        Entry::Vacant(entry) => drop(entry.insert(coefficient)),
        Entry::Occupied(mut entry) => match take(entry.get_mut()) + coefficient {
            Int::Word(0) => drop(entry.remove()),
            sum => *entry.get_mut() = sum,
        },
    }
}
