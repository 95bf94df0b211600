//! What changes a `List`. Each gives the changed list, which the compiler stores back in its variable.

use super::sorting::{UNIQUE, sorted};
use crate::fault::Result;
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::place;
use crate::library::gp::value::comparison::universal;
use crate::library::gp::value::refusal::{count, flag};
use crate::value::{List, Value};

fn change(mut list: Value, change: impl FnOnce(&mut List) -> Result<()>) -> Result<Value> {
    if let Value::Foreign(foreign) = &mut list
        && let Some(Gen::List(items)) = foreign.get_mut()
    {
        return change(items).map(|()| list);
    }
    Err(Gen::from(list).wrong_type())
}

pub fn push(list: Value, item: Value) -> Result<Value> {
    change(list, |items| items.push(item))
}

/// An index that is 0 or beyond the end stands for a new last item.
pub fn put(list: Value, item: Value, index: Option<Gen>) -> Result<Gen> {
    let index = count(index.unwrap_or_default())? as usize;
    let put = |items: &mut List| {
        if (1..=items.len()).contains(&index) {
            items.set(index - 1, item).map(drop)
        } else {
            items.push(item)
        }
    };
    change(list, put).map(Gen::from)
}

pub fn insert(list: Value, item: Value, index: Gen) -> Result<Gen> {
    let insert = |items: &mut List| {
        let place = place(index, usize::MAX)?.min(items.len());
        let tail = items.clone().slice(place..items.len())?;
        *items = std::mem::take(items).slice(0..place)?;
        items.push(item).and_then(|()| items.extend(&tail))
    };
    change(list, insert).map(Gen::from)
}

/// An index that is 0 or beyond the end stands for the last item.
pub fn remove(list: Value, index: Option<Gen>) -> Result<Gen> {
    let index = count(index.unwrap_or_default())? as usize;
    let remove = |items: &mut List| {
        let len = items.len();
        let index = if index == 0 { len } else { index.min(len) };
        *items = match index {
            1 => std::mem::take(items).slice(1..len)?,
            _ => items.clone().slice(index..len).and_then(|tail| {
                std::mem::take(items).slice(0..index.saturating_sub(1))?.concat(tail)
            })?,
        };
        Ok(())
    };
    change(list, remove).map(Gen::from)
}

pub fn sort(list: Gen, is_unique: Option<Gen>) -> Result<Gen> {
    if !matches!(list, Gen::List(_)) {
        return Err(list.wrong_type());
    }
    sorted(&list, None, universal, if flag(is_unique)? == 0 { 0 } else { UNIQUE })
}
