//! The allocator that a program may install, so that the memory limit sees all that a run holds.

mod allocator;
mod cache;

pub use allocator::MeteredAllocator;
pub(crate) use cache::Open as OpenCache;
