//! Integers as rows of digits and of bits.

use hlc_math::{Int, Polyn};

use super::array::{Array, Shape};
use super::integers::int;
use super::value::Gen;
use super::vectors::items;
use crate::fault::{self, Result};
use crate::value::List;

fn base(base: Option<Gen>, user: &str) -> Result<Int> {
    let base = base.map_or(Ok(Int::Word(10)), |base| int(base, user))?;
    Some(base)
        .filter(|base| *base > Int::ONE)
        .ok_or_else(|| fault::unsupported(format_args!("a base below 2 in {user}")))
}

pub(super) fn digits(n: Gen, in_base: Option<Gen>) -> Result<Gen> {
    let (n, base) = (int(n, "digits")?.abs(), base(in_base, "digits")?);
    let mut items = List::with_room(n.most_digits(&base))?;
    if !n.is_zero() {
        n.for_each_digit(&base, &mut |digit| items.push(digit.into()))?;
    }
    Ok(Array { shape: Shape::Row, items }.into())
}

pub(super) fn sum_of_digits(n: Gen, in_base: Option<Gen>) -> Result<Gen> {
    let mut sum = Int::ZERO;
    int(n, "sumdigits")?.abs().for_each_digit(&base(in_base, "sumdigits")?, &mut |digit| {
        sum = std::mem::take(&mut sum) + digit;
        Ok(())
    })?;
    Ok(sum.into())
}

pub(super) fn from_digits(digits: Gen, in_base: Option<Gen>) -> Result<Gen> {
    let base = in_base.map_or(Ok(Int::Word(10)), |base| int(base, "fromdigits"))?;
    let row = items(digits, "fromdigits")?
        .iter()
        .rev()
        .map(|digit| int(digit.into(), "fromdigits"))
        .collect::<Result<Vec<_>>>()?;
    Ok(Polyn::from_row(row).evaluate(&base)?.into())
}

pub(super) fn bitwise(a: Gen, b: Gen, operation: fn(&Int, &Int) -> Int) -> Result<Gen> {
    Ok(operation(&int(a, "a bitwise operation")?, &int(b, "a bitwise operation")?).into())
}

pub(super) fn bit(n: Gen, place: Gen) -> Result<Gen> {
    let (n, place) = (int(n, "bittest")?, place.into_word("bittest")?);
    Ok(u64::try_from(place).is_ok_and(|place| n.bit(place)).into())
}

/// `eval`, of integers and of the strings that spell them. Any other string could be code.
pub(super) fn evaluate(value: Gen) -> Result<Gen> {
    match &value {
        Gen::Array(array) => array.map(evaluate),
        Gen::Text(text) => {
            let digits = text.strip_prefix('-').unwrap_or(text);
            let is_int = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
            let magnitude = if is_int { Int::parse(digits)? } else { None };
            let magnitude = magnitude
                .ok_or_else(|| fault::unsupported("eval of a string that is not an integer"))?;
            Ok(if digits.len() < text.len() { -magnitude } else { magnitude }.into())
        }
        _ if value.is_number() => Ok(value),
        _ => Err(value.unsupported_in("eval")),
    }
}
