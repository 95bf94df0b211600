//! What is done about a mistake, so that it is explained well and the rest of the program is still checked.

pub mod closers;
pub mod hints;
pub mod semicolons;
pub mod unknown;
