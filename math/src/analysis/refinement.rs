//! Raises the working precision until a result has all the digits that are wanted.
//!
//! A computation is first done with one word to spare. If its error bound shows that more than that has cancelled, it is
//! done again from its exact arguments, with as many more words as were missing, or with twice as many if nothing was
//! left. See Ziv, Fast evaluation of elementary mathematical functions with correctly rounded last bit, 1991.
//!
//! The real part and the imaginary part must each be right, however unlike their sizes. But no precision can show that
//! a part is exactly 0, as the real part of `log((3 + 4i)/5)` is. So the search gives up on a part at a precision that
//! grows with the length of the arguments, and then says only how small that part is.

use super::Approx;
use super::ball::{Ball, UNDERFLOW};
use crate::Real;
use crate::fault::{Fault, Result};
use crate::real::overflow;

/// A part is accepted when it has this many more right bits than are wanted, so that it nearly always rounds well.
const SPARE_BITS: i64 = 16;

/// How many times further the search goes when it knows neither part, and so has nothing to show.
const PATIENCE_FOR_WHOLE: usize = 256;

/// The real part and the imaginary part of a result. One that is exactly zero is `None`.
pub type Parts = [Option<Real>; 2];

/// The result of `compute`, right to `words` words. `compute` is given a zero that has the working precision.
/// `argument_words` is how many words it takes to write the arguments down.
pub fn refine(
    words: usize,
    argument_words: usize,
    mut compute: impl FnMut(&Approx) -> Result<Approx>,
) -> Result<Parts> {
    Ok(refine_all(words, argument_words, |zero| Ok(vec![compute(zero)?]))?.remove(0))
}

/// As [`refine`], for several results that are found together.
pub(super) fn refine_all(
    words: usize,
    argument_words: usize,
    mut compute: impl FnMut(&Approx) -> Result<Vec<Approx>>,
) -> Result<Vec<Parts>> {
    let goal = Goal { words, most_words: 2 * (words + argument_words) + 2 };
    let mut working = words + 1;
    loop {
        let results = compute(&Approx::zero(working))?;
        results.iter().try_for_each(Approx::status)?;
        match results.iter().filter_map(|result| goal.next_precision(result, working)).max() {
            Some(next) => working = next,
            None => return results.iter().map(|result| goal.rounded(result)).collect(),
        }
    }
}

struct Goal {
    words: usize,
    /// The working precision at which a part that still cannot be told from 0 is given up.
    most_words: usize,
}

fn has_underflowed(part: &Ball) -> bool {
    !part.is_exact_zero() && part.lower().is_none() && part.upper().exponent() < UNDERFLOW / 2
}

impl Goal {
    /// The working precision to try next, unless this one will have to do.
    fn next_precision(&self, result: &Approx, working: usize) -> Option<usize> {
        let parts = [&result.re, &result.im];
        let has_digits = parts.iter().any(|part| part.lower() > Some(result.error()));
        let most_words = self.most_words * if has_digits { 1 } else { PATIENCE_FOR_WHOLE };
        let wanted = 64 * self.words as i64 + SPARE_BITS;
        let next = |part: &Ball| match part.accurate_bits() {
            Some(bits) if bits >= wanted => None,
            Some(bits) => Some(working + (working / 8).max((wanted - bits) as usize / 64 + 1)),
            None if has_underflowed(part) || working >= most_words => None,
            None => Some(2 * working),
        };
        parts.into_iter().filter_map(next).max()
    }

    fn rounded(&self, result: &Approx) -> Result<Parts> {
        let parts = [&result.re, &result.im];
        if result.is_unknown() {
            return Err(Fault::value("precision too low: no digit of the result could be found"));
        } else if result.is_zero() && parts.into_iter().any(has_underflowed) {
            return Err(overflow());
        }
        // As in gp, a zero is shown to the precision of the part beside it.
        let last_place = if result.is_zero() { 0 } else { result.size() } - 64 * self.words as i64;
        let [re, im] = parts.map(|part| match part.lower() {
            _ if part.is_exact_zero() => Ok(None),
            Some(_) => part.midpoint.with_words(self.words).map(Some),
            None => Ok(Some(Real::zero(last_place.max(part.upper().exponent() + 1)))),
        });
        Ok([re?, im?])
    }
}
