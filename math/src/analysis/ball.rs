//! A real number with a bound on its error.
//!
//! The true value lies within `radius` of the midpoint. Each operation works on the midpoints, and then finds a radius
//! that covers both the errors of its operands and its own rounding. When digits cancel, the midpoint shrinks and the
//! radius does not, which shows how many digits are left. An operation that needs no rounding keeps a radius of 0, so
//! that poles and zeros can be told from the points beside them. See Johansson, Arb: efficient arbitrary-precision
//! midpoint-radius interval arithmetic, 2017.

use super::magnitude::Magnitude;
use crate::fault::{Fault, Result};
use crate::real::{Argument, MAX_EXPONENT};
use crate::{Int, Real};

#[derive(Clone, Debug)]
pub(super) struct Ball {
    pub midpoint: Real,
    pub radius: Magnitude,
}

/// A result below `2^UNDERFLOW` is about to leave the range of reals. It becomes a ball around 0.
pub(super) const UNDERFLOW: i64 = -MAX_EXPONENT + (1 << 40);

/// The exponent of the last bit that a real has room for.
fn last_place(real: &Real) -> i64 {
    real.exponent() + 1 - 64 * real.words() as i64
}

impl Ball {
    pub fn around_zero(radius: Magnitude) -> Self {
        Self { midpoint: Real::zero(-MAX_EXPONENT), radius }
    }

    pub fn zero() -> Self {
        Self::around_zero(Magnitude::ZERO)
    }

    /// Any number at all. More precision may tell which.
    pub fn unknown() -> Self {
        Self::around_zero(Magnitude::INFINITE)
    }

    pub fn exact(real: Real) -> Self {
        if real.is_zero() { Self::zero() } else { Self { midpoint: real, radius: Magnitude::ZERO } }
    }

    /// For a real that is within two units of its last place.
    pub fn rounded(real: Real) -> Self {
        Self::rounded_unless(false, real)
    }

    fn rounded_unless(is_exact: bool, real: Real) -> Self {
        match is_exact || real.is_zero() {
            true => Self::exact(real),
            false => {
                Self { radius: Magnitude::power_of_two(last_place(&real) + 1), midpoint: real }
            }
        }
    }

    pub fn from_int(int: &Int, words: usize) -> Result<Self> {
        let fits = int.is_zero() || int.bits() - int.trailing_zeros() <= 64 * words as u64;
        Ok(Self::rounded_unless(fits, Real::from_int(int, words)?))
    }

    pub fn with_error(self, error: Magnitude) -> Self {
        Self { radius: self.radius + error, ..self }
    }

    pub fn with_words(&self, words: usize) -> Result<Self> {
        if self.midpoint.is_zero() || self.midpoint.words() == words {
            return Ok(self.clone());
        }
        let real = self.midpoint.with_words(words)?;
        let fits = self.midpoint.lowest_bit() >= last_place(&real);
        Ok(Self::rounded_unless(fits, real).with_error(self.radius))
    }

    pub fn is_exact_zero(&self) -> bool {
        self.midpoint.is_zero() && self.radius.is_zero()
    }

    fn size(&self) -> Magnitude {
        Magnitude::of(&self.midpoint)
    }

    /// A bound on its magnitude from above.
    pub fn upper(&self) -> Magnitude {
        self.size() + self.radius
    }

    /// A bound on its magnitude from below, if it keeps well clear of 0.
    pub fn lower(&self) -> Option<Magnitude> {
        self.size().reduced_by(self.radius)
    }

    /// How many leading bits of the midpoint are right, if any are.
    pub fn accurate_bits(&self) -> Option<i64> {
        match self.radius.is_zero() {
            true => Some(i64::MAX),
            false => self.lower().map(|lower| lower.exponent() - self.radius.exponent() - 1),
        }
    }

    pub fn negated(&self) -> Self {
        Self { midpoint: self.midpoint.negated(), radius: self.radius }
    }

    /// Times `2^shift`.
    pub fn shifted(&self, shift: i64) -> Result<Self> {
        let radius = self.radius.shifted(shift);
        match self.midpoint.is_zero() {
            true => Ok(Self::around_zero(radius)),
            false => Ok(Self { midpoint: self.midpoint.shifted(shift)?, radius }),
        }
    }

    /// In this and the other operations on two balls, both have the same precision.
    pub fn add(&self, other: &Self) -> Result<Self> {
        let (a, b, radius) = (&self.midpoint, &other.midpoint, self.radius + other.radius);
        if a.is_zero() || b.is_zero() {
            return Ok(Self { midpoint: if a.is_zero() { b } else { a }.clone(), radius });
        }
        // Whatever cancels, the sum is cut off at the last place of the largest of the three.
        let sum = a.add(b)?;
        let cut = a.exponent().max(b.exponent()).max(sum.exponent()) + 1 - 64 * a.words() as i64;
        let fits = a.lowest_bit().min(b.lowest_bit()) >= cut;
        let rounding = if fits { Magnitude::ZERO } else { Magnitude::power_of_two(cut + 1) };
        Ok(Self::exact(sum).with_words(a.words())?.with_error(radius + rounding))
    }

    pub fn mul(&self, other: &Self) -> Result<Self> {
        let (a, b) = (&self.midpoint, &other.midpoint);
        if a.is_zero() || b.is_zero() || a.exponent() + b.exponent() < UNDERFLOW {
            return Ok(Self::around_zero(self.upper() * other.upper()));
        }
        let product = a.mul(b)?;
        let fits = a.lowest_bit() + b.lowest_bit() >= last_place(&product);
        let error = self.size() * other.radius + other.upper() * self.radius;
        Ok(Self::rounded_unless(fits, product).with_error(error))
    }

    pub fn div(&self, other: &Self) -> Result<Self> {
        let (a, b) = (&self.midpoint, &other.midpoint);
        let Some(least) = other.lower() else {
            return if other.is_exact_zero() {
                Err(Fault::division_by_zero())
            } else {
                Ok(Self::unknown())
            };
        };
        if a.is_zero() || a.exponent() - b.exponent() < UNDERFLOW {
            return Ok(Self::around_zero(self.upper() / least));
        }
        let quotient = a.div(b)?;
        let error = (self.radius + Magnitude::of(&quotient) * other.radius) / least;
        Ok(Self::rounded_unless(is_product(a, &quotient, b), quotient).with_error(error))
    }

    /// The ball must be exactly 0, or else hold only positive numbers.
    pub fn sqrt(&self) -> Result<Self> {
        let Some(least) = self.lower() else { return Ok(self.clone()) };
        let root = self.midpoint.root(2)?;
        let error = (Magnitude::of(&root) * self.radius / least).shifted(-1);
        Ok(Self::rounded_unless(is_product(&self.midpoint, &root, &root), root).with_error(error))
    }

    /// The ball must hold only positive numbers.
    pub fn log(&self, words: usize) -> Result<Self> {
        let error = self.lower().map_or(Magnitude::INFINITE, |least| self.radius / least);
        Ok(Self::rounded(Argument::from(&self.midpoint).log(words)?).with_error(error))
    }

    pub fn exp(&self, words: usize) -> Result<Self> {
        let underflows = self.midpoint.to_float() * std::f64::consts::LOG2_E < UNDERFLOW as f64;
        if underflows && self.accurate_bits() > Some(32) {
            return Ok(Self::around_zero(Magnitude::power_of_two(UNDERFLOW + (1 << 32))));
        }
        self.apply(Argument::exp, words, |power| power.shifted(1))
    }

    /// `exp x - 1`, for an `x` between -1/2 and 1/2.
    pub fn exp_minus_one(&self, words: usize) -> Result<Self> {
        self.apply(Argument::exp_minus_one, words, |_| Magnitude::ONE.shifted(2))
    }

    pub fn sin(&self, words: usize) -> Result<Self> {
        self.apply(Argument::sin, words, |_| Magnitude::ONE)
    }

    pub fn cos(&self, words: usize) -> Result<Self> {
        self.apply(Argument::cos, words, |_| Magnitude::ONE)
    }

    /// For a function that is 0 or 1 at 0. `slope` is given the size of its value at the midpoint, and bounds its
    /// derivative within 1/2 of that point.
    fn apply(
        &self,
        function: fn(&Argument, usize) -> Result<Real>,
        words: usize,
        slope: fn(Magnitude) -> Magnitude,
    ) -> Result<Self> {
        if self.radius > Magnitude::ONE.shifted(-1) {
            return Ok(Self::unknown());
        }
        let value = function(&(&self.midpoint).into(), words)?;
        let error = slope(Magnitude::of(&value)) * self.radius;
        Ok(Self::rounded_unless(self.midpoint.is_zero(), value).with_error(error))
    }
}

/// Whether `product` is just `a*b`, given that it is within 16 units of its last place. Two multiples of 32 such units
/// that are so close are equal.
fn is_product(product: &Real, a: &Real, b: &Real) -> bool {
    product.lowest_bit().min(a.lowest_bit() + b.lowest_bit()) >= last_place(product) + 5
}
