//! Separates the positive roots of a square-free polyn, by bisection and Descartes's rule of signs.
//!
//! In the Bernstein basis of an interval, the changes of sign in a polyn's coefficients are at least as
//! many as its roots inside, and have the same parity. So none or one settles it, and otherwise the
//! interval is halved, which in the end always gives none or one. De Casteljau's triangle of sums gives the
//! coefficients for both halves in `n^2/2` additions. See Eigenwillig, Sharma and Yap, Almost Tight
//! Recursion Tree Bounds for the Descartes Method, 2006.

use std::cmp::Ordering;

use malachite_base::num::arithmetic::traits::Sign;
use malachite_nz::integer::Integer;

use super::{Root, root_bound};
use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::int::big;
use crate::{Int, Polyn};

/// A leap costs as much as several halvings, so it waits until this many in a row have found nothing.
const SHORTEST_LEAP: i64 = crate::threshold(2, 8);

/// For a square-free polyn with a constant term.
pub(super) fn positive_roots(polyn: &Polyn) -> Result<Vec<Root>> {
    let lead = polyn.leading_coefficient().sign();
    let bound = root_bound(polyn, |each| each.sign() != lead) as i64;
    let whole = Root { low: Integer::default(), level: -bound, sign: polyn.coefficient(0).sign() };
    // The plain coefficients obey the same rule, for all the positive numbers.
    let mut pending = match sign_changes(polyn.terms().map(|term| term.1.sign())) {
        0 => return Ok(Vec::new()),
        1 => return Ok(vec![whole]),
        _ => vec![(whole.low, whole.level, bernstein(polyn, bound)?)],
    };
    // How many halvings to try to skip at once, in an interval that starts at 0.
    let (mut roots, mut leap) = (Vec::new(), 1);
    while let Some((low, level, row)) = pending.pop() {
        match sign_changes(signs(&row)) {
            0 => {}
            1 => roots.extend(signs(&row).next().map(|sign| Root { low, level, sign })),
            // Roots far below the bound are reached by leaps. If a part has all the changes of sign,
            // the rest has no root.
            changes if low == 0 && leap >= SHORTEST_LEAP => {
                let nearer = bernstein(polyn, -level - leap)?;
                let has_all = sign_changes(signs(&nearer)) == changes;
                pending.push(if has_all { (low, level + leap, nearer) } else { (low, level, row) });
                leap = if has_all { 2 * leap } else { leap / 2 };
            }
            _ => {
                let (left_low, [left, right]) = (low << 1u32, halves(row)?);
                let middle = &left_low + Integer::from(1);
                if right[0] == 0 {
                    roots.push(Root {
                        low: middle.clone(),
                        level: level + 1,
                        sign: Ordering::Equal,
                    });
                }
                if left_low == 0 {
                    leap = if sign_changes(signs(&right)) == 0 { leap + 1 } else { 1 };
                }
                pending.push((left_low, level + 1, left));
                pending.push((middle, level + 1, right));
            }
        }
    }
    Ok(roots)
}

fn signs(row: &[Integer]) -> impl Iterator<Item = Ordering> {
    row.iter().map(Sign::sign).filter(|sign| sign.is_ne())
}

/// For signs that are not zero.
fn sign_changes(signs: impl Iterator<Item = Ordering>) -> usize {
    let mut signs: Vec<_> = signs.collect();
    signs.dedup();
    signs.len() - 1
}

/// A positive multiple of the coefficients on the interval from 0 to `2^bound`. They are those of
/// `(1 + x)^n*p(2^bound*x/(1 + x))`, over the binomial coefficients.
fn bernstein(polyn: &Polyn, bound: i64) -> Result<Vec<Integer>> {
    let degree = polyn.degree();
    reserve(
        degree as f64 * (degree as f64 * (bound.abs() + 3) as f64 + polyn.max_bits() as f64) / 4.0,
    )?;
    let reversed = polyn.terms().rev().map(|(exponent, each)| {
        Ok((degree - exponent, each.shifted(bound * exponent - bound.min(0) * degree)?))
    });
    let shifted = Polyn::from_terms(reversed.collect::<Result<Vec<_>>>()?)
        .compose(&Polyn::from_row([Int::ONE, Int::ONE]))?;
    let binomials = Polyn::from_row([Int::ONE, Int::ONE]).pow(&degree.into())?.row()?;
    let common = binomials
        .iter()
        .try_fold(Int::ONE, |common, each| check().and_then(|()| common.lcm(each)))?;
    let coefficient = |(place, binomial): (i64, &Int)| {
        shifted.coefficient(degree - place).mul(common.quo(binomial)?)
    };
    (0..).zip(&binomials).map(|each| coefficient(each).map(Int::into_integer)).collect()
}

/// Each row of the triangle should be the means of the last. Sums are taken in their place, and the
/// powers of two are made up at the end.
fn halves(mut row: Vec<Integer>) -> Result<[Vec<Integer>; 2]> {
    let degree = row.len() - 1;
    let mut left = Vec::with_capacity(row.len());
    for last in (0..=degree).rev() {
        left.push(&row[0] << last);
        for place in 0..last {
            let [sum, next] = row.get_disjoint_mut([place, place + 1]).expect("they differ");
            big::add_scaled(sum, next, 1);
        }
        row[last] <<= last;
        check()?;
    }
    Ok([left, row].map(|mut half| {
        let twos = half.iter().filter_map(Integer::trailing_zeros).min().unwrap_or(0);
        half.iter_mut().for_each(|each| *each >>= twos);
        half
    }))
}
