//! A large divisor of a determinant, from the solution of one linear system.
//!
//! By Cramer's rule, the denominator of the solution of `A*x = b` divides the determinant, and for a
//! random `b` it is nearly all of it. Dixon's method finds `x` digit by digit in base `p`, with one
//! elimination modulo `p` and then `n^2` steps for each digit. Euclid's algorithm, stopped half way, turns
//! enough digits into the fraction. See Abbott, Bronstein and Mulders, Fast Deterministic Computation of
//! Determinants of Dense Matrices, 1999.

use fastrand::Rng;
use malachite_nz::integer::Integer;

use super::determinant::Triangles;
use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::int::big;
use crate::modular::chinese::{log2_length, nth_prime};
use crate::modular::floats::{Field, PRIME_BITS};
use crate::{Int, Polyn, threshold};

/// The sides for which it saves time, and for which a row's products with digits add up within 127 bits.
const SIDES: std::ops::Range<usize> = threshold(5, 80)..1 << 14;

/// The weights of the solution's entries have up to this many bits.
const WEIGHT_BITS: u32 = 8;

/// It is 1 where the method does not apply.
pub(super) fn divisor(rows: &[Vec<Integer>]) -> Result<Int> {
    let (side, field) = (rows.len(), Field::new(nth_prime(0)));
    reserve(16.0 * (side * side) as f64)?;
    let words: Option<Vec<Vec<i64>>> =
        rows.iter().map(|row| row.iter().map(big::as_word).collect()).collect();
    let Some(words) = words.filter(|_| SIDES.contains(&side)) else { return Ok(Int::ONE) };
    let Some(triangles) = Triangles::of(field, rows)? else { return Ok(Int::ONE) };

    // An entry of `b` is at most 1, so it makes a row at most `sqrt(1 + 1/length^2)` times as long.
    let with_b = |bits: f64| bits + (1.0 + (-2.0 * bits).exp2()).log2() / 2.0;
    let denominator_bits =
        rows.iter().map(|row| with_b(log2_length(row.iter()))).sum::<f64>() as u64 + 2;
    let numerator_bits = denominator_bits + u64::from(WEIGHT_BITS + side.ilog2() + 1);
    let count = (numerator_bits + denominator_bits) / u64::from(PRIME_BITS - 1) + 2;

    // A weighted sum of the entries has nearly all of their denominators, and is only one fraction.
    let (prime, mut random) = (i128::from(field.prime()), Rng::with_seed(1));
    let weights: Vec<i64> = (0..side).map(|_| random.i64(0..1 << WEIGHT_BITS)).collect();
    let mut rest: Vec<i128> = (0..side).map(|_| random.i128(-1..=1)).collect();
    let mut digits = Vec::new();
    for _ in 0..count {
        let image: Vec<f64> =
            rest.iter().map(|each| field.centered(each.rem_euclid(prime) as u64)).collect();
        let solution: Vec<i64> =
            triangles.solve(&image).into_iter().map(|each| each as i64).collect();
        let times = |row: &[i64]| {
            row.iter().zip(&solution).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>()
        };
        rest.iter_mut().zip(&words).for_each(|(rest, row)| *rest = (*rest - times(row)) / prime);
        digits.push(Int::from(times(&weights)));
        check()?;
    }
    let modulus = Int::from(prime).pow(&count.into())?;
    denominator(
        Polyn::from_row(digits).evaluate(&prime.into())?.modulo(&modulus)?,
        modulus,
        numerator_bits,
    )
}

/// The denominator of the fraction with a numerator of at most `bits` bits that has this residue.
fn denominator(residue: Int, modulus: Int, bits: u64) -> Result<Int> {
    // Modulo the modulus, each remainder is the residue times its multiplier.
    let (mut remainders, mut multipliers) = ((modulus, residue), (Int::ZERO, Int::ONE));
    while remainders.1.bits() > bits {
        let (quotient, remainder) = remainders.0.quo_rem(&remainders.1)?;
        let multiplier = multipliers.0.add_product(-quotient, multipliers.1.clone())?;
        (remainders, multipliers) = ((remainders.1, remainder), (multipliers.1, multiplier));
        check()?;
    }
    Ok(multipliers.1.abs())
}
