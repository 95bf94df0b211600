//! Determinants of ints: picks an algorithm by the sizes.
//!
//! Modulo a prime it is the product of the pivots of Gaussian elimination, at a cost of `n^3/3`. By
//! Hadamard's bound it is at most the product of the rows' lengths, which says how many primes are needed.
//! For a large matrix, [`dixon`](super::dixon) first finds most of it as a divisor, so that few are.

use malachite_nz::integer::Integer;

use super::dixon;
use crate::budget::check_alarm;
use crate::fault::Result;
use crate::int::big;
use crate::modular::chinese::{Plan, from_residues};
use crate::modular::floats::Field;
use crate::{Int, threshold};

/// From this side, primes are quicker than Bareiss's method.
const MODULAR_SIDE: usize = threshold(3, 10);

/// Unless an entry has more than this many bits for each row.
const MODULAR_BITS: u64 = threshold(100, 1000);

/// For a square matrix.
pub fn integer_determinant(rows: Vec<Vec<Int>>) -> Result<Int> {
    let side = rows.len();
    if side < MODULAR_SIDE
        || rows.iter().flatten().any(|each| each.bits() > MODULAR_BITS * side as u64)
    {
        return super::determinant(&crate::Integers, rows);
    }
    let rows = super::integers(rows)?;
    let divisor = dixon::divisor(&rows)?;
    let bits = super::hadamard_bits(&rows, |bits| bits) - big::log2(&divisor.as_integer());
    let plan = Plan {
        results: 1,
        bits,
        avoided: &divisor,
        residues: (side * side) as f64,
        products: (side as f64).powi(3),
    };
    let known = divisor.clone().into_integer();
    let cofactor = from_residues(plan, &|field| {
        let determinant =
            Triangles::of(field, &rows)?.map_or(0.0, |triangles| triangles.determinant);
        Ok(vec![field.mul(determinant, field.inverse(field.residue(&known)))])
    })?;
    divisor.mul(cofactor[0].clone())
}

/// A matrix modulo a prime, as the product of a lower and an upper triangle: its LU decomposition.
pub(super) struct Triangles {
    field: Field,
    /// Left of the diagonal, the multiples of the earlier rows that were added. On it, the inverse of the
    /// pivot. Right of it, what elimination left.
    rows: Vec<Vec<f64>>,
    /// Where each row was at first.
    origins: Vec<usize>,
    determinant: f64,
}

impl Triangles {
    /// There are none if the matrix is singular modulo the prime.
    pub fn of(field: Field, rows: &[Vec<Integer>]) -> Result<Option<Self>> {
        let mut rows: Vec<_> = rows.iter().map(|row| field.residues(row)).collect();
        let (mut origins, mut determinant) = (Vec::from_iter(0..rows.len()), 1.0);
        for column in 0..rows.len() {
            let Some(pivot) = (column..rows.len()).find(|&row| rows[row][column] != 0.0) else {
                return Ok(None);
            };
            rows.swap(column, pivot);
            origins.swap(column, pivot);
            let (pivot_row, below) =
                rows[column..].split_first_mut().expect("the column has its row");
            determinant = field
                .mul(if pivot == column { determinant } else { -determinant }, pivot_row[column]);
            pivot_row[column] = field.inverse(pivot_row[column]);
            for row in below {
                let multiple = field.mul(row[column], -pivot_row[column]);
                row[column] = multiple;
                field.add_multiple(&mut row[column + 1..], &pivot_row[column + 1..], multiple);
            }
            check_alarm()?;
        }
        Ok(Some(Self { field, rows, origins, determinant }))
    }

    /// The vector that the matrix takes to `image`.
    pub fn solve(&self, image: &[f64]) -> Vec<f64> {
        let (field, mut solution) = (self.field, Vec::with_capacity(image.len()));
        for (row, &origin) in self.rows.iter().zip(&self.origins) {
            let added = field.dot_product(&row[..solution.len()], &solution);
            solution.push(field.add_product(image[origin], added, 1.0));
        }
        for (place, row) in self.rows.iter().enumerate().rev() {
            let known = field.dot_product(&row[place + 1..], &solution[place + 1..]);
            solution[place] =
                field.mul(field.add_product(solution[place], known, -1.0), row[place]);
        }
        solution
    }
}
