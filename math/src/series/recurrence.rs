//! Rational series whose terms each follow from those before, found without fractions.
//!
//! The terms so far are integers over one denominator. Where the next needs a larger one, the few terms that are
//! still to be read are brought up to it at once, and the rest at the end. So there is one gcd for each term, and the
//! cost is `len` times the number of terms in the equation.

use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::int::accumulator::Accumulator;
use crate::{Int, Polyn, RationalPolyn};

/// Term `n` is `(start[n] + the sum of (plain[k] + n*growing[k])*term[n - k] over the positive k)/divisor(n)`.
pub(super) struct Recurrence<'a> {
    pub start: &'a Polyn,
    pub plain: &'a Polyn,
    pub growing: Option<&'a Polyn>,
    pub divisor: &'a dyn Fn(i64) -> Result<Int>,
}

impl Recurrence<'_> {
    pub fn solve(&self, len: i64) -> Result<RationalPolyn> {
        reserve(48.0 * len as f64)?;
        let steps =
            |polyn: &Polyn| Vec::from_iter(polyn.terms().filter(|term| (1..len).contains(&term.0)));
        let (plain, growing) = (steps(self.plain), self.growing.map(steps).unwrap_or_default());
        let reach = plain.iter().chain(&growing).map(|term| term.0 as usize).max().unwrap_or(0);
        let (mut terms, mut factors, mut denominator) = (Vec::<Int>::new(), Vec::new(), Int::ONE);
        let mut accumulator = Accumulator::default();
        for n in 0..len {
            let mut sum = |steps: &[(i64, Int)]| {
                let usable = steps.iter().take_while(|term| term.0 <= n);
                accumulator.dot_product(usable.map(|(k, each)| (each, &terms[(n - k) as usize])))
            };
            let mut top =
                sum(&plain)?.add_product(self.start.coefficient(n), denominator.clone())?;
            if !growing.is_empty() {
                top = top.add_product(sum(&growing)?, Int::Word(n))?;
            }
            let (term, factor) = lowest_terms(top, (self.divisor)(n)?)?;
            if !factor.is_unit() {
                for earlier in terms.iter_mut().rev().take(reach) {
                    *earlier = std::mem::take(earlier).mul(factor.clone())?;
                }
                denominator = denominator.mul(factor.clone())?;
            }
            terms.push(term);
            factors.push(factor);
            check()?;
        }
        // Each term has missed the factors that came more than `reach` places after it.
        let mut missed = Int::ONE;
        for (term, factor) in terms
            .iter_mut()
            .zip(factors.into_iter().skip(reach + 1))
            .rev()
            .filter(|_| !denominator.is_unit())
        {
            missed = check().and_then(|()| missed.mul(factor))?;
            *term = std::mem::take(term).mul(missed.clone())?;
        }
        Ok(RationalPolyn { numerator: Polyn::from_row(terms), denominator })
    }
}

/// With a positive denominator.
fn lowest_terms(top: Int, bottom: Int) -> Result<(Int, Int)> {
    if bottom.is_unit() {
        return Ok((if bottom.is_negative() { -top } else { top }, Int::ONE));
    }
    let (quotient, remainder) = top.quo_rem(&bottom)?;
    if remainder.is_zero() {
        return Ok((quotient, Int::ONE));
    }
    let common = bottom.gcd(&remainder)?;
    let common = if bottom.is_negative() { -common } else { common };
    Ok((top.quo(&common)?, bottom.quo(&common)?))
}
