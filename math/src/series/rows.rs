//! Power series over any [`Ring`](crate::Ring), as rows of coefficients from the constant term up. Each of these costs `len^2`
//! operations of the ring, but composition and reversion `len^3`.

use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::{RingOf, dense};

fn at<E: Clone>(ring: RingOf<E>, row: &[E], exponent: i64) -> E {
    row.get(exponent as usize).cloned().unwrap_or_else(|| ring.zero())
}

/// Solves a linear recurrence. `term(n, sum)` makes term `n` from the sum of `weigh(n, k, row[k])*result[n - k]` over the
/// positive `k`.
fn recur<E: Clone>(
    ring: RingOf<E>,
    row: &[E],
    len: i64,
    weigh: &dyn Fn(i64, i64, E) -> Result<E>,
    term: &dyn Fn(i64, E) -> Result<E>,
) -> Result<Vec<E>> {
    reserve(len as f64 * size_of::<E>() as f64)?;
    let steps: Vec<_> = (0..).zip(row).skip(1).filter(|step| !ring.is_zero(step.1)).collect();
    let mut result: Vec<E> = Vec::new();
    for n in 0..len {
        let mut sum = ring.zero();
        for &(k, each) in steps.iter().take_while(|step| step.0 <= n) {
            let earlier = &result[(n - k) as usize];
            if !ring.is_zero(earlier) {
                sum = ring.add(sum, ring.mul(weigh(n, k, each.clone())?, earlier.clone())?)?;
            }
        }
        result.push(check().and_then(|()| term(n, sum))?);
    }
    Ok(result)
}

fn over_index<E: Clone>(ring: RingOf<E>, n: i64, sum: E) -> Result<E> {
    if n == 0 { Ok(ring.one()) } else { ring.div(sum, ring.int(n)?) }
}

/// The divisor's constant term must have an inverse.
pub fn quotient<E: Clone>(ring: RingOf<E>, row: &[E], divisor: &[E], len: i64) -> Result<Vec<E>> {
    let term = |n, sum| ring.div(ring.sub(at(ring, row, n), sum)?, at(ring, divisor, 0));
    recur(ring, divisor, len, &|_, _, each| Ok(each), &term)
}

/// The integral whose constant term is 0.
pub fn integral<E: Clone>(ring: RingOf<E>, row: Vec<E>) -> Result<Vec<E>> {
    let terms = (1..).zip(row).map(|(exponent, each)| ring.div(each, ring.int(exponent)?));
    std::iter::once(Ok(ring.zero())).chain(terms).collect()
}

/// The constant term is 1.
pub fn log<E: Clone>(ring: RingOf<E>, row: &[E], len: i64) -> Result<Vec<E>> {
    integral(ring, quotient(ring, &dense::derivative(ring, row)?, row, len - 1)?)
}

/// The constant term is 0.
pub fn exp<E: Clone>(ring: RingOf<E>, row: &[E], len: i64) -> Result<Vec<E>> {
    let weighted = [vec![ring.zero()], dense::derivative(ring, row)?].concat();
    recur(ring, &weighted, len, &|_, _, each| Ok(each), &|n, sum| over_index(ring, n, sum))
}

/// The constant term is 1.
pub fn power<E: Clone>(ring: RingOf<E>, row: &[E], exponent: &E, len: i64) -> Result<Vec<E>> {
    let weigh = |n, k, each| {
        ring.mul(ring.add(ring.mul(exponent.clone(), ring.int(k)?)?, ring.int(k - n)?)?, each)
    };
    recur(ring, row, len, &weigh, &|n, sum| over_index(ring, n, sum))
}

/// Horner's rule, for an inner series whose constant term is 0. `times_inner` multiplies by that, and keeps so many
/// terms. Each step inward needs a term fewer.
pub fn compose<E: Clone>(
    ring: RingOf<E>,
    outer: &[E],
    times_inner: &dyn Fn(Vec<E>, usize) -> Result<Vec<E>>,
    len: i64,
) -> Result<Vec<E>> {
    outer.iter().take(len.max(0) as usize).enumerate().try_rfold(
        Vec::new(),
        |sum, (exponent, each)| {
            let product = times_inner(sum, len as usize - exponent)?;
            dense::pairwise(ring, product, vec![each.clone()], &|a, b| ring.add(a, b))
        },
    )
}

/// For `f = x*row`, the inverse function of `f` over `x`. By Lagrange's formula, the inverse's coefficient of `x^k` is
/// that of `x^(k - 1)` in `row^-k`, over `k`.
pub fn reversion<E: Clone>(ring: RingOf<E>, row: &[E], len: i64) -> Result<Vec<E>> {
    let mut power = vec![ring.one()];
    let term = |k| {
        power = quotient(ring, &power, row, len)?;
        ring.div(at(ring, &power, k - 1), ring.int(k)?)
    };
    (1..=len).map(term).collect()
}
