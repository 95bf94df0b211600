//! The functions on a `Map`.

use std::rc::Rc;

use hlc_math::budget::{check, reserve};

use crate::fault::{self, Fault, Result};
use crate::library::gp::parameters::Found;
use crate::library::gp::types::Gen;
use crate::library::gp::types::map::{Key, Map};
use crate::library::gp::value::refusal::domain_error;
use crate::value::Value;

/// Dropping a value recurses once for each level, so a map is kept well within the limit for lists.
const DEEPEST: u32 = 100;

fn of(value: Gen) -> Result<Rc<Map>> {
    if let Gen::Map(map) = value { Ok(map) } else { Err(value.wrong_type()) }
}

/// The map after `mapput`.
pub fn put(map: Gen, key: Value, value: Value) -> Result<Gen> {
    let (mut map, depth) = (of(map)?, 1 + key.depth().max(value.depth()));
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
    let found = of(map)?.entries.get(&Key::new(key)?).cloned();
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
                Some(_) => Err(domain_error("two rows have the same key")),
                None => put(map, matrix.at(row, 0).into(), matrix.at(row, 1).into()),
            }),
        Some(other) => Err(other.wrong_type()),
    }
}

/// The map after `mapdelete`.
pub fn remove(map: Gen, key: Gen) -> Result<Gen> {
    let mut map = of(map)?;
    Rc::make_mut(&mut map).entries.remove(&Key::new(key)?).ok_or_else(no_such_key)?;
    Ok(Gen::Map(map))
}

fn no_such_key() -> Fault {
    Fault::value("nonexistent component: the key is not in the map")
}
