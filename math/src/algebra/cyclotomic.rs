//! The cyclotomic polyns, whose roots are the roots of unity of one order.
//!
//! If `m` is the product of the distinct primes of `n`, then `Φ(n)` is `Φ(m)` with `x^(n/m)` for `x`. And
//! `Φ(m)` is the product of `(1 - x^d)^moebius(m/d)` over the divisors `d` of `m`. As power series, each
//! such factor costs one pass of sums, and only half of the terms are needed, since they read the same
//! from both ends. See Arnold and Monagan, Calculating Cyclotomic Polynomials, 2011.

use std::mem::take;

use crate::budget::{check, reserve};
use crate::fault::{Fault, Result};
use crate::number_theory::{factor, product};
use crate::{Int, Polyn};

/// For a positive `n`.
pub fn cyclotomic(n: &Int) -> Result<Polyn> {
    if n.is_unit() {
        return Ok(Polyn::from_row([-Int::ONE, Int::ONE]));
    }
    // The degree is more than a tenth of any `n` near this size, so there is no need to factor it.
    if n.bits() > 70 {
        return Err(Fault::exponent_overflow());
    }
    let primes: Vec<Int> = factor(n)?.into_iter().map(|power| power.0).collect();
    let (stride, degree) = (
        n.quo(&product(primes.clone())?)?,
        product(primes.iter().map(|prime| prime.clone() - Int::ONE))?,
    );
    stride.clone().mul(degree.clone())?.as_word().ok_or_else(Fault::exponent_overflow)?;
    let [stride, degree] =
        [stride, degree].map(|each| each.as_word().expect("their product is one"));
    reserve(64.0 * degree as f64)?;

    let mut series = vec![Int::ZERO; degree as usize / 2 + 1];
    series[0] = Int::ONE;
    for subset in 0..1usize << primes.len() {
        let chosen = primes.iter().enumerate().filter(|(at, _)| subset >> at & 1 == 1);
        let gap = product(chosen.map(|each| each.1.clone()))?
            .as_word()
            .map_or(usize::MAX, |gap| gap as usize);
        if (primes.len() - subset.count_ones() as usize).is_multiple_of(2) {
            (gap..series.len())
                .rev()
                .for_each(|at| series[at] = take(&mut series[at]) - series[at - gap].clone());
        } else {
            (gap..series.len())
                .for_each(|at| series[at] = take(&mut series[at]) + series[at - gap].clone());
        }
        check()?;
    }
    Ok(Polyn::from_terms(
        (0..=degree).map(|at| (at * stride, series[at.min(degree - at) as usize].clone())),
    ))
}

/// Its value at a point other than 0, 1 and -1: the product of `point^(n/d) - 1` over the square-free divisors `d`,
/// with the exponent -1 where `d` has an odd number of primes.
pub fn cyclotomic_value(n: &Int, point: &Int) -> Result<Int> {
    let mut exponents = [vec![n.clone()], Vec::new()];
    for (prime, _) in crate::number_theory::factor(n)? {
        let [above, below] = [0, 1].map(|side| {
            exponents[side].iter().map(|it| it.quo(&prime)).collect::<Result<Vec<_>>>()
        });
        exponents[0].extend(below?);
        exponents[1].extend(above?);
    }
    let [top, bottom] = exponents.map(|all| {
        all.iter().try_fold(Int::ONE, |product, it| product.mul(point.pow(it)? - Int::ONE))
    });
    top?.quo(&bottom?)
}
