//! Vectors, columns and matrices: building them, and selecting from them.

use std::mem::take;

use super::value::Gen;
use crate::fault::{self, Fault, Result};
use crate::value::{List, Value};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    Row,
    Column,
    /// One without columns has no rows either.
    Matrix {
        rows: usize,
        columns: usize,
    },
}

/// A list with a shape. A row vector is the machine's list itself.
#[derive(Clone, Debug)]
pub(super) struct Array {
    pub shape: Shape,
    /// A matrix's go column by column.
    pub items: List,
}

impl Shape {
    pub fn matrix(rows: usize, columns: usize) -> Self {
        Self::Matrix { rows: if columns == 0 { 0 } else { rows }, columns }
    }
}

impl Array {
    /// Makes each item from its place.
    pub fn build(shape: Shape, len: usize, item: impl FnMut(usize) -> Result<Gen>) -> Result<Gen> {
        Ok(Self {
            shape,
            items: List::collect((0..len).map(item).map(|item| item.map(Value::from)))?,
        }
        .into())
    }

    pub fn of(shape: Shape, items: &[Gen]) -> Result<Gen> {
        Self::build(shape, items.len(), |place| Ok(items[place].clone()))
    }

    /// The item at a place that counts from 0.
    pub fn get(&self, place: usize) -> Gen {
        self.items.get(place).unwrap_or_default().into()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Gen> + ExactSizeIterator {
        self.items.iter().map(Gen::from)
    }

    /// The rows and the columns, with a vector seen as a matrix.
    pub fn size(&self) -> (usize, usize) {
        match self.shape {
            Shape::Row => (1, self.items.len()),
            Shape::Column => (self.items.len(), 1),
            Shape::Matrix { rows, columns } => (rows, columns),
        }
    }

    pub fn is_matrix(&self) -> bool {
        matches!(self.shape, Shape::Matrix { .. })
    }

    /// What `#` gives.
    pub fn length(&self) -> usize {
        if self.is_matrix() { self.size().1 } else { self.items.len() }
    }

    pub fn at(&self, row: usize, column: usize) -> Gen {
        self.get(column * self.size().0 + row)
    }

    pub fn map(&self, mut change: impl FnMut(Gen) -> Result<Gen>) -> Result<Gen> {
        Self::build(self.shape, self.items.len(), |place| change(self.get(place)))
    }

    pub fn column(&self, column: usize) -> Result<Gen> {
        Self::build(Shape::Column, self.size().0, |row| Ok(self.at(row, column)))
    }

    pub fn transposed(&self) -> Result<Gen> {
        let (rows, columns) = self.size();
        let shape = match self.shape {
            Shape::Row => Shape::Column,
            Shape::Column => Shape::Row,
            Shape::Matrix { .. } => Shape::matrix(columns, rows),
        };
        Self::build(shape, self.items.len(), |place| Ok(self.at(place / columns, place % columns)))
    }
}

fn array(value: Gen, user: &str) -> Result<Array> {
    if let Gen::Array(array) = value { Ok(array) } else { Err(value.wrong_for(user)) }
}

pub(super) fn transpose(value: Gen) -> Result<Gen> {
    array(value, "~")?.transposed()
}

/// An empty vector, with room for `len` items.
pub(super) fn with_room(len: Gen) -> Result<Gen> {
    Ok(Value::from(List::with_room(dimension(len)?)?).into())
}

pub(super) fn zeros(len: Value) -> Result<Value> {
    Ok(List::filled(dimension(len.into())?, Value::Word(0))?.into())
}

fn dimension(len: Gen) -> Result<usize> {
    let len = len.into_word("a dimension")?;
    usize::try_from(len).map_err(|_| Fault::value(format!("the dimension {len} is negative")))
}

/// The matrix whose columns are the vectors in `columns`.
pub(super) fn from_columns(columns: Gen) -> Result<Gen> {
    let columns = array(columns, "matrix")?;
    let columns =
        columns.iter().map(|column| array(column, "matrix")).collect::<Result<Vec<_>>>()?;
    let rows = columns.first().map_or(0, |column| column.items.len());
    if columns.iter().any(|column| column.items.len() != rows) {
        return Err(Fault::value("the rows of a matrix must be equally long"));
    }
    Array::build(Shape::matrix(rows, columns.len()), rows * columns.len(), |place| {
        Ok(columns[place / rows].get(place % rows))
    })
}

/// An index from 1 as a place from 0.
fn place(index: Gen, len: usize) -> Result<usize> {
    let index = index.into_word("an index")?;
    match usize::try_from(index) {
        Ok(index @ 1..) if index <= len => Ok(index - 1),
        _ => Err(Fault::value(format!(
            "nonexistent component: the index {index} is not between 1 and {len}"
        ))),
    }
}

fn vector(value: Gen) -> Result<Array> {
    match value {
        Gen::Array(array) if !array.is_matrix() => Ok(array),
        other => Err(other.wrong_for("[i], which needs a vector")),
    }
}

/// `v[i]`
pub(super) fn item(container: Value, index: Value) -> Result<Value> {
    let items = match container {
        Value::List(items) => items,
        other => match other.into() {
            Gen::List(items) => items,
            other => vector(other)?.items,
        },
    };
    Ok(items.get(place(index.into(), items.len())?).unwrap_or_default())
}

/// Changes the items of a vector, in place if it has one owner.
#[inline]
fn change_items(container: Value, change: impl FnOnce(&mut List) -> Result<()>) -> Result<Value> {
    if let Value::List(mut items) = container {
        return change(&mut items).map(|()| items.into());
    }
    let mut column = match container.into() {
        Gen::List(mut items) => return change(&mut items).map(|()| Gen::List(items).into()),
        other => vector(other)?,
    };
    change(&mut column.items).map(|()| Gen::from(column).into())
}

/// `v[i] = item`
pub(super) fn with_item(container: Value, index: Value, item: Value) -> Result<Value> {
    change_items(container, |items| items.set(place(index.into(), items.len())?, item).map(drop))
}

/// The operands are one or two indices, the item and the container.
pub(super) fn set_item(operands: &mut [Value]) -> Result<Value> {
    match operands {
        [index, item, container] => with_item(take(container), take(index), take(item)),
        [outer, index, item, container] => change_items(take(container), |items| {
            let place = place(take(outer).into(), items.len())?;
            items.change(place, |inner| with_item(inner, take(index), take(item)))
        }),
        _ => unreachable!("the table has no other form"),
    }
}

pub(super) fn push(container: Value, item: Value) -> Result<Value> {
    change_items(container, |items| items.push(item))
}

/// The matrix, the shape of `M[i,]` or `M[,j]` (none for `M[i,j]`), and the places that it covers.
fn selection(
    container: Gen,
    row: Option<Gen>,
    column: Option<Gen>,
) -> Result<(Array, Option<Shape>, Vec<usize>)> {
    let matrix = match container {
        Gen::Array(array) if array.is_matrix() => array,
        other => return Err(other.wrong_for("[i,j], which needs a matrix")),
    };
    let (rows, columns) = matrix.size();
    let (shape, places) = match (
        row.map(|row| place(row, rows)).transpose()?,
        column.map(|column| place(column, columns)).transpose()?,
    ) {
        (Some(row), Some(column)) => (None, vec![column * rows + row]),
        (Some(row), None) => {
            (Some(Shape::Row), (0..columns).map(|column| column * rows + row).collect())
        }
        (None, Some(column)) => (Some(Shape::Column), (column * rows..).take(rows).collect()),
        (None, None) => return Err(Fault::value("a selection needs an index")),
    };
    Ok((matrix, shape, places))
}

pub(super) fn entry(container: Gen, row: Option<Gen>, column: Option<Gen>) -> Result<Gen> {
    let (matrix, shape, places) = selection(container, row, column)?;
    let item = |index: usize| Ok(matrix.get(places[index]));
    shape.map_or_else(|| item(0), |shape| Array::build(shape, places.len(), item))
}

pub(super) fn with_entry(
    container: Gen,
    row: Option<Gen>,
    column: Option<Gen>,
    value: Gen,
) -> Result<Gen> {
    let (mut matrix, shape, places) = selection(container, row, column)?;
    let items = match (shape, value) {
        (None, value) => vec![value],
        (Some(shape), Gen::Array(line))
            if line.shape == shape && line.items.len() == places.len() =>
        {
            line.iter().collect()
        }
        (_, value) => {
            return Err(Fault::value(format!(
                "this {} does not fit the row or the column",
                value.type_name()
            )));
        }
    };
    places
        .into_iter()
        .zip(items)
        .try_for_each(|(place, item)| matrix.items.set(place, item.into()).map(drop))?;
    Ok(Gen::Array(matrix))
}

pub(super) fn concatenate(a: Gen, b: Option<Gen>) -> Result<Gen> {
    let Some(b) = b else {
        let parts = vector(a)?;
        let mut parts = parts.iter();
        let first =
            parts.next().ok_or_else(|| Fault::value("concat needs a vector that is not empty"))?;
        return parts.try_fold(first, |whole, part| concatenate(whole, Some(part)));
    };
    if let Some(list) = [&a, &b].into_iter().find(|part| matches!(part, Gen::List(_) | Gen::Map(_)))
    {
        return Err(list.unsupported_in("concat"));
    } else if matches!(a, Gen::Text(_)) || matches!(b, Gen::Text(_)) {
        return super::text::append(super::text::append(String::new().into(), a)?, b);
    }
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
    let mut whole = items(a)?;
    whole.extend(&items(b)?)?;
    Ok(Array { shape, items: whole }.into())
}

/// `Vec(x, n)`
pub(super) fn to_vector(value: Gen, len: Option<Gen>) -> Result<Gen> {
    let len = len.map_or(Ok(0), |len| len.into_word("Vec"))?;
    let mut items = match &value {
        Gen::Polynomial(polynomial) => polynomial.coefficients()?.into_iter().rev().collect(),
        Gen::Array(matrix) if matrix.is_matrix() && len == 0 => {
            (0..matrix.length()).map(|column| matrix.column(column)).collect::<Result<_>>()?
        }
        Gen::Array(vector) if !vector.is_matrix() => vector.iter().collect(),
        Gen::Series(series) => series.coefficients()?,
        Gen::Map(map) => map.keys().collect(),
        Gen::List(items) => items.iter().map(Gen::from).collect(),
        Gen::Text(text) if text.is_ascii() && len == 0 => {
            return Array::build(Shape::Row, text.len(), |at| Ok(text[at..=at].to_owned().into()));
        }
        Gen::Array(_) | Gen::Text(_) | Gen::Function(_) => {
            return Err(value.unsupported_in("this use of Vec"));
        }
        _ => vec![value.clone()],
    };
    let wanted = if len == 0 { items.len() } else { len.unsigned_abs() as usize };
    // A negative length pads on the left, and takes a polynomial's lowest terms.
    let dropped = if len < 0 && matches!(value, Gen::Polynomial(_)) {
        items.len().saturating_sub(wanted)
    } else {
        0
    };
    items.drain(..dropped);
    let padding = if len < 0 { wanted.saturating_sub(items.len()) } else { 0 };
    Array::build(Shape::Row, wanted, |place| {
        Ok(place
            .checked_sub(padding)
            .and_then(|place| items.get(place))
            .cloned()
            .unwrap_or_default())
    })
}
