//! The templates of `printf` and `strprintf`.

use std::rc::Rc;

use hlc_math::budget::{check, reserve};
use hlc_math::{Int, Real, Rounding, collect_text};

use super::strings::{from_codes, text};
use super::writer::write_bare;
use crate::fault::{self, Fault, Result};
use crate::library::gp::functions::operators::magnitude::abs;
use crate::library::gp::functions::operators::rounding::round;
use crate::library::gp::functions::vectors::items::items;
use crate::library::gp::state::State;
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::Shape;
use crate::library::gp::types::polynomial::simplified;
use crate::library::gp::value::arithmetic::multiply;
use crate::library::gp::value::comparison::sign;
use crate::library::gp::value::refusal::{RaisedIn, int};
use crate::text::escape;

/// What follows a `%`.
struct Field<'a> {
    flags: &'a str,
    width: usize,
    precision: Option<usize>,
    conversion: char,
}

/// The template is the first of the arguments.
pub fn format(state: &State, arguments: Gen) -> Result<Gen> {
    let arguments = items(arguments)?;
    let mut arguments = arguments.iter().map(Gen::from);
    let template = text(arguments.next().unwrap_or_default())?;
    let mut next = || {
        arguments
            .next()
            .ok_or_else(|| Fault::value("printf has fewer arguments than its template needs"))
    };
    let (mut output, mut rest) = (String::new(), &*template);
    while let Some((plain, after)) = rest.split_once('%') {
        output += plain;
        let field;
        (field, rest) = Field::read(after, &mut next)?.ok_or_else(|| {
            let start: String = after.chars().take(4).collect();
            fault::unsupported(format_args!("the field `%{}…` of printf", escape(&start)))
        })?;
        if field.conversion == '%' {
            output.push('%');
            continue;
        }
        reserve(4.0 * (field.width as f64 + field.precision.unwrap_or(0) as f64))?;
        output += &field.filled(next()?, state)?;
    }
    Ok((output + rest).into())
}

impl<'a> Field<'a> {
    /// The field at the start of a text, and the rest of that. A `*` takes its number from the `next` argument.
    fn read(
        text: &'a str,
        next: &mut dyn FnMut() -> Result<Gen>,
    ) -> Result<Option<(Self, &'a str)>> {
        let span = |text: &'a str, set: &str| {
            text.split_at(text.find(|it| !set.contains(it)).unwrap_or(text.len()))
        };
        // A negative number counts as none at all.
        let mut number = |text: &'a str| match (text.strip_prefix('*'), span(text, "0123456789")) {
            (Some(rest), _) => Ok((usize::try_from(next()?.into_word()?).ok(), rest)),
            (None, ("", rest)) => Ok((Some(0), rest)),
            (None, (digits, rest)) => {
                Ok::<_, Fault>((Some(digits.parse().unwrap_or(usize::MAX)), rest))
            }
        };
        let (flags, rest) = span(text, "-+ 0");
        let (width, rest) = number(rest)?;
        let (precision, rest) = rest.strip_prefix('.').map_or(Ok((None, rest)), number)?;
        let mut rest = rest.trim_start_matches(['P', 'l']).chars();
        let conversion = rest.next().filter(|it| "%csdiuxXofeg".contains(*it));
        let field = |conversion| Self { flags, width: width.unwrap_or(0), precision, conversion };
        Ok(conversion.map(|conversion| (field(conversion), rest.as_str())))
    }

    /// A number's field applies to each item of a vector.
    fn filled(&self, value: Gen, state: &State) -> Result<String> {
        match value {
            Gen::Array(vector) if !vector.is_matrix() && !"sc".contains(self.conversion) => {
                let items =
                    vector.iter().map(|item| check().and_then(|()| self.filled(item, state)));
                let end = if vector.shape == Shape::Column { "]~" } else { "]" };
                Ok(format!("[{}{end}", items.collect::<Result<Vec<_>>>()?.join(",")))
            }
            _ if self.conversion == 'c' => Ok(text(from_codes(value)?)?.to_string()),
            _ => Ok(self.padded(self.convert(value, state)?)),
        }
    }

    fn convert(&self, value: Gen, state: &State) -> Result<String> {
        let value = simplified(value)?;
        let magnitude = match self.conversion {
            's' => {
                let text = collect_text(|sink| write_bare(&value, state.digits, sink))?;
                return Ok(text.chars().take(self.precision.unwrap_or(usize::MAX)).collect());
            }
            _ if !value.is_number() => {
                return Err(value.unsupported().raised_in("a number's field in printf"));
            }
            'f' | 'e' | 'g' => self.real(abs(value.clone())?, state)?,
            'u' | 'x' | 'X' | 'o' if sign(&value)?.is_lt() => {
                return Err(fault::unsupported("a negative number in an unsigned field of printf"));
            }
            _ => self.integer(int(round(value.clone(), Rounding::Floor)?)?.abs())?,
        };
        let mark = if sign(&value)?.is_lt() {
            Some('-')
        } else {
            ['+', ' '].into_iter().find(|&it| self.flags.contains(it) && magnitude != "0")
        };
        let mark = String::from_iter(mark);
        let zeros = if self.flags.contains('0') && !self.flags.contains('-') {
            self.width.saturating_sub(mark.len() + magnitude.len())
        } else {
            0
        };
        Ok(mark + &"0".repeat(zeros) + &magnitude)
    }

    fn integer(&self, int: Int) -> Result<String> {
        let (base, mut digits) = (
            [('x', 16), ('X', 16), ('o', 8)]
                .into_iter()
                .find(|it| it.0 == self.conversion)
                .map_or(10, |it| it.1),
            String::new(),
        );
        int.for_each_digit(&Int::Word(base), &mut |digit| {
            digits.extend(digit.as_word().and_then(|digit| char::from_digit(digit as u32, 16)));
            Ok(())
        })?;
        Ok(if self.conversion == 'X' { digits.to_uppercase() } else { digits })
    }

    /// For a number that is not negative.
    fn real(&self, value: Gen, state: &State) -> Result<String> {
        let real = match value {
            Gen::Real(real) => Rc::unwrap_or_clone(real),
            exact => {
                let ratio = exact.into_ratio()?;
                // `%f` shows every digit of an exact number.
                let bits = ratio.numerator().bits() as usize + 4 * self.precision.unwrap_or(0);
                Real::from_ratio(&ratio, state.words().max(bits / 64 + 2))?
            }
        };
        let too_long = || fault::unsupported("a field of printf with more digits than are known");
        match (self.conversion, self.precision) {
            ('f', Some(places)) => {
                let scaled =
                    multiply(real.into(), Int::Word(10).pow(&(places as u64).into())?.into())?;
                let whole = int(round(scaled, Rounding::Nearest).map_err(|_| too_long())?)?;
                let digits = collect_text(|sink| whole.write(sink))?;
                let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
                let (whole, fraction) = digits.split_at(digits.len() - places);
                Ok(if places == 0 { digits } else { format!("{whole}.{fraction}") })
            }
            ('e', places) if !real.is_zero() => {
                let (digits, point) =
                    real.digits(places.map_or(state.digits, |places| places + 1))?;
                Ok(format!("{}.{} e{}", &digits[..1], &digits[1..], point - 1))
            }
            (conversion, None | Some(1..)) if !real.is_zero() => {
                let text =
                    collect_text(|sink| real.write(self.precision.unwrap_or(state.digits), sink))?;
                if conversion == 'f' && text.contains('E') {
                    Err(too_long())
                } else {
                    Ok(text.replace('E', "e"))
                }
            }
            _ => {
                Err(fault::unsupported(format_args!("this `%{}` field of printf", self.conversion)))
            }
        }
    }

    fn padded(&self, text: String) -> String {
        // On the left, gp does not count a number's sign.
        let uncounted = usize::from(
            self.flags.contains('-') && self.conversion != 's' && text.starts_with(['-', '+', ' ']),
        );
        let spaces = " ".repeat(self.width.saturating_sub(text.len() - uncounted));
        if self.flags.contains('-') { text + &spaces } else { spaces + &text }
    }
}
