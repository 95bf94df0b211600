//! The [`Quick`](crate::library::Quick) forms of the functions that programs call most: those on words, on short vectors
//! of words, on `Mod`s of words and on short reals. They spare the conversions to and from `Gen`, which cost more than the work.
//!
//! Each gives `None` for whatever is out of the ordinary, and the function itself deals with that.

mod operands;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use hlc_math::{Int, Ratio, Real, number_theory as theory, with_word_digits, word_gcd, word_power};

use self::operands::{Answer, Factored, Mod, Operand};
use super::functions::vectors::array::items_within;
use super::types::Gen;
use super::types::array::{Array, Shape};
use crate::fault::Result;
use crate::value::{List, Value, place_of};

pub use self::operands::run;

/// Combines the primes and their exponents.
#[inline(always)]
pub fn over_factors<T>(
    n: Factored,
    start: T,
    mut step: impl FnMut(T, u64, u64) -> Option<T>,
) -> Option<T> {
    let mut so_far = Some(start);
    let mut visit =
        |prime, exponent| so_far = so_far.take().and_then(|so_far| step(so_far, prime, exponent));
    match n {
        Factored::Positive(n) => theory::for_each_word_factor(n, visit).ok()?,
        Factored::Matrix(words) => words
            .iter()
            .zip(&words[words.len() / 2..])
            .for_each(|(&prime, &exponent)| visit(prime as u64, exponent as u64)),
    }
    so_far
}

fn positive(n: u64) -> Option<Factored<'static>> {
    (n > 0).then_some(Factored::Positive(n))
}

pub fn sigma(n: Factored, power: Option<u64>) -> Option<u64> {
    over_factors(n, 1u64, |product, prime, exponent| {
        let step = power.map_or(Some(prime), |power| prime.checked_pow(power.try_into().ok()?))?;
        product.checked_mul(
            (0..Some(exponent).filter(|&it| it < 64)?)
                .try_fold(1u64, |sum, _| sum.checked_mul(step)?.checked_add(1))?,
        )
    })
}

pub fn totient(n: Factored, (): ()) -> Option<u64> {
    over_factors(n, 1u64, |product, prime, exponent| {
        product
            .checked_mul(prime - 1)?
            .checked_mul(prime.checked_pow((exponent - 1).try_into().ok()?)?)
    })
}

pub fn moebius(n: Factored, (): ()) -> Option<i64> {
    over_factors(n, 1, |sign, _, exponent| Some(if exponent == 1 { -sign } else { 0 }))
}

pub fn factor(n: u64, (): ()) -> Option<Value> {
    // No word has more than 15 distinct primes.
    let (mut entries, mut exponents) = (Vec::with_capacity(9), [0; 16]);
    over_factors(positive(n)?, (), |(), prime, exponent| {
        exponents[entries.len() & 15] = exponent as i64;
        entries.push(prime as i64);
        Some(())
    })?;
    let rows = entries.len();
    exponents[..rows].iter().for_each(|&exponent| entries.push(exponent));
    Some(Value::from_object(Gen::Array(Array {
        shape: Shape::matrix(rows, 2),
        items: List::of_words(entries),
    })))
}

pub fn divisors(n: u64, (): ()) -> Option<Vec<i64>> {
    let mut divisors = Vec::with_capacity(16);
    divisors.push(1);
    over_factors(positive(n)?, (), |(), prime, exponent| {
        (0..divisors.len() * exponent as usize)
            .for_each(|place| divisors.push(divisors[place] * prime as i64));
        Some(())
    })?;
    divisors.sort_unstable();
    Some(divisors)
}

/// `a/b`, where that is a fraction.
pub fn ratio(a: i64, b: u64) -> Option<Value> {
    Some(Gen::from(Ratio::new(a.into(), Some(b as i64).filter(|&b| b > 0)?.into()).ok()?).into())
}

pub fn factor_back(factors: &Value, (): ()) -> Option<u64> {
    let matrix = Factored::within(factors).filter(|_| matches!(factors, Value::Foreign(_)))?;
    over_factors(matrix, 1u64, |product, base, exponent| {
        product.checked_mul(base.checked_pow(exponent.try_into().ok()?)?)
    })
}

pub fn gcd_of_all(words: &[i64], (): ()) -> Option<i64> {
    words.iter().try_fold(0, |common, &word| word_gcd(common, word).try_into().ok())
}

pub fn is_square(n: i64, (): ()) -> Option<bool> {
    Some(n >= 0 && ((n as f64).sqrt().round() as u64).pow(2) == n as u64)
}

pub fn is_prime_power(n: u64, (): ()) -> Option<u64> {
    over_factors(positive(n).filter(|_| n < 1 << 24)?, None, |seen: Option<u64>, _, exponent| {
        Some(Some(seen.map_or(exponent, |_| 0)))
    })
    .map(Option::unwrap_or_default)
}

pub fn is_power(n: u64, degree: Option<u64>) -> Option<u64> {
    let common = over_factors(
        positive(n).filter(|_| (2..1 << 22).contains(&n))?,
        0,
        |common, _, exponent| Some(word_gcd(common as i64, exponent as i64)),
    )?;
    degree.map_or(Some(if common > 1 { common } else { 0 }), |degree| {
        Some(u64::from(common.checked_rem(degree)? == 0))
    })
}

pub fn valuation(mut n: i64, base: u64) -> Option<u64> {
    let (base, mut times) = (Some(base as i64).filter(|&base| base > 1 && n != 0)?, 0);
    if base == 2 {
        return Some(n.trailing_zeros().into());
    }
    while n % base == 0 {
        (n, times) = (n / base, times + 1);
    }
    Some(times)
}

/// `a << count`, which rounds toward zero for a negative count.
pub fn shift(a: i64, count: i64) -> Option<i64> {
    match count {
        0..63 => a.checked_mul(1 << count),
        -63..0 => Some((a.unsigned_abs() >> -count) as i64 * a.signum()),
        _ => None,
    }
}

#[inline(always)]
pub fn with_digits<T>(n: i64, base: Option<u64>, use_them: impl FnOnce(&[i64]) -> T) -> Option<T> {
    Some(base.unwrap_or(10))
        .filter(|&base| base > 1)
        .map(|base| with_word_digits(n.unsigned_abs(), base, 0, use_them))
}

pub fn from_digits(digits: &[i64], base: Option<i64>) -> Option<i64> {
    let base = Some(base.unwrap_or(10)).filter(|base| base.unsigned_abs() > 1)?;
    digits.iter().try_fold(0i64, |sum, &digit| sum.checked_mul(base)?.checked_add(digit))
}

pub fn set(words: &[i64], (): ()) -> Option<Vec<i64>> {
    let mut set = words.to_vec();
    set.sort_unstable();
    set.dedup();
    Some(set)
}

/// For a function that leaves a row as it is.
pub fn same_row(value: &Value, (): ()) -> Option<Value> {
    matches!(value, Value::List(_)).then(|| value.clone())
}

pub fn item(whole: &Value, index: i64) -> Option<Value> {
    if let Value::List(items) = whole { items } else { items_within(whole)? }.get(place_of(index))
}

pub fn length(whole: &Value, (): ()) -> Option<u64> {
    Some(items_within(whole)?.len() as u64)
}

/// `matrix[index, COLUMN + 1]`
pub fn in_column<const COLUMN: usize>(
    (entries, rows): (&List, usize),
    index: i64,
) -> Option<Value> {
    entries.get(Some(place_of(index)).filter(|&row| row < rows)? + COLUMN * rows)
}

pub fn new_mod(value: i64, modulus: u64) -> Option<Mod> {
    Some(Mod(value.checked_rem_euclid(modulus as i64)?, modulus as i64))
}

pub fn lift(Mod(value, _): Mod, (): ()) -> Option<i64> {
    Some(value)
}

pub fn raise(Mod(base, modulus): Mod, exponent: u64) -> Option<Mod> {
    (modulus > 1).then(|| Mod(word_power(base as u64, exponent, modulus as u64) as i64, modulus))
}

/// Two operands of which one is a `Mod`, and the other a word or a `Mod` of the same modulus.
#[inline(always)]
fn alike(a: &Value, b: &Value) -> Option<(i64, i64, i64)> {
    match (a, b) {
        (Value::Foreign(_), &Value::Word(b)) => {
            Mod::within(a).map(|Mod(a, modulus)| (a, b.rem_euclid(modulus), modulus))
        }
        (&Value::Word(a), Value::Foreign(_)) => {
            Mod::within(b).map(|Mod(b, modulus)| (a.rem_euclid(modulus), b, modulus))
        }
        (Value::Foreign(_), Value::Foreign(_)) => {
            let (Mod(a, modulus), Mod(b, other)) = (Mod::within(a)?, Mod::within(b)?);
            (modulus == other).then_some((a, b, modulus))
        }
        _ => None,
    }
}

/// An operation on two short reals, or on one and a word that is not zero.
fn with_a_real(
    a: &Value,
    b: &Value,
    of_reals: impl FnOnce(&Real, &Real) -> Result<Real>,
    of_real_and_int: impl FnOnce(&Real, &Int) -> Result<Real>,
) -> Option<Value> {
    let real = match (a, b) {
        (Value::Real(a), Value::Real(b)) if a.words().max(b.words()) <= 8 => of_reals(a, b),
        (Value::Real(real), &Value::Word(word)) | (&Value::Word(word), Value::Real(real))
            if word != 0 && (1..=8).contains(&real.words()) =>
        {
            of_real_and_int(real, &Int::Word(word))
        }
        _ => return None,
    };
    Some(Value::Real(Rc::new(real.ok()?)))
}

pub fn sum(a: &Value, b: &Value) -> Option<Value> {
    match alike(a, b) {
        Some((a, b, modulus)) => {
            Mod(((a as u64 + b as u64) % modulus as u64) as i64, modulus).value()
        }
        None => with_a_real(a, b, Real::add, Real::add_int),
    }
}

pub fn subtract_mods(a: &Value, b: &Value) -> Option<Mod> {
    alike(a, b).map(|(a, b, modulus)| Mod((a - b).rem_euclid(modulus), modulus))
}

pub fn product(a: &Value, b: &Value) -> Option<Value> {
    match alike(a, b) {
        Some((a, b, modulus)) => {
            Mod((a as u128 * b as u128 % modulus as u128) as i64, modulus).value()
        }
        None => with_a_real(a, b, Real::mul, Real::mul_int),
    }
}

/// `==` or `!=`, for `Mod`s and for vectors of words.
pub fn equality<const HOLDS: bool>(a: &Value, b: &Value) -> Option<Value> {
    let is_equal = match (a, b) {
        (Value::List(_), Value::List(_)) => <&[i64]>::within(a)? == <&[i64]>::within(b)?,
        _ => alike(a, b).map(|(a, b, _)| a == b)?,
    };
    Some((is_equal == HOLDS).into())
}
