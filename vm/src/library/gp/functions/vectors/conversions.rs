//! Joining vectors, and making one kind of container from another.

use super::array::{from_columns, transpose};
use super::items::{items, row, row_of, small};
use crate::fault::{self, Fault, Result};
use crate::library::gp::functions::text::strings;
use crate::library::gp::state::State;
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::{Array, Shape};
use crate::library::gp::types::small::Small;
use crate::library::gp::value::refusal::{RaisedIn, flag};
use crate::value::List;

pub fn concatenate(state: &mut State, a: Gen, b: Option<Gen>) -> Result<Gen> {
    let Some(b) = b else {
        let parts = items(a)?;
        let mut parts = parts.iter().map(Gen::from);
        let first =
            parts.next().ok_or_else(|| Fault::value("concat needs a vector that is not empty"))?;
        return parts.try_fold(first, |whole, part| concatenate(state, whole, Some(part)));
    };
    let (a, b) = match (a, b) {
        (a @ Gen::Text(_), b) => return strings::append(state, a, b),
        (a, b @ Gen::Text(_)) => {
            return strings::append(state, String::new().into(), a)
                .and_then(|a| strings::append(state, a, b));
        }
        (Gen::Small(Small(a)), Gen::Small(Small(b))) => {
            return a.concat(b).map(|words| Gen::Small(Small(words)));
        }
        (Gen::List(a), Gen::List(b)) => return a.concat(b).map(Gen::List),
        (Gen::List(mut list), item) => return list.push(item.into()).map(|()| Gen::List(list)),
        (item, Gen::List(list)) => {
            return List::filled(1, item.into())?.concat(list).map(Gen::List);
        }
        (other @ (Gen::Map(_) | Gen::Small(_)), _) | (_, other @ (Gen::Map(_) | Gen::Small(_))) => {
            return Err(other.unsupported().raised_in("this concat"));
        }
        pair => pair,
    };
    let shape_of = |value: &Gen| {
        if let Gen::Array(array) = value {
            Some((array.shape, array.size(), array.length()))
        } else {
            None
        }
    };
    let shape = match (shape_of(&a), shape_of(&b)) {
        (None, None) => Shape::Row,
        (Some((shape @ (Shape::Row | Shape::Column), ..)), None)
        | (None, Some((shape @ (Shape::Row | Shape::Column), ..))) => shape,
        (Some((Shape::Row, ..)), Some((Shape::Row, ..))) => Shape::Row,
        (Some((Shape::Column, ..)), Some((Shape::Column, ..))) => Shape::Column,
        (Some((Shape::Row, _, 0)), Some((Shape::Column, ..))) => Shape::Column,
        (Some((Shape::Matrix { .. }, _, 0)), Some((shape @ Shape::Matrix { .. }, ..)))
        | (Some((shape @ Shape::Matrix { .. }, ..)), Some((Shape::Matrix { .. }, _, 0))) => shape,
        (Some((first, left, 1..)), Some((second, right, 1..)))
            if first != Shape::Row && second != Shape::Row && left.0 == right.0 =>
        {
            Shape::matrix(left.0, left.1 + right.1)
        }
        _ => {
            return Err(fault::unsupported(format_args!(
                "concat of this {} and this {}",
                a.type_name(),
                b.type_name()
            )));
        }
    };
    let items = |part| match part {
        Gen::Array(array) => Ok(array.items),
        single => List::collect([Ok(single.into())]),
    };
    Ok(Array { shape, items: items(a)?.concat(items(b)?)? }.into())
}

/// `Vec(x, n)`
pub fn to_vector(value: Gen, len: Option<Gen>) -> Result<Gen> {
    let len = flag(len)?;
    let items: Vec<Gen> = match &value {
        Gen::List(items)
        | Gen::Small(Small(items))
        | Gen::Array(Array { shape: Shape::Row | Shape::Column, items })
            if len == 0 =>
        {
            return Ok(row(items.clone()));
        }
        Gen::Polynomial(polynomial) => polynomial.coefficients()?.into_iter().rev().collect(),
        Gen::Array(matrix) if matrix.is_matrix() && len == 0 => {
            (0..matrix.length()).map(|column| matrix.column(column)).collect::<Result<_>>()?
        }
        Gen::Array(vector) if !vector.is_matrix() => vector.iter().collect(),
        Gen::Series(series) => series.coefficients()?,
        Gen::Map(map) => map.keys().collect(),
        Gen::List(items) | Gen::Small(Small(items)) => items.iter().map(Gen::from).collect(),
        Gen::Text(text) if text.is_ascii() && len == 0 => {
            return Array::build(Shape::Row, text.len(), |at| Ok(text[at..=at].to_owned().into()));
        }
        Gen::Array(_) | Gen::Text(_) | Gen::Function(_) | Gen::Withheld(_) => {
            return Err(value.unsupported().raised_in("this use of Vec"));
        }
        _ => vec![value.clone()],
    };
    let wanted = if len == 0 { items.len() } else { len.unsigned_abs() as usize };
    // A negative length pads on the left.
    let padding = if len < 0 { wanted.saturating_sub(items.len()) } else { 0 };
    Array::build(Shape::Row, wanted, |place| {
        Ok(place
            .checked_sub(padding)
            .and_then(|place| items.get(place))
            .cloned()
            .unwrap_or_default())
    })
}

/// `Vecrev(x, n)`
pub fn reversed(value: Gen, len: Option<Gen>) -> Result<Gen> {
    let len = flag(len)?.saturating_neg().into();
    Ok(row(items(to_vector(value, Some(len))?)?.reversed()?))
}

/// `Col(x, n)`
pub fn to_column(value: Gen, len: Option<Gen>) -> Result<Gen> {
    match value {
        Gen::Array(matrix) if matrix.is_matrix() && flag(len.clone())? == 0 => {
            Array::build(Shape::Column, matrix.size().0, |row| matrix.row(row))
        }
        _ => transpose(to_vector(value, len)?),
    }
}

/// `Colrev(x, n)`
pub fn reversed_column(value: Gen, len: Option<Gen>) -> Result<Gen> {
    let len = flag(len)?.saturating_neg().into();
    transpose(row(items(to_column(value, Some(len))?)?.reversed()?))
}

/// `Vecsmall(x, n)`
pub fn to_small(value: Gen, len: Option<Gen>) -> Result<Gen> {
    let value =
        if let Gen::Text(text) = &value { row_of(text.bytes().map(i64::from))? } else { value };
    small(items(to_vector(value, len)?)?)
}

/// `Mat`
pub fn to_matrix(value: Option<Gen>) -> Result<Gen> {
    let is_all = |array: &Array, shape| {
        array.iter().all(|item| matches!(item, Gen::Array(inner) if inner.shape == shape && matches!(array.get(0), Gen::Array(first) if first.length() == inner.length())))
    };
    match value.map_or_else(|| Array::of(Shape::Row, &[]), Ok)? {
        Gen::Array(array) if array.is_matrix() => Ok(array.into()),
        Gen::Array(array)
            if array.length() == 0
                || array.shape == Shape::Row && is_all(&array, Shape::Column) =>
        {
            from_columns(array.into())
        }
        Gen::Array(array) if array.shape == Shape::Column && is_all(&array, Shape::Row) => {
            transpose(from_columns(array.into())?)
        }
        Gen::Array(array) => {
            Ok(Array { shape: Shape::matrix(array.size().0, array.size().1), items: array.items }
                .into())
        }
        Gen::Map(map) => map.matrix(),
        Gen::List(items) => to_matrix(Some(row(items))),
        value if value.is_algebraic() => Array::of(Shape::matrix(1, 1), &[value]),
        value => Err(value.unsupported()),
    }
}

/// The items of a vector or a list, or else the one value.
pub fn list_of(value: Option<Gen>) -> Result<List> {
    match value {
        None => Ok(List::default()),
        Some(Gen::Map(map)) => items(row_of(map.keys())?),
        Some(single) if single.is_algebraic() || matches!(single, Gen::Text(_)) => {
            List::collect([Ok(single.into())])
        }
        Some(whole) => items(whole),
    }
}
