//! How HL compares values, and a sort for any order.
//!
//! There are four kinds: numbers, bools, strings and lists. Bools have equality but no order. Values
//! of unlike kinds cannot be compared, except as items of lists, where they are just unequal.

use std::cmp::Ordering;

use hlc_math::budget::check;

use crate::fault::{self, Fault, Result};
use crate::value::{List, Value};

pub(super) fn compare(a: &Value, b: &Value) -> Result<Ordering> {
    Ok(match (a, b) {
        (Value::Word(a), Value::Word(b)) => a.cmp(b),
        (Value::Text(a), Value::Text(b)) => a.cmp(b),
        (Value::List(a), Value::List(b)) => compare_lists(a, b)?,
        (Value::Text(_) | Value::List(_), _) | (_, Value::Text(_) | Value::List(_)) => {
            return Err(unlike(a, b));
        }
        (Value::Bool(_), Value::Bool(_)) => return Err(fault::wrong_type("bools have no order")),
        _ if a.is_int() && b.is_int() => a.clone().into_int()?.cmp(&b.clone().into_int()?),
        _ => a.clone().into_polyn()?.cmp(&b.clone().into_polyn()?),
    })
}

/// As [`compare`], where only equality matters.
pub(super) fn equate(a: &Value, b: &Value) -> Result<Ordering> {
    match (a, b) {
        (Value::Bool(a), Value::Bool(b)) => Ok(a.cmp(b)),
        (Value::Bool(_), _) | (_, Value::Bool(_)) => Err(unlike(a, b)),
        (Value::List(_), Value::List(_)) => Ok(are_equal_items(a, b)?.cmp(&true)),
        _ => compare(a, b),
    }
}

pub(super) fn are_equal_items(a: &Value, b: &Value) -> Result<bool> {
    match (a, b) {
        (Value::List(a), Value::List(b)) if a == b || a.len() != b.len() => Ok(a == b),
        (Value::List(a), Value::List(b)) if let (Some(a), Some(b)) = (a.words(), b.words()) => {
            Ok(a.eq(b))
        }
        (Value::List(a), Value::List(b)) => {
            // Lists that share their parts can hold far more items than there is time to look at.
            check()?;
            let mut verdicts = a.iter().zip(b.iter()).map(|(a, b)| are_equal_items(&a, &b));
            verdicts.find(|verdict| !matches!(verdict, Ok(true))).unwrap_or(Ok(true))
        }
        _ if a.is_number() && b.is_number() => Ok(compare(a, b)?.is_eq()),
        _ => Ok(a == b),
    }
}

/// As [`compare`], but equal bools pass, since no order is asked of them.
pub(super) fn compare_items(a: &Value, b: &Value) -> Result<Ordering> {
    match (a, b) {
        (Value::Bool(a), Value::Bool(b)) if a == b => Ok(Ordering::Equal),
        (Value::Bool(_), Value::Bool(_)) => compare(a, b),
        (Value::Bool(_), _) | (_, Value::Bool(_)) => Err(unlike(a, b)),
        _ => compare(a, b),
    }
}

fn compare_lists(a: &List, b: &List) -> Result<Ordering> {
    check()?;
    let mut orders =
        a.iter().zip(b.iter()).take_while(|_| a != b).map(|(a, b)| compare_items(&a, &b));
    orders.find(|order| !matches!(order, Ok(Ordering::Equal))).unwrap_or(Ok(a.len().cmp(&b.len())))
}

#[cold]
fn unlike(a: &Value, b: &Value) -> Fault {
    fault::wrong_type(format!("cannot compare {} with {}", a.kind(), b.kind()))
}

/// It is stable. The standard library's sorts cannot stop at a comparison that fails.
pub(super) fn merge_sort<T: Default>(
    items: &mut [T],
    order: &impl Fn(&T, &T) -> Result<Ordering>,
) -> Result<()> {
    fn sort<T: Default>(
        items: &mut [T],
        first_half: &mut Vec<T>,
        order: &impl Fn(&T, &T) -> Result<Ordering>,
    ) -> Result<()> {
        let middle = items.len() / 2;
        if middle == 0 {
            return check();
        }
        sort(&mut items[..middle], first_half, order)?;
        sort(&mut items[middle..], first_half, order)?;
        first_half.extend(items[..middle].iter_mut().map(std::mem::take));
        let (mut filled, mut next) = (0, middle);
        for item in first_half.drain(..) {
            while next < items.len() && order(&item, &items[next])?.is_gt() {
                items.swap(filled, next);
                (filled, next) = (filled + 1, next + 1);
            }
            items[filled] = item;
            filled += 1;
        }
        Ok(())
    }
    sort(items, &mut Vec::new(), order)
}
