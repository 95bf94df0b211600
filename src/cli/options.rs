//! The options that several commands share.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::{Compiler, Language, Limits, Machine};

#[derive(Args)]
pub(super) struct LanguageOptions {
    /// The source's language [default: from the file's extension, or else hl]
    #[arg(long, value_name = "LANGUAGE", value_parser = language_parser())]
    lang: Option<Language>,

    /// Where hoverfly's `lib:` imports are
    #[arg(long, value_name = "DIR")]
    lib: Option<PathBuf>,
}

impl LanguageOptions {
    /// The language that the option or the file's name says, if either does.
    pub fn chosen(&self, file: Option<&Path>) -> Option<Language> {
        self.lang.or_else(|| Language::from_path(file?))
    }

    pub fn language(&self, file: Option<&Path>) -> Language {
        self.chosen(file).unwrap_or_default()
    }

    pub fn compiler(&self, file: Option<&Path>) -> Compiler {
        self.compiler_of(self.language(file), file)
    }

    pub fn compiler_of(&self, language: Language, file: Option<&Path>) -> Compiler {
        let beside = file.and_then(Path::parent).unwrap_or(Path::new(""));
        let compiler = Compiler::new(language).base_folder(beside);
        self.lib.iter().fold(compiler, Compiler::library_folder)
    }
}

#[derive(Args)]
pub(super) struct CompileOptions {
    #[command(flatten)]
    pub language: LanguageOptions,

    /// -O0 turns optimisation off
    #[arg(short = 'O', value_name = "LEVEL", default_value_t = 1, value_parser = clap::value_parser!(u8).range(0..=1))]
    level: u8,
}

impl CompileOptions {
    pub fn compiler(&self, file: Option<&Path>) -> Compiler {
        self.language.compiler(file).optimize(self.level > 0)
    }
}

fn language_parser() -> impl TypedValueParser<Value = Language> {
    let names = PossibleValuesParser::new(Language::ALL.iter().map(|each| each.definition().name));
    names.try_map(|name| Language::named(&name).ok_or("unknown"))
}

#[derive(Args)]
pub(super) struct JitOptions {
    /// Interpret everything, and make no native code for hot loops
    #[arg(long)]
    no_jit: bool,

    /// For tests: make native code for every function before it runs
    #[arg(long, hide = true, conflicts_with = "no_jit")]
    jit_at_once: bool,
}

impl JitOptions {
    pub fn machine<'io>(&self) -> Machine<'io> {
        let machine = Machine::new().jit(!self.no_jit).quiet(super::warnings::is_quiet());
        if self.jit_at_once { machine.jit_at_once() } else { machine }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub(super) struct LimitOptions {
    /// The most calls that may be in progress at once
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_depth)]
    max_depth: usize,

    /// The most memory that the program may use, such as 64M
    #[arg(long, value_name = "SIZE", default_value = "4G", value_parser = parse_size)]
    max_memory: u64,

    /// End the run after this long
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    timeout: Option<Duration>,

    /// The most threads for one large product [default: the number of cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,
}

impl LimitOptions {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.max_depth = self.max_depth;
        limits.max_memory = self.max_memory;
        limits.timeout = self.timeout;
        limits.threads = self.threads.map(usize::from);
        limits
    }
}

/// A number of bytes, or of KiB, MiB, GiB or TiB after `K`, `M`, `G` or `T`.
fn parse_size(text: &str) -> Result<u64, &'static str> {
    let text = text.to_ascii_uppercase();
    let (number, unit) =
        text.split_at(text.find(|c: char| c.is_alphabetic()).unwrap_or(text.len()));
    let prefix = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|each| *each == prefix);
    let bytes = number
        .trim()
        .parse::<f64>()
        .ok()
        .zip(power)
        .map(|(n, power)| n * 1024f64.powi(power as i32));
    bytes
        .filter(|bytes| *bytes >= 1.0)
        .map(|bytes| bytes as u64)
        .ok_or("write a positive size, such as 500K, 64M or 4G")
}

fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|seconds| *seconds > 0.0 && seconds.is_finite());
    let duration = seconds.map(|seconds| Duration::from_secs_f64(seconds.min(u32::MAX.into())));
    duration.ok_or("write a positive number of seconds, such as 10 or 0.5")
}
