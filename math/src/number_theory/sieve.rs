//! The primes in a range, by a segmented sieve of Eratosthenes.
//!
//! The multiples of each small prime are crossed out, from its square on. Only odd numbers are kept,
//! and only one segment of them at a time, which stays in the cache. It costs about `n log log n` for a
//! range of `n`. Where the range is narrow and far out, the primes up to its square root would be too
//! many, so fewer are used and whatever survives is tested. See Bays and Hudson, The Segmented Sieve of
//! Eratosthenes, 1977.

use super::primality::{is_probable_prime, is_word_prime};
use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::int::big;
use crate::int::division::word::remainder_of;
use crate::{Int, threshold};

/// How many odd numbers a segment has at least.
const SEGMENT: u64 = threshold(50, 1 << 15);

/// No larger prime crosses anything out.
const DEEPEST: u64 = 1 << 26;

/// Gives the primes from `first` to `last` in turn, for as long as `visit` answers true.
pub fn for_each_prime(
    first: &Int,
    last: &Int,
    visit: &mut dyn FnMut(Int) -> Result<bool>,
) -> Result<()> {
    let two = Int::Word(2);
    if (first..=last).contains(&&two) && !visit(two.clone())? {
        return Ok(());
    }
    let first = first.clone().max(two);
    let mut start = if first.is_odd() { first } else { first + Int::ONE };
    if start > *last {
        return Ok(());
    }
    let mut left = (last.clone() - start.clone()).as_word().unwrap_or(i64::MAX) as u64 / 2 + 1;
    let root = last.as_word().map_or(u64::MAX, |last| last.isqrt() as u64);
    // A test costs more the longer the numbers are, so then it pays to sieve further.
    let depth = left
        .saturating_mul(8)
        .max(last.bits().saturating_pow(2) / 16)
        .clamp(100, DEEPEST)
        .min(root);
    let mut crossers = crossers(&start, depth)?;
    let (mut crossed, mut survivors) = (Vec::new(), Vec::new());
    while left > 0 {
        let len = SEGMENT.max(depth / 8).min(left) as usize;
        crossed.clear();
        crossed.resize(len, false);
        for (prime, next) in &mut crossers {
            let mut place = *next;
            while place < len {
                crossed[place] = true;
                place += *prime;
            }
            *next = place - len;
        }
        check()?;
        // They are gathered without a branch, which would be a guess each time.
        let mut count = 0;
        survivors.resize(len + 1, 0);
        for (place, &is_crossed) in crossed.iter().enumerate() {
            survivors[count] = place as u32;
            count += usize::from(!is_crossed);
        }
        for offset in survivors[..count].iter().map(|&place| 2 * i64::from(place)) {
            let survivor = start
                .as_word()
                .and_then(|start| start.checked_add(offset))
                .map_or_else(|| start.clone() + offset.into(), Int::Word);
            if (depth == root || check().and_then(|()| is_probable_prime(&survivor))?)
                && !visit(survivor)?
            {
                return Ok(());
            }
        }
        (start, left) = (start + Int::Word(2 * len as i64), left - len as u64);
    }
    Ok(())
}

/// Each odd prime up to `depth`, and how many odd numbers after `start` it first crosses one out.
fn crossers(start: &Int, depth: u64) -> Result<Vec<(usize, usize)>> {
    reserve(3.0 * depth as f64)?;
    let integer = start.as_integer();
    let crosser = |prime: u64| {
        let to_multiple = (prime - remainder_of(big::limbs(&integer), prime)) % prime;
        let distance =
            match start.as_word().and_then(|start| (prime * prime).checked_sub(start as u64)) {
                Some(to_square) => to_square,
                None => to_multiple + to_multiple % 2 * prime,
            };
        check().map(|()| (prime as usize, distance as usize / 2))
    };
    primes_between(3, depth)?.into_iter().map(crosser).collect()
}

pub(super) fn primes_between(first: u64, last: u64) -> Result<Vec<u64>> {
    let mut primes = Vec::new();
    for_each_prime(&first.into(), &last.into(), &mut |prime| {
        primes.extend(prime.as_word().map(|prime| prime as u64));
        Ok(true)
    })?;
    Ok(primes)
}

/// The least prime above `n`.
pub fn next_prime(n: &Int) -> Result<Int> {
    if let Int::Word(word) = *n {
        let above = word.max(0) as u64 + 1;
        return Ok((above..).find(|&each| is_word_prime(each)).expect("primes go on").into());
    }
    let (mut first, mut found) = (n.clone().max(Int::ZERO) + Int::ONE, None);
    loop {
        let last = first.clone() + (2 * n.bits()).into();
        for_each_prime(&first, &last, &mut |prime| Ok(found.replace(prime).is_some()))?;
        match found {
            Some(prime) => return Ok(prime),
            None => first = last + Int::ONE,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::number_theory::is_prime;
    use crate::testing::{boundary_integer, seeded};

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn it_finds_what_testing_each_number_does(
            around in prop_oneof![boundary_integer(), (0..3_000_000).prop_map(Into::into)],
            below in 0i64..400,
            above in -3i64..400,
        ) {
            let near = |offset: i64| Int::from(around.clone()) + offset.into();
            let expected: Vec<_> = (-below..=above).map(near).filter(|n| is_prime(n).unwrap()).collect();
            let mut found = Vec::new();
            for_each_prime(&near(-below), &near(above), &mut |prime| {
                found.push(prime);
                Ok(true)
            }).unwrap();
            prop_assert_eq!(&found, &expected);
            for pair in found.windows(2) {
                prop_assert_eq!(&next_prime(&pair[0]).unwrap(), &pair[1]);
            }
        }
    }
}
