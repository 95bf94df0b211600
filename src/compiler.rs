//! From a source to a verified program, in any of the languages.

use std::path::PathBuf;

use hlc_vm::Program;

use crate::diagnostic::{CompileError, Diagnostic};
use crate::ir::{Builder, Code, Compiled, Settings};
use crate::lang::{Findings, Format, FrontEnd, Language, Unit, depth};
use crate::source::{Source, Span, too_large};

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

    /// Where the program is, for HL's `import` and hoverfly's `base:`. A compiler reads no file unless
    /// it is given a folder, and then a program may name any file that the process can read.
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

    /// Every error and warning in a program, in the order of the source.
    pub fn check(&self, source: &Source) -> Vec<Diagnostic> {
        let compiled = self.session(|_| {}).finish(source);
        compiled.map_or_else(|error| error.with_warnings(), |compiled| compiled.warnings)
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

impl Session {
    /// Compiles a source as the last of the session.
    pub fn finish(self, source: &Source) -> Result<Compiled, CompileError> {
        let (next, findings) = self.lower(source)?;
        let warnings = findings.verdict()?;
        verified(next.builder, warnings, source)
    }

    /// Compiles a source whose declarations follow this session's, and gives the session after it.
    pub fn extended(&self, source: &Source) -> Result<(Compiled, Self), CompileError> {
        let (next, findings) = self.lower(source)?;
        let warnings = findings.verdict()?;
        Ok((verified(next.builder.clone(), warnings, source)?, next))
    }

    /// What the front end finds in a source, with or without errors. No program is made.
    pub fn study(&self, source: &Source) -> Findings {
        self.lower(source).map_or_else(
            |error| Findings { errors: error.diagnostics().into(), ..Findings::default() },
            |(_, findings)| findings,
        )
    }

    /// Lays out a source in which `findings` has no errors.
    pub fn lay_out(&self, format: Format, source: &Source, findings: &Findings) -> String {
        let mut pinned = findings.pinned_in(source);
        let mut text = format(source, &pinned);
        // Tidying a line can show that the next does go on from it, and then the two are joined.
        while !pinned.is_empty() {
            let tidied = source.with_text(&text);
            let left = self.study(&tidied).pinned_in(&tidied);
            if left.len() >= pinned.len() {
                break;
            }
            (text, pinned) = (format(&tidied, &left), left);
        }
        text
    }

    pub fn front_end(&self) -> &dyn FrontEnd {
        &*self.front_end
    }

    /// The session after the front end has been through a source. It is of use only without errors.
    fn lower(&self, source: &Source) -> Result<(Self, Findings), CompileError> {
        if source.is_too_large() {
            return Err(refusal(source, too_large()));
        }
        let (front_end, builder) = (&self.front_end, &self.builder);
        let walk = || {
            let (mut front_end, mut findings) = (front_end.duplicate(), Findings::default());
            let mut code = Code::new(builder.clone(), source);
            front_end.lower(&mut Unit::new(source, &mut code, &mut findings));
            let builder = if findings.errors.is_empty() { code.finish() } else { builder.clone() };
            (Self { front_end, builder }, findings)
        };
        depth::with_enough_stack(walk).map_err(|error| {
            let cause =
                format!("out of memory: the system cannot give the compiler a stack: {error}");
            refusal(source, cause).blaming_the_system()
        })
    }
}

fn verified(
    builder: Builder,
    warnings: Vec<Diagnostic>,
    source: &Source,
) -> Result<Compiled, CompileError> {
    let compiled = builder.finish().map_err(|error| refusal(source, error))?;
    Ok(Compiled { warnings, ..compiled })
}

/// An error about the source as a whole.
fn refusal(source: &Source, cause: impl ToString) -> CompileError {
    CompileError::new(vec![Diagnostic::new(source, Span::default(), cause.to_string())])
}
