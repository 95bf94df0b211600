//! GP's functions, in a folder for each subject. The `mod.rs` of each has its table.

pub mod analysis;
pub mod control;
pub mod integers;
pub mod matrices;
pub mod operators;
pub mod polynomials;
pub mod power_series;
pub mod text;
pub mod vectors;
