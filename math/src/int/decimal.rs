//! Integers to and from decimal text, by divide and conquer.
//!
//! To write a number, divide it by the power of ten that cuts its digits in half, and write the
//! quotient and the remainder in the same way. To read one, read each half and put them together
//! with one product. All the cuts of one level use the same power, so it is computed once. Both
//! ways cost `M(n) log n`, where taking a digit at a time costs `n^2`. See Brent and Zimmermann,
//! Modern Computer Arithmetic, section 1.7.

use std::f64::consts::{LOG2_10, LOG10_2};
use std::str::FromStr;

use malachite_base::num::arithmetic::traits::{Abs, ModPowerOf2, Pow};
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use super::division::newton::Reciprocal;
use super::division::{quotient_and_remainder, reciprocal};
use super::product::{PARALLEL_BITS, times};
use super::{Int, big};
use crate::budget::{check_alarm, join_if, reserve};
use crate::fault::Result;
use crate::{Sink, threshold};

/// The peak memory of a conversion on two threads, as a multiple of the number.
const WORKSPACE: f64 = 15.0;

/// From this many digits on, a number is cut in two.
const HALVING_DIGITS: u64 = threshold(30, 700);

impl Int {
    /// Reads a run of ASCII digits. It gives `None` for any other text.
    pub fn parse(digits: &str) -> Result<Option<Self>> {
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(None);
        } else if let Ok(word) = digits.parse() {
            return Ok(Some(Self::Word(word)));
        }
        reserve(digits.len() as f64 * LOG2_10 / 8.0 * WORKSPACE)?;
        Ok(Some(joined(digits, &cuts(digits.len() as u64, false)?)?.into()))
    }

    pub fn write(&self, sink: &mut Sink) -> Result<()> {
        match self {
            Self::Word(word) => sink(itoa::Buffer::new().format(*word)),
            Self::Big(big) => {
                if big::is_negative(big) {
                    sink("-")?;
                }
                write_magnitude(big, sink)
            }
        }
    }
}

pub(crate) fn write_magnitude(integer: &Integer, sink: &mut Sink) -> Result<()> {
    if let [limb] = *big::limbs(integer) {
        return sink(itoa::Buffer::new().format(limb));
    }
    let bits = big::bits(integer);
    reserve(bits as f64 / 8.0 * WORKSPACE)?;
    let cuts = cuts((bits as f64 * LOG10_2) as u64, true)?;
    let pieces = halved(integer.abs(), 0, &cuts)?;
    drop(cuts);
    pieces.iter().try_for_each(|piece| sink(piece))
}

/// A place to cut a number's digits. `10^digits` is `fives` shifted, and working with the smaller
/// number is cheaper.
struct Cut {
    digits: u64,
    fives: Integer,
    reciprocal: Option<Reciprocal>,
}

/// The cuts for a number of `len` digits, from the last to be made to the first.
fn cuts(len: u64, for_dividing: bool) -> Result<Vec<Cut>> {
    let longer = |len: &u64| (*len >= HALVING_DIGITS).then_some(len / 2);
    let places: Vec<u64> = std::iter::successors(longer(&len), longer).collect();
    let mut cuts: Vec<Cut> = Vec::new();
    for digits in places.into_iter().rev() {
        // Each power is the square of the last, or five times that.
        let fives = match cuts.last() {
            Some(half) => {
                big::scaled(&times(&half.fives, &half.fives)?, 1 + 4 * (digits % 2) as i64)
            }
            None => Integer::from(5).pow(digits),
        };
        let quotient_len = (digits as f64 * LOG2_10) as usize / 64 + 3;
        let reciprocal = if for_dividing { reciprocal(&fives, quotient_len)? } else { None };
        cuts.push(Cut { digits, fives, reciprocal });
    }
    Ok(cuts)
}

impl Cut {
    /// The numbers that the digits above and below the cut make.
    fn make(&self, number: Integer) -> Result<(Integer, Integer)> {
        let shifted = &number >> self.digits;
        let bottom = Integer::from(number.mod_power_of_2(self.digits));
        let (high, middle) = match &self.reciprocal {
            Some(reciprocal) => reciprocal.divide(big::limbs(&shifted), &self.fives)?,
            None => quotient_and_remainder(&shifted, &self.fives)?,
        };
        Ok((high, middle << self.digits | bottom))
    }
}

/// The digits in pieces, padded with zeros to `width`.
fn halved(number: Integer, width: usize, cuts: &[Cut]) -> Result<Vec<String>> {
    let Some((cut, cuts)) = cuts.split_last() else {
        let text = number.to_string();
        return Ok(vec!["0".repeat(width.saturating_sub(text.len())) + &text]);
    };
    check_alarm()?;
    let is_long = big::bits(&number) * 4 >= PARALLEL_BITS;
    let (high, low) = cut.make(number)?;
    let (pieces, rest) = join_if(
        is_long,
        || halved(high, width.saturating_sub(cut.digits as usize), cuts),
        || halved(low, cut.digits as usize, cuts),
    );
    let mut pieces = pieces?;
    pieces.extend(rest?);
    Ok(pieces)
}

/// The number that the digits spell.
fn joined(digits: &str, cuts: &[Cut]) -> Result<Integer> {
    let Some((cut, cuts)) = cuts.split_last() else {
        return Ok(Natural::from_str(digits).expect("they are digits").into());
    };
    check_alarm()?;
    let (high, low) = digits.split_at(digits.len() - cut.digits as usize);
    let is_long = digits.len() as u64 * 4 >= PARALLEL_BITS;
    let (high, low) = join_if(is_long, || joined(high, cuts), || joined(low, cuts));
    Ok((times(&high?, &cut.fives)? << cut.digits) + low?)
}
