//! The functions that take arguments and lines of input.

use super::data::{self, Flaw};
use crate::Datum;
use crate::fault::{self, Fault, FaultKind, Result};
use crate::library::input::is_blank;
use crate::library::{Memory, World};
use crate::text::quote;
use crate::value::Value;

/// The most characters of the text that a message quotes.
const QUOTED: usize = 80;

/// Whether the run has been warned that a row was read as a sum.
#[derive(Default)]
struct Warned(bool);

impl Memory for Warned {
    fn begin_run(&mut self) {
        self.0 = false;
    }
}

/// `place` says where the text came from.
pub(super) fn parse(world: &mut World, text: &str, place: &dyn Fn() -> String) -> Result<Value> {
    let quoted = || quote(text, QUOTED);
    let value = data::parse(text).map_err(|flaw| refusal(flaw, text, &place()))?;
    if value.is_int()
        && !world.is_quiet
        && data::is_spaced_row(text)
        && !std::mem::replace(&mut world.memory::<Warned>().0, true)
    {
        let advice = "for a row, put commas between its items; for a sum, a space after each sign";
        world.write_error(
            format!("warning: {} is read as a sum: {}; {advice}\n", place(), quoted()).as_bytes(),
        )?;
    }
    Ok(value)
}

fn refusal(flaw: Flaw, text: &str, place: &str) -> Fault {
    let (what, hint) = match flaw {
        Flaw::Stopped(fault) => return fault,
        Flaw::InCell(number, cell, flaw) => {
            return refusal(*flaw, &cell, &format!("cell {number} of {place}"));
        }
        Flaw::Refused(what, hint) => (what, hint),
        Flaw::Malformed if text.contains(['“', '”', '‘', '’']) => {
            (NO_DATA, "leave out the curly quotes")
        }
        Flaw::Malformed => (NO_DATA, FORMS),
    };
    let shown = if text.is_empty() { String::new() } else { format!(": {}", quote(text, QUOTED)) };
    fault::new(FaultKind::Input, format!("{place} {what}{shown}")).with_hint(hint)
}

const FORMS: &str = "write a sum of terms such as `1 + 3x^2 - x`, a product such as `2(x + 1)^3`, or a row such as `1, 2, 3`";
const NO_DATA: &str = "is not an int or a polyn, or a list of them";

pub(super) fn argument(world: &mut World, n: &Value) -> Result<Value> {
    let n = Datum::new(n.clone());
    let index = n.as_i64().and_then(|n| usize::try_from(n).ok()?.checked_sub(1));
    match index.and_then(|index| world.arguments.get(index)).cloned() {
        Some(text) => parse(world, &text, &|| format!("argument {n}")),
        None => {
            let message =
                format!("there is no argument {n}: the program got {}", world.arguments.len());
            Err(fault::new(FaultKind::Input, message).with_hint(
                "arguments follow the program's name and count from 1; `args()` counts them",
            ))
        }
    }
}

pub(super) fn read(world: &mut World) -> Result<Value> {
    loop {
        let (number, line) = world.read_line()?.ok_or_else(|| end_of_input("read"))?;
        if !is_blank(&line) {
            return parse(world, &line, &|| format!("line {number} of the input"));
        }
    }
}

pub(super) fn line(world: &mut World) -> Result<Value> {
    Ok(world.read_line()?.ok_or_else(|| end_of_input("readline"))?.1.into())
}

fn end_of_input(function: &str) -> Fault {
    fault::new(FaultKind::Input, format!("`{function}()` reached the end of the input"))
        .with_hint("`eof()` tells whether a line is left")
}
