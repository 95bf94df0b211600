//! Line editing, history, highlighting and completion.

use std::borrow::Cow;
use std::path::PathBuf;

use anstyle::{AnsiColor, Style};
use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Context};

use super::Line;
use super::commands::{COMMANDS, is_command};
use crate::cli::output::has_colour;
use crate::cli::{Failure, Outcome, terminal};
use crate::lang::Definition;
use crate::lang::syntax::Class;

const HISTORY_LINES: usize = 1000;

pub(super) struct Editor {
    inner: rustyline::Editor<Helper, FileHistory>,
    history: Option<PathBuf>,
}

impl Editor {
    pub fn new(language: &'static Definition) -> Outcome<Self> {
        let colour =
            if has_colour(&std::io::stdout()) { ColorMode::Enabled } else { ColorMode::Disabled };
        let config = Config::builder().color_mode(colour).completion_type(CompletionType::List);
        let config =
            config.max_history_size(HISTORY_LINES).map_err(unusable)?.auto_add_history(true);
        let mut inner = rustyline::Editor::with_config(config.build()).map_err(unusable)?;
        inner.set_helper(Some(Helper { language, names: Vec::new() }));
        // The prompt works without its history, so a file that cannot be used is passed over.
        let history = history_file();
        if let Some(path) = &history {
            let _ = path.parent().map(std::fs::create_dir_all);
            let _ = inner.load_history(path);
        }
        Ok(Self { inner, history })
    }

    pub fn remember(&mut self, input: &str) {
        let _ = self.inner.add_history_entry(input);
    }

    pub fn read(&mut self, is_continued: bool, names: Vec<String>) -> Outcome<Line> {
        self.inner.helper_mut().into_iter().for_each(|helper| helper.names.clone_from(&names));
        match self.inner.readline(if is_continued { ".. " } else { ">> " }) {
            // The editor has no limit, but what is typed while a program runs passes the terminal's.
            Ok(text) if text.len() == terminal::KEPT => {
                Failure::Usage(terminal::cut_line().into()).report();
                Ok(Line::Cancelled)
            }
            Ok(text) => {
                let _ = self.history.as_ref().map(|path| self.inner.append_history(path));
                Ok(Line::Text(text))
            }
            Err(ReadlineError::Eof) => Ok(Line::End),
            Err(ReadlineError::Interrupted) => Ok(Line::Cancelled),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                Failure::usage("that line is not UTF-8").report();
                Ok(Line::Cancelled)
            }
            Err(error) => Err(unusable(error)),
        }
    }
}

fn unusable(error: ReadlineError) -> Failure {
    Failure::usage(format!("cannot use the terminal: {error}"))
}

fn history_file() -> Option<PathBuf> {
    let from =
        |variable| std::env::var_os(variable).filter(|value| !value.is_empty()).map(PathBuf::from);
    let state =
        || from("XDG_STATE_HOME").or_else(|| Some(std::env::home_dir()?.join(".local/state")));
    from("HLC_HISTORY").or_else(|| Some(state()?.join("hlc/history")))
}

struct Helper {
    language: &'static Definition,
    names: Vec<String>,
}

impl Completer for Helper {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = &line[..cursor];
        if typed.starts_with(":load ") || typed.starts_with(":save ") {
            let (start, files) = FilenameCompleter::new().complete_path(line, cursor)?;
            return Ok((start, files.into_iter().map(|file| file.replacement).collect()));
        }
        let is_command_name = is_command(typed) && !typed.contains(' ');
        let start = if is_command_name {
            0
        } else {
            typed.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()
        };
        let built_ins = (self.language.built_ins)()
            .into_iter()
            .filter_map(|(usage, _)| usage.split_inclusive('(').next());
        let mut words: Vec<&str> = match is_command_name {
            true => COMMANDS.iter().map(|command| command.0).collect(),
            false => built_ins.chain(self.language.keywords.iter().copied()).collect(),
        };
        words.extend(self.names.iter().map(String::as_str));
        words.retain(|word| word.starts_with(&typed[start..]));
        words.sort_unstable();
        words.dedup();
        Ok((start, words.into_iter().map(String::from).collect()))
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        if is_command(line) {
            return line.into();
        }
        let (mut painted, mut copied) = (String::new(), 0);
        let mut paint = |text: &str, style: Style| painted += &format!("{style}{text}{style:#}");
        // What lies between tokens is blank, or a comment.
        let gap =
            |text: &str| if text.trim().is_empty() { Style::new() } else { Style::new().dimmed() };
        for (span, class) in (self.language.highlight)(line) {
            let before = &line[copied..span.start as usize];
            paint(before, gap(before));
            paint(&line[span.range()], style(class));
            copied = span.end as usize;
        }
        paint(&line[copied..], gap(&line[copied..]));
        painted.into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

fn style(class: Class) -> Style {
    match class {
        Class::Keyword => AnsiColor::Magenta.on_default(),
        Class::Number => AnsiColor::Cyan.on_default(),
        Class::String => AnsiColor::Green.on_default(),
        Class::Invalid => AnsiColor::Red.on_default(),
        Class::Plain => Style::new(),
    }
}

impl rustyline::hint::Hinter for Helper {
    type Hint = String;
}

impl rustyline::validate::Validator for Helper {}

impl rustyline::Helper for Helper {}
