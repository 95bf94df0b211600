//! Runs one instruction on constants, for a compiler that folds them.

use super::Run;
use crate::Datum;
use crate::bytecode::{Instruction, Opcode};
use crate::value::Value;

/// Operands longer than this are left to run time, and so is a result that outgrows its operands by
/// more than `GROWTH_BITS`: the code that computes it is smaller than it.
const OPERAND_BITS: u64 = 4096;
const GROWTH_BITS: u64 = 192;

/// Replaces the instruction's operands, which are the last of `stack`, with its result. It returns
/// `false` and changes nothing if the instruction has an effect, lacks an operand, would fail or
/// would make a large constant. Later releases may fold more, or less.
pub fn fold(instruction: Instruction, stack: &mut Vec<Datum>) -> bool {
    // `as.any` is there for its type, which a constant in its place would not have.
    let Some(primitive) = super::primitive(instruction).filter(|it| {
        !it.is_costly && !matches!(instruction.opcode, Opcode::AsAny | Opcode::Function)
    }) else {
        return false;
    };
    let is_sum = matches!(instruction.opcode, Opcode::PolynAdd | Opcode::PolynSub);
    let arity = match (primitive.run, &mut stack[..]) {
        // A sum of polyns can neither fail nor outgrow its operands. Doing it in place keeps a
        // pasted polyn of a million terms linear.
        (Run::Binary(run), [.., a, b]) if is_sum && a.0.is_number() && b.0.is_number() => {
            let sum = run(std::mem::take(&mut a.0), std::mem::take(&mut b.0));
            a.0 = sum.expect("a sum of numbers does not fail");
            return stack.pop().is_some();
        }
        (Run::Unary(_), [.., _]) => 1,
        (Run::Binary(_), [.., _, _]) => 2,
        _ => return false,
    };
    let first = stack.len() - arity;
    let operands = &stack[first..];
    let is_long = |datum: &Datum| match &datum.0 {
        Value::Polyn(polyn) if polyn.count() as u64 > OPERAND_BITS / 16 => true,
        value => value.bulk() > OPERAND_BITS,
    };
    if operands.iter().any(is_long) {
        return false;
    }
    let operand = |index: usize| operands[index].0.clone();
    let result = hlc_math::budget::briefly(|| match primitive.run {
        Run::Unary(run) => run(operand(0)),
        Run::Binary(run) => run(operand(0), operand(1)),
        _ => unreachable!("only pure instructions get here"),
    });
    let allowance = operands.iter().map(|datum| datum.0.bulk()).sum::<u64>() + GROWTH_BITS;
    match result.map(Datum::new) {
        Ok(datum)
            if datum.0.bulk() <= allowance
                && (datum.0.is_number() || datum.as_bool().is_some()) =>
        {
            stack.truncate(first);
            stack.push(datum);
            true
        }
        _ => false,
    }
}
