//! Reals, complex numbers and their functions.

pub mod approximation;
pub mod complex;
pub mod limits;
pub mod slope;
pub mod special;
pub mod transcendental;

use hlc_math::analysis::Approx;
use hlc_math::real::{digits_in, words_for_digits};
use hlc_math::{Int, Real};

use super::power_series::transcendental as of_series;
use crate::library::builtins;
use crate::library::gp::parameters::Counter;
use crate::library::gp::state::State;
use crate::library::gp::types::Gen;
use crate::library::gp::types::complex::Complex;
use crate::value::Value;
use transcendental::{apply, by};

/// A function of one argument, from its forms for a number and for a series. `by` names a method of [`Approx`].
macro_rules! function {
    (by $method:ident, $on_series:expr) => {
        function!(|x, words| by(Approx::$method, x, words), $on_series)
    };
    ($on_number:expr, $on_series:expr) => {
        |state, x| apply(state, x, $on_number, $on_series)
    };
}

builtins! {
    153 "gp.real" [Any -> Any] "The real that the string spells."
        => bind!(stateful(|state, text: Value| State::real(state, text.as_text()?.clone())) for "this operation", Value);
}

functions! {
    200 "gp.pi" Pi() "3.14159…" => stateful(State::pi);
    201 "gp.sqrt" sqrt(a: Gen) "the square root"
        => stateful(function!(|x, words| transcendental::root(x, 2, words), of_series::sqrt));
    202 "gp.exp" exp(a: Gen) "the exponential" => stateful(function!(transcendental::exp, of_series::exp));
    203 "gp.log" log(a: Gen) "the natural logarithm" => stateful(function!(transcendental::log, of_series::log));
    204 "gp.sin" sin(a: Gen) "the sine" => stateful(function!(transcendental::sin, of_series::sin));
    205 "gp.cos" cos(a: Gen) "the cosine" => stateful(function!(transcendental::cos, of_series::cos));
    1106 "gp.tan" tan(a: Gen) "the tangent" => stateful(function!(transcendental::tan, of_series::tan));
    1107 "gp.sinh" sinh(a: Gen) "the hyperbolic sine" => stateful(function!(by sinh, of_series::sinh));
    1108 "gp.cosh" cosh(a: Gen) "the hyperbolic cosine" => stateful(function!(by cosh, of_series::cosh));
    1225 "gp.euler" Euler() "0.57721…" => precise(|words| Ok(Real::euler(words)?.into()));
    1226 "gp.catalan" Catalan() "0.91596…" => precise(|words| Ok(Real::catalan(words)?.into()));
    1227 "gp.precision" precision(a: Gen, n: Option<Gen>) "the digits that a has, or a with n digits"
        => plain(|a, n| special::with_precision(a, n, words_for_digits, digits_in));
    1228 "gp.bitprecision" bitprecision(a: Gen, n: Option<Gen>) "the same in bits"
        => plain(|a, n| special::with_precision(a, n, |bits| bits.div_ceil(64), |words| 64 * words));
    1229 "gp.i" I() "the square root of -1" => plain(|| Ok(Complex::i()));
    1230 "gp.quadgen" quadgen(d: Gen) "the w that generates the quadratic order of discriminant d"
        => plain(complex::quadratic_root);
    1231 "gp.real_part" real(a: Gen) "the real part" => plain(|a| complex::part(a, false));
    1232 "gp.imag" imag(a: Gen) "the imaginary part" => plain(|a| complex::part(a, true));
    1233 "gp.conj" conj(a: Gen) "the conjugate" => plain(complex::conjugate);
    1234 "gp.norm" norm(a: Gen) "the product with the conjugates" => plain(complex::norm);
    1235 "gp.norml2" norml2(v: Gen) "the sum of the squares of the magnitudes" => plain(complex::sum_of_norms);
    1236 "gp.arg" arg(a: Gen) "the angle" => stateful(function!(complex::angle, of_series::none));
    1237 "gp.sqrtn" sqrtn(a: Gen, n: Gen) "the nth root" => stateful(transcendental::nth_root);
    1238 "gp.expm1" expm1(a: Gen) "exp(a) - 1" => stateful(function!(by exp_minus_one, of_series::none));
    1239 "gp.log1p" log1p(a: Gen) "log(1 + a)" => stateful(function!(by log_of_one_plus, of_series::none));
    1240 "gp.cotan" cotan(a: Gen) "the cotangent" => stateful(function!(by cotan, of_series::cotan));
    1241 "gp.tanh" tanh(a: Gen) "the hyperbolic tangent" => stateful(function!(by tanh, of_series::tanh));
    1242 "gp.asin" asin(a: Gen) "the inverse of sin"
        => stateful(function!(by asin, of_series::inverse_circular::<-1, 2>));
    1243 "gp.acos" acos(a: Gen) "the inverse of cos" => stateful(function!(by acos, of_series::none));
    1244 "gp.atan" atan(a: Gen) "the inverse of tan"
        => stateful(function!(by atan, of_series::inverse_circular::<1, 1>));
    1245 "gp.asinh" asinh(a: Gen) "the inverse of sinh"
        => stateful(function!(by asinh, of_series::inverse_circular::<1, 2>));
    1246 "gp.acosh" acosh(a: Gen) "the inverse of cosh" => stateful(function!(by acosh, of_series::none));
    1247 "gp.atanh" atanh(a: Gen) "the inverse of tanh"
        => stateful(function!(by atanh, of_series::inverse_circular::<-1, 1>));
    1248 "gp.gamma" gamma(a: Gen) "the gamma function" => stateful(function!(special::gamma, of_series::none));
    1249 "gp.real_factorial" factorial(n: Gen) "n!, as a real"
        => precise(|n: Gen, words| by(Approx::gamma, (n.into_int()? + Int::ONE).into(), words));
    1250 "gp.lngamma" lngamma(a: Gen) "the logarithm of gamma"
        => stateful(function!(special::log_gamma, of_series::none));
    1251 "gp.psi" psi(a: Gen) "the derivative of lngamma" => stateful(function!(by digamma, of_series::none));
    1252 "gp.zeta" zeta(s: Gen) "Riemann's zeta function" => stateful(function!(special::zeta, of_series::none));
    1253 "gp.zetahurwitz" zetahurwitz(s: Gen, a: Gen) "the sum of 1/(n + a)^s" => precise(special::hurwitz_zeta);
    1254 "gp.polylog" polylog(m: Gen, a: Gen) "the sum of a^n/n^m" => stateful(special::polylog);
    1255 "gp.dilog" dilog(a: Gen) "polylog(2, a)" => stateful(|state, a| special::polylog(state, 2.into(), a));
    1256 "gp.lambertw" lambertw(a: Gen) "the w from -1 up with w*exp(w) = a"
        => stateful(function!(special::lambert_w, of_series::lambert_w));
    1257 "gp.agm" agm(a: Gen, b: Gen) "the arithmetic-geometric mean" => stateful(special::agm);
    1258 "gp.erfc" erfc(a: Gen) "the complementary error function" => stateful(function!(by erfc, of_series::none));
    1259 "gp.eint1" eint1(a: Gen) "the integral of exp(-t)/t from a on"
        => stateful(function!(by exponential_integral, of_series::none));
    1260 "gp.besselj" besselj(order: Gen, a: Gen) "Bessel's function J"
        => precise(|order, a, words| special::bessel(order, a, false, words));
    1261 "gp.besseli" besseli(order: Gen, a: Gen) "Bessel's function I"
        => precise(|order, a, words| special::bessel(order, a, true, words));
    1262 "gp.solve" solve(a: Counter, b: Gen, expr as Expression) "a root between two points where the signs differ"
        => coroutine(limits::solve);
    1263 "gp.intnum" intnum(a: Counter, b: Gen, expr as Expression) "the integral; an end may be oo, or [oo, r] for a decay as exp(-r*X)"
        => coroutine(limits::integral);
    1264 "gp.suminf" suminf(a: Counter, expr as Expression) "the sum from a on, until the terms vanish"
        => coroutine(limits::sum);
    1265 "gp.sumalt" sumalt(a: Counter, expr as Expression) "an alternating sum from a on"
        => coroutine(limits::alternating_sum);
    1266 "gp.sumpos" sumpos(a: Counter, expr as Expression) "a sum of positive terms from a on"
        => coroutine(limits::positive_sum);
    1267 "gp.prodinf" prodinf(a: Counter, expr as Expression, flag: Option<Gen>) "the product from a on; with a flag, that of 1 + expr"
        => coroutine(limits::product);
    1268 "gp.prodeuler" prodeuler(a: Counter, b: Gen, expr as Expression) "the product over the primes from a to b, as a real"
        => coroutine(limits::product_over_primes);
    1269 "gp.sumeulerrat" sumeulerrat(f: Gen, s: Option<Gen>, a: Option<Gen>) "the sum of a rational function at p^s, over the primes from a on"
        => precise(|f, s, a, words| special::over_primes(f, s, a, false, words));
    1270 "gp.prodeulerrat" prodeulerrat(f: Gen, s: Option<Gen>, a: Option<Gen>) "the same as a product"
        => precise(|f, s, a, words| special::over_primes(f, s, a, true, words));
}
