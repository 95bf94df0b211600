//! Values as gp writes them.

use super::arithmetic::negate;
use super::array::{Array, Shape};
use super::compare::sign;
use super::polynomial::{Polynomial, simplified};
use super::series::Series;
use super::value::Gen;
use crate::fault::Result;
use crate::value::{Closure, Value};
use hlc_math::budget::check;
use hlc_math::{Int, Sink, collect_text};

/// A closure's label is this, for the derivative of the function that it holds. Otherwise it is a
/// built-in's name, or three lines: the parameters, the captured names and the body.
pub(super) const DERIVATIVE_LABEL: &str = "'";

/// The columns of a matrix are aligned if they fit this width.
const SCREEN_WIDTH: usize = 80;

impl Gen {
    /// As `print` writes it inside a vector.
    pub fn write(&self, sink: &mut Sink) -> Result<()> {
        match self {
            Self::Int(int) => int.write(sink),
            Self::Ratio(ratio) => ratio.write("/", sink),
            Self::Real(real) => real.write(sink),
            Self::Polynomial(polynomial) => write_polynomial(polynomial, sink),
            Self::Fraction(fraction) => {
                let [top, bottom] = fraction.parts();
                write_factor(&top, fraction.value.numerator.count() > 1, sink)?;
                sink("/")?;
                write_factor(
                    &bottom,
                    !fraction.value.denominator.as_monomial().is_some_and(|term| term.0.is_unit()),
                    sink,
                )
            }
            Self::Array(array) => write_array(array, sink),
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
            Self::Function(function) => write_closure(function, sink),
            Self::Series(series) => write_series(series, sink),
            Self::Residue(residue) => residue.write(sink),
            Self::List(items) => {
                sink("List(")?;
                write_array(&Array { shape: Shape::Row, items: items.clone() }, sink)?;
                sink(")")
            }
            Self::Map(_) => Err(crate::fault::unsupported("printing a map")),
            Self::Infinity(sign) => sink(if sign.is_lt() { "-oo" } else { "+oo" }),
            Self::Alien(value) => value.write(sink),
        }
    }
}

fn write_factor(value: &Gen, in_parentheses: bool, sink: &mut Sink) -> Result<()> {
    sink(if in_parentheses { "(" } else { "" })?;
    value.write(sink)?;
    sink(if in_parentheses { ")" } else { "" })
}

/// Whether a product of a number and variables is negative; `None` for a sum.
fn is_negative_product(value: &Gen) -> Result<Option<bool>> {
    match value {
        Gen::Polynomial(polynomial) if polynomial.exponents().len() > 1 => Ok(None),
        Gen::Polynomial(polynomial) => {
            Ok(is_negative_product(&polynomial.leading_coefficient()?)?.or(Some(false)))
        }
        number => Ok(Some(sign(number)?.is_lt())),
    }
}

fn write_polynomial(polynomial: &Polynomial, sink: &mut Sink) -> Result<()> {
    let (name, polynomial) = (&polynomial.variable.name, polynomial.simplified()?);
    if let Some(terms) = polynomial.as_rational().filter(|terms| terms.denominator == Int::ONE) {
        return terms.numerator.write("*", name, sink);
    }
    write_terms(&polynomial, polynomial.exponents(), 0, sink)
}

fn write_series(series: &Series, sink: &mut Sink) -> Result<()> {
    write_terms(
        &series.unit,
        series.unit.exponents().into_iter().rev().collect(),
        series.valuation,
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
    sink: &mut Sink,
) -> Result<()> {
    let name = &polynomial.variable.name;
    for (index, place) in exponents.into_iter().enumerate() {
        let (mut coefficient, exponent) = (polynomial.coefficient(place)?, place + shift);
        let is_negative = is_negative_product(&coefficient)?;
        sink([["", "-"], [" + ", " - "]][index.min(1)][usize::from(is_negative == Some(true))])?;
        if is_negative == Some(true) {
            coefficient = negate(coefficient)?;
        }
        if exponent == 0 || !matches!(coefficient, Gen::Int(Int::Word(1))) {
            write_factor(&coefficient, is_negative.is_none(), sink)?;
            sink(if exponent != 0 { "*" } else { "" })?;
        }
        match exponent {
            0 => {}
            1 => sink(name)?,
            _ => sink(&format!("{name}^{exponent}"))?,
        }
    }
    Ok(())
}

fn write_array(array: &Array, sink: &mut Sink) -> Result<()> {
    let (rows, columns) = array.size();
    let (opening, between_rows, closing) = match (array.shape, rows, columns) {
        (Shape::Row, ..) => ("[", "", "]"),
        (Shape::Column, ..) => ("[", ", ", "]~"),
        (_, _, 0) => ("[;", "", "]"),
        (_, 0, _) => return sink(&format!("matrix(0,{columns})")),
        (_, 1, 1) => ("Mat(", "", ")"),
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
        array.at(row, column).write(sink)?;
    }
    sink(closing)
}

fn write_closure(closure: &Closure, sink: &mut Sink) -> Result<()> {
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
            Gen::from(value.clone()).write(sink)?;
        }
        sink(&format!("{}{body}", if function.bound.is_empty() { "" } else { ");" }))?;
    } else {
        sink(&function.label)?;
    }
    sink(&closing)
}

/// Adds a value to a string, as `Str` and `print` do.
pub(super) fn append(start: Gen, value: Gen) -> Result<Gen> {
    let Gen::Text(mut text) = start else { return Err(start.wrong_for("Str")) };
    write_bare(&value, &mut |piece| text.push(piece).and_then(|()| check()))?;
    Ok(Gen::Text(text))
}

/// As `print` writes it: a string has no quotes.
pub(super) fn write_bare(value: &Gen, sink: &mut Sink) -> Result<()> {
    if let Gen::Text(text) = value { sink(text) } else { value.write(sink) }
}

/// As gp shows the value of a line: simplified, and with a matrix laid out in rows.
pub(super) fn write_result(value: Value, sink: &mut Sink) -> Result<()> {
    fn simplify(value: Gen) -> Result<Gen> {
        if let Gen::Array(array) = value { array.map(simplify) } else { simplified(value) }
    }
    let matrix = match simplify(value.into())? {
        Gen::Array(matrix) if matrix.is_matrix() && matrix.items.len() > 0 => matrix,
        other => return other.write(sink),
    };
    let (rows, columns) = matrix.size();
    let texts = matrix
        .iter()
        .map(|item| collect_text(|sink| item.write(sink)))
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
