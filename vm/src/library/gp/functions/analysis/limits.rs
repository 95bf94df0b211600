//! The infinite sums and products, integrals and roots of a program's own expressions.

use hlc_math::analysis::{self, Approx, Interval};
use hlc_math::{Int, Real, Rounding, number_theory as theory};

use super::approximation::{from_approx, to_approx};
use crate::fault::{self, Result};
use crate::library::gp::coroutine::Caller;
use crate::library::gp::functions::integers::powers::exponent;
use crate::library::gp::functions::integers::primes::bound;
use crate::library::gp::functions::vectors::items::pair;
use crate::library::gp::types::Gen;
use crate::library::gp::types::infinity::Infinity;
use crate::library::gp::value::arithmetic::{add, multiply, subtract};
use crate::library::gp::value::comparison::{are_equal, is_zero, order, sign};
use crate::library::gp::value::refusal::{RaisedIn, flag_up_to};

/// A series ends after this many negligible terms in a row.
const QUIET_TERMS: usize = 3;

/// About the binary logarithm of a number.
fn size(value: &Gen) -> Result<i64> {
    match value {
        Gen::Complex(complex) if complex.discriminant.is_none() => {
            Ok(size(&complex.re)?.max(size(&complex.im)?))
        }
        _ if !value.is_number() => Err(value.unsupported()),
        _ if is_zero(value)? => Ok(i64::MIN),
        _ => exponent(value.clone())?.into_word(),
    }
}

impl Caller {
    fn one(&self) -> Result<Gen> {
        Ok(Real::from_int(&Int::ONE, self.words)?.into())
    }

    fn bits(&self) -> i64 {
        64 * self.words as i64
    }

    async fn sample(&self, point: Gen) -> Result<Approx> {
        to_approx(&self.ask(point).await, &Approx::zero(self.words + 1))
    }
}

/// `suminf`. As in gp, the terms are added to 1, which is taken away at the end.
pub async fn sum(caller: Caller, first: Gen) -> Result<Gen> {
    let (mut index, mut total, mut quiet) = (first.into_int()?, caller.one()?, 0);
    while quiet < QUIET_TERMS {
        let term = caller.ask(index.clone()).await;
        total = add(total, term.clone())?;
        let is_negligible =
            size(&term)? < size(&total)?.saturating_sub(caller.bits()) || is_zero(&term)?;
        (index, quiet) = (index + Int::ONE, if is_negligible { quiet + 1 } else { 0 });
    }
    subtract(total, Gen::ONE)
}

/// `prodinf`. With the flag 1, each factor is 1 more than the expression.
pub async fn product(caller: Caller, first: Gen, adds_one: Option<Gen>) -> Result<Gen> {
    let (mut index, mut total, mut quiet) = (first.into_int()?, caller.one()?, 0);
    let offset = Gen::from(flag_up_to(1, adds_one)? != 0);
    while quiet < QUIET_TERMS {
        let factor = add(caller.ask(index.clone()).await, offset.clone())?;
        if is_zero(&factor)? {
            return Ok(factor);
        }
        total = multiply(total, factor.clone())?;
        let is_negligible = size(&subtract(factor, Gen::ONE)?)? <= -caller.bits() - 5;
        (index, quiet) = (index + Int::ONE, if is_negligible { quiet + 1 } else { 0 });
    }
    Ok(total)
}

/// `prodeuler`
pub async fn product_over_primes(caller: Caller, first: Gen, last: Gen) -> Result<Gen> {
    let (mut prime, mut total) =
        (theory::next_prime(&(bound(first, Rounding::Ceiling)? - Int::ONE))?, caller.one()?);
    while order(&prime.clone().into(), &last)?.is_le() {
        total = multiply(total, caller.ask(prime.clone()).await)?;
        prime = theory::next_prime(&prime)?;
    }
    Ok(total)
}

/// `sumalt`
pub async fn alternating_sum(caller: Caller, first: Gen) -> Result<Gen> {
    let first = first.into_int()?;
    let term = async |k: i64| caller.sample((first.clone() + k.into()).into()).await;
    from_approx(analysis::alternating_sum(caller.words, term).await?, caller.words)
}

/// `sumpos`
pub async fn positive_sum(caller: Caller, first: Gen) -> Result<Gen> {
    let before = first.into_int()? - Int::ONE;
    let term = async |k: Int| caller.sample((before.clone() + k).into()).await;
    from_approx(analysis::positive_sum(caller.words, term).await?, caller.words)
}

pub async fn solve(caller: Caller, first: Gen, last: Gen) -> Result<Gen> {
    let (words, real) =
        (
            caller.words,
            |value: Gen| if value.is_number() { Ok(value) } else { Err(value.wrong_type()) },
        );
    let zero = Approx::zero(words);
    let [first, last] = [first, last].map(|end| to_approx(&real(end)?, &zero));
    let function = async |x| to_approx(&real(caller.ask(from_approx(x, words)?).await)?, &zero);
    from_approx(analysis::solve([first?, last?], function).await?, words)
}

/// One end of an integral.
enum End {
    Point(Approx),
    /// Its sign, and the rate at which the integrand decays there if that is exponential.
    Infinite(i64, Option<Approx>),
}

fn end(value: Gen, like: &Approx) -> Result<End> {
    match &value {
        Gen::Infinity(Infinity(sign)) => Ok(End::Infinite(*sign as i64, None)),
        Gen::Array(_) => match pair(value.clone()).raised_in("this end of an integral")? {
            [Gen::Infinity(Infinity(side)), rate] if rate.is_number() && sign(&rate)?.is_gt() => {
                Ok(End::Infinite(side as i64, Some(to_approx(&rate, like)?)))
            }
            _ => Err(fault::unsupported("an end of an integral that is singular or oscillates")),
        },
        _ => Ok(End::Point(to_approx(&value, like)?)),
    }
}

/// `intnum`
pub async fn integral(caller: Caller, first: Gen, last: Gen) -> Result<Gen> {
    if first.is_rational() && are_equal(&first, &last)? {
        return Ok(Gen::ZERO);
    }
    let words = caller.words + 1;
    let zero = Approx::zero(words);
    let from = |start: Approx, end: End| match end {
        End::Point(end) => Interval::Between(start, end),
        End::Infinite(direction, None) => Interval::Beyond(start, direction),
        End::Infinite(direction, Some(rate)) => {
            Interval::Decaying { start, rate: rate * direction }
        }
    };
    let pieces = match (end(first, &zero)?, end(last, &zero)?) {
        (End::Point(start), last) => vec![(from(start, last), 1)],
        (first, End::Point(start)) => vec![(from(start, first), -1)],
        (first, last) => vec![(from(zero.clone(), first), -1), (from(zero.clone(), last), 1)],
    };
    let (mut total, bits) = (zero, (caller.digits as f64 / std::f64::consts::LOG10_2) as i64 - 4);
    for (interval, sign) in pieces {
        let function = async |x| caller.sample(from_approx(x, words)?).await;
        let piece = analysis::integrate(&interval, bits, function).await?;
        total = total
            + piece.ok_or_else(|| {
                fault::unsupported("an integral that the method cannot find to the full precision")
            })? * sign;
    }
    from_approx(total, caller.words)
}
