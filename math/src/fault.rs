//! Why an operation failed.
//!
//! A fault has a cause but no place: the machine adds the line and the calls that led there.

use std::any::Any;

pub type Result<T, E = Fault> = std::result::Result<T, E>;

/// It is boxed so that a `Result` of two words stays two words.
#[derive(Debug)]
pub struct Fault(pub Box<Cause>);

#[derive(Debug)]
pub struct Cause {
    pub kind: Kind,
    pub message: String,
    pub hint: Option<String>,
}

#[derive(Debug)]
pub enum Kind {
    /// The operation has no result for these values.
    Value,
    /// It needs more memory than the budget allows.
    MemoryLimit,
    /// The budget allows it, but the system cannot give it.
    SystemLimit,
    Timeout,
    Interrupted,
    /// A kind of the caller's own, which passes through: a [`Sink`](crate::Sink) can fail to write.
    Outer(Box<dyn Any + Send>),
}

impl Fault {
    #[cold]
    pub fn new(kind: Kind, message: impl Into<String>) -> Self {
        Self(Box::new(Cause { kind, message: message.into(), hint: None }))
    }

    pub fn value(message: impl Into<String>) -> Self {
        Self::new(Kind::Value, message)
    }

    pub fn division_by_zero() -> Self {
        Self::value("division by zero")
    }

    pub fn no_inverse() -> Self {
        Self::value("impossible inverse: the number shares a factor with the modulus")
    }

    pub fn exponent_overflow() -> Self {
        Self::value("the exponent is too large: a power of x must fit in 64 signed bits")
    }

    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }
}
