//! The machine as its users see it.
//!
//! A run translates the program, puts the limits in force, and then alternates: the fast handlers
//! go as far as they can, the limits are looked at, and `general` does one operation. A trace uses
//! `general` alone, on a translation that keeps every instruction. Where native code may be made,
//! `native` does the alternating instead. However a run ends, its output
//! is flushed.

use std::io::{Read, Write};

use hlc_math::budget::{self, Budget, Checker, meter};

use super::error::RuntimeError;
use super::op::{Code, Style};
use super::tiers::fast;
use super::tiers::reference::State;
use super::translation::translate;
use crate::fault::{self, Result};
use crate::library::World;
use crate::listing::Names;
use crate::memory::OpenCache;
use crate::value::{Notation, Value};
use crate::{Datum, FaultKind, Limits, Program};

/// Runs programs. It starts with the default [`Limits`], no arguments and no input, and discards
/// its output.
#[derive(Default)]
pub struct Machine<'io> {
    limits: Limits,
    world: World<'io>,
    globals: Vec<Value>,
    /// How the program that left the globals writes its values.
    notation: Option<&'static Notation>,
    /// The memory that earlier runs left in `globals`.
    held: i64,
    progress: Option<fn(Option<&str>)>,
    jit: Jit,
    /// Whether to look out for a division that truncates a polyn.
    watches: bool,
    truncation: Option<Truncation>,
}

/// The first division of a run that dropped part of a polyn.
#[doc(hidden)]
pub struct Truncation {
    pub function: usize,
    pub instruction: usize,
    pub quotient: String,
}

/// When native code is made.
#[derive(Clone, Copy, Default, PartialEq)]
enum Jit {
    Never,
    #[default]
    WhenHot,
    AtOnce,
}

impl<'io> Machine<'io> {
    /// The same as [`Machine::default`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the bounds of each run.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Sets whether hot loops and functions are compiled to native code, which they are by default.
    /// That changes nothing but the speed. Without the feature `jit`, on a processor other than
    /// x86-64 and aarch64, or where the system refuses executable memory, everything is interpreted.
    pub fn jit(mut self, is_wanted: bool) -> Self {
        self.jit = if is_wanted { Jit::WhenHot } else { Jit::Never };
        self
    }

    /// For tests: compiles every function before it runs, and again as soon as that code falls short.
    #[doc(hidden)]
    pub fn jit_at_once(mut self) -> Self {
        self.jit = Jit::AtOnce;
        self
    }

    /// Sets the program's arguments.
    pub fn arguments(mut self, arguments: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.world.arguments = arguments.into_iter().map(Into::into).collect();
        self
    }

    /// Sets the standard input, which the machine buffers. After a read that fails with
    /// [`Interrupted`](std::io::ErrorKind::Interrupted), it looks at its limits and tries again.
    pub fn input(mut self, input: impl Read + 'io) -> Self {
        self.world.set_input(Box::new(input));
        self
    }

    /// Sets the standard output. The machine does not buffer it, and flushes it before it waits for
    /// input and when a run ends, however that ends.
    pub fn output(mut self, output: impl Write + 'io) -> Self {
        self.world.set_output(Box::new(output));
        self
    }

    /// Sets the standard error, which gets hoverfly's `&2` and HL's warnings about its input.
    pub fn error_output(mut self, output: impl Write + 'io) -> Self {
        self.world.set_error_output(Box::new(output));
        self
    }

    /// Passes the value of each top-level expression through `filter` before it is shown. What a
    /// program prints explicitly is left alone.
    #[doc(hidden)]
    pub fn filter_results(mut self, filter: impl FnMut(String) -> String + 'io) -> Self {
        self.world.result_filter = Some(Box::new(filter));
        self
    }

    /// Has a long factoring show how far it is. Each line replaces the last, and `None` ends them.
    #[doc(hidden)]
    pub fn progress(mut self, show: Option<fn(Option<&str>)>) -> Self {
        self.progress = show;
        self
    }

    /// Leaves out HL's warnings about its input.
    #[doc(hidden)]
    pub fn quiet(mut self, is_quiet: bool) -> Self {
        self.world.is_quiet = is_quiet;
        self
    }

    /// Has each run look out for a division that truncates a polyn, for [`Machine::truncation`].
    #[doc(hidden)]
    pub fn watch_divisions(mut self) -> Self {
        self.watches = true;
        self
    }

    /// What the last run has seen, however it ended.
    #[doc(hidden)]
    pub fn truncation(&self) -> Option<&Truncation> {
        self.truncation.as_ref()
    }

    /// Runs a program from a fresh start.
    pub fn run(&mut self, program: &Program) -> Result<(), RuntimeError> {
        self.forget();
        self.resume(program).or_else(forgive_success)
    }

    /// For the prompt: runs a program that starts with the globals and the functions of the previous
    /// one. The globals keep their values, and if it fails they are bound as they were before it.
    /// An exit with the status 0 counts as a failure here, so that the prompt can leave.
    #[doc(hidden)]
    pub fn resume(&mut self, program: &Program) -> Result<(), RuntimeError> {
        let code = translate(program, Style::Fused, self.watches);
        #[cfg(native)]
        if self.jit != Jit::Never {
            let mut tier = super::tiers::native::Tier::new(&code, self.jit == Jit::AtOnce);
            return self.execute(program, &code, |state, world| tier.run(state, world));
        }
        let cells = fast::Cells::new(&code);
        self.execute(program, &code, |state, world| {
            let limits = Checker::of_this_thread();
            loop {
                cells.run(state);
                limits.check()?;
                if !state.step(world)? {
                    return Ok(());
                }
            }
        })
    }

    /// As [`Machine::run`], but one instruction at a time, calling `observe` after each.
    pub fn trace(
        &mut self,
        program: &Program,
        mut observe: impl FnMut(&Step) -> std::io::Result<()>,
    ) -> Result<(), RuntimeError> {
        self.forget();
        let names = Names::new(&program.module);
        let code = translate(program, Style::Literal, self.watches);
        self.execute(program, &code, |state, world| {
            loop {
                budget::check()?;
                let ((function, instruction), depth) = (state.code.origin(state.pc), state.depth);
                let goes_on = state.step_plainly(world)?;
                let (now_in, _) = state.code.origin(state.pc);
                let first = state.base + state.code.routines[now_in].variables as usize;
                let len = if goes_on { state.code.depths[state.pc] } else { 0 };
                let stack = &state.slots[first..][..len as usize];
                world.output.flush().map_err(fault::output)?;
                let notation = state.code.notation;
                let step = Step { function, instruction, depth, names: &names, notation, stack };
                // What the observer allocates is not the run's. What it frees may be a value that is.
                let before = meter::bytes_in_use();
                let observed = observe(&step);
                meter::charge((before - meter::bytes_in_use()).min(0));
                observed.map_err(fault::output)?;
                if !goes_on {
                    return Ok(());
                }
            }
        })
        .or_else(forgive_success)
    }

    /// The value that the last run left in a global.
    pub fn global(&self, index: usize) -> Option<Datum> {
        Some(Datum::written_in(self.notation?, self.globals.get(index)?))
    }

    fn forget(&mut self) {
        (self.globals, self.held) = Default::default();
        self.world.forget();
    }

    fn execute(
        &mut self,
        program: &Program,
        code: &Code,
        drive: impl FnOnce(&mut State, &mut World) -> Result<()>,
    ) -> Result<(), RuntimeError> {
        let before = meter::bytes_in_use();
        let module = &program.module;
        let globals = module.globals.iter().enumerate().map(|(index, global)| {
            let kept = self.globals.get(index).filter(|old| global.holds.accepts(old.type_of()));
            kept.cloned().unwrap_or_else(|| Value::initial(global.holds))
        });
        let mut state = State::new(code, globals.collect(), self.limits.max_depth);
        self.world.begin_run();
        let ran =
            Budget { progress: self.progress, ..self.limits.budget() }.enforce(self.held, || {
                let _cache = OpenCache::new();
                state.open_frame(&code.routines[0], 0)?;
                drive(&mut state, &mut self.world)
            });
        self.truncation = self.world.truncation.take().map(|seen| {
            let (function, instruction) = code.origin(seen.pc);
            Truncation { function, instruction, quotient: seen.quotient }
        });
        let flushed = self.world.output.flush().map_err(fault::output);
        let locate = |fault| RuntimeError::new(fault, &state, module);
        match (ran.map_err(locate), flushed.map_err(locate)) {
            // An exit that the program chose must not hide that its output was lost.
            (Err(RuntimeError { kind: FaultKind::Exit(_), .. }), Err(lost)) => return Err(lost),
            (ran, flushed) => ran.and(flushed)?,
        }

        self.globals = state.slots.drain(..module.globals.len()).collect();
        self.notation = Some(code.notation);
        drop(state);
        self.held = (self.held + meter::bytes_in_use() - before).max(0);
        Ok(())
    }
}

fn forgive_success(error: RuntimeError) -> Result<(), RuntimeError> {
    if error.kind == FaultKind::Exit(0) { Ok(()) } else { Err(error) }
}

/// An instruction that has just run.
pub struct Step<'a> {
    /// Its function's index in the module.
    pub function: usize,
    /// Its index in that function.
    pub instruction: usize,
    /// How many calls were in progress when it started.
    pub depth: usize,
    names: &'a Names<'a>,
    notation: &'static Notation,
    stack: &'a [Value],
}

impl Step<'_> {
    /// Its offset in its function's code, in bytes.
    pub fn offset(&self) -> usize {
        self.names.offset(self.function, self.instruction)
    }

    /// The instruction as a listing shows it.
    pub fn text(&self) -> String {
        self.names.instruction(self.function, self.instruction)
    }

    /// The stack after it, from the bottom up. After a call that is the callee's, and after a
    /// return the caller's.
    pub fn stack(&self) -> impl DoubleEndedIterator<Item = Datum> + ExactSizeIterator {
        self.stack.iter().map(|value| Datum::written_in(self.notation, value))
    }
}
