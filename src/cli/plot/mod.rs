//! `hlc plot`

mod chart;
mod svg;
mod terminal;

use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use clap::Args;
use hlc_vm::Datum;
use hlc_vm::bytecode::Type;
use hlc_vm::text::escape;

use super::files::write_file;
use super::options::{JitOptions, LimitOptions};
use super::output::{has_colour, print};
use super::{Failure, Outcome, dashes, warnings, watchdog};
use crate::{Compiler, Language, Limits, Source};
use chart::{Chart, Ends};

#[derive(Args)]
pub(super) struct Arguments {
    /// HL expressions whose values are polyns, ints or lists of ints
    #[arg(required = true, value_name = "EXPR", value_parser = dashes::text())]
    expressions: Vec<String>,

    #[arg(
        long,
        value_name = "A",
        allow_hyphen_values = true,
        help = "The lowest x [default: -2, or 1 for a list]"
    )]
    from: Option<f64>,

    #[arg(
        long,
        value_name = "B",
        allow_hyphen_values = true,
        help = "The highest x [default: 2, or a list's length]"
    )]
    to: Option<f64>,

    /// The lowest y [default: to fit]
    #[arg(long, value_name = "C", allow_hyphen_values = true)]
    y_from: Option<f64>,

    /// The highest y [default: to fit]
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    y_to: Option<f64>,

    /// Write an SVG file, and draw nothing in the terminal
    #[arg(short, long, value_name = "FILE.svg")]
    output: Option<PathBuf>,

    #[command(flatten)]
    jit: JitOptions,

    #[command(flatten)]
    limits: LimitOptions,
}

pub(super) fn main(
    Arguments { expressions, from, to, y_from, y_to, output, jit, limits }: Arguments,
) -> Outcome {
    x_range(from, to, None)?;
    check_ends([y_from, y_to], "y-")?;
    output.as_deref().map_or(Ok(()), check_format)?;
    let limits = limits.limits();
    watchdog::start(&limits);
    let curves = expressions.iter().map(|text| Ok((label(text), evaluate(text, &jit, &limits)?)));
    let chart = curves.collect::<Outcome<Vec<_>>>().and_then(|curves| {
        let longest = curves.iter().filter_map(|(_, function)| Some(function.items()?.len())).max();
        Ok(Chart::new(curves, x_range(from, to, longest)?, [y_from, y_to]))
    });
    watchdog::stand_down();
    match output {
        Some(path) => write_file(&path, svg::draw(&chart?).map_err(Failure::Write)?.as_bytes()),
        None => {
            let picture = terminal::draw(&chart?, has_colour(&io::stdout()));
            print(|out| out.write_all(picture.as_bytes()))
        }
    }
}

/// Extensions that promise something other than SVG.
const OTHER_FORMATS: &str = "apng avif bmp emf eps gif gz heic ico jpe jpeg jpg jxl pbm pdf pgm png \
    pnm ppm ps psd svgz tga tif tiff webp wmf xpm";

fn check_format(path: &Path) -> Outcome {
    let extension = path.extension().unwrap_or_default();
    match OTHER_FORMATS.split(' ').find(|format| extension.eq_ignore_ascii_case(format)) {
        None => Ok(()),
        Some(format) => Err(Failure::usage(format!(
            "`plot` writes only SVG, and not `.{format}`; write `-o {}`",
            path.with_extension("svg").display()
        ))),
    }
}

/// Where there are lists, it covers the indices of the `longest`.
fn x_range(from: Option<f64>, to: Option<f64>, longest: Option<usize>) -> Outcome<Range<f64>> {
    let (low, high) = longest.map_or((-2.0, 2.0), |len| (1.0, len.max(2) as f64));
    let from = from.unwrap_or_else(|| to.filter(|to| *to <= low).map_or(low, |to| to - 4.0));
    let to = to.unwrap_or(if from >= high { from + 4.0 } else { high });
    check_ends([Some(from), Some(to)], "").map(|()| from..to)
}

/// For the options whose names are `from` and `to` after this `prefix`.
fn check_ends(ends: Ends, prefix: &str) -> Outcome {
    let [low, high] = ["from", "to"].map(|name| format!("`--{prefix}{name}`"));
    Err(Failure::usage(match ends {
        _ if !ends.iter().flatten().all(|end| end.abs() <= 1e100) => {
            format!("{low} and {high} must be numbers between -1e100 and 1e100")
        }
        [Some(from), Some(to)] if from > to => format!("{low} must be below {high}"),
        [Some(from), Some(to)] if to - from < (from.abs().max(to.abs()) * 1e-9).max(1e-100) => {
            format!(
                "the ends of the range are too close to tell apart; set {low} and {high} further apart"
            )
        }
        _ => return Ok(()),
    }))
}

fn evaluate(text: &str, jit: &JitOptions, limits: &Limits) -> Outcome<Datum> {
    let session = Compiler::new(Language::Hl)
        .base_folder("")
        .session(|settings| (settings.interactive, settings.spans) = (true, true));
    let compiled = session.finish(&Source::new("<plot>", text))?;
    warnings::show(&compiled.warnings);
    let mut results = 0;
    let mut machine =
        warnings::watchful(jit.machine()).limits(limits.clone()).filter_results(|_| {
            results += 1;
            String::new()
        });
    let ended = machine.run(&compiled.program);
    warnings::note_truncation(&machine, &compiled);
    ended.map_err(|error| Failure::run(error, &compiled))?;
    // At the prompt, the first global holds the last result.
    let value = machine.global(0).filter(|value| match value.items() {
        Some(mut items) => items.all(|item| item.type_of() == Type::Int),
        None => Type::Number.accepts(value.type_of()),
    });
    drop(machine);
    if value.as_ref().and_then(Datum::items).is_some_and(|mut items| items.next().is_none()) {
        return Err(Failure::usage(format!(
            "`{}` is empty, so there is nothing to draw",
            label(text)
        )));
    }
    value.filter(|_| results > 0).ok_or_else(|| {
        Failure::usage(format!("`{}` is not an int or a polyn, or a list of ints", label(text)))
    })
}

fn label(text: &str) -> String {
    const LONGEST: usize = 60;
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let shown: String = text
        .chars()
        .take(LONGEST)
        .map(|c| if matches!(c, '\u{fffe}' | '\u{ffff}') { '\u{fffd}' } else { c })
        .collect();
    format!("{}{}", escape(&shown), if text.chars().count() > LONGEST { "…" } else { "" })
}
