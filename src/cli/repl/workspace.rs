//! What has been entered at the prompt so far, and the machine that holds its values.

use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Instant;

use hlc_vm::Datum;

use super::streams::{SharedInput, shorten};
use crate::cli::failure::{INTERRUPTED, exit};
use crate::cli::files::write_file;
use crate::cli::input::{Input, display_name};
use crate::cli::output::Output;
use crate::cli::{Failure, Outcome, warnings};
use crate::compiler::Session;
use crate::lang::{Declaration, Definition};
use crate::{Compiler, Interrupt, Limits, Machine, Program, Source};

/// The comments that start a saved session and part its inputs. `load` replays those one by one,
/// since a later one may declare a name again.
const SAVED_HEADER: &str = " hlc session";
const SAVED_SEPARATOR: &str = " next input";

static IS_RUNNING: AtomicBool = AtomicBool::new(false);

pub(super) struct Workspace {
    pub language: &'static Definition,
    /// Whether to say how long each input took.
    pub is_timed: bool,
    pub last_program: Option<Program>,
    session: Session,
    machine: Machine<'static>,
    interrupt: Interrupt,
    /// The inputs that ran to their end.
    accepted: Vec<String>,
}

impl Workspace {
    pub fn new(
        language: &'static Definition,
        compiler: &Compiler,
        machine: Machine<'static>,
        limits: Limits,
        input: SharedInput,
    ) -> Self {
        let interrupt = limits.interrupt.clone();
        let (signal, is_piped) = (interrupt.clone(), !io::stdin().is_terminal());
        let _ = ctrlc::try_set_handler(move || match is_piped && !IS_RUNNING.load(SeqCst) {
            true => exit(INTERRUPTED),
            false => signal.raise(),
        });
        let mut machine = warnings::watchful(machine)
            .limits(limits)
            .progress(crate::cli::progress::display())
            .input(input)
            .error_output(io::stderr())
            .output(Output);
        if !is_piped && io::stdout().is_terminal() {
            machine = machine.filter_results(shorten);
        }
        let session =
            compiler.session(|settings| (settings.interactive, settings.spans) = (true, true));
        Self {
            language,
            is_timed: false,
            last_program: None,
            session,
            machine,
            interrupt,
            accepted: Vec::new(),
        }
    }

    /// Compiles and runs one input. If it fails, nothing that it did is kept.
    pub fn enter(&mut self, text: &str) -> Outcome {
        self.run(&Source::new("<repl>", text))
    }

    pub fn compile(&self, text: &str) -> Outcome<Program> {
        let (compiled, _) = self.session.extended(&Source::new("<repl>", text))?;
        warnings::show(&compiled.warnings);
        Ok(compiled.program)
    }

    fn run(&mut self, source: &Source) -> Outcome {
        let (compiled, session) = self.session.extended(source)?;
        warnings::show(&compiled.warnings);
        self.interrupt.clear();
        IS_RUNNING.store(true, SeqCst);
        let start = Instant::now();
        let ended = self.machine.resume(&compiled.program);
        let took = start.elapsed();
        IS_RUNNING.store(false, SeqCst);
        // The prompt would overwrite an unfinished line.
        if io::stdin().is_terminal() {
            Output::end_line().map_err(Failure::Output)?;
        }
        warnings::note_truncation(&self.machine, &compiled);
        ended.map_err(|error| Failure::run(error, &compiled))?;
        session.front_end().notes().iter().for_each(|text| warnings::note(text));
        self.session = session;
        self.last_program = Some(compiled.program);
        self.accepted.push(self.terminated(source.text()));
        if self.is_timed { super::say(&format!("time: {took:.3?}")) } else { Ok(()) }
    }

    pub fn load(&mut self, path: &Path) -> Outcome {
        let Input::Source(source) = Input::read(path)? else {
            return Err(Failure::usage(format!(
                "`{}` is bytecode; the prompt needs its source",
                display_name(path)
            )));
        };
        if !source.text().starts_with(&self.comment(SAVED_HEADER)) {
            return self.run(&source);
        }
        let mut lines_before = 0;
        for input in source.text().split_inclusive(&self.comment(SAVED_SEPARATOR)) {
            self.run(&Source::new(source.name(), "\n".repeat(lines_before) + input))?;
            lines_before += input.matches('\n').count();
        }
        Ok(())
    }

    pub fn save(&self, path: &Path) -> Outcome {
        let header = self.comment(SAVED_HEADER);
        let mut start = Vec::new();
        if path.is_file() {
            let _ = std::fs::File::open(path)
                .and_then(|old| old.take(header.len() as u64).read_to_end(&mut start));
        }
        if !header.as_bytes().starts_with(&start) {
            return Err(Failure::usage(format!(
                "`{}` exists and is not a saved session, so it is left alone",
                path.display()
            )));
        }
        write_file(path, (header + &self.accepted.join(&self.comment(SAVED_SEPARATOR))).as_bytes())
    }

    fn comment(&self, text: &str) -> String {
        format!("{}{text}\n", self.language.comment)
    }

    /// The input as a file would have it.
    fn terminated(&self, text: &str) -> String {
        let text = match text.starts_with("#!") {
            true => format!("{}{text}", self.language.comment),
            false => text
                .replace(&self.comment(SAVED_HEADER), "")
                .replace(&self.comment(SAVED_SEPARATOR), ""),
        };
        let (mut text, terminator) = (text.trim().to_owned(), self.language.terminator);
        if let Some((last, _)) = (self.language.highlight)(&text)
            .pop()
            .filter(|last| &text[last.0.range()] != terminator)
        {
            text.insert_str(last.end as usize, terminator);
        }
        text + "\n"
    }

    /// In order of name, with the value of each variable.
    pub fn declarations(&self) -> Vec<(Option<Datum>, Declaration)> {
        let mut declarations = self.session.front_end().declarations();
        declarations.sort_by(|a, b| a.name.cmp(&b.name));
        let value = |each: &Declaration| self.machine.global(each.global? as usize);
        declarations.into_iter().map(|each| (value(&each), each)).collect()
    }

    pub fn names(&self) -> Vec<String> {
        self.session.front_end().declarations().into_iter().map(|each| each.name).collect()
    }
}
