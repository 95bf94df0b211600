//! GP's built-ins. An optional argument that is left out comes as `none`.

mod arithmetic;
mod array;
mod calculus;
mod compare;
mod digits;
mod division;
mod fraction;
mod functions;
mod gcd;
mod integers;
mod map;
mod matrix;
mod polynomial;
mod power;
mod residue;
mod rounding;
mod series;
mod series_functions;
mod slope;
mod state;
mod text;
mod transcendental;
mod value;
mod vectors;
mod whole;

use std::cmp::Ordering::{Greater, Less};
use std::mem::take;

use state::State;
use value::Gen;

use super::{Comparison, Library, Primitive as P, Reach, Shortcut, WordOp, World, builtins};
use crate::bytecode::Type;
use crate::fault::{self, FaultKind, Result};
use crate::value::{Closure, Value};
use hlc_math::{Int, Real, Rounding, number_theory};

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
    ($function:expr, $on_series:ident) => {
        P::effect(|world, a| {
            apply(take(&mut a[0]), |x| {
                transcendental::apply(
                    $function,
                    series_functions::$on_series,
                    x,
                    state(world).words(),
                )
            })
        })
    };
}

/// With one argument, and the tables in the state.
macro_rules! tabled {
    ($function:expr) => {
        P::effect(|world, a| apply(take(&mut a[0]), |x| $function(state(world), x)))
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
    201 "gp.sqrt" [Any -> Any] fn "sqrt(a)" "the square root" => real_function!(|x, words| transcendental::root(x, 2, words), sqrt);
    202 "gp.exp" [Any -> Any] fn "exp(a)" "the exponential" => real_function!(transcendental::exp, exp);
    203 "gp.log" [Any -> Any] fn "log(a)" "the natural logarithm" => real_function!(transcendental::log, log);
    204 "gp.sin" [Any -> Any] fn "sin(a)" "the sine" => real_function!(transcendental::sin, sin);
    205 "gp.cos" [Any -> Any] fn "cos(a)" "the cosine" => real_function!(transcendental::cos, cos);

    1024 "gp.quit" [Any ->] fn "quit({status})" "ends the program" => P::effect(|_, a| quit(operand(a, 0)));
    1025 "gp.set_item" [Any Any Any -> Any] "`c` after `c[a] = b`." => P::effect(|_, a| array::set_item(a)).with(Shortcut::SetItem);
    1026 "gp.set_inner_item" [Any Any Any Any -> Any] "`d` after `d[a][b] = c`." => P::effect(|_, a| array::set_item(a)).with(Shortcut::SetItem);
    1027 "gp.rise" [Any -> Any] "The one item of a vector of steps, if that is a positive word, and otherwise 0."
        => P::unary(|a| Ok(Value::Word(a.into_list().map(|it| it.word_at(0).filter(|_| it.len() == 1))?.unwrap_or(0).max(0))));
    1028 "gp.zeros" [Any -> Any] "`vector(a)`" => P::unary(array::zeros);

    1029 "gp.factor" [Any -> Any] fn "factor(n)" "the matrix of primes and exponents, for a rational"
        => unary!(integers::factor).costly();
    1030 "gp.factorback" [Any Any -> Any] fn "factorback(f, {e})" "the product of the powers"
        => optional!(integers::factor_back);
    1031 "gp.divisors" [Any -> Any] fn "divisors(n)" "the positive divisors" => unary!(integers::divisors).costly();
    1032 "gp.sigma" [Any Any -> Any] fn "sigma(n, {k})" "the sum of the kth powers of the divisors"
        => optional!(integers::sigma).costly();
    1033 "gp.numdiv" [Any -> Any] fn "numdiv(n)" "the number of divisors"
        => unary!(|n| integers::of_exponents(n, "numdiv", 1, |count, exponent| count.mul(exponent + Int::ONE))).costly();
    1034 "gp.omega" [Any -> Any] fn "omega(n)" "the number of distinct prime factors"
        => unary!(|n| integers::of_exponents(n, "omega", 0, |count, _| Ok(count + Int::ONE))).costly();
    1035 "gp.bigomega" [Any -> Any] fn "bigomega(n)" "the number of prime factors"
        => unary!(|n| integers::of_exponents(n, "bigomega", 0, |count, exponent| Ok(count + exponent))).costly();
    1036 "gp.eulerphi" [Any -> Any] fn "eulerphi(n)" "Euler's function" => unary!(integers::totient).costly();
    1037 "gp.moebius" [Any -> Any] fn "moebius(n)" "Möbius's function" => unary!(integers::moebius).costly();
    1038 "gp.issquarefree" [Any -> Any] fn "issquarefree(n)" "whether no square divides n"
        => unary!(integers::is_square_free).costly();
    1039 "gp.core" [Any -> Any] fn "core(n)" "n without its square factors" => unary!(integers::core).costly();
    1040 "gp.ispseudoprime" [Any -> Any] fn "ispseudoprime(n)" "the same as isprime" => unary!(functions::is_prime).costly();
    1041 "gp.nextprime" [Any -> Any] fn "nextprime(n)" "the least prime that is not below n"
        => unary!(integers::next_prime).costly();
    1042 "gp.precprime" [Any -> Any] fn "precprime(n)" "the greatest prime that is not above n, or 0"
        => unary!(integers::previous_prime).costly();
    1043 "gp.next_composite" [Any -> Any] "The least composite that is not below `a`."
        => unary!(integers::next_composite).costly();
    1044 "gp.prime" [Any -> Any] fn "prime(n)" "the nth prime" => tabled!(integers::nth_prime);
    1045 "gp.primepi" [Any -> Any] fn "primepi(n)" "the number of primes up to n" => tabled!(integers::prime_count);
    1046 "gp.primes" [Any -> Any] fn "primes(n)" "the first n primes, or those in a range [a, b]" => tabled!(integers::primes);
    1047 "gp.valuation" [Any Any -> Any] fn "valuation(a, p)" "the exponent of an integer or a variable in a"
        => binary!(integers::valuation);
    1048 "gp.issquare" [Any Any -> Any] fn "issquare(a, {&r})" "whether a rational is a square"
        => P::binary(|a, r| found(integers::is_square(a.into())?, &r));
    1049 "gp.ispower" [Any Any Any -> Any] fn "ispower(a, {k}, {&r})" "whether a is a kth power; without k, the largest exponent above 1, or 0"
        => P::effect(|_, a| found(integers::is_power(operand(a, 0), given(take(&mut a[1])))?, &a[2]));
    1050 "gp.isprimepower" [Any Any -> Any] fn "isprimepower(n, {&p})" "the exponent, if n is a prime's power, or 0"
        => P::binary(|n, p| found(integers::is_prime_power(n.into())?, &p)).costly();
    1051 "gp.ispolygonal" [Any Any Any -> Any] fn "ispolygonal(n, s, {&i})" "whether n is a polygonal number with s sides"
        => P::effect(|_, a| found(integers::is_polygonal(operand(a, 0), operand(a, 1))?, &a[2]));
    1052 "gp.logint" [Any Any -> Any] fn "logint(n, b)" "the logarithm to the base b, rounded down"
        => binary!(integers::integer_log);
    1053 "gp.sqrtnint" [Any Any -> Any] fn "sqrtnint(n, k)" "the kth root, rounded down" => binary!(integers::integer_root);
    1054 "gp.kronecker" [Any Any -> Any] fn "kronecker(a, b)" "Kronecker's symbol"
        => binary!(|a: Gen, b: Gen| Ok(number_theory::kronecker(&a.into_int("kronecker")?, &b.into_int("kronecker")?).into()));
    1055 "gp.fibonacci" [Any -> Any] fn "fibonacci(n)" "Fibonacci's number"
        => unary!(|n: Gen| Ok(number_theory::fibonacci(n.into_word("fibonacci")?)?.into()));
    1056 "gp.stirling" [Any Any Any -> Any] fn "stirling(n, k, {kind})" "Stirling's number of the first kind, or the second"
        => P::effect(|_, a| Ok(integers::stirling(operand(a, 0), operand(a, 1), given(take(&mut a[2])))?.into()));
    1057 "gp.numbpart" [Any -> Any] fn "numbpart(n)" "the number of partitions" => tabled!(integers::partitions);
    1058 "gp.bernfrac" [Any -> Any] fn "bernfrac(n)" "Bernoulli's number"
        => tabled!(integers::bernoulli);
    1059 "gp.frac" [Any -> Any] fn "frac(a)" "a minus its floor" => unary!(integers::fraction_part);
    1060 "gp.divrem" [Any Any -> Any] fn "divrem(a, b)" "the quotient and the remainder of integers, as a column"
        => binary!(integers::quotient_and_remainder);
    1061 "gp.sqr" [Any -> Any] fn "sqr(a)" "a*a" => P::unary(|a| whole::combine(WordOp::Mul, a.clone(), a));
    1062 "gp.infinity" [-> Any] fn "oo()" "infinity" => P::effect(|_, _| Ok(Gen::Infinity(Greater).into()));

    1063 "gp.digits" [Any Any -> Any] fn "digits(n, {b})" "the digits, highest first" => optional!(digits::digits);
    1064 "gp.binary" [Any -> Any] fn "binary(n)" "the bits, highest first" => unary!(|n| digits::digits(n, Some(2.into())));
    1065 "gp.sumdigits" [Any Any -> Any] fn "sumdigits(n, {b})" "the sum of the digits" => optional!(digits::sum_of_digits);
    1066 "gp.fromdigits" [Any Any -> Any] fn "fromdigits(v, {b})" "the integer with these digits"
        => optional!(digits::from_digits);
    1067 "gp.hammingweight" [Any -> Any] fn "hammingweight(n)" "the number of ones in binary"
        => unary!(|n| Ok(Int::from(integers::int(n, "hammingweight")?.count_ones()).into()));
    1068 "gp.bitand" [Any Any -> Any] fn "bitand(a, b)" "the bits that both have"
        => binary!(|a, b| digits::bitwise(a, b, Int::bit_and));
    1069 "gp.bitor" [Any Any -> Any] fn "bitor(a, b)" "the bits that either has"
        => binary!(|a, b| digits::bitwise(a, b, Int::bit_or));
    1070 "gp.bitxor" [Any Any -> Any] fn "bitxor(a, b)" "the bits that just one has"
        => binary!(|a, b| digits::bitwise(a, b, Int::bit_xor));
    1071 "gp.bittest" [Any Any -> Any] fn "bittest(n, k)" "the bit that stands for 2^k" => binary!(digits::bit);
    1072 "gp.eval" [Any -> Any] fn "eval(a)" "the integer that a string spells, or a vector of those"
        => unary!(digits::evaluate);
    1073 "gp.mod" [Any Any -> Any] fn "Mod(a, m)" "a modulo the integer m" => binary!(residue::new);
    1074 "gp.lift" [Any -> Any] fn "lift(a)" "the integer from 0 up that a Mod stands for"
        => unary!(|a| residue::lift(a, false));
    1075 "gp.centerlift" [Any -> Any] fn "centerlift(a)" "the one that is nearest to 0" => unary!(|a| residue::lift(a, true));
    1076 "gp.znorder" [Any -> Any] fn "znorder(a)" "the least positive power of a Mod that is 1"
        => unary!(residue::order).costly();

    1077 "gp.range" [Any Any -> Any] "`[a..b]`" => binary!(vectors::range);
    1078 "gp.slice" [Any Any Any -> Any] "`a[b..c]`"
        => P::effect(|_, a| Ok(vectors::slice(operand(a, 0), operand(a, 1), operand(a, 2))?.into()));
    1079 "gp.without" [Any Any -> Any] "`a[^b]`" => binary!(vectors::without);
    1080 "gp.items" [Any -> Any] "The items of a vector or a list, as a row."
        => unary!(|a| vectors::items(a, "a loop over the items").map(vectors::row));
    1081 "gp.reshaped" [Any Any -> Any] "The items of `a`, in a vector or a list like `b`."
        => P::binary(|a, b| Ok(vectors::reshaped(a.into_list()?, &b.into())?.into()));
    1082 "gp.selected" [Any Any -> Any] "The items of `b` for which those of `a` are not zero." => binary!(vectors::selected);
    1083 "gp.vecsort" [Any Any Any -> Any] "`vecsort(a, b, c)`, where the key is an index or is left out."
        => P::effect(|_, a| with_two_options(a, vectors::sort_by_component));
    1084 "gp.sort_by" [Any Any Any -> Any] "The same, where `b` has the key of each item."
        => P::effect(|_, a| with_two_options(a, vectors::sort));
    1085 "gp.listput" [Any Any -> Any] "The list `a`, with `b` at its end."
        => P::binary(|a, b| apply(a, |a| vectors::put(a, b)));
    1086 "gp.list" [Any -> Any] fn "List({v})" "a list of these items"
        => P::unary(|v| Ok(Gen::List(vectors::list_of(given(v), "List")?).into()));
    1087 "gp.vecsum" [Any -> Any] fn "vecsum(v)" "the sum of the items"
        => unary!(|v| vectors::fold(v, "vecsum", Gen::ZERO, arithmetic::add));
    1088 "gp.vecprod" [Any -> Any] fn "vecprod(v)" "the product of the items"
        => unary!(|v| vectors::fold(v, "vecprod", Gen::ONE, arithmetic::multiply));
    1089 "gp.vecmax" [Any -> Any] fn "vecmax(v)" "the greatest item" => unary!(|v| vectors::extreme(v, Greater));
    1090 "gp.vecmin" [Any -> Any] fn "vecmin(v)" "the least item" => unary!(|v| vectors::extreme(v, Less));
    1091 "gp.vecrev" [Any Any -> Any] fn "Vecrev(a, {n})" "the components, last first" => optional!(vectors::reversed);
    1092 "gp.vecsearch" [Any Any -> Any] fn "vecsearch(v, a)" "the index of a in a sorted vector, or 0"
        => binary!(|v, a| vectors::find(v, a, false));
    1093 "gp.set" [Any -> Any] fn "Set({v})" "the distinct items, in order" => P::unary(|v| Ok(vectors::set(given(v))?.into()));
    1094 "gp.setsearch" [Any Any -> Any] fn "setsearch(s, a)" "the index of a in a set, or 0"
        => binary!(|s, a| vectors::find(s, a, true));
    1095 "gp.setunion" [Any Any -> Any] fn "setunion(s, t)" "the items of either set"
        => binary!(|s, t| vectors::merge(s, t, [true; 3]));
    1096 "gp.setintersect" [Any Any -> Any] fn "setintersect(s, t)" "the items of both sets"
        => binary!(|s, t| vectors::merge(s, t, [false, true, false]));
    1097 "gp.setminus" [Any Any -> Any] fn "setminus(s, t)" "the items of s that t lacks"
        => binary!(|s, t| vectors::merge(s, t, [true, false, false]));
    1098 "gp.matsize" [Any -> Any] fn "matsize(m)" "the numbers of rows and columns" => unary!(vectors::matrix_size);
    1099 "gp.matdet" [Any -> Any] fn "matdet(m)" "the determinant" => unary!(vectors::determinant).costly();

    1100 "gp.big_o" [Any -> Any] fn "O(a)" "the unknown terms of a power series" => unary!(series_functions::big_o);
    1101 "gp.ser" [Any Any Any -> Any] fn "Ser(a, {v}, {n})" "a as a power series of n terms"
        => P::effect(|_, a| with_two_options(a, series_functions::to_series));
    1102 "gp.serreverse" [Any -> Any] fn "serreverse(s)" "the inverse function of a series"
        => unary!(series_functions::reversion).costly();
    1103 "gp.serlaplace" [Any -> Any] fn "serlaplace(s)" "the series with its nth coefficient times n!"
        => unary!(series_functions::laplace);
    1104 "gp.intformal" [Any Any -> Any] fn "intformal(a, {v})" "the integral of a polynomial or a series"
        => optional!(series_functions::integral);
    1105 "gp.eta" [Any -> Any] fn "eta(s)" "the product of 1 - s^n, for a series" => unary!(series_functions::eta);
    1106 "gp.tan" [Any -> Any] fn "tan(s)" "the tangent of a series" => unary!(series_functions::tan);
    1107 "gp.sinh" [Any -> Any] fn "sinh(s)" "the hyperbolic sine of a series"
        => unary!(series_functions::sinh);
    1108 "gp.cosh" [Any -> Any] fn "cosh(s)" "the hyperbolic cosine of a series"
        => unary!(series_functions::cosh);

    1109 "gp.map" [-> Any] fn "Map()" "an empty map"
        => P::effect(|_, _| Ok(Gen::Map(Default::default()).into()));
    1110 "gp.mapput" [Any Any Any -> Any] "The map `a`, with the value `c` for the key `b`."
        => P::effect(|_, a| Ok(map::put(operand(a, 0), take(&mut a[1]), take(&mut a[2]))?.into()));
    1111 "gp.mapget" [Any Any -> Any] fn "mapget(m, key)" "the value for the key"
        => binary!(map::get);
    1112 "gp.mapisdefined" [Any Any Any -> Any] fn "mapisdefined(m, key, {&value})" "whether the map has the key"
        => P::effect(|_, a| found(map::find(operand(a, 0), operand(a, 1))?, &a[2]));
    1113 "gp.col" [Any -> Any] fn "Col(a)" "the components as a column"
        => unary!(vectors::column);
    1114 "gp.mat" [Any -> Any] fn "Mat(a)" "a row, a column or a number as a matrix"
        => unary!(vectors::to_matrix);
    1115 "gp.polrev" [Any Any -> Any] fn "Polrev(v, {x})" "the polynomial with these coefficients, lowest first"
        => P::stateful(|world, v, x| to_polynomial(world, Value::List(vectors::items(v.into(), "Polrev")?.reversed()?), x));
    1116 "gp.polcyclo" [Any -> Any] fn "polcyclo(n)" "the cyclotomic polynomial in x"
        => P::unary(|n| Ok(hlc_math::algebra::cyclotomic(&integers::positive(n.into(), "polcyclo")?)?.into())).costly();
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

/// The answer of a test. If it holds and a `reference` was given, a vector of that and the reference's value.
fn found(found: integers::Found, reference: &Value) -> Result<Value> {
    match found {
        Some((answer, value)) if *reference != Value::None => {
            Ok(array::Array::of(array::Shape::Row, &[answer.into(), value])?.into())
        }
        _ => Ok(Value::Word(found.map_or(0, |found| found.0))),
    }
}

fn with_two_options(
    operands: &mut [Value],
    function: fn(Gen, Option<Gen>, Option<Gen>) -> Result<Gen>,
) -> Result<Value> {
    function(operand(operands, 0), given(take(&mut operands[1])), given(take(&mut operands[2])))
        .map(Value::from)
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
