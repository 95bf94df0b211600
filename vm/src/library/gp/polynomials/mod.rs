//! Polynomials and rational functions.

pub mod algebra;
mod bivariate;
pub mod calculus;
pub mod families;
pub mod fraction;
pub mod gcd;
pub mod modular;
pub mod polynomial;
pub mod quotient;

use super::operators::whole;
use super::prelude::*;
use std::mem::take;

builtins! {
    194 "gp.poldegree" [Any Any -> Any] fn "poldegree(p, {v})" "the degree" => pure!(calculus::degree, 2);
    195 "gp.polcoef" [Any Any Any -> Any] fn "polcoef(p, n, {v})" "the coefficient of the nth power"
        => plain!(calculus::coefficient, 3);
    196 "gp.subst" [Any Any Any -> Any] fn "subst(p, v, a)" "p with a in place of the variable v"
        => P::effect(|_, a| substitute(a));
    197 "gp.deriv" [Any Any -> Any] fn "deriv(p, {v})" "the derivative"
        => pure!(|a, b: Option<Gen>| calculus::derivative(a, b.map(calculus::as_variable).transpose()?.as_ref()), 2);
    199 "gp.pol" [Any Any -> Any] fn "Pol(a, {v})" "the polynomial with these coefficients"
        => plain!(calculus::to_polynomial, 2);
    1115 "gp.polrev" [Any Any -> Any] fn "Polrev(v, {x})" "the polynomial with these coefficients, lowest first"
        => plain!(calculus::from_lowest, 2);
    1116 "gp.polcyclo" [Any Any -> Any] fn "polcyclo(n, {a})" "the cyclotomic polynomial, at a"
        => plain!(families::cyclotomic, 2);

    1202 "gp.pollead" [Any Any -> Any] fn "pollead(p, {v})" "the leading coefficient" => plain!(calculus::lead, 2);
    1203 "gp.variable" [Any -> Any] fn "variable(p)" "the main variable" => plain!(calculus::main_variable, 1);
    1204 "gp.simplify" [Any -> Any] fn "simplify(a)" "a, with constant polynomials as constants"
        => plain!(calculus::simplify, 1);
    1205 "gp.substvec" [Any Any Any -> Any] fn "substvec(p, variables, values)" "subst, for several variables"
        => plain!(calculus::substitute_each, 3);
    1206 "gp.content" [Any -> Any] fn "content(p)" "the gcd of the coefficients" => plain!(algebra::content, 1);
    1207 "gp.polrecip" [Any -> Any] fn "polrecip(p)" "p with its coefficients reversed" => plain!(algebra::reciprocal, 1);
    1208 "gp.polisirreducible" [Any -> Any] fn "polisirreducible(p)" "whether p is irreducible, over the rationals or modulo a prime"
        => plain!(algebra::is_irreducible, 1);
    1209 "gp.factormod" [Any Any -> Any] fn "factormod(p, {prime})" "the factors modulo a prime"
        => plain!(algebra::factor_modulo, 2);
    1210 "gp.polrootsmod" [Any Any -> Any] fn "polrootsmod(p, {prime})" "the roots modulo a prime"
        => plain!(algebra::roots_modulo, 2);
    1211 "gp.polroots" [Any -> Any] fn "polroots(p)" "the complex roots, for rational coefficients"
        => precise!(algebra::complex_roots, 1);
    1212 "gp.polrootsreal" [Any Any -> Any] fn "polrootsreal(p, {ends})" "the real roots, or those within [a, b]"
        => precise!(algebra::real_roots, 2);
    1213 "gp.polsturm" [Any Any -> Any] fn "polsturm(p, {ends})" "the number of distinct real roots"
        => plain!(algebra::count_real_roots, 2);
    1214 "gp.polresultant" [Any Any Any -> Any] fn "polresultant(p, q, {v})" "the resultant"
        => plain!(algebra::resultant, 3);
    1215 "gp.poldisc" [Any Any -> Any] fn "poldisc(p, {v})" "the discriminant" => plain!(algebra::discriminant, 2);
    1216 "gp.polsym" [Any Any -> Any] fn "polsym(p, n)" "the sums of the powers of the roots, up to the nth"
        => plain!(algebra::power_sums, 2);
    1217 "gp.polinterpolate" [Any Any Any -> Any] fn "polinterpolate(xs, {ys}, {a})" "the polynomial through the points, at a"
        => plain!(algebra::interpolate, 3);

    1218 "gp.polchebyshev" [Any Any Any -> Any] fn "polchebyshev(n, {kind}, {a})" "Chebyshev's polynomial of the first or second kind, at a"
        => plain!(families::chebyshev, 3);
    1219 "gp.pollegendre" [Any Any -> Any] fn "pollegendre(n, {a})" "Legendre's polynomial, at a"
        => plain!(families::legendre, 2);
    1220 "gp.polhermite" [Any Any -> Any] fn "polhermite(n, {a})" "Hermite's polynomial, at a"
        => plain!(families::hermite, 2);
    1221 "gp.pollaguerre" [Any Any Any -> Any] fn "pollaguerre(n, {alpha}, {a})" "Laguerre's polynomial, at a"
        => plain!(families::laguerre, 3);
    1222 "gp.bernpol" [Any Any -> Any] fn "bernpol(n, {v})" "Bernoulli's polynomial" => stateful!(families::bernoulli, 2);
}

fn substitute(operands: &mut [Value]) -> Result<Value> {
    whole::evaluate(&operands[0], &operands[1], &operands[2]).unwrap_or_else(|| {
        let [value, variable, replacement] =
            [0, 1, 2].map(|place| take(&mut operands[place]).into());
        outcome!(calculus::substitute(value, &calculus::as_variable(variable)?, &replacement))
    })
}
