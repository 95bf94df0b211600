//! The `hlc` command. This module is not part of the library's API.

mod check;
mod compile;
mod completions;
mod dashes;
mod disasm;
mod eval;
mod explain;
mod failure;
mod files;
mod fmt;
mod input;
mod lsp;
mod options;
mod output;
mod plot;
mod progress;
mod repl;
mod run;
mod system;
mod terminal;
mod warnings;
mod watchdog;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};

use failure::Failure;
pub use failure::out_of_memory;

/// Exact arithmetic on big integers and polynomials: a compiler and a virtual machine.
#[derive(Parser)]
#[command(name = "hlc", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,

    /// Leave out warnings and notes
    #[arg(long, global = true, display_order = 100)]
    quiet: bool,
}

const AFTER_HELP: &str = "\
Examples:
  hlc eval 'pow(x + 1, 5)'
  hlc run partitions.hl 1000
  hlc compile partitions.hl && hlc disasm partitions.hlb

Exit status:
  0 success, 1 a run-time error or a failed write, 2 wrong usage or an unreadable file,
  3 rejected source, 4 rejected bytecode, 130 Ctrl-C";

#[derive(Subcommand)]
enum Command {
    /// Run a source file or a .hlb file
    #[command(after_help = "Example:\n  hlc run --timeout 10 partitions.hl 1000")]
    Run(run::Arguments),
    /// Run the code given on the command line
    #[command(after_help = "Example:\n  hlc eval '-2^100'")]
    Eval(eval::Arguments),
    /// Compile a source file to a .hlb file
    #[command(after_help = "Example:\n  hlc compile pi.hl -o digits.hlb --strip")]
    Compile(compile::Arguments),
    /// Look for errors and likely mistakes in a file, and write nothing
    #[command(after_help = "Example:\n  hlc check --format json pi.hl")]
    Check(check::Arguments),
    /// Lay HL source out in one style
    #[command(after_help = "Example:\n  hlc fmt --check examples/*.hl")]
    Fmt(fmt::Arguments),
    /// List the bytecode of a .hlb file or a source file
    #[command(after_help = "Example:\n  hlc disasm pi.hlb")]
    Disasm(disasm::Arguments),
    /// Start the interactive prompt, as `hlc` alone does on a terminal
    #[command(after_help = "Example:\n  hlc repl chebyshev.hl")]
    Repl(repl::Arguments),
    /// Show how an expression is parsed, typed and evaluated
    #[command(after_help = "Example:\n  hlc explain '2^3^2'")]
    Explain(explain::Arguments),
    /// Draw polyns as real curves, and lists of ints, in the terminal or as SVG
    #[command(after_help = "Example:\n  hlc plot 'x^3 - 2x' 'x^-1' --from -2 --to 2 -o curves.svg")]
    Plot(plot::Arguments),
    /// Serve an editor, as a language server on standard input and output
    #[command(after_help = "Example, in the editor's settings:\n  hlc lsp")]
    Lsp(lsp::Arguments),
    /// Write a completion script for a shell
    #[command(
        after_help = "Example:\n  hlc completions bash > ~/.local/share/bash-completion/completions/hlc"
    )]
    Completions(completions::Arguments),
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    system::prepare();
    match dispatch() {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) if failure.is_chosen_exit() => failure.report().into(),
        Err(failure) => failure::exit(failure.report()),
    }
}

fn dispatch() -> Outcome {
    let at_a_prompt =
        || Cli::parse_from(["hlc", "repl"]).command.filter(|_| io::stdin().is_terminal());
    let mut words: Vec<_> = std::env::args_os().collect();
    if let [_, name, rest @ ..] = &mut words[..]
        && ["eval", "explain", "plot"].iter().any(|takes_code| name == takes_code)
    {
        Cli::command().find_subcommand(name).inspect(|command| dashes::shield(command, rest));
    }
    let cli = match Cli::try_parse_from(words) {
        Ok(cli) => cli,
        Err(error) => return instead_of_a_command(error),
    };
    warnings::set_quiet(cli.quiet);
    match cli.command.or_else(at_a_prompt) {
        Some(Command::Run(arguments)) => run::main(arguments),
        Some(Command::Eval(arguments)) => eval::main(arguments),
        Some(Command::Compile(arguments)) => compile::main(arguments),
        Some(Command::Check(arguments)) => check::main(arguments),
        Some(Command::Fmt(arguments)) => fmt::main(arguments),
        Some(Command::Disasm(arguments)) => disasm::main(arguments),
        Some(Command::Repl(arguments)) => repl::main(arguments),
        Some(Command::Explain(arguments)) => explain::main(arguments),
        Some(Command::Plot(arguments)) => plot::main(arguments),
        Some(Command::Lsp(arguments)) => lsp::main(arguments),
        Some(Command::Completions(arguments)) => completions::main(arguments, Cli::command()),
        None => {
            let _ = write!(io::stderr(), "{}", Cli::command().render_help());
            Err(Failure::Silent(failure::WRONG_USAGE))
        }
    }
}

/// Shows the help, the version, or what is wrong with the command line.
fn instead_of_a_command(mut error: clap::Error) -> Outcome {
    if !error.use_stderr() {
        return error.print().and_then(|()| io::stdout().flush()).map_err(Failure::Output);
    } else if error.kind() == ErrorKind::InvalidSubcommand
        && error.get(ContextKind::SuggestedSubcommand).is_none()
    {
        let tip = "`hlc run FILE` runs a file, and `hlc eval CODE` runs code";
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    let _ = error.print();
    Err(Failure::Silent(failure::WRONG_USAGE))
}

type Outcome<T = ()> = Result<T, Failure>;
