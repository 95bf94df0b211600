//! Collects relations, and multiplies them to a congruence of squares.
//!
//! A *partial* relation has one prime beyond the base. They are far commoner than whole ones, and two
//! with the same large prime make a whole one, since it is squared in their product. By the birthday
//! paradox, such pairs end up as about half of all.

use malachite_nz::integer::Integer;
use rustc_hash::{FxHashMap, FxHashSet};

use super::base::Base;
use super::elimination::Elimination;
use crate::Int;
use crate::budget::{check, progress};
use crate::fault::Result;

/// The numbers of the factors -1 and 2, and of the base's first prime.
pub(super) const SIGN: u32 = 0;
pub(super) const TWO: u32 = 1;
pub(super) const FIRST_ODD: u32 = 2;

/// Modulo the number, `y^2` is the product of the factors and the large prime, which may be 1.
pub(super) struct Relation {
    pub y: Integer,
    pub factors: Vec<u32>,
    pub large_prime: u64,
}

#[derive(Default)]
pub(super) struct Relations {
    /// Each is a product of relations, with the square root of its large primes' product.
    whole: Vec<Relation>,
    /// The first for each large prime.
    partial: FxHashMap<u64, Relation>,
    /// The low limb of each `y`. Two families can find the same, which would give a useless square.
    seen: FxHashSet<u64>,
}

impl Relations {
    pub fn count(&self) -> usize {
        self.whole.len()
    }

    pub fn add(&mut self, mut relation: Relation) {
        if !self.seen.insert(relation.y.unsigned_abs_ref().limbs().next().unwrap_or(0)) {
            return;
        }
        if relation.large_prime > 1 {
            let Some(first) = self.partial.get(&relation.large_prime) else {
                relation.factors.shrink_to_fit();
                self.partial.insert(relation.large_prime, relation);
                return;
            };
            relation.y *= &first.y;
            relation.factors.extend(&first.factors);
        }
        self.whole.push(relation);
    }

    pub fn find_factor(&mut self, n: &Int, base: &Base) -> Result<Option<Int>> {
        // With the short relations first, the rows that others are reduced by stay sparse for longer.
        self.whole.sort_by_key(|relation| relation.factors.len());
        let mut elimination = Elimination::new(FIRST_ODD as usize + base.primes.len())?;
        for (index, relation) in self.whole.iter().enumerate() {
            progress::report(format_args!(
                "factoring: combining relations, {}%",
                100 * index / self.count()
            ));
            check()?;
            if let Some(square) = elimination.add(&relation.factors) {
                let common = self.difference_of_roots(n, base, square)?.gcd(n)?;
                if !common.is_unit() && common != *n {
                    return Ok(Some(common));
                }
            }
        }
        Ok(None)
    }

    /// `X - Y`, for relations whose factors multiply to a square.
    fn difference_of_roots(&self, n: &Int, base: &Base, square: Vec<usize>) -> Result<Int> {
        let (mut x, mut y) = (Int::ONE, Int::ONE);
        let mut is_unpaired = vec![false; FIRST_ODD as usize + base.primes.len()];
        for relation in square.into_iter().map(|index| &self.whole[index]) {
            let mut root = Int::from(relation.large_prime);
            for &factor in relation.factors.iter().filter(|&&factor| factor != SIGN) {
                is_unpaired[factor as usize] ^= true;
                if !is_unpaired[factor as usize] {
                    let prime =
                        factor.checked_sub(FIRST_ODD).map_or(2, |at| base.primes[at as usize]);
                    root = root.mul(Int::Word(prime.into()))?;
                }
            }
            (x, y) = (x.mul(relation.y.clone().into())?.rem(n)?, y.mul(root)?.rem(n)?);
        }
        Ok(x - y)
    }
}
