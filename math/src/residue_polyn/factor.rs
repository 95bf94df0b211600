//! Factors a polyn modulo a prime: into square-free parts, those by degree, and those into factors.
//!
//! A factor with the exponent `e` divides the derivative `e - 1` times, unless the prime divides `e`.
//! What is left of such factors is a polyn in `x^p`, which is the `p`th power of the same polyn in `x`.
//! See von zur Gathen and Gerhard, Modern Computer Algebra, chapter 14.

use super::{Coefficients, Ints, Polyns, Row, Words};
use crate::budget::progress;
use crate::fault::Result;
use crate::polyn::factors::Factors;
use crate::{Int, Polyn};

/// The factors are monic, with coefficients from 0 up. The polyn has no negative exponent, and its
/// coefficients are reduced and not all zero.
pub fn factor_modulo(polyn: Polyn, prime: &Int) -> Result<Factors> {
    let (constant, low) = (polyn.leading_coefficient(), polyn.low_degree());
    let polyn = polyn.div_term(&Int::ONE, low)?;
    let powers = progress::watched(|| match *prime {
        Int::Word(prime) => Polyns(Words::new(prime as u64)).factor(&polyn),
        Int::Big(_) => Polyns(Ints(prime.clone())).factor(&polyn),
    })?;
    Ok(Factors::new(constant, low, powers))
}

impl<C: Coefficients> Polyns<C> {
    fn factor(&self, polyn: &Polyn) -> Result<Vec<(Polyn, i64)>> {
        let mut powers = Vec::new();
        for (part, exponent) in self.square_free_parts(self.monic(self.row(polyn)?)?)? {
            let factors = self.split(self.group_by_degree(part)?)?;
            powers.extend(factors.iter().map(|factor| (Self::polyn(factor), exponent)));
        }
        Ok(powers)
    }

    fn square_free_parts(&self, mut rest: Row<C>) -> Result<Vec<(Row<C>, i64)>> {
        let (mut parts, mut scale) = (Vec::new(), 1);
        loop {
            let repeated = self.gcd(rest.clone(), self.derivative(&rest)?)?;
            // This has each factor once whose exponent has not been reached.
            let mut each_once = self.quo(rest, &repeated)?;
            rest = repeated;
            let mut exponent = 0;
            while each_once.len() > 1 {
                let further = self.gcd(rest.clone(), each_once.clone())?;
                let part = self.quo(each_once, &further)?;
                exponent += scale;
                parts.extend((part.len() > 1).then_some((part, exponent)));
                (rest, each_once) = (self.quo(rest, &further)?, further);
            }
            match self.0.modulus() {
                Int::Word(prime) if rest.len() > 1 => {
                    (rest, scale) =
                        (rest.into_iter().step_by(prime as usize).collect(), scale * prime);
                }
                _ => return Ok(parts),
            }
        }
    }
}
