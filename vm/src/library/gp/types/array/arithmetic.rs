//! The operators on vectors and matrices.

use hlc_math::{Int, matrix, square_and_multiply};

use super::scaled::Scaled;
use super::{Array, Shape};
use crate::fault::{self, Fault, Result};
use crate::library::gp::functions::matrices::linear_algebra::solve;
use crate::library::gp::types::Gen;
use crate::library::gp::value::arithmetic::{self, Operator, to_int};
use crate::library::gp::value::refusal::{RaisedIn, mismatch};
use crate::library::gp::value::ring::GeneralRing;
use crate::value::List;

/// One of the two at least is an array.
pub fn combine(a: Gen, operator: Operator, b: Gen) -> Result<Gen> {
    match (&a, operator, &b) {
        (Gen::Array(_), Operator::Add, _) => add(a, b),
        (_, Operator::Add, _) => add(b, a),
        (Gen::Array(a), Operator::Mul, Gen::Array(b)) => multiply(a, b),
        (_, Operator::Div, Gen::Array(b)) => arithmetic::multiply(a, inverse(b)?),
        (Gen::Text(_), ..) | (.., Gen::Text(_)) | (_, Operator::Div, Gen::Function(_)) => {
            Err(operator.mismatch(&a, &b))
        }
        (Gen::Array(array), _, constant) | (constant, _, Gen::Array(array)) => {
            array.map(|item| operator.apply(item, constant.clone()))
        }
        _ => Err(operator.mismatch(&a, &b)),
    }
}

pub fn power(base: &Array, exponent: &Int) -> Result<Gen> {
    let whole = Gen::from(base.clone());
    match side(base) {
        _ if exponent.is_negative() => to_int(inverse(base)?, &-exponent.clone()),
        _ if *exponent == Int::ONE => Ok(whole),
        None => Err(whole.wrong_type().raised_in("^")),
        // A `Mod` on the diagonal keeps its modulus.
        Some(side) if exponent.is_zero() => Array::build(base.shape, side * side, |place| {
            let one = base.get(place).as_type().modular_one()?.unwrap_or(Gen::ONE);
            Ok(if place % (side + 1) == 0 { one } else { Gen::ZERO })
        }),
        Some(_) if let Some(power) = integer_power(base, exponent)? => Ok(power),
        Some(_) => square_and_multiply(&whole, exponent, arithmetic::multiply),
    }
}

fn inconsistent(a: &Array, operator: &str, b: &Array) -> Fault {
    let describe = |array: &Array| format!("{} by {}", array.size().0, array.size().1);
    Fault::value(format!(
        "inconsistent dimensions or types: {} {operator} {}",
        describe(a),
        describe(b)
    ))
}

/// The number of rows of a square matrix.
pub fn side(array: &Array) -> Option<usize> {
    if let Shape::Matrix { rows, columns } = array.shape
        && rows == columns
    {
        Some(rows)
    } else {
        None
    }
}

/// `value` times the identity.
pub fn scalar(value: &Gen, side: usize) -> Result<Gen> {
    Array::build(Shape::matrix(side, side), side * side, |place| {
        Ok(if place % (side + 1) == 0 { value.clone() } else { Gen::ZERO })
    })
}

/// `a` is an array. A scalar is added to a square matrix's diagonal.
fn add(a: Gen, b: Gen) -> Result<Gen> {
    match (&a, &b) {
        (Gen::Array(a), Gen::Array(b)) if a.shape == b.shape && a.size() == b.size() => {
            if let (Some(first), Some(second)) = (a.items.as_words(), b.items.as_words()) {
                let sums = first
                    .iter()
                    .zip(second)
                    .map(|(&a, &b)| Ok(Int::from(i128::from(a) + i128::from(b)).into()));
                return Ok(Array { shape: a.shape, items: List::collect(sums)? }.into());
            }
            Array::build(a.shape, a.items.len(), |place| {
                arithmetic::add(a.get(place), b.get(place))
            })
        }
        (Gen::Array(a), Gen::Array(b)) => Err(inconsistent(a, "+", b)),
        (_, Gen::Int(Int::Word(0))) => Ok(a),
        (Gen::Array(matrix), _) if let Some(side) = side(matrix) => add(scalar(&b, side)?, a),
        // A column stands for coordinates in a basis that starts with 1.
        (Gen::Array(column), _)
            if column.shape == Shape::Column && column.items.len() > 0 && b.is_algebraic() =>
        {
            Array::build(Shape::Column, column.items.len(), |place| {
                arithmetic::add(column.get(place), if place == 0 { b.clone() } else { Gen::ZERO })
            })
        }
        _ => Err(mismatch(&a, "+", &b)),
    }
}

fn multiply(a: &Array, b: &Array) -> Result<Gen> {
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
    if let Some(shape) = shape.filter(|_| inner > 0)
        && let (Some(left), Some(right)) = (Scaled::of_rows(a)?, Scaled::of(b.iter().collect())?)
        && let Some(product) = left.times(&right, inner)?
    {
        return Array::of(shape, &product);
    }
    let entry = |place: usize| {
        matrix::dot_product(
            &GeneralRing::PLAIN,
            (0..inner).map(|k| (a.at(place % rows, k), b.at(k, place / rows))),
        )
    };
    shape.map_or_else(|| entry(0), |shape| Array::build(shape, rows.saturating_mul(columns), entry))
}

/// A positive power of a square matrix of integers, or of `Mod`s of one.
fn integer_power(square: &Array, exponent: &Int) -> Result<Option<Gen>> {
    let Some(side) = side(square).filter(|&side| side > 0 && exponent.sign().is_gt()) else {
        return Ok(None);
    };
    let Some(scaled) =
        Scaled::of(square.iter().collect())?.filter(|scaled| scaled.denominator.is_unit())
    else {
        return Ok(None);
    };
    let power = matrix::integer_power(&scaled.entries, side, exponent, scaled.modulus.as_ref())?;
    Array::build(square.shape, power.len(), |place| scaled.unscaled(power[place].clone(), 0))
        .map(Some)
}

fn inverse(square: &Array) -> Result<Gen> {
    let side = match side(square) {
        Some(side) => side,
        None if square.is_matrix() => {
            return Err(fault::unsupported("the inverse of a matrix that is not square"));
        }
        None => return Err(fault::wrong_type("forbidden division by a vector")),
    };
    solve(square.clone().into(), scalar(&Gen::ONE, side)?)
}
