//! The circular and the hyperbolic functions of a complex number.
//!
//! Each is written in terms of real functions of the two parts, in a form that subtracts nothing large.

use super::Approx;
use super::ball::Ball;
use crate::{Int, Rounding};

impl Approx {
    pub fn sin(&self) -> Self {
        if self.is_real() { self.of_real_part(Ball::sin) } else { -self.times_i().sinh().times_i() }
    }

    pub fn cos(&self) -> Self {
        if self.is_real() { self.of_real_part(Ball::cos) } else { self.times_i().cosh() }
    }

    pub fn tan(&self) -> Self {
        -self.times_i().tanh().times_i()
    }

    pub fn cotan(&self) -> Self {
        (1 / self.times_i().tanh()).times_i()
    }

    pub fn sinh(&self) -> Self {
        let (x, y) = (self.re(), self.im());
        if !self.is_real() {
            return x.sinh() * y.cos() + (x.cosh() * y.sin()).times_i();
        } else if x.is_negative() {
            return -(-x).sinh();
        }
        let excess = x.exp_minus_one();
        (&excess + &excess / (&excess + 1)).shifted(-1)
    }

    pub fn cosh(&self) -> Self {
        let (x, y) = (self.re(), self.im());
        if !self.is_real() {
            return x.cosh() * y.cos() + (x.sinh() * y.sin()).times_i();
        }
        let power = x.abs().exp();
        (&power + 1 / &power).shifted(-1)
    }

    /// It is `(sinh 2x + i sin 2y)/(cosh 2x + cos 2y)`. Top and bottom are multiplied by `2q`, where `q` is `e^(-2x)`, so
    /// that nothing overflows.
    pub fn tanh(&self) -> Self {
        if self.is_negative() {
            return -(-self).tanh();
        }
        let (exponent, y) = (-self.re().shifted(1), self.im());
        let (four_q, q_minus_one) = (exponent.exp().shifted(2), exponent.exp_minus_one());
        let (sine, cosine) = (y.sin(), y.cos());
        let top = (&four_q * sine * &cosine).times_i() - &q_minus_one * (&q_minus_one + 2);
        top / (q_minus_one.square() + four_q * cosine.square())
    }

    /// `πz`, as a number of quarter turns from 0 to 3 and what is left. The whole turns are taken off before π comes in,
    /// so nothing is lost beside an integer, and nothing is left at one.
    fn times_pi(&self) -> (i64, Self) {
        let doubled = self.re().shifted(1);
        let nearest = match doubled.re.midpoint.round(Rounding::Nearest) {
            Ok(nearest) => nearest,
            Err(_) if doubled.shifted(-2).is_whole() => {
                return (0, self.im().times_i() * self.pi());
            }
            Err(_) => return (0, self.unknown()),
        };
        let quarters = nearest.bit_and(&Int::Word(3)).as_word().unwrap_or(0);
        (quarters, (self - self.int(nearest).shifted(-1)) * self.pi())
    }

    /// `e^(πiz)`
    pub(super) fn exp_pi_i(&self) -> Self {
        let (quarters, rest) = self.times_pi();
        (0..quarters).fold(rest.times_i().exp(), |power, _| power.times_i())
    }

    /// `sin(πz)`
    pub(super) fn sin_pi(&self) -> Self {
        let (quarters, rest) = self.times_pi();
        let value = if quarters % 2 == 0 { rest.sin() } else { rest.cos() };
        if quarters < 2 { value } else { -value }
    }

    /// `cotan(πz)`
    pub(super) fn cotan_pi(&self) -> Self {
        let (quarters, rest) = self.times_pi();
        if quarters % 2 == 0 { rest.cotan() } else { -rest.tan() }
    }
}
