//! Shows the native code that each function becomes.

use std::io::{self, Write};

use super::compiler::Compiler;
use super::profile::Profile;
use super::region::region;
use super::tier::LARGEST_REGION;
use crate::Program;
use crate::exec::op::Style;
use crate::exec::translation::translate;
use crate::listing::function_name;

const PREFACE: &str = "\
; Nothing has been run, so this code takes each value to be a small word, or a list of words.
; A run compiles only what is hot, for the values that it has met.
; The blocks at the end of a function are its exits to the interpreter.";

pub(crate) fn write_listing(program: &Program, out: &mut dyn Write) -> io::Result<()> {
    let code = translate(program, Style::Fused, false);
    let compiler = Compiler::new(&code).ok_or_else(crate::exec::no_native_code)?;
    let profile = Profile::guessed(&code);
    writeln!(out, "{PREFACE}")?;
    for (index, routine) in code.routines.iter().enumerate() {
        write!(out, "\nfunction {index}: {}, ", function_name(&program.module, index))?;
        let region = Some(region(&code, &profile, &[routine.start as usize]));
        let region = region.filter(|region| region.len() <= LARGEST_REGION);
        match region.and_then(|region| compiler.compile(&code, &profile, &region, true)) {
            Some(compiled) => {
                writeln!(out, "{} bytes", compiled.bytes.len())?;
                write!(out, "{}", compiled.listing.unwrap_or_default())?;
            }
            None => writeln!(out, "too long to be compiled as a whole")?,
        }
    }
    Ok(())
}
