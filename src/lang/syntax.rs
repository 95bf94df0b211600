//! What the front ends share between logos and LALRPOP: the stream of tokens, the limit on
//! nesting, and the running of a parser.

use std::cell::RefCell;

use lalrpop_util::ErrorRecovery;
use logos::Logos;

pub(crate) use super::mistakes::Mistake;
use super::mistakes::describe;
use crate::diagnostic::{Diagnostic, MAX_ERRORS};
use crate::source::{Source, Span};

/// The parser's only fatal error: here the source nests too deep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooDeep(pub Span);

pub(crate) type ParseError<T> = lalrpop_util::ParseError<u32, T, TooDeep>;

/// What a token does to the depth of nesting.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Nesting {
    /// It opens what this word closes.
    Opens(&'static str),
    Closes(&'static str),
    /// It can be a prefix operator.
    Prefix,
    Flat,
}

/// How a token is coloured at the prompt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Keyword,
    Number,
    String,
    Invalid,
    Plain,
}

pub(crate) trait Token:
    for<'s> Logos<'s, Source = str, Extras: Default> + Copy + PartialEq
{
    /// What text that is no token becomes. The grammar knows it, and accepts it nowhere.
    const INVALID: Self;

    /// Names for sets of terminals. A set is named where its first terminal is expected; one
    /// without a name is left out.
    const GROUPS: &[(&str, &[&str])];

    fn nesting(self) -> Nesting;

    fn class(self) -> Class;

    /// A better report than "expected this, found that", for a mistake that is known.
    fn diagnose(mistake: &Mistake<Self>) -> Option<Diagnostic>;

    /// What else may mend a bracket or a block that is left open, as the end of a sentence.
    fn closing_advice(_: &Mistake<Self>) -> &'static str {
        ""
    }
}

/// The tokens of `text[span]`.
pub(crate) fn lex<T: Token>(text: &str, span: Span) -> impl Iterator<Item = (T, Span)> {
    T::lexer(&text[span.range()]).spanned().map(move |(token, range)| {
        let at = Span::new(span.start + range.start as u32, span.start + range.end as u32);
        (token.unwrap_or(T::INVALID), at)
    })
}

/// All of a source but a `#!` line.
pub(crate) fn body(source: &Source) -> Span {
    let text = source.text();
    let is_script = text
        .strip_prefix("#!")
        .is_some_and(|rest| rest.starts_with(['/', ' ']) || rest.starts_with(char::is_alphabetic));
    let start = if is_script { text.find('\n').unwrap_or(text.len()) } else { 0 };
    Span::new(start as u32, text.len() as u32)
}

/// The text between a literal's quotes, or else the character after a `\` that has no `meaning`.
pub(crate) fn unescape(literal: &str, meaning: fn(char) -> Option<char>) -> Result<String, char> {
    let mut characters = literal[1..literal.len() - 1].chars();
    std::iter::from_fn(|| match characters.next()? {
        '\\' => characters.next().map(|escaped| meaning(escaped).ok_or(escaped)),
        plain => Some(Ok(plain)),
    })
    .collect()
}

pub(crate) fn highlight<T: Token>(text: &str) -> Vec<(Span, Class)> {
    lex::<T>(text, Span::new(0, text.len() as u32)).map(|(token, at)| (at, token.class())).collect()
}

/// Tokens as LALRPOP wants them. They end in an error where they nest too deep.
pub(crate) fn limit_nesting<T: Token>(
    tokens: impl Iterator<Item = (T, Span)>,
) -> impl Iterator<Item = Result<(u32, T, u32), TooDeep>> {
    let (mut depth, mut outer_depths, mut prefixes) = (0, Vec::new(), 0usize);
    tokens.map(move |(token, span)| {
        // A lone sign is not counted, since it is as likely to be a binary operator.
        let inner = depth + prefixes.saturating_sub(1);
        prefixes = match token.nesting() {
            Nesting::Prefix => prefixes + 1,
            Nesting::Flat => 0,
            Nesting::Opens(_) => {
                outer_depths.push(std::mem::replace(&mut depth, inner + 1));
                0
            }
            Nesting::Closes(_) => {
                depth = outer_depths.pop().unwrap_or(0);
                0
            }
        };
        let fits = super::depth::allows(if prefixes > 1 { depth + prefixes } else { depth });
        if fits { Ok((span.start, token, span.end)) } else { Err(TooDeep(span)) }
    })
}

/// Where a grammar puts the errors that it recovers from.
pub(crate) struct Errors<T>(RefCell<Vec<ParseError<T>>>);

impl<T> Default for Errors<T> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<T> Errors<T> {
    pub fn push(&self, recovery: ErrorRecovery<u32, T, TooDeep>) {
        self.0.borrow_mut().push(recovery.error);
    }
}

pub(crate) type Stream<'a, T> = &'a mut dyn Iterator<Item = Result<(u32, T, u32), TooDeep>>;

/// Runs a generated parser. Returns what it made, if it got to the end, and the errors in words.
pub(crate) fn parse<T: Token, I: Iterator<Item = (T, Span)>, R>(
    source: &Source,
    tokens: impl Fn() -> I,
    parser: impl FnOnce(&Errors<T>, Stream<T>) -> Result<R, ParseError<T>>,
) -> (Option<R>, Vec<Diagnostic>) {
    let errors = Errors::default();
    let parsed = parser(
        &errors,
        &mut limit_nesting(tokens().take_while(|_| errors.0.borrow().len() < MAX_ERRORS)),
    );
    let mut errors = errors.0.into_inner();
    (parsed.map_err(|fatal| errors.push(fatal)).ok(), describe(source, &tokens, &errors))
}
