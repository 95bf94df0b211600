//! The transcendental functions at up to nine words, which covers the precisions that most programs use.
//!
//! They work in [`Fixed`] point. The first bits of the argument pick entries from tables, and what is left is so small
//! that few terms of Taylor's series suffice. See Tang, Table-Lookup Algorithms for Elementary Functions and Their
//! Error Analysis, 1991. The general methods fill each entry when it is first wanted. They also take over wherever a
//! function here gives `None`: for a large argument, and for a result so small that too few of its bits are known.

use std::sync::{LazyLock, OnceLock};

use super::fixed::{Fixed, SMALLEST};
use super::mantissa::Exact;
use super::{Argument, Real, constants};
use crate::Int;
use crate::budget::meter::unmetered;
use crate::budget::unlimited;
use crate::fault::Result;

/// An argument is below `2^LARGEST`, so reducing it leaves most of a spare limb known.
const LARGEST: i64 = 20;

static SHORT: LazyLock<Tables<4>> = LazyLock::new(Tables::new);
static MIDDLING: LazyLock<Tables<6>> = LazyLock::new(Tables::new);
static LONG: LazyLock<Tables<11>> = LazyLock::new(Tables::new);

/// Calls a method of the tables that suit a precision.
macro_rules! for_words {
    ($words:expr, $method:ident($($argument:expr),*)) => {
        match $words {
            ..=2 => SHORT.$method($($argument),*),
            3..=4 => MIDDLING.$method($($argument),*),
            5..=9 => LONG.$method($($argument),*),
            _ => None,
        }
    };
}

pub(super) fn exp(x: &Argument, words: usize) -> Option<Result<Real>> {
    for_words!(words, exp(x, false, words))
}

/// For an `x` between -1 and 1.
pub(super) fn exp_minus_one(x: &Argument, words: usize) -> Option<Result<Real>> {
    for_words!(words, exp(x, true, words))
}

pub(super) fn log(x: &Argument, words: usize) -> Option<Result<Real>> {
    for_words!(words, log(x, words))
}

/// `sin(x + quarters*π/2)`
pub(super) fn sine_after(x: &Argument, quarters: i64, words: usize) -> Option<Result<Real>> {
    for_words!(words, sine_after(x, quarters, words))
}

/// With more words than this takes, the root of an integer is quicker.
pub(super) fn square_root(x: &Real) -> Option<Result<Real>> {
    match x.words() {
        ..=2 => SHORT.square_root(x),
        3..=4 => MIDDLING.square_root(x),
        _ => None,
    }
}

/// A function's values at `(start + index)/2^bits`.
struct Table<const N: usize> {
    entries: Vec<OnceLock<Fixed<N>>>,
    start: usize,
    bits: u32,
    function: fn(&Argument, usize) -> Result<Real>,
}

impl<const N: usize> Table<N> {
    fn new(
        function: fn(&Argument, usize) -> Result<Real>,
        counts: std::ops::Range<usize>,
        bits: u32,
    ) -> Self {
        Self { entries: vec![OnceLock::new(); counts.len()], start: counts.start, bits, function }
    }

    fn at(&self, count: usize) -> Fixed<N> {
        *self.entries[count - self.start].get_or_init(|| {
            let x = Argument {
                top: Int::Word(count as i64),
                bottom: Int::ONE,
                scale: -i64::from(self.bits),
            };
            // With ten words or more, it does not come back here.
            Fixed::of(
                unlimited(|| (self.function)(&x, N.max(10))).expect("nothing can stop it").exact(),
            )
        })
    }
}

struct Tables<const N: usize> {
    log_2: Fixed<N>,
    quarter_turn: Fixed<N>,
    /// `1/k` from 1 on, and `1/k!` from 0 on.
    reciprocals: Vec<Fixed<N>>,
    factorials: Vec<Fixed<N>>,
    exp: [Table<N>; 2],
    log: [Table<N>; 2],
    sin: Table<N>,
    cos: Table<N>,
}

/// `first - x*(second - x*(…))`, where each bracket is positive.
fn alternating<'a, const N: usize>(
    coefficients: impl DoubleEndedIterator<Item = &'a Fixed<N>> + ExactSizeIterator,
    x: Fixed<N>,
) -> Fixed<N> {
    let coefficients = coefficients.take(x.powers_that_count());
    coefficients.copied().rev().reduce(|sum, each| each - sum * x).unwrap_or(x)
}

impl<const N: usize> Tables<N> {
    const PLACES: usize = Fixed::<N>::PLACES as usize;

    fn new() -> Self {
        let constant = |compute: fn(i64) -> Result<Int>, twos: i64| {
            let fixed = unlimited(|| compute(Fixed::<N>::PLACES)).expect("nothing can stop it");
            Fixed::of(Exact::of(&fixed.as_integer(), twos - Fixed::<N>::PLACES))
        };
        let (one, log_2, quarter_turn) =
            (Fixed::new(1, 0), constant(constants::log_2, 0), constant(constants::pi, -1));
        let divided = |last: &mut Fixed<N>, k| Some(std::mem::replace(last, last.over(k)));
        unmetered(|| Self {
            log_2,
            quarter_turn,
            reciprocals: (1..=Self::PLACES as u64 / 16).map(|k| one.over(k)).collect(),
            factorials: (1..=Self::PLACES as u64 / 11 + 1).scan(one, divided).collect(),
            exp: [Table::new(Argument::exp, 0..180, 8), Table::new(Argument::exp, 0..256, 16)],
            log: [
                Table::new(Argument::log, 256..514, 9),
                Table::new(Argument::log, 65_200..65_538, 16),
            ],
            sin: Table::new(Argument::sin, 0..404, 8),
            cos: Table::new(Argument::cos, 0..404, 8),
        })
    }

    fn suitable(x: &Argument) -> Option<Fixed<N>> {
        (-Fixed::<N>::PLACES..LARGEST).contains(&x.size()).then(|| Fixed::of_argument(x, 0))?
    }

    fn exp(&self, x: &Argument, is_less_one: bool, words: usize) -> Option<Result<Real>> {
        let fixed = Self::suitable(x)?;
        // Reducing would make it large.
        if fixed.is_negative() && x.size() < -16 && !is_less_one {
            return alternating(self.factorials.iter(), -fixed).into_real(0, words);
        }
        let (twos, rest) = fixed.reduced(self.log_2);
        let (steps, rest) = rest.split(16);
        let series = self.factorials[..=Self::PLACES / 18]
            .iter()
            .take(rest.powers_that_count())
            .copied()
            .rev()
            .reduce(|sum, each| each + sum * rest)?;
        let factor = series * self.exp[0].at(steps >> 8) * self.exp[1].at(steps & 255);
        let one = if is_less_one { 1 << u32::try_from(-twos).ok()? } else { 0 };
        (factor - Fixed::new(one, 0)).into_real(twos, words)
    }

    /// Two factors, whose logarithms are in the tables, bring the argument just above 1.
    fn log(&self, x: &Argument, words: usize) -> Option<Result<Real>> {
        let twos = x.size();
        let mut rest = (twos.abs() < 1 << LARGEST).then(|| Fixed::of_argument(x, twos))??;
        if (rest.approximate() * 2f64.powi(twos as i32) - 1.0).abs() < 2f64.powi(SMALLEST as i32) {
            return None;
        }
        let mut sum = self.log_2.times(twos);
        if rest.split(1).0 < 2 {
            (rest, sum) = (rest + rest, sum - self.log_2);
        }
        for table in &self.log {
            let factor = (1u64 << (30 + table.bits)).div_ceil(rest.split(30).0 as u64);
            (rest, sum) = (rest * Fixed::new(factor, table.bits), sum - table.at(factor as usize));
        }
        let excess = rest - Fixed::new(1, 0);
        (sum + alternating(self.reciprocals.iter(), excess) * excess).into_real(0, words)
    }

    fn sine_after(&self, x: &Argument, quarters: i64, words: usize) -> Option<Result<Real>> {
        let (turns, rest) = Self::suitable(x)?.reduced(self.quarter_turn);
        let ((steps, rest), quarters) = (rest.split(8), turns + quarters);
        let square = rest * rest;
        let series = |first: usize| alternating(self.factorials[first..].iter().step_by(2), square);
        let (sine, cosine) = (series(1) * rest, series(0));
        let (far_sine, far_cosine) = (self.sin.at(steps), self.cos.at(steps));
        let magnitude = match quarters & 1 {
            0 => cosine * far_sine + sine * far_cosine,
            _ => cosine * far_cosine - sine * far_sine,
        };
        if quarters & 2 == 0 { magnitude } else { -magnitude }.into_real(0, words)
    }

    /// Newton's method for the reciprocal of the root, which needs no division, from the machine's own estimate.
    fn square_root(&self, x: &Real) -> Option<Result<Real>> {
        let halves = x.exponent >> 1;
        let square = Fixed::<N>::of(Exact { scale: x.scale() - 2 * halves, ..x.exact() });
        let half = Fixed::of(Exact { scale: x.scale() - 2 * halves - 1, ..x.exact() });
        let mut reciprocal = Fixed::new((2f64.powi(64) / square.approximate().sqrt()) as u64, 64);
        for _ in 0..Self::PLACES.div_ceil(50).next_power_of_two().ilog2() {
            reciprocal = reciprocal * (Fixed::new(3, 1) - half * reciprocal * reciprocal);
        }
        (square * reciprocal).into_real(halves, x.words())
    }
}
