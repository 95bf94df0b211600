//! The opcodes that make lists, and read and replace their items. Their rules are HL's.

use std::mem::take;
use std::ops::Range;

use crate::Datum;
use crate::fault::{self, Fault, Result};
use crate::value::{List, Value, place_of};

pub(super) fn new_list(items: &mut [Value]) -> Result<Value> {
    let mut list = List::with_room(items.len())?;
    items.iter_mut().try_for_each(|item| list.push(take(item)))?;
    Ok(list.into())
}

pub(super) fn append(list: Value, item: Value) -> Result<Value> {
    let mut list = list.into_list()?;
    list.push(item).map(|()| list.into())
}

pub(super) fn length(sequence: &Value) -> Result<usize> {
    match sequence {
        Value::List(list) => Ok(list.len()),
        Value::Text(text) => Ok(text.characters()),
        other => Err(other.unexpected("a list or a string")),
    }
}

/// An item of a list, or a character of a string.
pub(crate) fn item_at(sequence: &Value, place: usize) -> Option<Value> {
    match sequence {
        Value::List(list) => list.get(place),
        Value::Text(text) => text.get(place).map(Value::Text),
        _ => None,
    }
}

pub(super) fn item(sequence: &Value, index: &Value) -> Result<Value> {
    Ok(item_at(sequence, place(sequence, index)?).unwrap_or_default())
}

/// The places of those of the items `first` to `last` that exist.
#[inline]
pub(crate) fn places_between(first: i64, last: i64, len: usize) -> Range<usize> {
    let end = last.clamp(0, len as i64);
    (first.max(1) - 1).min(end) as usize..end as usize
}

fn place(sequence: &Value, index: &Value) -> Result<usize> {
    let len = length(sequence)?;
    let described = |what: String| {
        let name = if matches!(sequence, Value::List(_)) { "list" } else { "string" };
        format!("{what}: the {name} has length {len}")
    };
    match *index {
        Value::Word(index) if place_of(index) < len => Ok(place_of(index)),
        Value::Word(_) | Value::Big(_) => {
            let fault =
                Fault::value(described(format!("there is no item {}", Datum::new(index.clone()))));
            Err(match index {
                Value::Word(..=0) => {
                    fault.with_hint("items count from 1, and the last is at `length(v)`")
                }
                _ => fault,
            })
        }
        _ => Err(fault::wrong_type(described(format!("an index is an int, not {}", index.kind())))),
    }
}

/// The operands are the indices, the new item and the list.
pub(super) fn set_item(operands: &mut [Value]) -> Result<Value> {
    let [indices @ .., item, list] = operands else { unreachable!("it was verified") };
    replaced(take(list), indices, take(item))
}

/// It recurses no deeper than the lists lie within each other.
fn replaced(whole: Value, indices: &[Value], item: Value) -> Result<Value> {
    let Some((index, inner)) = indices.split_first() else { return Ok(item) };
    let refuse = |reason: &str, hint: &str| Err(fault::wrong_type(reason).with_hint(hint));
    let place = match whole {
        Value::List(_) => place(&whole, index)?,
        Value::Text(_) => return refuse(NO_CHARACTERS.0, NO_CHARACTERS.1),
        Value::Polyn(_) => return refuse(NO_POINTS.0, NO_POINTS.1),
        _ => return Err(whole.unexpected("a list")),
    };
    let mut list = whole.into_list()?;
    match inner {
        [] => list.set(place, item).map(drop),
        _ => list.change(place, |old| replaced(old, inner, item)),
    }?;
    Ok(list.into())
}

const NO_CHARACTERS: (&str, &str) =
    ("a character of a string cannot be assigned", "make a new string with `slice` and `concat`");

const NO_POINTS: (&str, &str) = (
    "`p[n]` is a polyn's value at n, and cannot be assigned",
    "`p += c*x^n` changes a coefficient; for an array, use a list",
);
