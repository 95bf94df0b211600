//! Permutations, subsets and partitions, each made from the one before in lexicographic order. See Knuth, The Art of
//! Computer Programming, sections 7.2.1.2 to 7.2.1.4. Each function says whether there was a next one.

use std::ops::RangeInclusive;

/// Items may be repeated.
pub fn next_permutation(items: &mut [i64]) -> bool {
    let Some(place) = items.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
    let (head, tail) = items.split_at_mut(place + 1);
    tail.reverse();
    let larger = tail.partition_point(|&item| item <= head[place]);
    std::mem::swap(&mut head[place], &mut tail[larger]);
    true
}

/// The members are in ascending order, and none is above `largest`.
pub fn next_subset(members: &mut [i64], largest: i64) -> bool {
    let len = members.len();
    let Some(place) = (0..len).rfind(|&at| members[at] + ((len - at) as i64) <= largest) else {
        return false;
    };
    let first = members[place] + 1;
    members[place..].iter_mut().zip(first..).for_each(|(member, next)| *member = next);
    true
}

/// Fills `parts` with the first partition of `total` into that many parts of these sizes, in ascending order.
pub fn first_partition(parts: &mut [i64], mut total: i64, sizes: RangeInclusive<i64>) -> bool {
    let ((least, most), len) = (sizes.into_inner(), parts.len() as i64);
    let fits = (least.saturating_mul(len)..=most.saturating_mul(len)).contains(&total);
    for (part, after) in parts.iter_mut().zip((0..len).rev()).filter(|_| fits) {
        *part = least.max(total.saturating_sub(most.saturating_mul(after)));
        total -= *part;
    }
    fits
}

pub fn next_partition(parts: &mut [i64], most: i64) -> bool {
    let mut total = 0;
    (0..parts.len()).rev().any(|place| {
        total += parts[place];
        let least = parts[place] + 1;
        first_partition(&mut parts[place..], total, least..=most)
    })
}
