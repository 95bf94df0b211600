//! `hlc repl`

mod commands;
mod continuation;
mod editor;
mod streams;
mod workspace;

use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::Args;

use super::options::{CompileOptions, JitOptions, LimitOptions};
use super::{Failure, Outcome};
use editor::Editor;
use streams::SharedInput;
use workspace::Workspace;

#[derive(Args)]
pub(super) struct Arguments {
    /// Source files to run first
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    options: CompileOptions,

    #[command(flatten)]
    jit: JitOptions,

    #[command(flatten)]
    limits: LimitOptions,
}

/// What came of asking for a line.
enum Line {
    Text(String),
    /// Ctrl-C
    Cancelled,
    End,
}

pub(super) fn main(Arguments { files, options, jit, limits }: Arguments) -> Outcome {
    let first_file = files.first().map(PathBuf::as_path);
    let language = options.language.language(first_file).definition();
    let mut editor = io::stdin().is_terminal().then(|| Editor::new(language)).transpose()?;
    let (compiler, input) = (options.compiler(first_file), SharedInput::default());
    let mut workspace =
        Workspace::new(language, &compiler, jit.machine(), limits.limits(), input.clone());
    if editor.is_some() {
        say(&format!(
            "hlc {}, language {}. Type :help for help.",
            env!("CARGO_PKG_VERSION"),
            language.name
        ))?;
    }
    for file in &files {
        match workspace.load(file) {
            Err(unreadable @ Failure::Usage(_)) => return Err(unreadable),
            outcome => survive(outcome)?,
        }
    }

    let (mut pending, mut previous) = (String::new(), String::new());
    loop {
        let line = next_line(&input, editor.as_mut(), !pending.is_empty(), &workspace)?;
        let (text, is_last) = match line {
            Line::Text(text) => (text, false),
            Line::End => (String::new(), true),
            Line::Cancelled => {
                pending.clear();
                continue;
            }
        };
        if pending.is_empty() {
            continuation::warn_if_parted(language, &mut previous, &text);
        }
        if pending.is_empty() && commands::is_command(&text) {
            match commands::run(&text, &mut workspace) {
                Ok(ControlFlow::Break(())) => return Ok(()),
                outcome => survive(outcome.map(drop))?,
            }
        } else if !pending.is_empty() || !text.trim().is_empty() {
            pending += &text;
            if editor.is_some() {
                continuation::take_pasted_rest(language, &mut pending, &input);
            }
            match workspace.enter(&pending) {
                Err(Failure::Source(error)) if error.is_incomplete() && !is_last => {
                    pending.push('\n')
                }
                Err(Failure::Source(_)) if let Some(hint) = commands::meant_by(&pending) => {
                    pending.clear();
                    survive(Err(Failure::usage(hint)))?;
                }
                outcome => {
                    // So that a whole block can be recalled and mended.
                    editor
                        .iter_mut()
                        .filter(|_| pending.contains('\n'))
                        .for_each(|it| it.remember(&pending));
                    previous = previous + "\n" + &std::mem::take(&mut pending);
                    survive(outcome)?;
                }
            }
        }
        if is_last {
            return Ok(());
        }
    }
}

fn say(text: &str) -> Outcome {
    super::output::print(|out| io::Write::write_all(out, format!("{text}\n").as_bytes()))
}

/// Reports a failure and goes on, unless the program has quit or nothing more could be shown.
fn survive(outcome: Outcome) -> Outcome {
    match outcome {
        Err(failure) if failure.is_lost_output() || failure.is_chosen_exit() => {
            return Err(failure);
        }
        Err(failure) => _ = failure.report(),
        Ok(()) => {}
    }
    Ok(())
}

fn next_line(
    input: &SharedInput,
    editor: Option<&mut Editor>,
    is_continued: bool,
    workspace: &Workspace,
) -> Outcome<Line> {
    if let Some(line) = input.waiting_line() {
        return Ok(Line::Text(line));
    }
    match editor.map(|editor| editor.read(is_continued, workspace.names())).transpose()? {
        Some(Line::Text(text)) => input.add(&text),
        Some(other) => return Ok(other),
        None => input
            .fill()
            .map_err(|error| Failure::usage(format!("cannot read the input: {error}")))?,
    }
    Ok(input.waiting_line().map_or(Line::End, Line::Text))
}
