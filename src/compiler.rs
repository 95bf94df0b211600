//! From a source to a verified program, in any of the languages.

use std::path::PathBuf;

use hlc_vm::{CallSite, Program};

use crate::diagnostic::{CompileError, Diagnostic};
use crate::ir::{Builder, Code, Node, Settings};
use crate::lang::syntax::MAX_NESTING;
use crate::lang::{FrontEnd, Language, Unit};
use crate::source::{Source, Span, too_large};

/// The native stack that one level of nesting may take while its tree is walked.
const STACK_PER_LEVEL: usize = if cfg!(debug_assertions) { 32 << 10 } else { 8 << 10 };
const BASE_STACK: usize = 1 << 20;

/// Compiles HL with the default settings.
pub fn compile(text: &str) -> Result<Program, CompileError> {
    Compiler::new(Language::Hl).compile(&Source::new("<source>", text))
}

/// A language and the settings to compile it with.
#[derive(Clone, Debug)]
pub struct Compiler {
    language: Language,
    settings: Settings,
}

impl Compiler {
    /// A compiler that optimises.
    pub fn new(language: Language) -> Self {
        Self { language, settings: Settings { optimize: true, ..Settings::default() } }
    }

    /// Whether to fold constants and simplify branches. It changes no program's behaviour.
    pub fn optimize(mut self, optimize: bool) -> Self {
        self.settings.optimize = optimize;
        self
    }

    /// Where hoverfly's `base:` imports are. A compiler reads no file unless it is given a folder.
    pub fn base_folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.settings.program_folder = Some(folder.into());
        self
    }

    /// Where hoverfly's `lib:` imports are.
    pub fn library_folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.settings.library_folder = Some(folder.into());
        self
    }

    /// Compiles a whole program.
    pub fn compile(&self, source: &Source) -> Result<Program, CompileError> {
        Ok(self.session(|_| {}).finish(source)?.program)
    }

    pub(crate) fn session(&self, adjust: impl FnOnce(&mut Settings)) -> Session {
        let mut settings = self.settings.clone();
        adjust(&mut settings);
        Session { front_end: self.language.front_end(), builder: Builder::new(settings) }
    }
}

/// What has been declared so far, for a source that goes on from there.
pub(crate) struct Session {
    front_end: Box<dyn FrontEnd>,
    builder: Builder,
}

/// A program, and what only its compiler knows about it.
pub(crate) struct Compiled {
    pub program: Program,
    /// For each function, its source and each instruction's span, if the settings ask for them.
    pub spans: Vec<(Source, Vec<Span>)>,
    pub nodes: Vec<Node>,
}

impl Compiled {
    pub fn locate(&self, site: &CallSite) -> Option<(&Source, Span)> {
        let (source, spans) = self.spans.get(site.function)?;
        Some((source, *spans.get(site.instruction)?))
    }
}

impl Session {
    /// Compiles a source as the last of the session.
    pub fn finish(self, source: &Source) -> Result<Compiled, CompileError> {
        self.lower(source)?.builder.finish().map_err(|error| refusal(source, error))
    }

    /// Compiles a source whose declarations follow this session's, and gives the session after it.
    pub fn extended(&self, source: &Source) -> Result<(Compiled, Self), CompileError> {
        let next = Self { front_end: self.front_end.duplicate(), builder: self.builder.clone() }
            .lower(source)?;
        let compiled = next.builder.clone().finish().map_err(|error| refusal(source, error))?;
        Ok((compiled, next))
    }

    pub fn front_end(&self) -> &dyn FrontEnd {
        &*self.front_end
    }

    /// Runs the front end, on a thread whose stack fits the deepest tree that the source can hold.
    fn lower(self, source: &Source) -> Result<Self, CompileError> {
        if source.is_too_large() {
            return Err(refusal(source, too_large()));
        }
        let Self { mut front_end, builder } = self;
        // An import may nest deeper than the source that names it.
        let levels = if front_end.reads_other_sources() {
            MAX_NESTING
        } else {
            source.text().len().min(MAX_NESTING)
        };
        let work = move || {
            let (mut code, mut diagnostics) = (Code::new(builder, source), Vec::new());
            front_end.lower(&mut Unit::new(source, &mut code, &mut diagnostics));
            match diagnostics.is_empty() {
                true => Ok(Self { front_end, builder: code.finish() }),
                false => Err(CompileError::new(diagnostics)),
            }
        };
        std::thread::scope(|scope| {
            let builder =
                std::thread::Builder::new().stack_size(BASE_STACK + STACK_PER_LEVEL * levels);
            let thread = builder.spawn_scoped(scope, work).map_err(|error| {
                refusal(source, format!("the system cannot start a thread: {error}"))
            })?;
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }
}

/// An error about the source as a whole.
fn refusal(source: &Source, cause: impl ToString) -> CompileError {
    CompileError::new(vec![Diagnostic::new(source, Span::default(), cause.to_string())])
}
