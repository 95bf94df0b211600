//! Reals, which know how many words of theirs are right.

use std::cmp::Ordering;
use std::rc::Rc;

use hlc_math::{Int, Real, Sink};

use super::{Arithmetic, Gen, Level, Type};
use crate::fault::Result;
use crate::library::gp::value::arithmetic::{Operator, divide};

impl Type for Rc<Real> {
    fn name(&self) -> &'static str {
        "t_REAL"
    }

    fn level(&self) -> Level {
        Level::Real
    }

    fn write_to(&self, digits: usize, sink: &mut Sink) -> Result<()> {
        self.write(digits, sink)
    }

    fn equals_zero(&self) -> Result<bool> {
        Ok(self.is_zero())
    }

    fn compare_with(&self, other: &Self) -> Result<Ordering> {
        let form = |real: &Real| (real.words(), !real.is_zero(), real.sign(), real.exponent());
        let mantissa = |real: &Real| real.parts().0.abs();
        Ok(form(self).cmp(&form(other)).then_with(|| mantissa(self).cmp(&mantissa(other))))
    }

    fn signum(&self) -> Result<Option<Ordering>> {
        Ok(Some(self.sign()))
    }

    fn arithmetic(&self) -> Arithmetic {
        combine
    }

    fn raised(&self, exponent: &Int) -> Result<Option<Gen>> {
        Ok(match exponent.sign() {
            Ordering::Greater => Some(self.pow(exponent)?.into()),
            Ordering::Less | Ordering::Equal => None,
        })
    }

    fn equals(&self, other: &Gen) -> Result<Option<bool>> {
        Ok(if let Gen::Real(other) = other { Some(self.compare(other).is_eq()) } else { None })
    }
}

/// One operand is a real, and the other a real or a rational. An exact 0 stays exact in a product or a quotient.
#[inline]
pub fn combine(a: Gen, operator: Operator, b: Gen) -> Result<Gen> {
    use Operator::{Add, Div, Mul};
    let scaled = |real: &Real, top, bottom| real.mul_int(top)?.div_int(bottom);
    let real = match (&a, operator, &b) {
        (Gen::Real(a), Add, Gen::Real(b)) => a.add(b),
        (Gen::Real(a), Mul, Gen::Real(b)) => a.mul(b),
        (Gen::Real(a), Div, Gen::Real(b)) => a.div(b),
        (Gen::Real(a), Add, Gen::Int(b)) => a.add_int(b),
        (Gen::Real(_), Mul, Gen::Int(Int::Word(0))) => return Ok(Gen::ZERO),
        (Gen::Real(a), Mul, Gen::Int(b)) => a.mul_int(b),
        (Gen::Real(a), Div, Gen::Int(b)) => a.div_int(b),
        (Gen::Real(a), Add, Gen::Ratio(b)) => a.add_ratio(b),
        (Gen::Real(a), Mul, Gen::Ratio(b)) => scaled(a, b.numerator(), b.denominator()),
        (Gen::Real(a), Div, Gen::Ratio(b)) => scaled(a, b.denominator(), b.numerator()),
        (Gen::Int(Int::Word(0)), Div, Gen::Real(b)) if !b.is_zero() => return Ok(Gen::ZERO),
        (Gen::Int(a), Div, Gen::Real(b)) => b.factor(a)?.div(b),
        (Gen::Ratio(a), Div, Gen::Real(b)) => {
            return divide(a.numerator().clone().into(), b.mul_int(a.denominator())?.into());
        }
        (_, Add | Mul, Gen::Real(_)) => return operator.apply(b, a),
        _ => return Err(operator.mismatch(&a, &b)),
    };
    real.map(Gen::from)
}
