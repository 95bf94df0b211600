//! `Map`: a search tree whose keys are in the order of a set.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::rc::Rc;

use hlc_math::budget::reserve;

use super::integers::Found;
use super::value::Gen;
use super::vectors::universal;
use crate::fault::{self, Fault, Result};
use crate::value::Value;

/// Dropping a value recurses once for each level, so a map is kept well within the limit for lists.
const DEEPEST: u32 = 100;

#[derive(Clone, Debug, Default)]
pub(super) struct Map {
    entries: BTreeMap<Key, Value>,
    /// As [`Value::depth`].
    pub depth: u32,
}

/// It has been compared with itself, so each of its parts has a place in the order.
#[derive(Clone, Debug)]
struct Key(Gen);

impl Key {
    fn new(key: Gen) -> Result<Self> {
        universal(&key, &key).map(|_| Self(key))
    }
}

impl Ord for Key {
    /// A comparison can still fail when the run is being stopped, and then its result no longer matters.
    fn cmp(&self, other: &Self) -> Ordering {
        universal(&self.0, &other.0).unwrap_or(Ordering::Equal)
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
}

fn of(value: Gen, user: &str) -> Result<Rc<Map>> {
    if let Gen::Map(map) = value { Ok(map) } else { Err(value.wrong_for(user)) }
}

/// The map after `mapput`.
pub(super) fn put(map: Gen, key: Value, value: Value) -> Result<Gen> {
    let (mut map, depth) = (of(map, "mapput")?, 1 + key.depth().max(value.depth()));
    if depth > DEEPEST {
        return Err(fault::unsupported(format_args!(
            "a map that is nested more than {DEEPEST} deep"
        )));
    } else if Rc::strong_count(&map) > 1 {
        reserve(map.entries.len() as f64 * 2.0 * size_of::<(Key, Value)>() as f64)?;
    }
    let own = Rc::make_mut(&mut map);
    own.entries.insert(Key::new(key.into())?, value);
    own.depth = own.depth.max(depth);
    Ok(Gen::Map(map))
}

pub(super) fn find(map: Gen, key: Gen) -> Result<Found> {
    let found = of(map, "a search in a map")?.entries.get(&Key::new(key)?).cloned();
    hlc_math::budget::check().map(|()| found.map(|value| (1, value.into())))
}

pub(super) fn get(map: Gen, key: Gen) -> Result<Gen> {
    find(map, key)?
        .map(|found| found.1)
        .ok_or_else(|| Fault::value("nonexistent component: the key is not in the map"))
}
