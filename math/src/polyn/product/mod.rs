//! Products of polyns: estimates what each algorithm would cost, and picks the cheapest.
//!
//! | method | suits | cost for `m` and `n` terms |
//! | --- | --- | --- |
//! | [`schoolbook`] | one short factor | `m*n` |
//! | [`sparse`] | scattered exponents | `m*n`, and a logarithm where it sorts |
//! | [`floats`] | dense rows whose sums fit 53 bits | `n^1.58` |
//! | [`planes`] | dense rows of middling length | `m*n`, with a small constant |
//! | [`multipoint`] | long dense rows | one product of integers of their size |
//!
//! Exponents with a common *stride*, as in `1 + x^5 + x^10`, are divided by it first.

pub(super) mod floats;
pub(super) mod multipoint;
pub(super) mod planes;
pub(super) mod schoolbook;
pub(super) mod sparse;

use super::Polyn;
use super::coefficients::Coefficients;
use super::fixed::width_for;
use super::packed::{Packed, add_exponents, bytes_for, is_scattered};
use crate::Int;
use crate::budget::reserve;
use crate::fault::Result;
use crate::int::vectors;

impl Polyn {
    pub fn mul(self, other: Self) -> Result<Self> {
        if let Some((coefficient, exponent)) = other.as_monomial() {
            self.mul_term(&coefficient, exponent)
        } else if let Some((coefficient, exponent)) = self.as_monomial() {
            other.mul_term(&coefficient, exponent)
        } else {
            multiply(self, other, i64::MAX)
        }
    }

    /// The terms of `self*other` with an exponent below `limit`, without computing most of the rest.
    pub fn mul_truncated(self, other: Self, limit: i64) -> Result<Self> {
        if self.count() < 2 || other.count() < 2 {
            return Ok(self.mul(other)?.truncate(limit));
        }
        add_exponents(self.degree(), other.degree())?;
        if add_exponents(self.low_degree(), other.low_degree())? >= limit {
            return Ok(Self::zero());
        }
        let cut = |polyn: Self, low: i64| match limit.checked_sub(low) {
            Some(limit) => polyn.truncate(limit),
            None => polyn,
        };
        let (low, other_low) = (self.low_degree(), other.low_degree());
        let (a, b) = (cut(self, other_low), cut(other, low));
        Ok(multiply(a, b, limit - 1)?.truncate(limit))
    }

    /// `self + a*b`, without a temporary where a factor has one term.
    pub fn add_product(self, a: Self, b: Self) -> Result<Self> {
        let (long, short) = if a.count() >= b.count() { (a, b) } else { (b, a) };
        match short.as_monomial() {
            Some((factor, shift)) => self.add_multiple(long, factor, shift),
            None => Ok(self + long.mul(short)?),
        }
    }

    /// `self + other*factor*x^shift`
    pub fn add_multiple(mut self, other: Self, factor: Int, shift: i64) -> Result<Self> {
        if let Some((coefficient, exponent)) = other.as_monomial() {
            let exponent = if factor.is_zero() { 0 } else { add_exponents(exponent, shift)? };
            self.add_term(coefficient.mul(factor)?, exponent);
        } else if let Int::Word(factor) = factor
            && factor != 0
            && !other.is_unshared()
        {
            add_exponents(other.low_degree(), shift)?;
            add_exponents(other.degree(), shift)?;
            self.add_scaled(other.packed(), factor, shift);
        } else {
            return Ok(self + other.mul_term(&factor, shift)?);
        }
        Ok(self)
    }
}

/// Nanoseconds for one step of each algorithm, measured on AMD EPYCs. Only their ratios matter.
mod cost {
    /// One product of words in a vectorised row.
    pub const WORD_PAIR: f64 = 0.25;
    /// One product of words, summed in 128 bits at a scattered place.
    pub const WIDE_PAIR: f64 = 3.5;
    /// One product of a big coefficient and a word, or of two big ones, apart from their limbs.
    pub const MIXED_PAIR: f64 = 25.0;
    pub const BIG_PAIR: f64 = 100.0;
    /// One product of limbs.
    pub const LIMB_PAIR: f64 = 0.8;
    /// One limb of a Kronecker product, for each doubling of its length.
    pub const KRONECKER_LIMB: f64 = 3.5;
    /// Packing and unpacking one coefficient.
    pub const KRONECKER_DIGIT: f64 = 4.0;
    /// The allocations of the smallest product of whole rows.
    pub const SETUP: f64 = 900.0;
    /// One product of floats, and bringing one coefficient to and from a float.
    pub const FLOAT_PAIR: f64 = 0.08;
    pub const FLOAT: f64 = 3.0;
    /// One product of floating-point digits, and bringing one digit to and from its plane.
    pub const DIGIT_PAIR: f64 = 0.2;
    pub const DIGIT: f64 = 4.0;
}

/// The ways to multiply two whole rows, zeros and all.
#[derive(Clone, Copy)]
enum Method {
    Floats,
    Planes,
    Kronecker,
}

/// A row's length, and that of its longest coefficient.
#[derive(Clone, Copy)]
struct Size {
    len: usize,
    bits: u64,
}

impl Method {
    /// For a product whose sums are no longer than `bits`.
    fn cheapest([a, b]: [Size; 2], bits: u64) -> (Self, f64) {
        let (short_len, len) = (a.len.min(b.len), a.len as f64 + b.len as f64);
        // The ends of a row fill whole tiles too.
        let pairs = short_len.next_multiple_of(4) as f64 * (a.len.max(b.len) as f64 + 28.0);
        let limbs = len * (bits + 1) as f64 / 64.0;
        let kronecker =
            cost::KRONECKER_DIGIT * len + cost::KRONECKER_LIMB * limbs * limbs.max(2.0).log2();
        let floats = (bits <= floats::EXACT_BITS).then(|| {
            let share = 0.78f64.powi(floats::halvings(short_len, bits) as i32);
            cost::FLOAT_PAIR * pairs * share + cost::FLOAT * len
        });
        let (a_planes, b_planes) = (planes::count(a.bits), planes::count(b.bits));
        let planes = (short_len.saturating_mul(a_planes.min(b_planes)) <= planes::MOST_PRODUCTS)
            .then(|| {
                let (a_planes, b_planes) = (a_planes as f64, b_planes as f64);
                cost::DIGIT_PAIR * pairs * a_planes * b_planes
                    + cost::DIGIT * (len + 28.0) * (a_planes + b_planes)
            });
        let mut best = (Self::Kronecker, kronecker);
        for (method, cost) in [(Self::Floats, floats), (Self::Planes, planes)] {
            if let Some(cost) = cost.filter(|&cost| cost < best.1 && vectors::are_fast()) {
                best = (method, cost);
            }
        }
        (best.0, cost::SETUP + best.1)
    }

    /// The first `len` coefficients of `a*b`.
    fn multiply(
        self,
        a: &Coefficients,
        b: &Coefficients,
        bits: u64,
        len: usize,
    ) -> Result<Coefficients> {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        match (self, long, short) {
            (Self::Floats, Coefficients::Words(long), Coefficients::Words(short)) => {
                floats::multiply(long, short, bits, len)
            }
            (Self::Planes, ..) => planes::multiply(long, short, bits, len),
            _ => multipoint::multiply(long, short, bits, len),
        }
    }
}

/// The product of two polyns. Terms above `last` may be wrong or missing.
fn multiply(a: Polyn, b: Polyn, last: i64) -> Result<Polyn> {
    if let Some(product) = schoolbook::tiny(a.packed(), b.packed()) {
        return Ok(product.into());
    }
    let (mut a, b) = if a.count() >= b.count() { (a, b) } else { (b, a) };
    let (long, short) = (a.packed(), b.packed());
    if short.count == 0 {
        return Ok(b);
    }
    let low = add_exponents(long.low(), short.low())?;
    let width = add_exponents(long.high(), short.high())?.abs_diff(low);
    let (long_bits, short_bits) = (long.coefficients.max_bits(), short.coefficients.max_bits());
    // No coefficient of the product is longer than this.
    let bits = long_bits + short_bits + u64::from(short.count.next_power_of_two().ilog2());
    let in_rows = long.is_dense() && !is_scattered(long.count + short.count, width / 2);
    let pairs = long.count as f64 * short.count as f64;

    let in_words = in_rows && bits < 64;
    let fixed_width = width_for(bits).filter(|_| in_rows && !in_words && short_bits < 64);
    let termwise_cost = if in_words {
        cost::WORD_PAIR * long.len() as f64 * short.count as f64
    } else if let Some(width) = fixed_width {
        cost::LIMB_PAIR * (width * long.len()) as f64 * short.count as f64
    } else if bits < 128 && long_bits.max(short_bits) < 64 {
        cost::SETUP + cost::WIDE_PAIR * pairs
    } else {
        let limbs = |packed: &Packed| packed.coefficients.total_limbs() as f64;
        let pair = if long_bits.min(short_bits) < 64 { cost::MIXED_PAIR } else { cost::BIG_PAIR };
        pair * pairs + cost::LIMB_PAIR * limbs(long) * limbs(short)
    };
    if termwise_cost > cost::SETUP {
        let stride = long.common_stride(short.common_stride(0)).max(1);
        let len = (width.min(last.abs_diff(low)) / stride) as usize + 1;
        let size =
            |packed: &Packed, bits| Size { len: (packed.width() / stride) as usize + 1, bits };
        let (method, cost) =
            Method::cheapest([size(long, long_bits), size(short, short_bits)], bits);
        if cost < termwise_cost {
            let row = method.multiply(&*long.row(stride)?, &*short.row(stride)?, bits, len)?;
            return Ok(Packed::from_row(low, stride, row).into());
        }
    }
    if in_words
        && let Some(product) = schoolbook::words(long, short, long_bits.max(short_bits), last)
    {
        Ok(product.into())
    } else if let Some(width) = fixed_width {
        Ok(schoolbook::fixed(long, short, width, last)?.into())
    } else if in_rows && (bits >= 128 || short.count <= schoolbook::FEW_ROWS) {
        reserve(bytes_for(width as f64, short_bits as f64))?;
        schoolbook::in_place(a.packed_mut(), short, last)?;
        Ok(a)
    } else {
        Ok(sparse::multiply(long, short, bits, last)?.into())
    }
}
