//! One source on its way through a front end, and what is found out about it.

use std::io;
use std::path::{Path, PathBuf};

use super::symbols::Symbols;
use super::{depth, mistakes};
use crate::diagnostic::{self, CompileError, Diagnostic, MAX_ERRORS, Severity};
use crate::ir::Code;
use crate::source::{Source, Span, identity};

/// What one compile has found besides the code, in all of its sources.
#[derive(Default)]
pub(crate) struct Findings {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// The tokens and comments that are warned of for where they stand. A formatter must leave them
    /// there, or it would hide the mistake.
    pub pinned: Vec<(Source, u32)>,
    pub imports: Vec<Import>,
    /// The [`identity`] of each file that an import has named, whether it could be read or not.
    pub sought_files: Vec<PathBuf>,
    pub symbols: Symbols,
}

impl Findings {
    /// The offsets of what is pinned in one source, ascending.
    pub fn pinned_in(&self, source: &Source) -> Vec<u32> {
        let own = self.pinned.iter().filter(|each| each.0.is(source));
        let mut offsets: Vec<_> = own.map(|each| each.1).collect();
        offsets.sort_unstable();
        offsets
    }

    /// The warnings in the order of the source, unless there are errors too.
    pub fn verdict(&self) -> Result<Vec<Diagnostic>, CompileError> {
        let mut warnings = self.warnings.clone();
        diagnostic::sort(&mut warnings);
        if self.errors.is_empty() {
            return Ok(warnings);
        }
        let mut error = CompileError::new(self.errors.clone());
        error.warnings = warnings;
        Err(error)
    }
}

pub(crate) struct Import {
    pub importer: Source,
    /// Where the importer names the file.
    pub span: Span,
    pub source: Source,
}

pub(crate) struct Unit<'a> {
    pub source: &'a Source,
    pub code: &'a mut Code,
    pub findings: &'a mut Findings,
    /// How deep the walk is in nesting that the tokens do not show, such as `2^2^2`.
    depth: usize,
}

impl<'a> Unit<'a> {
    pub fn new(source: &'a Source, code: &'a mut Code, findings: &'a mut Findings) -> Self {
        Self { source, code, findings, depth: 0 }
    }

    /// The same compile, for another of its sources.
    pub fn within<'b>(&'b mut self, source: &'b Source) -> Unit<'b> {
        Unit::new(source, self.code, self.findings)
    }

    /// Reads a file that this source imports at `span`.
    pub fn import(&mut self, path: &Path, span: Span) -> io::Result<Source> {
        let identity = identity(path);
        self.findings.sought_files.push(identity.clone());
        let source = match self.code.settings().open_files.iter().find(|it| it.is_file(&identity)) {
            Some(open) => Source::new(path.to_string_lossy(), open.text()).read_from(path),
            None => Source::read(path)?,
        };
        let importer = self.source.clone();
        self.findings.imports.push(Import { importer, span, source: source.clone() });
        Ok(source)
    }

    /// Goes a level deeper, unless that is too deep. [`Unit::ascend`] comes back.
    #[must_use]
    pub fn descend(&mut self, span: Span) -> bool {
        let fits = depth::allows(self.depth + 1);
        match fits {
            true => self.depth += 1,
            false if !self.has_enough_errors() => {
                self.findings.errors.push(mistakes::too_deep(self.source, span))
            }
            false => {}
        }
        fits
    }

    pub fn ascend(&mut self) {
        self.depth -= 1;
    }

    pub fn text(&self, span: Span) -> &'a str {
        self.source.slice(span)
    }

    /// Reports an error, which the caller can go on to describe.
    pub fn error(&mut self, span: Span, message: impl Into<String>) -> &mut Diagnostic {
        // The last place is scratch, for the errors that are too many to keep.
        self.findings.errors.truncate(2 * MAX_ERRORS);
        self.findings.errors.push_mut(Diagnostic::new(self.source, span, message))
    }

    /// Takes in errors that matter more than those so far.
    pub fn report_first(&mut self, diagnostics: Vec<Diagnostic>) {
        self.findings.errors.splice(0..0, diagnostics);
    }

    /// Whether more errors would go unreported, so that costly hints can be skipped.
    pub fn has_enough_errors(&self) -> bool {
        self.findings.errors.len() >= MAX_ERRORS
    }

    /// Says what will happen, and how to write what was likely meant. Where several warnings start
    /// at one place, the first is enough.
    pub fn warn(&mut self, span: Span, message: impl Into<String>, hint: impl Into<String>) {
        let warnings = &mut self.findings.warnings;
        let is_here =
            |it: &Diagnostic| it.span().start == span.start && it.source().is(self.source);
        if warnings.len() < MAX_ERRORS && !warnings.iter().any(is_here) {
            let warning = Diagnostic::new(self.source, span, message);
            warnings.push_mut(warning.with_severity(Severity::Warning)).suggest(hint);
        }
    }
}
