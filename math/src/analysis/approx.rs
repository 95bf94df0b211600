//! A complex number at a fixed precision, on which formulas can be written as they are in a book.
//!
//! Unlike a [`Real`], it keeps its precision whatever cancels, and a part that is zero is exactly so. An operation
//! that fails gives a number that holds the fault, as a machine float would be a NaN, and [`Approx::finish`] reports
//! it. Such a number counts as negligible, so a loop that waits for its terms to vanish ends.

use std::ops::{Add, Div, Mul, Neg, Sub};
use std::rc::Rc;

use crate::budget::check;
use crate::fault::{Fault, Kind, Result};
use crate::{Int, Ratio, Real, square_and_multiply};

#[derive(Clone, Debug)]
pub struct Approx {
    pub(super) re: Real,
    pub(super) im: Real,
    pub(super) words: usize,
    fault: Option<Rc<Fault>>,
}

/// The size of zero. Sums of a few of these do not overflow.
const NO_SIZE: i64 = -1 << 61;

fn zero() -> Real {
    Real::zero(NO_SIZE)
}

fn fitted(part: Real, words: usize) -> Result<Real> {
    match part.words() {
        0 => Ok(zero()),
        own if own == words => Ok(part),
        _ => part.with_words(words),
    }
}

fn sum(a: &Real, b: &Real) -> Result<Real> {
    if a.is_zero() || b.is_zero() { Ok(if a.is_zero() { b } else { a }.clone()) } else { a.add(b) }
}

impl Approx {
    pub fn new(re: Result<Real>, im: Result<Real>, words: usize) -> Self {
        match check().and_then(|()| Ok((fitted(re?, words)?, fitted(im?, words)?))) {
            Ok((re, im)) => Self { re, im, words, fault: None },
            Err(fault) => Self { re: zero(), im: zero(), words, fault: Some(Rc::new(fault)) },
        }
    }

    pub fn real(re: Result<Real>, words: usize) -> Self {
        Self::new(re, Ok(zero()), words)
    }

    /// The real part and the imaginary part, rounded to this precision.
    pub fn finish(self, words: usize) -> Result<[Real; 2]> {
        self.status()?;
        let part = |part: Real| {
            if part.is_zero() { Ok(Real::zero(-64 * words as i64)) } else { part.with_words(words) }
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

    /// A number of the same precision that is made from this one, and so has its fault.
    pub(super) fn derived(&self, re: Result<Real>, im: Result<Real>) -> Self {
        if self.fault.is_some() { self.clone() } else { Self::new(re, im, self.words) }
    }

    pub(super) fn like(&self, re: Result<Real>) -> Self {
        self.derived(re, Ok(zero()))
    }

    pub(super) fn failed(&self, message: &str) -> Self {
        self.like(Err(Fault::value(message)))
    }

    pub fn int(&self, int: impl Into<Int>) -> Self {
        self.like(Real::from_int(&int.into(), self.words))
    }

    pub fn ratio(&self, ratio: &Ratio) -> Self {
        self.like(Real::from_ratio(ratio, self.words))
    }

    pub(super) fn float(&self, float: f64) -> Self {
        Ratio::from_float(float).map_or_else(|| self.failed("overflow"), |ratio| self.ratio(&ratio))
    }

    pub fn pi(&self) -> Self {
        self.like(Real::pi(self.words))
    }

    pub fn with_words(&self, words: usize) -> Self {
        Self { words, ..self.clone() }.derived(Ok(self.re.clone()), Ok(self.im.clone()))
    }

    /// With room for this many bits to cancel.
    pub(super) fn widened(&self, bits: f64) -> Self {
        self.with_words(self.words.saturating_add((bits.min(1e15) / 64.0).ceil() as usize))
    }

    pub(super) fn bits(&self) -> i64 {
        64 * self.words as i64
    }

    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// Whether the real part is.
    pub fn is_negative(&self) -> bool {
        self.re.sign().is_lt()
    }

    /// About the binary logarithm of its magnitude.
    pub fn size(&self) -> i64 {
        self.re.exponent().max(self.im.exponent())
    }

    /// Whether adding it to `total` changes nothing.
    pub(super) fn is_negligible(&self, total: &Self) -> bool {
        self.is_zero() || total.fault.is_some() || self.size() < total.size() - total.bits()
    }

    /// The real part, roughly.
    pub(super) fn estimate(&self) -> f64 {
        self.re.to_float()
    }

    pub(super) fn magnitude(&self) -> f64 {
        self.re.to_float().hypot(self.im.to_float())
    }

    /// The integer that it is, if that fits a word.
    pub fn as_word(&self) -> Option<i64> {
        let whole = Some(self.estimate()).filter(|it| it.abs() < 1e15)? as i64;
        (self.fault.is_none() && (self - whole).is_zero()).then_some(whole)
    }

    pub fn re(&self) -> Self {
        self.like(Ok(self.re.clone()))
    }

    pub fn im(&self) -> Self {
        self.like(Ok(self.im.clone()))
    }

    pub fn conj(&self) -> Self {
        Self { im: self.im.negated(), ..self.clone() }
    }

    pub fn times_i(&self) -> Self {
        Self { re: self.im.negated(), im: self.re.clone(), ..self.clone() }
    }

    /// Times `2^shift`.
    pub fn shifted(&self, shift: i64) -> Self {
        self.each_part(|part| part.shifted(shift))
    }

    fn each_part(&self, change: impl Fn(&Real) -> Result<Real>) -> Self {
        let part = |part: &Real| if part.is_zero() { Ok(zero()) } else { change(part) };
        self.derived(part(&self.re), part(&self.im))
    }

    pub fn square(&self) -> Self {
        self * self
    }

    /// The square of the magnitude.
    pub(super) fn norm(&self) -> Self {
        self.re().square() + self.im().square()
    }

    pub fn powi(&self, exponent: i64) -> Self {
        match exponent {
            0 => self.int(1i64),
            ..0 => 1 / self.powi(exponent.saturating_neg()),
            _ => square_and_multiply(self, &exponent.into(), |a, b| Ok(a * b))
                .unwrap_or_else(|fault| self.like(Err(fault))),
        }
    }

    fn plus(&self, other: &Self) -> Self {
        self.derived(sum(&self.re, &other.re), sum(&self.im, &other.im))
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&-other)
    }

    fn times(&self, other: &Self) -> Self {
        let by = |factor: &Real| self.each_part(|part| part.mul(factor));
        if other.is_real() { by(&other.re) } else { by(&other.re) + by(&other.im).times_i() }
    }

    fn over(&self, other: &Self) -> Self {
        match other.is_real() {
            _ if other.is_zero() => self.like(Err(Fault::division_by_zero())),
            true => self.each_part(|part| part.div(&other.re)),
            false => self * other.conj() / other.norm(),
        }
    }
}

impl Neg for &Approx {
    type Output = Approx;

    fn neg(self) -> Approx {
        Approx {
            re: self.re.negated(),
            im: self.im.negated(),
            words: self.words,
            fault: self.fault.clone(),
        }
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
    ($trait:ident $method:ident $operation:ident, |$number:ident, $word:ident| $with_word:expr) => {
        impl $trait<&Approx> for &Approx {
            type Output = Approx;

            fn $method(self, other: &Approx) -> Approx {
                if other.fault.is_some() { other.clone() } else { self.$operation(other) }
            }
        }
        operator!(@ $trait $method, |$number: &Approx, $word: i64| $with_word);
        operator!(@ $trait $method, |a: Approx, b: Approx| (&a).$method(&b));
        operator!(@ $trait $method, |a: Approx, b: &Approx| (&a).$method(b));
        operator!(@ $trait $method, |a: &Approx, b: Approx| a.$method(&b));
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

operator!(Add add plus, |a, b| a.plus(&a.int(b)));
operator!(Sub sub minus, |a, b| a.minus(&a.int(b)));
operator!(Mul mul times, |a, b| if b == 0 { a.int(b) } else { a.each_part(|part| part.mul_int(&b.into())) });
operator!(Div div over, |a, b| if b == 0 { a.over(&a.int(b)) } else { a.each_part(|part| part.div_int(&b.into())) });
