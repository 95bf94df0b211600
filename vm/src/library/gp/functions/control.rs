//! What compiled code needs for its variables and loops, and the settings.

use std::cmp::Ordering;

use hlc_math::Rounding;
use hlc_math::number_theory::Random;
use hlc_math::real::{digits_in, words_for_digits};

use super::operators::rounding::round;
use super::polynomials::calculus;
use super::text::strings::text;
use crate::bytecode::Type;
use crate::fault::{self, Fault, FaultKind, Result};
use crate::library::gp::binding::{outcome, state};
use crate::library::gp::coroutine;
use crate::library::gp::state::State;
use crate::library::gp::types::Gen;
use crate::library::gp::types::array::{Array, Shape};
use crate::library::gp::value::arithmetic::add;
use crate::library::gp::value::comparison::{order, sign};
use crate::library::gp::value::refusal::{RaisedIn, domain_error};
use crate::library::{Primitive as P, Shortcut, World, builtins};
use crate::value::{Closure, Value};

builtins! {
    141 "gp.derivative" [Any Any -> Any] "`a'`. If `a` is a function, that is the function `b` with `a` bound."
        => P::binary(derivative);
    152 "gp.or_variable" [Any Any -> Any] "`a`, or if that is `none`, the polynomial variable named by the string `b`."
        => P::stateful(|world, a, name| if matches!(a, Value::None) { state(world).variable(name.as_text()?) } else { Ok(a) }).with(Shortcut::Keep(Type::Any));
    154 "gp.begin_derivative" [Any -> Any] "Raise the precision, and give a vector of two points around `a`."
        => bind!(stateful(State::begin_derivative) for "this operation", Gen);
    155 "gp.end_derivative" [Any Any -> Any] "Restore the precision, and give the slope between the values at those points."
        => bind!(stateful(State::end_derivative) for "this operation", Gen, Gen);
    156 "gp.steps" [Any -> Any] "The steps of `forstep` as a vector. It fails if they add up to 0."
        => bind!(pure(steps) for "forstep", Gen);
    157 "gp.direction" [Any -> Int] "The sign of the sum of a vector of steps."
        => P::unary(|a| Ok(Value::Word(direction(&a.into())? as i64)));
    158 "gp.or_known" [Any Any -> Any] "As `gp.or_variable`, but 0 unless the name is `x`, `y` or one that `gp.or_variable` has made a variable."
        => P::stateful(|world, a, name| if matches!(a, Value::None) { Ok(state(world).known_variable(name.as_text()?).unwrap_or(Value::Word(0))) } else { Ok(a) }).with(Shortcut::Keep(Type::Any));
    1027 "gp.rise" [Any -> Any] "The one item of a vector of steps, if that is a positive word, and otherwise 0."
        => P::unary(|a| Ok(Value::Word(a.into_list().map(|it| it.word_at(0).filter(|_| it.len() == 1))?.unwrap_or(0).max(0))));
    1121 "gp.resume" [Any Any -> Any] "Give the coroutine `b` the answer `a`. The result is its next question, or `none`."
        => P::binary(coroutine::resume).costly();
    1122 "gp.outcome" [Any -> Any] "The result of a coroutine that has ended."
        => P::unary(coroutine::outcome).costly();
    1123 "gp.default" [Any Any -> Any] "The setting that the string `a` names. If `b` is given, it is set to that instead, and the result is `none`."
        => P::stateful(setting);
    1124 "gp.error" [Any ->] "Fail, with the string `a` for the message."
        => P::effect(|_, a| Err(Fault::value(format!("user error: {}", crate::text::escape(a[0].as_text()?)))));
    1271 "gp.command" [Any Any ->] "As `gp.default`, and then write the setting as `\\p` does." => P::effect(command);
    1272 "gp.word_below" [Any -> Any] "A word that is not above the limit `a` of a loop, and is its floor if that fits."
        => bind!(pure(word_below) for "this operation", Gen).with(Shortcut::Keep(Type::Int));
    1274 "gp.limit" [Any Any -> Any] "The limit `a` of a `for` that started at `b`: its floor, if `b` is an integer."
        => bind!(pure(limit) for "this operation", Gen, Gen);
}

functions! {
    176 "gp.type" r#type(a: Gen) "the name of a's type" => pure(type_of);
    1024 "gp.quit" quit(status: Option<Gen>) -> () "ends the program"
        => primitive(Assigns, P::effect(|_, a| outcome(quit(std::mem::take(&mut a[0]).into()), "quit")));
    1125 "gp.setrand" setrand(n: Gen) -> () "starts the random numbers again, from this seed"
        => primitive(Assigns, P::effect(|world, a| seed(state(world), std::mem::take(&mut a[0]).into()).raised_in("setrand")));
}

/// The step of `forstep`, which may be a vector of steps to take in turn, as a vector.
fn steps(step: Gen) -> Result<Gen> {
    let steps = match step {
        Gen::Array(_) => step,
        single => Array::of(Shape::Row, &[single])?,
    };
    if direction(&steps)?.is_eq() {
        Err(Fault::value("domain error in forstep: the step is zero"))
    } else {
        Ok(steps)
    }
}

fn direction(steps: &Gen) -> Result<Ordering> {
    let Gen::Array(steps) = steps else { return Err(steps.wrong_type()) };
    sign(&steps.iter().try_fold(Gen::ZERO, add)?)
}

/// Any other limit stays as it is, and so fails where it is compared.
fn word_below(limit: Gen) -> Result<Gen> {
    match &limit {
        _ if !limit.is_number() && !matches!(limit, Gen::Infinity(_)) => Ok(limit),
        _ if order(&limit, &(1 << 62).into())?.is_gt() => Ok((1 << 62).into()),
        _ if sign(&limit)?.is_lt() => Ok(limit),
        _ => round(limit, Rounding::Floor),
    }
}

fn limit(last: Gen, first: Gen) -> Result<Gen> {
    match (&last, first) {
        (Gen::Real(real), _) if !real.has_fraction() => Ok(last),
        (Gen::Real(_) | Gen::Ratio(_), Gen::Int(_)) => round(last, Rounding::Floor),
        _ => Ok(last),
    }
}

fn type_of(value: Gen) -> Result<Gen> {
    match value {
        Gen::Withheld(_) => Err(value.unsupported()),
        _ => Ok(value.type_name().to_owned().into()),
    }
}

/// As the system does, it keeps the status's lowest byte.
fn quit(status: Gen) -> Result<Gen> {
    let status = status.into_word()? as u8;
    Err(fault::new(FaultKind::Exit(status), format!("the program quit with status {status}")))
}

fn derivative(value: Value, numerical: Value) -> Result<Value> {
    match Closure::of(&value) {
        Ok(_) => Ok(Closure::of(&numerical)?.bind(value)?.into()),
        Err(_) => calculus::derivative(value.into(), None).map(Value::from),
    }
}

fn seed(state: &mut State, seed: Gen) -> Result<Value> {
    let seed @ 1.. = seed.into_word()? else {
        return Err(domain_error("the seed is not positive"));
    };
    state.random = Random::new(seed as u64);
    Ok(Value::None)
}

fn command(world: &mut World, operands: &mut [Value]) -> Result<Value> {
    let name = operands[0].clone();
    let before = setting(world, name.clone(), Value::None)?;
    setting(world, name.clone(), operands[1].clone())?;
    if operands[1] != Value::None && before == setting(world, name.clone(), Value::None)? {
        return Ok(Value::None);
    }
    let (value, digits) =
        (Gen::from(setting(world, name.clone(), Value::None)?).into_word()?, state(world).digits);
    let name = &**name.as_text()?;
    let unit = match name {
        "seriesprecision" => "terms".to_owned(),
        _ if value == digits as i64 => "digits".to_owned(),
        _ => format!("digits ({digits} digits displayed)"),
    };
    world.print_text(&format!("   {name} = {value} significant {unit}\n"))
}

/// `default`
fn setting(world: &mut World, name: Value, new: Value) -> Result<Value> {
    let (state, name) = (state(world), text(name.into())?);
    let words = words_for_digits(state.digits);
    let current = match &*name {
        "realprecision" => digits_in(words) as i64,
        "realbitprecision" => 64 * words as i64,
        "seriesprecision" => state.series_len,
        "primelimit" => state.prime_limit,
        // Memory is found as it is needed, and `isprime` has one method.
        "parisize" | "parisizemax" | "threadsize" | "threadsizemax" | "debugmem"
        | "factor_proven"
            if new != Value::None =>
        {
            return Ok(Value::None);
        }
        _ => {
            return Err(fault::unsupported(format_args!(
                "the default `{}`",
                crate::text::escape(&name)
            )));
        }
    };
    let new = match new {
        Value::None => return Ok(Value::Word(current)),
        Value::Word(new @ 1..) if new < 1 << 40 => new,
        other => return Err(Gen::from(other).unsupported().raised_in("this setting of a default")),
    };
    match &*name {
        "realprecision" => state.set_digits(new as usize),
        "seriesprecision" => state.series_len = new,
        "primelimit" => state.prime_limit = new,
        _ => return Err(fault::unsupported("setting the precision in bits")),
    }
    Ok(Value::None)
}
