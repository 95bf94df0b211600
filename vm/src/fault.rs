//! Why an operation failed at run time.

use std::io;

use hlc_math::{Cause, Kind};
pub(crate) use hlc_math::{Fault, Result};

/// The broad cause of a run-time error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FaultKind {
    /// An operation has no result for these values, such as a division by zero.
    Value,
    /// A value has the wrong type, or is missing.
    Type,
    /// An argument or a line of input is missing, unreadable or malformed.
    Input,
    /// The program uses a part of its language that `hlc` does not implement.
    Unsupported,
    /// The output could not be written.
    Output(io::ErrorKind),
    /// The run needs more memory than its limit, or than the system can give.
    MemoryLimit,
    /// Calls are nested deeper than their limit.
    DepthLimit,
    /// The run took longer than its limit.
    Timeout,
    /// The run was stopped through its [`Interrupt`](crate::Interrupt).
    Interrupted,
    /// The program chose to end with this status, as GP's `quit` does. A status of 0 is no error.
    Exit(u8),
}

/// A fault of one of the kinds that arithmetic does not know.
#[cold]
pub(crate) fn new(kind: FaultKind, message: impl Into<String>) -> Fault {
    Fault::new(Kind::Outer(Box::new(kind)), message)
}

pub(crate) fn wrong_type(message: impl Into<String>) -> Fault {
    new(FaultKind::Type, message)
}

pub(crate) fn unsupported(what: impl std::fmt::Display) -> Fault {
    new(FaultKind::Unsupported, format!("{what} is unsupported"))
}

pub(crate) fn output(error: io::Error) -> Fault {
    new(FaultKind::Output(error.kind()), format!("cannot write the output: {error}"))
}

/// A fault's kind, message and hint, as users get them.
pub(crate) fn into_parts(fault: Fault) -> (FaultKind, String, Option<String>) {
    let Cause { kind, message, hint } = *fault.0;
    let (kind, option) = match kind {
        Kind::Value => (FaultKind::Value, None),
        Kind::MemoryLimit => (FaultKind::MemoryLimit, Some("--max-memory")),
        Kind::SystemLimit => (FaultKind::MemoryLimit, None),
        Kind::Timeout => (FaultKind::Timeout, Some("--timeout")),
        Kind::Interrupted => (FaultKind::Interrupted, None),
        Kind::Outer(kind) => (*kind.downcast().expect("only `new` makes these"), None),
    };
    let hints = hint.into_iter().chain(option.map(|option| format!("`{option}` raises the limit")));
    (kind, message, hints.reduce(|first, second| format!("{first}; {second}")))
}
