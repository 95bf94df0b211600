//! Pollard's rho method, in Brent's form.
//!
//! The sequence `y → y^2 - c` behaves like a random one, so modulo a prime factor `p` it repeats within
//! about `sqrt(p)` steps. Two terms that are equal modulo `p` have a difference that shares `p` with
//! the number. Each term is compared with a marked one, which is moved on at doubling distances, and
//! the differences are multiplied together so that one gcd serves many. See Brent, An Improved Monte
//! Carlo Factorization Algorithm, 1980.

use crate::Int;
use crate::fault::Result;
use crate::modular::Modulus;

/// How many differences share a gcd.
const BATCH: u64 = 64;

/// A proper factor of the modulus, unless the distance passes `longest` or all factors repeat at once.
pub(super) fn find_factor<M: Modulus>(modulus: &M, seed: u64, longest: u64) -> Result<Option<Int>> {
    let constant = modulus.small(seed + 2);
    let step = |y: &M::Residue| modulus.mul(y, y).map(|square| modulus.sub(&square, &constant));
    let (mut y, mut distance) = (modulus.small(seed + 4), BATCH);
    while distance <= longest {
        let marked = y.clone();
        // A cycle that is this short would have shown at the last distance.
        for _ in 0..distance {
            y = step(&y)?;
        }
        for _ in 0..distance / BATCH {
            let (mut again, mut product) = (y.clone(), modulus.one());
            for _ in 0..BATCH {
                y = step(&y)?;
                product = modulus.mul(&product, &modulus.sub(&marked, &y))?;
            }
            let mut common = modulus.gcd(&product)?;
            if common.is_unit() {
                continue;
            } else if common == modulus.value() {
                // The batch found every factor, but one of its steps may have found only some.
                common = Int::ONE;
                while common.is_unit() {
                    again = step(&again)?;
                    common = modulus.gcd(&modulus.sub(&marked, &again))?;
                }
            }
            return Ok(Some(common).filter(|common| *common != modulus.value()));
        }
        distance *= 2;
    }
    Ok(None)
}
