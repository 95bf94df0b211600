//! HL's built-in functions.

mod algebra;
mod data;
mod formula;
mod lists;
mod numbers;
mod reading;
mod theory;

use std::cmp::Ordering::{Greater, Less};

use super::operators::{APPEND, LENGTH, Number, any_power, number};
use super::{Library, Primitive as P, Reach, Shortcut, WordOp, builtins};
use crate::fault::{Fault, Result};
use crate::value::Value;
use hlc_math::{Int, Polyn, number_theory};
use theory::{at_least, list_of};

pub(super) const LIBRARY: Library = Library { tables: &[BUILTINS], notation: None };

builtins! {
    8 "hl.degree" [Numeric -> Int] fn "degree(p)" "the highest exponent"
        => P::unary(|p| Ok(Value::Word(p.into_polyn()?.degree())));
    9 "hl.lowdegree" [Numeric -> Int] fn "lowdegree(p)" "the lowest exponent"
        => P::unary(|p| Ok(Value::Word(p.into_polyn()?.low_degree())));
    10 "hl.terms" [Numeric -> Int] fn "terms(p)" "the number of terms"
        => P::unary(|p| Ok(Value::Word(p.into_polyn()?.count() as i64)));
    11 "hl.leading" [Numeric -> Int] fn "coeff(p)" "the leading coefficient"
        => P::unary(|p| Ok(p.into_polyn()?.leading_coefficient().into()));
    12 "hl.coeff" [Numeric Int -> Int] fn "coeff(p, n)" "the coefficient of x^n"
        => P::binary(|p, n| Ok(term(p, n)?.0.into()));
    13 "hl.term" [Numeric Int -> Polyn] fn "term(p, n)" "the term in x^n"
        => P::binary(|p, n| term(p, n).map(|(c, e)| Polyn::monomial(c, e).into()));
    14 "hl.trunc" [Numeric Int -> Polyn] fn "trunc(p, n)" "the terms with an exponent below n"
        => P::binary(truncate).with(Shortcut::Truncate).reaching(Reach::Polyns);
    15 "hl.deriv" [Numeric -> Polyn] fn "deriv(p)" "the derivative"
        => P::unary(|p| Ok(p.into_polyn()?.derivative()?.into()));
    16 "hl.compose" [Numeric Numeric -> Polyn] fn "compose(p, q)" "p with q in place of x"
        => P::binary(compose);
    17 "hl.pow" [Numeric Int -> Widest] fn "pow(a, n)" "a^n, for any number of terms"
        => P::binary(any_power).on_words(WordOp::Pow);
    18 "hl.abs" [Numeric -> First] fn "abs(a)" "a or -a, whichever is not below 0"
        => P::unary(abs).on_words(WordOp::Abs);
    19 "hl.quo" [Numeric Numeric -> Widest] fn "quo(a, b)" "the quotient of long division"
        => P::binary(|a, b| division("quo", a, b, Int::quo, |a, b| a.quo(&b))).on_words(WordOp::Quo);
    20 "hl.rem" [Numeric Numeric -> Widest] fn "rem(a, b)" "the remainder of long division"
        => P::binary(|a, b| division("rem", a, b, Int::rem, |a, b| a.rem(&b))).on_words(WordOp::Rem).reaching(Reach::Polyns);
    21 "hl.gcd" [Numeric Numeric -> Widest] fn "gcd(a, b)" "the greatest common divisor"
        => P::binary(|a, b| division("gcd", a, b, Int::gcd, Polyn::gcd)).on_words(WordOp::Gcd);
    22 "hl.mod" [Numeric Int -> First] fn "mod(a, m)" "the remainder with the sign of the int m, of each coefficient"
        => P::binary(modulo).on_words(WordOp::Mod).reaching(Reach::Polyns);

    24 "hl.args" [-> Int] fn "args()" "the number of the program's arguments"
        => P::effect(|world, _| Ok(Value::Word(world.arguments.len() as i64)));
    25 "hl.arg" [Int -> Any] fn "arg(n)" "the nth argument, from 1"
        => P::effect(|world, a| reading::argument(world, &a[0]));
    26 "hl.read" [-> Any] fn "read()" "the next line of input that is not blank"
        => P::effect(|world, _| reading::read(world));
    27 "hl.eof" [-> Bool] fn "eof()" "whether no line of input is left"
        => P::effect(|world, _| Ok(Value::from(!world.has_line()?)));

    512 "hl.length" [Sequence -> Int] fn "length(v)" "the number of items or characters" => LENGTH;
    513 "hl.fill" [Int Any -> List] fn "fill(n, e)" "a list of n copies of e" => P::binary(lists::fill);
    514 "hl.append" [Items Any -> List] fn "append(v, e)" "the list with e at its end" => APPEND;
    515 "hl.concat" [Sequence Sequence -> Common] fn "concat(a, b)" "two lists or two strings, joined"
        => P::binary(lists::concat);
    516 "hl.reverse" [Sequence -> First] fn "reverse(v)" "the items or characters, last first"
        => P::unary(lists::reverse);
    517 "hl.slice" [Sequence Int Int -> First] fn "slice(v, i, j)" "those of the items or characters i to j that exist"
        => P::effect(|_, a| lists::slice(a)).with(Shortcut::Slice);
    518 "hl.sort" [Items -> List] fn "sort(v)" "the items in ascending order, with equal ones in the order that they had"
        => P::unary(lists::sort);
    519 "hl.find" [Items Any -> Int] fn "find(v, e)" "the index of the first item that equals e, or 0"
        => P::binary(lists::find);
    520 "hl.sum" [Items -> Any] fn "sum(v)" "the sum of the items" => P::unary(numbers::sum);
    521 "hl.prod" [Items -> Any] fn "prod(v)" "the product of the items" => P::unary(numbers::product);
    522 "hl.least" [Items -> Any] fn "min(v)" "the first least item" => P::unary(|v| lists::extreme(v, Less));
    523 "hl.min" [Any Any -> Common] fn "min(a, b)" "b if it is less than a, and otherwise a"
        => P::binary(|a, b| lists::better(a, b, Less)).on_words(WordOp::Min);
    524 "hl.greatest" [Items -> Any] fn "max(v)" "the first greatest item" => P::unary(|v| lists::extreme(v, Greater));
    525 "hl.max" [Any Any -> Common] fn "max(a, b)" "b if it is greater than a, and otherwise a"
        => P::binary(|a, b| lists::better(a, b, Greater)).on_words(WordOp::Max);
    526 "hl.str" [Text Any -> Text] fn "str(a, …)" "what print would write, as a string" => P::binary(lists::extend_text);
    527 "hl.decimal_digits" [Int -> List] fn "digits(n)" "the decimal digits of abs(n), highest first"
        => P::unary(|n| numbers::digits(n, Value::Word(10)));
    528 "hl.digits" [Int Int -> List] fn "digits(n, b)" "the digits of abs(n) in base b, highest first"
        => P::binary(numbers::digits);
    529 "hl.from_decimal_digits" [Items -> Int] fn "fromdigits(v)" "the int with these decimal digits"
        => P::unary(|v| numbers::from_digits(v, Value::Word(10)));
    530 "hl.fromdigits" [Items Int -> Int] fn "fromdigits(v, b)" "the int with these digits in base b"
        => P::binary(numbers::from_digits);
    531 "hl.coeffs" [Numeric -> List] fn "coeffs(p)" "the coefficients, from that of x^0 up"
        => P::unary(|p| numbers::coefficients(without_negative_exponents("coeffs", p.into_polyn()?)?));
    532 "hl.fromcoeffs" [Items -> Polyn] fn "fromcoeffs(v)" "the polyn with these coefficients, from that of x^0 up"
        => P::unary(|v| Ok(numbers::from_coefficients(v.into_list()?.iter())?.into()));
    533 "hl.readline" [-> Text] fn "readline()" "the next line of input as a string, blank or not"
        => P::effect(|world, _| reading::line(world));
    534 "hl.parse" [Text -> Any] fn "parse(s)" "what read would make of the string"
        => P::effect(|world, a| reading::parse(world, a[0].as_text()?, &|| "the string".into()));

    535 "hl.isprime" [Int -> Bool] fn "isprime(n)" "whether n is a prime"
        => P::unary(|n| Ok(number_theory::is_prime(&n.into_int()?)?.into())).costly();
    536 "hl.nextprime" [Int -> Int] fn "nextprime(n)" "the least prime above n"
        => P::unary(|n| Ok(number_theory::next_prime(&n.into_int()?)?.into())).costly();
    537 "hl.primes" [Int Int -> List] fn "primes(m, n)" "the primes from m to n" => P::binary(theory::primes).costly();
    538 "hl.factor" [Numeric -> List] fn "factor(a)" "each prime or irreducible polyn with its exponent"
        => P::unary(algebra::factor).costly();
    539 "hl.divisors" [Int -> List] fn "divisors(n)" "the positive divisors, ascending"
        => P::unary(|n| list_of(number_theory::divisors(&at_least(1, "divisors(n)", "n", n)?)?)).costly();
    540 "hl.totient" [Int -> Int] fn "totient(n)" "how many of 1 to n have no factor in common with n"
        => P::unary(|n| Ok(number_theory::totient(&at_least(1, "totient(n)", "n", n)?)?.into())).costly();
    541 "hl.moebius" [Int -> Int] fn "moebius(n)" "0 if a square divides n, and otherwise -1 to the number of its primes"
        => P::unary(|n| number_theory::moebius(&at_least(1, "moebius(n)", "n", n)?).map(Value::Word)).costly();
    542 "hl.lcm" [Numeric Numeric -> Widest] fn "lcm(a, b)" "the least common multiple"
        => P::binary(|a, b| division("lcm", a, b, Int::lcm, Polyn::lcm));
    543 "hl.gcdext" [Int Int -> List] fn "gcdext(m, n)" "[g, u, v], where u*m + v*n is the gcd g" => P::binary(theory::extended_gcd);
    544 "hl.powmod" [Int Int Int -> Int] fn "powmod(n, k, m)" "mod(n^k, m), without making n^k"
        => P::effect(|_, a| theory::power_modulo(a));
    545 "hl.isqrt" [Int -> Int] fn "isqrt(n)" "the square root, rounded down"
        => P::unary(|n| Ok(at_least(0, "isqrt(n)", "n", n)?.root(2)?.into()));
    546 "hl.iroot" [Int Int -> Int] fn "iroot(n, k)" "the kth root, rounded down" => P::binary(theory::root);
    547 "hl.factorial" [Int -> Int] fn "factorial(n)" "the product of 1 to n" => P::unary(theory::factorial);
    548 "hl.binomial" [Int Int -> Int] fn "binomial(n, k)" "the number of ways to choose k of n"
        => P::binary(|n, k| Ok(number_theory::binomial(&n.into_int()?, &k.into_int()?)?.into()));
    549 "hl.content" [Numeric -> Int] fn "content(p)" "the gcd of the coefficients"
        => P::unary(|p| Ok(p.into_polyn()?.content()?.into()));
    550 "hl.factormod" [Numeric Int -> List] fn "factormod(p, m)" "the factors modulo the prime m, each with its exponent"
        => P::binary(algebra::factor_modulo).costly();
    551 "hl.resultant" [Numeric Numeric -> Int] fn "resultant(p, q)" "the resultant, which is 0 if they share a root"
        => P::binary(algebra::resultant).costly();
    552 "hl.discriminant" [Numeric -> Int] fn "discriminant(p)" "the discriminant, which is 0 if a root is repeated"
        => P::unary(algebra::discriminant).costly();
    553 "hl.roots" [Numeric -> List] fn "roots(p)" "the distinct integer roots, ascending" => P::unary(algebra::roots).costly();
    554 "hl.realroots" [Numeric Int -> List] fn "realroots(p, k)" "floor(r*10^k) for each distinct real root r, ascending"
        => P::binary(algebra::real_roots).costly();
    555 "hl.cyclotomic" [Int -> Polyn] fn "cyclotomic(n)" "the polyn whose roots are the primitive nth roots of 1"
        => P::unary(|n| Ok(hlc_math::algebra::cyclotomic(&at_least(1, "cyclotomic(n)", "n", n)?)?.into())).costly();
    556 "hl.det" [Items -> Any] fn "det(v)" "the determinant of a square list of rows" => P::unary(algebra::determinant).costly();
    557 "hl.charpoly" [Items -> Polyn] fn "charpoly(v)" "the characteristic polyn of a square list of rows"
        => P::unary(algebra::characteristic_polyn).costly();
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
