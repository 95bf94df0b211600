//! Sets, which are vectors in the order of `cmp` without repeats.

use super::conversions::list_of;
use super::items::{items, row};
use super::sorting::{UNIQUE, search, sorted};
use crate::fault::Result;
use crate::library::gp::coroutine::Caller;
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::Shape;
use crate::library::gp::value::comparison::{are_equal, universal};
use crate::library::gp::value::refusal::flag;
use crate::value::{List, Value};

pub fn set(value: Option<Gen>) -> Result<Gen> {
    sorted(&row(list_of(value)?), None, universal, UNIQUE)
}

pub fn is_set(value: Gen) -> Result<Gen> {
    Ok((matches!(&value, Gen::Array(array) if array.shape == Shape::Row)
        && are_equal(&set(Some(value.clone()))?, &value)?)
    .into())
}

/// With a flag, it gives the index at which a missing item would belong, and 0 for one that is there.
pub fn find(set: Gen, wanted: Gen, is_for_missing: Option<Gen>) -> Result<Gen> {
    let found = search(set, &wanted, universal)?;
    Ok(if flag(is_for_missing)? == 0 { found.ok() } else { found.err() }.unwrap_or(0).into())
}

/// Walks two sets side by side. `keeps` says which items to keep: those only in the first, those in both, and
/// those only in the second.
pub fn merge(a: Gen, b: Gen, keeps: [bool; 3]) -> Result<Gen> {
    let (a, b) = (items(a)?, items(b)?);
    let (mut a, mut b, mut merged) = (a.iter().peekable(), b.iter().peekable(), List::default());
    loop {
        let side = match (a.peek(), b.peek()) {
            (None, None) => return Ok(row(merged)),
            (Some(Value::Word(a)), Some(Value::Word(b))) => a.cmp(b),
            (Some(a), Some(b)) => universal(&a.clone().into(), &b.clone().into())?,
            (a, b) => a.is_none().cmp(&b.is_none()),
        };
        let item = a.next_if(|_| side.is_le()).or(b.next_if(|_| side.is_ge()));
        item.filter(|_| keeps[(side as i64 + 1) as usize])
            .map_or(Ok(()), |item| merged.push(item))?;
    }
}

/// `setbinop`. With one set, the function is taken to be symmetric.
pub async fn of_pairs(caller: Caller, first: Gen, second: Option<Gen>) -> Result<Gen> {
    let (is_one, mut values) = (second.is_none(), List::default());
    let (others, first) = (items(second.unwrap_or(first.clone()))?, items(first)?);
    for (place, a) in first.iter().enumerate() {
        for b in others.iter().skip(if is_one { place } else { 0 }) {
            values.push(caller.call(&[a.clone().into(), b.into()]).await?.into())?;
        }
    }
    set(Some(row(values)))
}
