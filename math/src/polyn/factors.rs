//! A polyn as a product, which is what the methods of factoring give.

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
