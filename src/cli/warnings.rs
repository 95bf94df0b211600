//! What a command says on standard error that is no failure, and `--quiet`, which silences it.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::output::{Output, has_colour};
use crate::diagnostic::Severity;
use crate::ir::Compiled;
use crate::lang::FOR_TRUNCATED_POLYNS;
use crate::{Diagnostic, Machine};

static IS_QUIET: AtomicBool = AtomicBool::new(false);

pub(super) fn set_quiet(is_quiet: bool) {
    IS_QUIET.store(is_quiet, Relaxed);
}

pub(super) fn is_quiet() -> bool {
    IS_QUIET.load(Relaxed)
}

/// The diagnostics that the user wants to see.
pub(super) fn wanted(all: &[Diagnostic]) -> impl Iterator<Item = &Diagnostic> {
    all.iter().filter(|each| !each.is_warning() || !is_quiet())
}

pub(super) fn show(warnings: &[Diagnostic]) {
    for warning in wanted(warnings) {
        Output::make_way();
        let _ = writeln!(io::stderr(), "{}\n", warning.render(has_colour(&io::stderr())));
    }
}

pub(super) fn note(text: &str) {
    if !is_quiet() {
        let _ = writeln!(io::stderr(), "note: {text}");
    }
}

/// For a command whose user is trying things out, and is told of [a truncation](note_truncation).
pub(super) fn watchful(machine: Machine) -> Machine {
    if is_quiet() { machine } else { machine.watch_divisions() }
}

/// Points at the division that dropped part of a polyn in the last run, unless a warning has.
pub(super) fn note_truncation(machine: &Machine, compiled: &Compiled) {
    let Some(seen) = machine.truncation() else { return };
    let Some((source, span)) = compiled.locate(seen.function, seen.instruction) else { return };
    let covers = |it: &Diagnostic| it.source().is(source) && it.span().touches(span.start);
    if !compiled.warnings.iter().any(covers) {
        let message = "`/` has dropped part of a polyn, since it truncates each coefficient";
        let mut note = Diagnostic::new(source, span, message).with_severity(Severity::Note);
        if seen.quotient.len() <= 60 {
            note.label(format!("this gave {}", seen.quotient));
        }
        note.suggest(FOR_TRUNCATED_POLYNS);
        show(&[note]);
    }
}
