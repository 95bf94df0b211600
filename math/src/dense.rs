//! Polynomials over any [`Ring`](crate::Ring), as rows of coefficients from the constant term up.
//!
//! These are the schoolbook methods, which cost `m*n` operations of the ring for lengths `m` and `n`.
//! They serve where the coefficients are not integers, above all where they are polynomials in
//! further variables. A row that is given has no zero at its end, and one that is returned may.

use std::mem::replace;

use crate::RingOf;
use crate::budget::{check, reserve};
use crate::fault::{Fault, Result};

/// Drops the zeros at the end.
pub fn trim<E: Clone>(ring: RingOf<E>, row: &mut Vec<E>) {
    while row.pop_if(|last| ring.is_zero(last)).is_some() {}
}

/// A sum or a difference, by the `operation` on each pair of coefficients.
pub fn pairwise<E: Clone>(
    ring: RingOf<E>,
    mut a: Vec<E>,
    b: Vec<E>,
    operation: &dyn Fn(E, E) -> Result<E>,
) -> Result<Vec<E>> {
    a.resize(a.len().max(b.len()), ring.zero());
    for (target, operand) in a.iter_mut().zip(b) {
        *target = operation(replace(target, ring.zero()), operand)?;
    }
    Ok(a)
}

/// `target += row*factor`
fn add_multiple<E: Clone>(ring: RingOf<E>, target: &mut [E], row: &[E], factor: &E) -> Result<()> {
    let row = if ring.is_zero(factor) { &[] } else { row };
    for (sum, each) in target.iter_mut().zip(row).filter(|pair| !ring.is_zero(pair.1)) {
        *sum = ring.add(replace(sum, ring.zero()), ring.mul(each.clone(), factor.clone())?)?;
    }
    check()
}

/// The first `len` coefficients of the product.
pub fn multiply<E: Clone>(ring: RingOf<E>, a: &[E], b: &[E], len: usize) -> Result<Vec<E>> {
    let mut product = vec![ring.zero(); len.min(a.len() + b.len())];
    for (shift, factor) in a.iter().enumerate().take(len) {
        add_multiple(ring, &mut product[shift..], b, factor)?;
    }
    Ok(product)
}

/// The quotient and the remainder. The ring must be able to divide by the divisor's last coefficient.
pub fn divide<E: Clone>(
    ring: RingOf<E>,
    mut rest: Vec<E>,
    divisor: &[E],
) -> Result<(Vec<E>, Vec<E>)> {
    let (lead, tail) = divisor.split_last().ok_or_else(Fault::division_by_zero)?;
    let mut quotient = Vec::new();
    while rest.len() > tail.len()
        && let Some(top) = rest.pop()
    {
        let (digit, shift) = (ring.div(top, lead.clone())?, rest.len() - tail.len());
        add_multiple(ring, &mut rest[shift..], tail, &ring.neg(digit.clone())?)?;
        quotient.push(digit);
    }
    quotient.reverse();
    Ok((quotient, rest))
}

pub fn derivative<E: Clone>(ring: RingOf<E>, row: &[E]) -> Result<Vec<E>> {
    (0..)
        .zip(row)
        .skip(1)
        .map(|(exponent, each)| ring.mul(each.clone(), ring.int(exponent)?))
        .collect()
}

/// The remainder of `a*l^k` by `b`, where `l` is the leading coefficient of `b` and `k` the length of the quotient.
/// With that factor, no step has to divide.
fn pseudo_remainder<E: Clone>(ring: RingOf<E>, mut a: Vec<E>, b: &[E]) -> Result<Vec<E>> {
    let (lead, tail) = b.split_last().ok_or_else(Fault::division_by_zero)?;
    while a.len() > tail.len()
        && let Some(top) = a.pop()
    {
        a = a.into_iter().map(|each| ring.mul(each, lead.clone())).collect::<Result<_>>()?;
        let shift = a.len() - tail.len();
        add_multiple(ring, &mut a[shift..], tail, &ring.neg(top)?)?;
    }
    trim(ring, &mut a);
    Ok(a)
}

/// A multiple of the gcd of `a` and `b` by a constant. `b` is not zero, and not longer than `a`.
pub fn last_subresultant<E: Clone>(ring: RingOf<E>, a: Vec<E>, b: Vec<E>) -> Result<Vec<E>> {
    let mut sequence = Subresultants::new(ring, a, b);
    while sequence.b.len() > 1 && sequence.advance()? {}
    Ok(sequence.b)
}

/// For two rows that are not zero, over a ring whose quotients are exact.
pub fn resultant<E: Clone>(ring: RingOf<E>, a: Vec<E>, b: Vec<E>) -> Result<E> {
    let both_odd = |a: &[E], b: &[E]| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
    let mut is_negated = a.len() < b.len() && both_odd(&a, &b);
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let mut sequence = Subresultants::new(ring, a, b);
    while sequence.b.len() > 1 {
        is_negated ^= both_odd(&sequence.a, &sequence.b);
        if !sequence.advance()? {
            return Ok(ring.zero());
        }
    }
    let degree = sequence.a.len() as u64 - 1;
    let divisor = ring.pow(&sequence.h, degree.saturating_sub(1))?;
    let result = ring.div(ring.pow(&sequence.b[0], degree)?, divisor)?;
    if is_negated { ring.neg(result) } else { Ok(result) }
}

/// The rows of Sylvester's matrix, whose determinant is the resultant over any ring. Neither row is zero.
pub fn sylvester_matrix<E: Clone>(ring: RingOf<E>, a: &[E], b: &[E]) -> Result<Vec<Vec<E>>> {
    let side = a.len() + b.len() - 2;
    reserve((side * side) as f64 * size_of::<E>() as f64)?;
    let shifted = |row: &[E], shift: usize| {
        let mut line = vec![ring.zero(); shift];
        line.extend(row.iter().rev().cloned());
        line.resize(side, ring.zero());
        line
    };
    let of_a = (0..b.len() - 1).map(|shift| shifted(a, shift));
    Ok(of_a.chain((0..a.len() - 1).map(|shift| shifted(b, shift))).collect())
}

/// Euclid's algorithm on pseudo-remainders, whose coefficients would double in size at each step.
/// Collins's subresultant method knows a factor of each beforehand, and divides that out. See Knuth, The
/// Art of Computer Programming, Algorithm 4.6.1C, whose `g` and `h` these are.
struct Subresultants<'a, E> {
    ring: RingOf<'a, E>,
    a: Vec<E>,
    b: Vec<E>,
    g: E,
    h: E,
}

impl<'a, E: Clone> Subresultants<'a, E> {
    fn new(ring: RingOf<'a, E>, a: Vec<E>, b: Vec<E>) -> Self {
        Self { ring, a, b, g: ring.one(), h: ring.one() }
    }

    /// Takes a step, unless `b` divides `a`.
    fn advance(&mut self) -> Result<bool> {
        let Self { ring, a, b, g, h } = self;
        let gap = (a.len() - b.len()) as u64;
        let remainder = pseudo_remainder(*ring, std::mem::take(a), b)?;
        if remainder.is_empty() {
            return Ok(false);
        }
        let factor = ring.mul(replace(g, b[b.len() - 1].clone()), ring.pow(h, gap)?)?;
        let next = remainder.into_iter().map(|each| ring.div(each, factor.clone()));
        *a = replace(b, next.collect::<Result<_>>()?);
        if gap > 0 {
            *h = ring.div(ring.pow(g, gap)?, ring.pow(h, gap - 1)?)?;
        }
        Ok(true)
    }
}
