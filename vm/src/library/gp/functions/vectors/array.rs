//! Vectors, columns and matrices: building them, and selecting from them.

use std::mem::take;

use crate::fault::{Fault, Result};
use crate::library::gp::parameters::Parameter;
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::{Array, Shape, place};
use crate::library::gp::types::small::Small;
use crate::library::gp::value::refusal::RaisedIn;
use crate::value::{List, Value, place_of};

pub fn array(value: Gen) -> Result<Array> {
    if let Gen::Array(array) = value { Ok(array) } else { Err(value.wrong_type()) }
}

pub fn transpose(value: Gen) -> Result<Gen> {
    array(value).raised_in("~")?.transposed()
}

/// An empty vector, with room for `len` items.
pub fn with_room(len: Gen) -> Result<Gen> {
    Ok(Value::from(List::with_room(dimension(len)?)?).into())
}

pub fn zeros(len: Value) -> Result<Value> {
    Ok(List::filled(dimension(len.into())?, Value::Word(0))?.into())
}

fn dimension(len: Gen) -> Result<usize> {
    let len = len.into_word().raised_in("a dimension")?;
    usize::try_from(len).map_err(|_| Fault::value(format!("the dimension {len} is negative")))
}

/// The matrix whose columns are the vectors in `columns`.
pub fn from_columns(columns: Gen) -> Result<Gen> {
    let columns = array(columns)?;
    let columns = columns.iter().map(array).collect::<Result<Vec<_>>>()?;
    let rows = columns.first().map_or(0, |column| column.items.len());
    if columns.iter().any(|column| column.items.len() != rows) {
        return Err(Fault::value("the rows of a matrix must be equally long"));
    }
    Array::build(Shape::matrix(rows, columns.len()), rows * columns.len(), |place| {
        Ok(columns[place / rows].get(place % rows))
    })
}

fn vector(value: Gen) -> Result<Array> {
    match value {
        Gen::Array(array) if !array.is_matrix() => Ok(array),
        other => Err(other.wrong_type().raised_in("[i], which needs a vector")),
    }
}

/// The items of a column, a list or a `Vecsmall`, where they lie.
#[inline]
pub fn items_within(container: &Value) -> Option<&List> {
    match container.as_object()? {
        Gen::List(items)
        | Gen::Small(Small(items))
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
                | Gen::Small(Small(items))
                | Gen::Array(Array { shape: Shape::Column, items }),
            ) => Some(items),
            _ => None,
        },
        _ => None,
    };
    match items {
        Some(items) => change(items).map(|()| container),
        None => Err(Gen::from(container).wrong_type().raised_in("[i], which needs a vector")),
    }
}

/// `v[i] = item`
pub fn with_item(container: Value, index: Value, item: Value) -> Result<Value> {
    if !matches!(item, Value::Word(_)) && matches!(container.as_object(), Some(Gen::Small(_))) {
        return Err(Gen::from(item).wrong_type().raised_in("an item of a Vecsmall"));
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
        other => return Err(other.wrong_type().raised_in("[i,j], which needs a matrix")),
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
                (take(matrix).into(), Option::argument(take(row)), Option::argument(take(column)));
            let result = match rest {
                [] => entry(matrix, row, column),
                [value, ..] => with_entry(matrix, row, column, take(value).into()),
            };
            result.map(Value::from)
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
