//! Polynomials over any [`Ring`], as rows of coefficients from the constant term up.
//!
//! These are the schoolbook methods, which cost `m*n` operations of the ring for lengths `m` and `n`.
//! They serve where the coefficients are not integers, above all where they are polynomials in
//! further variables. A row that is given has no zero at its end, and one that is returned may.

use std::mem::replace;

use crate::budget::check;
use crate::fault::{Fault, Result};
use crate::{Int, Ring};

/// Drops the zeros at the end.
pub fn trim<R: Ring>(row: &mut Vec<R>) {
    while row.pop_if(|last| last.is_zero()).is_some() {}
}

/// A sum or a difference, by the `operation` on each pair of coefficients.
pub fn pairwise<R: Ring>(
    mut a: Vec<R>,
    b: Vec<R>,
    operation: fn(R, R) -> Result<R>,
) -> Result<Vec<R>> {
    a.resize(a.len().max(b.len()), R::zero());
    for (target, operand) in a.iter_mut().zip(b) {
        *target = operation(replace(target, R::zero()), operand)?;
    }
    Ok(a)
}

/// `target += row*factor`
pub(crate) fn add_multiple<R: Ring>(target: &mut [R], row: &[R], factor: &R) -> Result<()> {
    let row = if factor.is_zero() { &[] } else { row };
    for (sum, each) in target.iter_mut().zip(row).filter(|pair| !pair.1.is_zero()) {
        *sum = replace(sum, R::zero()).add(each.clone().mul(factor.clone())?)?;
    }
    check()
}

pub fn multiply<R: Ring>(a: &[R], b: &[R]) -> Result<Vec<R>> {
    multiply_truncated(a, b, usize::MAX)
}

/// The first `len` coefficients of the product.
pub fn multiply_truncated<R: Ring>(a: &[R], b: &[R], len: usize) -> Result<Vec<R>> {
    let mut product = vec![R::zero(); len.min(a.len() + b.len())];
    for (shift, factor) in a.iter().enumerate().take(len) {
        add_multiple(&mut product[shift..], b, factor)?;
    }
    Ok(product)
}

/// The quotient and the remainder. The ring must be able to divide by the divisor's last coefficient.
pub fn divide<R: Ring>(mut rest: Vec<R>, divisor: &[R]) -> Result<(Vec<R>, Vec<R>)> {
    let (lead, tail) = divisor.split_last().ok_or_else(Fault::division_by_zero)?;
    let mut quotient = Vec::new();
    while rest.len() > tail.len()
        && let Some(top) = rest.pop()
    {
        let (digit, shift) = (top.div(lead.clone())?, rest.len() - tail.len());
        add_multiple(&mut rest[shift..], tail, &digit.clone().negated()?)?;
        quotient.push(digit);
    }
    quotient.reverse();
    Ok((quotient, rest))
}

pub fn derivative<R: Ring>(row: &[R]) -> Result<Vec<R>> {
    (0..)
        .zip(row)
        .skip(1)
        .map(|(exponent, each)| each.clone().mul(Int::Word(exponent).into()))
        .collect()
}

/// The remainder of `a*l^k` by `b`, where `l` is the lead of `b` and `k` the length of the quotient.
/// With that factor, no step has to divide.
fn pseudo_remainder<R: Ring>(mut a: Vec<R>, b: &[R]) -> Result<Vec<R>> {
    let (lead, tail) = b.split_last().ok_or_else(Fault::division_by_zero)?;
    while a.len() > tail.len()
        && let Some(top) = a.pop()
    {
        a = a.into_iter().map(|each| each.mul(lead.clone())).collect::<Result<_>>()?;
        let shift = a.len() - tail.len();
        add_multiple(&mut a[shift..], tail, &top.negated()?)?;
    }
    trim(&mut a);
    Ok(a)
}

/// A multiple of the gcd of `a` and `b` by a constant. `b` is not zero, and not longer than `a`.
pub fn last_subresultant<R: Ring>(a: Vec<R>, b: Vec<R>) -> Result<Vec<R>> {
    let mut sequence = Subresultants::new(a, b);
    while sequence.b.len() > 1 && sequence.advance()? {}
    Ok(sequence.b)
}

/// For two rows that are not zero.
pub fn resultant<R: Ring>(a: Vec<R>, b: Vec<R>) -> Result<R> {
    let both_odd = |a: &[R], b: &[R]| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
    let mut is_negated = a.len() < b.len() && both_odd(&a, &b);
    let mut sequence =
        if a.len() < b.len() { Subresultants::new(b, a) } else { Subresultants::new(a, b) };
    while sequence.b.len() > 1 {
        is_negated ^= both_odd(&sequence.a, &sequence.b);
        if !sequence.advance()? {
            return Ok(R::zero());
        }
    }
    let degree = sequence.a.len() as u64 - 1;
    let result = sequence.b[0].pow(degree)?.div(sequence.h.pow(degree.saturating_sub(1))?)?;
    if is_negated { result.negated() } else { Ok(result) }
}

/// Euclid's algorithm on pseudo-remainders, whose coefficients would double in size at each step.
/// Collins's subresultant method knows a factor of each beforehand, and divides that out. See Knuth, The
/// Art of Computer Programming, Algorithm 4.6.1C, whose `g` and `h` these are.
struct Subresultants<R> {
    a: Vec<R>,
    b: Vec<R>,
    g: R,
    h: R,
}

impl<R: Ring> Subresultants<R> {
    fn new(a: Vec<R>, b: Vec<R>) -> Self {
        Self { a, b, g: Int::ONE.into(), h: Int::ONE.into() }
    }

    /// Takes a step, unless `b` divides `a`.
    fn advance(&mut self) -> Result<bool> {
        let Self { a, b, g, h } = self;
        let gap = (a.len() - b.len()) as u64;
        let remainder = pseudo_remainder(std::mem::take(a), b)?;
        if remainder.is_empty() {
            return Ok(false);
        }
        let factor = replace(g, b[b.len() - 1].clone()).mul(h.pow(gap)?)?;
        let next = remainder.into_iter().map(|each| each.div(factor.clone()));
        *a = replace(b, next.collect::<Result<_>>()?);
        if gap > 0 {
            *h = g.pow(gap)?.div(h.pow(gap - 1)?)?;
        }
        Ok(true)
    }
}
