//! Operators and functions, nested at random over each kind of value.

use proptest::prelude::*;
use proptest::sample::select;

use super::{EXACTLY, Tolerance, are_close, compare, sample};
use crate::random_programs::{Text, fill, one_of};

#[rustfmt::skip]
const INTEGERS: &[&str] = &[
    "0", "1", "2", "3", "7", "12", "(-1)", "(-5)", "9223372036854775807", "(-2^63)", "(10^25)", "a", "b",
];
const RATIONALS: &[&str] = &["0", "1", "2", "(-3)", "(1/2)", "(-7/3)", "(22/7)", "(10^20/3)", "a"];
const REALS: &[&str] =
    &["1.5", "(-0.25)", "3.", "1e-3", "2.5e12", "0.1", "Pi", "2", "(-3)", "(1/3)"];
const POLYNOMIALS: &[&str] = &["x", "(x+1)", "(2*x-3)", "(x^2+1)", "(x/2)", "2", "(-1)", "(2/3)"];
const MULTIVARIATE: &[&str] = &["x", "y", "z", "(x+y)", "(y*z-1)", "(x/2)", "2", "(-1)", "0"];
#[rustfmt::skip]
const ARRAYS: &[&str] = &[
    "[1,2]", "[1/2,x]", "[3,4]~", "[1,2;3,4]", "[0,1;1,1/2]", "[[1],2]", "[]", "2", "(-1/2)", "\"s\"",
];

/// Without parentheses, so that the priorities are tried too.
#[rustfmt::skip]
const OPERATORS: &[&str] = &[
    "{0}+{1}", "{0}-{1}", "{0}*{1}", "{0}/{1}", "({0}+{1})", "({0}-{1})*{2}", "(-{0})", "({0})^2",
    "{0}*{1}+{2}", "({0}<<2)", "({0}>>1)", "({0})^-1", "({0})^0",
];
#[rustfmt::skip]
const DIVISIONS: &[&str] = &["{0}\\({1})", "{0}%{1}", "{0}\\/{1}", "({0})\\({1})", "({0})%({1})"];
#[rustfmt::skip]
const TESTS: &[&str] = &[
    "{0}=={1}", "{0}!={1}", "{0}<>{1}", "{0}==={1}", "(!({0}))", "{0}&&{1}", "{0}||{1}&&{2}", "if({0},{1},{2})",
    "#type({0})", "#Str({0},{1})",
];
#[rustfmt::skip]
const ORDERED: &[&str] = &[
    "{0}<{1}", "{0}<={1}", "{0}>{1}", "{0}>={1}", "abs({0})", "sign({0})", "min({0},{1})", "max({0},{1})",
    "floor({0})", "ceil({0})", "round({0})", "truncate({0})",
];
#[rustfmt::skip]
const EXACT: &[&str] = &["numerator({0})", "denominator({0})", "gcd({0},{1})", "lcm({0},{1})", "binomial({0},2)"];
#[rustfmt::skip]
const PROGRAMS: &[&str] = &[
    "(a={0})", "(a+={0})", "(b-={0})", "(a*=b={0})", "(b\\={0})", "(b%={0})", "(a\\/={0})", "(a<<=3)", "(b>>=1)",
    "(v[a=1+!({0})]=a+{1})", "(m[b=2,1]=b-{0})", "(max->{0}+max)({1})",
    "(a++)", "(b--)", "(v[2]={0})", "(v[1]+={0})", "(m[1,2]*={0})", "(v[2]++)", "(({0})%7)!", "isprime({0})",
    "sqrtint({0})", "sum(a=1,3,{0})", "prod(i=1,2,i+{0})", "vector(2,b,{0})[2]", "matrix(2,2,a,b,{0})[2,1]",
    "(a->{0})({1})", "((a,b={1})->{0})({2})", "((b->a->{0})({1}))({2})", "if(1,my(a={0});{1})",
    "if(1,for(i=1,4,if(i==2,next);a+={0};if({1},break));a)", "if(1,forstep(i=9,1,[-1,-3],b+=i*{0});b)",
    "(()->my(i);while(i++<3,if({0},return({1})));{2})()", "if(1,my(i);until(i++>1,b={0});b)",
];
/// A constant term may differ in type, as `docs/gp.md` says, so it is made part of a polynomial.
#[rustfmt::skip]
const CALCULUS: &[&str] = &[
    "({0})'", "deriv({0},x)", "deriv({0},y)", "subst({0},x,{1})", "subst({0},y,{1})", "polcoef({0},1,x)",
    "(x+polcoef({0},0))", "(poldegree({0})==1)", "Pol(Vec({0}))", "#({0})",
];
#[rustfmt::skip]
const SELECTIONS: &[&str] = &[
    "{0}~", "{0}[1]", "{0}[2,1]", "{0}[,2]", "{0}[1,]", "#{0}", "concat({0},{1})", "[{0},{1}]", "Vec({0})",
];

fn expressions(leaves: &'static [&'static str], kinds: &[&'static [&'static str]]) -> Text {
    let kinds = kinds.to_vec();
    let grow = move |inner: Text| {
        select(kinds.clone()).prop_flat_map(move |templates| fill(templates, [&inner; 3]))
    };
    one_of(leaves).prop_recursive(3, 8, 2, grow).boxed()
}

fn agree(leaves: &'static [&'static str], kinds: &[&'static [&'static str]]) {
    agree_within(EXACTLY, leaves, kinds);
}

fn agree_within(
    tolerance: Tolerance,
    leaves: &'static [&'static str],
    kinds: &[&'static [&'static str]],
) {
    // In several variables, whether a constant counts as a polynomial follows from gp's algorithms.
    let kind = if leaves.iter().any(|leaf| leaf.contains('y')) { "0" } else { "type(r)" };
    let program = |expression| {
        format!("a=3;b=-4;v=[1,2];m=[1,2;3,4];r={expression};print([r,{kind},a,b,v,m])")
    };
    let programs: Vec<_> =
        sample(expressions(leaves, kinds), 4000).into_iter().map(program).collect();
    let values = compare(&programs, tolerance).into_iter().filter(|&is_value| is_value).count();
    assert!(values > programs.len() / 4, "only {values} programs gave a value");
}

#[test]
#[ignore = "needs gp"]
fn integers_and_statements() {
    agree(INTEGERS, &[OPERATORS, DIVISIONS, TESTS, ORDERED, PROGRAMS, PROGRAMS]);
}

#[test]
#[ignore = "needs gp"]
fn rationals() {
    agree(RATIONALS, &[OPERATORS, DIVISIONS, TESTS, ORDERED, EXACT]);
}

#[test]
#[ignore = "needs gp"]
fn reals() {
    agree(REALS, &[OPERATORS, OPERATORS, DIVISIONS, TESTS, ORDERED]);
}

#[test]
#[ignore = "needs gp"]
fn polynomials_and_rational_functions() {
    agree(POLYNOMIALS, &[OPERATORS, OPERATORS, DIVISIONS, TESTS, EXACT, CALCULUS]);
}

#[test]
#[ignore = "needs gp"]
fn several_variables() {
    agree(MULTIVARIATE, &[OPERATORS, OPERATORS, DIVISIONS, TESTS, CALCULUS]);
}

#[test]
#[ignore = "needs gp"]
fn vectors_and_matrices() {
    agree(ARRAYS, &[OPERATORS, DIVISIONS, TESTS, SELECTIONS, SELECTIONS]);
}

#[test]
#[ignore = "needs gp"]
fn gcd_and_lcm_in_several_variables() {
    const FACTORS: &[&str] = &[
        "x", "(-y)", "z", "(y-x)", "(1-x)", "(x*y-1)", "(2-y*z)", "(x+y)", "(x^2-1)", "(-2)",
        "(1/2)",
    ];
    const PRODUCTS: &[&str] = &["{0}*{1}", "({0}-{1})", "{0}*{1}*{2}"];
    const CALLS: &[&str] = &["gcd({0},{1})", "lcm({0},{1})", "gcd({0}*{2},{1}*{2})"];
    let calls = sample(fill(CALLS, [&expressions(FACTORS, &[PRODUCTS]); 3]), 4000);
    let programs = Vec::from_iter(calls.iter().map(|call| format!("r={call};print(r);print(-r)")));
    // `docs/gp.md` says that the sign may differ.
    let but_for_the_sign: Tolerance =
        |ours, theirs| ours == theirs || ours.lines().rev().eq(theirs.lines());
    assert!(compare(&programs, but_for_the_sign).into_iter().all(|is_value| is_value));
}

#[rustfmt::skip]
const SERIES: &[&str] = &[
    "(x+O(x^5))", "(1+x+O(x^4))", "(x-2*x^3+O(x^7))", "(4-x^2/3+O(x^6))", "(x^2+x^3+O(x^6))", "(1/x+3+O(x^2))", "O(x^3)",
    "(1+y*x+O(x^4))", "(x+y*x^2+O(x^5))", "x", "(1-x)", "(2+O(x^6))", "(-x/2)", "Ser([1,2,3])",
];
#[rustfmt::skip]
const OF_SERIES: &[&str] = &[
    "exp({0})", "log({0})", "sqrt({0})", "sin({0})", "cos({0})", "tan({0})", "sinh({0})", "cosh({0})", "eta({0})",
    "({0})^(1/3)", "({0})^(-3/2)", "({0})^3", "({0})^-2", "serreverse({0})", "serlaplace({0})", "intformal({0})",
    "deriv({0},x)", "subst({0}+O(x^9),x,{1})", "subst({0},x,{1}+O(x^9))", "subst({0},y,2)", "(x+polcoeff({0},1,x))", "truncate({0})",
    "Ser({0})", "(x+valuation({0},x))", "(x+(({0})==({1})))", "(2*{0}-1/2)",
    "({0}+O(x^9))/(x/(1-x))", "({0}+O(x^9)+1/(1-x))", "subst({0}+O(x^9),x,x/(1-x))", "{0}+{1}", "{0}-{1}", "{0}*{1}", "({0})/({1})", "({0})*({1})",
];

#[test]
#[ignore = "needs gp"]
fn power_series() {
    // A coefficient is a sum that may cancel, which costs both sides digits. And where a constant is
    // a polynomial in `y` to gp, as `docs/gp.md` says, a function of it is a series in `y`.
    let tolerance: Tolerance = |ours, theirs| {
        let plain = [(" + O(y^16))", ""), ("+ (-", "- "), ("+ (", "+ "), ("[(", "[")];
        let plain = plain.iter().fold(theirs.to_owned(), |text, (from, to)| text.replace(from, to));
        are_close(ours, theirs, 10_000)
            || theirs.contains("O(y^16)") && are_close(ours, &plain, 100)
    };
    agree_within(tolerance, SERIES, &[OF_SERIES]);
}

const SMALL: &[&str] =
    &["0", "1", "2", "3", "4", "8", "12", "27", "36", "97", "(-1)", "(-8)", "(-12)", "a"];
#[rustfmt::skip]
const ARITHMETIC: &[&str] = &[
    "sigma({0})", "sigma({0},2)", "numdiv({0})", "omega({0})", "bigomega({0})", "eulerphi({0})", "moebius({0})",
    "issquarefree({0})", "core({0})", "nextprime({0})", "precprime({0})", "prime(({0})%50+1)", "primepi(({0})%999)",
    "valuation(({0})^2+4,{1})", "issquare({0},&b)", "ispower(abs({0}),,&b)", "ispower({0},3,&b)", "isprimepower({0},&v[1])",
    "ispolygonal({0},3+abs({1}),&b)", "logint({0},{1})", "sqrtnint({0},3)", "kronecker({0},{1})", "fibonacci(({0})%40-9)",
    "stirling(({0})%13,({1})%5)", "stirling(({0})%13,({1})%5,2)", "numbpart(({0})%60)", "numerator(bernfrac(({0})%30))",
    "factorback(factor({0}))", "#factor({0})~", "divrem({0},{1})[1]", "sumdigits({0})", "fromdigits(digits({0},3),5)",
    "vecsum(binary({0}))", "hammingweight({0})", "bitand({0},{1})", "bitor({0},{1})", "bitxor({0},{1})", "bittest({0},2)",
    "eval(Str({0}))", "lift(Mod({0},{1})^({2}))", "centerlift(Mod({0},7)/({1}))", "lift(Mod({0},12)*Mod({1},18)-1/5)",
    "znorder(Mod({0},{1}))", "(Mod({0},5)=={1})", "sumdiv({0},d,d*({1}))", "vecprod(primes(({0})%5))",
    "if(1,fordiv({0},d,a+=d;if(d>3,break));a)", "if(1,forprime(p=3,({0})%40,b+=p);b)",
    "if(1,forcomposite(n=1,({0})%20,if(n%2,next);b+=n);b)", "if(1,local(a={0});(()->a++)()+{1})",
    "(()->local(b);for(i=1,3,local(a=i);if(i==2,return(a+b+{0}))))()", "if(1,[a,b]=[{0},{1}];a)", "(({0})&({1}))",
    "sigma(factor({0}))", "if(1,my([a,b]=[b,{0}]);a-b)", "(n->if(n<2,{0},n*self()(n-1)))(4)", "subst(polcyclo(({0})%9+1),x,2)",
    "if(1,my(t=Map());mapput(t,{0},5);mapput(t,[1],2);mapisdefined(t,{1},&b)+#t+mapget(t,[1]))",
];

#[test]
#[ignore = "needs gp"]
fn arithmetic_functions() {
    agree(SMALL, &[ARITHMETIC]);
}

#[rustfmt::skip]
const VECTORS: &[&str] = &["[]", "[3,1,2]", "[2,2,-1,5]~", "[1..4]", "[1/2,-3,1/3]", "List([4,0,1])", "[[2,1],[1,3],[1,2]]"];
#[rustfmt::skip]
const OF_VECTORS: &[&str] = &[
    "vecsort({0})", "vecsort({0},,4)", "vecsort({0},,8)", "vecsort({0},1)", "vecsort({0},t->#Str(t))", "Set({0})",
    "setunion(Set({0}),Set({1}))", "setminus(Set({0}),Set({1}))", "setintersect(Set({0}),Set({1}))", "Vecrev({0})",
    "[setsearch(Set({0}),2)]", "[vecsearch(vecsort(Vec({0})),2)]", "[vecsum({0})]", "[vecmax({0}),vecmin({1})]", "List({0})",
    "Vec({0})", "Col({0})", "[Mat({0})]", "Vec(x+Polrev(Vec({0})))", "Vecrev({0},4)", "({0})[2..3]", "({0})[2..-1]", "({0})[^2]", "apply(t->2*t,{0})", "select(t->t!=2,{0})",
    "[t*a|t<-{0},t!=1]", "if(1,my(l=List({0}));listput(l,{1});l[1]=#l;l)", "if(1,foreach({0},t,v=concat(v,t));v)",
];

#[test]
#[ignore = "needs gp"]
fn functions_on_vectors() {
    agree(VECTORS, &[OF_VECTORS]);
}

#[test]
#[ignore = "needs gp"]
fn exact_complex_and_quadratic_numbers() {
    const PARTS: &[&str] =
        &["real({0})", "imag({0})", "conj({0})", "norm({0})", "trace({0})", "({0})^3"];
    const RING: &[&str] =
        &["{0}+{1}", "({0}-{1})", "{0}*{1}", "({0})/({1})", "(-{0})", "({0})^-2", "({0}=={1})"];
    agree(&["I", "(1+I)", "(1/2-3*I)", "(-I/3)", "2", "0", "(-5/2)"], &[RING, RING, PARTS]);
    agree(
        &["quadgen(5)", "(2-quadgen(5)/3)", "2", "(-1/2)"],
        &[RING, RING, PARTS, &["floor({0})", "({0}<{1})", "sign({0})"]],
    );
}

#[test]
#[ignore = "needs gp"]
fn polynomials_modulo_a_number_or_a_polynomial() {
    const RING: &[&str] = &["{0}+{1}", "({0}-{1})", "{0}*{1}", "({0})^3", "(-{0})", "({0}=={1})"];
    const MODULO_THREE: &[&str] = &["(Mod(1,3)*x)", "Mod(x^2+2,3)", "Mod(2*x^3+x+1,3)", "Mod(2,3)"];
    agree(
        MODULO_THREE,
        &[RING, RING, &["({0})%Mod(x^2+1,3)", "Mod(lift({0})+x^9,3)", "subst({0},x,2)"]],
    );
    const POLMODS: &[&str] = &["Mod(x,x^3-x-1)", "Mod(x^2/2+1,x^3-x-1)", "2", "(-1/3)"];
    agree(
        POLMODS,
        &[
            RING,
            RING,
            &["({0})/({1})", "({0})^-2", "norm({0})", "trace({0})", "subst(lift({0}),x,2)"],
        ],
    );
}
