//! Composition and reversion of rational series, by baby steps and giant steps.
//!
//! Both need all the powers of a series up to `n`. But each is one of the first `sqrt(n)` times a power of the last of
//! those, so `2 sqrt(n)` products suffice. See Brent and Kung, Fast Algorithms for Manipulating Formal Power Series,
//! 1978, and Johansson, A fast algorithm for reversion of power series, 2015.

use super::quotient;
use crate::budget::{check, reserve};
use crate::fault::{Fault, Result};
use crate::int::accumulator::Accumulator;
use crate::{Int, Polyn, Ratio, RationalPolyn};

/// From the 0th up to this one.
fn powers(series: &RationalPolyn, last: i64, len: i64) -> Result<Vec<RationalPolyn>> {
    let mut powers = vec![Polyn::from(Int::ONE).into(), series.clone().truncate(len)?];
    for exponent in 2..=last as usize {
        powers.push(
            powers[exponent / 2]
                .clone()
                .mul_truncated(powers[exponent.div_ceil(2)].clone(), len)?,
        );
    }
    Ok(powers)
}

/// `inner` is not zero, and its constant term is.
pub fn compose(outer: &RationalPolyn, inner: &RationalPolyn, len: i64) -> Result<RationalPolyn> {
    let step = inner.numerator.low_degree();
    let terms = outer.numerator.clone().truncate((len - 1).div_euclid(step) + 1);
    let over_denominator =
        |sum: RationalPolyn| sum.scale_by(&Ratio::new(Int::ONE, outer.denominator.clone())?);
    if let Some((factor, _)) = inner.numerator.as_monomial() {
        return over_denominator(at_monomial(&terms, &factor, &inner.denominator, step)?);
    }
    let stride = terms.degree().isqrt() + 1;
    let mut babies = powers(inner, stride, len)?;
    let giant = babies.pop().ok_or_else(Fault::exponent_overflow)?;
    let denominator =
        babies.iter().try_fold(Int::ONE, |common, each| common.lcm(&each.denominator))?;
    let rows = babies
        .into_iter()
        .map(|each| each.numerator.mul_term(&denominator.quo(&each.denominator)?, 0)?.row());
    let (rows, mut accumulator) = (rows.collect::<Result<Vec<_>>>()?, Accumulator::default());
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    let sum = (0..=terms.degree() / stride).try_rfold(
        RationalPolyn::from(Polyn::zero()),
        |sum, block| {
            // What is found here is still to be multiplied by a power of `inner`, so fewer terms count.
            let len = len - block * stride * step;
            let factors =
                Vec::from_iter((0..stride).map(|place| terms.coefficient(block * stride + place)));
            let term = |at: usize| {
                accumulator.dot_product(
                    factors
                        .iter()
                        .zip(&rows)
                        .filter_map(|(factor, row)| Some((factor, row.get(at)?))),
                )
            };
            let own = Polyn::from_row(
                (0..width.min(len as usize)).map(term).collect::<Result<Vec<_>>>()?,
            );
            sum.mul_truncated(giant.clone(), len)?
                .add(RationalPolyn::new(own, denominator.clone())?)
        },
    )?;
    over_denominator(sum)
}

/// With `top/bottom*x^step` for `x`.
fn at_monomial(polyn: &Polyn, top: &Int, bottom: &Int, step: i64) -> Result<RationalPolyn> {
    let denominator = bottom.pow(&polyn.degree().into())?;
    let (mut power, mut last, mut terms) = (denominator.clone(), 0, Vec::new());
    for (exponent, each) in polyn.terms() {
        let gap = Int::Word(exponent - std::mem::replace(&mut last, exponent));
        power = if bottom.is_unit() { power } else { power.quo(&bottom.pow(&gap)?)? }
            .mul(top.pow(&gap)?)?;
        terms.push((exponent * step, check().and_then(|()| each.mul(power.clone()))?));
    }
    RationalPolyn::new(Polyn::from_terms(terms), denominator)
}

/// For `f = x*series`, the inverse function of `f` over `x`. By Lagrange's formula, the inverse's coefficient of `x^k`
/// is that of `x^(k - 1)` in `series^-k`, over `k`.
pub fn reversion(series: &RationalPolyn, len: i64) -> Result<RationalPolyn> {
    reserve(64.0 * (len as f64).powf(1.5))?;
    let stride = len.isqrt() + 1;
    let babies = powers(&quotient(Polyn::from(Int::ONE).into(), series, len)?, stride, len)?;
    let rows = babies.iter().map(|each| each.numerator.row()).collect::<Result<Vec<_>>>()?;
    let (mut giant, mut terms, mut accumulator) =
        (babies[0].clone(), Vec::new(), Accumulator::default());
    for first in (0..len).step_by(stride as usize) {
        if first > 0 {
            giant = giant.mul_truncated(babies[stride as usize].clone(), len)?;
        }
        let giant_row = giant.numerator.row()?;
        for (k, (baby, row)) in (first + 1..=len).zip(babies.iter().zip(&rows).skip(1)) {
            let pairs = (0..k as usize)
                .zip(row)
                .filter_map(|(at, each)| Some((each, giant_row.get(k as usize - 1 - at)?)));
            let bottom =
                giant.denominator.clone().mul(baby.denominator.clone())?.mul(Int::Word(k))?;
            terms.push(Ratio::new(accumulator.dot_product(pairs)?, bottom)?);
        }
    }
    RationalPolyn::from_coefficients(&terms)
}
