//! GP's operators, and the functions that are as basic.

pub mod division;
pub mod magnitude;
pub mod power;
pub mod rounding;
pub mod whole;

use std::cmp::Ordering;

use hlc_math::{Int, Rounding};

use super::operators::magnitude::abs;
use super::operators::rounding::round;
use super::vectors::array;
use crate::bytecode::Type;
use crate::fault::Result;
use crate::library::gp::binding::state;
use crate::library::gp::quick;
use crate::library::gp::types::Gen;
use crate::library::gp::types::infinity::Infinity;
use crate::library::gp::value::arithmetic::{self, divide, to_int};
use crate::library::gp::value::comparison::{self, order, sign};
use crate::library::{BitOp, Comparison, Primitive as P, Reach, Shortcut, WordOp, World, builtins};
use crate::value::Value;

macro_rules! ring {
    ($operation:ident) => {
        P::binary(|a, b| whole::combine(WordOp::$operation, a, b))
            .on_words(WordOp::$operation)
            .reaching(Reach::Ints)
    };
}

macro_rules! relation {
    ($comparison:ident, $holds:expr) => {
        P::binary(|a, b| test(a, b, $holds)).with(Shortcut::Compare(Comparison::$comparison))
    };
}

builtins! {
    128 "gp.add" [Any Any -> Any] "`a + b`" => ring!(Add).quickly(quick!(quick::sum));
    129 "gp.sub" [Any Any -> Any] "`a - b`" => ring!(Sub).quickly(quick!(quick::subtract_mods));
    130 "gp.mul" [Any Any -> Any] "`a*b`" => ring!(Mul).quickly(quick!(quick::product));
    131 "gp.div" [Any Any -> Any] "`a/b`"
        => P::binary(|a, b| on_both(a, b, divide)).on_words(WordOp::ExactQuo).quickly(quick!(quick::ratio));
    132 "gp.quo" [Any Any -> Any] "`a \\ b`"
        => bind!(pure(division::quotient) for "this operation", Gen, Gen).on_words(WordOp::FloorQuo);
    133 "gp.rem" [Any Any -> Any] "`a % b`" => P::binary(remainder).on_words(WordOp::Mod).reaching(Reach::Ints);
    134 "gp.round_quo" [Any Any -> Any] "`a \\/ b`" => bind!(pure(division::rounded_quotient) for "this operation", Gen, Gen);
    135 "gp.shl" [Any Any -> Any] "`a << b`"
        => bind!(pure(|a, b| division::shift(a, b, false)) for "this operation", Gen, Gen).on_bits(BitOp::ShiftLeft).quickly(quick!(quick::shift));
    136 "gp.shr" [Any Any -> Any] "`a >> b`"
        => bind!(pure(|a, b| division::shift(a, b, true)) for "this operation", Gen, Gen).on_bits(BitOp::ShiftRight).quickly(quick!(|a, count: i64| quick::shift(a, count.checked_neg()?)));
    137 "gp.pow" [Any Any -> Any] "`a^b`"
        => P::stateful(raise).on_words(WordOp::Pow).reaching(Reach::Ints).quickly(quick!(quick::raise));
    138 "gp.neg" [Any -> Any] "`-a`" => bind!(pure(arithmetic::negate) for "this operation", Gen).on_words(WordOp::Neg);
    140 "gp.transpose" [Any -> Any] "`a~`" => bind!(pure(array::transpose) for "this operation", Gen);
    144 "gp.eq" [Any Any -> Bool] "`a == b`"
        => relation!(Eq, comparison::are_equal).quickly(quick!(quick::equality::<true>));
    145 "gp.ne" [Any Any -> Bool] "`a != b`"
        => relation!(Ne, |a, b| Ok(!comparison::are_equal(a, b)?)).quickly(quick!(quick::equality::<false>));
    146 "gp.lt" [Any Any -> Bool] "`a < b`" => relation!(Lt, |a, b| Ok(comparison::order(a, b)?.is_lt()));
    147 "gp.le" [Any Any -> Bool] "`a <= b`" => relation!(Le, |a, b| Ok(comparison::order(a, b)?.is_le()));
    148 "gp.gt" [Any Any -> Bool] "`a > b`" => relation!(Gt, |a, b| Ok(comparison::order(a, b)?.is_gt()));
    149 "gp.ge" [Any Any -> Bool] "`a >= b`" => relation!(Ge, |a, b| Ok(comparison::order(a, b)?.is_ge()));
    150 "gp.identical" [Any Any -> Bool] "`a === b`" => relation!(Eq, comparison::are_identical);
    151 "gp.value" [Any -> Any] "0 or 1 for a bool, 0 for `none`, and otherwise the value."
        => P::unary(as_value).with(Shortcut::Keep(Type::Int));
    179 "gp.abs" [Any -> Any] "`abs(a)`, for an `a` that needs no precision."
        => bind!(pure(abs) for "abs", Gen).on_words(WordOp::Abs);
    1118 "gp.floor_div" [Any Any -> Any] "`floor(a/b)`"
        => bind!(pure(rounding::floor_of_quotient) for "floor", Gen, Gen).on_words(WordOp::FloorQuo);
    1279 "gp.count" [Bool -> Any] "0 or 1." => P::unary(as_value).with(Shortcut::Count);
}

functions! {
    180 "gp.sign" sign(a: Gen) "-1, 0 or 1" => pure(|a| Ok((sign(&a)? as i64).into()));
    181 "gp.min" min(a: Gen, b: Gen) "the lesser"
        => pure(|a, b| Ok(if order(&a, &b)?.is_lt() { a } else { b })).on_words(WordOp::Min);
    182 "gp.max" max(a: Gen, b: Gen) "the greater"
        => pure(|a, b| Ok(if order(&a, &b)?.is_lt() { b } else { a })).on_words(WordOp::Max);
    183 "gp.floor" floor(a: Gen) "a rounded down"
        => pure(|a| round(a, Rounding::Floor)).with(Shortcut::Keep(Type::Int));
    184 "gp.ceil" ceil(a: Gen) "a rounded up" => pure(|a| round(a, Rounding::Ceiling)).with(Shortcut::Keep(Type::Int));
    185 "gp.round" round(a: Gen) "the nearest integer, with halves going up" => pure(|a| round(a, Rounding::Nearest));
    186 "gp.truncate" truncate(a: Gen) "a rounded toward zero" => pure(|a| round(a, Rounding::TowardZero));
    187 "gp.numerator" numerator(a: Gen) "the top of a fraction" => pure(rounding::numerator);
    188 "gp.denominator" denominator(a: Gen) "the bottom of a fraction" => pure(rounding::denominator);
    1059 "gp.frac" frac(a: Gen) "a minus its floor" => pure(rounding::fraction_part);
    1060 "gp.divrem" divrem(a: Gen, b: Gen) "the quotient and the remainder, as a column"
        => pure(division::quotient_and_remainder);
    1061 "gp.sqr" sqr(a: Gen) "a*a" => primitive(Pure, P::unary(|a| whole::combine(WordOp::Mul, a.clone(), a)));
    1062 "gp.infinity" oo() "infinity" => plain(|| Ok(Gen::Infinity(Infinity(Ordering::Greater))));
    1117 "gp.magnitude" abs(a: Gen) "the magnitude" => precise(magnitude::magnitude).on_words(WordOp::Abs);
    1119 "gp.shift" shift(a: Gen, n: Gen) "a << n"
        => pure(|a, b| division::shift(a, b, false)).on_bits(BitOp::ShiftLeft).quickly(quick!(quick::shift));
    1120 "gp.shiftmul" shiftmul(a: Gen, n: Gen) "a times 2^n, exactly"
        => plain(|a, n: Gen| arithmetic::times_power_of_two(a, n.into_word()?));
}

/// Two integers are spared the conversions, which would take as long as a short remainder.
fn remainder(a: Value, b: Value) -> Result<Value> {
    match a.is_int() && b.is_int() {
        true => Ok(division::residue(&a.into_int()?, b.into_int()?)?.into()),
        false => on_both(a, b, division::remainder),
    }
}

#[inline(always)]
fn on_both(a: Value, b: Value, function: impl FnOnce(Gen, Gen) -> Result<Gen>) -> Result<Value> {
    function(a.into(), b.into()).map(Value::from)
}

fn test(a: Value, b: Value, holds: impl FnOnce(&Gen, &Gen) -> Result<bool>) -> Result<Value> {
    holds(&a.into(), &b.into()).map(Value::from)
}

fn as_value(value: Value) -> Result<Value> {
    Ok(if value.owns_no_memory() { Gen::from(value).into() } else { value })
}

fn raise(world: &mut World, base: Value, exponent: Value) -> Result<Value> {
    match exponent {
        Value::Word(times @ 0..) if whole::parts(&base).is_some() => {
            whole::change(base, |terms| terms.pow(&Int::Word(times)))
        }
        Value::Word(times @ 0..) if let Value::Word(base) = base => {
            Ok(state(world).memo.power(base, times)?.into())
        }
        Value::Word(times) => to_int(base.into(), &Int::Word(times)).map(Value::from),
        _ => on_both(base, exponent, |a, b| power::power(state(world), a, b)),
    }
}
