//! The fast path: threaded code for words, bools and lists, and for moving any value.
//!
//! Each operation has a [`Cell`] with a handler, which does the work of one or more operations and
//! then calls the next cell's handler. When a value is not of the kind it expects, or a result
//! overflows, it returns instead, and `general` runs that one operation.
//!
//! `cursor` holds all the unsafe code. `handlers`, `steps`, `lists` and `owners` are the pieces that handlers are made
//! of; `layout` fills the cells, and `select` puts the pieces together.

mod breaks;
mod cursor;
mod handlers;
mod layout;
mod lists;
mod owners;
mod select;
mod steps;

pub use cursor::Cells;
