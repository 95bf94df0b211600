//! Errors and warnings that point into a source.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use hlc_vm::text::escape;

use crate::source::{Position, Source, Span};

/// One compile stops looking after this many errors, and keeps as many warnings.
pub(crate) const MAX_ERRORS: usize = 20;

/// One error or warning, with its place and cause. It displays as `file:line:column: message`.
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Severity {
    Error,
    /// The source is valid, but is unlikely to mean what its writer did.
    Warning,
    /// The same, found while the program ran.
    Note,
}

#[derive(Clone, Debug)]
struct Details {
    severity: Severity,
    source: Source,
    span: Span,
    message: String,
    /// What to write under the span.
    label: Option<String>,
    /// Another place that explains this one.
    related: Option<(Span, String)>,
    hint: Option<String>,
    /// More text at the end of the source could mend it.
    is_incomplete: bool,
}

impl Diagnostic {
    pub(crate) fn new(source: &Source, span: Span, message: impl Into<String>) -> Self {
        let (source, message) = (source.clone(), message.into());
        let (label, related, hint) = Default::default();
        Self(Box::new(Details {
            severity: Severity::Error,
            source,
            span,
            message,
            label,
            related,
            hint,
            is_incomplete: false,
        }))
    }

    pub(crate) fn with_severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    pub(crate) fn label(&mut self, label: impl Into<String>) -> &mut Self {
        self.0.label = Some(label.into());
        self
    }

    pub(crate) fn relate(&mut self, span: Span, label: impl Into<String>) -> &mut Self {
        self.0.related = Some((span, label.into()));
        self
    }

    pub(crate) fn suggest(&mut self, hint: impl Into<String>) -> &mut Self {
        self.0.hint = Some(hint.into());
        self
    }

    pub(crate) fn mark_incomplete(&mut self) {
        self.0.is_incomplete = true;
    }

    pub(crate) fn is_incomplete(&self) -> bool {
        self.0.is_incomplete
    }

    pub(crate) fn span(&self) -> Span {
        self.0.span
    }

    pub(crate) fn source(&self) -> &Source {
        &self.0.source
    }

    pub(crate) fn related(&self) -> Option<&(Span, String)> {
        self.0.related.as_ref()
    }

    /// Whether the source may be compiled and run all the same.
    pub fn is_warning(&self) -> bool {
        self.0.severity != Severity::Error
    }

    /// The name of the source that it is in.
    pub fn file(&self) -> &str {
        self.0.source.name()
    }

    /// The first character at fault.
    pub fn start(&self) -> Position {
        self.0.source.position(self.0.span.start)
    }

    /// Just after the last character at fault.
    pub fn end(&self) -> Position {
        self.0.source.position(self.0.span.end)
    }

    /// The cause.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What to write instead.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    /// The whole report, with the source underlined, and with ANSI colours if asked.
    pub fn render(&self, colour: bool) -> String {
        let Details { severity, source, span, message, label, related, hint, .. } = &*self.0;
        let excerpt = Excerpt::new(source, *span, related.as_ref().map(|related| related.0));
        let file = escape(self.file());
        let mut snippet =
            Snippet::source(&*excerpt.text).path(&*file).line_start(excerpt.first_line).annotation(
                AnnotationKind::Primary.span(excerpt.primary.clone()).label(label.as_deref()),
            );
        if let Some(((_, label), range)) = related.as_ref().zip(excerpt.related) {
            snippet = snippet.annotation(AnnotationKind::Context.span(range).label(label));
        }
        let level = match severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let report = Group::with_title(level.primary_title(message))
            .element(snippet)
            .elements(hint.iter().map(|hint| Level::HELP.message(hint)));
        // The renderer counts the column in the excerpt, whose line may have been shortened.
        let Position { line, column } = self.start();
        let before = excerpt.text[..excerpt.primary.start].rsplit('\n').next().unwrap_or_default();
        let place = |column| format!("{file}:{line}:{column}");
        let counted = place(before.chars().count() + 1);
        renderer(colour).render(&[report]).replacen(&counted, &place(column as usize), 1)
    }
}

/// A report with no source to show.
pub(crate) fn render_plain(
    message: &str,
    place: Option<&str>,
    hint: Option<&str>,
    colour: bool,
) -> String {
    let report = Group::with_title(Level::ERROR.primary_title(message))
        .elements(place.map(annotate_snippets::Origin::path))
        .elements(hint.map(|hint| Level::HELP.message(hint)));
    renderer(colour).render(&[report])
}

fn renderer(colour: bool) -> Renderer {
    if colour { Renderer::styled() } else { Renderer::plain() }
}

/// The lines that a report shows, cut down so that a line of megabytes costs no more than a short one.
struct Excerpt {
    text: String,
    first_line: usize,
    primary: std::ops::Range<usize>,
    related: Option<std::ops::Range<usize>>,
}

impl Excerpt {
    /// How many bytes to keep on each side of each end of a span.
    const CONTEXT: u32 = 80;

    fn new(source: &Source, primary: Span, related: Option<Span>) -> Self {
        let mut marks: Vec<u32> =
            [Some(primary), related].iter().flatten().flat_map(|s| [s.start, s.end]).collect();
        marks.sort_unstable();
        let (first_line, first) = source.line_at(marks[0]);
        let (mut text, mut copied, mut places) = (String::new(), first.start, Vec::new());
        let mut copy_to = |end: u32, text: &mut String| {
            let piece = source.slice(Span::new(std::mem::replace(&mut copied, end), end));
            for (index, line) in piece.split('\n').enumerate() {
                text.push_str(if index > 0 { "\n" } else { "" });
                Self::push_shortened(text, line);
            }
        };
        for &mark in &marks {
            copy_to(mark, &mut text);
            places.push(text.len());
        }
        copy_to(source.line_at(marks[marks.len() - 1]).1.end, &mut text);
        let place = |offset| places[marks.partition_point(|&mark| mark < offset)];
        let range = |span: Span| place(span.start)..place(span.end);
        Self {
            first_line: first_line as usize,
            primary: range(primary),
            related: related.map(range),
            text,
        }
    }

    fn push_shortened(text: &mut String, line: &str) {
        let mut push = |part: &str| {
            for (index, cell) in part.split('\t').enumerate() {
                text.push_str(if index > 0 { "\t" } else { "" });
                text.push_str(&escape(cell));
            }
        };
        let context = Self::CONTEXT as usize;
        if line.len() <= 3 * context {
            return push(line);
        }
        push(&line[..line.floor_char_boundary(context)]);
        push("...");
        push(&line[line.ceil_char_boundary(line.len() - context)..]);
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Position { line, column } = self.start();
        write!(f, "{}:{line}:{column}: {}", escape(self.file()), self.message())
    }
}

/// Why a source was rejected. It displays as one line for each diagnostic.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", .diagnostics.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n"))]
pub struct CompileError {
    diagnostics: Vec<Diagnostic>,
    /// One of these may well explain an error.
    pub(crate) warnings: Vec<Diagnostic>,
    /// The source may be sound.
    pub(crate) blames_the_system: bool,
}

impl CompileError {
    pub(crate) fn new(mut diagnostics: Vec<Diagnostic>) -> Self {
        sort(&mut diagnostics);
        diagnostics.truncate(MAX_ERRORS);
        Self { diagnostics, warnings: Vec::new(), blames_the_system: false }
    }

    pub(crate) fn blaming_the_system(self) -> Self {
        Self { blames_the_system: true, ..self }
    }

    /// The errors: at least one, in the order of the source.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The errors and the warnings together, in the order of the source.
    pub(crate) fn with_warnings(&self) -> Vec<Diagnostic> {
        let mut all = [&self.warnings[..], &self.diagnostics].concat();
        sort(&mut all);
        all
    }

    /// Whether the source may only be unfinished.
    pub(crate) fn is_incomplete(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.0.is_incomplete)
    }
}

pub(crate) fn sort(diagnostics: &mut [Diagnostic]) {
    diagnostics.sort_by(|a, b| (a.file(), a.0.span.start).cmp(&(b.file(), b.0.span.start)));
}

/// The user's own words for a message: in backquotes, escaped, and cut short if they are long.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("`{}...`", escape(&text[..end])),
        None => format!("`{}`", escape(text)),
    }
}

/// The candidate that `name` is most likely a slip for.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    const LONGEST: usize = 64;
    let lowercase = Some(name).filter(|name| name.len() <= LONGEST)?.to_lowercase();
    let most = (name.chars().count() + 1) / 3;
    candidates
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= most && *candidate != name)
        .map(|candidate| (strsim::osa_distance(&lowercase, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= most)
        .min()
        .map(|(_, candidate)| candidate)
}
