//! Sorts the factors of a square-free polyn modulo `p` by their degrees, without finding them.
//!
//! `x^(p^i) - x^(p^j)` is a multiple of just those irreducible polyns whose degree divides `i - j`, so a
//! gcd with it collects them. There are `sqrt(n/2)` *baby steps* `j`, and as many *giant steps* `i`. Each
//! giant step tries all the baby steps at once, by the product of the differences. Each step is a
//! composition, since `g(x)^p = g(x^p)`. It costs about `n` products of polyns. See Shoup, A New
//! Polynomial Factorization Algorithm and its Implementation, 1995.

use super::quotient_ring::QuotientRing;
use super::{Coefficients, Polyns, Row};
use crate::budget::{check, progress};
use crate::fault::Result;

/// The product of all the factors of one degree.
pub(crate) struct Group<C: Coefficients> {
    pub degree: usize,
    pub product: Row<C>,
    /// `x^p` modulo the product.
    pub frobenius: Row<C>,
}

impl<C: Coefficients> Group<C> {
    pub fn count(&self) -> usize {
        (self.product.len() - 1) / self.degree
    }
}

/// Up to this many bits in the prime, raising to its power is quicker than composing.
const POWER_BITS: u64 = 3;

impl<C: Coefficients> Polyns<C> {
    /// For a monic, square-free polyn that is not constant.
    pub fn group_by_degree(&self, mut rest: Row<C>) -> Result<Vec<Group<C>>> {
        let mut ring = QuotientRing::new(self, rest.clone())?;
        let stride = (ring.degree() / 2).isqrt().max(1);
        let frobenius = ring.pow(Self::x(), &self.0.modulus())?;
        let (mut babies, mut leap) = self.baby_steps(&ring, &frobenius, stride)?;
        let (mut groups, mut giant, mut leap_powers) = (Vec::new(), leap.clone(), None);
        let mut found = |degree: usize, product: Row<C>| {
            let frobenius = self.rem(frobenius.clone(), &product);
            frobenius.map(|frobenius| groups.push(Group { degree, product, frobenius }))
        };
        // No factor of what is left has a degree up to `done`. So if it is short, it is irreducible.
        let mut done = 0;
        while 2 * (done + 1) < rest.len() {
            progress::report(format_args!(
                "factoring modulo a prime: degree {done} of {}",
                rest.len() / 2
            ));
            if 5 * rest.len() < 4 * ring.modulus.len() {
                (ring, leap_powers) = (QuotientRing::new(self, rest.clone())?, None);
                for row in babies.iter_mut().chain([&mut giant, &mut leap]) {
                    *row = ring.reduce(std::mem::take(row))?;
                }
            }
            if done > 0 {
                let powers = match &mut leap_powers {
                    Some(powers) => powers,
                    empty => {
                        empty.insert(ring.powers(&leap, (rest.len() / 2 - done) / stride / 2 + 1)?)
                    }
                };
                giant = ring.compose(&giant, powers)?;
            }
            let differences = || babies.iter().rev().map(|baby| self.sub(giant.clone(), baby));
            let product = differences().try_fold(vec![C::ONE], |product, each| {
                check().and_then(|()| ring.mul(&product, &each))
            })?;
            let mut common = self.gcd(rest.clone(), product)?;
            rest = self.quo(rest, &common)?;
            for (degree, difference) in (done + 1..).zip(differences()) {
                if common.len() <= 2 * degree {
                    break;
                }
                let part = self.gcd(difference, common.clone())?;
                if part.len() > 1 {
                    common = self.quo(common, &part)?;
                    found(degree, part)?;
                }
            }
            if common.len() > 1 {
                found(common.len() - 1, common)?;
            }
            done += stride;
        }
        if rest.len() > 1 {
            found(rest.len() - 1, rest)?;
        }
        Ok(groups)
    }

    /// `x^(p^j)` for each `j` below the stride, and for the stride itself.
    fn baby_steps(
        &self,
        ring: &QuotientRing<C>,
        frobenius: &[C::Item],
        stride: usize,
    ) -> Result<(Vec<Row<C>>, Row<C>)> {
        self.reserve_rows(stride, ring.degree())?;
        let (prime, mut babies, mut last) = (self.0.modulus(), vec![Self::x()], frobenius.to_vec());
        let powers = (prime.bits() > POWER_BITS && stride > 1)
            .then(|| ring.powers(frobenius, stride))
            .transpose()?;
        for _ in 1..stride {
            let next = match &powers {
                Some(powers) => ring.compose(&last, powers)?,
                None => ring.pow(last.clone(), &prime)?,
            };
            babies.push(std::mem::replace(&mut last, next));
        }
        Ok((babies, last))
    }
}
