//! Reals to and from decimal text, as gp reads and writes them.
//!
//! Both ways multiply by a power of ten, computed with a word to spare, that makes the digits an
//! integer. Binary exponentiation finds that power, so an exponent of any size costs only its
//! logarithm.

use std::f64::consts::LOG10_2;

use malachite_base::num::arithmetic::traits::Abs;
use malachite_nz::integer::Integer;

use super::{Real, overflow, words_for};
use crate::fault::{Fault, Result};
use crate::{Int, Sink};

/// The most significant digits that are written, and the words that hold them.
const DIGITS: usize = 38;
const DIGIT_WORDS: usize = 2;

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

    pub fn write(&self, sink: &mut Sink) -> Result<()> {
        sink(if self.sign().is_lt() { "-" } else { "" })?;
        sink(&self.magnitude_text()?)
    }

    fn magnitude_text(&self) -> Result<String> {
        if self.is_zero() {
            return Ok(format!("0.E{}", decimal_exponent(self.exponent) + 1));
        }
        let (digits, places) = self.digits()?;
        let point = digits.len() as i64 - places;
        Ok(match point {
            _ if places <= 0 || point < -3 => {
                format!("{}.{} E{}", &digits[..1], &digits[1..], point - 1)
            }
            1.. => format!("{}.{}", &digits[..point as usize], &digits[point as usize..]),
            _ => format!("0.{}{digits}", "0".repeat(-point as usize)),
        })
    }

    /// The significant digits, and how many places to the left of their end the point belongs.
    fn digits(&self) -> Result<(String, i64)> {
        let words = self.words().min(DIGIT_WORDS);
        let places = decimal_exponent(64 * words as i64 - self.exponent);
        let working = if places.abs() > 18 { self.with_words(words + 1)? } else { self.clone() };
        let scaled = working.times_power(5, places)?.shifted(places)?;
        let whole = (((scaled.mantissa.clone().abs() << (scaled.scale() + 1)) + Integer::from(1))
            >> 1u8)
            .to_string();
        let Some(&next) = whole.as_bytes().get(DIGITS) else { return Ok((whole, places)) };
        let kept: u128 = whole[..DIGITS].parse().expect("38 digits fit 128 bits");
        let rounded = (kept + u128::from(next >= b'5')).to_string();
        Ok((
            rounded[..DIGITS].into(),
            places + DIGITS as i64 - whole.len() as i64 - (rounded.len() - DIGITS) as i64,
        ))
    }
}
