//! Permutations, which are `Vecsmall`s of the indices from 1.

use hlc_math::Int;
use hlc_math::budget::{check, reserve};

use super::items::items;
use crate::fault::Result;
use crate::library::gp::types::Gen;
use crate::library::gp::types::small::indices;
use crate::library::gp::value::arithmetic::{add, multiply};
use crate::library::gp::value::refusal::{count, domain_error, int};

/// `numtoperm`. The digits of the number, in the factorial base, pick each item from those that are left.
pub fn numbered(len: Gen, number: Gen) -> Result<Gen> {
    let (len, mut rest) = (count(len)? as usize, int(number)?);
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
    let words = words_of(permutation)?;
    let mut ascending = words.clone();
    ascending.sort_unstable();
    if !ascending.into_iter().eq(1..=words.len() as i64) {
        return Err(domain_error("the vector is no permutation"));
    }
    (0..words.len()).try_fold(Gen::ZERO, |number, place| {
        let digit = words[place..].iter().filter(|&&later| later < words[place]).count();
        add(multiply(number, ((words.len() - place) as i64).into())?, (digit as i64).into())
    })
}

pub fn words_of(vector: Gen) -> Result<Vec<i64>> {
    items(vector)?.iter().map(|item| Gen::from(item).into_word()).collect()
}
