//! `hlc run`

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;

use clap::Args;
use hlc_vm::Step;

use super::input::Input;
use super::options::{CompileOptions, JitOptions, LimitOptions};
use super::output::Output;
use super::terminal::whole_lines;
use super::{Failure, Outcome, warnings, watchdog};
use crate::Machine;
use crate::ir::Compiled;

#[derive(Args)]
pub(super) struct Arguments {
    /// A source file, a .hlb file, or - for standard input; all that follows goes to the program
    #[arg(value_names = ["FILE", "ARG"], required = true, trailing_var_arg = true, num_args = 1.., value_hint = clap::ValueHint::FilePath)]
    command: Vec<OsString>,

    #[command(flatten)]
    options: RunOptions,
}

#[derive(Args)]
pub(super) struct RunOptions {
    #[command(flatten)]
    pub compile: CompileOptions,

    /// Write each instruction, and the stack after it, to standard error
    #[arg(long)]
    trace: bool,

    #[command(flatten)]
    pub jit: JitOptions,

    #[command(flatten)]
    limits: LimitOptions,
}

pub(super) fn main(Arguments { command, options }: Arguments) -> Outcome {
    let path = Path::new(&command[0]);
    let arguments =
        command[1..].iter().map(|word| hlc_vm::text::decode(word.as_encoded_bytes().to_vec()));
    execute(&options, options.jit.machine().arguments(arguments), || {
        Input::read(path)?.into_program(path, &options.compile, true)
    })
}

/// Loads a program and runs it, both under the watchdog.
pub(super) fn execute(
    options: &RunOptions,
    machine: Machine,
    load: impl FnOnce() -> Outcome<Compiled>,
) -> Outcome {
    let limits = options.limits.limits();
    watchdog::start(&limits);
    let outcome = load().and_then(|compiled| {
        warnings::show(&compiled.warnings);
        let mut machine = machine
            .limits(limits)
            .progress(super::progress::display())
            .input(whole_lines(io::stdin()))
            .output(Output)
            .error_output(io::stderr());
        let ended = match options.trace {
            true => machine.trace(&compiled.program, write_step),
            false => machine.run(&compiled.program),
        };
        warnings::note_truncation(&machine, &compiled);
        // The process is about to end, and freeing millions of coefficients would only delay that.
        std::mem::forget(machine);
        ended.map_err(|error| Failure::run(error, &compiled))
    });
    watchdog::stand_down();
    outcome
}

/// How many values from the top of the stack a line of the trace shows.
const TRACED_VALUES: usize = 16;

fn write_step(step: &Step) -> io::Result<()> {
    let hidden = step.stack().len().saturating_sub(TRACED_VALUES);
    let more = (hidden > 0).then(|| format!("{hidden} more"));
    let stack: Vec<_> =
        more.into_iter().chain(step.stack().skip(hidden).map(|value| value.to_string())).collect();
    let line = format!(
        "{:>3}:{:04}  {:<32} [{}]\n",
        step.function,
        step.offset(),
        step.text(),
        stack.join(", ")
    );
    io::stderr().write_all(line.as_bytes())
}
