//! The infinite sums and products, integrals and roots of a program's own expressions.

use super::approximation::{from_approx, to_approx};
use crate::library::gp::integers::powers::exponent;
use crate::library::gp::integers::primes::bound;
use crate::library::gp::prelude::*;
use crate::library::gp::vectors::items::pair;
use hlc_math::analysis::{self, Approx, Interval};

/// A series ends after this many negligible terms in a row.
const QUIET_TERMS: usize = 3;

/// About the binary logarithm of a number.
fn size(value: &Gen, user: &str) -> Result<i64> {
    match value {
        Gen::Complex(complex) if complex.discriminant.is_none() => {
            Ok(size(&complex.re, user)?.max(size(&complex.im, user)?))
        }
        _ if !value.is_number() => Err(value.unsupported_in(user)),
        _ if is_zero(value)? => Ok(i64::MIN),
        _ => exponent(value.clone())?.into_word(user),
    }
}

impl Program {
    fn one(&self) -> Result<Gen> {
        Ok(Real::from_int(&Int::ONE, self.words)?.into())
    }

    fn bits(&self) -> i64 {
        64 * self.words as i64
    }

    async fn sample(&self, point: Gen, user: &str) -> Result<Approx> {
        to_approx(&self.ask(point).await, &Approx::zero(self.words + 1), user)
    }
}

/// `suminf`. As in gp, the terms are added to 1, which is taken away at the end.
pub async fn sum(program: Program, first: Gen) -> Result<Gen> {
    let (mut index, mut total, mut quiet) = (first.into_int("suminf")?, program.one()?, 0);
    while quiet < QUIET_TERMS {
        let term = program.ask(index.clone()).await;
        total = add(total, term.clone())?;
        let is_negligible = size(&term, "suminf")?
            < size(&total, "suminf")?.saturating_sub(program.bits())
            || is_zero(&term)?;
        (index, quiet) = (index + Int::ONE, if is_negligible { quiet + 1 } else { 0 });
    }
    subtract(total, Gen::ONE)
}

/// `prodinf`. With the flag 1, each factor is 1 more than the expression.
pub async fn product(program: Program, first: Gen, adds_one: Option<Gen>) -> Result<Gen> {
    let (mut index, mut total, mut quiet) = (first.into_int("prodinf")?, program.one()?, 0);
    let offset = Gen::from(flag_up_to(1, adds_one, "prodinf")? != 0);
    while quiet < QUIET_TERMS {
        let factor = add(program.ask(index.clone()).await, offset.clone())?;
        if is_zero(&factor)? {
            return Ok(factor);
        }
        total = multiply(total, factor.clone())?;
        let is_negligible = size(&subtract(factor, Gen::ONE)?, "prodinf")? <= -program.bits() - 5;
        (index, quiet) = (index + Int::ONE, if is_negligible { quiet + 1 } else { 0 });
    }
    Ok(total)
}

/// `prodeuler`
pub async fn product_over_primes(program: Program, first: Gen, last: Gen) -> Result<Gen> {
    let (mut prime, mut total) = (
        theory::next_prime(&(bound(first, Rounding::Ceiling, "prodeuler")? - Int::ONE))?,
        program.one()?,
    );
    while order(&prime.clone().into(), &last)?.is_le() {
        total = multiply(total, program.ask(prime.clone()).await)?;
        prime = theory::next_prime(&prime)?;
    }
    Ok(total)
}

/// `sumalt`
pub async fn alternating_sum(program: Program, first: Gen) -> Result<Gen> {
    let first = first.into_int("sumalt")?;
    let term = async |k: i64| program.sample((first.clone() + k.into()).into(), "sumalt").await;
    from_approx(analysis::alternating_sum(program.words, term).await?, program.words)
}

/// `sumpos`
pub async fn positive_sum(program: Program, first: Gen) -> Result<Gen> {
    let before = first.into_int("sumpos")? - Int::ONE;
    let term = async |k: Int| program.sample((before.clone() + k).into(), "sumpos").await;
    from_approx(analysis::positive_sum(program.words, term).await?, program.words)
}

pub async fn solve(program: Program, first: Gen, last: Gen) -> Result<Gen> {
    let (words, real) =
        (
            program.words,
            |value: Gen| if value.is_number() { Ok(value) } else { Err(value.wrong_for("solve")) },
        );
    let zero = Approx::zero(words);
    let [first, last] = [first, last].map(|end| to_approx(&real(end)?, &zero, "solve"));
    let function =
        async |x| to_approx(&real(program.ask(from_approx(x, words)?).await)?, &zero, "solve");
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
        Gen::Infinity(sign) => Ok(End::Infinite(*sign as i64, None)),
        Gen::Array(_) => match pair(value.clone(), "this end of an integral")? {
            [Gen::Infinity(side), rate] if rate.is_number() && sign(&rate)?.is_gt() => {
                Ok(End::Infinite(side as i64, Some(to_approx(&rate, like, "intnum")?)))
            }
            _ => Err(fault::unsupported("an end of an integral that is singular or oscillates")),
        },
        _ => Ok(End::Point(to_approx(&value, like, "intnum")?)),
    }
}

/// `intnum`
pub async fn integral(program: Program, first: Gen, last: Gen) -> Result<Gen> {
    if first.is_rational() && are_equal(&first, &last)? {
        return Ok(Gen::ZERO);
    }
    let words = program.words + 1;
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
    let (mut total, bits) = (zero, (program.digits as f64 / std::f64::consts::LOG10_2) as i64 - 4);
    for (interval, sign) in pieces {
        let function = async |x| program.sample(from_approx(x, words)?, "intnum").await;
        let piece = analysis::integrate(&interval, bits, function).await?;
        total = total
            + piece.ok_or_else(|| {
                fault::unsupported("an integral that the method cannot find to the full precision")
            })? * sign;
    }
    from_approx(total, program.words)
}
