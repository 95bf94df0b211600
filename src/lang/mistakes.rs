//! Syntax errors, put into words.

use super::depth::MAX_NESTING;
use super::syntax::{Nesting, ParseError, Token};
use crate::diagnostic::{Diagnostic, MAX_ERRORS, quoted};
use crate::source::{Source, Span};

pub(crate) fn too_deep(source: &Source, span: Span) -> Diagnostic {
    let message = format!("the nesting is too deep: the limit is {MAX_NESTING} levels");
    let mut diagnostic = Diagnostic::new(source, span, message);
    diagnostic.suggest("give the inner part a name of its own");
    diagnostic
}

/// For a bracket or a block whose closer should have come by `here`. `advice` ends the hint.
pub(crate) fn never_closed(
    source: &Source,
    opener: Span,
    closer: &str,
    here: Span,
    advice: &str,
) -> Diagnostic {
    let (name, line) = (quoted(source.slice(opener)), source.line_at(opener.start).0);
    let message = format!("the {name} on line {line} has no `{closer}`");
    let mut diagnostic = Diagnostic::new(source, here, message);
    diagnostic.label(format!("expected `{closer}` by here"));
    diagnostic.relate(opener, format!("this {name} is never closed"));
    diagnostic.suggest(format!("add `{closer}` where it should end{advice}"));
    diagnostic
}

/// A syntax error and its surroundings.
pub(crate) struct Mistake<'a, T> {
    pub source: &'a Source,
    /// `None` at the end of the source.
    pub found: Option<T>,
    pub span: Span,
    pub previous: Option<(T, Span)>,
    /// The grammar's names for the tokens that could have come.
    expected: Vec<&'a str>,
}

impl<T: Token> Mistake<'_, T> {
    pub fn expects(&self, terminal: &str) -> bool {
        self.expected.contains(&terminal)
    }

    pub fn text(&self) -> &str {
        self.source.slice(self.span)
    }

    pub fn error(&self, message: impl Into<String>, hint: impl Into<String>) -> Option<Diagnostic> {
        let mut diagnostic = Diagnostic::new(self.source, self.span, message);
        diagnostic.suggest(hint);
        Some(diagnostic)
    }

    /// "Expected this, found that", with a hint.
    pub fn hint(&self, hint: impl Into<String>) -> Option<Diagnostic> {
        self.error(self.expectation(), hint)
    }

    pub fn unclosed_string(&self) -> Option<Diagnostic> {
        let quote = self.text().get(..1)?;
        match self.text().contains(['“', '”', '‘', '’']) {
            true => self.error(
                "this string ends in a curly quote",
                format!("type a straight quote, `{quote}`"),
            ),
            false => self.error(
                "this string is never closed",
                format!("a string ends with `{quote}` on the same line"),
            ),
        }
    }

    /// For a token that runs from a `/*` to the end of the source.
    pub fn unclosed_comment(&self, hint: &str) -> Option<Diagnostic> {
        let opening = Span::new(self.span.start, self.span.start + 2);
        let mut diagnostic = Diagnostic::new(self.source, opening, "this comment is never closed");
        diagnostic.suggest(hint).mark_incomplete();
        Some(diagnostic)
    }

    /// Whether the token is the first on its line.
    pub fn starts_line(&self) -> bool {
        self.previous.is_some_and(|(_, at)| self.source.has_break(at, self.span))
    }

    fn expectation(&self) -> String {
        let (mut rest, mut groups) = (self.expected.clone(), Vec::new());
        for (name, members) in T::GROUPS {
            if rest.contains(&members[0]) {
                rest.retain(|terminal| !members.contains(terminal));
                groups.extend((!name.is_empty()).then(|| name.to_string()));
            }
        }
        let mut options: Vec<String> =
            rest.iter().map(|terminal| format!("`{terminal}`")).collect();
        options.extend(groups);
        let found = match (self.found, self.text()) {
            (None, _) => "the end of the source".into(),
            (_, "\n") => "the end of the line".into(),
            (_, "") => "nothing more".into(),
            (_, text) => quoted(text),
        };
        match &options[..] {
            [] => format!("unexpected {found}"),
            [only] => format!("expected {only}, found {found}"),
            [first @ .., last] => format!("expected {} or {last}, found {found}", first.join(", ")),
        }
    }

    /// Says what is wrong with a character that no language has a use for.
    fn stray_character(&self) -> Option<Diagnostic> {
        let character = self.text().chars().next().filter(|_| self.found == Some(T::INVALID))?;
        if "“”‘’„".contains(character) {
            let message = format!("`{character}` is a curly quote");
            return self.error(message, "word processors put these in; type a straight quote");
        }
        let shown = quoted(&self.text()[..character.len_utf8()]);
        let code = if character.is_ascii_graphic() {
            String::new()
        } else {
            format!(" (U+{:04X})", u32::from(character))
        };
        Some(Diagnostic::new(self.source, self.span, format!("unexpected character {shown}{code}")))
    }
}

/// The brackets and blocks that are open at some point of a source.
#[derive(Default)]
struct OpenBlocks {
    open: Vec<(Span, &'static str)>,
    /// A block that was closed by a word indented less than it, which was probably meant for the
    /// block around it.
    suspect: Option<(Span, &'static str)>,
}

impl OpenBlocks {
    fn pass(&mut self, source: &Source, nesting: Nesting, span: Span) {
        let indent = |at: Span| source.indent_at(at.start);
        match nesting {
            Nesting::Opens(closer) => self.open.push((span, closer)),
            Nesting::Closes(closer) => {
                let recent = self.open.len().saturating_sub(8);
                let Some(index) = self.open[recent..].iter().rposition(|open| open.1 == closer)
                else {
                    return;
                };
                let closed = self.open[recent + index];
                self.open.truncate(recent + index);
                if self.open.is_empty() {
                    self.suspect = None;
                } else if is_word(closer) && indent(span) < indent(closed.0) {
                    self.suspect.get_or_insert(closed);
                }
            }
            Nesting::Prefix | Nesting::Flat => {}
        }
    }

    /// The opener whose closer is missing, if that is the mistake.
    fn unclosed<T: Token>(&self, mistake: &Mistake<T>) -> Option<(Span, &'static str)> {
        let innermost =
            *self.open.last().filter(|open| !open.1.is_empty() && mistake.expects(open.1))?;
        let ends_something =
            mistake.found.is_none_or(|found| matches!(found.nesting(), Nesting::Closes(_)))
                || !is_word(innermost.1) && matches!(mistake.text(), ";" | "\n");
        ends_something
            .then(|| self.suspect.filter(|suspect| suspect.1 == innermost.1).unwrap_or(innermost))
    }
}

fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
}

fn is_lacking<T: Token>(closer: &'static str, tokens: impl Iterator<Item = (T, Span)>) -> bool {
    let change = |nesting| {
        i64::from(nesting == Nesting::Opens(closer)) - i64::from(nesting == Nesting::Closes(closer))
    };
    tokens.map(|(token, _)| change(token.nesting())).sum::<i64>() > 0
}

/// Puts a parser's errors, which are in order, into words.
pub(super) fn describe<T: Token, I: Iterator<Item = (T, Span)>>(
    source: &Source,
    all_tokens: impl Fn() -> I,
    errors: &[ParseError<T>],
) -> Vec<Diagnostic> {
    let mut tokens = all_tokens().peekable();
    let (mut blocks, mut previous) = (OpenBlocks::default(), None);
    let mut diagnostics = Vec::new();
    let mut last_error = None;
    for error in errors.iter().take(MAX_ERRORS) {
        let (found, expected) = match error {
            ParseError::UnrecognizedToken { token, expected } => (Some(*token), &expected[..]),
            ParseError::ExtraToken { token } => (Some(*token), &[][..]),
            ParseError::UnrecognizedEof { expected, .. } => (None, &expected[..]),
            ParseError::InvalidToken { .. } => continue,
            ParseError::User { error } => return vec![too_deep(source, error.0)],
        };
        while let Some((token, span)) =
            tokens.next_if(|next| found.is_none_or(|f| next.1.start < f.0))
        {
            blocks.pass(source, token.nesting(), span);
            previous = Some((token, span));
        }
        let end = previous.map_or(0, |previous| previous.1.end);
        let mistake = Mistake {
            source,
            // A token with no text is one that a lexer added at the very end.
            found: found
                .filter(|found| found.0 < found.2 || (found.0 as usize) < source.text().len())
                .map(|found| found.1),
            span: found.map_or(Span::new(end, end), |found| Span::new(found.0, found.2)),
            previous,
            expected: expected.iter().map(|name| &name[1..name.len() - 1]).collect(),
        };
        // Skipping an earlier mistake may have skipped a block's opening too. What follows is noise.
        let lost_its_way =
            blocks.open.last().zip(last_error).is_some_and(|(open, last): (_, u32)| {
                is_word(open.1)
                    && open.0.start <= last
                    && !mistake.expects(open.1)
                    && mistake.found.is_some_and(|found| found.nesting() == Nesting::Closes(open.1))
            });
        if lost_its_way || found.is_none() && last_error.is_some() {
            break;
        }
        last_error = Some(mistake.span.start);
        // A closer too many does not mean that the block around it lacks its own.
        let unclosed = blocks.unclosed(&mistake).filter(|&(_, closer)| {
            !is_word(closer) || mistake.found.is_none() || is_lacking(closer, all_tokens())
        });
        diagnostics.push(put_in_words(&mistake, unclosed));
        if unclosed.is_some_and(|(_, closer)| is_word(closer)) {
            break;
        }
    }
    // The prompt must not take the rest of a faulty block for statements of their own.
    if let Some(first) = diagnostics.first_mut() {
        tokens.for_each(|(token, span)| blocks.pass(source, token.nesting(), span));
        if blocks.open.iter().any(|&(opener, closer)| is_word(closer) && opener != first.span()) {
            first.mark_incomplete();
        }
    }
    diagnostics
}

fn put_in_words<T: Token>(mistake: &Mistake<T>, unclosed: Option<(Span, &str)>) -> Diagnostic {
    let plain = |message: String| Diagnostic::new(mistake.source, mistake.span, message);
    let mut diagnostic = match unclosed {
        Some((opener, closer)) => {
            never_closed(mistake.source, opener, closer, mistake.span, T::closing_advice(mistake))
        }
        None => T::diagnose(mistake)
            .or_else(|| mistake.stray_character())
            .unwrap_or_else(|| plain(mistake.expectation())),
    };
    if mistake.found.is_none() {
        diagnostic.mark_incomplete();
    }
    diagnostic
}
