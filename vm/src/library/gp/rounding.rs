//! `floor`, `ceil`, `round` and `truncate`.

use hlc_math::Rounding;

use super::division::quotient;
use super::value::Gen;
use crate::fault::Result;

pub(super) fn round(value: Gen, rounding: Rounding) -> Result<Gen> {
    Ok(match (&value, rounding) {
        (Gen::Int(_), _) => value,
        (Gen::Ratio(ratio), _) => ratio.round(rounding)?.into(),
        (Gen::Real(real), _) => real.round(rounding)?.into(),
        (Gen::Array(array), _) => array.map(|item| round(item, rounding))?,
        (Gen::Polynomial(polynomial), Rounding::Nearest) => {
            polynomial.map(|item| round(item, rounding))?.into()
        }
        (Gen::Polynomial(_), _) | (Gen::Fraction(_), Rounding::Nearest) => value,
        (Gen::Fraction(fraction), _) => {
            let [top, bottom] = fraction.parts();
            quotient(top, bottom)?
        }
        (Gen::Series(series), Rounding::TowardZero) => super::series_functions::truncated(series)?,
        _ => return Err(value.wrong_for("rounding")),
    })
}
