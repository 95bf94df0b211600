//! `=`, which compares contents, and `==`, which asks whether two items are the same one.

use std::ops::Range;
use std::rc::Rc;

use hlc_math::budget::check;

use super::item::{Item, Tail, number};
use super::scalar::Scalar;
use crate::fault::{self, Result};
use crate::value::Value;

/// The integers that Poplog keeps in a word. It gives each larger one a record of its own.
const SIMPLE_INTEGERS: Range<i64> = -1 << 61..1 << 61;

pub(super) fn are_equal(a: &Value, b: &Value) -> Result<bool> {
    match (a, b) {
        _ if let (Some(a), Some(b)) = (Tail::find(a), Tail::find(b)) => {
            pairwise(a.items(), b.items())
        }
        (Value::Function(a), Value::Function(b)) => {
            Ok(a.function == b.function
                && pairwise(a.bound.iter().cloned(), b.bound.iter().cloned())?)
        }
        _ if let (Some(Item::Undefined(a)), Some(Item::Undefined(b))) =
            (a.as_object(), b.as_object()) =>
        {
            Ok(a == b)
        }
        _ if let (Ok(a), Ok(b)) = (number(a.clone()), number(b.clone())) => a.equals(&b),
        _ => Ok(a == b),
    }
}

fn pairwise<I: ExactSizeIterator<Item = Value>>(a: I, b: I) -> Result<bool> {
    let is_as_long = a.len() == b.len();
    a.zip(b).try_fold(is_as_long, |so_far, (a, b)| {
        Ok(so_far && check().and_then(|()| are_equal(&a, &b))?)
    })
}

/// Where the answer would depend on how Poplog stores two equal items, it is refused.
/// `has_joined_lists` says whether the run has done a `<>` that shares a tail there but not here.
pub(super) fn are_identical(a: &Value, b: &Value, has_joined_lists: bool) -> Result<bool> {
    let refuse = |what| {
        Err(fault::unsupported(format_args!("`==` of {what}")).with_hint("`=` compares contents"))
    };
    let is_decimal = |value: &Value| matches!(value.as_object(), Some(Item::Number(n)) if matches!(n.as_real(), Some(Scalar::Float(_))));
    Ok(match (a, b) {
        (Value::Word(word), _) if a == b && !SIMPLE_INTEGERS.contains(word) => {
            return refuse("two equal integers between 2**61 and 2**63");
        }
        (Value::Big(a), Value::Big(b)) => Rc::ptr_eq(a, b),
        (Value::Ratio(a), Value::Ratio(b)) => Rc::ptr_eq(a, b),
        (Value::Text(a), Value::Text(b)) => a.is_same_object(b),
        // A built-in procedure gets a new closure each time that it is named.
        (Value::Function(first), _) if first.bound.is_empty() => are_equal(a, b)?,
        _ if a == b => true,
        _ if let (Some(first), Some(second)) = (Tail::find(a), Tail::find(b)) => {
            let is_same = first == second || first.len() + second.len() == 0;
            if !is_same && has_joined_lists && first.start + second.start > 0 && are_equal(a, b)? {
                return refuse("two equal lists, where one may be the tail of a joined list,");
            }
            is_same
        }
        _ if is_decimal(a) && is_decimal(b) && are_equal(a, b)? => {
            return refuse("two equal decimals");
        }
        _ => matches!(a.as_object(), Some(Item::Undefined(_))) && are_equal(a, b)?,
    })
}
