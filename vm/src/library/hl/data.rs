//! Reads an argument or a line of input: a sum of terms, such as `1 + 3x^2 - x`. It is never code.

use crate::fault::{self, Fault, FaultKind, Result};
use crate::text::{from_superscript, quote};
use crate::value::Value;
use hlc_math::budget::check;
use hlc_math::{Int, Polyn};

/// The most characters of bad text that its message quotes.
const QUOTED: usize = 80;

/// An int, or a polyn if `x` appears. `place` says where the text came from.
pub(super) fn parse(text: &str, place: impl Fn() -> String) -> Result<Value> {
    let plain = plain_form(text);
    let mut terms = Terms { rest: &plain, has_x: false, stopped: None };
    let mut sum = Polyn::zero();
    let mut first = true;
    while first || !terms.rest.trim_start().is_empty() {
        let Some((coefficient, exponent)) = terms.next(first) else {
            terms.stopped.take().map_or(Ok(()), Err)?;
            let message = format!("{} is not an int or a polyn: {}", place(), quote(text, QUOTED));
            return Err(fault::new(FaultKind::Input, message).with_hint(
                match text.contains(['“', '”', '‘', '’']) {
                    true => "leave out the curly quotes",
                    false => "write a sum of terms, such as `-12` or `1 + 3x^2 - x`",
                },
            ));
        };
        let Some(exponent) = exponent.as_word() else {
            let message =
                format!("{} has an exponent beyond 64 bits: {}", place(), quote(text, QUOTED));
            return Err(fault::new(FaultKind::Input, message));
        };
        terms.stopped.take().map_or(Ok(()), Err)?;
        sum.add_term(coefficient, exponent);
        first = false;
        check()?;
    }
    Ok(if terms.has_x { sum.into() } else { sum.coefficient(0).into() })
}

/// Pasted mathematics, in ASCII.
fn plain_form(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut raised = false;
    for character in text.chars() {
        let superscript = if character.is_ascii() { None } else { from_superscript(character) };
        if superscript.is_some() != raised {
            raised = !raised;
            plain.push(if raised { '^' } else { ' ' });
        }
        plain.push(superscript.unwrap_or(match character {
            '−' | '–' => '-',
            '×' | '·' | '⋅' => '*',
            'X' => 'x',
            '\u{200b}' | '\u{feff}' => ' ',
            other => other,
        }));
    }
    plain
}

struct Terms<'a> {
    rest: &'a str,
    has_x: bool,
    /// Why the last run of digits was not read, if a limit stopped that.
    stopped: Option<Fault>,
}

impl Terms<'_> {
    /// A coefficient and an exponent. Only the first term may lack a sign.
    fn next(&mut self, first: bool) -> Option<(Int, Int)> {
        let negative = self.sign().or(first.then_some(false))?;
        // As in `x + -1`, which other systems print.
        let negative = negative != (!first && self.eat('-'));
        let digits = self.digits();
        let starred = digits.is_some() && self.eat('*');
        let exponent = if self.eat('x') {
            self.has_x = true;
            if self.eat('^') { self.exponent()? } else { Int::ONE }
        } else if digits.is_some() && !starred {
            Int::ZERO
        } else {
            return None;
        };
        let magnitude = digits.unwrap_or(Int::ONE);
        Some((if negative { -magnitude } else { magnitude }, exponent))
    }

    fn exponent(&mut self) -> Option<Int> {
        let bracketed = self.eat('(');
        let negative = self.sign() == Some(true);
        let magnitude = self.digits()?;
        (!bracketed || self.eat(')')).then(|| if negative { -magnitude } else { magnitude })
    }

    /// Whether the sign, if there is one, is minus.
    fn sign(&mut self) -> Option<bool> {
        if self.eat('-') { Some(true) } else { self.eat('+').then_some(false) }
    }

    fn digits(&mut self) -> Option<Int> {
        let rest = self.rest.trim_start();
        let digits;
        (digits, self.rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        Int::parse(digits).unwrap_or_else(|fault| {
            self.stopped = Some(fault);
            None
        })
    }

    fn eat(&mut self, expected: char) -> bool {
        self.rest.trim_start().strip_prefix(expected).map(|rest| self.rest = rest).is_some()
    }
}
