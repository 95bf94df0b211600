//! Strings: making them, taking them apart, and reading the data that they spell.

use hlc_math::budget::check;
use hlc_math::{Int, Real};

use super::writer::write_bare;
use crate::fault::{self, Result};
use crate::library::gp::functions::polynomials::calculus::substitute_each;
use crate::library::gp::functions::vectors::conversions::{list_of, to_vector};
use crate::library::gp::functions::vectors::items::{items, reshaped, row_of};
use crate::library::gp::state::State;
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::Array;
use crate::library::gp::value::arithmetic::{divide, negate};
use crate::library::gp::value::refusal::RaisedIn;
use crate::value::{List, MAX_DEPTH, Text, Value};

/// Adds a value to a string, as `Str` and `print` do.
pub fn append(state: &State, start: Gen, value: Gen) -> Result<Gen> {
    let Gen::Text(mut text) = start else { return Err(start.wrong_type().raised_in("Str")) };
    write_bare(&value, state.digits, &mut |piece| text.push(piece).and_then(|()| check()))?;
    Ok(Gen::Text(text))
}

pub fn text(value: Gen) -> Result<Text> {
    if let Gen::Text(text) = value { Ok(text) } else { Err(value.wrong_type()) }
}

/// `strchr`
pub fn from_codes(codes: Gen) -> Result<Gen> {
    let character = |code: Value| match Gen::from(code).into_word()? {
        code @ 1..128 => Ok(char::from(code as u8)),
        _ => Err(fault::unsupported("a character beyond ASCII in strchr")),
    };
    Ok(list_of(Some(codes))?.iter().map(character).collect::<Result<String>>()?.into())
}

pub fn split(whole: Gen, separator: Option<Gen>) -> Result<Gen> {
    match separator.map(text).transpose()?.filter(|it| !it.is_empty()) {
        Some(separator) => row_of(text(whole)?.split(&*separator).map(str::to_owned)),
        None => to_vector(Gen::Text(text(whole)?), None),
    }
}

pub fn join(state: &State, parts: Gen, separator: Option<Gen>) -> Result<Gen> {
    let separator = separator.map(|it| text(it).map(Gen::Text)).transpose()?;
    items(parts)?.iter().enumerate().try_fold(String::new().into(), |whole, (place, part)| {
        separator
            .iter()
            .filter(|_| place > 0)
            .cloned()
            .chain([part.into()])
            .try_fold(whole, |whole, each| append(state, whole, each))
    })
}

/// `eval`. `bindings` has names and their values in turn, for the variables of polynomials. Where it is left out and
/// would be needed, the result is `None`.
pub fn evaluate(state: &mut State, value: Gen, bindings: Option<&List>) -> Result<Option<Gen>> {
    match &value {
        Gen::Array(Array { items, .. }) | Gen::List(items) => {
            let mut values = List::with_room(items.len())?;
            for item in items.iter() {
                let Some(value) = check().and_then(|()| evaluate(state, item.into(), bindings))?
                else {
                    return Ok(None);
                };
                values.push(value.into())?;
            }
            reshaped(values, &value).map(Some)
        }
        Gen::Text(text) if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit()) => {
            Ok(Int::parse(text)?.map(Gen::from))
        }
        Gen::Text(text) => {
            let compact: String = if text.contains('"') {
                text.to_string()
            } else {
                text.split_whitespace().collect()
            };
            let mut rest = compact.as_str();
            let data =
                if rest.is_empty() { Some(Gen::ZERO) } else { read(&mut rest, state.words(), 0)? };
            data.filter(|_| rest.is_empty())
                .map(Some)
                .ok_or_else(|| fault::unsupported("eval of a string of code"))
        }
        _ if value.is_scalar() || matches!(value, Gen::Small(_) | Gen::Infinity(_)) => {
            Ok(Some(value))
        }
        _ if value.is_algebraic() || matches!(value, Gen::Series(_)) => {
            let Some(bindings) = bindings else { return Ok(None) };
            let (mut variables, mut values) = (Vec::new(), Vec::new());
            for (name, bound) in bindings.iter().step_by(2).zip(bindings.iter().skip(1).step_by(2))
            {
                if let Some(variable) = state.known_variable(name.as_text()?)
                    && !matches!(bound, Value::None)
                {
                    variables.push(variable);
                    values.push(bound);
                }
            }
            substitute_each(value, row_of(variables)?, row_of(values)?).map(Some)
        }
        _ => Err(value.unsupported()),
    }
}

/// Reads a number, a fraction, a plain string or a vector of those from the start of a text.
fn read(rest: &mut &str, words: usize, depth: u32) -> Result<Option<Gen>> {
    fn skips(rest: &mut &str, mark: char) -> bool {
        rest.strip_prefix(mark).map(|after| *rest = after).is_some()
    }
    if depth < MAX_DEPTH && skips(rest, '[') {
        let mut all = Vec::new();
        while !skips(rest, ']') {
            let item = if all.is_empty() || skips(rest, ',') {
                read(rest, words, depth + 1)?
            } else {
                None
            };
            let Some(item) = item else { return Ok(None) };
            all.push(item);
        }
        return row_of(all).map(Some);
    } else if let Some((inside, after)) =
        rest.strip_prefix('"').and_then(|it| it.split_once('"')).filter(|it| !it.0.contains('\\'))
    {
        *rest = after;
        return Ok(Some(inside.to_owned().into()));
    }
    let is_negative = !skips(rest, '+') && skips(rest, '-');
    let number = |rest: &mut &str| -> Result<Option<Gen>> {
        let digits;
        (digits, *rest) = rest.split_at(
            rest.find(|it: char| !it.is_ascii_digit() && it != '.').unwrap_or(rest.len()),
        );
        Ok(match digits.matches('.').count() {
            0 if !digits.is_empty() => Int::parse(digits)?.map(Gen::from),
            1 if digits.len() > 1 => Some(Real::parse(digits, words)?.into()),
            _ => None,
        })
    };
    let Some(top) = number(rest)? else { return Ok(None) };
    let top = if is_negative { negate(top)? } else { top };
    if skips(rest, '/') {
        number(rest)?.map(|bottom| divide(top, bottom)).transpose()
    } else {
        Ok(Some(top))
    }
}
