//! `hlc compile`

use std::path::PathBuf;

use clap::Args;

use super::files::write_file;
use super::input::{BYTECODE_EXTENSION, Input, display_name, is_standard_stream};
use super::options::CompileOptions;
use super::{Failure, Outcome, warnings};
use crate::ir::Compiled;

#[derive(Args)]
pub(super) struct Arguments {
    /// A source file, or - for standard input
    file: PathBuf,

    /// Where to write [default: FILE with the extension .hlb]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    /// Leave out the names and the line table
    #[arg(long)]
    strip: bool,

    #[command(flatten)]
    options: CompileOptions,
}

pub(super) fn main(Arguments { file, output, strip, options }: Arguments) -> Outcome {
    let name = display_name(&file);
    let output = match output {
        Some(output) => output,
        None if is_standard_stream(&file) => {
            return Err(Failure::usage(
                "standard input has no name to give the output; add `-o OUT`",
            ));
        }
        None if file.extension().is_some_and(|it| it == BYTECODE_EXTENSION) => {
            return Err(Failure::usage(format!(
                "`{name}` is named as bytecode already, and the output would overwrite it"
            )));
        }
        None => file.with_extension(BYTECODE_EXTENSION),
    };
    let input = if is_standard_stream(&file) { same_file::Handle::stdin() } else { handle(&file) };
    if input.is_ok_and(|input| handle(&output).is_ok_and(|output| input == output)) {
        return Err(Failure::usage(format!(
            "the output would overwrite the input, `{name}`; choose another with `-o`"
        )));
    }
    let input @ Input::Source(_) = Input::read(&file)? else {
        return Err(Failure::usage(format!("`{name}` is bytecode already")));
    };
    let Compiled { mut program, warnings, .. } = input.into_program(&file, &options, false)?;
    warnings::show(&warnings);
    if strip {
        program.strip();
    }
    write_file(&output, &program.to_bytes())
}

/// Only for a regular file: opening a named pipe to look at it would block.
fn handle(path: &std::path::Path) -> std::io::Result<same_file::Handle> {
    if path.is_file() {
        same_file::Handle::from_path(path)
    } else {
        Err(std::io::ErrorKind::NotFound.into())
    }
}
