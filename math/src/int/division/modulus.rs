//! Remainders of products by a short modulus.
//!
//! At a few limbs, preparing a long division costs as much as doing it. But a program seldom takes
//! just one such remainder, so each thread keeps its last modulus with all that can be worked out
//! from it alone: its shifted form, its reciprocal, a buffer, and after enough uses a [`Folding`].

use std::cell::RefCell;

use malachite_base::num::arithmetic::traits::IsPowerOf2;
use malachite_nz::integer::Integer;
use multiversion::multiversion;

use super::folding::Folding;
use super::from;
use super::long::{self, Head};
use crate::int::limbs::{shift_down, shift_into, shift_up};
use crate::int::{big, vectors};
use crate::threshold;

/// A [`Folding`] costs several divisions to make, so it waits for this many.
const PATIENCE: u32 = threshold(2, 40);

#[derive(Default)]
struct Modulus {
    limbs: Vec<u64>,
    /// With its top bit set, and a limb of zero above that.
    shifted: Vec<u64>,
    head: Head,
    uses: u32,
    folding: Option<Folding>,
    scratch: Vec<u64>,
}

/// Whether the number is about as long as a product of two residues, and needs a division at all.
#[inline(always)]
pub(super) fn suits(number: &Integer, modulus: &Integer) -> bool {
    let len = big::limbs(modulus).len();
    (2..from::BLOCKS.0).contains(&len)
        && (len + 1..=longest(len)).contains(&big::limbs(number).len())
        && !modulus.unsigned_abs_ref().is_power_of_2()
}

fn longest(modulus: usize) -> usize {
    2 * modulus + 1
}

#[inline(always)]
fn with_modulus<T>(modulus: &[u64], work: impl FnOnce(&mut Modulus) -> T) -> T {
    thread_local!(static LAST: RefCell<Modulus> = RefCell::default());
    LAST.with_borrow_mut(|last| {
        if !last.limbs.iter().eq(modulus) {
            last.replace(modulus);
        }
        work(last)
    })
}

/// Leaves the remainder in the low limbs of a number that is longer than the modulus, and whose top limb is 0.
#[inline]
pub(in crate::int) fn reduce(number: &mut [u64], modulus: &[u64]) {
    with_modulus(modulus, |last| reduce_by(number, last));
}

#[multiversion(targets("x86_64+bmi2"))]
fn reduce_by(number: &mut [u64], modulus: &Modulus) {
    // With a constant for the length, the loops over the shortest moduli are unrolled.
    match modulus.limbs.len() {
        2 => reduce_inline(number, modulus, 2),
        3 => reduce_inline(number, modulus, 3),
        4 => reduce_inline(number, modulus, 4),
        len => reduce_inline(number, modulus, len),
    }
}

#[inline(always)]
fn reduce_inline(mut number: &mut [u64], modulus: &Modulus, len: usize) {
    let (shift, divisor) = (modulus.limbs[len - 1].leading_zeros(), &modulus.shifted[..len]);
    shift_up(number, shift);
    if let [ref lower @ .., below, 0] = *number
        && below < divisor[len - 1]
    {
        let shorter = lower.len() + 1;
        number = &mut number[..shorter];
    }
    long::divide_with(&modulus.head, number, divisor);
    shift_down(&mut number[..len], shift);
}

#[inline(always)]
pub(super) fn remainder(number: &[u64], modulus: &[u64]) -> Vec<u64> {
    with_modulus(modulus, |last| {
        last.uses = last.uses.saturating_add(1);
        if last.uses == PATIENCE && modulus.len() >= from::FOLDING.0 && vectors::are_fast() {
            last.folding = Some(Folding::new(modulus, longest(modulus.len())));
        }
        match &last.folding {
            Some(folding) if number.len() >= modulus.len() + from::FOLDING.1 => {
                divide(&folding.shorten(number), last)
            }
            _ => divide(number, last),
        }
    })
}

impl Modulus {
    #[inline(never)]
    fn replace(&mut self, limbs: &[u64]) {
        limbs.clone_into(&mut self.limbs);
        self.shifted.resize(limbs.len() + 1, 0);
        shift_into(&mut self.shifted, limbs, limbs[limbs.len() - 1].leading_zeros());
        self.scratch.resize(longest(limbs.len()) + 1, 0);
        (self.head, self.uses, self.folding) = (Head::new(&self.shifted[..limbs.len()]), 0, None);
    }
}

#[inline]
fn divide(number: &[u64], modulus: &mut Modulus) -> Vec<u64> {
    let mut scratch = std::mem::take(&mut modulus.scratch);
    scratch[..number.len()].copy_from_slice(number);
    scratch[number.len()] = 0;
    reduce_by(&mut scratch[..=number.len()], modulus);
    let remainder = scratch[..modulus.limbs.len()].to_vec();
    modulus.scratch = scratch;
    remainder
}
