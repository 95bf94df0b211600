//! Determinants, systems of equations, and some named matrices.

use super::operations::{scalar, side};
use super::scaled::Scaled;
use crate::library::gp::analysis::complex::part;
use crate::library::gp::integers::residue;
use crate::library::gp::operators::rounding::numerator;
use crate::library::gp::polynomials::calculus::as_variable;
use crate::library::gp::prelude::*;
use crate::library::gp::vectors::array::{array, from_columns};
use hlc_math::matrix::{self, Echelon};

fn square(value: Gen, user: &str) -> Result<(Array, usize)> {
    match &value {
        Gen::Array(array) if let Some(side) = side(array) => Ok((array.clone(), side)),
        _ => Err(value.wrong_for(&format!("{user}, which needs a square matrix"))),
    }
}

fn any_matrix(value: Gen, user: &str) -> Result<Array> {
    match value {
        Gen::Array(array) if array.is_matrix() => Ok(array),
        _ => Err(value.wrong_for(user)),
    }
}

/// With reals or series, the result would depend on which pivots are picked.
fn exact_rows(matrix: &Array, user: &str) -> Result<Vec<Vec<Gen>>> {
    if let Some(other) = matrix.iter().find(|entry| !entry.is_algebraic() || !entry.is_exact()) {
        return Err(fault::unsupported(format_args!(
            "{user} of a matrix with a {}",
            other.type_name()
        )));
    }
    reserve(64.0 * matrix.items.len() as f64)?;
    let (rows, columns) = matrix.size();
    Ok((0..rows).map(|row| (0..columns).map(|column| matrix.at(row, column)).collect()).collect())
}

pub fn size(value: Gen) -> Result<Gen> {
    let (rows, columns) = array(value, "matsize")?.size();
    row_of([rows as i64, columns as i64])
}

pub fn determinant(value: Gen) -> Result<Gen> {
    let (matrix, side) = square(value, "matdet")?;
    match Scaled::of_rows(&matrix)? {
        Some(scaled) => scaled.unscaled(matrix::integer_determinant(scaled.lines(side))?, side),
        None => matrix::determinant(exact_rows(&matrix, "matdet")?),
    }
}

pub fn permanent(value: Gen) -> Result<Gen> {
    let (matrix, side) = square(value, "matpermanent")?;
    match Scaled::of_rows(&matrix)? {
        _ if side == 0 => Ok(Gen::ONE),
        Some(scaled) => scaled.unscaled(matrix::integer_permanent(&scaled.lines(side))?, side),
        None => matrix::permanent(&exact_rows(&matrix, "matpermanent")?),
    }
}

/// The reduced row echelon form, with pivots in the first `width` columns.
fn echelon(matrix: &Array, width: usize, user: &str) -> Result<Echelon<Gen>> {
    let Some(scaled) = Scaled::of_rows(matrix)?.filter(|scaled| scaled.modulus.is_none()) else {
        let entries: Vec<_> = matrix.iter().collect();
        if let Some(modulus) = residue::common_modulus(&entries) {
            if !theory::is_prime(modulus)? {
                return Err(fault::unsupported(format_args!("{user} modulo a composite")));
            }
            let reduced =
                array(residue::new(matrix.clone().into(), modulus.clone().into())?, user)?;
            return matrix::echelon(exact_rows(&reduced, user)?, width);
        }
        return matrix::echelon(exact_rows(matrix, user)?, width);
    };
    let Echelon { rows, pivots, factor } = matrix::echelon(scaled.lines(matrix.size().1), width)?;
    let rows = rows.into_iter().map(|row| row.into_iter().map(Gen::from).collect()).collect();
    Ok(Echelon { rows, pivots, factor: factor.into() })
}

/// `matsolve`, for a square matrix.
pub fn solve(matrix: Gen, right: Gen) -> Result<Gen> {
    let (right, (matrix, side)) = (
        array(right, "matsolve")?,
        square(matrix.clone(), "").map_err(|_| matrix.unsupported_in("this matsolve"))?,
    );
    let (height, width) = right.size();
    if height != side || right.shape == Shape::Row {
        return Err(Fault::value("inconsistent dimensions in matsolve"));
    }
    let both = Array {
        shape: Shape::matrix(side, side + width),
        items: matrix.items.concat(right.items)?,
    };
    let Echelon { rows, pivots, factor } = echelon(&both, side, "the inverse")?;
    if pivots.len() < side {
        return Err(Fault::value("division by zero: the matrix has no inverse"));
    }
    Array::build(right.shape, side * width, |place| {
        divide(rows[place % side][side + place / side].clone(), factor.clone())
    })
}

pub fn rank(value: Gen) -> Result<Gen> {
    let matrix = any_matrix(value, "matrank")?;
    let rank = match Scaled::of_rows(&matrix)?.filter(|scaled| scaled.modulus.is_none()) {
        Some(scaled) => matrix::rank(scaled.lines(matrix.size().1))?,
        None => echelon(&matrix, matrix.size().1, "matrank")?.pivots.len(),
    };
    Ok((rank as i64).into())
}

/// `matker`. The basis has an integer column for each column of the matrix that has no pivot.
pub fn kernel(value: Gen) -> Result<Gen> {
    let matrix = any_matrix(value, "matker")?;
    if !matrix.iter().all(|entry| entry.is_rational()) {
        return Err(fault::unsupported("matker of a matrix that is not of rationals"));
    }
    let width = matrix.size().1;
    let Echelon { rows, pivots, factor } = echelon(&matrix, width, "matker")?;
    let basis = (0..width).filter(|column| !pivots.contains(column)).map(|free| {
        let column =
            Array::build(Shape::Column, width, |place| match pivots.binary_search(&place) {
                Ok(row) => negate(divide(rows[row][free].clone(), factor.clone())?),
                Err(_) => Ok((place == free).into()),
            })?;
        numerator(column)
    });
    from_columns(row_of(basis.collect::<Result<Vec<_>>>()?)?)
}

pub fn trace(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Modular(modular) => trace(modular.matrix()?),
        Gen::Complex(complex) => {
            add(value.clone(), complex.conjugate()?).and_then(|sum| part(sum, false))
        }
        _ if value.is_number() => multiply(value, 2.into()),
        _ => {
            let (matrix, side) =
                square(value.clone(), "").map_err(|_| value.unsupported_in("trace"))?;
            (0..side).try_fold(Gen::ZERO, |sum, place| add(sum, matrix.at(place, place)))
        }
    }
}

/// `charpoly`
pub fn characteristic(value: Gen, variable: Option<Gen>) -> Result<Gen> {
    let value = if let Gen::Modular(modular) = &value { modular.matrix()? } else { value };
    let variable = variable.map_or(Ok(Variable::x()), as_variable)?;
    let (matrix, side) = square(value.clone(), "").map_err(|_| value.unsupported_in("charpoly"))?;
    match Scaled::of_rows(&matrix)?
        .filter(|scaled| scaled.denominator.is_unit() && scaled.modulus.is_none())
    {
        Some(scaled) => {
            Ok(Polynomial::rational(variable, matrix::characteristic_polyn(scaled.lines(side))?)
                .into())
        }
        None if matrix.iter().any(|entry| entry.variable() == Some(&variable)) => Err(
            Fault::value(format!("incorrect priority in charpoly: an entry has {}", variable.name)),
        ),
        None => determinant(subtract(scalar(&variable.as_polynomial(), side)?, value)?),
    }
}

fn tabulated(side: usize, entry: impl Fn(usize, usize) -> Result<Gen>) -> Result<Gen> {
    Array::build(Shape::matrix(side, side), side.saturating_mul(side), |place| {
        entry(place % side, place / side)
    })
}

pub fn identity(side: Gen) -> Result<Gen> {
    tabulated(count(side, "matid")? as usize, |row, column| Ok((row == column).into()))
}

pub fn diagonal(entries: Gen) -> Result<Gen> {
    let entries = items(entries, "matdiagonal")?;
    tabulated(entries.len(), |row, column| {
        Ok(entries.get(row).filter(|_| row == column).unwrap_or_default().into())
    })
}

pub fn hilbert(side: Gen) -> Result<Gen> {
    tabulated(count(side, "mathilbert")? as usize, |row, column| {
        divide(Gen::ONE, ((row + column + 1) as i64).into())
    })
}

/// `matpascal`, whose rows are those of Pascal's triangle up to this one.
pub fn pascal(last: Gen) -> Result<Gen> {
    tabulated(count(last, "matpascal")? as usize + 1, |row, column| {
        Ok(theory::binomial(&(row as u64).into(), &(column as u64).into())?.into())
    })
}

pub fn companion(value: Gen) -> Result<Gen> {
    let Gen::Polynomial(polynomial) = &value else { return Err(value.wrong_for("matcompanion")) };
    let side = polynomial.degree().unwrap_or(0) as usize;
    tabulated(side, |row, column| match column + 1 == side {
        true => {
            negate(divide(polynomial.coefficient(row as i64)?, polynomial.leading_coefficient()?)?)
        }
        false => Ok((row == column + 1).into()),
    })
}
