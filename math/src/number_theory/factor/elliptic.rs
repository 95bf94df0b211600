//! Lenstra's elliptic curve method, whose cost depends on the size of the factor and not of the number.
//!
//! Modulo a prime factor `p`, the points of a curve are a group whose order is a random number near
//! `p`. Multiply a point by all the prime powers up to a *bound*. If the order has no other factors,
//! that gives the point at infinity, whose `z` is a multiple of `p`. A second stage allows the order one
//! larger prime. If neither finds anything, the next curve has another order.
//!
//! The curves are Montgomery's, `b*y^2 = x^3 + a*x^2 + x`, on which `x` alone is enough to double a
//! point, and to add two whose difference is known. Suyama's choice of them makes each order a multiple
//! of 12. See Zimmermann and Dodson, 20 Years of ECM, 2006.

use malachite_nz::integer::Integer;

use super::digits;
use crate::budget::{check_alarm, map_in_parallel, progress, reserve, thread_count};
use crate::fault::{Fault, Result};
use crate::modular::{Modulus, bit, bits, with_modulus};
use crate::number_theory::product;
use crate::number_theory::sieve::primes_between;
use crate::{Int, threshold, word_gcd};

/// The digits of a factor, the bound that suits it, and about how many curves it takes.
const LEVELS: [(u64, u64, usize); 11] = [
    (8, 150, 4),
    (10, 300, 6),
    (12, 600, 10),
    (15, 2000, 28),
    (18, 5000, 48),
    (20, 11_000, 64),
    (25, 50_000, 256),
    (30, 250_000, 560),
    (35, 1_000_000, 1200),
    (40, 3_000_000, 3000),
    (45, 11_000_000, 6000),
];

/// The second stage goes this many times as far as the first.
const SECOND_STAGE: u64 = 70;

/// How many of its giant steps share an inversion.
const GIANTS: usize = 256;

/// From this bound times the limbs of the number, a curve takes longer than starting a thread.
const PARALLEL_WORK: u64 = threshold(500, 4000);

/// A proper factor, unless there seems to be none of up to `most_digits`. `curves` counts those that
/// have been tried, and the search goes on from there.
pub(super) fn find_factor(n: &Int, curves: &mut usize, most_digits: f64) -> Result<Option<Int>> {
    let (number, len) = (n.as_integer(), n.limbs().len() as u64);
    reserve(8.0 * (len + 8) as f64 * 8.0 * GIANTS as f64 * thread_count() as f64)?;
    // A bound that is too high finds all the factors at once, so after the last that suits, it starts again.
    let suitable = LEVELS.iter().filter(|level| level.0 <= digits(n) / 2 + 2);
    let mut end = 0;
    for &(factor_digits, bound, count) in
        suitable.cycle().take_while(|level| level.0 as f64 <= most_digits)
    {
        end += count;
        if *curves >= end {
            continue;
        }
        let (multiplier, is_long) = (prime_powers(bound)?, bound * len >= PARALLEL_WORK);
        while *curves < end {
            let percent = 100 - 100 * (end - *curves) / count;
            progress::report(format_args!(
                "factoring {} digits: elliptic curves for factors of {factor_digits} digits, {percent}%",
                digits(n)
            ));
            let (first, batch) = (*curves, if is_long { thread_count() } else { 1 });
            let attempt =
                |index: usize| try_curve(&number, (first + index) as i64 + 6, bound, &multiplier);
            let found = map_in_parallel(is_long, batch, &attempt)?;
            *curves += batch;
            if let Some(factor) = found.into_iter().flatten().next() {
                return Ok(Some(factor.into()));
            }
        }
    }
    Ok(None)
}

/// The product of each prime's highest power up to the bound.
fn prime_powers(bound: u64) -> Result<Vec<u64>> {
    let powers =
        primes_between(2, bound)?.into_iter().map(|prime| prime.pow(bound.ilog(prime)).into());
    Ok(product(powers)?.limbs().into_owned())
}

fn try_curve(n: &Integer, sigma: i64, bound: u64, multiplier: &[u64]) -> Result<Option<Integer>> {
    let n = Int::from(n.clone());
    match with_modulus!(&n, modulus => search(modulus, sigma, bound, multiplier)) {
        Err(Halt::Fault(fault)) => Err(fault),
        Err(Halt::Divisor(divisor)) if divisor != n => Ok(Some(divisor.into_integer())),
        _ => Ok(None),
    }
}

/// Why the work on a curve ends early. A residue without an inverse is what it hopes for.
enum Halt {
    Divisor(Int),
    Fault(Fault),
}

impl From<Fault> for Halt {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

fn search<M: Modulus>(modulus: &M, sigma: i64, bound: u64, multiplier: &[u64]) -> Result<(), Halt> {
    let (u, v) = (Int::Word(sigma * sigma - 5), Int::Word(4 * sigma));
    let cube = |n: &Int| n.pow(&Int::Word(3));
    let fraction =
        |x: Int, z: Int| Ok::<_, Fault>(Point { x: modulus.residue(&x)?, z: modulus.residue(&z)? });
    let above =
        cube(&(v.clone() - u.clone()))?.mul(v.clone().add_product(u.clone(), Int::Word(3))?)?;
    let below = cube(&u)?.mul(v.clone().mul(Int::Word(16))?)?;
    let quotients = affine(modulus, &[fraction(above, below)?, fraction(cube(&u)?, cube(&v)?)?])?;
    let curve = Curve { modulus, quarter: quotients[0].clone() };
    let [point, _] = curve.multiples(&quotients[1], multiplier)?;
    curve.second_stage(&affine(modulus, &[point])?[0], bound)
}

/// It stands for the `x` coordinate `x/z`.
#[derive(Clone)]
struct Point<R> {
    x: R,
    z: R,
}

/// Each `x/z`, with one inversion for them all: that of their product, from which the others follow.
fn affine<M: Modulus>(modulus: &M, points: &[Point<M::Residue>]) -> Result<Vec<M::Residue>, Halt> {
    let (mut quotients, mut product) = (Vec::with_capacity(points.len()), modulus.one());
    for point in points {
        quotients.push(modulus.mul(&point.x, &product)?);
        product = modulus.mul(&product, &point.z)?;
    }
    let Some(inverse) = modulus.int(&product).inverse_modulo(&modulus.value())? else {
        return Err(Halt::Divisor(modulus.gcd(&product)?));
    };
    let mut inverse = modulus.residue(&inverse)?;
    for (quotient, point) in quotients.iter_mut().zip(points).rev() {
        *quotient = modulus.mul(quotient, &inverse)?;
        inverse = modulus.mul(&inverse, &point.z)?;
    }
    Ok(quotients)
}

struct Curve<'a, M: Modulus> {
    modulus: &'a M,
    /// `(a + 2)/4`
    quarter: M::Residue,
}

impl<M: Modulus> Curve<'_, M> {
    fn double(&self, point: &Point<M::Residue>) -> Result<Point<M::Residue>> {
        let m = self.modulus;
        let (sum, difference) = (m.add(&point.x, &point.z), m.sub(&point.x, &point.z));
        let (sum, difference) = (m.mul(&sum, &sum)?, m.mul(&difference, &difference)?);
        let gap = m.sub(&sum, &difference);
        let z = m.mul(&gap, &m.add(&difference, &m.mul(&gap, &self.quarter)?))?;
        Ok(Point { x: m.mul(&sum, &difference)?, z })
    }

    /// The sum of two points whose difference has the `x` given, if its `z` is 1. For any other `z`, the
    /// sum's `x` must be multiplied by that.
    fn add(
        &self,
        a: &Point<M::Residue>,
        b: &Point<M::Residue>,
        x: &M::Residue,
    ) -> Result<Point<M::Residue>> {
        let m = self.modulus;
        let first = m.mul(&m.sub(&a.x, &a.z), &m.add(&b.x, &b.z))?;
        let second = m.mul(&m.add(&a.x, &a.z), &m.sub(&b.x, &b.z))?;
        let (sum, difference) = (m.add(&first, &second), m.sub(&first, &second));
        Ok(Point { x: m.mul(&sum, &sum)?, z: m.mul(&m.mul(&difference, &difference)?, x)? })
    }

    /// `k` and `k + 1` times the point at `x`, by Montgomery's ladder, whose two points always differ by it.
    fn multiples(&self, x: &M::Residue, k: &[u64]) -> Result<[Point<M::Residue>; 2]> {
        let start = Point { x: x.clone(), z: self.modulus.one() };
        let mut pair = [start.clone(), self.double(&start)?];
        for place in (0..bits(k) - 1).rev() {
            let doubled = usize::from(bit(k, place));
            (pair[1 - doubled], pair[doubled]) =
                (self.add(&pair[0], &pair[1], x)?, self.double(&pair[doubled])?);
            if place.is_multiple_of(1024) {
                check_alarm()?;
            }
        }
        Ok(pair)
    }

    /// Gives the first of two points that are `stride` apart, and moves both on by that.
    fn advance(
        &self,
        pair: &mut [Point<M::Residue>; 2],
        stride: &Point<M::Residue>,
    ) -> Result<Point<M::Residue>> {
        let mut next = self.add(&pair[1], stride, &pair[0].x)?;
        next.x = self.modulus.mul(&next.x, &pair[0].z)?;
        pair.swap(0, 1);
        Ok(std::mem::replace(&mut pair[1], next))
    }

    /// Each prime is a multiple of `stride` plus or minus a *baby step* that has no factor in common with
    /// it. If the prime takes the point to infinity, those two multiples of the point have the same `x`.
    fn second_stage(&self, x: &M::Residue, bound: u64) -> Result<(), Halt> {
        let (m, stride) = (self.modulus, if bound < 1500 { 210 } else { 2310 });
        let [twice, thrice] = self.multiples(x, &[2])?;
        let (mut pair, mut babies) = ([Point { x: x.clone(), z: m.one() }, thrice], Vec::new());
        for odd in (1..stride / 2).step_by(2) {
            let baby = self.advance(&mut pair, &twice)?;
            babies.extend((word_gcd(odd as i64, stride as i64) == 1).then_some(baby));
        }
        let [leap, _] = self.multiples(x, &[stride])?;
        babies.push(leap.clone());
        let mut babies = affine(m, &babies)?;
        let (leap_x, first) = (babies.pop().expect("it was just added"), (bound / stride).max(1));
        let mut pair = self.multiples(&leap_x, &[first])?;
        let mut left = (SECOND_STAGE * bound / stride - first) as usize;
        while left > 0 {
            let giants = (0..left.min(GIANTS))
                .map(|_| self.advance(&mut pair, &leap))
                .collect::<Result<Vec<_>>>()?;
            // Two products, so that the processor can work on both at once. The babies are even in number.
            let (mut one, mut other) = (m.one(), m.one());
            for giant in affine(m, &giants)? {
                for [first, second] in babies.as_chunks().0 {
                    one = m.mul(&one, &m.sub(&giant, first))?;
                    other = m.mul(&other, &m.sub(&giant, second))?;
                }
            }
            let common = m.gcd(&m.mul(&one, &other)?)?;
            if !common.is_unit() {
                return Err(Halt::Divisor(common));
            }
            left -= giants.len();
            check_alarm()?;
        }
        Ok(())
    }
}
