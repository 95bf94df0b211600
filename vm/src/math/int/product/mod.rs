//! Products and powers of big integers: picks an algorithm by size, and keeps to the run's limits.

pub(super) mod columns;
pub(super) mod karatsuba;
pub(super) mod rows;

use malachite_base::num::arithmetic::traits::Square;
use malachite_nz::integer::Integer;

use super::{Int, big, digits};
use crate::fault::Result;
use crate::math::power::square_and_multiply;
use crate::math::threshold;
use crate::resources::{abandonable, join_if, reserve, reserve_workspace, several_threads};

/// The lengths in limbs from which each algorithm is the quickest, measured on a Zen 2.
mod from {
    use super::threshold;

    pub const ROWS_SQUARE: usize = threshold(3, 14);
    pub const COLUMNS_SQUARE: usize = threshold(10, 64);
    pub const KARATSUBA_SQUARE: usize = threshold(30, 330);
    pub const FOURIER_SQUARE: usize = threshold(70, 700);

    /// In the shorter factor, and in both together.
    pub const COLUMNS: (usize, usize) = (threshold(4, 22), threshold(12, 90));
    pub const KARATSUBA: usize = threshold(20, 165);
    pub const FOURIER: (usize, usize) = (threshold(20, 200), threshold(160, 2000));

    /// The columns of a factor so long do not stay in the cache, so it is halved first.
    pub const HALVING: usize = threshold(100, 2000);
}

/// The peak memory of an FFT product, as a multiple of its result.
pub(crate) const WORKSPACE: f64 = 7.0;

/// From this many bits in a result, a second thread saves more than it costs to start.
pub(crate) const PARALLEL_BITS: u64 = threshold(1 << 12, 1 << 20);

/// A product of this many bits takes about a tenth of a second.
const LONG_BITS: u64 = threshold(1 << 14, 1 << 26);

/// Operands of this many limbs together are not worth asking the limits about.
pub(super) const TRIFLING_LIMBS: usize = 32;

pub(crate) fn reserve_product(bits: f64) -> Result<()> {
    reserve_workspace(bits / 8.0 * WORKSPACE)
}

/// Does a job that costs about as much as a product of `bits` bits. If that is long, the job gets
/// its own operands and a thread, so that the run can be stopped in the middle of it.
pub(crate) fn stoppable<T: Send + 'static>(
    bits: u64,
    a: &Integer,
    b: &Integer,
    job: impl FnOnce(&Integer, &Integer) -> T + Send + 'static,
) -> Result<T> {
    if bits < LONG_BITS {
        return Ok(job(a, b));
    }
    let (a, b) = (a.clone(), b.clone());
    abandonable(move || job(&a, &b))
}

/// As [`stoppable`], for a job that owns its operands already.
pub(crate) fn stoppable_job<T: Send + 'static>(
    bits: u64,
    job: impl FnOnce() -> T + Send + 'static,
) -> Result<T> {
    if bits < LONG_BITS { Ok(job()) } else { abandonable(job) }
}

pub(crate) fn multiply(a: &Integer, b: &Integer) -> Result<Integer> {
    if big::limbs(a).len() + big::limbs(b).len() <= TRIFLING_LIMBS {
        return Ok(times(a, b));
    }
    let bits = big::bits(a) + big::bits(b);
    reserve_product(bits as f64)?;
    stoppable(bits, a, b, |a, b| {
        if a == b {
            times(a, a)
        } else if big::bits(a) >= big::bits(b) {
            split_product(a, b)
        } else {
            split_product(b, a)
        }
    })
}

/// `a*b` on this thread, whatever it costs. It is a quicker square if both are the same object.
pub(crate) fn times(a: &Integer, b: &Integer) -> Integer {
    let (first, second) = (big::limbs(a), big::limbs(b));
    let (short, both) = (first.len().min(second.len()), first.len() + second.len());
    let malachite = match (digits::are_fast(), std::ptr::eq(a, b)) {
        (true, false) => from::FOURIER,
        (true, true) => (from::FOURIER_SQUARE, 0),
        (false, false) => from::COLUMNS,
        (false, true) => (from::COLUMNS_SQUARE, 0),
    };
    if short > 1 && (short < malachite.0 || both < malachite.1) {
        big::from_limbs(big::is_negative(a) != big::is_negative(b), of_limbs(first, second))
    } else if std::ptr::eq(a, b) {
        a.square()
    } else {
        a * b
    }
}

fn of_limbs(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if std::ptr::eq(a, b) {
        match a.len() {
            from::KARATSUBA_SQUARE.. => karatsuba::multiply(a, a),
            from::COLUMNS_SQUARE.. => columns::square(a),
            from::ROWS_SQUARE.. => rows::square(a),
            _ => rows::multiply(a, a),
        }
    } else if short.len() < from::COLUMNS.0 || a.len() + b.len() < from::COLUMNS.1 {
        rows::multiply(long, short)
    } else if short.len() < from::KARATSUBA && long.len() < from::HALVING {
        columns::multiply(long, short)
    } else {
        karatsuba::multiply(long, short)
    }
}

/// Gives each half of the longer factor to a thread.
fn split_product(long: &Integer, short: &Integer) -> Integer {
    if big::bits(long) < PARALLEL_BITS || big::limbs(short).len() < 8 || !several_threads() {
        return times(long, short);
    }
    let (low, high) = big::limbs(long).split_at(big::limbs(long).len() / 2);
    let partial =
        |half: &[u64]| times(&big::from_limbs(big::is_negative(long), half.to_vec()), short);
    let (low_product, high_product) = join_if(true, || partial(low), || partial(high));
    (high_product << (64 * low.len())) + low_product
}

/// `base^exponent`, for a base other than 0, 1 and -1.
pub(super) fn power(base: &Integer, exponent: &Int) -> Result<Integer> {
    // A power of two in the base costs a shift, which needs no workspace.
    let twos = base.trailing_zeros().unwrap_or(0);
    let odd = base >> twos;
    let times = exponent.approximate().min(f64::MAX);
    let odd_bits = big::log2(&odd) * times;
    reserve((odd_bits * WORKSPACE + twos as f64 * times) / 8.0)?;
    let exponent = exponent.as_word().expect("no memory holds a larger power") as u64;
    let odd_power = match exponent {
        0 => Integer::from(1),
        _ => square_and_multiply(&Int::from(odd), &exponent.into(), Int::mul)?.into_integer(),
    };
    Ok(odd_power << (twos * exponent))
}
