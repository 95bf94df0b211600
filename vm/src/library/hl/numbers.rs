//! The functions between numbers and lists of them.

use std::ops::Range;

use hlc_math::budget::{check, reserve};
use hlc_math::{Int, Polyn};

use crate::fault::{Fault, Result};
use crate::library::operators::{add, multiply};
use crate::value::{List, Value};

pub(super) fn sum(list: Value) -> Result<Value> {
    let list = list.into_list()?;
    match list.words() {
        Some(words) => Ok(Int::from(words.map(i128::from).sum::<i128>()).into()),
        None => list
            .iter()
            .try_fold(Value::Word(0), |sum, item| check().and_then(|()| add(sum, number(item)?))),
    }
}

pub(super) fn product(list: Value) -> Result<Value> {
    /// By halves, so that the two factors of each product are about equally long.
    fn of(list: &List, places: Range<usize>) -> Result<Value> {
        check()?;
        let middle = places.start + places.len() / 2;
        match places.len() {
            ..=1 => list.get(places.start).map_or(Ok(Value::Word(1)), number),
            _ => multiply(of(list, places.start..middle)?, of(list, middle..places.end)?),
        }
    }
    let list = list.into_list()?;
    of(&list, 0..list.len())
}

fn number(item: Value) -> Result<Value> {
    if item.is_number() {
        Ok(item)
    } else {
        Err(item.unexpected("each item to be an int or a polyn"))
    }
}

fn base(base: Value) -> Result<Int> {
    let base = Some(base.into_int()?).filter(|base| *base > Int::ONE);
    base.ok_or_else(|| Fault::value("a base must be 2 or more"))
}

pub(super) fn digits(n: Value, in_base: Value) -> Result<Value> {
    let (n, base) = (n.into_int()?.abs(), base(in_base)?);
    let mut list = List::with_room(n.most_digits(&base))?;
    n.for_each_digit(&base, &mut |digit| list.push(digit.into()))?;
    Ok(list.into())
}

pub(super) fn from_digits(digits: Value, in_base: Value) -> Result<Value> {
    let (digits, base) = (digits.into_list()?, base(in_base)?);
    Ok(from_coefficients(digits.iter().rev())?.evaluate(&base)?.into())
}

pub(super) fn coefficients(polyn: Polyn) -> Result<Value> {
    let len = if polyn.is_zero() { 0 } else { polyn.degree() as u64 + 1 };
    let mut list = List::filled(usize::try_from(len).unwrap_or(usize::MAX), Value::Word(0))?;
    for (exponent, coefficient) in polyn.terms() {
        list.set(exponent as usize, coefficient.into())?;
        check()?;
    }
    Ok(list.into())
}

pub(super) fn from_coefficients(items: impl ExactSizeIterator<Item = Value>) -> Result<Polyn> {
    reserve(8.0 * items.len() as f64)?;
    let mut polyn = Polyn::zero();
    for (exponent, item) in (0..).zip(items) {
        if !item.is_int() {
            return Err(item.unexpected("each item to be an int"));
        }
        polyn.add_term(item.into_int()?, exponent);
        check()?;
    }
    Ok(polyn)
}
