//! Finds the values of a family's polynomials that factor over the base.
//!
//! A prime divides the values at two places and at every `p`th after each. Adding its logarithm there
//! leaves a large sum just where the value has many small factors. So the cost for each value is a few
//! additions of bytes, and only the rare large sums are followed up by division.

use malachite_base::num::arithmetic::traits::{DivExact, Square};
use malachite_nz::integer::Integer;
use multiversion::multiversion;

use super::base::Base;
use super::family::Family;
use super::relations::{FIRST_ODD, Relation, SIGN, TWO};
use crate::budget::check_alarm;
use crate::fault::Result;
use crate::int::big;
use crate::int::division::word::{divide_short, remainder_of};

/// Bytes after the interval, which take the additions that miss it. That is quicker than a branch.
const SPILL: usize = 64;

/// A sum starts so that it reaches this bit at the threshold.
const MARK: u8 = 0x80;

/// The relations from the family whose `A` has the `chosen` primes.
pub(super) fn relations(base: &Base, chosen: &[usize]) -> Result<Vec<Relation>> {
    let (mut family, mut weights) = (Family::new(base, chosen), base.weights.clone());
    chosen.iter().for_each(|&at| weights[at] = 0);
    let (mut sums, mut found) = (vec![0; base.interval + SPILL], Vec::new());
    loop {
        sums.fill(MARK - base.threshold);
        add_weights(&mut sums, base, &weights, &family.places);
        for (index, block) in sums[..base.interval].as_chunks::<64>().0.iter().enumerate() {
            if block.iter().fold(0, |all, sum| all | sum) >= MARK {
                let marked = (0..64).filter(|&at| block[at] >= MARK);
                found.extend(
                    marked.filter_map(|at| relation(base, &family, chosen, 64 * index + at)),
                );
            }
        }
        check_alarm()?;
        if !family.advance() {
            return Ok(found);
        }
    }
}

fn add_weights(sums: &mut [u8], base: &Base, weights: &[u8], [first, second]: &[Vec<u32>; 2]) {
    let (len, skipped) = (base.interval, base.weights.partition_point(|&weight| weight == 0));
    let mut add = |place: usize, weight: u8| sums[place] = sums[place].wrapping_add(weight);
    // Each prime fits this often for certain. It changes seldom, so the loop's end is well predicted.
    let mut certain = len;
    for ((&prime, &weight), (&first, &second)) in
        base.primes.iter().zip(weights).zip(first.iter().zip(second)).skip(skipped)
    {
        let (prime, mut places) = (prime as usize, [first as usize, second as usize]);
        if certain * prime > len {
            certain = len / prime;
        }
        for _ in 0..certain {
            for place in &mut places {
                add(*place, weight);
                *place += prime;
            }
        }
        for place in places {
            add(place.min(len + place % SPILL), weight);
        }
    }
}

fn relation(base: &Base, family: &Family, chosen: &[usize], place: usize) -> Option<Relation> {
    let mut y = family.b.clone();
    big::add_scaled(&mut y, &family.a, 2 * place as i64 - base.interval as i64);
    let value: Integer = ((&y).square() - &base.number).div_exact(&family.a);
    let twos = value.trailing_zeros()?;
    let mut factors = Vec::with_capacity(48);
    factors.extend(big::is_negative(&value).then_some(SIGN));
    factors.extend((0..twos).map(|_| TWO));
    factors.extend(chosen.iter().map(|&at| FIRST_ODD + at as u32));

    let mut rest = (value.unsigned_abs_ref() >> twos).into_limbs_asc();
    let mut divide_out = |at: usize| {
        let prime = u64::from(base.primes[at]);
        while remainder_of(&rest, prime) == 0 {
            divide_short(&mut rest, prime);
            rest.pop_if(|top| *top == 0);
            factors.push(FIRST_ODD + at as u32);
        }
    };
    chosen.iter().copied().for_each(&mut divide_out);
    for_each_divisor(base, &family.places, place as u32, &mut divide_out);
    match *rest {
        [large_prime] if large_prime < base.large_prime_bound => {
            Some(Relation { y, factors, large_prime })
        }
        _ => None,
    }
}

/// The primes that have `place` among their places, found without touching the long value.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn for_each_divisor(
    base: &Base,
    [first, second]: &[Vec<u32>; 2],
    place: u32,
    visit: &mut dyn FnMut(usize),
) {
    const BLOCK: usize = 64;
    for start in (0..base.primes.len()).step_by(BLOCK) {
        let len = BLOCK.min(base.primes.len() - start);
        let (primes, first, second) =
            (&base.primes[start..][..len], &first[start..][..len], &second[start..][..len]);
        let (inverses, largest) =
            (&base.inverses[start..][..len], &base.largest_quotients[start..][..len]);
        let mut divides = [false; BLOCK];
        for at in 0..len {
            let quotient = |own: u32| (place + primes[at] - own).wrapping_mul(inverses[at]);
            divides[at] = quotient(first[at]).min(quotient(second[at])) <= largest[at];
        }
        if divides != [false; BLOCK] {
            (0..len).filter(|&at| divides[at]).for_each(|at| visit(start + at));
        }
    }
}
