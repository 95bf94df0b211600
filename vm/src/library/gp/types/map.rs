//! `Map`: a search tree whose keys are in the order of a set.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::rc::Rc;

use hlc_math::{Int, Sink};

use super::array::{Array, Shape};
use super::list::write_call;
use super::{Change, Gen, Level, Type};
use crate::fault::{self, Result};
use crate::library::gp::value::comparison::universal;
use crate::value::Value;

#[derive(Clone, Debug, Default)]
pub struct Map {
    pub entries: BTreeMap<Key, Value>,
    /// As [`Value::depth`].
    pub depth: u32,
}

/// It has been compared with itself, so each of its parts has a place in the order.
#[derive(Clone, Debug)]
pub struct Key(Gen);

impl Key {
    pub fn new(key: Gen) -> Result<Self> {
        universal(&key, &key).map(|_| Self(key))
    }
}

impl Ord for Key {
    /// A comparison can still fail when the run is being stopped, and then its result no longer matters.
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Gen::Int(Int::Word(a)), Gen::Int(Int::Word(b))) => a.cmp(b),
            (a, b) => universal(a, b).unwrap_or(Ordering::Equal),
        }
    }
}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Key {}

impl Map {
    pub fn keys(&self) -> impl ExactSizeIterator<Item = Gen> {
        self.entries.keys().map(|key| key.0.clone())
    }

    /// A column of keys, and one of values.
    pub fn matrix(&self) -> Result<Gen> {
        let entries: Vec<_> =
            self.keys().chain(self.entries.values().cloned().map(Gen::from)).collect();
        Array::of(
            Shape::matrix(self.entries.len(), if entries.is_empty() { 0 } else { 2 }),
            &entries,
        )
    }
}

impl Type for Rc<Map> {
    fn name(&self) -> &'static str {
        "t_LIST"
    }

    fn level(&self) -> Level {
        Level::Other
    }

    fn write_to(&self, digits: usize, sink: &mut Sink) -> Result<()> {
        write_call("Map", &self.matrix()?, digits, sink)
    }

    fn equals_zero(&self) -> Result<bool> {
        Ok(false)
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        universal(&self.matrix()?, &other.matrix()?)
    }

    fn inner_values(&self) -> Vec<Gen> {
        self.keys().chain(self.entries.values().cloned().map(Gen::from)).collect()
    }

    fn map_inner(&self, _: Change) -> Result<Option<Gen>> {
        Err(fault::unsupported("changing each value in a map"))
    }
}
