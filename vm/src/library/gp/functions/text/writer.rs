//! A whole result, as `print` and the prompt show it. Each type writes its own values.

use hlc_math::{Sink, collect_text};

use crate::fault::Result;
use crate::library::gp::functions::polynomials::calculus::simplify;
use crate::library::gp::types::Gen;
use crate::value::Value;

/// The columns of a matrix are aligned if they fit this width.
const SCREEN_WIDTH: usize = 80;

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
