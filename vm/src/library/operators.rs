//! The arithmetic, comparisons and checks that have opcodes. Their rules are HL's.
//!
//! A typed opcode and its generic twin share one function: the types differ only in what the
//! verifier has proved, and so in which errors can occur.

use super::order::{compare, equate};
use super::{Comparison, Primitive, Reach, Shortcut, WordOp, items};
use crate::bytecode::{Opcode, Type};
use crate::fault::{self, Fault, Result};
use crate::value::{Closure, Value};
use hlc_math::{Int, Polyn};

/// Indexed by the opcode's number.
pub(super) static PRIMITIVES: [Option<Primitive>; 256] = {
    let (mut table, mut index) = ([None; 256], 0);
    while index < Opcode::ALL.len() {
        table[Opcode::ALL[index] as usize] = primitive(Opcode::ALL[index]);
        index += 1;
    }
    table
};

const fn primitive(opcode: Opcode) -> Option<Primitive> {
    use {Opcode as O, Primitive as P};
    macro_rules! comparison {
        ($which:ident, $order:ident) => {
            P::binary(|a, b| Ok(Value::from(Comparison::$which.holds($order(&a, &b)?))))
                .with(Shortcut::Compare(Comparison::$which))
        };
    }
    Some(match opcode {
        O::AsInt => P::unary(|a| Ok(a.into_int()?.into())).with(Shortcut::Keep(Type::Int)),
        O::AsPolyn => P::unary(|a| Ok(a.into_polyn()?.into())),
        O::AsBool => P::unary(|a| Ok(Value::from(a.to_bool()?))).with(Shortcut::Keep(Type::Bool)),
        O::AsValue => P::unary(require_value).with(Shortcut::Keep(Type::Any)),
        O::IsInt => P::unary(|a| Ok(Value::from(a.is_int()))),
        O::IsPolyn => P::unary(|a| Ok(Value::from(a.type_of() == Type::Polyn))),
        O::IsBool => P::unary(|a| Ok(Value::from(a.type_of() == Type::Bool))),
        O::AsAny => P::unary(Ok).with(Shortcut::Keep(Type::Any)),
        O::Function => P::binary(Closure::from_operands),
        O::Bind => P::binary(|function, value| Ok(Closure::of(&function)?.bind(value)?.into())),
        O::Not => P::unary(|a| Ok(Value::from(!a.to_bool()?))).with(Shortcut::Not),

        O::IntAdd | O::Add => P::binary(add).on_words(WordOp::Add).reaching(Reach::Polyns),
        O::IntSub | O::Sub => P::binary(subtract).on_words(WordOp::Sub).reaching(Reach::Polyns),
        O::IntMul | O::Mul => P::binary(multiply).on_words(WordOp::Mul).reaching(Reach::Polyns),
        O::IntDiv | O::Div => P::binary(divide).on_words(WordOp::Quo),
        O::IntPow | O::Pow => P::binary(power).on_words(WordOp::Pow).reaching(Reach::Ints),
        O::IntNeg | O::Neg => P::unary(negate).on_words(WordOp::Neg),
        O::IntRem => {
            P::binary(|a, b| on_ints(a, b, Int::rem)).on_words(WordOp::Rem).reaching(Reach::Polyns)
        }
        O::IntMod => P::binary(|a, b| on_ints(a, b, Int::modulo))
            .on_words(WordOp::Mod)
            .reaching(Reach::Polyns),
        O::IntGcd => P::binary(|a, b| on_ints(a, b, Int::gcd)).on_words(WordOp::Gcd),
        O::IntAbs => P::unary(|a| Ok(a.into_int()?.abs().into())).on_words(WordOp::Abs),
        O::Plus => P::unary(|a| Ok(number(a)?.into())).with(Shortcut::Keep(Type::Int)),

        O::IntEq | O::Eq => comparison!(Eq, equate),
        O::IntNe | O::Ne => comparison!(Ne, equate),
        O::IntLt | O::Lt => comparison!(Lt, compare),
        O::IntLe | O::Le => comparison!(Le, compare),
        O::IntGt | O::Gt => comparison!(Gt, compare),
        O::IntGe | O::Ge => comparison!(Ge, compare),

        O::PolynAdd => P::binary(|a, b| widened(add(a, b)))
            .with(Shortcut::Polyn(WordOp::Add))
            .reaching(Reach::Polyns),
        O::PolynSub => P::binary(|a, b| widened(subtract(a, b)))
            .with(Shortcut::Polyn(WordOp::Sub))
            .reaching(Reach::Polyns),
        O::PolynMul | O::PolynScale => P::binary(|a, b| widened(multiply(a, b)))
            .with(Shortcut::Polyn(WordOp::Mul))
            .reaching(Reach::Polyns),
        O::PolynDiv => P::binary(|a, b| widened(divide(a, b))),
        O::PolynMonomial => P::binary(monomial),
        O::PolynPow => P::binary(power),
        O::PolynEval | O::Eval => P::binary(evaluate),
        O::PolynNeg => P::unary(negate),

        O::AsList => P::unary(|a| Ok(a.into_list()?.into())).with(Shortcut::Keep(Type::List)),
        O::AsText => {
            P::unary(|a| Ok(Value::Text(a.as_text()?.clone()))).with(Shortcut::Keep(Type::Text))
        }
        O::IsList => P::unary(|a| Ok(Value::from(a.type_of() == Type::List))),
        O::IsText => P::unary(|a| Ok(Value::from(a.type_of() == Type::Text))),
        O::ListNew => P::effect(|_, a| items::new_list(a)),
        O::ListLength => LENGTH,
        O::ListGet | O::Item => P::binary(item).with(Shortcut::Item),
        O::ListSet => P::effect(|_, a| items::set_item(a)).with(Shortcut::SetItem),
        O::ListAppend => APPEND,
        _ => return None,
    })
}

pub(super) const LENGTH: Primitive =
    Primitive::unary(|a| Ok(Value::Word(items::length(&a)? as i64))).with(Shortcut::Length);
pub(super) const APPEND: Primitive = Primitive::binary(items::append).with(Shortcut::Append);

pub(super) enum Number {
    Int(Int),
    Polyn(Polyn),
}

#[inline(always)]
pub(super) fn number(value: Value) -> Result<Number> {
    match value {
        Value::Word(word) => Ok(Number::Int(Int::Word(word))),
        Value::Big(big) => Ok(Number::Int(Int::Big(big))),
        Value::Polyn(polyn) => Ok(Number::Polyn(polyn)),
        other => Err(not_a_number(other)),
    }
}

#[cold]
fn not_a_number(value: Value) -> Fault {
    let fault = value.unexpected("an int or a polyn");
    match value {
        Value::List(_) | Value::Text(_) => {
            fault.with_hint("`concat(a, b)` joins two lists or two strings")
        }
        _ => fault,
    }
}

impl Number {
    pub fn into_polyn(self) -> Polyn {
        match self {
            Self::Int(int) => int.into(),
            Self::Polyn(polyn) => polyn,
        }
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        match number {
            Number::Int(int) => int.into(),
            Number::Polyn(polyn) => polyn.into(),
        }
    }
}

#[inline(always)]
pub(super) fn widened(result: Result<Value>) -> Result<Value> {
    Ok(result?.into_polyn()?.into())
}

fn on_ints(a: Value, b: Value, operation: fn(&Int, &Int) -> Result<Int>) -> Result<Value> {
    Ok(operation(&a.into_int()?, &b.into_int()?)?.into())
}

fn require_value(value: Value) -> Result<Value> {
    match value {
        Value::None => {
            Err(fault::wrong_type("the function returned no value, but one is needed here")
                .with_hint("end each path through it with `return` and a value"))
        }
        value => Ok(value),
    }
}

#[inline]
fn plus_constant(mut polyn: Polyn, constant: Int) -> Value {
    polyn.add_term(constant, 0);
    polyn.into()
}

pub(super) fn add(a: Value, b: Value) -> Result<Value> {
    Ok(match (number(a)?, number(b)?) {
        (Number::Int(a), Number::Int(b)) => (a + b).into(),
        (Number::Polyn(a), Number::Polyn(b)) => (a + b).into(),
        (Number::Polyn(p), Number::Int(c)) | (Number::Int(c), Number::Polyn(p)) => {
            plus_constant(p, c)
        }
    })
}

pub(super) fn subtract(a: Value, b: Value) -> Result<Value> {
    Ok(match (number(a)?, number(b)?) {
        (Number::Int(a), Number::Int(b)) => (a - b).into(),
        (Number::Polyn(a), Number::Polyn(b)) => (a - b).into(),
        (Number::Polyn(p), Number::Int(c)) => plus_constant(p, -c),
        (Number::Int(c), Number::Polyn(p)) => plus_constant(-p, c),
    })
}

pub(super) fn multiply(a: Value, b: Value) -> Result<Value> {
    Ok(match (number(a)?, number(b)?) {
        (Number::Int(a), Number::Int(b)) => a.mul(b)?.into(),
        (Number::Polyn(a), Number::Polyn(b)) => a.mul(b)?.into(),
        (Number::Polyn(p), Number::Int(c)) | (Number::Int(c), Number::Polyn(p)) => {
            p.mul_term(&c, 0)?.into()
        }
    })
}

/// `±sum ± a*b`, on ints and polyns, where at most one of the two is negated.
pub(crate) fn add_product(sum: Value, a: Value, b: Value, negated: [bool; 2]) -> Result<Value> {
    let sum = if negated[0] { negate(sum)? } else { sum };
    let length = |value: &Value| match value {
        Value::Word(_) => 0,
        Value::Polyn(polyn) => 1 + polyn.count(),
        _ => 1,
    };
    let (long, short) = if length(&a) >= length(&b) { (a, b) } else { (b, a) };
    let short = if negated[1] { negate(short)? } else { short };
    Ok(match (number(sum)?, number(long)?, number(short)?) {
        (Number::Int(sum), Number::Int(a), Number::Int(b)) => sum.add_product(a, b)?.into(),
        (Number::Polyn(sum), Number::Polyn(a), Number::Int(b)) => sum.add_multiple(a, b, 0)?.into(),
        (Number::Polyn(sum), Number::Polyn(a), Number::Polyn(b)) => sum.add_product(a, b)?.into(),
        (sum, a, b) => add(sum.into(), multiply(a.into(), b.into())?)?,
    })
}

pub(super) fn negate(a: Value) -> Result<Value> {
    Ok(match number(a)? {
        Number::Int(a) => (-a).into(),
        Number::Polyn(a) => (-a).into(),
    })
}

pub(super) fn divide(a: Value, b: Value) -> Result<Value> {
    Ok(match (number(a)?, number(b)?) {
        (Number::Int(a), Number::Int(b)) => a.quo(&b)?.into(),
        (Number::Polyn(a), Number::Int(b)) => a.div_term(&b, 0)?.into(),
        (a, Number::Polyn(b)) => match (b.as_monomial(), b.count()) {
            (Some((divisor, exponent)), _) => a.into_polyn().div_term(&divisor, exponent)?.into(),
            (None, 0) => return Err(Fault::division_by_zero()),
            (None, terms) => {
                return Err(Fault::value(format!(
                    "`/` divides by one term, and this divisor has {terms}"
                ))
                .with_hint("`quo(a, b)` and `rem(a, b)` do long division"));
            }
        },
    })
}

fn monomial(coefficient: Value, exponent: Value) -> Result<Value> {
    let exponent = exponent.into_int()?.as_word().ok_or_else(Fault::exponent_overflow)?;
    Ok(Polyn::monomial(coefficient.into_int()?, exponent).into())
}

fn power(base: Value, exponent: Value) -> Result<Value> {
    match (&base, &exponent) {
        (Value::Polyn(polyn), n)
            if polyn.count() > 1 && n.is_int() && !matches!(n, Value::Word(0 | 1)) =>
        {
            let terms = polyn.count();
            Err(Fault::value(format!("`^` raises one term to a power, and this base has {terms}"))
                .with_hint("`pow(p, n)` raises any polyn to a power that is not negative"))
        }
        _ => any_power(base, exponent),
    }
}

#[cold]
fn hint_at_powmod(fault: Fault) -> Fault {
    match fault.0.kind {
        hlc_math::Kind::MemoryLimit => {
            fault.with_hint("for `mod(a^k, m)`, write `powmod(a, k, m)`")
        }
        _ => fault,
    }
}

/// A power of any number of terms. A negative exponent means `1/(base^-exponent)`.
pub(super) fn any_power(base: Value, exponent: Value) -> Result<Value> {
    let base = number(base)?;
    if !exponent.is_int() {
        let fault = exponent.unexpected("an int for the exponent");
        return Err(match exponent {
            Value::List(_) => fault.with_hint("`^` binds tighter than `[ ]`, so write `2^(v[i])`"),
            _ => fault,
        });
    }
    let times = exponent.into_int()?;
    let reciprocal_power = |base: &Int| match base {
        Int::Word(0) => Err(Fault::value("division by zero: 0 has no negative power")),
        unit if unit.is_unit() => unit.pow(&-times.clone()),
        _ => Ok(Int::ZERO),
    };
    Ok(match base {
        Number::Int(base) if times.is_negative() => reciprocal_power(&base)?.into(),
        Number::Int(base) => base.pow(&times).map_err(hint_at_powmod)?.into(),
        Number::Polyn(base) if !times.is_negative() => base.pow(&times)?.into(),
        Number::Polyn(base) if base.count() > 1 => {
            return Err(Fault::value("a polyn of several terms has no negative power"));
        }
        Number::Polyn(base) => match reciprocal_power(&base.leading_coefficient())? {
            Int::Word(0) => Polyn::zero().into(),
            unit => monomial(unit.into(), times.mul(Int::Word(base.degree()))?.into())?,
        },
    })
}

fn evaluate(a: Value, point: Value) -> Result<Value> {
    let a = number(a)?;
    if !point.is_int() {
        let fault = point.unexpected("an int between `[` and `]`");
        return Err(match point {
            Value::Polyn(_) => {
                fault.with_hint("`compose(p, q)` puts the polyn `q` in place of `x`")
            }
            _ => fault,
        });
    }
    match a {
        Number::Int(constant) => Ok(constant.into()),
        Number::Polyn(polyn) => Ok(polyn.evaluate(&point.into_int()?)?.into()),
    }
}

/// `a[b]`, on any value that has one.
fn item(a: Value, index: Value) -> Result<Value> {
    match a {
        Value::List(_) | Value::Text(_) => items::item(&a, &index),
        _ if a.is_number() => evaluate(a, index),
        _ => Err(a.unexpected("a list, a string, an int or a polyn")),
    }
}
