//! Determinants, systems of equations, and some named matrices.

use hlc_math::budget::reserve;
use hlc_math::matrix::{self, Echelon};
use hlc_math::{Int, Integers, Residues, number_theory as theory};

use crate::fault::{self, Fault, Result};
use crate::library::gp::functions::analysis::complex::{norm, part};
use crate::library::gp::functions::operators::rounding::numerator;
use crate::library::gp::functions::polynomials::calculus::as_variable;
use crate::library::gp::functions::vectors::array::{array, from_columns};
use crate::library::gp::functions::vectors::items::{items, row_of};
use crate::library::gp::types::array::arithmetic::side;
use crate::library::gp::types::array::scaled::Scaled;
use crate::library::gp::types::array::{Array, Shape};
use crate::library::gp::types::polynomial::{Polynomial, Variable};
use crate::library::gp::types::{Gen, Level, residue};
use crate::library::gp::value::arithmetic::{add, divide, multiply, negate, subtract};
use crate::library::gp::value::refusal::{FUNCTION, RaisedIn, count};
use crate::library::gp::value::ring::{GeneralRing, common_modulus};

fn square(value: Gen) -> Result<(Array, usize)> {
    match &value {
        Gen::Array(array) if let Some(side) = side(array) => Ok((array.clone(), side)),
        _ => Err(value.wrong_type().raised_in(&format!("{FUNCTION}, which needs a square matrix"))),
    }
}

fn any_matrix(value: Gen) -> Result<Array> {
    match value {
        Gen::Array(array) if array.is_matrix() => Ok(array),
        _ => Err(value.wrong_type()),
    }
}

/// The ring of the entries, and the rows.
fn general_rows(matrix: &Array) -> Result<(GeneralRing, Vec<Vec<Gen>>)> {
    if let Some(other) = matrix.iter().find(|entry| entry.level() > Level::Series) {
        return Err(fault::unsupported(format_args!(
            "{FUNCTION} of a matrix with a {}",
            other.type_name()
        )));
    }
    reserve(64.0 * matrix.items.len() as f64)?;
    let (rows, columns) = matrix.size();
    let row = |row| (0..columns).map(|column| matrix.at(row, column)).collect();
    Ok((GeneralRing::of(&[matrix.clone().into()])?, (0..rows).map(row).collect()))
}

pub fn size(value: Gen) -> Result<Gen> {
    let (rows, columns) = array(value)?.size();
    row_of([rows as i64, columns as i64])
}

pub fn determinant(value: Gen) -> Result<Gen> {
    let (matrix, side) = square(value)?;
    match Scaled::of_rows(&matrix)? {
        Some(scaled) => scaled.unscaled(matrix::integer_determinant(scaled.lines(side))?, side),
        None => {
            let (ring, rows) = general_rows(&matrix)?;
            if ring.one.is_rational() {
                return matrix::determinant(&ring, rows);
            }
            // With a modulus, a pivot may have no inverse. This method needs none.
            let constant = ring.embed(matrix::characteristic(&ring, &rows)?.swap_remove(0))?;
            if side % 2 == 0 { Ok(constant) } else { negate(constant) }
        }
    }
}

pub fn permanent(value: Gen) -> Result<Gen> {
    let (matrix, side) = square(value)?;
    match Scaled::of_rows(&matrix)? {
        _ if side == 0 => Ok(Gen::ONE),
        Some(scaled) => scaled.unscaled(matrix::integer_permanent(&scaled.lines(side))?, side),
        None => {
            let (ring, rows) = general_rows(&matrix)?;
            matrix::permanent(&ring, &rows)
        }
    }
}

/// The reduced row echelon form, with pivots in the first `width` columns.
fn echelon(matrix: &Array, width: usize) -> Result<Echelon<Gen>> {
    let Some(scaled) = Scaled::of_rows(matrix)? else {
        let (ring, rows) = general_rows(matrix)?;
        return matrix::echelon(&ring, rows, width);
    };
    let lines = scaled.lines(matrix.size().1);
    let Echelon { rows, pivots, factor } = match &scaled.modulus {
        Some(prime) if theory::is_prime(prime)? => {
            let reduced = |line: Vec<Int>| line.iter().map(|entry| entry.modulo(prime)).collect();
            let lines = lines.into_iter().map(reduced).collect::<Result<_>>()?;
            matrix::echelon(&Residues(prime.clone()), lines, width)?
        }
        // Modulo a composite, a matrix may have an inverse although no entry has one. So it is solved over the integers.
        _ => matrix::echelon(&Integers, lines, width)?,
    };
    let rows = rows.into_iter().map(|row| row.into_iter().map(Gen::from).collect()).collect();
    Ok(Echelon { rows, pivots, factor: scaled.unscaled(factor, 0)? })
}

/// The same in all the columns, for what has no meaning modulo a composite.
fn echelon_over_field(matrix: &Array) -> Result<Echelon<Gen>> {
    match GeneralRing::of(&[matrix.clone().into()])?.one {
        Gen::Residue(one) if !theory::is_prime(&one.modulus)? => {
            Err(fault::unsupported(format_args!("{FUNCTION} modulo a composite")))
        }
        _ => echelon(matrix, matrix.size().1),
    }
}

/// `matsolve`, for a square matrix.
pub fn solve(matrix: Gen, right: Gen) -> Result<Gen> {
    let (right, (matrix, side)) = (
        array(right)?,
        square(matrix.clone()).map_err(|_| matrix.unsupported().raised_in("this matsolve"))?,
    );
    let (height, width) = right.size();
    if height != side || right.shape == Shape::Row {
        return Err(Fault::value("inconsistent dimensions in matsolve"));
    }
    let both = Array {
        shape: Shape::matrix(side, side + width),
        items: matrix.items.concat(right.items)?,
    };
    let Echelon { rows, pivots, factor } = echelon(&both, side).raised_in("the inverse")?;
    if pivots.len() < side {
        return Err(Fault::value("division by zero: the matrix has no inverse"));
    }
    Array::build(right.shape, side * width, |place| {
        divide(rows[place % side][side + place / side].clone(), factor.clone())
    })
}

pub fn rank(value: Gen) -> Result<Gen> {
    let matrix = any_matrix(value)?;
    let rank = match Scaled::of_rows(&matrix)?.filter(|scaled| scaled.modulus.is_none()) {
        Some(scaled) => matrix::rank(&Integers, scaled.lines(matrix.size().1))?,
        None => echelon_over_field(&matrix)?.pivots.len(),
    };
    Ok((rank as i64).into())
}

/// `matker`. The basis has a column for each column of the matrix that has no pivot. Over the rationals, it is of integers.
pub fn kernel(value: Gen) -> Result<Gen> {
    let matrix = any_matrix(value)?;
    let Echelon { rows, pivots, factor } = echelon_over_field(&matrix)?;
    let (width, entries) = (matrix.size().1, Vec::from_iter(matrix.iter()));
    let (modulus, is_rational) = (common_modulus(&entries), entries.iter().all(Gen::is_rational));
    let basis = (0..width).filter(|column| !pivots.contains(column)).map(|free| {
        let column =
            Array::build(Shape::Column, width, |place| match pivots.binary_search(&place) {
                Ok(row) if place < free => negate(divide(rows[row][free].clone(), factor.clone())?),
                _ => Ok((place == free).into()),
            })?;
        match modulus {
            Some(modulus) => residue::new(column, modulus.clone().into()),
            None if is_rational => numerator(column),
            None => Ok(column),
        }
    });
    from_columns(row_of(basis.collect::<Result<Vec<_>>>()?)?)
}

pub fn trace(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Modular(modular) => trace(modular.matrix()?),
        Gen::Complex(complex) => {
            add(value.clone(), complex.conjugate()?).and_then(|sum| part(sum, false))
        }
        Gen::Polynomial(_) | Gen::Series(_) => value.map_parts(trace),
        _ if value.is_number() || value.has_only_rationals() => multiply(value, 2.into()),
        _ => {
            let (matrix, side) = square(value.clone()).map_err(|_| value.unsupported())?;
            (0..side).try_fold(Gen::ZERO, |sum, place| add(sum, matrix.at(place, place)))
        }
    }
}

/// `charpoly`
pub fn characteristic(value: Gen, variable: Option<Gen>) -> Result<Gen> {
    let variable = variable.map_or(Ok(Variable::x()), as_variable)?;
    let matrix = match &value {
        Gen::Modular(modular) => modular.matrix()?,
        Gen::Complex(_) => {
            let row = vec![norm(value.clone())?, negate(trace(value)?)?, Gen::ONE];
            return Ok(Polynomial::new(variable, row)?.into());
        }
        _ if value.is_scalar() => return subtract(variable.as_polynomial(), value),
        _ => value.clone(),
    };
    let (matrix, side) = square(matrix).map_err(|_| value.unsupported())?;
    let has_variable = |entry: Gen| match &entry {
        Gen::Series(series) => *series.variable() == variable,
        _ => entry.variable() == Some(&variable),
    };
    if matrix.iter().any(has_variable) {
        return Err(Fault::value(format!(
            "incorrect priority in charpoly: an entry has {}",
            variable.name
        )));
    }
    let row = match Scaled::of_rows(&matrix)? {
        Some(scaled) => {
            let whole = matrix::characteristic_polyn(scaled.lines(side))?;
            let term = |at: usize| scaled.unscaled(whole.coefficient(at as i64), side - at);
            (0..=side).map(term).collect::<Result<_>>()?
        }
        None => matrix::characteristic(&GeneralRing::PLAIN, &general_rows(&matrix)?.1)?,
    };
    // An entry may have an earlier variable, so that the row is not one of coefficients.
    match row
        .iter()
        .all(|each| each.variable().is_none_or(|its| *its > variable) && each.is_algebraic())
    {
        true => Ok(Polynomial::new(variable, row)?.into()),
        false => row
            .into_iter()
            .try_rfold(Gen::ZERO, |sum, each| add(multiply(sum, variable.as_polynomial())?, each)),
    }
}

fn tabulated(side: usize, entry: impl Fn(usize, usize) -> Result<Gen>) -> Result<Gen> {
    Array::build(Shape::matrix(side, side), side.saturating_mul(side), |place| {
        entry(place % side, place / side)
    })
}

pub fn identity(side: Gen) -> Result<Gen> {
    tabulated(count(side)? as usize, |row, column| Ok((row == column).into()))
}

pub fn diagonal(entries: Gen) -> Result<Gen> {
    let entries = items(entries)?;
    tabulated(entries.len(), |row, column| {
        Ok(entries.get(row).filter(|_| row == column).unwrap_or_default().into())
    })
}

pub fn hilbert(side: Gen) -> Result<Gen> {
    tabulated(count(side)? as usize, |row, column| {
        divide(Gen::ONE, ((row + column + 1) as i64).into())
    })
}

/// `matpascal`, whose rows are those of Pascal's triangle up to this one.
pub fn pascal(last: Gen) -> Result<Gen> {
    tabulated(count(last)? as usize + 1, |row, column| {
        Ok(theory::binomial(&(row as u64).into(), &(column as u64).into())?.into())
    })
}

pub fn companion(value: Gen) -> Result<Gen> {
    let Gen::Polynomial(polynomial) = &value else { return Err(value.wrong_type()) };
    let side = polynomial.degree().unwrap_or(0) as usize;
    tabulated(side, |row, column| match column + 1 == side {
        true => {
            negate(divide(polynomial.coefficient(row as i64)?, polynomial.leading_coefficient()?)?)
        }
        false => Ok((row == column + 1).into()),
    })
}
