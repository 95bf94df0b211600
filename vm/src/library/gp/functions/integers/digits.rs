//! Integers as rows of digits and of bits.

use hlc_math::{Int, Polyn};

use crate::fault::{self, Result};
use crate::library::gp::functions::vectors::items::items;
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::{Array, Shape};
use crate::library::gp::types::small::Small;
use crate::library::gp::value::refusal::{FUNCTION, domain_error, int};
use crate::value::List;

fn base(base: Option<Gen>) -> Result<Int> {
    let base = base.map_or(Ok(Int::Word(10)), int)?;
    Some(base)
        .filter(|base| *base > Int::ONE)
        .ok_or_else(|| fault::unsupported(format_args!("a base below 2 in {FUNCTION}")))
}

pub fn digits(n: Gen, in_base: Option<Gen>) -> Result<Gen> {
    let (n, base) = (int(n)?.abs(), base(in_base)?);
    let mut items = List::with_room(n.most_digits(&base))?;
    if !n.is_zero() {
        n.for_each_digit(&base, &mut |digit| items.push(digit.into()))?;
    }
    Ok(Array { shape: Shape::Row, items }.into())
}

pub fn sum_of_digits(n: Gen, in_base: Option<Gen>) -> Result<Gen> {
    Ok(int(n)?.abs().digit_sum(&base(in_base)?)?.into())
}

pub fn from_digits(digits: Gen, in_base: Option<Gen>) -> Result<Gen> {
    let base = in_base.map_or(Ok(Int::Word(10)), int)?;
    if base.bits() < 2 {
        return Err(domain_error("the base is 0, 1 or -1"));
    }
    let row =
        items(digits)?.iter().rev().map(|digit| int(digit.into())).collect::<Result<Vec<_>>>()?;
    Ok(Polyn::from_row(row).evaluate(&base)?.into())
}

pub fn bitwise(a: Gen, b: Gen, operation: fn(&Int, &Int) -> Int) -> Result<Gen> {
    Ok(operation(&int(a)?, &int(b)?).into())
}

pub fn bit(n: Gen, place: Gen) -> Result<Gen> {
    let (n, place) = (int(n)?, place.into_word()?);
    Ok(u64::try_from(place).is_ok_and(|place| n.bit(place)).into())
}

/// `bitneg`: all the bits turned over, or the lowest so many.
pub fn complement(n: Gen, width: Option<Gen>) -> Result<Gen> {
    let turned = -int(n)? - Int::ONE;
    Ok(match width.map_or(Ok(-1), |width| width.into_word())? {
        ..-1 => return Err(domain_error("the number of bits is negative")),
        -1 => turned,
        width => turned.bit_and(&(Int::ONE.shifted(width)? - Int::ONE)),
    }
    .into())
}

/// `hammingweight`: the ones of an integer in binary, or the components that are not zero.
pub fn weight(value: Gen) -> Result<Gen> {
    let count = match &value {
        Gen::Int(int) => int.count_ones() as usize,
        Gen::Array(Array { items, .. }) | Gen::Small(Small(items)) => {
            items.iter().filter(|item| !Gen::from(item.clone()).is_exact_zero()).count()
        }
        Gen::Polynomial(polynomial) => polynomial.exponents().len(),
        _ => return Err(value.unsupported()),
    };
    Ok((count as i64).into())
}
