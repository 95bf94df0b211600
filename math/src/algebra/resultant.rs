//! Resultants: the product of one polyn's values at the other's roots, scaled to an int.
//!
//! Replacing `a` with its remainder by `b` changes the resultant only by a power of `b`'s lead, so
//! Euclid's algorithm finds it. Modulo a prime that costs `n^2`, and Hadamard's bound on the determinant
//! of Sylvester's matrix says how many primes are needed. See Collins, The Calculation of Multivariate
//! Polynomial Resultants, 1971. Short polyns, and those with very long coefficients, are quicker by
//! subresultants.

use malachite_nz::integer::Integer;

use crate::budget::check_alarm;
use crate::fault::Result;
use crate::modular::chinese::{Plan, from_residues, log2_length};
use crate::modular::floats::Field;
use crate::{Int, Polyn, dense, threshold};

/// From this degree of the longer polyn, primes are used.
const MODULAR_DEGREE: i64 = threshold(3, 10);

/// Unless a coefficient has more than this many bits for each degree.
const MODULAR_BITS: u64 = threshold(100, 1000);

/// For polyns without a negative exponent.
pub fn resultant(a: &Polyn, b: &Polyn) -> Result<Int> {
    let degree = a.degree().max(b.degree());
    if a.is_zero() || b.is_zero() {
        Ok(Int::ZERO)
    } else if a.degree() == 0 || b.degree() == 0 {
        a.leading_coefficient()
            .pow(&b.degree().into())?
            .mul(b.leading_coefficient().pow(&a.degree().into())?)
    } else if is_quick_divisor(b, a) {
        let swapped = resultant(b, a)?;
        Ok(if a.degree() & b.degree() & 1 == 1 { -swapped } else { swapped })
    } else if is_quick_divisor(a, b) {
        let remainder = b.rem(a)?;
        let sign = a.leading_coefficient().pow(&(b.degree() - remainder.degree()).into())?;
        resultant(a, &remainder)?.mul(sign)
    } else if degree < MODULAR_DEGREE
        || a.max_bits().max(b.max_bits()) / MODULAR_BITS > degree as u64
    {
        dense::resultant(&crate::Integers, a.row()?, b.row()?)
    } else {
        modular_resultant(a, b)
    }
}

/// Whether a first step of Euclid's algorithm is best taken over the integers, as for `x^1000000 - 1`.
fn is_quick_divisor(short: &Polyn, long: &Polyn) -> bool {
    let lopsided = short.degree().saturating_pow(2).saturating_mul(threshold(2, 16));
    short.leading_coefficient().is_unit() && long.degree() > lopsided
}

/// For a polyn of degree 1 or more.
pub fn discriminant(polyn: &Polyn) -> Result<Int> {
    let magnitude =
        resultant(polyn, &polyn.clone().derivative()?)?.quo(&polyn.leading_coefficient())?;
    Ok(if polyn.degree() % 4 < 2 { magnitude } else { -magnitude })
}

fn modular_resultant(a: &Polyn, b: &Polyn) -> Result<Int> {
    let (m, n, leads) = (
        a.degree() as f64,
        b.degree() as f64,
        a.leading_coefficient().mul(b.leading_coefficient())?,
    );
    let (a, b): (Vec<Integer>, _) = (a.integers()?, b.integers()?);
    let bits = n * log2_length(a.iter()) + m * log2_length(b.iter());
    let plan =
        Plan { results: 1, bits, avoided: &leads, residues: m + n, products: (m + 500.0) * n };
    Ok(from_residues(plan, &|field| {
        Ok(vec![by_euclid(field, field.residues(&a), field.residues(&b))?])
    })?
    .remove(0))
}

fn by_euclid(field: Field, mut a: Vec<f64>, mut b: Vec<f64>) -> Result<f64> {
    let mut result = 1.0;
    while let Some((&lead, tail)) = b.split_last() {
        let degree = a.len() - 1;
        if tail.is_empty() {
            return Ok((0..degree).fold(result, |result, _| field.mul(result, lead)));
        }
        let inverse = -field.inverse(lead);
        while a.len() > tail.len()
            && let Some(top) = a.pop()
        {
            let shift = a.len() - tail.len();
            field.add_multiple(&mut a[shift..], tail, field.mul(top, inverse));
            check_alarm()?;
        }
        while a.pop_if(|last| *last == 0.0).is_some() {}
        let signed = if degree * tail.len() % 2 == 1 { -result } else { result };
        result = (a.len()..=degree).fold(signed, |result, _| field.mul(result, lead));
        std::mem::swap(&mut a, &mut b);
    }
    Ok(0.0)
}
