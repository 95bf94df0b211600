//! Parts of vectors and matrices: `v[a..b]`, `v[^i]` and `vecextract`.

use super::array::array;
use super::items::{at_places, items, range, reshaped, row_of};
use crate::fault::{self, Fault, Result};
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::{Array, Shape, place};
use crate::library::gp::types::small::Small;
use crate::library::gp::value::refusal::RaisedIn;

/// A negative index counts from the end.
fn position(index: Gen, len: usize) -> Result<i64> {
    index
        .into_word()
        .raised_in("an index")
        .map(|index| if index < 0 { index + len as i64 + 1 } else { index })
}

fn outside(len: usize) -> Fault {
    Fault::value(format!("nonexistent component: the range is not within 1 and {len}"))
}

/// `v[first..last]`
pub fn slice(whole: Gen, first: Gen, last: Gen) -> Result<Gen> {
    let all = items(whole.clone()).raised_in("a slice")?;
    let (first, last) = (position(first, all.len())?, position(last, all.len())?);
    if first < 1 || first - 1 > last || last > all.len() as i64 {
        return Err(outside(all.len()));
    }
    reshaped(all.slice(first as usize - 1..last as usize)?, &whole)
}

/// `v[^index]`
pub fn without(whole: Gen, index: Gen) -> Result<Gen> {
    let all = items(whole.clone()).raised_in("a slice")?;
    let index =
        Some(position(index, all.len())?).filter(|index| (1..=all.len() as i64).contains(index));
    let left_out = index.ok_or_else(|| outside(all.len()))? as usize - 1;
    at_places(&whole, &Vec::from_iter((0..all.len()).filter(|&place| place != left_out)))
}

/// `[first, last]` stands for a range, `[index]` for all but that one, and `none` for all.
fn places(selector: &Option<Gen>, len: usize) -> Result<Vec<usize>> {
    let all = range(Gen::ONE, (len as i64).into())?;
    let chosen = match selector {
        Some(Gen::Array(ends)) if ends.length() == 2 => slice(all, ends.get(0), ends.get(1))?,
        Some(Gen::Array(left_out)) => without(all, left_out.get(0))?,
        Some(index) => row_of([index.clone()])?,
        None => all,
    };
    listed(chosen, len)
}

fn listed(indices: Gen, len: usize) -> Result<Vec<usize>> {
    items(indices).raised_in("an index")?.iter().map(|index| place(index.into(), len)).collect()
}

fn submatrix(matrix: &Array, shape: Shape, rows: &[usize], columns: &[usize]) -> Result<Gen> {
    Array::build(shape, rows.len().saturating_mul(columns.len()), |at| {
        Ok(matrix.at(rows[at % rows.len()], columns[at / rows.len()]))
    })
}

/// `M[rows, columns]`, where one at least is no plain index.
pub fn of_matrix(matrix: Gen, across: Option<Gen>, down: Option<Gen>) -> Result<Gen> {
    let matrix = Some(array(matrix).raised_in("[i,j]")?)
        .filter(Array::is_matrix)
        .ok_or_else(|| fault::wrong_type("[i,j] needs a matrix"))?;
    let (rows, columns) = (places(&across, matrix.size().0)?, places(&down, matrix.size().1)?);
    let shape = match (across, down) {
        (Some(Gen::Int(_)), _) => Shape::Row,
        (_, Some(Gen::Int(_))) => Shape::Column,
        _ => Shape::matrix(rows.len(), columns.len()),
    };
    submatrix(&matrix, shape, &rows, &columns)
}

/// The places that `vecextract` means by a mask of bits, a vector of indices, or a string such as `"^2..-1"`.
fn extracted(selector: Gen, len: usize) -> Result<Vec<usize>> {
    match &selector {
        Gen::Int(mask) if mask.bits() > len as u64 => Err(outside(len)),
        Gen::Int(mask) => {
            Ok((0..len).filter(|&place| mask.clone().abs().bit(place as u64)).collect())
        }
        Gen::Text(text) => {
            let ends = text.strip_prefix('^').unwrap_or(text);
            let end = |text: &str, default: i64| {
                let index = if text.trim().is_empty() { Ok(default) } else { text.trim().parse() };
                place(position(index.map_err(|_| outside(len))?.into(), len)?.into(), len)
            };
            let (first, last) = ends.split_once("..").unwrap_or((ends, ends));
            let (first, last) = (end(first, 1)?, end(last, -1)?);
            let is_chosen = |place: &usize| {
                (first.min(last)..=first.max(last)).contains(place) == (ends.len() == text.len())
            };
            let places = (0..len).filter(is_chosen);
            Ok(if first <= last { places.collect() } else { places.rev().collect() })
        }
        _ => listed(selector, len),
    }
}

pub fn extract(whole: Gen, first: Gen, second: Option<Gen>) -> Result<Gen> {
    match (&whole, second) {
        (Gen::Array(matrix), Some(second)) if matrix.is_matrix() => {
            let (rows, columns) =
                (extracted(first, matrix.size().0)?, extracted(second, matrix.size().1)?);
            submatrix(matrix, Shape::matrix(rows.len(), columns.len()), &rows, &columns)
        }
        (Gen::Array(Array { items, .. }) | Gen::Small(Small(items)), None) => {
            let len = if let Gen::Array(array) = &whole { array.length() } else { items.len() };
            at_places(&whole, &extracted(first, len)?)
        }
        _ => Err(whole.unsupported().raised_in("this vecextract")),
    }
}
