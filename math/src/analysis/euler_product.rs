//! Sums and products of a rational function over the primes.
//!
//! The first primes are taken one by one. Beyond them the function, or its logarithm, is a series in `1/p^s` that
//! converges quickly. Each sum of `1/p^t` follows by Möbius's inversion from the logarithms of zeta, without its
//! first Euler factors, at the multiples of `t`. See Cohen, High Precision Computation of Hardy-Littlewood
//! Constants, 1998.

use super::Approx;
use super::polyn_roots::{tight_radius, value_at};
use crate::fault::{Fault, Result};
use crate::number_theory::{for_each_prime, moebius};
use crate::{Int, Polyn, RationalFunction};

/// The sum or the product of `function(p^s)` over the primes from `first` on.
pub fn over_primes(
    function: &RationalFunction,
    s: &Approx,
    first: i64,
    is_product: bool,
) -> Result<Approx> {
    let RationalFunction { numerator: top, denominator: bottom } = function;
    let small = if is_product { top.clone() - bottom.clone() } else { top.clone() };
    let (decay, rate) = (bottom.degree() - small.degree(), s.estimate());
    if small.is_zero() {
        return Ok(s.int(i64::from(is_product)));
    } else if decay < 1 || decay as f64 * rate <= 1.0 {
        return Err(Fault::value("domain error: the sum or the product over the primes diverges"));
    }
    // The coefficients of the series grow as the powers of the largest root.
    let growth =
        tight_radius(bottom)?.max(if is_product { tight_radius(top)? } else { 0.0 }).max(0.0);
    let last = ((growth + 1.5) / rate).exp2().max(s.bits() as f64).max(first as f64).min(1e15);
    let count = (s.bits() as f64 / (rate * last.log2() - growth)) as usize + 2;
    let (words, s) = (s.words, s.widened(count as f64 * growth));

    let (mut total, mut reciprocals) = (s.int(i64::from(is_product)), Vec::new());
    for_each_prime(&Int::ZERO, &Int::Word(last as i64), &mut |prime| {
        let power = s.int(prime.clone()).pow(&s);
        if prime >= Int::Word(first) {
            let value = value_at(top, &power) / value_at(bottom, &power);
            total = if is_product { &total * value } else { &total + value };
        }
        reciprocals.push(1 / power);
        total.status().map(|()| true)
    })?;

    let coefficients = match is_product {
        true => {
            let [above, below] =
                [top, bottom].map(|part| expansion(&times_derivative(part), part, count, &s));
            (1..)
                .zip(above.iter().zip(below))
                .map(|(k, (above, below))| (below - above) / k)
                .collect()
        }
        false => expansion(top, bottom, count, &s),
    };
    let (mut tail, mut powers) = (s.int(0i64), reciprocals.clone());
    for n in 1..=count as i64 {
        let mut weight = s.int(0i64);
        for k in (decay..=n).filter(|k| n % k == 0) {
            weight = weight + &coefficients[k as usize - 1] * moebius(&Int::Word(n / k))? / (n / k);
        }
        if !weight.is_zero() {
            tail = tail
                + powers.iter().fold((&s * n).zeta(), |rest, power| &rest - &rest * power).log()
                    * weight;
        }
        powers.iter_mut().zip(&reciprocals).for_each(|(power, step)| *power = &*power * step);
        while powers.pop_if(|power| power.size() < -s.bits()).is_some() {}
    }
    Ok(if is_product { total * tail.exp() } else { total + tail }.with_words(words))
}

/// `x*p'(x)`
fn times_derivative(polyn: &Polyn) -> Polyn {
    let scaled = |(exponent, each): (i64, Int)| Some((exponent, each.mul(exponent.into()).ok()?));
    Polyn::from_terms(polyn.terms().filter_map(scaled))
}

/// The coefficients of `1/x` up to `1/x^count` in `top/bottom`, which is bounded at infinity.
fn expansion(top: &Polyn, bottom: &Polyn, count: usize, like: &Approx) -> Vec<Approx> {
    let (degree, mut row) = (bottom.degree(), Vec::<Approx>::new());
    for k in 0..=count as i64 {
        let lower = bottom.terms().filter(|term| (1..=k).contains(&(degree - term.0)));
        let rest = lower.fold(like.int(top.coefficient(degree - k)), |rest, (exponent, each)| {
            rest - like.int(each) * &row[(k + exponent - degree) as usize]
        });
        row.push(rest / like.int(bottom.leading_coefficient()));
    }
    row.split_off(1)
}
