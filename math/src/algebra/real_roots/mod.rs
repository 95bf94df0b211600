//! The real roots of a polyn, to any number of digits, all of them right.
//!
//! [`isolate`] gives each positive root an interval of its own, and [`refine`] narrows that. The negative
//! roots are the positive ones of `p(-x)`. Every decision rests on a sign that is known exactly.

mod isolate;
mod refine;

use malachite_nz::integer::Integer;

use super::factor::square_free_part;
use crate::budget::{map_in_parallel, thread_count};
use crate::fault::Result;
use crate::int::product::reserve_product;
use crate::{Int, Polyn, threshold};

/// From this degree times the bits wanted, a second thread saves more than it costs to start.
const PARALLEL_WORK: f64 = threshold(100.0, 10_000.0);

/// A root that is `low/2^level`, or lies strictly between that and `(low + 1)/2^level`.
struct Root {
    low: Integer,
    level: i64,
    /// The polyn's sign just above `low`; it is `Equal` if that is the root.
    sign: std::cmp::Ordering,
}

/// `floor(r*scale)` for each distinct root `r`, in ascending order. The scale is positive. The polyn is not
/// zero, and has no negative exponent.
pub fn real_roots(polyn: &Polyn, scale: &Int) -> Result<Vec<Int>> {
    let mut found = Vec::from_iter((polyn.low_degree() > 0).then_some(Int::ZERO));
    let polyn = square_free_part(&polyn.clone().div_term(&Int::ONE, polyn.low_degree())?)?;
    let mirrored = polyn.compose(&Polyn::monomial(-Int::ONE, 1))?;
    for (polyn, is_negative) in [(polyn, false), (mirrored, true)] {
        let roots = isolate::positive_roots(&polyn)?;
        if roots.is_empty() {
            continue;
        }
        let (row, scale_bits, scale) = (polyn.integers()?, scale.bits() as f64, scale.as_integer());
        reserve_product(scale_bits * (roots.len() + 4 * thread_count()) as f64)?;
        let is_long = row.len() as f64 * scale_bits >= PARALLEL_WORK;
        let refined = map_in_parallel(is_long, roots.len(), &|index| {
            refine::floor(&row, &roots[index], &scale)
        })?;
        found.extend(refined.into_iter().map(|(floor, is_exact)| match is_negative {
            true => -Int::from(floor) - Int::Word((!is_exact).into()),
            false => floor.into(),
        }));
    }
    found.sort();
    Ok(found)
}

/// A power of two, as its exponent, above which the lead outweighs the terms whose coefficients `count`.
/// It is twice the largest `k`th root of such a coefficient over the lead, `k` places down.
pub(super) fn root_bound(polyn: &Polyn, counts: impl Fn(&Int) -> bool) -> u64 {
    let (degree, lead_bits) = (polyn.degree(), polyn.leading_coefficient().bits());
    let terms = polyn.terms().filter(|(exponent, each)| *exponent < degree && counts(each));
    let root = |(exponent, each): (i64, Int)| {
        (each.bits() + 1).saturating_sub(lead_bits).div_ceil(exponent.abs_diff(degree))
    };
    terms.map(root).max().unwrap_or(0) + 1
}
