//! GP's two orders, and sorting and searching by them.

use std::cmp::Ordering;

use hlc_math::budget::reserve;

use super::array;
use super::items::{at_places, items, reshaped};
use super::slices::extract;
use crate::fault::{self, Result};
use crate::library::gp::coroutine::Caller;
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::{Array, Shape};
use crate::library::gp::types::small::{Small, indices};
use crate::library::gp::value::comparison::{by_items, order, sign};
use crate::library::gp::value::refusal::flag_up_to;
use crate::library::order::merge_sort;
use crate::value::{Closure, List};

pub type Order = fn(&Gen, &Gen) -> Result<Ordering>;

fn as_vector(value: &Gen) -> Option<&List> {
    match value {
        Gen::Array(Array { shape: Shape::Row | Shape::Column, items })
        | Gen::Small(Small(items)) => Some(items),
        _ => None,
    }
}

/// `lex`: as `<`, with vectors compared item by item. A number comes just before the vectors that start with it.
pub fn lexical(a: &Gen, b: &Gen) -> Result<Ordering> {
    match (as_vector(a), as_vector(b)) {
        (Some(a), Some(b)) => by_items(a, b, lexical),
        (Some(a), None) if b.is_number() => a.get(0).map_or(Ok(Ordering::Less), |first| {
            Ok(lexical(&first.into(), b)?.then(Ordering::Greater))
        }),
        (None, Some(_)) if a.is_number() => Ok(lexical(b, a)?.reverse()),
        _ if [a, b]
            .iter()
            .any(|each| matches!(each, Gen::Array(_) | Gen::Complex(_) | Gen::List(_))) =>
        {
            Err(fault::unsupported(format_args!(
                "sorting a {} and a {}",
                a.type_name(),
                b.type_name()
            )))
        }
        _ => order(a, b),
    }
}

pub const INDIRECT: i64 = 1;
const DESCENDING: i64 = 4;
pub const UNIQUE: i64 = 8;

/// The items of `whole` in the order of their keys, as the flags of `vecsort` say.
pub fn sorted(whole: &Gen, keys: Option<List>, order: Order, flags: i64) -> Result<Gen> {
    let (mut all, is_by_keys) = (items(whole.clone())?, keys.is_some());
    if !is_by_keys && flags & INDIRECT == 0 && all.sort_words()? {
        if flags & UNIQUE != 0 {
            let mut last = None;
            all = List::collect(
                all.iter().filter(|item| last.replace(item.clone()).as_ref() != Some(item)).map(Ok),
            )?;
        }
        return reshaped(if flags & DESCENDING == 0 { all } else { all.reversed()? }, whole);
    }
    reserve(64.0 * all.len() as f64)?;
    let keys: Vec<Gen> = keys.unwrap_or(all).iter().map(Gen::from).collect();
    let mut places: Vec<usize> = (0..keys.len()).collect();
    merge_sort(&mut places, &|&a, &b| order(&keys[a], &keys[b]))?;
    places.dedup_by(|a, b| {
        flags & UNIQUE != 0 && order(&keys[*a], &keys[*b]).is_ok_and(Ordering::is_eq)
    });
    arranged(whole, places, flags)
}

fn arranged(whole: &Gen, mut places: Vec<usize>, flags: i64) -> Result<Gen> {
    if flags & DESCENDING != 0 {
        places.reverse();
    }
    if flags & INDIRECT == 0 { at_places(whole, &places) } else { indices(&places) }
}

/// `vecsort`. The key is an index, a vector of them, a function of one item or a comparison of two.
pub async fn sort(caller: Caller, whole: Gen, key: Option<Gen>, flags: Option<Gen>) -> Result<Gen> {
    let (all, flags, mut keys) = (items(whole.clone())?, flag_up_to(15, flags)?, List::default());
    let Some(key) = key else { return sorted(&whole, None, lexical, flags) };
    if let Gen::Function(function) = &key
        && compares(function)
    {
        return arranged(&whole, by_comparison(&caller, &all, flags & UNIQUE != 0).await?, flags);
    }
    for item in all.iter() {
        keys.push(match &key {
            Gen::Function(_) => caller.call(&[item.into()]).await?.into(),
            Gen::Array(_) => extract(item.into(), key.clone(), None)?.into(),
            index => array::item(item, index.clone().into())?,
        })?;
    }
    sorted(&whole, Some(keys), lexical, flags)
}

/// Whether a function has two parameters or more. Its label starts with them, or is a built-in's name.
fn compares(function: &Closure) -> bool {
    let parameters = function.label.split('\n').next().unwrap_or_default();
    let mut depth = 0;
    let is_between = |character| {
        depth +=
            i32::from(matches!(character, '(' | '[')) - i32::from(matches!(character, ')' | ']'));
        character == ',' && depth == 0
    };
    matches!(parameters, "cmp" | "lex") || parameters.chars().any(is_between)
}

/// Merges runs of twice the length in each pass.
async fn by_comparison(caller: &Caller, all: &List, is_unique: bool) -> Result<Vec<usize>> {
    let order = async |a: usize, b: usize| {
        sign(&caller.call(&[a, b].map(|place| all.get(place).unwrap_or_default().into())).await?)
    };
    let mut runs: Vec<Vec<usize>> = (0..all.len()).map(|place| vec![place]).collect();
    while runs.len() > 1 {
        let mut pairs = std::mem::take(&mut runs).into_iter();
        while let Some(left) = pairs.next() {
            let (mut right, merged) = (
                pairs.next().unwrap_or_default().into_iter().peekable(),
                runs.push_mut(Vec::new()),
            );
            for place in left {
                while let Some(&other) = right.peek() {
                    match order(place, other).await? {
                        Ordering::Greater => merged.extend(right.next()),
                        Ordering::Equal if is_unique => _ = right.next(),
                        _ => break,
                    }
                }
                merged.push(place);
            }
            merged.extend(right);
        }
    }
    Ok(runs.pop().unwrap_or_default())
}

/// The index of an item in a sorted vector, or else the index at which it would belong, by bisection.
pub fn search(whole: Gen, wanted: &Gen, order: Order) -> Result<std::result::Result<i64, i64>> {
    let all = items(whole)?;
    let (mut low, mut high) = (1, all.len());
    while low <= high {
        let middle = low.midpoint(high);
        match order(&all.get(middle - 1).unwrap_or_default().into(), wanted)? {
            Ordering::Equal => return Ok(Ok(middle as i64)),
            Ordering::Less => low = middle + 1,
            Ordering::Greater => high = middle - 1,
        }
    }
    Ok(Err(low as i64))
}
