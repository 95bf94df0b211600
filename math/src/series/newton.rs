//! Quotients, logarithms, exponentials and powers of rational series.
//!
//! Newton's method doubles the number of right terms at each step, so it costs a few products of the full length. It
//! starts from as many terms as the recurrence finds more cheaply, and that may be all. See Brent and Kung, Fast
//! Algorithms for Manipulating Formal Power Series, 1978.

use super::recurrence::Recurrence;
use crate::budget::{check, reserve};
use crate::fault::{Fault, Result};
use crate::number_theory::factorial;
use crate::{Int, Polyn, Ratio, RationalPolyn, threshold};

/// With up to this many terms in its equation, a recurrence is the quicker. Newton's steps for an exponential have
/// a logarithm in them, and large denominators.
const FEW_FOR_QUOTIENT: usize = threshold(3, 40);
const FEW_FOR_EXP: usize = threshold(4, 400);

fn one() -> RationalPolyn {
    Polyn::from(Int::ONE).into()
}

fn is_short(series: &RationalPolyn, len: i64, few: usize) -> bool {
    len <= few as i64 || series.numerator.count() <= few
}

/// The divisor's constant term is not 0.
pub fn quotient(series: RationalPolyn, divisor: &RationalPolyn, len: i64) -> Result<RationalPolyn> {
    if is_short(divisor, len, FEW_FOR_QUOTIENT) {
        let lead = -divisor.numerator.coefficient(0);
        let start = -series.numerator.mul_term(&divisor.denominator, 0)?;
        let recurrence = Recurrence {
            start: &start,
            plain: &divisor.numerator,
            growing: None,
            divisor: &|_| Ok(lead.clone()),
        };
        return recurrence.solve(len)?.scale_by(&Ratio::new(Int::ONE, series.denominator)?);
    }
    // Karp and Markstein's way: a reciprocal of half the length gives both halves of the quotient.
    let half = (len + 1) / 2;
    let reciprocal = quotient(one(), divisor, half)?;
    let low = series.clone().mul_truncated(reciprocal.clone(), half)?;
    let error = series.truncate(len)?.sub(low.clone().mul_truncated(divisor.clone(), len)?)?;
    low.add(error.mul_truncated(reciprocal, len)?)
}

/// The constant term is 1.
pub fn log(series: &RationalPolyn, len: i64) -> Result<RationalPolyn> {
    quotient(series.clone().derivative()?, series, len - 1)?.integral()
}

/// The constant term is 0. The exponential `e` has `e' = series'*e`.
pub fn exp(series: &RationalPolyn, len: i64) -> Result<RationalPolyn> {
    if let Some((top, step)) = series.numerator.as_monomial() {
        return exp_of_term(top, &series.denominator, step, len);
    } else if is_short(series, len, FEW_FOR_EXP) {
        let RationalPolyn { numerator, denominator } =
            series.clone().truncate(len)?.derivative()?;
        let divisor = |n| if n == 0 { Ok(Int::ONE) } else { denominator.clone().mul(Int::Word(n)) };
        let plain = numerator.mul_term(&Int::ONE, 1)?;
        return Recurrence {
            start: &Int::ONE.into(),
            plain: &plain,
            growing: None,
            divisor: &divisor,
        }
        .solve(len);
    }
    let guess = exp(series, (len + 1) / 2)?;
    let error = series.clone().truncate(len)?.sub(log(&guess, len)?)?;
    guess.clone().add(guess.mul_truncated(error, len)?)
}

/// `exp(top/bottom*x^step)`, whose terms are all brought to the last one's denominator.
fn exp_of_term(top: Int, bottom: &Int, step: i64, len: i64) -> Result<RationalPolyn> {
    let last = (len - 1) / step;
    reserve(last as f64 * (48.0 + last as f64 * (top.bits() + bottom.bits()) as f64 / 16.0))?;
    let mut term = factorial(last as u64)?.mul(bottom.pow(&last.into())?)?;
    let (denominator, mut terms) = (term.clone(), vec![(0, term.clone())]);
    for k in 1..=last {
        term = term.quo(&bottom.clone().mul(k.into())?)?.mul(top.clone())?;
        terms.push((k * step, check().map(|()| term.clone())?));
    }
    RationalPolyn::new(Polyn::from_terms(terms), denominator)
}

/// The constant term is 1. The power `p` has `series*p' = exponent*series'*p`.
pub fn power(series: &RationalPolyn, exponent: &Ratio, len: i64) -> Result<RationalPolyn> {
    if *exponent == Ratio::new(Int::ONE, Int::Word(2))? && !is_short(series, len, FEW_FOR_QUOTIENT)
    {
        let guess = power(series, exponent, (len + 1) / 2)?;
        let error =
            series.clone().truncate(len)?.sub(guess.clone().mul_truncated(guess.clone(), len)?)?;
        let shift = (len + 1) / 2;
        let shifted = |series: RationalPolyn, by| {
            Ok::<_, Fault>(RationalPolyn {
                numerator: series.numerator.mul_term(&Int::ONE, by)?,
                ..series
            })
        };
        return shifted(quotient(shifted(error, -shift)?, &guess, len - shift)?, shift)?
            .scale_by(exponent)?
            .add(guess);
    } else if !is_short(series, len, FEW_FOR_EXP / 4) {
        return exp(&log(series, len)?.scale_by(exponent)?, len);
    }
    let (top, bottom, terms) =
        (exponent.numerator(), exponent.denominator(), series.numerator.clone().truncate(len));
    let plain = terms.clone().derivative()?.mul_term(&(top.clone() + bottom.clone()), 1)?;
    let (growing, lead) =
        (terms.mul_term(&-bottom.clone(), 0)?, series.denominator.clone().mul(bottom.clone())?);
    let divisor = |n| if n == 0 { Ok(Int::ONE) } else { lead.clone().mul(Int::Word(n)) };
    Recurrence {
        start: &Int::ONE.into(),
        plain: &plain,
        growing: Some(&growing),
        divisor: &divisor,
    }
    .solve(len)
}
