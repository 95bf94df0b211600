//! The integer roots of a polyn.
//!
//! Each divides the constant term, so where the roots are known to be small, its small divisors are
//! tried. Otherwise the candidates are the roots modulo a prime, which Newton's method lifts to a power of
//! it beyond the bound. See Loos, Computing Rational Zeros of Integral Polynomials by p-adic Expansion,
//! 1983.

use super::factor::square_free_part;
use super::real_roots::root_bound;
use crate::budget::check;
use crate::fault::Result;
use crate::modular::chinese::nth_prime;
use crate::residue_polyn::{Polyns, Words};
use crate::{Int, Polyn, threshold};

/// Up to this many bits in the bound, each number is tried. So it is while they are far fewer than the square
/// of the degree, which is what the other way costs.
const TRIAL_BITS: u64 = threshold(3, 12);

/// In ascending order, each once. The polyn is not zero, and has no negative exponent.
pub fn integer_roots(polyn: &Polyn) -> Result<Vec<Int>> {
    let mut roots = Vec::from_iter((polyn.low_degree() > 0).then_some(Int::ZERO));
    let polyn = polyn.clone().div_term(&Int::ONE, polyn.low_degree())?;
    let bits = root_bound(&polyn, |_| true).min(polyn.coefficient(0).bits());
    let lifting_bits = 2 * u64::from(polyn.degree().max(1).ilog2());
    let candidates: Box<dyn Iterator<Item = Int>> =
        if bits <= TRIAL_BITS.max(lifting_bits.saturating_sub(6).min(62)) {
            Box::new((-1 << bits..1 << bits).map(Int::Word))
        } else {
            Box::new(lifted_roots(&square_free_part(&polyn)?, bits)?.into_iter())
        };
    for candidate in candidates {
        if !candidate.is_zero() && is_root(&polyn, &candidate)? {
            roots.push(candidate);
        }
    }
    roots.sort();
    Ok(roots)
}

/// Horner's rule from the low end, where each step is an exact division, so that nothing grows.
fn is_root(polyn: &Polyn, candidate: &Int) -> Result<bool> {
    let (mut carry, mut reached) = (Int::ZERO, 0);
    for (exponent, coefficient) in polyn.terms() {
        check()?;
        let gap = (exponent - reached) as u64;
        if !carry.is_zero() {
            if gap.saturating_mul(candidate.bits() - 1) > carry.bits() {
                return Ok(false);
            }
            let (quotient, remainder) = carry.quo_rem(&candidate.pow(&gap.into())?)?;
            if !remainder.is_zero() {
                return Ok(false);
            }
            carry = quotient;
        }
        (carry, reached) = (carry + coefficient, exponent);
    }
    Ok(carry.is_zero())
}

/// Candidates, among which is each root of the square-free polyn that has at most `bits` bits.
fn lifted_roots(polyn: &Polyn, bits: u64) -> Result<Vec<Int>> {
    let (prime, roots) = 'found: {
        for prime in (0..).map(nth_prime) {
            let polyns = Polyns(Words::new(prime));
            let row = polyns.row(polyn)?;
            if row.len() as i64 > polyn.degree() && polyns.is_square_free(&row)? {
                break 'found (prime, polyns.roots(row)?);
            }
        }
        unreachable!("only the primes of the lead and the discriminant fail")
    };
    let rows = [polyn.row()?, polyn.clone().derivative()?.row()?];
    let lift = |root: u64| {
        let (mut root, mut modulus) = (Int::from(root), Int::from(prime));
        while modulus.bits() <= bits + 1 {
            check()?;
            modulus = modulus.clone().mul(modulus)?;
            let at_root = |row: &[Int]| {
                row.iter().try_rfold(Int::ZERO, |value, each| {
                    each.clone().add_product(value, root.clone())?.rem(&modulus)
                })
            };
            let slope = at_root(&rows[1])?.inverse_modulo(&modulus)?.expect("the root is simple");
            root = (root.clone() - at_root(&rows[0])?.mul(slope)?).rem(&modulus)?;
        }
        root.nearest_residue(&modulus)
    };
    roots.into_iter().map(lift).collect()
}
