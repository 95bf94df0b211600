//! Numbers in fixed point on `N` limbs, of which all but one come after the point. They are in two's complement, and
//! lie on the stack.

use std::ops::{Add, Mul, Neg, Sub};

use super::mantissa::Exact;
use super::{Argument, Real};
use crate::Int;
use crate::fault::Result;
use crate::int::division::word::divide_short;
use crate::int::limbs::negate;

/// A result above `2^SMALLEST` has enough bits known to be rounded to two limbs fewer.
pub(super) const SMALLEST: i64 = -18;

/// From the lowest limb up.
#[derive(Clone, Copy)]
pub(super) struct Fixed<const N: usize>([u64; N]);

impl<const N: usize> Add for Fixed<N> {
    type Output = Self;

    #[inline(always)]
    fn add(mut self, other: Self) -> Self {
        let mut carry = false;
        for (limb, other) in self.0.iter_mut().zip(other.0) {
            (*limb, carry) = limb.carrying_add(other, carry);
        }
        self
    }
}

impl<const N: usize> Neg for Fixed<N> {
    type Output = Self;

    fn neg(mut self) -> Self {
        negate(&mut self.0);
        self
    }
}

impl<const N: usize> Sub for Fixed<N> {
    type Output = Self;

    #[inline(always)]
    fn sub(mut self, other: Self) -> Self {
        let mut borrow = false;
        for (limb, other) in self.0.iter_mut().zip(other.0) {
            (*limb, borrow) = limb.borrowing_sub(other, borrow);
        }
        self
    }
}

/// For two that are not negative. Limbs of the second that are zero cost little.
impl<const N: usize> Mul for Fixed<N> {
    type Output = Self;

    #[inline(never)]
    fn mul(self, other: Self) -> Self {
        let mut halves = [[0; N]; 2];
        let product = halves.as_flattened_mut();
        for (row, factor) in other.0.into_iter().enumerate() {
            if N > 6 && factor == 0 {
                continue;
            }
            let mut carry = 0;
            // The lowest products fall far below the last place.
            for column in (N - 2).saturating_sub(row)..N {
                let sum = &mut product[row + column];
                (*sum, carry) = self.0[column].carrying_mul_add(factor, *sum, carry);
            }
            product[row + N] = carry;
        }
        Self(std::array::from_fn(|place| product[N - 1 + place]))
    }
}

impl<const N: usize> Fixed<N> {
    pub const PLACES: i64 = 64 * (N as i64 - 1);

    /// `count/2^bits`, for up to 64 bits.
    pub fn new(count: u64, bits: u32) -> Self {
        let (mut limbs, top) = ([0; N], u128::from(count) << (64 - bits));
        (limbs[N - 2], limbs[N - 1]) = (top as u64, (top >> 64) as u64);
        Self(limbs)
    }

    pub fn of(exact: Exact) -> Self {
        let mut limbs = [0; N];
        exact.align(-Self::PLACES, &mut limbs);
        if exact.is_negative { -Self(limbs) } else { Self(limbs) }
    }

    /// `x/2^twos`
    pub fn of_argument(x: &Argument, twos: i64) -> Option<Self> {
        Some(match x.bottom {
            Int::Word(1) => Self::of(Exact::of(&x.top.as_integer(), x.scale - twos)),
            _ => {
                Self::of(Exact::of(&x.fixed(Self::PLACES - twos).ok()?.as_integer(), -Self::PLACES))
            }
        })
    }

    pub fn is_negative(self) -> bool {
        (self.0[N - 1] as i64) < 0
    }

    /// How many of the powers of a small number, from the zeroth on, reach the last place.
    pub fn powers_that_count(self) -> usize {
        let bits = Exact { limbs: &self.0, is_negative: false, scale: 0 }.bits();
        (Self::PLACES / (Self::PLACES - bits).max(1)) as usize + 1
    }

    pub fn approximate(self) -> f64 {
        self.0[N - 1] as i64 as f64 + self.0[N - 2] as f64 / 2f64.powi(64)
    }

    /// Takes out a whole number of `period`s, and leaves about one or less.
    pub fn reduced(self, period: Self) -> (i64, Self) {
        let count = (self.approximate() / period.approximate()).floor() as i64;
        match self - period.times(count) {
            rest if rest.is_negative() => (count - 1, rest + period),
            rest => (count, rest),
        }
    }

    pub fn times(mut self, factor: i64) -> Self {
        let mut carry = 0;
        self.0
            .iter_mut()
            .for_each(|limb| (*limb, carry) = limb.carrying_mul(factor.unsigned_abs(), carry));
        if factor < 0 { -self } else { self }
    }

    pub fn over(mut self, divisor: u64) -> Self {
        divide_short(&mut self.0, divisor);
        self
    }

    /// Its multiple of `2^-bits` as a count, and the rest.
    pub fn split(self, bits: u32) -> (usize, Self) {
        let count = self.0[N - 1] << bits | self.0[N - 2] >> (64 - bits);
        (count as usize, self - Self::new(count, bits))
    }

    /// Times `2^twos`, unless it is too small.
    pub fn into_real(self, twos: i64, words: usize) -> Option<Result<Real>> {
        let is_negative = self.is_negative();
        let magnitude = if is_negative { -self } else { self };
        let exact = Exact { limbs: &magnitude.0, is_negative, scale: twos - Self::PLACES };
        (exact.bits() - Self::PLACES > SMALLEST).then(|| exact.rounded(words))
    }
}
