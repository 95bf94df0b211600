//! A root of a real function between two points where its signs differ, by Brent's method.
//!
//! It interpolates the inverse function through the last three points, or two. Where that step would leave the
//! bracket or shrink it too slowly, it bisects. See Brent, Algorithms for Minimization without Derivatives, 1973,
//! chapter 4.

use super::Approx;
use crate::fault::{Fault, Result};

#[derive(Clone)]
struct Sample {
    x: Approx,
    y: Approx,
}

fn is_smaller(a: &Approx, b: &Approx) -> bool {
    (a.abs() - b.abs()).is_negative()
}

/// The root has the precision of the ends.
pub async fn solve(
    ends: [Approx; 2],
    mut function: impl AsyncFnMut(Approx) -> Result<Approx>,
) -> Result<Approx> {
    let mut sample = async |x: Approx| {
        function(x.clone()).await.map(|y| Sample { x: x.midpoint(), y: y.midpoint() })
    };
    let [first, second] = ends;
    let (mut previous, mut best) = (sample(first).await?, sample(second).await?);
    if (&best.x - &previous.x).is_zero() {
        return Ok(best.x);
    } else if (&previous.y * &best.y).re.midpoint.sign().is_gt() {
        return Err(Fault::value(
            "domain error in solve: the function has the same sign at both ends",
        ));
    }
    let (bits, width) = (best.x.bits(), &best.x - &previous.x);
    // The root lies between `best` and `opposite`.
    let (mut opposite, mut step, mut earlier_step) = (previous.clone(), width.clone(), width);
    for _ in 0..bits * bits {
        if is_smaller(&opposite.y, &best.y) {
            previous = best.clone();
            std::mem::swap(&mut best, &mut opposite);
        }
        let (half, tolerance) = (
            (&opposite.x - &best.x).shifted(-1),
            best.x.int(1i64).shifted(best.x.size().max(-bits) + 2 - bits),
        );
        if best.y.is_zero() || !is_smaller(&tolerance, &half) {
            return (&best.y + half).status().map(|()| best.x);
        }
        let is_worthwhile =
            is_smaller(&best.y, &previous.y) && !is_smaller(&earlier_step, &tolerance);
        let leap =
            is_worthwhile.then(|| interpolated(&previous, &best, &opposite)).filter(|leap| {
                leap.is_negative() == half.is_negative()
                    && !leap.is_unknown()
                    && is_smaller(leap, &(&half * 3).shifted(-1))
                    && is_smaller(leap, &earlier_step.shifted(-1))
            });
        (earlier_step, step) =
            leap.map_or_else(|| (half.clone(), half.clone()), |leap| (step, leap));
        let least = if half.is_negative() { -&tolerance } else { tolerance };
        let next = sample(&best.x + if is_smaller(&step, &least) { &least } else { &step }).await?;
        previous = std::mem::replace(&mut best, next);
        if best.y.is_negative() == opposite.y.is_negative() {
            (opposite, step) = (previous.clone(), &best.x - &previous.x);
            earlier_step = step.clone();
        }
    }
    Err(Fault::value("precision too low: solve does not converge"))
}

/// The step from `best` to where the inverse function is 0, by Lagrange's formula.
fn interpolated(previous: &Sample, best: &Sample, opposite: &Sample) -> Approx {
    let secant = |to: &Sample| (&to.x - &best.x) * &best.y / (&best.y - &to.y);
    match &opposite.y - &previous.y {
        gap if gap.is_zero() => secant(previous),
        gap => (secant(previous) * &opposite.y - secant(opposite) * &previous.y) / gap,
    }
}
