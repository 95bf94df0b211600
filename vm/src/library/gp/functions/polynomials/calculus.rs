//! The functions that look inside polynomials: degrees, coefficients, derivatives and substitution.

use hlc_math::budget::check;
use hlc_math::{Int, Polyn};

use crate::fault::{self, Fault, Result};
use crate::library::gp::functions::power_series::functions as series_functions;
use crate::library::gp::functions::vectors::items::{items, row};
use crate::library::gp::types::array::arithmetic as matrix;
use crate::library::gp::types::infinity::Infinity;
use crate::library::gp::types::polynomial::{Polynomial, Variable, simplified};
use crate::library::gp::types::small::Small;
use crate::library::gp::types::{Gen, fraction};
use crate::library::gp::value::arithmetic::{add, divide, multiply, subtract, to_int};
use crate::library::gp::value::comparison::is_zero;
use crate::library::gp::value::refusal::RaisedIn;
use crate::library::gp::value::ring::GeneralRing;

/// The variable that a polynomial such as `y` stands for.
pub fn as_variable(value: Gen) -> Result<Variable> {
    match &simplified(value.clone())? {
        Gen::Polynomial(polynomial)
            if let Some(terms) = polynomial.as_rational()
                && terms.denominator == Int::ONE
                && terms.numerator.as_monomial() == Some((Int::ONE, 1)) =>
        {
            Ok(polynomial.variable.clone())
        }
        _ => Err(value.wrong_type().raised_in("the place of a variable")),
    }
}

/// The variable given, or else the value's main one.
pub fn variable_for(value: &Gen, given: Option<Gen>) -> Result<Option<Variable>> {
    Ok(given.map(as_variable).transpose()?.or_else(|| value.variable().cloned()))
}

/// Whether the variable is sure not to be in a value that is no polynomial.
fn is_constant(value: &Gen, variable: Option<&Variable>) -> bool {
    let is_in_one_variable = match value {
        Gen::Fraction(fraction) => fraction.as_rational().is_some(),
        _ => matches!(value, Gen::Polynomial(_)),
    };
    value.is_scalar()
        || is_in_one_variable && value.variable() != variable
        || value.variable() > variable && variable.is_some()
}

pub fn degree(value: Gen, variable: Option<Gen>) -> Result<Gen> {
    fn degree_in(value: &Gen, variable: Option<&Variable>) -> Result<Option<i64>> {
        match value {
            Gen::Polynomial(polynomial) if value.variable() == variable => Ok(polynomial.degree()),
            Gen::Polynomial(polynomial) if value.variable() < variable => polynomial
                .coefficients()?
                .iter()
                .try_fold(None, |highest, each| Ok(degree_in(each, variable)?.max(highest))),
            _ if let Some([top, bottom]) = value.as_parts() => {
                let degrees = degree_in(&top, variable)?.zip(degree_in(&bottom, variable)?);
                Ok(degrees.map(|(top, bottom)| top - bottom))
            }
            _ if is_constant(value, variable) || matches!(value, Gen::Modular(_)) => {
                Ok((!is_zero(value)?).then_some(0))
            }
            _ => Err(value.wrong_type()),
        }
    }
    Ok(degree_in(&value, variable_for(&value, variable)?.as_ref())?
        .map_or(Gen::Infinity(Infinity(std::cmp::Ordering::Less)), Gen::from))
}

pub fn coefficient(value: Gen, exponent: Gen, variable: Option<Gen>) -> Result<Gen> {
    fn coefficient_in(value: Gen, exponent: i64, variable: Option<&Variable>) -> Result<Gen> {
        match &value {
            Gen::Polynomial(polynomial) if value.variable() == variable => {
                polynomial.coefficient(exponent)
            }
            Gen::Polynomial(polynomial) if value.variable() < variable => {
                Ok(polynomial.map(|each| coefficient_in(each, exponent, variable))?.into())
            }
            Gen::Fraction(fraction) if value.variable() == variable => {
                let [top, bottom] = fraction.polynomials();
                let [shift] = bottom.exponents()[..] else { return Err(value.wrong_type()) };
                divide(
                    top.coefficient(exponent.saturating_add(shift))?,
                    bottom.leading_coefficient()?,
                )
            }
            _ if is_constant(&value, variable) => Ok(if exponent == 0 { value } else { Gen::ZERO }),
            _ => Err(value.wrong_type()),
        }
    }
    if let Gen::Series(series) = &value {
        return series_functions::coefficient(series, exponent.into_word()?, variable);
    }
    let variable = variable_for(&value, variable)?;
    coefficient_in(value, exponent.into_word()?, variable.as_ref())
}

/// Without a variable, each item of a vector goes by its own main one.
pub fn derivative(value: Gen, variable: Option<&Variable>) -> Result<Gen> {
    match &value {
        Gen::Array(array) => array.map(|item| derivative(item, variable)),
        Gen::Polynomial(polynomial) if variable.is_none_or(|v| *v == polynomial.variable) => {
            Ok(polynomial.clone().derivative()?.into())
        }
        Gen::Polynomial(polynomial) if value.variable() < variable => {
            Ok(polynomial.map(|each| derivative(each, variable))?.into())
        }
        Gen::Fraction(fraction) if let Some(function) = fraction.as_rational() => {
            match variable.is_none_or(|v| *v == fraction.variable) {
                true => fraction::in_variable(&fraction.variable, function.derivative()?),
                false => Ok(Polynomial::lifted(Gen::ZERO, &fraction.variable)?.into()),
            }
        }
        Gen::Fraction(fraction) => {
            let ([top, bottom], variable) = (fraction.parts(), variable.or(value.variable()));
            let rise = multiply(derivative(top.clone(), variable)?, bottom.clone())?;
            let fall = multiply(derivative(bottom.clone(), variable)?, top)?;
            divide(subtract(rise, fall)?, multiply(bottom.clone(), bottom)?)
        }
        Gen::Residue(_) => multiply(value, Gen::ZERO),
        _ if is_constant(&value, variable) => Ok(Gen::ZERO),
        Gen::Series(series) => series_functions::derivative(series, variable),
        Gen::Function(_) => Err(value.unsupported().raised_in("this derivative")),
        _ => Err(value.wrong_type()),
    }
}

pub fn substitute(value: Gen, variable: &Variable, replacement: &Gen) -> Result<Gen> {
    let inside = |part| substitute(part, variable, replacement);
    let with_modulus =
        |constant| match GeneralRing::of(std::slice::from_ref(replacement))?.residue_one() {
            Gen::Int(_) => Ok(constant),
            one => multiply(constant, one),
        };
    match (&value, replacement) {
        (_, Gen::Array(vector)) if !vector.is_matrix() => {
            vector.map(|each| substitute(value.clone(), variable, &each))
        }
        (Gen::Array(array), _) => array.map(inside),
        (Gen::Series(series), _) => series_functions::substitute(series, variable, replacement),
        _ if !value.is_algebraic()
            || matches!(value, Gen::Modular(_)) && value.variable() <= Some(variable) =>
        {
            Err(value.wrong_type())
        }
        (Gen::Fraction(_), _) => value.map_parts(inside),
        (Gen::Polynomial(polynomial), Gen::Polynomial(_))
            if polynomial.degree().is_none() && polynomial.variable == *variable =>
        {
            with_modulus(polynomial.coefficient(0)?)
        }
        (Gen::Polynomial(polynomial), _) if polynomial.variable == *variable => {
            evaluate(polynomial, replacement, Ok)
        }
        (Gen::Polynomial(polynomial), _) if polynomial.variable < *variable => {
            evaluate(polynomial, &polynomial.variable.as_polynomial(), inside)
        }
        (_, Gen::Array(square)) if let Some(side) = matrix::side(square) => {
            with_modulus(matrix::scalar(&value, side)?)
        }
        _ => with_modulus(value),
    }
}

/// The polynomial's value at `point`, with each coefficient changed first.
fn evaluate(
    polynomial: &Polynomial,
    point: &Gen,
    change: impl Fn(Gen) -> Result<Gen>,
) -> Result<Gen> {
    let polynomial = &polynomial.simplified()?;
    if let Some(terms) = polynomial.as_rational() {
        let over_denominator = |whole: Gen| {
            if terms.denominator == Int::ONE {
                Ok(whole)
            } else {
                divide(whole, terms.denominator.clone().into())
            }
        };
        match point {
            Gen::Int(point) => return over_denominator(terms.numerator.evaluate(point)?.into()),
            Gen::Polynomial(inner)
                if let Some(whole) =
                    inner.as_rational().filter(|inner| inner.denominator == Int::ONE) =>
            {
                return over_denominator(
                    Polynomial::rational(
                        inner.variable.clone(),
                        terms.numerator.compose(&whole.numerator)?,
                    )
                    .into(),
                );
            }
            _ => {}
        }
    }
    // Horner's rule, which leaps over the gaps. Starting from `0*point^0` gives the right type.
    let (mut sum, mut above) = (multiply(Gen::ZERO, to_int(point.clone(), &Int::ZERO)?)?, None);
    let leap = |sum, gap: Option<i64>| match gap {
        Some(gap @ 1..) => multiply(sum, to_int(point.clone(), &Int::Word(gap))?),
        _ => Ok(sum),
    };
    for exponent in polynomial.exponents() {
        check()?;
        sum = add(
            leap(sum, above.replace(exponent).map(|above| above - exponent))?,
            change(polynomial.coefficient(exponent)?)?,
        )?;
    }
    multiply(leap(sum, above)?, polynomial.one()?)
}

/// `Pol(t, v)`
pub fn to_polynomial(value: Gen, variable: Option<Gen>) -> Result<Gen> {
    let variable = variable.map_or(Ok(Variable::x()), as_variable)?;
    let coefficients = match &value {
        Gen::Array(vector)
            if !vector.is_matrix()
                && let Some(words) = vector.items.as_words() =>
        {
            return Ok(Polynomial::rational(
                variable,
                Polyn::from_row(words.iter().rev().map(|&word| word.into())),
            )
            .into());
        }
        Gen::Array(vector) if !vector.is_matrix() => vector.iter().rev().collect(),
        Gen::Polynomial(polynomial) if polynomial.variable >= variable => {
            polynomial.coefficients()?
        }
        Gen::Polynomial(_) => {
            return Err(Fault::value(format!(
                "incorrect priority: Pol cannot make {} the main variable",
                variable.name
            )));
        }
        Gen::Series(series) if *series.variable() >= variable && series.valuation >= 0 => {
            series.terms(0)?.coefficients()?
        }
        Gen::Small(Small(words)) => words.iter().rev().map(Gen::from).collect(),
        _ if value.is_scalar() => vec![value],
        _ => return Err(value.unsupported()),
    };
    Ok(Polynomial::new(variable, coefficients)?.into())
}

/// `Polrev(t, v)`
pub fn from_lowest(value: Gen, variable: Option<Gen>) -> Result<Gen> {
    match value {
        Gen::Array(_) | Gen::Small(_) => to_polynomial(row(items(value)?.reversed()?), variable),
        _ => to_polynomial(value, variable),
    }
}

/// `pollead`
pub fn lead(value: Gen, variable: Option<Gen>) -> Result<Gen> {
    match (&value, variable.clone().map(as_variable).transpose()?) {
        (Gen::Series(series), None) => series.unit.coefficient(0),
        (Gen::Modular(_), _) => Ok(value),
        _ if value.is_scalar() || value.is_exact_zero() => Ok(value),
        (Gen::Polynomial(_), _) => {
            coefficient(value.clone(), degree(value, variable.clone())?, variable)
        }
        _ => Err(value.unsupported()),
    }
}

/// `variable`
pub fn main_variable(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Series(series) => Ok(series.variable().as_polynomial()),
        _ if value.is_algebraic() => {
            Ok(value.variable().map_or(Gen::ZERO, Variable::as_polynomial))
        }
        _ => Err(value.unsupported()),
    }
}

/// `simplify`
pub fn simplify(value: Gen) -> Result<Gen> {
    if let Gen::Array(array) = value { array.map(simplify) } else { simplified(value) }
}

/// `substvec`. The variables are replaced one by one, so none may occur in a value that replaces an earlier one.
pub fn substitute_each(value: Gen, variables: Gen, replacements: Gen) -> Result<Gen> {
    let (variables, replacements) = (items(variables)?, items(replacements)?);
    if variables.len() != replacements.len() {
        return Err(Fault::value("inconsistent dimensions in substvec"));
    }
    let mut done: Vec<Gen> = Vec::new();
    variables.iter().zip(replacements.iter()).try_fold(value, |value, (variable, replacement)| {
        let variable = as_variable(variable.into())?;
        for earlier in done.iter().filter(|earlier| !earlier.is_scalar()) {
            if !is_zero(&derivative(earlier.clone(), Some(&variable))?)? {
                return Err(fault::unsupported(
                    "a substitution whose values hold its later variables",
                ));
            }
        }
        substitute(value, &variable, done.push_mut(replacement.into()))
    })
}
