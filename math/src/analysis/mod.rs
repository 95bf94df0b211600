//! Functions of real and complex numbers, and sums, integrals and roots, at any precision.
//!
//! All of it computes with [`Approx`], which keeps a bound on its own error. [`refine`] repeats a computation at a higher
//! precision until that bound is small enough. The methods that sample a caller's function are `async`: they pause at
//! each sample, so that a machine which cannot be re-entered can run the function meanwhile.

mod approx;
mod ball;
mod bernoulli;
mod bessel;
mod elementary;
mod euler_product;
mod gamma;
mod integrals;
mod inverse_trigonometry;
mod iteration;
mod magnitude;
mod partitions;
mod polylog;
mod polyn_roots;
mod quadrature;
mod refinement;
mod series_sum;
mod solve;
mod summation;
#[cfg(test)]
mod tests;
mod trigonometry;
mod zeta;

pub use approx::Approx;
pub use bernoulli::Bernoulli;
pub use euler_product::over_primes;
pub use partitions::Partitions;
pub use polyn_roots::{complex_roots, real_roots, value_at};
pub use quadrature::{Interval, integrate};
pub use refinement::{Parts, refine};
pub use solve::solve;
pub use summation::{alternating_sum, positive_sum};
