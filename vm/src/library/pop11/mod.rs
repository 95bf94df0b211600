//! Pop-11's built-ins.
//!
//! They take and give values on the machine's stack like any others. The open stack, whose depth is
//! not known until the program runs, is reached only through the first five.

mod complex;
mod equality;
mod item;
mod numbers;
mod scalar;
mod state;

use std::cmp::Ordering;
use std::mem::take;

use super::{Comparison, Library, Primitive as P, Reach, Shortcut, WordOp, World, builtins};
use crate::bytecode::Type;
use crate::fault::Result;
use crate::value::{Closure, Value};
use complex::Complex;
use equality::are_equal;
use item::{Item, Tail, from_number, number, unexpected};
use scalar::Scalar;
use state::State;

macro_rules! unary {
    ($function:expr) => {
        P::unary(|a| number(a).and_then($function).map(from_number))
    };
}

macro_rules! binary {
    ($function:expr) => {
        P::binary(|a, b| $function(number(a)?, number(b)?).map(from_number))
    };
}

macro_rules! relation {
    ($comparison:ident) => {
        P::binary(|a, b| Ok(Comparison::$comparison.holds(order(&a, &b)?).into()))
            .with(Shortcut::Compare(Comparison::$comparison))
    };
}

pub(super) const LIBRARY: Library =
    Library { tables: &[BUILTINS], notation: Some(&item::NOTATION) };

builtins! {
    320 "pop.push" [Any Int ->] "Put `a` on the open stack, under its top `b` items."
        => P::effect(|world, a| world.memory::<State>().insert(take(&mut a[0]), &a[1]));
    321 "pop.pull" [Int -> Any] "Take the item under the top `a` off the open stack." => P::effect(|world, a| world.memory::<State>().remove(&a[0]));
    322 "pop.depth" [-> Int] "The depth of the open stack." => P::effect(|world, _| Ok(Value::Word(world.memory::<State>().depth() as i64)));
    323 "pop.gather" [Int -> Any] "Take what lies above the depth `a` off the open stack, as a list." => P::effect(|world, a| world.memory::<State>().gather(&a[0]));
    324 "pop.spread" [Any ->] "Put the items of a list on the open stack." => P::effect(|world, a| world.memory::<State>().spread(&a[0]));

    328 "pop.add" [Any Any -> Any] "`a + b`" => binary!(Complex::add).on_words(WordOp::Add).reaching(Reach::Ints);
    329 "pop.sub" [Any Any -> Any] "`a - b`" => binary!(Complex::sub).on_words(WordOp::Sub).reaching(Reach::Ints);
    330 "pop.mul" [Any Any -> Any] "`a * b`" => binary!(Complex::mul).on_words(WordOp::Mul).reaching(Reach::Ints);
    331 "pop.div" [Any Any -> Any] "`a / b`" => binary!(Complex::div).on_words(WordOp::ExactQuo);
    332 "pop.quo" [Any Any -> Any] "`a div b`" => binary!(Complex::quo).on_words(WordOp::Quo);
    333 "pop.rem" [Any Any -> Any] "`a rem b`" => binary!(Complex::rem).on_words(WordOp::Rem).reaching(Reach::Ints);
    334 "pop.mod" [Any Any -> Any] "`a mod b`" => P::binary(modulo).on_words(WordOp::Mod).reaching(Reach::Ints);
    335 "pop.pow" [Any Any -> Any] "`a ** b`" => binary!(Complex::pow).on_words(WordOp::Pow);
    336 "pop.negate" [Any -> Any] fn "negate(a)" "minus a" => unary!(|a| Ok(a.negated())).on_words(WordOp::Neg);
    337 "pop.abs" [Any -> Any] fn "abs(a)" "the magnitude" => unary!(Complex::abs).on_words(WordOp::Abs);
    338 "pop.sqrt" [Any -> Any] fn "sqrt(a)" "the square root, as a decimal or a complex number"
        => unary!(|a| a.sqrt());
    339 "pop.round" [Any -> Any] fn "round(a)" "the nearest integer, with halves going away from zero"
        => unary!(|a| a.to_whole(Scalar::nearest));
    340 "pop.intof" [Any -> Any] fn "intof(a)" "a rounded toward zero" => unary!(|a| a.to_whole(Scalar::truncated));
    341 "pop.max" [Any Any -> Any] fn "max(a, b)" "the greater"
        => P::binary(|a, b| Ok(if order(&a, &b)?.is_lt() { b } else { a }));
    342 "pop.min" [Any Any -> Any] fn "min(a, b)" "the lesser"
        => P::binary(|a, b| Ok(if order(&a, &b)?.is_gt() { b } else { a }));

    344 "pop.eq" [Any Any -> Bool] "`a = b`" => P::binary(|a, b| Ok(are_equal(&a, &b)?.into())).with(Shortcut::Compare(Comparison::Eq));
    345 "pop.ne" [Any Any -> Bool] "`a /= b`" => P::binary(|a, b| Ok((!are_equal(&a, &b)?).into())).with(Shortcut::Compare(Comparison::Ne));
    346 "pop.lt" [Any Any -> Bool] "`a < b`" => relation!(Lt);
    347 "pop.le" [Any Any -> Bool] "`a <= b`" => relation!(Le);
    348 "pop.gt" [Any Any -> Bool] "`a > b`" => relation!(Gt);
    349 "pop.ge" [Any Any -> Bool] "`a >= b`" => relation!(Ge);
    350 "pop.is_true" [Any -> Bool] "Whether the value is anything but `false`."
        => P::unary(|a| Ok((a != false.into()).into())).with(Shortcut::Keep(Type::Bool));
    351 "pop.not" [Any -> Bool] fn "not(a)" "whether a is false" => P::unary(|a| Ok((a == false.into()).into()));

    352 "pop.number" [Any -> Any] "The number that the string spells." => P::unary(|a| numbers::parse(a.as_text()?).map(from_number));
    353 "pop.or_undefined" [Any Any -> Any] "`a`, or if that is `none`, what the variable named `b` holds before it is set."
        => P::binary(or_undefined).with(Shortcut::Keep(Type::Any));
    354 "pop.join" [Any Any Any -> Any] "`a <> b`. Of two functions, that is the function `c` with both bound."
        => P::effect(join);
    355 "pop.freeze" [Any Any Any -> Any] "The function `c` with the function `a` and the list `b` bound. It prints as `a` does."
        => P::effect(|_, a| freeze(a));
    356 "pop.length" [Any -> Any] fn "length(a)" "the length of a list or a string" => P::unary(length);
    357 "pop.hd" [Any -> Any] fn "hd(list)" "the first item" => P::unary(|a| Tail::of(&a)?.head());
    358 "pop.tl" [Any -> Any] fn "tl(list)" "the items after the first" => P::unary(|a| Tail::of(&a)?.tail());

    360 "pop.pr" [Any ->] fn "pr(a)" "writes a"
        => P::effect(|world, a| state::print(world, |sink| item::write(&a[0], sink)));
    361 "pop.npr" [Any ->] fn "npr(a)" "writes a and ends the line"
        => P::effect(|world, a| state::print(world, |sink| item::write(&a[0], sink).and_then(|()| sink("\n"))));
    362 "pop.show" [Any ->] "`a =>` within a procedure." => P::effect(|world, a| state::show(world, &a[..1], ""));
    363 "pop.show_all" [->] "`=>` at the top level: print the open stack and empty it." => P::effect(|world, _| state::show_all(world));

    768 "pop.identical" [Any Any -> Bool] "`a == b`"
        => P::stateful(|world, a, b| Ok(equality::are_identical(&a, &b, world.memory::<State>().has_joined_lists)?.into()));
}

fn real(value: &Value) -> Result<Scalar> {
    number(value.clone())?.as_real().cloned().ok_or_else(|| unexpected(value, "a real number"))
}

fn order(a: &Value, b: &Value) -> Result<Ordering> {
    real(a)?.compare(&real(b)?)
}

/// As in Poplog, a zero remainder counts as positive: `6 mod -3` is -3.
fn modulo(a: Value, b: Value) -> Result<Value> {
    let (dividend, modulus) = (real(&a)?, real(&b)?);
    let rest = from_number(Complex::from(dividend).rem(modulus.clone().into())?);
    match real(&rest)?.sign().is_lt() == modulus.sign().is_lt() {
        true => Ok(rest),
        false => number(rest)?.add(modulus.into()).map(from_number),
    }
}

fn join(world: &mut World, operands: &mut [Value]) -> Result<Value> {
    world.memory::<State>().has_joined_lists |= Tail::find(&operands[0]).is_some();
    item::join(take(&mut operands[0]), take(&mut operands[1]), &operands[2])
}

fn or_undefined(value: Value, name: Value) -> Result<Value> {
    match (value, name) {
        (Value::None, Value::Text(name)) => Ok(Value::from_object(Item::Undefined(name))),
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
        _ => Tail::of(&value)?.len(),
    };
    Ok(Value::Word(length as i64))
}
