//! The types that a row can give its parameters. Each says what a call writes, and what the function gets.

use std::marker::PhantomData;

use super::types::Gen;
use super::types::array::{Array, Shape};
use crate::fault::Result;
use crate::library::signature::Role;
use crate::value::Value;

pub trait Parameter {
    const ROLE: Role = Role::Value;
    const IS_OPTIONAL: bool = false;

    /// What the function takes.
    type Argument;

    /// An argument that was left out comes as `none`.
    fn argument(operand: Value) -> Self::Argument;
}

impl Parameter for Gen {
    type Argument = Self;

    fn argument(operand: Value) -> Self {
        operand.into()
    }
}

/// For an argument that is only stored, and so need not be looked at.
impl Parameter for Value {
    type Argument = Self;

    fn argument(operand: Value) -> Self {
        operand
    }
}

impl Parameter for Option<Gen> {
    const IS_OPTIONAL: bool = true;

    type Argument = Self;

    fn argument(operand: Value) -> Self {
        (!matches!(operand, Value::None)).then(|| operand.into())
    }
}

/// Each of these is passed as the type within it is, and has the [`Role`] of its own name.
macro_rules! roles {
    ($($role:ident)*) => {$(
        pub struct $role<P = Gen>(PhantomData<P>);

        impl<P: Parameter> Parameter for $role<P> {
            const ROLE: Role = Role::$role;
            const IS_OPTIONAL: bool = P::IS_OPTIONAL;

            type Argument = P::Argument;

            fn argument(operand: Value) -> P::Argument {
                P::argument(operand)
            }
        }
    )*};
}

roles!(Stored Container Reference Rest Counter Key);

/// What a test gives where it holds: its answer, and the value for the variable after a `&`.
pub type Found = Option<(Gen, Gen)>;

/// The answer of a test. If it holds and a `reference` was given, a vector of that and the reference's value.
pub fn reply(found: Found, reference: Option<Gen>) -> Result<Gen> {
    match (found, reference) {
        (Some((answer, value)), Some(_)) => Array::of(Shape::Row, &[answer, value]),
        (found, _) => Ok(found.map_or(Gen::ZERO, |found| found.0)),
    }
}
