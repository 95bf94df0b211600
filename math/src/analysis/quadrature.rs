//! Integrals, by the double exponential method.
//!
//! A change of variable stretches the interval over the whole line, and makes the integrand die out as `e^(-e^|t|)`.
//! The trapezoid rule on that has an error which is squared each time that the step is halved. See Takahasi and Mori,
//! Double Exponential Formulas for Numerical Integration, 1974.

use super::Approx;
use crate::fault::Result;

pub enum Interval {
    Between(Approx, Approx),
    /// From a point to infinity, in the direction of 1 or -1. The integrand falls as a power.
    Beyond(Approx, i64),
    /// From a point to infinity, where the integrand falls as `e^(-rate*x)`. The direction is the rate's sign.
    Decaying {
        start: Approx,
        rate: Approx,
    },
}

impl Interval {
    fn start(&self) -> &Approx {
        let (Self::Between(start, _) | Self::Beyond(start, _) | Self::Decaying { start, .. }) =
            self;
        start
    }

    fn ends_at(&self, x: &Approx) -> bool {
        (x - self.start()).is_zero() || matches!(self, Self::Between(_, end) if (x - end).is_zero())
    }

    /// The points for `t` and `-t`, and the derivative of each by `t`. It is given `t` and `e^t`.
    fn nodes(&self, t: &Approx, power: &Approx) -> [(Approx, Approx); 2] {
        let reciprocal = 1 / power;
        let (twice_sinh, twice_cosh) = (power - &reciprocal, power + &reciprocal);
        match self {
            Self::Between(a, b) => {
                let half_pi = t.pi().shifted(-1);
                let share = 1 / ((twice_sinh * &half_pi).exp() + 1);
                let offset = (b - a) * &share;
                let weight = &offset * (1 - share) * twice_cosh * half_pi;
                [(b - &offset, weight.clone()), (a + offset, weight)]
            }
            Self::Beyond(start, direction) => {
                let far = twice_sinh.exp() * *direction;
                [1 / &far, far].map(|offset| (start + &offset, offset * &twice_cosh))
            }
            Self::Decaying { start, rate } => {
                [(t.clone(), reciprocal), (-t, power.clone())].map(|(t, damping)| {
                    let offset = (t - &damping).exp() / rate;
                    (start + &offset, offset * (damping + 1))
                })
            }
        }
    }

    /// The step that suits an integrand with no singularity near the interval, and the `t` at which to stop.
    /// They are about those of gp, so that an integral is refused where the last digits of gp's would be wrong.
    fn grid(&self, bits: f64) -> (f64, f64) {
        let nats = bits * std::f64::consts::LN_2;
        let tail = nats + 44.0;
        match self {
            Self::Between(..) => (4.9 / (nats + 31.0), (tail / std::f64::consts::PI).asinh()),
            Self::Beyond(..) => (3.04 / (nats + 34.0), (tail / 2.0).asinh()),
            Self::Decaying { .. } => (4.78 / (nats + 36.0), tail.ln()),
        }
    }
}

/// The integral, unless the rule does not give `bits` right bits of it on the interval's usual grid.
pub async fn integrate(
    interval: &Interval,
    bits: i64,
    mut function: impl AsyncFnMut(Approx) -> Result<Approx>,
) -> Result<Option<Approx>> {
    let zero = interval.start().int(0i64);
    let (step, end) = interval.grid(zero.bits() as f64 - 64.0);
    let (count, step) = ((end / step) as i64 + 1, zero.float(step));
    // The sums over the even and the odd points, and the sizes of the largest term and of the last.
    let mut trapezoids = async |first: Approx| -> Result<([Approx; 2], i64, i64)> {
        let (factor, mut power) = (step.exp(), first.exp());
        let (mut sums, mut largest, mut last) =
            ([zero.clone(), zero.clone()], i64::MIN, [i64::MIN; 2]);
        for k in 0..=count {
            let t = &first + &step * k;
            let nodes =
                interval.nodes(&t, &power).into_iter().take(if t.is_zero() { 1 } else { 2 });
            // The integrand may have no value at an end.
            for ((x, weight), last) in nodes.zip(&mut last).filter(|it| !interval.ends_at(&it.0.0))
            {
                let term = weight * function(x).await? * &step;
                (largest, *last) = (largest.max(term.size()), term.size());
                sums[k as usize % 2] = &sums[k as usize % 2] + term;
            }
            power = power * &factor;
        }
        Ok((sums, largest, last[0].max(last[1])))
    };
    let ([even, odd], largest, last) = trapezoids(zero.clone()).await?;
    let (total, coarse_error) = (&even + &odd, (even - odd).size());
    total.status()?;
    let scale = total.size().max(largest);
    if last > scale - bits && !total.is_zero() {
        return Ok(None);
    } else if coarse_error <= scale - bits * 5 / 9 || total.is_zero() {
        return Ok(Some(total));
    }
    let ([even, odd], ..) = trapezoids(step.shifted(-1)).await?;
    let between = even + odd;
    Ok(((&between - &total).size() <= scale - bits).then(|| (between + total).shifted(-1)))
}
