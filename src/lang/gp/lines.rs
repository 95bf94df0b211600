//! Between the lexer and the parser: where a line ends, and where an assignment does.

use std::collections::VecDeque;

use super::lexer::Token::{self, *};
use crate::lang::syntax;
use crate::source::{Source, Span};

/// What the tokens so far have begun.
#[derive(Clone, Copy, PartialEq)]
enum Open {
    Bracket,
    /// The arguments of `print` and its like, which need no comma next to a string.
    Text,
    Assignment,
    /// A function's body, which goes on past a `;`.
    Body,
}

struct Lines<'a> {
    source: &'a Source,
    ready: VecDeque<(Token, Span)>,
    open: Vec<Open>,
    brace: Option<Span>,
    previous: (Token, Span),
}

pub(super) fn tokens(source: &Source) -> impl Iterator<Item = (Token, Span)> {
    let body = syntax::body(source);
    let mut raw =
        syntax::lex::<Token>(source.text(), body).chain([(Newline, Span::new(body.end, body.end))]);
    let (ready, open, brace) = Default::default();
    let mut lines = Lines { source, ready, open, brace, previous: (Newline, Span::default()) };
    std::iter::from_fn(move || {
        while lines.ready.is_empty() {
            let (token, span) = raw.next()?;
            lines.take(token, span);
        }
        lines.ready.pop_front()
    })
}

impl Lines<'_> {
    fn take(&mut self, token: Token, span: Span) {
        let (previous, before) = self.previous;
        let is_last = span.start == span.end;
        match token {
            OpenBrace if self.brace.is_none() => self.brace = Some(span),
            CloseBrace if self.brace.is_some() => self.brace = None,
            OpenBrace | CloseBrace => self.give(Invalid, span),
            Newline if is_last && let Some(brace) = self.brace => self.give(OpenBrace, brace),
            Newline if self.brace.is_some() => {}
            Newline if self.source.slice(before).ends_with('=') && previous != Newline => {}
            Newline | Comma | CloseParen | CloseBracket | Semicolon => self.separate(token, span),
            OpenParen | OpenBracket => {
                let is_text =
                    matches!(self.source.slice(before), "print" | "print1" | "Str" | "error");
                self.open.push(if is_text { Open::Text } else { Open::Bracket });
                self.give(token, span);
            }
            Assign if matches!(previous, CloseParen | Member) => {
                self.begin(Open::Body, Define, span)
            }
            Arrow => self.begin(Open::Body, token, span),
            _ if token.assigns() => self.begin(Open::Assignment, token, span),
            IntegerDots => {
                self.give(Integer, Span::new(span.start, span.end - 2));
                self.give(Dots, Span::new(span.end - 2, span.end));
            }
            FactorialEqual => {
                self.give(Bang, Span::new(span.start, span.start + 1));
                let relation = if span.range().len() == 3 { Equal } else { Identical };
                self.give(relation, Span::new(span.start + 1, span.end));
            }
            _ => {
                if self.open.last() == Some(&Open::Text) && are_side_by_side(previous, token) {
                    self.give(Comma, Span::new(before.end, before.end));
                }
                self.give(token, span);
            }
        }
    }

    fn begin(&mut self, what: Open, token: Token, span: Span) {
        self.open.push(what);
        self.give(token, span);
    }

    fn separate(&mut self, token: Token, span: Span) {
        let end = Span::new(self.previous.1.end, self.previous.1.end);
        let stops = |open: &mut Open| {
            *open == Open::Assignment || *open == Open::Body && token != Semicolon
        };
        while self.open.pop_if(stops).is_some() {
            self.give(End, end);
        }
        match token {
            Newline => self.open.clear(),
            CloseParen | CloseBracket => _ = self.open.pop(),
            _ => {}
        }
        self.give(token, span);
    }

    fn give(&mut self, token: Token, span: Span) {
        self.previous = (token, span);
        self.ready.push_back(self.previous);
    }
}

/// Whether one operand ends and another begins, as in `print("n = " n)`.
fn are_side_by_side(first: Token, second: Token) -> bool {
    let is_word = |token| matches!(token, Name | Member | Integer | Real);
    let is_closed = matches!(first, String | CloseParen | CloseBracket | Tilde);
    is_closed && matches!(second, Name | Integer | Real | String | Hash)
        || (is_word(first) || first == Bang) && second == String
}
