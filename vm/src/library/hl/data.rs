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
            Err(Flaw::Malformed) | Ok(_) => {}
            refusal => return refusal,
        }
    }
    let mut row = List::default();
    let mut add = |cell: &str| -> Parsed<()> {
        refuse_grouped_digits(unquoted(cell))?;
        Ok(row.push(Formula::new(unquoted(cell)).whole()?)?)
    };
    match separator {
        Some('\t') if cells(text.trim(), '\t').any(|cell| cell.trim().is_empty()) => {
            return Err(Flaw::Refused(
                "has an empty cell between two tabs",
                "put a value in it, or separate the items with one tab each",
            ));
        }
        _ if is_spaced_row(text) => text.split_whitespace().try_for_each(&mut add)?,
        Some(separator) => {
            let text = text.trim_end();
            cells(text.strip_suffix(separator).unwrap_or(text), separator).try_for_each(&mut add)?
        }
        None => {}
    }
    if row.len() < 2 { Err(Flaw::Malformed) } else { Ok(row.into()) }
}

/// Whether it is two or more ints, with spaces between them.
pub(super) fn is_spaced_row(text: &str) -> bool {
    let is_int = |word: &str| is_digits(unsigned(unquoted(word)));
    text.split_whitespace().nth(1).is_some() && text.split_whitespace().all(is_int)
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
