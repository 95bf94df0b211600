//! From the tree to IR. One walk over each statement resolves its names, checks its types and writes its code.

mod assignment;
pub mod built_ins;
mod calls;
mod expression;
mod imports;
mod lists;
pub mod loops;
pub mod scope;
mod statement;
pub mod symbols;
pub mod types;
