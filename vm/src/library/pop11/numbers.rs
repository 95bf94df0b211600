//! Pop-11's numbers as text: `12`, `5_/3`, `1.5` and `3_-:14`.

use hlc_math::{Int, Sink};

use super::complex::Complex;
use super::scalar::Scalar;
use crate::fault::{Fault, Result};

/// The most digits that are printed after the point.
const PLACES: usize = 6;

/// The most that are printed in all, before zeros take over.
const SIGNIFICANT: usize = 16;

pub(super) fn parse(text: &str) -> Result<Complex> {
    match (text.split_once("_+:"), text.split_once("_-:")) {
        (Some((a, b)), _) => Complex::new(parse_real(a)?, parse_real(b)?),
        (_, Some((a, b))) => Complex::new(parse_real(a)?, parse_real(b)?.negated()),
        _ => Ok(parse_real(text)?.into()),
    }
}

fn parse_real(text: &str) -> Result<Scalar> {
    let malformed = || Fault::value("this is not a number");
    if let Some((top, bottom)) = text.split_once("_/").filter(|parts| !parts.1.contains('/')) {
        parse_real(top)?.div(parse_real(bottom)?)
    } else if text.contains('.') {
        Scalar::float(text.parse().map_err(|_| malformed())?)
    } else {
        let magnitude = Int::parse(text.trim_start_matches('-'))?.ok_or_else(malformed)?;
        Ok(Scalar::Int(if text.starts_with('-') { -magnitude } else { magnitude }))
    }
}

pub(super) fn write(number: &Complex, sink: &mut Sink) -> Result<()> {
    let (real, imaginary) = number.parts();
    write_real(real, sink)?;
    match number.as_real() {
        Some(_) => Ok(()),
        None if imaginary.sign().is_lt() => {
            sink("_-:").and_then(|()| write_real(&imaginary.clone().negated(), sink))
        }
        None => sink("_+:").and_then(|()| write_real(imaginary, sink)),
    }
}

fn write_real(number: &Scalar, sink: &mut Sink) -> Result<()> {
    match number {
        Scalar::Int(int) => int.write(sink),
        Scalar::Ratio(ratio) => ratio.write("_/", sink),
        Scalar::Float(float) => sink(&decimal(*float)),
    }
}

/// Rounds to `SIGNIFICANT` digits, and then to `PLACES` places. It never has an exponent.
fn decimal(float: f64) -> String {
    let scientific = format!("{:.*e}", SIGNIFICANT - 1, float.abs());
    let (mantissa, exponent) = scientific.split_once('e').expect("the format has an exponent");
    let digits: u128 = mantissa.replace('.', "").parse().expect("16 digits fit");
    let exponent: i32 = exponent.parse().expect("an exponent fits");
    // `digits*10^shift` is the value in units of the last place.
    let shift = exponent + 1 - SIGNIFICANT as i32 + PLACES as i32;
    let units = match 10u128.checked_pow(shift.unsigned_abs()) {
        _ if shift >= 0 => format!("{digits}{}", "0".repeat(shift as usize)),
        Some(unit) => ((digits + unit / 2) / unit).to_string(),
        None => String::new(),
    };
    let padded = format!("{units:0>width$}", width = PLACES + 1);
    let (whole, places) = padded.split_at(padded.len() - PLACES);
    let sign = if float < 0.0 { "-" } else { "" };
    format!("{sign}{whole}.{:0<1}", places.trim_end_matches('0'))
}
