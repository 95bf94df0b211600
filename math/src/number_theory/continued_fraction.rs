//! Continued fractions, which are the quotients of Euclid's algorithm.

use crate::budget::check;
use crate::fault::Result;
use crate::{Int, Ratio, Real};

/// The quotients of `top/bottom`, as they are asked for. `bottom` is positive.
fn quotients(mut top: Int, mut bottom: Int) -> impl FnMut() -> Result<Option<Int>> {
    move || {
        if bottom.is_zero() {
            return Ok(None);
        }
        let quotient = check().and_then(|()| top.floor_quo(&bottom))?;
        let rest = std::mem::take(&mut top).add_product(bottom.clone(), -quotient.clone())?;
        top = std::mem::replace(&mut bottom, rest);
        Ok(Some(quotient))
    }
}

/// A last quotient of 1 is added to the one before it, which stands for the same number.
fn tidied(mut terms: Vec<Int>) -> Vec<Int> {
    if let [.., before, Int::Word(1)] = &mut terms[..] {
        *before = std::mem::take(before) + Int::ONE;
        terms.pop();
    }
    terms
}

/// At most this many terms.
pub fn continued_fraction(ratio: &Ratio, most: usize) -> Result<Vec<Int>> {
    let mut next = quotients(ratio.numerator().clone(), ratio.denominator().clone());
    std::iter::from_fn(|| next().transpose()).take(most).collect::<Result<_>>().map(tidied)
}

/// The terms that a real shares with the next one away from zero. Where the two part by just 1, the nearer ends it.
/// The real has a fraction.
pub fn known_continued_fraction(real: &Real, most: usize) -> Result<Vec<Int>> {
    if real.is_zero() {
        return Ok(vec![Int::ZERO]);
    }
    let (mantissa, scale) = real.parts();
    let (neighbour, bottom) =
        (mantissa.clone() + Int::Word(mantissa.sign() as i64), Int::ONE.shifted(-scale)?);
    let (mut own, mut other, mut terms) =
        (quotients(mantissa, bottom.clone()), quotients(neighbour, bottom), Vec::new());
    while terms.len() < most
        && let (Some(a), Some(b)) = (own()?, other()?)
    {
        if a != b {
            match b.clone() - a.clone() {
                Int::Word(1) if own()? == Some(Int::ONE) => terms.push(b),
                Int::Word(1 | -1) => terms.push(a),
                _ => {}
            }
            break;
        }
        terms.push(a);
    }
    Ok(tidied(terms))
}

/// The last convergent whose denominator is at most `bound`, which is positive.
pub fn last_convergent(ratio: &Ratio, bound: &Int) -> Result<Ratio> {
    let mut next = quotients(ratio.numerator().clone(), ratio.denominator().clone());
    let (mut earlier, mut last) = ((Int::ZERO, Int::ONE), (Int::ONE, Int::ZERO));
    while let Some(quotient) = next()? {
        let bottom = earlier.1.add_product(quotient.clone(), last.1.clone())?;
        if bottom > *bound {
            break;
        }
        let top = earlier.0.add_product(quotient, last.0.clone())?;
        earlier = std::mem::replace(&mut last, (top, bottom));
    }
    Ratio::new(last.0, last.1)
}
