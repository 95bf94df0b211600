//! Splits a product of irreducible polyns of one degree `d`, by the method of Cantor and Zassenhaus.
//!
//! The *trace* `a + a^p + … + a^(p^(d - 1))` of a random polyn is a random constant modulo each factor.
//! About half of those are squares, so its power `(p - 1)/2` is 1 modulo about half of the factors, which
//! a gcd then collects. For `p = 2` the trace itself will do. The trace takes `log d` compositions, by
//! doubling its length. See von zur Gathen and Shoup, Computing Frobenius Maps and Factoring Polynomials,
//! 1992.

use fastrand::Rng;

use super::distinct_degree::Group;
use super::quotient_ring::QuotientRing;
use super::{Coefficients, Polyns, Row, trimmed};
use crate::Int;
use crate::budget::{check, progress};
use crate::fault::Result;

impl<C: Coefficients> Polyns<C> {
    /// The monic factors of all the groups.
    pub fn split(&self, mut groups: Vec<Group<C>>) -> Result<Vec<Row<C>>> {
        let (mut factors, mut random) = (Vec::new(), Rng::with_seed(1));
        while let Some(group) = groups.pop() {
            if group.count() == 1 {
                factors.push(group.product);
                continue;
            }
            progress::report(format_args!(
                "factoring modulo a prime: {} factors found",
                factors.len()
            ));
            let part = self.proper_factor(&group, &mut random)?;
            for product in [self.quo(group.product, &part)?, part] {
                let frobenius = self.rem(group.frobenius.clone(), &product)?;
                groups.push(Group { degree: group.degree, product, frobenius });
            }
        }
        Ok(factors)
    }

    /// The roots of a square-free polyn that is not constant.
    pub fn roots(&self, row: Row<C>) -> Result<Vec<C::Item>> {
        let frobenius = QuotientRing::new(self, row.clone())?.pow(Self::x(), &self.0.modulus())?;
        let product = self.gcd(row, self.sub(frobenius, &Self::x()))?;
        let group = (product.len() > 1).then(|| Group { degree: 1, product, frobenius: Self::x() });
        let factors = self.split(Vec::from_iter(group))?;
        Ok(factors.iter().map(|factor| self.0.sub(&C::Item::default(), &factor[0])).collect())
    }

    fn proper_factor(&self, group: &Group<C>, random: &mut Rng) -> Result<Row<C>> {
        let (ring, prime) = (QuotientRing::new(self, group.product.clone())?, self.0.modulus());
        loop {
            check()?;
            let start = (0..ring.degree()).map(|_| self.0.item(&Int::Word(random.i64(0..))));
            let mut test = trace(&ring, trimmed(start.collect::<Result<_>>()?), group)?;
            if prime.is_odd() {
                test = self.sub(ring.pow(test, &prime.shifted(-1)?)?, &[C::ONE]);
            }
            let common = self.gcd(group.product.clone(), test)?;
            if (2..group.product.len()).contains(&common.len()) {
                return Ok(common);
            }
        }
    }
}

fn trace<C: Coefficients>(
    ring: &QuotientRing<C>,
    start: Row<C>,
    group: &Group<C>,
) -> Result<Row<C>> {
    // These are the sum of the first `k` terms and `x^(p^k)`, where `k` is the bits of the degree read.
    let (mut sum, mut power) = (start.clone(), group.frobenius.clone());
    for place in (0..group.degree.ilog2()).rev() {
        for is_doubling in [true, false].into_iter().take(1 + (group.degree >> place & 1)) {
            let powers = ring.powers(if is_doubling { &power } else { &group.frobenius }, 2)?;
            sum = ring
                .polyns
                .add(ring.compose(&sum, &powers)?, if is_doubling { &sum } else { &start });
            if place > 0 {
                power = ring.compose(&power, &powers)?;
            }
        }
    }
    Ok(sum)
}
