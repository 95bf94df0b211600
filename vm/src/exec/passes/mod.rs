//! Analyses that go over the translated operations of a whole function, and rewrite them.

pub mod liveness;
