//! Complex numbers, and the numbers of `quadgen`, which are their like with another square root in place of `I`.

use super::approximation::precision;
use super::transcendental::{by, root};
use crate::library::gp::matrices::linear_algebra::determinant;
use crate::library::gp::prelude::*;
use crate::library::gp::vectors::items::components;
use hlc_math::analysis::Approx;

/// `re + im*I`, or `re + im*w`.
#[derive(Debug)]
pub struct Complex {
    pub re: Gen,
    /// Beside `I`, it is no exact zero.
    pub im: Gen,
    /// That of `w`, which is its square root plus 1 if it is odd, over 2.
    pub discriminant: Option<Int>,
}

impl Complex {
    #[expect(clippy::new_ret_no_self, reason = "it may come out real")]
    pub fn new(re: Gen, im: Gen) -> Gen {
        Self { re, im, discriminant: None }.into()
    }

    pub fn i() -> Gen {
        Self::new(Gen::ZERO, Gen::ONE)
    }

    fn with(&self, re: Gen, im: Gen) -> Gen {
        Self { re, im, discriminant: self.discriminant.clone() }.into()
    }

    pub fn map(&self, change: impl Fn(Gen) -> Result<Gen>) -> Result<Gen> {
        Ok(self.with(change(self.re.clone())?, change(self.im.clone())?))
    }

    /// Whether `w` has a 1 in it. Then its square is `w` more.
    fn is_odd(&self) -> bool {
        self.discriminant.as_ref().is_some_and(Int::is_odd)
    }

    pub fn is_real(&self) -> bool {
        self.discriminant.as_ref().is_some_and(|it| it.sign().is_gt())
            && self.re.is_rational()
            && self.im.is_rational()
    }

    pub fn conjugate(&self) -> Result<Gen> {
        let re =
            if self.is_odd() { add(self.re.clone(), self.im.clone())? } else { self.re.clone() };
        Ok(self.with(re, negate(self.im.clone())?))
    }

    pub fn norm(&self) -> Result<Gen> {
        let (re, im) = (|| self.re.clone(), || self.im.clone());
        let first = multiply(re(), if self.is_odd() { add(re(), im())? } else { re() })?;
        subtract(first, self.times_square(multiply(im(), im())?)?)
    }

    /// Times the constant term of the square of `I` or `w`.
    fn times_square(&self, value: Gen) -> Result<Gen> {
        match &self.discriminant {
            None => negate(value),
            Some(discriminant) => multiply(value, discriminant.floor_quo(&Int::Word(4))?.into()),
        }
    }

    fn times(&self, other: &Self) -> Result<Gen> {
        let product = |a: &Gen, b: &Gen| multiply(a.clone(), b.clone());
        let (square, im) = (
            product(&self.im, &other.im)?,
            add(product(&self.re, &other.im)?, product(&self.im, &other.re)?)?,
        );
        let im = if self.is_odd() { add(im, square.clone())? } else { im };
        Ok(self.with(add(product(&self.re, &other.re)?, self.times_square(square)?)?, im))
    }

    /// With `w` as a real or a complex number.
    pub fn to_inexact(&self, words: usize) -> Result<Gen> {
        let Some(discriminant) = &self.discriminant else {
            return Ok(self.with(self.re.clone(), self.im.clone()));
        };
        if self.is_real() && !self.im.is_zero() {
            // Its two terms may cancel.
            return by(Approx::clone, self.with(self.re.clone(), self.im.clone()), words);
        }
        let doubled = add(root(discriminant.clone().into(), 2, words)?, self.is_odd().into())?;
        add(self.re.clone(), multiply(self.im.clone(), divide(doubled, 2.into())?)?)
    }

    /// For one that is real: a real so near to it that the two have the same sign and the same floor.
    pub fn as_telling_real(&self) -> Result<Gen> {
        let bits = |value: Gen| {
            value.into_ratio("quadgen").map(|it| it.numerator().bits() + it.denominator().bits())
        };
        let size = bits(self.re.clone())?
            + bits(self.im.clone())?
            + self.discriminant.as_ref().map_or(0, Int::bits);
        self.to_inexact(size as usize / 16 + 2)
    }
}

impl From<Complex> for Gen {
    fn from(complex: Complex) -> Self {
        match complex {
            Complex { re, im: Self::Int(Int::Word(0)), discriminant: None } => re,
            _ => Self::Complex(Rc::new(complex)),
        }
    }
}

/// `arg`
pub fn angle(value: Gen, words: usize) -> Result<Gen> {
    match is_zero(&value)? {
        true => Err(domain_error("arg", "the number is zero")),
        false => by(Approx::arg, value, words),
    }
}

/// `quadgen`
pub fn quadratic_root(discriminant: Gen) -> Result<Gen> {
    let discriminant = discriminant.into_int("quadgen")?;
    if discriminant.modulo(&Int::Word(4))? > Int::ONE
        || !discriminant.is_negative() && discriminant.exact_root(2)?.is_some()
    {
        return Err(domain_error("quadgen", "the number is a square, or is not 0 or 1 modulo 4"));
    }
    Ok(Complex { re: Gen::ZERO, im: Gen::ONE, discriminant: Some(discriminant) }.into())
}

/// Both are numbers, and one at least is of this kind.
pub fn combine(a: Gen, operator: Operator, b: Gen) -> Result<Gen> {
    let is_quadratic = |value: &Gen| matches!(value, Gen::Complex(it) if it.discriminant.is_some());
    if (is_quadratic(&a) || is_quadratic(&b))
        && let Some(words) = precision(&a).or(precision(&b))
    {
        let [a, b] = [a, b]
            .map(|each| if let Gen::Complex(it) = each { it.to_inexact(words) } else { Ok(each) });
        return operator.apply(a?, b?);
    }
    match (&a, operator, &b) {
        (Gen::Complex(p), _, Gen::Complex(q)) if p.discriminant != q.discriminant => {
            Err(operator.mismatch(&a, &b))
        }
        (Gen::Int(Int::Word(0)), Operator::Div, _) if !b.is_zero() => Ok(a),
        (_, Operator::Div, Gen::Complex(q)) => divide(multiply(a, q.conjugate()?)?, q.norm()?),
        (Gen::Complex(p), Operator::Mul, Gen::Complex(q)) => p.times(q),
        (Gen::Complex(p), _, Gen::Complex(q)) => {
            Ok(p.with(add(p.re.clone(), q.re.clone())?, add(p.im.clone(), q.im.clone())?))
        }
        (Gen::Complex(p), Operator::Add, other) | (other, Operator::Add, Gen::Complex(p)) => {
            Ok(p.with(add(p.re.clone(), other.clone())?, p.im.clone()))
        }
        (Gen::Complex(p), _, other) | (other, _, Gen::Complex(p)) => {
            p.map(|part| operator.apply(part, other.clone()))
        }
        _ => Err(operator.mismatch(&a, &b)),
    }
}

/// Applies a function of numbers to each one within a value.
fn throughout(value: Gen, user: &str, function: &dyn Fn(Gen) -> Result<Gen>) -> Result<Gen> {
    let inside = |part| throughout(part, user, function);
    match &value {
        Gen::Array(array) => array.map(inside),
        Gen::Polynomial(polynomial) => Ok(polynomial.map(inside)?.into()),
        Gen::Series(series) => Ok(series.map(|_, each| inside(each))?.into()),
        _ if value.is_scalar() || matches!(value, Gen::Fraction(_)) => function(value),
        _ => Err(value.unsupported_in(user)),
    }
}

/// `real` or `imag`.
pub fn part(value: Gen, is_imaginary: bool) -> Result<Gen> {
    throughout(value, "a part", &|number| {
        Ok(match number {
            Gen::Complex(complex) => if is_imaginary { &complex.im } else { &complex.re }.clone(),
            _ if is_imaginary => Gen::ZERO,
            _ => number,
        })
    })
}

pub fn conjugate(value: Gen) -> Result<Gen> {
    throughout(value, "conj", &|number| {
        if let Gen::Complex(complex) = number { complex.conjugate() } else { Ok(number) }
    })
}

pub fn norm(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Complex(complex) => complex.norm(),
        Gen::Modular(modular) => determinant(modular.matrix()?),
        Gen::Array(array) => array.map(norm),
        _ => part(multiply(conjugate(value.clone())?, value)?, false),
    }
}

/// `norml2`
pub fn sum_of_norms(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Array(_) | Gen::Polynomial(_) => items(components(value)?, "norml2")?
            .iter()
            .try_fold(Gen::ZERO, |sum, each| add(sum, sum_of_norms(each.into())?)),
        Gen::Complex(complex) if complex.is_real() => multiply(value.clone(), value),
        _ if value.is_scalar() => norm(value),
        _ => Err(value.unsupported_in("norml2")),
    }
}
