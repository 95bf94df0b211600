//! Values as gp writes them.

use crate::library::gp::polynomials::calculus::simplify;
use crate::library::gp::prelude::*;
use crate::value::Closure;
use hlc_math::{Sink, collect_text};

/// A closure's label is this, for the derivative of the function that it holds. Otherwise it is a
/// built-in's name, or three lines: the parameters, the captured names and the body.
pub const DERIVATIVE_LABEL: &str = "'";

/// The columns of a matrix are aligned if they fit this width.
const SCREEN_WIDTH: usize = 80;

impl Gen {
    /// As `print` writes it inside a vector.
    pub fn write(&self, digits: usize, sink: &mut Sink) -> Result<()> {
        match self {
            Self::Int(int) => int.write(sink),
            Self::Ratio(ratio) => ratio.write("/", sink),
            Self::Real(real) => real.write(digits, sink),
            Self::Polynomial(polynomial) => write_polynomial(polynomial, digits, sink),
            Self::Fraction(fraction) => {
                let [top, bottom] = fraction.parts();
                write_factor(&top, fraction.value.numerator.count() > 1, digits, sink)?;
                sink("/")?;
                write_factor(
                    &bottom,
                    !fraction.value.denominator.as_monomial().is_some_and(|term| term.0.is_unit()),
                    digits,
                    sink,
                )
            }
            Self::Array(array) => write_array(array, digits, sink),
            Self::Text(text) => {
                let escapes = [
                    ("\\", "\\\\"),
                    ("\"", "\\\""),
                    ("\n", "\\n"),
                    ("\t", "\\t"),
                    ("\u{1b}", "\\e"),
                ];
                sink(&format!(
                    "\"{}\"",
                    escapes
                        .iter()
                        .fold(text.to_string(), |text, (from, to)| text.replace(from, to))
                ))
            }
            Self::Function(function) => write_closure(function, digits, sink),
            Self::Series(series) => write_series(series, digits, sink),
            Self::Residue(residue) => residue.write(sink),
            Self::Complex(complex) => write_complex(complex, digits, sink),
            Self::Modular(modular) => {
                sink("Mod(")?;
                modular.value.write(digits, sink)?;
                sink(", ")?;
                write_polynomial(&modular.modulus, digits, sink)?;
                sink(")")
            }
            Self::Quotient(_) => Err(fault::unsupported(
                "printing a rational function in several variables, or not over the rationals,",
            )),
            Self::Withheld(what) => Err(fault::unsupported(format_args!("printing a {what}"))),
            Self::List(items) | Self::Small(items) => {
                sink(if matches!(self, Self::List(_)) { "List(" } else { "Vecsmall(" })?;
                write_array(&Array { shape: Shape::Row, items: items.clone() }, digits, sink)?;
                sink(")")
            }
            Self::Map(map) => {
                sink("Map(")?;
                map.matrix()?.write(digits, sink)?;
                sink(")")
            }
            Self::Infinity(sign) => sink(if sign.is_lt() { "-oo" } else { "+oo" }),
            Self::Alien(value) => value.write(sink),
        }
    }
}

fn write_factor(value: &Gen, in_parentheses: bool, digits: usize, sink: &mut Sink) -> Result<()> {
    sink(if in_parentheses { "(" } else { "" })?;
    value.write(digits, sink)?;
    sink(if in_parentheses { ")" } else { "" })
}

/// Whether a product of a number and variables is negative; `None` for a sum.
fn is_negative_product(value: &Gen) -> Result<Option<bool>> {
    match value {
        Gen::Polynomial(polynomial) if polynomial.exponents().len() > 1 => Ok(None),
        Gen::Polynomial(polynomial) => {
            Ok(is_negative_product(&polynomial.leading_coefficient()?)?.or(Some(false)))
        }
        Gen::Complex(complex) if complex.im.is_zero() => is_negative_product(&complex.re),
        Gen::Complex(complex) if complex.re.is_zero() => {
            Ok(is_negative_product(&complex.im)?.or(Some(false)))
        }
        Gen::Complex(_) => Ok(None),
        Gen::Fraction(fraction) => is_negative_product(&fraction.parts()[0]),
        _ => Ok(Some(value.is_number() && sign(value)?.is_lt())),
    }
}

fn write_polynomial(polynomial: &Polynomial, digits: usize, sink: &mut Sink) -> Result<()> {
    let (name, polynomial) = (&polynomial.variable.name, polynomial.simplified()?);
    if let Some(terms) = polynomial.as_rational().filter(|terms| terms.denominator == Int::ONE) {
        return terms.numerator.write("*", name, sink);
    }
    if polynomial.degree().is_none() {
        return polynomial.coefficient(0)?.write(digits, sink);
    }
    write_terms(&polynomial, polynomial.exponents(), 0, digits, sink)
}

fn write_complex(complex: &Complex, digits: usize, sink: &mut Sink) -> Result<()> {
    let [has_re, has_im] =
        [&complex.re, &complex.im].map(|part| !part.is_zero() || matches!(part, Gen::Residue(_)));
    if has_re || !has_im {
        complex.re.write(digits, sink)?;
    }
    let unit = if complex.discriminant.is_some() { "w" } else { "I" };
    if has_im { write_term(complex.im.clone(), unit, !has_re, digits, sink) } else { Ok(()) }
}

fn write_series(series: &Series, digits: usize, sink: &mut Sink) -> Result<()> {
    write_terms(
        &series.unit,
        series.unit.exponents().into_iter().rev().collect(),
        series.valuation,
        digits,
        sink,
    )?;
    let (plus, name) = (if series.len > 0 { " + " } else { "" }, &series.variable().name);
    match series.end() {
        1 => sink(&format!("{plus}O({name})")),
        end => sink(&format!("{plus}O({name}^{end})")),
    }
}

/// The terms with these exponents, each of which is shown `shift` higher.
fn write_terms(
    polynomial: &Polynomial,
    exponents: Vec<i64>,
    shift: i64,
    digits: usize,
    sink: &mut Sink,
) -> Result<()> {
    let name = &polynomial.variable.name;
    for (index, place) in exponents.into_iter().enumerate() {
        let power = match place + shift {
            0 => String::new(),
            1 => name.to_string(),
            exponent => format!("{name}^{exponent}"),
        };
        write_term(polynomial.coefficient(place)?, &power, index == 0, digits, sink)?;
    }
    Ok(())
}

/// A coefficient times a power, which is empty for a constant term, with the sign that joins it to a sum.
fn write_term(
    mut coefficient: Gen,
    power: &str,
    is_first: bool,
    digits: usize,
    sink: &mut Sink,
) -> Result<()> {
    let is_negative = is_negative_product(&coefficient)?;
    sink(
        [[" + ", " - "], ["", "-"]][usize::from(is_first)][usize::from(is_negative == Some(true))],
    )?;
    if is_negative == Some(true) {
        coefficient = negate(coefficient)?;
    }
    if power.is_empty() || !matches!(coefficient, Gen::Int(Int::Word(1))) {
        write_factor(&coefficient, is_negative.is_none(), digits, sink)?;
        sink(if power.is_empty() { "" } else { "*" })?;
    }
    sink(power)
}

fn write_array(array: &Array, digits: usize, sink: &mut Sink) -> Result<()> {
    let (rows, columns) = array.size();
    let (opening, between_rows, closing) = match (array.shape, rows, columns) {
        (Shape::Row, ..) => ("[", "", "]"),
        (Shape::Column, ..) => ("[", ", ", "]~"),
        (_, _, 0) => ("[;", "", "]"),
        (_, 0, _) => return sink(&format!("matrix(0,{columns})")),
        (_, 1, 1) if !matches!(array.get(0), Gen::Array(_)) => ("Mat(", "", ")"),
        (_, 1, _) => ("Mat([", "", "])"),
        _ => ("[", "; ", "]"),
    };
    sink(opening)?;
    for (row, column) in (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))) {
        sink(if column > 0 {
            ", "
        } else if row > 0 {
            between_rows
        } else {
            ""
        })?;
        array.at(row, column).write(digits, sink)?;
    }
    sink(closing)
}

fn write_closure(closure: &Closure, digits: usize, sink: &mut Sink) -> Result<()> {
    let (mut function, mut order) = (closure, 0);
    while let (DERIVATIVE_LABEL, [inner]) = (&*function.label, &function.bound[..]) {
        (function, order) = (Closure::of(inner)?, order + 1);
    }
    let parts: Vec<_> = function.label.splitn(3, '\n').collect();
    let (opening, closing) = match order {
        0 => ("", String::new()),
        1 if parts.len() == 3 => ("(", ")'".into()),
        1 => ("", "'".into()),
        _ => ("derivn(", format!(",{order})")),
    };
    sink(opening)?;
    if let [parameters, captured, body] = parts[..] {
        sink(&format!("({parameters})->"))?;
        for (index, (name, value)) in captured.split(',').zip(&function.bound).enumerate() {
            sink(&format!("{}{name}=", if index == 0 { "my(" } else { "," }))?;
            Gen::from(value.clone()).write(digits, sink)?;
        }
        sink(&format!("{}{body}", if function.bound.is_empty() { "" } else { ");" }))?;
    } else {
        sink(&function.label)?;
    }
    sink(&closing)
}

/// As `print` writes it: a string has no quotes.
pub fn write_bare(value: &Gen, digits: usize, sink: &mut Sink) -> Result<()> {
    if let Gen::Text(text) = value { sink(text) } else { value.write(digits, sink) }
}

/// As gp shows the value of a line: simplified, and with a matrix laid out in rows.
pub fn write_result(value: Value, digits: usize, sink: &mut Sink) -> Result<()> {
    let matrix = match simplify(value.into())? {
        Gen::Array(matrix) if matrix.is_matrix() && matrix.items.len() > 0 => matrix,
        other => return other.write(digits, sink),
    };
    let (rows, columns) = matrix.size();
    let texts = matrix
        .iter()
        .map(|item| collect_text(|sink| item.write(digits, sink)))
        .collect::<Result<Vec<_>>>()?;
    let mut widths: Vec<usize> = texts
        .chunks(rows)
        .map(|column| column.iter().map(String::len).max().unwrap_or(0))
        .collect();
    if 2 + columns + widths.iter().sum::<usize>() > SCREEN_WIDTH {
        widths.fill(0);
    }
    for row in 0..rows {
        let cells: Vec<_> = widths
            .iter()
            .enumerate()
            .map(|(column, &width)| format!("{:>width$}", texts[column * rows + row]))
            .collect();
        sink(&format!("\n[{}]\n", cells.join(" ")))?;
    }
    Ok(())
}
