//! Ints as rows of bits. A negative one is in two's complement, with ones all the way up.

use malachite_base::num::logic::traits::BitAccess;

use super::{Int, big};

macro_rules! bitwise {
    ($($name:ident: $operator:tt),*) => {$(
        pub fn $name(&self, other: &Self) -> Self {
            match (self, other) {
                (Self::Word(a), Self::Word(b)) => Self::Word(a $operator b),
                _ => (&*self.as_integer() $operator &*other.as_integer()).into(),
            }
        }
    )*};
}

impl Int {
    bitwise!(bit_and: &, bit_or: |, bit_xor: ^);

    pub fn bit(&self, place: u64) -> bool {
        self.as_integer().get_bit(place)
    }

    /// The exponent of 2 in one that is not zero.
    pub fn trailing_zeros(&self) -> u64 {
        self.as_integer().trailing_zeros().unwrap_or(0)
    }

    /// How many ones the magnitude has.
    pub fn count_ones(&self) -> u64 {
        big::limbs(&self.as_integer()).iter().map(|limb| u64::from(limb.count_ones())).sum()
    }
}
