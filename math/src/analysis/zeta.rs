//! The zeta functions of Riemann and Hurwitz.
//!
//! The first terms of the sum of `(n + a)^-s` are added one by one, and the formula of Euler and Maclaurin gives the
//! rest. That takes about `|s|/2` terms, so far to the right the plain sum or Euler's product is shorter. At an integer,
//! Riemann's takes only products and quotients of ints: see Borwein, An Efficient Algorithm for the Riemann Zeta
//! Function, 2000.

use std::f64::consts::{FRAC_PI_2, LOG2_E};

use super::Approx;
use super::magnitude::Magnitude;
use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::number_theory::for_each_prime;
use crate::{Int, Real};

/// No more terms than this are added one by one.
const MOST_TERMS: f64 = 1e9;

impl Approx {
    pub fn zeta(&self) -> Self {
        // The numbers from `last` on add up to about `last^(1 - Re s)`, which must vanish beside `2^-s`.
        let rate = self.estimate() - 1.0;
        let last = (1.0 + (self.bits() as f64 - 32.0) / rate).exp2() + 1.0;
        match self.as_word() {
            Some(0) => -self.int(1i64).shifted(-1),
            _ if self.is_negative() && self.shifted(-1).is_whole() => self.int(0i64),
            Some(whole @ 2..) if whole < self.bits() => {
                self.constant(|words| at_integer(whole, words))
            }
            _ if rate > 0.0
                && last < (self.asymptotic_radius() + self.magnitude()).min(MOST_TERMS) =>
            {
                self.euler_product(last as i64)
            }
            _ if rate < -2.0 => {
                let (mirrored, pi) = (1 - self, self.pi());
                let sine = self.with_all_digits(|s| s.shifted(-1).sin_pi());
                pi.shifted(1).pow(self) / pi * sine * mirrored.gamma() * mirrored.zeta()
            }
            _ => self.zeta_by_sum(),
        }
    }

    /// Over the primes up to `last`, for a real part above 1.
    fn euler_product(&self, last: i64) -> Self {
        let (exponent, mut reciprocal) = (-self, self.int(1i64));
        let walked = for_each_prime(&Int::ZERO, &Int::Word(last), &mut |prime| {
            reciprocal = &reciprocal - &reciprocal * (self.int(prime).log() * &exponent).exp();
            Ok(!reciprocal.is_unknown())
        });
        let (next, s) = (self.int(last + 1), self.re());
        let tail = ((next.log() * -&s).exp() * (next / (s - 1) + 1)).upper();
        let product = 1 / reciprocal.with_errors(self.errors_of_tail(tail));
        walked.map_or_else(|fault| self.like(|| Err(fault)), |()| product)
    }

    /// For a tail of real numbers to the power `-s`. The angle of each is `Im s` times its logarithm, which is below 2^7
    /// for all that count. So beside the real axis, the imaginary part of the tail is much the smaller.
    fn errors_of_tail(&self, tail: Magnitude) -> [Magnitude; 2] {
        [tail, tail.min((tail * self.im.upper()).shifted(7))]
    }

    fn zeta_by_sum(&self) -> Self {
        // A power of a composite is a product of two that are known.
        let (one, exponent) = (self.int(1i64), -self);
        let mut powers = vec![one.clone(); 2];
        self.euler_maclaurin(&one, self.asymptotic_radius(), |index| {
            let n = index as usize + 1;
            let power = match (2..=n.isqrt()).find(|&divisor| n.is_multiple_of(divisor)) {
                Some(divisor) => &powers[divisor] * &powers[n / divisor],
                None => (self.int(n as i64).log() * &exponent).exp(),
            };
            powers.extend((n > 1).then(|| power.clone()));
            power
        })
    }

    /// For an `a` to the right of 0.
    pub fn hurwitz_zeta(&self, a: &Self) -> Self {
        // These two have zeros at the negative even integers, which no sum could show to be exact.
        if (a - 1).is_exact_zero() {
            return self.zeta();
        } else if (a.shifted(1) - 1).is_exact_zero() {
            return (self.int(2i64).log() * self).exp_minus_one() * self.zeta();
        }
        // At 0 and the negative integers the formula has an end, and so holds however small `a` is.
        if self.as_word().is_some_and(|whole| whole <= 0) {
            return self.euler_maclaurin(a, f64::NEG_INFINITY, |_| a.pow(&-self));
        }
        // To the left the terms grow, and cancel.
        let growth = ((self.bits() as f64 + self.magnitude()) / a.magnitude().max(1.0)).log2();
        let s = self.widened(-self.estimate().min(0.0) * growth);
        let (a, exponent) = (a.with_words(s.words), -&s);
        // Each term is a costly power, so few are taken, at the price of more Bernoulli numbers.
        s.euler_maclaurin(&a, s.bits() as f64 / 6.0, |n| (&a + n).pow(&exponent))
            .with_words(self.words)
    }

    /// `power` is asked for `(n + a)^-s`, for each `n` in turn from 0, until `n + a` is `radius` beyond `|s|/2`.
    fn euler_maclaurin(&self, a: &Self, radius: f64, mut power: impl FnMut(i64) -> Self) -> Self {
        let count = a.steps_to(radius + self.magnitude() / 2.0);
        let from_pole = self.with_all_digits(|s| s - 1);
        if from_pole.is_exact_zero() {
            return self.failed("domain error in zeta: the argument is the pole at 1");
        }
        let mut sum = self.int(0i64);
        for n in 0..count {
            let term = power(n);
            sum = sum + &term;
            match self.steep_tail(&(a + n), &term) {
                _ if sum.is_unknown() => return sum,
                Some(tail) if tail < sum.noise() => return sum.with_error(tail),
                None if count as f64 > MOST_TERMS => {
                    return self.failed("overflow: the argument of zeta is too large");
                }
                _ => {}
            }
        }
        let (end, last) = (a + count, power(count));
        let (step, mut factor) = (1 / end.square(), (&last * self / &end).shifted(-1));
        (sum + &last * end / from_pole + last.shifted(-1)).add_bernoulli_series(|k| {
            let next = &factor * &step * (self + (2 * k - 1)) * (self + 2 * k)
                / ((2 * k + 1) * (2 * k + 2));
            std::mem::replace(&mut factor, next)
        })
    }

    /// A bound on the terms after `base^-s`, if `s` is far enough to the right for them to fall steeply.
    fn steep_tail(&self, base: &Self, term: &Self) -> Option<Magnitude> {
        // As the base moves right its angle goes to 0, which changes the size of a power whose exponent is not real.
        let turning = if base.is_real() { 0.0 } else { self.im().magnitude() * FRAC_PI_2 * LOG2_E };
        (self.estimate() > 8.0).then(|| (term.upper() * base.upper()).shifted(turning as i64))
    }
}

/// For an `s` above 1. The alternating series is summed with weights from a Chebyshev polynomial, which gains
/// 2.54 bits a term. For a large `s`, the plain series is shorter.
fn at_integer(s: i64, words: usize) -> Result<Real> {
    let bits = 64 * words as i64 + 32;
    reserve(4.0 * bits as f64)?;
    let (weighted, plain) = (bits * 100 / 254 + 2, (bits as f64 / (s - 1) as f64).exp2());
    let over_power =
        |top: &Int, k: i64| check().and_then(|()| top.quo(&Int::Word(k).pow(&s.into())?));
    if plain < 2.0 * weighted as f64 {
        let one = Int::ONE.shifted(bits)?;
        let sum = (1..=plain as i64 + 1)
            .try_fold(Int::ZERO, |sum, k| over_power(&one, k).map(|term| sum + term))?;
        return Real::from_fixed(&sum, bits, words);
    }
    // From the last term down, each weight is the sum of the polynomial's coefficients so far.
    let n = weighted;
    let (mut coefficient, mut weight, mut sum) =
        (Int::ONE.shifted(2 * n - 1)?, Int::ZERO, Int::ZERO);
    for k in (1..=n).rev() {
        weight = weight + coefficient.clone();
        sum = over_power(&weight, k)? - sum;
        coefficient = coefficient
            .mul(Int::Word(k * (2 * k - 1)))?
            .quo(&Int::Word(2 * (n + k - 1) * (n - k + 1)))?;
    }
    let power = Int::ONE.shifted(s - 1)?;
    Real::from_int(&sum.mul(power.clone())?, words + 1)?
        .div_int(&(weight + coefficient).mul(power - Int::ONE)?)
}
