//! Narrows an interval with one root, by Abbott's quadratic interval refinement.
//!
//! The interval is cut into `2^k` cells, and the secant through its ends says which holds the root. If the
//! signs at that cell's ends agree with this, it becomes the interval and `k` doubles; if not, `k` halves.
//! So it is as safe as bisection, and near the root it doubles the digits as Newton's method does. See
//! Kerber and Sagraloff, Root Refinement for Real Polynomials, 2015.

use std::cmp::Ordering;

use malachite_nz::integer::Integer;

use super::Root;
use crate::Int;
use crate::budget::check_alarm;
use crate::fault::Result;
use crate::int::{big, product};

/// The interval is made this many bits narrower than a unit of the answer, so that it seldom holds a
/// boundary between two answers.
const GUARD_BITS: i64 = crate::threshold(1, 16);

/// `floor(r*scale)` for the root `r`, and whether nothing was rounded off.
pub(super) fn floor(row: &[Integer], root: &Root, scale: &Integer) -> Result<(Integer, bool)> {
    let scale = Int::from(scale.clone());
    let (low, level, is_root) = narrow(row, root, scale.bits() as i64 + GUARD_BITS)?;
    let scaled = low.mul(scale.clone())?;
    let below = scaled.shifted(-level)?;
    if is_root {
        let is_exact = below.shifted(level)? == scaled;
        return Ok((below.into_integer(), is_exact));
    }
    let above = (scaled + scale.clone() - Int::ONE).shifted(-level)?;
    let sign = if above == below { root.sign } else { sign_at(row, &above, &scale)? };
    Ok((if sign == root.sign.reverse() { below } else { above }.into_integer(), sign.is_eq()))
}

/// The `low` and the level of an interval that has reached the goal, and whether `low` is the root itself.
fn narrow(row: &[Integer], root: &Root, goal: i64) -> Result<(Int, i64, bool)> {
    let (mut low, mut level, mut polyn) =
        (Int::from(root.low.clone()), root.level, Evaluator { row, extra_bits: 0 });
    if root.sign.is_eq() {
        return Ok((low, level, true));
    }
    // With two cells the values at the ends do not matter.
    let (mut ends, mut jump) = ([Value::default(), Value::default()], 1);
    while level < goal {
        jump = jump.min(goal - level);
        let (start, cells, finer) = (low.shifted(jump)?, Int::ONE.shifted(jump)?, level + jump);
        let mut value_at = |cell: &Int| {
            polyn.value(&(start.clone() + cell.clone()), finer, (2 * jump).min(goal - finer) + 4)
        };
        let guess = secant(&ends, jump)?.clamp(Int::ONE, cells.clone() - Int::ONE);
        let value = value_at(&guess)?;
        if value.mantissa.is_zero() {
            return Ok((start + guess, finer, true));
        }
        let is_above = value.mantissa.sign() == root.sign;
        let other = guess.clone() + Int::Word(if is_above { 1 } else { -1 });
        let (other_value, is_end) = (value_at(&other)?, other.is_zero() || other == cells);
        if !is_end && other_value.mantissa.is_zero() {
            return Ok((start + other, finer, true));
        } else if !is_end && other_value.mantissa.sign() == value.mantissa.sign() {
            jump /= 2;
            continue;
        }
        ends = if is_above { [value, other_value] } else { [other_value, value] };
        (low, level, jump) = (start + guess.min(other), finer, 2 * jump);
    }
    Ok((low, level, false))
}

/// About `mantissa/2^point`, with the right sign.
#[derive(Default)]
struct Value {
    mantissa: Int,
    point: i64,
}

/// The nearest of `2^jump` cells' boundaries to where the line through the ends crosses zero.
fn secant(ends: &[Value; 2], jump: i64) -> Result<Int> {
    let point = ends[0].point.max(ends[1].point);
    let size = |end: &Value| end.mantissa.shifted(point - end.point).map(Int::abs);
    let (left, both) = (size(&ends[0])?, size(&ends[0])? + size(&ends[1])?);
    (left.shifted(jump)? + both.shifted(-1)?).quo(&both.max(Int::ONE))
}

struct Evaluator<'a> {
    row: &'a [Integer],
    /// How many more bits after the point the last value needed than was expected.
    extra_bits: i64,
}

impl Evaluator<'_> {
    /// The value at `numerator/2^level`, to `wanted` bits.
    ///
    /// An exact value would have `level` bits after the point for each degree. So Horner's rule keeps
    /// only some, and is done again with more if the result is not well above what was cut off.
    fn value(&mut self, numerator: &Int, level: i64, wanted: i64) -> Result<Value> {
        let (numerator, level) = (numerator.shifted((-level).max(0))?.into_integer(), level.max(0));
        let degree = self.row.len() as f64 - 1.0;
        let growth = degree * (big::log2(&numerator) - level as f64).max(0.0);
        let (needed, exact) =
            ((growth + degree.log2()) as i64 + 2 + wanted, level.saturating_mul(degree as i64));
        loop {
            let point = (level + needed + self.extra_bits).min(exact);
            let mut value = Integer::default();
            for each in self.row.iter().rev() {
                value = product::times(&value, &numerator)? >> level;
                big::add_scaled(&mut value, &(each << point), 1);
                check_alarm()?;
            }
            if point == exact || big::bits(&value) as i64 > needed {
                return Ok(Value { mantissa: value.into(), point });
            }
            self.extra_bits = 2 * self.extra_bits + 64;
        }
    }
}

/// The exact sign at a fraction.
fn sign_at(row: &[Integer], numerator: &Int, denominator: &Int) -> Result<Ordering> {
    let common = numerator.gcd(denominator)?;
    let (numerator, denominator) = (numerator.quo(&common)?, denominator.quo(&common)?);
    let (mut value, mut power) = (Int::ZERO, Int::ONE);
    for each in row.iter().rev() {
        value = value.mul(numerator.clone())?.add_product(each.clone().into(), power.clone())?;
        power = power.mul(denominator.clone())?;
        check_alarm()?;
    }
    Ok(value.sign())
}
