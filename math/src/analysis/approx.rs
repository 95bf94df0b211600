//! A complex number at a fixed precision, on which formulas can be written as they are in a book.
//!
//! Each of its two parts is a [`Ball`], so it knows how many of its digits are right. An operation that fails gives a
//! number that holds the fault, as a machine float would be a NaN, and [`Approx::finish`] reports it.

use std::ops::{Add, Div, Mul, Neg, Sub};
use std::rc::Rc;

use super::ball::Ball;
use super::magnitude::Magnitude;
use crate::budget::check;
use crate::fault::{Fault, Kind, Result};
use crate::{Int, Ratio, Real, square_and_multiply};

#[derive(Clone, Debug)]
pub struct Approx {
    pub(super) re: Ball,
    pub(super) im: Ball,
    pub(super) words: usize,
    fault: Option<Rc<Fault>>,
    /// For an argument that is longer than the working precision: the same number with all of its digits.
    unrounded: Option<Rc<Self>>,
}

impl Approx {
    pub fn zero(words: usize) -> Self {
        Self { re: Ball::zero(), im: Ball::zero(), words, fault: None, unrounded: None }
    }

    /// 1, at a precision that holds an integer of this many bits with a word to spare.
    pub(super) fn one_with_bits(bits: f64) -> Self {
        Self::zero(bits as usize / 64 + 2).int(1i64)
    }

    /// A number of the same precision that is made from this one, and so has its fault. The parts have that precision.
    pub(super) fn derived(&self, parts: impl FnOnce() -> Result<[Ball; 2]>) -> Self {
        if self.fault.is_some() {
            return self.clone();
        }
        match check().and_then(|()| parts()) {
            Ok([re, im]) => Self { re, im, words: self.words, fault: None, unrounded: None },
            Err(fault) => Self { fault: Some(Rc::new(fault)), ..Self::zero(self.words) },
        }
    }

    pub(super) fn like(&self, re: impl FnOnce() -> Result<Ball>) -> Self {
        self.derived(|| Ok([re()?, Ball::zero()]))
    }

    pub(super) fn failed(&self, message: &str) -> Self {
        self.like(|| Err(Fault::value(message)))
    }

    /// Any complex number at all: the precision was too low to tell.
    pub(super) fn unknown(&self) -> Self {
        self.derived(|| Ok([Ball::unknown(), Ball::unknown()]))
    }

    /// This and the next few make another number with the precision of this one.
    pub fn int(&self, int: impl Into<Int>) -> Self {
        self.like(|| Ball::from_int(&int.into(), self.words))
    }

    pub fn ratio(&self, ratio: &Ratio) -> Self {
        self.int(ratio.numerator().clone()) / self.int(ratio.denominator().clone())
    }

    /// An argument that takes `words` words to write down. `convert` makes it at the precision of the zero it is given.
    pub fn argument(&self, words: usize, convert: impl Fn(&Self) -> Result<Self>) -> Result<Self> {
        if words < self.words {
            return convert(self);
        }
        let unrounded = convert(&Self::zero(self.words + words))?;
        let rounded = unrounded.with_words(self.words);
        Ok(Self { unrounded: Some(Rc::new(unrounded)), ..rounded })
    }

    /// Does one cheap step with all the digits of an argument. Beside a pole or a zero, that is the step that finds the
    /// distance from it, and the rest of the formula is spared the longer precision.
    pub(super) fn with_all_digits(&self, step: impl FnOnce(&Self) -> Self) -> Self {
        let unrounded = self.unrounded.as_deref().filter(|it| it.words > self.words);
        step(unrounded.unwrap_or(self)).with_words(self.words)
    }

    /// All of its bits are taken as known.
    pub fn real(&self, real: &Real) -> Self {
        self.like(|| Ball::exact(real.clone()).with_words(self.words))
    }

    pub(super) fn float(&self, float: f64) -> Self {
        Ratio::from_float(float).map_or_else(|| self.failed("overflow"), |ratio| self.ratio(&ratio))
    }

    /// `find` is given a precision, and is right to its last place.
    pub(super) fn constant(&self, find: impl FnOnce(usize) -> Result<Real>) -> Self {
        self.like(|| Ball::rounded(find(self.words)?).with_words(self.words))
    }

    pub fn pi(&self) -> Self {
        self.constant(Real::pi)
    }

    /// The midpoints of the real part and the imaginary part, rounded to this precision.
    pub fn finish(self, words: usize) -> Result<[Real; 2]> {
        self.status()?;
        if self.is_unknown() {
            return Err(Fault::value("precision too low: no digit of the result is known"));
        }
        let part = |Ball { midpoint, .. }| match midpoint.is_zero() {
            true => Ok(Real::zero(-64 * words as i64)),
            false => midpoint.with_words(words),
        };
        Ok([part(self.re)?, part(self.im)?])
    }

    /// Its fault, if it has one.
    pub fn status(&self) -> Result<()> {
        let Some(fault) = &self.fault else { return Ok(()) };
        let kind = match fault.0.kind {
            Kind::Value | Kind::Outer(_) => Kind::Value,
            Kind::MemoryLimit => Kind::MemoryLimit,
            Kind::SystemLimit => Kind::SystemLimit,
            Kind::Timeout => Kind::Timeout,
            Kind::Interrupted => Kind::Interrupted,
        };
        Err(Fault::new(kind, fault.0.message.clone()))
    }

    pub(super) fn with_words(&self, words: usize) -> Self {
        let parts = || Ok([self.re.with_words(words)?, self.im.with_words(words)?]);
        Self { words, unrounded: self.unrounded.clone(), ..self.derived(parts) }
    }

    /// With room for this many bits to cancel. A formula that knows its loss beforehand is spared a second attempt. That
    /// only helps an exact number: the error of any other would swamp the new digits.
    pub(super) fn widened(&self, bits: f64) -> Self {
        let more = if self.error().is_zero() { (bits.min(1e15) / 64.0).ceil() as usize } else { 0 };
        self.with_words(self.words + more)
    }

    /// Its midpoint, taken as exact. An iteration corrects its own errors, so it must not carry their bounds along.
    pub(super) fn midpoint(&self) -> Self {
        self.derived(|| Ok([&self.re, &self.im].map(|part| Ball::exact(part.midpoint.clone()))))
    }

    /// Widens each part by an error. One that is exactly zero stays so: the caller knows it to be zero by symmetry.
    pub(super) fn with_error(self, error: Magnitude) -> Self {
        self.with_errors([error; 2])
    }

    /// As [`Self::with_error`], with one error for the real part and another for the imaginary part.
    pub(super) fn with_errors(self, errors: [Magnitude; 2]) -> Self {
        let [re, im] = [(self.re, errors[0]), (self.im, errors[1])]
            .map(|(part, error)| if part.is_exact_zero() { part } else { part.with_error(error) });
        Self { re, im, unrounded: None, ..self }
    }

    pub(super) fn bits(&self) -> i64 {
        64 * self.words as i64
    }

    pub(super) fn is_real(&self) -> bool {
        self.im.is_exact_zero()
    }

    pub(super) fn is_imaginary(&self) -> bool {
        self.re.is_exact_zero()
    }

    pub(super) fn is_exact_zero(&self) -> bool {
        self.is_real() && self.is_imaginary()
    }

    /// Whether its midpoint is.
    pub(super) fn is_zero(&self) -> bool {
        self.re.midpoint.is_zero() && self.im.midpoint.is_zero()
    }

    /// Whether the real part of its midpoint is.
    pub(super) fn is_negative(&self) -> bool {
        self.re.midpoint.sign().is_lt()
    }

    /// Whether it has a fault or an infinite error, so that no more work can mend it.
    pub(super) fn is_unknown(&self) -> bool {
        self.fault.is_some() || self.error().is_infinite()
    }

    pub(super) fn error(&self) -> Magnitude {
        self.re.radius + self.im.radius
    }

    /// How many words hold all of its right digits.
    pub(super) fn accurate_words(&self) -> usize {
        (self.size() - self.error().exponent()).max(0) as usize / 64 + 1
    }

    /// A bound on its magnitude from above.
    pub(super) fn upper(&self) -> Magnitude {
        self.re.upper() + self.im.upper()
    }

    /// About the binary logarithm of its midpoint's magnitude.
    pub(super) fn size(&self) -> i64 {
        self.re.midpoint.exponent().max(self.im.midpoint.exponent())
    }

    /// The real part, roughly.
    pub(super) fn estimate(&self) -> f64 {
        self.re.midpoint.to_float()
    }

    pub(super) fn magnitude(&self) -> f64 {
        self.estimate().hypot(self.im.midpoint.to_float())
    }

    /// Whether it is just an integer.
    pub(super) fn is_whole(&self) -> bool {
        self.fault.is_none()
            && self.is_real()
            && self.re.radius.is_zero()
            && (self.is_zero() || self.re.midpoint.lowest_bit() >= 0)
    }

    /// The integer that it is, if a machine float holds that exactly.
    pub(super) fn as_word(&self) -> Option<i64> {
        (self.is_whole() && self.size() < 50).then(|| self.estimate() as i64)
    }

    pub(super) fn re(&self) -> Self {
        self.like(|| Ok(self.re.clone()))
    }

    pub(super) fn im(&self) -> Self {
        self.like(|| Ok(self.im.clone()))
    }

    pub(super) fn conj(&self) -> Self {
        self.derived(|| Ok([self.re.clone(), self.im.negated()]))
    }

    pub fn times_i(&self) -> Self {
        self.derived(|| Ok([self.im.negated(), self.re.clone()]))
    }

    /// Times `2^shift`.
    pub fn shifted(&self, shift: i64) -> Self {
        self.derived(|| Ok([self.re.shifted(shift)?, self.im.shifted(shift)?]))
    }

    pub(super) fn square(&self) -> Self {
        self * self
    }

    /// The square of the magnitude.
    pub(super) fn norm(&self) -> Self {
        self.like(|| self.re.mul(&self.re)?.add(&self.im.mul(&self.im)?))
    }

    pub(super) fn powi(&self, exponent: i64) -> Self {
        match exponent {
            0 => self.int(1i64),
            ..0 => 1 / self.powi(exponent.saturating_neg()),
            _ => square_and_multiply(self, &exponent.into(), |a, b| Ok(a * b))
                .unwrap_or_else(|fault| self.like(|| Err(fault))),
        }
    }

    fn plus(&self, other: &Self) -> Self {
        self.derived(|| Ok([self.re.add(&other.re)?, self.im.add(&other.im)?]))
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&-other)
    }

    fn times(&self, other: &Self) -> Self {
        let (Self { re: a, im: b, .. }, Self { re: c, im: d, .. }) = (self, other);
        self.derived(|| match other.is_real() {
            true => Ok([a.mul(c)?, b.mul(c)?]),
            false => Ok([a.mul(c)?.add(&b.mul(d)?.negated())?, a.mul(d)?.add(&b.mul(c)?)?]),
        })
    }

    fn over(&self, other: &Self) -> Self {
        match other.is_real() {
            true => self.derived(|| Ok([self.re.div(&other.re)?, self.im.div(&other.re)?])),
            false => self * other.conj() / other.norm(),
        }
    }
}

impl Neg for &Approx {
    type Output = Approx;

    fn neg(self) -> Approx {
        self.derived(|| Ok([self.re.negated(), self.im.negated()]))
    }
}

impl Neg for Approx {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

/// An operator, on every pair of a number, a reference to one and a word. A result has the precision on its left.
macro_rules! operator {
    ($trait:ident $method:ident $operation:ident) => {
        impl $trait<&Approx> for &Approx {
            type Output = Approx;

            fn $method(self, other: &Approx) -> Approx {
                match other.words == self.words {
                    _ if other.fault.is_some() => other.clone(),
                    true => self.$operation(other),
                    false => self.$method(&other.with_words(self.words)),
                }
            }
        }
        operator!(@ $trait $method, |a: Approx, b: Approx| (&a).$method(&b));
        operator!(@ $trait $method, |a: Approx, b: &Approx| (&a).$method(b));
        operator!(@ $trait $method, |a: &Approx, b: Approx| a.$method(&b));
        operator!(@ $trait $method, |a: &Approx, b: i64| a.$method(a.int(b)));
        operator!(@ $trait $method, |a: Approx, b: i64| (&a).$method(b));
        operator!(@ $trait $method, |a: i64, b: &Approx| b.int(a).$method(b));
        operator!(@ $trait $method, |a: i64, b: Approx| a.$method(&b));
    };
    (@ $trait:ident $method:ident, |$a:ident: $left:ty, $b:ident: $right:ty| $result:expr) => {
        impl $trait<$right> for $left {
            type Output = Approx;

            fn $method(self, $b: $right) -> Approx {
                let $a = self;
                $result
            }
        }
    };
}

operator!(Add add plus);
operator!(Sub sub minus);
operator!(Mul mul times);
operator!(Div div over);
