//! The numbers that tell which local factors belong together.
//!
//! For a factor `g` of `f`, the *trace* polyn `f*g'/g` turns products of factors into sums. For a true
//! factor it has small integer coefficients, and for any other they look like random residues. Those at
//! the ends are the smallest, so they are found one at a time, as power series of `f` and of `f` reversed.
//! See Hart, van Hoeij and Novocin, Practical Polynomial Factoring in Polynomial Time, 2011.

use crate::Int;
use crate::budget::check;
use crate::fault::Result;
use crate::int::big;
use crate::residue_polyn::{Coefficients, Ints, Polyns};

pub(super) struct Traces {
    modulus: Ints,
    polyn: Vec<Int>,
    /// The binary logarithm of each coefficient's size.
    sizes: Vec<f64>,
    /// Each local factor with a constant term of 1, and the first coefficients of its trace polyn.
    factors: Vec<(Vec<Int>, Vec<Int>)>,
}

impl Traces {
    pub fn new(
        mut polyn: Vec<Int>,
        factors: &[&[Int]],
        modulus: &Int,
        is_reversed: bool,
    ) -> Result<Self> {
        let polyns = Polyns(Ints(modulus.clone()));
        let from_its_end = |factor: &&[Int]| match is_reversed {
            true => Ok((factor.iter().rev().cloned().collect(), Vec::new())),
            false => Ok((polyns.scaled(factor, &polyns.0.inverse(&factor[0])?)?, Vec::new())),
        };
        let factors = factors.iter().map(from_its_end).collect::<Result<_>>()?;
        if is_reversed {
            polyn.reverse();
        }
        let sizes = polyn.iter().map(|each| big::log2(&each.as_integer())).collect();
        Ok(Self { modulus: polyns.0, polyn, sizes, factors })
    }

    /// The binary logarithm of a bound on the coefficient of `x^place`, for any true factor.
    ///
    /// The trace polyn is the sum of `f/(x - r)` over the factor's roots. The coefficient of that is the
    /// sum of `f[j]*r^(j - place - 1)` over the `j` above `place`, and also minus that over the others. The
    /// first grows with `|r|` and the second falls, so no root gives more than the larger does at any radius.
    pub fn bound(&self, place: usize) -> f64 {
        let largest_terms = |radius: f64| {
            let term = |at: usize| self.sizes[at] + radius * (at as f64 - place as f64 - 1.0);
            [0..place + 1, place + 1..self.sizes.len()]
                .map(|side| side.map(term).fold(f64::MIN, f64::max))
        };
        let (mut radius, mut step) =
            (0.0, self.sizes.iter().fold(1.0, |most, &size| size.max(most)));
        while step * self.sizes.len() as f64 > 1.0 {
            let [falling, growing] = largest_terms(radius);
            (radius, step) = (radius + step.copysign(falling - growing), step / 2.0);
        }
        let [falling, growing] = largest_terms(radius);
        falling.max(growing).max(0.0) + 2.0 * (self.sizes.len() as f64).log2()
    }

    /// That coefficient for each local factor, from `g*trace = f*g'`.
    pub fn coefficients(&mut self, place: usize) -> Result<Vec<Int>> {
        for (factor, trace) in &mut self.factors {
            for next in trace.len()..=place {
                let mut sum = Int::ZERO;
                for (exponent, each) in factor.iter().enumerate().take(next + 2).skip(1) {
                    let weighted =
                        self.polyn[next + 1 - exponent].clone().mul(Int::Word(exponent as i64))?;
                    let earlier =
                        next.checked_sub(exponent).map_or(Int::ZERO, |at| trace[at].clone());
                    sum = sum.add_product(each.clone(), weighted - earlier)?;
                }
                trace.push(self.modulus.item(&sum)?);
                check()?;
            }
        }
        Ok(self.factors.iter().map(|(_, trace)| trace[place].clone()).collect())
    }
}
