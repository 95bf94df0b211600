//! Linear algebra on vectors and matrices.

use super::arithmetic;
use super::array::{Array, Shape};
use super::compare::is_zero;
use super::value::{Gen, mismatch};
use crate::fault::{Fault, Result};
use crate::math::Int;

fn inconsistent(a: &Array, operator: &str, b: &Array) -> Fault {
    let describe = |array: &Array| format!("{} by {}", array.size().0, array.size().1);
    Fault::value(format!(
        "inconsistent dimensions or types: {} {operator} {}",
        describe(a),
        describe(b)
    ))
}

/// The number of rows of a square matrix.
pub(super) fn side(array: &Array) -> Option<usize> {
    if let Shape::Matrix { rows, columns } = array.shape
        && rows == columns
    {
        Some(rows)
    } else {
        None
    }
}

/// `value` times the identity.
pub(super) fn scalar(value: &Gen, side: usize) -> Result<Gen> {
    Array::build(Shape::matrix(side, side), side * side, |place| {
        Ok(if place % (side + 1) == 0 { value.clone() } else { Gen::ZERO })
    })
}

/// `a` is an array. A scalar is added to a square matrix's diagonal.
pub(super) fn add(a: Gen, b: Gen) -> Result<Gen> {
    match (&a, &b) {
        (Gen::Array(a), Gen::Array(b)) if a.shape == b.shape && a.size() == b.size() => {
            Array::build(a.shape, a.items().len(), |place| {
                arithmetic::add(a.items()[place].clone(), b.items()[place].clone())
            })
        }
        (Gen::Array(a), Gen::Array(b)) => Err(inconsistent(a, "+", b)),
        (_, Gen::Int(Int::Word(0))) => Ok(a),
        (Gen::Array(matrix), _) if let Some(side) = side(matrix) => add(scalar(&b, side)?, a),
        // A column stands for coordinates in a basis that starts with 1.
        (Gen::Array(column), _)
            if column.shape == Shape::Column
                && !column.items().is_empty()
                && (b.is_number() || b.variable().is_some()) =>
        {
            Array::build(Shape::Column, column.items().len(), |place| {
                arithmetic::add(
                    column.items()[place].clone(),
                    if place == 0 { b.clone() } else { Gen::ZERO },
                )
            })
        }
        _ => Err(mismatch(&a, "+", &b)),
    }
}

pub(super) fn multiply(a: &Array, b: &Array) -> Result<Gen> {
    let ((rows, inner), (other_inner, columns)) = (a.size(), b.size());
    let shape = match (a.shape, b.shape) {
        _ if inner != other_inner && !(b.is_matrix() && columns == 0 && inner == 0) => {
            return Err(inconsistent(a, "*", b));
        }
        (Shape::Row, Shape::Row) | (Shape::Column, Shape::Column) => {
            return Err(inconsistent(a, "*", b));
        }
        (Shape::Row, Shape::Column) => None,
        (Shape::Row, _) => Some(Shape::Row),
        (_, Shape::Column) => Some(Shape::Column),
        _ => Some(Shape::matrix(rows, columns)),
    };
    let entry = |place: usize| {
        let mut products = (0..inner).map(|k| {
            arithmetic::multiply(a.at(place % rows, k).clone(), b.at(k, place / rows).clone())
        });
        products.try_fold(Gen::ZERO, |sum, product| arithmetic::add(sum, product?))
    };
    shape.map_or_else(|| entry(0), |shape| Array::build(shape, rows.saturating_mul(columns), entry))
}

/// By Gauss and Jordan's elimination.
pub(super) fn inverse(matrix: &Array) -> Result<Gen> {
    let side = match side(matrix) {
        Some(side) => side,
        None if matrix.is_matrix() => {
            return Err(Fault::unsupported("the inverse of a matrix that is not square"));
        }
        None => return Err(Fault::wrong_type("forbidden division by a vector")),
    };
    if let Some(other) = matrix.items().iter().find(|item| !item.is_rational()) {
        return Err(Fault::unsupported(format_args!(
            "the inverse of a matrix with a {}",
            other.type_name()
        )));
    }
    let beside_identity = |row: usize| {
        (0..side)
            .map(|column| matrix.at(row, column).clone())
            .chain((0..side).map(|column| i64::from(row == column).into()))
            .collect()
    };
    let mut rows: Vec<Vec<Gen>> = (0..side).map(beside_identity).collect();
    for column in 0..side {
        let pivot = (column..side).find(|&row| is_zero(&rows[row][column]) == Ok(false));
        rows.swap(
            column,
            pivot.ok_or_else(|| Fault::value("division by zero: the matrix has no inverse"))?,
        );
        let lead = rows[column][column].clone();
        let unit = rows[column]
            .iter()
            .map(|item| arithmetic::divide(item.clone(), lead.clone()))
            .collect::<Result<Vec<_>>>()?;
        for row in &mut rows {
            let factor = row[column].clone();
            for (item, other) in row.iter_mut().zip(&unit) {
                *item = arithmetic::subtract(
                    std::mem::take(item),
                    arithmetic::multiply(factor.clone(), other.clone())?,
                )?;
            }
        }
        rows[column] = unit;
    }
    Array::build(matrix.shape, side * side, |place| {
        Ok(rows[place % side][side + place / side].clone())
    })
}
