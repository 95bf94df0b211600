//! Vectors, columns and matrices: building them, and selecting from them.

use crate::library::gp::binding::Argument;
use crate::library::gp::prelude::*;
use crate::value::place_of;
use std::mem::take;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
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
pub struct Array {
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

    /// The two columns of a factorisation.
    pub fn of_powers(powers: Vec<(Gen, i64)>) -> Result<Gen> {
        Self::build(Shape::matrix(powers.len(), 2), 2 * powers.len(), |place| {
            match powers.get(place) {
                Some((base, _)) => Ok(base.clone()),
                None => Ok(powers[place - powers.len()].1.into()),
            }
        })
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
        let rows = self.size().0;
        Ok(Self {
            shape: Shape::Column,
            items: self.items.clone().slice(column * rows..(column + 1) * rows)?,
        }
        .into())
    }

    pub fn row(&self, row: usize) -> Result<Gen> {
        Self::build(Shape::Row, self.size().1, |column| Ok(self.at(row, column)))
    }

    pub fn transposed(&self) -> Result<Gen> {
        let (rows, columns) = self.size();
        let shape = match self.shape {
            Shape::Row => Shape::Column,
            Shape::Column => Shape::Row,
            Shape::Matrix { .. } => Shape::matrix(columns, rows),
        };
        if rows == 1 || columns == 1 {
            return Ok(Self { shape, items: self.items.clone() }.into());
        }
        let places = (0..self.items.len()).map(|place| place % columns * rows + place / columns);
        Ok(Self {
            shape,
            items: List::collect(
                places.map(|place| Ok(self.items.get(place).unwrap_or_default())),
            )?,
        }
        .into())
    }
}

pub fn array(value: Gen, user: &str) -> Result<Array> {
    if let Gen::Array(array) = value { Ok(array) } else { Err(value.wrong_for(user)) }
}

pub fn transpose(value: Gen) -> Result<Gen> {
    array(value, "~")?.transposed()
}

/// An empty vector, with room for `len` items.
pub fn with_room(len: Gen) -> Result<Gen> {
    Ok(Value::from(List::with_room(dimension(len)?)?).into())
}

pub fn zeros(len: Value) -> Result<Value> {
    Ok(List::filled(dimension(len.into())?, Value::Word(0))?.into())
}

fn dimension(len: Gen) -> Result<usize> {
    let len = len.into_word("a dimension")?;
    usize::try_from(len).map_err(|_| Fault::value(format!("the dimension {len} is negative")))
}

/// The matrix whose columns are the vectors in `columns`.
pub fn from_columns(columns: Gen) -> Result<Gen> {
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
#[inline]
pub fn place(index: Gen, len: usize) -> Result<usize> {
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

/// The items of a column, a list or a `Vecsmall`, where they lie.
#[inline]
pub fn items_within(container: &Value) -> Option<&List> {
    match container.as_object()? {
        Gen::List(items)
        | Gen::Small(items)
        | Gen::Array(Array { shape: Shape::Column, items }) => Some(items),
        _ => None,
    }
}

/// `v[i]`
pub fn item(container: Value, index: Value) -> Result<Value> {
    let at = |items: &List| Ok(items.get(place(index.into(), items.len())?).unwrap_or_default());
    match items_within(&container) {
        Some(items) => at(items),
        None => at(&vector(container.into())?.items),
    }
}

/// Changes the items of a vector, in place if it has one owner.
#[inline]
fn change_items(
    mut container: Value,
    change: impl FnOnce(&mut List) -> Result<()>,
) -> Result<Value> {
    let items = match &mut container {
        Value::List(items) => Some(items),
        Value::Foreign(foreign) => match foreign.get_mut() {
            Some(
                Gen::List(items)
                | Gen::Small(items)
                | Gen::Array(Array { shape: Shape::Column, items }),
            ) => Some(items),
            _ => None,
        },
        _ => None,
    };
    match items {
        Some(items) => change(items).map(|()| container),
        None => Err(Gen::from(container).wrong_for("[i], which needs a vector")),
    }
}

/// `v[i] = item`
pub fn with_item(container: Value, index: Value, item: Value) -> Result<Value> {
    if !matches!(item, Value::Word(_)) && matches!(container.as_object(), Some(Gen::Small(_))) {
        return Err(Gen::from(item).wrong_for("an item of a Vecsmall"));
    }
    change_items(container, |items| items.set(place(index.into(), items.len())?, item).map(drop))
}

/// The operands are one or two indices, the item and the container.
pub fn set_item(operands: &mut [Value]) -> Result<Value> {
    match operands {
        [index, item, container] => with_item(take(container), take(index), take(item)),
        [outer, index, item, container] => change_items(take(container), |items| {
            let place = place(take(outer).into(), items.len())?;
            items.change(place, |inner| with_item(inner, take(index), take(item)))
        }),
        _ => unreachable!("the table has no other form"),
    }
}

pub fn push(container: Value, item: Value) -> Result<Value> {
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

/// The place of `M[i,j]`, where the operands are those three and the entry exists.
#[inline]
fn place_of_entry(operands: &[Value]) -> Option<usize> {
    let [matrix, Value::Word(row), Value::Word(column), ..] = operands else { return None };
    let &Gen::Array(Array { shape: Shape::Matrix { rows, columns }, .. }) = matrix.as_object()?
    else {
        return None;
    };
    let (row, column) = (place_of(*row), place_of(*column));
    (row < rows && column < columns).then(|| column * rows + row)
}

/// `M[i,j]`, `M[i,]` or `M[,j]`. It assigns if there is a fourth operand.
pub fn select_or_assign(operands: &mut [Value]) -> Result<Value> {
    match (place_of_entry(operands), operands) {
        (Some(place), [matrix, _, _]) if let Some(Gen::Array(matrix)) = matrix.as_object() => {
            Ok(matrix.items.get(place).unwrap_or_default())
        }
        (Some(place), [matrix @ Value::Foreign(_), _, _, entry]) => {
            if let Value::Foreign(foreign) = matrix
                && let Some(Gen::Array(array)) = foreign.get_mut()
            {
                array.items.set(place, take(entry))?;
            }
            Ok(take(matrix))
        }
        (_, [matrix, row, column, rest @ ..]) => {
            let (matrix, row, column) =
                (take(matrix).into(), Argument::of(take(row)), Argument::of(take(column)));
            outcome!(match rest {
                [] => entry(matrix, row, column),
                [value, ..] => with_entry(matrix, row, column, take(value).into()),
            })
        }
        _ => unreachable!("the table has no other form"),
    }
}

pub fn entry(container: Gen, row: Option<Gen>, column: Option<Gen>) -> Result<Gen> {
    if let (Gen::Array(matrix), None, Some(column)) = (&container, &row, &column)
        && matrix.is_matrix()
    {
        return matrix.column(place(column.clone(), matrix.length())?);
    }
    let (matrix, shape, places) = selection(container, row, column)?;
    let item = |index: usize| Ok(matrix.get(places[index]));
    shape.map_or_else(|| item(0), |shape| Array::build(shape, places.len(), item))
}

fn with_entry(container: Gen, row: Option<Gen>, column: Option<Gen>, value: Gen) -> Result<Gen> {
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
