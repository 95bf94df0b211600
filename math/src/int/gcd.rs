//! Greatest common divisors and modular inverses, by the half-gcd algorithm.
//!
//! Euclid's algorithm costs `n^2`, since each of its steps touches whole numbers and removes only a
//! few bits. But its first quotients depend only on the numbers' leading bits: the steps that take
//! the top `k` bits down to `k/2` also take `k/2` bits off the whole numbers. So those steps are
//! found by recursion, collected in a 2 by 2 matrix, and applied at once with fast products. That
//! costs `M(n) log n`.
//!
//! The last few quotients of a recursion may be wrong for the whole numbers. That does no harm: any
//! integer matrix with determinant 1 or -1 keeps the gcd, so it is enough to put signs and order
//! right afterwards. See Brent and Zimmermann, Modern Computer Arithmetic, section 1.6.3.
//!
//! malachite does the short cases, where it is quicker and soon done.

use malachite_base::num::arithmetic::traits::{ExtendedGcd, Gcd};

use super::division::word::remainder_of;
use super::{Int, big};
use crate::budget::check_alarm;
use crate::fault::Result;
use crate::threshold;

/// From this many bits on, the half-gcd here is used.
const LONG_BITS: u64 = threshold(300, 1 << 21);

#[inline]
pub fn word_gcd(a: i64, b: i64) -> u64 {
    let (a, b) = (a.unsigned_abs(), b.unsigned_abs());
    if a.min(b) <= 1 {
        return if a.min(b) == 1 { 1 } else { a | b };
    }
    // One division evens out the lengths. Then each step of Stein's method takes a difference and drops its twos.
    let (mut a, mut b) = (a.min(b), a.max(b) % a.min(b));
    if b == 0 {
        return a;
    }
    let twos = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        (a, b) = (a.min(b), a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros());
    }
    a << twos
}

/// The inverse of a residue that has one, modulo a number below `2^63`, by the extended Euclidean algorithm.
pub(crate) fn word_inverse(residue: u64, modulus: u64) -> u64 {
    // Modulo the modulus, each remainder is the residue times its multiplier.
    let (mut remainders, mut multipliers) = ((modulus, residue), (0i64, 1i64));
    while remainders.1 > 1 {
        let quotient = remainders.0 / remainders.1;
        remainders = (remainders.1, remainders.0 - quotient * remainders.1);
        multipliers = (multipliers.1, multipliers.0 - quotient as i64 * multipliers.1);
    }
    if multipliers.1 < 0 { modulus - multipliers.1.unsigned_abs() } else { multipliers.1 as u64 }
}

impl Int {
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        match (self, other) {
            (&Self::Word(a), &Self::Word(b)) => return Ok(word_gcd(a, b).into()),
            (Self::Word(1 | -1), _) | (_, Self::Word(1 | -1)) => return Ok(Self::ONE),
            (&Self::Word(word), Self::Big(long)) | (Self::Big(long), &Self::Word(word))
                if word != 0 =>
            {
                return Ok(word_gcd(
                    remainder_of(big::limbs(long), word.unsigned_abs()) as i64,
                    word,
                )
                .into());
            }
            _ => {}
        }
        let mut pair = [self, other].map(Self::clone);
        if is_long(&pair) {
            pair = pair.map(Self::abs);
            pair.sort_by(|a, b| b.cmp(a));
            while is_long(&pair) {
                shorten(&mut pair, u64::MAX)?;
            }
        }
        pair[0].divide(&pair[1], |a, b| Ok(a.unsigned_abs_ref().gcd(b.unsigned_abs_ref()).into()))
    }

    /// The least common multiple, which is not negative.
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        let (long, short) = if self.bits() >= other.bits() { (self, other) } else { (other, self) };
        match self.gcd(other)? {
            Self::Word(0) => Ok(Self::ZERO),
            common if common == *short => Ok(long.clone().abs()),
            common => Ok(short.quo(&common)?.mul(long.clone())?.abs()),
        }
    }

    /// The gcd, and the smallest `u` and `v` for which it is `u*self + v*other`.
    pub fn extended_gcd(&self, other: &Self) -> Result<[Self; 3]> {
        let (common, sign) = (self.gcd(other)?, Self::Word(self.sign() as i64));
        if other.is_zero() {
            return Ok([common, sign, Self::ZERO]);
        }
        let period = other.quo(&common)?.abs();
        let inverse = self.quo(&common)?.abs().inverse_modulo(&period)?.unwrap_or_default();
        let u = inverse.nearest_residue(&period)?.mul(sign)?;
        let v = (common.clone() - u.clone().mul(self.clone())?).quo(other)?;
        Ok([common, u, v])
    }

    /// The residue whose product with `self` is 1 modulo `modulus`, which is positive.
    pub fn inverse_modulo(&self, modulus: &Self) -> Result<Option<Self>> {
        let mut pair = [modulus.clone(), self.modulo(modulus)?];
        // Modulo the modulus, each of the pair is `self` times its factor.
        let mut factors = [Self::ZERO, Self::ONE];
        while is_long(&pair) {
            factors = shorten(&mut pair, u64::MAX)?.apply(&factors)?;
        }
        let (common, u, v) = pair[0].divide(&pair[1], |a, b| Ok(a.extended_gcd(b)))?;
        let inverse = || combination(&[u.into(), v.into()], &factors)?.modulo(modulus);
        (common == 1).then(inverse).transpose()
    }
}

fn is_long(pair: &[Int; 2]) -> bool {
    pair.iter().any(|each| each.bits() >= LONG_BITS) && !pair.iter().any(Int::is_zero)
}

/// Some steps of Euclid's algorithm: each row gives one of the new pair from the old two.
struct Steps([[Int; 2]; 2]);

impl Steps {
    const NONE: Self = Self([[Int::ONE, Int::ZERO], [Int::ZERO, Int::ONE]]);

    fn apply(&self, pair: &[Int; 2]) -> Result<[Int; 2]> {
        Ok([combination(&self.0[0], pair)?, combination(&self.0[1], pair)?])
    }

    fn then(self, later: &Self) -> Result<Self> {
        let [[a, b], [c, d]] = self.0;
        let ([a, c], [b, d]) = (later.apply(&[a, c])?, later.apply(&[b, d])?);
        Ok(Self([[a, b], [c, d]]))
    }
}

fn combination([u, v]: &[Int; 2], [a, b]: &[Int; 2]) -> Result<Int> {
    u.clone().mul(a.clone())?.add_product(v.clone(), b.clone())
}

/// Takes steps until the second of the pair is about half as long as the first was. Here and below,
/// the pair descends and is not negative.
fn halve(pair: &mut [Int; 2]) -> Result<Steps> {
    let goal = pair[0].bits() / 2 + 2;
    if pair[0].bits() < 127 {
        return Ok(halve_in_words(pair, goal));
    }
    let mut steps = Steps::NONE;
    while pair[1].bits() > goal {
        let excess = pair[0].bits() - goal;
        steps = steps.then(&shorten(pair, (2 * excess + 4).min(goal))?)?;
    }
    Ok(steps)
}

fn halve_in_words(pair: &mut [Int; 2], goal: u64) -> Steps {
    let [mut a, mut b] =
        pair.each_ref().map(|each| i128::try_from(&*each.as_integer()).expect("it is short"));
    let (mut upper, mut lower) = ([1, 0], [0, 1]);
    while b >> goal != 0 {
        let quotient = a / b;
        (a, b) = (b, a - quotient * b);
        (upper, lower) = (lower, [0, 1].map(|at| upper[at] - quotient * lower[at]));
    }
    *pair = [a, b].map(Int::from);
    Steps([upper, lower].map(|row| row.map(Int::from)))
}

/// Takes the steps that halve the top `kept` bits, or at most the top half of them all. Where that
/// would gain nothing, it takes one step by a division.
fn shorten(pair: &mut [Int; 2], kept: u64) -> Result<Steps> {
    check_alarm()?;
    let len = pair[0].bits();
    let dropped = (len - kept.min(len / 2 + 2)) as i64;
    let mut top = [pair[0].shifted(-dropped)?, pair[1].shifted(-dropped)?];
    let low = |at: usize| Ok(pair[at].clone() - top[at].shifted(dropped)?);
    let lows = [low(0)?, low(1)?];
    let mut steps = halve(&mut top)?;
    let mut new = steps.apply(&lows)?;
    for ((value, top), row) in new.iter_mut().zip(top).zip(&mut steps.0) {
        *value = top.shifted(dropped)? + std::mem::take(value);
        if value.is_negative() {
            (*value, *row) = (-std::mem::take(value), std::mem::take(row).map(|each| -each));
        }
    }
    if new[0] < new[1] {
        new.swap(0, 1);
        steps.0.swap(0, 1);
    }
    if new[0].bits() < len {
        *pair = new;
        return Ok(steps);
    }
    let (quotient, remainder) = pair[0].quo_rem(&pair[1])?;
    *pair = [pair[1].clone(), remainder];
    Ok(Steps([[Int::ZERO, Int::ONE], [Int::ONE, -quotient]]))
}
