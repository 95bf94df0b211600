//! Puts in the `fi`, `od` or `nuf` that a block lacks, so that the statements after it are checked.
//!
//! Matching each closer with its opener shows that one is missing. Indentation shows where: before
//! the first line that is no deeper than the opener. It is asked only then, so a program whose blocks
//! are all closed may be indented anyhow.

use super::lexer::Token::{self, *};
use super::semicolons::{Place, starts_statement};
use crate::diagnostic::{Diagnostic, MAX_ERRORS};
use crate::lang::mistakes::never_closed;
use crate::source::{Source, Span};

/// For each kind of block, how many more have been opened than closed.
#[derive(Default)]
pub(super) struct Balance([i64; 3]);

impl Balance {
    #[inline]
    pub fn pass(&mut self, token: Token) {
        match token {
            If => self.0[0] += 1,
            Fi => self.0[0] -= 1,
            Do => self.0[1] += 1,
            Od => self.0[1] -= 1,
            Fun => self.0[2] += 1,
            Nuf => self.0[2] -= 1,
            _ => {}
        }
    }

    /// With a closer too many as well, one may be a slip for another. That is left to the parser.
    pub fn lacks_closers(&self) -> bool {
        self.0.iter().all(|&open| open >= 0) && self.0 != [0; 3]
    }
}

/// A closer that is missing.
#[derive(Clone, Copy)]
pub(super) struct Missing {
    block: Block,
    gap: Gap,
    /// Nothing but the end of the source showed it, so more text could still bring it.
    may_yet_come: bool,
}

/// A place between two tokens.
#[derive(Clone, Copy)]
struct Gap {
    after: u32,
    before: Option<(Token, Span)>,
}

#[derive(Clone, Copy)]
struct Block {
    opener: Span,
    closer: Token,
    indent: usize,
    body: Body,
    has_else_if: bool,
    /// Where its indentation says that it ends.
    likely_end: Option<Gap>,
}

/// What has been seen of a block's statements.
#[derive(Clone, Copy, PartialEq)]
enum Body {
    Empty,
    OnOpeningLine,
    Indented,
    /// They stand no deeper than the opener, so their indentation says nothing.
    Flush,
}

impl Missing {
    pub fn describe(&self, source: &Source) -> Diagnostic {
        let Block { opener, closer, has_else_if, .. } = self.block;
        let closer = match closer {
            Fi => "fi",
            Od => "od",
            _ => "nuf",
        };
        let outer_end = self.gap.before.filter(|next| next.0.ends_block());
        let here = outer_end.map_or(Span::new(self.gap.after, self.gap.after), |next| next.1);
        let advice =
            if has_else_if { "; `else if` needs a second `fi`, and `elif` does not" } else { "" };
        let mut diagnostic = never_closed(source, opener, closer, here, advice);
        if self.may_yet_come {
            diagnostic.mark_incomplete();
        }
        diagnostic
    }

    /// Whether a statement that was given to this block may well belong after it.
    pub fn is_unsure_of(&self, offset: u32) -> bool {
        self.block.body != Body::Indented
            && Span::new(self.block.opener.end, self.gap.after).touches(offset)
    }
}

/// The tokens, with each missing closer and a `;` after it.
pub(super) fn supplied(
    tokens: impl Iterator<Item = (Token, Span)>,
    missing: &[Missing],
) -> impl Iterator<Item = (Token, Span)> {
    let (mut tokens, mut missing, mut semicolon) = (tokens.peekable(), missing, None);
    std::iter::from_fn(move || match missing.first() {
        _ if semicolon.is_some() => semicolon.take(),
        Some(&Missing { block, gap, .. }) if gap.before.as_ref() == tokens.peek() => {
            let at = Span::new(gap.after, gap.after);
            (missing, semicolon) = (&missing[1..], Some((Semicolon, at)));
            Some((block.closer, at))
        }
        _ => tokens.next(),
    })
}

/// In the order of the source. Each one that is found is supplied while the next is looked for.
pub(super) fn find<I: Iterator<Item = (Token, Span)>>(
    source: &Source,
    tokens: impl Fn() -> I,
) -> Vec<Missing> {
    let mut found = Vec::new();
    while found.len() < MAX_ERRORS
        && let Some(next) = first_missing(source, supplied(tokens(), &found))
    {
        found.push(next);
        found.sort_by_key(|each| each.gap.after);
    }
    found
}

/// It gives up at any other mistake in the blocks, which the parser will report.
fn first_missing(source: &Source, tokens: impl Iterator<Item = (Token, Span)>) -> Option<Missing> {
    // With each open block is a suspect inside it: one that took a closer indented less than itself.
    let mut open: Vec<(Block, Option<Block>)> = Vec::new();
    let (mut place, mut previous) = (Place::default(), (Semicolon, Span::default()));
    // The first token of the latest heading.
    let mut heading = previous;
    for next in tokens.map(Some).chain([None]) {
        let gap = Gap { after: previous.1.end, before: next };
        let may_end =
            !place.is_in_heading() && !place.is_in_brackets() && may_end(previous.0, next);
        let innermost = open.last().copied();
        let missing = || {
            let (block, suspect) = innermost.filter(|_| previous.0 != Invalid)?;
            let block = suspect.filter(|it| it.closer == block.closer).unwrap_or(block);
            let gap = block.likely_end.unwrap_or(gap);
            Some(Missing { block, gap, may_yet_come: next.is_none() })
        };
        let Some((token, span)) = next else { return missing() };
        let starts_line = span.start < span.end && source.has_break(previous.1, span);
        let indent = starts_line.then(|| source.indent_at(span.start));
        if let Some((block, _)) = open.last_mut().filter(|_| may_end) {
            block.has_else_if |= (previous.0, token) == (Else, If) && !starts_line;
            block.pass(token, indent, gap);
        }

        let was_in_heading = place.is_in_heading();
        place.pass(token, span);
        if !was_in_heading {
            heading = (token, span);
        }
        let begun =
            |opener, closer| (Block::new(opener, closer, source.indent_at(heading.1.start)), None);
        match token {
            Semicolon if was_in_heading && span.start < span.end => return None,
            Then if was_in_heading && heading.0 == If => open.push(begun(heading.1, Fi)),
            CloseParen if was_in_heading && heading.0 == Fun => open.push(begun(heading.1, Nuf)),
            Do if was_in_heading => open.push(begun(span, Od)),
            _ if token.ends_block() && !innermost?.0.owns(token) => {
                return missing().filter(|_| open.iter().any(|outer| outer.0.owns(token)));
            }
            Fi | Od | Nuf => {
                let (closed, suspect) = open.pop()?;
                let is_misfit = indent.is_some_and(|indent| indent < closed.indent);
                if let Some((_, outer_suspect)) = open.last_mut() {
                    let own = Some(closed).filter(|it| is_misfit && it.likely_end.is_some());
                    *outer_suspect = outer_suspect.or(suspect).or(own);
                }
            }
            _ => {}
        }
        previous = (token, span);
    }
    None
}

/// Whether a block could end between two tokens that are outside brackets and headings.
fn may_end(previous: Token, next: Option<(Token, Span)>) -> bool {
    let is_whole = previous.ends_operand()
        || super::keywords::is_type(previous)
        || matches!(previous, Stop | Return);
    matches!(previous, Semicolon | Then | Else | Do | Fi | Od | Nuf)
        || is_whole && next.is_none_or(|next| next.0.ends_block() || starts_statement(next.0))
}

impl Block {
    fn new(opener: Span, closer: Token, indent: usize) -> Self {
        Self { opener, closer, indent, body: Body::Empty, has_else_if: false, likely_end: None }
    }

    fn owns(&self, token: Token) -> bool {
        token == self.closer || self.closer == Fi && matches!(token, Elif | Else)
    }

    /// Takes note of a token directly inside it, and of its indentation if it starts a line.
    fn pass(&mut self, token: Token, indent: Option<usize>, gap: Gap) {
        let Some(indent) = indent else {
            if self.body == Body::Empty {
                self.body = Body::OnOpeningLine;
            }
            return;
        };
        let is_level = indent == self.indent && token != Fun;
        if indent > self.indent && token != Fun {
            if self.body != Body::Flush && self.likely_end.is_none() {
                self.body = Body::Indented;
            }
        } else if is_level && self.owns(token) {
            self.likely_end = None;
        } else if is_level && matches!(self.body, Body::Empty | Body::Flush) {
            self.body = Body::Flush;
        } else {
            self.likely_end.get_or_insert(gap);
        }
    }
}
