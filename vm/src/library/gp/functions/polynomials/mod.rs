//! Polynomials and rational functions.

pub mod algebra;
pub mod calculus;
pub mod common_factor;
pub mod families;
pub mod gcd;
mod resultant;

use std::mem::take;

use super::operators::whole;
use crate::fault::Result;
use crate::library::Primitive as P;
use crate::library::gp::types::Gen;
use crate::value::Value;

functions! {
    194 "gp.poldegree" poldegree(p: Gen, v: Option<Gen>) "the degree" => pure(calculus::degree);
    195 "gp.polcoef" polcoef(p: Gen, n: Gen, v: Option<Gen>) "the coefficient of the nth power"
        => plain(calculus::coefficient);
    196 "gp.subst" subst(p: Gen, v: Gen, a: Gen) "p with a in place of the variable v"
        => primitive(Pure, P::effect(|_, a| substitute(a)));
    197 "gp.deriv" deriv(p: Gen, v: Option<Gen>) "the derivative"
        => pure(|a, b: Option<Gen>| calculus::derivative(a, b.map(calculus::as_variable).transpose()?.as_ref()));
    199 "gp.pol" Pol(a: Gen, v: Option<Gen>) "the polynomial with these coefficients"
        => plain(calculus::to_polynomial);
    1115 "gp.polrev" Polrev(v: Gen, x: Option<Gen>) "the polynomial with these coefficients, lowest first"
        => plain(calculus::from_lowest);
    1116 "gp.polcyclo" polcyclo(n: Gen, a: Option<Gen>) "the cyclotomic polynomial, at a"
        => plain(families::cyclotomic);
    1202 "gp.pollead" pollead(p: Gen, v: Option<Gen>) "the leading coefficient" => plain(calculus::lead);
    1203 "gp.variable" variable(p: Gen) "the main variable" => plain(calculus::main_variable);
    1204 "gp.simplify" simplify(a: Gen) "a, with constant polynomials as constants" => plain(calculus::simplify);
    1205 "gp.substvec" substvec(p: Gen, variables: Gen, values: Gen) "subst, for several variables"
        => plain(calculus::substitute_each);
    1206 "gp.content" content(p: Gen) "the gcd of the coefficients" => plain(algebra::content);
    1207 "gp.polrecip" polrecip(p: Gen) "p with its coefficients reversed" => plain(algebra::reciprocal);
    1208 "gp.polisirreducible" polisirreducible(p: Gen) "whether p is irreducible, over the rationals or modulo a prime"
        => plain(algebra::is_irreducible);
    1209 "gp.factormod" factormod(p: Gen, prime: Option<Gen>) "the factors modulo a prime"
        => plain(algebra::factor_modulo);
    1210 "gp.polrootsmod" polrootsmod(p: Gen, prime: Option<Gen>) "the roots modulo a prime"
        => plain(algebra::roots_modulo);
    1211 "gp.polroots" polroots(p: Gen) "the complex roots, for rational coefficients"
        => precise(algebra::complex_roots);
    1212 "gp.polrootsreal" polrootsreal(p: Gen, ends: Option<Gen>) "the real roots, or those within [a, b]"
        => precise(algebra::real_roots);
    1213 "gp.polsturm" polsturm(p: Gen, ends: Option<Gen>) "the number of distinct real roots"
        => plain(algebra::count_real_roots);
    1214 "gp.polresultant" polresultant(p: Gen, q: Gen, v: Option<Gen>) "the resultant" => plain(resultant::resultant);
    1215 "gp.poldisc" poldisc(p: Gen, v: Option<Gen>) "the discriminant" => plain(resultant::discriminant);
    1216 "gp.polsym" polsym(p: Gen, n: Gen) "the sums of the powers of the roots, up to the nth"
        => plain(algebra::power_sums);
    1217 "gp.polinterpolate" polinterpolate(xs: Gen, ys: Option<Gen>, a: Option<Gen>) "the polynomial through the points, at a"
        => plain(algebra::interpolate);
    1218 "gp.polchebyshev" polchebyshev(n: Gen, kind: Option<Gen>, a: Option<Gen>) "Chebyshev's polynomial of the first or second kind, at a"
        => plain(families::chebyshev);
    1219 "gp.pollegendre" pollegendre(n: Gen, a: Option<Gen>) "Legendre's polynomial, at a"
        => plain(families::legendre);
    1220 "gp.polhermite" polhermite(n: Gen, a: Option<Gen>) "Hermite's polynomial, at a" => plain(families::hermite);
    1221 "gp.pollaguerre" pollaguerre(n: Gen, alpha: Option<Gen>, a: Option<Gen>) "Laguerre's polynomial, at a"
        => plain(families::laguerre);
    1222 "gp.bernpol" bernpol(n: Gen, v: Option<Gen>) "Bernoulli's polynomial" => stateful(families::bernoulli);
}

fn substitute(operands: &mut [Value]) -> Result<Value> {
    whole::evaluate(&operands[0], &operands[1], &operands[2]).unwrap_or_else(|| {
        let [value, variable, replacement] =
            [0, 1, 2].map(|place| take(&mut operands[place]).into());
        calculus::substitute(value, &calculus::as_variable(variable)?, &replacement)
            .map(Value::from)
    })
}
