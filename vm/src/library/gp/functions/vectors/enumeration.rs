//! The loops over vectors, partitions, permutations and subsets.

use std::ops::RangeInclusive;

use hlc_math::budget::{check, reserve};
use hlc_math::{Int, Rounding, number_theory as theory};

use super::items::{items, pair, range, reshaped, row, row_of};
use super::permutations::words_of;
use crate::fault::Result;
use crate::library::gp::coroutine::Caller;
use crate::library::gp::functions::integers::primes::bound;
use crate::library::gp::types::Gen;
use crate::library::gp::types::small::Small;
use crate::library::gp::value::refusal::{count, domain_error, flag_up_to, int};
use crate::value::{List, Value};

fn small(words: &[i64]) -> Result<Gen> {
    let mut items = List::with_room(words.len())?;
    words
        .iter()
        .try_for_each(|&word| items.push(Value::Word(word)))
        .map(|()| Gen::Small(Small(items)))
}

fn zeros(len: i64) -> Result<Vec<i64>> {
    reserve(8.0 * len as f64).map(|()| vec![0; len.max(0) as usize])
}

/// `forvec`. With the flag 1 no component is below the one before, and with 2 each is above it.
pub async fn vectors(caller: Caller, ranges: Gen, rise: Option<Gen>) -> Result<Gen> {
    let (rise, like) = (flag_up_to(2, rise)?, ranges.clone());
    let mut ends = Vec::new();
    for range in items(ranges)?.iter() {
        let [first, last] = pair(range.into())?;
        ends.push((int(first)?, bound(last, Rounding::Floor)?));
    }
    let gap = Int::Word(i64::from(rise == 2));
    for place in (1..ends.len()).rev().filter(|_| rise != 0) {
        ends[place - 1].1 = ends[place - 1].1.clone().min(ends[place].1.clone() - gap.clone());
    }
    let mut current: Vec<Int> = Vec::new();
    loop {
        for (first, last) in &ends[current.len()..] {
            let least = current
                .last()
                .filter(|_| rise != 0)
                .map_or(first.clone(), |before| first.clone().max(before.clone() + gap.clone()));
            if least > *last {
                return Ok(Gen::ZERO);
            }
            current.push(least);
        }
        caller
            .ask(reshaped(
                List::collect(current.iter().map(|each| Ok(each.clone().into())))?,
                &like,
            )?)
            .await;
        let Some(place) = (0..ends.len()).rfind(|&place| current[place] < ends[place].1) else {
            return Ok(Gen::ZERO);
        };
        current.truncate(place + 1);
        current[place] = current[place].clone() + Int::ONE;
    }
}

/// The partitions of a number, by their number of parts and then in lexicographic order.
struct Partitions {
    total: i64,
    sizes: RangeInclusive<i64>,
    /// The numbers of parts that are still to come.
    lens: RangeInclusive<i64>,
    /// Where parts may be 0, each partition is filled up to this length with them.
    padded_len: i64,
    parts: Vec<i64>,
}

impl Partitions {
    fn new(total: Gen, sizes: Option<Gen>, lens: Option<Gen>) -> Result<Self> {
        let total = total.into_word()?;
        let ends = |given: Option<Gen>, least: i64| match given {
            None => Ok((least, total)),
            Some(Gen::Int(most)) => Ok((least, Gen::from(most).into_word()?)),
            Some(both) => {
                let [least, most] = pair(both)?.map(|end| end.into_word());
                match (least?, most?) {
                    (least @ 0.., most @ 1..) if least <= most => Ok((least, most)),
                    _ => Err(domain_error("bounds [a, b] need 0 <= a <= b and b > 0")),
                }
            }
        };
        let ((smallest, largest), (fewest, most)) = (ends(sizes, 1)?, ends(lens, 0)?);
        let padded_len = if smallest <= 0 { most } else { 0 };
        let fewest = fewest.max(0);
        Ok(Self {
            total,
            sizes: smallest.max(1)..=largest,
            lens: fewest..=most.min(total),
            padded_len,
            parts: Vec::new(),
        })
    }

    fn next(&mut self) -> Result<Option<Gen>> {
        let mut is_found = theory::next_partition(&mut self.parts, *self.sizes.end());
        while !is_found {
            let Some(len) = self.lens.next() else { return Ok(None) };
            self.parts = check().and_then(|()| zeros(len))?;
            is_found = theory::first_partition(&mut self.parts, self.total, self.sizes.clone());
        }
        match self.padded_len - self.parts.len() as i64 {
            ..=0 => small(&self.parts),
            missing => small(&[&zeros(missing)?, &self.parts[..]].concat()),
        }
        .map(Some)
    }
}

pub async fn each_partition(
    caller: Caller,
    total: Gen,
    sizes: Option<Gen>,
    lens: Option<Gen>,
) -> Result<Gen> {
    let mut partitions = Partitions::new(total, sizes, lens)?;
    while let Some(partition) = partitions.next()? {
        caller.ask(partition).await;
    }
    Ok(Gen::ZERO)
}

pub fn partitions(total: Gen, sizes: Option<Gen>, lens: Option<Gen>) -> Result<Gen> {
    let mut partitions = Partitions::new(total, sizes, lens)?;
    // In gp, 0 has its empty partition whatever the bounds are.
    if partitions.total == 0 {
        return row_of([small(&[])?]);
    }
    List::collect(
        std::iter::from_fn(|| partitions.next().transpose()).map(|each| each.map(Value::from)),
    )
    .map(row)
}

/// `forperm`, from the identity of this length or from this arrangement.
pub async fn permutations(caller: Caller, first: Gen) -> Result<Gen> {
    let first = match first {
        Gen::Int(_) => range(Gen::ONE, Int::from(count(first)?).into())?,
        _ => first,
    };
    let mut words = words_of(first)?;
    loop {
        caller.ask(small(&words)?).await;
        if !theory::next_permutation(&mut words) {
            return Ok(Gen::ZERO);
        }
    }
}

/// `forsubset`, of `n` or of `[n, k]`.
pub async fn subsets(caller: Caller, which: Gen) -> Result<Gen> {
    let [largest, least, most] = match which {
        Gen::Int(_) => [which.clone(), Gen::ZERO, which],
        _ => pair(which).map(|[largest, len]| [largest, len.clone(), len])?,
    }
    .map(|each| each.into_word());
    let largest = largest?;
    for len in least?.max(0)..=most?.min(largest) {
        let mut members = words_of(range(Gen::ONE, len.into())?)?;
        caller.ask(small(&members)?).await;
        while theory::next_subset(&mut members, largest) {
            caller.ask(small(&members)?).await;
        }
    }
    Ok(Gen::ZERO)
}
