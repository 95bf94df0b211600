//! The named families of polynomials. Each is given at a point, which is `x` if it is left out.

use hlc_math::algebra::{self, families};
use hlc_math::{Int, Polyn, RationalPolyn, number_theory as theory};

use super::calculus::substitute;
use crate::fault::Result;
use crate::library::gp::functions::integers::counting::binomial;
use crate::library::gp::functions::integers::factors::positive;
use crate::library::gp::state::State;
use crate::library::gp::types::Gen;
use crate::library::gp::types::polynomial::{Polynomial, Variable};
use crate::library::gp::value::arithmetic::{add, divide, multiply, negate, subtract};
use crate::library::gp::value::refusal::{count, domain_error};

fn at(terms: impl Into<RationalPolyn>, point: Option<Gen>) -> Result<Gen> {
    let polynomial = Polynomial::rational(Variable::x(), terms).into();
    point
        .iter()
        .try_fold(polynomial, |polynomial, point| substitute(polynomial, &Variable::x(), point))
}

pub fn cyclotomic(n: Gen, point: Option<Gen>) -> Result<Gen> {
    let n = positive(n)?;
    match point {
        Some(Gen::Int(point)) if point.bits() > 1 => {
            Ok(algebra::cyclotomic_value(&n, &point)?.into())
        }
        point => at(algebra::cyclotomic(&n)?, point),
    }
}

pub fn chebyshev(n: Gen, kind: Option<Gen>, point: Option<Gen>) -> Result<Gen> {
    let (n, is_second_kind) = match (n.into_word()?, kind.map_or(Ok(1), |kind| kind.into_word())?) {
        (n, 1) => (n.unsigned_abs(), false),
        (n @ 0.., 2) => (n as u64, true),
        (-1, 2) => return at(Polyn::zero(), point),
        (n, 2) => return negate(chebyshev((-2 - n).into(), Some(2.into()), point)?),
        _ => return Err(domain_error("the kind is not 1 or 2")),
    };
    let Some(x) = point.clone().filter(Gen::is_scalar) else {
        return at(families::chebyshev(n, is_second_kind)?, point);
    };
    // These are `U(k - 1)` and `U(k)`, where `k` is the bits of `n` that have been read.
    let (mut below, mut own) = (Gen::ZERO, Gen::ONE);
    for place in (0..u64::BITS - n.leading_zeros()).rev() {
        let first_kind = subtract(own.clone(), multiply(x.clone(), below.clone())?)?;
        let doubled = multiply(add(own.clone(), below.clone())?, subtract(own, below.clone())?)?;
        (below, own) = (multiply(multiply(first_kind, below)?, 2.into())?, doubled);
        if n >> place & 1 == 1 {
            (own, below) =
                (subtract(multiply(multiply(x.clone(), 2.into())?, own.clone())?, below)?, own);
        }
    }
    if is_second_kind { Ok(own) } else { subtract(own, multiply(x, below)?) }
}

pub fn legendre(n: Gen, point: Option<Gen>) -> Result<Gen> {
    let n = n.into_word()?;
    at(families::legendre(n.max(-1 - n) as u64)?, point)
}

pub fn hermite(n: Gen, point: Option<Gen>) -> Result<Gen> {
    at(families::hermite(count(n)?)?, point)
}

pub fn laguerre(n: Gen, parameter: Option<Gen>, point: Option<Gen>) -> Result<Gen> {
    let n = count(n)?;
    let Some(parameter) = parameter.filter(|it| !it.is_exact_zero()) else {
        return at(families::laguerre(n)?, point);
    };
    let (top, point) = (
        add(parameter, Int::from(n).into())?,
        point.unwrap_or_else(|| Variable::x().as_polynomial()),
    );
    (0..=n as i64).try_rfold(Gen::ZERO, |sum, k| {
        subtract(
            binomial(top.clone(), Some((n as i64 - k).into()))?,
            divide(multiply(sum, point.clone())?, (k + 1).into())?,
        )
    })
}

pub fn bernoulli(state: &mut State, n: Gen, point: Option<Gen>) -> Result<Gen> {
    let n = count(n)?;
    let coefficient =
        |k: u64| state.bernoulli.of(n - k)?.mul(theory::binomial(&n.into(), &k.into())?.into());
    at(
        RationalPolyn::from_coefficients(&(0..=n).map(coefficient).collect::<Result<Vec<_>>>()?)?,
        point,
    )
}
