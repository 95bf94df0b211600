//! A `/` that takes note of the first time that it truncates a polyn's coefficient.
//!
//! `x^2/2` is 0 by HL's rules, which a user at a prompt may not expect. Where the machine is asked to
//! watch for that, the operation here stands in for the usual one, so other runs pay nothing.

use super::operators::{divide, widened};
use super::{Primitive, WordOp, World};
use crate::Datum;
use crate::bytecode::Opcode;
use crate::fault::Result;
use crate::value::Value;
use hlc_math::Int;

/// A division that has dropped part of a polyn.
pub(crate) struct Truncation {
    /// The operation that did it.
    pub pc: usize,
    /// What it gave, as a listing would show that.
    pub quotient: String,
}

/// The stand-in for an opcode, if it can divide a polyn.
pub(crate) fn watching(opcode: Opcode) -> Option<&'static Primitive> {
    static ANY: Primitive = Primitive::stateful(divide_and_watch).on_words(WordOp::Quo);
    static POLYN: Primitive =
        Primitive::stateful(|world, a, b| widened(divide_and_watch(world, a, b)));
    match opcode {
        Opcode::Div => Some(&ANY),
        Opcode::PolynDiv => Some(&POLYN),
        _ => None,
    }
}

fn divide_and_watch(world: &mut World, a: Value, b: Value) -> Result<Value> {
    let is_first = world.truncation.is_none() && truncates(&a, &b);
    let quotient = divide(a, b)?;
    if is_first {
        let quotient = Datum::new(quotient.clone()).to_string();
        world.truncation = Some(Truncation { pc: world.pc, quotient });
    }
    Ok(quotient)
}

fn truncates(a: &Value, b: &Value) -> bool {
    let divisor = match (a, b) {
        (_, Value::Polyn(term)) => term.leading_coefficient(),
        (Value::Polyn(_), _) if let Ok(int) = b.clone().into_int() => int,
        _ => return false,
    };
    let leaves_rest = |coefficient: Int| coefficient.rem(&divisor).is_ok_and(|it| !it.is_zero());
    !divisor.is_unit()
        && a.clone().into_polyn().is_ok_and(|a| a.terms().any(|term| leaves_rest(term.1)))
}
