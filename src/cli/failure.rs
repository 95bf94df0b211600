//! How a command can fail: what it then says, and its exit status.

use std::fmt::Write as _;
use std::io::{self, ErrorKind, IsTerminal, Write as _};

use hlc_vm::text::escape;

use super::output::{Output, has_colour};
use super::warnings;
use crate::diagnostic::{MAX_ERRORS, render_plain};
use crate::ir::Compiled;
use crate::{BytecodeError, CompileError, Diagnostic, FaultKind, RuntimeError};

pub(super) const RUN_FAILED: u8 = 1;
/// `fmt --check` has found a file that it would change.
pub(super) const NOT_FORMATTED: u8 = 1;
pub(super) const WRONG_USAGE: u8 = 2;
pub(super) const SOURCE_REJECTED: u8 = 3;
pub(super) const BYTECODE_REJECTED: u8 = 4;
/// What shells report for a process that Ctrl-C ended.
pub(super) const INTERRUPTED: u8 = 130;

pub(super) enum Failure {
    /// Wrong usage, or a file that cannot be read.
    Usage(anyhow::Error),
    /// A file cannot be written.
    Write(anyhow::Error),
    /// Standard output cannot be.
    Output(io::Error),
    Source(CompileError),
    /// The source of this name has warnings, and those are denied.
    Denied(String),
    Bytecode {
        file: String,
        error: BytecodeError,
    },
    /// The diagnostic underlines the error, if the source is at hand.
    Run(RuntimeError, Option<Diagnostic>),
    /// Everything has been said already.
    Silent(u8),
}

impl Failure {
    pub fn usage(message: impl Into<String>) -> Self {
        Self::Usage(anyhow::Error::msg(message.into()))
    }

    pub fn run(error: RuntimeError, compiled: &Compiled) -> Self {
        let place = error
            .backtrace
            .first()
            .and_then(|site| compiled.locate(site.function, site.instruction));
        let diagnostic = place.map(|(source, span)| {
            let mut diagnostic = Diagnostic::new(source, span, &error.message);
            error.hint.as_ref().map(|hint| diagnostic.suggest(hint));
            diagnostic
        });
        Self::Run(error, diagnostic)
    }

    /// Why standard output could not be written, if that is the failure.
    fn output_error(&self) -> Option<ErrorKind> {
        match self {
            Self::Run(RuntimeError { kind: FaultKind::Output(kind), .. }, _) => Some(*kind),
            Self::Output(error) => Some(error.kind()),
            _ => None,
        }
    }

    pub fn is_lost_output(&self) -> bool {
        self.output_error().is_some()
    }

    pub fn is_chosen_exit(&self) -> bool {
        matches!(self, Self::Run(RuntimeError { kind: FaultKind::Exit(_), .. }, _))
    }

    /// The reader of the output has gone, as `head` does. That is no fault of the program's.
    pub fn is_closed_pipe(&self) -> bool {
        self.output_error() == Some(ErrorKind::BrokenPipe)
    }

    /// Writes to standard error, and gives the exit status.
    pub fn report(&self) -> u8 {
        if self.is_closed_pipe() {
            return 0;
        }
        let colour = has_colour(&io::stderr());
        let plain = |message: &str, hint| render_plain(&escape(message), None, hint, colour);
        let (text, status) = match self {
            Self::Silent(status)
            | Self::Run(RuntimeError { kind: FaultKind::Exit(status), .. }, _) => {
                return *status;
            }
            Self::Usage(error) => (plain(&format!("{error:#}"), None), WRONG_USAGE),
            Self::Write(error) => (plain(&format!("{error:#}"), None), RUN_FAILED),
            Self::Output(error) => {
                (plain(&format!("cannot write the output: {error}"), None), RUN_FAILED)
            }
            Self::Source(error) if error.blames_the_system => {
                (render_all(error, colour), RUN_FAILED)
            }
            Self::Source(error) => (render_all(error, colour), SOURCE_REJECTED),
            Self::Denied(file) => (
                plain(&format!("`{file}` has warnings, which `--deny-warnings` rejects"), None),
                SOURCE_REJECTED,
            ),
            Self::Bytecode { file, error } => {
                let hint = match error {
                    BytecodeError::NewerVersion(_) => {
                        "use a newer hlc, or compile the source again"
                    }
                    _ => "compile the source again",
                };
                (plain(&format!("`{file}` is refused: {error}"), Some(hint)), BYTECODE_REJECTED)
            }
            Self::Run(error, diagnostic) => {
                let status =
                    if error.kind == FaultKind::Interrupted { INTERRUPTED } else { RUN_FAILED };
                (render_run(error, diagnostic.as_ref(), colour), status)
            }
        };
        Output::make_way();
        // With standard error gone too, the status is all that is left to say it with.
        let _ = writeln!(io::stderr(), "{text}");
        status
    }
}

/// Ends the process. After Ctrl-C, a shell stops its own loop or script only if the signal killed the
/// command, and reports that as 130. So at a terminal, it does. Other callers see a plain status.
pub(super) fn exit(status: u8) -> ! {
    if status == INTERRUPTED && io::stderr().is_terminal() {
        super::system::die_by_interrupt();
    }
    std::process::exit(status.into())
}

/// Where the system has no more memory to give. It allocates nothing.
pub fn out_of_memory() -> ! {
    Output::salvage();
    let _ = io::stderr().write_all(b"error: out of memory: this system can give no more\n");
    exit(RUN_FAILED)
}

impl From<CompileError> for Failure {
    fn from(error: CompileError) -> Self {
        Self::Source(error)
    }
}

fn render_all(error: &CompileError, colour: bool) -> String {
    let all = error.with_warnings();
    let mut reports: Vec<_> = warnings::wanted(&all).map(|each| each.render(colour)).collect();
    match error.diagnostics().len() {
        1 => {}
        MAX_ERRORS => reports.push(format!("stopped after {MAX_ERRORS} errors")),
        count => reports.push(format!("{count} errors")),
    }
    reports.join("\n\n")
}

fn render_run(error: &RuntimeError, diagnostic: Option<&Diagnostic>, colour: bool) -> String {
    let source = error.backtrace.first().and_then(|site| site.source.as_ref());
    let mut text = match diagnostic {
        Some(diagnostic) => diagnostic.render(colour),
        None => {
            let place = source.map(|(file, line)| format!("{file}:{line}"));
            render_plain(&error.message, place.as_deref(), error.hint.as_deref(), colour)
        }
    };
    if error.backtrace.len() > 1 || source.is_none() {
        text.push_str("\ncall stack, innermost first:");
        for (index, site) in error.backtrace.iter().enumerate() {
            let _ = write!(text, "\n    {site}");
            if let Some(skipped @ 1..) =
                error.backtrace.get(index + 1).map(|next| site.depth - next.depth - 1)
            {
                let _ = write!(text, "\n    ... {skipped} more calls ...");
            }
        }
    }
    text
}
