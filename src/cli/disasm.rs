//! `hlc disasm`

use std::io::ErrorKind;
use std::path::PathBuf;

use clap::Args;

use super::input::Input;
use super::options::CompileOptions;
use super::output::print;
use super::{Failure, Outcome, warnings};
use crate::ir::Compiled;

#[derive(Args)]
pub(super) struct Arguments {
    /// A .hlb file, a source file, whose lines are then shown too, or - for standard input
    file: PathBuf,

    /// Show the machine code that each function becomes, in place of its bytecode and its lines
    #[arg(long)]
    native: bool,

    #[command(flatten)]
    options: CompileOptions,
}

pub(super) fn main(Arguments { file, native, options }: Arguments) -> Outcome {
    let input = Input::read(&file)?;
    let source = if let Input::Source(source) = &input { Some(source.clone()) } else { None };
    let lines: Vec<&str> = source.iter().flat_map(|source| source.text().lines()).collect();
    let Compiled { program, warnings, .. } = input.into_program(&file, &options, false)?;
    warnings::show(&warnings);
    if !native {
        return print(|out| program.disassemble(&lines, out));
    }
    print(|out| program.disassemble_native(out)).map_err(|failure| match failure {
        Failure::Output(error) if error.kind() == ErrorKind::Unsupported => {
            Failure::usage(error.to_string())
        }
        other => other,
    })
}
