//! How a quick form reads its operands where they lie, and gives its answer.

use hlc_math::Int;

use crate::library::gp::types::Gen;
use crate::library::gp::types::array::{Array, Shape};
use crate::library::gp::types::residue::Residue;
use crate::value::{List, Value};

/// An operand of a quick form, as it is found in a value.
pub trait Operand<'a>: Sized {
    fn within(value: &'a Value) -> Option<Self>;
}

impl<'a> Operand<'a> for &'a Value {
    fn within(value: &'a Value) -> Option<Self> {
        Some(value)
    }
}

impl Operand<'_> for i64 {
    fn within(value: &Value) -> Option<Self> {
        if let Value::Word(word) = *value { Some(word) } else { None }
    }
}

/// A word that is not negative.
impl Operand<'_> for u64 {
    fn within(value: &Value) -> Option<Self> {
        i64::within(value)?.try_into().ok()
    }
}

/// An argument that is left out.
impl Operand<'_> for () {
    fn within(value: &Value) -> Option<Self> {
        matches!(value, Value::None).then_some(())
    }
}

impl<'a, T: Operand<'a>> Operand<'a> for Option<T> {
    fn within(value: &'a Value) -> Option<Self> {
        if let Value::None = value { Some(None) } else { T::within(value).map(Some) }
    }
}

/// A row or a column that is short enough to be dealt with at once.
impl<'a> Operand<'a> for &'a [i64] {
    fn within(value: &'a Value) -> Option<Self> {
        let items = match value {
            Value::List(items) => items,
            _ if let Gen::Array(Array { shape: Shape::Column, items }) = value.as_object()? => {
                items
            }
            _ => return None,
        };
        items.as_words().filter(|words| words.len() <= 4096)
    }
}

/// A matrix, and its number of rows.
impl<'a> Operand<'a> for (&'a List, usize) {
    fn within(value: &'a Value) -> Option<Self> {
        if let Gen::Array(Array { shape: Shape::Matrix { rows, .. }, items }) = value.as_object()? {
            Some((items, *rows))
        } else {
            None
        }
    }
}

/// A `Mod` of words.
#[derive(Clone, Copy, PartialEq)]
pub struct Mod(pub i64, pub i64);

impl Operand<'_> for Mod {
    fn within(value: &Value) -> Option<Self> {
        if let Gen::Residue(Residue { value: Int::Word(value), modulus: Int::Word(modulus) }) =
            value.as_object()?
        {
            Some(Self(*value, *modulus))
        } else {
            None
        }
    }
}

/// The result of a quick form.
pub trait Answer {
    fn value(self) -> Option<Value>;
}

macro_rules! answers {
    ($($type:ty: |$answer:pat_param| $value:expr;)*) => {$(
        impl Answer for $type {
            #[inline]
            fn value(self) -> Option<Value> {
                let $answer = self;
                $value
            }
        }
    )*};
}

answers! {
    Value: |value| Some(value);
    i64: |word| Some(Value::Word(word));
    u64: |word| word.try_into().ok().map(Value::Word);
    bool: |truth| Some(Value::Word(truth.into()));
    Vec<i64>: |words| Some(List::of_words(words).into());
    Mod: |Mod(value, modulus)| Some(Value::from_object(Gen::Residue(Residue { value: value.into(), modulus: modulus.into() })));
}

#[inline(always)]
pub fn run<'a, A: Operand<'a>, B: Operand<'a>, R: Answer>(
    a: &'a Value,
    b: &'a Value,
    form: impl FnOnce(A, B) -> Option<R>,
) -> Value {
    A::within(a).and_then(|a| form(a, B::within(b)?)?.value()).unwrap_or_default()
}

/// The argument of an arithmetic function.
pub enum Factored<'a> {
    Positive(u64),
    /// The primes, and then their exponents.
    Matrix(&'a [i64]),
}

impl<'a> Operand<'a> for Factored<'a> {
    fn within(value: &'a Value) -> Option<Self> {
        match *value {
            Value::Word(word @ 1..) => Some(Self::Positive(word as u64)),
            Value::List(ref both) if both.len() == 2 => {
                Self::within(both.unpacked_at(1).filter(|it| matches!(it, Value::Foreign(_)))?)
            }
            _ => {
                let (entries, rows) = <(&List, usize)>::within(value)?;
                let words =
                    entries.as_words().filter(|words| words.len() == 2 * rows && rows < 100)?;
                let (primes, exponents) = words.split_at(rows);
                let is_sound =
                    primes.iter().all(|&it| it > 1) && exponents.iter().all(|&it| it > 0);
                is_sound.then_some(Self::Matrix(words))
            }
        }
    }
}
