//! Vectors, columns and matrices.

use std::cmp::Ordering;

use hlc_math::{Int, Sink};

use super::{Arithmetic, Change, Gen, Level, Type};
use crate::fault::{Fault, Result};
use crate::library::gp::value::comparison::{all, are_equal, compare_lists, is_zero};
use crate::library::gp::value::refusal::RaisedIn;
use crate::value::{List, Value};

pub mod arithmetic;
pub mod scaled;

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

impl Type for Array {
    fn name(&self) -> &'static str {
        match self.shape {
            Shape::Row => "t_VEC",
            Shape::Column => "t_COL",
            Shape::Matrix { .. } => "t_MAT",
        }
    }

    fn level(&self) -> Level {
        Level::Array
    }

    fn write_to(&self, digits: usize, sink: &mut Sink) -> Result<()> {
        write_array(self, digits, sink)
    }

    fn equals_zero(&self) -> Result<bool> {
        all(self.iter(), |item| is_zero(&item))
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        let form =
            |it: &Self| (it.is_matrix(), it.shape == Shape::Column, it.length(), it.items.len());
        match form(self).cmp(&form(other)) {
            Ordering::Equal => compare_lists(&self.items, &other.items),
            by_form => Ok(by_form),
        }
    }

    fn inner_values(&self) -> Vec<Gen> {
        self.iter().collect()
    }

    fn map_inner(&self, change: Change) -> Result<Option<Gen>> {
        self.map(change).map(Some)
    }

    fn arithmetic(&self) -> Arithmetic {
        arithmetic::combine
    }

    fn raised(&self, exponent: &Int) -> Result<Option<Gen>> {
        arithmetic::power(self, exponent).map(Some)
    }

    fn equals(&self, other: &Gen) -> Result<Option<bool>> {
        Ok(Some(match other {
            Gen::Array(other)
                if self.shape != other.shape || self.items.len() != other.items.len() =>
            {
                false
            }
            Gen::Array(other)
                if let (Some(p), Some(q)) = (self.items.words(), other.items.words()) =>
            {
                p.eq(q)
            }
            Gen::Array(other) => all(self.iter().zip(other.iter()), |(a, b)| are_equal(&a, &b))?,
            _ if is_zero(other)? => self.equals_zero()?,
            _ if let Some(side) = arithmetic::side(self).filter(|_| other.is_algebraic()) => {
                are_equal(&self.clone().into(), &arithmetic::scalar(other, side)?)?
            }
            _ => false,
        }))
    }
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

/// An index from 1 as a place from 0.
#[inline]
pub fn place(index: Gen, len: usize) -> Result<usize> {
    let index = index.into_word().raised_in("an index")?;
    match usize::try_from(index) {
        Ok(index @ 1..) if index <= len => Ok(index - 1),
        _ => Err(Fault::value(format!(
            "nonexistent component: the index {index} is not between 1 and {len}"
        ))),
    }
}

fn write_array(array: &Array, digits: usize, sink: &mut Sink) -> Result<()> {
    let (rows, columns) = array.size();
    let (opening, between_rows, closing) = match (array.shape, rows, columns) {
        (Shape::Row, ..) => ("[", "", "]"),
        (Shape::Column, ..) => ("[", ", ", "]~"),
        (_, _, 0) => ("[;", "", "]"),
        (_, 0, _) => return sink(&format!("matrix(0,{columns})")),
        (_, 1, 1) if !matches!(array.get(0), Gen::Array(_)) => ("Mat(", "", ")"),
        (_, 1, _) => ("Mat([", "", "])"),
        _ => ("[", "; ", "]"),
    };
    sink(opening)?;
    for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
        sink(if column > 0 {
            ", "
        } else if row > 0 {
            between_rows
        } else {
            ""
        })?;
        array.at(row, column).write(digits, sink)?;
    }
    sink(closing)
}
