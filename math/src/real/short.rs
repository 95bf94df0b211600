//! The transcendental functions at up to two words, which is the precision that most programs use.
//!
//! They work in fixed point on four limbs, of which three come after the point. The first bits of the argument
//! pick entries from tables, and what is left is so small that a dozen terms of Taylor's series suffice. See
//! Tang, Table-Lookup Algorithms for Elementary Functions and Their Error Analysis, 1991. The general methods fill
//! each entry when it is first wanted. They also take over wherever a function here gives `None`: for a large
//! argument, and for a result so small that too few of its bits are known.

use std::f64::consts::{FRAC_PI_2, LN_2};
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::{LazyLock, OnceLock};

use super::mantissa::Exact;
use super::{Argument, Real, constants};
use crate::Int;
use crate::budget::unlimited;
use crate::fault::Result;
use crate::int::division::word::divide_short;
use crate::int::limbs::negate;

const PLACES: i64 = 192;
const MOST_WORDS: usize = 2;

/// An argument is below `2^LARGEST`, and a result above `2^SMALLEST`. Then its error is below `2^-24` of its last bit.
const LARGEST: i64 = 20;
const SMALLEST: i64 = -18;

/// In two's complement, from the lowest limb up.
#[derive(Clone, Copy, Default)]
struct Fixed([u64; 4]);

const ONE: Fixed = Fixed([0, 0, 0, 1]);

impl Add for Fixed {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        let mut carry = false;
        for (limb, other) in self.0.iter_mut().zip(other.0) {
            (*limb, carry) = limb.carrying_add(other, carry);
        }
        self
    }
}

impl Neg for Fixed {
    type Output = Self;

    fn neg(mut self) -> Self {
        negate(&mut self.0);
        self
    }
}

impl Sub for Fixed {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

/// For two that are not negative.
impl Mul for Fixed {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let mut product = [0; 8];
        for (row, factor) in other.0.into_iter().enumerate() {
            let mut carry = 0;
            // The lowest products fall far below the last place.
            for column in 2usize.saturating_sub(row)..4 {
                let sum = &mut product[row + column];
                (*sum, carry) = self.0[column].carrying_mul_add(factor, *sum, carry);
            }
            product[row + 4] = carry;
        }
        Self([product[3], product[4], product[5], product[6]])
    }
}

impl Fixed {
    fn of(exact: Exact) -> Self {
        let mut limbs = [0; 4];
        exact.align(-PLACES, &mut limbs);
        if exact.is_negative { -Self(limbs) } else { Self(limbs) }
    }

    /// `x/2^twos`
    fn of_argument(x: &Argument, twos: i64) -> Option<Self> {
        Some(match x.bottom {
            Int::Word(1) => Self::of(Exact::of(&x.top.as_integer(), x.scale - twos)),
            _ => Self::of(Exact::of(&x.fixed(PLACES - twos).ok()?.as_integer(), -PLACES)),
        })
    }

    fn is_negative(self) -> bool {
        (self.0[3] as i64) < 0
    }

    fn approximate(self) -> f64 {
        self.0[3] as i64 as f64 + self.0[2] as f64 / 2f64.powi(64)
    }

    /// Takes out a whole number of `period`s, whose value is about `estimate`, and leaves less than one.
    fn reduced(self, period: Self, estimate: f64) -> (i64, Self) {
        let count = (self.approximate() / estimate).floor() as i64;
        match self - period.times(count) {
            rest if rest.is_negative() => (count - 1, rest + period),
            rest => (count, rest),
        }
    }

    fn times(self, factor: i64) -> Self {
        let product = self * Self([0, 0, 0, factor.unsigned_abs()]);
        if factor < 0 { -product } else { product }
    }

    /// Its multiple of `2^-bits` as a count, and the rest.
    fn split(self, bits: u32) -> (usize, Self) {
        let [low, middle, high, whole] = self.0;
        let count = whole << bits | high >> (64 - bits);
        (count as usize, Self([low, middle, high & u64::MAX >> bits, 0]))
    }

    /// Times `2^twos`, unless it is too small.
    fn into_real(self, twos: i64, words: usize) -> Option<Result<Real>> {
        let is_negative = self.is_negative();
        let magnitude = if is_negative { -self } else { self };
        let exact = Exact { limbs: &magnitude.0, is_negative, scale: twos - PLACES };
        (exact.bits() - PLACES > SMALLEST).then(|| exact.rounded(words))
    }
}

/// A function's values at the multiples of `2^-bits`.
struct Table {
    entries: [OnceLock<Fixed>; 512],
    bits: i64,
    function: fn(&Argument, usize) -> Result<Real>,
}

impl Table {
    const fn new(bits: i64, function: fn(&Argument, usize) -> Result<Real>) -> Self {
        Self { entries: [const { OnceLock::new() }; 512], bits, function }
    }

    /// At `(start + index)/2^bits`. Each table has one `start`.
    fn at(&self, start: usize, index: usize) -> Fixed {
        *self.entries[index].get_or_init(|| {
            let top = Int::Word((start + index) as i64);
            let x = Argument { top, bottom: Int::ONE, scale: -self.bits };
            Fixed::of(unlimited(|| (self.function)(&x, 4)).expect("nothing can stop it").exact())
        })
    }
}

fn constant(compute: fn(i64) -> Result<Int>, scale: i64) -> Fixed {
    let fixed = unlimited(|| compute(PLACES)).expect("nothing can stop it");
    Fixed::of(Exact::of(&fixed.as_integer(), scale - PLACES))
}

static LOG_2: LazyLock<Fixed> = LazyLock::new(|| constant(constants::log_2, 0));
static QUARTER_TURN: LazyLock<Fixed> = LazyLock::new(|| constant(constants::pi, -1));

/// `1/k` and `1/k!`, from `k = 0`, for which both are 1.
static RECIPROCALS: LazyLock<[[Fixed; 20]; 2]> = LazyLock::new(|| {
    let over = |divisor: u64| {
        let mut quotient = ONE;
        divide_short(&mut quotient.0, divisor.max(1));
        quotient
    };
    [|k| k as u64, |k| (1..=k as u64).product()]
        .map(|divisor: fn(usize) -> u64| std::array::from_fn(|k| over(divisor(k))))
});

/// `first - x*(second - x*(…))`, where each bracket is positive.
fn alternating<'a>(coefficients: impl DoubleEndedIterator<Item = &'a Fixed>, x: Fixed) -> Fixed {
    coefficients.copied().rev().reduce(|sum, each| each - sum * x).unwrap_or_default()
}

fn suitable(x: &Argument, words: usize) -> Option<Fixed> {
    (words <= MOST_WORDS && (-PLACES..LARGEST).contains(&x.size()))
        .then(|| Fixed::of_argument(x, 0))?
}

/// `exp x` as a power of two, and a factor from 1 to 2.
fn exp_in_parts(x: Fixed) -> (i64, Fixed) {
    static COARSE: Table = Table::new(8, Argument::exp);
    static FINE: Table = Table::new(16, Argument::exp);
    let (twos, rest) = x.reduced(*LOG_2, LN_2);
    let (steps, rest) = rest.split(16);
    let series =
        RECIPROCALS[1][..11].iter().rev().fold(Fixed::default(), |sum, &each| each + sum * rest);
    (twos, series * COARSE.at(0, steps >> 8) * FINE.at(0, steps & 255))
}

pub(super) fn exp(x: &Argument, words: usize) -> Option<Result<Real>> {
    let (twos, factor) = exp_in_parts(suitable(x, words)?);
    factor.into_real(twos, words)
}

/// For an `x` between -1 and 1.
pub(super) fn exp_minus_one(x: &Argument, words: usize) -> Option<Result<Real>> {
    let (twos, factor) = exp_in_parts(suitable(x, words)?);
    (factor - ONE.times(1 << (-twos).max(0))).into_real(twos, words).filter(|_| twos <= 0)
}

/// Two factors, whose logarithms are in tables, bring the argument just above 1.
pub(super) fn log(x: &Argument, words: usize) -> Option<Result<Real>> {
    static COARSE: Table = Table::new(9, Argument::log);
    static FINE: Table = Table::new(16, Argument::log);
    let twos = x.size();
    let mut rest = (words <= MOST_WORDS && twos.abs() < 1 << LARGEST)
        .then(|| Fixed::of_argument(x, twos))??;
    let mut sum = LOG_2.times(twos);
    if rest.0[3] == 0 {
        (rest, sum) = (rest + rest, sum - *LOG_2);
    }
    for (table, start) in [(&COARSE, 256), (&FINE, (1 << 16) - 300)] {
        let (bits, leading) = (table.bits as u32, rest.split(30).0 as u64);
        let factor = (1u64 << (30 + bits)).div_ceil(leading);
        rest = rest * Fixed([0, 0, factor << (64 - bits), factor >> bits]);
        sum = sum - table.at(start, factor as usize - start);
    }
    let excess = rest - ONE;
    (sum + alternating(RECIPROCALS[0][1..13].iter(), excess) * excess).into_real(0, words)
}

/// `sin(x + quarters*π/2)`
pub(super) fn sine_after(x: &Argument, quarters: i64, words: usize) -> Option<Result<Real>> {
    static SINES: Table = Table::new(8, Argument::sin);
    static COSINES: Table = Table::new(8, Argument::cos);
    let (turns, rest) = suitable(x, words)?.reduced(*QUARTER_TURN, FRAC_PI_2);
    let ((steps, rest), quarters) = (rest.split(8), turns + quarters);
    let series =
        |first: usize| alternating(RECIPROCALS[1][first..18].iter().step_by(2), rest * rest);
    let (sine, cosine) = (series(1) * rest, series(0));
    let (far_sine, far_cosine) = (SINES.at(0, steps), COSINES.at(0, steps));
    let magnitude = match quarters & 1 {
        0 => far_sine * cosine + far_cosine * sine,
        _ => far_cosine * cosine - far_sine * sine,
    };
    if quarters & 2 == 0 { magnitude } else { -magnitude }.into_real(0, words)
}

/// Newton's method for the reciprocal of the root, which needs no division, from the machine's own estimate.
pub(super) fn square_root(x: &Real) -> Option<Result<Real>> {
    let halves = x.exponent >> 1;
    let square = (x.words() <= MOST_WORDS)
        .then(|| Fixed::of(Exact { scale: x.scale() - 2 * halves, ..x.exact() }))?;
    let mut reciprocal = Fixed([0, 0, (2f64.powi(64) / square.approximate().sqrt()) as u64, 0]);
    for _ in 0..2 {
        let thrice = ONE.times(3) - square * reciprocal * reciprocal;
        reciprocal = reciprocal * thrice * Fixed([0, 0, 1 << 63, 0]);
    }
    (square * reciprocal).into_real(halves, x.words())
}
