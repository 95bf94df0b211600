//! Factors, roots and resultants of polynomials.

use super::calculus::{as_variable, coefficient, degree, derivative, substitute, variable_for};
use super::gcd;
use crate::library::gp::integers::residue;
use crate::library::gp::operators::arithmetic::times_power_of_two;
use crate::library::gp::prelude::*;
use crate::library::gp::vectors::items::{length, pair};
use hlc_math::{algebra, analysis, dense};

/// The numerator of one over the rationals that is not zero.
fn integer_terms(value: &Gen, user: &str) -> Result<Polyn> {
    let polynomial = match simplified(value.clone())? {
        Gen::Polynomial(polynomial) => polynomial,
        constant => Polynomial::lifted(constant, &Variable::x())?,
    };
    match polynomial.as_rational() {
        Some(terms) if terms.numerator.is_zero() => {
            Err(domain_error(user, "the polynomial is zero"))
        }
        Some(terms) => Ok(terms.numerator.clone()),
        None => Err(fault::unsupported(format_args!(
            "{user} of a polynomial that is not over the rationals, in one variable,"
        ))),
    }
}

/// The irreducible factors and their exponents, by degree and then by their coefficients from the top.
fn factors(polynomial: &Polynomial, user: &str) -> Result<Vec<(Gen, i64)>> {
    let (variable, modulus) = (|| polynomial.variable.clone(), polynomial.modulus());
    let mut powers = match (modulus, polynomial.lifted_terms()) {
        _ if polynomial.degree().is_none() => {
            return Err(fault::unsupported(format_args!("{user} of the zero polynomial")));
        }
        (Some(prime), Some(terms)) if theory::is_prime(prime)? => {
            algebra::factor_modulo(terms.modulo(prime)?, prime)?.powers
        }
        (Some(_), Some(_)) => {
            return Err(fault::unsupported(format_args!("{user} modulo a composite")));
        }
        _ => algebra::factor(integer_terms(&polynomial.clone().into(), user)?)?.powers,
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
    Array::of_powers(factors(polynomial, "factor")?)
}

fn reduced(value: Gen, prime: Option<Gen>, user: &str) -> Result<Polynomial> {
    if let Some(Gen::Int(prime)) = &prime
        && prime.is_negative()
    {
        return Err(domain_error(user, "the prime is negative"));
    }
    match prime.into_iter().try_fold(value, residue::new)? {
        Gen::Polynomial(polynomial) if polynomial.modulus().is_some() => Ok(polynomial),
        other => Err(other.unsupported_in(user)),
    }
}

pub fn factor_modulo(value: Gen, prime: Option<Gen>) -> Result<Gen> {
    factor(&reduced(value, prime, "factormod")?)
}

pub fn roots_modulo(value: Gen, prime: Option<Gen>) -> Result<Gen> {
    let mut roots = Vec::new();
    for (factor, _) in factors(&reduced(value, prime, "polrootsmod")?, "polrootsmod")? {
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
            Ok(matches!(factors(polynomial, "polisirreducible")?[..], [(_, 1)]).into())
        }
        _ if value.is_number() || matches!(value, Gen::Polynomial(_)) => Ok(Gen::ZERO),
        _ => Err(value.unsupported_in("polisirreducible")),
    }
}

pub fn is_square_free(polynomial: &Polynomial) -> Result<bool> {
    Ok(polynomial.degree().is_some()
        && factors(polynomial, "issquarefree")?.iter().all(|power| power.1 == 1))
}

pub fn complex_roots(value: Gen, words: usize) -> Result<Gen> {
    let roots = analysis::complex_roots(&integer_terms(&value, "polroots")?, words)?;
    Array::build(Shape::Column, roots.len(), |place| {
        let [re, im] = roots[place].clone();
        Ok(Complex::new(re.into(), im.into()))
    })
}

/// How many of the real roots lie below the interval, and how many do not lie above it. Rounded roots could fall on the
/// wrong side of an end, so the polynomial is shifted to put the end at 0, where the sign of a root is exact.
fn roots_up_to_ends(terms: &Polyn, ends: Option<Gen>, user: &str) -> Result<[usize; 2]> {
    let Some(ends) = ends else { return Ok([0, usize::MAX]) };
    let [low, high] = pair(ends, "the interval of roots")?;
    if order(&low, &high)?.is_gt() {
        return Ok([0, 0]);
    }
    let count = |end: Gen, is_counted: fn(Ordering) -> bool| {
        let end = match end {
            Gen::Infinity(sign) => return Ok(if sign.is_lt() { 0 } else { usize::MAX }),
            Gen::Real(real) if real.is_zero() => Gen::ZERO,
            Gen::Real(real) => times_power_of_two(real.parts().0.into(), real.parts().1)?,
            exact => exact,
        };
        let (x, polynomial) = (Variable::x(), Polynomial::rational(Variable::x(), terms.clone()));
        let shifted = substitute(polynomial.into(), &x, &add(x.as_polynomial(), end)?)?;
        let roots = analysis::real_roots(&integer_terms(&shifted, user)?, 1)?;
        Ok::<_, Fault>(roots.iter().filter(|root| is_counted(root.sign())).count())
    };
    Ok([count(low, Ordering::is_lt)?, count(high, Ordering::is_le)?])
}

/// Those within the ends, if they are given.
pub fn real_roots(value: Gen, ends: Option<Gen>, words: usize) -> Result<Gen> {
    let terms = integer_terms(&value, "polrootsreal")?;
    let [first, end] = roots_up_to_ends(&terms, ends, "polrootsreal")?;
    let roots = analysis::real_roots(&terms, words)?.into_iter().take(end).skip(first);
    Array::of(Shape::Column, &Vec::from_iter(roots.map(Gen::from)))
}

/// `polsturm`
pub fn count_real_roots(value: Gen, ends: Option<Gen>) -> Result<Gen> {
    let terms = integer_terms(&value, "polsturm")?;
    let distinct = terms.quo(&terms.clone().gcd(terms.clone().derivative()?)?)?;
    length(real_roots(Polynomial::rational(Variable::x(), distinct).into(), ends, 1)?)
}

/// The coefficients in a variable, from the constant term up.
fn row_in(value: &Gen, variable: &Variable, user: &str) -> Result<Vec<Gen>> {
    if !value.is_exact() || value.as_parts().is_some() {
        return Err(value.unsupported_in(user));
    }
    let variable = || Some(variable.as_polynomial());
    let Gen::Int(Int::Word(degree)) = degree(value.clone(), variable())? else {
        return Ok(Vec::new());
    };
    reserve(degree as f64 * size_of::<Gen>() as f64)?;
    (0..=degree)
        .map(|exponent| simplified(coefficient(value.clone(), exponent.into(), variable())?))
        .collect()
}

pub fn resultant(a: Gen, b: Gen, variable: Option<Gen>) -> Result<Gen> {
    let main = a.variable().into_iter().chain(b.variable()).min().cloned();
    let variable = variable.map(as_variable).transpose()?.or(main).unwrap_or_else(Variable::x);
    let (a, b) = (row_in(&a, &variable, "polresultant")?, row_in(&b, &variable, "polresultant")?);
    let whole = |row: &[Gen]| {
        row.iter()
            .map(|each| each.clone().into_int("").ok())
            .collect::<Option<Vec<_>>>()
            .map(Polyn::from_row)
    };
    match (whole(&a), whole(&b)) {
        _ if a.is_empty() || b.is_empty() => Ok(Gen::ZERO),
        (Some(a), Some(b)) => Ok(algebra::resultant(&a, &b)?.into()),
        _ => simplified(dense::resultant(a, b)?),
    }
}

pub fn discriminant(value: Gen, variable: Option<Gen>) -> Result<Gen> {
    let variable = variable_for(&value, variable)?
        .filter(|_| value.is_over_rationals())
        .ok_or_else(|| value.unsupported_in("this poldisc"))?;
    let row = row_in(&value, &variable, "poldisc")?;
    let [_, .., lead] = &row[..] else { return Ok(Gen::ZERO) };
    let resultant = resultant(
        value.clone(),
        derivative(value, Some(&variable))?,
        Some(variable.as_polynomial()),
    )?;
    let quotient = simplified(divide(resultant, lead.clone())?)?;
    if (row.len() - 1) % 4 < 2 { Ok(quotient) } else { negate(quotient) }
}

/// `polrecip`
pub fn reciprocal(value: Gen) -> Result<Gen> {
    let Gen::Polynomial(polynomial) = &value else { return Err(value.wrong_for("polrecip")) };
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
        Gen::Array(array) if array.iter().all(|item| item.is_rational()) => array.iter().collect(),
        _ if value.is_rational() => return abs(value),
        _ => return Err(value.unsupported_in("this content")),
    };
    // As in gp, a lone fraction keeps its sign, and a lone integer does not.
    gcd::content(&row)
        .map(|common| if let Gen::Int(int) = common { int.abs().into() } else { common })
}

/// `polsym`, by Newton's identities.
pub fn power_sums(value: Gen, last: Gen) -> Result<Gen> {
    let Gen::Polynomial(polynomial) = &value else { return Err(value.wrong_for("polsym")) };
    let (degree, last) = (polynomial.degree().unwrap_or(0), count(last, "polsym")? as i64);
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
    let all = |vector| {
        items(vector, "polinterpolate").map(|items| items.iter().map(Gen::from).collect::<Vec<_>>())
    };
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
