//! Power series. The functions that take numbers too have their rows in `analysis`.

pub mod functions;
mod methods;
pub mod series;
pub mod transcendental;

use super::prelude::*;

builtins! {
    1100 "gp.big_o" [Any -> Any] fn "O(a)" "the unknown terms of a power series" => pure!(functions::big_o, 1);
    1101 "gp.ser" [Any Any Any -> Any] fn "Ser(a, {v}, {n})" "a as a power series of n terms"
        => stateful!(functions::to_series, 3);
    1102 "gp.serreverse" [Any -> Any] fn "serreverse(s)" "the inverse function of a series"
        => plain!(functions::reversion, 1);
    1103 "gp.serlaplace" [Any -> Any] fn "serlaplace(s)" "the series with its nth coefficient times n!"
        => pure!(functions::laplace, 1);
    1104 "gp.intformal" [Any Any -> Any] fn "intformal(a, {v})" "the integral of a polynomial or a series"
        => pure!(functions::integral, 2);
    1105 "gp.eta" [Any -> Any] fn "eta(s)" "the product of 1 - s^n, for a series" => stateful!(transcendental::eta, 1);

    1223 "gp.serconvol" [Any Any -> Any] fn "serconvol(s, t)" "the series of the products of their coefficients"
        => plain!(functions::termwise_product, 2);
    1224 "gp.serprec" [Any Any -> Any] fn "serprec(s, v)" "the first exponent that is not known"
        => plain!(functions::precision, 2);
}
