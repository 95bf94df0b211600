//! Generator's built-ins: its values must fit 32 signed bits.

use super::{Library, Primitive as P, WordOp, World, builtins};
use crate::fault::{Fault, Result};
use crate::value::Value;

pub(super) const LIBRARY: Library = Library { tables: &[BUILTINS], notation: None };

builtins! {
    64 "gen.check" [Int -> Int] "Fail unless the value fits 32 signed bits." => P::unary(check).on_words(WordOp::Narrow);
    65 "gen.pow" [Int Int -> Int] "`a^b`, which must fit 64 bits. A negative `b` fails." => P::binary(power).on_words(WordOp::Pow);
    66 "gen.write" [Int Bool ->] "Write the int, then a line end if the bool is `true`, and otherwise a space." => P::effect(write);
}

fn overflow() -> Fault {
    Fault::value("overflow: the result does not fit in 32 signed bits")
}

fn check(value: Value) -> Result<Value> {
    match value {
        Value::Word(word) if i32::try_from(word).is_ok() => Ok(value),
        _ => Err(overflow()),
    }
}

fn power(base: Value, exponent: Value) -> Result<Value> {
    match (base, exponent) {
        (_, Value::Word(exponent @ ..0)) => {
            Err(Fault::value(format!("the exponent is negative: {exponent}")))
        }
        (Value::Word(base), Value::Word(exponent)) => u32::try_from(exponent)
            .ok()
            .and_then(|n| base.checked_pow(n))
            .map(Value::Word)
            .ok_or_else(overflow),
        _ => Err(overflow()),
    }
}

fn write(world: &mut World, operands: &mut [Value]) -> Result<Value> {
    world.print(&operands[0])?;
    world.print_text(if operands[1].to_bool()? { "\n" } else { " " })
}
