//! The algebra of polyns over the integers: factors, roots and resultants.

mod binary;
mod cyclotomic;
mod factor;
pub mod families;
mod integer_roots;
mod modulo;
mod real_roots;
mod resultant;
#[cfg(test)]
mod tests;

pub use crate::residue_polyn::factor_modulo;
pub use binary::is_irreducible_modulo_two;
pub use cyclotomic::{cyclotomic, cyclotomic_value};
pub use factor::factor;
pub use integer_roots::integer_roots;
pub use modulo::divide_modulo;
pub use real_roots::real_roots;
pub use resultant::{discriminant, resultant};

use crate::{Int, Polyn};

/// A constant, times irreducible polyns in ascending order to their exponents.
#[derive(Debug, PartialEq)]
pub struct Factors {
    pub constant: Int,
    pub powers: Vec<(Polyn, i64)>,
}

impl Factors {
    /// `x` has the exponent `low`, and is not among the `powers`.
    pub(crate) fn new(constant: Int, low: i64, mut powers: Vec<(Polyn, i64)>) -> Self {
        powers.extend((low != 0).then(|| (Polyn::monomial(Int::ONE, 1), low)));
        powers.sort();
        Self { constant, powers }
    }

    #[cfg(test)]
    pub(crate) fn product(self) -> Polyn {
        let times = |product: Polyn, (factor, exponent): (Polyn, i64)| {
            product.mul(factor.pow(&exponent.into())?)
        };
        self.powers.into_iter().try_fold(self.constant.into(), times).unwrap()
    }
}
