//! HL's built-in functions.

mod data;

use std::mem::take;

use super::operators::{Number, any_power, number};
use super::{Library, Primitive as P, Reach, Shortcut, WordOp, World, builtins};
use crate::fault::{self, Fault, FaultKind, Result};
use crate::value::Value;
use hlc_math::{Int, Polyn};

pub(super) const LIBRARY: Library = Library { builtins: BUILTINS, notation: None };

builtins! {
    8 "hl.degree" [Any -> Int] fn "degree(p)" "the highest exponent"
        => P::unary(|p| Ok(Value::Word(p.into_polyn()?.degree())));
    9 "hl.lowdegree" [Any -> Int] fn "lowdegree(p)" "the lowest exponent"
        => P::unary(|p| Ok(Value::Word(p.into_polyn()?.low_degree())));
    10 "hl.terms" [Any -> Int] fn "terms(p)" "the number of terms"
        => P::unary(|p| Ok(Value::Word(p.into_polyn()?.count() as i64)));
    11 "hl.leading" [Any -> Int] fn "coeff(p)" "the leading coefficient"
        => P::unary(|p| Ok(p.into_polyn()?.leading_coefficient().into()));
    12 "hl.coeff" [Any Int -> Int] fn "coeff(p, n)" "the coefficient of x^n"
        => P::binary(|p, n| Ok(term(p, n)?.0.into()));
    13 "hl.term" [Any Int -> Polyn] fn "term(p, n)" "the term in x^n"
        => P::binary(|p, n| term(p, n).map(|(c, e)| Polyn::monomial(c, e).into()));
    14 "hl.trunc" [Any Int -> Polyn] fn "trunc(p, n)" "the terms with an exponent below n"
        => P::binary(truncate).with(Shortcut::Truncate).reaching(Reach::Polyns);
    15 "hl.deriv" [Any -> Polyn] fn "deriv(p)" "the derivative"
        => P::unary(|p| Ok(p.into_polyn()?.derivative()?.into()));
    16 "hl.compose" [Any Any -> Polyn] fn "compose(p, q)" "p with q in place of x"
        => P::binary(compose);
    17 "hl.pow" [Any Int -> Widest] fn "pow(a, n)" "a^n, for any number of terms"
        => P::binary(any_power).on_words(WordOp::Pow);
    18 "hl.abs" [Any -> First] fn "abs(a)" "a or -a, whichever is not below 0"
        => P::unary(abs).on_words(WordOp::Abs);
    19 "hl.quo" [Any Any -> Widest] fn "quo(a, b)" "the quotient of long division"
        => P::binary(|a, b| division("quo", a, b, Int::quo, |a, b| a.quo(&b))).on_words(WordOp::Quo);
    20 "hl.rem" [Any Any -> Widest] fn "rem(a, b)" "the remainder of long division"
        => P::binary(|a, b| division("rem", a, b, Int::rem, |a, b| a.rem(&b))).on_words(WordOp::Rem).reaching(Reach::Polyns);
    21 "hl.gcd" [Any Any -> Widest] fn "gcd(a, b)" "the greatest common divisor"
        => P::binary(|a, b| division("gcd", a, b, Int::gcd, Polyn::gcd)).on_words(WordOp::Gcd);
    22 "hl.mod" [Any Int -> First] fn "mod(a, m)" "the remainder with the sign of the int m, of each coefficient"
        => P::binary(modulo).on_words(WordOp::Mod).reaching(Reach::Polyns);

    24 "hl.args" [-> Int] fn "args()" "the number of the program's arguments"
        => P::effect(|world, _| Ok(Value::Word(world.arguments.len() as i64)));
    25 "hl.arg" [Int -> Any] fn "arg(n)" "the nth argument, from 1"
        => P::effect(argument);
    26 "hl.read" [-> Any] fn "read()" "the next line of input that is not blank"
        => P::effect(read);
    27 "hl.eof" [-> Bool] fn "eof()" "whether no line of input is left"
        => P::effect(|world, _| Ok(Value::from(!world.has_line()?)));
}

/// The coefficient of `x^n`, and `n` where that is not zero.
fn term(p: Value, n: Value) -> Result<(Int, i64)> {
    let p = p.into_polyn()?;
    Ok(n.into_int()?.as_word().map_or((Int::ZERO, 0), |n| (p.coefficient(n), n)))
}

fn truncate(p: Value, n: Value) -> Result<Value> {
    let p = p.into_polyn()?;
    Ok(Value::Polyn(match n.into_int()? {
        Int::Word(limit) => p.truncate(limit),
        huge if huge.is_negative() => Polyn::zero(),
        _ => p,
    }))
}

fn without_negative_exponents(function: &str, polyn: Polyn) -> Result<Polyn> {
    match polyn.low_degree() {
        0.. => Ok(polyn),
        low => Err(Fault::value(format!(
            "`{function}` takes no negative exponent, and this polyn has a term in x^{low}"
        ))
        .with_hint("`p/x^lowdegree(p)` has none")),
    }
}

fn compose(outer: Value, inner: Value) -> Result<Value> {
    let (outer, inner) = (outer.into_polyn()?, inner.into_polyn()?);
    Ok(without_negative_exponents("compose", outer)?.compose(&inner)?.into())
}

fn abs(a: Value) -> Result<Value> {
    Ok(match number(a)? {
        Number::Int(a) => a.abs().into(),
        Number::Polyn(a) => a.abs().into(),
    })
}

fn division(
    function: &str,
    a: Value,
    b: Value,
    on_ints: fn(&Int, &Int) -> Result<Int>,
    on_polyns: fn(Polyn, Polyn) -> Result<Polyn>,
) -> Result<Value> {
    let ordinary = |each: Number| without_negative_exponents(function, each.into_polyn());
    Ok(match (number(a)?, number(b)?) {
        (Number::Int(a), Number::Int(b)) => on_ints(&a, &b)?.into(),
        (a, b) => on_polyns(ordinary(a)?, ordinary(b)?)?.into(),
    })
}

fn modulo(a: Value, modulus: Value) -> Result<Value> {
    Ok(match (number(a)?, modulus.into_int()?) {
        (Number::Int(a), modulus) => a.modulo(&modulus)?.into(),
        (Number::Polyn(a), modulus) => a.modulo(&modulus)?.into(),
    })
}

fn argument(world: &mut World, operands: &mut [Value]) -> Result<Value> {
    let n = crate::Datum::new(take(&mut operands[0]));
    let index = n.as_i64().and_then(|n| usize::try_from(n).ok()?.checked_sub(1));
    match index.and_then(|index| world.arguments.get(index)) {
        Some(text) => data::parse(text, || format!("argument {n}")),
        None => {
            let message =
                format!("there is no argument {n}: the program got {}", world.arguments.len());
            Err(fault::new(FaultKind::Input, message).with_hint(
                "arguments follow the program's name and count from 1; `args()` counts them",
            ))
        }
    }
}

fn read(world: &mut World, _: &mut [Value]) -> Result<Value> {
    match world.read_line()? {
        Some((number, line)) => data::parse(&line, || format!("line {number} of the input")),
        None => Err(fault::new(FaultKind::Input, "`read()` reached the end of the input")
            .with_hint("`eof()` tells whether a line is left")),
    }
}
