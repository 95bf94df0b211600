//! Power series over any [`Ring`], as rows of coefficients from the constant term up. Each of these costs `len^2`
//! operations of the ring, but composition and reversion `len^3`.

use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::{Int, Ring, dense};

fn at<R: Ring>(row: &[R], exponent: i64) -> R {
    row.get(exponent as usize).cloned().unwrap_or_else(R::zero)
}

/// `term(n, sum)` makes term `n`, from the sum of `row[k]*result[n - k]` over the positive `k`. `weigh(n, k, row[k])`
/// may change each first factor.
fn recur<R: Ring>(
    row: &[R],
    len: i64,
    weigh: impl Fn(i64, i64, R) -> Result<R>,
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
                sum = sum.add(weigh(n, k, each.clone())?.mul(earlier.clone())?)?;
            }
        }
        result.push(check().and_then(|()| term(n, sum))?);
    }
    Ok(result)
}

fn over_index<R: Ring>(n: i64, sum: R) -> Result<R> {
    if n == 0 { Ok(Int::ONE.into()) } else { sum.div(Int::Word(n).into()) }
}

/// The divisor's constant term must have an inverse.
pub fn quotient<R: Ring>(row: &[R], divisor: &[R], len: i64) -> Result<Vec<R>> {
    recur(divisor, len, |_, _, each| Ok(each), |n, sum| at(row, n).sub(sum)?.div(at(divisor, 0)))
}

/// The one whose constant term is 0.
pub fn integral<R: Ring>(row: Vec<R>) -> Result<Vec<R>> {
    let terms = (1..).zip(row).map(|(exponent, each)| each.div(Int::Word(exponent).into()));
    std::iter::once(Ok(R::zero())).chain(terms).collect()
}

/// The constant term is 1.
pub fn log<R: Ring>(row: &[R], len: i64) -> Result<Vec<R>> {
    integral(quotient(&dense::derivative(row)?, row, len - 1)?)
}

/// The constant term is 0.
pub fn exp<R: Ring>(row: &[R], len: i64) -> Result<Vec<R>> {
    let weighted = [vec![R::zero()], dense::derivative(row)?].concat();
    recur(&weighted, len, |_, _, each| Ok(each), over_index)
}

/// The constant term is 1.
pub fn power<R: Ring>(row: &[R], exponent: &R, len: i64) -> Result<Vec<R>> {
    let weigh = |n, k, each: R| {
        exponent.clone().mul(Int::Word(k).into())?.add(Int::Word(k - n).into())?.mul(each)
    };
    recur(row, len, weigh, over_index)
}

/// Horner's rule, for an `inner` series whose constant term is 0. Each step in needs a term fewer.
pub fn compose<R: Ring>(outer: &[R], inner: &[R], len: i64) -> Result<Vec<R>> {
    outer.iter().take(len.max(0) as usize).enumerate().try_rfold(
        Vec::new(),
        |sum, (exponent, each)| {
            dense::pairwise(
                dense::multiply_truncated(inner, &sum, len as usize - exponent)?,
                vec![each.clone()],
                R::add,
            )
        },
    )
}

/// For `f = x*row`, the inverse function of `f` over `x`. By Lagrange's formula, the inverse's coefficient of `x^k` is
/// that of `x^(k - 1)` in `row^-k`, over `k`.
pub fn reversion<R: Ring>(row: &[R], len: i64) -> Result<Vec<R>> {
    let mut power = vec![Int::ONE.into()];
    let term = |k| {
        power = quotient(&power, row, len)?;
        at(&power, k - 1).div(Int::Word(k).into())
    };
    (1..=len).map(term).collect()
}
