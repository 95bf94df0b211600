//! A run-time error, with the calls that led to it.
//!
//! Nothing is recorded for errors while a program runs. When one happens, the stack of return
//! addresses says which calls are in progress, each operation's origin gives its instruction, and
//! the function's line table gives the line.

use std::fmt;

use super::tiers::reference::State;
use crate::bytecode::Module;
use crate::fault::{self, Fault, FaultKind};
use crate::listing::function_name;
use crate::text::escape;

/// A longer call stack keeps only this many of its innermost and of its outermost calls.
const KEPT_AT_EACH_END: usize = 5;

/// Why and where a run ended early. Its texts are safe to print.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct RuntimeError {
    /// The broad cause.
    pub kind: FaultKind,
    /// The cause, in a sentence.
    pub message: String,
    /// What to try instead.
    pub hint: Option<String>,
    /// Where it happened, then each call that led there. A long stack loses its middle, which shows
    /// as a gap in the depths.
    pub backtrace: Vec<CallSite>,
}

/// A place in a running program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CallSite {
    /// How many calls were in progress; 0 at the top level.
    pub depth: usize,
    /// The function's index in the module.
    pub function: usize,
    /// The instruction's index in the function.
    pub instruction: usize,
    /// Its offset there in bytes, as a listing shows it.
    pub offset: usize,
    /// The function's name, or a stand-in for it.
    pub name: String,
    /// The source file and line, unless the program was stripped.
    pub source: Option<(String, u32)>,
}

impl fmt::Display for CallSite {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.source {
            Some((file, line)) => write!(f, "{}, at {file}:{line}", self.name),
            None => write!(f, "{}, at offset {:04}", self.name, self.offset),
        }
    }
}

impl RuntimeError {
    pub(super) fn new(fault: Fault, state: &State, module: &Module) -> Self {
        let site = |depth: usize| {
            let pc =
                if depth == state.depth { state.pc } else { state.returns[depth] as usize - 1 };
            let (function, instruction) = state.code.origin(pc);
            let instruction =
                instruction + usize::from(depth == state.depth && state.failed_as_int);
            let code = &module.functions[function];
            let file = module.files.get(code.file as usize).map(|file| escape(file).into_owned());
            let (name, source) =
                (function_name(module, function), file.zip(code.lines.line_of(instruction)));
            let offset = code.code.offsets().nth(instruction).unwrap_or_default();
            CallSite { depth, function, instruction, offset, name, source }
        };
        let kept =
            |depth: &usize| *depth < KEPT_AT_EACH_END || state.depth - depth < KEPT_AT_EACH_END;
        let backtrace = (0..=state.depth).rev().filter(kept).map(site).collect();
        let (kind, message, hint) = fault::into_parts(fault);
        Self { kind, message, hint, backtrace }
    }
}
