//! Fractions over any ring that has gcds, as a numerator and a denominator with no common factor.
//!
//! To reduce each result by one gcd of its two parts would be slow. These take gcds of the operands' parts, which are
//! smaller. See Knuth, The Art of Computer Programming, section 4.5.1.

use crate::Ring;
use crate::fault::{Fault, Result};

pub trait GcdRing: Ring {
    /// The two without their common factor, and that factor.
    fn cancel(&self, a: Self::Element, b: Self::Element) -> Result<[Self::Element; 3]>;
}

pub fn add<E: Clone>(
    ring: &dyn GcdRing<Element = E>,
    [a, b]: [E; 2],
    [c, d]: [E; 2],
) -> Result<[E; 2]> {
    let [b, d, common] = ring.cancel(b, d)?;
    let sum = ring.add(ring.mul(a, d.clone())?, ring.mul(c, b.clone())?)?;
    if ring.is_zero(&sum) {
        return Ok([sum, ring.one()]);
    }
    let [numerator, common, _] = ring.cancel(sum, common)?;
    Ok([numerator, ring.mul(ring.mul(b, d)?, common)?])
}

pub fn multiply<E: Clone>(
    ring: &dyn GcdRing<Element = E>,
    [a, b]: [E; 2],
    [c, d]: [E; 2],
) -> Result<[E; 2]> {
    if ring.is_zero(&b) || ring.is_zero(&d) {
        return Err(Fault::division_by_zero());
    }
    let ([a, d, _], [c, b, _]) = (ring.cancel(a, d)?, ring.cancel(c, b)?);
    Ok([ring.mul(a, c)?, ring.mul(b, d)?])
}
