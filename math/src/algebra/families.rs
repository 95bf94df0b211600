//! The classical orthogonal polynomials. Each coefficient is the one above it times a small fraction. The formulas are
//! those of the NIST Digital Library of Mathematical Functions, section 18.5.

use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::number_theory::{binomial, factorial};
use crate::{Int, Polyn, RationalPolyn};

/// From the `lead` down, in steps of `gap`. Below the exponent `m`, the coefficient is `-top/bottom` times that at
/// `m`, where `ratio` gives the factors of each.
fn descending(
    degree: i64,
    lead: Int,
    gap: i64,
    ratio: impl Fn(i64) -> ([i64; 2], [i64; 2]),
) -> Result<Polyn> {
    let mut terms = vec![(degree, lead)];
    while let Some((exponent, coefficient)) = terms.last().filter(|last| last.0 >= gap).cloned() {
        let (top, bottom) = ratio(exponent);
        let product = |[a, b]: [i64; 2]| Int::from(i128::from(a) * i128::from(b));
        terms.push((exponent - gap, -coefficient.mul(product(top))?.quo(&product(bottom))?));
        check()?;
    }
    Ok(Polyn::from_terms(terms.into_iter().rev()))
}

fn checked(degree: u64) -> Result<i64> {
    reserve((degree as f64).powi(2) / 8.0).map(|()| degree as i64)
}

pub fn chebyshev(degree: u64, is_second_kind: bool) -> Result<Polyn> {
    let (n, extra) = (checked(degree)?, i64::from(is_second_kind));
    let lead = Int::ONE.shifted((n - 1 + extra).max(0))?;
    descending(n, lead, 2, |m| ([m, m - 1], [n - m + 2, n + m - 2 + 2 * extra]))
}

pub fn hermite(degree: u64) -> Result<Polyn> {
    let n = checked(degree)?;
    descending(n, Int::ONE.shifted(n)?, 2, |m| ([m, m - 1], [2, n - m + 2]))
}

pub fn legendre(degree: u64) -> Result<RationalPolyn> {
    let n = checked(degree)?;
    let terms = descending(n, binomial(&(2 * n).into(), &n.into())?, 2, |m| {
        ([m, m - 1], [n - m + 2, n + m - 1])
    })?;
    RationalPolyn::new(terms, Int::ONE.shifted(n)?)
}

pub fn laguerre(degree: u64) -> Result<RationalPolyn> {
    let n = checked(degree)?;
    let terms = descending(n, Int::Word(1 - 2 * (n % 2)), 1, |m| ([m, m], [1, n - m + 1]))?;
    RationalPolyn::new(terms, factorial(degree)?)
}
