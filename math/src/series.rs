//! Power series, as polynomials of which only the first `len` terms count.
//!
//! A reciprocal and an exponential come from Newton's method, which doubles the number of right terms at
//! each step, so each costs a few products of the full length. A logarithm is the integral of `a'/a`.
//! Composition and reversion cost `len` products. See Brent and Kung, Fast Algorithms for Manipulating
//! Formal Power Series, 1978.

use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::{Int, Ring};

/// What these algorithms need of a polynomial, so that its coefficients can be the caller's own.
pub trait Terms: Clone {
    type Coefficient: Ring;

    /// Another in the same variable, from the constant term up.
    fn with_row(&self, row: Vec<Self::Coefficient>) -> Result<Self>;
    fn row(&self) -> Result<Vec<Self::Coefficient>>;
    fn at(&self, exponent: i64) -> Result<Self::Coefficient>;
    fn plus(self, other: Self) -> Result<Self>;
    fn minus(self, other: Self) -> Result<Self>;
    /// The first `len` terms of the product.
    fn times(self, other: Self, len: i64) -> Result<Self>;
    /// Whether its products are faster than the schoolbook's.
    fn is_packed(&self) -> bool;
    fn differentiated(self) -> Result<Self>;
}

fn one<T: Terms>(like: &T) -> Result<T> {
    like.with_row(vec![Int::ONE.into()])
}

/// The lengths above 1 by which Newton's method reaches `len`.
fn doublings(len: i64) -> impl Iterator<Item = i64> {
    let len = len.max(1) as u64;
    (0..len.next_power_of_two().ilog2())
        .rev()
        .map(move |halvings| len.div_ceil(1 << halvings) as i64)
}

/// The constant term must have an inverse.
fn reciprocal<T: Terms>(series: &T, len: i64) -> Result<T> {
    let first = series.with_row(vec![T::Coefficient::from(Int::ONE).div(series.at(0)?)?])?;
    doublings(len).try_fold(first, |guess, len| {
        check()?;
        let error = series.clone().times(guess.clone(), len)?.minus(one(series)?)?;
        guess.clone().minus(guess.times(error, len)?)
    })
}

/// Each term from those before it: `term(n)` is given the sum of `weight(k)*row[k]*result[n - k]`, for `k` from 1.
fn recur<R: Ring>(
    row: &[R],
    len: i64,
    weight: impl Fn(i64, i64) -> Result<Option<R>>,
    term: impl Fn(i64, R) -> Result<R>,
) -> Result<Vec<R>> {
    reserve(len as f64 * size_of::<R>() as f64)?;
    let steps: Vec<_> = (0..).zip(row).skip(1).filter(|step| !step.1.is_zero()).collect();
    let mut result: Vec<R> = Vec::new();
    for n in 0..len {
        let mut sum = R::zero();
        for &(k, each) in steps.iter().take_while(|step| step.0 <= n) {
            let earlier = &result[(n - k) as usize];
            if !earlier.is_zero() {
                let factor = weight(n, k)?.into_iter().try_fold(each.clone(), R::mul)?;
                sum = sum.add(factor.mul(earlier.clone())?)?;
            }
        }
        result.push(check().and_then(|()| term(n, sum))?);
    }
    Ok(result)
}

/// The divisor's constant term must have an inverse.
pub fn quotient<T: Terms>(series: T, divisor: &T, len: i64) -> Result<T> {
    if divisor.is_packed() {
        return series.times(reciprocal(divisor, len)?, len);
    }
    let lead = divisor.at(0)?;
    series.with_row(recur(
        &divisor.row()?,
        len,
        |_, _| Ok(None),
        |n, sum| series.at(n)?.sub(sum)?.div(lead.clone()),
    )?)
}

/// The one whose constant term is 0.
pub fn integral<T: Terms>(series: &T) -> Result<T> {
    let terms =
        (1..).zip(series.row()?).map(|(exponent, each)| each.div(Int::Word(exponent).into()));
    series.with_row(std::iter::once(Ok(Ring::zero())).chain(terms).collect::<Result<_>>()?)
}

/// The constant term is 1.
pub fn log<T: Terms>(series: &T, len: i64) -> Result<T> {
    integral(&quotient(series.clone().differentiated()?, series, len - 1)?)
}

fn over_index<R: Ring>(n: i64, sum: R) -> Result<R> {
    if n == 0 { Ok(Int::ONE.into()) } else { sum.div(Int::Word(n).into()) }
}

/// The constant term is 0.
pub fn exp<T: Terms>(series: &T, len: i64) -> Result<T> {
    if !series.is_packed() {
        return series.with_row(recur(
            &series.row()?,
            len,
            |_, k| Ok(Some(Int::Word(k).into())),
            over_index,
        )?);
    }
    doublings(len).try_fold(one(series)?, |guess, len| {
        check()?;
        let error = series.clone().minus(log(&guess, len)?)?;
        guess.clone().plus(guess.times(error, len)?)
    })
}

/// The constant term is 1.
pub fn power<T: Terms>(series: &T, exponent: &T::Coefficient, len: i64) -> Result<T> {
    let factor = series.with_row(vec![exponent.clone()])?;
    if series.is_packed() && factor.is_packed() {
        return exp(&log(series, len)?.times(factor, len)?, len);
    }
    let weight =
        |n, k| exponent.clone().mul(Int::Word(k).into())?.add(Int::Word(k - n).into()).map(Some);
    series.with_row(recur(&series.row()?, len, weight, over_index)?)
}

/// Horner's rule, for an `inner` series whose constant term is 0. Each step in needs a term fewer.
pub fn compose<T: Terms>(outer: Vec<T::Coefficient>, inner: &T, len: i64) -> Result<T> {
    let mut terms = outer.into_iter().take(len.max(0) as usize).enumerate();
    terms.try_rfold(inner.with_row(Vec::new())?, |sum, (exponent, each)| {
        check()?;
        sum.times(inner.clone(), len - exponent as i64)?.plus(inner.with_row(vec![each])?)
    })
}

/// For `f = x*series`, the inverse function of `f` over `x`. By Lagrange's formula, the inverse's
/// coefficient of `x^k` is that of `x^(k - 1)` in `series^-k`, over `k`.
pub fn reversion<T: Terms>(series: &T, len: i64) -> Result<T> {
    let (reciprocal, mut power, mut row) =
        (quotient(one(series)?, series, len)?, one(series)?, Vec::new());
    for exponent in 1..=len {
        check()?;
        power = power.times(reciprocal.clone(), len)?;
        row.push(power.at(exponent - 1)?.div(Int::Word(exponent).into())?);
    }
    series.with_row(row)
}
