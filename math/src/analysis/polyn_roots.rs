//! The roots of an integer polyn, as reals and complex numbers.
//!
//! The real ones are isolated exactly. The others come from Aberth's method, which is Newton's on all the roots
//! at once, with each pushed away from the rest. See Bini, Numerical computation of polynomial zeros by means of
//! Aberth's method, 1996. Each gets a disc that is sure to hold it, and the precision is raised until those are small.

use std::f64::consts::TAU;

use super::Approx;
use super::ball::Ball;
use super::magnitude::Magnitude;
use super::refinement::{Parts, refine_all};
use crate::algebra;
use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::{Int, Polyn, Real};

pub fn value_at(polyn: &Polyn, x: &Approx) -> Approx {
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

fn log2(int: &Int) -> f64 {
    crate::int::big::log2(&int.as_integer())
}

/// The binary logarithm of Fujiwara's bound on the roots.
fn radius(polyn: &Polyn) -> f64 {
    let (degree, lead) = (polyn.degree(), log2(&polyn.leading_coefficient()));
    let bounds = polyn
        .terms()
        .rev()
        .skip(1)
        .map(|(exponent, each)| (log2(&each) - lead) / (degree - exponent) as f64);
    1.0 + bounds.fold(-1.0, f64::max)
}

/// The roots of each irreducible factor, repeated as often as that factor divides the polynomial.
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
    let zero = || Real::zero(-64 * words as i64);
    let mut upper = of_factors(polyn, |factor| {
        let roots = upper_roots(factor, words)?.into_iter();
        Ok(roots.map(|parts| parts.map(|part| part.unwrap_or_else(zero))).collect())
    })?;
    upper.sort_by(|a, b| a[1].compare(&b[1]).then(a[0].compare(&b[0])));
    let real = real_roots(polyn, words)?.into_iter().map(|root| [root, zero()]);
    Ok(real
        .chain(upper.into_iter().flat_map(|[re, im]| [[re.clone(), im.negated()], [re, im]]))
        .collect())
}

/// The roots above the real line, of a polyn that has no repeated root.
fn upper_roots(polyn: &Polyn, words: usize) -> Result<Vec<Parts>> {
    let degree = polyn.degree() as usize;
    let pairs = (degree - distinct_real_roots(polyn, 1)?.len()) / 2;
    if pairs == 0 {
        return Ok(Vec::new());
    }
    let (slope, mut guesses) = (polyn.clone().derivative()?, first_guesses(polyn));
    let is_even = polyn.exponents().all(|exponent| exponent % 2 == 0);
    // Two roots can be about this close together, but no closer.
    let separation_words = degree * (polyn.max_bits() as usize + degree.ilog2() as usize) / 64;
    refine_all(words, separation_words, |zero| {
        guesses.iter_mut().for_each(|guess| *guess = zero + &*guess);
        let radii = aberth(polyn, &slope, &mut guesses)?;
        if !are_apart(&guesses, &radii)? {
            // Two guesses may have fallen on one root, and would stay there at any precision.
            guesses = first_guesses(polyn);
            return Ok(vec![zero.unknown()]);
        }
        // The mirror image of a root is a root. If both are in one disc, they are the same, and lie on the mirror.
        let enclosed = |(guess, &radius): (&Approx, &Magnitude)| {
            let is_imaginary = is_even && guess.re.upper() <= radius;
            let error = zero.derived(|| Ok([radius; 2].map(Ball::around_zero)));
            if is_imaginary { (guess + error).im().times_i() } else { guess + error }
        };
        let mut roots: Vec<_> = guesses.iter().zip(&radii).map(enclosed).collect();
        roots.retain(|root| root.im.lower().is_some() && !root.im().is_negative());
        Ok(if roots.len() == pairs { roots } else { vec![zero.unknown()] })
    })
}

/// Each edge of the Newton polygon, which is the upper convex hull of the points `(k, log |a(k)|)`, stands for as many
/// roots as it is wide. Its slope gives their size. So the guesses are spread around a circle for each edge.
fn first_guesses(polyn: &Polyn) -> Vec<Approx> {
    let mut hull: Vec<(i64, f64)> = Vec::new();
    let log_radius = |a: (i64, f64), b: (i64, f64)| (a.1 - b.1) / (b.0 - a.0) as f64;
    for point in polyn.terms().map(|(exponent, each)| (exponent, log2(&each))) {
        while matches!(hull[..], [.., a, b] if log_radius(a, b) >= log_radius(b, point)) {
            hull.pop();
        }
        hull.push(point);
    }
    let (zero, mut guesses) = (Approx::zero(1), Vec::new());
    for &[start, end] in hull.array_windows() {
        let (size, count) = (log_radius(start, end), end.0 - start.0);
        let radius = zero.float((size - size.floor()).exp2()).shifted(size.floor() as i64);
        // The offset keeps the guesses off the axes, and those of two circles out of line.
        let angle = |k: i64| 0.4 + start.0 as f64 + TAU * k as f64 / count as f64;
        guesses.extend(
            (0..count).map(|k| (zero.float(angle(k)).times_i().exp() * &radius).midpoint()),
        );
    }
    guesses
}

/// Moves each guess until the polyn's value there, or the step, is lost in rounding. For each, it gives the radius of a disc that
/// holds a root: that is the degree times Newton's step.
fn aberth(polyn: &Polyn, slope: &Polyn, guesses: &mut [Approx]) -> Result<Vec<Magnitude>> {
    let mut radii = vec![Magnitude::INFINITE; guesses.len()];
    let mut moving = Vec::from_iter(0..guesses.len());
    // Guesses close in on a cluster of roots by only a bit or so a round.
    for _ in 0..guesses[0].bits() + polyn.degree() {
        for index in std::mem::take(&mut moving) {
            let guess = &guesses[index];
            let value = value_at(polyn, guess);
            let newton = &value / value_at(slope, guess);
            let is_lost = value.upper() <= value.error().shifted(3)
                || newton.upper() < guess.noise().shifted(2);
            if value.is_unknown() || is_lost {
                check()?;
                radii[index] =
                    if newton.is_unknown() { Magnitude::INFINITE } else { newton.upper() }
                        .times(polyn.degree());
                continue;
            }
            let others = guesses[..index].iter().chain(&guesses[index + 1..]);
            let push = others.fold(guess.int(0i64), |push, other| push + 1 / (guess - other));
            let step = newton.midpoint() / (1 - push * newton).midpoint();
            // Two guesses that coincide give no step. A nudge parts them.
            let step =
                if step.is_unknown() { guess.times_i().shifted(8 - guess.bits()) } else { step };
            guesses[index] = (guess - step).midpoint();
            moving.push(index);
        }
    }
    Ok(radii)
}

/// Whether the discs keep so far apart that each holds just one root, and no mirror image of one reaches another.
fn are_apart(centres: &[Approx], radii: &[Magnitude]) -> Result<bool> {
    for (index, (a, &radius)) in centres.iter().zip(radii).enumerate() {
        a.status()?;
        let is_clear =
            |(b, &other): (&Approx, &Magnitude)| (a - b).upper() > (radius + other).shifted(4);
        if !centres[..index].iter().zip(radii).all(is_clear) {
            return Ok(false);
        }
    }
    Ok(true)
}
