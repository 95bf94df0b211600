//! Permutations, which are `Vecsmall`s of the indices from 1.

use super::array::place;
use super::items::indices;
use super::sorting::{INDIRECT, lexical, sorted};
use crate::library::gp::prelude::*;
use hlc_math::square_and_multiply;

/// `a*b`, which does `b` first.
pub fn compose(a: &List, b: &List) -> Result<Gen> {
    if a.len() != b.len() {
        return Err(Fault::value("inconsistent dimensions: the permutations differ in length"));
    }
    List::collect(
        b.iter().map(|index| Ok(a.get(place(index.into(), a.len())?).unwrap_or_default())),
    )
    .map(Gen::Small)
}

pub fn power(permutation: &List, exponent: &Int) -> Result<Gen> {
    let whole = Gen::Small(permutation.clone());
    match exponent.sign() {
        Ordering::Equal => indices(&Vec::from_iter(0..permutation.len())),
        Ordering::Less => to_int(sorted(&whole, None, lexical, INDIRECT)?, &-exponent.clone()),
        Ordering::Greater => square_and_multiply(&whole, exponent, multiply),
    }
}

/// `numtoperm`. The digits of the number, in the factorial base, pick each item from those that are left.
pub fn numbered(len: Gen, number: Gen) -> Result<Gen> {
    let (len, mut rest) = (count(len, "numtoperm")? as usize, int(number, "numtoperm")?);
    reserve(24.0 * len as f64)?;
    let mut places = vec![0; len];
    for base in 1..=len {
        let radix = Int::Word(base as i64);
        let digit = rest.modulo(&radix)?.as_word().unwrap_or(0) as usize;
        rest = check().and_then(|()| rest.floor_quo(&radix))?;
        places[len - base] = digit;
        places[len - base + 1..]
            .iter_mut()
            .for_each(|later| *later += usize::from(*later >= digit));
    }
    indices(&places)
}

/// `permtonum`
pub fn number(permutation: Gen) -> Result<Gen> {
    let words = words_of(permutation, "permtonum")?;
    let mut ascending = words.clone();
    ascending.sort_unstable();
    if !ascending.into_iter().eq(1..=words.len() as i64) {
        return Err(domain_error("permtonum", "the vector is no permutation"));
    }
    (0..words.len()).try_fold(Gen::ZERO, |number, place| {
        let digit = words[place..].iter().filter(|&&later| later < words[place]).count();
        add(multiply(number, ((words.len() - place) as i64).into())?, (digit as i64).into())
    })
}

pub fn words_of(vector: Gen, user: &str) -> Result<Vec<i64>> {
    items(vector, user)?.iter().map(|item| Gen::from(item).into_word(user)).collect()
}
