//! Complex numbers, and the numbers of `quadgen`, which are their like with another square root in place of `I`.

use std::cmp::Ordering;
use std::rc::Rc;

use hlc_math::analysis::Approx;
use hlc_math::{Int, Sink};

use super::polynomial::terms::write_term;
use super::{Arithmetic, Change, Gen, Level, Type};
use crate::fault::Result;
use crate::library::gp::functions::analysis::approximation::precision;
use crate::library::gp::functions::analysis::transcendental::{by, root};
use crate::library::gp::value::arithmetic::{Operator, add, divide, multiply, negate, subtract};
use crate::library::gp::value::comparison::{compare_rows, is_zero, sign};

/// `re + im*I`, or `re + im*w`.
#[derive(Debug)]
pub struct Complex {
    pub re: Gen,
    /// In a complex number this is never the integer 0, since the number would then be real.
    pub im: Gen,
    /// The discriminant D of a quadratic number. Then `w` is `sqrt(D)/2`, or `(1 + sqrt(D))/2` if D is odd.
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

    pub fn map(&self, mut change: impl FnMut(Gen) -> Result<Gen>) -> Result<Gen> {
        Ok(self.with(change(self.re.clone())?, change(self.im.clone())?))
    }

    /// Whether the discriminant D is odd. Then `w^2` is `w + (D - 1)/4`, and otherwise it is `D/4`.
    fn is_odd(&self) -> bool {
        self.discriminant.as_ref().is_some_and(Int::is_odd)
    }

    pub fn is_real(&self) -> bool {
        self.discriminant.as_ref().is_some_and(|it| it.sign().is_gt())
            && self.re.is_rational()
            && self.im.is_rational()
    }

    /// Whether each part is written. A zero is left out, unless it shows a modulus.
    fn shown_parts(&self) -> [bool; 2] {
        [&self.re, &self.im].map(|part| !matches!(part, Gen::Int(Int::Word(0))))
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
        if self.is_real() && !self.im.is_exact_zero() {
            // Its two terms may cancel.
            return by(Approx::clone, self.with(self.re.clone(), self.im.clone()), words);
        }
        let doubled = add(root(discriminant.clone().into(), 2, words)?, self.is_odd().into())?;
        add(self.re.clone(), multiply(self.im.clone(), divide(doubled, 2.into())?)?)
    }

    /// A real so near to this real quadratic number that the two have the same sign and the same floor.
    pub fn as_telling_real(&self) -> Result<Gen> {
        let bits = |value: Gen| {
            value.into_ratio().map(|it| it.numerator().bits() + it.denominator().bits())
        };
        let size = bits(self.re.clone())?
            + bits(self.im.clone())?
            + self.discriminant.as_ref().map_or(0, Int::bits);
        self.to_inexact(size as usize / 16 + 2)
    }
}

impl Type for Rc<Complex> {
    fn name(&self) -> &'static str {
        if self.discriminant.is_some() { "t_QUAD" } else { "t_COMPLEX" }
    }

    fn level(&self) -> Level {
        Level::Extension
    }

    fn write_to(&self, digits: usize, sink: &mut Sink) -> Result<()> {
        let [has_re, has_im] = self.shown_parts();
        if has_re || !has_im {
            self.re.write(digits, sink)?;
        }
        let unit = if self.discriminant.is_some() { "w" } else { "I" };
        if has_im { write_term(self.im.clone(), unit, !has_re, digits, sink) } else { Ok(()) }
    }

    fn equals_zero(&self) -> Result<bool> {
        Ok(is_zero(&self.re)? && is_zero(&self.im)?)
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        let by_field = self
            .discriminant
            .as_ref()
            .map(|it| -it.clone())
            .cmp(&other.discriminant.as_ref().map(|it| -it.clone()));
        Ok(by_field.then(compare_rows(&self.inner_values(), &other.inner_values())?))
    }

    fn is_exactly_zero(&self) -> bool {
        self.re.is_exact_zero() && self.im.is_exact_zero()
    }

    fn inner_values(&self) -> Vec<Gen> {
        vec![self.re.clone(), self.im.clone()]
    }

    fn map_inner(&self, change: Change) -> Result<Option<Gen>> {
        self.map(change).map(Some)
    }

    fn signum(&self) -> Result<Option<Ordering>> {
        self.is_real().then(|| sign(&self.as_telling_real()?)).transpose()
    }

    fn arithmetic(&self) -> Arithmetic {
        combine
    }

    fn is_negative_factor(&self) -> Result<Option<bool>> {
        match self.shown_parts() {
            [_, false] => self.re.as_type().is_negative_factor(),
            [false, true] => Ok(self.im.as_type().is_negative_factor()?.or(Some(false))),
            [true, true] => Ok(None),
        }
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

/// Both are numbers, and one at least is of this kind.
fn combine(a: Gen, operator: Operator, b: Gen) -> Result<Gen> {
    let fits = |value: &Gen| matches!(value, Gen::Complex(_)) || value.level() < Level::Extension;
    if !fits(&a) || !fits(&b) {
        return Err(operator.mismatch(&a, &b));
    }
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
        (Gen::Int(Int::Word(0)), Operator::Div, _) if !b.is_exact_zero() => Ok(a),
        (Gen::Int(Int::Word(0)), Operator::Mul, Gen::Complex(it))
        | (Gen::Complex(it), Operator::Mul, Gen::Int(Int::Word(0)))
            if it.discriminant.is_none() =>
        {
            Ok(Gen::ZERO)
        }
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
