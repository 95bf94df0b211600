//! Reads one value of data, by recursive descent, and works it out on the way.
//!
//! ```text
//! value    = "[" (item ("," item)* ","?)? "]" | sum
//! item     = value | string | "true" | "false"
//! sum      = sign? product (sign "-"? product)*
//! product  = power ("*" sign? power | power)*       without "*", only before "(" or "x"
//! power    = (digits | "x" | "(" sum ")") (("^" | "**") exponent | superscript)?
//! exponent = sign? digits, which may be in ( ) or { }
//! digits   = digit+ ("." "0"+)?
//! ```

use hlc_math::budget::check;
use hlc_math::{Int, Polyn};

use super::data::{FRACTION, Flaw, Parsed};
use crate::library::operators::{add, any_power, multiply, negate};
use crate::text::from_superscript;
use crate::value::{List, MAX_DEPTH, Value};

const MINUS: [char; 3] = ['-', '−', '–'];

pub(super) struct Formula<'a> {
    rest: &'a str,
    depth: u32,
    /// Whether it has had only terms such as `3x^2`.
    pub is_plain_sum: bool,
}

impl<'a> Formula<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, depth: 0, is_plain_sum: true }
    }

    pub fn whole(&mut self) -> Parsed {
        let value = self.value()?;
        if self.peek().is_none() { Ok(value) } else { Err(Flaw::Malformed) }
    }

    fn value(&mut self) -> Parsed {
        if self.eat(&['[']) { self.enclosed(']', Self::items) } else { self.sum() }
    }

    fn items(&mut self) -> Parsed {
        let mut list = List::default();
        while self.peek() != Some(']') {
            list.push(self.item()?)?;
            if !self.eat(&[',']) {
                break;
            }
        }
        Ok(list.into())
    }

    fn item(&mut self) -> Parsed {
        match () {
            _ if self.eat(&['"']) => self.string(),
            _ if self.eat_word("true") => Ok(true.into()),
            _ if self.eat_word("false") => Ok(false.into()),
            _ => self.value(),
        }
    }

    fn string(&mut self) -> Parsed {
        let (mut text, mut characters) = (String::new(), self.rest.chars());
        loop {
            text.push(match characters.next().ok_or(Flaw::Malformed)? {
                '"' => break,
                '\\' => match characters.next() {
                    Some('n') => '\n',
                    Some('t') => '\t',
                    Some(escaped @ ('"' | '\\')) => escaped,
                    _ => return Err(Flaw::Malformed),
                },
                plain => plain,
            });
        }
        self.rest = characters.as_str();
        Ok(text.into())
    }

    fn sum(&mut self) -> Parsed {
        let is_negative = self.sign() == Some(true);
        let mut sum = signed(self.product()?, is_negative)?;
        while let Some(is_negative) = self.sign() {
            // As in `x + -1`, which other systems print.
            let is_negative = is_negative != self.eat(&MINUS);
            sum = add(sum, signed(self.product()?, is_negative)?)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Parsed {
        check()?;
        let mut product = self.power()?;
        loop {
            let has_star = self.eat(&['*', '×', '·', '⋅']);
            let is_negative = has_star && self.sign() == Some(true);
            let is_before_x = matches!(self.peek(), Some('x' | 'X'));
            if !has_star && !is_before_x && self.peek() != Some('(') {
                return Ok(product);
            }
            self.is_plain_sum &= is_before_x && product.is_int() && !is_negative;
            product = multiply(product, signed(self.power()?, is_negative)?)?;
        }
    }

    fn power(&mut self) -> Parsed {
        if self.eat(&['x', 'X']) {
            let exponent = self.exponent()?.map_or(Some(1), |exponent| exponent.as_word());
            let too_large = Flaw::Refused(
                "has an exponent beyond 64 bits",
                "exponents lie between -2^63 and 2^63",
            );
            return Ok(Polyn::monomial(Int::ONE, exponent.ok_or(too_large)?).into());
        }
        let base =
            if self.eat(&['(']) { self.enclosed(')', Self::sum)? } else { self.digits()?.into() };
        let Some(exponent) = self.exponent()? else { return Ok(base) };
        self.is_plain_sum = false;
        if exponent.is_negative() {
            return Err(Flaw::Refused(
                "has a negative power",
                "only `x` itself may have one: HL has no fractions",
            ));
        }
        Ok(any_power(base, exponent.into())?)
    }

    fn exponent(&mut self) -> Parsed<Option<Int>> {
        if self.peek().and_then(from_superscript).is_some() {
            let after =
                self.rest.trim_start_matches(|character| from_superscript(character).is_some());
            let raised = &self.rest[..self.rest.len() - after.len()];
            let plain: String = raised.chars().filter_map(from_superscript).collect();
            self.rest = after;
            let mut exponent = Formula::new(&plain);
            let value = exponent.signed_digits()?;
            return if exponent.rest.is_empty() { Ok(Some(value)) } else { Err(Flaw::Malformed) };
        } else if !self.eat(&['^']) && !self.eat_word("**") {
            return Ok(None);
        }
        let closer = [('(', ')'), ('{', '}')].into_iter().find(|pair| self.eat(&[pair.0]));
        let exponent = self.signed_digits()?;
        if closer.is_none_or(|pair| self.eat(&[pair.1])) {
            Ok(Some(exponent))
        } else {
            Err(Flaw::Malformed)
        }
    }

    /// What lies between an opening bracket, which has been read, and `closer`.
    fn enclosed(&mut self, closer: char, inside: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_DEPTH {
            return Err(Flaw::Refused("is nested too deep", "the limit is 500 levels of brackets"));
        }
        (self.depth, self.is_plain_sum) = (self.depth + 1, false);
        let value = inside(self)?;
        self.depth -= 1;
        if self.eat(&[closer]) { Ok(value) } else { Err(Flaw::Malformed) }
    }

    fn signed_digits(&mut self) -> Parsed<Int> {
        let is_negative = self.sign() == Some(true);
        self.digits().map(|magnitude| if is_negative { -magnitude } else { magnitude })
    }

    fn digits(&mut self) -> Parsed<Int> {
        self.peek();
        let digits;
        (digits, self.rest) =
            self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
        let int = Int::parse(digits)?.ok_or(Flaw::Malformed)?;
        self.decimals(digits).map(|()| int)
    }

    /// Passes over the point and the zeros that a spreadsheet puts after the digits of an int.
    fn decimals(&mut self, whole: &str) -> Parsed<()> {
        let Some(after) = self.rest.strip_prefix('.') else { return Ok(()) };
        let (decimals, rest) = after.split_at(after.bytes().take_while(u8::is_ascii_digit).count());
        if decimals.len() == 3 && whole.len() <= 3 && !whole.starts_with('0') {
            return Err(Flaw::Refused(
                "has a point that could part thousands or start decimals",
                "write an int with nothing between its digits",
            ));
        } else if decimals.is_empty() || rest.starts_with('.') {
            return Err(Flaw::Malformed);
        }
        self.rest = rest;
        if decimals.bytes().all(|digit| digit == b'0') { Ok(()) } else { Err(FRACTION) }
    }

    /// Whether the sign, if there is one, is minus.
    fn sign(&mut self) -> Option<bool> {
        if self.eat(&MINUS) { Some(true) } else { self.eat(&['+']).then_some(false) }
    }

    /// Passes over blanks, and gives the character after them.
    fn peek(&mut self) -> Option<char> {
        let is_blank = |each: char| each.is_whitespace() || matches!(each, '\u{200b}' | '\u{feff}');
        self.rest = self.rest.trim_start_matches(is_blank);
        self.rest.chars().next()
    }

    fn eat(&mut self, any_of: &[char]) -> bool {
        self.peek();
        self.rest.strip_prefix(any_of).map(|rest| self.rest = rest).is_some()
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.peek();
        self.rest.strip_prefix(word).map(|rest| self.rest = rest).is_some()
    }
}

fn signed(value: Value, is_negative: bool) -> Parsed {
    Ok(if is_negative { negate(value)? } else { value })
}
