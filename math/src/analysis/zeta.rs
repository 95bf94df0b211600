//! The zeta functions of Riemann and Hurwitz.
//!
//! The first terms of the sum of `(n + a)^-s` are added one by one, and the formula of Euler and Maclaurin gives the
//! rest. At an integer, Riemann's takes only products and quotients of ints: see Borwein, An Efficient Algorithm for
//! the Riemann Zeta Function, 2000.

use super::Approx;
use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::{Int, Real};

/// No more terms than this are added one by one.
const MOST_TERMS: f64 = 1e9;

impl Approx {
    pub fn zeta(&self) -> Self {
        let one = self.int(1i64);
        match self.as_word() {
            _ if self.estimate() > self.bits() as f64 + 1.0 => one,
            Some(0) => -one.shifted(-1),
            Some(whole @ ..0) if whole % 2 == 0 => self.int(0i64),
            Some(whole @ 2..) => self.like(at_integer(whole, self.words)),
            _ if self.estimate() < -1.0 => {
                let (mirrored, pi) = (1 - self, self.pi());
                pi.shifted(1).pow(self) / &pi
                    * (self * &pi).shifted(-1).sin()
                    * mirrored.gamma()
                    * mirrored.zeta()
            }
            _ => {
                // A power of a composite is a product of two that are known.
                let (exponent, mut powers) = (-self, vec![one.clone(); 2]);
                self.euler_maclaurin(&one, |index| {
                    let n = index as usize + 1;
                    let power = match (2..=n.isqrt()).find(|&divisor| n.is_multiple_of(divisor)) {
                        Some(divisor) => &powers[divisor] * &powers[n / divisor],
                        None => (self.int(n as i64).log() * &exponent).exp(),
                    };
                    powers.extend((n > 1).then(|| power.clone()));
                    power
                })
            }
        }
    }

    /// For an `a` to the right of 0.
    pub fn hurwitz_zeta(&self, a: &Self) -> Self {
        // To the left the terms grow, and cancel.
        let s = self.widened(-self.estimate() * (self.bits() as f64 + self.magnitude()).log2());
        let (a, exponent) = (a.with_words(s.words), -&s);
        s.euler_maclaurin(&a, |n| (&a + n).pow(&exponent)).with_words(self.words)
    }

    /// `power` is asked for `(n + a)^-s`, for each `n` in turn from 0.
    fn euler_maclaurin(&self, a: &Self, mut power: impl FnMut(i64) -> Self) -> Self {
        let count = a.steps_to_converge() as f64 + self.magnitude() / 2.0;
        if (self - 1).is_zero() {
            return self.failed("domain error in zeta: the argument is the pole at 1");
        } else if count > MOST_TERMS {
            return self.failed("overflow: the argument of zeta is too large");
        }
        let (mut sum, is_steep) = (self.int(0i64), self.estimate() > 8.0);
        for n in 0..count as i64 {
            let term = power(n);
            sum = sum + &term;
            if term.is_zero() || is_steep && (term * (a + n)).is_negligible(&sum) {
                return sum;
            }
        }
        let (end, last) = (a + count as i64, power(count as i64));
        let (step, mut factor) = (1 / end.square(), (&last * self / &end).shifted(-1));
        (sum + &last * end / (self - 1) + last.shifted(-1)).add_bernoulli_series(|k| {
            let next = &factor * &step * (self + (2 * k - 1)) * (self + 2 * k)
                / ((2 * k + 1) * (2 * k + 2));
            std::mem::replace(&mut factor, next)
        })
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
