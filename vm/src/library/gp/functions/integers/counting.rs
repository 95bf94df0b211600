//! The numbers that count things, and their kin.

use hlc_math::budget::check;
use hlc_math::{Int, Ratio, Real, number_theory as theory};

use crate::fault::{self, Fault, Result};
use crate::library::gp::functions::vectors::items::pair;
use crate::library::gp::state::State;
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::{Array, Shape};
use crate::library::gp::value::arithmetic::{add, divide, multiply, subtract, to_int};
use crate::library::gp::value::refusal::{RaisedIn, count, domain_error, int};

pub fn factorial(state: Option<&mut State>, n: Gen) -> Result<Gen> {
    let n = u64::try_from(n.into_word().raised_in("!")?)
        .map_err(|_| Fault::value("domain error in factorial: the argument is negative"))?;
    Ok(state.map_or_else(|| theory::factorial(n), |state| state.memo.factorial(n))?.into())
}

pub fn remembered_binomial(state: &mut State, top: Gen, bottom: Option<Gen>) -> Result<Gen> {
    match (top, bottom) {
        (Gen::Int(Int::Word(n)), Some(Gen::Int(Int::Word(k)))) => {
            Ok(state.memo.binomial(n, k)?.into())
        }
        (top, bottom) => binomial(top, bottom),
    }
}

pub fn binomial(top: Gen, bottom: Option<Gen>) -> Result<Gen> {
    let Some(bottom) = bottom else {
        let len = usize::try_from(top.clone().into_word()?).map_err(|_| top.wrong_type())? + 1;
        return Array::build(Shape::Row, len, |k| binomial(top.clone(), Some((k as i64).into())));
    };
    match (top, bottom.into_word()?) {
        (_, ..0) => Ok(Gen::ZERO),
        (_, 0) => Ok(Gen::ONE),
        (Gen::Int(n), k) => Ok(theory::binomial(&n, &k.into())?.into()),
        (top, k) => {
            let falling = (1..k).try_fold(top.clone(), |product, j| {
                check().and_then(|()| multiply(product, subtract(top.clone(), j.into())?))
            })?;
            divide(falling, factorial(None, k.into())?)
        }
    }
}

pub fn stirling(state: &mut State, n: Gen, k: Gen, kind: Option<Gen>) -> Result<Gen> {
    match kind.map_or(Ok(1), |kind| kind.into_word())? {
        kind @ (1 | 2) => Ok(state.stirling.of(count(n)?, count(k)?, kind == 2)?.into()),
        _ => Err(fault::unsupported("this flag of stirling")),
    }
}

pub fn partitions(state: &mut State, n: Gen) -> Result<Gen> {
    const GP_LIMIT: i64 = 1_000_000_000_000_000;
    match n.into_word()? {
        ..0 => Ok(Gen::ZERO),
        n @ ..GP_LIMIT => Ok(state.partitions.of(n as usize)?.into()),
        _ => Err(Fault::value("overflow: numbpart takes a number below 10^15")),
    }
}

pub fn bernoulli(state: &mut State, n: Gen) -> Result<Gen> {
    Ok(state.bernoulli.of(count(n)?)?.into())
}

/// `harmonic(n, power)`. Halves are summed apart, which keeps the fractions short for longer.
pub fn harmonic(n: Gen, power: Option<Gen>) -> Result<Gen> {
    fn sum(first: i64, last: i64, exponent: &Int) -> Result<Gen> {
        match (last - first, first.midpoint(last)) {
            (..0, _) => Ok(Gen::ZERO),
            (0, _) => to_int(first.into(), exponent),
            (_, middle) => add(sum(first, middle, exponent)?, sum(middle + 1, last, exponent)?),
        }
    }
    sum(1, count(n)? as i64, &-power.map_or(Ok(Int::ONE), int)?)
}

/// `eulerfrac`, from the tangent numbers: `E(n)` is 1 less the sum of `binomial(n, k - 1)*2^k*(2^k - 1)*B(k)/k` over the even `k`.
pub fn euler(state: &mut State, n: Gen) -> Result<Gen> {
    let n = count(n)?;
    (1..=n / 2).map(|half| 2 * half).filter(|_| n % 2 == 0).try_rfold(
        Gen::from(n % 2 == 0),
        |sum, k| {
            let power = Int::ONE.shifted(k as i64)?;
            let weight = theory::binomial(&n.into(), &(k - 1).into())?
                .mul(power.clone())?
                .mul(power - Int::ONE)?;
            subtract(sum, state.bernoulli.of(k)?.mul(Ratio::new(weight, k.into())?)?.into())
        },
    )
}

pub fn random(state: &mut State, range: Option<Gen>) -> Result<Gen> {
    let (least, bound) = match range {
        None => (Int::ZERO, Int::Word(1 << 31)),
        Some(Gen::Int(bound)) => (Int::ZERO, bound),
        Some(Gen::Real(real)) => {
            let (words, bits) = (real.words().max(1), 64 * real.words().max(1) as i64);
            return Ok(Real::from_int(&state.random.below(&Int::ONE.shifted(bits)?)?, words)?
                .shifted(-bits)?
                .into());
        }
        Some(ends) => {
            let [first, last] = pair(ends)?.map(int);
            first.and_then(|first| Ok((first.clone(), last? - first + Int::ONE)))?
        }
    };
    if bound.sign().is_le() {
        return Err(domain_error("the range is empty"));
    }
    Ok((least + state.random.below(&bound)?).into())
}
