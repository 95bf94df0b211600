//! Arithmetic modulo one number, for algorithms that do a great deal of it.
//!
//! Primality tests and factoring are written once against [`Modulus`], and `with_modulus!` picks the
//! form that suits the number:
//!
//! | modulus | form |
//! | --- | --- |
//! | odd, one limb | [`word`]: Montgomery's method in registers |
//! | odd, a few limbs | [`montgomery`]: the same on arrays, which allocates nothing |
//! | any other | [`Int`] itself: a product and a remainder |
//!
//! [`floats`] and [`chinese`] serve the other use of residues, which is to find a large result modulo
//! many primes.

pub(crate) mod chinese;
pub(crate) mod floats;
pub(crate) mod montgomery;
pub(crate) mod power;
pub(crate) mod word;

use crate::Int;
use crate::budget::{check_alarm, progress};
use crate::fault::Result;
use crate::int::big;

/// A modulus above 1. Each residue has one form, so `==` compares them.
pub(crate) trait Modulus: Sized {
    type Residue: Clone + PartialEq;

    /// The limbs of the modulus itself.
    fn limbs(&self) -> &[u64];
    fn one(&self) -> Self::Residue;
    fn residue(&self, int: &Int) -> Result<Self::Residue>;
    /// The int that it stands for, from 0 up.
    fn int(&self, residue: &Self::Residue) -> Int;
    fn add(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn sub(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn mul(&self, a: &Self::Residue, b: &Self::Residue) -> Result<Self::Residue>;

    fn value(&self) -> Int {
        Int::from_limbs(false, self.limbs().to_vec())
    }

    fn zero(&self) -> Self::Residue {
        self.sub(&self.one(), &self.one())
    }

    /// The residue of a small number, by doubling and adding.
    #[inline]
    fn small(&self, number: u64) -> Self::Residue {
        (0..u64::BITS - number.leading_zeros()).rfold(self.zero(), |half, bit| {
            let even = self.add(&half, &half);
            if number >> bit & 1 == 1 { self.add(&even, &self.one()) } else { even }
        })
    }

    /// The factor that the residue has in common with the modulus.
    fn gcd(&self, residue: &Self::Residue) -> Result<Int> {
        self.int(residue).gcd(&self.value())
    }
}

/// Evaluates `$work` with `$modulus` as the quickest [`Modulus`] for the [`Int`] `$number`.
macro_rules! with_modulus {
    ($number:expr, $modulus:ident => $work:expr) => {{
        use $crate::modular::montgomery::Montgomery;
        let number: &$crate::Int = $number;
        let integer = number.as_integer();
        let limbs = $crate::int::big::limbs(&integer);
        match if number.is_odd() { limbs.len() } else { 0 } {
            1 => {
                let $modulus = &$crate::modular::word::Word::new(limbs[0]);
                $work
            }
            2 => {
                let $modulus = &Montgomery::<2>::new(number)?;
                $work
            }
            3 => {
                let $modulus = &Montgomery::<3>::new(number)?;
                $work
            }
            4 => {
                let $modulus = &Montgomery::<4>::new(number)?;
                $work
            }
            5..=12 => {
                let $modulus = &Montgomery::<12>::new(number)?;
                $work
            }
            _ => {
                let $modulus = &$crate::modular::Plain::new(number);
                $work
            }
        }
    }};
}

pub(crate) use with_modulus;

/// Residues as ints from 0 up.
pub(crate) struct Plain {
    modulus: Int,
    limbs: Vec<u64>,
}

impl Plain {
    pub fn new(modulus: &Int) -> Self {
        Self { modulus: modulus.clone(), limbs: big::limbs(&modulus.as_integer()).to_vec() }
    }
}

impl Modulus for Plain {
    type Residue = Int;

    fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    fn value(&self) -> Int {
        self.modulus.clone()
    }

    fn one(&self) -> Int {
        Int::ONE
    }

    fn residue(&self, int: &Int) -> Result<Int> {
        int.modulo(&self.modulus)
    }

    fn int(&self, residue: &Int) -> Int {
        residue.clone()
    }

    fn add(&self, a: &Int, b: &Int) -> Int {
        let sum = a.clone() + b.clone();
        if sum < self.modulus { sum } else { sum - self.value() }
    }

    fn sub(&self, a: &Int, b: &Int) -> Int {
        let difference = a.clone() - b.clone();
        if difference.is_negative() { difference + self.value() } else { difference }
    }

    fn mul(&self, a: &Int, b: &Int) -> Result<Int> {
        check_alarm()?;
        progress::keep_alive();
        a.clone().mul(b.clone())?.rem(&self.modulus)
    }
}

/// The bit of a number that stands for `2^place`.
#[inline(always)]
pub(crate) fn bit(limbs: &[u64], place: u64) -> bool {
    limbs.get(place as usize / 64).is_some_and(|limb| limb >> (place % 64) & 1 == 1)
}

/// The length in binary of a number whose top limb is not zero.
#[inline]
pub(crate) fn bits(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{long_integer, seeded};

    fn operations<M: Modulus>(modulus: &M, a: &Int, b: &Int) -> Result<[Int; 5]> {
        let (a, b) = (modulus.residue(a)?, modulus.residue(b)?);
        let results = [
            modulus.add(&a, &b),
            modulus.sub(&a, &b),
            modulus.mul(&a, &b)?,
            modulus.one(),
            modulus.small(77),
        ];
        Ok(results.map(|each| modulus.int(&each)))
    }

    proptest! {
        #![proptest_config(seeded(1500))]

        #[test]
        fn each_form_agrees_with_remainders(m in long_integer(14), a in long_integer(15), b in long_integer(15)) {
            let (m, a, b) = (Int::from(m).abs() + Int::Word(2), Int::from(a), Int::from(b));
            let found = (|| with_modulus!(&m, modulus => operations(modulus, &a, &b)))().unwrap();
            let product = a.clone().mul(b.clone()).unwrap();
            let expected = [a.clone() + b.clone(), a - b, product, Int::ONE, Int::Word(77)];
            prop_assert_eq!(found, expected.map(|each| each.modulo(&m).unwrap()));
        }
    }
}
