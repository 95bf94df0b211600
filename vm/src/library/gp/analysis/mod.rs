//! Reals, complex numbers and their functions.

pub mod approximation;
pub mod complex;
pub mod limits;
pub mod slope;
pub mod special;
pub mod transcendental;

use super::power_series::transcendental as of_series;
use super::prelude::*;
use hlc_math::analysis::Approx;
use hlc_math::real::{digits_in, words_for_digits};
use transcendental::{apply, by};

/// A function of one argument, from its forms for a number and for a series. `by` names a method of [`Approx`].
macro_rules! function {
    (by $method:ident, $on_series:expr) => {
        function!(|x, words| by(Approx::$method, x, words), $on_series)
    };
    ($on_number:expr, $on_series:expr) => {
        stateful!(|state, x| apply(state, x, $on_number, $on_series), 1)
    };
}

builtins! {
    153 "gp.real" [Any -> Any] "The real that the string spells."
        => stateful!(|state, text: Value| State::real(state, text.as_text()?.clone()), 1);
    200 "gp.pi" [-> Any] fn "Pi()" "3.14159…" => stateful!(State::pi, 0);
    201 "gp.sqrt" [Any -> Any] fn "sqrt(a)" "the square root"
        => function!(|x, words| transcendental::root(x, 2, words), of_series::sqrt);
    202 "gp.exp" [Any -> Any] fn "exp(a)" "the exponential" => function!(transcendental::exp, of_series::exp);
    203 "gp.log" [Any -> Any] fn "log(a)" "the natural logarithm" => function!(transcendental::log, of_series::log);
    204 "gp.sin" [Any -> Any] fn "sin(a)" "the sine" => function!(transcendental::sin, of_series::sin);
    205 "gp.cos" [Any -> Any] fn "cos(a)" "the cosine" => function!(transcendental::cos, of_series::cos);
    1106 "gp.tan" [Any -> Any] fn "tan(a)" "the tangent" => function!(transcendental::tan, of_series::tan);
    1107 "gp.sinh" [Any -> Any] fn "sinh(a)" "the hyperbolic sine" => function!(by sinh, of_series::sinh);
    1108 "gp.cosh" [Any -> Any] fn "cosh(a)" "the hyperbolic cosine" => function!(by cosh, of_series::cosh);

    1225 "gp.euler" [-> Any] fn "Euler()" "0.57721…" => precise!(|words| Ok(Real::euler(words)?.into()), 0);
    1226 "gp.catalan" [-> Any] fn "Catalan()" "0.91596…" => precise!(|words| Ok(Real::catalan(words)?.into()), 0);
    1227 "gp.precision" [Any Any -> Any] fn "precision(a, {n})" "the digits that a has, or a with n digits"
        => plain!(|a, n| special::with_precision(a, n, words_for_digits, digits_in), 2);
    1228 "gp.bitprecision" [Any Any -> Any] fn "bitprecision(a, {n})" "the same in bits"
        => plain!(|a, n| special::with_precision(a, n, |bits| bits.div_ceil(64), |words| 64 * words), 2);
    1229 "gp.i" [-> Any] fn "I()" "the square root of -1" => plain!(|| Ok(Complex::i()), 0);
    1230 "gp.quadgen" [Any -> Any] fn "quadgen(d)" "the w that generates the quadratic order of discriminant d"
        => plain!(complex::quadratic_root, 1);
    1231 "gp.real_part" [Any -> Any] fn "real(a)" "the real part" => plain!(|a| complex::part(a, false), 1);
    1232 "gp.imag" [Any -> Any] fn "imag(a)" "the imaginary part" => plain!(|a| complex::part(a, true), 1);
    1233 "gp.conj" [Any -> Any] fn "conj(a)" "the conjugate" => plain!(complex::conjugate, 1);
    1234 "gp.norm" [Any -> Any] fn "norm(a)" "the product with the conjugates" => plain!(complex::norm, 1);
    1235 "gp.norml2" [Any -> Any] fn "norml2(v)" "the sum of the squares of the magnitudes"
        => plain!(complex::sum_of_norms, 1);
    1236 "gp.arg" [Any -> Any] fn "arg(a)" "the angle" => function!(complex::angle, of_series::none);

    1237 "gp.sqrtn" [Any Any -> Any] fn "sqrtn(a, n)" "the nth root" => stateful!(transcendental::nth_root, 2);
    1238 "gp.expm1" [Any -> Any] fn "expm1(a)" "exp(a) - 1" => function!(by exp_minus_one, of_series::none);
    1239 "gp.log1p" [Any -> Any] fn "log1p(a)" "log(1 + a)" => function!(by log_of_one_plus, of_series::none);
    1240 "gp.cotan" [Any -> Any] fn "cotan(a)" "the cotangent" => function!(by cotan, of_series::cotan);
    1241 "gp.tanh" [Any -> Any] fn "tanh(a)" "the hyperbolic tangent" => function!(by tanh, of_series::tanh);
    1242 "gp.asin" [Any -> Any] fn "asin(a)" "the inverse of sin"
        => function!(by asin, of_series::inverse_circular::<-1, 2>);
    1243 "gp.acos" [Any -> Any] fn "acos(a)" "the inverse of cos" => function!(by acos, of_series::none);
    1244 "gp.atan" [Any -> Any] fn "atan(a)" "the inverse of tan"
        => function!(by atan, of_series::inverse_circular::<1, 1>);
    1245 "gp.asinh" [Any -> Any] fn "asinh(a)" "the inverse of sinh"
        => function!(by asinh, of_series::inverse_circular::<1, 2>);
    1246 "gp.acosh" [Any -> Any] fn "acosh(a)" "the inverse of cosh" => function!(by acosh, of_series::none);
    1247 "gp.atanh" [Any -> Any] fn "atanh(a)" "the inverse of tanh"
        => function!(by atanh, of_series::inverse_circular::<-1, 1>);

    1248 "gp.gamma" [Any -> Any] fn "gamma(a)" "the gamma function" => function!(special::gamma, of_series::none);
    1249 "gp.real_factorial" [Any -> Any] fn "factorial(n)" "n!, as a real"
        => precise!(|n: Gen, words| by(Approx::gamma, (n.into_int("factorial")? + Int::ONE).into(), words), 1);
    1250 "gp.lngamma" [Any -> Any] fn "lngamma(a)" "the logarithm of gamma" => function!(special::log_gamma, of_series::none);
    1251 "gp.psi" [Any -> Any] fn "psi(a)" "the derivative of lngamma" => function!(by digamma, of_series::none);
    1252 "gp.zeta" [Any -> Any] fn "zeta(s)" "Riemann's zeta function" => function!(special::zeta, of_series::none);
    1253 "gp.zetahurwitz" [Any Any -> Any] fn "zetahurwitz(s, a)" "the sum of 1/(n + a)^s"
        => precise!(special::hurwitz_zeta, 2);
    1254 "gp.polylog" [Any Any -> Any] fn "polylog(m, a)" "the sum of a^n/n^m" => stateful!(special::polylog, 2);
    1255 "gp.dilog" [Any -> Any] fn "dilog(a)" "polylog(2, a)"
        => stateful!(|state, a| special::polylog(state, 2.into(), a), 1);
    1256 "gp.lambertw" [Any -> Any] fn "lambertw(a)" "the w from -1 up with w*exp(w) = a"
        => function!(special::lambert_w, of_series::lambert_w);
    1257 "gp.agm" [Any Any -> Any] fn "agm(a, b)" "the arithmetic-geometric mean" => stateful!(special::agm, 2);
    1258 "gp.erfc" [Any -> Any] fn "erfc(a)" "the complementary error function" => function!(by erfc, of_series::none);
    1259 "gp.eint1" [Any -> Any] fn "eint1(a)" "the integral of exp(-t)/t from a on"
        => function!(by exponential_integral, of_series::none);
    1260 "gp.besselj" [Any Any -> Any] fn "besselj(order, a)" "Bessel's function J"
        => precise!(|order, a, words| special::bessel(order, a, false, words), 2);
    1261 "gp.besseli" [Any Any -> Any] fn "besseli(order, a)" "Bessel's function I"
        => precise!(|order, a, words| special::bessel(order, a, true, words), 2);

    1262 "gp.solve" [Any Any -> Any] fn "solve(X = a, b, expr)" "a root between two points where the signs differ"
        => walk!(limits::solve, 2);
    1263 "gp.intnum" [Any Any -> Any] fn "intnum(X = a, b, expr)" "the integral; an end may be oo, or [oo, r] for a decay as exp(-r*X)"
        => walk!(limits::integral, 2);
    1264 "gp.suminf" [Any -> Any] fn "suminf(X = a, expr)" "the sum from a on, until the terms vanish"
        => walk!(limits::sum, 1);
    1265 "gp.sumalt" [Any -> Any] fn "sumalt(X = a, expr)" "an alternating sum from a on"
        => walk!(limits::alternating_sum, 1);
    1266 "gp.sumpos" [Any -> Any] fn "sumpos(X = a, expr)" "a sum of positive terms from a on"
        => walk!(limits::positive_sum, 1);
    1267 "gp.prodinf" [Any Any -> Any] fn "prodinf(X = a, expr, {flag})" "the product from a on; with a flag, that of 1 + expr"
        => walk!(limits::product, 2);
    1268 "gp.prodeuler" [Any Any -> Any] fn "prodeuler(X = a, b, expr)" "the product over the primes from a to b, as a real"
        => walk!(limits::product_over_primes, 2);
    1269 "gp.sumeulerrat" [Any Any Any -> Any] fn "sumeulerrat(f, {s}, {a})" "the sum of a rational function at p^s, over the primes from a on"
        => precise!(|f, s, a, words| special::over_primes(f, s, a, false, words), 3);
    1270 "gp.prodeulerrat" [Any Any Any -> Any] fn "prodeulerrat(f, {s}, {a})" "the same as a product"
        => precise!(|f, s, a, words| special::over_primes(f, s, a, true, words), 3);
}
