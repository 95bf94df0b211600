//! Van Hoeij's method of finding which of `r` local factors multiply to true ones.
//!
//! A true factor is a vector of `r` zeros and ones, and trying them all would take `2^r` steps. But for
//! such a vector the sum of the traces is nearly a multiple of the modulus. Put that distance, scaled up,
//! in a further column, and the true vectors are short while most others are long. Reducing the lattice
//! and dropping its long vectors keeps all the true ones, and in the end nothing else.
//!
//! Two local factors that have equal entries in every vector belong to the same true factor. So if each
//! such class multiplies to a divisor, those divisors are irreducible. Each column is scaled up a few bits
//! at a time, which keeps every entry in a word. See van Hoeij, Factoring Polynomials and the Knapsack
//! Problem, 2002, and van Hoeij and Novocin, Gradual Sub-lattice Reduction, 2010.

use super::hensel::Lifted;
use super::lattice::Lattice;
use super::traces::Traces;
use crate::budget::{check, progress};
use crate::fault::Result;
use crate::int::big;
use crate::int::limbs::limb_at;
use crate::residue_polyn::{Ints, Polyns};
use crate::{Int, Polyn};

/// A column is scaled up by this many bits at a time.
const STEP_BITS: u64 = 20;

/// One that can be scaled up by fewer bits than this tells too little.
const LEAST_BITS: f64 = 10.0;

pub(super) fn true_factors(mut lifted: Lifted) -> Result<Vec<Polyn>> {
    let mut knapsack = Knapsack::new(lifted.factors().len())?;
    // A guess at what suffices, which is far below what can be proved to.
    let mut bits = lifted.polyn.leading_coefficient().bits()
        + lifted.polyn.max_bits() / 4
        + knapsack.count as u64
        + 20;
    loop {
        progress::report(format_args!(
            "factoring: lifting {} factors to {bits} bits",
            knapsack.count
        ));
        lifted.lift(bits)?;
        if let Some(factors) = knapsack.search(&lifted)? {
            return Ok(factors);
        }
        bits = 2 * lifted.modulus.bits();
    }
}

struct Knapsack {
    /// How many local factors there are. Their columns come first.
    count: usize,
    /// Those columns are multiplied by 2 to this power, so that they outweigh the rounding in the others.
    /// No entry of a true vector is larger.
    weight_bits: u32,
    lattice: Lattice,
}

impl Knapsack {
    fn new(count: usize) -> Result<Self> {
        let weight_bits = count.next_power_of_two().ilog2() + 1;
        Ok(Self { count, weight_bits, lattice: Lattice::diagonal(count, 1 << weight_bits)? })
    }

    /// Uses all the traces that the modulus allows, or as many as it takes.
    fn search(&mut self, lifted: &Lifted) -> Result<Option<Vec<Polyn>>> {
        if let Some(factors) = self.divisors(lifted)? {
            return Ok(Some(factors));
        }
        let (row, local, modulus) = (lifted.polyn.row()?, lifted.factors(), &lifted.modulus);
        let traces = |is_reversed| Traces::new(row.clone(), &local, modulus, is_reversed);
        let mut ends = [traces(true)?, traces(false)?];
        for (place, end) in
            (0..row.len() / 2 + 1).take(row.len() - 1).flat_map(|place| [(place, 0), (place, 1)])
        {
            check()?;
            let spare = big::log2(&modulus.as_integer()) - ends[end].bound(place);
            if spare < LEAST_BITS {
                continue;
            }
            // At this scale, a true vector's distance is below half of the weight.
            let bits = spare as u64 + u64::from(self.weight_bits) - 1;
            let scaled = |trace: Int| trace.shifted(bits as i64)?.quo(modulus);
            let column = ends[end]
                .coefficients(place)?
                .into_iter()
                .map(scaled)
                .collect::<Result<Vec<_>>>()?;
            if self.gains_by(&column, bits)?
                && let Some(factors) = self.feed(&column, bits, lifted)?
            {
                return Ok(Some(factors));
            }
        }
        Ok(None)
    }

    /// Whether some vector would be long in a column whose fractions have `bits` bits.
    fn gains_by(&self, column: &[Int], bits: u64) -> Result<bool> {
        let whole = Int::ONE.shifted(bits as i64)?;
        for vector in self.lattice.vectors() {
            let times = |sum: Int, (entry, each): (&i64, &Int)| {
                sum.add_product(each.clone(), Int::Word(entry >> self.weight_bits))
            };
            let distance =
                vector.iter().zip(column).try_fold(Int::ZERO, times)?.nearest_residue(&whole)?;
            if distance.bits() > u64::from(self.weight_bits) + 4 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Adds the column from its top bits down, with a vector that takes off whole numbers.
    fn feed(
        &mut self,
        column: &[Int],
        mut unfed: u64,
        lifted: &Lifted,
    ) -> Result<Option<Vec<Polyn>>> {
        self.lattice.add_column();
        while unfed > 0 {
            let (step, before) = (unfed.min(STEP_BITS), self.lattice.vectors().len());
            progress::report(format_args!(
                "factoring: {before} of {} lattice vectors left",
                self.count
            ));
            unfed -= step;
            let digit = |each: &Int| {
                limb_at(big::limbs(&each.as_integer()), unfed) as i64 & ((1 << step) - 1)
            };
            let digits: Vec<i64> = column.iter().map(digit).collect();
            self.lattice.change_last_column(|vector| {
                let gained: i64 = vector
                    .iter()
                    .zip(&digits)
                    .map(|(entry, digit)| (entry >> self.weight_bits) * digit)
                    .sum();
                (vector[vector.len() - 1] << step) + gained
            });
            let entries = self.lattice.vectors()[0].len() as f64;
            self.lattice.keep_short(entries.sqrt() * f64::from(1 << self.weight_bits))?;
            if self.lattice.vectors().len() < before
                && let Some(factors) = self.divisors(lifted)?
            {
                return Ok(Some(factors));
            }
        }
        Ok(None)
    }

    /// The products of the classes, if they all divide the polyn.
    fn divisors(&self, lifted: &Lifted) -> Result<Option<Vec<Polyn>>> {
        let (local, vectors) = (lifted.factors(), self.lattice.vectors());
        let entries = |factor: usize| vectors.iter().map(move |vector| vector[factor]);
        let mut order: Vec<usize> = (0..self.count).collect();
        order.sort_by(|&a, &b| entries(a).cmp(entries(b)));
        let classes = order.chunk_by(|&a, &b| entries(a).eq(entries(b)));
        let mut classes: Vec<Vec<&[Int]>> =
            classes.map(|class| class.iter().map(|&at| local[at]).collect()).collect();
        if classes.len() > vectors.len() {
            return Ok(None);
        }
        // The largest is what the others leave, so it needs no precision.
        classes.sort_by_key(|class| class.iter().map(|factor| factor.len() - 1).sum::<usize>());
        let (mut rest, mut factors) = (lifted.polyn.clone(), Vec::new());
        for class in &classes[..classes.len() - 1] {
            let Some((factor, quotient)) = divide_by_product(&rest, class, &lifted.modulus)? else {
                return Ok(None);
            };
            factors.push(factor);
            rest = quotient;
        }
        factors.push(rest);
        Ok(Some(factors))
    }
}

/// The true factor that the local ones multiply to, if there is one, and the quotient.
fn divide_by_product(
    polyn: &Polyn,
    local: &[&[Int]],
    modulus: &Int,
) -> Result<Option<(Polyn, Polyn)>> {
    let (polyns, lead) = (Polyns(Ints(modulus.clone())), polyn.leading_coefficient());
    let product = local
        .iter()
        .try_fold(vec![lead.modulo(modulus)?], |product, factor| polyns.mul(&product, factor))?;
    let product = Polyn::from_row(
        product.iter().map(|each| each.nearest_residue(modulus)).collect::<Result<Vec<_>>>()?,
    );
    let factor = product.clone().div_term(&product.content()?, 0)?.abs();
    // Dividing by a wrong one would make huge coefficients, so its values are tried first.
    for point in [0, 1, 2].map(Int::Word) {
        let value = factor.evaluate(&point)?;
        if !value.is_zero() && !polyn.evaluate(&point)?.rem(&value)?.is_zero() {
            return Ok(None);
        }
    }
    let (quotient, remainder) = polyn.quo_rem(&factor)?;
    Ok(remainder.is_zero().then_some((factor, quotient)))
}
