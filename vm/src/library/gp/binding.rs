//! Makes built-ins of functions on [`Gen`]s.
//!
//! Each macro takes a function and the number of its operands. A parameter may be a `Gen`, or an `Option` of one for
//! an argument that can be left out, which comes as `none`.

use super::prelude::*;
use crate::library::World;

pub trait Argument {
    fn of(value: Value) -> Self;
}

impl Argument for Gen {
    fn of(value: Value) -> Self {
        value.into()
    }
}

impl Argument for Option<Gen> {
    fn of(value: Value) -> Self {
        (!matches!(value, Value::None)).then(|| Gen::of(value))
    }
}

/// For one that is only stored.
impl Argument for Value {
    fn of(value: Value) -> Self {
        value
    }
}

pub fn outcome(result: Result<Gen>) -> Result<Value> {
    result.map(Value::from)
}

#[inline]
pub fn state<'w>(world: &'w mut World) -> &'w mut State {
    world.memory()
}

/// Calls `$run!` with the function, the world, and the operands as its arguments.
macro_rules! bind {
    ($run:ident, $function:expr, 1) => {
        P::stateful_unary(|world, a| $run!($function, world, bind!(@ a)))
    };
    ($run:ident, $function:expr, 2) => {
        P::stateful(|world, a, b| $run!($function, world, bind!(@ a), bind!(@ b)))
    };
    ($run:ident, $function:expr, 0) => { P::effect(|world, _| $run!($function, world,)) };
    ($run:ident, $function:expr, 3) => { bind!($run, $function, [0 1 2]) };
    ($run:ident, $function:expr, 4) => { bind!($run, $function, [0 1 2 3]) };
    ($run:ident, $function:expr, 5) => { bind!($run, $function, [0 1 2 3 4]) };
    ($run:ident, $function:expr, [$($place:literal)*]) => {
        P::effect(|world, all| $run!($function, world, $(bind!(@ std::mem::take(&mut all[$place]))),*))
    };
    (@ $value:expr) => { $crate::library::gp::binding::Argument::of($value) };
}

macro_rules! outcome {
    ($result:expr) => {
        $crate::library::gp::binding::outcome($result)
    };
}

/// For a function that is quick enough to be folded where its operands are constants.
macro_rules! pure {
    ($function:expr, 1) => {
        P::unary(|a| outcome!($function(bind!(@ a))))
    };
    ($function:expr, 2) => {
        P::binary(|a, b| outcome!($function(bind!(@ a), bind!(@ b))))
    };
}

macro_rules! plain {
    ($function:expr, $count:tt) => { bind!(plain, $function, $count) };
    ($function:expr, $world:ident, $($argument:expr),*) => {{
        _ = $world;
        outcome!($function($($argument),*))
    }};
}

/// The function takes the [`State`] first.
macro_rules! stateful {
    ($function:expr, $count:tt) => { bind!(stateful, $function, $count) };
    ($function:expr, $world:ident, $($argument:expr),*) => {
        outcome!($function($crate::library::gp::binding::state($world), $($argument),*))
    };
}

/// The function takes the precision last, in words.
macro_rules! precise {
    ($function:expr, $count:tt) => { bind!(precise, $function, $count) };
    ($function:expr, $world:ident, $($argument:expr),*) => {
        outcome!($function($($argument,)* $crate::library::gp::binding::state($world).words()))
    };
}

/// The function is `async`, and takes the [`Program`] first.
macro_rules! walk {
    ($function:expr, $count:tt) => { bind!(walk, $function, $count) };
    ($function:expr, $world:ident, $($argument:expr),*) => {{
        let program = Program::new($crate::library::gp::binding::state($world));
        Ok(program.clone().begin($function(program, $($crate::library::gp::walk::admitted($argument)?),*)))
    }};
}

/// A function from `quick`, or one like those.
macro_rules! quick {
    ($form:expr) => {
        |a, b| quick::run(a, b, $form)
    };
}

/// What a test gives where it holds: its answer, and the value for the variable after a `&`.
pub type Found = Option<(Gen, Gen)>;

/// The answer of a test. If it holds and a `reference` was given, a vector of that and the reference's value.
pub fn reply(found: Found, reference: Option<Gen>) -> Result<Gen> {
    match (found, reference) {
        (Some((answer, value)), Some(_)) => Array::of(Shape::Row, &[answer, value]),
        (found, _) => Ok(found.map_or(Gen::ZERO, |found| found.0)),
    }
}
