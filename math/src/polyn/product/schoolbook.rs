//! A long polyn times a short one, by the schoolbook method.
//!
//! For each term of the short one, a shifted and scaled copy of the long one is added to the
//! result. That costs `m*n`, which nothing beats when `n` is a handful, as in the recurrences of
//! orthogonal polynomials and the products of many binomials. Its four versions are for tiny
//! products, for words, for a few limbs times words, and for coefficients of any size.

use smallvec::{SmallVec, smallvec};

use crate::budget::{check, reserve};
use crate::fault::Result;
use crate::int::{big, product};
use crate::polyn::coefficients::{Coefficients, INLINE_WORDS};
use crate::polyn::fixed::Fixed;
use crate::polyn::packed::{Exponents, Packed};
use crate::polyn::words;
use crate::threshold;

/// With this few rows, whole passes over the sum cost less than gathering each term's products.
pub(super) const FEW_ROWS: usize = 3;

/// How much of the long row to work on at a time, so that it stays in the fastest cache.
const STRIP: usize = threshold(8, 1024);

/// The product, if it is of words and short enough to need no buffer. Such a product is done
/// before a choice of algorithm could be made.
#[inline]
pub(super) fn tiny(a: &Packed, b: &Packed) -> Option<Packed> {
    let (Coefficients::Words(first), Coefficients::Words(second)) =
        (&a.coefficients, &b.coefficients)
    else {
        return None;
    };
    let (first, second) = (&first[..], &second[..]);
    if !a.is_dense()
        || !b.is_dense()
        || first.is_empty()
        || second.is_empty()
        || first.len() + second.len() > INLINE_WORDS + 1
    {
        return None;
    }
    a.high().checked_add(b.high())?;
    let mut sums = [0i64; INLINE_WORDS];
    for (place, factor) in first.iter().enumerate() {
        for (sum, word) in sums[place..].iter_mut().zip(second) {
            *sum = sum.checked_add(word.checked_mul(*factor)?)?;
        }
    }
    let row = SmallVec::from_buf_and_len(sums, first.len() + second.len() - 1);
    let mut product = Packed::untidy(
        Exponents::Dense { low: a.low().checked_add(b.low())? },
        Coefficients::Words(row.into()),
    );
    product.count = sums.iter().filter(|sum| **sum != 0).count();
    Some(product)
}

/// The product up to `x^last`, where `long` is dense and every sum fits a word. `bits` bounds
/// both operands' coefficients. Returns `None` unless both are stored as words.
#[inline]
pub(in crate::polyn) fn words(
    long: &Packed,
    short: &Packed,
    bits: u64,
    last: i64,
) -> Option<Packed> {
    let (Coefficients::Words(row), Coefficients::Words(factors)) =
        (&long.coefficients, &short.coefficients)
    else {
        return None;
    };
    let mut sum: SmallVec<_> = smallvec![0; wanted_len(long, short, last)];
    let low = short.low();
    for (strip_index, strip) in row.chunks(STRIP).enumerate() {
        for (index, &factor) in factors.iter().enumerate().filter(|(_, factor)| **factor != 0) {
            let offset = strip_index * STRIP + short.exponent(index).abs_diff(low) as usize;
            words::add_scaled(sum.get_mut(offset..).unwrap_or_default(), strip, factor, bits < 32);
        }
    }
    Some(Packed::dense(long.low() + low, Coefficients::Words(sum.into())))
}

/// The same, where `short` has words and every sum fits this width.
pub(in crate::polyn) fn fixed(
    long: &Packed,
    short: &Packed,
    width: usize,
    last: i64,
) -> Result<Packed> {
    let (len, row) = (wanted_len(long, short, last), long.coefficients.as_fixed(width));
    reserve(8.0 * (len * width) as f64)?;
    let mut sum = Fixed::zeros(width, len);
    for (exponent, factor) in short.terms() {
        let factor = big::as_word(&factor).expect("the short polyn has words");
        sum.add_scaled(exponent.abs_diff(short.low()) as usize, &row, factor);
        check()?;
    }
    Ok(Packed::dense(long.low() + short.low(), Coefficients::Fixed(sum)))
}

/// Multiplies a dense `long` by `short`, for coefficients of any size. It works from the top down,
/// so that each coefficient of the product reuses the buffer of the one that it replaces.
pub(in crate::polyn) fn in_place(long: &mut Packed, short: &Packed, last: i64) -> Result<()> {
    let (low, len) = (long.low() + short.low(), wanted_len(long, short, last));
    let mut terms = short.terms().map(|(exponent, c)| (exponent.abs_diff(short.low()) as usize, c));
    let (_, lowest) = terms.next().expect("the short polyn is not zero");
    let higher: Vec<_> = terms.collect();
    let row = long.coefficients.loosen();
    row.pad(0, len.saturating_sub(row.len()));
    row.keep(0, len);
    for place in (0..len).rev() {
        let (lower, [sum, ..]) = row.split_at_mut(place) else { unreachable!() };
        match big::as_word(&lowest) {
            Some(word) => big::scale(sum, word),
            None => *sum = product::multiply(sum, &lowest)?,
        }
        for (distance, factor) in higher.iter().take_while(|term| term.0 <= place) {
            big::add_product(sum, &lower[place - distance], factor)?;
        }
        check()?;
    }
    *long = Packed::dense(low, std::mem::take(&mut long.coefficients));
    Ok(())
}

/// How many coefficients the product has up to the exponent `last`.
#[inline]
fn wanted_len(long: &Packed, short: &Packed, last: i64) -> usize {
    (long.width() + short.width()).min(last.abs_diff(long.low() + short.low())) as usize + 1
}
