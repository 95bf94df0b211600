//! `hlc fmt`

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use hlc_vm::text::{encode_like, escape};

use super::failure::NOT_FORMATTED;
use super::files::write_file;
use super::input::{Input, display_name, is_standard_stream, read_file};
use super::output::print;
use super::{Failure, Outcome, warnings};
use crate::source::{MAX_SOURCE, too_large};
use crate::{Compiler, Language};

#[derive(Args)]
pub(super) struct Arguments {
    /// HL files to rewrite, or - to read standard input and write standard output
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Change nothing, but name each file that would change, and exit with 1 if there is one
    #[arg(long)]
    check: bool,
}

/// One file's failure does not hold up the others. The status is the highest of theirs.
pub(super) fn main(Arguments { files, check }: Arguments) -> Outcome {
    let statuses =
        files.iter().map(|file| format(file, check).map_or_else(|it| it.report(), |()| 0));
    match statuses.max() {
        Some(status @ 1..) => Err(Failure::Silent(status)),
        _ => Ok(()),
    }
}

fn format(path: &Path, only_checks: bool) -> Outcome {
    let (name, language) = (display_name(path), Language::from_path(path).unwrap_or_default());
    let not_hl =
        || Failure::usage(format!("`fmt` lays out only HL source, and `{name}` is not that"));
    let format = language.definition().format.ok_or_else(not_hl)?;
    let bytes = read_file(path)?;
    let Input::Source(source) = Input::from_bytes(path, bytes.clone())? else {
        return Err(not_hl());
    };

    let compiler = Compiler::new(language).base_folder(path.parent().unwrap_or(Path::new("")));
    let session = compiler.optimize(false).session(|_| {});
    let findings = session.study(&source);
    warnings::show(&findings.verdict()?);
    let text = session.lay_out(format, &source, &findings);
    let is_changed = text != source.text();
    let saved = saved_like(&bytes, &text);
    if saved.len() > MAX_SOURCE {
        return Err(Failure::usage(format!("`{name}` is left alone: laid out, {}", too_large())));
    }

    match (only_checks, is_changed) {
        (true, true) => match print(|out| writeln!(out, "{}", escape(&name))) {
            Err(failure) if !failure.is_closed_pipe() => Err(failure),
            _ => Err(Failure::Silent(NOT_FORMATTED)),
        },
        (false, _) if is_changed || is_standard_stream(path) => write_file(path, &saved),
        _ => Ok(()),
    }
}

/// A file's line ends and its encoding are no part of its layout, so they are kept.
fn saved_like(original: &[u8], text: &str) -> Vec<u8> {
    let first_line = original.split(|&byte| byte == b'\n').next().unwrap_or_default();
    let has_crlf =
        first_line.len() < original.len() && matches!(first_line, [.., b'\r'] | [.., b'\r', 0]);
    encode_like(original, &text.replace('\n', if has_crlf { "\r\n" } else { "\n" }))
}
