//! The prompt's own commands, which start with a colon.

use std::ops::ControlFlow;
use std::path::PathBuf;

use super::say;
use super::workspace::Workspace;
use crate::cli::output::print;
use crate::cli::{Failure, Outcome};
use crate::diagnostic::{nearest, quoted};
use crate::lang::name_in;

/// Each command's name, its argument, and what it does.
pub(super) const COMMANDS: &[(&str, &str, &str)] = &[
    (":help", "[NAME]", "this list, or the line on one built-in"),
    (":vars", "", "the variables and functions that are declared"),
    (":load", "FILE", "run a file, and keep what it declares"),
    (":save", "FILE", "write the inputs that succeeded, for :load"),
    (":disasm", "[CODE]", "the bytecode of CODE, of a function, or of the last input"),
    (":time", "[CODE]", "run CODE and time it; alone, turn timing of every input on or off"),
    (":quit", "", "leave, as Ctrl-D does"),
];

/// `::` starts a comment in hoverfly.
pub(super) fn is_command(line: &str) -> bool {
    line.trim_start().strip_prefix(':').is_some_and(|rest| !rest.starts_with(':'))
}

/// Advice for a word that other prompts take as a command.
pub(super) fn meant_by(input: &str) -> Option<&'static str> {
    match input.trim().trim_end_matches([';', '(', ')']) {
        "quit" | "exit" => Some("to leave, type `:quit` or Ctrl-D"),
        "help" => Some("for help, type `:help`"),
        _ => None,
    }
}

pub(super) fn run(line: &str, workspace: &mut Workspace) -> Outcome<ControlFlow<()>> {
    let line = line.trim();
    let (name, argument) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let argument = argument.trim();
    let file = || match argument.trim_matches('"') {
        "" => Err(Failure::usage(format!("`{name}` needs the name of a file"))),
        path => Ok(match path.strip_prefix("~/").zip(std::env::home_dir()) {
            Some((rest, home)) => home.join(rest),
            None => PathBuf::from(path),
        }),
    };
    match name {
        ":quit" | ":q" | ":exit" => return Ok(ControlFlow::Break(())),
        ":help" | ":h" | ":?" => help(argument, workspace),
        ":vars" => variables(workspace),
        ":load" => workspace.load(&file()?),
        ":save" => workspace.save(&file()?),
        ":disasm" => disassemble(argument, workspace),
        ":time" => time(argument, workspace),
        _ => {
            let near = nearest(name, COMMANDS.iter().map(|command| command.0));
            let hint = near.map_or("`:help` lists the commands".into(), |near| {
                format!("did you mean `{near}`?")
            });
            Err(Failure::usage(format!("there is no command {}; {hint}", quoted(name))))
        }
    }?;
    Ok(ControlFlow::Continue(()))
}

fn help(topic: &str, workspace: &Workspace) -> Outcome {
    let table = |rows: Vec<(String, &str)>| {
        let width = rows.iter().map(|row| row.0.chars().count()).max().unwrap_or(0);
        rows.iter()
            .map(|(name, meaning)| format!("  {name:width$}  {meaning}"))
            .collect::<Vec<_>>()
            .join("\n")
    };
    let built_ins = (workspace.language.built_ins)().into_iter();
    let wanted = built_ins.filter(|(usage, _)| topic.is_empty() || name_in(usage) == topic);
    let built_ins = table(wanted.map(|(usage, meaning)| (usage.into(), meaning)).collect());
    let commands = table(
        COMMANDS
            .iter()
            .map(|(name, argument, meaning)| (format!("{name} {argument}"), *meaning))
            .collect(),
    );
    match (topic, &*built_ins) {
        ("", "") => say(&format!("Commands:\n{commands}")),
        ("", _) => say(&format!("Commands:\n{commands}\n\nBuilt-in functions:\n{built_ins}")),
        (_, "") => Err(Failure::usage(format!("there is no built-in {}", quoted(topic)))),
        _ => say(&built_ins),
    }
}

fn variables(workspace: &Workspace) -> Outcome {
    workspace.declarations().into_iter().try_for_each(|(value, declaration)| match value {
        Some(value) => say(&format!("{} = {value}", declaration.description)),
        None => say(&declaration.description),
    })
}

fn disassemble(argument: &str, workspace: &Workspace) -> Outcome {
    let program = match (argument, &workspace.last_program) {
        ("", Some(last)) => last.clone(),
        _ => {
            let whole = workspace.compile("")?;
            let mut listing = Vec::new();
            whole.disassemble(&[], &mut listing).map_err(Failure::Output)?;
            let is_wanted = |section: &&str| {
                let title =
                    section.strip_prefix("function ").and_then(|rest| rest.split_once(": "));
                title.is_some_and(|(_, title)| {
                    title.split_once('(').is_some_and(|(name, _)| name == argument)
                })
            };
            match String::from_utf8_lossy(&listing).rsplit("\n\n").find(is_wanted) {
                Some(function) => return say(function),
                None => workspace.compile(argument)?,
            }
        }
    };
    print(|out| program.disassemble(&[], out))
}

fn time(code: &str, workspace: &mut Workspace) -> Outcome {
    if code.is_empty() {
        workspace.is_timed = !workspace.is_timed;
        return say(if workspace.is_timed { "timing is on" } else { "timing is off" });
    }
    let was_timed = std::mem::replace(&mut workspace.is_timed, true);
    let outcome = workspace.enter(code);
    workspace.is_timed = was_timed;
    outcome
}
