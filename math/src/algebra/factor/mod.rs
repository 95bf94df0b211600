//! The irreducible factors of a polyn over the integers.
//!
//! Each square-free part is factored modulo a prime, which gives its *local* factors. [`hensel`] lifts
//! those to a large power of the prime. Each true factor is then the product of some of them, and
//! [`knapsack`] finds which, by reducing a [`lattice`] that [`traces`] gives the data for. The cost is
//! polynomial in the degree and the size of the coefficients.

mod hensel;
mod knapsack;
mod lattice;
mod traces;

use super::{Factors, cyclotomic};
use crate::budget::{check, progress};
use crate::fault::Result;
use crate::number_theory::{divisors, is_word_prime};
use crate::residue_polyn::{Polyns, Words};
use crate::{Int, Polyn};
use hensel::Lifted;

/// The constant is the signed content, so each factor leads with a positive coefficient. The polyn is not
/// zero.
pub fn factor(polyn: Polyn) -> Result<Factors> {
    let (content, low) = (polyn.content()?, polyn.low_degree());
    let constant = if polyn.leading_coefficient().is_negative() { -content } else { content };
    let (primitive, mut powers) = (polyn.div_term(&constant, low)?, Vec::new());
    progress::watched(|| -> Result<()> {
        for (part, exponent) in square_free_parts(primitive)? {
            powers.extend(irreducible_factors(part)?.into_iter().map(|factor| (factor, exponent)));
        }
        Ok(())
    })?;
    Ok(Factors::new(constant, low, powers))
}

/// The polyn with the same roots, each once.
pub(super) fn square_free_part(polyn: &Polyn) -> Result<Polyn> {
    polyn.quo(&polyn.clone().gcd(polyn.clone().derivative()?)?)
}

/// For each exponent, the product of the factors that have it, by Yun's algorithm. `rest` has each
/// factor once whose exponent has not been reached, and `weighted/rest` is the sum over those of their
/// logarithmic derivatives, each times what remains of its exponent.
fn square_free_parts(polyn: Polyn) -> Result<Vec<(Polyn, i64)>> {
    let (mut parts, mut weighted, mut rest) = (Vec::new(), polyn.clone().derivative()?, polyn);
    for exponent in 0.. {
        check()?;
        if rest.degree() == 0 {
            break;
        }
        let common = rest.clone().gcd(weighted.clone())?;
        if exponent == 0 && common.degree() == 0 {
            return Ok(vec![(rest, 1)]);
        }
        rest = rest.quo(&common)?;
        weighted = weighted.quo(&common)? - rest.clone().derivative()?;
        parts.extend((exponent > 0 && common.degree() > 0).then_some((common, exponent)));
    }
    Ok(parts)
}

/// For a square-free, primitive polyn with a constant term.
fn irreducible_factors(polyn: Polyn) -> Result<Vec<Polyn>> {
    if polyn.degree() == 1 {
        return Ok(vec![polyn]);
    } else if polyn.count() == 2 && polyn.max_bits() == 1 {
        return binomial_factors(polyn.degree().into(), polyn.coefficient(0).is_negative());
    }
    let (polyns, factors) = local_factors(&polyn)?;
    if factors.len() == 1 {
        return Ok(vec![polyn]);
    }
    knapsack::true_factors(Lifted::new(polyn, &polyns, factors)?)
}

/// The roots of `x^n - 1` have the orders that divide `n`, and those of `x^n + 1` the others that divide `2n`.
fn binomial_factors(n: Int, is_minus: bool) -> Result<Vec<Polyn>> {
    let mut orders = divisors(&n)?;
    if !is_minus {
        let is_odd_share = |order: &Int| n.quo(order).is_ok_and(|share| share.is_odd());
        orders =
            orders.into_iter().filter(is_odd_share).map(|order| order.clone() + order).collect();
    }
    orders.iter().map(cyclotomic).collect()
}

/// The factors modulo a prime that keeps the polyn square-free, and keeps both its ends.
fn local_factors(polyn: &Polyn) -> Result<(Polyns<Words>, Vec<Vec<u64>>)> {
    /// Each prime that is tried must be worth this many factors to the lattice.
    const FACTORS_PER_TRY: usize = 8;
    const MOST_TRIES: usize = 4;
    let (mut best, mut tries) = (None::<(usize, _, _)>, 0);
    for prime in (3..).filter(|&each| is_word_prime(each)) {
        let polyns = Polyns(Words::new(prime));
        let row = polyns.row(polyn)?;
        if row.len() as i64 <= polyn.degree() || row[0] == 0 || !polyns.is_square_free(&row)? {
            continue;
        }
        let groups = polyns.group_by_degree(polyns.monic(row)?)?;
        let count: usize = groups.iter().map(|group| group.count()).sum();
        let (count, polyns, groups) =
            best.take().filter(|(least, ..)| *least <= count).unwrap_or((count, polyns, groups));
        tries += 1;
        if tries == MOST_TRIES || count <= FACTORS_PER_TRY * tries {
            let factors = polyns.split(groups)?;
            return Ok((polyns, factors));
        }
        best = Some((count, polyns, groups));
    }
    unreachable!("only the primes of the ends and the discriminant fail")
}
