//! A compiler and a virtual machine for exact arithmetic on big integers and polynomials.
//!
//! ```
//! use hlc::{FaultKind, Limits, Machine};
//! #[global_allocator] // Lets the memory limit see slow growth too.
//! static ALLOCATOR: hlc::MeteredAllocator = hlc::MeteredAllocator::new();
//!
//! let program = hlc::compile("pow(read(), 2); 2^(10^12);")?;
//! let (mut limits, mut output) = (Limits::default(), Vec::new());
//! limits.max_memory = 64 << 20;
//! let ended = Machine::new().limits(limits).input(&b"x + 1"[..]).output(&mut output).run(&program);
//! assert_eq!(output, b"x^2 + 2x + 1\n");
//! assert_eq!(ended.unwrap_err().kind, FaultKind::MemoryLimit);
//! # Ok::<(), hlc::CompileError>(())
//! ```

// For the binary alone. It may change in any release.
#[doc(hidden)]
pub mod cli;
mod compiler;
mod diagnostic;
mod ir;
mod lang;
mod source;

pub use compiler::{Compiler, compile};
pub use diagnostic::{CompileError, Diagnostic};
pub use hlc_vm::{
    BytecodeError, CallSite, Datum, FaultKind, Interrupt, Limits, Machine, MeteredAllocator,
    Program, RuntimeError, Step, bytecode,
};
pub use lang::Language;
pub use source::{Position, Source};
