//! `Map`: a search tree whose keys are in the order of a set.

use super::sorting::universal;
use crate::library::gp::prelude::*;
use std::collections::BTreeMap;

/// Dropping a value recurses once for each level, so a map is kept well within the limit for lists.
const DEEPEST: u32 = 100;

#[derive(Clone, Debug, Default)]
pub struct Map {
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

fn of(value: Gen, user: &str) -> Result<Rc<Map>> {
    if let Gen::Map(map) = value { Ok(map) } else { Err(value.wrong_for(user)) }
}

/// The map after `mapput`.
pub fn put(map: Gen, key: Value, value: Value) -> Result<Gen> {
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

pub fn find(map: Gen, key: Gen) -> Result<Found> {
    let found = of(map, "a search in a map")?.entries.get(&Key::new(key)?).cloned();
    check().map(|()| found.map(|value| (Gen::ONE, value.into())))
}

pub fn get(map: Gen, key: Gen) -> Result<Gen> {
    find(map, key)?.map(|found| found.1).ok_or_else(no_such_key)
}

pub fn new(rows: Option<Gen>) -> Result<Gen> {
    let empty = Gen::Map(Rc::default());
    match rows {
        None => Ok(empty),
        Some(Gen::Array(matrix)) if matrix.is_matrix() && matches!(matrix.length(), 0 | 2) => (0
            ..matrix.size().0)
            .try_fold(empty, |map, row| match find(map.clone(), matrix.at(row, 0))? {
                Some(_) => Err(domain_error("Map", "two rows have the same key")),
                None => put(map, matrix.at(row, 0).into(), matrix.at(row, 1).into()),
            }),
        Some(other) => Err(other.wrong_for("Map")),
    }
}

/// The map after `mapdelete`.
pub fn remove(map: Gen, key: Gen) -> Result<Gen> {
    let mut map = of(map, "mapdelete")?;
    Rc::make_mut(&mut map).entries.remove(&Key::new(key)?).ok_or_else(no_such_key)?;
    Ok(Gen::Map(map))
}

fn no_such_key() -> Fault {
    Fault::value("nonexistent component: the key is not in the map")
}
