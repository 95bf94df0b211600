//! Long division of polyns from the top term down, with each coefficient's quotient truncated.
//!
//! A truncated quotient leaves part of its term behind, so the remainder may be of any degree.
//! Sparse operands keep the terms that are still to be divided in a search tree, which costs a
//! logarithm for each product of terms. Dense ones divide and conquer: find the upper half of the
//! quotient, subtract its product with the divisor, and find the lower half. That costs a product
//! of polyns times `log n`. See Brent and Zimmermann, Modern Computer Arithmetic, section 1.4.3,
//! for the same on integers.

use std::collections::BTreeMap;
use std::mem::take;

use malachite_nz::integer::Integer;

use super::Polyn;
use super::coefficients::Coefficients;
use super::packed::{Packed, is_scattered};
use super::tree::add_to_map;
use crate::budget::{check, reserve};
use crate::fault::{Fault, Result};
use crate::int::big;
use crate::power::square_and_multiply;
use crate::{Int, threshold};

/// Up to this many terms in the quotient or the divisor, subtracting row by row beats products.
const SCHOOLBOOK_TERMS: usize = threshold(3, 32);

/// A gap between terms is crossed by repeated squaring once it is this many times the divisor's
/// degree.
const LEAP_RATIO: i64 = threshold(4, 256);

/// Where only the quotient is wanted, the remainder is left unfinished.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    Quotient,
    Both,
}

impl Polyn {
    /// The quotient and the remainder. Neither operand has a negative exponent.
    pub fn quo_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.divide(divisor, Wanted::Both)
    }

    pub fn quo(&self, divisor: &Self) -> Result<Self> {
        Ok(self.divide(divisor, Wanted::Quotient)?.0)
    }

    fn divide(&self, divisor: &Self, wanted: Wanted) -> Result<(Self, Self)> {
        let (a, b) = (self.packed(), divisor.packed());
        if b.count == 0 {
            Err(Fault::division_by_zero())
        } else if a.count == 0 || a.high() < b.high() {
            Ok((Self::zero(), self.clone()))
        } else if is_scattered(a.count + b.count, a.high().abs_diff(a.low().min(b.low()))) {
            divide_sparse(a, b, wanted)
        } else {
            divide_dense(a, b, wanted)
        }
    }

    /// The remainder alone, which can be small where the quotient would not fit in memory.
    pub fn rem(&self, divisor: &Self) -> Result<Self> {
        let (a, degree) = (self.packed(), divisor.degree());
        let leap = degree.max(1).saturating_mul(LEAP_RATIO);
        if !divisor.leading_coefficient().is_unit() || a.high() / (a.count as i64).max(1) < leap {
            return Ok(self.quo_rem(divisor)?.1);
        }
        // With a unit in the lead, remainders respect sums and products, so Horner's rule applies.
        let reduce = |polyn: Self| Ok(polyn.quo_rem(divisor)?.1);
        let x = reduce(Self::monomial(Int::ONE, 1))?;
        let (mut remainder, mut exponent) = (Self::zero(), a.high());
        for (next, c) in
            a.terms().rev().map(|(e, c)| (e, c.into_owned())).chain([(0, Integer::default())])
        {
            if next < exponent {
                let power = square_and_multiply(&x, &exponent.abs_diff(next).into(), |a, b| {
                    reduce(a.mul(b)?)
                })?;
                remainder = reduce(remainder.mul(power)?)?;
            }
            remainder.add_term(c.into(), 0);
            exponent = next;
        }
        reduce(remainder)
    }
}

fn divide_sparse(a: &Packed, b: &Packed, wanted: Wanted) -> Result<(Polyn, Polyn)> {
    let ints = |packed: &Packed| -> Vec<(i64, Int)> {
        packed.indices().map(|i| (packed.exponent(i), packed.coefficients.int(i))).collect()
    };
    let mut pending: BTreeMap<i64, Int> = ints(a).into_iter().collect();
    let mut tail = ints(b);
    let (degree, lead) = tail.pop().expect("the divisor is not zero");
    let (mut quotient, mut remainder) = (Polyn::zero(), Polyn::zero());
    if lead.is_unit() && b.count > 1 {
        reserve(8.0 * least_quotient_terms(a, b))?;
    }
    while let Some((exponent, coefficient)) = pending.pop_last() {
        let (digit, left) = match exponent >= degree {
            true => coefficient.quo_rem(&lead)?,
            false => (Int::ZERO, coefficient),
        };
        remainder.add_term(left, exponent);
        if !digit.is_zero() {
            let matters = |place: i64| wanted == Wanted::Both || place >= degree;
            for (low, factor) in tail.iter().filter(|term| matters(exponent - degree + term.0)) {
                let product = -digit.clone().mul(factor.clone())?;
                add_to_map(&mut pending, exponent - degree + low, product);
                check()?;
            }
            quotient.add_term(digit, exponent - degree);
        }
        check()?;
    }
    Ok((quotient, remainder))
}

/// A top term that stands alone never cancels, so it drags the divisor all the way to the next.
fn least_quotient_terms(a: &Packed, b: &Packed) -> f64 {
    let next = a.terms().nth_back(1).map_or(0, |term| term.0).max(b.high());
    (a.high() - next) as f64 / b.width() as f64
}

fn divide_dense(a: &Packed, b: &Packed, wanted: Wanted) -> Result<(Polyn, Polyn)> {
    let spread = |packed: &Packed, low: i64| {
        let mut row = vec![Integer::default(); packed.high().abs_diff(low) as usize + 1];
        packed.terms().for_each(|(e, c)| row[e.abs_diff(low) as usize] = c.into_owned());
        row
    };
    let low = a.low().min(b.low());
    let (mut rest, divisor) = (spread(a, low), spread(b, b.low()));
    let mut quotient = vec![Integer::default(); a.high().abs_diff(b.high()) as usize + 1];
    divide_rows(&mut rest[b.low().abs_diff(low) as usize..], &divisor, &mut quotient, wanted)?;
    Ok((from_row(0, quotient), from_row(low, rest)))
}

fn from_row(low: i64, row: Vec<Integer>) -> Polyn {
    Packed::dense(low, Coefficients::Bigs(row.into())).into()
}

/// Fills `quotient`, and subtracts `quotient*divisor` from `rest`, which is just that long.
fn divide_rows(
    rest: &mut [Integer],
    divisor: &[Integer],
    quotient: &mut [Integer],
    wanted: Wanted,
) -> Result<()> {
    let few_terms = || divisor.iter().filter(|c| **c != 0).nth(SCHOOLBOOK_TERMS).is_none();
    if quotient.len() <= SCHOOLBOOK_TERMS || few_terms() {
        return divide_schoolbook(rest, divisor, quotient, wanted);
    }
    if divisor.len() > quotient.len() {
        // Only as many of the divisor's leading coefficients as the quotient has can affect it.
        let (ignored, leading) = divisor.split_at(divisor.len() - quotient.len());
        divide_rows(&mut rest[ignored.len()..], leading, quotient, wanted)?;
        if wanted == Wanted::Both {
            let product = from_row(0, quotient.to_vec()).mul(from_row(0, ignored.to_vec()))?;
            product
                .packed()
                .terms()
                .for_each(|(e, c)| big::add_scaled(&mut rest[e as usize], &c, -1));
        }
        return Ok(());
    }
    let (lower, upper) = quotient.split_at_mut(quotient.len() / 2);
    divide_rows(&mut rest[lower.len()..], divisor, upper, Wanted::Both)?;
    divide_rows(&mut rest[..lower.len() + divisor.len() - 1], divisor, lower, wanted)
}

fn divide_schoolbook(
    rest: &mut [Integer],
    divisor: &[Integer],
    quotient: &mut [Integer],
    wanted: Wanted,
) -> Result<()> {
    let (lead, tail) = divisor.split_last().expect("the divisor is not zero");
    let lead = Int::from(lead.clone());
    let places: Vec<usize> = (0..tail.len()).filter(|&place| tail[place] != 0).collect();
    let lowest = if wanted == Wanted::Both { 0 } else { tail.len() };
    for (shift, digit) in quotient.iter_mut().enumerate().rev() {
        let top = &mut rest[shift + tail.len()];
        let (whole, left) = Int::from(take(top)).quo_rem(&lead)?;
        (*digit, *top) = (whole.into_integer(), left.into_integer());
        if *digit != 0 {
            let minus = -&*digit;
            for &place in places.iter().rev().take_while(|&place| shift + place >= lowest) {
                big::add_product(&mut rest[shift + place], &minus, &tail[place])?;
                check()?;
            }
        }
    }
    Ok(())
}
