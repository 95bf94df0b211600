//! Puts in the `fi`, `od` or `nuf` that a block lacks, so that the statements after it are checked.
//!
//! Matching each closer with its opener shows that one is missing. Indentation shows where: before
//! the first line that is no deeper than the opener. It is asked only then, so a program whose blocks
//! are all closed may be indented anyhow.

use super::semicolons::{Place, starts_statement};
use crate::diagnostic::{Diagnostic, MAX_ERRORS};
use crate::lang::hl::syntax::lexer::Token::{self, *};
use crate::lang::mistakes::never_closed;
use crate::source::{Source, Span};

/// How the blocks of a source pair up.
#[derive(Default)]
pub struct Balance {
    /// For each kind of block, how many more have been opened than closed.
    counts: [i64; 3],
    /// The closers that are due, until one comes out of turn.
    due: Vec<Token>,
    is_tangled: bool,
}

/// Each kind of block's opener and closer.
const BLOCKS: [(Token, Token, &str); 3] = [(If, Fi, "fi"), (Do, Od, "od"), (Fun, Nuf, "nuf")];

impl Balance {
    #[inline]
    pub fn pass(&mut self, token: Token) {
        for (count, (opener, closer, _)) in self.counts.iter_mut().zip(BLOCKS) {
            if token == opener {
                *count += 1;
                self.due.push(closer);
            } else if token == closer {
                *count -= 1;
                self.is_tangled |= self.due.pop() != Some(closer);
            }
        }
    }

    pub fn is_sound(&self) -> bool {
        !self.is_tangled && self.due.is_empty()
    }

    /// How many more of this closer are needed. It is negative if there are too many.
    fn lack_of(&self, closer: Token) -> i64 {
        BLOCKS.iter().position(|kind| kind.1 == closer).map_or(0, |kind| self.counts[kind])
    }
}

/// A closer that is missing.
#[derive(Clone, Copy)]
pub struct Missing {
    block: Block,
    gap: Gap,
    /// Nothing but the end of the source showed it, so more text could still bring it.
    may_yet_come: bool,
    /// A closer that stands for this one, but is the wrong word or comes too late.
    replaces: Option<Span>,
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
        let closer = BLOCKS.iter().find(|kind| kind.1 == closer).map_or("", |kind| kind.2);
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

    /// For a closer that is supplied at this offset: how far its block could have gone on.
    pub fn reach_from(&self, offset: u32) -> Option<u32> {
        (self.gap.after == offset).then(|| self.gap.before.map_or(u32::MAX, |next| next.1.start))
    }

    /// Whether a statement that was given to this block may well belong after it.
    pub fn is_unsure_of(&self, offset: u32) -> bool {
        self.block.body != Body::Indented
            && Span::new(self.block.opener.end, self.gap.after).touches(offset)
    }
}

/// The tokens, with each missing closer and a `;` after it.
pub fn supplied(
    tokens: impl Iterator<Item = (Token, Span)>,
    missing: &[Missing],
) -> impl Iterator<Item = (Token, Span)> {
    let is_replaced = move |span| missing.iter().any(|each| each.replaces == Some(span));
    let (mut tokens, mut missing, mut semicolon) = (tokens.peekable(), missing, None);
    std::iter::from_fn(move || match missing.first() {
        _ if semicolon.is_some() => semicolon.take(),
        Some(&Missing { block, gap, .. })
            if tokens.peek().is_none_or(|next| next.1.start >= gap.after) =>
        {
            let at = Span::new(gap.after, gap.after);
            (missing, semicolon) = (&missing[1..], Some((Semicolon, at)));
            Some((block.closer, at))
        }
        _ => tokens.next().map(|(token, span)| match is_replaced(span) {
            true => (Semicolon, span),
            false => (token, span),
        }),
    })
}

/// In the order of the source. Each one that is found is supplied while the next is looked for.
pub fn find<I: Iterator<Item = (Token, Span)>>(
    source: &Source,
    tokens: impl Fn() -> I,
) -> Vec<Missing> {
    let mut found: Vec<Missing> = Vec::new();
    while found.len() < MAX_ERRORS {
        let mut balance = Balance::default();
        supplied(tokens(), &found).for_each(|next| balance.pass(next.0));
        let next = Scan::new(source).first_missing(supplied(tokens(), &found), &balance);
        let is_new = |next: &Missing| found.iter().all(|old| old.block.opener != next.block.opener);
        let Some(next) = next.filter(is_new) else { break };
        found.push(next);
        found.sort_by_key(|each| each.gap.after);
    }
    found
}

/// One pass over the tokens, up to the first closer that is missing.
struct Scan<'a> {
    source: &'a Source,
    open: Vec<Open>,
    place: Place,
    previous: (Token, Span),
    /// The first token of the latest heading.
    heading: (Token, Span),
}

struct Open {
    block: Block,
    /// A block inside it whose closer was indented less than its opener. If this block turns out to
    /// lack a closer, the other has probably taken it.
    suspect: Option<Block>,
}

impl<'a> Scan<'a> {
    fn new(source: &'a Source) -> Self {
        let start = (Semicolon, Span::default());
        Self { source, open: Vec::new(), place: Place::default(), previous: start, heading: start }
    }

    /// It gives up at any other mistake in the blocks, which the parser will report.
    fn first_missing(
        mut self,
        mut tokens: impl Iterator<Item = (Token, Span)>,
        balance: &Balance,
    ) -> Option<Missing> {
        while let Some((token, span)) = tokens.next() {
            let indent = self.note_indent(token, span);
            let was_in_heading = self.place.is_in_heading();
            self.place.pass(token, span);
            if !was_in_heading {
                self.heading = (token, span);
            }
            match token {
                Semicolon if was_in_heading && span.start < span.end => return None,
                Do | Then if !was_in_heading => return None,
                Then if self.heading.0 == If => self.begin(self.heading.1, Fi),
                CloseParen if was_in_heading && self.heading.0 == Fun => {
                    self.begin(self.heading.1, Nuf)
                }
                Do => self.begin(span, Od),
                _ if token.ends_block() && !self.open.last()?.block.owns(token) => {
                    let after = tokens.find(|next| next.0 != Semicolon);
                    return self.out_of_turn((token, span), after, balance);
                }
                Fi | Od | Nuf => self.end(indent),
                _ => {}
            }
            self.previous = (token, span);
        }
        self.innermost_missing(None)
    }

    /// Shows the innermost block a token. Gives the token's indentation, if it starts a line.
    fn note_indent(&mut self, token: Token, span: Span) -> Option<usize> {
        let starts_line = span.start < span.end && self.source.has_break(self.previous.1, span);
        let indent = starts_line.then(|| self.source.indent_at(span.start));
        let is_free = !self.place.is_in_heading() && !self.place.is_in_brackets();
        if let Some(Open { block, .. }) = self.open.last_mut()
            && is_free
            && may_end(self.previous.0, token)
        {
            block.has_else_if |= (self.previous.0, token) == (Else, If) && !starts_line;
            block.pass(
                token,
                indent,
                Gap { after: self.previous.1.end, before: Some((token, span)) },
            );
        }
        indent
    }

    fn begin(&mut self, opener: Span, closer: Token) {
        let block = Block::new(opener, closer, self.source.indent_at(self.heading.1.start));
        self.open.push(Open { block, suspect: None });
    }

    fn end(&mut self, closer_indent: Option<usize>) {
        let Some(Open { block, suspect }) = self.open.pop() else { return };
        let is_misfit =
            block.likely_end.is_some() && closer_indent.is_some_and(|indent| indent < block.indent);
        if let Some(outer) = self.open.last_mut() {
            outer.suspect = outer.suspect.or(suspect).or(is_misfit.then_some(block));
        }
    }

    /// For a word that the innermost block cannot take, and the token `after` it and its `;`.
    fn out_of_turn(
        &self,
        found: (Token, Span),
        after: Option<(Token, Span)>,
        balance: &Balance,
    ) -> Option<Missing> {
        let due = self.open.last()?.block.closer;
        let is_for_outer = self.open.iter().any(|outer| outer.block.owns(found.0));
        let replaces = match (balance.lack_of(due) > 0, balance.lack_of(found.0) < 0) {
            // It is a slip for the one that is due.
            (true, true) => Some(found.1),
            (true, false) if is_for_outer => None,
            // None is lacking, so two may have changed places.
            (false, _) if is_for_outer => Some(after.filter(|late| late.0 == due)?.1),
            _ => return None,
        };
        Some(Missing { replaces, ..self.innermost_missing(Some(found))? })
    }

    /// Unless an unclosed comment or string may have swallowed the closer.
    fn innermost_missing(&self, next: Option<(Token, Span)>) -> Option<Missing> {
        let Open { block, suspect } = self.open.last().filter(|_| self.previous.0 != Invalid)?;
        let block = suspect.filter(|it| it.closer == block.closer).unwrap_or(*block);
        let gap = block.likely_end.unwrap_or(Gap { after: self.previous.1.end, before: next });
        Some(Missing { block, gap, may_yet_come: next.is_none(), replaces: None })
    }
}

/// Whether a block could end between two tokens that are outside brackets and headings.
fn may_end(previous: Token, next: Token) -> bool {
    let is_whole = previous.ends_operand()
        || crate::lang::hl::syntax::keywords::is_type(previous)
        || matches!(previous, Stop | Return);
    matches!(previous, Semicolon | Then | Else | Do | Fi | Od | Nuf)
        || is_whole && (next.ends_block() || starts_statement(next))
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
