//! Dense products by David Harvey's multipoint Kronecker substitution.
//!
//! The sum of a polyn's values at `2^n` and `-2^n` holds its even coefficients, and their difference
//! its odd ones, `2n` bits apart. So one integer product becomes two of half the size, which two
//! threads can share. Doing the same for the reversed rows lets `n` be halved again, and with it the
//! memory that the largest products need.

use std::mem::take;

use malachite_base::num::arithmetic::traits::ModPowerOf2;
use malachite_base::num::logic::traits::BitAccess;
use malachite_nz::integer::Integer;

use crate::budget::{check_alarm, join_if, reserve};
use crate::fault::Result;
use crate::int::big;
use crate::int::product::{self, PARALLEL_BITS, reserve_product};
use crate::polyn::coefficients::Coefficients;
use crate::polyn::fixed::{Fixed, extend_sign};
use crate::polyn::kronecker::{pack, unpack};
use crate::polyn::packed::bytes_for;
use crate::threshold;

/// Four points are used from this many bits in a coefficient, and this many in the product. Below,
/// untangling the overlapped digits costs more than the smaller products save.
const FOUR_POINT_BITS: u64 = threshold(16, 1024);
const FOUR_POINT_TOTAL_BITS: u64 = threshold(1 << 12, 1 << 25);

/// The first `len` coefficients of `a*b`. None of those of `a`, `b` or `a*b` is longer than `bits`.
pub(in crate::polyn) fn multiply(
    a: &Coefficients,
    b: &Coefficients,
    bits: u64,
    len: usize,
) -> Result<Coefficients> {
    let whole_len = a.len() + b.len() - 1;
    let total_bits = whole_len as u64 * bits;
    reserve(bytes_for(len as f64, bits as f64))?;
    if bits < FOUR_POINT_BITS || total_bits < FOUR_POINT_TOTAL_BITS {
        let halves = Halves::of_product(a, b, bits / 2 + 1, false)?;
        let (even, odd) = join_if(
            worth_a_thread(total_bits),
            || halves.digits(0, len.div_ceil(2)),
            || halves.digits(1, len / 2),
        );
        return Ok(interleave(even, odd));
    }
    // A coefficient spans two digits of `2n` bits, with three bits to spare.
    let n = (bits + 3).div_ceil(4);
    let (forward, reversed) =
        (Halves::of_product(a, b, n, false)?, Halves::of_product(a, b, n, true)?);
    let untangled = |parity: usize| {
        let count = (whole_len + 1 - parity) / 2;
        let wanted = (len + 1 - parity) / 2;
        let from_top = reversed.digits((whole_len + 1 + parity) % 2, count + 2);
        untangle(&forward.digits(parity, wanted), &from_top, 2 * n)
    };
    let (even, odd) = join_if(true, || untangled(0), || untangled(1));
    Ok(interleave(even?, odd?))
}

/// Packing is so much quicker than multiplying that it takes more of it to pay for a thread.
fn worth_a_thread(packed_bits: u64) -> bool {
    packed_bits >= 4 * PARALLEL_BITS
}

/// Twice the even part of a product at `2^n`, and twice its odd part.
struct Halves {
    parts: [Integer; 2],
    n: u64,
}

impl Halves {
    fn of_product(a: &Coefficients, b: &Coefficients, n: u64, reversed: bool) -> Result<Self> {
        let total_bits = (a.len() + b.len()) as u64 * 2 * n;
        reserve_product(total_bits as f64)?;
        let ((a_plus, a_minus), b_values) = join_if(
            worth_a_thread(total_bits),
            || values(a, n, reversed),
            || (!std::ptr::eq(a, b)).then(|| values(b, n, reversed)),
        );
        let (b_plus, b_minus) = b_values.unzip();
        let times = |a: Integer, b: Option<Integer>| product::times(&a, b.as_ref().unwrap_or(&a));
        let parallel = total_bits >= PARALLEL_BITS / 2;
        let (plus, minus) = join_if(parallel, || times(a_plus, b_plus), || times(a_minus, b_minus));
        Ok(Self { parts: sum_and_difference(plus?, minus?).into(), n })
    }

    /// The first `len` digits, `2n` bits apart, of the even or the odd part.
    fn digits(&self, parity: usize, len: usize) -> Coefficients {
        unpack(&self.parts[parity], 1 + parity as u64 * self.n, 2 * self.n, len)
    }
}

/// The row's values at `2^n` and `-2^n`.
fn values(row: &Coefficients, n: u64, reversed: bool) -> (Integer, Integer) {
    // Coefficients too long for their places are packed in two interleaved sets, and added.
    let step = if row.max_bits() < 2 * n { 2 } else { 4 };
    let len = row.len();
    let part = |first: usize| {
        let places = (first.min(len)..len)
            .step_by(step)
            .map(|place| if reversed { len - 1 - place } else { place });
        pack(row, places, step as u64 * n) << (first as u64 * n)
    };
    let [even, odd] =
        [0, 1].map(|parity| if step == 2 { part(parity) } else { part(parity) + part(parity + 2) });
    sum_and_difference(even, odd)
}

fn sum_and_difference(mut a: Integer, b: Integer) -> (Integer, Integer) {
    let mut sum = big::roomy_copy(&a);
    big::add_scaled(&mut sum, &b, 1);
    big::add_scaled(&mut a, &b, -1);
    (sum, a)
}

/// Recovers coefficients that were packed `width` bits apart although they are nearly twice as long.
///
/// From the bottom of the row as it is, each coefficient's low half can be read exactly. From the
/// top of the reversed row, its value can be read to within half a digit. Together they fix it, and
/// it is then taken out of both.
fn untangle(
    from_bottom: &Coefficients,
    from_top: &Coefficients,
    width: u64,
) -> Result<Coefficients> {
    let mut top_digits = (0..from_top.len()).rev().map(|place| from_top.get(place));
    let mut bring_down = |rest: Integer| (rest << width) + &*top_digits.next().unwrap_or_default();
    let highest = bring_down(Integer::default());
    let (mut rest, mut carry) = (bring_down(highest), Integer::default());
    let coefficients = (0..from_bottom.len()).map(|place| {
        let estimate = bring_down(take(&mut rest));
        let low = take(&mut carry) + &*from_bottom.get(place);
        rest = (&estimate - &low).mod_power_of_2(width).into();
        if rest.get_bit(width - 1) {
            rest -= Integer::from(1) << width;
        }
        let coefficient = estimate - &rest;
        carry = (low - &coefficient) >> width;
        check_alarm().map(|()| coefficient)
    });
    Ok(Coefficients::Bigs(coefficients.collect::<Result<Vec<_>>>()?.into()))
}

fn interleave(mut even: Coefficients, mut odd: Coefficients) -> Coefficients {
    fn rows<T: Default>(even: &mut [T], odd: &mut [T]) -> Vec<T> {
        let mut row = Vec::with_capacity(even.len() + odd.len());
        even.iter_mut()
            .zip(odd.iter_mut())
            .for_each(|(even, odd)| row.extend([take(even), take(odd)]));
        row.extend(even.get_mut(odd.len()).map(take));
        row
    }
    match (&mut even, &mut odd) {
        (Coefficients::Words(even), Coefficients::Words(odd)) => {
            Coefficients::Words(rows(even, odd).into())
        }
        (Coefficients::Fixed(even), Coefficients::Fixed(odd)) if even.width() == odd.width() => {
            let halves = [&*even, &*odd];
            let copy = |index: usize, limbs: &mut [u64]| {
                extend_sign(limbs, halves[index % 2].at(index / 2))
            };
            Coefficients::Fixed(Fixed::from_fn(even.width(), even.len() + odd.len(), copy))
        }
        _ => Coefficients::Bigs(rows(even.loosen(), odd.loosen()).into()),
    }
}
