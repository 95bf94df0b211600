//! The coefficients of polyns modulo a number: words if the modulus is below `2^63`, and ints if not.
//!
//! Both are plain remainders from 0 up, so a row keeps its meaning under a larger modulus. What makes
//! them quick is to reduce seldom: a sum of products is reduced once, and a long product of rows is one
//! product of integers, by Kronecker substitution.

use malachite_nz::integer::Integer;

use crate::budget::{check, check_alarm};
use crate::fault::Result;
use crate::int::limbs::{limb_at, put};
use crate::int::{big, product, word_inverse};
use crate::{Int, Polyn, threshold};

pub(crate) trait Coefficients {
    /// Its default is zero.
    type Item: Clone + Default + PartialEq;
    const ONE: Self::Item;
    /// From this length of a quotient and a divisor, fast products beat long division.
    const NEWTON_LEN: usize;

    fn modulus(&self) -> Int;
    fn item(&self, int: &Int) -> Result<Self::Item>;
    fn int(item: &Self::Item) -> Int;
    fn sub(&self, a: &Self::Item, b: &Self::Item) -> Self::Item;
    fn mul(&self, a: &Self::Item, b: &Self::Item) -> Result<Self::Item>;
    /// For an item that has one.
    fn inverse(&self, item: &Self::Item) -> Result<Self::Item>;
    /// `target -= row*factor`, as far as the shorter goes.
    fn subtract_multiple(
        &self,
        target: &mut [Self::Item],
        row: &[Self::Item],
        factor: &Self::Item,
    ) -> Result<()>;
    fn dot_product(&self, a: &[Self::Item], b: &[Self::Item]) -> Result<Self::Item>;
    /// The first `len` coefficients of the product of two rows that are not empty.
    fn product(&self, a: &[Self::Item], b: &[Self::Item], len: usize) -> Result<Vec<Self::Item>>;
}

/// Remainders by a word, from its reciprocal. See Möller and Granlund, Improved Division by Invariant
/// Integers, 2011, Algorithm 4.
pub(crate) struct Words {
    modulus: u64,
    /// What sets the modulus's top bit.
    shift: u32,
    reciprocal: u64,
}

impl Words {
    /// From this length of the shorter row, a product of integers is quicker than sums of products.
    const KRONECKER_LEN: usize = threshold(4, 48);

    pub fn new(modulus: u64) -> Self {
        let shift = modulus.leading_zeros();
        Self { modulus, shift, reciprocal: (u128::MAX / u128::from(modulus << shift)) as u64 }
    }

    /// Whether a row is best done in vectors, which need a sum of products to fit a word.
    #[inline(always)]
    fn is_narrow(&self, row: &[u64]) -> bool {
        self.modulus < 1 << 20 && (threshold(3, 16)..1 << 24).contains(&row.len())
    }

    /// The quotient and the remainder, for a number whose high word is below the modulus.
    #[inline(always)]
    fn divide(&self, number: u128) -> (u64, u64) {
        let (number, divisor) = (number << (self.shift % 64), self.modulus << self.shift);
        let estimate = ((number >> 64) * u128::from(self.reciprocal)).wrapping_add(number);
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = (number as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let is_over = rest > estimate as u64;
        quotient = quotient.wrapping_sub(is_over.into());
        rest = rest.wrapping_add(std::hint::select_unpredictable(is_over, divisor, 0));
        if rest >= divisor {
            (quotient, rest) = (quotient + 1, rest - divisor);
        }
        (quotient, rest >> self.shift)
    }

    /// For a sum of fewer than `2^64` products.
    #[inline(always)]
    fn reduce(&self, top: u64, rest: u128) -> u64 {
        let mut high = (rest >> 64) as u64;
        if top != 0 || high >= self.modulus {
            high = self.divide(u128::from(top) << 64 | u128::from(high)).1;
        }
        self.divide(u128::from(high) << 64 | u128::from(rest as u64)).1
    }

    #[inline(always)]
    fn sum_of_products<'a>(&self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        let (top, rest) = pairs.fold((0, 0u128), |(top, sum), (&a, &b)| {
            let (sum, overflows) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (top + u64::from(overflows), sum)
        });
        self.reduce(top, rest)
    }

    fn kronecker_product(&self, a: &[u64], b: &[u64], len: usize) -> Result<Vec<u64>> {
        let width = 2 * u64::from(64 - self.shift)
            + u64::from(a.len().min(b.len()).next_power_of_two().ilog2());
        let packed = |row: &[u64]| -> Integer {
            let mut limbs = vec![0; row.len() * width as usize / 64 + 2];
            (0..).zip(row).for_each(|(place, &item)| put(&mut limbs, place * width, &[item]));
            big::from_limbs(false, limbs)
        };
        let first = packed(a);
        let product = product::multiply(&first, &packed(b))?;
        if width < 64 {
            let digit =
                |place: u64| limb_at(big::limbs(&product), place * width) & ((1 << width) - 1);
            return Ok((0..len as u64).map(|place| self.divide(digit(place).into()).1).collect());
        }
        let digit = |place: u64| {
            let limb = |skipped: u64| match width.checked_sub(skipped) {
                Some(left @ 1..) => {
                    limb_at(big::limbs(&product), place * width + skipped)
                        & u64::MAX >> 64u64.saturating_sub(left)
                }
                _ => 0,
            };
            self.reduce(limb(128), u128::from(limb(64)) << 64 | u128::from(limb(0)))
        };
        Ok((0..len as u64).map(digit).collect())
    }
}

impl Coefficients for Words {
    type Item = u64;
    const ONE: u64 = 1;
    const NEWTON_LEN: usize = threshold(4, 96);

    fn modulus(&self) -> Int {
        self.modulus.into()
    }

    fn item(&self, int: &Int) -> Result<u64> {
        Ok(int.modulo(&self.modulus())?.as_word().expect("it is below the modulus") as u64)
    }

    fn int(item: &u64) -> Int {
        Int::Word(*item as i64)
    }

    #[inline(always)]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        let difference = a.wrapping_sub(*b);
        difference.min(difference.wrapping_add(self.modulus))
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> Result<u64> {
        Ok(self.divide(u128::from(*a) * u128::from(*b)).1)
    }

    fn inverse(&self, item: &u64) -> Result<u64> {
        Ok(if *item == 1 { 1 } else { word_inverse(*item, self.modulus) })
    }

    /// Shoup's method: with `factor/modulus` known as a fraction, each quotient is one product.
    fn subtract_multiple(&self, target: &mut [u64], row: &[u64], factor: &u64) -> Result<()> {
        let fraction = self.divide(u128::from(*factor) << 64).0;
        if self.is_narrow(row) {
            narrow::subtract_multiple(target, row, *factor, fraction >> 32, self.modulus);
            return check_alarm();
        }
        for (item, &each) in target.iter_mut().zip(row) {
            let quotient = each.carrying_mul(fraction, 0).1;
            let product =
                each.wrapping_mul(*factor).wrapping_sub(quotient.wrapping_mul(self.modulus));
            *item = self.sub(item, &product.min(product.wrapping_sub(self.modulus)));
        }
        if row.len() > Self::NEWTON_LEN { check_alarm() } else { Ok(()) }
    }

    fn dot_product(&self, a: &[u64], b: &[u64]) -> Result<u64> {
        Ok(match self.is_narrow(a) {
            true => self.reduce(0, narrow::dot_product(a, b).into()),
            false => self.sum_of_products(a.iter().zip(b)),
        })
    }

    fn product(&self, a: &[u64], b: &[u64], len: usize) -> Result<Vec<u64>> {
        if a.len().min(b.len()) >= Self::KRONECKER_LEN {
            return self.kronecker_product(a, b, len);
        }
        let coefficient = |place: usize| {
            let last = place.min(b.len() - 1);
            self.sum_of_products(a[place - last..].iter().zip(b[..=last].iter().rev()))
        };
        Ok((0..len).map(coefficient).collect())
    }
}

/// The same loops for a modulus so small that the processor can multiply several items at once.
mod narrow {
    use multiversion::multiversion;

    #[inline(always)]
    fn times(a: u64, b: u64) -> u64 {
        u64::from(a as u32) * u64::from(b as u32)
    }

    #[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
    pub fn subtract_multiple(
        target: &mut [u64],
        row: &[u64],
        factor: u64,
        fraction: u64,
        modulus: u64,
    ) {
        let reduced = |number: u64| number.min(number.wrapping_sub(modulus));
        for (item, &each) in target.iter_mut().zip(row) {
            let product = times(each, factor) - times(times(each, fraction) >> 32, modulus);
            *item = reduced(*item + modulus - reduced(product));
        }
    }

    #[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
    pub fn dot_product(a: &[u64], b: &[u64]) -> u64 {
        let mut sum = 0;
        for (&a, &b) in a.iter().zip(b) {
            sum += times(a, b);
        }
        sum
    }
}

pub(crate) struct Ints(pub Int);

impl Coefficients for Ints {
    type Item = Int;
    const ONE: Int = Int::ONE;
    const NEWTON_LEN: usize = threshold(4, 12);

    fn modulus(&self) -> Int {
        self.0.clone()
    }

    fn item(&self, int: &Int) -> Result<Int> {
        int.modulo(&self.0)
    }

    fn int(item: &Int) -> Int {
        item.clone()
    }

    fn sub(&self, a: &Int, b: &Int) -> Int {
        let difference = a.clone() - b.clone();
        if difference.is_negative() { difference + self.modulus() } else { difference }
    }

    fn mul(&self, a: &Int, b: &Int) -> Result<Int> {
        a.clone().mul(b.clone())?.rem(&self.0)
    }

    fn inverse(&self, item: &Int) -> Result<Int> {
        Ok(if item.is_unit() {
            Int::ONE
        } else {
            item.inverse_modulo(&self.0)?.unwrap_or_default()
        })
    }

    fn subtract_multiple(&self, target: &mut [Int], row: &[Int], factor: &Int) -> Result<()> {
        for (item, each) in target.iter_mut().zip(row) {
            *item = self.sub(item, &self.mul(each, factor)?);
        }
        check()
    }

    fn dot_product(&self, a: &[Int], b: &[Int]) -> Result<Int> {
        let mut sum = Integer::default();
        for (a, b) in a.iter().zip(b) {
            big::add_product(&mut sum, &a.as_integer(), &b.as_integer())?;
        }
        Int::from(sum).rem(&self.0)
    }

    fn product(&self, a: &[Int], b: &[Int], len: usize) -> Result<Vec<Int>> {
        let polyn = |row: &[Int]| Polyn::from_row(row.iter().cloned());
        let product = polyn(a).mul_truncated(polyn(b), len as i64)?;
        check()?;
        (0..len as i64).map(|exponent| product.coefficient(exponent).rem(&self.0)).collect()
    }
}
