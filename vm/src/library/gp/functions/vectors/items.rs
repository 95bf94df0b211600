//! The functions on the items of vectors and lists: what loops go over, ranges, sums and extremes.

use std::cmp::Ordering;

use hlc_math::Int;
use hlc_math::budget::reserve;

use crate::fault::{Fault, Result};
use crate::library::gp::coroutine::Caller;
use crate::library::gp::parameters::reply;
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::{Array, Shape, place};
use crate::library::gp::types::polynomial::{Polynomial, Variable};
use crate::library::gp::types::series::Series;
use crate::library::gp::types::small::{Small, indices};
use crate::library::gp::value::arithmetic::{multiply, to_int};
use crate::library::gp::value::comparison::{is_zero, order};
use crate::library::gp::value::refusal::{RaisedIn, count, domain_error, flag_up_to, int};
use crate::value::{List, Value};

/// The items of a row, a column, a list or a `Vecsmall`.
pub fn items(value: Gen) -> Result<List> {
    match value {
        Gen::Array(array) if !array.is_matrix() => Ok(array.items),
        Gen::List(items) | Gen::Small(Small(items)) => Ok(items),
        other => Err(other.unsupported()),
    }
}

pub fn row(items: List) -> Gen {
    Array { shape: Shape::Row, items }.into()
}

pub fn row_of(items: impl IntoIterator<Item = impl Into<Gen>>) -> Result<Gen> {
    List::collect(items.into_iter().map(|item| Ok(item.into().into()))).map(row)
}

/// The two items of an argument such as `[a, b]`.
pub fn pair(value: Gen) -> Result<[Gen; 2]> {
    match &value {
        Gen::Array(array) if !array.is_matrix() && array.length() == 2 => {
            Ok([array.get(0), array.get(1)])
        }
        _ => Err(value.unsupported()),
    }
}

/// What a loop goes over: the items of a vector, or the columns of a matrix.
pub fn members(value: Gen) -> Result<List> {
    match &value {
        Gen::Array(matrix) if matrix.is_matrix() => {
            List::collect((0..matrix.length()).map(|column| matrix.column(column).map(Value::from)))
        }
        _ => items(value),
    }
}

/// What `apply` goes over: the items, the entries, the coefficients or else the one number.
pub fn components(value: Gen) -> Result<Gen> {
    match value {
        Gen::Array(array) => Ok(row(array.items)),
        Gen::Polynomial(polynomial) => row_of(polynomial.coefficients()?),
        Gen::Series(series) => row_of(series.coefficients()?),
        number if number.is_scalar() => row_of([number]),
        other => items(other).map(row),
    }
}

/// A value of the same type as `like`, with these components.
pub fn reshaped(items: List, like: &Gen) -> Result<Gen> {
    let coefficients = |variable: &Variable| {
        Polynomial::new(variable.clone(), items.iter().map(Gen::from).collect())
    };
    match like {
        Gen::Array(array) if !array.is_matrix() || array.items.len() == items.len() => {
            Ok(Array { shape: array.shape, items }.into())
        }
        Gen::List(_) => Ok(Gen::List(items)),
        Gen::Small(_) => small(items),
        Gen::Polynomial(polynomial) => Ok(coefficients(&polynomial.variable)?.into()),
        Gen::Series(series) => {
            Ok(Series::new(coefficients(series.variable())?, series.valuation, series.end())?
                .into())
        }
        number if number.is_scalar() => Ok(items.get(0).unwrap_or_default().into()),
        other => Err(other.wrong_type()),
    }
}

/// A `Vecsmall`.
pub fn small(items: List) -> Result<Gen> {
    let other = items.iter().find(|item| !matches!(item, Value::Word(_)));
    match other {
        Some(other) => Err(Gen::from(other).wrong_type().raised_in("an item of a Vecsmall")),
        None => Ok(Gen::Small(Small(items))),
    }
}

/// The part of a vector, or the columns of a matrix, at these places.
pub fn at_places(whole: &Gen, places: &[usize]) -> Result<Gen> {
    match whole {
        Gen::Array(matrix) if matrix.is_matrix() => {
            let rows = matrix.size().0;
            Array::build(Shape::matrix(rows, places.len()), rows * places.len(), |at| {
                Ok(matrix.at(at % rows, places[at / rows]))
            })
        }
        _ => {
            let all = items(whole.clone()).raised_in("a selection")?;
            reshaped(
                List::collect(places.iter().filter_map(|&place| all.get(place)).map(Ok))?,
                whole,
            )
        }
    }
}

/// The members of `whole` whose `marks` are not zero, or their indices.
pub fn selected(marks: Gen, whole: Gen, wants_indices: Option<Gen>) -> Result<Gen> {
    if let (Gen::Array(marks), Gen::Array(all), None) = (&marks, &whole, &wants_indices)
        && let (Some(marks), Some(words), false) =
            (marks.items.as_words(), all.items.as_words(), all.is_matrix())
    {
        reserve(8.0 * words.len() as f64)?;
        let kept = words.iter().zip(marks).filter(|pair| *pair.1 != 0).map(|pair| *pair.0);
        return Ok(Array { shape: all.shape, items: List::of_words(kept.collect()) }.into());
    }
    let (mut places, len) = (Vec::new(), length(whole.clone())?.into_word()?);
    for (place, mark) in (0..len as usize).zip(items(marks)?.iter()) {
        if !is_zero(&mark.into())? {
            places.push(place);
        }
    }
    if flag_up_to(1, wants_indices)? == 0 { at_places(&whole, &places) } else { indices(&places) }
}

/// `[first..last]`
pub fn range(first: Gen, last: Gen) -> Result<Gen> {
    let (first, last) = (int(first).raised_in("a range")?, int(last).raised_in("a range")?);
    let len = (last - first.clone() + Int::ONE)
        .max(Int::ZERO)
        .as_word()
        .map_or(usize::MAX, |len| len as usize);
    reserve(8.0 * len as f64)?;
    Array::build(Shape::Row, len, |place| Ok((first.clone() + Int::Word(place as i64)).into()))
}

/// A sum or a product, which is `empty` for no items.
pub fn fold(value: Gen, empty: Gen, step: fn(Gen, Gen) -> Result<Gen>) -> Result<Gen> {
    if let Gen::List(_) = value {
        return Err(value.wrong_type());
    }
    let all = items(value)?;
    if empty.is_exact_zero()
        && let Some(words) = all.words()
    {
        return Ok(Int::from(words.map(i128::from).sum::<i128>()).into());
    }
    let mut all = all.iter().map(Gen::from);
    all.next().map_or(Ok(empty), |first| all.try_fold(first, step))
}

/// The greatest or the least item, and its index.
pub fn extreme(value: Gen, wanted: Ordering, reference: Option<Gen>) -> Result<Gen> {
    let all = match &value {
        Gen::Array(Array { items, .. }) | Gen::Small(Small(items)) => items,
        Gen::List(_) | Gen::Map(_) => return Err(value.wrong_type()),
        _ => return Ok(value),
    };
    let mut all = all.iter().map(Gen::from).zip(1..);
    let first =
        all.next().ok_or_else(|| Fault::value("an empty vector has no greatest or least item"))?;
    let (best, index) = all.try_fold(first, |best, next| {
        order(&next.0, &best.0).map(|it| if it == wanted { next } else { best })
    })?;
    let index = match &value {
        Gen::Array(matrix) if matrix.is_matrix() && reference.is_some() => {
            let rows = matrix.size().0 as i64;
            row_of([(index - 1) % rows + 1, (index - 1) / rows + 1])?
        }
        _ => index.into(),
    };
    reply(Some((best, index)), reference)
}

/// `fold`
pub async fn fold_with(caller: Caller, whole: Gen) -> Result<Gen> {
    let all = items(whole)?;
    let mut total = all.get(0).ok_or_else(|| domain_error("the vector is empty"))?.into();
    for item in all.iter().skip(1) {
        total = caller.call(&[total, item.into()]).await?;
    }
    Ok(total)
}

/// `powers(x, n, first)`
pub fn powers(base: Gen, last: Gen, first: Option<Gen>) -> Result<Gen> {
    let (len, mut power) =
        (count(last)? as usize + 1, first.map_or_else(|| to_int(base.clone(), &Int::ZERO), Ok)?);
    Array::build(Shape::Row, len, |place| {
        if place > 0 {
            power = multiply(std::mem::take(&mut power), base.clone())?;
        }
        Ok(power.clone())
    })
}

pub fn component(value: Gen, index: Gen) -> Result<Gen> {
    let parts = match &value {
        Gen::Polynomial(polynomial) => row_of(polynomial.coefficients()?)?,
        Gen::Series(series) => row_of(series.coefficients()?)?,
        Gen::Residue(residue) => row_of([residue.modulus.clone(), residue.value.clone()])?,
        Gen::Modular(modular) => row_of([modular.modulus.clone().into(), modular.value.clone()])?,
        Gen::Ratio(ratio) => row_of([ratio.numerator().clone(), ratio.denominator().clone()])?,
        Gen::Complex(complex) if complex.discriminant.is_none() => {
            row_of([complex.re.clone(), complex.im.clone()])?
        }
        _ => row(members(value.clone())?),
    };
    let all = items(parts)?;
    Ok(all.get(place(index, all.len())?).unwrap_or_default().into())
}

pub fn length(value: Gen) -> Result<Gen> {
    Ok(Gen::Int(Int::from(match &value {
        Gen::Int(int) => int.bits().div_ceil(64),
        Gen::Ratio(_) | Gen::Fraction(_) | Gen::Residue(_) | Gen::Modular(_) => 2,
        Gen::Complex(complex) => 2 + u64::from(complex.discriminant.is_some()),
        Gen::Real(real) => real.words() as u64,
        Gen::Polynomial(polynomial) => polynomial.degree().map_or(0, |degree| degree as u64 + 1),
        Gen::Array(array) => array.length() as u64,
        Gen::Text(text) => text.len() as u64,
        Gen::Series(series) => series.len as u64,
        Gen::Map(map) => map.keys().len() as u64,
        Gen::List(items) | Gen::Small(Small(items)) => items.len() as u64,
        _ => return Err(value.unsupported().raised_in("the length")),
    })))
}
