//! The functions on lists and strings, whatever their items.

use std::cmp::Ordering;
use std::mem::take;

use hlc_math::Int;
use hlc_math::budget::{check, reserve};

use crate::fault::{self, Fault, Result};
use crate::library::items::{length, places_between};
use crate::library::order::merge_sort;
use crate::library::order::{are_equal_items, compare, compare_items};
use crate::value::{List, Value};

pub(super) fn fill(count: Value, item: Value) -> Result<Value> {
    let count = count.into_int()?;
    if count.is_negative() {
        return Err(Fault::value("`fill` cannot make a list of negative length"));
    }
    let len = count.as_word().and_then(|count| usize::try_from(count).ok());
    Ok(List::filled(len.unwrap_or(usize::MAX), item)?.into())
}

pub(super) fn concat(a: Value, b: Value) -> Result<Value> {
    match (a, b) {
        (Value::List(a), Value::List(b)) => Ok(a.concat(b)?.into()),
        (a @ Value::Text(_), b @ Value::Text(_)) => extend_text(a, b),
        (a, b) => {
            let kinds = format!("{} and {}", a.kind(), b.kind());
            Err(fault::wrong_type(format!("`concat` joins two lists or two strings, not {kinds}"))
                .with_hint("`append(v, e)` adds one item to a list, and `str(a, b)` makes a string of anything"))
        }
    }
}

/// A string, and then a value as it prints.
pub(super) fn extend_text(start: Value, more: Value) -> Result<Value> {
    match start {
        // In `s = str(s, t)`, this lets `s` grow in place.
        Value::Text(text) if text.is_empty() && matches!(more, Value::Text(_)) => Ok(more),
        Value::Text(mut text) => {
            more.write(&mut |piece| text.push(piece).and_then(|()| check()))?;
            Ok(Value::Text(text))
        }
        other => Err(other.unexpected("a string")),
    }
}

pub(super) fn reverse(sequence: Value) -> Result<Value> {
    length(&sequence)?;
    match sequence {
        Value::Text(text) => {
            reserve(text.len() as f64).map(|()| String::from_iter(text.chars().rev()).into())
        }
        list => Ok(list.into_list()?.reversed()?.into()),
    }
}

pub(super) fn slice(operands: &mut [Value]) -> Result<Value> {
    let mut bound = |at: usize| {
        take(&mut operands[at]).into_int().map(|bound| match bound {
            Int::Word(word) => word,
            huge => {
                if huge.is_negative() {
                    i64::MIN
                } else {
                    i64::MAX
                }
            }
        })
    };
    let places = places_between(bound(1)?, bound(2)?, length(&operands[0])?);
    match take(&mut operands[0]) {
        Value::Text(text) => text.slice(places).map(Value::Text),
        list => Ok(list.into_list()?.slice(places)?.into()),
    }
}

pub(super) fn find(list: Value, wanted: Value) -> Result<Value> {
    let list = list.into_list()?;
    let place = match (list.words(), &wanted) {
        (Some(mut words), &Value::Word(wanted)) => words.position(|word| word == wanted),
        _ => {
            let found = |(place, item)| {
                are_equal_items(&item, &wanted).map(|is| is.then_some(place)).transpose()
            };
            list.iter().enumerate().find_map(found).transpose()?
        }
    };
    Ok(Value::Word(place.map_or(0, |place| place as i64 + 1)))
}

/// `b` if it is on the `wanted` side of `a`.
pub(super) fn better(a: Value, b: Value, wanted: Ordering) -> Result<Value> {
    Ok(if compare(&b, &a)? == wanted { b } else { a })
}

pub(super) fn extreme(list: Value, wanted: Ordering) -> Result<Value> {
    let list = list.into_list()?;
    let mut items = list.iter();
    let first =
        items.next().ok_or_else(|| Fault::value("an empty list has no least or greatest item"))?;
    items.try_fold(first, |best, item| {
        Ok(if compare_items(&item, &best)? == wanted { item } else { best })
    })
}

pub(super) fn sort(list: Value) -> Result<Value> {
    let mut list = list.into_list()?;
    if list.sort_words()? {
        return Ok(list.into());
    }
    reserve(1.5 * (list.len() * size_of::<Value>()) as f64)?;
    let mut items: Vec<_> = list.iter().collect();
    drop(list);
    merge_sort(&mut items, &compare_items)?;
    Ok(List::collect(items.into_iter().map(Ok))?.into())
}

#[cfg(test)]
mod tests {
    use hlc_math::Polyn;
    use proptest::prelude::*;

    use super::super::numbers::sum;
    use super::*;
    use crate::tests::seeded;

    proptest! {
        #![proptest_config(seeded(300))]

        /// A constant polyn equals its int, and keeps the list from being packed.
        #[test]
        fn packed_words_get_what_other_numbers_do(items in prop::collection::vec((prop_oneof![-3i64..3, any::<i64>()], any::<bool>()), 0..20)) {
            let list = |items: &[(i64, bool)], is_mixed: bool| -> Value {
                let item = |&(word, is_polyn): &(i64, bool)| match is_mixed && is_polyn {
                    true => Ok(Polyn::from(Int::Word(word)).into()),
                    false => Ok(Value::Word(word)),
                };
                List::collect(items.iter().map(item)).unwrap().into()
            };
            let mut sorted = items.clone();
            sorted.sort_by_key(|item| item.0);
            for is_mixed in [false, true] {
                let [found, wanted] = [sort(list(&items, is_mixed)).unwrap(), list(&sorted, is_mixed)].map(|it| it.into_list().unwrap());
                prop_assert!(found.iter().eq(wanted.iter()));
            }
            prop_assert_eq!(find(list(&items, false), Value::Word(1)).unwrap(), find(list(&items, true), Value::Word(1)).unwrap());
            prop_assert!(are_equal_items(&sum(list(&items, false)).unwrap(), &sum(list(&items, true)).unwrap()).unwrap());
        }
    }
}
