//! `hlc check`

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde_json::{Value, json};

use super::failure::{BYTECODE_REJECTED, SOURCE_REJECTED};
use super::input::{Input, display_name};
use super::options::CompileOptions;
use super::output::print;
use super::{Failure, Outcome, warnings};
use crate::Diagnostic;

#[derive(Args)]
pub(super) struct Arguments {
    /// A source file, a .hlb file, or - for standard input
    file: PathBuf,

    /// How to report errors and warnings
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    /// Reject a source that has warnings
    #[arg(long)]
    deny_warnings: bool,

    #[command(flatten)]
    options: CompileOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// For people, on standard error
    Text,
    /// One object a line, on standard output
    Json,
}

pub(super) fn main(Arguments { file, format, deny_warnings, options }: Arguments) -> Outcome {
    let checked = Input::read(&file).and_then(|input| input.into_program(&file, &options, false));
    let checked = checked.map(|compiled| compiled.warnings);
    let is_denied = deny_warnings && checked.as_ref().is_ok_and(|found| !found.is_empty());
    let (objects, status) = match (checked, format) {
        (checked, Format::Text) => {
            warnings::show(&checked?);
            return if is_denied { Err(Failure::Denied(display_name(&file))) } else { Ok(()) };
        }
        (Ok(_), _) if is_denied && warnings::is_quiet() => {
            return Err(Failure::Denied(display_name(&file)));
        }
        (Ok(found), _) => (to_json(&found), is_denied.then_some(SOURCE_REJECTED)),
        (Err(Failure::Source(error)), _) => {
            (to_json(&error.with_warnings()), Some(SOURCE_REJECTED))
        }
        (Err(Failure::Bytecode { file, error }), _) => {
            let object = object(&file, Value::Null, "error", &error.to_string(), None);
            (vec![object], Some(BYTECODE_REJECTED))
        }
        (Err(other), _) => return Err(other),
    };
    match print(|out| objects.iter().try_for_each(|object| writeln!(out, "{object}"))) {
        Err(failure) if !failure.is_closed_pipe() => Err(failure),
        _ => status.map_or(Ok(()), |status| Err(Failure::Silent(status))),
    }
}

fn to_json(diagnostics: &[Diagnostic]) -> Vec<Value> {
    let describe = |each: &Diagnostic| {
        let [start, end] =
            [each.start(), each.end()].map(|at| json!({ "line": at.line, "column": at.column }));
        let severity = if each.is_warning() { "warning" } else { "error" };
        let span = json!({ "start": start, "end": end });
        object(each.file(), span, severity, each.message(), each.hint())
    };
    warnings::wanted(diagnostics).map(describe).collect()
}

fn object(file: &str, span: Value, severity: &str, message: &str, hint: Option<&str>) -> Value {
    json!({ "file": file, "span": span, "severity": severity, "message": message, "hint": hint })
}
