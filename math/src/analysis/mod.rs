//! Functions of real and complex numbers, and sums, integrals and roots, at any precision.
//!
//! All of it computes with [`Approx`], at a precision that the caller picks a word or so above what it wants.
//! The methods that sample a caller's function are `async`: they pause at each sample, so that a machine which
//! cannot be re-entered can run the function meanwhile.

mod approx;
mod elementary;
mod euler_product;
mod gamma;
mod hypergeometric;
mod polylog;
mod polyn_roots;
mod quadrature;
mod rounded;
mod solve;
mod summation;
#[cfg(test)]
mod tests;
mod zeta;

pub use approx::Approx;
pub use euler_product::over_primes;
pub use polyn_roots::{complex_roots, real_roots};
pub use quadrature::{Interval, integrate};
pub(crate) use rounded::{bernoulli_numerator, partitions};
pub use solve::solve;
pub use summation::{alternating_sum, positive_sum};
