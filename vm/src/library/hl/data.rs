//! Reads an argument or a line of input, which is one value or a row of them. It is never code.
//!
//! Where a text could be either, as `1 -2` could, a plain sum of terms wins.

use super::formula::Formula;
use crate::fault::Fault;
use crate::value::{List, Value};

/// Why a text gave no value.
pub(super) enum Flaw {
    Malformed,
    /// What is wrong with it, as the rest of a sentence, and what to write instead.
    Refused(&'static str, &'static str),
    /// The flaw of one cell of a row, with the cell's number from 1 and its text.
    InCell(usize, String, Box<Flaw>),
    /// A limit of the run was reached.
    Stopped(Fault),
}

impl From<Fault> for Flaw {
    fn from(fault: Fault) -> Self {
        Self::Stopped(fault)
    }
}

pub(super) type Parsed<T = Value> = Result<T, Flaw>;

pub(super) fn parse(text: &str) -> Parsed {
    refuse_grouped_digits(text)?;
    let separator =
        [';', ',', '\t'].into_iter().find(|&each| cells(text.trim(), each).nth(1).is_some());
    if separator.is_none_or(|separator| separator == '\t') {
        let mut formula = Formula::new(unquoted(text));
        match formula.whole() {
            Ok(value) if separator.is_none() || formula.is_plain_sum => return Ok(value),
            Err(Flaw::Stopped(fault)) => return Err(fault.into()),
            Err(flaw) if separator.is_none() && !is_spaced_row(text) => {
                return Err(diagnosed(flaw, unquoted(text)));
            }
            _ => {}
        }
    }
    let mut cells: Vec<_> = match separator {
        Some('\t') if cells(text.trim(), '\t').any(str::is_empty) => {
            cells(text.trim(), '\t').collect()
        }
        Some(separator) if !is_spaced_row(text) || separator != '\t' => {
            cells(text.trim(), separator).collect()
        }
        _ => text.split_whitespace().collect(),
    };
    if let [_, _, .., ""] = cells[..] {
        cells.pop();
    }
    let mut row = List::default();
    for (number, cell) in (1..).zip(cells.into_iter().map(unquoted)) {
        match parse_cell(cell) {
            Ok(value) => row.push(value)?,
            Err(Flaw::Stopped(fault)) => return Err(fault.into()),
            Err(flaw) => {
                return Err(Flaw::InCell(number, cell.into(), diagnosed(flaw, cell).into()));
            }
        }
    }
    Ok(row.into())
}

fn parse_cell(cell: &str) -> Parsed {
    refuse_grouped_digits(cell)?;
    // A comma that has not ended the cell is a decimal mark.
    let whole = cell
        .split_once(',')
        .filter(|(whole, zeros)| is_digits(unsigned(whole)) && matches!(*zeros, "0" | "00"));
    Formula::new(whole.map_or(cell, |it| it.0)).whole()
}

/// Names the cause, if a malformed text is one of the things that a spreadsheet's cell often holds.
fn diagnosed(flaw: Flaw, text: &str) -> Flaw {
    match flaw {
        _ if is_number(text) && text.contains(['e', 'E']) => SCIENTIFIC,
        Flaw::Malformed if text.trim().is_empty() => Flaw::Refused("is empty", "put a value in it"),
        Flaw::Malformed if is_number(text) => FRACTION,
        Flaw::Malformed if is_word(text) => Flaw::Refused(
            "is a word, and may be a heading",
            "`readline()` passes over a line; a polyn's variable is `x`",
        ),
        _ => flaw,
    }
}

const SCIENTIFIC: Flaw = Flaw::Refused(
    "is in scientific notation, so a spreadsheet may have rounded it",
    "save the column as text, so that it keeps every digit",
);

pub(super) const FRACTION: Flaw =
    Flaw::Refused("has a fraction", "HL has only ints: scale the numbers up, or round them");

/// Whether it is one number, whole or not: `3`, `-1.5`, `1,5`, `1/2`, `5%` or `1.5E+03`.
fn is_number(text: &str) -> bool {
    let (number, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let pieces = || unsigned(number).trim_end_matches('%').splitn(2, ['.', ',', '/']);
    pieces().last().is_some_and(is_digits)
        && pieces().all(|piece| piece.is_empty() || is_digits(piece))
        && is_digits(unsigned(exponent))
}

/// Whether it is a name or a phrase, and no attempt at a polyn.
fn is_word(text: &str) -> bool {
    text.trim_start_matches(['x', 'X']).starts_with(char::is_alphabetic)
        && !text.contains(['^', '*', '+', '('])
}

/// Whether it is two or more numbers, with spaces between them.
pub(super) fn is_spaced_row(text: &str) -> bool {
    let words = || text.split_whitespace().map(unquoted);
    words().nth(1).is_some() && words().all(is_number)
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-', '−', '–']).unwrap_or(text)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell)
}

/// `1,234` is a thousand to one writer and a row to another. So it is with the spaces that
/// typesetters put between digits, and with plain ones before a group such as `000`.
fn refuse_grouped_digits(text: &str) -> Parsed<()> {
    let text = unsigned(unquoted(text));
    let text = text.split_once('.').filter(|it| is_digits(it.1)).map_or(text, |it| it.0);
    let is_mark = |mark| matches!(mark, ',' | '\u{a0}' | '\u{2009}' | '\u{202f}');
    let has_padded_group = text.contains(" 0") && !text.contains(is_mark);
    let mut groups = text.split(|mark| is_mark(mark) || mark == ' ' && has_padded_group).peekable();
    let first = groups.next().unwrap_or_default();
    let leads = first.len() <= 3 && is_digits(first) && !first.starts_with('0');
    if leads && groups.peek().is_some() && groups.all(|group| group.len() == 3 && is_digits(group))
    {
        let hint =
            "write one int with nothing between its digits, or a row as `1, 234` or `[1,234]`";
        return Err(Flaw::Refused("could be one int or a row of two or more", hint));
    }
    Ok(())
}

/// The pieces between those separators that are outside all brackets and quotes.
fn cells(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let (mut depth, mut is_quoted, mut is_escaped) = (0isize, false, false);
    text.split(move |character| {
        match character {
            _ if std::mem::take(&mut is_escaped) => {}
            '"' => is_quoted = !is_quoted,
            '\\' => is_escaped = is_quoted,
            '(' | '[' | '{' if !is_quoted => depth += 1,
            ')' | ']' | '}' if !is_quoted => depth -= 1,
            _ => {}
        }
        character == separator && depth == 0 && !is_quoted
    })
}
