//! GP's built-ins. An optional argument that is left out comes as `none`.

mod arithmetic;
mod array;
mod calculus;
mod compare;
mod division;
mod fraction;
mod functions;
mod gcd;
mod matrix;
mod polynomial;
mod power;
mod rounding;
mod slope;
mod state;
mod text;
mod transcendental;
mod value;
mod whole;

use std::mem::take;

use state::State;
use value::Gen;

use super::{Comparison, Library, Primitive as P, Reach, Shortcut, WordOp, World, builtins};
use crate::bytecode::Type;
use crate::fault::{self, FaultKind, Result};
use crate::value::{Closure, Value};
use hlc_math::{Int, Real, Rounding};

macro_rules! unary {
    ($function:expr) => {
        P::unary(|a| apply(a, $function))
    };
}

macro_rules! binary {
    ($function:expr) => {
        P::binary(|a, b| apply2(a, b, $function))
    };
}

macro_rules! ring {
    ($operation:ident) => {
        P::binary(|a, b| whole::combine(WordOp::$operation, a, b))
            .on_words(WordOp::$operation)
            .reaching(Reach::Ints)
    };
}

/// With a second argument that is optional.
macro_rules! optional {
    ($function:expr) => {
        P::binary(|a, b| apply(a, |a| $function(a, given(b))))
    };
}

macro_rules! relation {
    ($comparison:ident, $holds:expr) => {
        P::binary(|a, b| test(a, b, $holds)).with(Shortcut::Compare(Comparison::$comparison))
    };
}

macro_rules! real_function {
    ($function:expr) => {
        P::effect(|world, a| {
            apply(take(&mut a[0]), |x| transcendental::apply($function, x, state(world).words()))
        })
    };
}

pub(super) const LIBRARY: Library =
    Library { builtins: BUILTINS, notation: Some(&value::NOTATION) };

builtins! {
    128 "gp.add" [Any Any -> Any] "`a + b`" => ring!(Add);
    129 "gp.sub" [Any Any -> Any] "`a - b`" => ring!(Sub);
    130 "gp.mul" [Any Any -> Any] "`a*b`" => ring!(Mul);
    131 "gp.div" [Any Any -> Any] "`a/b`" => binary!(arithmetic::divide).on_words(WordOp::ExactQuo);
    132 "gp.quo" [Any Any -> Any] "`a \\ b`" => binary!(division::quotient).on_words(WordOp::FloorQuo);
    133 "gp.rem" [Any Any -> Any] "`a % b`" => P::binary(remainder).on_words(WordOp::Mod).reaching(Reach::Ints);
    134 "gp.round_quo" [Any Any -> Any] "`a \\/ b`" => binary!(division::rounded_quotient);
    135 "gp.shl" [Any Any -> Any] "`a << b`" => binary!(|a, b| division::shift(a, b, false));
    136 "gp.shr" [Any Any -> Any] "`a >> b`" => binary!(|a, b| division::shift(a, b, true));
    137 "gp.pow" [Any Any -> Any] "`a^b`" => P::stateful(raise).on_words(WordOp::Pow);
    138 "gp.neg" [Any -> Any] "`-a`" => unary!(arithmetic::negate).on_words(WordOp::Neg);
    139 "gp.factorial" [Any -> Any] "`a!`" => unary!(functions::factorial);
    140 "gp.transpose" [Any -> Any] "`a~`" => unary!(array::transpose);
    141 "gp.derivative" [Any Any -> Any] "`a'`. If `a` is a function, that is the function `b` with `a` bound." => P::binary(derivative);

    144 "gp.eq" [Any Any -> Bool] "`a == b`" => relation!(Eq, compare::are_equal);
    145 "gp.ne" [Any Any -> Bool] "`a != b`" => relation!(Ne, |a, b| Ok(!compare::are_equal(a, b)?));
    146 "gp.lt" [Any Any -> Bool] "`a < b`" => relation!(Lt, |a, b| Ok(compare::order(a, b)?.is_lt()));
    147 "gp.le" [Any Any -> Bool] "`a <= b`" => relation!(Le, |a, b| Ok(compare::order(a, b)?.is_le()));
    148 "gp.gt" [Any Any -> Bool] "`a > b`" => relation!(Gt, |a, b| Ok(compare::order(a, b)?.is_gt()));
    149 "gp.ge" [Any Any -> Bool] "`a >= b`" => relation!(Ge, |a, b| Ok(compare::order(a, b)?.is_ge()));
    150 "gp.identical" [Any Any -> Bool] "`a === b`" => relation!(Eq, compare::are_identical);
    151 "gp.value" [Any -> Any] "0 or 1 for a bool, 0 for `none`, and otherwise the value." => P::unary(as_value).with(Shortcut::Keep(Type::Int));

    152 "gp.or_variable" [Any Any -> Any] "`a`, or if that is `none`, the polynomial variable named by the string `b`."
        => P::stateful(|world, a, name| if matches!(a, Value::None) { state(world).variable(name.as_text()?) } else { Ok(a) }).with(Shortcut::Keep(Type::Any));
    153 "gp.real" [Any -> Any] "The real that the string spells."
        => P::effect(|world, a| Ok(Gen::from(Real::parse(a[0].as_text()?, state(world).words())?).into()));
    154 "gp.begin_derivative" [Any -> Any] "Raise the precision, and give a vector of two points around `a`."
        => P::effect(|world, a| apply(take(&mut a[0]), |point| state(world).begin_derivative(point)));
    155 "gp.end_derivative" [Any Any -> Any] "Restore the precision, and give the slope between the values at those points."
        => P::stateful(|world, a, b| apply2(a, b, |a, b| state(world).end_derivative(a, b)));
    156 "gp.steps" [Any -> Any] "The steps of `forstep` as a vector. It fails if they add up to 0." => unary!(functions::steps);
    157 "gp.direction" [Any -> Int] "The sign of the sum of a vector of steps." => P::unary(|a| Ok(Value::Word(functions::direction(&a.into())? as i64)));
    158 "gp.or_known" [Any Any -> Any] "As `gp.or_variable`, but 0 unless the name is `x`, `y` or one that `gp.or_variable` has made a variable."
        => P::stateful(|world, a, name| if matches!(a, Value::None) { Ok(state(world).known_variable(name.as_text()?).unwrap_or(Value::Word(0))) } else { Ok(a) }).with(Shortcut::Keep(Type::Any));

    160 "gp.vector" [Any -> Any] "An empty vector, with room for `a` items." => unary!(array::with_room);
    161 "gp.push" [Any Any -> Any] "The vector `a`, with `b` at its end." => P::binary(array::push).with(Shortcut::Append);
    162 "gp.matrix" [Any -> Any] "The matrix whose columns are the vectors in `a`." => unary!(array::from_columns);
    163 "gp.item" [Any Any -> Any] "`a[b]`" => P::binary(array::item).with(Shortcut::Item);
    164 "gp.with_item" [Any Any Any -> Any] "`a` after `a[b] = c`." => P::effect(|_, a| array::with_item(take(&mut a[0]), take(&mut a[1]), take(&mut a[2])));
    165 "gp.entry" [Any Any Any -> Any] "`a[b,c]`, where either index may be left out." => P::effect(|_, a| entry(a));
    166 "gp.with_entry" [Any Any Any Any -> Any] "`a` after `a[b,c] = d`." => P::effect(|_, a| entry(a));

    168 "gp.append" [Any Any -> Any] "`Str(a, b)`, for a string `a`." => binary!(text::append);
    169 "gp.print" [Any ->] "`print1(a)`" => P::effect(|world, a| print(world, take(&mut a[0])));
    170 "gp.echo" [Any ->] "End the output's line if it is unfinished, then show the value if there is one." => P::effect(|world, a| echo(world, take(&mut a[0])));

    176 "gp.type" [Any -> Any] fn "type(a)" "the name of a's type"
        => unary!(|a: Gen| Ok(a.type_name().to_owned().into()));
    177 "gp.length" [Any -> Any] fn "length(a)" "the number of components" => unary!(functions::length).with(Shortcut::Length);
    178 "gp.concat" [Any Any -> Any] fn "concat(a, {b})" "a joined to b, or the items of a joined"
        => optional!(array::concatenate);
    179 "gp.abs" [Any -> Any] fn "abs(a)" "the magnitude" => unary!(compare::abs).on_words(WordOp::Abs);
    180 "gp.sign" [Any -> Any] fn "sign(a)" "-1, 0 or 1" => unary!(|a| Ok((compare::sign(&a)? as i64).into()));
    181 "gp.min" [Any Any -> Any] fn "min(a, b)" "the lesser"
        => binary!(|a, b| Ok(if compare::order(&a, &b)?.is_lt() { a } else { b })).on_words(WordOp::Min);
    182 "gp.max" [Any Any -> Any] fn "max(a, b)" "the greater"
        => binary!(|a, b| Ok(if compare::order(&a, &b)?.is_lt() { b } else { a })).on_words(WordOp::Max);
    183 "gp.floor" [Any -> Any] fn "floor(a)" "a rounded down"
        => unary!(|a| rounding::round(a, Rounding::Floor)).with(Shortcut::Keep(Type::Int));
    184 "gp.ceil" [Any -> Any] fn "ceil(a)" "a rounded up" => unary!(|a| rounding::round(a, Rounding::Ceiling));
    185 "gp.round" [Any -> Any] fn "round(a)" "the nearest integer, with halves going up"
        => unary!(|a| rounding::round(a, Rounding::Nearest));
    186 "gp.truncate" [Any -> Any] fn "truncate(a)" "a rounded toward zero"
        => unary!(|a| rounding::round(a, Rounding::TowardZero));
    187 "gp.numerator" [Any -> Any] fn "numerator(a)" "the top of a fraction" => unary!(functions::numerator);
    188 "gp.denominator" [Any -> Any] fn "denominator(a)" "the bottom of a fraction" => unary!(functions::denominator);
    189 "gp.gcd" [Any Any -> Any] fn "gcd(a, {b})" "the greatest common divisor"
        => optional!(|a, b| gcd::of_all(a, b, Gen::ZERO, gcd::gcd)).on_words(WordOp::Gcd);
    190 "gp.lcm" [Any Any -> Any] fn "lcm(a, {b})" "the least common multiple"
        => optional!(|a, b| gcd::of_all(a, b, Gen::ONE, gcd::lcm));
    191 "gp.binomial" [Any Any -> Any] fn "binomial(n, {k})" "n choose k, or the whole row"
        => optional!(functions::binomial);
    192 "gp.isprime" [Any -> Any] fn "isprime(n)" "1 for a prime, and otherwise 0" => unary!(functions::is_prime);
    193 "gp.sqrtint" [Any -> Any] fn "sqrtint(n)" "the square root, rounded down" => unary!(functions::integer_root);
    194 "gp.poldegree" [Any Any -> Any] fn "poldegree(p, {v})" "the degree" => optional!(calculus::degree);
    195 "gp.polcoef" [Any Any Any -> Any] fn "polcoef(p, n, {v})" "the coefficient of the nth power"
        => P::effect(|_, a| coefficient(a));
    196 "gp.subst" [Any Any Any -> Any] fn "subst(p, v, a)" "p with a in place of the variable v"
        => P::effect(|_, a| substitute(a));
    197 "gp.deriv" [Any Any -> Any] fn "deriv(p, {v})" "the derivative"
        => optional!(|a, b: Option<Gen>| calculus::derivative(a, b.map(calculus::as_variable).transpose()?.as_ref()));
    198 "gp.vec" [Any Any -> Any] fn "Vec(a, {n})" "the components as a vector" => optional!(array::to_vector);
    199 "gp.pol" [Any Any -> Any] fn "Pol(a, {v})" "the polynomial with these coefficients"
        => P::stateful(to_polynomial);
    200 "gp.pi" [-> Any] fn "Pi()" "3.14159…"
        => P::effect(|world, _| Ok(Gen::from(Real::pi(state(world).words())?).into()));
    201 "gp.sqrt" [Any -> Any] fn "sqrt(a)" "the square root" => real_function!(|x, words| transcendental::root(x, 2, words));
    202 "gp.exp" [Any -> Any] fn "exp(a)" "the exponential" => real_function!(transcendental::exp);
    203 "gp.log" [Any -> Any] fn "log(a)" "the natural logarithm" => real_function!(transcendental::log);
    204 "gp.sin" [Any -> Any] fn "sin(a)" "the sine" => real_function!(transcendental::sin);
    205 "gp.cos" [Any -> Any] fn "cos(a)" "the cosine" => real_function!(transcendental::cos);

    1024 "gp.quit" [Any ->] fn "quit({status})" "ends the program" => P::effect(|_, a| quit(operand(a, 0)));
    1025 "gp.set_item" [Any Any Any -> Any] "`c` after `c[a] = b`." => P::effect(|_, a| array::set_item(a)).with(Shortcut::SetItem);
    1026 "gp.set_inner_item" [Any Any Any Any -> Any] "`d` after `d[a][b] = c`." => P::effect(|_, a| array::set_item(a)).with(Shortcut::SetItem);
    1027 "gp.rise" [Any -> Any] "The one item of a vector of steps, if that is a positive word, and otherwise 0."
        => P::unary(|a| Ok(Value::Word(a.into_list().map(|it| it.word_at(0).filter(|_| it.len() == 1))?.unwrap_or(0).max(0))));
    1028 "gp.zeros" [Any -> Any] "`vector(a)`" => P::unary(array::zeros);
}

/// Two integers are spared the conversions, which would take as long as a short remainder.
fn remainder(a: Value, b: Value) -> Result<Value> {
    match a.is_int() && b.is_int() {
        true => Ok(division::residue(&a.into_int()?, b.into_int()?)?.into()),
        false => apply2(a, b, division::remainder),
    }
}

#[inline(always)]
fn apply(a: Value, function: impl FnOnce(Gen) -> Result<Gen>) -> Result<Value> {
    function(a.into()).map(Value::from)
}

#[inline(always)]
fn apply2(a: Value, b: Value, function: impl FnOnce(Gen, Gen) -> Result<Gen>) -> Result<Value> {
    apply(a, |a| function(a, b.into()))
}

fn test(a: Value, b: Value, holds: impl FnOnce(&Gen, &Gen) -> Result<bool>) -> Result<Value> {
    holds(&a.into(), &b.into()).map(Value::from)
}

fn given(value: Value) -> Option<Gen> {
    (value != Value::None).then(|| value.into())
}

fn operand(operands: &mut [Value], index: usize) -> Gen {
    take(&mut operands[index]).into()
}

#[inline]
fn state<'w>(world: &'w mut World) -> &'w mut State {
    world.memory()
}

/// As the system does, it keeps the status's lowest byte.
fn quit(status: Gen) -> Result<Value> {
    let status = status.into_word("quit")? as u8;
    Err(fault::new(FaultKind::Exit(status), format!("the program quit with status {status}")))
}

fn as_value(value: Value) -> Result<Value> {
    if value.owns_no_memory() { apply(value, Ok) } else { Ok(value) }
}

fn raise(world: &mut World, base: Value, exponent: Value) -> Result<Value> {
    match exponent {
        Value::Word(times @ 0..) if whole::parts(&base).is_some() => {
            whole::change(base, |terms| terms.pow(&Int::Word(times)))
        }
        _ => apply2(base, exponent, |a, b| power::power(a, b, state(world).words())),
    }
}

fn derivative(value: Value, numerical: Value) -> Result<Value> {
    match Closure::of(&value) {
        Ok(_) => Ok(Closure::of(&numerical)?.bind(value)?.into()),
        Err(_) => apply(value, |value| calculus::derivative(value, None)),
    }
}

/// Selects, or assigns if there is a fourth operand.
fn entry(operands: &mut [Value]) -> Result<Value> {
    let (matrix, row, column) =
        (operand(operands, 0), given(take(&mut operands[1])), given(take(&mut operands[2])));
    match operands.len() {
        3 => array::entry(matrix, row, column),
        _ => array::with_entry(matrix, row, column, operand(operands, 3)),
    }
    .map(Value::from)
}

fn coefficient(operands: &mut [Value]) -> Result<Value> {
    Ok(calculus::coefficient(
        operand(operands, 0),
        operand(operands, 1),
        given(take(&mut operands[2])),
    )?
    .into())
}

fn substitute(operands: &mut [Value]) -> Result<Value> {
    if let Some(value) = whole::evaluate(&operands[0], &operands[1], &operands[2]) {
        return value;
    }
    let variable = calculus::as_variable(operand(operands, 1))?;
    Ok(calculus::substitute(operand(operands, 0), &variable, &operand(operands, 2))?.into())
}

fn to_polynomial(world: &mut World, value: Value, variable: Value) -> Result<Value> {
    let variable =
        if variable == Value::None { state(world).variable(&"x".into())? } else { variable };
    apply2(value, variable, |value, variable| {
        calculus::to_polynomial(value, calculus::as_variable(variable)?)
    })
}

fn print(world: &mut World, value: Value) -> Result<Value> {
    let value = Gen::from(value);
    match &value {
        Gen::Text(text) if text.is_empty() => {}
        Gen::Text(text) => state(world).is_mid_line = !text.ends_with('\n'),
        _ => state(world).is_mid_line = true,
    }
    world.print_with(|sink| text::write_bare(&value, sink))
}

fn echo(world: &mut World, value: Value) -> Result<Value> {
    if take(&mut state(world).is_mid_line) {
        world.print_text("\n")?;
    }
    if value == Value::None {
        Ok(value)
    } else {
        world.print_result(|sink| text::write_result(value, sink))
    }
}
