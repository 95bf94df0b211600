//! GP's two orders, and sorting and searching by them.

use super::array;
use super::items::{at_places, indices, reshaped};
use super::slices::extract;
use crate::library::gp::prelude::*;
use crate::library::order::merge_sort;
use crate::value::Closure;

pub type Order = fn(&Gen, &Gen) -> Result<Ordering>;

fn by_items(a: &List, b: &List, order: Order) -> Result<Ordering> {
    if let (Some(a), Some(b)) = (a.words(), b.words()) {
        return Ok(a.cmp(b));
    }
    check()?;
    let mut orders = a.iter().zip(b.iter()).map(|(a, b)| order(&a.into(), &b.into()));
    orders.find(|order| !matches!(order, Ok(Ordering::Equal))).unwrap_or(Ok(a.len().cmp(&b.len())))
}

fn as_vector(value: &Gen) -> Option<&List> {
    match value {
        Gen::Array(Array { shape: Shape::Row | Shape::Column, items }) | Gen::Small(items) => {
            Some(items)
        }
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

/// `cmp`, the order of a set, which goes by the types first, and then by the parts of a value.
pub fn universal(a: &Gen, b: &Gen) -> Result<Ordering> {
    const TYPES: [&str; 12] = [
        "t_INT",
        "t_REAL",
        "t_INTMOD",
        "t_FRAC",
        "t_COMPLEX",
        "t_POL",
        "t_VEC",
        "t_COL",
        "t_MAT",
        "t_LIST",
        "t_STR",
        "t_VECSMALL",
    ];
    let rank = |value: &Gen| {
        TYPES
            .iter()
            .position(|&name| name == value.type_name())
            .ok_or_else(|| value.unsupported_in("a set"))
    };
    let by_length = |a: &List, b: &List| {
        if a.len() == b.len() { by_items(a, b, universal) } else { Ok(a.len().cmp(&b.len())) }
    };
    match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => Ok(a.cmp(b)),
        (Gen::Array(a), Gen::Array(b)) if a.shape == b.shape => by_length(&a.items, &b.items),
        (Gen::Small(a), Gen::Small(b)) => by_length(a, b),
        (Gen::Ratio(a), Gen::Ratio(b)) => {
            Ok((a.numerator(), a.denominator()).cmp(&(b.numerator(), b.denominator())))
        }
        (Gen::Residue(a), Gen::Residue(b)) => {
            Ok((&a.modulus, &a.value).cmp(&(&b.modulus, &b.value)))
        }
        (Gen::Text(a), Gen::Text(b)) => Ok(a.cmp(b)),
        (Gen::Complex(a), Gen::Complex(b))
            if a.discriminant.is_none() && b.discriminant.is_none() =>
        {
            Ok(universal(&a.re, &b.re)?.then(universal(&a.im, &b.im)?))
        }
        _ if rank(a)? != rank(b)? => Ok(rank(a)?.cmp(&rank(b)?)),
        (Gen::Polynomial(a), Gen::Polynomial(b)) if a.variable != b.variable => {
            Ok(a.variable.cmp(&b.variable))
        }
        (Gen::Polynomial(a), Gen::Polynomial(b)) => {
            universal(&row_of(a.coefficients()?)?, &row_of(b.coefficients()?)?)
        }
        (Gen::Array(a), Gen::Array(b)) => {
            Ok((a.size().1, a.size().0).cmp(&(b.size().1, b.size().0)))
        }
        _ => Err(a.unsupported_in("a set")),
    }
}

pub const INDIRECT: i64 = 1;
const DESCENDING: i64 = 4;
pub const UNIQUE: i64 = 8;

/// The items of `whole` in the order of their keys, as the flags of `vecsort` say.
pub fn sorted(whole: &Gen, keys: Option<List>, order: Order, flags: i64) -> Result<Gen> {
    let (mut all, is_by_keys) = (items(whole.clone(), "vecsort")?, keys.is_some());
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
pub async fn sort(
    program: Program,
    whole: Gen,
    key: Option<Gen>,
    flags: Option<Gen>,
) -> Result<Gen> {
    let (all, flags, mut keys) =
        (items(whole.clone(), "vecsort")?, flag_up_to(15, flags, "vecsort")?, List::default());
    let Some(key) = key else { return sorted(&whole, None, lexical, flags) };
    if let Gen::Function(function) = &key
        && compares(function)
    {
        return arranged(&whole, by_comparison(&program, &all, flags & UNIQUE != 0).await?, flags);
    }
    for item in all.iter() {
        keys.push(match &key {
            Gen::Function(_) => program.call(&[item.into()]).await?.into(),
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
async fn by_comparison(program: &Program, all: &List, is_unique: bool) -> Result<Vec<usize>> {
    let order = async |a: usize, b: usize| {
        sign(&program.call(&[a, b].map(|place| all.get(place).unwrap_or_default().into())).await?)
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
    let all = items(whole, "a search")?;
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
