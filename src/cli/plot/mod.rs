//! `hlc plot`

mod chart;
mod svg;
mod terminal;

use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use clap::Args;
use hlc_vm::Datum;
use hlc_vm::text::escape;

use super::files::write_file;
use super::options::LimitOptions;
use super::output::{has_colour, print};
use super::{Failure, Outcome, dashes, watchdog};
use crate::{Compiler, Language, Limits, Machine, Source};
use chart::Chart;

#[derive(Args)]
pub(super) struct Arguments {
    /// HL expressions whose values are polyns or ints
    #[arg(required = true, value_name = "EXPR", value_parser = dashes::text())]
    expressions: Vec<String>,

    #[arg(
        long,
        value_name = "A",
        allow_hyphen_values = true,
        help = "The lowest x [default: -2, or B - 4]"
    )]
    from: Option<f64>,

    #[arg(
        long,
        value_name = "B",
        allow_hyphen_values = true,
        help = "The highest x [default: 2, or A + 4]"
    )]
    to: Option<f64>,

    /// Write an SVG file, and draw nothing in the terminal
    #[arg(short, long, value_name = "FILE.svg")]
    output: Option<PathBuf>,

    #[command(flatten)]
    limits: LimitOptions,
}

pub(super) fn main(Arguments { expressions, from, to, output, limits }: Arguments) -> Outcome {
    let range = range(from, to).map_err(Failure::usage)?;
    output.as_deref().map_or(Ok(()), check_format)?;
    let limits = limits.limits();
    watchdog::start(&limits);
    let curves = expressions.iter().map(|text| Ok((label(text), evaluate(text, &limits)?)));
    let chart = curves.collect::<Outcome<Vec<_>>>().map(|curves| Chart::new(curves, range));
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

fn range(from: Option<f64>, to: Option<f64>) -> Result<Range<f64>, &'static str> {
    let from = from.unwrap_or_else(|| to.filter(|to| *to <= -2.0).map_or(-2.0, |to| to - 4.0));
    let to = to.unwrap_or(if from >= 2.0 { from + 4.0 } else { 2.0 });
    let largest = from.abs().max(to.abs());
    if !(from.abs() <= 1e100 && to.abs() <= 1e100) {
        Err("`--from` and `--to` must be numbers between -1e100 and 1e100")
    } else if from > to {
        Err("`--from` must be below `--to`")
    } else if to - from < (largest * 1e-9).max(1e-100) {
        Err(
            "the ends of the range are too close to tell apart; set `--from` and `--to` further apart",
        )
    } else {
        Ok(from..to)
    }
}

fn evaluate(text: &str, limits: &Limits) -> Outcome<Datum> {
    let session = Compiler::new(Language::Hl)
        .session(|settings| (settings.interactive, settings.spans) = (true, true));
    let compiled = session.finish(&Source::new("<plot>", text))?;
    let mut results = 0;
    let mut machine = Machine::new().limits(limits.clone()).filter_results(|_| {
        results += 1;
        String::new()
    });
    machine.run(&compiled.program).map_err(|error| Failure::run(error, &compiled))?;
    // At the prompt, the first global holds the last result.
    let value = machine.global(0).filter(|value| value.as_bool().is_none());
    drop(machine);
    value
        .filter(|_| results > 0)
        .ok_or_else(|| Failure::usage(format!("`{}` is not an int or a polyn", label(text))))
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
