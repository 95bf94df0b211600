//! The functions that look inside polynomials: degrees, coefficients, derivatives and substitution.

use super::arithmetic::{add, divide, multiply};
use super::compare::is_zero;
use super::polynomial::{Polynomial, Variable, simplified};
use super::power::to_int;
use super::value::Gen;
use super::{fraction, matrix, series_functions};
use crate::fault::{Fault, Result};
use hlc_math::budget::check;
use hlc_math::{Int, Polyn};

/// The variable that a polynomial such as `y` stands for.
pub(super) fn as_variable(value: Gen) -> Result<Variable> {
    match &simplified(value.clone())? {
        Gen::Polynomial(polynomial)
            if let Some(terms) = polynomial.as_rational()
                && terms.denominator == Int::ONE
                && terms.numerator.as_monomial() == Some((Int::ONE, 1)) =>
        {
            Ok(polynomial.variable.clone())
        }
        _ => Err(value.wrong_for("the place of a variable")),
    }
}

/// The variable given, or else the value's main one.
fn variable_for(value: &Gen, given: Option<Gen>) -> Result<Option<Variable>> {
    Ok(given.map(as_variable).transpose()?.or_else(|| value.variable().cloned()))
}

pub(super) fn degree(value: Gen, variable: Option<Gen>) -> Result<Gen> {
    fn degree_in(value: &Gen, variable: Option<&Variable>) -> Result<Option<i64>> {
        match value {
            Gen::Polynomial(polynomial) if value.variable() == variable => Ok(polynomial.degree()),
            Gen::Polynomial(polynomial) if value.variable() < variable => polynomial
                .coefficients()?
                .iter()
                .try_fold(None, |highest, each| Ok(degree_in(each, variable)?.max(highest))),
            Gen::Fraction(fraction) if value.variable() == variable => {
                Ok(Some(fraction.value.numerator.degree() - fraction.value.denominator.degree()))
            }
            _ if value.is_algebraic() => Ok((!is_zero(value)?).then_some(0)),
            _ => Err(value.wrong_for("poldegree")),
        }
    }
    Ok(degree_in(&value, variable_for(&value, variable)?.as_ref())?
        .map_or(Gen::Infinity(std::cmp::Ordering::Less), Gen::from))
}

pub(super) fn coefficient(value: Gen, exponent: Gen, variable: Option<Gen>) -> Result<Gen> {
    fn coefficient_in(value: Gen, exponent: i64, variable: Option<&Variable>) -> Result<Gen> {
        match &value {
            Gen::Polynomial(polynomial) if value.variable() == variable => {
                polynomial.coefficient(exponent)
            }
            Gen::Polynomial(polynomial) if value.variable() < variable => {
                Ok(polynomial.map(|each| coefficient_in(each, exponent, variable))?.into())
            }
            Gen::Fraction(fraction) if value.variable() == variable => {
                let Some((divisor, shift)) = fraction.value.denominator.as_monomial() else {
                    return Err(value.wrong_for("polcoef"));
                };
                let place = exponent.checked_add(shift);
                let top =
                    place.map_or(Int::ZERO, |place| fraction.value.numerator.coefficient(place));
                divide(top.into(), divisor.into())
            }
            _ if value.is_algebraic() => Ok(if exponent == 0 { value } else { Gen::ZERO }),
            _ => Err(value.wrong_for("polcoef")),
        }
    }
    if let Gen::Series(series) = &value {
        return series_functions::coefficient(series, exponent.into_word("polcoef")?, variable);
    }
    let variable = variable_for(&value, variable)?;
    coefficient_in(value, exponent.into_word("polcoef")?, variable.as_ref())
}

/// Without a variable, each item of a vector goes by its own main one.
pub(super) fn derivative(value: Gen, variable: Option<&Variable>) -> Result<Gen> {
    match &value {
        Gen::Array(array) => array.map(|item| derivative(item, variable)),
        Gen::Polynomial(polynomial) if variable.is_none_or(|v| *v == polynomial.variable) => {
            Ok(polynomial.clone().derivative()?.into())
        }
        Gen::Polynomial(polynomial) if value.variable() < variable => {
            Ok(polynomial.map(|each| derivative(each, variable))?.into())
        }
        Gen::Fraction(fraction) if variable.is_none_or(|v| *v == fraction.variable) => {
            fraction::in_variable(&fraction.variable, fraction.value.derivative()?)
        }
        Gen::Fraction(fraction) => Ok(Polynomial::lifted(Gen::ZERO, &fraction.variable)?.into()),
        _ if value.is_algebraic() => Ok(Gen::ZERO),
        Gen::Series(series) => series_functions::derivative(series, variable),
        Gen::Function(_) => Err(value.unsupported_in("this derivative")),
        _ => Err(value.wrong_for("deriv")),
    }
}

pub(super) fn substitute(value: Gen, variable: &Variable, replacement: &Gen) -> Result<Gen> {
    let inside = |part| substitute(part, variable, replacement);
    match (&value, replacement) {
        (Gen::Array(array), _) => array.map(inside),
        (Gen::Series(series), _) => series_functions::substitute(series, variable, replacement),
        (Gen::Text(_) | Gen::Function(_) | Gen::List(_) | Gen::Map(_), _) => {
            Err(value.wrong_for("subst"))
        }
        (Gen::Fraction(fraction), _) => {
            let [top, bottom] = fraction.parts();
            divide(inside(top)?, inside(bottom)?)
        }
        (_, Gen::Array(vector)) if !vector.is_matrix() => {
            vector.map(|each| substitute(value.clone(), variable, &each))
        }
        (Gen::Polynomial(polynomial), Gen::Polynomial(_))
            if polynomial.degree().is_none() && polynomial.variable == *variable =>
        {
            Ok(Gen::ZERO)
        }
        (Gen::Polynomial(polynomial), _) if polynomial.variable == *variable => {
            evaluate(polynomial, replacement, Ok)
        }
        (Gen::Polynomial(polynomial), _) if polynomial.variable < *variable => evaluate(
            polynomial,
            &Polynomial::rational(polynomial.variable.clone(), Polyn::monomial(Int::ONE, 1)).into(),
            inside,
        ),
        (_, Gen::Array(square)) if let Some(side) = matrix::side(square) => {
            matrix::scalar(&value, side)
        }
        _ => Ok(value),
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
    leap(sum, above)
}

/// `Pol(t, v)`
pub(super) fn to_polynomial(value: Gen, variable: Variable) -> Result<Gen> {
    let coefficients = match &value {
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
        Gen::Series(series) if *series.variable() == variable && series.valuation >= 0 => {
            return Ok(series.terms(0)?.into());
        }
        _ if value.is_number() => vec![value],
        _ => return Err(value.unsupported_in("Pol")),
    };
    Ok(Polynomial::new(variable, coefficients)?.into())
}
