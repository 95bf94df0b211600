//! Dirichlet series, as vectors of their coefficients from the first.

use std::mem::take;

use hlc_math::budget::reserve;
use hlc_math::{Int, Rounding, number_theory as theory};

use super::primes::bound;
use crate::fault::Result;
use crate::library::gp::coroutine::Caller;
use crate::library::gp::functions::vectors::items::{items, row_of};
use crate::library::gp::types::Gen;
use crate::library::gp::types::polynomial::Variable;
use crate::library::gp::types::series::Series;
use crate::library::gp::value::arithmetic::{add, divide, multiply, subtract};
use crate::library::gp::value::comparison::are_equal;
use crate::library::gp::value::refusal::{count, domain_error};

fn coefficients(series: Gen) -> Result<Vec<Gen>> {
    Ok(items(series)?.iter().map(Gen::from).collect())
}

/// The first index whose coefficient is not zero.
fn start(series: &[Gen]) -> usize {
    1 + series.iter().take_while(|each| each.is_exact_zero()).count()
}

pub fn product(a: Gen, b: Gen) -> Result<Gen> {
    let (a, b) = (coefficients(a)?, coefficients(b)?);
    let len = (a.len() * start(&b)).min(b.len() * start(&a));
    reserve(len as f64 * size_of::<Gen>() as f64)?;
    let mut product = vec![Gen::ZERO; len];
    for (index, factor) in (1..).zip(&a).filter(|term| !term.1.is_exact_zero()) {
        for (sum, each) in product.iter_mut().skip(index - 1).step_by(index).zip(&b) {
            *sum = add(take(sum), multiply(factor.clone(), each.clone())?)?;
        }
    }
    row_of(product)
}

pub fn quotient(a: Gen, b: Gen) -> Result<Gen> {
    let (mut rest, b) = (coefficients(a)?, coefficients(b)?);
    if start(&b) > 1 || b.is_empty() {
        return Err(domain_error("the divisor starts with 0"));
    }
    rest.truncate(b.len() * start(&rest));
    for index in 1..=rest.len() {
        let digit = divide(take(&mut rest[index - 1]), b[0].clone())?;
        for (sum, each) in rest.iter_mut().skip(index - 1).step_by(index).zip(&b).skip(1) {
            *sum = subtract(take(sum), multiply(digit.clone(), each.clone())?)?;
        }
        rest[index - 1] = digit;
    }
    row_of(rest)
}

/// `direuler`. The program gives each prime's factor as a rational function of `p^-s`.
pub async fn euler_product(caller: Caller, first: Gen, last: Gen, len: Option<Gen>) -> Result<Gen> {
    let (first, last) = (bound(first, Rounding::Ceiling)?, bound(last, Rounding::Floor)?);
    let len = count(len.unwrap_or(last.clone().into()))? as usize;
    reserve(len as f64 * size_of::<Gen>() as f64)?;
    let mut series: Vec<Gen> = (0..len).map(|place| (place == 0).into()).collect();
    for prime in (2..=len).filter(|&n| (&first..=&last).contains(&&Int::Word(n as i64))) {
        if !theory::is_prime(&Int::Word(prime as i64))? {
            continue;
        }
        let (factor, most) = (caller.ask(prime as i64).await, len.ilog(prime));
        let variable = factor.variable().cloned().unwrap_or_else(Variable::x);
        let factor = Series::of(factor, &variable, &|_| i64::from(most) + 1)?;
        if factor.valuation != 0 || !are_equal(&factor.coefficient(0)?, &Gen::ONE)? {
            return Err(domain_error("the constant term is not 1"));
        }
        let weights = factor.coefficients()?;
        for index in (1..=len / prime).filter(|index| index % prime != 0) {
            let multiples =
                std::iter::successors(Some(index * prime), |multiple| multiple.checked_mul(prime));
            for (multiple, weight) in
                multiples.take_while(|&multiple| multiple <= len).zip(&weights[1..])
            {
                series[multiple - 1] = multiply(series[index - 1].clone(), weight.clone())?;
            }
        }
    }
    row_of(series)
}
