//! Makes built-ins of functions on [`Gen`]s.
//!
//! A function that programs call by name is a row of `functions!`:
//!
//! ```text
//! 1047 "gp.valuation" valuation(a: Gen, p: Gen) "the exponent of p in a" => pure(powers::valuation);
//! ```
//!
//! The number and the first name are the built-in's, and are fixed once released. The rest gives the front end, the
//! help and the manual all that they need. A parameter has a type from `parameters`, or else `as` and a role, if the
//! front end deals with it alone. `-> ()` marks one with no result. The word after `=>` says how the function is called:
//!
//! | word | the function |
//! | --- | --- |
//! | `pure` | takes its arguments, and is quick enough to be called while compiling, if they are constants |
//! | `plain` | takes its arguments |
//! | `precise` | takes the precision too, last, in words |
//! | `stateful` | takes the [`State`] first, to read a setting or to fill a table |
//! | `changing` | takes the [`State`] first, and changes it in a way that a program can see |
//! | `coroutine` | is `async`, and takes the [`Caller`] first |
//! | `primitive` | is a finished [`Primitive`](crate::library::Primitive), with its effect before it |
//!
//! The operations that only the compiler calls are rows of `builtins!`. They use `bind!` with the same words.

use super::state::State;
use super::types::Gen;
use super::value::refusal::RaisedIn;
use crate::fault::Result;
use crate::library::World;
use crate::value::Value;

#[inline]
pub fn state<'w>(world: &'w mut World) -> &'w mut State {
    world.memory()
}

/// The result for the machine. An error gets the name of the function in which it arose.
#[inline]
pub fn outcome(result: Result<Gen>, name: &'static str) -> Result<Value> {
    result.map(Value::from).raised_in(name)
}

macro_rules! functions {
    ($(
        $number:literal $builtin:literal $name:ident($($parameter:ident $(: $type:ty)? $(as $role:ident)?),*)
            $(-> $nothing:tt)? $help:literal
            => $binding:ident($($function:tt)*) $(.$tuning:ident($($setting:tt)*))*;
    )*) => {
        pub(in crate::library) const FUNCTIONS: &[$crate::library::builtin::Entry] = &[$(
            $crate::library::builtin::Entry::function(
                ($number, $builtin),
                $crate::library::signature::Signature {
                    name: functions!(@name $name),
                    parameters: &[$(functions!(@parameter $parameter $(: $type)? $(as $role)?)),*],
                    effect: functions!(@effect $binding $($function)*),
                },
                <[&str]>::len(&[$($(stringify!($type),)?)*]),
                <[&str]>::is_empty(&[$(stringify!($nothing))?]),
                $help,
                bind!($binding($($function)*) for functions!(@name $name), $($($type,)?)*)$(.$tuning($($setting)*))*,
            )
        ),*];
    };
    (@name r#type) => { "type" };
    (@name $name:ident) => { stringify!($name) };
    (@parameter $name:ident: $type:ty) => {
        $crate::library::signature::Parameter {
            name: stringify!($name),
            role: <$type as $crate::library::gp::parameters::Parameter>::ROLE,
            is_optional: <$type as $crate::library::gp::parameters::Parameter>::IS_OPTIONAL,
        }
    };
    (@parameter $name:ident as $role:ident) => {
        $crate::library::signature::Parameter::new(stringify!($name), $crate::library::signature::Role::$role)
    };
    (@effect primitive $effect:ident $($rest:tt)*) => { $crate::library::signature::Effect::$effect };
    (@effect pure $($rest:tt)*) => { functions!(@effect primitive Pure) };
    (@effect plain $($rest:tt)*) => { functions!(@effect primitive Pure) };
    (@effect precise $($rest:tt)*) => { functions!(@effect primitive Reads) };
    (@effect stateful $($rest:tt)*) => { functions!(@effect primitive Reads) };
    (@effect changing $($rest:tt)*) => { functions!(@effect primitive Assigns) };
    (@effect coroutine $($rest:tt)*) => { functions!(@effect primitive CallsBack) };
}

/// The primitive that calls a function, for an operation with this name in errors and these types of operands.
macro_rules! bind {
    (primitive($effect:ident, $primitive:expr) for $($rest:tt)*) => { $primitive };
    (pure($function:expr) for $name:expr, $a:ty $(,)?) => {
        $crate::library::Primitive::unary(|a| bind!(@call plain $name, $function, (), bind!(@take $a, a)))
    };
    (pure($function:expr) for $name:expr, $a:ty, $b:ty $(,)?) => {
        $crate::library::Primitive::binary(|a, b| {
            bind!(@call plain $name, $function, (), bind!(@take $a, a), bind!(@take $b, b))
        })
    };
    ($how:ident($function:expr) for $name:expr, $a:ty $(,)?) => {
        $crate::library::Primitive::stateful_unary(|world, a| {
            bind!(@call $how $name, $function, world, bind!(@operand $how $a, a))
        })
    };
    ($how:ident($function:expr) for $name:expr, $a:ty, $b:ty $(,)?) => {
        $crate::library::Primitive::stateful(|world, a, b| {
            bind!(@call $how $name, $function, world, bind!(@operand $how $a, a), bind!(@operand $how $b, b))
        })
    };
    ($how:ident($function:expr) for $name:expr, $($type:ty),* $(,)?) => {
        $crate::library::Primitive::effect(|world, operands| {
            let _operands = &mut operands.iter_mut().map(std::mem::take);
            bind!(@call $how $name, $function, world $(, bind!(@operand $how $type, _operands.next().unwrap_or_default()))*)
        })
    };
    (@operand coroutine $type:ty, $value:expr) => { bind!(@take $type, $crate::library::gp::coroutine::admitted($value)?) };
    (@operand $how:ident $type:ty, $value:expr) => { bind!(@take $type, $value) };
    (@take $type:ty, $value:expr) => { <$type as $crate::library::gp::parameters::Parameter>::argument($value) };
    (@call plain $name:expr, $function:expr, $world:expr $(, $argument:expr)*) => {{
        _ = $world;
        $crate::library::gp::binding::outcome($function($($argument),*), $name)
    }};
    (@call precise $name:expr, $function:expr, $world:expr $(, $argument:expr)*) => {
        bind!(@call plain $name, $function, () $(, $argument)*, $crate::library::gp::binding::state($world).words())
    };
    (@call coroutine $name:expr, $function:expr, $world:expr $(, $argument:expr)*) => {{
        let caller = $crate::library::gp::coroutine::Caller::new($crate::library::gp::binding::state($world));
        Ok(caller.clone().begin($function(caller $(, $argument)*), $name))
    }};
    (@call $with_state:ident $name:expr, $function:expr, $world:expr $(, $argument:expr)*) => {
        bind!(@call plain $name, $function, (), $crate::library::gp::binding::state($world) $(, $argument)*)
    };
}

/// A function from `quick`, or one like those.
macro_rules! quick {
    ($form:expr) => {
        |a, b| $crate::library::gp::quick::run(a, b, $form)
    };
}
