//! The characteristic polyn `det(x*I - A)` of a matrix of ints.
//!
//! Modulo a prime, elimination on the rows, undone on the columns, keeps that polyn and brings the matrix to
//! Hessenberg form, with zeros below the first subdiagonal. There the polyns of the leading square blocks
//! follow from each other. Both steps cost `n^3`. Each coefficient is a sum of minors, so by Hadamard's bound
//! it is at most the product over the rows of 1 more than their lengths. See Cohen, A Course in Computational
//! Algebraic Number Theory, Algorithm 2.2.9.

use super::dot_product;
use crate::budget::{check, check_alarm};
use crate::fault::Result;
use crate::modular::chinese::{Plan, from_residues};
use crate::modular::floats::Field;
use crate::{Int, Polyn, threshold};

/// Below this side, or with more than this many bits in an entry for each entry of the matrix, primes are slower.
const MODULAR_SIDE: usize = threshold(2, 5);
const MODULAR_BITS: u64 = threshold(100, 1000);

/// For a square matrix.
pub fn characteristic_polyn(rows: Vec<Vec<Int>>) -> Result<Polyn> {
    let side = rows.len();
    if side < MODULAR_SIDE
        || rows.iter().flatten().any(|each| each.bits() > MODULAR_BITS * (side * side) as u64)
    {
        return by_traces(&rows);
    }
    let rows = super::integers(rows)?;
    let bits = super::hadamard_bits(&rows, |bits| bits + (1.0 + (-bits).exp2()).log2());
    let (residues, products) = (2.0 * (side * side) as f64, (side as f64 + 20.0).powi(3));
    let plan = Plan { results: side + 1, bits, avoided: &Int::ONE, residues, products };
    let coefficients = from_residues(plan, &|field| {
        let mut rows: Vec<_> = rows.iter().map(|row| field.residues(row)).collect();
        make_hessenberg(field, &mut rows)?;
        of_hessenberg(field, &rows)
    })?;
    Ok(Polyn::from_row(coefficients))
}

/// The method of Faddeev and LeVerrier, which costs `n^4`: Horner's rule on the matrix itself, where each
/// next coefficient comes from the trace of the value so far.
pub(super) fn by_traces(rows: &[Vec<Int>]) -> Result<Polyn> {
    let side = rows.len();
    let (mut polyn, mut value) = (Polyn::monomial(Int::ONE, side as i64), rows.to_vec());
    for step in 1..=side {
        let trace = (0..side).fold(Int::ZERO, |trace, at| trace + value[at][at].clone());
        let coefficient = trace.quo(&Int::Word(-(step as i64)))?;
        polyn.add_term(coefficient.clone(), (side - step) as i64);
        (0..side).for_each(|at| value[at][at] = value[at][at].clone() + coefficient.clone());
        for row in &mut value {
            let entry = |column: usize| {
                dot_product(
                    &crate::Integers,
                    row.iter().zip(rows).map(|(a, other)| (a.clone(), other[column].clone())),
                )
            };
            *row = (0..side).map(entry).collect::<Result<_>>()?;
            check()?;
        }
    }
    Ok(polyn)
}

fn make_hessenberg(field: Field, rows: &mut [Vec<f64>]) -> Result<()> {
    for next in 1..rows.len() {
        let column = next - 1;
        let Some(pivot) = (next..rows.len()).find(|&row| rows[row][column] != 0.0) else {
            continue;
        };
        rows.swap(next, pivot);
        rows.iter_mut().for_each(|row| row.swap(next, pivot));
        let (pivot_row, below) = rows[next..].split_first_mut().expect("the column has its row");
        let inverse = field.inverse(pivot_row[column]);
        let multiples: Vec<f64> = below.iter().map(|row| field.mul(row[column], inverse)).collect();
        for (row, multiple) in below.iter_mut().zip(&multiples) {
            field.add_multiple(&mut row[column..], &pivot_row[column..], -multiple);
        }
        for row in rows.iter_mut() {
            row[next] =
                field.add_product(row[next], field.dot_product(&row[next + 1..], &multiples), 1.0);
        }
        check_alarm()?;
    }
    Ok(())
}

/// Expands each leading block's determinant along its last column.
fn of_hessenberg(field: Field, rows: &[Vec<f64>]) -> Result<Vec<f64>> {
    let mut polyns = vec![vec![1.0]];
    for last in 0..rows.len() {
        let (mut polyn, mut subdiagonal) = ([&[0.0], &polyns[last][..]].concat(), -1.0);
        for row in (0..=last).rev() {
            field.add_multiple(&mut polyn, &polyns[row], field.mul(subdiagonal, rows[row][last]));
            subdiagonal = field.mul(subdiagonal, rows[row][row.saturating_sub(1)]);
        }
        polyns.push(polyn);
        check_alarm()?;
    }
    Ok(polyns.swap_remove(rows.len()))
}
