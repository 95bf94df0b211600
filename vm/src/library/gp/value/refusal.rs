//! Takes an argument as the type that a function needs, or else says why it is refused.

use std::rc::Rc;

use hlc_math::{Int, Ratio};

use crate::fault::{self, Fault, Result};
use crate::library::gp::types::Gen;

/// Stands in a message for the function in which the error arose, until [`RaisedIn::raised_in`] names that.
pub const FUNCTION: &str = "this function";

pub trait RaisedIn {
    /// Says where an error arose, unless that has been said. Each row does so with its function's name.
    fn raised_in(self, place: &str) -> Self;
}

impl RaisedIn for Fault {
    #[cold]
    fn raised_in(mut self, place: &str) -> Self {
        self.0.message = self.0.message.replacen(FUNCTION, place, 1);
        self
    }
}

impl<T> RaisedIn for Result<T> {
    #[inline(always)]
    fn raised_in(self, place: &str) -> Self {
        self.map_err(|fault| fault.raised_in(place))
    }
}

impl Gen {
    pub fn into_ratio(self) -> Result<Ratio> {
        match self {
            Self::Int(int) => Ok(int.into()),
            Self::Ratio(ratio) => Ok(Rc::unwrap_or_clone(ratio)),
            other => Err(other.wrong_type()),
        }
    }

    pub fn into_int(self) -> Result<Int> {
        if let Self::Int(int) = self { Ok(int) } else { Err(self.wrong_type()) }
    }

    pub fn into_word(self) -> Result<i64> {
        self.into_int()?.as_word().ok_or_else(|| {
            Fault::value(format!("overflow: {FUNCTION} takes an integer of 64 bits"))
        })
    }

    /// Whether gp does more with this type than is done here.
    fn is_partly_supported(&self) -> bool {
        !self.is_number()
            && !matches!(
                self,
                Self::Polynomial(_)
                    | Self::Fraction(_)
                    | Self::Array(_)
                    | Self::Text(_)
                    | Self::Function(_)
                    | Self::Alien(_)
            )
    }

    /// For a type that gp refuses too.
    pub fn wrong_type(&self) -> Fault {
        if self.is_partly_supported() {
            return self.unsupported();
        }
        fault::wrong_type(format!("incorrect type in {FUNCTION} ({})", self.type_name()))
    }

    /// For a type that gp may give a meaning to.
    pub fn unsupported(&self) -> Fault {
        fault::unsupported(format_args!("{FUNCTION} of a {}", self.type_name()))
    }
}

/// For two types that do not go together.
pub fn mismatch(a: &Gen, operator: &str, b: &Gen) -> Fault {
    let operation = format!("{} {operator} {}", a.type_name(), b.type_name());
    match (a, b) {
        _ if a.is_partly_supported() || b.is_partly_supported() => fault::unsupported(operation),
        _ if a.is_algebraic() && b.is_algebraic() => fault::unsupported(operation),
        _ => fault::wrong_type(format!("forbidden operation {operation}")),
    }
}

pub fn domain_error(cause: &str) -> Fault {
    Fault::value(format!("domain error in {FUNCTION}: {cause}"))
}

/// For an argument of which gp may take other types too.
pub fn int(value: Gen) -> Result<Int> {
    if let Gen::Int(int) = value { Ok(int) } else { Err(value.unsupported()) }
}

pub fn count(value: Gen) -> Result<u64> {
    u64::try_from(value.into_word()?).map_err(|_| domain_error("an argument is negative"))
}

/// An optional integer, which is 0 if it is left out.
pub fn flag(value: Option<Gen>) -> Result<i64> {
    value.map_or(Ok(0), |value| value.into_word())
}

/// An optional flag that must be from 0 to `last`.
pub fn flag_up_to(last: i64, value: Option<Gen>) -> Result<i64> {
    Some(flag(value)?)
        .filter(|flag| (0..=last).contains(flag))
        .ok_or_else(|| Fault::value(format!("invalid flag in {FUNCTION}: it is from 0 to {last}")))
}
