//! The roots of an integer polyn, as reals and complex numbers.
//!
//! The real ones are isolated exactly. The others come from Aberth's method, which is Newton's on all the roots
//! at once, with each pushed away from the rest. See Bini, Numerical computation of polynomial zeros by means of
//! Aberth's method, 1996.

use super::Approx;
use crate::algebra;
use crate::budget::reserve;
use crate::fault::{Fault, Result};
use crate::{Int, Polyn, Real};

pub(super) fn value_at(polyn: &Polyn, x: &Approx) -> Approx {
    let (sum, lowest) = polyn
        .terms()
        .rev()
        .fold((x.int(0i64), polyn.degree()), |(sum, above), (exponent, each)| {
            (sum * x.powi(above - exponent) + x.int(each), exponent)
        });
    sum * x.powi(lowest)
}

/// The binary logarithm of a bound on the roots that is within a tenth of a bit. Each of Graeffe's steps squares the
/// roots, and so halves what a cruder bound overshoots by.
pub(super) fn tight_radius(polyn: &Polyn) -> Result<f64> {
    const STEPS: i32 = 5;
    let squared = |polyn: Polyn, _| {
        let even = polyn.compose(&Polyn::monomial(-Int::ONE, 1))?.mul(polyn)?;
        Ok(Polyn::from_terms(even.terms().map(|(exponent, each)| (exponent / 2, each))))
    };
    (0..STEPS).try_fold(polyn.clone(), squared).map(|polyn| radius(&polyn) / 2f64.powi(STEPS))
}

/// The binary logarithm of Fujiwara's bound on the roots.
fn radius(polyn: &Polyn) -> f64 {
    let log2 = |int: &Int| crate::int::big::log2(&int.as_integer());
    let (degree, lead) = (polyn.degree(), log2(&polyn.leading_coefficient()));
    let bounds = polyn
        .terms()
        .rev()
        .skip(1)
        .map(|(exponent, each)| (log2(&each) - lead) / (degree - exponent) as f64);
    1.0 + bounds.fold(-1.0, f64::max)
}

/// Those of each irreducible factor, as often as it divides.
fn of_factors<T: Clone>(polyn: &Polyn, roots: impl Fn(&Polyn) -> Result<Vec<T>>) -> Result<Vec<T>> {
    reserve(256.0 * polyn.degree() as f64)?;
    let mut all = Vec::new();
    for (factor, times) in algebra::factor(polyn.clone())?.powers {
        all.extend(
            roots(&factor)?.into_iter().flat_map(|root| std::iter::repeat_n(root, times as usize)),
        );
    }
    Ok(all)
}

fn distinct_real_roots(polyn: &Polyn, words: usize) -> Result<Vec<Real>> {
    // No root but 0 is much smaller than 1 over the largest coefficient.
    let bits = 64 * words as i64 + polyn.max_bits() as i64 + 32;
    let roots = algebra::real_roots(polyn, &Int::ONE.shifted(bits)?)?;
    roots.iter().map(|root| Real::from_fixed(root, bits, words)).collect()
}

/// In ascending order. The polyn is not zero.
pub fn real_roots(polyn: &Polyn, words: usize) -> Result<Vec<Real>> {
    let mut roots = of_factors(polyn, |factor| distinct_real_roots(factor, words))?;
    roots.sort_by(Real::compare);
    Ok(roots)
}

/// The real ones in ascending order, and then the pairs of conjugates by their distance from the real line.
pub fn complex_roots(polyn: &Polyn, words: usize) -> Result<Vec<[Real; 2]>> {
    let mut upper = of_factors(polyn, |factor| {
        let pairs = (factor.degree() as usize - distinct_real_roots(factor, 1)?.len()) / 2;
        let mut roots = if pairs == 0 { Vec::new() } else { aberth(factor, words)? };
        roots.sort_by(|a, b| b.im.compare(&a.im));
        let cleaned = |root: Approx| {
            if root.re().size() < root.size() - 64 * words as i64 {
                root.im().times_i()
            } else {
                root
            }
        };
        roots.into_iter().take(pairs).map(|root| cleaned(root).finish(words)).collect()
    })?;
    upper.sort_by(|a, b| a[1].compare(&b[1]).then(a[0].compare(&b[0])));
    let real =
        real_roots(polyn, words)?.into_iter().map(|root| [root, Real::zero(-64 * words as i64)]);
    Ok(real
        .chain(upper.into_iter().flat_map(|[re, im]| [[re.clone(), im.negated()], [re, im]]))
        .collect())
}

/// All the roots of a polyn that has no repeated one.
fn aberth(polyn: &Polyn, words: usize) -> Result<Vec<Approx>> {
    let (degree, slope) = (polyn.degree(), polyn.clone().derivative()?);
    let wanted = 64 * words as i64 + 32;
    let one = Approx::real(Real::from_int(&Int::ONE, 1), words + 1)
        .widened(2.0 * polyn.max_bits() as f64 + degree as f64);
    let (size, turn) =
        (one.shifted(radius(polyn) as i64 - 1), std::f64::consts::TAU / degree as f64);
    let mut roots: Vec<_> =
        (0..degree).map(|k| one.float(0.4 + turn * k as f64).times_i().exp() * &size).collect();
    for _ in 0..100 + degree * (4 + polyn.max_bits() as i64) {
        let mut is_settled = true;
        for index in 0..roots.len() {
            let root = &roots[index];
            let newton = value_at(polyn, root) / value_at(&slope, root);
            let others = roots[..index].iter().chain(&roots[index + 1..]);
            let step = &newton
                / (1 - others.fold(one.int(0i64), |push, other| push + 1 / (root - other))
                    * &newton);
            step.status()?;
            is_settled &= step.size() < root.size() - wanted;
            roots[index] = root - step;
        }
        if is_settled {
            return Ok(roots);
        }
    }
    Err(Fault::value("precision too low: the roots could not be told apart"))
}
