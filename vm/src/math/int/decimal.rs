//! Integers to and from decimal text.

use std::f64::consts::{LOG2_10, LOG10_2};
use std::str::FromStr;

use malachite_base::num::arithmetic::traits::{Abs, ModPowerOf2, Pow};
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use super::division::newton::Reciprocal;
use super::division::{quotient_and_remainder, reciprocal};
use super::product::{PARALLEL_BITS, stoppable_job, times};
use super::{Int, big};
use crate::fault::Result;
use crate::math::{Sink, threshold};
use crate::resources::{join_if, reserve};

/// What a conversion costs beside a product of the same size, roughly.
const CONVERSION_COST: u64 = 16;

/// The peak memory of a conversion on two threads, as a multiple of the number.
const WORKSPACE: f64 = 15.0;

/// From this many digits on, a number is cut in two.
const HALVING_DIGITS: u64 = threshold(30, 700);

impl Int {
    /// Reads a run of ASCII digits.
    pub fn parse(digits: &str) -> Option<Self> {
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        digits.parse().map(Self::Word).ok().or_else(|| Some(Natural::from_str(digits).ok()?.into()))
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
    let magnitude = integer.abs();
    let pieces = stoppable_job(bits * CONVERSION_COST, move || digits(magnitude))?;
    pieces.iter().try_for_each(|piece| sink(piece))
}

/// The digits of `number`, in pieces.
fn digits(number: Integer) -> Vec<String> {
    let mut tens = (big::bits(&number) as f64 * LOG10_2) as u64;
    let mut cuts = Vec::new();
    while tens >= HALVING_DIGITS {
        tens /= 2;
        cuts.push(tens);
    }
    // From the shortest power up, each is the square of the last, or five times that.
    let mut powers: Vec<Cut> = Vec::new();
    for &digits in cuts.iter().rev() {
        let fives = match powers.last() {
            Some(half) => {
                big::scaled(&times(&half.fives, &half.fives), 1 + 4 * (digits % 2) as i64)
            }
            None => Integer::from(5).pow(digits),
        };
        let reciprocal = reciprocal(&fives, (digits as f64 * LOG2_10) as usize / 64 + 3);
        powers.push(Cut { digits, fives, reciprocal });
    }
    halved(number, 0, &powers)
}

/// A place to cut a number's digits. `10^digits` is `fives` shifted, and dividing by the smaller
/// number is cheaper.
struct Cut {
    digits: u64,
    fives: Integer,
    reciprocal: Option<Reciprocal>,
}

impl Cut {
    /// The numbers that the digits above and below the cut make.
    fn make(&self, number: Integer) -> (Integer, Integer) {
        let shifted = &number >> self.digits;
        let bottom = Integer::from(number.mod_power_of_2(self.digits));
        let (high, middle) = match &self.reciprocal {
            Some(reciprocal) => reciprocal.divide(big::limbs(&shifted), &self.fives),
            None => quotient_and_remainder(&shifted, &self.fives),
        };
        (high, middle << self.digits | bottom)
    }
}

/// The digits, padded with zeros to `width`. The last of `cuts` is the one to make first.
fn halved(number: Integer, width: usize, cuts: &[Cut]) -> Vec<String> {
    let Some((cut, cuts)) = cuts.split_last() else {
        let text = number.to_string();
        return vec!["0".repeat(width.saturating_sub(text.len())) + &text];
    };
    let is_long = big::bits(&number) * 4 >= PARALLEL_BITS;
    let (high, low) = cut.make(number);
    let (mut pieces, rest) = join_if(
        is_long,
        || halved(high, width.saturating_sub(cut.digits as usize), cuts),
        || halved(low, cut.digits as usize, cuts),
    );
    pieces.extend(rest);
    pieces
}
