//! Arithmetic on words. A step gives `None` where it overflows, or leaves the case to `general`.
//!
//! A division takes the processor several times as long as a product, so one by a constant is done
//! by multiplying with its reciprocal. See Granlund and Montgomery, Division by Invariant Integers
//! Using Multiplication, 1994.

use std::marker::PhantomData;

use super::cursor::{Cursor, Operands};
use crate::library::WordOp;
use crate::value::Value;

/// Where the second operand is.
pub(super) trait Second {
    fn get(at: &mut Cursor) -> Option<i64>;
}

pub(super) struct InSlot;
pub(super) struct Immediate;

impl Second for InSlot {
    #[inline(always)]
    fn get(at: &mut Cursor) -> Option<i64> {
        if let Value::Word(word) = *at.slot(at.operands().b) { Some(word) } else { None }
    }
}

impl Second for Immediate {
    #[inline(always)]
    fn get(at: &mut Cursor) -> Option<i64> {
        Some(at.operands().immediate)
    }
}

/// Turns the word in hand into another.
pub(super) trait Step {
    fn apply(a: i64, at: &mut Cursor) -> Option<i64>;
}

/// Each names an operation, and which of the word in hand, `a`, and the second, `b`, comes first.
macro_rules! binary_steps {
    (|$a:ident, $b:ident| $($name:ident: $operation:ident($first:ident, $second:ident);)*) => {$(
        pub(super) struct $name<B>(PhantomData<B>);

        impl<B: Second> Step for $name<B> {
            #[inline(always)]
            fn apply($a: i64, at: &mut Cursor) -> Option<i64> {
                let $b = B::get(at)?;
                WordOp::$operation.apply($first, $second)
            }
        }
    )*};
}

binary_steps! {
    |a, b|
    Add: Add(a, b);
    Sub: Sub(a, b);
    SubFrom: Sub(b, a);
    Mul: Mul(a, b);
    Quo: Quo(a, b);
    Rem: Rem(a, b);
    Mod: Mod(a, b);
    Pow: Pow(a, b);
    QuoOf: Quo(b, a);
    RemOf: Rem(b, a);
    ModOf: Mod(b, a);
    PowOf: Pow(b, a);
    ExactQuo: ExactQuo(a, b);
    FloorQuo: FloorQuo(a, b);
    Min: Min(a, b);
    Max: Max(a, b);
    Gcd: Gcd(a, b);
}

macro_rules! steps {
    ($($name:ident: |$a:ident, $operands:pat_param| $result:expr;)*) => {$(
        pub(super) struct $name;

        impl Step for $name {
            #[inline(always)]
            fn apply($a: i64, at: &mut Cursor) -> Option<i64> {
                let $operands = at.operands();
                $result
            }
        }
    )*};
}

steps! {
    Abs: |a, _| WordOp::Abs.apply(a, a);
    Narrow: |a, _| WordOp::Narrow.apply(a, a);
    Nonzero: |a, _| WordOp::Nonzero.apply(a, a);

    // By a constant, with the operands that `divisor_operands` makes.
    QuoByConstant: |a, by| Some(quotient(a, by));
    RemByConstant: |a, by| Some(a - quotient(a, by) * by.immediate);
    ModByConstant: |a, by| {
        let remainder = a - quotient(a, by) * by.immediate;
        Some(remainder + (remainder >> 63 & by.immediate))
    };
    QuoByPowerOfTwo: |a, by| Some((a + bias(a, by)) >> by.count);
    RemByPowerOfTwo: |a, by| Some(((a + bias(a, by)) & (by.immediate - 1)) - bias(a, by));
    ModByPowerOfTwo: |a, by| Some(a & (by.immediate - 1));
}

/// What turns a division by `divisor`, which is positive, into a shift or a multiplication.
///
/// The reciprocal is `2^(64 + count)/divisor` rounded up. Its error, times a magnitude of up to
/// `2^63`, is too small to reach the next whole quotient.
pub(super) fn divisor_operands(divisor: i64) -> Operands {
    let count = divisor.ilog2();
    let reciprocal = ((1u128 << (64 + count)) / divisor as u128 + 1) as u64;
    Operands { immediate: divisor, count, reciprocal, ..Operands::default() }
}

#[inline(always)]
fn quotient(a: i64, by: Operands) -> i64 {
    let divide = |magnitude: u64| (magnitude.carrying_mul(by.reciprocal, 0).1 >> by.count) as i64;
    if a < 0 {
        std::hint::cold_path();
        return -divide(a.unsigned_abs());
    }
    divide(a as u64)
}

/// Added to a negative number, it makes a shift round toward zero.
#[inline(always)]
fn bias(a: i64, by: Operands) -> i64 {
    a >> 63 & (by.immediate - 1)
}
