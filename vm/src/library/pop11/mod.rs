//! Pop-11's built-ins.
//!
//! They take and give values on the machine's stack like any others. The open stack, whose depth is
//! not known until the program runs, is reached only through the first five.

mod item;
mod state;

use std::cmp::Ordering;
use std::mem::take;

pub(crate) use item::Item;
pub(crate) use state::State;

use super::{Closure, Comparison, Primitive as P, Reach, Shortcut, WordOp, builtins};
use crate::bytecode::Type;
use crate::fault::Result;
use crate::math::complex::Complex;
use crate::math::scalar::Scalar;
use crate::value::Value;
use item::{List, are_equal, number};

macro_rules! unary {
    ($function:expr) => {
        P::unary(|a| number(a).and_then($function).map(Value::from))
    };
}

macro_rules! binary {
    ($function:expr) => {
        P::binary(|a, b| $function(number(a)?, number(b)?).map(Value::from))
    };
}

macro_rules! relation {
    ($comparison:ident) => {
        P::binary(|a, b| Ok(Comparison::$comparison.holds(order(&a, &b)?).into()))
            .with(Shortcut::Compare(Comparison::$comparison))
    };
}

builtins! {
    320 "pop.push" [Any Int ->] "Put `a` on the open stack, under its top `b` items."
        => P::effect(|world, a| world.pop11.insert(take(&mut a[0]), &a[1]));
    321 "pop.pull" [Int -> Any] "Take the item under the top `a` off the open stack." => P::effect(|world, a| world.pop11.remove(&a[0]));
    322 "pop.depth" [-> Int] "The depth of the open stack." => P::effect(|world, _| Ok(Value::Word(world.pop11.depth() as i64)));
    323 "pop.gather" [Int -> Any] "Take what lies above the depth `a` off the open stack, as a list." => P::effect(|world, a| world.pop11.gather(&a[0]));
    324 "pop.spread" [Any ->] "Put the items of a list on the open stack." => P::effect(|world, a| world.pop11.spread(&a[0]));

    328 "pop.add" [Any Any -> Any] "`a + b`" => binary!(Complex::add).on_words(WordOp::Add).reaching(Reach::Ints);
    329 "pop.sub" [Any Any -> Any] "`a - b`" => binary!(Complex::sub).on_words(WordOp::Sub).reaching(Reach::Ints);
    330 "pop.mul" [Any Any -> Any] "`a * b`" => binary!(Complex::mul).on_words(WordOp::Mul).reaching(Reach::Ints);
    331 "pop.div" [Any Any -> Any] "`a / b`" => binary!(Complex::div).on_words(WordOp::ExactQuo);
    332 "pop.quo" [Any Any -> Any] "`a div b`" => binary!(Complex::quo).on_words(WordOp::Quo);
    333 "pop.rem" [Any Any -> Any] "`a rem b`" => binary!(Complex::rem).on_words(WordOp::Rem).reaching(Reach::Ints);
    334 "pop.mod" [Any Any -> Any] "`a mod b`" => P::binary(modulo).on_words(WordOp::Mod).reaching(Reach::Ints);
    335 "pop.pow" [Any Any -> Any] "`a ** b`" => binary!(Complex::pow).on_words(WordOp::Pow);
    336 "pop.negate" [Any -> Any] "`negate(a)`" => unary!(|a| Ok(a.negated())).on_words(WordOp::Neg);
    337 "pop.abs" [Any -> Any] "`abs(a)`" => unary!(Complex::abs).on_words(WordOp::Abs);
    338 "pop.sqrt" [Any -> Any] "`sqrt(a)`" => unary!(|a| a.sqrt());
    339 "pop.round" [Any -> Any] "`round(a)`" => unary!(|a| a.to_whole(Scalar::nearest));
    340 "pop.intof" [Any -> Any] "`intof(a)`" => unary!(|a| a.to_whole(Scalar::truncated));
    341 "pop.max" [Any Any -> Any] "`max(a, b)`" => P::binary(|a, b| Ok(if order(&a, &b)?.is_lt() { b } else { a }));
    342 "pop.min" [Any Any -> Any] "`min(a, b)`" => P::binary(|a, b| Ok(if order(&a, &b)?.is_gt() { b } else { a }));

    344 "pop.eq" [Any Any -> Bool] "`a = b`" => P::binary(|a, b| Ok(are_equal(&a, &b)?.into())).with(Shortcut::Compare(Comparison::Eq));
    345 "pop.ne" [Any Any -> Bool] "`a /= b`" => P::binary(|a, b| Ok((!are_equal(&a, &b)?).into())).with(Shortcut::Compare(Comparison::Ne));
    346 "pop.lt" [Any Any -> Bool] "`a < b`" => relation!(Lt);
    347 "pop.le" [Any Any -> Bool] "`a <= b`" => relation!(Le);
    348 "pop.gt" [Any Any -> Bool] "`a > b`" => relation!(Gt);
    349 "pop.ge" [Any Any -> Bool] "`a >= b`" => relation!(Ge);
    350 "pop.is_true" [Any -> Bool] "Whether the value is anything but `false`."
        => P::unary(|a| Ok((a != false.into()).into())).with(Shortcut::Keep(Type::Bool));
    351 "pop.not" [Any -> Bool] "`not(a)`" => P::unary(|a| Ok((a == false.into()).into()));

    352 "pop.number" [Any -> Any] "The number that the string spells." => P::unary(parse);
    353 "pop.or_undefined" [Any Any -> Any] "`a`, or if that is `none`, what the variable named `b` holds before it is set."
        => P::binary(or_undefined).with(Shortcut::Keep(Type::Any));
    354 "pop.join" [Any Any Any -> Any] "`a <> b`. Of two functions, that is the function `c` with both bound."
        => P::effect(|_, a| item::join(take(&mut a[0]), take(&mut a[1]), &a[2]));
    355 "pop.freeze" [Any Any Any -> Any] "The function `c` with the function `a` and the list `b` bound. It prints as `a` does."
        => P::effect(|_, a| freeze(a));
    356 "pop.length" [Any -> Any] "`length(a)`" => P::unary(length);
    357 "pop.hd" [Any -> Any] "`hd(a)`" => P::unary(|a| List::of(&a)?.head());
    358 "pop.tl" [Any -> Any] "`tl(a)`" => P::unary(|a| List::of(&a)?.tail());

    360 "pop.pr" [Any ->] "`pr(a)`" => P::effect(|world, a| state::print(world, |sink| item::write(&a[0], sink)));
    361 "pop.npr" [Any ->] "`npr(a)`"
        => P::effect(|world, a| state::print(world, |sink| item::write(&a[0], sink).and_then(|()| sink("\n"))));
    362 "pop.show" [Any ->] "`a =>` within a procedure." => P::effect(|world, a| state::show(world, &a[..1], ""));
    363 "pop.show_all" [->] "`=>` at the top level: print the open stack and empty it." => P::effect(|world, _| state::show_all(world));
}

fn real(value: &Value) -> Result<Scalar> {
    number(value.clone())?.as_real().cloned().ok_or_else(|| value.unexpected("a real number"))
}

fn order(a: &Value, b: &Value) -> Result<Ordering> {
    Ok(real(a)?.compare(&real(b)?))
}

/// As in Poplog, a zero remainder counts as positive: `6 mod -3` is -3.
fn modulo(a: Value, b: Value) -> Result<Value> {
    let (dividend, modulus) = (real(&a)?, real(&b)?);
    let rest = Value::from(Complex::from(dividend).rem(modulus.clone().into())?);
    match real(&rest)?.sign().is_lt() == modulus.sign().is_lt() {
        true => Ok(rest),
        false => Ok(number(rest)?.add(modulus.into())?.into()),
    }
}

fn parse(text: Value) -> Result<Value> {
    let Value::Text(text) = text else { return Err(text.unexpected("a string")) };
    Ok(Complex::parse(&text)?.into())
}

fn or_undefined(value: Value, name: Value) -> Result<Value> {
    match (value, name) {
        (Value::None, Value::Text(name)) => Ok(Item::Undefined(name).into()),
        (value, _) => Ok(value),
    }
}

fn freeze(operands: &mut [Value]) -> Result<Value> {
    let label = Closure::of(&operands[0])?.label.clone();
    let (procedure, frozen) = (take(&mut operands[0]), take(&mut operands[1]));
    let mut closure = Closure::of(&operands[2])?.bind(procedure)?.bind(frozen)?;
    closure.label = label;
    Ok(closure.into())
}

fn length(value: Value) -> Result<Value> {
    let length = match &value {
        Value::Text(text) => text.len(),
        _ => List::of(&value)?.items().len(),
    };
    Ok(Value::Word(length as i64))
}
