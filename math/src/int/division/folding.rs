//! Shortens a number without changing its residue, for a modulus that is used again and again.
//!
//! It is casting out nines, for any modulus. The residue of each digit's place value is worked out
//! once. Then each upper digit of a number is replaced with that multiple of its place's residue.
//! That costs `n^2` as a division does, but no step waits for another, so vectors can do it. The
//! result is a limb longer than the modulus, and a short division finishes it.

use malachite_nz::integer::Integer;

use crate::int::big;
use crate::int::digits::{BLOCK, Columns, DIGIT_BITS, Digits, GROUP_LIMBS};
use crate::int::limbs::add_into;

pub(super) struct Folding {
    /// How many of a number's limbs stay as they are. They are less than the modulus.
    kept: usize,
    /// The residue of each digit's place above those.
    places: Vec<Digits>,
    /// A multiple of the modulus that outweighs any negative digits.
    offset: Columns,
    len: usize,
}

impl Folding {
    /// For numbers of up to `longest` limbs, which must be below 2,000.
    pub fn new(modulus: &[u64], longest: usize) -> Self {
        let (kept, len) = (modulus.len() - 1, modulus.len() + 1);
        let modulus = big::from_limbs(false, modulus.to_vec());
        let first = Integer::from(1) << (64 * kept);
        let places =
            std::iter::successors(Some(first), |place| Some((place << DIGIT_BITS) % &modulus))
                .take(4 * (longest - kept + 1).div_ceil(GROUP_LIMBS))
                .map(|place| Digits::new(big::limbs(&place)))
                .collect();
        let groups = len.div_ceil(GROUP_LIMBS).next_multiple_of(BLOCK);
        Self { kept, places, offset: Columns::new(big::limbs(&(modulus << 60u32)), groups), len }
    }

    /// The result is a limb longer than the modulus.
    pub fn shorten(&self, number: &[u64]) -> Vec<u64> {
        let (low, high) = number.split_at(self.kept);
        let mut columns = self.offset.clone();
        columns.add_multiples(Digits::new(high).groups(), &self.places);
        let mut limbs = columns.limbs(0, self.len);
        add_into::<false>(&mut limbs, low);
        limbs
    }
}
