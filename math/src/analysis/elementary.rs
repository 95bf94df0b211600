//! The elementary functions of a complex number, from the real `exp`, `log`, `sin` and `cos`. Each has its principal
//! value. Also two that are found by iteration: the arithmetic-geometric mean, and Lambert's `W`.

use super::Approx;
use crate::Real;
use crate::fault::Result;
use crate::real::Argument;

impl Approx {
    fn of_real_part(&self, function: fn(&Argument, usize) -> Result<Real>) -> Self {
        self.like(function(&(&self.re).into(), self.words))
    }

    /// For a function that is about `x` near 0, by a formula in which a 1 cancels.
    fn near_identity(&self, formula: impl FnOnce(&Self) -> Self) -> Self {
        match -self.size() {
            lost if lost > self.bits() => self.clone(),
            lost => formula(&self.widened(lost as f64 - 8.0)).with_words(self.words),
        }
    }

    pub fn abs(&self) -> Self {
        match self.is_real() {
            true if self.is_negative() => -self,
            true => self.clone(),
            false => self.norm().sqrt(),
        }
    }

    pub fn sqrt(&self) -> Self {
        if self.is_real() {
            let root = self.like(self.abs().re.root(2));
            return if self.is_negative() { root.times_i() } else { root };
        }
        let larger = (self.abs() + self.re().abs()).shifted(-1).sqrt();
        let smaller = self.im().shifted(-1) / &larger;
        match (self.is_negative(), smaller.is_negative()) {
            (false, _) => larger + smaller.times_i(),
            (true, false) => smaller + larger.times_i(),
            (true, true) => -(smaller + larger.times_i()),
        }
    }

    pub fn exp(&self) -> Self {
        let magnitude = self.of_real_part(Argument::exp);
        if self.is_real() {
            magnitude
        } else {
            magnitude * (self.im().cos() + self.im().sin().times_i())
        }
    }

    pub fn exp_minus_one(&self) -> Self {
        self.near_identity(|x| x.exp() - 1)
    }

    pub fn log(&self) -> Self {
        let magnitude = match self.is_real() {
            _ if self.is_zero() => return self.failed("domain error in log: the argument is zero"),
            true => self.abs().of_real_part(Argument::log),
            false => self.norm().of_real_part(Argument::log).shifted(-1),
        };
        magnitude + self.arg().times_i()
    }

    pub fn log_of_one_plus(&self) -> Self {
        self.near_identity(|x| (x + 1).log())
    }

    /// The angle, above `-π` and up to `π`.
    pub fn arg(&self) -> Self {
        let (x, y) = (self.re(), self.im());
        let half_turn = || if y.is_negative() { -self.pi() } else { self.pi() };
        match x.is_negative() {
            _ if y.size() > x.size() => half_turn().shifted(-1) - (x / &y).atan(),
            true => (&y / x).atan() + half_turn(),
            false if y.is_zero() => y,
            false => (y / x).atan(),
        }
    }

    pub fn pow(&self, exponent: &Self) -> Self {
        match exponent.as_word() {
            Some(times) => self.powi(times),
            None if self.is_zero() && exponent.re.sign().is_gt() => self.clone(),
            None => (self.widened(exponent.size() as f64 - 16.0).log() * exponent)
                .exp()
                .with_words(self.words),
        }
    }

    pub fn sin(&self) -> Self {
        match self.is_real() {
            true => self.of_real_part(Argument::sin),
            false => -self.times_i().sinh().times_i(),
        }
    }

    pub fn cos(&self) -> Self {
        if self.is_real() { self.of_real_part(Argument::cos) } else { self.times_i().cosh() }
    }

    pub fn tan(&self) -> Self {
        self.sin() / self.cos()
    }

    pub fn cotan(&self) -> Self {
        self.cos() / self.sin()
    }

    pub fn sinh(&self) -> Self {
        let (x, y) = (self.re(), self.im());
        if !self.is_real() {
            return x.sinh() * y.cos() + (x.cosh() * y.sin()).times_i();
        }
        x.near_identity(|x| {
            let power = x.exp();
            (&power - 1 / &power).shifted(-1)
        })
    }

    pub fn cosh(&self) -> Self {
        let (x, y) = (self.re(), self.im());
        if !self.is_real() {
            return x.cosh() * y.cos() + (x.sinh() * y.sin()).times_i();
        }
        let power = x.exp();
        (&power + 1 / &power).shifted(-1)
    }

    pub fn tanh(&self) -> Self {
        match self.is_real() && self.magnitude() > self.bits() as f64 {
            true => self / self.abs(),
            false => self.sinh() / self.cosh(),
        }
    }

    /// For a real, `x/(1 + sqrt(1 + x^2))` has half the angle. That is taken until Taylor's series is short.
    pub fn atan(&self) -> Self {
        if !self.is_real() {
            return -self.times_i().atanh().times_i();
        }
        let (mut x, mut halvings) = (self.clone(), 0);
        while x.size() > -self.bits().isqrt() / 4 {
            (x, halvings) = (&x / ((x.square() + 1).sqrt() + 1), halvings + 1);
        }
        let (step, mut sum, mut power) = (-x.square(), x.clone(), x);
        for odd in (3i64..).step_by(2) {
            power = power * &step;
            sum = sum + &power / odd;
            if power.is_negligible(&sum) {
                break;
            }
        }
        sum.shifted(halvings)
    }

    /// `sqrt(1 - x^2)`, for a real between -1 and 1.
    fn complement(&self) -> Option<Self> {
        Some((1 - self) * (1 + self))
            .filter(|it| self.is_real() && !it.is_negative())
            .map(|it| it.sqrt())
    }

    pub fn asin(&self) -> Self {
        match self.complement() {
            Some(cosine) => (cosine + self.times_i()).arg(),
            None if !self.is_real() => -self.times_i().asinh().times_i(),
            None if self.is_negative() => -(-self).asin(),
            None => self.pi().shifted(-1) - self.acosh().times_i(),
        }
    }

    pub fn acos(&self) -> Self {
        match self.complement() {
            Some(sine) => (self + sine.times_i()).arg(),
            None => self.pi().shifted(-1) - self.asin(),
        }
    }

    pub fn asinh(&self) -> Self {
        match self.im().complement() {
            Some(_) if self.re.is_zero() => self.im().asin().times_i(),
            _ if self.is_negative() || self.re.is_zero() && self.im().is_negative() => {
                -(-self).asinh()
            }
            _ => self.near_identity(|x| (x + (x.square() + 1).sqrt()).log()),
        }
    }

    pub fn acosh(&self) -> Self {
        match self.complement() {
            Some(_) => self.acos().times_i(),
            None => (self + (self + 1).sqrt() * (self - 1).sqrt()).log(),
        }
    }

    pub fn atanh(&self) -> Self {
        self.near_identity(|x| ((1 + x).log() - (1 - x).log()).shifted(-1))
    }

    /// For two in the right half plane. Each step doubles the digits in which they agree.
    pub fn agm(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() && !a.is_zero() && (&a - &b).size() > a.size() - self.bits() / 2 {
            (a, b) = ((&a + &b).shifted(-1), a.sqrt() * b.sqrt());
        }
        if a.is_zero() || b.is_zero() { a * b } else { (a + b).shifted(-1) }
    }

    /// The `w` from -1 up with `w*exp(w) = x`, for a real `x`. Newton's method on `w + log(w/x)` comes from below.
    pub fn lambert_w(&self) -> Self {
        let distance = self * self.int(1i64).exp() + 1;
        if self.size() < -self.bits() {
            return self.clone();
        } else if distance.re.sign().is_le() {
            return distance.failed("domain error in lambertw: the argument is not above -1/e");
        }
        let mut w = match self.estimate() {
            ..-0.25 => distance.shifted(1).sqrt() - 1,
            _ => (self.log_of_one_plus() * 3).shifted(-2),
        };
        loop {
            let next = &w * (1 + (self / &w).log()) / (1 + &w);
            if (&next - &w).size() <= w.size() - self.bits() / 2 || next.is_zero() {
                return next;
            }
            w = next;
        }
    }
}
