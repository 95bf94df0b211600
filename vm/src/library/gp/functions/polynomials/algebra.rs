//! Factors, roots and resultants of polynomials.

use std::cmp::Ordering;

use hlc_math::{Int, Polyn, algebra, analysis, number_theory as theory};

use super::calculus::substitute;
use super::gcd;
use crate::fault::{self, Fault, Result};
use crate::library::gp::functions::operators::magnitude::abs;
use crate::library::gp::functions::vectors::items::{items, length, pair};
use crate::library::gp::types::array::{Array, Shape};
use crate::library::gp::types::complex::Complex;
use crate::library::gp::types::infinity::Infinity;
use crate::library::gp::types::polynomial::{Polynomial, Variable, simplified};
use crate::library::gp::types::{Gen, residue};
use crate::library::gp::value::arithmetic::{
    add, divide, multiply, negate, subtract, times_power_of_two,
};
use crate::library::gp::value::comparison::order;
use crate::library::gp::value::refusal::{FUNCTION, RaisedIn, count, domain_error};

/// The numerator of one over the rationals that is not zero.
fn integer_terms(value: &Gen) -> Result<Polyn> {
    let polynomial = match simplified(value.clone())? {
        Gen::Polynomial(polynomial) => polynomial,
        constant => Polynomial::lifted(constant, &Variable::x())?,
    };
    match polynomial.as_rational() {
        Some(terms) if terms.numerator.is_zero() => Err(domain_error("the polynomial is zero")),
        Some(terms) => Ok(terms.numerator.clone()),
        None => Err(fault::unsupported(format_args!(
            "{FUNCTION} of a polynomial that is not over the rationals, in one variable,"
        ))),
    }
}

/// The irreducible factors and their exponents, by degree and then by their coefficients from the top.
fn factors(polynomial: &Polynomial) -> Result<Vec<(Gen, i64)>> {
    let (variable, modulus) = (|| polynomial.variable.clone(), polynomial.modulus());
    let mut powers = match (modulus, polynomial.lifted_terms()) {
        _ if polynomial.degree().is_none() => {
            return Err(fault::unsupported(format_args!("{FUNCTION} of the zero polynomial")));
        }
        (Some(prime), Some(terms)) if theory::is_prime(prime)? => {
            algebra::factor_modulo(terms.modulo(prime)?, prime)?.powers
        }
        (Some(_), Some(_)) => {
            return Err(fault::unsupported(format_args!("{FUNCTION} modulo a composite")));
        }
        _ => algebra::factor(integer_terms(&polynomial.clone().into())?)?.powers,
    };
    powers.sort_by_cached_key(|(factor, _)| {
        (
            factor.degree(),
            Vec::from_iter((0..=factor.degree()).rev().map(|at| factor.coefficient(at))),
        )
    });
    let convert = |factor: Polyn| match modulus {
        Some(prime) => Polynomial::modulo(variable(), &factor, prime),
        None => Ok(Polynomial::rational(variable(), factor)),
    };
    powers.into_iter().map(|(factor, exponent)| Ok((convert(factor)?.into(), exponent))).collect()
}

pub fn factor(polynomial: &Polynomial) -> Result<Gen> {
    Array::of_powers(factors(polynomial)?)
}

fn reduced(value: Gen, prime: Option<Gen>) -> Result<Polynomial> {
    if let Some(Gen::Int(prime)) = &prime
        && prime.is_negative()
    {
        return Err(domain_error("the prime is negative"));
    }
    match prime.into_iter().try_fold(value, residue::new)? {
        Gen::Polynomial(polynomial) if polynomial.modulus().is_some() => Ok(polynomial),
        other => Err(other.unsupported()),
    }
}

pub fn factor_modulo(value: Gen, prime: Option<Gen>) -> Result<Gen> {
    factor(&reduced(value, prime)?)
}

pub fn roots_modulo(value: Gen, prime: Option<Gen>) -> Result<Gen> {
    let mut roots = Vec::new();
    for (factor, _) in factors(&reduced(value, prime)?)? {
        if let Gen::Polynomial(linear) = factor
            && linear.degree() == Some(1)
        {
            roots.push(negate(linear.coefficient(0)?)?);
        }
    }
    roots.sort_by_key(residue::lifted);
    Array::of(Shape::Column, &roots)
}

pub fn is_irreducible(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Polynomial(polynomial)
            if polynomial.modulus() == Some(&Int::Word(2)) && polynomial.degree() < Some(64) =>
        {
            let coefficients = polynomial.nested().iter().filter_map(residue::lifted);
            let bits = coefficients.rfold(0, |bits, each| 2 * bits + u64::from(each.is_odd()));
            Ok(algebra::is_irreducible_modulo_two(bits).into())
        }
        Gen::Polynomial(polynomial) if polynomial.degree() > Some(0) => {
            Ok(matches!(factors(polynomial)?[..], [(_, 1)]).into())
        }
        _ if value.is_number() || matches!(value, Gen::Polynomial(_)) => Ok(Gen::ZERO),
        _ => Err(value.unsupported()),
    }
}

pub fn is_square_free(polynomial: &Polynomial) -> Result<bool> {
    Ok(polynomial.degree().is_some() && factors(polynomial)?.iter().all(|power| power.1 == 1))
}

/// With each real as the fraction that its bits spell.
fn as_exact(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Real(real) if real.is_zero() => Ok(Gen::ZERO),
        Gen::Real(real) => times_power_of_two(real.parts().0.into(), real.parts().1),
        _ if value.is_exact() => Ok(value),
        _ => value.map_parts(as_exact),
    }
}

pub fn complex_roots(value: Gen, words: usize) -> Result<Gen> {
    let roots = analysis::complex_roots(&integer_terms(&as_exact(value)?)?, words)?;
    Array::build(Shape::Column, roots.len(), |place| {
        let [re, im] = roots[place].clone();
        Ok(Complex::new(re.into(), im.into()))
    })
}

/// How many of the real roots lie below the interval, and how many do not lie above it. Rounded roots could fall on the
/// wrong side of an end, so the polynomial is shifted to put the end at 0, where the sign of a root is exact.
fn roots_up_to_ends(terms: &Polyn, ends: Option<Gen>) -> Result<[usize; 2]> {
    let Some(ends) = ends else { return Ok([0, usize::MAX]) };
    let [low, high] = pair(ends).raised_in("the interval of roots")?;
    if order(&low, &high)?.is_gt() {
        return Ok([0, 0]);
    }
    let count = |end: Gen, is_counted: fn(Ordering) -> bool| {
        let end = match end {
            Gen::Infinity(Infinity(sign)) => return Ok(if sign.is_lt() { 0 } else { usize::MAX }),
            finite => as_exact(finite)?,
        };
        let (x, polynomial) = (Variable::x(), Polynomial::rational(Variable::x(), terms.clone()));
        let shifted = substitute(polynomial.into(), &x, &add(x.as_polynomial(), end)?)?;
        let roots = analysis::real_roots(&integer_terms(&shifted)?, 1)?;
        Ok::<_, Fault>(roots.iter().filter(|root| is_counted(root.sign())).count())
    };
    Ok([count(low, Ordering::is_lt)?, count(high, Ordering::is_le)?])
}

/// Those within the ends, if they are given.
pub fn real_roots(value: Gen, ends: Option<Gen>, words: usize) -> Result<Gen> {
    let terms = integer_terms(&as_exact(value)?)?;
    let [first, end] = roots_up_to_ends(&terms, ends)?;
    let roots = analysis::real_roots(&terms, words)?.into_iter().take(end).skip(first);
    Array::of(Shape::Column, &Vec::from_iter(roots.map(Gen::from)))
}

/// `polsturm`
pub fn count_real_roots(value: Gen, ends: Option<Gen>) -> Result<Gen> {
    let terms = integer_terms(&as_exact(value)?)?;
    let distinct = terms.quo(&terms.clone().gcd(terms.clone().derivative()?)?)?;
    length(real_roots(Polynomial::rational(Variable::x(), distinct).into(), ends, 1)?)
}

/// `polrecip`
pub fn reciprocal(value: Gen) -> Result<Gen> {
    let Gen::Polynomial(polynomial) = &value else { return Err(value.wrong_type()) };
    Ok(Polynomial::new(
        polynomial.variable.clone(),
        polynomial.coefficients()?.into_iter().rev().collect(),
    )?
    .into())
}

pub fn content(value: Gen) -> Result<Gen> {
    let row = match &value {
        Gen::Polynomial(polynomial) if polynomial.as_rational().is_some() => {
            polynomial.coefficients()?
        }
        Gen::Polynomial(polynomial) if value.is_over_rationals() => {
            polynomial.typed_coefficients()?
        }
        Gen::Array(array) if array.iter().all(|item| item.is_rational()) => array.iter().collect(),
        _ if value.is_rational() => return abs(value),
        _ => return Err(value.unsupported().raised_in("this content")),
    };
    // As in gp, a lone fraction keeps its sign, and a lone integer does not.
    gcd::content(&row)
        .map(|common| if let Gen::Int(int) = common { int.abs().into() } else { common })
}

/// `polsym`, by Newton's identities.
pub fn power_sums(value: Gen, last: Gen) -> Result<Gen> {
    let Gen::Polynomial(polynomial) = &value else { return Err(value.wrong_type()) };
    let (degree, last) = (polynomial.degree().unwrap_or(0), count(last)? as i64);
    let mut sums = vec![Gen::from(degree)];
    for k in 1..=last {
        let earlier = |sum, j: i64| {
            add(sum, multiply(polynomial.coefficient(degree - j)?, sums[(k - j) as usize].clone())?)
        };
        let sum = (1..k.min(degree + 1))
            .try_fold(multiply(polynomial.coefficient(degree - k)?, k.into())?, earlier)?;
        sums.push(negate(divide(sum, polynomial.leading_coefficient()?)?)?);
    }
    Array::of(Shape::Column, &sums)
}

/// `polinterpolate`, by Newton's divided differences.
pub fn interpolate(first: Gen, values: Option<Gen>, point: Option<Gen>) -> Result<Gen> {
    let all = |vector| items(vector).map(|items| items.iter().map(Gen::from).collect::<Vec<_>>());
    let (nodes, mut differences) = match values {
        Some(values) => (all(first)?, all(values)?),
        None => {
            all(first).map(|values| ((1..=values.len() as i64).map(Gen::from).collect(), values))?
        }
    };
    if nodes.len() != differences.len() {
        return Err(Fault::value("inconsistent dimensions in polinterpolate"));
    }
    for (gap, place) in
        (1..nodes.len()).flat_map(|gap| (gap..nodes.len()).rev().map(move |place| (gap, place)))
    {
        let rise = subtract(differences[place].clone(), differences[place - 1].clone())?;
        differences[place] =
            divide(rise, subtract(nodes[place].clone(), nodes[place - gap].clone())?)?;
    }
    let point = point.unwrap_or_else(|| Variable::x().as_polynomial());
    let step =
        |sum, (node, difference)| add(multiply(sum, subtract(point.clone(), node)?)?, difference);
    nodes.into_iter().zip(differences).try_rfold(Gen::ZERO, step)
}
