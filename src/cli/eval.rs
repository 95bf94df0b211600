//! `hlc eval`

use clap::Args;

use super::run::{RunOptions, execute};
use super::warnings::{note, watchful};
use super::{Outcome, dashes};
use crate::Source;

#[derive(Args)]
pub(super) struct Arguments {
    /// The program, which may start with -
    #[arg(value_parser = dashes::text())]
    code: String,

    /// The program's arguments
    #[arg(value_name = "ARG", value_parser = dashes::text())]
    arguments: Vec<String>,

    #[command(flatten)]
    options: RunOptions,
}

pub(super) fn main(Arguments { code, arguments, options }: Arguments) -> Outcome {
    if !arguments.is_empty() && !code.contains("arg") {
        note("the code does not read its arguments; if they are part of it, put it all in quotes");
    }
    let source = Source::new("<eval>", code);
    let session = options.compile.compiler(None).session(|settings| settings.spans = true);
    let machine = watchful(options.jit.machine()).arguments(arguments);
    execute(&options, machine, || Ok(session.finish(&source)?))
}
