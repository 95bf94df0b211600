//! The functions on the items of vectors and lists: ranges, slices, sums, sorting and sets.

use std::cmp::Ordering;

use hlc_math::budget::{check, reserve};
use hlc_math::{Int, matrix};

use super::array::{Array, Shape, to_vector};
use super::compare::{is_zero, order};
use super::integers::int;
use super::value::Gen;
use crate::fault::{self, Fault, Result};
use crate::value::{List, Value};

/// Those of a row, a column or a list.
pub(super) fn items(value: Gen, user: &str) -> Result<List> {
    match value {
        Gen::Array(array) if !array.is_matrix() => Ok(array.items),
        Gen::List(items) => Ok(items),
        other => Err(other.unsupported_in(user)),
    }
}

pub(super) fn row(items: List) -> Gen {
    Array { shape: Shape::Row, items }.into()
}

/// The items in a container of the same type as `like`.
pub(super) fn reshaped(items: List, like: &Gen) -> Result<Gen> {
    match like {
        Gen::Array(array) if !array.is_matrix() => Ok(Array { shape: array.shape, items }.into()),
        Gen::List(_) => Ok(Gen::List(items)),
        other => Err(other.wrong_for("a function on vectors")),
    }
}

fn at_places(items: &List, places: impl IntoIterator<Item = usize>) -> Result<List> {
    List::collect(places.into_iter().filter_map(|place| items.get(place)).map(Ok))
}

/// The items of `whole` whose `marks` are not zero.
pub(super) fn selected(marks: Gen, whole: Gen) -> Result<Gen> {
    let (marks, all, mut kept) =
        (items(marks, "select")?, items(whole.clone(), "select")?, List::default());
    for (mark, item) in marks.iter().zip(all.iter()) {
        if !is_zero(&mark.into())? {
            kept.push(item)?;
        }
    }
    reshaped(kept, &whole)
}

/// `[first..last]`
pub(super) fn range(first: Gen, last: Gen) -> Result<Gen> {
    let (first, last) = (int(first, "a range")?, int(last, "a range")?);
    let len = (last - first.clone() + Int::ONE)
        .max(Int::ZERO)
        .as_word()
        .map_or(usize::MAX, |len| len as usize);
    reserve(8.0 * len as f64)?;
    Array::build(Shape::Row, len, |place| Ok((first.clone() + Int::Word(place as i64)).into()))
}

/// A negative index counts from the end.
fn position(index: Gen, len: usize) -> Result<i64> {
    index.into_word("an index").map(|index| if index < 0 { index + len as i64 + 1 } else { index })
}

fn outside(len: usize) -> Fault {
    Fault::value(format!("nonexistent component: the range is not within 1 and {len}"))
}

/// `v[first..last]`
pub(super) fn slice(whole: Gen, first: Gen, last: Gen) -> Result<Gen> {
    let all = items(whole.clone(), "a slice")?;
    let (first, last) = (position(first, all.len())?, position(last, all.len())?);
    if first < 1 || first - 1 > last || last > all.len() as i64 {
        return Err(outside(all.len()));
    }
    reshaped(all.slice(first as usize - 1..last as usize)?, &whole)
}

/// `v[^index]`
pub(super) fn without(whole: Gen, index: Gen) -> Result<Gen> {
    let all = items(whole.clone(), "a slice")?;
    let index =
        Some(position(index, all.len())?).filter(|index| (1..=all.len() as i64).contains(index));
    let left_out = index.ok_or_else(|| outside(all.len()))? as usize - 1;
    reshaped(at_places(&all, (0..all.len()).filter(|&place| place != left_out))?, &whole)
}

pub(super) fn fold(
    value: Gen,
    user: &str,
    empty: Gen,
    step: fn(Gen, Gen) -> Result<Gen>,
) -> Result<Gen> {
    if let Gen::List(_) = value {
        return Err(value.wrong_for(user));
    }
    let all = items(value, user)?;
    let mut all = all.iter().map(Gen::from);
    all.next().map_or(Ok(empty), |first| all.try_fold(first, step))
}

pub(super) fn extreme(value: Gen, wanted: Ordering) -> Result<Gen> {
    let all = match value {
        Gen::Array(array) => array.items,
        Gen::List(_) | Gen::Map(_) => return Err(value.wrong_for("vecmax or vecmin")),
        single => return Ok(single),
    };
    let mut all = all.iter().map(Gen::from);
    let first =
        all.next().ok_or_else(|| Fault::value("an empty vector has no greatest or least item"))?;
    all.try_fold(first, |best, item| Ok(if order(&item, &best)? == wanted { item } else { best }))
}

type Order = fn(&Gen, &Gen) -> Result<Ordering>;

fn by_items(a: &Array, b: &Array, order: Order) -> Result<Ordering> {
    check()?;
    let mut orders = a.iter().zip(b.iter()).map(|(a, b)| order(&a, &b));
    orders
        .find(|order| !matches!(order, Ok(Ordering::Equal)))
        .unwrap_or(Ok(a.length().cmp(&b.length())))
}

/// As `<`, with vectors compared item by item.
fn lexical(a: &Gen, b: &Gen) -> Result<Ordering> {
    match (a, b) {
        (Gen::Array(a), Gen::Array(b)) if !a.is_matrix() && !b.is_matrix() => {
            by_items(a, b, lexical)
        }
        (Gen::Array(_), _) | (_, Gen::Array(_)) => {
            Err(fault::unsupported("sorting vectors among other values"))
        }
        _ => order(a, b),
    }
}

/// The order of a set, which goes by the types first, and then by the parts of a value.
pub(super) fn universal(a: &Gen, b: &Gen) -> Result<Ordering> {
    let rank = |value: &Gen| {
        let found = ["t_INT", "t_FRAC", "t_VEC", "t_COL", "t_STR"]
            .iter()
            .position(|&name| name == value.type_name());
        found.ok_or_else(|| value.unsupported_in("a set"))
    };
    match (a, b) {
        (Gen::Int(a), Gen::Int(b)) => Ok(a.cmp(b)),
        _ if rank(a)? != rank(b)? => Ok(rank(a)?.cmp(&rank(b)?)),
        (Gen::Ratio(a), Gen::Ratio(b)) => {
            Ok((a.numerator(), a.denominator()).cmp(&(b.numerator(), b.denominator())))
        }
        (Gen::Array(a), Gen::Array(b)) if a.length() != b.length() => {
            Ok(a.length().cmp(&b.length()))
        }
        (Gen::Array(a), Gen::Array(b)) => by_items(a, b, universal),
        _ => order(a, b),
    }
}

/// The places of the keys in ascending order, by a merge sort, which a failing comparison can end.
fn sorted_places(keys: &[Gen], places: std::ops::Range<usize>, order: Order) -> Result<Vec<usize>> {
    if places.len() < 2 {
        return Ok(places.collect());
    }
    let (middle, mut merged) = (places.start + places.len() / 2, Vec::with_capacity(places.len()));
    let mut right = sorted_places(keys, middle..places.end, order)?.into_iter().peekable();
    for left in sorted_places(keys, places.start..middle, order)? {
        while let Some(&next) = right.peek()
            && order(&keys[next], &keys[left])?.is_lt()
        {
            merged.extend(right.next());
        }
        merged.push(left);
    }
    merged.extend(right);
    check().map(|()| merged)
}

fn sorted(all: &List, keys: &List, order: Order, is_unique: bool) -> Result<List> {
    reserve(64.0 * keys.len() as f64)?;
    let keys: Vec<Gen> = keys.iter().map(Gen::from).collect();
    let mut places = sorted_places(&keys, 0..keys.len(), order)?;
    places.dedup_by(|a, b| is_unique && order(&keys[*a], &keys[*b]).is_ok_and(Ordering::is_eq));
    at_places(all, places)
}

/// `vecsort`, where each item has its key, or else is its own.
pub(super) fn sort(whole: Gen, keys: Option<Gen>, flags: Option<Gen>) -> Result<Gen> {
    const DESCENDING: i64 = 4;
    const UNIQUE: i64 = 8;
    let (all, flags) = (
        items(whole.clone(), "vecsort")?,
        flags.map_or(Ok(0), |flags| flags.into_word("vecsort"))?,
    );
    if flags & !(DESCENDING | UNIQUE) != 0 || flags != 0 && keys.is_some() {
        return Err(fault::unsupported("this flag of vecsort"));
    }
    let keys = keys.map_or_else(|| Ok(all.clone()), |keys| items(keys, "vecsort"))?;
    let ascending = sorted(&all, &keys, lexical, flags & UNIQUE != 0)?;
    reshaped(if flags & DESCENDING == 0 { ascending } else { ascending.reversed()? }, &whole)
}

/// The key is the component with this index.
pub(super) fn sort_by_component(whole: Gen, index: Option<Gen>, flags: Option<Gen>) -> Result<Gen> {
    let keys = |index: Gen| -> Result<Gen> {
        let index = Value::from(int(index, "vecsort with a key")?);
        let all = items(whole.clone(), "vecsort")?;
        List::collect(all.iter().map(|item| super::array::item(item, index.clone()))).map(row)
    };
    sort(whole.clone(), index.map(keys).transpose()?, flags)
}

pub(super) fn set(value: Option<Gen>) -> Result<Gen> {
    let all = list_of(value, "Set")?;
    sorted(&all, &all, universal, true).map(row)
}

/// The items of a vector or a list, or else the one value.
pub(super) fn list_of(value: Option<Gen>, user: &str) -> Result<List> {
    match value {
        None => Ok(List::default()),
        Some(single) if single.is_number() => List::collect([Ok(single.into())]),
        Some(whole) => items(whole, user),
    }
}

/// The index of an item in a sorted vector, or 0, by bisection.
fn search(all: &List, wanted: &Gen, order: Order) -> Result<usize> {
    let (mut low, mut high) = (1, all.len());
    while low <= high {
        let middle = low.midpoint(high);
        match order(&all.get(middle - 1).unwrap_or_default().into(), wanted)? {
            Ordering::Equal => return Ok(middle),
            Ordering::Less => low = middle + 1,
            Ordering::Greater => high = middle - 1,
        }
    }
    Ok(0)
}

pub(super) fn find(whole: Gen, wanted: Gen, is_set: bool) -> Result<Gen> {
    Ok((search(&items(whole, "a search")?, &wanted, if is_set { universal } else { lexical })?
        as i64)
        .into())
}

/// Walks two sets side by side. `keeps` says which items to keep: those only in the first, those in both, and
/// those only in the second.
pub(super) fn merge(a: Gen, b: Gen, keeps: [bool; 3]) -> Result<Gen> {
    let (a, b) = (items(a, "a function on sets")?, items(b, "a function on sets")?);
    let (mut a, mut b, mut merged) = (a.iter().peekable(), b.iter().peekable(), List::default());
    loop {
        let side = match (a.peek(), b.peek()) {
            (None, None) => return Ok(row(merged)),
            (Some(a), Some(b)) => universal(&a.clone().into(), &b.clone().into())?,
            (a, _) => {
                if a.is_some() {
                    Ordering::Less
                } else {
                    Ordering::Greater
                }
            }
        };
        let item = a.next_if(|_| side.is_le()).or(b.next_if(|_| side.is_ge()));
        item.filter(|_| keeps[(side as i64 + 1) as usize])
            .map_or(Ok(()), |item| merged.push(item))?;
    }
}

/// `Vecrev(x, n)`
pub(super) fn reversed(value: Gen, len: Option<Gen>) -> Result<Gen> {
    let len = len
        .map(|len| len.into_word("Vecrev").map(|len| len.saturating_neg().into()))
        .transpose()?;
    Ok(row(items(to_vector(value, len)?, "Vecrev")?.reversed()?))
}

pub(super) fn column(value: Gen) -> Result<Gen> {
    match value {
        Gen::Array(ref array) if array.is_matrix() => Err(value.unsupported_in("Col")),
        _ => {
            Ok(Array { shape: Shape::Column, items: items(to_vector(value, None)?, "Col")? }.into())
        }
    }
}

/// `Mat`
pub(super) fn to_matrix(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Array(array) if array.is_matrix() => Ok(value),
        Gen::Array(array) if array.iter().all(|item| item.is_algebraic()) && array.length() > 0 => {
            Ok(Array {
                shape: Shape::matrix(array.size().0, array.size().1),
                items: array.items.clone(),
            }
            .into())
        }
        _ if value.is_algebraic() => Array::of(Shape::matrix(1, 1), &[value]),
        _ => Err(value.unsupported_in("this Mat")),
    }
}

/// The list after `listput`.
pub(super) fn put(list: Gen, item: Value) -> Result<Gen> {
    let Gen::List(mut items) = list else { return Err(list.wrong_for("listput")) };
    items.push(item).map(|()| Gen::List(items))
}

pub(super) fn matrix_size(value: Gen) -> Result<Gen> {
    let Gen::Array(array) = &value else { return Err(value.wrong_for("matsize")) };
    Array::of(Shape::Row, &[array.size().0, array.size().1].map(|len| (len as i64).into()))
}

pub(super) fn determinant(value: Gen) -> Result<Gen> {
    let (Gen::Array(array), Some(side)) =
        (&value, if let Gen::Array(array) = &value { super::matrix::side(array) } else { None })
    else {
        return Err(value.wrong_for("matdet, which needs a square matrix"));
    };
    reserve(64.0 * (side * side) as f64)?;
    let rows = || (0..side).map(|row| (0..side).map(move |column| array.at(row, column)));
    if array.iter().all(|entry| matches!(entry, Gen::Int(_))) {
        let rows = rows().map(|row| row.map(|entry| entry.into_int("matdet")).collect());
        return Ok(matrix::integer_determinant(rows.collect::<Result<_>>()?)?.into());
    }
    match array.iter().find(|entry| !entry.is_rational() && !matches!(entry, Gen::Polynomial(_))) {
        Some(other) => {
            Err(fault::unsupported(format_args!("matdet of a matrix with a {}", other.type_name())))
        }
        None => matrix::determinant(rows().map(Iterator::collect).collect()),
    }
}
