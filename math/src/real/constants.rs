//! π and log 2, by binary splitting.
//!
//! Each is the sum of a series in which every term is the last times a small fraction. Summing each
//! half of the terms as one exact fraction, and joining the two, keeps the operands of every product
//! about equally long. That costs `M(n) log^2 n`, where adding term by term costs `n^2`. See Haible
//! and Papanikolaou, Fast multiprecision evaluation of series of rational numbers (1998).

use std::cell::RefCell;
use std::ops::Range;
use std::thread::LocalKey;

use super::{GUARD_BITS, Real};
use crate::Int;
use crate::budget::check_alarm;
use crate::fault::Result;
use crate::int::product::reserve_product;

/// A constant is kept for the next use unless it has more bits than this.
const MOST_KEPT: i64 = 1 << 17;

/// A constant in fixed point, and how many bits it has after the point.
type Kept = RefCell<(Int, i64)>;

impl Real {
    pub fn pi(words: usize) -> Result<Self> {
        let bits = 64 * words as i64 + GUARD_BITS;
        Self::from_fixed(pi(bits)?, bits, words)
    }
}

/// The Chudnovskys' series, which gains 47 bits a term.
pub(super) fn pi(bits: i64) -> Result<Int> {
    thread_local!(static KEPT: Kept = const { RefCell::new((Int::ZERO, 0)) });
    recall(&KEPT, bits, |bits| {
        let series = sum(0..bits / 47 + 2, &|k| {
            let (k, weight) = (i128::from(k), Int::Word(13_591_409 + 545_140_134 * k));
            if k == 0 {
                return Ok([Int::ONE, Int::ONE, weight]);
            }
            let top = Int::from((6 * k - 5) * (2 * k - 1) * (1 - 6 * k));
            Ok([top, Int::from(k * k * k).mul(Int::Word(640_320i64.pow(3) / 24))?, weight])
        })?;
        let root = Int::Word(10_005).shifted(2 * bits)?.root(2)?;
        root.mul(Int::Word(426_880))?.mul(series.bottom)?.quo(&series.sum)
    })
}

/// `log 2 = 3/4*(1 - 1/12 + 1/120 - …)`, where term `k` is the last times `-k/(8k + 4)`.
pub(super) fn log_2(bits: i64) -> Result<Int> {
    thread_local!(static KEPT: Kept = const { RefCell::new((Int::ZERO, 0)) });
    recall(&KEPT, bits, |bits| {
        let series = sum(0..bits / 3 + 2, &|k| {
            Ok(if k == 0 { [3, 4, 1] } else { [-k, 8 * k + 4, 1] }.map(Int::Word))
        })?;
        series.sum.shifted(bits)?.quo(&series.bottom)
    })
}

/// The constant with `bits` bits after its point, from the last time if that had enough.
fn recall(
    kept: &'static LocalKey<Kept>,
    bits: i64,
    compute: fn(i64) -> Result<Int>,
) -> Result<Int> {
    let mut known = kept.with_borrow(Clone::clone);
    if known.1 < bits {
        reserve_product(8.0 * bits as f64)?;
        let more = bits + bits.min(512);
        known = (compute(more)?, more);
        if more <= MOST_KEPT {
            kept.set(known.clone());
        }
    }
    known.0.shifted(bits - known.1)
}

/// Some terms of a series. Their fractions multiply to `top/bottom`, and they add up to `sum/bottom`.
struct Terms {
    top: Int,
    bottom: Int,
    sum: Int,
}

/// `term` gives the top and the bottom of each term's fraction, and a weight for that term alone.
fn sum(range: Range<i64>, term: &dyn Fn(i64) -> Result<[Int; 3]>) -> Result<Terms> {
    if range.end - range.start == 1 {
        let [top, bottom, weight] = term(range.start)?;
        return Ok(Terms { sum: weight.mul(top.clone())?, top, bottom });
    }
    check_alarm()?;
    let middle = range.start.midpoint(range.end);
    let (early, late) = (sum(range.start..middle, term)?, sum(middle..range.end, term)?);
    Ok(Terms {
        sum: early.sum.mul(late.bottom.clone())?.add_product(early.top.clone(), late.sum)?,
        top: early.top.mul(late.top)?,
        bottom: early.bottom.mul(late.bottom)?,
    })
}
