//! Values as the library's users see them.

use std::fmt;

use hlc_math::budget::unlimited;

use crate::bytecode::constant::Literal;
use crate::bytecode::{Constant, Type};
use crate::fault::Fault;
use crate::text::{escape, quote};
use crate::value::{Notation, Truth, Value};
use hlc_math::{Int, Polyn};

/// A value of the machine, seen from outside: a constant, a global, or an entry of the stack.
///
/// It displays on one line: a string is quoted and escaped, and a long value is described by its
/// size. With `{:#}` it is written whole, as HL prints it.
///
/// ```
/// let digits = "9".repeat(2000);
/// let datum = hlc_vm::Datum::from_digits(&digits).unwrap();
/// assert_eq!(format!("{datum}"), "<an int of 6644 bits>");
/// assert_eq!(format!("{datum:#}"), digits);
/// ```
#[derive(Clone, Debug)]
pub struct Datum(pub(crate) Value, &'static Notation);

/// A longer value is described, not written out.
const LISTED_BITS: u64 = 4096;
const LISTED_CHARACTERS: usize = 8192;

impl Datum {
    pub(crate) fn new(value: Value) -> Self {
        Self(value, Notation::PLAIN)
    }

    /// A value of a program whose language has this notation.
    pub(crate) fn written_in(notation: &'static Notation, value: &Value) -> Self {
        Self(value.clone(), notation.of(value))
    }

    /// The value's type if it is an int, a polyn or a bool, and otherwise [`Type::Any`].
    pub fn type_of(&self) -> Type {
        Some(self.0.type_of())
            .filter(|it| !matches!(it, Type::List | Type::Text))
            .unwrap_or_default()
    }

    /// The value, if it is an int that fits.
    pub fn as_i64(&self) -> Option<i64> {
        if let Value::Word(word) = self.0 { Some(word) } else { None }
    }

    /// The value, if it is a bool.
    pub fn as_bool(&self) -> Option<bool> {
        if let Value::Bool(truth) = self.0 { Some(truth == Truth::True) } else { None }
    }

    /// The text, if it is a string.
    pub fn as_str(&self) -> Option<&str> {
        self.0.as_text().ok().map(|text| &**text)
    }

    /// The items, if it is a list.
    pub fn items(&self) -> Option<impl DoubleEndedIterator<Item = Self> + ExactSizeIterator> {
        let Value::List(list) = &self.0 else { return None };
        Some(list.iter().map(|item| Self::written_in(self.1, &item)))
    }

    /// Each exponent and its coefficient, from the lowest up, if it is a polyn. Zeros are left out.
    pub fn terms(&self) -> Option<impl DoubleEndedIterator<Item = (i64, Self)>> {
        let Value::Polyn(polyn) = &self.0 else { return None };
        Some(polyn.terms().map(|(exponent, coefficient)| (exponent, Self::new(coefficient.into()))))
    }

    /// The decimal digits, after a `-` if it is negative, if it is an int.
    pub fn digits(&self) -> Option<String> {
        self.0.is_int().then(|| format!("{self:#}"))
    }

    /// The value at `x` of an int or a polyn as a real function, negative powers included. It is
    /// `m*2^e` for the pair `(m, e)`, since it may be far beyond a float; at a pole `m` is not finite.
    #[doc(hidden)]
    pub fn real_value(&self, x: f64) -> Option<(f64, i32)> {
        unlimited(|| self.0.clone().into_polyn()?.real_value(x)).ok()
    }

    /// Reads a run of decimal digits.
    pub fn from_digits(digits: &str) -> Option<Self> {
        unlimited(|| Int::parse(digits)).ok()?.map(|int| Self::new(int.into()))
    }

    /// The polyn `x`.
    pub fn x() -> Self {
        Self::new(Polyn::monomial(Int::ONE, 1).into())
    }
}

impl Constant {
    /// Encodes an int, a polyn or a string. Other values are built by instructions.
    pub fn new(datum: &Datum) -> Option<Self> {
        Some(Self::encode(match &datum.0 {
            Value::Polyn(polyn) => Literal::Polyn(polyn.clone()),
            Value::Text(text) => Literal::Text(text),
            other => Literal::Int(other.clone().into_int().ok()?),
        }))
    }
}

impl From<i64> for Datum {
    fn from(word: i64) -> Self {
        Self::new(Value::Word(word))
    }
}

impl From<bool> for Datum {
    fn from(truth: bool) -> Self {
        Self::new(truth.into())
    }
}

impl From<String> for Datum {
    fn from(text: String) -> Self {
        Self::new(text.into())
    }
}

impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // `format!` panics if this fails by itself, so no run that is in progress may limit it.
        unlimited(|| self.format(f))
    }
}

impl Datum {
    fn format(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if f.alternate() {
            let mut sink = |piece: &str| f.write_str(piece).map_err(|_| Fault::value(""));
            return (self.1.write)(&self.0, &mut sink).map_err(|_| fmt::Error);
        }
        let short = self.0.bulk() <= LISTED_BITS;
        match &self.0 {
            Value::Text(text) => f.write_str(&quote(text, LISTED_BITS as usize / 8)),
            Value::Polyn(polyn) if !short => {
                write!(f, "<a polyn of degree {} with {} terms>", polyn.degree(), polyn.count())
            }
            value if !short && value.is_int() => write!(f, "<an int of {} bits>", value.bulk()),
            value => {
                let mut text = String::new();
                let whole = (self.1.write)(value, &mut |piece| {
                    text.push_str(&piece[..piece.floor_char_boundary(LISTED_CHARACTERS)]);
                    if text.len() < LISTED_CHARACTERS { Ok(()) } else { Err(Fault::value("")) }
                });
                write!(f, "{}{}", escape(&text), if whole.is_ok() { "" } else { "…" })
            }
        }
    }
}
