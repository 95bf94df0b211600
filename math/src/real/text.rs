//! Reals to and from decimal text, as gp reads and writes them.
//!
//! Both ways multiply by a power of ten, computed with a word to spare, that makes the digits an
//! integer. Binary exponentiation finds that power, so an exponent of any size costs only its
//! logarithm.

use std::f64::consts::LOG10_2;

use super::{Real, overflow, words_for};
use crate::fault::{Fault, Result};
use crate::{Int, Sink, collect_text};

/// The significant digits that two words hold.
pub const DEFAULT_DIGITS: usize = 38;

/// The words that hold this many digits.
pub fn words_for_digits(digits: usize) -> usize {
    words_for((digits as f64 / LOG10_2) as i64 + 1)
}

/// The digits that this many words hold.
pub fn digits_in(words: usize) -> usize {
    decimal_exponent(64 * words as i64) as usize
}

/// The decimal exponent that goes with a binary one.
fn decimal_exponent(binary: i64) -> i64 {
    /// `LOG10_2*2^64`. An exponent has more bits than a float.
    const RATIO: i128 = 0x4d10_4d42_7de7_fbcc;
    ((i128::from(binary) * RATIO) >> 64) as i64
}

impl Real {
    /// Reads a literal such as `1.5e-3`, with at least `words` of precision.
    pub fn parse(text: &str, words: usize) -> Result<Self> {
        let (number, power) =
            text.split_once(['e', 'E']).map_or((text, None), |(n, power)| (n, Some(power)));
        let (whole, fraction) =
            number.trim_end().split_once('.').unwrap_or((number.trim_end(), ""));
        let digits = Int::parse(&[whole, fraction].concat())?
            .ok_or_else(|| Fault::value("this is not a real"))?;
        let stated: i64 = power
            .map_or(Ok(0), str::parse)
            .ok()
            .filter(|n: &i64| n.unsigned_abs() < 1 << 56)
            .ok_or_else(overflow)?;
        let exponent = stated - fraction.len() as i64;
        if digits.is_zero() {
            let bits = (exponent as f64 / LOG10_2) as i64 - i64::from(exponent <= 0);
            return Ok(Self::zero(if power.is_some() { bits } else { -64 * words as i64 }));
        }
        let words = words.max(words_for(digits.bits() as i64));
        Self::from_int(&digits, words + 1)?.times_power(10, exponent)?.with_words(words)
    }

    /// `self*base^exponent`, with the power a word more precise than `self`.
    fn times_power(&self, base: i64, exponent: i64) -> Result<Self> {
        let power =
            || Self::from_int(&Int::Word(base), self.words() + 1)?.pow(&Int::Word(exponent.abs()));
        match exponent {
            0 => Ok(self.clone()),
            1.. => self.mul(&power()?),
            _ => self.div(&power()?),
        }
    }

    /// With at most this many significant digits, and an exponent where it is very large or small.
    pub fn write(&self, most: usize, sink: &mut Sink) -> Result<()> {
        if self.is_zero() {
            return sink(&format!("0.E{}", decimal_exponent(self.exponent) + 1));
        }
        let (digits, point) = self.digits(most)?;
        sink(if self.is_negative { "-" } else { "" })?;
        sink(&match point {
            _ if point >= digits.len() as i64 || point < -3 => {
                format!("{}.{} E{}", &digits[..1], &digits[1..], point - 1)
            }
            1.. => format!("{}.{}", &digits[..point as usize], &digits[point as usize..]),
            _ => format!("0.{}{digits}", "0".repeat(-point as usize)),
        })
    }

    /// The significant digits of one that is not zero, and how many places after their start the point belongs.
    pub fn digits(&self, most: usize) -> Result<(String, i64)> {
        let words = self.words().min(words_for_digits(most));
        let places = decimal_exponent(64 * words as i64 - self.exponent);
        let working = if places.abs() > 18 { self.with_words(words + 1)? } else { self.clone() };
        let (mantissa, scale) = working.times_power(5, places)?.shifted(places)?.parts();
        let whole = (mantissa.abs().shifted(scale + 1)? + Int::ONE).shifted(-1)?;
        let mut digits = collect_text(|sink| whole.write(sink))?;
        let (point, rounds_up) = (
            digits.len() as i64 - places,
            digits.as_bytes().get(most).is_some_and(|&next| next >= b'5'),
        );
        digits.truncate(most);
        if !rounds_up {
            return Ok((digits, point));
        }
        digits.truncate(digits.trim_end_matches('9').len());
        let raised = digits.pop().map(|last| char::from(last as u8 + 1));
        digits.push(raised.unwrap_or('1'));
        digits += &"0".repeat(most - digits.len());
        Ok((digits, point + i64::from(raised.is_none())))
    }
}
