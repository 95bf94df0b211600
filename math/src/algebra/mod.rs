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

pub use crate::polyn::factors::Factors;
pub use crate::residue_polyn::factor_modulo;
pub use binary::is_irreducible_modulo_two;
pub use cyclotomic::{cyclotomic, cyclotomic_value};
pub use factor::factor;
pub use integer_roots::integer_roots;
pub use modulo::divide_modulo;
pub use real_roots::real_roots;
pub use resultant::{discriminant, resultant};
