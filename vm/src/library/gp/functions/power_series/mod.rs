//! Power series. The functions that take numbers too have their rows in `analysis`.

pub mod functions;
pub mod transcendental;

use crate::library::gp::types::Gen;

functions! {
    1100 "gp.big_o" O(a: Gen) "the unknown terms of a power series" => pure(functions::big_o);
    1101 "gp.ser" Ser(a: Gen, v: Option<Gen>, n: Option<Gen>) "a as a power series of n terms"
        => stateful(functions::to_series);
    1102 "gp.serreverse" serreverse(s: Gen) "the inverse function of a series" => plain(functions::reversion);
    1103 "gp.serlaplace" serlaplace(s: Gen) "the series with its nth coefficient times n!" => pure(functions::laplace);
    1104 "gp.intformal" intformal(a: Gen, v: Option<Gen>) "the integral of a polynomial or a series"
        => pure(functions::integral);
    1105 "gp.eta" eta(s: Gen) "the product of 1 - s^n, for a series" => stateful(transcendental::eta);
    1223 "gp.serconvol" serconvol(s: Gen, t: Gen) "the series of the products of their coefficients"
        => plain(functions::termwise_product);
    1224 "gp.serprec" serprec(s: Gen, v: Gen) "the first exponent that is not known" => plain(functions::precision);
}
